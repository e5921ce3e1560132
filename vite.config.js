import { defineConfig } from 'vite';
import { contentSecurityPolicy } from './scripts/vite/content-security-policy.js';

export default defineConfig({
  // Relative URLs, so that dist/ works under any path.
  base: './',
  publicDir: false,
  plugins: [contentSecurityPolicy()],
  // A page opened from disk may start classic workers only.
  worker: { format: 'iife' },
  build: { target: 'es2022', modulePreload: { polyfill: false }, assetsInlineLimit: 0 },
  server: { port: Number(process.env.PORT ?? 5173), watch: { ignored: ['**/target/**'] } },
});

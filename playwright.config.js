import { defineConfig } from '@playwright/test';
import { chromiumOptions, findTestChromium } from './scripts/lib/browsers.js';

const port = Number(process.env.PORT ?? 4317);
// Not the root, to prove that the site works under any path.
const base = '/courses/radar/';
const baseURL = `http://localhost:${port}${base}`;

export default defineConfig({
  testDir: 'tests/browser',
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL,
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
    launchOptions: chromiumOptions(findTestChromium()),
  },
  webServer: { command: `node bin/cfar-plane-app.js --port ${port} --base ${base}`, url: baseURL },
});

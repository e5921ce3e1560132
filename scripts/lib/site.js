// Builds dist/, installing first whatever that needs.
import { ensureNodeModules } from './install.js';
import { runPackage } from './process.js';
import { buildWasm } from './wasm.js';

export function buildSite() {
  ensureNodeModules();
  buildWasm();
  runPackage('vite/bin/vite.js', ['build']);
  runPackage('vite/bin/vite.js', ['build', '--mode', 'single-file']);
}

// Builds dist/, installing first whatever that needs.
import { ensureNodeModules } from './install.js';
import { runPackage } from './process.js';
import { buildWasm } from './wasm.js';

/** With `keepsWasm`, a module that has been built before is taken as it is. */
export function buildSite({ keepsWasm = false } = {}) {
  ensureNodeModules();
  buildWasm(keepsWasm ? { only: [] } : {});
  runPackage('vite/bin/vite.js', ['build']);
  runPackage('vite/bin/vite.js', ['build', '--mode', 'single-file']);
}

// The Python package, laid out in Cargo's folder with the module that Cargo has built, and the checks of it.
import { cpSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ensurePython } from './install.js';
import { root, run } from './process.js';

const TARGET = resolve(root, process.env.CARGO_TARGET_DIR ?? 'target');
const LIBRARY =
  { win32: 'cfar_plane_native.dll', darwin: 'libcfar_plane_native.dylib' }[process.platform] ??
  'libcfar_plane_native.so';

/** The linters are pinned, since a new release can find fault with unchanged code. */
const TOOLS = ['numpy', 'matplotlib', 'distributed', 'pytest', 'ruff==0.17.8', 'mypy==2.5.0'];

export const ensurePythonTools = () => ensurePython(TOOLS);

const runTool = (line, env) => run(ensurePythonTools(), ['-m', ...line.split(' ')], { env });

/** Gives the folder for PYTHONPATH. `profile` is debug or release. */
export function layOutPackage(profile) {
  const site = join(TARGET, 'python', profile);
  rmSync(site, { recursive: true, force: true });
  cpSync(join(root, 'crates/python/cfar_plane'), join(site, 'cfar_plane'), { recursive: true });
  const module = process.platform === 'win32' ? '_native.pyd' : '_native.abi3.so';
  cpSync(join(TARGET, profile, 'deps', LIBRARY), join(site, 'cfar_plane', module));
  return site;
}

export const formatPython = () => runTool('ruff format --quiet');

export function lintPython() {
  ['ruff check', 'ruff format --check', 'mypy'].forEach((line) => runTool(line));
}

/** Tests the module that `cargo test --workspace` builds on its way. */
export function testPython(args = []) {
  // Idle threads of OpenBLAS would count as work that Ctrl+C failed to stop.
  const env = { PYTHONPATH: layOutPackage('debug'), OPENBLAS_NUM_THREADS: '1' };
  run(ensurePythonTools(), ['-m', 'pytest', '--quiet', ...args], { env });
}

// Builds the wasm modules and their bindings into web/generated/.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { namedInOrder } from './function-order.js';
import { Failure, root, run, runPackage } from './process.js';
import { WASM_TARGET, wasmToolchain } from './toolchain.js';

export const CRATES = { core: 'cfar-plane-wasm', recordings: 'cfar-plane-wasm-recordings' };
const GENERATED = join(root, 'web/generated');
// Directories of their own, so that different compilers do not rebuild each other's work.
const WASM_DIRECTORY = join(root, 'target/web/wasm');
const XTASK_DIRECTORY = join(root, 'target/web/xtask');

// Small functions reach the engine's optimizing tier sooner. The first kB of memory is the far end of the stack, and with
// that taken as unused, a load can hold its own offset.
const OPTIMIZATIONS = ['-O2', '--low-memory-unused', '--one-caller-inline-max-function-size=30', '--strip-debug'];
/** What makes a module, beside its own source. */
const RECIPE = [
  'scripts/lib/wasm.js',
  'scripts/lib/function-order.js',
  'crates/xtask/src/main.rs',
  'crates/xtask/src/traps.rs',
];

const generatedWasm = (name) => join(GENERATED, `${name}_bg.wasm`);
const wasmOpt = (input, output, ...passes) => runPackage('binaryen/bin/wasm-opt', [input, ...passes, '-o', output]);

/** Generates a compiled module's bindings and optimizes it, unless neither it nor the recipe has changed. */
function bind(name, compiled, quick) {
  const inputs = [compiled, ...RECIPE.map((file) => join(root, file))];
  const digest = inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex');
  const stamp = join(GENERATED, `${name}.stamp`);
  const wasm = generatedWasm(name);
  if (existsSync(wasm) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;

  rmSync(stamp, { force: true });
  const xtask = ['run', '--package', 'cfar-plane-xtask', '--target-dir', XTASK_DIRECTORY];
  run('cargo', [...xtask, '--', compiled, GENERATED, name]);
  if (!quick) {
    console.error(`Optimizing ${name} with wasm-opt…`);
    wasmOpt(wasm, wasm, ...OPTIMIZATIONS);
    writeFileSync(wasm, namedInOrder(readFileSync(wasm)));
    wasmOpt(wasm, wasm, '--reorder-functions-by-name', '--strip-debug');
  }
  writeFileSync(stamp, digest);
}

/**
 * Builds the named modules (by default, all), and any that has never been built.
 * A quick build is incremental and skips link-time optimization and wasm-opt.
 */
export function buildWasm({ quick = false, only = Object.keys(CRATES) } = {}) {
  const unknown = only.find((name) => !Object.hasOwn(CRATES, name));
  if (unknown) throw new Failure(`There is no module "${unknown}". Choose from: ${Object.keys(CRATES).join(', ')}.`);
  const names = Object.keys(CRATES).filter((name) => only.includes(name) || !existsSync(generatedWasm(name)));
  if (names.length === 0) return;
  const profile = quick ? 'web-quick' : 'web';
  const { cargo, flags, env } = wasmToolchain();

  // The modules that are shipped are always compiled together, so that they share one build of their dependencies.
  const packages = (quick ? names : Object.keys(CRATES)).flatMap((name) => ['--package', CRATES[name]]);
  const build = ['build', ...packages, '--profile', profile, '--target', WASM_TARGET];
  run(cargo, [...build, '--target-dir', WASM_DIRECTORY, ...flags], { env });
  for (const name of names)
    bind(name, join(WASM_DIRECTORY, WASM_TARGET, profile, `${CRATES[name].replaceAll('-', '_')}.wasm`), quick);
}

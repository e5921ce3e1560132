// Builds the wasm modules and their bindings into web/generated/.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, root, run, runPackage } from './process.js';
import { WASM_TARGET, wasmToolchain } from './toolchain.js';

const CRATES = { core: 'cfar-plane-wasm', recordings: 'cfar-plane-wasm-recordings' };
const GENERATED = join(root, 'web/generated');
// Directories of their own, so that different compilers do not rebuild each other's work.
const WASM_DIRECTORY = join(root, 'target/web/wasm');
const XTASK_DIRECTORY = join(root, 'target/web/xtask');

const generatedWasm = (name) => join(GENERATED, `${name}_bg.wasm`);

/**
 * Builds the named modules (by default, all), and any that has never been built.
 * A quick build is incremental and skips link-time optimization and wasm-opt.
 */
export function buildWasm({ quick = false, only = [] } = {}) {
  const unknown = only.find((name) => !Object.hasOwn(CRATES, name));
  if (unknown) throw new Failure(`There is no module "${unknown}". Choose from: ${Object.keys(CRATES).join(', ')}.`);
  const wanted = (name) => only.length === 0 || only.includes(name) || !existsSync(generatedWasm(name));
  const profile = quick ? 'web-quick' : 'web';
  const { cargo, flags, env } = wasmToolchain();

  for (const name of Object.keys(CRATES).filter(wanted)) {
    // One crate at a time: built together, each would get the other's features.
    const build = ['build', '--package', CRATES[name], '--profile', profile, '--target', WASM_TARGET];
    run(cargo, [...build, '--target-dir', WASM_DIRECTORY, ...flags], { env });

    const built = join(WASM_DIRECTORY, WASM_TARGET, profile, `${CRATES[name].replaceAll('-', '_')}.wasm`);
    const xtask = ['run', '--package', 'cfar-plane-xtask', '--profile', 'xtask', '--target-dir', XTASK_DIRECTORY];
    run('cargo', [...xtask, '--', built, GENERATED, name]);

    if (!quick) {
      runPackage('binaryen/bin/wasm-opt', ['-O2', '--strip-debug', generatedWasm(name), '-o', generatedWasm(name)]);
    }
  }
}

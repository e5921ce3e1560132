// npm test: every check and test. With --quick, as `npm run check`, all but the slow ones.
import { parseArgs } from 'node:util';
import { ensureNodeModules, ensurePython, ensureRustLinters, ensureTestTools } from './lib/install.js';
import { main, run, runPackage } from './lib/process.js';
import { ensurePythonTools, lintPython, testPython } from './lib/python.js';
import { buildSite } from './lib/site.js';
import { runSteps } from './lib/steps.js';
import { wasmToolchain } from './lib/toolchain.js';

const { quick, step } = parseArgs({ options: { quick: { type: 'boolean' }, step: { type: 'string' } } }).values;

/** What the quick check leaves out of the Rust tests, and what it runs of the browser's. */
const SLOW_RUST_TESTS = ['two_hundred_random_drawings', 'a_hundred_tables', 'known::'];
const QUICK_SPECS = ['drawing.spec', 'gestures.spec'];

const cargo = (line, options) => run('cargo', line.split(' '), options);
const tsc = (project) => runPackage('typescript/bin/tsc', ['--project', project]);

function installTools() {
  ensureTestTools();
  ensurePythonTools();
}

function testRust() {
  const skipped = quick ? SLOW_RUST_TESTS.map((name) => ` --skip ${name}`).join('') : '';
  cargo(`test --locked --workspace --no-fail-fast --${skipped}`, { env: { CFAR_PYTHON: ensurePython(['numpy']) } });
}

// Two installations cannot run at once, and nor can two builds in one folder of Cargo's.
const STEPS = {
  'wasm compiler': { run: wasmToolchain },
  tools: { run: installTools, after: ['wasm compiler'] },
  'site build': { run: () => buildSite({ keepsWasm: quick }), needs: ['wasm compiler'] },
  'Rust build': { run: () => cargo('test --locked --workspace --no-run') },
  rustfmt: { run: () => cargo('fmt --all --check') },
  ESLint: { run: () => runPackage('eslint/bin/eslint.js', ['--max-warnings=0', '.']) },
  Prettier: { run: () => runPackage('prettier/bin/prettier.cjs', ['--check', '.']) },
  tsc: { run: () => ['.', 'web/platform/service-worker'].forEach(tsc), needs: ['site build'] },
  'Rust tests': { run: testRust, needs: ['Rust build', 'tools'] },
  // This also compiles the released Rust interface, which is a crate of the workspace.
  clippy: { run: () => cargo('clippy --locked --workspace --all-targets -- -D warnings'), after: ['Rust tests'] },
  'ruff and mypy': { run: lintPython, needs: ['tools'] },
  'Python tests': { run: testPython, needs: ['Rust build', 'tools'] },
  'released commands, wasm and Python': {
    run: () => run(process.execPath, ['scripts/released.js', '--built', 'commands', 'wasm', 'python']),
    needs: ['Rust build', 'site build', 'tools'],
  },
  'browser tests': {
    run: () => runPackage('@playwright/test/cli.js', ['test', ...(quick ? QUICK_SPECS : [])]),
    needs: ['Rust build', 'site build', 'tools'],
  },
};

await main(() => {
  if (step) return STEPS[step].run();
  ensureNodeModules();
  ensureRustLinters();
  return runSteps(STEPS);
});

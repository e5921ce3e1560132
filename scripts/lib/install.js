// Installs what a command needs, and does nothing when it is there already.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, findFirefox, findTestChromium } from './browsers.js';
import { Failure, output, root, run, which } from './process.js';

/** Installs Debian packages when root; otherwise says how to. */
export function installDebianPackages(packages) {
  const install = ['install', '-y', '--no-install-recommends', ...packages];
  if (!which('apt-get')) throw new Failure(`Install your system's equivalent of: ${packages.join(', ')}.`);
  if (process.getuid?.() !== 0) {
    throw new Failure(
      `Install the missing packages, then try again:\n  sudo apt-get update && sudo apt-get ${install.join(' ')}`,
    );
  }
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update'], { env });
  run('apt-get', install, { env });
}

/** Installs the npm packages unless each direct dependency is present at its locked version. */
export function ensureNodeModules() {
  const read = (path) =>
    existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), 'utf8')) : undefined;
  const locked = read('package-lock.json').packages;
  const current = Object.keys(locked[''].devDependencies)
    .map((name) => `node_modules/${name}`)
    .every((path) => read(`${path}/package.json`)?.version === locked[path].version);
  if (current) return;
  // Without --ignore-scripts, npm would run `prepare`, which comes back here. The other two
  // undo what an enclosing `npm install --global` or `npm pack --dry-run` hands down.
  const flags = ['--include=dev', '--ignore-scripts', '--global=false', '--dry-run=false'];
  run('npm', ['ci', ...flags], { shell: process.platform === 'win32' });
}

/** Other systems come with fonts of their own. */
const hasFonts = (name) => () => !which('dpkg') || output('dpkg', ['-s', name]);

/** Each tool by its Debian package, with the check that it is usable. */
const TOOLS = {
  chromium: findChromium,
  'chromium-headless-shell': findTestChromium,
  'firefox-esr': findFirefox,
  // WebKitGTK runs on Linux alone, and its test is skipped elsewhere.
  'webkit2gtk-driver': () => process.platform !== 'linux' || which('WebKitWebDriver'),
  xvfb: () => process.platform !== 'linux' || which('Xvfb'),
  'fonts-dejavu-core': hasFonts('fonts-dejavu-core'),
  octave: () => which('octave-cli', 'octave'),
  gcc: () => which('gcc'),
  'g++': () => which('g++'),
};

/** Installs those of the named tools that are missing. */
export function ensureTools(names) {
  const missing = names.filter((name) => !TOOLS[name]());
  if (missing.length > 0) installDebianPackages(missing);
}

export const ensureTestTools = () => ensureTools(Object.keys(TOOLS).filter((name) => name !== 'chromium'));

/** Adds rustfmt and clippy to a toolchain that lacks them. */
export function ensureRustLinters() {
  if (output('cargo', ['fmt', '--version']) && output('cargo', ['clippy', '--version'])) return;
  run('rustup', ['component', 'add', 'rustfmt', 'clippy']);
}

/** Fails unless Python is new enough, and each argument, a package's `name` or `name==version`, is installed. */
const HAS_PACKAGES = `
import importlib.metadata, sys
assert sys.version_info >= (3, 11)
for name, _, wanted in (package.partition("==") for package in sys.argv[1:]):
    assert wanted in ("", importlib.metadata.version(name))`;

/** A Python that has these packages: CFAR_PYTHON, the system's, or else one set up in .venv. */
export function ensurePython(packages) {
  const system = process.env.CFAR_PYTHON ?? which('python3', 'python');
  const local = join(root, '.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  const succeeds = (python, ...args) => python && output(python, args) !== undefined;
  const ready = [system, local].find((python) => succeeds(python, '-c', HAS_PACKAGES, ...packages));
  if (ready) return ready;

  if (!succeeds(system, '-c', 'import ensurepip')) installDebianPackages(['python3', 'python3-venv']);
  const base = system ?? 'python3';
  if (!succeeds(base, '-c', HAS_PACKAGES)) throw new Failure('Name a Python of version 3.11 or later in CFAR_PYTHON.');
  if (!succeeds(local, '-c', HAS_PACKAGES, 'pip')) run(base, ['-m', 'venv', '--clear', '.venv']);
  run(local, ['-m', 'pip', 'install', '--quiet', '--no-compile', ...packages]);
  return local;
}

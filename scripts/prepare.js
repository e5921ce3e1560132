// npm runs this to pack the package or install it from git, when dist/ must be built.
// It also runs it after a plain `npm install` in a checkout, when nobody asked for a build.
import { realpathSync } from 'node:fs';
import { main, root, run } from './lib/process.js';

const { INIT_CWD = '.', npm_command: command, npm_config_global: global } = process.env;
const inCheckout = realpathSync(INIT_CWD).startsWith(realpathSync(root));
const onlyDependencies = inCheckout && ['install', 'ci'].includes(command) && global !== 'true';

// Standard output is left to npm, which prints the tarball's name there.
if (!onlyDependencies) await main(() => run(process.execPath, ['scripts/build.js'], { stdio: ['ignore', 2, 2] }));

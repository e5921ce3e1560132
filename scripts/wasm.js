// npm run wasm -- [--quick] [core|recordings]
import { parseArgs } from 'node:util';
import { ensureNodeModules } from './lib/install.js';
import { main } from './lib/process.js';
import { buildWasm } from './lib/wasm.js';

await main(() => {
  const { values, positionals } = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });
  ensureNodeModules();
  buildWasm({ quick: values.quick, only: positionals.length > 0 ? positionals : undefined });
});

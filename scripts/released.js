// npm run released -- [--record] [--built] [rust|commands|wasm|python]
// Checks that what was released still works, or records the interface of a new release.
// The wasm guard reads web/generated as it was last built; --built does the same for the command line.
import { parseArgs } from 'node:util';
import { ensureNodeModules } from './lib/install.js';
import { Failure, main } from './lib/process.js';

const GUARDS = ['rust', 'commands', 'wasm', 'python'];

await main(async () => {
  const options = { record: { type: 'boolean' }, built: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !GUARDS.includes(name));
  if (unknown) throw new Failure(`There is no guard "${unknown}". Choose from: ${GUARDS.join(', ')}.`);
  ensureNodeModules();
  for (const name of positionals.length > 0 ? positionals : GUARDS) {
    const guard = await import(`./released/${name}.js`);
    try {
      await (values.record ? guard.record() : guard.check(values));
      console.log(`${name}: ${values.record ? 'recorded' : 'as released'}`);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      console.error(`${name}: ${error.message}`);
      process.exitCode = 1;
    }
  }
});

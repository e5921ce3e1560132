// npm run bench -- [--no-build] [--runs N] [--against DIST] [SECTION...]
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureNodeModules, ensureTools } from '../scripts/lib/install.js';
import { Failure, main } from '../scripts/lib/process.js';
import { buildSite } from '../scripts/lib/site.js';

/** Each is a file here whose default export takes the object made in context.js. */
const SECTIONS = [
  'mesa',
  'tables',
  'statistic',
  'scaling',
  'drag',
  'gestures',
  'opening',
  'simulation',
  'tyler',
  'estimates',
  'recordings',
  'python',
  'picture',
];

await main(async () => {
  const options = {
    'no-build': { type: 'boolean' },
    runs: { type: 'string', default: '3' },
    against: { type: 'string' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const runs = Number(values.runs);
  if (!(Number.isInteger(runs) && runs > 0)) throw new Failure('--runs needs a whole number above 0.');
  if (values.against && !existsSync(join(values.against, 'index.html')))
    throw new Failure(`--against needs the dist/ of another build, but ${values.against} has no index.html.`);
  const unknown = positionals.find((name) => !SECTIONS.includes(name));
  if (unknown) throw new Failure(`There is no section "${unknown}". Choose from: ${SECTIONS.join(', ')}.`);

  ensureNodeModules();
  ensureTools(['chromium', 'fonts-dejavu-core']);
  if (!values['no-build']) buildSite();

  // Not a static import: it needs the packages installed above.
  const { openBench } = await import('./context.js');
  const bench = await openBench({ runs, against: values.against });
  try {
    console.log(`\n${cpus()[0].model}, ${cpus().length} cores; Chromium ${bench.browser.version()}`);
    for (const name of positionals.length > 0 ? positionals : SECTIONS) {
      console.log(`\n${name}`);
      await (await import(`./${name}.js`)).default(bench);
    }
  } finally {
    await bench.close();
  }
});

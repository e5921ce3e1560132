// What the benchmark's sections work with: a browser, the Python baselines, the native binary and the result table.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { serve } from '../bin/server.js';
import { chromiumOptions } from '../scripts/lib/browsers.js';
import { ensurePython } from '../scripts/lib/install.js';
import { root, run } from '../scripts/lib/process.js';
import { serveHarness } from '../tests/browser/support/harness/serve.js';
import { DIST } from '../tests/browser/support/site.js';
import { percentile } from './measure.js';

const capture = (command, args, env) =>
  execFileSync(command, args, { env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], maxBuffer: 1 << 28 });

/** Runs a baseline on one core, with OpenBLAS free to pick its best kernel, and parses the JSON that it prints. */
function python(script, args = []) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  return JSON.parse(capture(ensurePython(['numpy', 'scipy']), [join(root, 'bench', script), ...args], env));
}

let binary;

/** Runs the release build of the command line, and times it. If it `mayRefuse`, a refusal is timed like any answer. */
function cli(args, { mayRefuse = false } = {}) {
  if (!binary) {
    run('cargo', ['build', '--release', '--package', 'cfar-plane']);
    binary = resolve(root, process.env.CARGO_TARGET_DIR ?? 'target', 'release/cfar-plane');
  }
  const start = performance.now();
  const stdout = mayRefuse ? spawnSync(binary, args, { encoding: 'utf8' }).stdout : capture(binary, args);
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

/** Prints a line of results. A ratio is judged against the least that is wanted of it. */
function report(label, value, { ratio, floor } = {}) {
  const judged = floor === undefined ? '' : `, at least ${floor}× ${ratio >= floor ? 'met' : 'MISSED'}`;
  const verdict = ratio === undefined ? '' : `${Number(ratio.toPrecision(3))}×${judged}`;
  console.log(`  ${label.padEnd(52)} ${String(value).padEnd(24)} ${verdict}`.trimEnd());
}

/** `against` is the built site of another version, which the sections on the page measure too. */
export async function openBench({ runs, against }) {
  const harness = await serveHarness();
  const browser = await chromium.launch(chromiumOptions());
  const scratch = mkdtempSync(join(tmpdir(), 'cfar-plane-bench-'));
  const sites = await Promise.all([DIST, against ?? []].flat().map((dist) => serve(resolve(dist), { gzip: true })));
  let studies = 0;

  async function blankPage() {
    const page = await browser.newPage();
    await page.goto(harness.url);
    return page;
  }

  return {
    browser,
    python,
    cli,
    report,
    blankPage,
    /** Evaluates a function in a new blank page, where `createWorker` is a global. */
    async inBrowser(body, argument) {
      const page = await blankPage();
      return page.evaluate(body, argument).finally(() => page.close());
    },
    /** Measures this site and the other, or the first `count` of them, in turns. Gives each one's runs and their medians. */
    async onEachSite(measure, count = sites.length) {
      const results = sites.slice(0, count).map(() => []);
      for (let run = 0; run < runs; run += 1)
        for (const [index, own] of results.entries()) own.push(await measure(sites[index].url));
      const median = (own) => (key) =>
        percentile(
          own.map((result) => result[key]),
          50,
        );
      return results.map((own) => ({ runs: own, median: median(own) }));
    },
    studyFile(study) {
      const file = join(scratch, `${(studies += 1)}.json`);
      writeFileSync(file, JSON.stringify(study));
      return file;
    },
    async close() {
      await browser.close();
      [harness, ...sites].forEach((server) => server.close());
      rmSync(scratch, { recursive: true });
    },
  };
}

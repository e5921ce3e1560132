// The main job, a lesson, a simulation, a recording and Copy in Safari's engine.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, openApp, test as base } from './support/app.js';
import { cli } from './support/cli.js';
import { DOUBLE_WELL, fragmentOf } from './support/page.js';
import { FIXTURES, SLOW } from './support/recordings.js';
import { DIST } from './support/site.js';
import { withWebKit } from './support/webkit.js';

const KEYS = { PageUp: '\uE00E', PageDown: '\uE00F', ArrowUp: '\uE013' };

const test = base.extend({
  webkit: ({ baseURL }, use, testInfo) =>
    withWebKit(testInfo.outputPath('home'), async (browser) => {
      const settled = () => expect.poll(() => browser.evaluate(() => document.body.dataset.state), SLOW).toBe('ready');
      async function open(fragment, url = baseURL) {
        await browser.goto(url + fragment);
        await browser.evaluate(() => {
          globalThis.faults = [];
          for (const type of ['error', 'unhandledrejection', 'securitypolicyviolation'])
            addEventListener(type, (event) => globalThis.faults.push(`${type}: ${event.message ?? event.reason}`));
        });
        await settled();
      }
      await use({ ...browser, open, settled, shows: (selector) => expect.poll(() => browser.text(selector), SLOW) });
      // That notice only says that a change of size will be reported in the next frame.
      const faults = await browser.evaluate(() => globalThis.faults);
      expect(faults.filter((fault) => !fault.includes('ResizeObserver loop'))).toEqual([]);
    }),
});

test.skip(process.platform !== 'linux', 'WebKitGTK runs on Linux alone.');

const verdict = () => document.querySelector('#verdict').textContent;
const mesaImage = () => document.querySelector('figure[data-figure=mesa] .plot > canvas').toDataURL();
/** The texts of the table rows that a detector heads, each by its column's heading. */
const rowsOf = (selector, detector) =>
  [...document.querySelectorAll(`${selector} tbody tr`)]
    .filter((row) => [...row.cells].some((cell) => cell.textContent === detector))
    .map((row) => {
      const headings = [...row.closest('table').tHead.rows[0].cells];
      return Object.fromEntries(headings.map((cell, index) => [cell.textContent, row.cells[index].textContent]));
    });

test('in WebKit, the core is fetched once', async ({ webkit }) => {
  await webkit.open('');
  const fetched = await webkit.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((url) => url.endsWith('.wasm'))).toHaveLength(1);
});

for (const place of ['a host', 'disk']) {
  test(`in WebKit, from ${place}, a drag changes the design, and Chromium gets the same from its link`, async ({
    page,
    webkit,
  }) => {
    await webkit.open('', place === 'disk' ? pathToFileURL(join(DIST, 'cfar-plane.html')).href : undefined);
    const [firstVerdict, firstMesa] = [await webkit.evaluate(verdict), await webkit.evaluate(mesaImage)];
    await webkit.drag('.handle', 'Point 3:', 10, 20);
    await expect.poll(() => webkit.evaluate(verdict)).not.toBe(firstVerdict);
    await webkit.settled();
    expect(await webkit.evaluate(mesaImage)).not.toBe(firstMesa);

    const focused = () => webkit.evaluate(() => document.activeElement.ariaLabel);
    const dragged = await focused();
    expect(dragged).toMatch(/^Point 3:/);
    await webkit.press(KEYS.ArrowUp);
    await expect.poll(focused).not.toBe(dragged);
    await webkit.settled();

    // The address and the bound both follow a moment after the design.
    await expect(async () => {
      await openApp(page, await webkit.evaluate(() => location.hash));
      expect(await page.evaluate(verdict)).toBe(await webkit.evaluate(verdict));
    }).toPass({ timeout: 30_000 });
  });
}

test('in WebKit, a lesson follows the clicker and Back, and its task can be solved', async ({ webkit }) => {
  await webkit.open('#dock=lessons');
  await webkit.click('Robust against selective');
  await webkit.shows('.step h3').toBe('A rising curve is robust');
  for (let step = 1; step < 4; step += 1) await webkit.press(KEYS.PageDown);
  await webkit.shows('.readouts').toContain('not met');
  await webkit.settled();
  for (const point of ['Point 1:', 'Point 2:']) {
    await webkit.drag('.handle', point);
    for (let press = 0; press < 25; press += 1) await webkit.press(KEYS.ArrowUp);
    await webkit.settled();
  }
  await webkit.shows('.step [role=status]').toBe('Done: every goal is met.');
  await webkit.back();
  await webkit.shows('.step h3').toBe('The price of rejecting one target');
  await webkit.press(KEYS.PageDown);
  await webkit.shows('.step [role=status]').toBe('Done: every goal is met.');
});

test('in WebKit, a simulation counts what the command counts', async ({ webkit }) => {
  const fragment = fragmentOf({ ...DOUBLE_WELL, lab: { experiment: 'detection', trials: 3000 } });
  await webkit.open(`${fragment}&panel=lab`);
  await webkit.shows('#panel-lab [aria-busy=false] figure').toContain('cluster');
  await webkit.click('Run', '#panel-lab button');
  await expect.poll(() => webkit.evaluate(() => document.querySelector('.lab-run').dataset.state), SLOW).toBe('done');
  const { points } = JSON.parse(cli(['simulate', fragment, '--experiment', 'detection']));
  const rows = await webkit.evaluate(rowsOf, '.lab-results', 'Designed');
  expect(rows.flatMap((row) => row.Detections ?? [])).toEqual(
    points.map(({ detections }) => detections.toLocaleString('en-US')),
  );
});

test('in WebKit, a dropped recording gives NumPy’s counts', async ({ webkit }) => {
  const read = (name) => readFileSync(join(FIXTURES, 'clutter', name));
  const row = JSON.parse(read('expected.json')).find(({ file }) => file === 'cells_by_pulses.npy');
  await webkit.open(fragmentOf({ version: 1, n: 4, k: 8, pfa: 1e-3, boundary: { kind: 'named', name: 'kelly' } }));
  await webkit.evaluate(
    (name, base64) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    row.file,
    read(row.file).toString('base64'),
  );
  await webkit.shows('[data-results][aria-busy=false]').toContain(`${row.snapshots.toLocaleString('en-US')} snapshots`);
  const [kelly] = await webkit.evaluate(rowsOf, '[data-results]', 'Kelly');
  expect(kelly.Detections).toBe(String(row.detections));
});

test('in WebKit, Copy takes the code that a worker makes', async ({ webkit }) => {
  await webkit.open('#panel=export');
  await webkit.shows('#panel-export pre').toContain('def ');
  await webkit.click('Copy', '#panel-export button');
  await webkit.shows('#notices').toContain('Copied.');
});

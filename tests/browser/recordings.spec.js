import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { expect, openApp, settled, test } from './support/app.js';
import { copiedBy, fragmentOf, press, savedStudy, visit } from './support/page.js';
import {
  cellOf,
  choose,
  drop,
  enter,
  expectSnapshots,
  FIXTURES,
  openPanel,
  TWO_INTERVALS,
} from './support/recordings.js';

const REAL = process.env.CFAR_RECORDINGS;

test('the synthetic recording gives every result', async ({ page }) => {
  const panel = await openPanel(page, { n: 16, k: 32, pfa: 1e-4 });
  await panel.getByRole('button', { name: 'Use the synthetic recording' }).click();
  await expect(panel).toContainText('Simulated, not measured');
  await expectSnapshots(panel, 48 * 1066);
  await expect(panel).toContainText('Too few snapshots');

  await panel.getByRole('button', { name: 'Use N = 4' }).click();
  await enter(panel, 'Cell under test', '60');
  await expectSnapshots(panel, 5333);
  await expect(panel.locator('figure canvas:visible')).toHaveCount(6);
  await panel.getByLabel('Calibrate on this recording').check();
  await expect(panel).toContainText('Too few snapshots to calibrate a Pfa of 0.001: that takes at least 20,000');

  const saving = page.waitForEvent('download');
  await panel.getByRole('button', { name: 'Features and detections as CSV' }).click();
  const [header, ...rows] = readFileSync(await (await saving).path(), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect(rows).toHaveLength(5333);
  await expect(cellOf(panel, 'Kelly', 1)).toHaveText(
    String(rows.filter((row) => row[header.indexOf('Kelly')] === '1').length),
  );
});

test('a recording that is dropped anywhere opens the panel', async ({ page }) => {
  await openApp(page);
  await drop(page.locator('body'), 'cube.npy', readFileSync(join(FIXTURES, 'cube.npy')));
  await expect(page.getByRole('tabpanel', { name: 'Recordings' })).toContainText('cube.npy');
});

test('dropped files are read, and the guess can be changed', async ({ page }) => {
  const panel = await openPanel(page, { n: 2, k: 2, pfa: 0.1 });
  const zone = panel.getByText('Or drop a file here');
  for (const [name, format] of [
    ['v73.mat', 'MAT version 7.3'],
    ['deflated.npz', 'NumPy .npz'],
    ['dartmouth.cdf', 'NetCDF-3'],
  ]) {
    await drop(zone, name, readFileSync(join(FIXTURES, name)));
    await expect(panel).toContainText(`${format}: 7 pulses × 5 cells`);
    await expectSnapshots(panel, 18);
  }
  await panel.getByLabel('nrange (5)').selectOption('pulses');
  await expect(panel.getByRole('alert').filter({ hasText: 'gives the pulses a second time' })).toBeVisible();
  await expect(panel.locator('[data-results]')).toBeHidden();
  await panel.getByLabel('nsweep (7)').selectOption('cells');
  await expectSnapshots(panel, 20);
});

test('faults are named with their place', async ({ page }) => {
  const panel = await openPanel(page, { n: 2, k: 2, pfa: 0.25 });
  const zone = panel.getByText('Or drop a file here');
  await drop(zone, 'cut.mat', readFileSync(join(FIXTURES, 'v4.mat')).subarray(0, 500));
  await expect(panel).toContainText('truncated: it ends inside variable “z”');

  await drop(zone, '<b>gap.csv', Buffer.from('1,2+0i,0\n0,2,1\n1,-2,0\n0,nan,1\n'));
  await expect(panel.getByRole('heading', { name: '<b>gap.csv' })).toBeVisible();
  await expect(panel).toContainText('2 snapshots, 1 skipped');
  await expect(panel).toContainText('NaN or infinite, first at cell 2, pulse 4');
  await enter(panel, 'Guard', '1');
  await expect(panel).toContainText('Too few cells');
  await enter(panel, 'Guard', '0.5');
  await expect(panel).toContainText('must be a whole number');

  await drop(zone, 'capture.bin', Buffer.from([1, 2, 0, 0, 2, 1, 1, -2, 0].flatMap((i) => [i, 0])));
  await expect(panel).toContainText('give their type and shape');
  await panel.getByLabel('Number type').selectOption('int8');
  await enter(panel, 'Shape', '3 x 3');
  await expectSnapshots(panel, 2);
});

test('a 60000 × 28 recording runs in the worker, and can be stopped', async ({ page }, testInfo) => {
  let state = 1;
  const noise = Int16Array.from({ length: 2 * 60_000 * 28 }, () => (state = (state * 48_271) % 2_147_483_647));
  writeFileSync(testInfo.outputPath('noise.iq'), noise);
  const panel = await openPanel(page, { n: 4, k: 8, pfa: 1e-3 });
  await choose(page, testInfo.outputPath('noise.iq'));
  await expect(panel).toContainText('give their type and shape');
  await enter(panel, 'Shape', '60000x28');

  // The page can only see a run part done, and stop it, if the run leaves the main thread free.
  await panel.locator('progress').evaluate(
    (bar) =>
      new Promise((stopped) => {
        new MutationObserver((_, observer) => {
          if (bar.value === 0) return;
          observer.disconnect();
          stopped(bar.parentElement.querySelector('button').click());
        }).observe(bar, { attributes: true });
      }),
  );
  await expect(panel.locator('[data-results]')).toBeHidden();
  await panel.getByRole('button', { name: 'Run again' }).click();
  await expectSnapshots(panel, 20 * 19_999);
  await expect(panel).not.toContainText('Too few snapshots');
});

test('real recordings give the reference counts', async ({ page }) => {
  test.skip(!REAL, 'CFAR_RECORDINGS is not set');
  const panel = await openPanel(page, { n: 4, k: 8, pfa: 1e-3 });
  const labels = { kelly: 'Kelly', amf: 'AMF', ace: 'ACE', wabort: 'W-ABORT', rao: 'Rao' };
  for (const { file, cell, snapshots, detections } of JSON.parse(
    readFileSync('tests/reference/recordings.json', 'utf8'),
  )) {
    await choose(page, join(REAL, file));
    await enter(panel, 'Cell under test', String(cell));
    await expectSnapshots(panel, snapshots);
    for (const [name, count] of Object.entries(detections))
      await expect(cellOf(panel, labels[name], 1)).toHaveText(String(count));
  }
  await choose(page, join(REAL, 'ipix_dartmouth_hi.npy'));
  await expectSnapshots(panel, 43_679);
  await expect(panel).toContainText('neighbouring times of the same cell');
  await choose(page, join(REAL, 't38pre01v1_cpi_6.mat'));
  await enter(panel, 'Channels in a vector', '4');
  await expectSnapshots(panel, 16 * 395);
});

test('a detector is calibrated on a recording, and its link brings the settings back', async ({ page }) => {
  let panel = await openPanel(page, { n: 4, k: 8, pfa: 0.02 });
  await panel.getByRole('button', { name: 'Use the synthetic recording' }).click();
  await enter(panel, 'Cell under test', '60');
  await panel.getByLabel('Remove the mean').check();
  await expectSnapshots(panel, 5333);
  await panel.getByLabel('Calibrate on this recording').check();
  await panel.getByText('How this was measured').click();
  await expect(panel.getByText(/The two share no sample/).first()).toBeVisible();
  await expect(panel.getByRole('row', { name: 'Tyler ANMF Best estimate' })).toBeVisible();
  await panel.getByRole('button', { name: 'Use this detector: ACE' }).click();
  await settled(page);
  await expect(page.locator('#verdict')).toContainText('2,666 snapshots of the synthetic recording');
  const { boundary, calibration } = await savedStudy(page);
  expect([boundary.name, calibration.on.protocol.cell]).toEqual(['ace', 60]);

  await page.reload();
  panel = page.getByRole('tabpanel', { name: 'Recordings' });
  await panel.getByRole('button', { name: 'Use the synthetic recording' }).click();
  await expect(panel.getByLabel('Remove the mean')).toBeChecked();
  await expectSnapshots(panel, 5333);
});

const SMALL = { version: 2, n: 2, k: 4, pfa: 0.05, boundary: { kind: 'named', name: 'amf' } };
const fileOf = (name, buffer) => ({ name, mimeType: 'application/octet-stream', buffer });

/** Calibrates on the open recording and takes the detector. Gives the link, and the table that its receiver should see. */
async function calibrateAndSend(page, panel) {
  await panel.getByLabel('Calibrate on this recording').check();
  await press(page, 'Use this detector: AMF');
  const table = panel.locator('[data-results][aria-busy=false] table').first();
  await expect(table.getByRole('row', { name: 'Designed' }).getByRole('cell').first()).not.toHaveText('5.00 × 10⁻²');
  return { link: await copiedBy(page, 'Copy link'), counts: await table.textContent(), table };
}

test('a calibration’s link brings back how its file was read, or says what differs', async ({ page }) => {
  const bytes = readFileSync(TWO_INTERVALS);
  const panel = page.getByRole('tabpanel', { name: 'Recordings' });
  const [note, variable] = [panel.locator('[data-recall]'), panel.getByLabel('Variable', { exact: true })];
  await openApp(page, `${fragmentOf(SMALL)}&panel=recordings`);
  await choose(page, TWO_INTERVALS);
  await variable.selectOption({ label: 'cpi2 (160 × 12)' });
  await panel.getByLabel('Balance I and Q').check();
  await enter(panel, 'Guard', '1');
  await expectSnapshots(panel, 6 * 159);
  const { link, counts, table } = await calibrateAndSend(page, panel);

  // The file comes first, under another name.
  await visit(page, `./${fragmentOf(SMALL)}&panel=recordings`);
  await choose(page, fileOf('renamed.npz', bytes));
  await expectSnapshots(panel, 8 * 159);
  await page.goto(link);
  await expect(table).toHaveText(counts);
  await expect(note).toContainText(
    'this recording, as two-intervals.npz. The reading, the clean-up and the protocol are as',
  );

  await variable.selectOption({ label: 'cpi1 (160 × 12)' });
  await enter(panel, 'Guard', '2');
  await expect(note).toContainText(/It read variable cpi2 .* reads variable cpi1 .* “Guard” was 1, and here it is 2/);
  await press(page, 'Use the calibration’s settings');
  await expect(table).toHaveText(counts);

  await choose(page, fileOf('two-intervals.npz', readFileSync(join(FIXTURES, 'stored.npz'))));
  await expect(note).toContainText('another file of the same name');
  await expect(panel.getByLabel('Balance I and Q')).not.toBeChecked();
});

test('a raw file’s type, shape and axes come back from the link', async ({ page }) => {
  let state = 1;
  const bytes = Buffer.from(
    Int32Array.from({ length: 2 + 2 * 1920 }, () => (state = (state * 48_271) % 2_147_483_647) - 2 ** 30).buffer,
  ).swap32();
  const panel = page.getByRole('tabpanel', { name: 'Recordings' });
  await openApp(page, `${fragmentOf(SMALL)}&panel=recordings`);
  await choose(page, fileOf('capture.bin', bytes));
  await panel.getByLabel('Number type').selectOption('int32');
  await panel.getByLabel('Big-endian').check();
  await enter(panel, 'Header bytes', '8');
  await enter(panel, 'Shape', '160 x 12');
  await expectSnapshots(panel, 8 * 159);
  await panel.getByLabel('Axis 1 (160)').selectOption('cells');
  await panel.getByLabel('Axis 2 (12)').selectOption('pulses');
  await expectSnapshots(panel, 156 * 11);
  const { link, counts, table } = await calibrateAndSend(page, panel);

  await visit(page, link);
  await choose(page, fileOf('other name.dat', bytes));
  await expect(table).toHaveText(counts);
  await expect(panel.getByLabel('Big-endian')).toBeChecked();
});

test('Stop during a calibration keeps the finished results, until they are out of date', async ({ page }) => {
  await openApp(page, `${fragmentOf({ ...SMALL, n: 4, k: 8 })}&panel=recordings`);
  const panel = page.getByRole('tabpanel', { name: 'Recordings' });
  await press(page, 'Use the synthetic recording');
  await expectSnapshots(panel, 72 * 5333);
  await panel.getByLabel('Calibrate on this recording').check();
  await expect(panel.locator('progress')).toHaveAttribute('value');
  await press(page, 'Stop');
  await expectSnapshots(panel, 72 * 5333);
  await expect(panel.locator('[data-results]')).toBeVisible();
  await enter(page, 'Training vectors K', '10');
  await expect(panel.locator('[data-results]')).toBeHidden();
});

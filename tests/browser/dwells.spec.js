// Range compression, the stride, and the picture of a recorded dwell.

import { join } from 'node:path';

import { expect, test } from './support/app.js';
import { figure, openStudy, pixels, press } from './support/page.js';
import { choose, enter, expectSnapshots, FIXTURES, openPanel, SLOW } from './support/recordings.js';

test('a chirp compresses range, and one click spaces the cells that it has correlated', async ({ page }) => {
  const panel = await openPanel(page, { n: 2, k: 4, pfa: 0.1 });
  await choose(page, join(FIXTURES, 'clutter/cells_by_pulses.npy'));
  const correlation = panel.locator('[data-correlation]');
  await expect(correlation).toContainText('cells is 0.0');
  await panel.getByLabel('Range compression').selectOption('chirp');
  await expect(panel).toContainText('Give the chirp’s samples and its sweep.');
  await enter(panel, 'Chirp’s samples', '2');
  await enter(panel, 'Chirp’s sweep', '0');
  await expect(correlation).toContainText(/correlated by 0\.[45]/);
  await correlation.getByRole('button', { name: 'Use stride 2 and guard 1' }).click();
  await expectSnapshots(panel, 7 * 1499);
  await expect(panel.getByLabel('Stride', { exact: true })).toHaveValue('2');
  await expect(correlation.getByRole('button')).toHaveCount(0);
});

test('the picture steps through the dwells of a recording, and says on what a loaded estimate is calibrated', async ({
  page,
}) => {
  const panel = await openPanel(page, { n: 4, k: 8, pfa: 0.01 });
  await press(page, 'Use the synthetic recording');
  await panel.getByLabel('Show', { exact: true }).selectOption('picture');
  const [first, counts] = [page.getByLabel('First pulse'), page.locator('.picture-counts').first()];
  await expect(first).toHaveValue('1');
  await expect(counts).toContainText('Reports');
  const before = await pixels(page, 'picture');
  await press(page, 'Next dwell');
  await expect(first).toHaveValue('5');
  await expect.poll(() => pixels(page, 'picture')).not.toBe(before);
  await enter(page, 'First pulse', '16000');
  await expect(figure(page, 'picture')).toContainText('must be from 1 to 15997');
  await enter(page, 'First pulse', '15997');
  await expect(page.getByRole('button', { name: 'Next dwell' })).toBeDisabled();

  await enter(panel, 'Diagonal loading', '0.1');
  await expect(page.locator('.figure-warnings')).toContainText('of the recording’s 4,000 dwells');
  await press(page, 'Go to the picture');
  await expect(panel).toBeHidden();
  await press(page, 'Scene');
  await expect(counts).toContainText('Sidelobes');
  await page.getByRole('tab', { name: 'Recordings' }).click();
  await expectSnapshots(panel, 72 * 5333);
});

test('Mountain Top’s test target is found from the raw file', async ({ page }) => {
  test.skip(!process.env.CFAR_RECORDINGS, 'CFAR_RECORDINGS is not set');
  const boundary = { kind: 'named', name: 'kelly' };
  await openStudy(page, { n: 224, k: 448, pfa: 1e-6, boundary, view: { rivals: [] } });
  await page.getByRole('tab', { name: 'Recordings' }).click();
  const panel = page.getByRole('tabpanel', { name: 'Recordings' });
  await choose(page, join(process.env.CFAR_RECORDINGS, 't38pre01v1_cpi_6.mat'));
  await panel.getByLabel('Show', { exact: true }).selectOption('picture');
  await panel.getByLabel('Range compression').selectOption('chirp');
  for (const [label, text] of Object.entries({
    'Chirp’s samples': '100',
    'Chirp’s sweep': '0.5',
    'Channels in a vector': '14',
    'Spatial frequency': '0.13',
    Guard: '5',
    'Diagonal loading': '0.001',
    'Training cells': '100',
  }))
    await enter(panel, label, text);
  await expect(page.locator('.figure-warnings')).toContainText('3,104 cells × filters', SLOW);
  await expect(panel).toContainText('a PRF of 625 Hz');
  await press(page, 'Filters…');
  await enter(page, 'Cell length (m)', '150');
  await enter(page, 'Range of cell 1 (m)', '1000');
  const reports = page.locator('#dock tbody tr:visible');
  await expect(reports.locator('td')).toHaveText(['147', '22.900', /^156/, /^53\.8/, /./, /^0\.66/, '4']);
});

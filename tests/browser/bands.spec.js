// Bands, the scenario, units and the K needed.
import { expect, settled, test } from './support/app.js';
import { box, drag, enter, exported, figure, handle, openStudy, press, savedStudy } from './support/page.js';
import { reference } from './support/reference.js';

const BANK = reference('bands').find(({ name }) => name === 'swerling-bank');
const choose = (page, name, value) => page.getByRole('combobox', { name, exact: true }).selectOption(value);
const open = (page, changes, extras) =>
  openStudy(page, { version: 2, k: 48, pfa: 1e-6, method: 'requirements', boundary: undefined, ...changes }, extras);

test('a requirement in bins and hertz is answered with no cos²θ typed', async ({ page }) => {
  await open(page, {}, '&dock=method');
  await page.locator('#dock').getByRole('button', { name: 'Scenario…' }).click();
  await enter(box(page, 'Filter’s Doppler'), '600 Hz');
  await expect(page.locator('#dock')).toContainText('needs a PRF');
  await enter(box(page, 'PRF (Hz)'), '2000');
  await enter(box(page, 'Carrier (GHz)'), '10');
  await expect(page.locator('#dock')).toContainText(/The filter is at 600\sHz, 8.994\sm\/s/);
  await choose(page, 'Target', 'swerling-1');
  await page.locator('#setup').getByRole('button', { name: 'Options' }).click();
  await press(page, 'Add stop band');
  await choose(page, 'Goal', 'input');
  await settled(page);

  expect(await savedStudy(page)).toMatchObject({ ...BANK.study, view: { fluctuation: 'swerling-1' } });
  const [, needed] = (await page.locator('#verdict').textContent()).match(/input SNR of ([\d.]+) dB/);
  expect(Math.abs(needed - BANK.least_db)).toBeLessThan(0.2);
  await expect(page.locator('#verdict .sensitivity')).toContainText('Swerling 1');
  await expect(page.locator('#dock')).toContainText(/1: met 125 to 1000\sHz.*Worst at −?[\d.]+ bins, input SNR/);
});

test('a band is drawn on the filter’s response, and either side of it can be dragged', async ({ page }) => {
  const whole = { offset_bins: [0, 8], at_most: 1e-3, input_snr_db: [-60, -60] };
  await open(page, { lab: BANK.study.lab, bands: [whole], view: { figure: 'response' } });
  await handle(page, 'Band 1').focus();
  const { x, y, width, height } = await page.locator('.zone').first().boundingBox();
  await page.keyboard.press('Delete');
  await settled(page);

  await page.mouse.move(x + width / 4, y + 0.5 * height);
  await page.mouse.down();
  await page.mouse.move(x + width + 10, y + 0.9 * height, { steps: 2 });
  await page.mouse.up();
  await settled(page);
  const near = (value) => expect.closeTo(value, 0.7);
  expect((await savedStudy(page)).bands).toEqual([{ offset_bins: [near(2), 8], at_most: expect.closeTo(0.1, 1.5) }]);

  await handle(page, 'Band 1, below the filter').focus();
  await drag(page, handle(page, 'Band 1, below the filter, nearest offset'), width / 8, 0);
  expect((await savedStudy(page)).bands[0].offset_bins).toEqual([near(1), 8]);
  await choose(page, 'View', 'mesa');
  await settled(page);
  expect((await exported(page, 'mesa', 'CSV')).text).toContain('Band 1, Pd ≤');
});

test('a goal that is out of reach offers the least K, which the button finds too', async ({ page }) => {
  await open(page, { n: 4, k: 5, pfa: 1e-3, least_snr: { pd: 0.9, by_db: 15 } }, '&dock=method');
  const remedy = page.locator('#verdict').getByRole('button', { name: /^Use K = / });
  const k = Number((await remedy.textContent()).split('= ')[1]);
  await press(page, 'Find the least K');
  await expect(box(page, 'Training vectors K')).toHaveValue(String(k));
  await expect(page.locator('#verdict')).toContainText(/from 14\.\d\d dB up/);
});

test('the curve against K shows its progress, and keeps what it has when it is stopped', async ({ page }) => {
  await open(page, BANK.study);
  await choose(page, 'View', 'training');
  await expect(page.getByRole('progressbar', { name: 'SNR needed against K…' })).toHaveAttribute('value', /^0\./);
  await press(page, 'Stop: SNR needed against K…');
  await expect(page.locator('.figure-warnings')).toContainText('stopped');
  await expect(figure(page, 'training').locator('canvas').first()).toHaveAccessibleName(/^Input SNR from which/);
});

test('a pin keeps the scenario and the target that its bands were designed for', async ({ page }) => {
  await open(page, { ...BANK.study, view: { figure: 'comparison', rivals: [] } }, '&panel=compare');
  await page.locator('#panel-compare').getByRole('button', { name: /^Pin/ }).click();
  await settled(page);
  const numbers = (name) => page.locator('.side-table tr', { hasText: name }).locator('td').allTextContents();
  expect(await numbers('Designed')).not.toEqual([]);
  expect(await numbers('Design 1')).toEqual(await numbers('Designed'));

  const { pinned } = await savedStudy(page);
  await open(page, { zones: [], filters: [0.2, 0.3], pinned }, '&panel=compare');
  await press(page, 'Edit pin 1');
  const restored = await savedStudy(page);
  expect(restored).toMatchObject({ ...BANK.study, view: { fluctuation: 'swerling-1' } });
  expect(restored.filters).toBeFalsy();
});

test('a recording is run again when the scenario of the bands changes', async ({ page }) => {
  await open(page, { ...BANK.study, view: { rivals: [] } }, '&panel=recordings');
  await press(page, 'Use the synthetic recording');
  const table = page.locator('[data-results][aria-busy=false] table').first();
  const figures = () => exported(page, 'measured-features', 'CSV');
  await expect(table).toContainText('Designed');
  const before = await figures();
  await page.locator('#setup').getByRole('button', { name: 'Options' }).click();
  await page.locator('#dock').getByRole('button', { name: 'Scenario…' }).click();
  await enter(box(page, 'CNR (dB)'), '30');
  await settled(page);
  await expect(table).toContainText('Designed');
  expect((await figures()).text).not.toEqual(before.text);
});

// The range–Doppler picture of a simulated scene.

import { expect, openApp, settled, test } from './support/app.js';
import { box, buttonNamed, centreOf, downloaded, drag, enter, exported, figure } from './support/page.js';
import { handle, openStudy, pixels, press, pull, savedStudy, visit } from './support/page.js';

async function openExample(page) {
  await openApp(page);
  await press(page, 'Examples', 'Radar picture, N = 16, K = 48');
  await settled(page);
}

/** A detector's targets found and missed, sidelobes and false alarms, each as [this dwell, mean]. */
async function counts(page, detector) {
  const line = page.locator('.picture-counts:visible tr', { hasText: detector });
  return (await line.locator('td').allTextContents()).map((text) => text.match(/[\d.]+/g).map(Number));
}

test('detections follow a drag before it ends, and a cell and its dot mark each other', async ({ page }) => {
  await openExample(page);
  expect((await counts(page, 'AMF'))[2][1]).toBeGreaterThan(20);
  expect((await counts(page, 'ACE'))[1][0]).toBeGreaterThanOrEqual(2);
  expect((await counts(page, 'Designed'))[2][0]).toBe(0);

  const target = await centreOf(handle(page, 'Target 2'));
  await page.mouse.move(target.x, target.y);
  const key = page.locator('.picture-key');
  await expect(key).toContainText(/Cell 50 at .*target 2.*Detected by Designed, AMF/);
  const dot = await centreOf(figure(page, 'plane').locator('.pointed'));
  await page.mouse.move(0, 0);
  await expect(key).not.toContainText('Cell 50');
  await page.mouse.move(dot.x, dot.y);
  await expect(key).toContainText('Cell 50');
  await expect(figure(page, 'picture').locator('.pointed')).toHaveCount(4);

  const before = await pixels(page, 'picture');
  await pull(page, handle(page, 'Point 1'), 0, 200);
  await expect.poll(async () => (await counts(page, 'Designed'))[2][0]).toBeGreaterThan(10);
  await expect.poll(() => pixels(page, 'picture')).not.toBe(before);
  await page.mouse.up();
});

test('targets are placed, moved and sized on the picture, and the scene travels in the link', async ({ page }) => {
  await openStudy(page, { view: { figure: 'picture', rivals: [] }, lab: { scenario: { prf_hz: 2000 } } });
  const canvas = figure(page, 'picture').locator('.plot > canvas');
  const { width, height } = await canvas.boundingBox();
  await canvas.click({ position: { x: 0.25 * width, y: 0.5 * height } });
  await settled(page);
  const [placed] = (await savedStudy(page)).picture.targets;
  await drag(page, handle(page, 'Target 1'), 0, -40);
  await page.getByRole('slider', { name: 'Target 1' }).fill('-20');
  await settled(page);
  expect((await counts(page, 'Designed'))[1][0]).toBe(1);
  await press(page, 'Scene…');
  await enter(box(page, 'Target 1, Frequency'), '-500 Hz');
  await enter(box(page, 'Target 1, Input SNR (dB)'), '20');
  await press(page, 'Play');
  await expect.poll(() => page.getByLabel('Dwell shown').inputValue()).not.toBe('1');
  await press(page, 'Pause');
  await settled(page);

  const { targets } = (await savedStudy(page)).picture;
  expect(targets[0]).toMatchObject({ frequency: -0.25, input_snr_db: 20 });
  expect(targets[0].cell).toBeGreaterThan(placed.cell + 5);
  const list = await downloaded(page, () => buttonNamed(page.locator('#dock'), 'CSV').first().click());
  expect(list.text).toMatch(new RegExp(`^Designed,${targets[0].cell},-500,.*,target 1$`, 'm'));
  const svg = (await exported(page, 'picture', 'SVG')).text;
  expect(svg).toContain('Doppler (Hz)');
  await visit(page, page.url());
  expect((await exported(page, 'picture', 'SVG')).text).toBe(svg);
});

test('a picture past its limit says so, and another view brings the clusters back', async ({ page }) => {
  await openStudy(page, { view: { figure: 'picture' }, picture: { cells: 4000, filters: 1000 } });
  await expect(figure(page, 'picture')).toContainText('at most 2,000,000 cells × filters');
  await press(page, 'Scene…');
  await enter(box(page, 'Filters'), '2');
  await settled(page);
  expect((await exported(page, 'plane', 'CSV')).text.match(/^No target/gm)).toHaveLength(8000);
  await page.getByRole('combobox', { name: 'View' }).selectOption('mesa');
  await settled(page);
  expect((await exported(page, 'plane', 'CSV')).text.match(/^No target/gm)).toHaveLength(500);
  await expect(page.locator('.picture-counts:visible')).toHaveCount(0);
});

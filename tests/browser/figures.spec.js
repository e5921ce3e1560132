import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { test, expect, openApp } from './support/app.js';
import { cli } from './support/cli.js';

async function exported(page, figure, format) {
  const plot = page.locator(`[data-figure="${figure}"]`);
  const item = plot.getByRole('button', { name: format, exact: true });
  if (!(await item.isVisible())) await plot.getByText('Export', { exact: true }).click();
  const download = page.waitForEvent('download');
  await item.click();
  return readFileSync(await (await download).path());
}

for (const figure of ['plane', 'mesa']) {
  test(`the command line writes the same SVG of the ${figure} as the page`, async ({ page }) => {
    await openApp(page);
    await expect(page).toHaveURL(/#s=/);
    expect(String(await exported(page, figure, 'SVG'))).toBe(cli(['figure', page.url(), figure]));
  });
}

test('a PNG is one column wide at 600 dots to the inch', async ({ page }) => {
  await openApp(page);
  const png = await exported(page, 'mesa', 'PNG');
  expect(png.readUInt32BE(16)).toBe(3.5 * 600);
  const resolution = png.indexOf('pHYs');
  expect(png.readUInt32BE(resolution + 4) * 0.0254).toBeCloseTo(600, 1);
  expect(png.readUInt32BE(resolution + 13)).toBe(crc32(png.subarray(resolution, resolution + 13)));
});

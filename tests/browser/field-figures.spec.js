// The field's figures in the page, and the export menu.
import { expect, settled, test } from './support/app.js';
import { cli } from './support/cli.js';
import { buttonNamed, DOUBLE_WELL, exported, figure, fragmentOf, openStudy, press } from './support/page.js';

const choose = async (page, label, value) => {
  await page.getByRole('combobox', { name: label, exact: true }).selectOption(value);
  await settled(page);
};

const numbers = (csv) => csv.match(/-?\d+\.?\d*(e-?\d+)?(?=,|$)/gm).map(Number);

test('the page and the command line give the same curves for a fluctuating target', async ({ page }) => {
  const changes = { method: 'shift', view: { fluctuation: 'swerling-1', show_known_covariance: true } };
  await openStudy(page, changes);
  for (const name of ['mismatch', 'doppler-steered', 'doppler-fixed', 'training', 'threshold']) {
    await choose(page, 'View', name);
    const shown = numbers((await exported(page, name, 'CSV')).text);
    const native = numbers(cli(['figure', fragmentOf({ ...DOUBLE_WELL, ...changes }), name, '--format', 'csv']));
    expect(shown.length, name).toBe(native.length);
    expect(Math.max(...shown.map((value, index) => Math.abs(value - native[index]))), name).toBeLessThan(1e-5);
  }
});

test('the choice of targets appears only where it applies', async ({ page }) => {
  await openStudy(page);
  await expect(page.getByRole('combobox', { name: 'Targets', exact: true })).toBeHidden();
  await choose(page, 'View', 'pd');
  expect((await exported(page, 'pd', 'CSV')).text).toContain('Kelly, cos²θ = 0.5');
  await choose(page, 'Targets', 'matched');
  expect((await exported(page, 'pd', 'CSV')).text).not.toContain('cos²θ');
});

test('the last mesa panel can be read like the first', async ({ page }) => {
  await openStudy(page, { view: { figure: 'mesa-panels', rivals: [{ name: 'kelly' }, { name: 'ace' }] } });
  const canvas = figure(page, 'mesa-panels').locator('.plot > canvas');
  const { width, height } = await canvas.boundingBox();
  await canvas.hover({ position: { x: 0.85 * width, y: 0.6 * height } });
  await expect(page.locator('.readings:visible')).toContainText('ACE');
});

test('a figure’s warning stands under it in the words of the command line', async ({ page }) => {
  await openStudy(page, { lab: { scenario: { texture: 'k' } }, view: { figure: 'doppler-fixed' } });
  await expect(page.locator('.figure-warnings')).toContainText("leave out the scenario's K-distributed clutter");
  await choose(page, 'View', 'pd');
  await expect(page.locator('.figure-warnings')).toBeHidden();
});

test('the preview is the exported figure, which can also be copied', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openStudy(page);
  const mesa = figure(page, 'mesa');
  await buttonNamed(mesa, 'Export').click();
  await mesa.getByRole('checkbox', { name: 'Greyscale' }).check();
  const source = await mesa.getByRole('img', { name: /as it will be exported/ }).getAttribute('src');
  await page.keyboard.press('Escape');
  const svg = (await exported(page, 'mesa', 'SVG')).text;
  expect(decodeURIComponent(source.slice(source.indexOf(',') + 1))).toBe(svg);
  expect(svg).not.toContain('Chosen target');

  const copied = async (what) => {
    await buttonNamed(mesa, 'Export').click();
    await press(page, `Copy ${what}`);
    await expect(page.locator('#notices')).toContainText(`Copied the ${what}`);
    return page.evaluate(async () => [
      (await navigator.clipboard.read())[0].types,
      await navigator.clipboard.readText(),
    ]);
  };
  expect((await copied('caption'))[1]).toContain('N = 16, K = 32, Pfa = 10⁻⁴');
  expect((await copied('pgfplots code'))[1]).toBe((await exported(page, 'mesa', 'pgfplots')).text);
  expect((await copied('image'))[0]).toEqual(['image/png']);
});

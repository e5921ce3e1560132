// The page for everyone: assistive technology, small screens, dark rooms and lecture halls.
import AxeBuilder from '@axe-core/playwright';
import { expect, openApp, settled, test } from './support/app.js';
import { box, buttonNamed, figure, openStudy, press } from './support/page.js';

const REQUIREMENTS = { method: 'requirements', requirements: [{ snr_db: 20, cos2: 0.5, at_most: 0.05 }] };

async function expectNoViolations(page) {
  await expect(page.locator('[aria-busy="true"]:visible')).toHaveCount(0);
  // Every rule runs. The page has no frames, and the thousands of elements that pass need no description.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await axe.analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`)).toEqual([]);
}

async function openTab(page, name) {
  await page.getByRole('tab', { name }).click();
  await expect(page.getByRole('tabpanel').getByRole('button').first()).toBeVisible();
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await openApp(page);
    await expectNoViolations(page);
    const visits = {
      'Edit curve': 'Pin and compare',
      Options: 'Export detector',
      Lessons: 'Simulation',
      'Reproduce the paper': 'Recordings',
    };
    for (const [dock, tab] of Object.entries(visits)) {
      await press(page, dock);
      await openTab(page, tab);
      await expectNoViolations(page);
    }
    await openStudy(page, REQUIREMENTS, '&dock=method');
    await expectNoViolations(page);
    await press(page, 'Help');
    await expect(page.getByRole('dialog').locator('.math').first()).toBeVisible();
    await expectNoViolations(page);
  });
}

test('axe finds nothing serious on a projector, or in a lesson on a phone', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await openStudy(page, {}, '&mode=present');
  await expectNoViolations(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await press(page, 'End presentation');
  await expectNoViolations(page);
  await page.getByRole('link', { name: 'Start the first lesson' }).click();
  await expect(page.locator('.readouts > li').first()).toBeVisible();
  await expectNoViolations(page);
});

for (const [device, width, height] of [
  ['phone', 360, 740],
  ['tablet', 820, 1180],
]) {
  test(`nothing is wider than a ${device}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await openStudy(page, REQUIREMENTS, '&dock=method');
    const overflow = (selector) =>
      page.locator(selector).evaluate((element) => element.scrollWidth - element.clientWidth);
    expect(await overflow('#dock')).toBe(0);
    await press(page, 'Close');
    for (const tab of ['Pin and compare', 'Export detector']) {
      await openTab(page, tab);
      await expect(page.getByRole('tabpanel').locator('.data-table').first()).toBeVisible();
      expect(await overflow('html')).toBe(0);
    }
  });
}

test('the plots follow the theme, which is remembered', async ({ page }) => {
  const ground = () =>
    figure(page, 'plane')
      .locator('.plot > canvas')
      .evaluate((canvas) => canvas.getContext('2d').getImageData(1, 1, 1, 1).data[0]);
  await openApp(page);
  expect(await ground()).toBe(255);
  await press(page, 'View');
  await page.getByLabel('Colours').selectOption('dark');
  await expect.poll(ground).toBeLessThan(40);
  await page.reload();
  await settled(page);
  expect(await ground()).toBeLessThan(40);
});

test('presentation mode has larger type, and still fits the screen', async ({ page }) => {
  const typeSize = () => page.locator('#verdict').evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  await openApp(page);
  const ordinary = await typeSize();
  await press(page, 'View', 'Presentation mode');
  expect(await typeSize()).toBeGreaterThan(1.25 * ordinary);
  await expect(page.locator('#verdict')).toBeInViewport({ ratio: 1 });
  await press(page, 'End presentation');
  expect(await typeSize()).toBe(ordinary);
});

test('the keyboard reaches explanations, the dock and the tabs', async ({ page }) => {
  await openApp(page);
  await box(page, 'Vector length N').focus();
  await page.keyboard.press('Tab');
  await expect(page.getByRole('tooltip')).toContainText('training vectors');

  await buttonNamed(page, 'Edit curve').press('Enter');
  await expect(page.getByRole('heading', { name: 'Curve', exact: true })).toBeFocused();
  await buttonNamed(page, 'Close').press('Enter');
  await expect(buttonNamed(page, 'Edit curve')).toBeFocused();

  await page.getByRole('tab').first().focus();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('tabpanel', { name: 'Export detector' })).toBeVisible();
});

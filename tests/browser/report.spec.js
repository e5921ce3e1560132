// The report that printing the page gives.
import { expect, openApp, settled, test } from './support/app.js';
import { box, enter, openStudy, press } from './support/page.js';

const NAME = '<b>Sidelobes</b> & $x_1$';
const LIMITS = {
  name: NAME,
  method: 'requirements',
  max_segments: 6,
  zones: [{ snr_db: [-20, 60], cos2: [0, 0.5], at_most: 0.1 }],
  view: { show_name: true },
};

test('printing gives a light report of at most two pages, with vector figures and the link', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await openStudy(page, LIMITS);
  const pdf = (await page.pdf({ format: 'Letter' })).toString('latin1');
  expect([1, 2]).toContain(pdf.match(/\/Type \/Page\b/g).length);
  expect(pdf.includes('/Subtype /Image')).toBe(false);
  const [, link] = pdf.match(/\/URI \((.*)\)/);
  expect(new URL(link).hash).toBe(new URL(page.url()).hash);

  await page.emulateMedia({ media: 'print' });
  const report = page.getByRole('article');
  await expect(report.getByRole('heading', { level: 1 })).toHaveText(NAME);
  await expect(report).toHaveCSS('color', 'rgb(27, 35, 48)');
  await expect(page.getByRole('button')).toHaveCount(0);
  await expect(report.getByRole('row', { name: /^Zone 1/ })).toContainText(/Pd 0\.(100|0999), margin 0met$/);
  await expect(report.getByRole('row', { name: /^Kelly/ })).toContainText('15.85');
  await expect(report.locator('svg').getByText(NAME)).toHaveCount(2);
  await expect(report.getByRole('rowheader', { name: '1', exact: true })).toBeVisible();
  await expect(report).not.toContainText('being computed');
  await openApp(page, link.slice(link.indexOf('?')));
  await expect(report.getByRole('heading', { level: 1 })).toHaveText(NAME);
});

test('a report holds no result of an earlier study, and the menu waits for the new ones', async ({ page }) => {
  await openStudy(page, { method: 'shift' });
  await enter(box(page, 'Training vectors K'), '40');
  await settled(page);
  // In one task, so that no result can come in between.
  const early = await page.evaluate(() => {
    const click = (label) => [...document.querySelectorAll('button')].find((it) => it.textContent === label).click();
    globalThis.printed = new Promise((resolve) => (globalThis.print = () => resolve(reportText())));
    function reportText() {
      dispatchEvent(new Event('beforeprint'));
      return document.querySelector('#report').textContent;
    }
    reportText();
    click('Undo');
    click('Print a report…');
    return reportText();
  });
  expect(early).toContain('This report is incomplete');
  expect(early).toContain('K = 32');
  expect(early).not.toMatch(/K = 40|Kelly|Declare a target/);
  const late = await page.evaluate(() => globalThis.printed);
  expect(late).toContain('Detectors at N = 16, K = 32');
  expect(late).not.toMatch(/K = 40|being computed/);

  await press(page, 'Study', 'Subspace ranks p and q');
  await enter(box(page, 'Signal rank p'), '2');
  await settled(page);
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('article')).toContainText(/signal rank p = 2.*the 2 columns of H span the signal/s);
});

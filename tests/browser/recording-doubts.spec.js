import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { expect, openApp, test } from './support/app.js';
import { cellOf, choose, drop, enter, expectSnapshots, FIXTURES, openPanel, SLOW } from './support/recordings.js';

const SMALL = { n: 4, k: 8, pfa: 1e-3 };
const pathOf = (name) => join(FIXTURES, 'clutter', name);
const dropOnPage = (page, name) => drop(page.locator('body'), name, readFileSync(pathOf(name)));
const question = (panel) => panel.getByRole('group', { name: 'Which reading is right?' });

test('clutter as people save it gives NumPy’s counts, or says why not', async ({ page }) => {
  test.slow();
  const panel = await openPanel(page, SMALL);
  for (const row of JSON.parse(readFileSync(pathOf('expected.json'), 'utf8'))) {
    await test.step(row.file, async () => {
      await choose(page, pathOf(row.file));
      await expect(panel.getByRole('heading', { name: row.file })).toBeVisible();
      // The number type follows from the ending of the name, unless that is just .raw.
      if (row.file.endsWith('.raw')) await panel.getByLabel('Number type').selectOption(row.flags[1]);
      if (row.flags.length > 0) await enter(panel, 'Shape', row.flags[3]);
      const isRight = row.snapshots && !/savetxt|rtl_sdr/.test(row.file);
      if (!isRight) {
        const said = panel.locator('.message:visible').filter({ hasText: new RegExp(row.or_says, 'i') });
        return expect(said.first()).toBeVisible(SLOW);
      }
      await expectSnapshots(panel, row.snapshots);
      await expect(panel).toContainText(`${row.pulses.toLocaleString('en-US')} pulses × ${row.cells} cell`);
      await expect(cellOf(panel, 'Kelly', 1)).toHaveText(String(row.detections));
      await expect(question(panel)).toBeVisible({ visible: row.or_says === '--axes' });
    });
  }
});

test('doubtful axes are shown as pictures, and one click answers', async ({ page }) => {
  const panel = await openPanel(page, SMALL);
  await dropOnPage(page, 'cells_by_pulses.npy');
  await expectSnapshots(panel, 3992);
  await expect(question(panel).locator('canvas:visible')).toHaveCount(2);
  await expect(question(panel)).toBeInViewport({ ratio: 1 });
  await expect(panel.getByLabel('Axis 2 (1500)')).toHaveValue('pulses');

  await panel.getByRole('button', { name: 'This one: 16 pulses × 1,500 cells' }).click();
  await expectSnapshots(panel, 5 * 1492);
  await expect(panel.getByLabel('Axis 2 (1500)')).toHaveValue('cells');
  await expect(panel).not.toContainText('does not say which axis');
  await panel.getByRole('button', { name: 'This one: 1,500 pulses × 16 cells' }).click();
  await expectSnapshots(panel, 3992);
});

test('a warning offers its remedy', async ({ page }) => {
  const panel = await openPanel(page, SMALL);
  await dropOnPage(page, 'savetxt_real_then_imag.csv');
  await panel.getByRole('button', { name: 'Read “i-then-q” instead' }).click(SLOW);
  await expect(panel.locator('[data-doubts]')).toBeHidden(SLOW);
  await expectSnapshots(panel, 84);
  await expect(cellOf(panel, 'Kelly', 1)).toHaveText('1');

  await dropOnPage(page, 'rtl_sdr_cu8.cu8');
  await enter(panel, 'Shape', '0 x 12');
  await panel.getByRole('button', { name: 'Subtract it' }).click(SLOW);
  await expect(panel.getByLabel('Remove the mean')).toBeChecked();
  await expect(panel).not.toContainText('The mean holds', SLOW);
});

test('after a drop the error is in view, with a size that fits, and then the result', async ({ page }) => {
  await openApp(page);
  await dropOnPage(page, 'cpp_parentheses.txt');
  const panel = page.getByRole('tabpanel', { name: 'Recordings' });
  await expect(panel.getByRole('alert').filter({ hasText: 'Too few cells' })).toBeInViewport({ ratio: 1, ...SLOW });
  const offer = panel.getByRole('button', { name: 'Use N = 5, K = 10' });
  await expect(offer).toBeInViewport({ ratio: 1 });
  await offer.click();
  await expectSnapshots(panel, 2 * 15);
  await expect(panel.locator('[data-results] [role=status]').first()).toBeInViewport({ ratio: 1 });

  await dropOnPage(page, 'octave_binary.mat');
  await expect(panel.getByRole('alert').filter({ hasText: 'save -v7' })).toBeInViewport({ ratio: 1, ...SLOW });
});

test('a recording is evaluated in a tab that gets no frames', async ({ page }) => {
  const panel = await openPanel(page, SMALL);
  await expect(panel).toContainText('Or drop a file here');
  await page.evaluate(() => (window.requestAnimationFrame = () => 0));
  await dropOnPage(page, 'mat_struct.mat');
  await expectSnapshots(panel, 84);
});

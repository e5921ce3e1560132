// The lookup table in the export panel. Its numbers are tested in Rust.
import { expect, test } from './support/app.js';
import { box, downloaded, enter, openStudy, press, savedStudy } from './support/page.js';

test('a lookup table has the chosen size, and says which limit it misses', async ({ page }) => {
  const zones = [{ snr_db: [-20, 60], cos2: [0, 0.5], at_most: 0.05 }];
  await openStudy(page, { version: 2, method: 'requirements', zones }, '&panel=export');
  const panel = page.locator('#panel-export');
  await expect(box(page, 'Entries')).toBeHidden();
  await panel.getByRole('combobox', { name: 'Format' }).selectOption('lookup');
  await expect(panel.getByRole('row', { name: /Zone 1/ })).toContainText('Met');
  await enter(box(page, 'Entries'), '4');
  await expect(panel.getByRole('row', { name: /Zone 1/ })).toContainText('Missed');
  await expect(panel).toContainText('The table misses zone 1');
  const { name, text } = await downloaded(page, () => press(page, 'Download'));
  expect([name, JSON.parse(text).table.length]).toEqual(['cfar_lookup.json', 4]);
  expect((await savedStudy(page)).view.lookup_entries).toBe(4);
});

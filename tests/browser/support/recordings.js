// Driving the Recordings tab.

import { expect, openApp } from './app.js';

export const FIXTURES = 'crates/recordings/tests/fixtures';
/** Two variables, `cpi1` and `cpi2`, each of 160 pulses × 12 cells. */
export const TWO_INTERVALS = 'tests/released/browser/two-intervals.npz';
export const SLOW = { timeout: 60_000 };

/** Opens the panel on a study with every rival of the reference values. */
export async function openPanel(page, { n, k, pfa }) {
  const rivals = ['kelly', 'amf', 'ace', 'wabort', 'rao'].map((name) => ({ name }));
  const study = {
    version: 1,
    n,
    k,
    pfa,
    boundary: { kind: 'named', name: 'kelly' },
    view: { rivals, show_drawn: false },
  };
  await openApp(page);
  await drop(page.locator('body'), 'study.json', Buffer.from(JSON.stringify(study)));
  await page.getByRole('tab', { name: 'Recordings' }).click();
  return page.getByRole('tabpanel', { name: 'Recordings' });
}

export async function drop(target, name, bytes) {
  await target.evaluate(
    (element, file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      element.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, bytes: [...bytes] },
  );
}

export async function choose(page, file) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open a recording…' }).click();
  await (await chooser).setFiles(file);
}

export async function enter(panel, label, text) {
  const field = panel.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press('Enter');
}

export async function expectSnapshots(panel, count) {
  await expect(panel.locator('[data-results][aria-busy=false]')).toContainText(
    `${count.toLocaleString('en-US')} snapshots,`,
    SLOW,
  );
}

/** A detector's cell in the table: column 1 has its detections. */
export const cellOf = (panel, detector, column) =>
  panel
    .locator('[data-results] tr', { has: panel.page().getByRole('rowheader', { name: detector, exact: true }) })
    .locator('td')
    .nth(column);

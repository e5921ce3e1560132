// What released versions left in the browser's storage and in links. Each fixture was taken from that version's built site.
import { readFileSync } from 'node:fs';
import { expect, openApp, settled, test } from './support/app.js';
import { press, savedStudy } from './support/page.js';
import { cellOf, choose, expectSnapshots, TWO_INTERVALS } from './support/recordings.js';

const read = (name) => readFileSync(new URL(`../released/${name}`, import.meta.url), 'utf8');
const [stored, second] = ['stored-work', 'stored-work-v2'].map((name) => JSON.parse(read(`browser/${name}.json`)));

/** What an empty list of specifications meant in the release. It still does at the paper's size. */
const STANDARD = [8, 10, 15, 20].flatMap((snr_db) => [1, 0.75, 0.5, 0.25].map((cos2) => ({ snr_db, cos2 })));

/** A newer format has a version of its own, may add fields, and writes out the defaults that it has changed. */
function asMigrated(study) {
  const { n, k, pfa, specifications, pinned } = study;
  const isWrittenOut = specifications.length === 0 && !(n === 16 && k === 32 && pfa === 1e-4);
  const migrated = {
    ...study,
    specifications: isWrittenOut ? STANDARD : specifications,
    pinned: pinned.map(asMigrated),
  };
  delete migrated.version;
  return migrated;
}

test('work that the release stored in the browser opens whole', async ({ page }) => {
  await page.addInitScript((entries) => Object.assign(localStorage, entries), stored.localStorage);
  await openApp(page);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.locator('#study-name')).toHaveText(stored.studies.at(-1).name);

  for (const study of stored.studies) {
    await press(page, 'Study', 'Recent work…');
    await page.getByRole('dialog').getByRole('button', { name: study.name }).click();
    await expect(page.locator('#study-name')).toHaveText(study.name);
    await settled(page);
    expect(await savedStudy(page)).toMatchObject(asMigrated(study));
  }
});

test('work and lesson progress in format version 2 open whole', async ({ page }) => {
  await page.addInitScript((areas) => {
    for (const area of ['localStorage', 'sessionStorage']) Object.assign(window[area], areas[area]);
  }, second);
  await openApp(page, '#dock=lessons');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  await expect(page.locator('#welcome')).toHaveCount(0);
  await expect(page.getByRole('listitem').filter({ hasText: 'Solved' })).toHaveText([/too little training data/]);
  await page.getByRole('link', { name: /too little training data/ }).click();
  await press(page, 'Next', 'Next', 'Next');
  await expect(page.locator('#dock').getByRole('slider')).toHaveValue('52');

  for (const study of second.studies.map((name) => JSON.parse(read(`${name}.json`)))) {
    await press(page, 'Study', 'Recent work…');
    await page.getByRole('dialog').getByRole('button', { name: study.name }).click();
    await settled(page);
    expect(await savedStudy(page)).toMatchObject(study);
  }
});

test('links in format version 2 bring their task, their embed and their recording’s settings', async ({ page }) => {
  for (const link of Object.values(second.links)) {
    await page.goto('about:blank');
    await openApp(page, link);
    await expect(page.locator('#dock').getByRole('status')).toHaveText('Done: every goal is met.');
  }
  await page.goto('about:blank');
  await openApp(page, `#${read('v2-calibrated-on-recording.link').trim()}`);
  await choose(page, TWO_INTERVALS);
  const panel = page.getByRole('tabpanel', { name: 'Recordings' });
  await expectSnapshots(panel, second.recording.snapshots);
  await expect(cellOf(panel, 'Kelly', 1)).toHaveText(String(second.recording.kellyDetections));
  await expect(panel).toContainText('are as they were then');
});

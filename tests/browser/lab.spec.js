// The Monte Carlo lab, on the built site.
import { expect, openApp, settled, test } from './support/app.js';
import { cli } from './support/cli.js';
import { box, enter, fragmentOf, press } from './support/page.js';
import { handleCentre } from './support/site.js';

async function openLab(page, study) {
  await openApp(page, `${study ? `${fragmentOf(study)}&` : '#'}panel=lab`);
  const lab = page.getByRole('tabpanel', { name: 'Simulation' });
  const state = (expected) =>
    expect(lab.locator('.lab-run')).toHaveAttribute('data-state', expected, { timeout: 60_000 });
  return {
    lab,
    state,
    remarks: lab.locator('.lab-remarks'),
    choose: (label, option) => lab.getByLabel(label, { exact: true }).selectOption({ label: option }),
    async type(label, text) {
      const field = lab.getByLabel(label, { exact: true });
      await field.fill(text);
      await field.press('Enter');
    },
    press: (name) => lab.getByRole('button', { name, exact: true }).click(),
    async run() {
      await this.press('Run');
      await state('done');
    },
    /** The designed detector's detections, at each point. */
    async detections() {
      const table = lab.locator('.lab-results table').last();
      const column = (await table.getByRole('columnheader').allTextContents()).indexOf('Detections');
      const rows = table.getByRole('row').filter({ hasText: 'Designed' });
      const texts = await rows.locator(`> :nth-child(${column + 1})`).allTextContents();
      return texts.map((text) => Number(text.replaceAll(',', '')));
    },
  };
}

async function nativeDetections(page, ...options) {
  await settled(page);
  const link = page.url().replace(/&.*/, '');
  return JSON.parse(cli(['simulate', link, ...options])).points.map((point) => point.detections);
}

test('a seed gives the same counts on one worker, on three, and natively from the link', async ({ page }) => {
  const panel = await openLab(page);
  await panel.choose('Experiment', 'Pd against SNR');
  await panel.type('Trials', '30001');
  await panel.type('Seed', '77');
  await panel.lab.getByText('This computer').click();

  for (const [engine, law] of [
    ['Raw vectors', 'Gaussian'],
    ['Fast sampler', 'Gaussian'],
    ['Raw vectors', 'Student-t'],
  ]) {
    await panel.choose('Engine', engine);
    await panel.choose('Clutter law', law);
    for (const workers of ['1', '3']) {
      await panel.type('Workers', workers);
      await panel.run();
      await expect(panel.remarks).toContainText(engine, { ignoreCase: true });
      expect(await panel.detections()).toEqual(await nativeDetections(page, '--experiment', 'detection'));
    }
  }
  expect(await panel.detections()).toHaveLength(22);
});

test('results stream in, the page stays in use, and Stop keeps what was counted', async ({ page }) => {
  const panel = await openLab(page);
  await panel.type('Trials', '1e11');
  await panel.press('Run');
  await expect(panel.remarks).toContainText(/^[1-9][\d,]* trials with raw vectors/);
  const early = await panel.remarks.textContent();
  await expect(panel.remarks).not.toHaveText(early);
  await expect(panel.lab.getByText(/about .* left/)).toBeVisible();

  await panel.type('Seed', '2');
  await settled(page);
  await expect(panel.lab.getByText('earlier state of the study')).toBeVisible();

  const workers = page.workers().length;
  await panel.press('Stop');
  await panel.state('stopped');
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(workers - 2);
  const [, trials] = (await panel.lab.getByRole('status').textContent()).match(/after ([\d,]+) of/);
  await expect(panel.remarks).toContainText(`${trials} trials with raw vectors, seed 1.`);

  // A stopped run is a shorter run.
  await panel.press('Go back to it');
  await expect(panel.lab.getByText('earlier state of the study')).toBeHidden();
  const shorter = ['--experiment', 'false-alarms', '--trials', trials.replaceAll(',', '')];
  expect(await panel.detections()).toEqual(await nativeDetections(page, ...shorter));
});

test('two workers rest while a point is held, and go on when it is let go', async ({ page }) => {
  const panel = await openLab(page);
  await panel.type('Trials', '1e11');
  await panel.lab.getByText('This computer').click();
  await panel.type('Workers', '2');
  await panel.press('Run');
  await expect(panel.remarks).toContainText(/^[1-9][\d,]* trials/);

  const { x, y } = await handleCentre(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const readings = [];
  const isResting = async () =>
    readings.push(await panel.remarks.textContent()) > 2 && readings.at(-1) === readings.at(-3);
  await expect.poll(isResting, { intervals: [1000] }).toBe(true);
  await page.mouse.up();
  await expect(panel.remarks).not.toHaveText(readings.at(-1));
});

test('a run outlives the death of a worker, with the same counts', async ({ page }) => {
  const panel = await openLab(page);
  await expect(panel.lab.getByRole('img')).toHaveAccessibleName(/raw vectors/);
  await panel.type('Trials', '5e5');
  await panel.lab.getByText('This computer').click();
  await panel.type('Workers', '1');
  await settled(page);
  // The first worker of a run makes its reports, and the second counts.
  const started = [];
  page.on('worker', (worker) => started.push(worker));
  await panel.press('Run');
  await panel.lab.getByText(/about .* left/).waitFor();
  await started[1].evaluate(() => setTimeout(() => globalThis.close()));
  await panel.state('done');
  expect(started).toHaveLength(3);
  expect(await panel.detections()).toEqual(await nativeDetections(page, '--experiment', 'false-alarms'));
});

test('no false alarm reads as an upper limit, and importance sampling then measures the Pfa', async ({ page }) => {
  const panel = await openLab(page);
  await panel.type('Trials', '100');
  await panel.run();
  const kelly = panel.lab.getByRole('row', { name: /^Kelly/ }).last();
  await expect(kelly).toContainText('< 0.0362');

  await panel.choose('Engine', 'Importance sampling');
  await panel.type('Trials', '1e6');
  await panel.run();
  await expect(panel.remarks).toContainText('with importance sampling');
  await expect(kelly.getByRole('cell').nth(1)).toHaveText(/^(1\.00 × 10⁻⁴|9\.9\d × 10⁻⁵)$/);
});

test('the mesa points and the CFAR sweep each give two figures', async ({ page }) => {
  const panel = await openLab(page);
  await panel.type('Trials', '2000');
  for (const [experiment, titles] of [
    ['Mesa points', ['Mesa plot of Designed', 'Pd of Designed along each row']],
    ['CFAR sweep', ['Pfa against clutter correlation', 'Pfa against clutter power']],
  ]) {
    await panel.choose('Experiment', experiment);
    await panel.run();
    for (const name of titles)
      await expect(panel.lab.getByRole('figure', { name }).getByRole('img')).toHaveAccessibleName(/2,000 trials/);
  }
  await expect(panel.lab.getByRole('rowheader', { name: 'Matched filter' })).toHaveCount(13);
});

test('a broken assumption moves the H0 cluster, and what cannot run says why', async ({ page }) => {
  const panel = await openLab(page);
  const cluster = panel.lab.locator('[data-figure="simulation-cluster"] .plot > canvas');
  await expect(cluster).toHaveAccessibleName(/raw vectors/);
  const picture = () => cluster.evaluate((canvas) => canvas.toDataURL());
  await cluster.screenshot();
  const before = await picture();
  await panel.lab.getByLabel('Power mismatch').fill('6');
  await expect.poll(picture).not.toBe(before);

  await panel.choose('Engine', 'Fast sampler');
  await panel.press('Run');
  await expect(
    panel.lab.getByRole('alert').filter({ hasText: 'cannot simulate a power mismatch of 6 dB' }),
  ).toBeVisible();
  await panel.type('Trials', '0');
  await expect(panel.lab.getByRole('alert').filter({ hasText: 'must be between 1 and' })).toBeVisible();
});

test('a calibration has the counts of the command line, and its detector goes into the study', async ({ page }) => {
  const study = { version: 2, n: 8, k: 16, pfa: 0.01, boundary: { kind: 'formula', formula: '1 - beta / 2' } };
  const lab = { experiment: 'calibration', trials: 30_001, scenario: { texture: 'k', k_shape: 0.5 } };
  const panel = await openLab(page, { ...study, lab });
  await panel.run();
  await expect(panel.lab.getByText(/Pd of 0.5, a baseline wins: .*Tyler ANMF needs/)).toBeVisible();
  await panel.lab.getByText('How this was measured').click();
  await expect(panel.lab.getByText(/are not curves in the plane/).first()).toBeVisible();
  await expect(panel.lab.getByRole('figure', { name: 'Mesa plot at equal Pfa' })).toBeVisible();

  const link = () => page.url().replace(/&.*/, '');
  const native = (...options) => JSON.parse(cli(['simulate', link(), '--calibrate', ...options])).calibration;
  const alarms = (name) =>
    panel.lab
      .getByRole('row', { name: `${name} Best estimate` })
      .getByRole('cell')
      .nth(1);
  await expect(alarms('Tyler ANMF')).toHaveText(String(native('--baseline', 'tyler-anmf').held_out.detections));
  const { held_out, gaussian_pfa } = native();
  await expect(alarms('Designed')).toHaveText(String(held_out.detections));

  await panel.press('Use this detector: Designed');
  await settled(page);
  await expect(page.locator('#verdict')).toContainText('30,001 simulated trials of K-distributed clutter of shape 0.5');
  await expect(panel.lab.getByText('earlier state of the study')).toBeHidden();
  expect(JSON.parse(cli(['design', link()])).detector.pfa / gaussian_pfa).toBeCloseTo(1, 2);

  await enter(box(page, 'Training vectors K'), '20');
  await panel.press('Use this detector: Kelly');
  await expect(page.locator('#notices')).toContainText('The design has changed since this calibration');
  await expect(box(page, 'Training vectors K')).toHaveValue('20');
  await press(page, 'Undo');
  await panel.press('Use this detector: Kelly');
  await page.goto('about:blank');
  await openApp(page);
  await expect(page.locator('#study-name')).toHaveText('Kelly');
  await press(page, 'Study', 'Recent work…');
  await expect(page.getByRole('dialog').getByRole('button', { name: /^(Kelly|Untitled)/ })).toHaveCount(2);
  await expect(page.getByRole('dialog')).toContainText('Safari may drop it after a week');
});

test('a calibration streams in, and Stop keeps its thresholds', async ({ page }) => {
  const lab = { experiment: 'calibration', trials: 1e8 };
  const panel = await openLab(page, {
    version: 2,
    n: 4,
    k: 8,
    pfa: 0.01,
    boundary: { kind: 'named', name: 'ace' },
    lab,
  });
  await panel.press('Run');
  const words = panel.lab.locator('.calibration-words');
  await expect(words).toContainText('Thresholds set on');
  await expect(words).not.toHaveText(await words.textContent());
  await panel.press('Stop');
  await panel.state('stopped');
  await expect(panel.lab.getByRole('button', { name: 'Use this detector: Kelly' })).toBeVisible();

  await panel.type('Trials', '500');
  await panel.press('Run');
  await expect(panel.lab.getByRole('alert').filter({ hasText: 'takes at least 1,000' })).toBeVisible();
});

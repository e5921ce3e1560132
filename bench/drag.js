// A real drag on the built site, with the optimal method and three rivals shown.
import { buttonNamed, fragmentOf, press } from '../tests/browser/support/page.js';
import { DRAGGED_POINT, handleCentre } from '../tests/browser/support/site.js';
import { describeTasks, doubleWell, milliseconds, percentile } from './measure.js';
import { dragThrough, reachFor, smoothness, visit } from './page.js';

export const STUDY = {
  ...doubleWell,
  method: 'optimal',
  view: { rivals: [{ name: 'kelly' }, { name: 'amf' }, { name: 'ace' }] },
  lab: { trials: 1e12 },
};
/** The same shape, raised with Kelly's threshold, so that the strokes still cross the target Pfa. */
const AT_RANK_TWO = {
  ...STUDY,
  version: 2,
  signal_rank: 2,
  boundary: { ...STUDY.boundary, points: STUDY.boundary.points.map(([beta, t]) => [beta, 1.3 * t]) },
};
const CASES = [
  { name: 'Full speed', rate: 1 },
  { name: 'Signal rank 2', rate: 1, study: AT_RANK_TWO },
  { name: '4× slower', rate: 4 },
  { name: '4× slower, pressed at once', rate: 4, isSudden: true },
  { name: 'During a simulation', rate: 1, simulating: true },
];
/** Strokes of 150 px to both sides of the target Pfa. They drift sideways, so that no cache can answer. */
export const STOPS = [[0, 0], ...Array.from({ length: 12 }, (_, index) => [2 * index - 12, index % 2 ? 30 : -120])];

/** In the page. Logs each report of the mouse, and the place of the point behind each thing drawn. */
function logMoves(point) {
  const log = (globalThis.moveLog = { moves: [], plane: [], mesa: [], picture: [] });
  let [reports, lastHeight] = [[], 0];
  function note({ timeStamp, clientY }) {
    // A hand that all but rests asks for nothing new.
    if (Math.abs(clientY - lastHeight) < 1) return;
    lastHeight = clientY;
    reports.push(timeStamp);
  }
  addEventListener('pointermove', (event) => event.buttons && event.getCoalescedEvents().forEach(note), true);
  // The dragged handle's label has the place that the reports so far have given it.
  const handle = document.querySelector(`[aria-label^="Point ${point + 1}:"]`);
  new MutationObserver(() => {
    const place = handle.ariaLabel.match(/β (.*), t (.*)/).slice(1);
    log.moves.push({ reports, handled: performance.now(), place: place.join() });
    reports = [];
  }).observe(handle, { attributeFilter: ['aria-label'] });
  addEventListener(
    'drawn',
    ({ target, detail: { designedFor } }) =>
      log[target.dataset.figure]?.push({ time: performance.now(), place: designedFor?.boundary.points[point].join() }),
    true,
  );
}

/** For each report of the mouse, the time until something at least as new was drawn. */
function lags(moves, drawings) {
  const newest = drawings.map(({ time, place }) =>
    moves.findLastIndex((move) => move.handled <= time && move.place === place),
  );
  return moves.flatMap(({ reports }, index) => {
    const shown = drawings[newest.findIndex((move) => move >= index)];
    return reports.map((time) => (shown?.time ?? Infinity) - time);
  });
}

async function startSimulation(page) {
  await page.getByRole('tab', { name: 'Simulation' }).click();
  await press(page, 'Run');
  await page.locator('.lab-remarks').waitFor();
  // The run goes on, and both plots are on show again.
  const close = buttonNamed(page, 'Close Simulation');
  await ((await close.count()) > 0 ? close.click() : page.evaluate(() => scrollTo(0, 0)));
}

export async function measure(bench, url, { rate, simulating, isSudden, study = STUDY }) {
  const { page, session } = await visit(bench.browser, url + fragmentOf(study), rate);
  if (simulating) await startSimulation(page);
  await page.evaluate(logMoves, DRAGGED_POINT);
  const handle = await handleCentre(page);
  if (!isSudden) await reachFor(session, handle);
  const smooth = await smoothness(page, () => dragThrough(session, handle, STOPS));
  const { moves, plane, mesa, picture } = await page.evaluate(() => globalThis.moveLog);
  await page.close();
  // The slower of the designed curve and the figure beside it counts.
  const lag = (percent) =>
    Math.max(...[plane, [...mesa, ...picture]].map((drawings) => percentile(lags(moves, drawings), percent)));
  return { ...smooth, median: lag(50), lag: lag(95) };
}

export default async function run(bench) {
  for (const conditions of CASES) {
    // An older version may not open a study with subspaces.
    const results = await bench.onEachSite((url) => measure(bench, url, conditions), conditions.study && 1);
    for (const [site, { runs, median }] of results.entries()) {
      const report = (label, ...rest) => bench.report(`${conditions.name}${site ? ', other' : ''}: ${label}`, ...rest);
      report('frames a second', median('rate').toFixed(1));
      report('tasks over 50 ms, in all runs', describeTasks(runs.flatMap(({ longTasks }) => longTasks)));
      report('median lag', milliseconds(median('median')));
      report('95th percentile of the lag', milliseconds(median('lag')), {
        ratio: site ? median('lag') / results[0].median('lag') : undefined,
      });
    }
  }
}

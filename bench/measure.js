// The workload and the statistics that the sections share.
import { reference } from '../tests/browser/support/reference.js';

const spaced = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** The mesa plot's grid. */
export const GRID = { snrDb: spaced(0, 25, 51), cos2: spaced(0, 1, 40) };

export const doubleWell = reference('designs').find(({ name }) => name === 'double-well').study;

/** Studies whose curves all differ, as in a drag of the middle point by up to 10%, so that no cache can answer. */
export function dragged(study, count) {
  return spaced(0.9, 1.1, count).map((factor) => ({
    ...study,
    boundary: {
      ...study.boundary,
      points: study.boundary.points.map(([beta, t], i) => [beta, i === 2 ? t * factor : t]),
    },
  }));
}

export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.ceil((percent / 100) * values.length) - 1];
}

export const perSecond = (rate) => `${Number(rate.toPrecision(3)).toLocaleString('en-US')} trials/s`;

export const milliseconds = (value) => `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)} ms`;

export const describeTasks = (durations) =>
  durations.length > 0 ? `${durations.length}, up to ${milliseconds(Math.max(...durations))}` : 'none';

/** About half a second of a drag. */
export const PAGE_CALLS = 30;

/**
 * Makes the page's own call for each study, in a new browser context and so on a cold engine. Gives the time of the
 * first, which also starts the worker, and the median of the others.
 */
export async function timeAsThePage(bench, studies, figures, isDraft = false) {
  const [first, ...others] = await bench.inBrowser(
    async ({ studies, requests, isDraft }) => {
      const [worker, times] = [globalThis.createWorker('core'), []];
      for (const study of studies) {
        const start = performance.now();
        const { verdict, charts } = await (isDraft
          ? worker.call('stageDraft', study, requests, true)
          : worker.call('stage', study, requests));
        times.push(performance.now() - start);
        if (verdict.outcome !== 'designed' || charts.some((chart) => typeof chart === 'string'))
          throw new Error('A failed call was timed.');
      }
      return times;
    },
    { studies, isDraft, requests: figures.map((figure) => ({ figure, options: { coarse: isDraft } })) },
  );
  return { first, median: percentile(others, 50) };
}

/**
 * Calls a wasm export in one new worker, once for each list of arguments. The times are round trips as the page
 * sees them, messages included. The first quarter of the calls warm the engine up and are left out of the median.
 */
async function timeInWorker(bench, name, calls) {
  const { times, last } = await bench.inBrowser(
    async ({ name, calls }) => {
      const worker = globalThis.createWorker('core');
      const times = [];
      let last;
      // The page's clock ticks only every 0.1 ms, so each time is the mean of a few calls.
      while (calls.length > 0) {
        const [batch, start] = [calls.splice(0, 5), performance.now()];
        for (const args of batch) last = await worker.call(name, ...args);
        times.push((performance.now() - start) / batch.length);
      }
      return { times, last };
    },
    { name, calls },
  );
  return { median: percentile(times.slice(Math.ceil(times.length / 4)), 50), last };
}

export const timeGrid = (bench, studies, of) =>
  timeInWorker(
    bench,
    'pdGrid',
    studies.map((study) => [study, of, GRID.snrDb, GRID.cos2]),
  );

export const timeDesign = (bench, studies) =>
  timeInWorker(
    bench,
    'design',
    studies.map((study) => [{ ...study, method: 'optimal' }]),
  );

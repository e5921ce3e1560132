// One run of a study's experiment: the pool counts, and one more worker turns counts into figures.

import { labMerge } from '../../generated/core.js';
import { createWorker, isCancelled } from '../../platform/bridge.js';
import { formatCount } from '../../ui/format.js';
import { runBatches } from './pool.js';

/** @import { CalibrationReport, LabReport, Study } from '../../generated/core.js' */
/** @import { CoreWorker } from '../../state/follow.js' */

/**
 * It resolves after the last report: to a sentence if it was stopped, and otherwise to nothing.
 * @template Report
 * @typedef {(study: Study, run: Run, onReport: (report: Report) => void) => Promise<string | undefined>} Experiment
 */

/**
 * @typedef {object} Run
 * @property {number} workerCount
 * @property {AbortSignal} signal stops the run; what has been counted is still reported
 * @property {(share: number, text: string) => void} onProgress of the stage under way
 */

const REPORT_EVERY_MS = 300;

/**
 * Sets a run up and counts, with reports on the way and one at the end. Resolves to whether it came to its end.
 * @param {AbortSignal} signal
 * @param {(reporter: CoreWorker) => Promise<{ count: (onBatch: () => void) => Promise<void>, report: (isLast: boolean) => Promise<void> }>} setUp
 */
async function countAndReport(signal, setUp) {
  const reporter = createWorker('core');
  let timer = 0;
  /** @type {Promise<unknown> | undefined} */
  let reporting;
  try {
    // Until there are counts to keep, stopping ends the set-up too.
    signal.addEventListener('abort', reporter.cancel);
    const { count, report } = await setUp(reporter);
    signal.removeEventListener('abort', reporter.cancel);
    // A report that fails on the way is made again at the end, which is where its error shows.
    const reportNow = () => (reporting = Promise.allSettled([report(false)]).then(() => (timer = 0)));
    try {
      await count(() => (timer ||= window.setTimeout(reportNow, REPORT_EVERY_MS)));
    } finally {
      clearTimeout(timer);
      await reporting;
      await report(true);
    }
    return true;
  } catch (error) {
    if (isCancelled(error)) return false;
    throw error;
  } finally {
    reporter.cancel();
  }
}

/** @type {Experiment<LabReport>} */
export async function simulate(study, run, onReport) {
  const [text, wanted] = [JSON.stringify(study), study.lab.trials];
  let trials = 0;
  const counted = () => `${formatCount(trials)} of ${formatCount(wanted)} trials`;
  await countAndReport(run.signal, async (reporter) => {
    const plan = await reporter.call('labPlan', text);
    let total = plan.tally;
    const report = async () => onReport(await reporter.call('labReport', text, total));
    await report();

    /** @param {() => void} onBatch */
    function count(onBatch) {
      run.onProgress(0, counted());
      return runBatches(
        { ...run, batches: plan.batches },
        (worker, number) => worker.call('labBatch', text, number),
        (tally) => {
          total = labMerge(total, tally);
          trials = total.trials;
          run.onProgress(trials / wanted, counted());
          onBatch();
        },
      );
    }
    return { count, report };
  });
  return trials === wanted ? undefined : `Stopped after ${counted()}.`;
}

/** @type {Experiment<CalibrationReport>} */
export async function calibrate(study, run, onReport) {
  const text = JSON.stringify(study);
  /** @type {Uint8Array[]} The total so far, and the batches that came after it. */
  const tallies = [];

  /** @type {(name: string, batches: number, onBatch: () => void, thresholds?: Float64Array) => Promise<void>} */
  function runStage(name, batches, onBatch, thresholds) {
    let done = 0;
    run.onProgress(0, name);
    return runBatches(
      { ...run, batches },
      (worker, number) => worker.call('calibrationBatch', text, number, thresholds),
      (tally) => {
        tallies.push(tally);
        run.onProgress(++done / batches, name);
        onBatch();
      },
    );
  }

  const isWhole = await countAndReport(run.signal, async (reporter) => {
    const batches = await reporter.call('calibrationBatches', text);
    return {
      async count(onBatch) {
        await runStage('Setting and checking the thresholds', batches[0], onBatch);
        const thresholds = await reporter.call('calibrationThresholds', text, tallies.slice());
        await runStage('Measuring Pd', batches[1], onBatch, thresholds);
      },
      async report(isLast) {
        const merged = tallies.length;
        tallies.splice(0, merged, await reporter.call('calibrationMerge', text, tallies.slice()));
        const report = await reporter.call('calibrationReport', text, tallies.slice(0, 1));
        // Until the trials are enough for a threshold there is nothing to show.
        if (isLast || report.charts.length > 0) onReport(report);
      },
    };
  });
  return isWhole ? undefined : 'Stopped.';
}

// Runs numbered batches on several workers, and hands their results over in order.

import { createWorker, survivingCrash } from '../../platform/bridge.js';
import { dragEnded } from '../../ui/gesture.js';

/** @import { CoreWorker } from '../../state/follow.js' */

/** How far each worker may run ahead of the slowest. It bounds the results that wait their turn. */
const LEAD = 8;

/** A drag keeps two cores busy, with the page and with the design. So many workers rest until it ends. */
const YIELDING = 2;

export const MAX_WORKERS = 32;

/** One core stays free for the page and its plots. */
export const defaultWorkerCount = () => Math.min(MAX_WORKERS, Math.max(1, (navigator.hardwareConcurrency || 2) - 1));

/**
 * @template Tally
 * @param {object} run
 * @param {number} run.batches
 * @param {number} run.workerCount
 * @param {AbortSignal} run.signal ends every worker at once, and the promise rejects
 * @param {(worker: CoreWorker, number: number) => Promise<Tally>} runBatch
 * @param {(tally: Tally) => void} onBatch
 */
export async function runBatches({ batches, workerCount, signal }, runBatch, onBatch) {
  signal.throwIfAborted();
  const workers = Array.from({ length: Math.min(workerCount, batches) }, () => createWorker('core'));
  /** @type {Map<number, Tally>} */
  const waiting = new Map();
  /** @type {Set<(value?: unknown) => void>} */
  const paused = new Set();
  let [started, delivered] = [0, 0];

  function deliver() {
    for (let tally; (tally = waiting.get(delivered)); delivered++) {
      waiting.delete(delivered);
      onBatch(tally);
    }
    paused.forEach((resume) => resume());
    paused.clear();
  }

  /**
   * @param {CoreWorker} worker
   * @param {number} index
   */
  async function work(worker, index) {
    while (started < batches) {
      if (started - delivered >= LEAD * workers.length) {
        await new Promise((resume) => paused.add(resume));
        continue;
      }
      const number = started++;
      waiting.set(number, await survivingCrash(() => runBatch(worker, number)));
      deliver();
      if (index < YIELDING && started < batches) await dragEnded();
    }
  }

  function end() {
    started = batches;
    workers.forEach((worker) => worker.cancel());
  }

  signal.addEventListener('abort', end);
  try {
    await Promise.all(workers.map(work));
    signal.throwIfAborted();
  } finally {
    end();
  }
}

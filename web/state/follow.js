// Follows the study with a worker of its own, and gives up on work that nobody wants any more.

import { createWorker, survivingCrash } from '../platform/bridge.js';
import { latestWins } from './latest.js';

/** @import { Study } from '../generated/core.js' */
/** @typedef {import('../platform/bridge.js').WasmWorker<'core'>} CoreWorker */

/** An outdated run may go on for this long after the last edit. Ending it costs the worker its caches. */
export const PATIENCE_MS = 600;

/**
 * Runs `task` for the current study and after each change, the latest change winning.
 * @param {import('./store.js').Store} store
 * @param {object} work
 * @param {(study: Study, worker: CoreWorker) => Promise<void>} work.task
 * @param {(error: unknown) => void} work.onError told only of errors about the current study
 * @param {(busy: boolean) => void} [work.onBusy]
 * @returns a function that asks for another run
 */
export function follow(store, { task, onError, onBusy = () => {} }) {
  const worker = createWorker('core');
  let timer = 0;
  let running = false;

  async function run() {
    clearTimeout(timer);
    running = true;
    const study = store.get();
    await survivingCrash(async () => (study === store.get() ? task(study, worker) : undefined)).catch(
      (error) => study === store.get() && onError(error),
    );
    running = false;
  }

  const request = latestWins(run, onBusy);
  store.subscribe(() => {
    clearTimeout(timer);
    if (running) timer = window.setTimeout(worker.cancel, PATIENCE_MS);
    request();
  });
  return request;
}

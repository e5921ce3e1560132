// Edits from a slider whose every value takes a threshold to check, which is too slow for the main thread.

import { survivingCrash } from '../platform/bridge.js';
import { isMoving } from '../ui/gesture.js';

/** @import { Study } from '../generated/core.js' */

/** Values that follow each other this closely are one slide. */
const SLIDE_MS = 200;

/**
 * A single step by a key is made at once. In a slide, a worker checks each value first, and the latest wins.
 * @param {import('../state/store.js').Store} store
 * @param {import('../state/follow.js').CoreWorker} worker
 */
export function slidingEdits(store, worker) {
  /** @type {((study: Study) => unknown) | undefined} The edit that is not yet made, or refused. */
  let latest;
  let [queue, lastAt] = [Promise.resolve(), -Infinity];

  /** @type {(edit: (study: Study) => unknown, merge: string) => Promise<void>} */
  async function make(edit, merge) {
    while (edit === latest) {
      const before = store.get();
      const draft = structuredClone(before);
      edit(draft);
      const checked = await survivingCrash(() => worker.call('validate', draft)).catch((error) => {
        if (edit !== latest) return undefined;
        latest = undefined;
        throw error;
      });
      if (store.get() !== before) continue;
      if (edit === latest) latest = undefined;
      if (checked) store.adopt(checked, merge);
    }
  }

  return {
    /** Whether the slider is ahead of the study, and so must not be set from it. */
    isAhead: () => latest !== undefined,
    /** @type {(edit: (study: Study) => unknown, merge: string) => unknown} */
    update(edit, merge) {
      const isSlide = isMoving() || latest !== undefined || performance.now() - lastAt < SLIDE_MS;
      lastAt = performance.now();
      if (!isSlide) return store.update(edit, { merge });
      latest = edit;
      const made = queue.then(() => make(edit, merge));
      queue = made.catch(() => {});
      return made;
    },
  };
}

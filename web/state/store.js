// The study, which is the page's only state, and its undo history.

import { validate } from '../generated/core.js';

/** @import { Study } from '../generated/core.js' */
/** @typedef {'edit' | 'open'} Cause */
/** @typedef {ReturnType<typeof createStore>} Store */

const UNDO_STEPS = 200;
/** The history also ends at this many characters, so that huge studies cannot fill the memory. */
const UNDO_CHARACTERS = 8_000_000;

/** @param {Study} initial */
export function createStore(initial) {
  let study = initial;
  let text = JSON.stringify(study);
  /** @type {string[]} */
  const past = [];
  /** @type {string[]} */
  const future = [];
  /** @type {Set<(study: Study, cause: Cause) => void>} */
  const listeners = new Set();
  /** @type {string | undefined} */
  let lastMerge;

  /**
   * @param {string} next
   * @param {Cause} cause
   */
  function publish(next, cause) {
    text = next;
    study = JSON.parse(next);
    for (const listener of [...listeners]) listener(study, cause);
  }

  function remember() {
    past.push(text);
    let characters = past.reduce((sum, step) => sum + step.length, 0);
    while (past.length > UNDO_STEPS || characters > UNDO_CHARACTERS) {
      characters -= past.shift()?.length ?? 0;
    }
  }

  /**
   * @param {Partial<Study>} candidate
   * @param {Cause} cause
   * @param {string} [merge]
   */
  function commit(candidate, cause, merge) {
    const next = JSON.stringify(validate(/** @type {Study} */ (candidate)));
    if (next === text) return;
    if (merge === undefined || merge !== lastMerge) remember();
    lastMerge = merge;
    future.length = 0;
    publish(next, cause);
  }

  /**
   * @param {string[]} from
   * @param {string[]} to
   */
  function travel(from, to) {
    const next = from.pop();
    if (next === undefined) return;
    to.push(text);
    lastMerge = undefined;
    publish(next, 'edit');
  }

  return {
    get: () => study,
    /**
     * Edits a copy of the study. If the result is invalid this throws, and nothing changes.
     * @param {(draft: Study) => unknown} edit
     * @param {{ merge?: string }} [options] successive edits with one `merge` key are one undo step
     */
    update(edit, { merge } = {}) {
      const draft = JSON.parse(text);
      edit(draft);
      commit(draft, 'edit', merge);
    },
    /** @param {Partial<Study>} other a study whose missing fields take their defaults */
    replace: (other) => commit(other, 'open'),
    /** @param {(study: Study, cause: Cause) => void} listener called now, and after each change */
    subscribe(listener) {
      listeners.add(listener);
      listener(study, 'open');
      return () => listeners.delete(listener);
    },
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    canUndo: () => past.length > 0,
    canRedo: () => future.length > 0,
  };
}

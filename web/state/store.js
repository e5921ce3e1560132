// The study, which is the page's only state, and its undo history.

import { validate } from '../generated/core.js';

/** @import { Study } from '../generated/core.js' */
/** @typedef {'edit' | 'open'} Cause */
/** @typedef {{ text: string, cause: Cause }} Step A state to go to, and what lies between it and its neighbour. */
/** @typedef {ReturnType<typeof createStore>} Store */

const UNDO_STEPS = 200;
/** The history also ends at this many characters, so that huge studies cannot fill the memory. */
const UNDO_CHARACTERS = 8_000_000;

/** @param {Study} initial */
export function createStore(initial) {
  let study = initial;
  let text = JSON.stringify(study);
  /** @type {Step[]} */
  const past = [];
  /** @type {Step[]} */
  const future = [];
  /** @type {Set<(study: Study, cause: Cause) => void>} */
  const listeners = new Set();
  /** @type {string | undefined} */
  let lastMerge;
  /** @type {Study | undefined} The draft that gathers the edits made inside `together`. */
  let joint;

  /** @returns {Study} */
  const copy = () => JSON.parse(text);

  /**
   * @param {string} next
   * @param {Cause} cause
   */
  function publish(next, cause) {
    text = next;
    study = JSON.parse(next);
    for (const listener of [...listeners]) listener(study, cause);
  }

  /** @param {Cause} cause */
  function remember(cause) {
    past.push({ text, cause });
    let characters = past.reduce((sum, step) => sum + step.text.length, 0);
    while (past.length > UNDO_STEPS || characters > UNDO_CHARACTERS) {
      characters -= past.shift()?.text.length ?? 0;
    }
  }

  /**
   * @param {Study} checked
   * @param {Cause} cause
   * @param {string} [merge]
   */
  function commit(checked, cause, merge) {
    const next = JSON.stringify(checked);
    if (next === text) return;
    if (merge === undefined || merge !== lastMerge) remember(cause);
    lastMerge = merge;
    future.length = 0;
    publish(next, cause);
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   */
  function travel(from, to) {
    const next = from.pop();
    if (next === undefined) return;
    to.push({ text, cause: next.cause });
    lastMerge = undefined;
    publish(next.text, next.cause);
  }

  /** @param {(study: Study, cause: Cause) => void} listener called now, and after each change */
  function subscribe(listener) {
    listeners.add(listener);
    listener(study, 'open');
    return () => listeners.delete(listener);
  }

  return {
    get: () => study,
    copy,
    /**
     * Edits a copy of the study. If the result is invalid this throws, and nothing changes.
     * @param {(draft: Study) => unknown} edit
     * @param {{ merge?: string }} [options] successive edits with one `merge` key are one undo step
     */
    update(edit, { merge } = {}) {
      const draft = joint ?? copy();
      edit(draft);
      if (!joint) commit(validate(draft), 'edit', merge);
    },
    /**
     * Makes one edit, which is checked once, of all the updates that `work` makes.
     * @param {() => void} work
     */
    together(work) {
      const draft = (joint = copy());
      try {
        work();
      } finally {
        joint = undefined;
      }
      commit(validate(draft), 'edit');
    },
    /** @param {Partial<Study>} other a study whose missing fields take their defaults */
    replace: (other) => commit(validate(/** @type {Study} */ (other)), 'open'),
    /** @type {(checked: Study, merge: string) => void} Like `update`, for an edited study that a worker has checked. */
    adopt: (checked, merge) => commit(checked, 'edit', merge),
    subscribe,
    /**
     * Follows one value of the study, so that a drag does not rewrite the whole page.
     * @template Value
     * @param {(study: Study) => Value} pick
     * @param {(value: Value, cause: Cause) => void} listener called now, when the value changes, and when another study is opened
     */
    select(pick, listener) {
      /** @type {Value} */
      let known;
      subscribe((next, cause) => {
        const value = pick(next);
        if (cause === 'open' || value !== known) listener((known = value), cause);
      });
    },
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    canUndo: () => past.length > 0,
    canRedo: () => future.length > 0,
  };
}

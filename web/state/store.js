// The study, which is the page's only state, and its undo history.

import { validate } from '../generated/core.js';

/** @import { Study } from '../generated/core.js' */
/** @typedef {'edit' | 'open' | 'fork'} Cause A fork is the user's own work, as an edit is, but leaves the study before it in Recent work. */
/** @typedef {{ text: string, cause: Cause, neighbour?: string }} Step A state to go to, what lies between it and its neighbour, and that neighbour. */
/** @typedef {{ text: string, past: Step[], future: Step[] }} Bookmark A study with its undo history. */
/** @typedef {ReturnType<typeof createStore>} Store */

const UNDO_STEPS = 200;
/** The history also ends at this many characters, so that huge studies cannot fill the memory. */
const UNDO_CHARACTERS = 8_000_000;

/** @type {(a: unknown, b: unknown) => boolean} */
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/**
 * The state of a step, with the changes of view that have been made since it was undone.
 * @param {Step} step
 * @param {string} current
 */
function withViewKept({ text, cause, neighbour }, current) {
  if (cause === 'open' || neighbour === undefined || neighbour === current) return text;
  const [study, before, now] = [text, neighbour, current].map((each) => JSON.parse(each));
  for (const key of Object.keys({ ...before.view, ...now.view }))
    if (isSame(study.view[key], before.view[key])) study.view[key] = now.view[key];
  try {
    return JSON.stringify(validate(study));
  } catch {
    // A rival that was added meanwhile may not suit the step's N, K or Pfa.
    return text;
  }
}

/** @param {Study} initial */
export function createStore(initial) {
  let study = initial;
  let text = JSON.stringify(study);
  /** @type {Step[]} */
  let past = [];
  /** @type {Step[]} */
  let future = [];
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
    const keepsRedo = future.length > 0 && cause === 'edit' && isSame({ ...checked, view: 0 }, { ...study, view: 0 });
    if (!keepsRedo) future = [];
    publish(next, cause);
  }

  /**
   * @param {Step[]} from
   * @param {Step[]} to
   */
  function travel(from, to) {
    const next = from.pop();
    if (next === undefined) return;
    const neighbour = withViewKept(next, text);
    to.push({ text, cause: next.cause, neighbour });
    lastMerge = undefined;
    publish(neighbour, next.cause);
  }

  /** @param {(study: Study, cause: Cause) => void} listener called now, and after each change */
  function subscribe(listener) {
    listeners.add(listener);
    listener(study, 'open');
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
    /** @param {Study} other a study that the user has made of this one, in one large step */
    fork: (other) => commit(validate(other), 'fork'),
    /** @returns {Bookmark} */
    bookmark: () => ({ text, past: [...past], future: [...future] }),
    /** @param {Bookmark} bookmark */
    restore(bookmark) {
      ({ past, future } = bookmark);
      lastMerge = undefined;
      publish(bookmark.text, 'open');
    },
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

// The edits of a drag. They enter the study as fast as they can be designed; in between, what is held runs ahead of it.

import { createSignal } from '../state/signal.js';
import { awaitReply, firstInNextFrame, isReplyAwaited, spacing } from './frames.js';
import { attempt } from './notices.js';

/** @import { Study } from '../generated/core.js' */
/** @import { Store } from '../state/store.js' */
/** @typedef {(study: Study) => unknown} Edit */

/** An edit waits no longer than this for a slow design, so that the rest of the page keeps up. */
const LONGEST_WAIT_MS = 200;

/** @type {{ store: Store, edit: Edit, merge: string, isSpaced: boolean, isShown?: boolean } | undefined} The latest, until it is made. */
let waiting;
/** A study, and the same with the waiting edit. That has not been checked, and is only for showing. */
const ahead = createSignal(/** @type {{ of: Study, study: Study } | undefined} */ (undefined));
let isMadeInThisFrame = false;
let [timer, madeAt] = [0, 0];

const mayMake = () =>
  !isReplyAwaited() && !isMadeInThisFrame && (!waiting?.isSpaced || performance.now() - madeAt >= spacing());

function make() {
  const made = waiting;
  clearTimeout(timer);
  [waiting, timer] = [undefined, 0];
  if (!made) return;
  [isMadeInThisFrame, madeAt] = [true, performance.now()];
  firstInNextFrame(nextFrame);
  attempt(() => made.store.update(made.edit, { merge: made.merge }));
  // If it was refused, what is held goes back.
  if (ahead.get()?.of === made.store.get()) ahead.set(undefined);
}

function nextFrame() {
  isMadeInThisFrame = false;
  if (!waiting) return;
  firstInNextFrame(nextFrame);
  if (mayMake()) return make();
  if (waiting.isShown) return;
  waiting.isShown = true;
  const study = waiting.store.copy();
  waiting.edit(study);
  ahead.set({ of: waiting.store.get(), study });
}

let gestures = 0;

/** A name that makes the edits of one gesture one step of undo. */
export const newGesture = () => `gesture ${(gestures += 1)}`;

/**
 * The edits of one drag.
 * @param {Store} store
 * @param {{ isSpaced?: boolean }} [options] whether a slow page takes them further apart, because each costs it a frame
 */
export function handEdits(store, { isSpaced = true } = {}) {
  const merge = newGesture();
  return {
    /** @param {Edit} edit takes the place of any that waits */
    offer(edit) {
      waiting = { store, edit, merge, isSpaced };
      if (mayMake()) return make();
      firstInNextFrame(nextFrame);
      timer ||= window.setTimeout(make, LONGEST_WAIT_MS);
    },
    end: make,
  };
}

/**
 * Holds edits back while a design is under way, and makes the latest when it ends.
 * @template Value
 * @param {Promise<Value>} design
 */
export function designing(design) {
  awaitReply(true);
  return design.finally(() => {
    awaitReply(false);
    if (mayMake()) make();
  });
}

/**
 * The study as the hand has it.
 * @param {Store} store
 */
export function inHand(store) {
  const known = ahead.get();
  return known?.of === store.get() ? known.study : store.get();
}

/** Calls a listener whenever the hand has run ahead of the study. */
export const followHand = ahead.subscribe;

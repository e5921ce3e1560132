// The edits of a drag. What is dragged is drawn at once; the study is updated when the last result has been painted.

import { createSignal } from '../state/signal.js';
import { firstInNextFrame } from './frames.js';
import { setDragged } from './gesture.js';
import { attempt } from './notices.js';

/** @import { Study } from '../generated/core.js' */
/** @import { Store } from '../state/store.js' */
/** @typedef {(study: Study) => unknown} Edit */

/** An edit waits no longer than this for a slow design, so that the rest of the page keeps up. */
const LONGEST_WAIT_MS = 200;

/** @type {{ store: Store, edit: Edit, merge: string } | undefined} The latest edit, until it enters the study. */
let pendingEdit;
/** A study, and the same with the pending edit. That has not been checked, and is only for showing. */
const preview = createSignal(/** @type {{ of: Study, study: Study } | undefined} */ (undefined));
let isDesigning = false;
let [timer, gestures] = [0, 0];

function apply() {
  const made = pendingEdit;
  clearTimeout(timer);
  [pendingEdit, timer] = [undefined, 0];
  if (!made) return;
  attempt(() => made.store.update(made.edit, { merge: made.merge }));
  // If it was refused, what is dragged goes back.
  if (preview.get()?.of === made.store.get()) preview.set(undefined);
}

function applyOrPreview() {
  if (!pendingEdit || !isDesigning) return apply();
  timer ||= window.setTimeout(apply, LONGEST_WAIT_MS);
  const study = pendingEdit.store.copy();
  pendingEdit.edit(study);
  preview.set({ of: pendingEdit.store.get(), study });
}

/** A name that makes the edits of one gesture one step of undo. */
export const newGesture = () => `gesture ${(gestures += 1)}`;

/**
 * Begins a drag on a figure, whose axes hold still until it ends.
 * @param {Store} store
 * @param {import('./figure.js').FigureView} figure
 */
export function startDrag(store, figure) {
  const merge = newGesture();
  setDragged(figure.element);
  figure.followDrag();
  return {
    /** @param {Edit} edit takes the place of the pending one */
    move(edit) {
      pendingEdit = { store, edit, merge };
      firstInNextFrame(applyOrPreview);
    },
    end() {
      apply();
      setDragged();
      figure.followDrag();
    },
  };
}

/**
 * Holds edits back while a design is under way, and applies the latest when it ends.
 * @template Value
 * @param {Promise<Value>} design
 */
export function designing(design) {
  isDesigning = true;
  return design.finally(() => {
    isDesigning = false;
    apply();
  });
}

/** @param {Store} store */
export function withPendingEdit(store) {
  const known = preview.get();
  return known?.of === store.get() ? known.study : store.get();
}

/** Calls a listener whenever there is another pending edit to show. */
export const followPendingEdit = preview.subscribe;

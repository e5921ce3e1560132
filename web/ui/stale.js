// Marks a result that no longer belongs to the study on the screen.

import { isMoving } from './gesture.js';
import { requireApplied } from './unapplied.js';

/** Only a result that lags by more than this is faded. A gesture allows longer, or its results would flicker. */
const LATE_AFTER_MS = { still: 250, moving: 1000 };

/**
 * Sets `aria-busy` at once, and `data-late` if no newer result comes soon.
 * @param {HTMLElement} element
 */
export function staleMarker(element) {
  let timer = 0;
  return {
    /** @param {boolean} stale */
    set(stale) {
      if (element.ariaBusy !== String(stale)) element.ariaBusy = String(stale);
      if (!stale) this.refreshed();
      else
        timer ||= window.setTimeout(() => (element.dataset.late = ''), LATE_AFTER_MS[isMoving() ? 'moving' : 'still']);
    },
    /** A newer result has come, though it may not be the last. */
    refreshed() {
      clearTimeout(timer);
      timer = 0;
      delete element.dataset.late;
    },
  };
}

/**
 * Refuses an export from a part of the page that is out of date.
 * @param {Event} event the click that asks for it
 */
export function requireCurrent({ target }) {
  if (!(target instanceof Element)) return;
  if (target.closest('[aria-busy=true]')) throw new Error('This result is being updated. Export it once it is done.');
  requireApplied();
}

// Gets the workers ready for a gesture, since a first painting takes many times as long as the rest.

import { isGestureTarget, isMoving } from '../ui/stillness.js';

/** A press that comes with the pointer's arrival has been heard by then. */
const PRESS_MS = 15;

/**
 * They get ready when a pointer comes over a plot or a slider. People pass over an embed as they read, so there
 * they wait for a press.
 * @param {object} stage
 * @param {Element} stage.plane over which a point's drag is to be expected
 * @param {() => void} stage.startPainter
 * @param {() => boolean} stage.rehearse makes a drag's call for nothing, and says whether it could
 */
export function expectGestures({ plane, startPainter, rehearse }) {
  /** @type {'unwanted' | 'wanted' | 'begun'} */
  let state = 'unwanted';

  function tryNow() {
    if (state === 'wanted' && !isMoving() && rehearse()) state = 'begun';
  }

  /** @param {PointerEvent} event */
  function expect({ type, target }) {
    if (type === 'pointerover' && document.documentElement.dataset.mode === 'embed') return;
    if (!isGestureTarget(target)) return;
    startPainter();
    if (state === 'begun' || !plane.contains(/** @type {Element} */ (target))) return;
    state = 'wanted';
    // A finger presses as it arrives. Its first drag must not wait for the rehearsal, which then comes after it.
    setTimeout(tryNow, PRESS_MS);
  }

  addEventListener('pointerover', expect);
  addEventListener('pointerdown', expect);
  return { tryNow, hasBegun: () => state === 'begun' };
}

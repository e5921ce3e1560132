// While something is dragged or swept, the page must not shift under it. Changes of layout wait here.

/** @type {Set<unknown>} What is moving now. */
const movers = new Set();
/** @type {Set<() => void>} */
const waiting = new Set();
/** @type {Set<(value?: unknown) => void>} */
const afterDrag = new Set();
const POINTER = 'pointer';

/**
 * @param {unknown} mover
 * @param {boolean} moves
 */
export function setMoving(mover, moves) {
  if (moves) movers.add(mover);
  // The click that follows a release must find things where they were.
  else if (movers.delete(mover)) setTimeout(catchUp);
}

export const isMoving = () => movers.size > 0;

/**
 * Makes a change now or, if something is moving, once it has come to rest.
 * @param {() => void} change
 */
export function whenStill(change) {
  if (movers.size === 0) change();
  else waiting.add(change);
}

/** @returns {Promise<void>} settles once no pointer drags anything */
export async function dragEnded() {
  if (movers.has(POINTER)) await new Promise((resolve) => afterDrag.add(resolve));
}

function catchUp() {
  if (!movers.has(POINTER)) {
    afterDrag.forEach((resume) => resume());
    afterDrag.clear();
  }
  const changes = [...waiting];
  waiting.clear();
  changes.forEach(whenStill);
}

/** @param {EventTarget | null} target */
export const isGestureTarget = (target) => target instanceof Element && target.matches('.plot *, [type=range]');

/** @param {PointerEvent} press */
function onPress({ target, button }) {
  setMoving(POINTER, button === 0 && isGestureTarget(target));
}

addEventListener('pointerdown', onPress, { capture: true });
for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => setMoving(POINTER, false));

// What the user is moving. The page must not shift under it, so changes of layout wait here.

const gesture = {
  /** Whether a pointer is down on a plot or a slider. */
  isPressed: false,
  /** @type {Element | undefined} The figure on which it drags a point, a limit or a zone. */
  dragged: undefined,
  /** @type {Set<Element>} The sliders and sweep buttons that are moving the clusters. */
  sweepers: new Set(),
};

/** @type {Set<() => void>} */
const waiting = new Set();
/** @type {((value?: unknown) => void)[]} */
const afterRelease = [];

export const isSweeping = () => gesture.sweepers.size > 0;
export const isMoving = () => gesture.isPressed || isSweeping();
/** @param {Element} figure */
export const isDragged = (figure) => gesture.dragged === figure;

/** @param {Element} [figure] */
export const setDragged = (figure) => void (gesture.dragged = figure);

/** @type {(sweeper: Element, sweeps: boolean) => void} */
export function setSweeping(sweeper, sweeps) {
  if (sweeps) gesture.sweepers.add(sweeper);
  else if (gesture.sweepers.delete(sweeper)) setTimeout(catchUp);
  document.documentElement.toggleAttribute('data-sweeping', isSweeping());
}

/** @param {boolean} isPressed */
function setPressed(isPressed) {
  gesture.isPressed = isPressed;
  // The click that follows a release must find things where they were.
  if (!isPressed) setTimeout(catchUp);
}

/** @param {() => void} change is made now or, if something is moving, once that has come to rest */
export function whenStill(change) {
  if (isMoving()) waiting.add(change);
  else change();
}

/** @returns {Promise<void>} settles once no pointer drags anything */
export async function dragEnded() {
  if (gesture.isPressed) await new Promise((resolve) => afterRelease.push(resolve));
}

function catchUp() {
  if (!gesture.isPressed) afterRelease.splice(0).forEach((resume) => resume());
  const changes = [...waiting];
  waiting.clear();
  changes.forEach(whenStill);
}

addEventListener(
  'pointerdown',
  ({ target, button }) => setPressed(!button && target instanceof Element && target.matches('.plot *, [type=range]')),
  { capture: true },
);
for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => setPressed(false));

// The height that the plots leave to the verdict. Each change of it moves the axes, so it waits while something
// is dragged or swept, and the edits of one study only ever make it grow.

import { byId } from '../ui/dom.js';
import { whenStill } from '../ui/gesture.js';

/** The room shrinks once this much of it is empty: more than a line of type, and less than a warning. */
const SPARE_PX = 30;
/** The border of the card round the verdict. */
const BORDER_PX = 2;

/** @param {import('../state/store.js').Store} store */
export function fitVerdictRoom(store) {
  const [room, verdict] = [byId('verdict-room'), byId('verdict')];
  let [needed, given, width] = [0, 0, 0];
  let mayShrink = true;

  function fit() {
    if (needed <= given && (!mayShrink || given - needed < SPARE_PX)) return;
    given = needed;
    room.style.setProperty('--needed', `${given}px`);
    room.toggleAttribute('data-warning', verdict.querySelector('.message') !== null);
  }

  store.subscribe((_, cause) => (mayShrink = cause === 'open'));
  const flags = ['data-mode', 'data-controls', 'data-dock', 'data-tab', 'data-step'];
  new MutationObserver(() => (mayShrink = true)).observe(document.documentElement, { attributeFilter: flags });
  new ResizeObserver(([{ borderBoxSize }]) => {
    const [{ blockSize, inlineSize }] = borderBoxSize;
    mayShrink ||= inlineSize !== width;
    [needed, width] = [blockSize && Math.ceil(blockSize) + BORDER_PX, inlineSize];
    whenStill(fit);
  }).observe(verdict);
}

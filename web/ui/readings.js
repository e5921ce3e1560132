// The values under the pointer, in a small card that follows it.

import { h, refill, setHidden } from './dom.js';
import { formatNumber } from './format.js';
import { inNextFrame } from './frames.js';

const OFFSET_PX = 14;
/** The card appears once the pointer has rested this long. One that only passes would keep a slow page laying it out. */
const REST_MS = 60;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {(pointer: PointerEvent) => { x: number, y: number, left: number, top: number, inside: boolean } | undefined} locate
 * @param {(x: number, y: number) => import('../generated/core.js').Reading[]} read
 * @param {(value: number) => string} format
 * @returns a function that hides the card, for when its values no longer hold
 */
export function showReadings(canvas, locate, read, format) {
  const card = h('div', { class: 'readings', 'aria-hidden': 'true', hidden: true });
  canvas.after(card);

  /** @type {PointerEvent | undefined} */
  let pointer;
  let timer = 0;

  function show() {
    const place = pointer && locate(pointer);
    const readings = place?.inside && pointer?.buttons === 0 ? read(place.x, place.y) : [];
    const { clientWidth, clientHeight } = canvas;
    setHidden(card, readings.length === 0);
    if (!place || card.hidden) return;
    const position = h('span', { class: 'position' }, `at ${formatNumber(place.x, 4)}, ${formatNumber(place.y, 3)}`);
    refill(
      card,
      position,
      readings.flatMap(({ label, value }) => [h('span', {}, label), h('span', {}, format(value))]),
    );
    // A percentage here is of the card's own size, which then need not be measured.
    const left = place.left > clientWidth / 2 ? `${place.left - OFFSET_PX}px - 100%` : `${place.left + OFFSET_PX}px`;
    card.style.translate = `max(0px, ${left}) min(${place.top + OFFSET_PX}px, ${clientHeight}px - 100%)`;
  }

  canvas.addEventListener('pointermove', (event) => {
    pointer = event;
    clearTimeout(timer);
    if (card.hidden) timer = window.setTimeout(show, REST_MS);
    else inNextFrame(show);
  });
  const hide = () => setHidden(card, true);
  for (const type of ['pointerleave', 'pointerdown'])
    canvas.addEventListener(type, () => {
      pointer = undefined;
      hide();
    });
  return hide;
}

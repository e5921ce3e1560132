// The values under the pointer, in a small card that follows it.

import { fill, h, setHidden } from './dom.js';
import { formatNumber } from './format.js';

const OFFSET_PX = 14;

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

  canvas.addEventListener('pointermove', (event) => {
    const place = locate(event);
    const readings = place?.inside && event.buttons === 0 ? read(place.x, place.y) : [];
    setHidden(card, readings.length === 0);
    if (!place || card.hidden) return;
    const position = h('span', { class: 'position' }, `at ${formatNumber(place.x, 4)}, ${formatNumber(place.y, 3)}`);
    fill(
      card,
      position,
      readings.flatMap(({ label, value }) => [h('span', {}, label), h('span', {}, format(value))]),
    );
    const left =
      place.left > canvas.clientWidth / 2 ? place.left - card.offsetWidth - OFFSET_PX : place.left + OFFSET_PX;
    card.style.left = `${Math.max(0, left)}px`;
    card.style.top = `${Math.min(place.top + OFFSET_PX, canvas.clientHeight - card.offsetHeight)}px`;
  });
  const hide = () => setHidden(card, true);
  for (const type of ['pointerleave', 'pointerdown']) canvas.addEventListener(type, hide);
  return hide;
}

// Handles over a figure: real buttons that move by mouse, touch or keyboard.

import { button, h, resizeList } from '../ui/dom.js';
import { attempt } from '../ui/notices.js';

/** @typedef {{ x: number, y: number, label: string, class?: string }} Mark */

/**
 * @typedef {object} Editor
 * @property {string} noun what a handle stands for
 * @property {() => Mark[]} marks
 * @property {(index: number, x: number, y: number, merge: string) => void} move `merge` names the gesture, for undo
 * @property {(index: number) => void} addAfter
 * @property {(index: number) => void} remove
 * @property {(dragging: boolean) => void} [onDrag]
 */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** An arrow key moves a handle by this part of the axis, and five times as far with Shift. */
const KEY_STEP = 0.01;
/** A press that moves less than this is a click, and changes nothing. */
const DRAG_THRESHOLD_PX = 2;

let gestures = 0;

/**
 * @param {number} value
 * @param {{ min: number, max: number }} range
 */
export const clamp = (value, { min, max }) => Math.min(Math.max(value, min), max);

/**
 * @param {import('../ui/figure.js').FigureView} figure
 * @param {Editor} editor
 * @returns a function that brings the handles up to date
 */
export function mountHandles(figure, editor) {
  /** @type {{ element: HTMLButtonElement, shown: string }[]} */
  const handles = [];
  const layer = h('div');
  const focused = () => handles.findIndex(({ element }) => element === document.activeElement);

  /** @param {number} index */
  function remove(index) {
    attempt(() => editor.remove(index));
    handles[Math.min(index, handles.length - 1)]?.element.focus({ preventScroll: true });
  }

  // For fingers, which have no Delete key. Pressing it must not take the focus from the handle.
  const deleteButton = button(`Delete ${editor.noun}`, () => remove(focused()), {
    class: 'chip delete-handle',
    tabindex: -1,
    onpointerdown: (/** @type {Event} */ event) => event.preventDefault(),
  });
  layer.className = 'handles';
  figure.plot.append(layer, deleteButton);

  /**
   * @param {HTMLElement} element
   * @param {number} index
   * @param {PointerEvent} press
   */
  function drag(element, index, press) {
    if (press.button !== 0) return;
    const box = element.getBoundingClientRect();
    const grip = { x: press.clientX - box.left - box.width / 2, y: press.clientY - box.top - box.height / 2 };
    const merge = `drag ${(gestures += 1)}`;
    const listening = new AbortController();
    let moved = false;

    /** @param {PointerEvent} event */
    const move = ({ clientX, clientY }) => {
      moved ||= Math.hypot(clientX - press.clientX, clientY - press.clientY) > DRAG_THRESHOLD_PX;
      const place = figure.locate({ clientX: clientX - grip.x, clientY: clientY - grip.y });
      const frame = figure.frame();
      if (!moved || !place || !frame) return;
      editor.onDrag?.(true);
      attempt(() => editor.move(index, clamp(place.x, frame.x), clamp(place.y, frame.y), merge));
    };
    const release = () => {
      listening.abort();
      if (moved) editor.onDrag?.(false);
    };
    element.focus({ preventScroll: true });
    element.setPointerCapture(press.pointerId);
    element.addEventListener('pointermove', move, { signal: listening.signal });
    // On the window, which hears of the end even if an undo has removed the handle.
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, release, { signal: listening.signal });
  }

  /**
   * @param {number} index
   * @param {KeyboardEvent} event
   */
  function pressKey(index, event) {
    const arrow = ARROWS[event.key];
    const [mark, frame] = [editor.marks()[index], figure.frame()];
    if (event.ctrlKey || event.metaKey || event.altKey || !mark || !frame) return;
    if (arrow) {
      const step = event.shiftKey ? 5 * KEY_STEP : KEY_STEP;
      const x = mark.x + arrow[0] * step * (frame.x.max - frame.x.min);
      const y = mark.y + arrow[1] * step * (frame.y.max - frame.y.min);
      attempt(() => editor.move(index, x, y, `keys ${gestures}`));
    } else if (event.key === 'Delete' || event.key === 'Backspace') remove(index);
    else if (event.key === '+' || event.key === 'Insert') attempt(() => editor.addAfter(index));
    else return;
    event.preventDefault();
  }

  /** @param {number} index */
  function createHandle(index) {
    const element = h('button', {
      type: 'button',
      'aria-description': 'Arrow keys move it, plus adds another, and Delete removes it.',
      onkeydown: (/** @type {KeyboardEvent} */ event) => pressKey(index, event),
      ondblclick: () => remove(index),
      onfocus: () => (gestures += 1),
    });
    element.addEventListener('pointerdown', (event) => drag(element, index, event));
    return { element, shown: '' };
  }

  function update() {
    const frame = figure.frame();
    const marks = frame ? editor.marks() : [];
    resizeList(layer, handles, marks.length, createHandle);
    if (!frame) return;
    marks.forEach((mark, index) => {
      const [x, y] = [clamp(mark.x, frame.x), clamp(mark.y, frame.y)];
      const [left, top] = figure.toPixel(x, y);
      const [{ element, shown }, state] = [handles[index], JSON.stringify([mark, left, top])];
      if (state === shown) return;
      handles[index].shown = state;
      element.className = `handle ${mark.class ?? ''}`;
      element.classList.toggle('outside', x !== mark.x || y !== mark.y);
      element.setAttribute('aria-label', mark.label);
      element.style.transform = `translate(${left}px, ${top}px)`;
    });
  }

  for (const type of ['drawn', 'cleared']) figure.element.addEventListener(type, update);
  return update;
}

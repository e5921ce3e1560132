// Zooming and panning a figure by wheel, drag, pinch and keyboard. The page still scrolls past it.

import { h, setHidden } from './dom.js';
import { firstInNextFrame } from './frames.js';

/** @import { Frame, Gesture } from '../generated/core.js' */
/** @typedef {[left: number, top: number]} Pixel */

/**
 * What a drag does in place of a pan.
 * @typedef {{ move: (event: PointerEvent) => void, end: () => void }} Drag
 */

/**
 * @typedef {object} Zoomable
 * @property {() => Frame | undefined} frame
 * @property {(gesture: Gesture) => void} apply
 * @property {() => void} finish the gesture is over
 * @property {() => void} reset
 * @property {(press: PointerEvent) => Drag | undefined} claim
 */

/** A press that moves less than this is a click. A finger is less steady than a mouse. */
const CLICK_PX = { mouse: 4, other: 9 };
/** A trackpad's pinch reports a few units at a time, and one notch of a wheel about 100, which counts as this. */
const MOST_WHEEL = 25;
const WHEEL_PER_E_FOLD = 100;
const KEY_ZOOM = 1.25;
/** An arrow key pans by this part of the axis. */
const KEY_PAN = 0.1;
const HINT_MS = 1500;

/** @type {Record<string, Pixel>} */
const KEY_SLIDES = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** @type {Record<string, number>} */
const KEY_FACTORS = { '+': KEY_ZOOM, '=': KEY_ZOOM, '-': 1 / KEY_ZOOM };

/** The hint is for learning from, and stops after this many. */
let hintsLeft = 5;

/**
 * Whether a wheel over an element has nothing else to move. A page that embeds this one might.
 * @param {Element} element
 */
const isPageStill = (element) =>
  window.top === window &&
  [document.documentElement, element.closest('main, .panel-body'), element.closest('#panels')].every(
    (holder) => !holder || holder.scrollHeight <= holder.clientHeight,
  );

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Zoomable} figure
 */
export function mountZoom(canvas, figure) {
  canvas.tabIndex = 0;
  canvas.setAttribute('aria-description', 'Plus and minus zoom, the arrow keys pan, and 0 resets the axes.');

  /** @type {(event: MouseEvent) => Pixel} */
  const pixelOf = ({ clientX, clientY }) => {
    const box = canvas.getBoundingClientRect();
    return [clientX - box.left, clientY - box.top];
  };

  /**
   * A gesture that starts beside an axis moves that axis alone.
   * @param {Pixel} start
   * @param {Pixel} about
   * @param {number} factor
   * @param {Pixel} by
   */
  function apply([left, top], about, factor, by) {
    const frame = figure.frame();
    if (!frame) return;
    const [onlyY, onlyX] = [left < frame.left, top > frame.top + frame.height + (frame.panels?.at(-1)?.[1] ?? 0)];
    const [x, y] = [onlyX || !onlyY, onlyY || !onlyX];
    figure.apply({ about, factor: [x ? factor : 1, y ? factor : 1], by: [x ? by[0] : 0, y ? by[1] : 0] });
  }

  followWheel(canvas, (event, factor, by) => {
    const about = pixelOf(event);
    apply(about, about, factor, by);
  });
  followPointers(canvas, figure, pixelOf, apply);

  canvas.addEventListener('keydown', (event) => {
    const [frame, slide, factor] = [figure.frame(), KEY_SLIDES[event.key], KEY_FACTORS[event.key]];
    if (!frame || event.ctrlKey || event.metaKey || event.altKey) return;
    /** @type {Pixel} */
    const middle = [frame.left + frame.width / 2, frame.top + frame.height / 2];
    if (slide) apply(middle, middle, 1, [slide[0] * KEY_PAN * frame.width, slide[1] * KEY_PAN * frame.height]);
    else if (factor) apply(middle, middle, factor, [0, 0]);
    else if (event.key === '0') figure.reset();
    else return;
    figure.finish();
    event.preventDefault();
  });
}

/**
 * The wheel is the page's, unless Ctrl is held, as a trackpad's pinch also reports, or the plot
 * has been pressed since the pointer came over it.
 * @param {HTMLCanvasElement} canvas
 * @param {(event: WheelEvent, factor: number, by: Pixel) => void} turn
 */
function followWheel(canvas, turn) {
  const plot = canvas.parentElement ?? canvas;
  const hint = h('span', { class: 'badge zoom-hint', hidden: true }, 'Hold Ctrl or ⌘ to zoom');
  plot.append(hint);
  let isPressed = false;
  canvas.addEventListener('pointerdown', () => (isPressed = true));
  plot.addEventListener('pointerleave', () => (isPressed = false));

  /** @type {{ event: WheelEvent, zoom: number, slide: number } | undefined} The turns since the last frame, added up. */
  let turns;
  function turnAll() {
    if (turns) turn(turns.event, Math.exp(turns.zoom), [turns.slide, 0]);
    turns = undefined;
  }

  /** @param {WheelEvent} event */
  function onWheel(event) {
    if (canvas.hidden) return;
    if (event.ctrlKey || event.metaKey || isPressed || isPageStill(plot)) {
      event.preventDefault();
      setHidden(hint, true);
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : MOST_WHEEL;
      const amount = Math.min(Math.max(unit * event.deltaY, -MOST_WHEEL), MOST_WHEEL);
      turns = { zoom: 0, slide: 0, ...turns, event };
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) turns.slide -= unit * event.deltaX;
      else turns.zoom -= amount / WHEEL_PER_E_FOLD;
      firstInNextFrame(turnAll);
    } else if (hint.hidden && hintsLeft > 0) {
      hintsLeft -= 1;
      hint.hidden = false;
      setTimeout(() => (hint.hidden = true), HINT_MS);
    }
  }
  plot.addEventListener('wheel', onWheel, { passive: false });
}

/**
 * One pointer pans, unless the figure claims its drag, and two pinch. One finger that sets off
 * up or down scrolls the page, by the canvas's `touch-action`.
 * @param {HTMLCanvasElement} canvas
 * @param {Zoomable} figure
 * @param {(event: MouseEvent) => Pixel} pixelOf
 * @param {(start: Pixel, about: Pixel, factor: number, by: Pixel) => void} apply
 */
function followPointers(canvas, figure, pixelOf, apply) {
  /** @type {Map<number, Pixel>} */
  const pointers = new Map();
  /** @type {PointerEvent | undefined} */
  let press;
  /** @type {Drag | undefined} */
  let claimed;
  let moved = false;

  /** The middle of the pointers, and how far apart they are. */
  function grip() {
    const [first = [0, 0], second = first] = pointers.values();
    /** @type {Pixel} */
    const middle = [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2];
    return { middle, spread: Math.hypot(first[0] - second[0], first[1] - second[1]) };
  }

  function endClaim() {
    claimed?.end();
    claimed = undefined;
  }

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    if (event.isPrimary) {
      pointers.clear();
      press = event;
    }
    moved = !event.isPrimary;
    endClaim();
    pointers.set(event.pointerId, pixelOf(event));
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointermove', (event) => {
    if (!press || !pointers.has(event.pointerId)) return;
    if (!moved) {
      const distance = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
      if (distance < (event.pointerType === 'mouse' ? CLICK_PX.mouse : CLICK_PX.other)) return;
      moved = true;
      claimed = figure.claim(press);
    }
    const before = grip();
    pointers.set(event.pointerId, pixelOf(event));
    if (claimed) return claimed.move(event);
    const { middle, spread } = grip();
    const factor = before.spread > 0 && spread > 0 ? spread / before.spread : 1;
    apply(pixelOf(press), before.middle, factor, [middle[0] - before.middle[0], middle[1] - before.middle[1]]);
  });
  for (const type of /** @type {const} */ (['pointerup', 'pointercancel'])) {
    canvas.addEventListener(type, (event) => {
      if (!pointers.delete(event.pointerId) || pointers.size > 0) return;
      endClaim();
      figure.finish();
    });
  }
  // Two fingers that move up or down together would otherwise scroll.
  canvas.addEventListener('touchmove', (event) => event.targetTouches.length > 1 && event.preventDefault(), {
    passive: false,
  });
  // The end of a drag is no click.
  canvas.addEventListener('click', (event) => moved && event.stopImmediatePropagation(), { capture: true });
}

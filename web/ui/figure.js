// A chart on a canvas, with its heading, zoom, hover readings and menus.

import { Picture } from '../generated/core.js';
import { axesMenu } from './axes-menu.js';
import { axesChoice, isAutomatic, passingAxes } from './axes.js';
import { button, h, setHidden, uniqueId } from './dom.js';
import { errorBox } from './errors.js';
import { exportMenu } from './figure-export.js';
import { formatNumber } from './format.js';
import { isDragged } from './gesture.js';
import { showReadings } from './readings.js';
import { staleMarker } from './stale.js';
import { createSurface } from './surface.js';
import { mountZoom } from './zoom.js';

/** @import { Chart, ChosenAxes, Frame } from '../generated/core.js' */
/** @typedef {ReturnType<typeof createFigure>} FigureView */

/**
 * @param {object} options
 * @param {string} options.name the stem of exported files
 * @param {string | HTMLElement} options.title
 * @param {HTMLElement[]} [options.actions] controls beside the title
 * @param {HTMLElement[]} [options.options] settings for its menu, above those of the axes
 * @param {import('./axes.js').AxesStorage} [options.axes] where the user's axes are kept
 * @param {boolean} [options.hasCurve] whether a drag on it moves the drawn curve
 * @param {() => object} [options.describe] the detail of the `drawn` event: what is on the canvas
 * @param {(value: number) => string} [options.formatReading]
 */
export function createFigure({
  name,
  title,
  actions = [],
  options = [],
  axes = passingAxes(),
  hasCurve = false,
  describe = () => ({}),
  formatReading = (value) => formatNumber(value, 3),
}) {
  /** @type {Picture | undefined} */
  let picture;
  let chartTitle = '';
  /** @type {ChosenAxes | undefined} The axes, while a drag or a sweep holds them still. */
  let held;
  let isHeldForSweep = false;
  /** @type {import('./zoom.js').Zoomable['claim']} */
  let claim = () => undefined;

  const error = errorBox();
  const canvas = h('canvas', { role: 'img', 'aria-label': 'No plot yet' });
  const plot = h('div', { class: 'plot' }, canvas, h('span', { class: 'badge updating' }, 'Updating…'), error.element);
  const heading = typeof title === 'string' ? h('span', {}, title) : title;
  heading.id ||= uniqueId();
  const element = h('figure', { 'data-figure': name, 'aria-labelledby': heading.id });
  const exports = exportMenu({ picture: () => picture, name: () => element.dataset.figure ?? name });
  const reset = button('Reset axes', () => resetAxes(), { hidden: true });
  const choice = axesChoice(axes, () => chartTitle, applyAxes);
  const frameOnShow = () => (picture ? surface.frame() : undefined);
  const limits = axesMenu(
    element,
    {
      frame: frameOnShow,
      chosen: choice.get,
      choose(chosen) {
        picture?.chooseAxes(chosen);
        choice.set(chosen);
      },
    },
    options,
  );
  const chips = h('div', { class: 'row nowrap plot-chips' }, reset);
  plot.append(chips);
  element.append(h('div', { class: 'figure-head' }, heading, actions, limits, exports), plot);
  const stale = staleMarker(element);
  const isCurveDragged = () => hasCurve && isDragged(element);
  const surface = createSurface(canvas, {
    name,
    picture: () => picture,
    isCurveDragged,
    describe,
    onDrawn(detail) {
      canvas.hidden = false;
      element.dispatchEvent(new CustomEvent('drawn', { bubbles: true, detail }));
    },
    onError: error.show,
  });

  function applyAxes() {
    if (!picture) return;
    picture.chooseAxes(held ?? choice.get());
    setHidden(reset, isAutomatic(choice.get()));
    surface.redraw();
  }

  /** The axes stay as they are while something moves across them. */
  function updateHold() {
    const frame = isHeldForSweep || isDragged(element) ? surface.frame() : undefined;
    if (Boolean(frame) === Boolean(held)) return;
    /** @type {(axis: Frame['x']) => import('../generated/core.js').ChosenAxis} */
    const fixed = ({ min, max, scale }) => ({ range: [min, max], log: scale === 'log' });
    held = frame && { x: fixed(frame.x), y: fixed(frame.y) };
    applyAxes();
  }

  /** @param {boolean} isHeld This hold gives way to a zoom. */
  function holdForSweep(isHeld) {
    isHeldForSweep = isHeld;
    updateHold();
  }

  function resetAxes() {
    if (document.activeElement === reset) canvas.focus({ preventScroll: true });
    choice.set({});
  }

  /** @param {Picture} [next] */
  function swap(next) {
    picture?.free();
    picture = next;
    hideReadings();
    stale.refreshed();
  }

  function clear() {
    swap();
    surface.clear();
    canvas.hidden = reset.hidden = true;
    error.clear();
    element.dispatchEvent(new Event('cleared'));
  }

  /**
   * Where a pointer is, in the chart's own coordinates.
   * @param {{ clientX: number, clientY: number }} pointer
   */
  function locate({ clientX, clientY }) {
    const frame = frameOnShow();
    if (!frame) return undefined;
    const box = plot.getBoundingClientRect();
    const [left, top] = [clientX - box.left, clientY - box.top];
    const { left: x0, top: y0, width, height, panels = [] } = frame;
    const inside = [[0, 0], ...panels].some(
      ([right, down]) =>
        left >= x0 + right && left <= x0 + right + width && top >= y0 + down && top <= y0 + down + height,
    );
    const [x = 0, y = 0] = surface.toData(left, top);
    return { x, y, left, top, inside };
  }

  new ResizeObserver(() => surface.resize({ width: plot.clientWidth, height: plot.clientHeight })).observe(plot);
  element.addEventListener('restyle', surface.repaint);
  mountZoom(canvas, {
    frame: frameOnShow,
    apply(gesture) {
      hideReadings();
      holdForSweep(false);
      if (!held) choice.step(surface.zoom(gesture, choice.get()));
    },
    finish: choice.store,
    reset: resetAxes,
    claim: (press) => claim(press),
  });
  const hideReadings = showReadings(
    canvas,
    locate,
    (x, y) => (element.ariaBusy === 'true' ? [] : (picture?.readings(x, y) ?? [])),
    formatReading,
  );

  return {
    element,
    /** The box that holds the canvas, for things that lie over it. */
    plot,
    /** The row of small buttons in its corner. */
    chips,
    canvas,
    locate,
    toPixel: surface.toPixel,
    toData: surface.toData,
    holdForSweep,
    /** Told when a drag on this figure begins or ends. */
    followDrag() {
      updateHold();
      surface.repaint();
      surface.invalidate();
    },
    isDragged: () => isDragged(element),
    /** @param {typeof claim} claimer may take a drag on the canvas, which then does not pan */
    claimDrags: (claimer) => (claim = claimer),
    isCurveDragged,
    overCurves: surface.overCurves,
    redraw: surface.redraw,
    repaint: surface.repaint,
    picture: () => picture,
    /** The data area and the axes, as last drawn. */
    frame: frameOnShow,
    /**
     * @param {Chart | Uint8Array} chart
     * @param {(picture: Picture) => unknown} [amend] changes it before it is shown
     */
    show(chart, amend) {
      const next = chart instanceof Uint8Array ? Picture.unpack(chart) : new Picture(chart);
      amend?.(next);
      swap(next);
      canvas.setAttribute('aria-label', next.caption());
      error.clear();
      chartTitle = next.title();
      applyAxes();
    },
    /** @param {unknown} problem shown in place of the chart */
    fail(problem) {
      clear();
      error.show(problem);
    },
    clear,
    setStale: stale.set,
  };
}

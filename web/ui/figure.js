// A chart on a canvas, with its heading, zoom, hover readings and menus.

import { Picture } from '../generated/core.js';
import { axesMenu } from './axes-menu.js';
import { axesChoice, isAutomatic, passingAxes } from './axes.js';
import { button, h, setHidden, uniqueId } from './dom.js';
import { errorBox } from './errors.js';
import { exportMenu } from './figure-export.js';
import { formatNumber } from './format.js';
import { showReadings } from './readings.js';
import { staleMarker } from './stale.js';
import { createSurface } from './surface.js';
import { mountZoom } from './zoom.js';

/** @import { Chart, ChosenAxes, Frame } from '../generated/core.js' */
/** @typedef {ReturnType<typeof createFigure>} FigureView */
/** @typedef {{ figure: string, style: import('./surface.js').SizedStyle, axes: ChosenAxes }} PaintingOrder */
/** @typedef {{ order: PaintingOrder, painting: import('../platform/painting.js').Painting }} Painted */

/**
 * @param {object} options
 * @param {string} options.name the stem of exported files
 * @param {string | HTMLElement} options.title
 * @param {HTMLElement[]} [options.actions] controls beside the title
 * @param {import('./axes.js').AxesStorage} [options.axes] where the user's axes are kept
 * @param {boolean} [options.hasCurve] whether a drag on it moves the drawn curve
 * @param {() => object} [options.describe] the detail of the `drawn` event: what is on the canvas
 * @param {(value: number) => string} [options.formatReading]
 */
export function createFigure({
  name,
  title,
  actions = [],
  axes = passingAxes(),
  hasCurve = false,
  describe = () => ({}),
  formatReading = (value) => formatNumber(value, 3),
}) {
  /** @type {Picture | undefined} */
  let picture;
  let chartTitle = '';
  /** @type {ChosenAxes | undefined} The axes, while a drag holds them still. */
  let held;
  /** @type {Set<string>} What holds them. */
  const holders = new Set();
  /** @type {import('./zoom.js').Zoomable['claim']} */
  let claim = () => undefined;

  const error = errorBox();
  const canvas = h('canvas', { role: 'img', 'aria-label': 'No plot yet' });
  const plot = h('div', { class: 'plot' }, canvas, h('span', { class: 'badge updating' }, 'Updating…'), error.element);
  const heading = typeof title === 'string' ? h('span', {}, title) : title;
  heading.id ||= uniqueId();
  const element = h('figure', { 'data-figure': name, 'aria-labelledby': heading.id });
  const exports = exportMenu({ picture: () => picture, name: () => element.dataset.figure ?? name });
  const reset = button('Reset axes', () => resetAxes(), { class: 'chip', hidden: true });
  const choice = axesChoice(
    axes,
    () => chartTitle,
    () => applyAxes(),
  );
  const frameOnShow = () => (picture ? surface.frame() : undefined);
  const limits = axesMenu(element, {
    frame: frameOnShow,
    chosen: choice.get,
    choose(chosen) {
      picture?.chooseAxes(chosen);
      choice.set(chosen);
    },
  });
  const chips = h('div', { class: 'row nowrap plot-chips' }, reset);
  plot.append(chips);
  element.append(h('div', { class: 'figure-head' }, heading, actions, limits, exports), plot);
  const stale = staleMarker(element);
  const surface = createSurface(canvas, {
    name,
    picture: () => picture,
    hasCurve,
    isLifted: () => hasCurve && holders.has('drag'),
    describe,
    onDrawn(detail) {
      canvas.hidden = false;
      element.dispatchEvent(new CustomEvent('drawn', { bubbles: true, detail }));
    },
    onError: error.show,
  });

  /** How a worker would paint the next chart, unless the figure is out of sight. */
  function order() {
    const style = surface.style();
    return style.width > 0 ? { figure: name, style, axes: held ?? choice.get() } : undefined;
  }

  /** @param {Painted} [painted] serves if nothing has changed since it was ordered */
  function applyAxes(painted) {
    if (!picture) return;
    picture.chooseAxes(held ?? choice.get());
    setHidden(reset, isAutomatic(choice.get()));
    if (painted && JSON.stringify(painted.order) === JSON.stringify(order()))
      return surface.take(painted.painting, painted.order.style);
    surface.redraw();
  }

  /**
   * @param {boolean} isHeld whether the axes must stay as they are, because something moves across them
   * @param {'drag' | 'sweep'} [holder] the hold of a sweep gives way to a zoom
   */
  function holdAxes(isHeld, holder = 'drag') {
    if (isHeld) holders.add(holder);
    else holders.delete(holder);
    if (holders.size > 0 === Boolean(held)) return holder === 'drag' && surface.redraw();
    const frame = surface.zoomedFrame();
    /** @type {(axis: Frame['x']) => import('../generated/core.js').ChosenAxis} */
    const fixed = ({ min, max, scale }) => ({ range: [min, max], log: scale === 'log' });
    held = holders.size > 0 && frame ? { x: fixed(frame.x), y: fixed(frame.y) } : undefined;
    applyAxes();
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
    surface.forget();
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
      holdAxes(false, 'sweep');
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
    holdAxes,
    hasCurve,
    /** Whether a drag holds the axes. */
    isHeld: () => holders.has('drag'),
    /** @param {typeof claim} claimer may take a drag on the canvas, which then does not pan */
    claimDrags: (claimer) => (claim = claimer),
    expectGesture: surface.expectGesture,
    hasLiftedCurves: surface.hasLiftedCurves,
    isStretched: surface.isStretched,
    overCurves: surface.overCurves,
    redrawCurve: surface.redrawCurve,
    repaint: surface.repaint,
    picture: () => picture,
    /** The data area and the axes, as last drawn. */
    frame: frameOnShow,
    order,
    /**
     * @param {Chart | Uint8Array} chart
     * @param {Painted} [painted]
     */
    show(chart, painted) {
      const next = chart instanceof Uint8Array ? Picture.unpack(chart) : new Picture(chart);
      swap(next);
      canvas.setAttribute('aria-label', next.caption());
      error.clear();
      chartTitle = next.title();
      applyAxes(painted);
    },
    /** @param {unknown} problem shown in place of the chart */
    fail(problem) {
      clear();
      error.show(problem);
    },
    clear,
    /** @param {boolean} isStale */
    setStale: (isStale) => stale.set(isStale),
  };
}

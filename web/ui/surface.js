// A figure's canvas, and how a picture gets onto it.
//
// At first the page draws it. From the first gesture on the painter does, and the page only copies each painting. Between
// paintings a layer over the canvas follows the hand: the curves that a drag moves, and the stretched data area in a zoom.

import { Display } from '../generated/core.js';
import { plotLook } from './appearance.js';
import { h } from './dom.js';
import { inNextFrame, spacing } from './frames.js';
import { askPainter, hasPainter } from './painter.js';
import { isMoving } from './stillness.js';
import { stretchLayer } from './stretch.js';

/** @import { ChosenAxes, Frame, Gesture, Picture, Style } from '../generated/core.js' */
/** @import { Painting } from '../platform/painting.js' */
/** @typedef {Style & { width: number, height: number }} SizedStyle */
/** @typedef {Painting & { style: SizedStyle, isLifted: boolean, description?: object, steps: number }} Received */

/** A gesture waits this long for its first painting. Until that comes, the page then draws for itself. */
const PATIENCE_MS = 300;
/** A change of height by less than this share can wait for the painter. Any other change of size is drawn at once. */
const NEAR = 0.15;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {object} figure
 * @param {string} figure.name
 * @param {() => Picture | undefined} figure.picture
 * @param {boolean} figure.hasCurve
 * @param {() => boolean} figure.isLifted whether a drag is moving the drawn curve
 * @param {() => object} figure.describe what the picture shows
 * @param {(description: object) => void} figure.onDrawn
 * @param {(problem: unknown) => void} figure.onError
 */
export function createSurface(canvas, figure) {
  let display = new Display(canvas);
  /** @type {Frame | undefined} */
  let frame;
  let size = { width: 0, height: 0 };
  let usesPainter = false;
  /** @type {Received | undefined} */
  let painting;
  /** Whether the display has yet to take on the painting's frame. */
  let isNew = false;
  /** Whether the lifted curves have a new picture to show. */
  let hasNewCurves = false;
  /** Whether this drag has ordered what lies under those curves. */
  let isUnderOrdered = false;
  /** @type {(context: CanvasRenderingContext2D) => void} */
  let drawOverCurves = () => {};
  /** Counts the steps of zooms and pans. */
  let steps = 0;
  /** Paintings that were ordered under an earlier number are not wanted. */
  let edition = 0;
  /** Since when the first painting has been awaited. */
  let awaitedSince = Infinity;

  const curves = h('canvas', { class: 'lifted' });
  const layers = h('div', { class: 'layers', 'aria-hidden': 'true' });
  const stretched = stretchLayer(layers);
  canvas.after(layers);

  /** @type {(x: number, y: number) => Float64Array} Where a data point was last drawn. */
  const toPixel = (x, y) => display.toPixel(x, y);
  const isDrawable = () => figure.picture() !== undefined && size.width > 0;
  const styleNow = () => ({ ...size, ...plotLook() });

  /** @param {Received | undefined} next */
  function replace(next) {
    painting?.image.close();
    [painting, isNew, awaitedSince] = [next, Boolean(next), Infinity];
  }

  function forget() {
    edition += 1;
    isUnderOrdered = false;
    replace(undefined);
    curves.remove();
    stretched.hide();
  }

  /** @param {(picture: Picture) => void} work */
  const guarded = (work) => () => {
    const picture = figure.picture();
    try {
      if (picture && isDrawable()) work(picture);
    } catch (problem) {
      figure.onError(problem);
    }
  };

  const drawHere = guarded((picture) => {
    frame = display.draw(picture, styleNow());
    figure.onDrawn(figure.describe());
  });

  function drawAfresh() {
    forget();
    drawHere();
  }

  /** @param {ImageBitmap} image */
  function copy(image) {
    const [{ width, height }, context] = [image, canvas.getContext('2d')];
    if (!context) return;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.resetTransform();
    context.globalCompositeOperation = 'copy';
    context.drawImage(image, 0, 0);
    context.globalCompositeOperation = 'source-over';
  }

  /** @type {(picture: Picture, style: SizedStyle) => void} */
  function lift(picture, style) {
    display.drawMovingPart(picture, style, curves);
    const [context, ratio] = [curves.getContext('2d'), curves.width / style.width];
    context?.setTransform(ratio, 0, 0, ratio, 0, 0);
    if (context) drawOverCurves(context);
    if (!curves.isConnected) layers.append(curves);
  }

  /** @param {Received} made */
  function showPainting(made) {
    const isZoomed = made.steps !== steps;
    if (isNew) {
      frame = display.adopt(made.frame, isZoomed);
      copy(made.image);
    }
    if (isZoomed && !made.frame.panels?.length) stretched.show(made, made.image.width / made.style.width, toPixel);
    else stretched.hide();
  }

  const compose = guarded((picture) => {
    const hasNews = isNew || hasNewCurves;
    // The curves are lifted at the press, over their old selves if the painter is slow, and stay until it has painted them in.
    const isLifted = figure.isLifted() || (isNew && painting ? painting.isLifted : curves.isConnected);
    if (painting) showPainting(painting);
    isNew = hasNewCurves = false;
    if (isLifted) lift(picture, painting?.style ?? styleNow());
    else curves.remove();
    if (hasNews) figure.onDrawn((!isLifted && painting?.description) || figure.describe());
  });

  /** @type {import('./painter.js').Client} */
  function client() {
    const picture = figure.picture();
    if (!picture || !isDrawable()) return undefined;
    const asked = { style: styleNow(), isLifted: figure.isLifted(), description: figure.describe(), steps };
    const ordered = edition;
    return {
      order: { figure: figure.name, packed: picture.pack(), style: asked.style, isLifted: asked.isLifted },
      receive(made) {
        if (!made) return inNextFrame(drawAfresh);
        if (ordered !== edition) return made.image.close();
        replace({ ...made, ...asked });
        inNextFrame(compose);
      },
    };
  }

  /** Draws here, if the painter has kept the figure waiting. */
  function standIn() {
    awaitedSince = Math.min(awaitedSince, performance.now());
    if (performance.now() - awaitedSince > PATIENCE_MS) inNextFrame(drawMeanwhile);
  }

  function drawMeanwhile() {
    if (awaitedSince === Infinity || figure.isLifted()) return;
    curves.remove();
    drawHere();
  }

  /** Paints the whole picture, even in a drag. */
  function repaint() {
    usesPainter ||= isMoving();
    if (!usesPainter || !hasPainter()) return inNextFrame(drawAfresh);
    isUnderOrdered = figure.isLifted();
    askPainter(client, stretched.isShown() ? spacing() : 0);
    if (!painting) standIn();
  }

  function redraw() {
    if (!figure.isLifted() || !hasPainter()) return repaint();
    hasNewCurves = true;
    inNextFrame(compose);
    // The press has enough to do.
    if (!isUnderOrdered) setTimeout(repaint);
    isUnderOrdered = true;
  }

  // A reset of the graphics card wipes the canvas, and the images that are kept.
  canvas.addEventListener('contextrestored', () => {
    display.free();
    display = new Display(canvas);
    inNextFrame(drawAfresh);
  });

  return {
    redraw,
    repaint,
    /** Only the drawn curve has changed. */
    redrawCurve: () => (figure.isLifted() && isUnderOrdered ? inNextFrame(compose) : redraw()),
    /** @param {typeof size} next in CSS pixels */
    resize(next) {
      const isNear = next.width === size.width && Math.abs(next.height - size.height) < NEAR * size.height;
      size = next;
      if (!usesPainter || !isNear) return drawAfresh();
      edition += 1;
      repaint();
    },
    forget,
    style: styleNow,
    /** @type {(made: Painting, style: SizedStyle) => void} Takes a painting that came with the picture. */
    take(made, style) {
      edition += 1;
      replace({ ...made, style, isLifted: false, steps });
      inNextFrame(compose);
    },
    /** Whether the curves that a drag moves are on their own layer. */
    hasLiftedCurves: () => curves.isConnected,
    /** Whether a zoom is ahead of the painting. Handles are then out of sight. */
    isStretched: stretched.isShown,
    /** @param {typeof drawOverCurves} draw adds to that layer in each frame, in CSS pixels */
    overCurves: (draw) => (drawOverCurves = draw),
    /** Hands the figure to the painter and tries the curves' layer, since the first use of either is slow. */
    expectGesture() {
      if (usesPainter || !hasPainter()) return;
      usesPainter = true;
      askPainter(client, 0);
      if (figure.hasCurve) inNextFrame(guarded((picture) => display.drawMovingPart(picture, styleNow(), curves)));
    },
    /** @type {(gesture: Gesture, chosen: ChosenAxes) => ChosenAxes} One step of a zoom or a pan, and the axes after it. */
    zoom(gesture, chosen) {
      usesPainter = true;
      steps += 1;
      inNextFrame(compose);
      return display.shiftAndZoom(gesture, chosen);
    },
    frame: () => frame,
    /** The same with the axes of a zoom that is ahead of the painting. */
    zoomedFrame: () => frame && display.adopt(frame, true),
    toPixel,
    /** @type {(left: number, top: number) => Float64Array} The data point at a place in the picture. */
    toData: (left, top) => display.toData(left, top),
  };
}

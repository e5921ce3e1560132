// A figure's canvas and its overlay. A change marks one of them dirty, and one commit a frame brings both up to date.
//
// The page draws the canvas until the first gesture. From then on the painter does, and the page copies each painting.
// Between paintings the overlay follows the pointer: with the curves in a drag, and with the stretched data area in a zoom.

import { Display } from '../generated/core.js';
import { plotLook } from './appearance.js';
import { h } from './dom.js';
import { inNextFrame } from './frames.js';
import { isMoving } from './gesture.js';
import { askPainter } from './painter.js';

/** @import { ChosenAxes, Frame, Gesture, Picture } from '../generated/core.js' */
/** @typedef {{ revision: number, lacksCurves: boolean, description?: object, frame?: Frame }} Contents What a canvas holds. */

/** The stretched data area stays this far inside the border of the axes. */
const INSET_PX = 2;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {object} figure
 * @param {string} figure.name
 * @param {() => Picture | undefined} figure.picture
 * @param {() => boolean} figure.isCurveDragged
 * @param {() => object} figure.describe what the picture shows
 * @param {(description?: object) => void} figure.onDrawn
 * @param {(problem: unknown) => void} figure.onError
 */
export function createSurface(canvas, figure) {
  const overlay = h('canvas');
  const layer = h('div', { class: 'overlay', 'aria-hidden': 'true' });
  canvas.after(layer);
  let display = new Display(canvas);
  let size = { width: 0, height: 0 };
  /** @type {Frame | undefined} The data area, with the axes of a zoom even before they are painted. */
  let frame;
  let usesPainter = false;
  /** Counts the changes, so that a painting is known to be older than the canvas or than the last step of a zoom. */
  let revision = 0;
  let zoomedAt = 0;
  /** @type {Contents} */
  let shown = { revision, lacksCurves: false };
  /** @type {{ canvas?: boolean, painting?: Contents & import('../platform/painting.js').Painting }} */
  let dirty = {};
  /** @type {(context: CanvasRenderingContext2D) => void} */
  let drawOverCurves = () => {};

  const style = () => ({ ...size, ...plotLook() });
  const drawable = () => (size.width > 0 ? figure.picture() : undefined);
  const nextContents = () => ({
    revision: (revision += 1),
    lacksCurves: figure.isCurveDragged(),
    description: figure.describe(),
  });

  /** @param {typeof dirty} changes The overlay is drawn in every commit. */
  function invalidate(changes = {}) {
    if (changes.painting) dirty.painting?.image.close();
    Object.assign(dirty, changes);
    inNextFrame(commit);
  }

  function commit() {
    const [picture, { canvas: isDirty, painting }] = [drawable(), dirty];
    dirty = {};
    try {
      if (!picture) return;
      if (isDirty) draw(picture);
      else if (painting && painting.revision > shown.revision) copy(painting);
      // The curves go on the overlay at the press, and stay there until a painting has them again.
      shown.lacksCurves ||= figure.isCurveDragged();
      drawOverlay(picture);
      if (shown.frame) figure.onDrawn(shown.lacksCurves ? figure.describe() : shown.description);
    } catch (problem) {
      figure.onError(problem);
    } finally {
      painting?.image.close();
    }
  }

  /** @param {Picture} picture */
  function draw(picture) {
    const contents = nextContents();
    frame = contents.lacksCurves ? display.drawStillPart(picture, style()) : display.draw(picture, style());
    shown = { ...contents, frame };
  }

  /** @param {NonNullable<typeof dirty.painting>} painting */
  function copy({ image, ...contents }) {
    shown = contents;
    frame = display.adopt(contents.frame, zoomedAt > contents.revision);
    cleared(canvas, image)?.drawImage(image, 0, 0);
  }

  /** @param {Picture} picture */
  function drawOverlay(picture) {
    if (shown.lacksCurves) drawCurves(picture);
    else if (zoomedAt > shown.revision && shown.frame && !shown.frame.panels?.length) stretch(shown.frame);
    else return overlay.remove();
    overlay.classList.toggle('opaque', !shown.lacksCurves);
    if (!overlay.isConnected) layer.append(overlay);
  }

  /** @param {Picture} picture */
  function drawCurves(picture) {
    display.drawMovingPart(picture, style(), overlay);
    const context = overlay.getContext('2d');
    context?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    if (context && figure.isCurveDragged()) drawOverCurves(context);
  }

  /** @param {Frame} painted its data area is stretched to the axes of the moment */
  function stretch({ left, top, width, height, x, y }) {
    const [context, ratio] = [cleared(overlay, canvas), canvas.width / size.width];
    if (!context) return;
    const [[x0, y0], [x1, y1]] = [display.toPixel(x.min, y.max), display.toPixel(x.max, y.min)];
    const [across, down] = [(x1 - x0) / width, (y1 - y0) / height];
    const inside = new Path2D();
    inside.rect(left + INSET_PX, top + INSET_PX, width - 2 * INSET_PX, height - 2 * INSET_PX);
    context.save();
    context.scale(ratio, ratio);
    context.clip(inside);
    // The corner has the colour of the background.
    context.drawImage(canvas, 0, 0, 1, 1, left, top, width, height);
    context.transform(across, 0, 0, down, x0 - across * left, y0 - down * top);
    context.clip(inside);
    context.drawImage(canvas, 0, 0, size.width, size.height);
    context.restore();
  }

  /** @type {import('./painter.js').Client} */
  function client() {
    const [picture, contents] = [drawable(), nextContents()];
    if (!picture) return undefined;
    return {
      order: { figure: figure.name, packed: picture.pack(), style: style(), lacksCurves: contents.lacksCurves },
      receive: (made) => invalidate(made ? { painting: { ...contents, ...made } } : { canvas: true }),
    };
  }

  function repaint() {
    usesPainter ||= isMoving();
    if (usesPainter) askPainter(client);
    else invalidate({ canvas: true });
  }

  // A reset of the graphics card wipes the canvas, and the image that the display keeps.
  canvas.addEventListener('contextrestored', () => {
    display.free();
    display = new Display(canvas);
    invalidate({ canvas: true });
  });

  return {
    /** Shows the picture. While its curve is dragged, only the overlay is drawn. */
    redraw: () => (figure.isCurveDragged() ? invalidate() : repaint()),
    /** Shows the whole picture, even then. */
    repaint,
    invalidate,
    /** @param {typeof drawOverCurves} draw adds to the overlay in each frame of a drag, in CSS pixels */
    overCurves: (draw) => (drawOverCurves = draw),
    /** @param {typeof size} next in CSS pixels */
    resize(next) {
      size = next;
      dirty.canvas = true;
      commit();
    },
    clear() {
      shown = { revision: (revision += 1), lacksCurves: false };
      overlay.remove();
    },
    /** @type {(gesture: Gesture, chosen: ChosenAxes) => ChosenAxes} One step of a zoom or a pan, and the axes after it. */
    zoom(gesture, chosen) {
      const axes = display.shiftAndZoom(gesture, chosen);
      frame &&= display.adopt(frame, true);
      [usesPainter, zoomedAt] = [true, (revision += 1)];
      invalidate();
      return axes;
    },
    frame: () => frame,
    /** @type {(x: number, y: number) => Float64Array} Where a data point lies in the picture. */
    toPixel: (x, y) => display.toPixel(x, y),
    /** @type {(left: number, top: number) => Float64Array} The data point at a place in the picture. */
    toData: (left, top) => display.toData(left, top),
  };
}

/** @type {(canvas: HTMLCanvasElement, size: { width: number, height: number }) => CanvasRenderingContext2D | null} */
function cleared(canvas, { width, height }) {
  // Setting a size reallocates the canvas, even if it is the same.
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  context?.resetTransform();
  context?.clearRect(0, 0, width, height);
  return context;
}

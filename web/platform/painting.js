// In a worker: draws charts as images, so that the page has only to copy them.
import { Display, Picture } from '../generated/core.js';

/** @import { Frame, Style } from '../generated/core.js' */

/**
 * @typedef {object} Order
 * @property {string} figure Each has a canvas of its own, which keeps what its successive pictures share.
 * @property {Uint8Array} packed
 * @property {Style} style
 * @property {boolean} isLifted whether the curves that a drag moves are left for the page to add
 */
/** @typedef {{ image: ImageBitmap, frame: Frame }} Painting */

/** @type {Map<string, { canvas: OffscreenCanvas, display: Display }>} */
const easels = new Map();

/** @param {string} figure */
function easelOf(figure) {
  let easel = easels.get(figure);
  if (!easel) {
    // Plotters' canvas backend checks its context against the page's class, which has the same methods as a worker's.
    Reflect.set(self, 'CanvasRenderingContext2D', OffscreenCanvasRenderingContext2D);
    const canvas = new OffscreenCanvas(1, 1);
    easels.set(figure, (easel = { canvas, display: new Display(/** @type {any} */ (canvas)) }));
  }
  return easel;
}

/** @type {(order: Order) => Promise<Painting>} */
async function paintOne({ figure, packed, style, isLifted }) {
  const [{ canvas, display }, picture] = [easelOf(figure), Picture.unpack(packed)];
  const frame = isLifted ? display.drawStillPart(picture, style) : display.draw(picture, style);
  picture.free();
  // A copy. After `transferToImageBitmap`, Chromium waits for the main thread before it draws on that canvas again.
  return { image: await createImageBitmap(canvas), frame };
}

/** @param {Order[]} orders */
export const paint = (orders) => Promise.all(orders.map(paintOne));

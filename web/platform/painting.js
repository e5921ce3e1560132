// In a worker: draws charts as images, so that the page has only to copy them.
import { Display, Picture, stage, stageDraft } from '../generated/core.js';

/** @import { ChartRequest, ChosenAxes, Draft, Frame, Study, Style } from '../generated/core.js' */

/**
 * @typedef {object} Order
 * @property {string} figure Each has a canvas of its own, which keeps what its successive pictures share.
 * @property {Uint8Array} packed
 * @property {Style} style
 * @property {boolean} [isLifted] whether the curves that a drag moves are left for the page to add
 * @property {ChosenAxes} [axes] in place of the chart's own
 */
/** @typedef {{ image: ImageBitmap, frame: Frame }} Painting */
/** @typedef {Draft & { painting?: Painting }} PaintedStage */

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
async function paintOne({ figure, packed, style, isLifted, axes }) {
  const [{ canvas, display }, picture] = [easelOf(figure), Picture.unpack(packed)];
  if (axes) picture.chooseAxes(axes);
  const frame = isLifted ? display.drawStillPart(picture, style) : display.draw(picture, style);
  picture.free();
  // A copy. After `transferToImageBitmap`, Chromium waits for the main thread before it draws on that canvas again.
  return { image: await createImageBitmap(canvas), frame };
}

/** @param {Order[]} orders */
export const paint = (orders) => Promise.all(orders.map(paintOne));

/**
 * What follows a dragged point, with the last chart already painted. Each trip through a busy page costs a frame or two.
 * @param {Study} study
 * @param {ChartRequest[]} requests
 * @param {{ isDraft: boolean, withVerdict: boolean, order?: Omit<Order, 'packed'> }} wanted
 * @returns {Promise<PaintedStage>}
 */
export async function stagePainted(study, requests, { isDraft, withVerdict, order }) {
  const results = isDraft ? stageDraft(study, requests, withVerdict) : stage(study, requests);
  const packed = results.charts.at(-1);
  if (!order || typeof packed !== 'object') return results;
  const painting = await paintOne({ ...order, packed }).catch((error) => {
    // After a trap this worker must be replaced. After any other failure the page has the chart, and draws it.
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return undefined;
  });
  return { ...results, painting };
}

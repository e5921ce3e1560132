// The stage: keeps the feature plane, the view beside it and the verdict in step with the study.
//
// One worker does what must follow a drag. A second does what may take seconds, so that it holds nothing up.
// While a point is on the move the design is a draft; what stays on screen is always the study's own.

import { follow } from '../state/follow.js';
import { byId } from '../ui/dom.js';
import { afterDrawings } from '../ui/frames.js';
import { designing } from '../ui/hand.js';
import { painted } from '../ui/painter.js';
import { isGestureTarget } from '../ui/stillness.js';
import { createPlane } from './plane.js';
import { createSide, isSlow } from './side.js';
import { createVerdict } from './verdict.js';

/** @import { ChartOrRefusal, ChartRequest, Draft, Study } from '../generated/core.js' */
/** @typedef {{ request: ChartRequest, receive: (chart: ChartOrRefusal) => unknown }} Order A chart that a view wants, and what to do with it. */

/** A pause in the edits. A draft is then replaced, and after that the slow worker starts, so that the two do not share a core. */
const PAUSE_MS = 120;

/** @type {(ms: number) => Promise<void>} */
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * @param {import('../app.js').App} app
 * @param {HTMLElement} planeAction a control beside the plane's title
 */
export function mountStage(app, planeAction) {
  const { store } = app;
  const plane = createPlane(app, planeAction);
  const side = createSide(app);
  const verdict = createVerdict(app);
  byId('plots').append(plane.element, side.element);

  /**
   * The painter gets ready when a pointer comes over a plot or a slider. People pass over an embed as they read, so
   * there it waits for a press.
   * @param {PointerEvent} event
   */
  function expectGesture({ type, target }) {
    if (type === 'pointerover' && document.documentElement.dataset.mode === 'embed') return;
    if (isGestureTarget(target)) [plane, side].forEach((view) => view.expectGesture());
  }
  addEventListener('pointerover', expectGesture);
  addEventListener('pointerdown', expectGesture);

  const busy = { quick: false, slow: false };
  /** @param {keyof busy} worker */
  const reportBusy = (worker) => (/** @type {boolean} */ isBusy) => {
    busy[worker] = isBusy;
    // "Ready" waits for the frame in which the last result is drawn.
    if (isBusy) document.body.dataset.state = 'busy';
    else painted().then(() => afterDrawings(rest));
  };

  function rest() {
    if (!busy.quick && !busy.slow) document.body.dataset.state = 'ready';
  }

  /** The display of the last results. */
  let showing = Promise.resolve();
  /** Ends the wait that follows a draft. */
  let interrupt = () => {};
  store.subscribe(() => interrupt());

  /**
   * Gets the verdict and both charts in one call, and shows them.
   * @param {Study} study
   * @param {import('../state/follow.js').CoreWorker} worker
   * @param {boolean} isDraft
   */
  async function perform(study, worker, isDraft) {
    const orders = [plane.order(study, isDraft), side.order(study, isDraft) ?? []].flat();
    const requests = orders.map(({ request }) => request);
    /** @type {Draft} */
    const results = await designing(
      isDraft ? worker.call('stageDraft', study, requests, verdict.isDue()) : worker.call('stage', study, requests),
    );
    const show = () => {
      verdict.show(study, results.verdict, isDraft);
      orders.forEach(({ receive }, index) => receive(results.charts[index]));
    };
    await showing;
    // In a drag the worker gets its next study first, and works while these results are unpacked.
    if (study !== store.get() && orders.length > 1) showing = pause(0).then(show).catch(plane.fail);
    else show();
  }

  follow(store, {
    onBusy: reportBusy('quick'),
    async task(study, worker) {
      if (plane.isDragged() && study.method === 'optimal') {
        await perform(study, worker, true);
        if (study === store.get())
          await new Promise((resolve) => setTimeout((interrupt = () => resolve(null)), PAUSE_MS));
        if (study !== store.get()) return;
      }
      await perform(study, worker, false);
      if (!isSlow(study)) await side.complete(study, worker);
    },
    onError(error) {
      verdict.fail(error);
      plane.fail(error);
      if (!isSlow(store.get())) side.fail(error);
    },
  });

  follow(store, {
    onBusy: reportBusy('slow'),
    async task(study, worker) {
      do await pause(PAUSE_MS);
      while (busy.quick && study === store.get());
      if (study === store.get() && isSlow(study)) await side.complete(study, worker);
      if (study === store.get()) await verdict.computeBound(study, worker);
    },
    onError: side.fail,
  });
}

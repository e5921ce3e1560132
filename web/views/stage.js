// The stage: keeps the feature plane, the view beside it and the verdict in step with the study.
//
// One worker does what must follow a drag. A second does what may take seconds, so that it holds nothing up.
// While a point is on the move the design is a draft; what stays on screen is always the study's own.

import { follow } from '../state/follow.js';
import { byId } from '../ui/dom.js';
import { afterDrawings, firstInNextFrame, pause } from '../ui/frames.js';
import { designing } from '../ui/hand.js';
import { hasPainter, painted } from '../ui/painter.js';
import { isMoving } from '../ui/stillness.js';
import { createPlane, hasHandles } from './plane.js';
import { expectGestures } from './rehearsal.js';
import { createSide, isSlow } from './side.js';
import { createVerdict } from './verdict.js';

/** @import { ChartOrRefusal, ChartRequest, Study } from '../generated/core.js' */
/** @import { CoreWorker } from '../state/follow.js' */
/** @import { Painted } from '../ui/figure.js' */

/**
 * A chart that a view wants, and what to do with it.
 * @typedef {object} Order
 * @property {ChartRequest} request
 * @property {(chart: ChartOrRefusal, painted?: Painted) => unknown} receive
 */

/** A pause in the edits. A draft is then replaced, and after that the slow worker starts, so that the two do not share a core. */
const PAUSE_MS = 120;

/** @param {Study} study */
const hasDrafts = (study) => study.method === 'optimal';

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

  /** @type {CoreWorker | undefined} The worker that follows a drag. */
  let quick;
  /** Until it has begun, that worker leaves all painting to the painter. */
  const rehearsal = expectGestures({
    plane: plane.element,
    startPainter: () => [plane, side].forEach((view) => view.expectGesture()),
    rehearse() {
      const study = store.get();
      if (!quick || busy.quick || !hasHandles(study)) return false;
      // If this fails, so will the drag's first call, which reports it.
      askFor(study, quick, { isDraft: hasDrafts(study), isPainted: true }).catch(() => {});
      return true;
    },
  });

  const busy = { quick: false, slow: false };
  /** @param {keyof busy} worker */
  const reportBusy = (worker) => (/** @type {boolean} */ isBusy) => {
    busy[worker] = isBusy;
    // "Ready" waits for the frame in which the last result is drawn.
    if (isBusy) document.body.dataset.state = 'busy';
    else painted().then(() => afterDrawings(rest));
  };

  function rest() {
    if (busy.quick || busy.slow) return;
    document.body.dataset.state = 'ready';
    rehearsal.tryNow();
  }

  /** The display of the last results. */
  let showing = Promise.resolve();
  /** Ends the wait that follows a draft. */
  let interrupt = () => {};
  store.subscribe(() => interrupt());

  /**
   * Gets the verdict and both charts in one call.
   * @param {Study} study
   * @param {CoreWorker} worker
   * @param {{ isDraft: boolean, isPainted: boolean }} wanted `isPainted` has the side view painted in the same call
   * @returns a function that shows them
   */
  async function askFor(study, worker, { isDraft, isPainted }) {
    const beside = side.order(study, isDraft);
    const orders = [plane.order(study, isDraft), beside ?? []].flat();
    const requests = orders.map(({ request }) => request);
    const order = beside && isPainted && hasPainter() ? side.paintingOrder() : undefined;
    const [isDue, start] = [verdict.pace.takeTurn(isDraft), performance.now()];
    /** @type {import('../platform/painting.js').PaintedStage} */
    const { painting, ...results } = await (isDraft || order
      ? worker.call('stagePainted', study, requests, { isDraft, withVerdict: isDue, order })
      : worker.call('stage', study, requests));
    if (isDraft && plane.isDragged()) verdict.pace.draftTook(performance.now() - start);
    return () => {
      const isWritten = verdict.show(study, results.verdict, { isDraft, isDue });
      orders.forEach(({ receive }, index) => receive(results.charts[index], order && painting && { order, painting }));
      if (isWritten) plane.renewLegend();
    };
  }

  /** @type {(study: Study, worker: CoreWorker, isDraft: boolean) => Promise<void>} */
  async function perform(study, worker, isDraft) {
    const isDragged = plane.isDragged();
    const show = await designing(askFor(study, worker, { isDraft, isPainted: isDragged && rehearsal.hasBegun() }));
    await showing;
    if (study === store.get() || !isMoving()) return show();
    // The worker gets its next study first. What is painted already needs only a frame, which comes sooner than a timer.
    const later = isDragged ? firstInNextFrame : setTimeout;
    showing = new Promise((shown) =>
      later(() => {
        shown();
        try {
          show();
        } catch (error) {
          plane.fail(error);
        }
      }),
    );
  }

  follow(store, {
    onBusy: reportBusy('quick'),
    async task(study, worker) {
      quick = worker;
      if (plane.isDragged() && hasDrafts(study)) {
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

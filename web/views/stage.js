// The stage: keeps the feature plane, the view beside it and the verdict in step with the study.
//
// One worker does what must follow a drag. A second does what may take seconds, so that it holds nothing up.
// While a point is on the move the design is a draft; what stays on screen is always the study's own.

import { isCancelled } from '../platform/bridge.js';
import { follow } from '../state/follow.js';
import { createSignal } from '../state/signal.js';
import { byId } from '../ui/dom.js';
import { NOT_LOADED, messageOf } from '../ui/errors.js';
import { inNextFrame } from '../ui/frames.js';
import { isMoving } from '../ui/gesture.js';
import { painted } from '../ui/painter.js';
import { designing } from '../ui/pending-edit.js';
import { withProgress } from '../ui/progress.js';
import { createPlane } from './plane.js';
import { createSide, isPicture, isSlow, sideTitle } from './side.js';
import { createVerdict } from './verdict.js';

/** @import { ChartOrRefusal, ChartRequest, Study, Table } from '../generated/core.js' */
/** @import { CoreWorker } from '../state/follow.js' */

/**
 * A chart that a view wants, and what to do with it.
 * @typedef {object} Order
 * @property {ChartRequest} request
 * @property {(chart: ChartOrRefusal) => unknown} receive
 */

/** A pause in the edits. A draft is then replaced, and after that the slow worker starts, so that the two do not share a core. */
const PAUSE_MS = 120;

/** @returns {Promise<void>} settles in the frame in which the last result is drawn */
const onScreen = () => painted().then(() => new Promise(inNextFrame));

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

  const busy = { quick: false, slow: false, picture: false };
  /** @param {keyof busy} worker */
  const reportBusy = (worker) => (/** @type {boolean} */ isBusy) => {
    busy[worker] = isBusy;
    if (isBusy) document.body.dataset.state = 'busy';
    else onScreen().then(() => Object.values(busy).includes(true) || (document.body.dataset.state = 'ready'));
  };

  /** For the report, which cannot wait for a worker: the current study's table of detectors, or why it has none. */
  const comparison = createSignal(/** @type {Table | string | undefined} */ (undefined));
  /** @type {Promise<(study: Study, isDraft: boolean) => void> | undefined} */
  let picture;

  /** @type {(study: Study, isDraft: boolean) => void} The picture's code loads when it is first wanted. */
  function askForPicture(study, isDraft) {
    if (!picture) reportBusy('picture')(true);
    picture ??= import('./picture/view.js').then((it) => it.mountPicture(app, plane, side, reportBusy('picture')));
    picture.then(
      (request) => request(study, isDraft),
      () => {
        side.fail(new Error(NOT_LOADED), study);
        reportBusy('picture')(false);
      },
    );
  }

  /** Ends the wait for a pause. */
  let interrupt = () => {};
  store.subscribe(() => {
    interrupt();
    comparison.set(undefined);
  });

  /** @type {(study: Study) => Promise<boolean>} Whether the study is still the current one, after a pause if something moves. */
  async function lasts(study) {
    if (isMoving() && study === store.get())
      await new Promise((resolve) => setTimeout((interrupt = () => resolve(null)), PAUSE_MS));
    return study === store.get();
  }

  /** @type {(study: Study, worker: CoreWorker, isDraft: boolean) => Promise<void>} One call gives the verdict and both charts. */
  async function perform(study, worker, isDraft) {
    if (isPicture(study)) askForPicture(study, isDraft);
    const orders = [plane.order(study, isDraft), side.order(study, isDraft) ?? []].flat();
    const requests = orders.map(({ request }) => request);
    /** @param {import('../generated/core.js').Draft} results */
    function show(results) {
      const isWritten = verdict.show(study, results.verdict, isDraft);
      orders.forEach(({ receive }, index) => receive(results.charts[index]));
      if (isWritten) plane.followVerdict(results.verdict);
    }
    if (!isDraft) return show(await designing(worker.call('stage', study, requests)));
    // The next draft waits until this one is painted, so that none is made in vain.
    await designing(worker.call('stageDraft', study, requests, verdict.isDue()).then(show).then(painted));
  }

  follow(store, {
    onBusy: reportBusy('quick'),
    async task(study, worker) {
      if (plane.isDragged() && study.method === 'optimal') {
        await perform(study, worker, true);
        if (!(await lasts(study))) return;
      }
      await withProgress('Designing…', worker.cancel, async () => {
        await perform(study, worker, false);
        if (!isSlow(study)) await side.complete(study, worker);
        if (!(await lasts(study))) return;
        const table = await worker.call('table', study, 'comparison').catch(messageOf);
        if (study === store.get()) comparison.set(table);
      });
    },
    onError(error) {
      comparison.set(messageOf(error));
      verdict.fail(error);
      plane.fail(error);
      if (!isSlow(store.get())) side.fail(error);
    },
  });

  follow(store, {
    onBusy: reportBusy('slow'),
    async task(study, worker) {
      do await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      while (busy.quick && study === store.get());
      if (study === store.get() && isSlow(study))
        await withProgress(`${sideTitle(study)}…`, worker.cancel, (tell) => side.complete(study, worker, tell));
      if (study === store.get() && app.verdict.get()?.outcome !== 'failed')
        await withProgress('Finding the best that can be done…', worker.cancel, () =>
          verdict.computeBound(study, worker),
        );
    },
    onError: (error) => (isCancelled(error) ? side.stop(error) : side.fail(error)),
  });

  return { figures: [plane.figure, side.figure], comparison };
}

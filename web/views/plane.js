// The feature plane: its figure, the handles of the drawn curve and the clusters' sliders.

import { isDetector } from '../editors/edits.js';
import {
  addPoint,
  addPointOnCurve,
  hasHandles,
  makeEditable,
  movePoint,
  pointsOf,
  showsDrawing,
} from '../editors/points.js';
import { shownWhen, studyFields } from '../editors/study-fields.js';
import { studyAxes } from '../ui/axes.js';
import { h, refill } from '../ui/dom.js';
import { explain } from '../ui/explain.js';
import { createFigure } from '../ui/figure.js';
import { attempt, notify } from '../ui/notices.js';
import { followPendingEdit, withPendingEdit } from '../ui/pending-edit.js';
import { mountHandles, pixelSize, snapped } from './handles.js';
import { clusterSliders } from './sliders.js';

/** @import { Study } from '../generated/core.js' */

/** A point keeps the digits that tell places this far apart. */
const GRAIN_PX = 0.5;

/** @param {import('../state/store.js').Store} store */
function planeOptions(store) {
  const { check, number, select } = studyFields(store, 'view.');
  return [
    select('trajectory', 'Path of the clusters', 'The line in the plane along which a cluster travels.', {
      none: 'None',
      snr: 'As SNR changes',
      mismatch: 'As mismatch changes',
    }),
    check(
      'raw_null',
      'Simulate the no-target cluster in clutter',
      'Make the grey dots from raw vectors, in the scenario’s clutter, instead of from their exact law.',
    ),
    shownWhen(
      store,
      ({ method, view }) => method.startsWith('paper') || typeof view.candidate === 'number',
      number(
        'candidate',
        'Candidate of Algorithm 1',
        'Show one of the candidates that Algorithm 1 tries, counted from 0.',
        'none',
      ),
    ),
  ];
}

/**
 * @param {import('../app.js').App} app
 * @param {HTMLElement} action a control beside the title
 */
export function createPlane(app, action) {
  const { store } = app;
  /** @type {Study | undefined} */
  let designedFor;
  let isDraftShown = false;
  /** The drawing that the picture holds. */
  let drawn = store.get().boundary;

  /** @type {import('../generated/core.js').Picture | undefined} The dots of a dwell, which stand in for the clusters. */
  let dots;
  /** @type {Uint8Array | undefined} */
  let shownChart;

  const verb = matchMedia('(pointer: coarse)').matches ? 'tap' : 'click';
  const invitation = shownWhen(
    store,
    hasHandles,
    h('span', { class: 'hint' }, 'Drag a point', h('span', { class: 'wide-only' }, `, or ${verb} to add one`)),
  );
  const figure = createFigure({
    name: 'plane',
    title: explain(
      h('h2', { tabindex: 0 }, 'Feature plane'),
      'Each dot is one simulated look at a cell. $t~$ is high when the cell has energy along the steering vector, and $β$ is low when it has energy in other directions.',
    ),
    actions: [invitation, shownWhen(store, ({ method }) => method !== 'requirements', action)],
    options: planeOptions(store),
    axes: studyAxes(store, () => 'plane'),
    hasCurve: true,
    describe: () => ({ study: store.get(), designedFor }),
  });
  figure.plot.classList.add('clickable');
  const departure = h('p', { class: 'departure' });
  figure.plot.before(shownWhen(store, (study) => showsDrawing(study) && !isDetector(study), departure));

  /** A curve of points needs no worker, so it follows on every frame. Other kinds have a threshold to solve first. */
  function showDrawing() {
    const study = withPendingEdit(store);
    figure.setStale(isDraftShown || study !== designedFor);
    if (study.boundary?.kind !== 'points' || JSON.stringify(study.boundary) === JSON.stringify(drawn)) return;
    drawn = study.boundary;
    try {
      figure.picture()?.setDrawn(store.get(), new Float64Array(drawn.points.flat()));
    } catch (error) {
      // A point may be dragged where no curve can be. The store says so when that edit comes to be made.
      if (!(error instanceof Error && 'kind' in error)) throw error;
    }
    figure.redraw();
  }

  const updateHandles = mountHandles(store, figure, {
    noun: 'point',
    marks: () =>
      (showsDrawing(store.get()) ? pointsOf(withPendingEdit(store)) : []).map(([x, y], index) => ({
        x,
        y,
        label: `Point ${index + 1}: β ${x}, t ${y}`,
      })),
    grain: GRAIN_PX,
    move: (study, index, beta, t) => movePoint(study, index, [beta, t], pixelSize(figure, beta, t)[0]),
    addAfter: (index) => store.update((study) => addPointOnCurve(study, index)),
    remove(index) {
      if (pointsOf(store.get()).length === 1) throw new Error('A curve needs at least one point.');
      store.update((study) => pointsOf(study).splice(index, 1));
    },
  });

  figure.canvas.addEventListener('click', (event) => {
    const place = figure.locate(event);
    if (!place?.inside || !showsDrawing(store.get())) return;
    if (store.get().boundary?.kind === 'points')
      attempt(() => store.update((study) => addPoint(study, snapped(figure, place.x, place.y, GRAIN_PX))));
    else
      notify('This curve has no points to drag.', {
        action: { label: 'Turn it into points', run: () => makeEditable(app, 'desired') },
      });
  });
  followPendingEdit(showDrawing);
  store.subscribe(() => {
    showDrawing();
    updateHandles();
  });

  /** @param {unknown} error */
  function fail(error) {
    [designedFor, isDraftShown] = [store.get(), false];
    figure.fail(error);
    figure.setStale(false);
  }

  return {
    element: h(
      'div',
      { class: 'card' },
      figure.element,
      h('div', { class: 'plot-controls' }, clusterSliders(app, figure)),
    ),
    figure,
    fail,
    /** @param {import('../generated/core.js').Picture} [next] without any, the clusters come back */
    setDots(next) {
      dots?.free();
      dots = next;
      if (!figure.picture()) return;
      if (dots) figure.picture()?.setClusters(dots);
      else if (shownChart) figure.show(shownChart);
      figure.repaint();
    },
    isDragged: figure.isDragged,
    /**
     * Says why the design departs from the drawing. A drag redraws only its curves, so the legend is renewed too.
     * @param {import('../generated/core.js').Verdict | undefined} verdict
     */
    followVerdict(verdict) {
      refill(departure, verdict?.outcome === 'designed' && verdict.departure);
      if (figure.isDragged()) figure.repaint();
    },
    /**
     * @param {Study} study
     * @param {boolean} isDraft
     * @returns {import('./stage.js').Order}
     */
    order(study, isDraft) {
      return {
        request: { figure: 'plane', options: {} },
        receive(chart) {
          if (typeof chart === 'string') return study === withPendingEdit(store) && fail(chart);
          figure.show((shownChart = chart), (picture) => dots && picture.setClusters(dots));
          [designedFor, isDraftShown] = [study, isDraft];
          drawn = study.boundary;
          showDrawing();
        },
      };
    },
  };
}

// The view beside the plane: the mesa plot, or another figure or table that the user chooses.

import { figureCatalog } from '../generated/core.js';
import { isCancelled } from '../platform/bridge.js';
import { studyAxes } from '../ui/axes.js';
import { fill, h, setHidden } from '../ui/dom.js';
import { explain } from '../ui/explain.js';
import { bind, selectField } from '../ui/fields.js';
import { createFigure } from '../ui/figure.js';
import { formatNumber } from '../ui/format.js';
import { PAPER } from '../ui/symbols.js';
import { bandBoxes } from './bands.js';
import { mountBoxes } from './boxes.js';
import { mountMesaEditing } from './mesa.js';
import { figureControls, viewOptions } from './side-controls.js';
import { exportableTable } from './study-table.js';
import { zoneBoxes } from './zones.js';

/** @import { CatalogEntry, SideFigure, Study } from '../generated/core.js' */

/** @type {CatalogEntry[] | undefined} */
let catalog;
const views = () => (catalog ??= figureCatalog().filter(({ side }) => side));

/** @param {Study} study */
const viewOf = ({ view }) => /** @type {CatalogEntry} */ (views().find(({ side }) => side === view.figure));

/** @param {Study} study */
export const sideTitle = (study) => viewOf(study).title;

/** @param {Study} study */
export const isPicture = ({ view }) => view.figure === 'picture';

/** From this K on, a figure comes coarse first. */
const COARSE_FROM_K = 256;

/**
 * Whether the side view needs many designs, and so cannot follow a drag.
 * @param {Study} study
 */
export const isSlow = (study) => viewOf(study).slow;

/** @param {import('../app.js').App} app */
export function createSide(app) {
  const { store } = app;
  /** @type {Study | undefined} */
  let designedFor;
  let final = false;

  const paperLast = views().toSorted((a, b) => Number(a.group === PAPER) - Number(b.group === PAPER));
  const choice = selectField({
    label: 'View',
    options: paperLast.map(({ name, title, group }) => [name, title, group]),
    onChange: (name) => store.update(({ view }) => (view.figure = /** @type {SideFigure} */ (name))),
  });
  const chooser = bind(store, choice, ({ view }) => /** @type {string} */ (view.figure));
  chooser.querySelector('label')?.classList.add('visually-hidden');
  const figure = createFigure({
    name: 'mesa',
    title: chooser,
    options: viewOptions(store, viewOf),
    axes: studyAxes(store, () => store.get().view.figure),
    describe: () => ({ designedFor }),
    // A plotted Pd is right to 1e-4, so the digits of a tiny one would mean nothing.
    formatReading: (value) => (viewOf(store.get()).reads_pd ? value.toFixed(3) : formatNumber(value, 3)),
  });
  const table = h('div', { class: 'side-table stack', hidden: true });
  figure.plot.append(table);
  const warnings = h('p', { class: 'message warning figure-warnings', role: 'status', hidden: true });
  function showWarnings() {
    const text = figure.picture()?.warnings().join(' ') ?? '';
    if (text === warnings.textContent) return;
    warnings.textContent = text;
    warnings.hidden = !text;
  }
  figure.element.addEventListener('cleared', showWarnings);
  const bands = bandBoxes(app);
  /** @type {Partial<Record<SideFigure, import('./boxes.js').BoxKind>>} */
  const boxKinds = { mesa: zoneBoxes(app), response: bands, 'doppler-fixed': bands };
  mountMesaEditing(
    app,
    figure,
    mountBoxes(app, figure, () => boxKinds[store.get().view.figure]),
  );

  const markStale = () => figure.setStale(!final || designedFor !== store.get());
  store.subscribe(markStale);
  store.select(
    ({ view }) => view.figure,
    (name) => {
      explain(chooser, `${viewOf(store.get()).about} This menu has other views.`);
      if (figure.element.dataset.figure === name) return;
      figure.element.dataset.figure = name;
      figure.clear();
      table.hidden = true;
    },
  );

  /**
   * Shows a result, unless the user has turned to another view since.
   * @param {Study} study
   * @param {boolean} isFinal
   * @param {() => void} display
   */
  function present(study, isFinal, display) {
    if (study.view.figure !== store.get().view.figure) return;
    setHidden(table, true);
    display();
    showWarnings();
    designedFor = study;
    final = isFinal;
    markStale();
  }

  /** @param {unknown} error */
  const fail = (error, study = store.get()) => present(study, true, () => figure.fail(error));

  /**
   * The chart that can come with the verdict, if the view has one.
   * @param {Study} study
   * @param {boolean} isDraft
   * @returns {import('./stage.js').Order | undefined}
   */
  function order(study, isDraft) {
    const { figure: name, slow } = viewOf(study);
    if (!name || slow) return undefined;
    const coarse = isDraft || study.k >= COARSE_FROM_K;
    return {
      request: { figure: name, options: { coarse } },
      receive: (chart) =>
        typeof chart === 'string' ? fail(chart, study) : present(study, !coarse, () => figure.show(chart)),
    };
  }

  /**
   * Whatever did not come with the verdict: a table, a slow chart, or the fine form of a coarse one.
   * @param {Study} study
   * @param {import('../state/follow.js').CoreWorker} worker
   * @param {(share: number) => void} [onProgress]
   */
  async function complete(study, worker, onProgress) {
    const { figure: name, table: kind } = viewOf(study);
    if (kind) {
      const content = await worker.call('table', study, kind);
      present(study, true, () => {
        figure.clear();
        fill(table, exportableTable(content, kind));
        table.hidden = false;
      });
    }
    while (name && study === store.get() && !(final && designedFor === study)) {
      const { chart, share } = await worker.call('chartStep', study, name);
      present(study, share === 1, () => figure.show(chart));
      onProgress?.(share);
    }
  }

  const controls = figureControls(app, viewOf);
  return {
    element: h('div', { class: 'card' }, figure.element, h('div', {}, warnings, controls)),
    controls,
    present,
    figure,
    fail,
    order,
    /** Leaves on show as much as has been computed. */
    stop(/** @type {unknown} */ reason) {
      if (designedFor !== store.get()) return fail(reason);
      present(designedFor, true, () => {});
      Object.assign(warnings, { textContent: 'This was stopped before it was complete.', hidden: false });
    },
    /** @type {typeof complete} */
    complete: (study, worker, onProgress) =>
      complete(study, worker, onProgress).catch((error) => {
        // These two are passed on, to be tried again.
        if (isCancelled(error) || error.kind === 'crash') throw error;
        fail(error, study);
      }),
  };
}

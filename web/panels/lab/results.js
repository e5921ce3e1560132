// The figures and the table of the last run. They stay when the study moves on, and then say so.

import { inputsOf } from '../../generated/core.js';
import { studyAxes } from '../../ui/axes.js';
import { button, fill, h } from '../../ui/dom.js';
import { figureList } from '../../ui/figure-list.js';
import { calibrationView } from '../../views/calibration.js';
import { exportableTable, refill } from '../../views/study-table.js';

/** @import { CalibrationReport, LabReport, Study } from '../../generated/core.js' */

/** @param {import('../../state/store.js').Store} store */
export function resultsView(store) {
  /** @type {Study | undefined} */
  let simulated;

  const restore = button('Go back to it', () => simulated && store.fork(simulated), {
    help: 'Restore the study that was simulated. Undo returns here.',
  });
  const outdated = h(
    'p',
    { class: 'message warning row', hidden: true },
    'These results are for an earlier state of the study.',
    restore,
  );
  const remarks = h('div', { class: 'stack lab-remarks' });
  // A figure's title tells it from those of the other experiments.
  const axes = studyAxes(store, (title) => `simulation-${title.toLowerCase().replace(/[^a-z]+/g, '-')}`);
  const figures = figureList('simulation', 2, axes);
  const table = h('div', { class: 'stack' });
  const charts = h('div', { class: 'columns' }, figures.elements);
  const counts = h('div', { class: 'stack' }, remarks, charts, table);
  const calibration = calibrationView(store, 'calibration', axes);
  const element = h(
    'section',
    { class: 'stack lab-results', hidden: true, 'aria-label': 'Results of the run' },
    outdated,
    counts,
    calibration.element,
  );

  const compare = () =>
    (outdated.hidden = !simulated || inputsOf(simulated, 'simulation') === inputsOf(store.get(), 'simulation'));
  store.subscribe(compare);

  /**
   * @param {Study} study
   * @param {HTMLElement} part
   */
  function reveal(study, part) {
    simulated = study;
    compare();
    element.hidden = false;
    for (const each of [counts, calibration.element]) each.hidden = each !== part;
  }

  return {
    element,
    /**
     * @param {LabReport} report
     * @param {Study} study
     */
    show(report, study) {
      reveal(study, counts);
      fill(
        remarks,
        h('p', {}, report.remarks.filter((remark) => !report.warnings.includes(remark)).join(' ')),
        report.warnings.map((warning) => h('p', { class: 'message warning' }, warning)),
      );
      figures.show(report.charts);
      refill(table, exportableTable(report.table, 'simulation'));
    },
    /**
     * @param {CalibrationReport} report
     * @param {Study} study
     */
    showCalibration(report, study) {
      reveal(study, calibration.element);
      calibration.show(report, study);
    },
  };
}

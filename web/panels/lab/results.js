// The figures and the table of the last run. They stay when the study moves on, and then say so.

import { inputsOf } from '../../generated/core.js';
import { studyAxes } from '../../ui/axes.js';
import { button, columnGrid, fill, h, stack, warning } from '../../ui/dom.js';
import { figureList } from '../../ui/figure-list.js';
import { revealer } from '../../ui/reveal.js';
import { calibrationView } from '../../views/calibration.js';
import { exportableTable, replaceKeepingPlace } from '../../views/study-table.js';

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
  const table = stack();
  const charts = columnGrid(figures.elements);
  const counts = stack(remarks, charts, table);
  const calibration = calibrationView(store, 'calibration', axes);
  const element = h(
    'section',
    { class: 'stack lab-results', hidden: true, 'aria-label': 'Results of the run' },
    outdated,
    counts,
    calibration.element,
  );

  const reveal = revealer();
  const compare = () =>
    (outdated.hidden = !simulated || inputsOf(simulated, 'simulation') === inputsOf(store.get(), 'simulation'));
  store.subscribe(compare);

  /**
   * @param {Study} study
   * @param {HTMLElement} part
   */
  function showOnly(study, part) {
    simulated = study;
    compare();
    element.hidden = false;
    for (const each of [counts, calibration.element]) each.hidden = each !== part;
  }

  return {
    element,
    /** The results that come next are brought into view. */
    expect: reveal.expect,
    /** @type {(report: LabReport, study: Study) => void} */
    show(report, study) {
      showOnly(study, counts);
      const others = report.remarks.filter((remark) => !report.warnings.includes(remark));
      fill(remarks, h('p', {}, others.join(' ')), report.warnings.map(warning));
      figures.show(report.charts);
      replaceKeepingPlace(table, exportableTable(report.table, 'simulation'));
      reveal.show(element, 'start');
    },
    /** @type {(report: CalibrationReport, study: Study) => void} */
    showCalibration(report, study) {
      showOnly(study, calibration.element);
      calibration.show(report, study);
      reveal.show(element, 'start');
    },
  };
}

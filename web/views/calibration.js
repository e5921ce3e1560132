// A calibration's settings and its report, which the lab and the recordings share.

import { shownWhen, studyFields } from '../editors/study-fields.js';
import { inputsOf } from '../generated/core.js';
import { button, columnGrid, disclosure, fieldGrid, fill, h, row, stack, warning } from '../ui/dom.js';
import { bind, checkField } from '../ui/fields.js';
import { figureList } from '../ui/figure-list.js';
import { attempt, notify } from '../ui/notices.js';
import { estimateFields, sweepField } from './estimates.js';
import { exportableTable, replaceKeepingPlace } from './study-table.js';

/** @import { Baseline, CalibratedStudy, CalibrationReport, Study } from '../generated/core.js' */
/** @import { Store } from '../state/store.js' */

/** @type {[Baseline, string, string][]} */
const BASELINES = [
  [
    'tyler-anmf',
    'Tyler ANMF',
    'ACE’s statistic with Tyler’s covariance estimate. Its Pfa depends on neither texture nor covariance. It is no curve in the plane, and takes several times as long.',
  ],
  [
    'nscm-anmf',
    'NSCM ANMF',
    'ACE’s statistic with the normalized sample covariance. Its Pfa does not depend on the texture. It is no curve in the plane.',
  ],
];
const AIMS = { 'best-estimate': 'Best estimate', confident: 'Under the target, with confidence' };
const MOST_CHARTS = 4;
/** A first table with more rows than this goes under the figures. */
const LEADING_ROWS = 16;

/** @param {Study} study */
const designOf = (study) => inputsOf({ ...study, calibration: null }, 'design');

/**
 * The fields that edit `study.lab.calibration`.
 * @param {Store} store
 */
export function calibrationFields(store) {
  const { number, select } = studyFields(store, 'lab.calibration.');
  /** @param {(typeof BASELINES)[number]} baseline */
  function baselineField([name, label, help]) {
    const onChange = (/** @type {boolean} */ isWanted) =>
      store.update(({ lab: { calibration } }) => {
        calibration.baselines = BASELINES.map(([each]) => each).filter((each) =>
          each === name ? isWanted : calibration.baselines.includes(each),
        );
      });
    return bind(store, checkField({ label, help, onChange }), (study) =>
      study.lab.calibration.baselines.includes(name),
    );
  }
  return stack(
    fieldGrid(
      select(
        'threshold',
        'Threshold',
        'The best estimate is over the target about half of the time. The other is under it with a confidence that you state, and needs a little more SNR.',
        AIMS,
      ),
      shownWhen(
        store,
        (study) => study.lab.calibration.threshold === 'confident',
        number(
          'confidence',
          'Confidence',
          'The probability that the $P_fa$ is no more than you allow, from 0.5 to 0.999.',
        ),
      ),
      sweepField(store),
    ),
    shownWhen(
      store,
      (study) => !study.lab.calibration.sweep,
      h('div', { class: 'row', role: 'group', 'aria-label': 'Baselines' }, BASELINES.map(baselineField)),
    ),
    estimateFields(store),
  );
}

/**
 * @param {Store} store
 * @param {string} name the stem of exported files
 * @param {import('../ui/axes.js').AxesStorage} [axes] where the figures' axes are kept
 */
export function calibrationView(store, name, axes) {
  /** @type {Study[]} The study that was calibrated, and those on offer. Going from one to another loses no edit. */
  let related = [];

  /** @param {CalibratedStudy} choice */
  function use({ label, study }) {
    const current = store.get();
    if (!related.map(designOf).includes(designOf(current)))
      throw new Error(
        'The design has changed since this calibration, and its detector would undo that. Calibrate again.',
      );
    // What the user has pinned, written or looked at since the run stays.
    const { pinned, notes, lab, view } = current;
    const { name } = related.some((each) => each.name === current.name) ? study : current;
    store.fork({ ...study, name, pinned, notes, lab, view: { ...view, show_designed: true } });
    const subject = study.calibration?.estimate ? 'The exported code' : 'The study’s detector';
    notify(`${subject} is now “${label}” at its calibrated threshold. Undo takes that back.`);
  }

  /** @param {CalibratedStudy} choice */
  const useButton = (choice) =>
    button(choice.label, () => attempt(() => use(choice)), {
      'aria-label': `Use this detector: ${choice.label}`,
      help: 'Puts it in the study with its calibrated threshold, to be plotted, pinned, linked and exported as code.',
    });

  const [findings, method, choices] = [stack(), stack(), row()];
  const details = disclosure('How this was measured', method);
  const words = h('div', { class: 'stack calibration-words' }, findings, details);
  const tables = [stack(), stack()];
  const figures = figureList(name, MOST_CHARTS, axes);
  const pair = (/** @type {number} */ first) => columnGrid(figures.elements.slice(first, first + 2));
  const element = stack(words, tables[0], choices, pair(0), pair(2), tables[1]);

  return {
    element,
    /**
     * @param {CalibrationReport} report
     * @param {Study} calibrated
     */
    show(report, calibrated) {
      related = [calibrated, ...report.choices.map(({ study }) => study)];
      fill(
        findings,
        report.conclusions.map((conclusion) => h('p', {}, h('strong', {}, conclusion))),
        report.warnings.map(warning),
      );
      fill(
        method,
        report.remarks.map((remark) => h('p', {}, remark)),
      );
      details.hidden = report.remarks.length === 0;
      const all = report.tables.map((table, index) => exportableTable(table, `${name}-table-${index + 1}`));
      const leading = report.tables[0]?.rows.length <= LEADING_ROWS ? 1 : 0;
      replaceKeepingPlace(tables[0], all.slice(0, leading).flat());
      replaceKeepingPlace(tables[1], all.slice(leading).flat());
      choices.hidden = report.choices.length === 0;
      replaceKeepingPlace(choices, [h('span', {}, 'Use this detector:'), ...report.choices.map(useButton)]);
      figures.show(report.charts);
    },
  };
}

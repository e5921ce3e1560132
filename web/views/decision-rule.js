// The designed detector as a rule to follow: from the data to the features, and the boundary.

import { h, hint } from '../ui/dom.js';
import { formatNumber } from '../ui/format.js';
import { rich } from '../ui/math.js';
import { dataTable } from '../ui/table.js';

/** @import { Report, Segment, Study } from '../generated/core.js' */

/** @param {Study} study */
function steps({ signal_rank: p = 1, interference_rank: q = 0 }) {
  const signal = p > 1 ? 'H' : 'v';
  const energy =
    p > 1
      ? `$s_2 = z^† S^-1 H (H^† S^-1 H)^-1 H^† S^-1 z$, where the ${p} columns of $H$ span the signal`
      : '$s_2 = |z^† S^-1 v|^2 / (v^† S^-1 v)$, for the steering vector $v$';
  return [
    q > 0 &&
      `Project the cell $z$, the training vectors and $${signal}$ onto the orthogonal complement of the interference, which leaves $N - ${q}$ dimensions.`,
    'From the training vectors, form $S = ∑ z_k z_k^†$.',
    `From the cell $z$, compute $s_1 = z^† S^-1 z$ and ${energy}.`,
    'The features are $β = 1 / (1 + s_1 - s_2)$ and $t~ = s_2 β$.',
    'Declare a target if $t~ > f(β)$: on a straight piece, its slope times $β$ plus its intercept.',
  ].map((step) => step && h('li', {}, rich(step)));
}

/** @type {(segments: Segment[], tables: number) => HTMLElement} */
function pieces(segments, tables) {
  const rows = segments.map(({ from, to, slope, intercept }, index) => [
    String(index + 1),
    ...[from, to, slope, intercept].map((value) => formatNumber(value, 6)),
  ]);
  const [element, length] = [h('div', { class: 'pieces' }), Math.ceil(rows.length / tables)];
  while (rows.length > 0) {
    const columns = ['Piece', rich('From $β$'), rich('To $β$'), 'Slope', 'Intercept'];
    element.append(dataTable({ caption: 'The pieces of f', columns, rows: rows.splice(0, length) }));
  }
  return element;
}

/**
 * @param {Study} study
 * @param {Report} report
 * @param {number} [tables] over how many tables the pieces are spread
 */
export function decisionRule(study, { detector: { segments, shift, thresholds = [] }, calibration }, tables = 1) {
  const sum = shift === undefined || calibration ? '' : `${shift < 0 ? '−' : '+'} ${formatNumber(Math.abs(shift), 6)}`;
  const curve = `This $f$ is ${sum ? `the drawing ${sum}` : 'curved'}, and has no table of pieces. The exported code holds it exactly.`;
  return [
    study.calibration?.estimate &&
      hint(
        'This rule is for the sample covariance. While the study’s calibration holds, the exported code differs from it: it forms another estimate, and has a threshold of its own.',
      ),
    h('ol', { class: 'steps' }, steps(study)),
    thresholds.length > 0 &&
      h('p', {}, thresholds.length > 1 ? 'That is the same as passing both of:' : 'That is the same as:'),
    ...thresholds.map(({ statistic, threshold }) => h('code', { class: 'wrapped' }, `${statistic} > ${threshold}`)),
    segments ? pieces(segments, tables) : thresholds.length === 0 && hint(curve),
  ];
}

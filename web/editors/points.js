// Edits of a curve of points, shared by the handles and the table.

import { thresholds } from '../generated/core.js';
import { editAfter, setMethod } from './edits.js';

/** @import { Study } from '../generated/core.js' */

/** Dragged points keep this far apart in β: two at one β make no curve. */
const MIN_GAP = 0.001;

/**
 * The study's own list of points, which is empty for another kind of curve.
 * @param {Study} study
 */
export const pointsOf = ({ boundary }) => (boundary?.kind === 'points' ? boundary.points : []);

/**
 * A place picked by pointer, without the digits that no screen resolves.
 * @param {number} beta
 * @param {number} t
 * @returns {[number, number]}
 */
const rounded = (beta, t) => [Number(beta.toFixed(4)), Number(t.toPrecision(4))];

/**
 * Moves a point, which stops at the ends of the axis and short of its neighbours.
 * @param {Study} study
 * @param {number} index
 * @param {number} beta
 * @param {number} t
 */
export function movePoint(study, index, beta, t) {
  const points = pointsOf(study);
  if (!points[index]) return;
  const [from] = points[index];
  const others = points.map(([other]) => other);
  const low = Math.max(0, ...others.filter((other) => other < from).map((other) => other + MIN_GAP));
  const high = Math.min(1, ...others.filter((other) => other > from).map((other) => other - MIN_GAP));
  points[index] = rounded(Math.min(Math.max(beta, low), high), t);
  if (low > high) points[index][0] = from;
}

/**
 * @param {Study} study
 * @param {number} beta
 * @param {number} t
 */
export function addPoint(study, beta, t) {
  pointsOf(study).push(rounded(beta, t));
  pointsOf(study).sort((a, b) => a[0] - b[0]);
}

/**
 * Adds a point on the curve, in the middle of the widest gap.
 * @param {Study} study
 * @param {number} [beside] only the gaps on either side of this point are considered
 */
export function addPointOnCurve(study, beside) {
  const near = beside === undefined ? undefined : pointsOf(study)[beside][0];
  const edges = [0, ...pointsOf(study).map(([beta]) => beta), 1].sort((a, b) => a - b);
  const gaps = edges.slice(1).map((to, index) => ({ from: edges[index], to }));
  const [{ from, to }] = gaps
    .filter((gap) => near === undefined || gap.from === near || gap.to === near)
    .sort((a, b) => b.to - b.from - (a.to - a.from));
  const beta = (from + to) / 2;
  addPoint(study, beta, thresholds(study, 'desired', [beta])[0] ?? 0);
}

/**
 * Replaces the curve with points that can be dragged.
 * @param {import('../app.js').App} app
 * @param {'desired' | 'detector'} of the drawn curve, or the designed detector
 */
export function makeEditable({ store, worker }, of) {
  return editAfter(
    store,
    (study) => worker.call('editablePoints', study, of),
    (study, drawing) => {
      study.boundary = drawing;
      study.view.show_drawn = true;
      if (study.method === 'requirements') setMethod(study, 'optimal');
    },
  );
}

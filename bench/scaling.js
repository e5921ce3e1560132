// The cost of the mesa grid and of the optimal design against N and K, up to the limits.
import { doubleWell, dragged, milliseconds, timeDesign, timeGrid } from './measure.js';

/** Each N, with its values of K. */
const SIZES = [
  [2, [4, 40, 400]],
  [16, [40, 400, 4000]],
  [64, [128, 1280]],
  [256, [256, 409, 4096]],
];

/** The double well, scaled with Kelly's threshold so that it stays a sensible drawing. */
function doubleWellAt(n, k) {
  const kelly = (size) => doubleWell.pfa ** (-1 / (size.k - size.n + 1)) - 1;
  const scale = kelly({ n, k }) / kelly(doubleWell);
  const points = doubleWell.boundary.points.map(([beta, t]) => [beta, t * scale]);
  return { ...doubleWell, n, k, boundary: { ...doubleWell.boundary, points } };
}

export default async function run(bench) {
  const growth = { grid: 0, design: 0 };
  for (const [n, ks] of SIZES) {
    let previous;
    for (const k of ks) {
      const study = doubleWellAt(n, k);
      const grid = (await timeGrid(bench, dragged(study, 100), 'desired')).median;
      const design = (await timeDesign(bench, dragged(study, 20))).median;
      bench.report(`N = ${n}, K = ${k}`, `grid ${milliseconds(grid).padEnd(10)} design ${milliseconds(design)}`);
      if (previous && k >= 10 * previous.k) {
        growth.grid = Math.max(growth.grid, grid / previous.grid);
        growth.design = Math.max(growth.design, design / previous.design);
      }
      previous = { k, grid, design };
    }
  }
  bench.report('Most that ten times K costs', `grid ${growth.grid.toFixed(1)}×, design ${growth.design.toFixed(1)}×`);
}

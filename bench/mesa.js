// The calls that the page makes to a worker, and their kernels alone, against SciPy's mesa grid.
import { Failure } from '../scripts/lib/process.js';
import { reference } from '../tests/browser/support/reference.js';
import { GRID, PAGE_CALLS, doubleWell, dragged, milliseconds, timeAsThePage, timeDesign, timeGrid } from './measure.js';

/** The accuracy promised for plots. */
const TOLERANCE = 1e-4;

export default async function run(bench) {
  const studies = dragged(doubleWell, 2000);
  const scipy = bench.python('mesa.py', [JSON.stringify({ study: studies.at(-1), ...GRID })]);
  const baseline = scipy.seconds * 1000;
  bench.report(`51×40 grid, SciPy ${scipy.version} on 128 nodes`, milliseconds(baseline));

  async function reportCall(label, sequence, figures, { isDraft, floor } = {}) {
    const { first, median } = await timeAsThePage(bench, sequence, figures, isDraft);
    bench.report(label, `${milliseconds(median)}, first ${milliseconds(first)}`, { ratio: baseline / median, floor });
  }
  const drag = dragged(doubleWell, PAGE_CALLS);
  const alone = (study) => ({ ...study, method: 'shift', view: { rivals: [], show_drawn: false } });
  await reportCall('Page: shift, verdict and its mesa plot', drag.map(alone), ['mesa']);
  const optimal = drag.map((study) => ({ ...study, method: 'optimal' }));
  await reportCall('Page: optimal design, verdict and both plots', optimal, ['plane', 'mesa']);
  await reportCall('Page: the same as a draft', optimal, ['plane', 'mesa'], { isDraft: true });
  // As in a drag of the zone's upper edge.
  const { study } = reference('zones').find(({ name }) => name === 'stop-band');
  const zoned = drag.map((_, step) => ({ ...study, zones: [{ ...study.zones[0], cos2: [0, 0.485 + 0.001 * step] }] }));
  await reportCall('Page: stop-band design, bound, verdict and plots', zoned, ['plane', 'mesa'], { floor: 1 });

  const grid = await timeGrid(bench, studies, 'desired');
  bench.report('Best case: the grid alone, warm', milliseconds(grid.median), {
    ratio: baseline / grid.median,
    floor: 100,
  });

  const ours = grid.last;
  const difference = Math.max(...scipy.pd.flat().map((pd, i) => Math.abs(pd - ours[i])));
  bench.report('Largest difference between the two grids', difference.toExponential(1));
  if (!(difference <= TOLERANCE))
    throw new Failure(`The grids differ by more than ${TOLERANCE}, so their times cannot be compared.`);

  const design = await timeDesign(bench, dragged(doubleWell, 200));
  bench.report('Best case: the optimal design alone, warm', milliseconds(design.median), {
    ratio: baseline / design.median,
    floor: 10,
  });
}

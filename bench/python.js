// The Python package, built for release, against vectorized SciPy and batched NumPy in the same process.
import { Failure, run as runCommand } from '../scripts/lib/process.js';
import { layOutPackage } from '../scripts/lib/python.js';
import { GRID, doubleWell, milliseconds } from './measure.js';

export default async function run(bench) {
  // As maturin builds it: beside an rlib, the module would get no link-time optimization.
  runCommand('cargo', ['rustc', '--release', '--package', 'cfar-plane-python', '--crate-type', 'cdylib']);
  const task = { site: layOutPackage('release'), study: doubleWell, ...GRID };
  for (const { label, baseline, theirs, ours, floor, difference } of bench.python('python.py', [
    JSON.stringify(task),
  ])) {
    if (!(difference <= 1e-7)) throw new Failure(`${label}: the results differ by ${difference}.`);
    bench.report(`${label}: ${baseline}`, milliseconds(theirs * 1000));
    bench.report(`${label}: cfar_plane`, milliseconds(ours * 1000), {
      ratio: theirs / ours,
      floor: floor ?? undefined,
    });
  }
}

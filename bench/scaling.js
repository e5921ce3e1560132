// The cost of the page's call for an optimal design, its verdict and both plots, against N and K up to the limits.
import { doubleWell, dragged, milliseconds, timeAsThePage } from './measure.js';

const SIZES = [
  [2, 4],
  [4, 400],
  [16, 32],
  [16, 4000],
  [20, 22],
  [64, 128],
  [256, 256],
  [256, 4096],
];
const CALLS = 16;

export default async function run(bench) {
  for (const [n, k] of SIZES) {
    const study = await bench.inBrowser(
      ([study, n, k]) => globalThis.createWorker('core').call('rescaled', study, n, k, study.pfa),
      [{ ...doubleWell, method: 'optimal' }, n, k],
    );
    const time = async (isDraft) =>
      milliseconds((await timeAsThePage(bench, dragged(study, CALLS), ['plane', 'mesa'], isDraft)).median);
    bench.report(`N = ${n}, K = ${k}`, `draft ${(await time(true)).padEnd(10)} design ${await time(false)}`);
  }
}

// The range–Doppler picture in one worker against batched NumPy, its growth with the cells, and a drag with it in view.
import { measure, STUDY } from './drag.js';
import { describeTasks, milliseconds, percentile } from './measure.js';

const [N, K, CELLS, FILTERS] = [16, 32, 256, 32];
const study = {
  version: 2,
  n: N,
  k: K,
  pfa: 1e-4,
  boundary: { kind: 'named', name: 'kelly' },
  view: { figure: 'picture', rivals: [] },
  picture: { filters: FILTERS },
};

/** In the page. Loads two dwells of noise, and gives a function that times round trips for one and the other in turn. */
async function load({ study, cells }) {
  const [worker, lengths] = [globalThis.createWorker('recordings'), [2 * study.n, cells + study.k]];
  const samples = Float64Array.from({ length: 2 * lengths[0] * lengths[1] }, () => Math.random() - 0.5);
  await worker.call('open', new Blob([samples]), { element: 'float64', big_endian: false, lengths, skip: 0 });
  let [calls, protocol] = [0, undefined];
  globalThis.time = async (name, args, rounds, batch, dwells) => {
    protocol ??= (await worker.call('read', { axes: [{ role: 'pulses' }, { role: 'cells' }] })).loaded.protocol;
    const times = [];
    while (times.length < rounds) {
      const start = performance.now();
      for (let call = 0; call < batch; call += 1) {
        // Only the last dwell is kept, so with two no cache can answer.
        const request = { name: '', protocol, estimate: {}, first_pulse: 1 + study.n * ((calls += 1) % dwells) };
        await worker.call(name, study, request, ...args, () => {});
      }
      times.push((performance.now() - start) / batch);
    }
    return times;
  };
}

/** In the worker. Notes the size of the wasm memory, which never shrinks, whenever the bindings look at it. */
function watchMemory() {
  const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Memory.prototype, 'buffer');
  Object.defineProperty(WebAssembly.Memory.prototype, 'buffer', {
    get() {
      const buffer = get.call(this);
      globalThis.sizes = [globalThis.sizes?.[0] ?? buffer.byteLength, buffer.byteLength];
      return buffer;
    },
  });
}

/** The first half of the rounds warm the engine up. */
async function timePicture(bench, cells, rounds, batch) {
  const page = await bench.blankPage();
  await page.evaluate(load, { study, cells });
  const [worker] = page.workers();
  await worker.evaluate(watchMemory);
  const time = async (dwells, name, ...args) => {
    const times = await page.evaluate((all) => globalThis.time(...all), [name, args, rounds, batch, dwells]);
    return percentile(times.slice(rounds / 2), 50);
  };
  const [features, whole] = [await time(2, 'recordedDwell'), await time(2, 'recordedPicture', false, true)];
  const fixed = await time(1, 'recordedDwell');
  const [before, after] = await worker.evaluate(() => globalThis.sizes);
  await page.close();
  return { features, fixed, whole, bytes: after - before };
}

/** NumPy sends no message and checks no study, so the worker is compared both with that fixed cost and without it. */
function compare(report, { features, fixed }, numpy) {
  report('of that, the messages and the study', milliseconds(fixed));
  for (const [method, ms] of Object.entries(numpy)) {
    report(`round trip against ${method}`, '', { ratio: ms / features, floor: 4 });
    report(`computing against ${method}`, '', { ratio: ms / (features - fixed), floor: 4 });
  }
}

export default async function run(bench) {
  const numpy = await bench.python('picture.py', [N, K, CELLS, FILTERS, 3].map(String));
  for (const [method, ms] of Object.entries(numpy))
    bench.report(`${CELLS} cells × ${FILTERS} filters: NumPy by ${method}`, milliseconds(ms));
  let smaller;
  for (const [cells, rounds, batch] of [
    [CELLS, 40, 10],
    [10 * CELLS, 20, 2],
    [100 * CELLS, 10, 1],
  ]) {
    const found = await timePicture(bench, cells, rounds, batch);
    const report = (label, ...rest) => bench.report(`${cells} cells × ${FILTERS} filters: ${label}`, ...rest);
    const growth = (key) => (smaller ? { ratio: found[key] / smaller[key] } : {});
    report('features and power', milliseconds(found.features), growth('features'));
    if (cells === CELLS) compare(report, found, numpy);
    report('with decisions and charts', milliseconds(found.whole), growth('whole'));
    report('growth of the memory', `${(found.bytes / 1e6).toFixed(1)} MB`, growth('bytes'));
    smaller = found;
  }

  const view = { ...STUDY.view, figure: 'picture' };
  const withPicture = { ...STUDY, version: 2, view, picture: { cells: CELLS, filters: FILTERS } };
  for (const [name, shown] of [
    ['the mesa plot', STUDY],
    ['the picture', withPicture],
  ]) {
    const [{ runs, median }] = await bench.onEachSite((url) => measure(bench, url, { rate: 1, study: shown }), 1);
    bench.report(`A drag beside ${name}: frames a second`, median('rate').toFixed(1));
    bench.report(`A drag beside ${name}: median lag`, milliseconds(median('median')));
    bench.report(`A drag beside ${name}: tasks over 50 ms`, describeTasks(runs.flatMap(({ longTasks }) => longTasks)));
  }
}

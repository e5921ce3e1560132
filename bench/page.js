// Opening the built site on a slower machine, and working it at the pace of a hand.
import { setTimeout as sleep } from 'node:timers/promises';

/** A common mouse reports at 125 Hz. */
const REPORT_MS = 8;
/** An aimed stroke of 150 px takes about this long, and so peaks at 560 px/s. */
const STROKE_MS = 500;
/** A hand rests this long on its target before it presses. */
const AIMING_MS = 200;
/** Nobody drags in the instant that the page appears. */
const READING_MS = 2000;

export const settled = (page) => page.waitForSelector('body[data-state=ready]', { timeout: 120_000 });

/** In the page. Chromium throttles only the main thread, so each worker holds its replies back to match. */
function slowWorkers(rate) {
  const shim = `{
    let start;
    addEventListener('message', () => (start = performance.now()));
    const post = postMessage;
    postMessage = (...args) => setTimeout(() => post(...args), ${rate - 1} * (performance.now() - start));
  }`;
  globalThis.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type.includes('javascript') ? [shim, ...parts] : parts, options);
    }
  };
}

/** A blank page with empty caches, on a machine that is `rate` times as slow. */
export async function slowPage(browser, rate) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' });
  const session = await page.context().newCDPSession(page);
  if (rate > 1) await page.addInitScript(slowWorkers, rate);
  await session.send('Emulation.setCPUThrottlingRate', { rate });
  return { page, session };
}

/** Opens a link, and waits as a reader would. */
export async function visit(browser, url, rate) {
  const opened = await slowPage(browser, rate);
  await opened.page.goto(url);
  await settled(opened.page);
  await sleep(READING_MS);
  return opened;
}

/**
 * Calls `report` at the mouse's own pace, whether or not the page keeps up, with each place on a path of strokes.
 * A stroke has the bell-shaped speed of an aimed movement: the least jerk.
 */
export async function moveHand(stops, report) {
  const [start, reports] = [performance.now(), []];
  for (let time = 0; time < STROKE_MS * (stops.length - 1); time = performance.now() - start) {
    const [index, u] = [Math.floor(time / STROKE_MS), (time % STROKE_MS) / STROKE_MS];
    const share = u ** 3 * (10 - 15 * u + 6 * u * u);
    reports.push(report(stops[index].map((from, axis) => from + share * (stops[index + 1][axis] - from))));
    await sleep(REPORT_MS - (time % REPORT_MS));
  }
  await Promise.all(reports);
}

/** Brings the mouse from the top of the window to a place, in one stroke. */
export async function reachFor(session, { x, y }) {
  const path = [0, y].map((height) => [x, height]);
  await moveHand(path, ([, height]) => session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y: height }));
  await sleep(AIMING_MS);
}

/** Presses at a place, goes through `stops`, in pixels from there, and lets go. */
export async function dragThrough(session, { x, y }, stops) {
  const send = (type, [right, down]) =>
    session.send('Input.dispatchMouseEvent', {
      type,
      x: x + right,
      y: y + down,
      button: 'left',
      buttons: 1,
      clickCount: 1,
    });
  await send('mousePressed', stops[0]);
  await moveHand(stops, (place) => send('mouseMoved', place));
  await send('mouseReleased', stops.at(-1));
}

/** In the page. Logs its long tasks, and the frames in which its own code runs. */
function logFrames() {
  const log = (globalThis.frameLog = { frames: new Set(), longTasks: [] });
  new PerformanceObserver((list) => log.longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
  const request = requestAnimationFrame;
  globalThis.requestAnimationFrame = (callback) =>
    request((time) => {
      log.frames.add(time);
      callback(time);
    });
}

/** The frames a second during a gesture, and the tasks over 50 ms until its last result is drawn. */
export async function smoothness(page, gesture) {
  await page.evaluate(logFrames);
  await gesture();
  const frames = await page.evaluate(() => [...globalThis.frameLog.frames]);
  await settled(page);
  await sleep(200);
  const { longTasks } = await page.evaluate(() => globalThis.frameLog);
  return { rate: (1000 * (frames.length - 1)) / (frames.at(-1) - frames[0]), longTasks };
}

// The worker that draws the figures which gestures change.

import { createWorker } from '../platform/bridge.js';
import { latestWins } from '../state/latest.js';
import { pause } from './frames.js';

/** @import { Order, Painting } from '../platform/painting.js' */

/**
 * Asked for its order when the painter is free, so that the order is the latest. `receive` gets nothing if the painter fails.
 * @typedef {() => { order: Order, receive: (painting?: Painting) => void } | undefined} Client
 */

/** A painter that is silent for this long has failed. */
const PATIENCE_MS = 2000;
/** After this many failures it is not started again. */
const TRIES = 3;

const worker = createWorker('core');
/** @type {Set<Client>} */
const waiting = new Set();
let triesLeft = typeof OffscreenCanvas === 'undefined' ? 0 : TRIES;
let restMs = 0;
let work = Promise.resolve();

async function serve() {
  // The handler that asked may go on to change this figure, or another.
  await null;
  const jobs = [...waiting].flatMap((client) => client() ?? []);
  waiting.clear();
  if (jobs.length === 0) return;
  const timer = setTimeout(worker.cancel, PATIENCE_MS);
  const orders = jobs.map(({ order }) => order);
  const paintings = await worker.call('paint', orders).catch(() => undefined);
  clearTimeout(timer);
  if (!paintings) triesLeft -= 1;
  jobs.forEach(({ receive }, index) => receive(paintings?.[index]));
  if (restMs > 0) await pause(restMs);
}

/** @type {() => void} */
let finish;
const request = latestWins(serve, (isBusy) => (isBusy ? (work = new Promise((done) => (finish = done))) : finish()));

/** Without one, the page draws for itself. */
export const hasPainter = () => triesLeft > 0;

/**
 * @param {Client} client
 * @param {number} rest how long the painter then waits before its next painting, in ms
 */
export function askPainter(client, rest) {
  restMs = rest;
  waiting.add(client);
  request();
}

/** Settles once every painting that has been asked for has come. */
export const painted = () => work;

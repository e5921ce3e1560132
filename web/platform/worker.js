// The worker's side of the bridge: instantiates one wasm module and calls its exports by name.
import * as core from '../generated/core.js';
import * as recordings from '../generated/recordings.js';
import * as painting from './painting.js';

/** @import { Reply, Request } from './protocol.js' */

/** @type {Record<string, any>} */
let bindings;
/** @type {Promise<unknown>} */
let ready;

/** @type {(reply: Reply, transfer?: Transferable[]) => void} */
const send = (reply, transfer) => postMessage(reply, { transfer });

/**
 * What of a result can be given away: images, and typed arrays, which the bindings copy out of wasm memory.
 * @type {(value: any) => Transferable[]}
 */
function buffersOf(value) {
  if (ArrayBuffer.isView(value)) return [/** @type {ArrayBuffer} */ (value.buffer)];
  return Array.isArray(value) ? value.flatMap((item) => item?.image ?? []) : [];
}

/**
 * @param {any} error
 * @returns {Reply}
 */
function failure(error) {
  // A panic or exhausted memory is a RuntimeError; an exhausted stack is a RangeError, or Firefox's InternalError.
  if (['RuntimeError', 'RangeError', 'InternalError'].includes(error?.name)) return { type: 'crash' };
  return {
    type: 'error',
    properties: { ...(typeof error === 'object' && error), message: String(error?.message ?? error) },
  };
}

/** A worker that is killed sends no event, but its locks are released. Insecure origins have no locks, and go without. */
async function holdLock() {
  const lock = `cfar-plane-worker-${crypto.randomUUID()}`;
  await new Promise((held, refused) =>
    navigator.locks.request(lock, () => new Promise(() => held(lock))).catch(refused),
  );
  send({ type: 'alive', lock });
}

// The listener is in place before anything is awaited, so a call that comes early waits and is not lost.
addEventListener('message', async (/** @type {MessageEvent<Request>} */ { data: request }) => {
  if (request.type === 'start') {
    bindings = { core: { ...core, ...painting }, recordings }[request.name];
    ready = Promise.all([bindings.default({ module_or_path: request.module }), holdLock().catch(() => {})]);
    return;
  }
  for (const position of request.callbacks) {
    request.args[position] = (/** @type {unknown[]} */ ...args) => send({ type: 'callback', position, args });
  }
  try {
    await ready;
    const value = await bindings[request.name](...request.args);
    send({ type: 'result', value }, buffersOf(value));
  } catch (error) {
    send(failure(error));
  }
});

addEventListener('messageerror', () => send({ type: 'crash' }));

// Calls the exports of a wasm module in a Web Worker, one at a time and in order.
import { compiledModule } from './wasm.js';
// Inlined, so that a worker starts from disk, offline, and after the host has moved on to a new version.
import WasmThread from './worker.js?worker&inline';

/** @import { Call, ModuleName, Reply } from './protocol.js' */
/** @typedef {{ name: string, args: any[], resolve(value: any): void, reject(error: unknown): void }} Job */

/**
 * @template {ModuleName} M
 * @typedef {object} WasmWorker
 * @property {Call<M>} call Runs an export. A function among the arguments can be called from Rust, to report progress.
 * @property {() => void} cancel Ends the worker at once and rejects its calls. The next call starts a new one.
 */

export const CRASHED = 'The computation stopped, from too little memory or an internal error. Your study is unchanged.';

/** @param {unknown} error */
export const isCancelled = (error) => error instanceof DOMException && error.name === 'AbortError';

/**
 * Runs `work`, and once more if its worker dies: the bridge has then replaced it.
 * @template Value
 * @param {() => Value | Promise<Value>} work
 */
export async function survivingCrash(work) {
  try {
    return await work();
  } catch (error) {
    if (/** @type {{ kind?: string }} */ (error).kind !== 'crash') throw error;
    return work();
  }
}

/** @type {Worker | undefined} */
let spare;

/** Starts a thread for the first worker to take, so that it loads while the module does. */
export function prepareThread() {
  spare = new WasmThread();
  spare.onerror = () => (spare = undefined);
}

/**
 * A worker that starts on its first call, and is replaced if it panics or dies.
 * @template {ModuleName} M
 * @param {M} moduleName
 * @param {{ onLost?: () => void }} [options] `onLost` is told when a crash has taken the module's state with it.
 * @returns {WasmWorker<M>}
 */
export function createWorker(moduleName, { onLost } = {}) {
  /** @type {Job[]} The first is running, and the others wait here, where they outlive a crash. */
  const jobs = [];
  /** @type {Worker | undefined} */
  let thread;

  /** @param {WebAssembly.Module} module */
  function start(module) {
    const started = spare ?? new WasmThread();
    spare = undefined;
    const died = () => started === thread && crash();
    started.onmessage = (/** @type {MessageEvent<Reply>} */ { data: reply }) => {
      if (reply.type === 'alive') navigator.locks.request(reply.lock, died);
      else if (started === thread) receive(reply);
    };
    started.onmessageerror = died;
    started.onerror = (event) => {
      event.preventDefault();
      died();
    };
    started.postMessage({ type: 'start', name: moduleName, module });
    return started;
  }

  function stop() {
    thread?.terminate();
    thread = undefined;
  }

  /** @param {Job} job */
  async function send(job) {
    try {
      const module = await compiledModule(moduleName);
      if (job !== jobs[0]) return;
      thread ??= start(module);
      const callbacks = [...job.args.keys()].filter((position) => typeof job.args[position] === 'function');
      const args = job.args.map((arg, position) => (callbacks.includes(position) ? null : arg));
      thread.postMessage({ type: 'call', name: job.name, args, callbacks });
    } catch (error) {
      if (job === jobs[0]) finish()?.reject(error);
    }
  }

  /** Takes the running job off the queue and starts the next. */
  function finish() {
    const job = jobs.shift();
    if (jobs[0]) send(jobs[0]);
    return job;
  }

  function crash() {
    stop();
    finish()?.reject(Object.assign(new Error(CRASHED), { kind: 'crash' }));
    onLost?.();
  }

  /** @param {Reply} reply */
  function receive(reply) {
    if (reply.type === 'result') finish()?.resolve(reply.value);
    else if (reply.type === 'callback') jobs[0]?.args[reply.position](...reply.args);
    else if (reply.type === 'error') finish()?.reject(Object.assign(new Error(), reply.properties));
    else crash();
  }

  return {
    call: (name, ...args) =>
      new Promise((resolve, reject) => {
        const job = { name, args, resolve, reject };
        if (jobs.push(job) === 1) send(job);
      }),
    cancel() {
      stop();
      for (const job of jobs.splice(0)) job.reject(new DOMException('The computation was stopped.', 'AbortError'));
    },
  };
}

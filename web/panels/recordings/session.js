// One recording and the worker that holds it. What a stop or a crash takes is read again on demand.

import { createWorker } from '../../platform/bridge.js';

/** @import { Catalog, Choice, Cleanup, Loaded, Protocol, Raw, Reading, Study } from '../../generated/recordings.js' */
/** @typedef {ReturnType<typeof createSession>} Session */

/** @param {File | null} file null for the synthetic recording */
export function createSession(file) {
  /** @type {{ key: string, catalog: Catalog | undefined } | undefined} */
  let opened;
  /** @type {{ key: string, cleanup: Cleanup, reading: Partial<Reading> & { loaded: Loaded } } | undefined} */
  let held;
  /** @type {string | undefined} */
  let fingerprint;
  const name = file?.name ?? 'the synthetic recording';
  const forget = () => (opened = held = undefined);
  const worker = createWorker('recordings', { onLost: forget });

  return {
    name,
    isLoaded: () => held !== undefined,
    /** For the calls that change nothing in the worker. */
    call: worker.call,
    /** What a calibration knows the recording by. */
    async identity() {
      if (file) fingerprint ??= await worker.call('fingerprint', file);
      return { file: name, fingerprint };
    },
    /**
     * The file's variables, or nothing if it needs a description as raw I/Q.
     * @param {Raw | undefined} raw
     */
    async open(raw) {
      const key = JSON.stringify(raw ?? null);
      if (file && opened?.key !== key) {
        forget();
        opened = { key, catalog: await worker.call('open', file, raw) };
      }
      return opened?.catalog;
    },
    /**
     * @param {Choice | undefined} choice nothing for the synthetic recording
     * @param {Cleanup} cleanup
     */
    async load(choice, cleanup) {
      const key = JSON.stringify([choice, cleanup]);
      if (held?.key !== key) {
        held = undefined;
        const reading = choice
          ? await worker.call('read', { ...choice, cleanup })
          : { loaded: await worker.call('load', undefined, cleanup) };
        held = { key, cleanup, reading };
      }
      return held.reading;
    },
    /**
     * @param {Study} study
     * @param {Protocol} protocol
     * @param {(share: number) => void} progress
     */
    async calibrate(study, protocol, progress) {
      if (!held) throw new DOMException('The run was stopped.', 'AbortError');
      const report = await worker.call('calibrate', study, protocol, name, held.reading.layout, held.cleanup, progress);
      for (const { calibration } of report.choices.map((choice) => choice.study))
        if (calibration) calibration.fingerprint = fingerprint;
      return report;
    },
    /** Ends the worker at once, and gives back its memory. */
    stop() {
      worker.cancel();
      forget();
    },
  };
}

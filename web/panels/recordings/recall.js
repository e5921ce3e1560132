// The settings with which a study was calibrated on a recording, and how those in use differ from them.

import { SUBSPACE_FIELDS } from '../../editors/subspaces.js';
import { button, fill, h } from '../../ui/dom.js';
import { PROTOCOL_FIELDS } from './protocol-form.js';
import { CLEANUP_FIELDS } from './reading.js';

/** @import { Cleanup, Protocol, Study } from '../../generated/recordings.js' */
/** @typedef {{ file: string, fingerprint?: string, reading?: string, cleanup: Cleanup, protocol?: Protocol }} Settings */

/** @type {Record<string, string[]>} */
const FIELDS = { ...CLEANUP_FIELDS, ...PROTOCOL_FIELDS, ...SUBSPACE_FIELDS };

/** @type {(kept: Settings, used: Settings) => boolean} A study that has no fingerprint goes by the file's name. */
export const isSameFile = (kept, used) =>
  kept.fingerprint ? kept.fingerprint === used.fingerprint : kept.file === used.file;

/**
 * The settings of the calibration that was made on the file in use, the study's or a pin's, or else those of the study's.
 * @param {Study} study
 * @param {Settings} used
 * @returns {Settings | undefined}
 */
export function keptSettings(study, used) {
  const all = [study, ...study.pinned].map(({ calibration }) =>
    calibration?.on.kind === 'recording' ? { ...calibration.on, fingerprint: calibration.fingerprint } : undefined,
  );
  return all.find((kept) => kept && isSameFile(kept, used)) ?? all[0];
}

/**
 * A sentence for each setting that differs.
 * @param {Settings} kept
 * @param {Settings} used
 */
export function differences(kept, used) {
  /** @type {(protocol?: Protocol) => Record<string, unknown>} */
  const flat = (protocol) => ({ stride: 1, ...protocol, ...protocol?.subspaces, subspaces: undefined });
  /** @type {(settings: Settings, key: string) => string} */
  const inWords = ({ cleanup, protocol }, key) => {
    const value = /** @type {Record<string, unknown>} */ ({ ...cleanup, ...flat(protocol) })[key];
    if (typeof value === 'boolean') return value ? 'on' : 'off';
    return String(value ?? '') || (key === 'cell' ? 'all' : 'automatic');
  };
  const reading = `It read ${kept.reading || 'no file'}${used.reading ? `, and this run reads ${used.reading}` : ''}.`;
  const keys = Object.keys({
    ...kept.cleanup,
    ...(used.protocol && { ...flat(kept.protocol), ...flat(used.protocol) }),
  });
  return [
    ...(kept.reading === used.reading ? [] : [reading]),
    ...keys
      .filter((key) => inWords(kept, key) !== inWords(used, key))
      .map((key) => `“${FIELDS[key]?.[0] ?? key}” was ${inWords(kept, key)}, and here it is ${inWords(used, key)}.`),
  ];
}

/** @type {(kept: Settings, used: Settings) => string} */
function source(kept, used) {
  if (isSameFile(kept, used)) return kept.file === used.file ? 'this recording' : `this recording, as ${kept.file}`;
  if (kept.file === used.file) return 'another file of the same name';
  return `${kept.file}, which ${kept.fingerprint ? 'is' : 'by its name is'} another recording`;
}

/**
 * Says whether the run is that of the calibration.
 * @param {(kept: Settings) => unknown} adopt
 */
export function recallView(adopt) {
  const element = h('div', { hidden: true, 'data-recall': true });
  return {
    element,
    /** @type {(kept: Settings | undefined, used: Settings) => void} */
    show(kept, used) {
      element.hidden = !kept;
      if (!kept) return;
      const differing = differences(kept, used);
      const settings = differing.join(' ') || 'The reading, the clean-up and the protocol are as they were then.';
      element.className = differing.length === 0 && isSameFile(kept, used) ? 'hint' : 'message warning recording-doubt';
      fill(
        element,
        h('p', {}, `The study’s calibration was made on ${source(kept, used)}. ${settings}`),
        differing.length > 0 && button('Use the calibration’s settings', () => adopt(kept)),
      );
    },
  };
}

// Range compression: by a chirp, or by an FFT for FMCW.

import { fieldGrid, h } from '../../ui/dom.js';
import { numberField, selectField } from '../../ui/fields.js';
import { wholeField } from './whole-field.js';

/** @import { Compression } from '../../generated/recordings.js' */

/**
 * @param {Compression | null | undefined} start
 * @param {() => void} onChange
 */
export function compressionForm(start, onChange) {
  let by = start?.by ?? '';
  /** @type {{ samples?: number, sweep?: number }} A chirp has no default, since a wrong one would pass unnoticed. */
  const chirp = { ...(start?.by === 'chirp' && start) };
  /** @param {keyof typeof chirp} key */
  const bound = (key) => ({
    value: chirp[key],
    onChange(/** @type {number} */ value) {
      chirp[key] = value;
      onChange();
    },
  });

  const details = h(
    'div',
    { class: 'recording-choices', hidden: by !== 'chirp' },
    wholeField({
      ...bound('samples'),
      label: 'Chirp’s samples',
      help: 'The length of the transmitted pulse times the sample rate.',
    }),
    numberField({
      ...bound('sweep'),
      label: 'Chirp’s sweep',
      help: 'Its bandwidth over the sample rate, from −1 to 1. A falling chirp’s is negative.',
    }).element,
  );
  const kind = selectField({
    label: 'Range compression',
    help: 'Turns the raw samples of each pulse into range cells. Everything below uses the result.',
    value: by,
    options: [
      ['', 'None'],
      ['chirp', 'Linear chirp'],
      ['fft', 'Range FFT (FMCW)'],
    ],
    onChange(next) {
      by = next;
      details.hidden = by !== 'chirp';
      onChange();
    },
  });
  return {
    element: fieldGrid(kind.element, details),
    /** @returns {Compression | undefined} */
    compression() {
      const { samples, sweep } = chirp;
      if (by !== 'chirp') return by === 'fft' ? { by } : undefined;
      if (samples === undefined || sweep === undefined) throw new Error('Give the chirp’s samples and its sweep.');
      return { by, samples, sweep };
    },
  };
}

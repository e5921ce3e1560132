// Describing a file that has no header.

import { disclosure, fieldGrid } from '../../ui/dom.js';
import { checkField, selectField, textField } from '../../ui/fields.js';
import { wholeField } from './whole-field.js';

/** @import { Element, Raw } from '../../generated/recordings.js' */

/** @type {Element[]} */
const TYPES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'float16', 'float32', 'float64'];

/** @type {Record<string, string>} */
const ALSO_CALLED = { float32: ' (complex64)', float64: ' (complex128)' };

/** @type {[RegExp, Element][]} The endings by which radio tools tell the type. */
const ENDINGS = [
  [/\.cu8$/i, 'uint8'],
  [/\.(cs|ci|sc)8$/i, 'int8'],
  [/\.(cf32|fc32|cfile|complex64)$/i, 'float32'],
  [/\.(cf64|fc64|complex128)$/i, 'float64'],
];

/**
 * @param {string} fileName
 * @param {Raw | undefined} start
 * @param {(raw: Raw | undefined) => void} onChange told undefined while there is no shape
 */
export function rawForm(fileName, start, onChange) {
  const element = ENDINGS.find(([ending]) => ending.test(fileName))?.[1] ?? 'int16';
  /** @type {Raw} */
  let raw = start ?? { element, big_endian: false, lengths: [], skip: 0 };
  /** @param {Partial<Raw>} change */
  const update = (change) => {
    raw = { ...raw, ...change };
    onChange(raw.lengths.length > 0 ? raw : undefined);
  };

  const shape = textField({
    label: 'Shape',
    placeholder: '60000 x 28',
    value: raw.lengths.join(' x '),
    help: 'The number of complex samples along each axis. The last axis runs fastest in the file, and a first length of 0 reads all that it holds.',
    onChange(text) {
      const lengths = text.split(/[\sx×*]+/i).filter(Boolean);
      if (!lengths.every((length) => /^\d{1,12}$/.test(length))) throw new Error('Write the shape as in 60000 x 28.');
      update({ lengths: lengths.map(Number) });
    },
  });
  const form = disclosure(
    'Read as raw I/Q',
    fieldGrid(
      selectField({
        label: 'Number type',
        help: 'The type of each I and each Q value.',
        value: raw.element,
        options: [...new Set([...TYPES, raw.element])].map((type) => [type, type + (ALSO_CALLED[type] ?? '')]),
        onChange: (element) => update({ element: /** @type {Element} */ (element) }),
      }).element,
      shape.element,
      wholeField({
        label: 'Header bytes',
        help: 'Bytes to pass over at the start.',
        value: raw.skip,
        onChange: (skip) => update({ skip }),
      }),
    ),
    checkField({
      label: 'Big-endian',
      help: 'The most significant byte comes first. Files from a PC are little-endian.',
      value: raw.big_endian,
      onChange: (bigEndian) => update({ big_endian: bigEndian }),
    }).element,
  );
  form.open = start !== undefined;
  return form;
}

import { numberField } from '../../ui/fields.js';

const LARGEST = 1e9;

/** @param {number} value */
export function checkedWhole(value) {
  if (Number.isInteger(value) && value >= 0 && value <= LARGEST) return value;
  throw new Error('This must be a whole number from 0 to 1,000,000,000.');
}

/**
 * A field for a count or an index.
 * @param {Parameters<typeof numberField>[0]} options
 */
export function wholeField(options) {
  return numberField({
    ...options,
    onChange: (value) => options.onChange(value === null ? value : checkedWhole(value)),
  }).element;
}

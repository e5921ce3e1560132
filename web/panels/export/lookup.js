// The lookup table for hardware: its size, and what it does beside the design.

import { studyFields } from '../../editors/study-fields.js';
import { createWorker } from '../../platform/bridge.js';
import { fieldGrid, stack, warning } from '../../ui/dom.js';
import { formatNumber } from '../../ui/format.js';
import { dataTable } from '../../ui/table.js';

/** @import { LookupFigures, LookupFormat, LookupLimit, Study } from '../../generated/recordings.js' */

export const LOOKUP_FORMATS = [
  ['lookup', 'Lookup table, JSON'],
  ['lookup-csv', 'Lookup table, CSV'],
  ['lookup-c', 'Lookup table, C header'],
  ['lookup-vectors', 'Lookup table’s test vectors, CSV'],
];

const worker = createWorker('recordings');

/** @type {(study: Study, format: string, page: string) => Promise<import('../../generated/recordings.js').ExportedLookup>} */
export const exportLookup = (study, format, page) =>
  worker.call('exportLookup', study, /** @type {LookupFormat} */ (format), page);

/** @param {import('../../state/store.js').Store} store */
export function lookupFields(store) {
  const { number } = studyFields(store, 'view.');
  return fieldGrid(
    number('lookup_entries', 'Entries', 'The number of equal intervals of β, each with a threshold: from 1 to 4096.'),
    number('lookup_bits', 'Word length, bits', 'Each entry is a whole number of this many bits: from 1 to 32.'),
  );
}

/** @param {number | null} db It is rounded twice, so that a zero has no sign. */
const loss = (db) =>
  db === null ? 'Not reached by 60 dB' : `${Number(db.toFixed(3)).toFixed(3).replace('-', '−')} dB`;

/** @param {LookupLimit} limit */
function limitRow({ name, quantity, at_least, at_most, value, met, met_by_design }) {
  const sides = Object.entries({ 'at least': at_least, 'at most': at_most });
  const asked = sides.flatMap(([side, level]) => (level === undefined ? [] : `${side} ${formatNumber(level)}`));
  const missed = met_by_design ? 'Missed' : 'Missed, as by the design';
  const worst = Number.isFinite(value) ? formatNumber(value, 6) : 'Not reached';
  return [name, `${quantity} ${asked.join(' and ')}`, worst, met ? 'Met' : missed];
}

/** @param {LookupFigures} figures */
export function lookupFigures({ pfa, loss_db, goal_loss_db, pd_difference, limits, warnings }) {
  const rows = [
    ['Exact Pfa', formatNumber(pfa, 6)],
    ['Loss for a matched Pd of 0.9', loss(loss_db)],
    ...(goal_loss_db === undefined ? [] : [['Loss for the study’s goal', loss(goal_loss_db)]]),
    ['Largest change of Pd on the mesa plot', pd_difference.toFixed(3)],
  ];
  const columns = ['Limit', 'Asked', 'Worst value', 'Outcome'];
  return stack(
    warnings.map(warning),
    dataTable({ caption: 'The table, compared with the design', columns: ['Figure', 'Value'], rows }),
    limits.length > 0 && dataTable({ caption: 'Its limits', columns, rows: limits.map(limitRow) }),
  );
}

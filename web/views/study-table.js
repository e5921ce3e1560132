// A table of the study, with its exports.

import { tableToCsv, tableToLatex } from '../generated/core.js';
import { button, h } from '../ui/dom.js';
import { download } from '../ui/files.js';
import { studyTable } from '../ui/table.js';

/**
 * @param {import('../generated/core.js').Table} table
 * @param {string} name the stem of exported files
 */
export function exportableTable(table, name) {
  return [
    studyTable(table),
    h(
      'div',
      { class: 'row desk-only table-exports' },
      button('CSV', () => download(`${name}.csv`, tableToCsv(table), 'text/csv'), { class: 'chip', help: 'This table, at full precision.' }),
      button('LaTeX', () => download(`${name}.tex`, tableToLatex(table), 'application/x-tex'), { class: 'chip', help: 'This table, for a paper.' }),
    ),
  ];
}

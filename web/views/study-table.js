// A table of the study, with its exports.

import { tableToCsv, tableToLatex } from '../generated/core.js';
import { SYMBOLS } from '../shell/symbols.js';
import { button, h } from '../ui/dom.js';
import { explain } from '../ui/explain.js';
import { download } from '../ui/files.js';
import { studyTable } from '../ui/table.js';

/**
 * @param {import('../generated/core.js').Table} table
 * @param {string} name the stem of exported files
 */
export function exportableTable(table, name) {
  const element = studyTable(table);
  for (const head of element.querySelectorAll('th')) {
    const term = head.scope === 'col' && [SYMBOLS.error, SYMBOLS.cost, SYMBOLS.abi].find(([symbol]) => head.textContent?.includes(symbol));
    if (term) explain(head, term[1]);
  }
  return [
    element,
    h(
      'div',
      { class: 'row desk-only table-exports' },
      button('CSV', () => download(`${name}.csv`, tableToCsv(table), 'text/csv'), { class: 'chip', help: 'This table, at full precision.' }),
      button('LaTeX', () => download(`${name}.tex`, tableToLatex(table), 'application/x-tex'), { class: 'chip', help: 'This table, for a paper.' }),
    ),
  ];
}

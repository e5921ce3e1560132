// A table of the study, with its exports.

import { tableToCsv, tableToLatex } from '../generated/core.js';
import { fill, h } from '../ui/dom.js';
import { explain } from '../ui/explain.js';
import { copyText, download } from '../ui/files.js';
import { notify } from '../ui/notices.js';
import { resultButton } from '../ui/stale.js';
import { SYMBOLS } from '../ui/symbols.js';
import { studyTable } from '../ui/table.js';

/** @import { Table } from '../generated/core.js' */

/**
 * @param {Table} table
 * @param {string} name the stem of exported files
 * @param {number} [most] the rows that are shown
 */
export function exportableTable(table, name, most = Infinity) {
  const { title, rows } = table;
  const cut = rows.length > most ? `: the first ${most} of ${rows.length}` : '';
  const element = studyTable({ ...table, title: title + cut, rows: rows.slice(0, most) });
  for (const head of element.querySelectorAll('th')) {
    const term =
      head.scope === 'col' &&
      [SYMBOLS.error, SYMBOLS.cost, SYMBOLS.abi].find(([symbol]) => head.textContent?.includes(symbol));
    if (term) explain(head, term[1]);
  }
  /** @type {(format: string, write: (table: Table) => string) => HTMLElement} */
  function copier(format, write) {
    const copy = () => copyText(write(table)).then(() => notify(`Copied the table as ${format}.`));
    return resultButton(`Copy ${format}`, copy, `Put this table on the clipboard as ${format}.`);
  }
  const saveCsv = () => download(`${name}.csv`, tableToCsv(table), 'text/csv');
  const saveLatex = () => download(`${name}.tex`, tableToLatex(table), 'application/x-tex');
  const buttons = [
    resultButton('CSV', saveCsv, 'This table, at full precision.'),
    resultButton('LaTeX', saveLatex, 'This table, fitted to a journal’s column.'),
    copier('CSV', tableToCsv),
    copier('LaTeX', tableToLatex),
  ];
  return [element, h('div', { class: 'row desk-only table-exports' }, buttons)];
}

/**
 * Replaces a table or a row of buttons while a run streams in. The focus stays.
 * @param {HTMLElement} holder
 * @param {HTMLElement[]} content
 */
export function replaceKeepingPlace(holder, content) {
  const controls = () => /** @type {HTMLElement[]} */ ([...holder.querySelectorAll('button')]);
  const focused = controls().findIndex((control) => control === document.activeElement);
  fill(holder, content);
  controls()[focused]?.focus({ preventScroll: true });
}

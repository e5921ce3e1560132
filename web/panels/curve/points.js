// A curve of points: typed in a table, pasted, or read from a file.

import { listEditor } from '../../editors/list-editor.js';
import { addPointOnCurve, pointsOf } from '../../editors/points.js';
import { studyFields } from '../../editors/study-fields.js';
import { drawingFromTable } from '../../generated/core.js';
import { button, disclosure, h, hint, row } from '../../ui/dom.js';
import { errorBox } from '../../ui/errors.js';
import { chooseFile, download, readSmallFile } from '../../ui/files.js';
import { SYMBOLS } from '../../ui/symbols.js';

/** @param {import('../../state/store.js').Store} store */
export function pointsEditor(store) {
  const error = errorBox();

  /** @param {Uint8Array} bytes */
  const load = (bytes) =>
    store.update((study) => {
      study.boundary = drawingFromTable(
        bytes,
        (study.boundary?.kind === 'points' && study.boundary.interpolation) || 'cubic',
      );
    });
  const loadText = (/** @type {string} */ text) => error.attempt(() => load(new TextEncoder().encode(text)));
  const loadFile = (/** @type {File} */ file) => error.attempt(async () => load(await readSmallFile(file)));
  const save = () => download('points.csv', `beta,t\n${pointsOf(store.get()).join('\n')}\n`, 'text/csv');

  const table = listEditor(store, {
    noun: 'Point',
    rows: pointsOf,
    columns: [
      { label: '$β$', help: SYMBOLS.beta[1], path: '0' },
      { label: '$t~$', help: SYMBOLS.t[1], path: '1' },
    ],
    add: addPointOnCurve,
  });
  /** @type {(index: number, text: string) => void} */
  const loadRow = (index, text) =>
    store.update((study) => {
      const boundary = drawingFromTable(new TextEncoder().encode(text), 'linear');
      pointsOf(study).splice(index, 1, ...pointsOf({ ...study, boundary }));
    });
  // From a spreadsheet, one row takes the place of the row that it is pasted into, and several that of the table.
  table.addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text') ?? '';
    if (!/[\n\r\t]/.test(text.trim())) return;
    event.preventDefault();
    const index = [...table.querySelectorAll('tbody')].findIndex((row) =>
      row.contains(/** @type {Node} */ (event.target)),
    );
    if (/[\n\r]/.test(text.trim()) || index < 0) loadText(text);
    else error.attempt(() => loadRow(index, text));
  });

  const pasted = h('textarea', {
    rows: 5,
    'aria-label': 'Points as text',
    placeholder: '0    1.3\n0.5  0.55\n1    0.9',
  });
  return [
    studyFields(store).select(
      'boundary.interpolation',
      'Joined by',
      'A cubic spline is smoothest; a monotone one never overshoots its points.',
      {
        cubic: 'Cubic spline',
        monotone: 'Monotone cubic (PCHIP)',
        linear: 'Straight lines',
      },
    ),
    table,
    disclosure(
      'Paste, open or save points',
      hint('Two columns, β first, as a spreadsheet or a program writes them.'),
      pasted,
      row(
        button('Use these points', () => loadText(pasted.value), {
          help: 'Replace the curve’s points with those above.',
        }),
        button('Open…', () => chooseFile('.csv,.tsv,.txt,.dat', loadFile), {
          help: 'Read the points from a CSV or text file.',
        }),
        button('Save', save, { help: 'The points as CSV.' }),
      ),
    ),
    error.element,
  ];
}

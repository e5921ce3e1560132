// Pinned designs and rivals, and the tables that compare them.

import { hasOffsets } from '../../editors/bands.js';
import { isDetector, replaceCurve, setMethod } from '../../editors/edits.js';
import { detectorColumns, listEditor } from '../../editors/list-editor.js';
import { families } from '../../generated/core.js';
import { button, disclosure, fill, h, hint, stack } from '../../ui/dom.js';
import { errorBox } from '../../ui/errors.js';
import { formatThreshold } from '../../ui/format.js';
import { rich } from '../../ui/math.js';
import { SYMBOLS } from '../../ui/symbols.js';
import { dataTable } from '../../ui/table.js';
import { requireApplied } from '../../ui/unapplied.js';
import { exportableTable } from '../../views/study-table.js';
import { otherRivals } from './other-rivals.js';
import { suppliedCurves } from './supplied.js';

/** @import { App } from '../../app.js' */
/** @import { Study } from '../../generated/core.js' */

/** @param {Study} study */
function pin(study) {
  requireApplied();
  const taken = study.pinned.map(({ name }) => name);
  const stem = study.name.slice(0, 100) || 'Design';
  let number = 1;
  while (taken.includes(`${stem} ${number}`)) number += 1;
  // Without a name, a known detector or a statistic goes by its own.
  const name = isDetector(study) && study.method === 'shift' && !study.view.show_name ? '' : `${stem} ${number}`;
  // A pin is a design only, so that it adds little to the link. Bands and a goal in bins depend on the scenario.
  const lab = hasOffsets(study) ? { scenario: structuredClone(study.lab.scenario) } : undefined;
  const design = { ...study, name, notes: '', pinned: [], view: undefined, picture: undefined, lab };
  study.pinned.push(/** @type {Study} */ (/** @type {unknown} */ (design)));
}

/** @param {App} app */
function pins({ store }) {
  const error = errorBox();
  store.subscribe(error.clear);
  /** @param {number} index */
  const restore = (index) => () =>
    store.update((study) => {
      const { name, notes, view, pinned, lab, picture } = study;
      const design = pinned[index];
      if (hasOffsets(design)) lab.scenario = structuredClone(design.lab.scenario);
      if (design.fluctuation !== study.fluctuation) view.fluctuation = lab.scenario.fluctuation = design.fluctuation;
      replaceCurve(study, design.boundary);
      setMethod(study, design.method);
      Object.assign(study, { boundary: undefined }, design, { name, notes, view, pinned, lab, picture });
    });
  const table = listEditor(store, {
    noun: 'Pin',
    rows: (study) => study.pinned,
    columns: [
      {
        label: 'Name',
        help: 'The pin’s name in every legend and table.',
        path: 'name',
        kind: 'text',
        placeholder: 'Automatic',
      },
    ],
    action: (index) =>
      button('Edit', restore(index), {
        'aria-label': `Edit pin ${index + 1}`,
        help: 'Make a copy of this pin the current design. Undo takes it back.',
      }),
  });
  const add = button('Pin this design', () => error.attempt(() => store.update(pin)), {
    class: 'primary',
    help: 'Keep this design in every plot while you try another.',
  });
  const heading = h('div', { class: 'row spread' }, h('h3', {}, 'Pinned designs'), add);
  return stack(heading, hint('Pins appear in every plot and table, and travel in the link.'), error.element, table);
}

/** @param {App} app */
function rivals({ store }) {
  const table = listEditor(store, {
    noun: 'Rival',
    rows: (study) => study.view.rivals,
    columns: detectorColumns(),
    add: (study) => study.view.rivals.push({ name: 'kalson' }),
  });
  return stack(h('h3', {}, 'Rivals shown'), table, otherRivals(store));
}

/** @param {App} app */
function thresholds(app) {
  const element = stack();
  app.watch(element, async (study) => {
    const rows = (await app.worker.call('namedThresholds', study)).map((row) => [
      row.label,
      rich(row.help.statistic),
      formatThreshold(row.threshold),
      rich(row.help.statistic_for_mean),
      formatThreshold(row.threshold_for_mean),
      rich(row.help.curve),
      formatThreshold(row.h),
    ]);
    const columns = [
      'Detector',
      rich('Statistic, $S$ a sum'),
      'Threshold',
      rich('Statistic, $S$ a mean'),
      'Threshold',
      rich('Curve $f(β)$'),
      rich('$h$'),
    ];
    fill(element, dataTable({ caption: 'Thresholds at this N, K and Pfa', columns, rows }));
  });
  const notes = [
    SYMBOLS.statistics[1],
    'Here $S = ∑ z_k z_k^†$. Papers that divide it by $K$ have $s_1$ and $s_2$ that are $K$ times as large.',
    ...families().map(({ help }) => help.note),
  ];
  return disclosure('Thresholds of the named detectors', element, hint(notes.join(' ')));
}

/** @type {import('../../shell/panels.js').Mount} */
export function mount(element, app) {
  const comparison = stack();
  element.append(pins(app), comparison, rivals(app), suppliedCurves(app.store), thresholds(app));
  app.watch(comparison, async (study) =>
    fill(comparison, exportableTable(await app.worker.call('table', study, 'comparison'), 'comparison')),
  );
}

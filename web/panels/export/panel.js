// The designed detector, as its decision rule, code and tables.

import { button, columnGrid, fill, h, stack } from '../../ui/dom.js';
import { selectField } from '../../ui/fields.js';
import { copyText, download } from '../../ui/files.js';
import { attempt, notify } from '../../ui/notices.js';
import { requireApplied } from '../../ui/unapplied.js';
import { decisionRule } from '../../views/decision-rule.js';
import { exportLookup, LOOKUP_FORMATS, lookupFields, lookupFigures } from './lookup.js';

/** @import { App } from '../../app.js' */
/** @import { Format, Study } from '../../generated/core.js' */

const FORMATS = [
  ['python', 'Python function'],
  ['matlab', 'MATLAB or Octave function'],
  ['c', 'C function'],
  ['csv', 'Coefficient table, CSV'],
  ['json', 'Coefficient table, JSON'],
  ...LOOKUP_FORMATS,
];

/** @param {App} app */
function rulePart(app) {
  const rule = stack();
  app.watch(rule, async (study) => {
    const { verdict } = await app.worker.call('stage', study, []);
    if (verdict.outcome === 'designed') return fill(rule, decisionRule(study, verdict.report));
    fill(rule);
    throw new Error(verdict.message);
  });
  return stack(h('h3', {}, 'Decision rule'), rule);
}

/** @param {App} app */
function exportedFile(app) {
  const preview = h('div');
  const format = selectField({
    label: 'Format',
    help: 'Each function is self-contained: it goes from the cell, the training data and the steering vector to a decision. A lookup table holds the curve as whole numbers, for hardware.',
    options: FORMATS,
    onChange() {
      sizes.hidden = !isLookup();
      refresh();
    },
  });
  const isLookup = () => format.input.value.startsWith('lookup');
  const sizes = Object.assign(lookupFields(app.store), { hidden: true });
  /** @param {Study} study */
  async function generate(study) {
    const [name, page] = [format.input.value, location.href.split('#')[0]];
    if (isLookup()) return exportLookup(study, name, page);
    const file = await app.worker.call('exportDetector', study, /** @type {Format} */ (name), page);
    return { file, figures: undefined };
  }
  const refresh = app.watch(preview, async (study) => {
    const { file, figures } = await generate(study);
    const text = h('pre', { tabindex: 0, role: 'group', 'aria-label': file.name }, file.text);
    fill(preview, figures ? stack(lookupFigures(figures), text) : text);
  });

  const save = async () => {
    requireApplied();
    const { name, text, media_type } = (await generate(app.store.get())).file;
    download(name, text, media_type);
  };
  const copy = async () => {
    requireApplied();
    await copyText(generate(app.store.get()).then(({ file }) => file.text));
    notify('Copied.');
  };
  return stack(
    h(
      'div',
      { class: 'row bottom nowrap' },
      format.element,
      button('Download', () => attempt(save), {
        class: 'primary',
        help: 'Save this as a file. Its header links back to the design.',
      }),
      button('Copy', () => attempt(copy), { help: 'Put this on the clipboard.' }),
    ),
    sizes,
    preview,
  );
}

/** @type {import('../../shell/panels.js').Mount} */
export function mount(element, app) {
  element.append(columnGrid(exportedFile(app), rulePart(app)));
}

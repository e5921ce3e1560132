// The designed detector, as its decision rule, a table and code.

import { button, columnGrid, fill, h, stack } from '../../ui/dom.js';
import { selectField } from '../../ui/fields.js';
import { copyText, download } from '../../ui/files.js';
import { attempt, notify } from '../../ui/notices.js';
import { requireApplied } from '../../ui/unapplied.js';
import { decisionRule } from '../../views/decision-rule.js';

/** @import { App } from '../../app.js' */
/** @import { Format, Study } from '../../generated/core.js' */

const FORMATS = [
  ['python', 'Python function'],
  ['matlab', 'MATLAB or Octave function'],
  ['c', 'C function'],
  ['csv', 'Coefficient table, CSV'],
  ['json', 'Coefficient table, JSON'],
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
    help: 'Each function is self-contained: it goes from the cell, the training data and the steering vector to a decision.',
    options: FORMATS,
    onChange: () => refresh(),
  });
  const generate = (/** @type {Study} */ study) =>
    app.worker.call('exportDetector', study, /** @type {Format} */ (format.input.value), location.href.split('#')[0]);
  const refresh = app.watch(preview, async (study) => {
    const { name, text } = await generate(study);
    fill(preview, h('pre', { tabindex: 0, role: 'group', 'aria-label': name }, text));
  });

  const save = async () => {
    requireApplied();
    const { name, text, media_type } = await generate(app.store.get());
    download(name, text, media_type);
  };
  const copy = async () => {
    requireApplied();
    await copyText(generate(app.store.get()).then(({ text }) => text));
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
    preview,
  );
}

/** @type {import('../../shell/panels.js').Mount} */
export function mount(element, app) {
  element.append(columnGrid(exportedFile(app), rulePart(app)));
}

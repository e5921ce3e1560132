// From a file to samples in the worker: the forms that say how, and the plots that show what came.

import { fill, h, row, stack } from '../../ui/dom.js';
import { checkField } from '../../ui/fields.js';
import { formatCount } from '../../ui/format.js';
import { compressionForm } from './compression-form.js';
import { doubtsView } from './doubts.js';
import { layoutForm } from './layout-form.js';
import { rawForm } from './raw-form.js';

/** @import { Cleanup, Compression, Layout, Raw } from '../../generated/recordings.js' */
/** @import { Session } from './session.js' */

const SYNTHETIC =
  'Simulated, not measured. Cells 1 to 40 are Gaussian clutter, as the theory assumes; cells 41 to 80 are spiky, like the sea. Try cell 20, then cell 60.';

/** The label and the help of each step of the clean-up. */
export const CLEANUP_FIELDS = {
  remove_mean: [
    'Remove the mean',
    'Subtracts from each cell its mean over time: a receiver’s offset, and any echo that stands still.',
  ],
  balance_iq: ['Balance I and Q', 'Makes I and Q uncorrelated and equally strong, with one correction for all cells.'],
};

/**
 * @param {Session} session
 * @param {File | null} file
 * @param {() => void} onChange
 * @param {{ cleanup?: Cleanup, compression?: Compression | null, layout?: Layout, raw?: Raw }} start
 */
export function readingView(session, file, onChange, start) {
  let { raw } = start;
  /** @type {string | undefined} How the samples in the worker were read, in words. */
  let recipe;
  /** @type {Cleanup} */
  const cleanup = { remove_mean: false, balance_iq: false, ...start.cleanup };
  /** @type {{ key: string, form: ReturnType<typeof layoutForm> } | undefined} */
  let choice;

  const facts = h('span', { class: 'hint' });
  const choices = h('div', { hidden: true });
  const description = rawForm(file?.name ?? '', raw, (next) => {
    raw = next;
    onChange();
  });
  /** @param {keyof typeof CLEANUP_FIELDS} key */
  const toggle = (key) =>
    checkField({
      label: CLEANUP_FIELDS[key][0],
      help: CLEANUP_FIELDS[key][1],
      value: cleanup[key],
      onChange(checked) {
        cleanup[key] = checked;
        onChange();
      },
    });
  const [mean, balance] = [toggle('remove_mean'), toggle('balance_iq')];
  const range = compressionForm(start.compression, onChange);
  const doubts = doubtsView({
    chooseAxes: (axes) => choice?.form.chooseAxes(axes),
    chooseVariable: (name) => choice?.form.chooseVariable(name),
    removeMean: () => mean.input.click(),
  });

  /** Opens the file, and offers its variables unless they are already on offer. */
  async function open() {
    const catalog = await session.open(raw);
    choices.hidden = !catalog;
    if (!catalog) {
      description.open = true;
      throw new Error(
        'This file has no header that tells its format. If it holds raw interleaved I and Q, give their type and shape.',
      );
    }
    const key = JSON.stringify(catalog);
    if (choice?.key !== key) {
      choice = { key, form: layoutForm(catalog.variables, choice ? undefined : start.layout, onChange) };
      fill(choices, choice.form.element);
    }
    return catalog.format;
  }

  return {
    element: stack(
      row(h('h3', { class: 'recording-name' }, file?.name ?? 'Synthetic recording'), facts),
      file ? choices : h('p', {}, SYNTHETIC),
      h('div', { class: 'row recording-cleanup' }, mean.element, balance.element),
      file && range.element,
      file && description,
    ),
    /** What was assumed in reading the file. It belongs beside the results. */
    doubts,
    settings: () => ({ reading: recipe, cleanup, raw }),
    /** Loads the samples as the forms describe them. */
    async load() {
      recipe = undefined;
      const format = file ? await open() : 'synthetic';
      const chosen = choice?.form.choice();
      const reading = await session.load(chosen && { ...chosen, compression: range.compression() }, { ...cleanup });
      recipe = reading.recipe ?? '';
      // The user may have chosen again meanwhile.
      if (chosen === choice?.form.choice()) choice?.form.show(reading.layout);
      doubts.show(reading, `${choice?.key} ${reading.layout?.variable}`);
      const { loaded } = reading;
      const { pulses, cells, channels } = loaded.shape;
      const extents = [`${formatCount(pulses)} pulses`, cells === 1 ? '1 cell' : `${formatCount(cells)} cells`];
      facts.textContent = `${format}: ${[...extents, ...(channels > 1 ? [`${channels} channels`] : [])].join(' × ')}`;
      return loaded;
    },
  };
}

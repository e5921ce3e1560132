// The options of the paper's algorithms: the partition, the weights and the specifications.

import { listEditor, PLACE_COLUMNS } from '../../editors/list-editor.js';
import { shownWhen, studyFields } from '../../editors/study-fields.js';
import { specificationsInForce } from '../../generated/core.js';
import { button, h, hint, row, stack } from '../../ui/dom.js';

/** @import { Study } from '../../generated/core.js' */

/** @param {import('../../app.js').App} app */
export function paperOptions({ store }) {
  const { list, number, select } = studyFields(store);
  const isAutomatic = (/** @type {Study} */ study) => study.specifications.length === 0;

  const table = listEditor(store, {
    noun: 'Specification',
    rows: (study) => study.specifications,
    columns: [
      ...PLACE_COLUMNS,
      {
        label: 'Aim $ψ$',
        help: 'The $P_d$ to aim at. Leave it empty for the drawing’s own.',
        path: 'pd',
        kind: 'optional',
        placeholder: 'as drawn',
      },
    ],
    add: ({ specifications, view }) => specifications.push({ snr_db: view.snr_db, cos2: view.cos2 }),
  });
  const edit = () => store.update((study) => (study.specifications = specificationsInForce(study)));
  const reset = () => store.update((study) => (study.specifications = []));

  return [
    list(
      'breakpoints',
      'Breakpoints in $β$',
      'Where the pieces meet, such as 0.3 0.6. Leave it empty to try every uniform partition.',
      'every uniform partition',
    ),
    select(
      'weighting',
      'Weights in the cost',
      'How the errors at the specifications are weighed, as in the paper’s Appendix A.',
      {
        spread: 'Spread of the errors (the paper’s)',
        uniform: 'Equal',
        relative: 'Relative, 1/ψ²',
        mismatch: 'By match, (cos²θ)^α',
      },
    ),
    shownWhen(
      store,
      (study) => study.weighting === 'mismatch',
      number('weighting_exponent', 'Exponent $α$', 'The larger it is, the more matched targets count.'),
    ),
    h('h3', {}, 'Specifications'),
    shownWhen(
      store,
      isAutomatic,
      stack(
        hint('They are sampled automatically: the drawing’s own $P_d$ at 16 places of the mesa plot.'),
        row(button('Edit specifications', edit, { help: 'List the 16, to change them or add to them.' })),
      ),
    ),
    shownWhen(
      store,
      (study) => !isAutomatic(study),
      stack(table, row(button('Back to automatic', reset, { help: 'Use the standard 16 again.' }))),
    ),
  ];
}

// Which curves the plots show, and how.

import { shownWhen, studyFields } from '../editors/study-fields.js';
import { families } from '../generated/core.js';
import { button, h } from '../ui/dom.js';
import { bind, numberField } from '../ui/fields.js';
import { menu } from '../ui/menu.js';
import { attempt } from '../ui/notices.js';
import { SYMBOLS } from '../ui/symbols.js';

/** @import { CatalogEntry, Family, Study, View } from '../generated/core.js' */
/** @import { Store } from '../state/store.js' */

/**
 * Shows or hides the rivals of one family. Hidden ones stay in the study if they have a parameter to remember.
 * @param {View} view
 * @param {Family} name
 * @param {boolean} isShown
 */
function showRival(view, name, isShown) {
  const hidden = view.hidden_rivals ?? [];
  const own = (isShown ? hidden : view.rivals).filter((rival) => rival.name === name);
  view.rivals = view.rivals.filter((rival) => rival.name !== name);
  view.hidden_rivals = hidden.filter((rival) => rival.name !== name);
  if (isShown) view.rivals.push(...(own.length > 0 ? own : [{ name }]));
  else if (own.some(({ parameter }) => parameter != null)) view.hidden_rivals.push(...own);
}

/** @param {Store} store */
export function curveToggles(store) {
  /**
   * @param {string} label
   * @param {string} help
   * @param {(view: View) => boolean} isOn
   * @param {(view: View, on: boolean) => unknown} turn
   */
  function toggle(label, help, isOn, turn) {
    const flip = () => attempt(() => store.update(({ view }) => turn(view, !isOn(view))));
    const element = button(label, flip, { class: 'chip', help });
    store.select(
      ({ view }) => isOn(view),
      (on) => (element.ariaPressed = String(on)),
    );
    return element;
  }

  const designed = toggle(
    'Designed',
    'The detector that the method makes, with exactly your $P_fa$.',
    (view) => view.show_designed,
    (view, on) => (view.show_designed = on),
  );
  const drawings = [
    toggle(
      'Drawn',
      'The curve as you drew it, whatever its $P_fa$.',
      (view) => view.show_drawn,
      (view, on) => (view.show_drawn = on),
    ),
    toggle(
      'Shifted',
      'The drawing moved up or down as a whole, to meet $P_fa$.',
      (view) => view.show_shifted,
      (view, on) => (view.show_shifted = on),
    ),
  ];
  const rivals = families().map(({ name, label, help }) =>
    toggle(
      label,
      help.about,
      (view) => view.rivals.some((rival) => rival.name === name),
      (view, on) => showRival(view, name, on),
    ),
  );
  return h(
    'div',
    { class: 'plot-controls', role: 'group', 'aria-label': 'Curves to show' },
    designed,
    drawings.map((element) => shownWhen(store, (study) => Boolean(study.boundary), element)),
    rivals,
  );
}

/**
 * The settings that only some figures have, each shown with those figures alone.
 * @param {import('../app.js').App} app
 * @param {(study: Study) => CatalogEntry} viewOf
 */
export function figureControls({ store, show }, viewOf) {
  const { number, select } = studyFields(store);
  const controls = {
    targets: select('view.targets', 'Targets', 'The mismatched target has the $cos^2 θ$ of the slider.', [
      ['both', 'Matched and mismatched'],
      ['matched', 'Matched'],
      ['mismatched', 'Mismatched'],
    ]),
    wanted_pd: number(
      'view.wanted_pd',
      '$P_d$ wanted',
      'The plot gives the SNR at which a matched target reaches this.',
    ),
    scenario: button('Clutter and steering…', () => show('lab'), {
      class: 'chip',
      help: 'The scenario is set under Simulation.',
    }),
  };
  const parts = Object.entries(controls).map(([name, element]) =>
    shownWhen(store, (study) => viewOf(study).controls.includes(name), element),
  );
  const row = h('div', { class: 'plot-controls figure-controls' }, parts);
  return shownWhen(store, (study) => viewOf(study).controls.length > 0, row);
}

/** @param {Store} store */
function candidateField(store) {
  const field = numberField({
    label: 'Candidate of Algorithm 1',
    help: 'Show one of the candidates that Algorithm 1 tries, counted from 0.',
    optional: true,
    placeholder: 'none',
    onChange: (candidate) => store.update(({ view }) => (view.candidate = candidate)),
  });
  return bind(store, field, ({ view }) => view.candidate);
}

/** @param {Store} store */
export function plotOptions(store) {
  const { check, number, list, select } = studyFields(store);
  const pair = (/** @type {HTMLElement[]} */ ...fields) => h('div', { class: 'field pair' }, fields);
  return menu(
    'Plot options',
    { class: 'quiet', help: 'The AbI area, the levels, the range of SNR and more.' },
    check('view.show_abi', 'Shade the AbI area', SYMBOLS.abi[1]),
    check('view.show_envelope', 'Envelope on the $P_d$ plot', SYMBOLS.envelope[1]),
    check(
      'view.show_known_covariance',
      'Known-covariance detector',
      'The matched filter that knows the covariance. The gap to it is the cost of estimating the covariance.',
    ),
    check(
      'view.raw_null',
      '$H_0$ cluster from raw vectors',
      'Simulate the no-target cluster in the clutter that is set under Simulation, instead of drawing it from its law.',
    ),
    pair(
      list(
        'view.levels',
        'Contour levels',
        'The values of $P_d$ that the mesa plot draws, such as 0.1 0.5 0.9.',
        'automatic',
      ),
      number('view.abi_level', 'AbI level', 'The $P_d$ at which the drawing and the design are compared.'),
    ),
    pair(
      number(
        'view.snr_range.0',
        'SNRs from (dB)',
        'The lowest SNR of the AbI, of simulations, and of plots that are not zoomed.',
      ),
      number(
        'view.snr_range.1',
        'SNRs to (dB)',
        'The highest SNR of the AbI, of simulations, and of plots that are not zoomed.',
      ),
    ),
    select(
      'view.fluctuation',
      'Target in the plots',
      'How its power varies. The SNR is then its mean. The design and the verdict stay those for a steady target.',
      [
        ['steady', 'Steady'],
        ['swerling-1', 'Swerling 1'],
        ['swerling-3', 'Swerling 3'],
      ],
    ),
    candidateField(store),
    select('view.trajectory', 'Path of the clusters', 'The line in the plane along which a cluster travels.', [
      ['none', 'None'],
      ['snr', 'As SNR changes'],
      ['mismatch', 'As mismatch changes'],
    ]),
  );
}

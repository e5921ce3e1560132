// Which curves the plots show, and how.

import { FLUCTUATIONS, shownWhen, studyFields } from '../editors/study-fields.js';
import { families } from '../generated/core.js';
import { button, h } from '../ui/dom.js';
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

  /** @type {(key: 'show_designed' | 'show_drawn' | 'show_shifted', label: string, help: string) => HTMLElement} */
  const curveToggle = (key, label, help) =>
    toggle(
      label,
      help,
      (view) => view[key],
      (view, on) => (view[key] = on),
    );

  const designed = curveToggle(
    'show_designed',
    'Designed',
    'The detector that the method makes, with exactly your $P_fa$.',
  );
  const drawings = [
    curveToggle('show_drawn', 'Drawn', 'The curve as you drew it, whatever its $P_fa$.'),
    curveToggle('show_shifted', 'Shifted', 'The drawing moved up or down as a whole, to meet $P_fa$.'),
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
  const { number, select } = studyFields(store, 'view.');
  const controls = {
    targets: select('targets', 'Targets', 'The mismatched target has the $cos^2 θ$ of the slider.', {
      both: 'Matched and mismatched',
      matched: 'Matched',
      mismatched: 'Mismatched',
    }),
    wanted_pd: number('wanted_pd', '$P_d$ wanted', 'The plot gives the SNR at which a matched target reaches this.'),
    scenario: button('Clutter and steering…', () => show('lab'), {
      class: 'chip',
      help: 'The scenario is set under Simulation.',
    }),
  };
  const parts = Object.entries(controls).map(([name, element]) =>
    shownWhen(store, (study) => viewOf(study).controls.includes(name), element),
  );
  const bar = h('div', { class: 'plot-controls figure-controls' }, parts);
  return shownWhen(store, (study) => viewOf(study).controls.length > 0, bar);
}

/** @param {Store} store */
export function plotOptions(store) {
  const { check, number, list, select } = studyFields(store, 'view.');
  const pair = (/** @type {HTMLElement[]} */ ...fields) => h('div', { class: 'field pair' }, fields);
  return menu(
    'Plot options',
    { class: 'quiet', help: 'The AbI area, the levels, the range of SNR and more.' },
    check('show_abi', 'Shade the AbI area', SYMBOLS.abi[1]),
    check('show_envelope', 'Envelope on the $P_d$ plot', SYMBOLS.envelope[1]),
    check(
      'show_known_covariance',
      'Known-covariance detector',
      'The matched filter that knows the covariance. The gap to it is the cost of estimating the covariance.',
    ),
    check(
      'raw_null',
      '$H_0$ cluster from raw vectors',
      'Simulate the no-target cluster in the clutter that is set under Simulation, instead of drawing it from its law.',
    ),
    pair(
      list(
        'levels',
        'Contour levels',
        'The values of $P_d$ that the mesa plot draws, such as 0.1 0.5 0.9.',
        'automatic',
      ),
      number('abi_level', 'AbI level', 'The $P_d$ at which the drawing and the design are compared.'),
    ),
    pair(
      number(
        'snr_range.0',
        'SNRs from (dB)',
        'The lowest SNR of the AbI, of simulations, and of plots that are not zoomed.',
      ),
      number(
        'snr_range.1',
        'SNRs to (dB)',
        'The highest SNR of the AbI, of simulations, and of plots that are not zoomed.',
      ),
    ),
    select(
      'fluctuation',
      'Target in the plots',
      'How its power varies. The SNR is then its mean. The design and the verdict stay those for a steady target.',
      FLUCTUATIONS,
    ),
    number(
      'candidate',
      'Candidate of Algorithm 1',
      'Show one of the candidates that Algorithm 1 tries, counted from 0.',
      'none',
    ),
    select('trajectory', 'Path of the clusters', 'The line in the plane along which a cluster travels.', {
      none: 'None',
      snr: 'As SNR changes',
      mismatch: 'As mismatch changes',
    }),
  );
}

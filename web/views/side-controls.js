// Which curves the plots show, and how.

import { hasArray } from '../editors/bands.js';
import { isDetector } from '../editors/edits.js';
import { shownWhen, studyFields } from '../editors/study-fields.js';
import { familyLabel } from '../editors/subspaces.js';
import { families } from '../generated/core.js';
import { button, h } from '../ui/dom.js';
import { bind, checkField } from '../ui/fields.js';
import { menu } from '../ui/menu.js';
import { PAPER, SYMBOLS } from '../ui/symbols.js';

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
function curveMenu(store) {
  const { check } = studyFields(store, 'view.');
  const rivals = families().map((family) => {
    const [{ name, help }, label] = [family, h('span')];
    store.select(
      (study) => familyLabel(family, study),
      (text) => (label.textContent = text),
    );
    const onChange = (/** @type {boolean} */ isShown) => store.update(({ view }) => showRival(view, name, isShown));
    const field = checkField({ label, help: help.about, onChange });
    return bind(store, field, ({ view }) => view.rivals.some((rival) => rival.name === name));
  });
  const ofDrawing = (/** @type {HTMLElement} */ element) =>
    shownWhen(
      store,
      (study) =>
        Boolean(study.boundary) && !(isDetector(study) && study.method === 'shift' && study.view.show_designed),
      element,
    );
  const group = (/** @type {string} */ title, /** @type {HTMLElement[]} */ ...fields) =>
    h('fieldset', { class: 'choices' }, h('legend', {}, title), fields);
  return menu(
    'Curves to show',
    { help: 'Compare the design with known detectors, or hide a curve.' },
    group('Known detectors', ...rivals),
    group(
      'Yours',
      check('show_designed', 'Designed', 'The detector that the method makes, with exactly your $P_fa$.'),
      ofDrawing(check('show_drawn', 'Drawn', 'The curve as you drew it, whatever its $P_fa$.')),
    ),
    ofDrawing(
      group(PAPER, check('show_shifted', 'Shifted', 'The drawing moved up or down as a whole, to meet $P_fa$.')),
    ),
  );
}

/**
 * What lies under the view: the settings that only some figures have, and the choice of curves.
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
    wanted_pd: number('wanted_pd', '$P_d$ wanted', 'The plot gives the SNR at which a target reaches this.'),
    along: select(
      'along',
      'Offset in',
      'The direction in which the target leaves the filter, and in which new bands lie.',
      {
        doppler: 'Doppler',
        angle: 'Angle',
      },
    ),
    scenario: button('Scenario…', () => show('scenario'), {
      help: 'The kind of target, the filter, the clutter and the units.',
    }),
  };
  /** @type {Record<string, ((study: Study) => boolean) | undefined>} */
  const applies = { along: hasArray, wanted_pd: (study) => !(study.least_snr && study.method === 'requirements') };
  const parts = Object.entries(controls).map(([name, element]) =>
    shownWhen(store, (study) => viewOf(study).controls.includes(name) && (applies[name]?.(study) ?? true), element),
  );
  return h('div', { class: 'plot-controls figure-controls' }, parts, curveMenu(store));
}

/**
 * The view's entries in its menu of options, each shown only while it acts.
 * @param {Store} store
 * @param {(study: Study) => CatalogEntry} viewOf
 */
export function viewOptions(store, viewOf) {
  const { check, number, list } = studyFields(store, 'view.');
  const options = {
    levels: list(
      'levels',
      '$P_d$ of the contours',
      'The values of $P_d$ that the mesa plot draws, such as 0.1 0.5 0.9.',
      'automatic',
    ),
    show_envelope: check('show_envelope', 'Show the best possible $P_d$', SYMBOLS.envelope[1]),
    show_known_covariance: check(
      'show_known_covariance',
      'Show the known-covariance detector',
      'The matched filter that knows the covariance. The gap to it is the cost of estimating the covariance.',
    ),
    show_abi: shownWhen(
      store,
      (study) => Boolean(study.boundary),
      h(
        'div',
        { class: 'field' },
        check('show_abi', 'Shade where design and drawing differ (AbI)', SYMBOLS.abi[1]),
        shownWhen(
          store,
          ({ view }) => view.show_abi,
          number('abi_level', '$P_d$ of the shading', 'The $P_d$ at which the drawing and the design are compared.'),
        ),
      ),
    ),
    show_input_snr: check(
      'show_input_snr',
      'Show input SNR',
      'The target’s power per sample over the thermal noise, for a target on the scenario’s filter.',
    ),
    snr_range: h(
      'div',
      { class: 'field pair' },
      number(
        'snr_range.0',
        'Compute from (dB)',
        'The lowest SNR of the AbI, of simulations, and of plots that are not zoomed.',
      ),
      number(
        'snr_range.1',
        'Compute to (dB)',
        'The highest SNR of the AbI, of simulations, and of plots that are not zoomed.',
      ),
    ),
  };
  return Object.entries(options).map(([name, element]) =>
    shownWhen(store, (study) => viewOf(study).options.includes(name), h('div', { class: 'field option' }, element)),
  );
}

// The picture of one dwell: the choice between it and the whole recording's results, its estimate, and the steps in time.

import { button, fieldGrid, h, row, stack } from '../../ui/dom.js';
import { checkField, numberField, selectField } from '../../ui/fields.js';
import { SCENE, pictureSource } from '../../views/picture/source.js';
import { checkedWhole, wholeField } from './whole-field.js';

/** @import { CovarianceEstimate, DwellPlace, Protocol } from '../../generated/recordings.js' */

/**
 * @typedef {object} Offered
 * @property {import('./session.js').Session} session
 * @property {() => Promise<unknown>} load brings the samples back after a stop
 * @property {Protocol} protocol
 */

/**
 * @param {CovarianceEstimate} estimate is changed in place
 * @param {() => void} onChange
 */
function estimateFields(estimate, onChange) {
  /** @param {CovarianceEstimate} change */
  const update = (change) => {
    Object.assign(estimate, change);
    onChange();
  };
  return fieldGrid(
    numberField({
      label: 'Diagonal loading',
      help: 'This share of the mean of the diagonal of S is added to that diagonal. The thresholds are then calibrated.',
      optional: true,
      placeholder: 'none',
      onChange: (loading) => update({ loading: loading ?? 0 }),
    }).element,
    wholeField({
      label: 'Training cells',
      help: 'With loading they may be fewer than N.',
      optional: true,
      placeholder: 'K',
      onChange: (count) => update({ training_vectors: count ?? undefined }),
    }),
    checkField({
      label: 'Persymmetric estimate',
      help: 'Averages S with its mirror image. The thresholds are then calibrated.',
      onChange: (persymmetric) => update({ persymmetric }),
    }).element,
  );
}

/**
 * @param {import('../../app.js').App} app
 * @param {() => void} onChange
 */
export function dwellsView(app, onChange) {
  /** @type {Offered | undefined} */
  let offered;
  /** @type {number | undefined} */
  let firstPulse;
  /** @type {DwellPlace | undefined} */
  let place;
  /** @type {CovarianceEstimate} */
  const estimate = {};

  /** @param {number | undefined} pulse */
  function go(pulse) {
    firstPulse = pulse;
    if (offered) offer(offered);
  }

  /** @type {(arrow: string, label: string, to: 'previous' | 'next') => HTMLElement} */
  const stepper = (arrow, label, to) =>
    button(arrow, () => place?.[to] && go(place[to]), {
      'aria-label': `${label} dwell`,
      help: `Show the ${to} dwell of the recording.`,
    });
  const steps = { previous: stepper('‹', 'Previous', 'previous'), next: stepper('›', 'Next', 'next') };
  const start = numberField({
    label: 'First pulse',
    help: 'The pulse at which the dwell starts, from 1.',
    onChange: (pulse) => go(checkedWhole(pulse)),
  });
  start.element.classList.add('recording-first-pulse');
  const controls = row(
    start.element,
    h('span', { class: 'row recording-steps' }, steps.previous, steps.next),
    button('Filters…', () => app.show('picture'), { help: 'The filters and the ranges, and the list of detections.' }),
    button('Scene', () => choose(false), { help: 'Leave the recording, and go back to the simulated scene.' }),
  );
  const rates = h('p', { class: 'hint' });

  /** @param {Offered} next */
  function offer(next) {
    const { session, load, protocol } = next;
    offered = next;
    if (!isWanted()) return;
    const request = { name: session.name, protocol, estimate: { ...estimate }, first_pulse: firstPulse };
    pictureSource.set({
      call: session.call,
      stop: session.stop,
      controls,
      async view(study, isDraft, wantsDots, progress) {
        if (!session.isLoaded()) await load();
        const dwell = await session.call('recordedDwell', study, request, progress);
        place = dwell.place;
        showPlace(dwell.rates);
        return session.call('recordedPicture', study, request, isDraft, wantsDots, progress);
      },
    });
  }

  /** @param {string | null} stated */
  function showPlace(stated) {
    const text =
      stated ?? 'For Hz and m/s give a PRF and a carrier under Scenario, and for km a cell length under “Filters…”.';
    if (rates.textContent !== text) rates.textContent = text;
    if (place) start.set(place.first_pulse);
    steps.previous.ariaDisabled = String(!place?.previous);
    steps.next.ariaDisabled = String(!place?.next);
  }

  function showPicture() {
    app.store.update(({ view }) => (view.figure = 'picture'));
    app.plot.set('side');
  }

  const isWanted = () => mode.input.value === 'picture';

  /** @param {boolean} wantsPicture */
  function choose(wantsPicture) {
    mode.input.value = wantsPicture ? 'picture' : 'whole';
    details.hidden = !wantsPicture;
    if (wantsPicture) {
      if (offered) offer(offered);
      showPicture();
    } else pictureSource.set(SCENE);
    onChange();
  }

  const mode = selectField({
    label: 'Show',
    help: 'The picture stands beside the plane, and follows the curve. It tests every cell, whatever the cell under test and the overlap are.',
    options: [
      ['whole', 'Pfa and Pd over all pulses'],
      ['picture', 'The picture of one dwell'],
    ],
    onChange: (value) => choose(value === 'picture'),
  });
  const close = button(
    'Go to the picture',
    () => {
      showPicture();
      app.arrange({ panel: null });
    },
    { help: 'Closes this tab, to make room for the picture and the plane. The recording stays open.' },
  );
  const details = h('div', { class: 'stack', hidden: true }, estimateFields(estimate, onChange), rates, row(close));
  // An example or a lesson has a scene of its own.
  app.store.subscribe((_, cause) => cause === 'open' && isWanted() && choose(false));

  return {
    element: stack(h('div', { class: 'fields recording-layout' }, mode.element), details),
    isWanted,
    offer,
    /** Before another recording is opened. */
    forget() {
      offered = firstPulse = undefined;
      pictureSource.set(SCENE);
    },
    /** The estimate whose training cells count. */
    estimate: () => (isWanted() ? { ...estimate } : {}),
  };
}

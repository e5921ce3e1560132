// What edits the simulated scene on the picture: its targets, and the dwell that is shown.

import { addTarget, describeTarget } from '../../editors/scene.js';
import { button, h, setHidden } from '../../ui/dom.js';
import { sliderField } from '../../ui/fields.js';
import { attempt } from '../../ui/notices.js';
import { newGesture, withPendingEdit } from '../../ui/pending-edit.js';
import { clamp, mountHandles } from '../handles.js';
import { isPicture } from '../side.js';
import { SCENE, pictureSource, shownPicture } from './source.js';

/** @import { Study } from '../../generated/core.js' */
/** @import { Store } from '../../state/store.js' */

/** How long Play shows each dwell. */
const DWELL_MS = 400;

/** @param {Store} store */
const isScene = (store) => isPicture(store.get()) && pictureSource.get() === SCENE;

/** @param {Store} store */
function playButton(store) {
  let [timer, merge] = [0, ''];

  /** @param {boolean} plays */
  function play(plays) {
    clearInterval(timer);
    element.ariaPressed = String(plays);
    element.textContent = plays ? 'Pause' : 'Play';
    if (plays) [timer, merge] = [window.setInterval(next, DWELL_MS), newGesture()];
  }

  function next() {
    if (!isScene(store)) return play(false);
    // A slow dwell is waited for.
    if (element.closest('.card')?.querySelector('figure[aria-busy=true]')) return;
    attempt(() => store.update(({ picture }) => (picture.dwell += 1), { merge }));
  }

  /** @type {HTMLElement} */
  const element = button('Play', () => play(element.ariaPressed !== 'true'), {
    'aria-pressed': 'false',
    help: 'Show one new dwell after another, with the same targets in new clutter and noise.',
  });
  return element;
}

/**
 * @param {import('../../app.js').App} app
 * @param {import('../../ui/figure.js').FigureView} figure
 */
export function sceneControls({ store, show }, figure) {
  let selected = -1;
  const scale = () => shownPicture.get()?.view.scale ?? [1, 1];

  /** @type {(study: Study, x: number, y: number) => { frequency: number, cell: number }} */
  const placeAt = ({ picture }, x, y) => ({
    frequency: Number((x / scale()[0] - Math.round(x / scale()[0])).toFixed(3)),
    cell: clamp(Math.round(y / scale()[1]), { min: 1, max: picture.cells }),
  });

  /** @param {number} frequency The axis ends half a filter short of 0.5, and what lies past that shows at its start. */
  function onAxis(frequency) {
    const alias = (frequency - 1) * scale()[0];
    return alias > (figure.frame()?.x.min ?? Infinity) ? alias : frequency * scale()[0];
  }

  const label = h('span');
  const size = sliderField({
    label,
    help: 'Its input SNR: the power of one sample over the thermal noise.',
    min: -20,
    max: 60,
    step: 0.5,
    format: (db) => `${db} dB`,
    onChange: (db) =>
      store.update(({ picture }) => (picture.targets[selected].input_snr_db = db), { merge: `target ${selected}` }),
  });

  function showSize() {
    const target = store.get().picture.targets[selected];
    setHidden(size.element, !target);
    label.textContent = `Target ${selected + 1}`;
    if (target) size.set(target.input_snr_db);
  }

  /** @param {(study: Study) => void} edit */
  function add(edit) {
    store.update(edit);
    selected = store.get().picture.targets.length - 1;
    showSize();
  }

  const update = mountHandles(store, figure, {
    noun: 'target',
    marks: () =>
      (isScene(store) ? withPendingEdit(store).picture.targets : []).map((target, index) => ({
        x: onAxis(target.frequency),
        y: target.cell * scale()[1],
        label: describeTarget(target, index),
        class: 'target',
      })),
    grain: 0.1,
    move: (study, index, x, y) => Object.assign(study.picture.targets[index] ?? {}, placeAt(study, x, y)),
    addAfter: () => add(addTarget),
    remove: (index) => store.update(({ picture }) => picture.targets.splice(index, 1)),
  });
  pictureSource.subscribe(update);

  figure.plot.addEventListener('focusin', ({ target }) => {
    const index = [...figure.plot.querySelectorAll('.handle.target')].findIndex((handle) => handle === target);
    if (index >= 0) selected = index;
    showSize();
  });
  figure.canvas.addEventListener('click', (event) => {
    const at = figure.locate(event);
    if (at?.inside && isScene(store)) attempt(() => add((study) => addTarget(study, placeAt(study, at.x, at.y))));
  });
  store.subscribe((_, cause) => {
    if (cause === 'open') selected = -1;
    showSize();
  });

  const verb = matchMedia('(pointer: coarse)').matches ? 'Tap' : 'Click';
  const invitation = h('span', { class: 'hint' }, `${verb} the picture to add a target.`);
  store.select(
    ({ picture }) => picture.targets.length === 0,
    (isEmpty) => setHidden(invitation, !isEmpty),
  );
  return h(
    'div',
    { class: 'row' },
    playButton(store),
    button('Scene…', () => show('picture'), {
      help: 'The filters, the targets and the clutter edge, and the list of detections.',
    }),
    invitation,
    size.element,
  );
}

// One step of a lesson, or one experiment of the gallery: its text, its sliders and its live numbers.

import { setAt, valueAt } from '../../editors/study-fields.js';
import { createWorker } from '../../platform/bridge.js';
import { button, disclosure, fill, h, row, stack } from '../../ui/dom.js';
import { messageOf } from '../../ui/errors.js';
import { sliderField } from '../../ui/fields.js';
import { copyText } from '../../ui/files.js';
import { lengthWarning, notifyKept } from '../../ui/keeping-notice.js';
import { rich } from '../../ui/math.js';
import { attempt } from '../../ui/notices.js';
import './step.css';

/** @import { App } from '../../app.js' */
/** @import { Checked, Control, Step, Study } from '../../generated/core.js' */

/** The measures that are counted in the simulated scene, whose code loads on demand. */
const IN_SCENE = ['targets-missed', 'sidelobe-detections'];
const sceneWorker = createWorker('recordings');

/**
 * @param {App} app
 * @param {Control} control
 */
function slider(app, { label, path, unit, ...range }) {
  /** @param {number} value */
  const onChange = (value) => app.store.update((draft) => setAt(draft, path, value), { merge: path });
  const format = (/** @type {number} */ value) => `${value} ${unit}`.trim();
  const field = sliderField({ ...range, label: h('span', {}, rich(label)), format, onChange });
  return {
    element: field.element,
    /** @param {Study} study */
    follow: (study) => field.set(valueAt(study, path) ?? range.min),
  };
}

/** @param {Partial<Checked['rows'][number]> & { label: string }} row */
function readout({ label, text, limit, met }) {
  const verdict =
    typeof met === 'boolean' && h('span', { class: `badge ${met ? 'good' : 'bad'}` }, met ? 'met' : 'not met');
  return h(
    'li',
    {},
    h('span', { class: 'what' }, rich(label), limit && h('span', { class: 'hint' }, ` ${limit}`)),
    h('strong', {}, text),
    verdict,
  );
}

/**
 * A view that shows one step at a time.
 * @param {App} app
 * @param {() => void} [onDone] called whenever the study on screen is found to meet the task
 */
export function createStepView(app, onDone) {
  const heading = h('h3', { tabindex: -1 });
  const body = stack();
  const readouts = h('ul', { class: 'readouts' });
  const outcome = h('p', { role: 'status' });
  const results = h('div', { class: 'stack results' }, readouts, outcome);
  const help = stack();
  /** @type {Step | undefined} */
  let shown;
  /** @type {ReturnType<typeof slider>[]} */
  let sliders = [];

  /** @param {Study} study */
  async function measure(study) {
    const step = shown;
    if (!step) return;
    const checked = await (step.measures?.some(({ quantity }) => IN_SCENE.includes(quantity))
      ? sceneWorker.call('checkSceneStep', study, step)
      : app.worker.call('checkStep', study, step));
    if (step !== shown || study !== app.store.get()) return;
    fill(readouts, checked.rows.map(readout));
    if (checked.done) onDone?.();
    const message = checked.done ? 'Done: every goal is met.' : checked.problem ? messageOf(checked.problem) : '';
    outcome.className = message ? `message ${checked.done ? 'good' : 'warning'}` : 'visually-hidden';
    if (outcome.textContent !== message) outcome.textContent = message;
  }

  app.store.subscribe((study) => sliders.forEach((control) => control.follow(study)));
  app.watch(results, measure);
  // A lesson hides the verdict.
  const conflict = h('p', { class: 'message warning conflict', hidden: true });
  results.append(conflict);
  app.verdict.subscribe((verdict) => {
    if (!verdict) return;
    conflict.hidden = !(verdict.outcome === 'designed' && verdict.report.conflict);
    if (verdict.outcome === 'designed') conflict.textContent = messageOf(verdict.report.conflict?.message);
  });

  return {
    element: h('section', { class: 'stack step' }, heading, body, results, help),
    focus: () => heading.focus({ preventScroll: true }),
    /**
     * @param {Step} step
     * @param {{ url: string, restart: () => void }} place the step's own link, and how to begin it again
     */
    show(step, { url, restart }) {
      const { task } = (shown = step);
      sliders = (step.controls ?? []).map((control) => slider(app, control));
      sliders.forEach((control) => control.follow(app.store.get()));
      app.plot.set(step.plot ?? (step.study?.method === 'requirements' ? 'side' : 'plane'));
      fill(heading, rich(step.title));
      fill(
        body,
        step.text.map((paragraph) => h('p', {}, rich(paragraph))),
        sliders.map((control) => control.element),
      );
      // A simulated number takes seconds, and its row holds its place meanwhile.
      const waiting = (step.measures ?? []).map(({ label }) => readout({ label, text: '…' }));
      fill(readouts, waiting);
      outcome.className = 'visually-hidden';
      outcome.textContent = '';
      const copy = async () => {
        await copyText(url);
        notifyKept('The link is copied.', lengthWarning(url));
      };
      fill(
        help,
        task &&
          disclosure(
            'Hint',
            h('p', {}, rich(task.hint)),
            row(
              button('Show a solution', () => app.open(task.solution, { isOfStep: true }), {
                help: 'Opens one study that meets the goals. Neither it nor an edit of it earns the tick. Undo brings yours back.',
              }),
            ),
          ),
        row(
          button('Start over', restart, { help: 'Puts the plots back as they were when this opened.' }),
          button('Copy its link', () => attempt(copy), {
            help: 'A link that opens this from its start.',
          }),
        ),
      );
      // Two steps may share a study, and then no change of study asks for the numbers.
      attempt(() => measure(app.store.get()));
    },
  };
}

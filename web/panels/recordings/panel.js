// Runs the study's detectors on a recording: the user's file, or the synthetic one.

import { inputsOf } from '../../generated/core.js';
import { editAfter } from '../../editors/edits.js';
import { isCancelled } from '../../platform/bridge.js';
import { latestWins } from '../../state/latest.js';
import { button, columnGrid, fill, h, stack } from '../../ui/dom.js';
import { errorBox } from '../../ui/errors.js';
import { createFigure } from '../../ui/figure.js';
import { chooseFile, download } from '../../ui/files.js';
import { attempt } from '../../ui/notices.js';
import { revealer } from '../../ui/reveal.js';
import { requireApplied } from '../../ui/unapplied.js';
import { correlationView } from './correlation.js';
import { dwellsView } from './dwells.js';
import './panel.css';
import { protocolForm } from './protocol-form.js';
import { readingView } from './reading.js';
import { differences, isSameFile, keptSettings, recallView } from './recall.js';
import { resultsView } from './results.js';
import { createSession } from './session.js';
import { showInTurn } from './show-in-turn.js';

/** @import { Study } from '../../generated/core.js' */
/** @import { Fitting } from '../../generated/recordings.js' */
/** @import { Session } from './session.js' */
/** @import { Settings } from './recall.js' */

/**
 * @typedef {object} Opened
 * @property {File | null} file
 * @property {Session} session
 * @property {ReturnType<typeof readingView>} reading
 * @property {ReturnType<typeof protocolForm>} [form]
 * @property {string} [recalled] The settings of the last calibration that was met, which are taken only once.
 */

/** The size at which the paper tests on measured clutter. */
const SMALL = { n: 4, k: 8, pfa: 1e-3 };
/** A run that is out of date and older than this is stopped, though the file must then be read again. */
const PATIENCE_MS = 3000;

/** @type {import('../../shell/panels.js').Mount} */
export function mount(element, app) {
  /** @type {Opened | undefined} */
  let current;
  /** @type {number | undefined} When the run under way began. */
  let startedAt;
  let isSaveWanted = false;
  let isStopped = false;
  /** Whether the overview lags behind the forms. A change of the study leaves it as it is. */
  let isOverviewDue = false;
  let formChanges = 0;
  /** The count of those changes when the picture was last given the forms' settings. */
  let offeredAt = 0;
  /** @type {string | undefined} What the results on screen are for. They stay as long as that does. */
  let resultsSubject;

  const error = errorBox();
  const [source, settings] = [h('div', { class: 'stack', hidden: true }), h('div')];
  const power = createFigure({ name: 'recording-power', title: 'Range–time power' });
  const spectrum = createFigure({ name: 'recording-spectrum', title: 'Doppler spectrum' });
  /** @type {(n: number, k: number, pfa?: number) => Promise<void>} */
  const rescale = (n, k, pfa) =>
    error.attempt(() =>
      editAfter(app.store, (study) => app.worker.call('rescaled', study, n, k, pfa ?? study.pfa), Object.assign),
    );
  const shrink = button('Use N = 4, K = 8, Pfa = 0.001', () => rescale(SMALL.n, SMALL.k, SMALL.pfa), {
    help: 'Rescales the design as the paper does for measured clutter, so that a short recording gives enough snapshots. Undo brings it back.',
  });
  const overview = h('div', { class: 'stack', hidden: true }, columnGrid(power.element, spectrum.element), settings);
  const progress = h('progress', { 'aria-label': 'Progress on the recording' });
  const running = h(
    'span',
    { class: 'row', hidden: true },
    progress,
    button('Stop', stop, { help: 'Ends the run at once.' }),
  );
  const again = button('Run again', () => runOnRequest(false), { hidden: true });
  const controls = h('div', { class: 'row recording-controls' }, shrink, running, again);
  const results = resultsView(app.store, refresh, () => runOnRequest(true));
  const recall = recallView((kept) => error.attempt(() => current && adopt(current, kept).then(refresh)));
  const dwells = dwellsView(app, reconsider);
  const correlation = correlationView((spacing) => current?.form?.space(spacing));

  const [offers, doubts] = [h('div', { class: 'row', hidden: true }), h('div', { hidden: true })];
  const outcome = h(
    'div',
    { class: 'stack recording-outcome', hidden: true },
    dwells.element,
    controls,
    error.element,
    offers,
    doubts,
    correlation.element,
    recall.element,
    results.element,
  );
  const reveal = revealer();

  /** @param {Study} study */
  function subjectOf(study, formsAt = formChanges) {
    // Bands depend on the scenario. The lab's other settings concern only a calibration.
    const lab = { scenario: study.lab.scenario };
    const uncalibrated = /** @type {Study} */ (/** @type {unknown} */ ({ ...study, lab }));
    return `${formsAt} ${inputsOf(uncalibrated, 'recording')}`;
  }

  function hideOutdatedResults() {
    if (resultsSubject === subjectOf(app.store.get())) return;
    resultsSubject = undefined;
    results.element.hidden = true;
  }

  /** @param {Opened} recording */
  const settingsOf = async (recording) => ({
    ...(await recording.session.identity()),
    ...recording.reading.settings(),
    protocol: recording.form?.protocol(),
  });

  /** @param {Opened} recording */
  function showForms({ reading, form }) {
    fill(source, reading.element);
    fill(doubts, reading.doubts.element);
    fill(settings, form?.element);
  }

  /**
   * Sets the forms as a calibration had them.
   * @param {Opened} recording
   * @param {Settings} kept
   */
  async function adopt(recording, { reading = '', cleanup, protocol }) {
    const { session, file } = recording;
    const recipe = await session.call('recipeFromText', reading);
    const raw = recipe?.raw ?? recording.reading.settings().raw;
    if (recording !== current) return;
    recording.reading = readingView(session, file, reconsider, { ...recipe, raw, cleanup });
    recording.form = protocol && protocolForm(protocol, reconsider);
    showForms(recording);
    noteFormChange();
  }

  /**
   * Takes the settings of a calibration on this file, whether the study or the file came first.
   * @param {Opened} recording
   */
  async function recallSettings(recording) {
    const used = await settingsOf(recording);
    const kept = keptSettings(app.store.get(), used);
    if (!kept || !isSameFile(kept, used) || recording.recalled === JSON.stringify(kept)) return;
    if (differences(kept, used).length > 0) await adopt(recording, kept);
    recording.recalled = JSON.stringify(kept);
  }

  /** @param {Opened} recording */
  async function load(recording) {
    const [{ reading }, formsAt] = [recording, formChanges];
    try {
      const loaded = await reading.load();
      doubts.hidden = recording !== current || reading.doubts.element.hidden;
      if (!recording.form) fill(settings, (recording.form = protocolForm(loaded.protocol, reconsider)).element);
      recording.form.showArray(loaded.shape.channels > 1);
      recording.form.showSubspaces(app.store.get());
      return { loaded, form: recording.form };
    } catch (problem) {
      overview.hidden = doubts.hidden = correlation.element.hidden = true;
      throw problem;
    } finally {
      const protocol = recording.form?.protocol();
      if (recording === current && protocol && offeredAt !== formsAt && !isStopped) {
        offeredAt = formsAt;
        dwells.offer({ session: recording.session, load: reading.load, protocol });
      }
      const used = await settingsOf(recording);
      if (recording === current) recall.show(keptSettings(app.store.get(), used), used);
    }
  }

  /**
   * One click to a study or a protocol that fits a recording with too few cells or pulses.
   * @type {(fitting: Fitting, trainOnTimes: () => void, isFirst: boolean) => HTMLElement}
   */
  function fittingButton(fitting, trainOnTimes, isFirst) {
    const offer =
      fitting.change === 'size'
        ? button(`Use N = ${fitting.n}, K = ${fitting.k}`, () => rescale(fitting.n, fitting.k), {
            help: 'Rescales the design to the largest even K that fits, at the same Pfa. Undo brings it back.',
          })
        : button('Train on neighbouring times', trainOnTimes, {
            help: 'Keeps N and K, and takes the training data from earlier and later pulses of the same cell.',
          });
    offer.classList.toggle('primary', isFirst);
    offer.addEventListener('click', reveal.expect);
    return offer;
  }

  /** @param {Opened} recording */
  async function run(recording) {
    const { session } = recording;
    await recallSettings(recording);
    const [showsOverview, formsAt] = [isOverviewDue || overview.hidden, formChanges];
    isOverviewDue = false;
    const { loaded, form } = await load(recording);
    const [study, protocol] = [app.store.get(), form.protocol()];
    if (showsOverview) {
      const doppler = await session.call('spectrum', protocol);
      overview.hidden = false;
      await showInTurn([power, loaded.power], [spectrum, doppler]);
      for (const figure of [power, spectrum]) figure.setStale(isOverviewDue);
    }
    if (recording !== current || isStopped) throw new DOMException('The run was stopped.', 'AbortError');
    correlation.show(await session.call('cellCorrelation', study, protocol, dwells.estimate()));
    // The picture shares the worker, and would have to wait for the rest at every drag.
    if (dwells.isWanted()) return hideOutdatedResults();
    const fittings = await session.call('fittings', study, protocol);
    fill(offers, ...fittings.map((fitting, index) => fittingButton(fitting, form.trainOnTimes, index === 0)));
    offers.hidden = fittings.length === 0;
    reveal.show(outcome, 'nearest');
    const showProgress = (/** @type {number} */ share) => (progress.value = share);
    if (resultsSubject !== subjectOf(study, formsAt)) {
      const findings = await session.call('findings', study, protocol, showProgress);
      results.hideCalibration();
      await results.show(findings);
      resultsSubject = subjectOf(study, formsAt);
    }
    progress.removeAttribute('value');
    if (isSaveWanted) download('features.csv', await session.call('featuresCsv', study, protocol), 'text/csv');
    isSaveWanted = false;
    if (results.wantsCalibration())
      results.showCalibration(await session.calibrate(study, protocol, showProgress), study);
  }

  const request = latestWins(
    async () => {
      if (!current || isStopped) return;
      startedAt = performance.now();
      again.hidden = offers.hidden = true;
      progress.removeAttribute('value');
      try {
        await run(current);
        error.clear();
        reveal.finish(outcome, 'start');
      } catch (problem) {
        isSaveWanted = false;
        isOverviewDue = true;
        results.hideCalibration();
        hideOutdatedResults();
        if (!isCancelled(problem)) {
          error.show(problem);
          reveal.finish(outcome, 'nearest');
        }
      }
      startedAt = undefined;
    },
    (busy) => {
      running.hidden = !busy;
      for (const part of [element, results.element]) part.setAttribute('aria-busy', String(busy));
    },
  );

  function refresh() {
    if (startedAt !== undefined && performance.now() - startedAt > PATIENCE_MS) current?.session.stop();
    isStopped = false;
    request();
  }

  /** @param {boolean} savesFeatures */
  function runOnRequest(savesFeatures) {
    attempt(() => {
      requireApplied();
      isSaveWanted ||= savesFeatures;
      if (isStopped) refresh();
      else request();
    });
  }

  function noteFormChange() {
    formChanges += 1;
    isOverviewDue = true;
    for (const figure of [power, spectrum]) figure.setStale(true);
  }

  /** After a change in the forms. */
  function reconsider() {
    noteFormChange();
    refresh();
  }

  function stop() {
    isStopped = true;
    current?.session.stop();
    again.hidden = false;
    again.focus();
  }

  /** @param {File | null} file */
  function use(file) {
    current?.session.stop();
    dwells.forget();
    const session = createSession(file);
    current = { file, session, reading: readingView(session, file, reconsider, {}) };
    showForms(current);
    error.clear();
    source.hidden = outcome.hidden = false;
    overview.hidden = doubts.hidden = recall.element.hidden = results.element.hidden = true;
    correlation.show();
    reveal.expect();
    reconsider();
  }

  const zone = h(
    'div',
    { class: 'recording-drop row' },
    button('Open a recording…', () => chooseFile('', use), {
      class: 'primary',
      help: 'Choose a file of complex radar samples, up to 512 MB.',
    }),
    button('Use the synthetic recording', () => use(null), {
      help: 'Simulated land and sea clutter, to try all this without a file.',
    }),
    h(
      'span',
      { class: 'hint' },
      'Or drop a file here: NumPy, MAT, HDF5, NetCDF, WAV, CSV or raw I/Q. It never leaves this browser.',
    ),
  );
  element.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    // A study is for the page to open.
    if (!file || /\.json$/i.test(file.name)) return;
    event.preventDefault();
    event.stopPropagation();
    use(file);
  });

  element.append(stack(zone, source, overview, outcome));
  let [subject, size] = ['', ''];
  const sizeOf = (/** @type {Study} */ it) => [it.n, it.k, it.signal_rank, it.interference_rank].join();
  app.watch(zone, (study) => {
    shrink.hidden = study.n === SMALL.n && study.k === SMALL.k && study.pfa === SMALL.pfa;
    const inputs = inputsOf(study, 'recording');
    if (isStopped) hideOutdatedResults();
    else if (dwells.isWanted() && size === sizeOf(study)) return;
    else if (subject !== inputs) refresh();
    [subject, size] = [inputs, sizeOf(study)];
  });
  app.recording.subscribe((file) => file && use(file));
}

// The verdict: three numbers beside Kelly's, and a sentence or else what to beware of. The rest is under Details.

import { editAfter, setMethod } from '../editors/edits.js';
import { boundFor } from '../editors/requirements.js';
import { inputsOf } from '../generated/core.js';
import { button, byId, h, refill, row, stack } from '../ui/dom.js';
import { messageOf } from '../ui/errors.js';
import { explain } from '../ui/explain.js';
import { formatProbability } from '../ui/format.js';
import { rich } from '../ui/math.js';
import { menu } from '../ui/menu.js';
import { resultButton, staleMarker } from '../ui/stale.js';
import {
  faithSentence,
  formatDb,
  formatPd,
  limitSentence,
  limitsMet,
  lossPhrase,
  methodSentence,
  targetSentence,
} from './wording.js';

/** @import { Study, Verdict, Warning } from '../generated/core.js' */
/** @import { CoreWorker } from '../state/follow.js' */
/** @import { Designed } from './wording.js' */

/** While the study keeps changing, a verdict stays for this many results, so that it can be read, but no longer than this. */
const STAYS = { results: 10, ms: 1000 };

/**
 * @param {object} figure
 * @param {string} figure.name its class
 * @param {string} figure.label
 * @param {string} figure.help
 * @param {number | null | undefined} figure.value
 * @param {(value: number) => string} figure.format
 * @param {string} [figure.missing] what stands for no value
 * @param {string} [figure.note] a line under the value
 */
function figureOfMerit({ name, label, help, value, format, missing = 'none', note = '' }) {
  const text = typeof value === 'number' ? format(value) : missing;
  const entry = h('dd', { 'data-value': value }, text, note && h('small', {}, note));
  return explain(h('div', { class: name }, h('dt', {}, rich(label)), entry), help);
}

/**
 * What an engineer asks first.
 * @param {Study} study
 * @param {Designed | undefined} verdict
 */
export function designFigures({ view, least_snr: goal }, verdict) {
  const pfa = figureOfMerit({
    name: 'designed',
    label: verdict?.report.calibration ? '$P_fa$ in Gaussian clutter' : 'Design’s $P_fa$',
    help: 'The false alarm probability of the designed detector.',
    value: verdict?.report.detector.pfa,
    format: formatProbability,
  });
  if (!verdict) return pfa;
  const target = verdict.target ? `, ${verdict.target}` : '';
  const needed =
    verdict.report.least_input_snr_db === undefined
      ? {
          label: `SNR for $P_d$ 0.9${target}`,
          help: 'The SNR at which the design finds a matched target nine times in ten, and how that stands to Kelly’s detector at the same $P_fa$.',
          value: verdict.sensitivity.snr_db,
          note: lossPhrase(verdict.sensitivity),
        }
      : {
          label: `Input SNR${target}`,
          help: 'The power per sample over the thermal noise from which every target of the goal is found.',
          value: verdict.report.least_input_snr_db,
          note: `needed for Pd ${goal?.pd}`,
        };
  return [
    pfa,
    figureOfMerit({ name: 'sensitivity', format: formatDb, missing: 'over 60 dB', ...needed }),
    view.cos2 < 1 &&
      figureOfMerit({
        name: 'rejection',
        label: `Mismatched $P_d$${target}`,
        help: 'How often the design passes the mismatched target that the sliders set. Less than Kelly’s is more selective there, and more is more robust.',
        value: verdict.mismatched.designed,
        format: formatPd,
        note: `Kelly’s: ${formatPd(verdict.mismatched.kelly)}`,
      }),
  ];
}

/** @param {number | null | undefined} pfa */
export const drawingFigure = (pfa) =>
  figureOfMerit({
    name: 'drawn',
    label: 'Drawing’s $P_fa$',
    help: 'The false alarm probability that your curve would have as it stands.',
    value: pfa,
    format: formatProbability,
  });

/** @param {Study} study */
export const hasBound = ({ method }) => method === 'optimal' || method === 'requirements';

/** @param {import('../app.js').App} app */
export function createVerdict(app) {
  const { store } = app;
  const element = byId('verdict');
  const [figures, inBrief, inFull] = [h('dl'), stack(), h('div', { class: 'stack details' })];
  const help = 'How the design came about, and how near it is to the best that can be done.';
  element.append(figures, inBrief, menu('Details', { help }, inFull));
  const stale = staleMarker(element);
  /** @type {{ study: Study, verdict: Verdict } | undefined} */
  let shown;
  /** When the verdict was last written, or the study began to change, and the results since then. */
  let written = { at: 0, results: 0 };

  /** @type {(study: Study, message: string) => import('../ui/dom.js').Child} */
  function failure(study, message) {
    const other = study.method === 'optimal' ? 'shift' : 'optimal';
    const tryOther = () => store.update((draft) => setMethod(draft, other));
    return h(
      'div',
      { class: 'message error caveat' },
      h('p', {}, h('strong', {}, 'No design. '), messageOf(message), study.boundary && ' Your drawing is kept.'),
      study.boundary && button(other === 'shift' ? 'Use a stiff shift' : 'Use the optimal method', tryOther),
    );
  }

  /**
   * What is said at once, and what is left for Details.
   * @type {(study: Study, verdict: Designed) => import('../ui/dom.js').Child[]}
   */
  function words(study, verdict) {
    const { report, warnings } = verdict;
    const sentence = (/** @type {string} */ text) => text && h('p', {}, rich(text));
    const target = sentence(targetSentence(study, verdict));
    if (!study.view.show_designed) {
      const reveal = () => store.update(({ view }) => (view.show_designed = true));
      return [target || row(button('Show the designed detector', reveal)), null];
    }
    // The remedies of a conflict come later than the design, with its bound.
    const conflict = boundFor(app, study)?.report?.conflict ?? report.conflict;
    const k = conflict?.least_k;
    const remedy = k
      ? { remedy: /** @type {const} */ ({ kind: 'more-training', k }), action: `Use K = ${k}` }
      : { remedy: null, action: null };
    const caveats = [conflict && caveat({ message: messageOf(conflict.message), ...remedy }), ...warnings.map(caveat)];
    // A calibration has moved the method's curve, and its warning says how.
    if (report.calibration || report.conflict) return [caveats, target];

    const [known, isFromLimits] = [boundFor(app, study), report.method === 'requirements'];
    const [method, met] = [sentence(methodSentence(study, verdict)), limitsMet(report)];
    // A detector's name is the user's text, and is not typeset.
    const standing = isFromLimits
      ? h('p', {}, limitSentence(report, known))
      : sentence(faithSentence(study, report, known));
    const isEnough = known?.report?.best_known?.recommended ? ' A known detector is enough: see Details.' : '';
    const summary = `${met} ${verdict.summary}`.trim();
    // Under limits, the least SNR is the answer that was asked for.
    const [first, second] =
      isFromLimits && (study.least_snr || !met)
        ? [methodSentence(study, verdict), sentence(verdict.summary)]
        : [summary, method];
    const lead = sentence(first + isEnough);
    return warnings.length > 0 ? [caveats, [lead, second, standing, target]] : [lead, [second, standing, target]];
  }

  /** @param {Warning} warning */
  function caveat({ message, remedy, action }) {
    const apply = () =>
      remedy && editAfter(store, (study) => app.worker.call('remedied', study, remedy), Object.assign);
    return h('div', { class: 'message warning caveat' }, h('p', {}, message), action && resultButton(action, apply));
  }

  function render() {
    if (!shown) return;
    const { study, verdict } = shown;
    const { show_designed: isDesignShown, show_drawn: isDrawingShown } = study.view;
    const designed = verdict.outcome === 'designed' ? verdict : undefined;
    const drawn = verdict.outcome === 'failed' ? verdict.drawn_pfa : verdict.report.desired?.pfa;
    const drawing = isDrawingShown && study.boundary && drawingFigure(drawn);
    const [brief, full] = verdict.outcome === 'failed' ? [failure(study, verdict.message)] : words(study, verdict);
    const hasDesign = isDesignShown && designed;
    refill(figures, isDesignShown && designFigures(study, designed), !hasDesign && drawing);
    refill(inBrief, brief);
    refill(inFull, full, hasDesign && drawing && h('dl', {}, drawing));
  }

  /**
   * @param {Study} study
   * @param {Verdict | undefined} verdict a draft has none unless one was due
   * @returns whether it is written
   */
  function show(study, verdict, isDraft = false) {
    const isCurrent = study === store.get() && !isDraft;
    stale.refreshed();
    stale.set(!isCurrent);
    written.results += 1;
    if (!verdict || !(isCurrent || isDue())) return false;
    shown = { study, verdict };
    written = { at: performance.now(), results: 0 };
    render();
    if (isCurrent) app.verdict.set(verdict);
    return true;
  }

  const isDue = () => written.results >= STAYS.results || performance.now() - written.at >= STAYS.ms;

  /** @param {unknown} error */
  const fail = (error) => show(store.get(), { outcome: 'failed', drawn_pfa: null, message: messageOf(error) });

  store.subscribe(() => {
    // A gesture's first result is its slowest, and goes to the plots alone.
    if (app.verdict.get()) written.at = performance.now();
    stale.set(true);
    app.verdict.set(undefined);
  });

  return {
    fail,
    show,
    isDue,
    /** @type {(study: Study, worker: CoreWorker) => Promise<void>} */
    async computeBound(study, worker) {
      if (boundFor(app, study) || !hasBound(study)) return;
      const report = await worker
        .call('reportWithBound', study)
        .catch((error) => (study === store.get() ? undefined : Promise.reject(error)));
      app.bound.set({ key: inputsOf(study, 'bound'), report });
      render();
    },
  };
}

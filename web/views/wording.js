// The sentences of the verdict. `$…$` is typeset.

import { describeOffsets } from '../editors/bands.js';
import { formatNumber, formatProbability } from '../ui/format.js';

/** @import { PdChange, Report, Sensitivity, Study, Verdict } from '../generated/core.js' */
/** @typedef {Extract<Verdict, { outcome: 'designed' }>} Designed */

/**
 * Pd is right to 1e-7, so a tiny one has no three digits to show.
 * @param {number} pd
 */
export const formatPd = (pd) => (pd < 1e-5 ? 'under 10⁻⁵' : formatProbability(pd));

/**
 * @param {number} db
 * @param {number} [decimals]
 */
export const formatDb = (db, decimals = 1) => `${db.toFixed(decimals).replace('-', '−')} dB`;

/**
 * The SNR that a detector needs, against Kelly's at the same Pfa.
 * @param {Sensitivity} sensitivity
 */
export function lossPhrase({ loss_db: loss, kelly_snr_db: kelly }) {
  if (typeof loss !== 'number') return typeof kelly === 'number' ? `Kelly’s: ${formatDb(kelly)}` : '';
  const amount = formatDb(Math.abs(loss));
  return amount === formatDb(0) ? 'as Kelly’s' : `${amount} ${loss > 0 ? 'more' : 'less'} than Kelly’s`;
}

/** @param {Report} report */
function pieces({ detector }) {
  const count = detector.segments?.length ?? 0;
  return count === 1 ? 'one straight piece' : `${count} straight pieces`;
}

/**
 * How many of the study's points, zones, bands and power limits the detector meets; nothing if there are none.
 * @param {Report} report
 */
export function limitsMet({ requirements, zones = [], bands = [], power_limits: powers = [] }) {
  const outcomes = [...requirements, ...zones, ...bands, ...powers];
  const kinds = Object.entries({ requirement: requirements, zone: zones, band: bands });
  const noun = kinds.find(([, list]) => list.length === outcomes.length)?.[0] ?? 'limit';
  const met = outcomes.filter((outcome) => outcome.met).length;
  if (outcomes.length < 2) return outcomes.length === 0 ? '' : `The ${noun} is ${met ? 'met' : 'missed'}.`;
  if (met === outcomes.length) return `${met === 2 ? 'Both' : `All ${met}`} ${noun}s are met.`;
  return `${met || 'None'} of the ${outcomes.length} ${noun}s ${met > 1 ? 'are' : 'is'} met.`;
}

/**
 * @param {Study} study
 * @param {Report} report
 */
function goalSentence({ maximize, least_snr: goal }, report) {
  if (!goal) {
    return `$P_d$ reaches ${formatPd(report.maximized_pd ?? 0)} at ${maximize.snr_db} dB and $cos^2 θ = ${maximize.cos2}$.`;
  }
  const [low, high] = goal.cos2 ?? [1, 1];
  const range = low === high ? `at $cos^2 θ = ${low}$` : `for $cos^2 θ$ from ${low} to ${high}`;
  // Rounded up, so that the claim stays true.
  const least = Math.ceil(100 * (report.least_snr_db ?? NaN)) / 100;
  if (goal.offset_bins) {
    const targets = describeOffsets({ ...goal, offset_bins: goal.offset_bins });
    return `$P_d$ stays at ${goal.pd} or more from an input SNR of ${formatDb(least, 2)} up, for targets ${targets}.`;
  }
  return `$P_d$ stays at ${goal.pd} or more from ${formatDb(least, 2)} up, ${low === 1 ? 'for a matched target' : range}.`;
}

/**
 * What the method did.
 * @param {Study} study
 * @param {Designed} verdict
 */
export function methodSentence(study, { report, is_own_detector: isOwnDetector, is_unmoved: isUnmoved }) {
  const { method, spare, paper, detector } = report;
  if (method === 'requirements') {
    const invitation = study.view.figure === 'mesa' ? ': drag on the mesa plot to draw a zone.' : '.';
    return `${limitsMet(report) || `There are no limits yet${invitation}`} ${goalSentence(study, report)}`;
  }
  if (spare?.spent) return 'The drawing had false alarms to spare, and the design spends them on matched targets.';
  if (spare) return 'The drawing has fewer false alarms than asked for, and is kept as it is.';
  if (paper) {
    const choice =
      paper.feasible_candidates === 1
        ? `the only feasible candidate out of ${paper.candidates}`
        : `the least costly of ${paper.feasible_candidates} feasible candidates out of ${paper.candidates}`;
    const joined = method === 'paper-continuous' ? ' Algorithm 2 then joined the pieces.' : '';
    return `Algorithm 1 moved piece ${paper.moved_segment + 1} of ${detector.segments?.length}, ${choice}.${joined}`;
  }
  if (detector.shift === undefined) return `The design has ${pieces(report)}.`;
  if (study.boundary?.kind === 'fixed')
    return 'The design is the chosen detector, with the thresholds that it was given.';
  if (isOwnDetector) return 'The design is the chosen detector, with its threshold set for this $P_fa$.';
  if (isUnmoved) return 'The drawing already has this $P_fa$, and is unchanged.';
  return `The design is the drawing moved ${detector.shift > 0 ? 'up' : 'down'} by ${formatNumber(Math.abs(detector.shift), 3)}.`;
}

/**
 * What no boundary can do under a table, and what the known detectors do. Bounds are rounded outward.
 * @param {Report} design
 * @param {{ report?: Report }} [bound] absent while it is being computed
 */
export function limitSentence({ upper_bound: most, least_snr_bound_db: least }, bound) {
  const best = bound?.report?.best_known;
  // A recommendation gives the bound itself.
  if (best?.recommended) return best.message;
  const waiting = 'The known detectors are being tried under the same limits…';
  const known = bound ? (best?.message ?? '') : waiting;
  if (most !== undefined)
    return `Under these limits, no detector of this kind can reach more than ${(Math.ceil(most * 1000) / 1000).toFixed(3)} there. ${known}`;
  if (least !== undefined)
    return `Under these limits, no detector of this kind can need less than ${formatDb(Math.floor(100 * least) / 100, 2)}. ${known}`;
  return known;
}

/**
 * How faithful an optimal design is to the drawing. That says nothing of how good either is.
 * @param {Study} study
 * @param {Report} design
 * @param {{ report?: Report }} [bound] absent while it is being computed
 */
export function faithSentence({ fit }, design, bound) {
  const faithfulness = (bound?.report ?? design).faithfulness;
  if (!faithfulness) return '';
  const { rms, gap_percent: gap } = faithfulness;
  const window = `from ${fit.snr_db[0]} to ${fit.snr_db[1]} dB`;
  if (rms === undefined) return `It is faithful to the drawing: ${window}, their $P_d$ differ by under 0.001 RMS.`;
  const distance = `Faithfulness to the drawing: ${window}, their $P_d$ differ by ${formatNumber(rms, 2)} RMS`;
  if (gap) return `${distance}, within ${gap}% of the nearest that any boundary at this $P_fa$ can come.`;
  if (bound?.report) return `${distance}; a boundary of another shape might come nearer.`;
  return bound ? `${distance}.` : `${distance}…`;
}

/**
 * Pd at the two clusters, of each curve that is on show.
 * @param {Study} study
 * @param {Designed} verdict
 */
export function targetSentence(study, { matched, mismatched, is_own_detector: isOwnDetector }) {
  const { view } = study;
  const isRepeat = view.show_designed && isOwnDetector;
  const isDrawnShown = view.show_drawn && !isRepeat && typeof matched.drawn === 'number';
  /** @param {(change: PdChange) => number | null | undefined} pick */
  const pair = (pick) =>
    `${formatPd(pick(matched) ?? 0)} matched${view.cos2 < 1 ? ` and ${formatPd(pick(mismatched) ?? 0)} at $cos^2 θ = ${view.cos2}$` : ''}`;
  const parts = [
    view.show_designed && `the design has $P_d$ ${pair(({ designed }) => designed)}`,
    isDrawnShown &&
      `the drawing, at its own $P_fa$, has ${view.show_designed ? '' : '$P_d$ '}${pair(({ drawn }) => drawn)}`,
  ].filter(Boolean);
  return parts.length === 0 ? '' : `At ${view.snr_db} dB ${parts.join('; ')}.`;
}

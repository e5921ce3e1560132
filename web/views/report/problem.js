// The report's statement of the problem: what was asked, and how each limit fares.

import { describeBand, describeBandOutcome, describeOffsets, hasArray, hasOffsets } from '../../editors/bands.js';
import { inUnits } from '../../editors/doppler-units.js';
import {
  describeMargin,
  describePowerOutcome,
  describeRequirement,
  describeZone,
  describeZoneOutcome,
} from '../../editors/requirements.js';
import { FLUCTUATIONS } from '../../editors/study-fields.js';
import { hasSubspaces } from '../../editors/subspaces.js';
import { h } from '../../ui/dom.js';
import { formatNumber, formatProbability } from '../../ui/format.js';
import { METHODS } from '../../ui/symbols.js';
import { dataTable } from '../../ui/table.js';

/** @import { PowerLimit, Report, Study } from '../../generated/core.js' */

/** A drawing of more points than this is left to the link. */
const LISTED_POINTS = 24;

/** @type {(...parts: unknown[]) => string} */
const listed = (...parts) => parts.filter(Boolean).join(', ');

/** @param {Study} study */
function goal({ maximize, least_snr: goal }) {
  if (!goal) return `The highest Pd at ${maximize.snr_db} dB and cos²θ ${maximize.cos2}`;
  const { offset_bins, along, cos2 = [1], by_db } = goal;
  return listed(
    offset_bins
      ? `The least input SNR for Pd ${goal.pd}, ${describeOffsets({ offset_bins, along })}`
      : `The least SNR for Pd ${goal.pd} at cos²θ ${[...new Set(cos2)].join(' to ')}`,
    by_db !== undefined && `with ${by_db} dB available`,
  );
}

/** @param {Study} study */
function drawing({ boundary }) {
  if (boundary?.kind === 'formula') return boundary.formula;
  if (boundary?.kind === 'statistic') return `The boundary of the statistic ${boundary.statistic}`;
  if (boundary?.kind !== 'points') return '';
  const { points, interpolation = 'cubic' } = boundary;
  const places = points.map((point) => `(${point.map((value) => formatNumber(value, 6)).join(',\u00a0')})`);
  return `A ${interpolation} curve through ${points.length > LISTED_POINTS ? `${points.length} points` : places.join(', ')}`;
}

/**
 * The scenario, on which bands and input SNRs depend.
 * @param {Study} study
 */
function scenario(study) {
  const { doppler, elements, spatial_frequency, ridge_slope, prf_hz, carrier_hz } = study.lab.scenario;
  const { cnr_db, correlation, spectrum, jammers } = study.lab.scenario;
  const filters = study.filters ?? [doppler];
  const units = inUnits(study, 'per_cycle', ...filters);
  return {
    Radar: listed(
      `${study.filters ? 'Filters from' : 'Filter at'} ${filters.map((value) => formatNumber(value)).join(' to ')} cycles per pulse${units && ` (${units})`}`,
      hasArray(study) && `${elements} elements steered to ${spatial_frequency} cycles per element`,
      prf_hz && `PRF ${prf_hz} Hz`,
      carrier_hz && `carrier ${carrier_hz / 1e9} GHz`,
    ),
    Clutter: listed(
      `CNR ${cnr_db} dB, correlation ${correlation}, ${spectrum.replace('g', 'G')} spectrum`,
      hasArray(study) && `ridge slope ${ridge_slope}`,
      ...jammers.map(({ frequency, jnr_db }) => `a jammer of ${jnr_db} dB at ${formatNumber(frequency)}`),
    ),
  };
}

/** @param {Study} study */
export function problemList(study) {
  const { n, k, signal_rank = 1, interference_rank = 0 } = study;
  const entries = {
    Data: listed(
      `Vector length N = ${n}, training vectors K = ${k}`,
      hasSubspaces(study) && `signal rank p = ${signal_rank}, interference rank q = ${interference_rank}`,
    ),
    'False alarms': `Pfa = ${formatProbability(study.pfa)}`,
    Target: FLUCTUATIONS[study.fluctuation],
    ...(hasOffsets(study) && scenario(study)),
    Method: METHODS[study.method].title,
    ...(study.method === 'requirements' ? { Goal: goal(study) } : { Drawing: drawing(study) }),
    Notes: study.notes,
  };
  return h(
    'dl',
    { class: 'definitions' },
    Object.entries(entries).flatMap(([term, text]) => (text ? [h('dt', {}, term), h('dd', {}, text)] : [])),
  );
}

/** @param {PowerLimit} limit */
const describePowerLimit = ({ power_db, at_most }) =>
  `${power_db.join(' to ')} dB of extra clutter, Pfa at most ${formatProbability(at_most)}`;

/**
 * @param {Study} study
 * @param {Report} [report] without it, the limits have no outcomes
 */
export function limitsTable(study, report) {
  /**
   * @template Limit
   * @template {{ met: boolean }} Outcome
   * @param {string} noun
   * @param {Limit[]} limits
   * @param {(limit: Limit) => string} describe
   * @param {Outcome[] | undefined} outcomes
   * @param {(outcome: Outcome, study: Study) => string} describeOutcome
   */
  const rowsOf = (noun, limits, describe, outcomes, describeOutcome) =>
    limits.map((limit, index) => {
      const outcome = outcomes?.[index];
      const word = h('strong', { class: outcome?.met ? 'good' : 'bad' }, outcome?.met ? 'met' : 'missed');
      const result = outcome ? [describeOutcome(outcome, study), word] : ['', 'not judged'];
      return [`${noun} ${index + 1}`, describe(limit), ...result];
    });
  const rows = [
    ...rowsOf('Zone', study.zones, describeZone, report?.zones, describeZoneOutcome),
    ...rowsOf('Band', study.bands, describeBand, report?.bands, describeBandOutcome),
    ...rowsOf('Power limit', study.power_limits, describePowerLimit, report?.power_limits, describePowerOutcome),
    ...rowsOf('Requirement', study.requirements, describeRequirement, report?.requirements, describeMargin),
  ];
  return rows.length > 0 && dataTable({ caption: '', columns: ['Limit', 'Asked', 'Reached', 'Outcome'], rows });
}

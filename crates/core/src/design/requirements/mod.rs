//! The method `requirements`: the highest Pd at one point, or the least SNR, under a table of limits.

mod bound;
mod conflict;
mod contest;
mod exchange;
mod known;
mod least_snr;
mod merit;
mod outcome;
mod points;
mod proof;
mod sliding;
mod solution;
mod start;
mod table;
mod tuning;

pub(super) use known::best_known;
pub(super) use outcome::{band_outcome, point_outcome, power_outcome, zone_outcome};

use super::{Design, is_under_cap};
use crate::performance::{Setting, Side};
use crate::{Band, Conflict, LeastSnr, Result, SNR_LIMITS_DB, Size, Study};
use bound::Bound;
use contest::Contest;
use exchange::Exchange;
use least_snr::Reach;
use solution::{Finding, Solution};
use table::{Entry, Region, Table};

/// A Pd this near its upper bound is not worth a second search.
const NEAR_BOUND: f64 = 0.02;
/// The same under zones, whose search is built to come nearer.
const NEAR_BOUND_IN_ZONES: f64 = 0.008;
/// A start that misses the limits by more than this, in log-odds, has a Pd of 0 or 1 there, and so no slope to follow.
const BLIND_START: f64 = 10.0;
/// A higher Pd at the goal is worth next to nothing, and no longer shapes the curve.
const SATURATED: f64 = 0.9999;
/// A detector under the Pfa is preferred to one at it unless it loses this much Pd.
const WORTH_FALSE_ALARMS: f64 = 1e-3;

impl Table {
    /// The finding for a detector that meets the table.
    fn met(&self, reached: f64, mut bound: Bound) -> Finding {
        bound.pd = bound.pd.min(self.cap_on(self.goal));
        // A limit counts as met to 1e-7, which the bound does not allow for. More than that would be a fault, and stays in view.
        if (bound.pd..bound.pd + 1e-6).contains(&reached) {
            bound.pd = reached;
        }
        Finding::Met { reached, bound }
    }

    fn is_met_under_cap(&self, solution: &Solution) -> bool {
        let pfa = solution.detector.pfa(self.size);
        solution.is_met() && pfa.is_ok_and(|pfa| is_under_cap(pfa, self.pfa))
    }

    /// The lowest limit on a target so weak that its Pd is the Pfa.
    fn cap_on_faintest(&self) -> f64 {
        self.cap_on(Setting::target(SNR_LIMITS_DB[0], 0.0).condition())
    }

    /// The table, capped if a limit under the Pfa on the faintest target leaves no room for that many false alarms.
    fn allowing_less_pfa(&self) -> Self {
        match self.cap_on_faintest() < self.pfa {
            true => self.capped(),
            false => self.clone(),
        }
    }

    /// The best detector that is found at the Pfa or, where the limits have no use for all of that, under it.
    fn solve(&self) -> Result<Solution> {
        let table = self.allowing_less_pfa();
        let at_pfa = table.search();
        if table.pfa_is_cap || at_pfa.as_ref().is_ok_and(|it| !it.may_want_less_pfa()) {
            return at_pfa;
        }
        match (at_pfa, self.capped().search()) {
            (Ok(at_pfa), Ok(under))
                if self.is_met_under_cap(&under)
                    && under.standing().1 + WORTH_FALSE_ALARMS > at_pfa.standing().1 =>
            {
                Ok(under)
            }
            (Ok(at_pfa), other) if !at_pfa.is_met() => Ok(at_pfa.or_better(other)),
            (at_pfa, other) => at_pfa.or(other),
        }
    }

    fn search(&self) -> Result<Solution> {
        // The search on points alone comes first, so that a link keeps the detector that it was made with.
        let on_points = self
            .has_only_points()
            .then(|| points::solve(self))
            .transpose()?;
        let on_points = match on_points {
            Some(solution) if solution.is_final(f64::INFINITY) => return Ok(solution),
            other => other,
        };
        let flat = self.knots();
        let first = self
            .bracketing(&flat)
            .and_then(|start| Exchange::solve(self, &start));
        let (mut best, fine) = first.or_else(|_| Exchange::solve(self, &flat))?;
        if let Some(on_points) = on_points {
            best = on_points.or_better(Ok(best));
        }
        let from = |start| Exchange::solve(self, &start).map(|(solution, _)| solution);
        // Where false alarms are idle, the search under the cap is the better second try.
        let is_idle = !self.pfa_is_cap && best.is_met() && best.may_want_less_pfa();
        if is_idle || best.is_final(NEAR_BOUND_IN_ZONES) {
            return Ok(best);
        }
        if self.misses(&flat.boundary())?.1 < BLIND_START.powi(2) {
            best = best.or_better(from(flat.clone()));
        }
        if best.is_final(NEAR_BOUND) {
            return Ok(best);
        }
        let Some(known) = Contest::nearest_named(self) else {
            return Ok(best);
        };
        best = best.or_better(from(flat.tracing(&known)));
        // A table with no slack may have no room for a margin, or for straight pieces.
        if !best.is_met() && self.misses(&known)?.0.is_empty() {
            best = Solution {
                finding: fine.met_by(&known)?,
                detector: known,
            };
        }
        Ok(best)
    }

    /// Among the detectors that saturate the goal, the one that needs the least SNR for Pd 0.9.
    fn past_saturation(&self, saturated: Solution) -> Solution {
        let Finding::Met { reached, bound } = saturated.finding else {
            return saturated;
        };
        if reached < SATURATED {
            return saturated;
        }
        let (target, mut table) = (self.goal.target, self.clone());
        let place = [[target.snr().db(); 2], [target.cos2(); 2]];
        let kept = Region::of_zone(
            Entry::LeastSnr,
            self.size,
            self.law,
            place,
            (Side::AtLeast, SATURATED),
        );
        table.regions.push(kept);
        match table.least_snr(
            &Reach::in_mismatch(self.size, self.law, LeastSnr::STANDARD),
            false,
        ) {
            Ok((solution, _)) if solution.is_met() => Solution {
                detector: solution.detector,
                finding: Finding::Met {
                    reached: SATURATED,
                    bound,
                },
            },
            _ => saturated,
        }
    }
}

/// Whether some boundary meets the study's table and reaches its goal, unless a short search can neither find
/// one nor prove that there is none.
pub(super) fn can_be_met(study: &Study) -> Result<Option<bool>> {
    let table = Table::new(study, study.size()?)?.allowing_less_pfa();
    let table = table.reaching(Reach::of_study(study)?.as_ref());
    if table.contradiction().is_some() {
        return Ok(Some(false));
    }
    Ok(match Exchange::conflict(&table)? {
        (true, _) => Some(true),
        (false, proved) => proved.map(|_| false),
    })
}

/// Unless it is to be `the_best`, the search for a least SNR ends at the first detector that meets the table.
pub(super) fn design(study: &Study, size: Size, the_best: bool) -> Result<Design> {
    let table = Table::new(study, size)?;
    let reach = Reach::of_study(study)?;
    let reach = reach.as_ref();
    let (solution, [mut least_snr_db, snr_bound_db]) = match reach {
        Some(reach) => table.least_snr(reach, the_best || reach.goal.by_db.is_some())?,
        None => (table.past_saturation(table.solve()?), [None; 2]),
    };
    let (mut detector, whole) = (solution.detector, table.reaching(reach));
    let mut upper_bound = None;
    let missed = match (solution.finding, study.least_snr) {
        (
            Finding::Missed {
                proved, entries, ..
            },
            _,
        ) => Some((proved, entries)),
        (Finding::Met { .. }, Some(goal)) => {
            let by_db = goal.by_db.unwrap_or(f64::MAX);
            let is_proved = snr_bound_db.is_some_and(|bound| bound >= by_db);
            let entries = whole.regions.iter().map(|one| one.entry).collect();
            (least_snr_db.is_none_or(|db| db > by_db)).then_some((is_proved, entries))
        }
        (Finding::Met { bound, .. }, None) => {
            upper_bound = Some(bound.pd);
            None
        }
    };
    let mut conflict = missed.map(|(proved, entries)| {
        let smallest = whole.smallest_conflict(proved.then(|| entries.clone()));
        (smallest.is_some(), smallest.unwrap_or(entries))
    });
    // Nothing is reported as not found that a known detector does.
    if let Some((false, _)) = conflict {
        let known = Contest::new(&table, reach).best_known(Vec::new());
        if let Some(known) = known {
            least_snr_db = reach.map(|_| -known.merit);
            (detector, conflict) = (known.boundary, None);
        }
    }
    let mut design = Design::new(study, size, detector)?;
    let report = &mut design.report;
    if study.least_snr.is_none() {
        report.maximized_pd = Some(table.reached(&design.detector)?);
    }
    (report.least_snr_db, report.least_snr_bound_db) = (least_snr_db, snr_bound_db);
    report.upper_bound = upper_bound;
    if let (Some(goal), Some(db), Some(reach)) = (study.least_snr, least_snr_db, reach)
        && let Some(offset_bins) = goal.offset_bins
    {
        let band = Band {
            offset_bins,
            along: goal.along,
            input_snr_db: Some([db, reach.range[1]]),
            at_most: None,
            at_least: Some(goal.pd),
        };
        report.least_input_snr_db = Some(db);
        report.least_snr_band = Some(band_outcome(0, band, study, &design.detector)?);
    }
    report.conflict =
        conflict.map(|(proved, entries)| Conflict::new(study, report, proved, entries));
    Ok(design)
}

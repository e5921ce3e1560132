//! The goal of the least SNR from which Pd stays at or above a level.
//!
//! It is reached by a few ordinary designs, each of which maximizes Pd at a trial SNR and the
//! lowest cos²θ, and keeps the level in a zone from there up.

use super::table::{Entry, Region, Table};
use super::{Effort, Finding, Solution};
use crate::limits::SNR_DB;
use crate::numeric::root::bracketed_root;
use crate::performance::{MatchedPd, Setting, Side};
use crate::{Boundary, LeastSnr, Result, Size};

/// The search ends when it has the least SNR to this many dB.
pub(super) const RESOLUTION_DB: f64 = 0.08;
/// The best curve for one SNR is within the resolution of the best for another that is this near.
const NEAR_DB: f64 = 0.4;
/// What the first trial allows over Kelly's detector.
const FIRST_ALLOWANCE_DB: f64 = 0.5;
const MAX_TRIALS: usize = 12;

impl LeastSnr {
    /// A matched Pd only rises with SNR, so it needs no zone.
    fn is_matched(self) -> bool {
        self.cos2[0] == 1.0
    }

    pub(super) fn zone_from(self, size: Size, snr_db: f64) -> Region {
        let place = [[snr_db, *SNR_DB.end()], self.cos2];
        Region::of_zone(Entry::LeastSnr, size, place, Side::AtLeast, self.pd)
    }

    /// The lowest SNR from which this detector keeps the level up to 60 dB, if it does so there.
    pub(crate) fn of(self, detector: &Boundary, size: Size) -> Result<Option<f64>> {
        let (lowest, highest) = SNR_DB.into_inner();
        if self.is_matched() {
            return MatchedPd::new(size, detector, highest)?.snr_db_for(self.pd);
        }
        let surplus =
            |snr_db| Ok(self.zone_from(size, snr_db).worst(detector)?.probability - self.pd);
        let (below, above) = ((lowest, surplus(lowest)?), (highest, surplus(highest)?));
        match (below.1 >= 0.0, above.1 >= 0.0) {
            (true, _) => Ok(Some(lowest)),
            (false, false) => Ok(None),
            (false, true) => bracketed_root(below, above, 1e-7, surplus).map(Some),
        }
    }
}

impl Table {
    /// The table with the least that a goal asks for: its level at the highest SNR.
    pub fn reaching(&self, goal: Option<LeastSnr>) -> Self {
        let mut table = self.clone();
        let zone = goal.map(|goal| goal.zone_from(self.size, *SNR_DB.end()));
        table.regions.extend(zone);
        table
    }

    fn aimed_at(&self, goal: LeastSnr, snr_db: f64) -> Self {
        let mut table = self.clone();
        table.goal = Setting::target(snr_db, goal.cos2[0]).condition();
        if !goal.is_matched() {
            table.regions.push(goal.zone_from(self.size, snr_db));
        }
        table
    }

    /// The detector with the least SNR that was found and, if asked for, an SNR under which no boundary has it.
    pub fn least_snr(&self, goal: LeastSnr, with_bound: bool) -> Result<(Solution, Option<f64>)> {
        let (lowest, highest) = SNR_DB.into_inner();
        let kelly = Boundary::kelly(self.size, self.pfa);
        let matched = MatchedPd::new(self.size, &kelly, highest)?.snr_db_for(goal.pd)?;
        // Mismatch costs at least the energy that it turns away, and about as much again through β.
        let first = matched.unwrap_or(highest) - 20.0 * goal.cos2[0].max(0.1).log10();
        let mut snr_db = (first + FIRST_ALLOWANCE_DB).min(highest);
        // The best so far, with the SNR that it needs and the one that it was made for.
        let mut best: Option<(Solution, f64, f64)> = None;
        let (mut failed_db, mut proved_db, mut stride) = (lowest, None, RESOLUTION_DB);
        let mut table = self.clone();
        for _ in 0..MAX_TRIALS {
            let effort = if best.is_some() && !goal.is_matched() {
                Effort::Quick
            } else {
                Effort::Full
            };
            let solution = table.aimed_at(goal, snr_db).solve(effort)?;
            if self.is_met_under_cap(&solution) {
                table = table.capped();
            }
            let needed = match &solution.finding {
                Finding::Met { .. } => goal.of(&solution.detector, self.size)?,
                Finding::Missed {
                    proved, entries, ..
                } => {
                    let is_for_snr =
                        !goal.is_matched() && (!proved || entries.contains(&Entry::LeastSnr));
                    if best.is_none() && (!is_for_snr || snr_db == highest) {
                        return Ok((solution, None));
                    }
                    proved_db = proved.then_some(snr_db).or(proved_db);
                    None
                }
            };
            match needed {
                Some(needed) if best.as_ref().is_none_or(|best| needed < best.1) => {
                    best = Some((solution, needed, snr_db));
                }
                None if best.is_none() && snr_db == highest => return Ok((solution, None)),
                _ => failed_db = failed_db.max(snr_db),
            }
            let Some(&(_, needed, made_for)) = best.as_ref() else {
                snr_db = if snr_db > first + 6.0 {
                    highest
                } else {
                    (snr_db + 4.0).min(highest)
                };
                continue;
            };
            if goal.is_matched() {
                if (needed - made_for).abs() < NEAR_DB || made_for != snr_db {
                    break;
                }
                snr_db = needed;
            } else {
                if needed - failed_db < 1.5 * RESOLUTION_DB {
                    break;
                }
                // Where the zone and not the goal sets the SNR, each success gains only its stride, which then grows.
                stride = if made_for == snr_db && made_for - needed < stride {
                    3.0 * stride
                } else {
                    RESOLUTION_DB
                };
                let halfway = 0.5 * (needed + failed_db);
                snr_db = if made_for == snr_db {
                    (needed - stride).max(halfway)
                } else {
                    halfway
                };
            }
        }
        let Some((solution, needed, made_for)) = best else {
            return Ok((self.aimed_at(goal, highest).solve(Effort::Full)?, None));
        };
        let bound = match proved_db.filter(|proved| needed - proved < NEAR_DB) {
            None if with_bound => table.least_snr_bound(goal, needed, made_for)?.or(proved_db),
            near => near.or(proved_db),
        };
        Ok((solution, bound))
    }

    /// An SNR a little under `needed` at which no boundary that meets the table reaches the level.
    ///
    /// A detector that needed less would keep the zone of the trial at `made_for` too, so its multipliers serve.
    fn least_snr_bound(&self, goal: LeastSnr, needed: f64, made_for: f64) -> Result<Option<f64>> {
        let table = self.aimed_at(goal, made_for);
        let (_, fine) = super::Exchange::solve(&table, &table.bracketing(&table.knots())?)?;
        for gap_db in [0.05, 0.15, 0.5, 2.0] {
            let snr_db = needed.min(made_for) - gap_db;
            let condition = Setting::target(snr_db, goal.cos2[0]).condition();
            if SNR_DB.contains(&snr_db) && fine.bound(condition)?.pd < goal.pd {
                return Ok(Some(snr_db));
            }
        }
        Ok(None)
    }
}

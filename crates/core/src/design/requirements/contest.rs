//! The search among the known detectors, each [tuned](super::tuning) against a table of limits.
//!
//! Besides its threshold, a detector has the shape of its curve: one parameter, which for two stages is the β at
//! which their curves cross. The shapes are compared roughly, and the leaders then exactly.

use std::rc::Rc;
use std::sync::Arc;

use super::least_snr::Reach;
use super::table::Table;
use super::tuning::{Entrant, Judge, Ladder};
use crate::boundary::{Formula, Shape, StagedCurve};
use crate::law::{LossFactor, LossLaw};
use crate::limits::{PFA, SNR_DB};
use crate::numeric::linspace;
use crate::performance::{Setting, solve_for_pfa};
use crate::prose::rounded;
use crate::{Boundary, Family, Named, Result, Statistic};

/// A parameter is tried at this many even steps, and then refined round the best by halving the step.
const STEPS: usize = 17;
const HALVINGS: usize = 8;
/// A parameter has this many digits, so that a label names the very detector that was measured.
const DIGITS: usize = 4;
/// A detector with more to tune must be this much better, in Pd or in dB, to take the place of a plainer one.
const WORTH_TUNING: f64 = 3e-4;
/// A member of a family that is this far behind the leader is no guide to one that is ahead. The allowance shrinks
/// with the step, by this factor at each halving.
const OUT_OF_THE_RACE_DB: (f64, f64) = (2.0, 0.6);
/// At most this many leaders are measured exactly, and none whose squared miss is over the second.
const FINALISTS: (usize, f64) = (3, 1e-3);

/// A family of known detectors, whose parameter goes over its range as a share goes from 0 to 1.
#[derive(Clone, Copy)]
enum Kind {
    AmfThen(Family),
    Kalson,
    Rob,
    Kwa,
}

/// A detector's rough standing, and the way to measure it exactly.
struct Finalist {
    rough: Entrant,
    ladder: Ladder,
    /// KWA's γ, if the ladder only has its curve.
    gamma: Option<f64>,
}

pub(super) struct Contest {
    rough: Judge,
    pub exact: Judge,
}

impl Contest {
    pub fn new(table: &Table, goal: Option<&Reach>) -> Self {
        Self::down_to(*PFA.start(), table, goal)
    }

    fn down_to(least_pfa: f64, table: &Table, goal: Option<&Reach>) -> Self {
        let [rough, exact] = [true, false].map(|it| Judge::new(table, goal, least_pfa, it));
        Self { rough, exact }
    }

    /// A start for a design: the named detector at the table's Pfa that misses the table least, or meets it best.
    pub fn nearest_named(table: &Table) -> Option<Boundary> {
        let contest = Self::down_to(table.pfa, table, None);
        let mut finalists = contest.finalists(Vec::new(), &[Kind::Kalson, Kind::Rob]);
        Some(take_leader(&mut finalists)?.rough.boundary)
    }

    /// The best of the literature's detectors and of `others`, which have the table's Pfa, if any meets the table.
    pub fn best_known(&self, others: Vec<Result<Boundary>>) -> Option<Entrant> {
        let Table { size, pfa, .. } = self.exact.table;
        let [blanker, then_kelly] = [Family::Ace, Family::Kelly].map(Kind::AmfThen);
        let kinds = [Kind::Kalson, Kind::Rob, blanker, then_kelly, Kind::Kwa];
        let mut finalists = self.finalists(others, &kinds);
        self.exact.learn_from(&self.rough);
        let mut best: Option<Entrant> = None;
        for _ in 0..FINALISTS.0 {
            let is_ahead = |it: &Finalist| {
                it.rough.miss < FINALISTS.1
                    && best
                        .as_ref()
                        .is_none_or(|best| it.rough.beats(best, 10.0 * WORTH_TUNING))
            };
            let Some(next) = take_leader(&mut finalists).filter(is_ahead) else {
                break;
            };
            let to_beat = best.as_ref().map(|it| it.merit);
            let mut entrant = self.exact.tuned(&next.ladder, 0.0, to_beat);
            // KWA is tuned on its curve, and then measured once as the statistic that it is.
            if let (Some(gamma), Ok(tuned)) = (next.gamma, &entrant) {
                entrant = tuned.boundary.pfa(size).and_then(|own| {
                    let own = own.clamp(*PFA.start(), pfa);
                    self.exact.judged(Statistic::kwa(gamma).solve(size, own)?)
                });
            }
            best = entrant.ok().filter(Entrant::meets_table).or(best);
        }
        best
    }

    /// The plain detectors that lead at some time, and then the best member of each family that is in the race.
    fn finalists(&self, others: Vec<Result<Boundary>>, kinds: &[Kind]) -> Vec<Finalist> {
        let Table { size, pfa, .. } = self.rough.table;
        let named = Family::ALL.iter().map(|&name| self.named(name, None));
        let others = (others.into_iter()).map(|curve| Ok((Ladder::new(curve?, size, pfa), None)));
        let mut finalists: Vec<Finalist> = Vec::new();
        for member in named.chain(others) {
            let new = self.beating(finalists.last(), member, None);
            finalists.extend(new);
        }
        for &kind in kinds {
            let meeting = finalists
                .iter()
                .map(|it| &it.rough)
                .filter(|it| it.meets_table());
            let leader = meeting.max_by(|a, b| a.merit.total_cmp(&b.merit));
            finalists.extend(self.best_of(kind, leader));
        }
        finalists
    }

    /// The merit of a detector that is `db` behind `leader`.
    fn behind(&self, leader: &Entrant, db: f64) -> Result<f64> {
        if self.rough.goal.is_some() {
            return Ok(leader.merit - db);
        }
        let goal = self.rough.table.goal.target;
        let weaker = Setting::target(goal.snr().db() - db, goal.cos2());
        let pd = self.rough.pd(&leader.boundary, weaker.condition())?;
        // A mismatched Pd need not fall with the SNR.
        Ok(pd.min((1.0 - 0.1 * db) * leader.merit))
    }

    fn named(&self, name: Family, parameter: Option<f64>) -> Result<(Ladder, Option<f64>)> {
        let Table { size, pfa, .. } = self.rough.table;
        let curve = Named { name, parameter }.solve(size, pfa)?.boundary;
        Ok((Ladder::new(curve, size, pfa), None))
    }

    fn member(&self, kind: Kind, share: f64) -> Result<(Ladder, Option<f64>)> {
        let Table { size, pfa, .. } = self.rough.table;
        let (law, kelly) = (LossLaw::new(size), size.flat_threshold(pfa));
        match kind {
            // Where it is small, κ is about the cos²θ that is rejected.
            Kind::Kalson => self.named(Family::Kalson, Some(rounded(share * share, DIGITS))),
            // From 0 to 99, where ROB is nearly the energy detector.
            Kind::Rob => self.named(Family::Rob, Some(rounded(100f64.powf(share) - 1.0, DIGITS))),
            // The crossing goes from under the strongest mismatched targets to over the no-target cluster, in steps
            // that are finest at that cluster.
            Kind::AmfThen(second) => {
                let strongest = 10f64.powf(SNR_DB.end() / 10.0);
                let (centre, width) = (law.centre(0.0), 2.0 * law.spread(0.0));
                let lowest = law.centre(strongest) - 3.0 * law.spread(strongest);
                let [from, to] = [(lowest - centre) / width, 4.0].map(f64::asinh);
                let crossing = centre + width * (from + share * (to - from)).sinh();
                let crossing = (LossFactor::from_log_odds(crossing), kelly);
                let curve = StagedCurve::through([Family::Amf, second], size, crossing);
                Ok((Ladder::new(curve.retuned(size, pfa)?, size, pfa), None))
            }
            // From the energy detector to twice W-ABORT's γ. Its curve h β^(1 − 2γ) − 1 is far quicker than its statistic.
            Kind::Kwa => {
                let gamma = rounded(2.0 * share, DIGITS);
                let (exponent, centre) = (
                    1.0 - 2.0 * gamma,
                    LossFactor::from_log_odds(law.centre(0.0)),
                );
                let curve = move |ln_h: f64| {
                    let power = Formula::power(ln_h.exp(), exponent);
                    Boundary::whole(Shape::Formula(Arc::new(power))).shifted(-1.0)
                };
                let start = kelly.ln_1p() - exponent * centre.beta.ln();
                let ln_h = solve_for_pfa(size, pfa, start, 0.2 * kelly.ln_1p(), curve)?;
                let raised = Rc::new(move |x: f64| Ok(curve(ln_h + x)));
                Ok((
                    Ladder {
                        at_cap: curve(ln_h),
                        raised,
                    },
                    Some(gamma),
                ))
            }
        }
    }

    /// The best member of a family, unless all are far behind `leader`.
    fn best_of(&self, kind: Kind, leader: Option<&Entrant>) -> Option<Finalist> {
        let mut allowance_db = OUT_OF_THE_RACE_DB.0;
        let least_merit = |db| leader.and_then(|it| self.behind(it, db).ok());
        let (mut best, at_first) = (None::<(f64, Finalist)>, least_merit(allowance_db));
        let enter = |best: &mut Option<(f64, Finalist)>, share: f64| {
            let new = self.beating(
                best.as_ref().map(|it| &it.1),
                self.member(kind, share),
                at_first,
            );
            new.map(|new| *best = Some((share, new))).is_some()
        };
        for share in linspace(0.0, 1.0, STEPS) {
            enter(&mut best, share);
        }
        let mut step = 1.0 / (STEPS - 1) as f64;
        for _ in 0..HALVINGS {
            let (at, own) = best.as_ref().map(|it| (it.0, &it.1.rough))?;
            if own.meets_table() && least_merit(allowance_db).is_some_and(|it| own.merit < it) {
                return None;
            }
            (step, allowance_db) = (0.5 * step, OUT_OF_THE_RACE_DB.1 * allowance_db);
            let mut sides = [at - step, at + step].into_iter();
            sides.any(|share| (0.0..=1.0).contains(&share) && enter(&mut best, share));
        }
        best.map(|it| it.1)
    }

    /// The detector, if it beats `best`. One whose probabilities cannot be had takes no part.
    fn beating(
        &self,
        best: Option<&Finalist>,
        member: Result<(Ladder, Option<f64>)>,
        least_merit: Option<f64>,
    ) -> Option<Finalist> {
        let (ladder, gamma) = member.ok()?;
        let best = best.map(|it| &it.rough);
        let to_beat = best.filter(|it| it.meets_table()).map(|it| it.merit);
        let most_miss = best.map_or(f64::INFINITY, |it| it.miss);
        let rough = self
            .rough
            .tuned(&ladder, most_miss, to_beat.or(least_merit))
            .ok()?;
        let is_better = best.is_none_or(|best| rough.beats(best, 0.0));
        is_better.then_some(Finalist {
            rough,
            ladder,
            gamma,
        })
    }
}

/// Removes the best, which among near equals is the first and so the plainest.
fn take_leader(finalists: &mut Vec<Finalist>) -> Option<Finalist> {
    let is_ahead =
        |new: usize, old: usize| (finalists[new].rough).beats(&finalists[old].rough, WORTH_TUNING);
    let leader =
        (0..finalists.len()).reduce(|old, new| if is_ahead(new, old) { new } else { old })?;
    Some(finalists.remove(leader))
}

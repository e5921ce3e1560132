//! The search under limits that hold over regions, by the exchange method of semi-infinite programming.
//!
//! It keeps the limits at a finite set of samples, by the method of multipliers. After each round it finds
//! every region's worst places on the continuous Pd surface, and adds them to the set.

use super::bound::{Bound, Forces};
use super::merit::{Limit, Merit};
use super::sliding::{Slide, TIE_BREAK, stronger};
use super::table::{Entry, Region, Table};
use super::{Finding, Solution};
use crate::design::Finish;
use crate::design::search::{Goal, Iterate, Polyline, Search};
use crate::law::{Condition, LossFactor, LossLaw};
use crate::performance::Grade;
use crate::{Boundary, Result};

/// Each limit is aimed at from this far inside, in log-odds, so that it also holds between the samples.
pub(super) const MARGIN: f64 = 5e-4;
/// A limit is kept while no more than this share of its margin is used.
const KEPT: f64 = 0.9;
/// The first search only shapes the curve and gives the bound its multipliers, so it may end this far outside.
const ROUGHLY: f64 = 4e-3;
const MAX_ROUNDS: usize = 24;
/// A round need not settle, since the next goes on from it.
const ROUND_STEPS: usize = 30;
/// An excess that a fourfold penalty does not reduce to this share is taken for a conflict, if it is over the second.
const STALLED: (f64, f64) = (0.7, 0.1);
/// The penalty at the start, and past which the limits are taken to conflict.
const PENALTY: (f64, f64) = (10.0, 2e5);
/// About this many samples of each region are kept from the start, beside one for each knot.
const EVEN_SAMPLES: usize = 16;
/// Until a search settles, the targets that it scans differ by this factor, half a dB, in their energy across.
/// At a large K a full scan is ten times as dense, but the peaks of a polyline's Pd are as far apart as its knots.
const QUICK_FACTOR: f64 = 1.12;
/// An added sample with no force is dropped when it is this far inside its limit.
const IDLE: f64 = 0.1;
/// The weight of a curve's roughness beside the log-odds of the goal's Pd. A lone spike must then buy about 0.003 of Pd.
const STIFFNESS: f64 = 2e-5;

/// One region's limit in one condition.
#[derive(Clone)]
struct Sample {
    region: usize,
    condition: Condition,
    multiplier: f64,
    /// Whether it was found as a worst place, and may be dropped again.
    is_added: bool,
}

/// The samples of a table's regions, with their multipliers.
#[derive(Clone)]
pub(super) struct Exchange {
    pub table: Table,
    samples: Vec<Sample>,
    /// If present, the table's last region is a goal of the least SNR, whose edge moves with the search.
    pub slide: Option<Slide>,
}

/// The samples in the form that a search takes. The goal is the last condition.
struct Sampled {
    conditions: Vec<Condition>,
    limits: Vec<Limit>,
}

impl Exchange {
    /// A curve can give way most at a knot, so the sample whose β is nearest to each is among the first.
    pub fn new(table: &Table, line: &Polyline) -> Self {
        let law = LossLaw::new(table.size);
        let mut samples = Vec::new();
        for (region, one) in table.regions.iter().enumerate() {
            let all = &one.scan.thinned(1.0).conditions;
            let centres: Vec<f64> = all.iter().map(|one| one.cluster(&law).0).collect();
            let nearest = line.knots.iter().filter_map(|knot| {
                let y = LossFactor::new(knot.beta).log_odds();
                (0..all.len())
                    .min_by(|&a, &b| (centres[a] - y).abs().total_cmp(&(centres[b] - y).abs()))
            });
            let even = (0..all.len()).step_by(all.len().div_ceil(EVEN_SAMPLES));
            let first = samples.len();
            for condition in one
                .scan
                .corners()
                .chain(nearest.chain(even).map(|index| all[index]))
            {
                if samples[first..]
                    .iter()
                    .all(|known: &Sample| known.condition != condition)
                {
                    samples.push(Sample {
                        region,
                        condition,
                        multiplier: 0.0,
                        is_added: false,
                    });
                }
            }
        }
        Self {
            table: table.clone(),
            samples,
            slide: None,
        }
    }

    /// The best polyline that the search reaches from `start`, and the fine curve whose multipliers bound it.
    pub fn solve(table: &Table, start: &Polyline) -> Result<(Solution, Fine)> {
        let mut exchange = Self::new(table, start);
        let contradiction = table.contradiction();
        let (mut line, mut is_feasible) = match contradiction {
            None if !table.is_doubtful => exchange.maximize(start, ROUGHLY)?,
            _ => (start.clone(), false),
        };
        let mut conflict = None;
        if !is_feasible {
            (line, is_feasible) = exchange.nearest(&line, KEPT)?;
            if is_feasible {
                exchange
                    .samples
                    .iter_mut()
                    .for_each(|one| one.multiplier = 0.0);
                line = exchange.maximize(&line, ROUGHLY)?.0;
            } else if contradiction.is_some() {
                conflict = contradiction;
            } else {
                conflict = exchange.proved_conflict(&line)?;
            }
        }
        let fine = Fine {
            exchange: exchange.clone(),
            boundary: exchange.finished(&line)?,
        };
        line = exchange.thinned(&line)?;
        if is_feasible {
            line = exchange.maximize(&line, 0.8 * MARGIN)?.0;
        }
        let detector = exchange.settled(&line)?;
        let finding = match table.misses(&detector)? {
            (missed, _) if missed.is_empty() => fine.met_by(&detector)?,
            (missed, distance) => Finding::Missed {
                proved: conflict.is_some(),
                entries: conflict.unwrap_or(missed),
                distance,
            },
        };
        Ok((Solution { detector, finding }, fine))
    }

    /// The detector that is nearest to `line` and to keeping every limit.
    pub fn settled(&mut self, line: &Polyline) -> Result<Boundary> {
        // A Pfa that is left over its cap is taken out of the other limits' margins, so each may use only a part.
        let share = if self.table.pfa_is_cap { 0.4 } else { KEPT };
        let line = self.nearest(line, share)?.0;
        let detector = self.finished(&line)?;
        Ok(self.levelled(&line, &detector).unwrap_or(detector))
    }

    /// Whether a curve is found that keeps the limits, and else the entries that are proved to conflict, if any are.
    /// It spends no time on the goal.
    pub fn conflict(table: &Table) -> Result<(bool, Option<Vec<Entry>>)> {
        let start = table.bracketing(&table.knots())?;
        let mut exchange = Self::new(table, &start);
        match exchange.nearest(&start, KEPT)? {
            (_, true) => Ok((true, None)),
            (line, false) => Ok((false, exchange.proved_conflict(&line)?)),
        }
    }

    fn sampled(&self, goal: Condition) -> Sampled {
        let limit = |(index, sample): (usize, &Sample)| self.limit(sample.region, index);
        Sampled {
            conditions: self
                .samples
                .iter()
                .map(|one| one.condition)
                .chain([goal])
                .collect(),
            limits: self.samples.iter().enumerate().map(limit).collect(),
        }
    }

    /// A region's limit on the condition with this index. The cap on Pfa has no margin: the last step meets it exactly.
    fn limit(&self, region: usize, condition: usize) -> Limit {
        let has_slack = self.slide.is_some() && region == self.table.regions.len() - 1;
        let region = &self.table.regions[region];
        let margin = if region.entry == Entry::Pfa {
            0.0
        } else {
            MARGIN
        };
        Limit {
            has_slack,
            ..region.at(condition, margin)
        }
    }

    fn search<'b>(&self, sampled: &'b Sampled, tolerance: f64) -> Search<'b> {
        Search {
            size: self.table.size,
            pfa: self.table.pfa,
            law: self.table.law,
            pfa_is_cap: self.table.pfa_is_cap,
            finish: Finish::Final,
            conditions: &sampled.conditions,
            grade: Grade::limits(self.table.smallest()),
            stiffness: STIFFNESS,
            tolerance,
            max_steps: ROUND_STEPS,
        }
    }

    fn merit<'b>(&self, sampled: &'b Sampled, penalty: f64) -> Merit<'b> {
        Merit {
            multipliers: self.samples.iter().map(|one| one.multiplier).collect(),
            looks_ahead: true,
            ..Merit::new(
                &sampled.limits,
                penalty,
                self.slide.as_ref().map_or(1.0, |_| TIE_BREAK),
            )
        }
    }

    /// The method of multipliers, until no limit has an excess over `accuracy`; and whether it got there.
    pub fn maximize(&mut self, start: &Polyline, accuracy: f64) -> Result<(Polyline, bool)> {
        let (mut line, mut penalty, mut previous) = (start.clone(), PENALTY.0, f64::INFINITY);
        let mut excess = f64::INFINITY;
        for _ in 0..MAX_ROUNDS {
            let sampled = self.sampled(self.table.goal);
            let (search, merit) = (self.search(&sampled, 2e-5), self.merit(&sampled, penalty));
            let trial = search.minimize(&merit, search.assess(&merit, &line)?)?;
            // What the goal could still gain if the limits that have a force gave up their slack.
            let (mut unused, mut at_samples) = (0.0, 0f64);
            let slack = merit.slack(trial.pd());
            for (limit, sample) in sampled.limits.iter().zip(&mut self.samples) {
                let excess = limit.excess(trial.pd())[0] + slack * f64::from(limit.has_slack);
                sample.multiplier = (sample.multiplier + penalty * excess).max(0.0);
                unused += sample.multiplier * (-excess).max(0.0);
                at_samples = at_samples.max(excess);
            }
            let is_settled = at_samples < accuracy && unused < 1e-3;
            excess = self.exchange(&sampled, &trial, slack, accuracy, is_settled)?;
            let has_arrived = self.use_slack(&trial, slack)?;
            line = trial.line;
            let is_stalled =
                penalty > PENALTY.0 && at_samples > (STALLED.0 * previous).max(STALLED.1);
            if (excess < accuracy && is_settled && has_arrived)
                || is_stalled
                || (self.slide.as_ref()).is_some_and(|it| it.has_failed() || it.has_outrun_knots())
                || penalty > PENALTY.1
            {
                break;
            }
            if at_samples > (0.25 * previous).max(0.5 * accuracy) {
                penalty *= 4.0;
            }
            previous = at_samples;
        }
        Ok((line, excess < accuracy.max(ROUGHLY)))
    }

    /// Moves the goal's edge, and its samples with it, to where its slack would be used up. Returns whether it has arrived.
    fn use_slack(&mut self, trial: &Iterate, slack: f64) -> Result<bool> {
        /// The step of the difference that gives the slack's slope.
        const PROBE_DB: f64 = 0.1;
        let Some(mut slide) = self.slide.clone() else {
            return Ok(true);
        };
        let (table, last) = (&self.table, self.table.regions.len() - 1);
        let binding =
            || (self.samples.iter()).filter(|one| one.region == last && one.multiplier > 0.0);
        let probes: Vec<Condition> = binding()
            .flat_map(|one| [one.condition, stronger(one.condition, PROBE_DB)])
            .collect();
        let grade = Grade::search(table.pfa);
        let pd = (trial.line.boundary()).mean_pd(table.size, table.law, grade, &probes)?;
        let excess = |pd: f64| self.limit(last, 0).excess(&[pd])[0];
        let gains = (binding().zip(pd.chunks(2)))
            .map(|(one, pd)| one.multiplier * (excess(pd[0]) - excess(pd[1])));
        let (step_db, has_arrived) = slide.step(slack, gains.sum::<f64>() / PROBE_DB);
        slide.pfa_price = trial.pfa_price();
        self.move_edge(slide.reach.region_from(slide.db), step_db);
        self.slide = Some(slide);
        Ok(has_arrived)
    }

    /// Puts `region` in place of the last one, whose edge lies `step_db` lower.
    pub fn move_edge(&mut self, region: Region, step_db: f64) {
        let last = self.table.regions.len() - 1;
        // A sample at the highest SNR stays there, unless it is all that the region has.
        let is_point = region.scan.conditions.len() == 1;
        for sample in self.samples.iter_mut().filter(|one| one.region == last) {
            sample.condition = match is_point {
                true => region.scan.conditions[0],
                false => stronger(sample.condition, step_db),
            };
        }
        self.table.regions[last] = region;
    }

    /// What the samples' multipliers prove of every boundary: see [`Forces::certain_miss`].
    pub fn certain_miss(&self, reference: &Boundary) -> Result<f64> {
        let force = |sample: &Sample, _| sample.multiplier;
        self.with_forces(reference, self.table.goal, force, |forces| {
            forces.certain_miss()
        })
    }

    /// Drops the idle samples and adds the worst places with an excess over half of `accuracy`. Returns the largest excess.
    /// Unless it `is_thorough`, it leaves out the places that are costly to search.
    fn exchange(
        &mut self,
        sampled: &Sampled,
        trial: &Iterate,
        slack: f64,
        accuracy: f64,
        is_thorough: bool,
    ) -> Result<f64> {
        let excess =
            |limit: Limit, pd: &[f64]| limit.excess(pd)[0] + slack * f64::from(limit.has_slack);
        let mut excesses = sampled
            .limits
            .iter()
            .map(|&limit| excess(limit, trial.pd()));
        self.samples.retain(|one| {
            excesses.next().is_some_and(|excess| excess > -IDLE)
                || one.multiplier > 0.0
                || !one.is_added
        });
        let (boundary, mut largest) = (trial.line.boundary(), f64::NEG_INFINITY);
        for (index, region) in self.table.regions.iter().enumerate() {
            let quick = (!is_thorough).then(|| region.scan.thinned(QUICK_FACTOR));
            for peak in quick.as_ref().unwrap_or(&region.scan).peaks(
                &boundary,
                region.limit,
                Grade::limits(region.limit),
            )? {
                let excess = excess(self.limit(index, 0), &[peak.probability]);
                largest = largest.max(excess);
                let condition = peak.setting.condition();
                let is_known = |one: &Sample| (one.region, one.condition) == (index, condition);
                if excess > 0.5 * accuracy && !self.samples.iter().any(is_known) {
                    self.samples.push(Sample {
                        region: index,
                        condition,
                        multiplier: 0.0,
                        is_added: true,
                    });
                }
            }
        }
        Ok(largest)
    }

    /// The polyline that misses the limits least, in squared log-odds; and whether it keeps them with no more
    /// than this `share` of their margins used.
    fn nearest(&mut self, start: &Polyline, share: f64) -> Result<(Polyline, bool)> {
        const ROUNDS: usize = 8;
        let (mut line, mut previous) = (start.clone(), f64::INFINITY);
        for round in 0..=ROUNDS {
            let sampled = self.sampled(self.table.goal);
            let plain = Merit::new(&sampled.limits, 1.0, 0.0);
            let trial = self.search(&sampled, 0.0).assess(&plain, &line)?;
            let miss = plain.score(trial.pd()).value;
            let count = self.samples.len();
            if self.exchange(&sampled, &trial, 0.0, MARGIN, true)? < share * MARGIN {
                return Ok((line, true));
            }
            // Unless the miss has shrunk a good deal or there are new samples, another round would change nothing.
            if round == ROUNDS
                || (miss > 0.7 * previous && (self.samples.len() <= count || miss > ROUGHLY))
            {
                break;
            }
            previous = miss;
            let sampled = self.sampled(self.table.goal);
            // Scaled to about 1, so that the roughness stays a small share however near the limits are.
            let merit = Merit {
                looks_ahead: true,
                ..Merit::new(&sampled.limits, 1.0 / (miss + 100.0 * MARGIN * MARGIN), 0.0)
            };
            let search = self.search(&sampled, 1e-4);
            line = search.minimize(&merit, search.assess(&merit, &line)?)?.line;
        }
        Ok((line, false))
    }

    /// The polyline on the knots that matter most: to the goal, and to each limit by its force.
    pub fn thinned(&self, line: &Polyline) -> Result<Polyline> {
        /// The force that is allowed for a limit that has none but is about to bind.
        const LATENT_FORCE: f64 = 3e-3;
        let sampled = self.sampled(self.table.goal);
        let mut merit = self.merit(&sampled, 1.0);
        merit
            .multipliers
            .iter_mut()
            .for_each(|force| *force += LATENT_FORCE);
        merit.penalty = LATENT_FORCE;
        let trial = self.search(&sampled, 0.0).assess(&merit, line)?;
        Ok(trial.thinned_for_goal(self.table.segments))
    }

    /// The boundary at exactly the Pfa, or under it if it is a cap that the limits leave unused.
    pub fn finished(&self, line: &Polyline) -> Result<Boundary> {
        let Table { size, pfa, .. } = self.table;
        let plain = line.boundary();
        let share = if self.table.pfa_is_cap {
            plain.pfa(size)? / pfa
        } else {
            1.0
        };
        if share < 1.0 - ROUGHLY {
            return Ok(plain);
        }
        let exact = line.finish(size, pfa)?;
        Ok(if share >= 1.0 || self.table.misses(&exact)?.0.is_empty() {
            exact
        } else {
            plain
        })
    }

    /// `detector` without a dip toward β = 0, if it is as good so. Only the strongest mismatched targets lie there, and
    /// the search asks no more of the curve than their limit does. On the plane that looks like a spike at the edge.
    fn levelled(&self, line: &Polyline, detector: &Boundary) -> Option<Boundary> {
        /// The accuracy of a plotted Pd.
        const UNSEEN: f64 = 1e-4;
        let crest = (line.knots.windows(2)).position(|pair| pair[1].height <= pair[0].height)?;
        let goal = self.table.reached(detector).ok()?;
        let up_to = |last: usize| {
            let level = line.with_heights(|index, _| line.knots[index.max(last)].height);
            let level = self.finished(&level).ok()?;
            let is_as_good = self.table.reached(&level).ok()? > goal - UNSEEN;
            is_as_good.then_some(level)
        };
        let level = (1..=crest).rev().find_map(up_to)?;
        self.table
            .misses(&level)
            .ok()?
            .0
            .is_empty()
            .then_some(level)
    }

    /// The entries that `nearest` misses, if no boundary can keep them together.
    fn proved_conflict(&self, nearest: &Polyline) -> Result<Option<Vec<Entry>>> {
        let reference = self.finished(nearest)?;
        let mut entries = Vec::new();
        let force = |sample: &Sample, excess: f64| {
            let is_missed = excess > MARGIN;
            entries.extend(is_missed.then_some(self.table.regions[sample.region].entry));
            if is_missed { excess } else { 0.0 }
        };
        let proved = self.with_forces(&reference, self.table.goal, force, |forces| {
            forces.prove_conflict()
        })?;
        let mut missed: Vec<Entry> = self.table.regions.iter().map(|one| one.entry).collect();
        missed.retain(|entry| entries.contains(entry));
        missed.dedup();
        Ok(proved.then_some(missed))
    }

    /// Lends the samples with the `force` that each has at its excess.
    fn with_forces<T>(
        &self,
        reference: &Boundary,
        goal: Condition,
        mut force: impl FnMut(&Sample, f64) -> f64,
        borrow: impl FnOnce(&Forces) -> Result<T>,
    ) -> Result<T> {
        let (sampled, smallest) = (self.sampled(goal), self.table.smallest());
        let pd = reference.mean_pd(
            self.table.size,
            self.table.law,
            Grade::report(smallest),
            &sampled.conditions,
        )?;
        let forces: Vec<f64> = (self.samples.iter().zip(&sampled.limits))
            .map(
                |(sample, limit)| match self.table.regions[sample.region].entry {
                    // The dual finds the best multiplier of the Pfa itself.
                    Entry::Pfa => 0.0,
                    _ => force(sample, limit.excess(&pd)[0]),
                },
            )
            .collect();
        borrow(&Forces {
            search: self.search(&sampled, 0.0),
            limits: &sampled.limits,
            forces: &forces,
            reference,
            pd: &pd,
        })
    }
}

/// The curve of the first, free search, with its multipliers.
pub(super) struct Fine {
    exchange: Exchange,
    boundary: Boundary,
}

impl Fine {
    /// What no boundary exceeds in this condition while it meets the table.
    pub fn bound(&self, goal: Condition) -> Result<Bound> {
        let force = |sample: &Sample, _| sample.multiplier;
        self.exchange
            .with_forces(&self.boundary, goal, force, |forces| forces.bound())
    }

    /// The finding for a detector that meets the table.
    pub fn met_by(&self, detector: &Boundary) -> Result<Finding> {
        let table = &self.exchange.table;
        Ok(table.met(table.reached(detector)?, self.bound(table.goal)?))
    }
}

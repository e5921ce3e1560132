//! The best threshold of one known detector under a table of limits.
//!
//! Raising a threshold lowers every probability, so the best is the lowest that keeps the cap on Pfa and every upper
//! limit. It is found on a few witnesses, the worst places of the detectors before, which are enough to put most
//! detectors out of the race. Only the rest have their regions searched.

use std::cell::RefCell;
use std::rc::Rc;

use super::least_snr::Reach;
use super::table::{Entry, Region, Table};
use crate::law::Condition;
use crate::numeric::root::falling_root;
use crate::performance::{Grade, Setting, Side};
use crate::{Boundary, Error, Result, Size};

/// An upper limit that sets a threshold is aimed at from this far inside, in log-odds.
const MARGIN: f64 = 2e-5;
/// A rough search may leave a limit this far outside.
const ROUGHLY: f64 = 2e-4;
/// The witnesses that are kept for each region.
const WITNESSES: usize = 2;
/// A witness is near the next worst place, so each round about squares the miss.
const MAX_ROUNDS: usize = 12;

/// A detector at the table's Pfa, and as its threshold rises from there.
#[derive(Clone)]
pub(super) struct Ladder {
    pub at_cap: Boundary,
    pub raised: Rc<dyn Fn(f64) -> Result<Boundary>>,
}

impl Ladder {
    pub fn new(at_cap: Boundary, size: Size, pfa: f64) -> Self {
        let curve = at_cap.clone();
        let lower_pfa = move |x: f64| (pfa * (-x).exp()).max(*crate::limits::PFA.start());
        Self {
            at_cap,
            raised: Rc::new(move |x| {
                (curve.raised(x)).map_or_else(|| curve.retuned(size, lower_pfa(x)), Ok)
            }),
        }
    }
}

/// A known detector, with its standing under the table.
pub(super) struct Entrant {
    pub boundary: Boundary,
    /// The sum of its squared misses, in log-odds.
    pub miss: f64,
    /// Its Pd at the goal, or minus its least SNR.
    pub merit: f64,
}

impl Entrant {
    pub fn meets_table(&self) -> bool {
        self.miss == 0.0 && self.merit > f64::MIN
    }

    pub fn beats(&self, other: &Self, by: f64) -> bool {
        (-self.miss, self.merit) > (-other.miss, other.merit + by)
    }
}

/// Tunes detectors against one table, exactly or roughly.
pub(super) struct Judge {
    pub table: Table,
    pub goal: Option<Reach>,
    /// The lowest Pfa at which a detector is tried.
    least_pfa: f64,
    is_rough: bool,
    /// Each with the index of its region, the newest first.
    witnesses: RefCell<Vec<(usize, Condition)>>,
}

impl Judge {
    pub fn new(table: &Table, goal: Option<&Reach>, least_pfa: f64, is_rough: bool) -> Self {
        let (mut table, mut goal) = (table.reaching(goal), goal.cloned());
        if is_rough {
            (table.regions.iter_mut()).for_each(|one| one.scan = one.scan.rough());
            goal.iter_mut().for_each(|goal| goal.is_rough = true);
        }
        let witnesses = RefCell::default();
        Self {
            table,
            goal,
            least_pfa,
            is_rough,
            witnesses,
        }
    }

    /// Takes over another's witnesses.
    pub fn learn_from(&self, other: &Self) {
        self.witnesses.replace(other.witnesses.borrow().clone());
    }

    pub fn pd(&self, curve: &Boundary, condition: Condition) -> Result<f64> {
        self.pd_near(self.table.smallest(), curve, condition)
    }

    /// A probability that is only compared with `level`.
    fn pd_near(&self, level: f64, curve: &Boundary, condition: Condition) -> Result<f64> {
        let Table { size, law, .. } = self.table;
        match self.is_rough {
            true => Ok(curve.mean_pd(size, law, Grade::search(level.min(0.01)), &[condition])?[0]),
            false => curve.exact_pd(size, law, level, condition),
        }
    }

    /// The detector at the highest Pfa, up to the cap, that keeps the upper limits, or else at the lowest that is tried.
    /// It fails as soon as it is sure to have more than `most_miss`, or less merit than `to_beat`.
    pub fn tuned(&self, ladder: &Ladder, most_miss: f64, to_beat: Option<f64>) -> Result<Entrant> {
        const PROBE: f64 = 1e-3;
        let Table { size, pfa, .. } = self.table;
        let still_in = |curve: &Boundary| {
            let is_beaten = !to_beat.map_or(Ok(true), |merit| self.may_beat(curve, merit))?
                || (most_miss.is_finite()
                    && self.least_miss(curve)? > most_miss + ROUGHLY * ROUGHLY);
            match is_beaten {
                true => Err(Error::infeasible("beaten")),
                false => Ok(()),
            }
        };
        let mut curve = ladder.at_cap.clone();
        still_in(&curve)?;
        if pfa <= self.least_pfa {
            return self.judged(curve);
        }
        // In this unit a rise of 1 divides the Pfa by about e. A tail can be heavier, so the reach is twice that.
        let unit = PROBE / (pfa / (ladder.raised)(PROBE)?.pfa(size)?).ln();
        let (mut rise, reach) = (0.0, 2.0 * (pfa / self.least_pfa).ln());
        let mut step = 1.0;
        for round in 0..MAX_ROUNDS {
            let excess = |more: f64| {
                let raised = (more > 0.0)
                    .then(|| (ladder.raised)(unit * (rise + more)))
                    .transpose()?;
                let excess = self.excess_at_witnesses(raised.as_ref().unwrap_or(&curve))?;
                if let Some(raised) = raised.as_ref().filter(|_| excess > MARGIN) {
                    still_in(raised)?;
                }
                Ok(if more == 0.0 && excess <= MARGIN {
                    0.0
                } else {
                    excess
                })
            };
            let more = falling_root(0.0, step, reach - rise, 0.5 * MARGIN, excess)?
                .unwrap_or(reach - rise);
            if more > 0.0 {
                rise += more;
                curve = (ladder.raised)(unit * rise)?;
                still_in(&curve)?;
            }
            if rise >= reach || (more > 0.0 && curve.pfa(size)? < self.least_pfa) {
                // Of two that miss alike, as when both find a target for certain, the first stays ahead.
                let excess = self.excess_at_witnesses(&curve)?;
                if excess > (most_miss.sqrt() - ROUGHLY).max(ROUGHLY) {
                    return Err(Error::infeasible("beaten"));
                }
                return self.judged(ladder.at_cap.retuned(size, self.least_pfa).unwrap_or(curve));
            }
            // A rough search and its witness can differ by more than either is asked to keep.
            let is_settled = round > 0 && more == 0.0 && self.is_rough;
            match self.find_witnesses(&curve)?.filter(|_| !is_settled) {
                Some(excess) => step = (2.0 * excess).min(1.0),
                None => return self.judged_after_rise(curve),
            }
        }
        self.judged(curve)
    }

    fn excess_at_witnesses(&self, curve: &Boundary) -> Result<f64> {
        let mut largest = f64::MIN;
        for &(region, condition) in self.witnesses.borrow().iter() {
            let limit = self.table.regions[region].at(0, MARGIN);
            largest = largest.max(limit.excess(&[self.pd_near(limit.pd, curve, condition)?])[0]);
        }
        Ok(largest)
    }

    /// Notes the worst place of each upper limit that the curve misses, and returns the largest excess among those.
    fn find_witnesses(&self, curve: &Boundary) -> Result<Option<f64>> {
        let mut largest = None::<f64>;
        for (index, region) in (self.table.regions.iter().enumerate()).filter(|one| is_upper(one.1))
        {
            let worst = region.worst(curve)?;
            let excess = region.at(0, 0.0).excess(&[worst.probability])[0];
            if region.is_kept(worst) || (self.is_rough && excess < ROUGHLY) {
                continue;
            }
            largest = Some(largest.map_or(excess, |it| it.max(excess)));
            let (mut witnesses, mut count) = (self.witnesses.borrow_mut(), 0);
            witnesses.insert(0, (index, worst.setting.condition()));
            witnesses.retain(|one| {
                count += usize::from(one.0 == index);
                one.0 != index || count <= WITNESSES
            });
        }
        Ok(largest)
    }

    /// What the curve's miss is at least, from one corner of each lower limit. A higher threshold only adds to it.
    fn least_miss(&self, curve: &Boundary) -> Result<f64> {
        let mut miss = 0.0;
        for region in (self.table.regions.iter()).filter(|one| one.scan.side == Side::AtLeast) {
            if let Some([snr_db, cos2]) = region.place {
                let pd = self.pd(curve, Setting::target(snr_db[0], cos2[0]).condition())?;
                miss += region.at(0, 0.0).excess(&[pd])[0].max(0.0).powi(2);
            }
        }
        Ok(miss)
    }

    /// Whether one Pd leaves room for this curve to have more than `merit`.
    fn may_beat(&self, curve: &Boundary, merit: f64) -> Result<bool> {
        Ok(match &self.goal {
            Some(reach) => {
                self.pd_near(reach.goal.pd, curve, reach.hardest_at(-merit))? > reach.goal.pd
            }
            None => self.pd_near(merit.max(self.table.smallest()), curve, self.table.goal)? > merit,
        })
    }

    /// The standing of a curve as it is.
    pub fn judged(&self, boundary: Boundary) -> Result<Entrant> {
        self.standing(boundary, |_| true)
    }

    /// The same for a curve that is no lower than one that keeps the upper limits.
    pub fn judged_after_rise(&self, boundary: Boundary) -> Result<Entrant> {
        self.standing(boundary, |one| !is_upper(one))
    }

    /// The same for a curve that can miss only the regions that are `in_doubt`.
    fn standing(&self, boundary: Boundary, in_doubt: impl Fn(&Region) -> bool) -> Result<Entrant> {
        let mut table = self.table.clone();
        table.regions.retain(in_doubt);
        let mut miss = table.misses(&boundary)?.1;
        if self.is_rough && miss < ROUGHLY * ROUGHLY {
            miss = 0.0;
        }
        let merit = match &self.goal {
            Some(_) if miss > 0.0 => f64::MIN,
            Some(goal) => goal.of(&boundary)?.map_or(f64::MIN, |db| -db),
            None => self.pd(&boundary, table.goal)?,
        };
        Ok(Entrant {
            boundary,
            miss,
            merit,
        })
    }
}

fn is_upper(region: &Region) -> bool {
    region.scan.side == Side::AtMost && region.entry != Entry::Pfa
}

//! The search for a least SNR, in which the edge of the goal's region moves as the curve does.
//!
//! Each round of the [exchange](super::exchange) keeps the goal's Pd as far above its level as it can, everywhere in
//! the region at once. Newton's method then moves the edge to where that slack would be used up.

use super::bound::Bound;
use super::exchange::{Exchange, MARGIN};
use super::least_snr::Reach;
use super::table::Table;
use super::{Finding, Solution};
use crate::law::Condition;
use crate::limits::SNR_DB;
use crate::{Boundary, Result, Snr};

/// The weight of a matched target's log-odds beside the goal's. It gives a dB of matched SNR about the worth of 0.02 dB of the goal's.
pub(super) const TIE_BREAK: f64 = 0.02;
/// The edge has arrived when it moves by less than this.
const ARRIVED_DB: f64 = 0.02;
const FIRST_STRIDE_DB: f64 = 4.0;
/// A slack under this misses the goal, and one that stays under the second calls for longer steps.
const SHORT: f64 = -0.1;
const FAR_SHORT: f64 = -4.0;
/// The knots are laid afresh if the edge ends further than this from where they were laid for.
const KNOTS_SERVE_DB: f64 = 6.0;
/// The slack grows at least this fast, per dB, where the edge itself binds.
const LEAST_SLOPE: f64 = 0.05;
/// The bound is first tried where the goal's log-odds are this much lower, and never further than this from the edge.
const FIRST_GAP: f64 = 0.004;
const MAX_GAP_DB: f64 = 4.0;

/// The edge of a goal's region, during a search.
#[derive(Clone)]
pub(super) struct Slide {
    pub reach: Reach,
    pub db: f64,
    /// See [`Iterate::pfa_price`](crate::design::search::Iterate::pfa_price).
    pub pfa_price: f64,
    /// The slack's gain per dB, and the last slack.
    slope: f64,
    slack: f64,
    /// The longest step, which shrinks when the edge turns back.
    stride_db: f64,
    /// Whether the last slack was found with the edge at the highest SNR.
    has_ended: bool,
    /// The edge for which the knots were laid, in a first attempt that need only find where they belong.
    guess_db: Option<f64>,
}

impl Slide {
    /// Whether the goal is missed even at the highest SNR.
    pub fn has_failed(&self) -> bool {
        self.has_ended && self.slack < SHORT
    }

    /// Whether the edge is roughly found, and too far from the first guess for its knots to serve.
    pub fn has_outrun_knots(&self) -> bool {
        let is_far = |guess: f64| (self.db - guess).abs() > KNOTS_SERVE_DB;
        self.slack.abs() < -SHORT && self.guess_db.is_some_and(is_far)
    }

    /// Moves the edge, and returns by how much and whether it has arrived.
    pub fn step(&mut self, slack: f64, slope: f64) -> (f64, bool) {
        if slack * self.slack < 0.0 && slack.abs() > 0.5 * self.slack.abs() {
            self.stride_db *= 0.5;
        } else if slack.max(self.slack) < FAR_SHORT {
            self.stride_db *= 2.0;
        }
        // Where a dip at a higher SNR binds, the edge must pass it before the slack changes.
        let is_stuck = slack * self.slack > 0.0 && slack.abs() > 0.5 * self.slack.abs();
        let least = if is_stuck {
            0.25 * self.slope.min(LEAST_SLOPE)
        } else {
            LEAST_SLOPE
        };
        (self.slope, self.slack) = (slope.max(least), slack);
        let step = if slack.abs() < 0.5 * MARGIN {
            0.0
        } else {
            -slack / self.slope
        };
        let (from, [lowest, highest]) = (self.db, self.reach.range);
        self.has_ended = from == highest;
        self.db = (from + step.clamp(-self.stride_db, self.stride_db)).clamp(lowest, highest);
        (self.db - from, (self.db - from).abs() < ARRIVED_DB)
    }
}

/// The same target with `db` more SNR, as far as the highest. One that is there already stays.
pub(super) fn stronger(condition: Condition, db: f64) -> Condition {
    let (own, top) = (condition.target.snr().db(), *SNR_DB.end());
    let moved = if own > top - 1e-9 {
        top
    } else {
        (own + db).min(top)
    };
    condition.with_snr(Snr::from_linear(10f64.powf(moved / 10.0)))
}

/// A detector that meets the table, with the SNR that it needs and one that no boundary gets under.
pub(super) struct Found {
    detector: Boundary,
    pub needed: f64,
    bound: Option<f64>,
}

impl Found {
    /// Whether no other start could gain more than `gap_db`, as far as that was asked.
    pub fn is_final(&self, gap_db: f64, with_bound: bool) -> bool {
        !with_bound || self.bound.is_some_and(|bound| self.needed - bound < gap_db)
    }

    /// The better of the two, with the tighter of their bounds.
    pub fn or_better(self, other: Self) -> Self {
        let bound = self.bound.into_iter().chain(other.bound).reduce(f64::max);
        let better = if other.needed < self.needed {
            other
        } else {
            self
        };
        Self { bound, ..better }
    }

    pub fn into_solution(self) -> (Solution, [Option<f64>; 2]) {
        let bound = Bound {
            pd: 1.0,
            is_pfa_idle: false,
        };
        let (detector, finding) = (
            self.detector,
            Finding::Met {
                reached: 0.0,
                bound,
            },
        );
        (
            Solution { detector, finding },
            [Some(self.needed), self.bound],
        )
    }
}

impl Exchange {
    /// The detector of least SNR that the search reaches from an edge at `db`, and from `start` if there is one.
    pub fn slide(
        table: &Table,
        reach: &Reach,
        db: f64,
        start: Option<&Boundary>,
        with_bound: bool,
    ) -> Result<Option<Found>> {
        let (mut db, mut start) = (db.clamp(reach.range[0], reach.range[1]), start.cloned());
        let mut table = table.clone();
        let mut attempts = 0;
        let (mut exchange, line, slide) = loop {
            let mut aimed = table.clone();
            aimed.regions.push(reach.region_from(db));
            let flat = aimed.knots_round(reach.hardest_at(db));
            let line = match &start {
                Some(curve) => flat.tracing(curve).as_own_guide(),
                None => aimed.bracketing(&flat)?,
            };
            let mut exchange = Self::new(&aimed, &line);
            exchange.slide = Some(Slide {
                reach: reach.clone(),
                db,
                pfa_price: 0.0,
                slope: LEAST_SLOPE,
                slack: 0.0,
                stride_db: FIRST_STRIDE_DB,
                has_ended: false,
                guess_db: (attempts == 0).then_some(db),
            });
            let Ok((line, is_feasible)) = exchange.maximize(&line, 2.0 * MARGIN) else {
                return Ok(None);
            };
            let Some(slide) = exchange
                .slide
                .clone()
                .filter(|it| (is_feasible && it.slack > SHORT) || it.has_outrun_knots())
            else {
                return Ok(None);
            };
            attempts += 1;
            let wants_less_pfa = !table.pfa_is_cap && slide.pfa_price < 0.0;
            if attempts > 2 || !(wants_less_pfa || (slide.db - db).abs() > KNOTS_SERVE_DB) {
                break (exchange, line, slide);
            }
            if wants_less_pfa {
                table = table.capped();
            }
            (db, start) = (slide.db, Some(line.boundary()));
        };
        let bound = match with_bound {
            true => exchange
                .clone()
                .bound_under(&slide, &exchange.finished(&line)?)?,
            false => None,
        };
        exchange.slide = Some(Slide {
            guess_db: None,
            ..slide
        });
        let thinned = exchange.thinned(&line)?;
        let line = exchange.maximize(&thinned, 0.8 * MARGIN)?.0;
        // The edge stays where it has arrived, and is then a limit like any other.
        exchange.slide = None;
        let detector = exchange.settled(&line)?;
        let needed = match table.misses(&detector)?.0.is_empty() {
            true => reach.of(&detector)?,
            false => None,
        };
        Ok(needed.map(|needed| Found {
            detector,
            needed,
            bound,
        }))
    }

    /// An SNR a little under the edge from which no boundary that meets the table keeps the level.
    ///
    /// A detector that did would keep it at the samples too, once they are moved down as far.
    fn bound_under(mut self, slide: &Slide, reference: &Boundary) -> Result<Option<f64>> {
        let (mut db, mut step) = (slide.db, FIRST_GAP / slide.slope.max(LEAST_SLOPE));
        while slide.db - (db - step) < MAX_GAP_DB && db - step > slide.reach.range[0] {
            db -= step;
            self.move_edge(slide.reach.region_from(db), -step);
            let miss = self.certain_miss(reference)?;
            if miss > 0.0 {
                return Ok(Some(db));
            }
            step = (1.1 * -miss / slide.slope.max(LEAST_SLOPE)).max(0.5 * (slide.db - db));
        }
        Ok(None)
    }
}

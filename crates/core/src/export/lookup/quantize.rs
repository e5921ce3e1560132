//! The choice of a lookup table's step and entries.

use crate::law::null_tail;
use crate::numeric::linspace;
use crate::numeric::root::falling_root;
use crate::{Boundary, Error, Result, Segment, Size};

/// An interval of β with less than this share of the Pfa as its whole probability has no say in the Pfa.
const IDLE: f64 = 1e-6;
/// A threshold this many times over both Kelly's and 1 is as good as infinite.
const CEILING: f64 = 100.0;
/// In the choice of the step, the intervals count by their probability without a target, which matched targets
/// share. All of them together count this much more, for the mismatched targets that lie elsewhere.
const MISMATCH_WEIGHT: f64 = 0.01;
/// A first interval of less probability than this can be raised at next to no loss on matched targets.
const RARE: f64 = 1e-3;
/// The steps that are tried, from the one that clips no entry to the one that clips at Kelly's threshold.
const STEPS_TRIED: usize = 64;

/// The curve f(β) = step × table\[⌊βE⌋\].
#[derive(Clone, Debug)]
pub(super) struct Staircase {
    pub step: f64,
    pub table: Vec<u32>,
}

impl Staircase {
    pub fn index(&self, beta: f64) -> usize {
        ((beta * self.table.len() as f64) as usize).min(self.table.len() - 1)
    }

    pub fn threshold(&self, index: usize) -> f64 {
        self.step * f64::from(self.table[index])
    }

    /// Equal neighbours make one piece.
    pub fn boundary(&self) -> Boundary {
        let (mut end, count) = (0, self.table.len() as f64);
        let piece = |run: &[u32]| {
            end += run.len();
            Segment {
                from: (end - run.len()) as f64 / count,
                to: end as f64 / count,
                slope: 0.0,
                intercept: self.threshold(end - 1),
            }
        };
        Boundary::from_segments(&Vec::from_iter(self.table.chunk_by(u32::eq).map(piece)))
    }
}

/// The values of β that share an entry.
struct Interval {
    /// Its probability without a target.
    mass: f64,
    /// The constant threshold that stands for the curve on it.
    level: f64,
}

/// A curve cut into equal intervals of β, from which staircases of one Pfa are made.
pub(super) struct Quantizer {
    size: Size,
    pfa: f64,
    /// Kelly's threshold, which is the scale of the curve.
    kelly: f64,
    largest_entry: f64,
    intervals: Vec<Interval>,
    /// The curve's highest value on the first interval, which holds all the strongest mismatched targets.
    first_peak: f64,
}

impl Quantizer {
    pub fn new(
        curve: &Boundary,
        size: Size,
        pfa: f64,
        entries: usize,
        bits: usize,
    ) -> Result<Self> {
        let width = 1.0 / entries as f64;
        let interval = |index: usize| {
            let [from, to] = [index, index + 1].map(|end| end as f64 / entries as f64);
            let mass = Boundary::flat(0.0).part(from, to).pfa(size)?;
            // The level keeps the interval's own false alarms, which the value at the centre of a steep piece would
            // not. Where they are too few to compute, the centre serves.
            let share = (mass > IDLE * pfa).then(|| curve.part(from, to).pfa(size));
            let level = match share {
                Some(Ok(share)) if share > mass * (1.0 - 1e-7) => 0.0,
                Some(Ok(share)) if share > 0.0 => size.flat_threshold(share / mass),
                _ => curve.at(from + 0.5 * width).max(0.0),
            };
            Ok(Interval { mass, level })
        };
        let mut intervals = (0..entries).map(interval).collect::<Result<Vec<_>>>()?;
        let kelly = size.flat_threshold(pfa);
        // An entry of 0 detects at any step, so such entries must leave some of the Pfa to the others.
        let always = intervals.iter().filter(|it| it.level == 0.0);
        if always.map(|it| it.mass).sum::<f64>() > 0.99 * pfa {
            for it in &mut intervals {
                it.level = it.level.max(1e-3 * kelly);
            }
        }
        let near_zero = (0..24).map(|halvings| curve.at(width * 0.5f64.powi(halvings)));
        Ok(Self {
            size,
            pfa,
            kelly,
            largest_entry: 2f64.powi(bits as i32) - 1.0,
            intervals,
            first_peak: near_zero.fold(0.0, f64::max),
        })
    }

    /// The staircase nearest to the curve, after that is raised by the share `tilt` below the H0 cluster and not at
    /// all above it. A positive tilt rejects more mismatched targets, and a negative one finds more.
    pub fn staircase(&self, tilt: f64) -> Result<Staircase> {
        let levels = self.levels(tilt)?;
        let highest = levels.iter().copied().fold(0.0, f64::max);
        let mut best = (f64::INFINITY, Vec::new(), 0.0);
        for top in linspace(highest.ln(), highest.min(self.kelly).ln(), STEPS_TRIED) {
            let step = top.exp() / self.largest_entry;
            let entry = |(it, &level): (&Interval, &f64)| {
                let entry = match level / step {
                    exact if it.mass > IDLE * self.pfa && level > 0.0 => exact.round().max(1.0),
                    exact if tilt > 0.0 => exact.ceil(),
                    exact if tilt < 0.0 => exact.floor(),
                    exact => exact.round(),
                };
                entry.min(self.largest_entry)
            };
            let table = Vec::from_iter(self.intervals.iter().zip(&levels).map(entry));
            // The step is any real number, so it takes up what rounding and clipping did to the Pfa.
            let step = self.factor_for_pfa(&table, step)?;
            let distance = self.distance(&levels, &table, step, MISMATCH_WEIGHT + tilt.abs());
            if distance < best.0 {
                best = (distance, table, step);
            }
        }
        Ok(Staircase {
            table: best.1.into_iter().map(|entry| entry as u32).collect(),
            step: best.2,
        })
    }

    /// The tilted thresholds before rounding: finite, and with the Pfa.
    fn levels(&self, tilt: f64) -> Result<Vec<f64>> {
        let (ceiling, mut above) = (CEILING * self.kelly.max(1.0), 1.0);
        let tilted = |it: &Interval| {
            above -= it.mass;
            (it.level * (1.0 + tilt * (above + 0.5 * it.mass))).min(ceiling)
        };
        let mut levels = Vec::from_iter(self.intervals.iter().map(tilted));
        if tilt > 0.0 && self.intervals[0].mass < RARE {
            levels[0] = levels[0].max(self.first_peak.min(ceiling));
        }
        let factor = self.factor_for_pfa(&levels, 1.0)?;
        Ok(levels.into_iter().map(|level| factor * level).collect())
    }

    /// The factor, near `guess`, with which these thresholds have the Pfa.
    fn factor_for_pfa(&self, thresholds: &[f64], guess: f64) -> Result<f64> {
        let excess = |x: f64| {
            let factor = x.exp();
            let share = |(it, f): (&Interval, &f64)| it.mass * null_tail(self.size, factor * f);
            let pfa: f64 = self.intervals.iter().zip(thresholds).map(share).sum();
            Ok((pfa.max(1e-300) / self.pfa).ln())
        };
        let root = falling_root(guess.ln(), 0.01, 200.0, 1e-9, excess)?;
        root.map(f64::exp)
            .ok_or_else(|| Error::infeasible("no step gives this lookup table the Pfa"))
    }

    /// The weighted squares of the errors in the logarithm of the threshold, to which a loss in dB is proportional.
    fn distance(&self, levels: &[f64], table: &[f64], step: f64, mismatch_weight: f64) -> f64 {
        let (floor, least) = (mismatch_weight / levels.len() as f64, 0.1 * self.kelly);
        let square = |(it, (level, entry)): (&Interval, (&f64, &f64))| {
            (it.mass + floor) * ((step * entry + least) / (level + least)).ln().powi(2)
        };
        let pairs = levels.iter().zip(table);
        self.intervals.iter().zip(pairs).map(square).sum()
    }
}

//! Intervals for counts on correlated snapshots.
//!
//! Snapshots share pulses, training cells and clutter spikes, so false alarms come in bursts and
//! their count varies more than a binomial one. Long blocks of snapshots are nearly independent, and
//! the scatter of their counts measures by how much: the method of batch means. The exact binomial
//! interval is then taken on that many times fewer snapshots.

use serde::{Deserialize, Serialize};

use super::Count;
use crate::trials::Estimate;
use crate::trials::interval::NORMAL_QUANTILE;

/// A part of a recording is cut into this many blocks if it is long enough. Their scatter is then
/// known to a quarter.
pub(crate) const BLOCKS: usize = 32;

/// The blocks are also joined into this many, to catch bursts that outlast a short one.
pub(crate) const LONG_BLOCKS: usize = 8;

/// A count in each block.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Blocks(pub Vec<u64>);

impl Blocks {
    pub fn new(count: usize) -> Self {
        Self(vec![0; count])
    }

    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    pub fn absorb(&mut self, other: &Self) {
        for (count, more) in self.0.iter_mut().zip(&other.0) {
            *count += more;
        }
    }

    /// The variance of the total of these hits over the binomial variance, and at least 1. It is
    /// raised by the square of Student's quantile over the normal one, for its own uncertainty.
    pub fn inflation(&self, tested: &Self) -> f64 {
        let share = self.total() as f64 / tested.total() as f64;
        let binomial = self.total() as f64 * (1.0 - share);
        let with = |groups: usize| {
            let mut residuals = vec![0.0; groups];
            for (block, (&hits, &tested)) in self.0.iter().zip(&tested.0).enumerate() {
                residuals[block * groups / self.0.len()] += hits as f64 - share * tested as f64;
            }
            let freedom = groups as f64 - 1.0;
            let variance =
                residuals.iter().map(|it| it * it).sum::<f64>() * groups as f64 / freedom;
            variance / binomial * (student_quantile(freedom) / NORMAL_QUANTILE).powi(2)
        };
        // With no hit, or one block, it is NaN, which the maximum passes over.
        let groupings = [self.0.len(), LONG_BLOCKS.min(self.0.len())];
        groupings
            .map(with)
            .into_iter()
            .filter(|it| it.is_finite())
            .fold(1.0, f64::max)
    }

    /// These hits as a Pfa. The interval allows for their own inflation, or for `least_inflation`.
    pub fn count(&self, tested: &Self, least_inflation: f64) -> Count {
        let (detections, snapshots) = (self.total(), tested.total());
        if self.0.len() == 1 {
            return Count::independent(detections, snapshots);
        }
        let inflation = self.inflation(tested).max(least_inflation);
        let value = detections as f64 / snapshots as f64;
        let effective = (snapshots as f64 / inflation).ceil();
        // The effective count of hits is no whole number, so the ends lie between those of its neighbours.
        let hits = value * effective;
        let [below, above] = [hits.floor(), hits.ceil()]
            .map(|hits| Estimate::binomial(hits as u64, effective as u64));
        let between = |below: f64, above: f64| below + hits.fract() * (above - below);
        Count {
            tested: snapshots,
            detections,
            pfa: Estimate {
                value,
                low: between(below.low, above.low).min(value),
                high: between(below.high, above.high).max(value),
            },
        }
    }
}

/// The 97.5% point of Student's law, by Fisher's expansion in 1/`freedom`: within 1% from 3 degrees
/// of freedom on, and a quarter too low at 1.
fn student_quantile(freedom: f64) -> f64 {
    let (z, square) = (NORMAL_QUANTILE, NORMAL_QUANTILE * NORMAL_QUANTILE);
    let first = (square + 1.0) / 4.0;
    let second = ((5.0 * square + 16.0) * square + 3.0) / 96.0;
    let third = (((3.0 * square + 19.0) * square + 17.0) * square - 15.0) / 384.0;
    z * (1.0 + (first + (second + third / freedom) / freedom) / freedom)
}

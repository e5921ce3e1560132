//! The counts of a run so far.

use serde::{Deserialize, Serialize};

use crate::trials::{Counts, Estimate};

/// What some batches of a [`Simulation`](super::Simulation) counted. Its size does not depend on
/// the number of trials.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Tally {
    pub(super) trials: u64,
    pub(super) points: Vec<Counts>,
}

impl Tally {
    /// The trials run at each point.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// The trials left out at a point because their `S` was singular to working precision.
    pub fn singular(&self, point: usize) -> u64 {
        self.trials - self.points[point].scored
    }

    /// Each detector's detections at a point. Importance sampling counts none, and gives `[]`.
    pub fn detections(&self, point: usize) -> &[u64] {
        &self.points[point].detections
    }

    /// Each detector's probability of detecting at a point.
    pub fn estimates(&self, point: usize) -> Vec<Estimate> {
        let counts = &self.points[point];
        let counted = counts.detections.iter();
        let weighted = counts.moments.iter();
        counted
            .map(|&hits| Estimate::binomial(hits, counts.scored))
            .chain(weighted.map(|&moments| Estimate::mean(moments, counts.scored)))
            .collect()
    }

    /// Adds a later batch of the same simulation. Merged in the order of their numbers, batches
    /// give the same bits however they were shared out.
    #[must_use]
    pub fn merged(mut self, later: &Self) -> Self {
        self.trials += later.trials;
        for (counts, more) in self.points.iter_mut().zip(&later.points) {
            counts.scored += more.scored;
            for (hits, more) in counts.detections.iter_mut().zip(&more.detections) {
                *hits += more;
            }
            for (sums, more) in counts.moments.iter_mut().zip(&more.moments) {
                *sums = [sums[0] + more[0], sums[1] + more[1]];
            }
        }
        self
    }
}

//! Counting the detections of curves at their own thresholds.

use serde::{Deserialize, Serialize};

use crate::{Boundary, Features};

/// The counts at one point.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(crate) struct Counts {
    /// The trials that gave features.
    pub scored: u64,
    /// For each detector. Empty under importance sampling.
    pub detections: Vec<u64>,
    /// For each detector, the sum of its importance weights and of their squares.
    pub moments: Vec<[f64; 2]>,
}

impl Counts {
    pub fn new(detectors: usize) -> Self {
        Self {
            scored: 0,
            detections: vec![0; detectors],
            moments: Vec::new(),
        }
    }

    #[inline]
    pub fn add(&mut self, detectors: &[Boundary], trials: &[Features]) {
        self.scored += trials.len() as u64;
        for (hits, detector) in self.detections.iter_mut().zip(detectors) {
            *hits += detector.detections(trials) as u64;
        }
    }
}

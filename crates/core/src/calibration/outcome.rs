//! What a calibration found.

use super::{Baseline, SnrNeeded};
use crate::trials::Estimate;
use crate::{Boundary, PdGrid};

/// Detectors at an equal Pfa.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Calibration {
    /// The trials or snapshots on which the thresholds were set.
    pub set_on: u64,
    /// One for each contender.
    pub outcomes: Vec<CalibratedContender>,
    /// Sentences on how the numbers were made.
    pub method: Vec<String>,
    /// Sentences on which detector needs the least SNR.
    pub conclusions: Vec<String>,
    /// Doubts and caveats.
    pub warnings: Vec<String>,
}

/// One detector's calibration.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CalibratedContender {
    /// The detector's name.
    pub label: String,
    /// Which baseline it is, if it is one.
    pub baseline: Option<Baseline>,
    /// Whether its thresholds are shifts of its curve, and not levels of a statistic of its own.
    pub is_shift: bool,
    /// Its false alarms on the held-out data before calibration. A baseline has no threshold then.
    pub before: Option<Count>,
    /// The threshold that the settings choose: one of the next two.
    pub threshold: CalibratedThreshold,
    /// The best estimate of the threshold that has the target Pfa.
    pub best_estimate: CalibratedThreshold,
    /// The threshold that is under the target with the stated confidence, if the data give one.
    pub confident: Option<CalibratedThreshold>,
    /// The curve at the chosen threshold. A baseline has none.
    pub boundary: Option<Boundary>,
    /// The trials or snapshots, of all parts, on which Tyler's iteration did not converge.
    pub unconverged: u64,
    /// Those, of all parts, that were left out because no statistic could be computed.
    pub left_out: u64,
    /// The trials or snapshots behind each Pd.
    pub measured_on: u64,
    /// The detections of each target at the chosen threshold.
    pub detections: Vec<u64>,
    /// Pd at the chosen threshold, once it has been measured on a [`TargetGrid`](super::TargetGrid).
    pub pd: Option<PdGrid>,
    /// The SNR needed for a Pd of 0.5 and of 0.9, once that has.
    pub snr_needed: Vec<SnrNeeded>,
    /// The variance of its counts of false alarms over the binomial one.
    pub(crate) inflation: f64,
}

/// A calibrated threshold.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CalibratedThreshold {
    /// The level of the statistic, or the shift of the curve.
    pub value: f64,
    /// Its false alarms on data that it has not seen.
    pub held_out: Count,
    /// Its Pfa in homogeneous Gaussian clutter. A baseline has no formula for it.
    pub gaussian_pfa: Option<f64>,
}

/// False alarms, counted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Count {
    /// The trials or snapshots.
    pub tested: u64,
    /// Those with a detection.
    pub detections: u64,
    /// Their share, with its 95% interval.
    pub pfa: Estimate,
}

impl Count {
    pub(crate) fn independent(detections: u64, tested: u64) -> Self {
        Self {
            tested,
            detections,
            pfa: Estimate::binomial(detections, tested),
        }
    }
}

//! Released items that the project itself does not use. Each keeps working, at its released path.

#![allow(deprecated)]

use crate::{Boundary, Detector, Named, Result, Size, Solved, Statistic, TwoStage};

/// The released name of [`Solved`].
#[deprecated(note = "use `Solved`")]
pub type Calibrated = Solved;

/// The released name of `solve`. To calibrate is to estimate a threshold from data.
macro_rules! calibrate {
    ($($detector:ty: $receiver:ty => $solved:ty),*) => {$(
        impl $detector {
            /// The released name of [`Self::solve`].
            #[deprecated(note = "use `solve`")]
            #[allow(clippy::needless_arbitrary_self_type)]
            pub fn calibrate(self: $receiver, size: Size, pfa: f64) -> Result<$solved> {
                self.solve(size, pfa)
            }
        }
    )*};
}
calibrate!(
    Named: Self => Solved,
    TwoStage: Self => Boundary,
    Statistic: &Self => Boundary,
    Detector: &Self => Boundary
);

impl Boundary {
    /// The released name of [`Self::shifted_to_pfa`].
    #[deprecated(note = "use `shifted_to_pfa`")]
    pub fn calibrated(&self, size: Size, pfa: f64) -> Result<(Self, f64)> {
        self.shifted_to_pfa(size, pfa)
    }
}

/// Released in [`crate::calibration`].
pub(crate) mod calibration {
    /// The released name of [`CalibratedContender`](crate::calibration::CalibratedContender).
    #[deprecated(note = "use `CalibratedContender`")]
    pub type Outcome = crate::calibration::CalibratedContender;

    /// The released name of [`CalibratedThreshold`](crate::calibration::CalibratedThreshold).
    #[deprecated(note = "use `CalibratedThreshold`")]
    pub type Threshold = crate::calibration::CalibratedThreshold;
}

/// Released in [`crate::measured`]: thresholds that are re-tuned on the data that they are scored on.
pub(crate) mod measured {
    use crate::boundary::Shape;
    use crate::calibration::{Count, Largest};
    use crate::measured::{Injection, Skipped, Snapshots};
    use crate::trials::Estimate;
    use crate::{Boundary, Features, Named, Result, Size};

    /// What a set of detectors did on a recording. Every detection is taken as a false alarm.
    #[deprecated(note = "use `FalseAlarms`")]
    #[derive(Clone, Debug)]
    #[non_exhaustive]
    pub struct Evaluation {
        /// The snapshots that were tested.
        pub snapshots: usize,
        /// Those that could not be, by cause.
        pub skipped: Vec<Skipped>,
        /// The features of up to 1500 evenly spread snapshots.
        pub cluster: Vec<Features>,
        /// One for each detector.
        pub scores: Vec<Score>,
        /// The false alarms that every re-tuned detector is allowed.
        pub retuned_alarms: usize,
        /// Set if the snapshots are too few to measure the Pfa.
        pub warning: Option<String>,
    }

    /// One detector's result.
    #[deprecated(note = "use `calibration::Count`")]
    #[derive(Clone, Debug)]
    #[non_exhaustive]
    pub struct Score {
        /// The snapshots on which it declared a target.
        pub detections: usize,
        /// Their share, with the exact 95% interval that holds for independent snapshots.
        pub pfa: Estimate,
        /// The detector with its threshold moved to [`Evaluation::retuned_alarms`].
        pub retuned: Rule,
        /// Its detections then: fewer than allowed only where statistics tie.
        pub retuned_detections: usize,
    }

    /// A detector as a comparison of one number with a threshold.
    #[deprecated(note = "use a `Boundary`")]
    #[derive(Clone, Debug)]
    #[non_exhaustive]
    pub enum Rule {
        /// t̃ − f(β) > `shift`.
        Curve {
            /// The curve f.
            boundary: Boundary,
            /// How far it is moved up.
            shift: f64,
        },
        /// A named detector's textbook statistic > `threshold`.
        Statistic {
            /// The detector.
            named: Named,
            /// The threshold.
            threshold: f64,
        },
        /// A typed statistic, or the second of two stages where the first passes, > `threshold`.
        #[non_exhaustive]
        Detector {
            /// The detector's curve at any threshold.
            boundary: Boundary,
            /// The threshold.
            threshold: f64,
        },
    }

    impl From<Boundary> for Rule {
        fn from(boundary: Boundary) -> Self {
            Self::Curve {
                boundary,
                shift: 0.0,
            }
        }
    }

    impl Rule {
        /// The shift of the curve, or the threshold on the statistic.
        pub fn threshold(&self) -> f64 {
            match *self {
                Self::Curve { shift, .. } => shift,
                Self::Statistic { threshold, .. } | Self::Detector { threshold, .. } => threshold,
            }
        }

        fn at(boundary: Boundary, threshold: f64) -> Self {
            match boundary.sole_shape() {
                Some(Shape::Named(curve)) => Self::Statistic {
                    named: curve.into(),
                    threshold,
                },
                _ if boundary.has_statistic() => Self::Detector {
                    boundary,
                    threshold,
                },
                _ => Self::Curve {
                    boundary,
                    shift: threshold,
                },
            }
        }

        pub(crate) fn detects(&self, size: Size, features: Features) -> bool {
            let Features { beta, t } = features;
            let statistic = match self {
                Self::Curve {
                    boundary,
                    shift: 0.0,
                } => return boundary.detects(features),
                Self::Curve { boundary, .. } => t - boundary.at(beta),
                Self::Detector { boundary, .. } => boundary.statistic(size, features),
                Self::Statistic { named, .. } => {
                    named.statistic(size, (1.0 + t) / beta - 1.0, t / beta)
                }
            };
            statistic > self.threshold()
        }
    }

    impl Snapshots<'_> {
        /// [`Self::false_alarms`], with each detector also re-tuned to one number of false alarms.
        #[deprecated(note = "use `false_alarms`, and `calibrate` to set thresholds")]
        pub fn evaluate(
            &self,
            detectors: &[Boundary],
            pfa: f64,
            progress: &mut dyn FnMut(f64),
        ) -> Result<Evaluation> {
            let allowed = |count: usize| {
                ((pfa * count as f64).round() as usize)
                    .clamp(10, 100_000)
                    .min(count / 2)
            };
            let mut largest = vec![Largest::new(allowed(self.count()) + 1); detectors.len()];
            let found = self.false_alarms_with(detectors, pfa, progress, |features| {
                for (largest, detector) in largest.iter_mut().zip(detectors) {
                    largest.observe(detector.statistic(self.size, features), 0);
                }
            })?;
            let retuned_alarms = allowed(found.snapshots);
            let score = |((count, largest), detector): ((&Count, &Largest), &Boundary)| {
                let threshold = largest.at_rank(retuned_alarms + 1);
                Score {
                    detections: count.detections as usize,
                    pfa: count.pfa,
                    retuned: Rule::at(detector.clone(), threshold),
                    retuned_detections: largest.above(threshold).count(),
                }
            };
            Ok(Evaluation {
                scores: found
                    .counts
                    .iter()
                    .zip(&largest)
                    .zip(detectors)
                    .map(score)
                    .collect(),
                snapshots: found.snapshots,
                skipped: found.skipped,
                cluster: found.cluster,
                retuned_alarms,
                warning: found.warning,
            })
        }

        /// [`Self::injected_pd`] for rules.
        #[deprecated(note = "use `injected_pd`")]
        pub fn inject(&self, rules: &[Rule], snr_db: &[f64], cos2: &[f64]) -> Result<Injection> {
            self.injected_pd_with(rules.len(), snr_db, cos2, |counts, features| {
                for (hits, rule) in counts.detections.iter_mut().zip(rules) {
                    *hits += u64::from(rule.detects(self.size, features));
                }
            })
        }
    }
}

//! Finished examples. The paper prints no control points, so its two curves are reconstructions.

use serde::{Deserialize, Serialize};

use super::{Along, Band, Drawing, LeastSnr, Method, Pick, SceneTarget, SideFigure, Study, Zone};
use crate::simulation::{Experiment, Fluctuation};
use crate::{Family, Interpolation};

/// A finished example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Preset {
    /// A selective detector, at N = 16, K = 32 and Pfa 1e-4.
    DoubleWell,
    /// A robust detector, at N = 16, K = 32 and Pfa 1e-4.
    AmfRob,
    /// The double well at N = 4, K = 8 and Pfa 1e-3.
    DoubleWellSmall,
    /// AMF–ROB at N = 4, K = 8 and Pfa 1e-3.
    AmfRobSmall,
    /// No drawing: Pd at most 0.05 up to cos²θ = 0.5 at every SNR, at N = 16, K = 32 and Pfa 1e-4.
    StopZone,
    /// A selective detector for a target in a band of Dopplers (p = 2) beside a jamming tone (q = 1).
    Subspaces,
    /// The AMF at N = 16, K = 18 and Pfa 1e-3, with the lab set up to compare estimates of the covariance.
    FewTraining,
    /// No drawing: a Swerling 1 target is found up to half a Doppler bin from the filter, and rejected beyond one bin.
    /// N = 16, K = 48 and Pfa 1e-6.
    FilterBank,
    /// A drawn curve beside the AMF, ACE and Kelly's detector in a scene of five targets, two of them half-way between
    /// two filters. N = 16, K = 48 and Pfa 1e-6.
    RadarPicture,
}

impl Preset {
    /// Every preset.
    pub const ALL: &[Self] = &[
        Self::DoubleWell,
        Self::AmfRob,
        Self::DoubleWellSmall,
        Self::AmfRobSmall,
        Self::RadarPicture,
        Self::StopZone,
        Self::FilterBank,
        Self::Subspaces,
        Self::FewTraining,
    ];

    /// The name in a menu.
    pub fn label(self) -> &'static str {
        match self {
            Self::DoubleWell => "Double well, N = 16, K = 32",
            Self::AmfRob => "AMF–ROB, N = 16, K = 32",
            Self::DoubleWellSmall => "Double well, N = 4, K = 8",
            Self::AmfRobSmall => "AMF–ROB, N = 4, K = 8",
            Self::StopZone => "Stop zone, N = 16, K = 32",
            Self::FilterBank => "Doppler filter, N = 16, K = 48",
            Self::RadarPicture => "Radar picture, N = 16, K = 48",
            Self::Subspaces => "Subspace target and a jammer, p = 2, q = 1",
            Self::FewTraining => "Loading and persymmetry, N = 16, K = 18",
        }
    }

    /// The study.
    pub fn study(self) -> Study {
        let cubic = |points: [[f64; 2]; 5]| Drawing::Points {
            interpolation: Interpolation::Cubic,
            points: points.to_vec(),
        };
        let pick = |family: Family, betas: &[f64]| Pick {
            detector: family.into(),
            betas: betas.to_vec(),
        };
        let (large, small) = (Study::new(16, 32, 1e-4), Study::new(4, 8, 1e-3));
        let (study, name, drawing) = match self {
            Self::StopZone => return with_stop_zone(large),
            Self::FilterBank => return filter_bank(),
            Self::RadarPicture => (
                with_scene(Study::new(16, 48, 1e-6)),
                "Radar picture",
                Drawing::Points {
                    interpolation: Interpolation::Linear,
                    points: vec![[0.0, 0.28], [0.25, 0.34], [0.55, 0.485], [1.0, 0.56]],
                },
            ),
            Self::Subspaces => (
                with_subspaces(large),
                "Subspace target and a jammer",
                cubic([
                    [0.0, 1.6],
                    [0.35, 1.2],
                    [0.56, 0.7],
                    [0.75, 0.58],
                    [1.0, 1.1],
                ]),
            ),
            Self::FewTraining => return with_few_training(),
            Self::DoubleWell => (
                large,
                "Double well",
                cubic([
                    [0.0, 1.3],
                    [0.3, 0.95],
                    [0.5, 0.55],
                    [0.7, 0.46],
                    [1.0, 0.9],
                ]),
            ),
            Self::AmfRob => (
                large,
                "AMF–ROB",
                cubic([
                    [0.0, 0.0],
                    [0.25, 0.36],
                    [0.5, 0.64],
                    [0.75, 0.72],
                    [1.0, 0.73],
                ]),
            ),
            Self::DoubleWellSmall => (
                small,
                "Double well",
                cubic([[0.0, 5.0], [0.3, 4.0], [0.55, 2.0], [0.75, 1.7], [1.0, 3.0]]),
            ),
            Self::AmfRobSmall => {
                let picks = vec![
                    pick(Family::Amf, &[0.0, 0.15, 0.3, 0.45]),
                    pick(Family::Rob, &[0.7, 0.85, 1.0]),
                ];
                (
                    small,
                    "AMF–ROB",
                    Drawing::Fit {
                        picks,
                        degree: 2,
                        pieces: 1,
                    },
                )
            }
        };
        Study {
            name: name.to_owned(),
            boundary: Some(drawing),
            ..study
        }
    }
}

/// The targets have SNRs of about 45, 17, 35, 24 and 17 dB, and lie too far apart to mask each other.
fn with_scene(mut study: Study) -> Study {
    let targets = [
        (20, 0.25, 33.5),
        (50, -0.3125, 5.0),
        (80, 0.34375, 23.0),
        (110, -0.28125, 12.0),
        (140, 0.375, 5.0),
    ];
    let target = |(cell, frequency, input_snr_db)| SceneTarget {
        cell,
        frequency,
        input_snr_db,
    };
    study.picture.targets = targets.map(target).to_vec();
    // In the first dwell, a weak target lies just on the curves.
    study.picture.dwell = 2;
    study.view.rivals = [Family::Amf, Family::Ace, Family::Kelly]
        .map(Into::into)
        .to_vec();
    (study.view.figure, study.view.snr_db) = (SideFigure::Picture, 17.0);
    study
}

fn with_subspaces(mut study: Study) -> Study {
    let windows = study.windows();
    (study.signal_rank, study.interference_rank) = (2, 1);
    study.move_defaults(windows, study.windows());
    study.view.rivals = [Family::Kelly, Family::Amf, Family::Ace]
        .map(Into::into)
        .to_vec();
    (study.lab.experiment, study.lab.trials) = (Experiment::Detection, 100_000);
    study
}

fn with_stop_zone(mut study: Study) -> Study {
    study.name = "Stop zone".to_owned();
    study.method = Method::Requirements;
    study.zones.push(Zone::stop(0.5, 0.05));
    study.view.show_drawn = false;
    study
}

fn with_few_training() -> Study {
    let mut study = Study::new(16, 18, 1e-3);
    study.name = "Loading and persymmetry".to_owned();
    let (name, parameter) = (Family::Amf, None);
    (study.boundary, study.method) = (Some(Drawing::Named { name, parameter }), Method::Shift);
    (study.view.rivals, study.view.snr_range) = (Vec::new(), [0.0, 35.0]);
    (study.lab.experiment, study.lab.trials) = (Experiment::Calibration, 100_000);
    study.lab.calibration.baselines.clear();
    study.lab.calibration.estimates = study.usual_estimates(study.k);
    study
}

fn filter_bank() -> Study {
    let mut study = Study::new(16, 48, 1e-6);
    (study.name, study.method) = ("Doppler filter".to_owned(), Method::Requirements);
    study.set_fluctuation(Fluctuation::Swerling1);
    study.bands.push(Band {
        offset_bins: [1.0, 8.0],
        along: Along::Doppler,
        input_snr_db: None,
        at_most: Some(0.01),
        at_least: None,
    });
    study.least_snr = Some(LeastSnr {
        offset_bins: Some([0.0, 0.5]),
        ..LeastSnr::STANDARD
    });
    let (scenario, view) = (&mut study.lab.scenario, &mut study.view);
    (scenario.doppler, scenario.prf_hz, scenario.carrier_hz) = (0.3, Some(2000.0), Some(1e10));
    (view.figure, view.show_drawn, view.show_input_snr) = (SideFigure::Response, false, true);
    (view.snr_db, view.cos2, view.snr_range) = (24.0, 0.05, [5.0, 50.0]);
    study
}

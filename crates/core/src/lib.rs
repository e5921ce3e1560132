//! The mathematics of adaptive radar detectors in the CFAR feature plane.
//!
//! A detector is a curve f(β), a [`Boundary`], that declares a target when t̃ > f(β). A [`Study`] describes
//! the curve that is wanted, and [`design`] turns it into a detector with exactly the Pfa asked for.
//!
//! ```
//! use cfar_plane_core::{Preset, Target, design};
//!
//! let study = Preset::DoubleWell.study();
//! let detector = design(&study)?.detector;
//! assert!((detector.pfa(study.size()?)? / 1e-4 - 1.0).abs() < 1e-6);
//! assert!(detector.pd(study.size()?, Target::from_db(15.0, 1.0)?)? > 0.75);
//! # Ok::<(), cfar_plane_core::Error>(())
//! ```

#![warn(missing_docs)]

mod boundary;
pub mod calibration;
pub mod curves;
mod deprecated;
mod design;
mod detector;
mod error;
pub mod export;
mod expression;
mod family;
mod features;
mod law;
mod limits;
pub mod measured;
mod numeric;
mod performance;
pub mod picture;
pub mod prose;
mod refusal;
pub mod simulation;
mod size;
mod statistic;
mod study;
mod subspace;
mod target;
mod trials;
mod verdict;

pub use boundary::{Boundary, Interpolation, Segment};
#[allow(deprecated)]
pub use deprecated::Calibrated;
pub use design::{
    BandOutcome, BandTarget, BestKnown, Candidate, Conflict, Design, DesiredReport, DetectorReport,
    Faithfulness, LimitDefaults, Outcome, PaperReport, PowerOutcome, Report, SpareReport,
    ZoneOutcome,
};
pub use design::{
    design, draft, editable_points, least_k, paper_candidates, requirements_from, stop_zone_from,
};
pub use detector::{Detector, Fixed, FixedStage, Named, Solved, ThresholdReport, TwoStage};
pub use error::{Error, ErrorKind, Result};
pub use family::{Family, FamilyHelp};
pub use features::Features;
pub use limits::{MAX_STUDY_BYTES, SNR_LIMITS_DB};
pub use performance::{ABI_LEVELS, PdGrid, Sensitivity, abi, envelope, frontier, mean_abi};
pub use size::Size;
pub use statistic::Statistic;
pub use study::{
    Along, Band, LeastSnr, PowerLimit, Specification, SplicePart, Study, Trajectory, View,
    Weighting, Zone,
};
pub use study::{ChosenAxes, ChosenAxis, DopplerUnit, pack_for_link, unpack_from_link};
pub use study::{
    Derived, Drawing, Fit, Method, OperatingPoint, Pick, Preset, Requirement, ShownTargets,
    SideFigure, SpareBudget,
};
pub use study::{EstimatesOffer, Scene, SceneTarget, SuppliedCurve};
pub use subspace::Subspaces;
pub use target::{Snr, Target};
pub use verdict::{PdChange, Remedy, Verdict, Warning};

//! The range–Doppler picture: the features of every range cell and filter of one dwell.
//!
//! The features do not depend on the curve, so another detector only repeats the comparison.
//!
//! ```
//! use cfar_plane_core::calibration::CovarianceEstimate;
//! use cfar_plane_core::measured::{Protocol, Recording};
//! use cfar_plane_core::picture::{Bank, Picture};
//! use cfar_plane_core::{Along, Family, Named, Size};
//!
//! let (recording, size) = (Recording::synthetic(), Size::new(4, 8)?);
//! let (bank, estimate) = (Bank::new(16, Along::Doppler), CovarianceEstimate::default());
//! let picture = Picture::new(&recording, size, &Protocol::default(), bank, estimate, 0, &mut |_| ())?;
//! let kelly = Named::from(Family::Kelly).solve(size, 1e-2)?.boundary;
//! assert_eq!(picture.tested(), 4..76);
//! assert_eq!(picture.decisions(&kelly).len(), 72 * 16);
//! # Ok::<(), cfar_plane_core::Error>(())
//! ```

mod bank;
mod batch;
mod comb;
mod filters;
mod kernel;
#[cfg(test)]
mod kernel_tests;
mod polynomials;
mod rates;
mod recorded;
mod reports;
mod scene;
#[cfg(test)]
mod scene_tests;
mod sliding;
mod thresholds;
mod truth;

pub use bank::{Bank, Picture};
pub use rates::{Rate, StatedRate};
pub use recorded::{DwellPlace, RecordedDwells};
pub use reports::DetectionReport;
pub use scene::SceneRun;
pub use thresholds::Thresholds;
pub use truth::{Origin, SceneCounts};

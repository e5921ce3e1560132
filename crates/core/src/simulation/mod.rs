//! Monte Carlo simulation: a check on the formulas, and a look at what happens when their
//! assumptions fail.
//!
//! ```
//! use cfar_plane_core::simulation::{Lab, Simulation};
//! use cfar_plane_core::{Family, Named, Size, Target};
//!
//! let size = Size::new(4, 8)?;
//! let kelly = Named::from(Family::Kelly).solve(size, 1e-2)?.boundary;
//! let mut lab = Lab::default();
//! lab.trials = 100_000;
//! let tally = Simulation::new(size, &lab, vec![kelly], &[Target::NONE.into()])?.run();
//! let pfa = tally.estimates(0)[0];
//! assert!(pfa.low < 1e-2 && 1e-2 < pfa.high);
//! # Ok::<(), cfar_plane_core::Error>(())
//! ```

mod agreement;
mod calibration;
mod echoes;
mod environment;
mod experiment;
mod fast;
mod fluctuation;
mod importance;
mod lab;
mod raw;
mod run;
mod scenario;
mod source;
mod streams;
mod tally;

pub use agreement::{Agreement, Difference, Review};
pub use calibration::{CalibrationRun, CalibrationTally};
pub(crate) use echoes::Echoes;
pub(crate) use environment::Environment;
pub use environment::{Mismatch, Probe};
pub use fast::sample_features;
pub use fluctuation::Fluctuation;
pub use lab::{Engine, Experiment, Lab};
pub use raw::raw_features;
pub use run::{Expected, Point, Simulation};
pub use scenario::{Jammer, Scenario, Spectrum, Texture};
pub use tally::Tally;

pub use crate::trials::Estimate;

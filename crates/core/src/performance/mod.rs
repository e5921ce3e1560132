//! What a boundary does: its Pfa and Pd, and the figures derived from them.

mod abi;
mod blend;
mod dual;
mod envelope;
mod exact;
mod grid;
mod offsets;
mod outline;
mod probabilities;
mod quadrature;
mod scale;
mod scan;
mod sensitivity;

pub use abi::{ABI_LEVELS, abi, mean_abi};
pub(crate) use blend::Blend;
pub(crate) use dual::Dual;
pub use envelope::{envelope, frontier};
pub(crate) use exact::{PFA_PROMISE, roughly_for_pfa, solve_for_pfa};
pub use grid::PdGrid;
pub(crate) use grid::interpolated_pd;
pub(crate) use offsets::{Offsets, Strengths};
pub(crate) use quadrature::{BlockTerms, Grade, Quadrature};
pub(crate) use scale::Scale;
pub(crate) use scan::{Peak, Scan, Setting, Side};
pub use sensitivity::Sensitivity;
pub(crate) use sensitivity::{MatchedPd, STANDARD_PD};

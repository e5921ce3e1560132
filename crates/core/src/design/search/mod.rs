//! The search over continuous piecewise-linear boundaries at a fixed Pfa.
//!
//! Pfa and every Pd are integrals of a function of f(β) alone, so their derivatives in the knot values
//! are exact and cheap. The methods `optimal` and `requirements` differ only in their [`Goal`].

mod knots;
mod model;
mod newton;
mod polyline;

pub(super) use newton::{Goal, Score};
pub(super) use polyline::Polyline;

use crate::performance::Grade;
use crate::{Size, Target};

/// What stays fixed during a search.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub size: Size,
    pub pfa: f64,
    /// The targets whose Pd the goal depends on.
    pub targets: &'a [Target],
    pub grade: Grade,
    /// The weight of the [`Polyline`]'s roughness beside the goal.
    pub stiffness: f64,
    /// The search ends when steps gain less than this.
    pub tolerance: f64,
}

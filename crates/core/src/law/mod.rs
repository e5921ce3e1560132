//! The joint law of (β, t̃): the density of β, and the tail of t̃ given β.

mod loss;
mod place;
mod tail;

pub(crate) use loss::{LossLaw, Site};
pub(crate) use place::Place;
pub(crate) use tail::{Tail, Threshold, null_tail};

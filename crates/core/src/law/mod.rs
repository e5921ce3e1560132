//! The joint law of (β, t̃): the density of β, and the tail of t̃ given β.

mod condition;
mod contour;
mod loss_factor;
mod loss_law;
mod tail;

pub(crate) use condition::Condition;
pub(crate) use loss_factor::LossFactor;
pub(crate) use loss_law::{LossBlock, LossLaw};
pub(crate) use tail::{TailOver, ln_null_tail, ln_null_tails, null_tail, null_tails};

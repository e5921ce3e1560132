//! What the cell under test holds.

use super::{LossBlock, LossFactor, LossLaw};
use crate::limits::{POWER_DB, check_number};
use crate::numeric::wide::Lanes;
use crate::{Result, Snr, Target};

/// A target, or none, in disturbance of some power. It fixes the density of β and the tail of t̃
/// given β, which is all that the quadrature rule, the search and the bound ask of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Condition {
    /// Its SNR is against the training data's disturbance.
    pub target: Target,
    /// The power of the cell's disturbance over the training data's.
    pub power: f64,
}

impl From<Target> for Condition {
    fn from(target: Target) -> Self {
        Self { target, power: 1.0 }
    }
}

impl Condition {
    /// The hypothesis H0.
    pub const NULL: Self = Self {
        target: Target::NONE,
        power: 1.0,
    };

    /// A target in disturbance that is `power_db` over the training data's.
    pub fn with_power_db(target: Target, power_db: f64) -> Result<Self> {
        let power = 10f64.powf(check_number("power_db", power_db, POWER_DB)? / 10.0);
        Ok(Self { target, power })
    }

    /// The same but for the target's SNR.
    pub fn with_snr(self, snr: Snr) -> Self {
        let target = self.target.with_snr(snr);
        Self { target, ..self }
    }

    /// The target's energy along the steering vector, against the cell's own disturbance.
    pub fn along(self) -> f64 {
        self.target.along() / self.power
    }

    /// The same across it: the noncentrality of β.
    pub fn across(self) -> f64 {
        self.target.across() / self.power
    }

    /// How far the power moves the log-odds of β.
    pub fn slide(self) -> f64 {
        -self.power.ln()
    }

    /// Roughly the mode and the standard deviation of the log-odds of β.
    pub fn cluster(self, law: &LossLaw) -> (f64, f64) {
        (
            law.centre(self.across()) + self.slide(),
            law.spread(self.across()),
        )
    }

    /// The density of the log-odds of β, in each lane.
    pub fn densities(self, law: &LossLaw, block: &LossBlock) -> Lanes {
        if self.power == 1.0 {
            return law.densities(block, self.across());
        }
        let homogeneous = law.block(&|lane| block.loss(lane).without_power(self.power).0);
        law.densities(&homogeneous, self.across())
    }

    /// The noncentrality of t̃ given β, and the factor by which the power stretches t̃.
    #[inline]
    pub fn given(self, loss: LossFactor) -> (f64, f64) {
        let (homogeneous, stretch) = loss.without_power(self.power);
        (self.along() * homogeneous.beta, stretch)
    }
}

//! The design methods and their settings.

use serde::{Deserialize, Serialize};

use super::Windows;
use crate::{Result, Target};

/// How a detector is designed. Each method returns one whose Pfa is the target, which under limits is a cap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The drawing, moved up or down as a whole.
    Shift,
    /// The paper's Algorithm 1: fitted lines, of which one is moved.
    Paper,
    /// Algorithm 1, made continuous by the paper's Algorithm 2.
    PaperContinuous,
    /// The continuous piecewise-linear detector whose Pd is nearest to the drawing's.
    Optimal,
    /// The highest Pd at one point, under a table of limits. It needs no drawing.
    Requirements,
}

impl Method {
    /// The methods that start from a drawing.
    pub const FROM_DRAWING: [Self; 4] = [
        Self::Shift,
        Self::Paper,
        Self::PaperContinuous,
        Self::Optimal,
    ];

    /// The name in print.
    pub fn label(self) -> &'static str {
        match self {
            Self::Shift => "Shift",
            Self::Paper => "Algorithm 1",
            Self::PaperContinuous => "Algorithm 2",
            Self::Optimal => "Optimal",
            Self::Requirements => "Requirements",
        }
    }
}

/// The weights w_i in the paper's cost Σ w_i e_i, where e_i = (Pd_i − ψ_i)².
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Weighting {
    /// The paper's choice, √Σ (e_j − mean e)², which favours errors of even size.
    Spread,
    /// 1.
    Uniform,
    /// 1/ψ_i².
    Relative,
    /// (cos²θ_i)^α, which favours matched targets.
    Mismatch,
}

/// A Pd that Algorithm 1 aims at: the paper's ρ = (γ, λ, ψ).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Specification {
    /// The SNR in dB.
    pub snr_db: f64,
    /// The match cos²θ.
    pub cos2: f64,
    /// The aim ψ. If absent, the drawing's own Pd there.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pd: Option<f64>,
}

/// The 11 × 10 points on which `error` is taken, and which the method `optimal` fits.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fit {
    /// The lowest and the highest SNR, in dB.
    pub snr_db: [f64; 2],
    /// The lowest and the highest cos²θ.
    pub cos2: [f64; 2],
    /// The weight of a point at the highest cos²θ, where each other point weighs 1.
    pub matched_weight: f64,
}

/// The window at the paper's size. [`Study::new`](super::Study::new) gives the one for any other.
impl Default for Fit {
    fn default() -> Self {
        Self {
            snr_db: Windows::PAPER.fit(),
            cos2: [0.1, 1.0],
            matched_weight: 1.0,
        }
    }
}

/// What becomes of the false alarms that a drawing under the target leaves unused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SpareBudget {
    /// They buy matched detection.
    Spend,
    /// The drawing stays as it is, with its lower Pfa.
    Keep,
}

/// A place on the mesa plot.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct OperatingPoint {
    /// The SNR in dB.
    pub snr_db: f64,
    /// The match cos²θ.
    pub cos2: f64,
}

impl OperatingPoint {
    pub(crate) fn target(self) -> Result<Target> {
        Target::from_db(self.snr_db, self.cos2)
    }
}

/// A limit on Pd at one place. It has `at_most`, `at_least` or both.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Requirement {
    /// The SNR in dB.
    pub snr_db: f64,
    /// The match cos²θ.
    pub cos2: f64,
    /// The highest Pd allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_most: Option<f64>,
    /// The lowest Pd allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_least: Option<f64>,
}

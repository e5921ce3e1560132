//! Samples of the features from their exact law.

use rand::{Rng, RngExt};
use rand_distr::{Distribution, Gamma, StandardNormal};
use std::f64::consts::FRAC_1_SQRT_2;

use super::streams::Streams;
use crate::{Features, Size, Target};

/// Draws `count` features from their exact law in homogeneous Gaussian disturbance.
///
/// The draws do not depend on `target`. With a fixed `seed`, each point therefore moves
/// continuously as the SNR or the mismatch changes.
///
/// ```
/// use cfar_plane_core::{Size, Target, simulation::sample_features};
///
/// let cluster = sample_features(Size::new(16, 32)?, Target::NONE, 10_000, 1);
/// let mean_beta = cluster.iter().map(|point| point.beta).sum::<f64>() / 10_000.0;
/// assert!((mean_beta - 18.0 / 33.0).abs() < 0.005);
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
pub fn sample_features(size: Size, target: Target, count: usize, seed: u64) -> Vec<Features> {
    let (sampler, streams) = (Sampler::new(size), Streams::new(seed, 0));
    let amplitudes = Amplitudes::of(target);
    (0..count as u64)
        .map(|number| {
            sampler
                .draw(&mut streams.trial(number))
                .features(amplitudes, 1.0)
        })
        .collect()
}

/// The whitened target's amplitudes along the steering vector and across it.
#[derive(Clone, Copy)]
pub(super) struct Amplitudes {
    along: f64,
    across: f64,
}

impl Amplitudes {
    pub(super) fn of(target: Target) -> Self {
        let (snr, cos2) = (target.snr().linear(), target.cos2());
        Self {
            along: (snr * cos2).sqrt(),
            across: (snr * (1.0 - cos2)).sqrt(),
        }
    }
}

/// With unit complex normals `w` and gamma variables `G` of the shape in their subscript,
///
/// ```text
/// β = G_(L+1) / (G_(L+1) + |√(γ(1−λ)) + w₁|² + G_(N−2))        t̃ = |√(γλβ) + w₂|² / G_L
/// ```
///
/// so that β is complex noncentral Beta(L+1, N−1), and t̃ given β complex noncentral F(1, L).
pub(super) struct Sampler {
    kept: Gamma<f64>,
    /// The squares of the `2N − 3` real noise terms that lie across both target and steering.
    lost: Gamma<f64>,
    divisor: Gamma<f64>,
}

impl Sampler {
    pub(super) fn new(size: Size) -> Self {
        let gamma = |shape| Gamma::new(shape, 1.0).expect("a valid size has positive shapes");
        let dof = size.dof() as f64;
        Self {
            kept: gamma(dof + 1.0),
            lost: gamma(size.n() as f64 - 1.5),
            divisor: gamma(dof),
        }
    }

    #[inline]
    pub(super) fn draw(&self, rng: &mut impl Rng) -> Draw {
        let mut normal = || rng.sample::<f64, _>(StandardNormal) * FRAC_1_SQRT_2;
        Draw {
            across: normal(),
            in_phase: normal(),
            quadrature: normal(),
            kept: self.kept.sample(rng),
            lost: self.lost.sample(rng),
            divisor: self.divisor.sample(rng),
        }
    }
}

/// The random part of one trial, which serves for any target.
pub(super) struct Draw {
    across: f64,
    in_phase: f64,
    quadrature: f64,
    kept: f64,
    lost: f64,
    divisor: f64,
}

impl Draw {
    /// The features with a target whose amplitudes are multiplied by `fading`.
    #[inline]
    pub(super) fn features(&self, target: Amplitudes, fading: f64) -> Features {
        let across = target.across * fading + self.across;
        let beta = self.kept / (self.kept + self.lost + across * across);
        let in_phase = target.along * fading * beta.sqrt() + self.in_phase;
        let t = (in_phase * in_phase + self.quadrature * self.quadrature) / self.divisor;
        Features { beta, t }
    }
}

//! Generalized Laguerre polynomials at negative arguments, where every term is positive.

use super::wide::Real;
use super::{ln_choose, ln_factorial};

/// Up to this degree the sum from its first term cannot overflow for arguments up to 1e9.
const DIRECT_DEGREE: usize = 32;
const NEGLIGIBLE: f64 = 1e-17;

/// z ↦ Laguerre_n^α(−z) = Σ_j C(n + α, n − j) z^j / j!, for 0 ≤ z ≤ 1e9.
#[derive(Clone, Debug)]
pub(crate) struct Laguerre {
    degree: usize,
    order: usize,
    ln_first: f64,
    /// Term j + 1 over term j, without the factor z.
    ratios: Vec<f64>,
}

impl Laguerre {
    pub fn new(degree: usize, order: usize) -> Self {
        let ratios = (0..degree)
            .map(|j| (degree - j) as f64 / ((j + 1) * (order + j + 1)) as f64)
            .collect();
        Self {
            degree,
            order,
            ln_first: ln_choose(degree + order, degree),
            ratios,
        }
    }

    /// [`Laguerre::scaled`] with an s that does not depend on z, if the degree is low enough.
    #[inline(always)]
    pub fn direct<T: Real>(&self, z: T) -> Option<(f64, T)> {
        if self.degree > DIRECT_DEGREE {
            return None;
        }
        let mut sum = z.filled(1.0);
        for &ratio in self.ratios.iter().rev() {
            sum = z * ratio * sum + 1.0;
        }
        Some((self.ln_first, sum))
    }

    /// The value as (s, m), which stands for exp(s) · m with m ≥ 1. Good to about 1e-11 relative.
    pub fn scaled(&self, z: f64) -> (f64, f64) {
        if z == 0.0 {
            return (self.ln_first, 1.0);
        }
        if let Some(value) = self.direct(z) {
            return value;
        }
        let peak = self.ratios.partition_point(|ratio| ratio * z > 1.0);
        let (below, above) = self.ratios.split_at(peak);
        let sum = 1.0
            + falling_sum(above.iter().map(|ratio| ratio * z))
            + falling_sum(below.iter().rev().map(|ratio| 1.0 / (ratio * z)));
        if peak == 0 {
            return (self.ln_first, sum);
        }
        (
            ln_choose(self.degree + self.order, self.degree - peak) + peak as f64 * z.ln()
                - ln_factorial(peak),
            sum,
        )
    }
}

/// r₁ + r₁r₂ + … for ratios of at most 1.
fn falling_sum(ratios: impl Iterator<Item = f64>) -> f64 {
    let terms = ratios.scan(1.0, |term, ratio| {
        *term *= ratio;
        Some(*term)
    });
    terms.take_while(|&term| term > NEGLIGIBLE).sum()
}

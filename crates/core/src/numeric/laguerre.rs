//! Generalized Laguerre polynomials at negative arguments, where every term is positive.

use super::wide::Real;
use super::{ln_choose, ln_factorial};

/// Up to this degree the sum from its first term cannot overflow for arguments up to 1e9.
const DIRECT_DEGREE: usize = 32;
const NEGLIGIBLE: f64 = 1e-13;
/// Arguments share a starting term only if no other term exceeds it by more than e to this.
const MAX_GROWTH: f64 = 100.0;

/// z ↦ Laguerre_n^α(−z) = Σ_j C(n + α, n − j) z^j / j!, for 0 ≤ z ≤ 1e9.
#[derive(Clone, Debug)]
pub(crate) struct Laguerre {
    degree: usize,
    order: usize,
    pub ln_first: f64,
    /// Term j + 1 over term j, without the factor z, if the degree is low.
    ratios: Vec<f64>,
}

/// The value exp(`ln_coefficient`) · z^`power` · `sum`, with a sum of at least 1.
pub(crate) struct Scaled<T> {
    pub ln_coefficient: f64,
    pub power: f64,
    pub sum: T,
}

impl Laguerre {
    pub fn new(degree: usize, order: usize) -> Self {
        let ratio = |j: usize| (degree - j) as f64 / ((j + 1) * (order + j + 1)) as f64;
        let tabulated = if degree <= DIRECT_DEGREE { degree } else { 0 };
        Self {
            degree,
            order,
            ln_first: ln_choose(degree + order, degree),
            ratios: (0..tabulated).map(ratio).collect(),
        }
    }

    /// The values at arguments from `least` to `most`, to about 1e-11 relative, unless those are too far apart.
    /// A long sum goes outward from its largest term, as far as any term matters.
    #[inline(always)]
    pub fn scaled<T: Real>(&self, z: T, [least, most]: [f64; 2]) -> Option<Scaled<T>> {
        let mut sum = z.filled(1.0);
        if self.degree <= DIRECT_DEGREE || most == 0.0 {
            for &ratio in self.ratios.iter().rev() {
                sum = z * ratio * sum + 1.0;
            }
            return Some(Scaled {
                ln_coefficient: self.ln_first,
                power: 0.0,
                sum,
            });
        }
        let (degree, order) = (self.degree as f64, self.order as f64);
        // Where the ratio of neighbouring terms is 1.
        let [low, high] = [least, most].map(|z| {
            let (linear, constant) = (order + z, z * (degree + 1.0));
            2.0 * constant / (linear + (linear * linear + 4.0 * constant).sqrt())
        });
        if least == 0.0 || (high - low + 1.0) * (most - least) >= MAX_GROWTH * least {
            return None;
        }
        let peak = ((0.5 * (low + high)) as usize).min(self.degree);
        // The largest argument is the last to fade going up, and the smallest going down.
        for (step, factor, extreme) in [(1.0, z, most), (-1.0, z.filled(1.0) / z, 1.0 / least)] {
            let (mut term, mut slowest) = (z.filled(1.0), 1.0);
            // The higher index of two neighbouring terms.
            let mut j = peak as f64 + f64::max(step, 0.0);
            while slowest > NEGLIGIBLE {
                let (over, under) = (degree + 1.0 - j, j * (order + j));
                let ratio = if step > 0.0 {
                    over / under
                } else {
                    under / over
                };
                term = term * (factor * ratio);
                sum = sum + term;
                slowest *= extreme * ratio;
                j += step;
            }
        }
        Some(Scaled {
            ln_coefficient: ln_choose(self.degree + self.order, self.degree - peak)
                - ln_factorial(peak),
            power: peak as f64,
            sum,
        })
    }
}

//! The tail of t̃ given β.

use crate::Size;
use crate::numeric::exp::{LANES, exp, exp_in_range};
use crate::numeric::ln_factorial;

/// Binomial terms below these shares of the largest are dropped. The lower side is what a small tail is made of.
const LOWER_CUT: f64 = 1e-45;
const UPPER_CUT: f64 = 1e-17;
/// With no more terms than this, 1/m! stays a normal number and the sums are plain polynomials.
const POLYNOMIAL_TERMS: usize = 128;
/// A smaller tail is summed directly, since one minus the miss probability would lose its digits.
const LEAST_COMPLEMENT: f64 = 1e-5;
/// The absolute error of one minus the miss probability is below this.
const COMPLEMENT_ERROR: f64 = 1e-14;
/// The polynomials do not overflow up to this Poisson mean.
const POLYNOMIAL_MEAN: f64 = 700.0;

/// P(t̃ > f | β) without a target: (1 + f)^−L.
pub(crate) fn null_tail(size: Size, f: f64) -> f64 {
    exp(-(size.dof() as f64) * f.max(0.0).ln_1p())
}

/// A tail probability, with its first two derivatives in the threshold.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tail {
    pub probability: f64,
    pub slope: f64,
    pub curvature: f64,
}

/// The tail of t̃ over one threshold f, for any noncentrality δ = γλβ:
///
/// P(t̃ > f | β) = P( Poisson(δ/(1+f)) ≥ Binomial(L, f/(1+f)) )
///
/// The binomial side is tabulated once per threshold. The result holds to 1e-10 relative down to 1e-30.
#[derive(Clone, Debug)]
pub(crate) struct Threshold {
    dof: usize,
    least_complement: f64,
    f: f64,
    /// The first binomial term that is not negligible.
    first: usize,
    mass: Vec<f64>,
    cumulative: Vec<f64>,
    /// The binomial's upper tail and mass over m!, highest m first. Empty if there are too many terms.
    polynomials: Vec<[f64; 2]>,
}

/// Sums over the Poisson weights π_m and the binomial masses b_m: the tail, Σ π_m b_m and Σ m π_m b_m.
type Sums = (f64, f64, f64);

impl Threshold {
    pub fn new(size: Size) -> Self {
        Self {
            dof: size.dof(),
            least_complement: LEAST_COMPLEMENT,
            f: 0.0,
            first: 0,
            mass: Vec::new(),
            cumulative: Vec::new(),
            polynomials: Vec::new(),
        }
    }

    /// Like [`Threshold::new`], but a small tail may be off by `negligible`, which is quicker.
    pub fn within(size: Size, negligible: f64) -> Self {
        let least_complement = if negligible >= COMPLEMENT_ERROR {
            -1.0
        } else {
            LEAST_COMPLEMENT
        };
        Self {
            least_complement,
            ..Self::new(size)
        }
    }

    /// Moves to the threshold `f`, reusing the tables' memory. f ≤ 0 always detects, and f = ∞ never does.
    pub fn set(&mut self, f: f64) {
        self.f = f;
        if !(f > 0.0 && f.is_finite()) {
            return;
        }
        self.tabulate_mass();
        self.cumulative.clear();
        self.cumulative
            .extend(self.mass.iter().scan(0.0, |sum, mass| {
                *sum += mass;
                Some(*sum)
            }));
        self.polynomials.clear();
        if self.mass.len() <= POLYNOMIAL_TERMS {
            let mut inverse_factorial = 1.0;
            for (m, (mass, cumulative)) in self.mass.iter().zip(&self.cumulative).enumerate() {
                self.polynomials.push([
                    (1.0 - cumulative) * inverse_factorial,
                    mass * inverse_factorial,
                ]);
                inverse_factorial /= (m + 1) as f64;
            }
            self.polynomials.reverse();
        }
    }

    /// Fills the binomial masses outward from the largest, and normalizes them.
    fn tabulate_mass(&mut self) {
        let (dof, f) = (self.dof, self.f);
        let mode = (((dof + 1) as f64 * (f / (1.0 + f))) as usize).min(dof);
        let ratio = |m: usize| f * (dof - m) as f64 / (m + 1) as f64;
        self.mass.clear();
        self.mass.resize(mode + 1, 0.0);
        self.mass[mode] = 1.0;
        self.first = mode;
        while self.first > 0 && self.mass[self.first] > LOWER_CUT {
            self.first -= 1;
            self.mass[self.first] = self.mass[self.first + 1] / ratio(self.first);
        }
        let mut term = 1.0;
        while self.mass.len() <= dof && term > UPPER_CUT {
            term *= ratio(self.mass.len() - 1);
            self.mass.push(term);
        }
        let scale = 1.0 / self.mass[self.first..].iter().sum::<f64>();
        self.mass[self.first..]
            .iter_mut()
            .for_each(|mass| *mass *= scale);
    }

    /// P(t̃ > f | β) and its derivatives in f.
    pub fn tail(&self, noncentrality: f64) -> Tail {
        self.lanes([noncentrality])[0]
    }

    /// Replaces the contents of `tails` by [`Threshold::tail`] at each noncentrality.
    pub fn tails(&self, noncentralities: &[f64], tails: &mut Vec<Tail>) {
        let (blocks, rest) = noncentralities.as_chunks::<LANES>();
        tails.clear();
        for &block in blocks {
            tails.extend(self.lanes(block));
        }
        tails.extend(rest.iter().map(|&noncentrality| self.tail(noncentrality)));
    }

    #[inline(always)]
    fn lanes<const WIDTH: usize>(&self, noncentralities: [f64; WIDTH]) -> [Tail; WIDTH] {
        if !(self.f > 0.0 && self.f.is_finite()) {
            // NaN passes through, for the caller to refuse.
            let probability = if self.f.is_nan() {
                f64::NAN
            } else {
                f64::from(self.f <= 0.0)
            };
            return [Tail {
                probability,
                ..Tail::default()
            }; WIDTH];
        }
        let (dof, shrink, inverse) = (self.dof as f64, 1.0 / (1.0 + self.f), 1.0 / self.f);
        let means = noncentralities.map(|noncentrality| noncentrality * shrink);
        // The quick route is Horner's rule. A lane on which it is not accurate takes the series instead.
        let [mut miss, mut overlap, mut moment] = [[0.0; WIDTH]; 3];
        for [upper, mass] in &self.polynomials {
            for lane in 0..WIDTH {
                moment[lane] = moment[lane] * means[lane] + overlap[lane];
                overlap[lane] = overlap[lane] * means[lane] + mass;
                miss[lane] = miss[lane] * means[lane] + upper;
            }
        }
        let mut probability = [0.0; WIDTH];
        for lane in 0..WIDTH {
            let weight = exp_in_range(-means[lane]);
            probability[lane] = 1.0 - weight * miss[lane];
            overlap[lane] *= weight;
            moment[lane] *= weight * means[lane];
        }
        let mut tails = [Tail::default(); WIDTH];
        for lane in 0..WIDTH {
            let is_accurate = !self.polynomials.is_empty()
                && means[lane] <= POLYNOMIAL_MEAN
                && probability[lane] >= self.least_complement;
            let (probability, overlap, moment) = if is_accurate {
                (probability[lane], overlap[lane], moment[lane])
            } else {
                self.series_sums(means[lane])
            };
            tails[lane] = Tail {
                probability: probability.clamp(0.0, 1.0),
                slope: -dof * shrink * overlap,
                curvature: -dof
                    * shrink
                    * shrink
                    * (moment * inverse + (means[lane] - dof - 1.0) * overlap),
            };
        }
        tails
    }

    /// Sums whichever of the tail and its complement is the smaller, from the first term that matters.
    fn series_sums(&self, mean: f64) -> Sums {
        let binomial_mean = self.dof as f64 * (self.f / (1.0 + self.f));
        let likely = mean > binomial_mean;
        let start = if likely {
            (mean - 9.0 * mean.sqrt()) as usize
        } else {
            self.first
        };
        if start >= self.mass.len() {
            return (1.0, 0.0, 0.0);
        }
        let mut weight = if start == 0 {
            -mean
        } else {
            start as f64 * mean.ln() - mean - ln_factorial(start)
        }
        .exp();
        let (mut sum, mut overlap, mut moment) = (0.0, 0.0, 0.0);
        let mut m = start as f64;
        for (mass, &cumulative) in self.mass[start..].iter().zip(&self.cumulative[start..]) {
            sum += weight * if likely { 1.0 - cumulative } else { cumulative };
            overlap += weight * mass;
            moment += m * weight * mass;
            m += 1.0;
            weight *= mean / m;
            if m > mean && weight <= UPPER_CUT * sum {
                break;
            }
        }
        if likely {
            return (1.0 - sum, overlap, moment);
        }
        while weight > UPPER_CUT * sum {
            sum += weight;
            m += 1.0;
            weight *= mean / m;
        }
        (sum, overlap, moment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tail(dof: usize, f: f64, noncentrality: f64) -> Tail {
        let mut threshold = Threshold::new(Size::new(2, dof + 1).unwrap());
        threshold.set(f);
        threshold.tail(noncentrality)
    }

    #[test]
    fn one_degree_of_freedom_has_a_closed_form() {
        for (f, delta) in [
            (1e12, 1e6),
            (1e12, 0.0),
            (1e3, 750.0),
            (3.0, 2.0),
            (1e6, 1e6),
            (1e-3, 1e9),
        ] {
            let mean: f64 = delta / (1.0 + f);
            let expected = -(-mean).exp_m1() + (-mean).exp() / (1.0 + f);
            assert!(
                (tail(1, f, delta).probability / expected - 1.0).abs() < 1e-10,
                "f {f}, δ {delta}"
            );
        }
    }

    #[test]
    fn zero_noncentrality_gives_the_null_tail() {
        for (dof, f) in [(17, 0.7), (17, 4.0), (4095, 0.006), (500, 1e-9)] {
            let expected = null_tail(Size::new(2, dof + 1).unwrap(), f);
            assert!((tail(dof, f, 0.0).probability / expected - 1.0).abs() < 1e-10);
        }
    }

    #[test]
    fn derivatives_match_differences() {
        for (dof, f, delta) in [
            (17, 0.7, 12.0),
            (17, 4.0, 0.5),
            (1, 50.0, 30.0),
            (3000, 0.5, 1480.0),
            (3000, 0.5, 1600.0),
        ] {
            let step = 1e-5 * f;
            let (below, here, above) = (
                tail(dof, f - step, delta),
                tail(dof, f, delta),
                tail(dof, f + step, delta),
            );
            assert!(
                ((above.probability - below.probability) / (2.0 * step) / here.slope - 1.0).abs()
                    < 1e-5
            );
            assert!(
                ((above.slope - below.slope) / (2.0 * step) / here.curvature - 1.0).abs() < 1e-5
            );
        }
    }
}

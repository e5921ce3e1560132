//! The tail of t̃ given β.

use fearless_simd::prelude::*;

use super::{Condition, LossBlock, contour};
use crate::Size;
use crate::numeric::exp::{exp, exp_or_zero, ln_positive};
use crate::numeric::wide::{LANES, Lanes, Real, Wide, with_simd};
use crate::numeric::{INVERSE_FACTORIALS, ln_choose};

/// A tail under the first of these may be taken as 0, and the terms and complements under the second are dropped.
const CUTS: (f64, f64) = (1e-45, 1e-17);
/// A smaller tail is summed directly, since one minus the miss probability would lose its digits.
const LEAST_COMPLEMENT: f64 = 1e-5;
/// The absolute error of one minus the miss probability is below this.
const COMPLEMENT_ERROR: f64 = 1e-14;
/// The polynomials do not overflow up to this Poisson mean, from which the tail is 1.
const POLYNOMIAL_MEAN: f64 = 700.0;
/// The sums are formed at thresholds in this range, beyond which no tail changes by more than 1e-90.
const THRESHOLDS: (f64, f64) = (1e-100, 1e100);

/// P(t̃ > f | β) without a target: (1 + f)^−L times [`null_series`], which is 1 at p = 1.
pub(crate) fn null_tail(size: Size, f: f64) -> f64 {
    exp(ln_null_tail(size, f))
}

/// The logarithm of [`null_tail`], which does not underflow.
pub(crate) fn ln_null_tail(size: Size, f: f64) -> f64 {
    let at_rank_one = -(size.dof() as f64) * f.max(0.0).ln_1p();
    if size.signal_rank() == 1 {
        return at_rank_one;
    }
    let series = null_series(size, 1.0 / (1.0 + 1.0 / f.max(0.0)));
    (at_rank_one + series.min(f64::MAX).ln()).min(0.0)
}

/// Σ C(L + j − 1, j) xʲ over j < p, at x = f/(1 + f). It overflows only where the tail is under e⁻⁷⁰⁰.
#[inline(always)]
fn null_series<T: Real>(size: Size, x: T) -> T {
    let mut sum = x.filled(1.0);
    for j in (1..size.signal_rank()).rev() {
        sum = x * ((size.dof() + j - 1) as f64 / j as f64) * sum + 1.0;
    }
    sum
}

/// [`ln_null_tail`] at several thresholds.
#[inline(always)]
pub(crate) fn ln_null_tails<S: Simd>(size: Size, thresholds: Wide<S>) -> Wide<S> {
    let thresholds = thresholds.max(0.0).min(f64::MAX);
    let at_rank_one = ln_positive(thresholds + 1.0) * -(size.dof() as f64);
    if size.signal_rank() == 1 {
        return at_rank_one;
    }
    let series = null_series(size, thresholds / (thresholds + 1.0));
    at_rank_one + ln_positive(series.min(f64::MAX))
}

/// [`null_tail`] at several thresholds.
pub(crate) fn null_tails(size: Size, thresholds: Lanes) -> Lanes {
    with_simd!(simd => exp_or_zero(ln_null_tails(size, Wide::load_array(simd, thresholds))).to_array())
}

/// Tail probabilities, with their first two derivatives in the threshold if those were asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tails {
    pub probability: Lanes,
    pub slope: Lanes,
    pub curvature: Lanes,
}

/// The tails of t̃ over [`LANES`] thresholds f, each for any noncentrality δ = γλβ:
///
/// P(t̃ > f | β) = P( Poisson(δ/(1+f)) ≥ Binomial(L + p − 1, f/(1+f)) − (p − 1) )
///
/// Where the binomial has few terms they are tabulated, and the sums are polynomials. Elsewhere the sums are
/// [contour integrals](contour). The result holds to 1e-10 relative down to 1e-30.
#[derive(Clone, Debug)]
pub(crate) struct TailOver {
    size: Size,
    has_derivatives: bool,
    least_complement: f64,
    /// See [`CUTS`].
    ln_cuts: (f64, f64),
    upper_cut: f64,
    thresholds: Lanes,
    /// For each count m from 0, the binomial's upper tail and its mass at m + p − 1, over m!. Empty if there are too many.
    polynomials: Vec<[Lanes; 2]>,
    /// The binomial's mass under p − 1, and the factor that normalizes all these masses.
    below: Lanes,
    norm: Lanes,
}

/// Sums over the Poisson weights π_m and the binomial masses b_m: the tail, Σ π_m b_m and Σ m π_m b_m.
pub(super) type Sums<S> = (Wide<S>, Wide<S>, Wide<S>);

impl TailOver {
    pub fn new(size: Size) -> Self {
        Self::within(size, 0.0)
    }

    /// Like [`TailOver::new`], but a small tail may be off by `negligible`, which is quicker.
    pub fn within(size: Size, negligible: f64) -> Self {
        let least_complement = if negligible >= COMPLEMENT_ERROR {
            -1.0
        } else {
            LEAST_COMPLEMENT
        };
        let cut = 1e-3 * negligible;
        let upper_cut = cut.max(CUTS.1);
        Self {
            size,
            has_derivatives: false,
            least_complement,
            ln_cuts: (cut.max(CUTS.0).ln(), upper_cut.ln()),
            upper_cut,
            thresholds: [0.0; LANES],
            polynomials: Vec::new(),
            below: [0.0; LANES],
            norm: [0.0; LANES],
        }
    }

    pub fn with_derivatives(self) -> Self {
        Self {
            has_derivatives: true,
            // A search still follows the slope of a tail that is too small to count.
            ln_cuts: ((2.0 * self.ln_cuts.0).max(CUTS.0.ln()), self.ln_cuts.1),
            ..self
        }
    }

    /// The thresholds that the sums are formed at, and the lanes that need any.
    #[inline(always)]
    fn usable<S: Simd>(&self, simd: S) -> (Wide<S>, fearless_simd::mask64x8<S>) {
        let f = Wide::load_array(simd, self.thresholds);
        let is_open = f.simd_gt(0.0) & f.simd_lt(f64::INFINITY);
        let f = is_open.select(f, f.filled(0.0));
        (f.max(THRESHOLDS.0).min(THRESHOLDS.1), is_open)
    }

    /// Moves to these thresholds, reusing the table's memory. f ≤ 0 always detects, and f = ∞ never does.
    pub fn set(&mut self, thresholds: Lanes) {
        self.thresholds = thresholds;
        self.polynomials.clear();
        let extra = self.size.signal_rank() - 1;
        let trials = self.size.dof() + extra;
        with_simd!(simd => {
            let f = self.usable(simd).0;
            let Some(count) = self.term_count(f.reduce_max()) else {
                return;
            };
            // The mass at j is C(n, j) times powers of the two probabilities, which are gathered going up and down.
            let (one, zero) = (f.filled(1.0), f.filled(0.0));
            let (failure, mut term) = (one / (f + 1.0), one);
            let success = f * failure;
            self.polynomials.resize(count, [[0.0; LANES]; 2]);
            let (mut left, mut taken) = (trials as f64, 1.0);
            for [_, mass] in &mut self.polynomials {
                *mass = term.to_array();
                term *= success * (left / taken);
                (left, taken) = (left - 1.0, taken + 1.0);
            }
            let (mut power, mut upper, mut below) = (one, zero, zero);
            for (j, entry) in self.polynomials.iter_mut().enumerate().rev() {
                let mass = Wide::load_array(simd, entry[1]) * power;
                power *= failure;
                if let Some(m) = j.checked_sub(extra) {
                    let inverse = INVERSE_FACTORIALS[m];
                    *entry = [(upper * inverse).to_array(), (mass * inverse).to_array()];
                    upper += mass;
                } else {
                    below += mass;
                }
            }
            self.polynomials.drain(..extra);
            (self.below, self.norm) = (below.to_array(), (one / (upper + below)).to_array());
        })
    }

    /// How many binomial terms matter at thresholds up to `f`, if they are few enough to tabulate. They reach past p − 1.
    fn term_count(&self, f: f64) -> Option<usize> {
        let (rank, depth) = (self.size.signal_rank(), -self.ln_cuts.1);
        let trials = self.size.dof() + rank - 1;
        // Bernstein's inequality.
        let mean = trials as f64 * f / (1.0 + f);
        let reach = depth / 3.0 + (depth * depth / 9.0 + 2.0 * depth * mean / (1.0 + f)).sqrt();
        let most = trials.min(((mean + reach) as usize).max(rank));
        if most >= INVERSE_FACTORIALS.len() {
            return None;
        }
        let (mut last, mut term) = ((mean as usize).max(rank), 1.0);
        while last < most && term > self.upper_cut {
            term *= f * (trials - last) as f64 / (last + 1) as f64;
            last += 1;
        }
        Some(last.min(most) + 1)
    }

    /// P(t̃ > f | β) in each lane, at the noncentrality `energy` times the lane's factor.
    pub fn tails(&self, energy: f64, factors: &Lanes) -> Tails {
        with_simd!(simd => {
            let (f, is_open) = self.usable(simd);
            let (one, zero) = (f.filled(1.0), f.filled(0.0));
            let shrink = one / (f + 1.0);
            let mean = Wide::load_array_ref(simd, factors) * energy * shrink;
            let (tail, overlap, moment) = match self.polynomials.is_empty() {
                true => contour::sums(self.size, (f, mean), is_open, self.ln_cuts),
                false => self.polynomial_sums(mean),
            };
            // NaN passes through, for the caller to refuse.
            let given = Wide::load_array(simd, self.thresholds);
            let shut = given.simd_le(0.0).select(one, given.simd_gt(0.0).select(zero, given));
            let mut tails = Tails {
                probability: is_open.select(tail.max(0.0).min(1.0), shut).to_array(),
                ..Tails::default()
            };
            if self.has_derivatives {
                let (dof, extra) = (self.size.dof() as f64, (self.size.signal_rank() - 1) as f64);
                let factor = is_open.select(shrink * -dof, zero);
                let bend = (moment + overlap * extra) / f + (mean - (dof + 1.0)) * overlap;
                tails.slope = (overlap * factor).to_array();
                tails.curvature = (bend * factor * shrink).to_array();
            }
            tails
        })
    }

    /// [`TailOver::tails`] in a condition, where each lane has its own β.
    pub fn tails_in(&self, condition: Condition, block: &LossBlock) -> Tails {
        if condition.power == 1.0 {
            return self.tails(condition.target.along(), &block.betas);
        }
        // Its t̃ is `stretch` times as large.
        let (mut noncentralities, mut stretches) = ([0.0; LANES], [0.0; LANES]);
        let mut thresholds = self.thresholds;
        for lane in 0..LANES {
            (noncentralities[lane], stretches[lane]) = condition.given(block.loss(lane));
            thresholds[lane] /= stretches[lane];
        }
        let mut tails = if condition.along() == 0.0 {
            self.without_target(thresholds)
        } else {
            let mut own = self.clone();
            own.set(thresholds);
            own.tails(1.0, &noncentralities)
        };
        for (lane, stretch) in stretches
            .iter()
            .enumerate()
            .filter(|_| self.has_derivatives)
        {
            tails.slope[lane] /= stretch;
            tails.curvature[lane] /= stretch * stretch;
        }
        tails
    }

    /// The tails over other thresholds at δ = 0, which need no table.
    fn without_target(&self, thresholds: Lanes) -> Tails {
        let mut tails = Tails {
            probability: null_tails(self.size, thresholds),
            ..Tails::default()
        };
        let (dof, extra) = (self.size.dof() as f64, self.size.signal_rank() - 1);
        for (lane, &f) in thresholds.iter().enumerate() {
            if self.has_derivatives && f > 0.0 && f.is_finite() {
                // The binomial's mass at p − 1.
                let mass = match extra {
                    0 => tails.probability[lane],
                    _ => exp(ln_choose(self.size.dof() + extra, extra)
                        - extra as f64 * f.recip().ln_1p()
                        - dof * f.ln_1p()),
                };
                tails.slope[lane] = -mass * dof / (1.0 + f);
                tails.curvature[lane] =
                    -tails.slope[lane] * (dof + 1.0 - extra as f64 / f) / (1.0 + f);
            }
        }
        tails
    }

    #[inline(always)]
    fn polynomial_sums<S: Simd>(&self, mean: Wide<S>) -> Sums<S> {
        let (simd, mean) = (mean.simd, mean.min(POLYNOMIAL_MEAN));
        let (one, zero) = (mean.filled(1.0), mean.filled(0.0));
        // Chernoff's bound on the chance that the Poisson variable falls among the tabulated counts.
        let past = (mean - self.polynomials.len() as f64).max(0.0);
        if (past * past)
            .simd_gt(mean * (-2.0 * CUTS.1.ln()))
            .all_true()
        {
            return (one, zero, zero);
        }
        let weight = exp_or_zero(-mean) * Wide::load_array(simd, self.norm);
        let (mut miss, mut overlap, mut moment) = (zero, zero, zero);
        for [upper, mass] in self.polynomials.iter().rev() {
            miss = miss * mean + Wide::load_array_ref(simd, upper);
            if self.has_derivatives {
                moment = moment * mean + overlap;
                overlap = overlap * mean + Wide::load_array_ref(simd, mass);
            }
        }
        let mut tail = one - weight * miss;
        let is_small = tail.simd_lt(self.least_complement);
        if is_small.any_true() {
            let weight = is_small.select(weight, zero);
            tail = is_small.select(self.direct_sum(mean, weight), tail);
        }
        (tail, overlap * weight, moment * (weight * mean))
    }

    /// The tail as a sum of positive terms. `weight` is the Poisson weight of 0, times the norm.
    #[inline(always)]
    fn direct_sum<S: Simd>(&self, mean: Wide<S>, mut weight: Wide<S>) -> Wide<S> {
        let simd = mean.simd;
        let (mut cumulative, mut sum) = (Wide::load_array(simd, self.below), mean.filled(0.0));
        let (mut masses, mut m, mut factorial) = (self.polynomials.iter(), 0.0, 1.0);
        let least = Wide::load_array(simd, self.norm) * COMPLEMENT_ERROR;
        while weight.simd_gt(sum * least).any_true() {
            if let Some([_, mass]) = masses.next() {
                cumulative += Wide::load_array_ref(simd, mass) * factorial;
            }
            sum += weight * cumulative;
            m += 1.0;
            factorial *= m;
            weight *= mean * (1.0 / m);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn size(dof: usize, rank: usize) -> Size {
        Size::with_ranks(rank + 1, dof + rank, rank, 0).unwrap()
    }

    fn tails(size: Size, thresholds: Lanes, deltas: Lanes) -> Tails {
        let mut threshold = TailOver::new(size).with_derivatives();
        threshold.set(thresholds);
        threshold.tails(1.0, &deltas)
    }

    /// The probability, the slope and the curvature.
    fn tail(dof: usize, rank: usize, f: f64, delta: f64) -> [f64; 3] {
        let tails = tails(size(dof, rank), [f; LANES], [delta; LANES]);
        [tails.probability[0], tails.slope[0], tails.curvature[0]]
    }

    /// The defining double sum, with every term from its own logarithm.
    fn by_definition(size: Size, f: f64, delta: f64) -> f64 {
        let (extra, mean) = (size.signal_rank() - 1, delta / (1.0 + f));
        let trials = size.dof() + extra;
        let (mut cumulative, mut sum) = (0.0, 0.0);
        for j in 0..=(mean + 30.0 * mean.sqrt()) as usize + 200 + extra {
            if j <= trials {
                let ln_powers = j as f64 * f.ln() - trials as f64 * f.ln_1p();
                cumulative += (ln_choose(trials, j) + ln_powers).exp();
            }
            if let Some(m) = j.checked_sub(extra) {
                let ln_weight = m as f64 * mean.ln() - mean - crate::numeric::ln_factorial(m);
                sum += ln_weight.exp() * cumulative;
            }
        }
        sum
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
                (tail(1, 1, f, delta)[0] / expected - 1.0).abs() < 1e-10,
                "f {f}, δ {delta}"
            );
        }
    }

    #[test]
    fn zero_noncentrality_gives_the_null_tail() {
        for (dof, rank, f) in [
            (17, 1, 0.7),
            (17, 1, 4.0),
            (4095, 1, 0.006),
            (500, 1, 1e-9),
            (17, 2, 4.0),
            (17, 6, 1e-9),
            (1, 255, 1e12),
            (3841, 255, 0.11),
        ] {
            let summed = tail(dof, rank, f, 0.0);
            let closed =
                (TailOver::new(size(dof, rank)).with_derivatives()).without_target([f; LANES]);
            for ratio in [
                summed[0] / closed.probability[0],
                summed[1] / closed.slope[0],
                summed[2] / closed.curvature[0],
            ] {
                assert!((ratio - 1.0).abs() < 1e-10, "L {dof}, p {rank}, f {f}");
            }
        }
    }

    #[test]
    fn every_lane_keeps_the_defining_sum_whatever_its_neighbours() {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        let mut compared = 0;
        for _ in 0..400 {
            let mut log_uniform =
                |low: f64, high: f64| random.random_range(low.ln()..high.ln()).exp();
            let rank = log_uniform(0.01, 255.0).ceil() as usize;
            let size = size(log_uniform(1.0, 3800.0) as usize, rank);
            let (usual, apart) = (log_uniform(1e-4, 1e3), log_uniform(1.01, 30.0));
            let thresholds = [(); LANES].map(|()| usual * log_uniform(1.0, apart));
            // Amplitudes from far under the threshold's to well over it.
            let deltas = thresholds.map(|f| {
                let mean =
                    (size.dof() as f64 * f / (1.0 + f)).sqrt() + random.random_range(-9.0..5.0);
                mean.max(1e-3).powi(2) * (1.0 + f)
            });
            let found = tails(size, thresholds, deltas).probability;
            for lane in 0..LANES {
                let (f, delta) = (thresholds[lane], deltas[lane]);
                let expected = by_definition(size, f, delta);
                let error = (found[lane] - expected).abs();
                assert!(
                    error < 1e-10 * expected + 1e-40,
                    "{size:?}, f {f}, δ {delta}: {error:e} of {expected:e}"
                );
                compared += usize::from((1e-30..0.999).contains(&expected));
            }
        }
        assert!(compared > 1000, "{compared}");
    }

    #[test]
    fn thresholds_at_the_ends_always_or_never_detect() {
        let thresholds = [
            -1.0,
            0.0,
            f64::INFINITY,
            f64::MAX,
            1e-300,
            f64::NAN,
            0.5,
            0.5,
        ];
        for dof in [17, 3000] {
            let delta = 0.5 * dof as f64;
            let all = tails(size(dof, 1), thresholds, [delta; LANES]);
            for (found, expected) in all.probability.iter().zip([1.0, 1.0, 0.0, 0.0, 1.0]) {
                assert!((found - expected).abs() < 1e-12);
            }
            assert_eq!([&all.slope[..3], &all.curvature[..3]], [[0.0; 3]; 2]);
            assert!(all.probability[5].is_nan());
            assert!((all.probability[6] - by_definition(size(dof, 1), 0.5, delta)).abs() < 1e-10);
        }
    }

    #[test]
    fn derivatives_match_differences() {
        for (dof, rank, f, delta) in [
            (17, 1, 0.7, 12.0),
            (17, 1, 4.0, 0.5),
            (1, 1, 50.0, 30.0),
            (3000, 1, 0.5, 1480.0),
            (3000, 1, 0.5, 1600.0),
            (17, 2, 0.9, 12.0),
            (2, 200, 300.0, 40.0),
            (3000, 100, 0.5, 1500.0),
        ] {
            let step = 1e-5 * f;
            let [below, here, above] = [f - step, f, f + step].map(|f| tail(dof, rank, f, delta));
            for order in [0, 1] {
                let difference = (above[order] - below[order]) / (2.0 * step);
                assert!((difference / here[order + 1] - 1.0).abs() < 1e-5);
            }
        }
    }
}

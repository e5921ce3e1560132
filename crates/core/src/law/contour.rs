//! The sums behind the tail of t̃, as contour integrals, whose cost does not grow with L.
//!
//! The tail is P(D ≥ 0) for D = Poisson(m) + (p − 1) − Binomial(n, f/(1 + f)). With G the generating function of D,
//! it is the mean of G(z)/(1 − 1/z) over a circle |z| = r > 1. On the circle through the saddle point of G, the
//! integrand is one narrow bump, which about ten points of the midpoint rule cover. The error of a rule of M points
//! has two parts. The pole at z = 1 gives 1/(1 + r^M), which is added back, and which also covers r ≤ 1. The rest is
//! the chance that D, tilted to that saddle point, is as far from 0 as M.

use std::f64::consts::PI;

use fearless_simd::prelude::*;
use num_complex::Complex64;

use super::tail::Sums;
use crate::Size;
use crate::numeric::INVERSE_FACTORIALS as TAYLOR;
use crate::numeric::exp::{exp_or_zero, ln_positive};
use crate::numeric::wide::{Real, Wide};

/// What is left out is about e to the minus this, relative to the result.
const DEPTH: f64 = 26.0;
/// The points that the rule needs for each standard deviation of D, and those that it needs besides for D's skew.
const POINTS: (f64, f64) = (7.3, 14.0);

/// The sums at positive thresholds `f` and Poisson means `mean`, in the lanes that are `wanted`.
/// A tail whose logarithm is under the first of `ln_cuts` is 0, and one whose complement's is under the second is 1.
#[inline(always)]
pub(super) fn sums<S: Simd>(
    size: Size,
    (f, mean): (Wide<S>, Wide<S>),
    wanted: fearless_simd::mask64x8<S>,
    ln_cuts: (f64, f64),
) -> Sums<S> {
    let trials = size.dof() + size.signal_rank() - 1;
    let (n, dof) = (trials as f64, size.dof() as f64);
    let (extra, mean) = (n - dof, mean.max(1e-100));
    let (zero, one) = (f.filled(0.0), f.filled(1.0));

    let linear = mean * f + extra;
    let radius = f * (2.0 * dof) / (linear + (linear * linear + mean * f * (4.0 * dof)).sqrt());
    // The Poisson mean and the binomial's two probabilities, tilted.
    let (count, success, failure) = (mean * radius, f / (f + radius), radius / (f + radius));
    let ln_radius = ln_positive(radius);
    // G(r), which is also Chernoff's bound on the smaller of the tail and its complement.
    let ln_peak = count - mean - ln_positive(failure * (f + 1.0)) * n + ln_radius * extra;
    let is_small = radius.simd_gt(1.0);
    let rounded = is_small.select(zero, one);
    let matters =
        wanted & ln_peak.simd_gt(is_small.select(f.filled(ln_cuts.0), f.filled(ln_cuts.1)));
    if matters.all_false() {
        return (rounded, zero, zero);
    }

    let variance = count + success * failure * n;
    let widest = matters.select(variance, zero).reduce_max();
    let narrowest = matters.select(variance, f.filled(widest)).reduce_min();
    // The lower half of the circle mirrors the upper.
    let half = (0.5 * (POINTS.0 * widest.sqrt() + POINTS.1)).ceil();
    let angle = 0.5 * PI / half;
    let mut turns = [Complex64::cis(angle), Complex64::cis(angle * extra)];
    let steps = turns.map(|turn| turn * turn);
    let (inverse, per_trial) = (one / radius, count * (1.0 / n));
    let (mut tail, mut overlap, mut moment) = (zero, zero, zero);
    for _ in 0..half as usize {
        let [turn, shift] = turns;
        if narrowest * (1.0 - turn.re) > DEPTH {
            break;
        }
        // G(z)/G(r) is the n-th power of one trial's factor with its share of the Poisson phase, times the rest.
        let trial = (failure + success * turn.re, success * -turn.im);
        let (real, imaginary) = power(times(trial, cis(per_trial * turn.im)), trials);
        let modulus = exp_or_zero(count * (turn.re - 1.0));
        let (real, imaginary) = times((real, imaginary), (modulus * shift.re, modulus * shift.im));
        let pole = (one - inverse * turn.re, inverse * turn.im);
        tail += (real * pole.0 + imaginary * pole.1) / (pole.0 * pole.0 + pole.1 * pole.1);
        overlap += real;
        moment += real * turn.re - imaginary * turn.im;
        turns = [turn * steps[0], shift * steps[1]];
    }

    let scale = matters.select(exp_or_zero(ln_peak) * (1.0 / half), zero);
    // Further than M from the mean of D, the rule's images see none of the step that the pole stands for.
    let is_near = (mean + extra - f / (f + 1.0) * n).abs().simd_lt(2.0 * half);
    let residue = one / (exp_or_zero(ln_radius * (2.0 * half)) + 1.0);
    (
        tail * scale + (matters & is_near).select(residue, rounded),
        overlap * scale,
        moment * count * scale,
    )
}

/// The real and the imaginary parts.
type Pair<S> = (Wide<S>, Wide<S>);

#[inline(always)]
fn times<S: Simd>(a: Pair<S>, b: Pair<S>) -> Pair<S> {
    (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0)
}

/// For an exponent of at least 1.
#[inline(always)]
fn power<S: Simd>(base: Pair<S>, exponent: usize) -> Pair<S> {
    let mut result = base;
    for bit in (0..exponent.ilog2()).rev() {
        let (real, imaginary) = result;
        result = (
            real * real - imaginary * imaginary,
            (real + real) * imaginary,
        );
        if exponent >> bit & 1 == 1 {
            result = times(result, base);
        }
    }
    result
}

/// cos x and sin x, for |x| ≤ 1.
#[inline(always)]
fn cis<S: Simd>(x: Wide<S>) -> Pair<S> {
    let (square, mut even, mut odd) = (x * x, x.filled(TAYLOR[16]), x.filled(TAYLOR[17]));
    for pair in TAYLOR[..16].as_chunks::<2>().0.iter().rev() {
        even = x.filled(pair[0]) - even * square;
        odd = x.filled(pair[1]) - odd * square;
    }
    (even, odd * x)
}

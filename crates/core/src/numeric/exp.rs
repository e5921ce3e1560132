//! An exponential and a logarithm that inline and vectorize. In wasm the library's are scalar calls.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use fearless_simd::prelude::*;

use super::INVERSE_FACTORIALS as TAYLOR;
use super::wide::{Real, Wide, unrolled};

/// eˣ for −708 ≤ x ≤ 709, to 1e-15 relative. Outside that range the result means nothing.
#[inline(always)]
pub(crate) fn exp_in_range<T: Real>(x: T) -> T {
    /// Adding this leaves the nearest integer in the lowest bits.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    /// ln 2 in two parts, of which the first multiplies an exponent exactly.
    const PARTS: [f64; 2] = [0.693_145_751_953_125, 1.428_606_820_309_417_3e-6];
    let rounded = x * LOG2_E + ROUNDER;
    let exponent = rounded - ROUNDER;
    let r = x - exponent * PARTS[0] - exponent * PARTS[1];
    // The odd and even powers make two chains that run side by side.
    let (square, mut even, mut odd) = (r * r, x.filled(TAYLOR[12]), x.filled(TAYLOR[13]));
    unrolled!(step in ..6 => {
        even = even * square + TAYLOR[10 - 2 * step];
        odd = odd * square + TAYLOR[11 - 2 * step];
    });
    (even + r * odd) * rounded.power_of_two()
}

/// eˣ for any x.
#[inline]
pub(crate) fn exp(x: f64) -> f64 {
    if x.abs() <= 708.0 {
        exp_in_range(x)
    } else {
        x.exp()
    }
}

/// ln x for finite x ≥ 1, to 1e-15 relative or 2e-16 absolute.
#[inline(always)]
pub(crate) fn ln_wide<S: Simd>(x: Wide<S>) -> Wide<S> {
    /// An integer that is put into the lowest bits of this number is added to it.
    const CARRIER: f64 = (1u64 << 52) as f64;
    // x = 2ⁿ m with m within √2 of 1, and ln m = 2 artanh((m − 1)/(m + 1)).
    let power = (x.to_bits() - FRAC_1_SQRT_2.to_bits()) >> 52;
    let mantissa = Wide::from_bits(x.to_bits() - (power << 52));
    let ratio = (mantissa - 1.0) / (mantissa + 1.0);
    let (square, mut series) = (ratio * ratio, x.filled(2.0 / 19.0));
    unrolled!(step in ..9 => {
        series = series * square + 2.0 / (17 - 2 * step) as f64;
    });
    (Wide::from_bits(power | CARRIER.to_bits()) - CARRIER) * LN_2 + ratio * series
}

/// eˣ, which is 0 under e⁻⁷⁰⁰ and stops at e⁷⁰⁰. In the page all its uses share one copy of the code.
#[cfg_attr(target_family = "wasm", inline(never))]
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(crate) fn exp_or_zero<S: Simd>(x: Wide<S>) -> Wide<S> {
    x.simd.vectorize(
        #[inline(always)]
        || (x.simd_gt(-700.0)).select(exp_in_range(x.min(700.0)), x.filled(0.0)),
    )
}

/// ln x for any finite x > 0, as accurate as [`ln_wide`]. In the page all its uses share one copy of the code.
#[cfg_attr(target_family = "wasm", inline(never))]
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(crate) fn ln_positive<S: Simd>(x: Wide<S>) -> Wide<S> {
    x.simd.vectorize(
        #[inline(always)]
        || ln_wide(x.max(x.filled(1.0) / x)).copysign(x - 1.0),
    )
}

#[cfg(test)]
mod tests {
    use crate::numeric::wide::{gather, with_simd};

    #[test]
    fn the_wide_logarithm_undoes_the_wide_exponential() {
        for x in crate::numeric::linspace(0.0, 700.0, 10_001) {
            let back = with_simd!(simd => super::ln_wide(super::exp_in_range(gather(simd, &[x], |&x| x)))[7]);
            assert!((back - x).abs() < 1e-15 * (1.0 + x), "{x}");
        }
    }

    #[test]
    fn agrees_with_the_library() {
        for x in crate::numeric::linspace(-708.0, 708.0, 100_001) {
            assert!((super::exp(x) / x.exp() - 1.0).abs() < 1e-15, "{x}");
        }
        assert_eq!([super::exp(0.0), super::exp(f64::NEG_INFINITY)], [1.0, 0.0]);
    }
}

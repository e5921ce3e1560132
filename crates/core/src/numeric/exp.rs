//! An exponential that inlines and vectorizes. In wasm the library's is a scalar call with a division.

use std::f64::consts::LOG2_E;

/// The values that the hot loops work on at once.
pub(crate) const LANES: usize = 4;

/// eˣ for −708 ≤ x ≤ 709, to 1e-15 relative. Outside that range the result means nothing.
#[inline(always)]
pub(crate) fn exp_in_range(x: f64) -> f64 {
    /// Adding this leaves the nearest integer in the lowest bits.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    /// ln 2 in two parts, of which the first multiplies an exponent exactly.
    const LN_2: [f64; 2] = [0.693_145_751_953_125, 1.428_606_820_309_417_3e-6];
    const TAYLOR: [f64; 14] = {
        let (mut terms, mut power) = ([1.0; 14], 1);
        while power < terms.len() {
            terms[power] = terms[power - 1] / power as f64;
            power += 1;
        }
        terms
    };
    let rounded = x * LOG2_E + ROUNDER;
    let exponent = rounded - ROUNDER;
    let r = x - exponent * LN_2[0] - exponent * LN_2[1];
    // The odd and even powers make two chains that run side by side.
    let (square, mut even, mut odd) = (r * r, TAYLOR[12], TAYLOR[13]);
    for pair in (0..6).rev() {
        even = even * square + TAYLOR[2 * pair];
        odd = odd * square + TAYLOR[2 * pair + 1];
    }
    (even + r * odd) * f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52)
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

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_library() {
        for x in crate::numeric::linspace(-708.0, 708.0, 100_001) {
            assert!((super::exp(x) / x.exp() - 1.0).abs() < 1e-15, "{x}");
        }
        assert_eq!([super::exp(0.0), super::exp(f64::NEG_INFINITY)], [1.0, 0.0]);
    }
}

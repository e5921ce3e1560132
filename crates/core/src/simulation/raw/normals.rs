//! Complex normal samples, one trial in each SIMD lane.
//!
//! A sample is `√(−ln u) · exp(jφ)` (Box and Muller), computed in `f32` at either precision.
//! `u` has 39 random bits, so `|w|²` is exponential out to 27.7, beyond which lies 9e-13 of its
//! law. Only correctly rounded operations are used: every processor gives the same bits.

use fearless_simd::prelude::*;
use num_complex::Complex;
use rand::Rng;
use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_4, LN_2};

use crate::trials::lanes::{Lanes, Narrow, Precision};

const SIGN_BIT: u32 = 1 << 31;
const MANTISSA_BITS: u32 = 23;

/// Samples are made in passes over this many. One long loop would wait on its own latency.
const RUN: usize = 16;

/// A xoshiro128+ generator for each trial.
pub(super) struct Normals<S: Simd> {
    state: [S::u32s; 4],
    transform: Transform<S>,
    words: [[S::u32s; 2]; RUN],
    moduli: [S::f32s; RUN],
}

impl<S: Simd> Normals<S> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let zero = S::u32s::splat(simd, 0);
        Self {
            state: [zero; 4],
            transform: Transform::new(simd),
            words: [[zero; 2]; RUN],
            moduli: [zero.bitcast(); RUN],
        }
    }

    /// Seeds each lane from the generator of its trial.
    #[inline(always)]
    pub(super) fn seed(&mut self, trials: &mut [impl Rng]) {
        for (lane, rng) in trials.iter_mut().enumerate() {
            for word in &mut self.state {
                word[lane] = rng.next_u32();
            }
        }
    }

    /// Fills `samples` with independent circular normal samples of unit power.
    #[inline(always)]
    pub(super) fn fill<P: Precision<Simd = S>>(&mut self, samples: &mut [Lanes<P>]) {
        for samples in samples.chunks_mut(RUN) {
            let words = &mut self.words[..samples.len()];
            let mut state = self.state;
            for word in words.as_flattened_mut() {
                *word = next_word::<S>(&mut state);
            }
            self.state = state;
            for (modulus, &[first, second]) in self.moduli.iter_mut().zip(&*words) {
                *modulus = self.transform.half_exponential(first, second);
            }
            for ((sample, &modulus), [_, second]) in samples.iter_mut().zip(&self.moduli).zip(words)
            {
                *sample = P::take(self.transform.turned(modulus.sqrt(), *second));
            }
        }
    }
}

/// One step of xoshiro128+ (Blackman and Vigna). Its weak lowest bits set only the last places
/// of a sample.
#[inline(always)]
fn next_word<S: Simd>(s: &mut [S::u32s; 4]) -> S::u32s {
    let word = s[0] + s[3];
    let shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >> 21);
    word
}

/// The map from random words to samples. Its constants are kept as data: Chromium would build a
/// literal vector anew on every turn of a loop.
struct Transform<S: Simd> {
    low_bits: S::u32s,
    high_scale: S::f32s,
    exponent_bias: S::u32s,
    least_mantissa: S::u32s,
    mantissa_mask: S::u32s,
    one: S::f32s,
    exponent_scale: S::f32s,
    angle_scale: S::f32s,
    sign_bit: S::u32s,
    /// Taylor coefficients in x² of `atanh(x)/x`, `sin(x)/x` and `(cos(x) − 1)/x²`.
    atanh: [S::f32s; 4],
    sin: [S::f32s; 4],
    cos: [S::f32s; 4],
}

impl<S: Simd> Transform<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        let bits = |value| S::u32s::splat(simd, value);
        let real = |value| S::f32s::splat(simd, value);
        let series = |denominators: [f32; 4]| denominators.map(|d| real(1.0 / d));
        Self {
            low_bits: bits(0x1fe),
            high_scale: real(512.0),
            exponent_bias: bits(FRAC_1_SQRT_2.to_bits() + (40 << MANTISSA_BITS)),
            least_mantissa: bits(FRAC_1_SQRT_2.to_bits()),
            mantissa_mask: bits((1 << MANTISSA_BITS) - 1),
            one: real(1.0),
            exponent_scale: real(-LN_2 / 2.0),
            angle_scale: real(FRAC_PI_4 / SIGN_BIT as f32),
            sign_bit: bits(SIGN_BIT),
            atanh: series([1.0, 3.0, 5.0, 7.0]),
            sin: series([1.0, -6.0, 120.0, -5040.0]),
            cos: series([-2.0, 24.0, -720.0, 40320.0]),
        }
    }

    /// `−½ ln u`, with `u` from `first` and eight low bits of `second`.
    ///
    /// With `u = m·2^e` and `m` within √2 of 1, `ln u = e ln 2 + 2 atanh((m − 1)/(m + 1))`.
    #[inline(always)]
    fn half_exponential(&self, first: S::u32s, second: S::u32s) -> S::f32s {
        // u·2⁴⁰, an odd number.
        let low = signed::<S>(second & self.low_bits) + self.one;
        let scaled = signed::<S>(first >> 1) * self.high_scale + low;
        let offset = scaled.bitcast::<S::u32s>() - self.exponent_bias;
        let exponent = S::f32s::float_from(offset.bitcast::<S::i32s>() >> MANTISSA_BITS);
        let mantissa: S::f32s = ((offset & self.mantissa_mask) + self.least_mantissa).bitcast();
        let ratio = (mantissa - self.one) / (mantissa + self.one);
        exponent * self.exponent_scale - ratio * cubic::<S>(&self.atanh, ratio * ratio)
    }

    /// `√2 · modulus · exp(jφ)`. The top two `bits` choose the quadrant, the rest the angle in it.
    #[inline(always)]
    fn turned(&self, modulus: S::f32s, bits: S::u32s) -> Narrow<S> {
        let angle = signed::<S>(bits << 2) * self.angle_scale;
        let square = angle * angle;
        let sin = modulus * angle * cubic::<S>(&self.sin, square);
        let cos = modulus + modulus * square * cubic::<S>(&self.cos, square);
        // Multiplying by 1 + j takes the angle from ±45° to the first quadrant.
        let re = (cos - sin).bitcast::<S::u32s>() ^ (bits & self.sign_bit);
        let im = (cos + sin).bitcast::<S::u32s>() ^ ((bits << 1) & self.sign_bit);
        Complex::new(re.bitcast(), im.bitcast())
    }
}

/// The value of `bits` read as a signed integer.
#[inline(always)]
fn signed<S: Simd>(bits: S::u32s) -> S::f32s {
    S::f32s::float_from(bits.bitcast::<S::i32s>())
}

/// A cubic polynomial in Estrin's order, which has a shorter chain of dependencies than Horner's.
#[inline(always)]
fn cubic<S: Simd>(c: &[S::f32s; 4], x: S::f32s) -> S::f32s {
    (c[0] + c[1] * x) + x * x * (c[2] + c[3] * x)
}

//! Several numbers at once. The compiler does not vectorize these loops for wasm by itself.
//! Check a change with `wasm-dis`: a scalar kernel gives the same numbers at half the speed.

use std::ops::{Add, Div, Mul, Sub};

use fearless_simd::prelude::*;

/// The values that the hot loops work on at once.
pub(crate) const LANES: usize = 8;

/// [`LANES`] numbers in memory.
pub(crate) type Lanes = [f64; LANES];

/// [`LANES`] numbers: several registers, whose chains of operations run side by side.
pub(crate) type Wide<S> = fearless_simd::f64x8<S>;

/// Evaluates an expression with `simd` bound to the machine's instruction set. No kernel fuses a
/// multiplication with an addition, so every set gives the same bits.
macro_rules! with_simd {
    ($simd:ident => $body:expr) => {
        fearless_simd::dispatch!(fearless_simd::Level::new(), $simd => $body)
    };
}
pub(crate) use with_simd;

/// A `for` over a constant count of at most 9, written out. The page's core is built for size, where the compiler
/// unrolls nothing, and an array that a loop indexes cannot stay in registers.
macro_rules! unrolled {
    ($index:ident in ..$count:expr => $body:block) => {
        const { assert!($count <= 9) };
        unrolled!(@each $index, $count, $body, 0 1 2 3 4 5 6 7 8);
    };
    (@each $index:ident, $count:expr, $body:block, $($value:literal)*) => {
        $(if const { ($count as usize).saturating_sub($value) > 0 } {
            // The modulus keeps the index of a step that is never taken inside the arrays.
            let $index: usize = $value % $count;
            $body
        })*
    };
}
pub(crate) use unrolled;

/// One number or a [`Wide`], so that a formula is written once for both.
pub(crate) trait Real:
    Copy
    + Add<Output = Self>
    + Add<f64, Output = Self>
    + Sub<Output = Self>
    + Sub<f64, Output = Self>
    + Mul<Output = Self>
    + Mul<f64, Output = Self>
    + Div<Output = Self>
{
    /// `value`, as many times as this type holds.
    fn filled(self, value: f64) -> Self;

    /// 2ⁿ, for the integer n that the lowest bits hold.
    fn power_of_two(self) -> Self;
}

impl Real for f64 {
    #[inline(always)]
    fn filled(self, value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn power_of_two(self) -> Self {
        Self::from_bits(self.to_bits().wrapping_add(1023) << 52)
    }
}

impl<S: Simd> Real for Wide<S> {
    #[inline(always)]
    fn filled(self, value: f64) -> Self {
        Self::splat(self.simd, value)
    }

    #[inline(always)]
    fn power_of_two(self) -> Self {
        Self::from_bits((self.to_bits() + 1023) << 52)
    }
}

/// One number of each of 1 to [`LANES`] items. The last item fills the lanes that are left.
#[inline(always)]
pub(crate) fn gather<S: Simd, T>(simd: S, items: &[T], part: impl Fn(&T) -> f64) -> Wide<S> {
    match items.first_chunk::<LANES>() {
        Some(full) => Wide::from_fn(simd, |lane| part(&full[lane])),
        None => Wide::from_fn(simd, |lane| part(&items[lane.min(items.len() - 1)])),
    }
}

/// The inner product.
pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) =
        (left.as_chunks::<LANES>(), right.as_chunks::<LANES>());
    let rest: f64 = left_rest.iter().zip(right_rest).map(|(a, b)| a * b).sum();
    let sums = with_simd!(simd => {
        let mut sums = Wide::splat(simd, 0.0);
        for (a, b) in left.iter().zip(right) {
            sums += Wide::load_array_ref(simd, a) * Wide::load_array_ref(simd, b);
        }
        sums.to_array()
    });
    let mut total = -0.0;
    unrolled!(lane in ..LANES => { total += sums[lane] });
    total + rest
}

//! Numbers with one trial in each SIMD lane, in single or double precision.

use fearless_simd::prelude::*;
use num_complex::{Complex, Complex64};

/// One complex number of each trial in a group.
pub(crate) type Lanes<P> = Complex<<P as Precision>::Real>;

/// A full register of single-precision complex numbers.
pub(crate) type Narrow<S> = Complex<<S as Simd>::f32s>;

/// A floating-point format on the registers of one instruction set.
pub(crate) trait Precision: Copy {
    type Simd: Simd;
    type Scalar: SimdFloatElement + Into<f64>;
    /// One real number of each trial in a group.
    type Real: SimdFloat<Self::Simd, Element = Self::Scalar>;

    /// A pivot this far below its diagonal entry is rounding error: the matrix counts as singular.
    const LEAST_PIVOT: f64;

    fn simd(self) -> Self::Simd;

    fn round(value: f64) -> Self::Scalar;

    /// As many of the first lanes of `value` as this format has.
    fn take(value: Narrow<Self::Simd>) -> Lanes<Self>;

    /// Runs `stage` as a function of its own. A browser optimizes a wasm function only for its
    /// next call, so one long call would stay slow to its end.
    #[inline(never)]
    fn apart(self, stage: impl FnOnce()) {
        self.simd().vectorize(stage);
    }

    #[inline(always)]
    fn real(self, value: f64) -> Self::Real {
        Self::Real::splat(self.simd(), Self::round(value))
    }

    #[inline(always)]
    fn complex(self, value: Complex64) -> Lanes<Self> {
        Complex::new(self.real(value.re), self.real(value.im))
    }

    #[inline(always)]
    fn zero(self) -> Lanes<Self> {
        self.complex(Complex64::ZERO)
    }
}

/// `f32`: twice the trials in a register, for well-conditioned scenarios.
#[derive(Clone, Copy)]
pub(crate) struct Single<S>(pub(crate) S);

/// `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Double<S>(pub(crate) S);

impl<S: Simd> Precision for Single<S> {
    type Simd = S;
    type Scalar = f32;
    type Real = S::f32s;

    const LEAST_PIVOT: f64 = 1e-6;

    #[inline(always)]
    fn simd(self) -> S {
        self.0
    }

    #[inline(always)]
    fn round(value: f64) -> f32 {
        value as f32
    }

    #[inline(always)]
    fn take(value: Narrow<S>) -> Lanes<Self> {
        value
    }
}

impl<S: Simd> Precision for Double<S> {
    type Simd = S;
    type Scalar = f64;
    type Real = S::f64s;

    const LEAST_PIVOT: f64 = 1e-14;

    #[inline(always)]
    fn simd(self) -> S {
        self.0
    }

    #[inline(always)]
    fn round(value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn take(value: Narrow<S>) -> Lanes<Self> {
        Complex::new(value.re.widen().0, value.im.widen().0)
    }
}

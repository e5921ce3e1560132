//! Dense complex linear algebra with one trial in each SIMD lane.
//!
//! Lanes never mix and no product is fused with a sum, so a trial's result is the same at every
//! register width. Loops are blocked to keep their sums in the 16 registers of x86-64.

use fearless_simd::prelude::*;
use num_complex::{Complex, Complex64};

use super::lanes::{Lanes, Precision};
use crate::numeric::wide::unrolled;

/// Training vectors are made this many at a time, so that they stay in the cache whatever K is.
pub(crate) const PANEL: usize = 16;

/// Vectors that are coloured together.
pub(crate) const BLOCK: usize = 4;

/// Running sums. `[value; BLOCK]` would be a loop, which keeps them out of registers in a build for size.
#[inline(always)]
pub(crate) fn block_of<T: Copy>(value: T) -> [T; BLOCK] {
    [value, value, value, value]
}

#[inline(always)]
pub(crate) fn scaled<P: Precision>(a: Lanes<P>, factor: P::Real) -> Lanes<P> {
    Complex::new(a.re * factor, a.im * factor)
}

#[inline(always)]
pub(crate) fn sum<P: Precision>(a: Lanes<P>, b: Lanes<P>) -> Lanes<P> {
    Complex::new(a.re + b.re, a.im + b.im)
}

/// `a b*`.
#[inline(always)]
pub(crate) fn product<P: Precision>(a: Lanes<P>, b: Lanes<P>) -> Lanes<P> {
    Complex::new(a.re * b.re + a.im * b.im, a.im * b.re - a.re * b.im)
}

/// `total + a b*`.
#[inline(always)]
pub(crate) fn add_product<P: Precision>(total: Lanes<P>, a: Lanes<P>, b: Lanes<P>) -> Lanes<P> {
    sum::<P>(total, product::<P>(a, b))
}

/// `Σ a b*`.
#[inline(always)]
pub(crate) fn dot<P: Precision>(format: P, a: &[Lanes<P>], b: &[Lanes<P>]) -> Lanes<P> {
    let mut total = format.zero();
    for (&a, &b) in a.iter().zip(b) {
        total = add_product::<P>(total, a, b);
    }
    total
}

/// A lower triangular matrix that all trials share, with its rows packed one after another.
pub(crate) struct Triangle<P: Precision> {
    format: P,
    /// Conjugated, as `add_product` takes them.
    entries: Vec<Complex<P::Scalar>>,
    /// A real matrix takes half the work.
    is_real: bool,
}

impl<P: Precision> Triangle<P> {
    pub(crate) fn new(format: P, entries: &[Complex64]) -> Self {
        let round = |entry: &Complex64| Complex::new(P::round(entry.re), P::round(-entry.im));
        Self {
            format,
            entries: entries.iter().map(round).collect(),
            is_real: entries.iter().all(|entry| entry.im == 0.0),
        }
    }

    /// Multiplies the `COUNT` columns of `rows` from `first` on by this matrix.
    #[inline(always)]
    pub(crate) fn multiply<const WIDTH: usize, const COUNT: usize>(
        &self,
        rows: &mut [[Lanes<P>; WIDTH]],
        first: usize,
    ) {
        assert!(first <= WIDTH - COUNT);
        let simd = self.format.simd();
        for i in (0..rows.len()).rev() {
            let mut totals = block_of(self.format.zero());
            let terms = self.entries[i * (i + 1) / 2..][..=i].iter().zip(&*rows);
            if self.is_real {
                for (entry, row) in terms {
                    let entry = P::Real::splat(simd, entry.re);
                    let block = &row[first..][..COUNT];
                    unrolled!(column in ..COUNT => {
                        totals[column] = sum::<P>(totals[column], scaled::<P>(block[column], entry));
                    });
                }
            } else {
                for (entry, row) in terms {
                    let entry = Complex::new(
                        P::Real::splat(simd, entry.re),
                        P::Real::splat(simd, entry.im),
                    );
                    let block = &row[first..][..COUNT];
                    unrolled!(column in ..COUNT => {
                        totals[column] = add_product::<P>(totals[column], block[column], entry);
                    });
                }
            }
            let block = &mut rows[i][first..][..COUNT];
            unrolled!(column in ..COUNT => { block[column] = totals[column] });
        }
    }
}

/// Adds `Σ z z†` over the first `columns` vectors of `panel` to the lower triangle of `matrix`,
/// whose rows are as long as `panel` is high.
#[inline(always)]
pub(crate) fn add_outer_products<P: Precision>(
    matrix: &mut [Lanes<P>],
    panel: &[[Lanes<P>; PANEL]],
    columns: usize,
) {
    add_outer_products_while::<P>(matrix, panel, columns, &mut || ());
}

/// [`add_outer_products`], which calls `meanwhile` once for every two entries of the matrix.
#[inline(always)]
pub(crate) fn add_outer_products_while<P: Precision>(
    matrix: &mut [Lanes<P>],
    panel: &[[Lanes<P>; PANEL]],
    columns: usize,
    meanwhile: &mut impl FnMut(),
) {
    let n = panel.len();
    for i in (0..n - 1).step_by(2) {
        add_rows::<P, 2>(matrix, panel, columns, i, meanwhile);
    }
    if n % 2 == 1 {
        add_rows::<P, 1>(matrix, panel, columns, n - 1, meanwhile);
    }
}

#[inline(always)]
fn add_rows<P: Precision, const ROWS: usize>(
    matrix: &mut [Lanes<P>],
    panel: &[[Lanes<P>; PANEL]],
    columns: usize,
    first: usize,
    meanwhile: &mut impl FnMut(),
) {
    let n = panel.len();
    let left = &panel[first..][..ROWS];
    for (j, right) in panel[..first + ROWS].iter().enumerate() {
        meanwhile();
        let mut totals = block_of(matrix[first * n + j]);
        unrolled!(row in ..ROWS => { totals[row] = matrix[(first + row) * n + j] });
        for (column, &b) in right[..columns].iter().enumerate() {
            unrolled!(row in ..ROWS => {
                totals[row] = add_product::<P>(totals[row], left[row][column], b);
            });
        }
        unrolled!(row in ..ROWS => { matrix[(first + row) * n + j] = totals[row] });
    }
}

/// One step from a row `x†` to `(L⁻¹x)†`: its `entry`, given those that are `done`, the `known` entries of that
/// row of L before its diagonal, and the `inverse` of the diagonal.
#[inline(always)]
pub(crate) fn whitened<P: Precision>(
    format: P,
    entry: Lanes<P>,
    done: &[Lanes<P>],
    known: &[Lanes<P>],
    inverse: P::Real,
) -> Lanes<P> {
    let part = dot(format, done, known);
    scaled::<P>(
        Complex::new(entry.re - part.re, entry.im - part.im),
        inverse,
    )
}

/// Factors the Hermitian matrix in the first `n` rows of `matrix` as `L L†` (Cholesky), and turns
/// each further row `x†` into `(L⁻¹x)†`. A lane whose matrix is singular comes out as NaN.
/// The real part of each diagonal entry is left as `1/L_jj`.
///
/// Gives the loss `Σ S_jj / L_jj²`: the factor by which cancellation in the pivots magnifies rounding errors.
#[inline(always)]
pub(crate) fn factor_and_whiten<P: Precision>(
    format: P,
    matrix: &mut [Lanes<P>],
    n: usize,
) -> P::Real {
    let mut loss = format.real(0.0);
    for j in 0..n {
        let (row, below) = matrix[j * n..].split_at_mut(n);
        let (known, diagonal) = (&row[..j], row[j].re);
        let pivot = diagonal - dot(format, known, known).re;
        let pivot = pivot
            .simd_gt(diagonal * format.real(P::LEAST_PIVOT))
            .select(pivot, format.real(f64::NAN));
        let inverse = format.real(1.0) / pivot.sqrt();
        for row in below.chunks_exact_mut(n) {
            row[j] = whitened(format, row[j], row, known, inverse);
        }
        row[j].re = inverse;
        loss += diagonal * inverse * inverse;
    }
    loss
}

//! v†S⁻¹z and v†S⁻¹v as polynomials in the phase step of a [`Comb`]'s filters. A filter then costs N, and not N².

use fearless_simd::Simd;

use super::comb::{Comb, fold};
use super::kernel::{Entry, Quad};
use crate::trials::algebra::{dot, sum, whitened};
use crate::trials::lanes::Precision;

/// Their coefficients, for one group of cells after another.
pub(super) struct Polynomials<S: Simd> {
    /// The whitened teeth. Each row is read only from its tooth's first sample on, since it is zero before that.
    teeth: Vec<Entry<S>>,
    /// The product of each with the whitened cell, after [`fold`].
    pub outputs: Vec<Entry<S>>,
    /// The sum of their products with each other, for each lag between them.
    pub lags: Vec<Entry<S>>,
}

impl<S: Simd> Polynomials<S> {
    pub fn new(format: Quad<S>, teeth: usize, n: usize) -> Self {
        let zeros = |length| vec![format.zero(); length];
        Self {
            teeth: zeros(teeth * n),
            outputs: zeros(teeth),
            lags: zeros(teeth),
        }
    }

    /// Finds them from the Cholesky `factor` of S and the whitened `cell`.
    pub fn find(&mut self, format: Quad<S>, comb: &Comb, factor: &[Entry<S>], cell: &[Entry<S>]) {
        format.apart(
            #[inline(always)]
            || self.whiten(format, comb, factor, cell.len()),
        );
        format.apart(
            #[inline(always)]
            || self.multiply(format, comb.pitch, cell),
        );
    }

    #[inline(always)]
    fn whiten(&mut self, format: Quad<S>, comb: &Comb, factor: &[Entry<S>], n: usize) {
        for (tooth, row) in self.teeth.chunks_exact_mut(n).enumerate() {
            let row = &mut row[tooth * comb.pitch..];
            row.fill(format.zero());
            for &(index, weight) in &comb.tooth {
                row[index] = format.complex(weight.conj());
            }
        }
        // All rows advance together, because each step of one row has to wait for its last.
        for (j, known) in factor.chunks_exact(n).enumerate() {
            let (known, inverse) = (&known[..j], known[j].re);
            let starts = (0..j + 1).step_by(comb.pitch);
            for (row, start) in self.teeth.chunks_exact_mut(n).zip(starts) {
                row[j] = whitened(format, row[j], &row[start..], &known[start..], inverse);
            }
        }
    }

    #[inline(always)]
    fn multiply(&mut self, format: Quad<S>, pitch: usize, cell: &[Entry<S>]) {
        let rows = || self.teeth.chunks_exact(cell.len());
        self.lags.fill(format.zero());
        for (tooth, row) in rows().enumerate() {
            let start = tooth * pitch;
            let row = &row[start..];
            self.outputs[tooth] = dot(format, &cell[start..], row);
            for (total, earlier) in self.lags[..=tooth].iter_mut().rev().zip(rows()) {
                *total = sum::<Quad<S>>(*total, dot(format, &earlier[start..], row));
            }
        }
        fold(&mut self.outputs);
    }
}

//! The features of four cells at once, one in each SIMD lane, for many filters from one factoring.
//!
//! A whitened vector is kept as its conjugate, as [`factor_and_whiten`] has it. That changes no length.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use num_complex::{Complex, Complex64};
use prefetch_index::prefetch_index;

use super::comb::Comb;
use super::filters::Filters;
use super::polynomials::Polynomials;
use crate::Features;
use crate::numeric::wide::unrolled;
use crate::trials::CovarianceEstimate;
use crate::trials::algebra::{
    PANEL, add_outer_products_while, add_product, dot, factor_and_whiten, scaled, whitened,
};
use crate::trials::lanes::{Double, Lanes, Narrow, Precision};

/// The cells of a group.
pub(super) const WIDTH: usize = 4;

pub(super) const UNTESTED: Features = Features { beta: 0.0, t: 0.0 };

/// The samples in a line of the processor's cache.
const LINE: usize = 4;

/// The comb's features stand if cancellation has magnified their rounding errors by less than this.
const MOST_CANCELLATION: f64 = 1e7;

/// Four `f64` on every instruction set, so that cells are grouped, and so rounded, alike everywhere.
#[derive(Clone, Copy)]
pub(super) struct Quad<S>(pub S);

/// One complex number of each cell of a group.
pub(super) type Entry<S> = Complex<f64x4<S>>;

impl<S: Simd> Precision for Quad<S> {
    type Simd = S;
    type Scalar = f64;
    type Real = f64x4<S>;

    const LEAST_PIVOT: f64 = Double::<S>::LEAST_PIVOT;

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
        let widen = |part: S::f32s| f64x4::from_fn(part.token(), |lane| part[lane].into());
        Complex::new(widen(value.re), widen(value.im))
    }
}

impl<S: Simd> Quad<S> {
    /// Sample `index` of each cell's list.
    #[inline(always)]
    pub fn gather(self, [a, b, c, d]: [&[Complex64]; WIDTH], index: usize) -> Entry<S> {
        let (a, b, c, d) = (a[index], b[index], c[index], d[index]);
        // Whole samples are loaded and then shuffled, or a loop of these compiles to slow scattered stores.
        let low: f64x4<S> = [a.re, a.im, b.re, b.im].simd_into(self.0);
        let high: f64x4<S> = [c.re, c.im, d.re, d.im].simd_into(self.0);
        Complex::new(low.unzip_low(high), low.unzip_high(high))
    }
}

/// The working space, and the place for the results.
pub(super) struct Kernel<'a, S: Simd> {
    pub format: Quad<S>,
    filters: &'a Filters,
    /// The same filters, if each is one plain steering vector of a bank.
    comb: Option<&'a Comb>,
    estimate: CovarianceEstimate,
    /// By cell and filter.
    features: &'a mut [Features],
    /// Samples that will be needed next. [`Kernel::train`] has them fetched from memory while it multiplies.
    pub upcoming: &'a [Complex64],
    /// The matrix of [`Kernel::test_apart`].
    matrix: Vec<Entry<S>>,
    panel: Vec<[Entry<S>; PANEL]>,
    cell: Vec<Entry<S>>,
    /// A filter's whitened vectors, and what they leave of the cell.
    rows: Vec<Entry<S>>,
    polynomials: Polynomials<S>,
}

impl<'a, S: Simd> Kernel<'a, S> {
    pub fn new(
        format: Quad<S>,
        filters: &'a Filters,
        comb: Option<&'a Comb>,
        estimate: CovarianceEstimate,
        features: &'a mut [Features],
    ) -> Self {
        let (n, zero, teeth) = (filters.n, format.zero(), comb.map_or(0, |it| it.teeth));
        Self {
            format,
            filters,
            comb,
            estimate,
            features,
            upcoming: &[],
            matrix: Vec::new(),
            panel: vec![[zero; PANEL]; n],
            cell: vec![zero; n],
            rows: vec![zero; (filters.rank + 1) * n],
            polynomials: Polynomials::new(format, teeth, n),
        }
    }

    /// The length of a vector.
    pub fn n(&self) -> usize {
        self.filters.n
    }

    /// Makes `matrix` an S without training vectors.
    pub fn clear(&self, matrix: &mut Vec<Entry<S>>) {
        matrix.clear();
        matrix.resize(self.n() * self.n(), self.format.zero());
    }

    /// Adds to each cell's S the vectors that begin at `starts` in its list.
    pub fn train(
        &mut self,
        matrix: &mut [Entry<S>],
        lists: [&[Complex64]; WIDTH],
        starts: &[usize],
    ) {
        let (format, panel, upcoming) = (self.format, &mut self.panel[..], self.upcoming);
        format.apart(
            #[inline(always)]
            || {
                let (n, mut blocks) = (panel.len(), upcoming.chunks_exact(4 * LINE));
                let mut fetch = || {
                    if let Some(block) = blocks.next() {
                        (0..4).for_each(|line| prefetch_index(block, line * LINE));
                    }
                };
                for starts in starts.chunks(PANEL) {
                    for (column, &start) in (0..PANEL).zip(starts) {
                        let [a, b, c, d] = lists;
                        let vectors = [
                            &a[start..][..n],
                            &b[start..][..n],
                            &c[start..][..n],
                            &d[start..][..n],
                        ];
                        for (index, row) in panel.iter_mut().enumerate() {
                            row[column] = format.gather(vectors, index);
                        }
                    }
                    add_outer_products_while::<Quad<S>>(matrix, panel, starts.len(), &mut fetch);
                }
            },
        );
    }

    /// Tests cells that each have a list of training vectors of their own.
    pub fn test_apart(
        &mut self,
        cells: [&[Complex64]; WIDTH],
        training: [&[Complex64]; WIDTH],
        places: [usize; WIDTH],
    ) {
        let mut matrix = std::mem::take(&mut self.matrix);
        self.clear(&mut matrix);
        let starts = Vec::from_iter((0..training[0].len()).step_by(self.n()));
        self.train(&mut matrix, training, &starts);
        self.test(&mut matrix, cells, places);
        self.matrix = matrix;
    }

    /// Tests the vectors with which `cells` begin, and stores their features at `places`. It spends the S in `matrix`.
    pub fn test(
        &mut self,
        matrix: &mut [Entry<S>],
        cells: [&[Complex64]; WIDTH],
        places: [usize; WIDTH],
    ) {
        let (format, n) = (self.format, self.n());
        format.apart(
            #[inline(always)]
            || {
                self.estimate.form(format, matrix, n);
                factor_and_whiten(format, matrix, n);
                for (index, entry) in self.cell.iter_mut().enumerate() {
                    let sample = format.gather(cells, index);
                    *entry = Complex::new(sample.re, -sample.im);
                }
                whiten(format, matrix, &mut self.cell);
            },
        );
        let count = self.filters.count();
        let firsts = places.map(|place| place * count);
        match self.comb {
            Some(comb) => {
                self.polynomials.find(format, comb, matrix, &self.cell);
                format.apart(
                    #[inline(always)]
                    || self.test_comb(comb, matrix, firsts),
                );
            }
            None => (0..count).for_each(|filter| self.test_filter(matrix, filter, firsts)),
        }
    }

    /// Whitens one filter's vectors. The residual gives s1 − s2 without subtracting two large numbers.
    fn test_filter(&mut self, factor: &[Entry<S>], filter: usize, firsts: [usize; WIDTH]) {
        let (format, &Filters { n, rank, .. }) = (self.format, self.filters);
        format.apart(
            #[inline(always)]
            || {
                let (rest, rows) = self.rows.split_at_mut(n);
                rest.copy_from_slice(&self.cell);
                let mut s2 = format.real(0.0);
                for index in 0..rank {
                    let (units, row) = rows[..(index + 1) * n].split_at_mut(index * n);
                    let vector = &self.filters.vectors[(filter * rank + index) * n..];
                    for (entry, &sample) in row.iter_mut().zip(vector) {
                        *entry = format.complex(sample);
                    }
                    whiten(format, factor, row);
                    // Gram–Schmidt, twice over for accuracy.
                    for unit in (0..2 * index).map(|it| &units[it % index * n..][..n]) {
                        remove(format, row, unit);
                    }
                    let inverse = format.real(1.0) / dot(format, row, row).re.sqrt();
                    for entry in &mut *row {
                        *entry = scaled::<Quad<S>>(*entry, inverse);
                    }
                    s2 += remove(format, rest, row);
                }
                let beta = format.real(1.0) / (dot(format, rest, rest).re + 1.0);
                store(self.features, firsts, filter, beta, s2 * beta);
            },
        );
    }

    /// Evaluates the comb's polynomials, or tests a filter by itself where they have lost too many digits.
    #[inline(always)]
    fn test_comb(&mut self, comb: &Comb, factor: &[Entry<S>], firsts: [usize; WIDTH]) {
        let format = self.format;
        let (s1, mean) = (
            dot(format, &self.cell, &self.cell).re,
            self.polynomials.lags[0].re,
        );
        let reach = mean * (comb.teeth as f64 / MOST_CANCELLATION);
        for pair in comb.pairs() {
            let outputs = pair.outputs(format, &self.polynomials.outputs);
            let sums = pair.real_parts(format, &self.polynomials.lags);
            unrolled!(side in ..2 => {
                // s2 is the output over the norm, so the rest is s1 − s2 times the norm.
                let (output, norm) = (outputs[side], sums[side] + sums[side] - mean);
                let rest = s1 * norm - output;
                let rest = rest.simd_lt(0.0).select(format.real(0.0), rest);
                let inverse = format.real(1.0) / (rest + norm);
                let t = output * inverse;
                if (reach * (t.abs() + 1.0)).simd_ge(norm).any_true() {
                    self.test_filter(factor, pair.filters[side], firsts);
                } else {
                    store(self.features, firsts, pair.filters[side], norm * inverse, t);
                }
            });
        }
    }
}

/// Stores one filter's features for each cell, or [`UNTESTED`] where they are not finite.
#[inline(always)]
fn store<S: Simd>(
    features: &mut [Features],
    firsts: [usize; WIDTH],
    filter: usize,
    beta: f64x4<S>,
    t: f64x4<S>,
) {
    let (is_sound, zero) = (
        beta.simd_gt(0.0) & t.simd_lt(f64::INFINITY),
        f64x4::splat(t.simd, 0.0),
    );
    let (beta, t) = (
        is_sound.select(beta, zero).to_array(),
        is_sound.select(t, zero).to_array(),
    );
    unrolled!(lane in ..WIDTH => {
        features[firsts[lane] + filter] = Features { beta: beta[lane], t: t[lane] };
    });
}

/// Turns a row x† into (L⁻¹x)†.
#[inline(always)]
fn whiten<S: Simd>(format: Quad<S>, factor: &[Entry<S>], row: &mut [Entry<S>]) {
    for (j, known) in factor.chunks_exact(row.len()).enumerate() {
        row[j] = whitened(format, row[j], row, &known[..j], known[j].re);
    }
}

/// Takes from `row` its part along `unit`, and gives the energy of that part.
#[inline(always)]
fn remove<S: Simd>(format: Quad<S>, row: &mut [Entry<S>], unit: &[Entry<S>]) -> f64x4<S> {
    let along = dot(format, row, unit);
    let minus_conjugate = Complex::new(-along.re, along.im);
    for (entry, &sample) in row.iter_mut().zip(unit) {
        *entry = add_product::<Quad<S>>(*entry, sample, minus_conjugate);
    }
    along.re * along.re + along.im * along.im
}

//! The features of four cells at once, one in each SIMD lane, for many filters from one factoring.
//!
//! A whitened vector is kept as its conjugate, as [`factor_and_whiten`] has it. That changes no length.

use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use num_complex::{Complex, Complex64};
use prefetch_index::prefetch_index;

use super::comb::Comb;
use crate::numeric::wide::unrolled;
use crate::subspace::{Projection, Vector, orthonormal};
use crate::trials::CovarianceEstimate;
use crate::trials::algebra::{
    PANEL, add_outer_products_while, add_product, dot, factor_and_whiten, scaled,
};
use crate::trials::lanes::{Double, Lanes, Narrow, Precision};
use crate::{Features, Size};

/// The cells of a group.
pub(super) const WIDTH: usize = 4;

pub(super) const UNTESTED: Features = Features { beta: 0.0, t: 0.0 };

/// The samples in a line of the processor's cache.
const LINE: usize = 4;

/// A filter is blind if the projection leaves less than this share of a signal vector's length.
const BLIND: f64 = 1e-6;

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

/// The signal subspaces of some filters, with the interference projected out.
pub(super) struct Filters {
    n: usize,
    rank: usize,
    /// The conjugates of each filter's `rank` vectors, end to end. Those of a blind filter are zero.
    vectors: Vec<Complex64>,
    /// Whether some filter's vectors and the interference are linearly dependent.
    pub has_blind: bool,
}

impl Filters {
    pub fn new(size: Size, signals: &[Complex64], projection: &Projection) -> Self {
        let (n, rank) = (projection.dimension(size.n()), size.signal_rank());
        let (mut vectors, mut has_blind) = (Vec::new(), false);
        for signal in signals.chunks_exact(size.n() * rank) {
            let left = signal.chunks_exact(size.n()).filter_map(|samples| {
                let whole = Vector::from_column_slice(samples);
                Some(projection.of(&whole)).filter(|left| left.norm() > BLIND * whole.norm())
            });
            let basis = orthonormal(left);
            if basis.len() == rank {
                vectors.extend(basis.iter().flatten().map(Complex64::conj));
            } else {
                vectors.resize(vectors.len() + rank * n, Complex64::ZERO);
                has_blind = true;
            }
        }
        Self {
            n,
            rank,
            vectors,
            has_blind,
        }
    }

    pub fn count(&self) -> usize {
        self.vectors.len() / (self.n * self.rank)
    }
}

/// The working space, and the place for the results.
pub(super) struct Kernel<'a, S: Simd> {
    format: Quad<S>,
    filters: &'a Filters,
    /// The same filters, if each is one plain steering vector of a bank.
    comb: Option<&'a Comb>,
    estimate: CovarianceEstimate,
    /// By cell and filter. What cannot be tested is left as it is.
    features: &'a mut [Features],
    /// Samples that will be needed next. [`Kernel::train`] has them fetched from memory while it multiplies.
    pub upcoming: &'a [Complex64],
    /// The matrix of [`Kernel::test_apart`].
    matrix: Vec<Entry<S>>,
    panel: Vec<[Entry<S>; PANEL]>,
    cell: Vec<Entry<S>>,
    /// A filter's whitened vectors, and what they leave of the cell.
    rows: Vec<Entry<S>>,
    /// The comb's whitened teeth, and its coefficients.
    teeth: Vec<Entry<S>>,
    terms: Vec<[Entry<S>; 2]>,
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
            teeth: vec![zero; teeth * n],
            terms: vec![[zero; 2]; teeth],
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
                whiten(format, matrix, &mut self.cell, 0);
            },
        );
        let count = self.filters.count();
        let firsts = places.map(|place| place * count);
        match self.comb {
            Some(comb) => format.apart(
                #[inline(always)]
                || self.test_comb(comb, matrix, firsts),
            ),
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
                    whiten(format, factor, row, 0);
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

    /// Takes v†S⁻¹z and v†S⁻¹v as polynomials in the filter's phase step, which costs N for a filter and not N².
    #[inline(always)]
    fn test_comb(&mut self, comb: &Comb, factor: &[Entry<S>], firsts: [usize; WIDTH]) {
        let (format, n, zero) = (self.format, self.n(), self.format.zero());
        for tooth in 0..comb.teeth {
            let start = tooth * comb.pitch;
            let (earlier, row) = self.teeth[..(tooth + 1) * n].split_at_mut(tooth * n);
            row.fill(zero);
            for &(index, weight) in &comb.tooth {
                row[start + index] = format.complex(weight.conj());
            }
            whiten(format, factor, row, start);
            let row = &row[start..];
            self.terms[tooth] = [dot(format, &self.cell[start..], row), zero];
            self.terms[0][1].re += dot(format, row, row).re;
            for lag in 1..=tooth {
                let product = dot(format, &earlier[(tooth - lag) * n + start..], row);
                let total = &mut self.terms[lag][1];
                *total = Complex::new(total.re + product.re, total.im + product.im);
            }
        }
        let (s1, mean) = (dot(format, &self.cell, &self.cell).re, self.terms[0][1].re);
        let reach = mean * (comb.teeth as f64 / MOST_CANCELLATION);
        for pair in 0..comb.pairs() {
            for (filter, output, sum) in comb.evaluate(format, &self.terms, pair) {
                let norm = sum + sum - mean;
                let s2 = output / norm;
                let rest = s1 - s2;
                let beta = format.real(1.0) / (rest.simd_lt(0.0).select(zero.re, rest) + 1.0);
                let t = s2 * beta;
                if (reach * (t + 1.0)).simd_ge(norm).any_true() {
                    self.test_filter(factor, filter, firsts);
                } else {
                    store(self.features, firsts, filter, beta, t);
                }
            }
        }
    }
}

#[inline(always)]
fn store<S: Simd>(
    features: &mut [Features],
    firsts: [usize; WIDTH],
    filter: usize,
    beta: f64x4<S>,
    t: f64x4<S>,
) {
    let (beta, t) = (beta.to_array(), t.to_array());
    unrolled!(lane in ..WIDTH => {
        let (beta, t) = (beta[lane], t[lane]);
        if beta > 0.0 && t < f64::INFINITY {
            features[firsts[lane] + filter] = Features { beta, t };
        }
    });
}

/// Turns a row x†, which is zero before `start`, into (L⁻¹x)†.
#[inline(always)]
fn whiten<S: Simd>(format: Quad<S>, factor: &[Entry<S>], row: &mut [Entry<S>], start: usize) {
    let n = row.len();
    for j in start..n {
        let known = &factor[j * n..][..=j];
        let done = dot(format, &row[start..j], &known[start..j]);
        let rest = Complex::new(row[j].re - done.re, row[j].im - done.im);
        row[j] = scaled::<Quad<S>>(rest, known[j].re);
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

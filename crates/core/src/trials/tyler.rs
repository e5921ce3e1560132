//! Whitening by the normalized sample covariance and by Tyler's estimate, one trial in each SIMD lane.
//!
//! Tyler's estimate is `M = Σ w_k z_k z_k†` with the weights that give every training vector the
//! same leverage, `h_k = w_k z_k† M⁻¹ z_k = N/K`. Each pass forms M, whitens every vector with it in
//! place, and rescales the training vectors. So after the first pass, whose M is the normalized
//! sample covariance, M is near a multiple of the identity however the clutter is conditioned.
//!
//! Tyler's own step multiplies `w_k` by `(N/K)/h_k`. It always converges if the estimate exists, but
//! each vector's share in its own leverage holds it back: at N = 16 it takes 19 passes for K = 32
//! and 190 for K = 17. Dividing the odds of N/K by the odds of `h_k` leaves that share out, has the
//! same fixed point, and takes 9 and 6. Alone it can swing to and fro near K = 2N, which one step of
//! Tyler's in four damps. The estimate is unique up to scale, so the route does not change it.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use num_complex::{Complex, Complex64};

use super::Baseline;
use super::algebra::{self, BLOCK, PANEL, add_product, block_of, scaled};
use super::lanes::{Double, Lanes, Precision};
use crate::numeric::wide::unrolled;

/// The iteration has converged when the odds of no leverage are further than this from those of N/K,
/// relatively. In a simulation that leaves an error in the statistic far below the one of counting,
/// and single precision can reach it.
pub(crate) const TRIAL_TOLERANCE: f64 = 1e-4;

/// On a recording each decision is a result of its own, and double precision is at hand.
const SNAPSHOT_TOLERANCE: f64 = 1e-7;

/// Most trials take about ten passes. A few at N = 2, K = 4 take hundreds.
const MOST_PASSES: usize = 500;

/// Every step with this period is Tyler's own.
const DAMPING_PERIOD: usize = 4;

/// A leverage that rounds to 1 has no odds. No step is more than this factor below Tyler's.
const LEAST_FACTOR: f64 = 0.01;

/// The training vectors of a group of trials, and what whitening by both estimates gives.
pub(crate) struct RobustWhitener<P: Precision> {
    format: P,
    n: usize,
    k: usize,
    /// N rows for each panel of training vectors.
    panels: Vec<[Lanes<P>; PANEL]>,
    /// The squared length of each training vector.
    leverages: Vec<[P::Real; PANEL]>,
    /// The further rows of the matrix, whitened by the normalized sample covariance.
    pub by_nscm: Vec<Lanes<P>>,
    /// The same, whitened by Tyler's estimate. A lane whose estimate is singular holds NaN.
    pub by_tyler: Vec<Lanes<P>>,
    /// For each lane, whether the passes ran out first.
    pub unconverged: Vec<bool>,
}

impl<P: Precision> RobustWhitener<P> {
    #[inline(always)]
    pub fn new(format: P, n: usize, k: usize) -> Self {
        let (panels, zero) = (k.div_ceil(PANEL), format.zero());
        Self {
            format,
            n,
            k,
            panels: vec![[zero; PANEL]; n * panels],
            leverages: vec![[zero.re; PANEL]; panels],
            by_nscm: Vec::new(),
            by_tyler: Vec::new(),
            unconverged: Vec::new(),
        }
    }

    /// The panel that holds the training vectors from number `start` on, one in each column.
    #[inline(always)]
    pub fn panel(&mut self, start: usize) -> &mut [[Lanes<P>; PANEL]] {
        &mut self.panels[start / PANEL * self.n..][..self.n]
    }

    /// Whitens the rows of `matrix` that follow its first N, as [`algebra::factor_and_whiten`] does.
    /// Without a `tolerance` it stops at the normalized sample covariance. It spends the training vectors.
    ///
    /// A lane's result is taken on the pass on which it converges, so it does not depend on the others.
    #[inline(always)]
    pub fn whiten(&mut self, matrix: &mut [Lanes<P>], tolerance: Option<f64>) {
        let (format, n) = (self.format, self.n);
        format.apart(
            #[inline(always)]
            || self.normalize(),
        );
        self.unconverged.clear();
        self.unconverged.resize(P::Real::LEN, true);
        for pass in 1..=MOST_PASSES {
            format.apart(
                #[inline(always)]
                || self.factor(matrix),
            );
            let vectors = &matrix[n * n..];
            if pass == 1 {
                vectors.clone_into(&mut self.by_nscm);
                vectors.clone_into(&mut self.by_tyler);
            }
            let Some(tolerance) = tolerance else { return };
            let mut distance = format.real(0.0);
            format.apart(
                #[inline(always)]
                || {
                    self.whiten_training(matrix);
                    distance = self.reweigh(pass % DAMPING_PERIOD == 0);
                },
            );
            for (lane, is_open) in self.unconverged.iter_mut().enumerate() {
                let distance: f64 = distance[lane].into();
                let has_ended = distance < tolerance || distance.is_nan();
                if *is_open && (has_ended || pass == MOST_PASSES) {
                    *is_open = !has_ended;
                    for (kept, entry) in self.by_tyler.iter_mut().zip(vectors) {
                        (kept.re[lane], kept.im[lane]) = (entry.re[lane], entry.im[lane]);
                    }
                }
            }
            if !self.unconverged.contains(&true) {
                return;
            }
        }
    }

    /// Scales each training vector to unit length, and clears the columns past the last.
    #[inline(always)]
    fn normalize(&mut self) {
        let format = self.format;
        for (index, panel) in self.panels.chunks_exact_mut(self.n).enumerate() {
            let columns = PANEL.min(self.k - index * PANEL);
            for column in 0..columns {
                let mut energy = format.real(0.0);
                for row in &*panel {
                    energy += power::<P>(row[column]);
                }
                let inverse = format.real(1.0) / energy.sqrt();
                for row in &mut *panel {
                    row[column] = scaled::<P>(row[column], inverse);
                }
            }
            for row in panel {
                row[columns..].fill(format.zero());
            }
        }
    }

    /// Forms M in the first N rows of `matrix`, factors it, and whitens the further rows.
    #[inline(always)]
    fn factor(&self, matrix: &mut [Lanes<P>]) {
        matrix[..self.n * self.n].fill(self.format.zero());
        for (index, panel) in self.panels.chunks_exact(self.n).enumerate() {
            algebra::add_outer_products::<P>(matrix, panel, PANEL.min(self.k - index * PANEL));
        }
        algebra::factor_and_whiten(self.format, matrix, self.n);
    }

    /// Replaces each training vector x by `L⁻¹x`, by forward substitution, and takes its leverage.
    #[inline(always)]
    fn whiten_training(&mut self, factor: &[Lanes<P>]) {
        let (format, n) = (self.format, self.n);
        let panels = self.panels.chunks_exact_mut(n).zip(&mut self.leverages);
        for (index, (panel, leverages)) in panels.enumerate() {
            for first in (0..PANEL.min(self.k - index * PANEL)).step_by(BLOCK) {
                assert!(first <= PANEL - BLOCK);
                let leverages = &mut leverages[first..][..BLOCK];
                leverages.fill(format.real(0.0));
                for (i, entries) in factor.chunks_exact(n).take(n).enumerate() {
                    let mut totals = block_of(format.zero());
                    unrolled!(column in ..BLOCK => { totals[column] = panel[i][first + column] });
                    for (entry, row) in entries[..i].iter().zip(&*panel) {
                        let minus_conjugate = Complex::new(-entry.re, entry.im);
                        let block = &row[first..][..BLOCK];
                        unrolled!(column in ..BLOCK => {
                            totals[column] = add_product::<P>(totals[column], block[column], minus_conjugate);
                        });
                    }
                    unrolled!(column in ..BLOCK => {
                        let white = scaled::<P>(totals[column], entries[i].re);
                        leverages[column] += power::<P>(white);
                        panel[i][first + column] = white;
                    });
                }
            }
        }
    }

    /// Takes one step, and gives the distance from the fixed point before it: NaN if M was singular.
    #[inline(always)]
    fn reweigh(&mut self, is_tylers: bool) -> P::Real {
        let (format, share) = (self.format, self.n as f64 / self.k as f64);
        let (one, even) = (format.real(1.0), format.real(share));
        let (over_rest, least) = (format.real(1.0 / (1.0 - share)), format.real(LEAST_FACTOR));
        let mut furthest = format.real(0.0);
        let panels = self.panels.chunks_exact_mut(self.n).zip(&self.leverages);
        for (index, (panel, leverages)) in panels.enumerate() {
            let columns = PANEL.min(self.k - index * PANEL);
            for (column, &leverage) in leverages[..columns].iter().enumerate() {
                furthest = furthest.max((leverage - even).abs());
                let mut weight = even / leverage;
                if !is_tylers {
                    weight *= ((one - leverage) * over_rest).max(least);
                }
                let amplitude = weight.sqrt();
                for row in &mut *panel {
                    row[column] = scaled::<P>(row[column], amplitude);
                }
            }
        }
        // Processors differ on the maximum of a NaN, so a product carries it.
        furthest * over_rest / even + self.leverages[0][0] * format.real(0.0)
    }
}

#[inline(always)]
fn power<P: Precision>(x: Lanes<P>) -> P::Real {
    x.re * x.re + x.im * x.im
}

/// Vectors whitened by each estimate, end to end. They are NaN where the estimate is singular.
pub(crate) struct RobustlyWhitened {
    by_nscm: Vec<Complex64>,
    by_tyler: Vec<Complex64>,
    /// Whether Tyler's iteration did not converge.
    unconverged: bool,
}

impl RobustlyWhitened {
    /// The vectors, and whether their estimate did not converge.
    pub fn by(&self, baseline: Baseline) -> (&[Complex64], bool) {
        match baseline {
            Baseline::TylerAnmf => (&self.by_tyler, self.unconverged),
            Baseline::NscmAnmf => (&self.by_nscm, false),
        }
    }
}

/// Whitens `vectors` by the estimates from `training`. Both hold vectors of length `n` end to end.
///
/// A training vector of zeros has no direction, and is passed over. If no more than `n` are left,
/// Tyler's estimate does not exist, and the normalized sample covariance stands in as unconverged.
pub(crate) fn whiten_robustly(
    n: usize,
    training: &[Complex64],
    vectors: &[Complex64],
    with_tyler: bool,
) -> RobustlyWhitened {
    dispatch!(Level::new(), simd => whiten_in_every_lane(Double(simd), n, training, vectors, with_tyler))
}

#[inline(always)]
fn whiten_in_every_lane<P: Precision>(
    format: P,
    n: usize,
    training: &[Complex64],
    vectors: &[Complex64],
    with_tyler: bool,
) -> RobustlyWhitened {
    let has_direction = |vector: &&[Complex64]| vector.iter().any(|x| x.norm_sqr() > 0.0);
    let training = training.chunks_exact(n).filter(has_direction);
    let k = training.clone().count();
    let mut whitener = RobustWhitener::new(format, n, k);
    for (index, vector) in training.enumerate() {
        for (row, &sample) in whitener.panel(index).iter_mut().zip(vector) {
            row[index % PANEL] = format.complex(sample);
        }
    }
    let mut matrix = vec![format.zero(); n * n + vectors.len()];
    for (entry, sample) in matrix[n * n..].iter_mut().zip(vectors) {
        *entry = format.complex(sample.conj());
    }
    whitener.whiten(
        &mut matrix,
        (with_tyler && k > n).then_some(SNAPSHOT_TOLERANCE),
    );
    let first_lane = |rows: &[Lanes<P>]| {
        let entry = |x: &Lanes<P>| Complex64::new(x.re[0].into(), -x.im[0].into());
        rows.iter().map(entry).collect()
    };
    RobustlyWhitened {
        by_nscm: first_lane(&whitener.by_nscm),
        by_tyler: first_lane(&whitener.by_tyler),
        unconverged: with_tyler && whitener.unconverged[0],
    }
}

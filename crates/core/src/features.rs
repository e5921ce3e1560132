//! The two statistics that span the plane.

use nalgebra::DMatrix;
use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use crate::subspace::{Projection, Vector, orthonormal, remove};
use crate::{Error, Result, Size, Target};

/// A pivot of S below this share of its diagonal entry is rounding noise.
const SINGULAR: f64 = 1e-14;

/// A point (β, t̃) of the feature plane.
///
/// With S = Σ z_k z_k†, s1 = z†S⁻¹z and s2 = |z†S⁻¹v|² / (v†S⁻¹v), the features are
/// β = 1 / (1 + s1 − s2) and t̃ = s2 β. For a signal subspace H, s2 = z†S⁻¹H (H†S⁻¹H)⁻¹ H†S⁻¹z.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Features {
    /// The loss factor β, in (0, 1].
    pub beta: f64,
    /// The statistic t̃, at least 0.
    pub t: f64,
}

impl Features {
    /// The point (β, t̃).
    ///
    /// # Errors
    /// Unless 0 ≤ β ≤ 1 and t̃ ≥ 0.
    pub fn new(beta: f64, t: f64) -> Result<Self> {
        Ok(Self {
            beta: crate::limits::check_number("beta", beta, crate::limits::UNIT)?,
            t: crate::limits::check_number("t", t, 0.0..=f64::INFINITY)?,
        })
    }

    /// The features of the statistics s1 and s2.
    pub(crate) fn from_statistics(s1: f64, s2: f64) -> Self {
        let beta = 1.0 / (1.0 + (s1 - s2).max(0.0));
        Self { beta, t: s2 * beta }
    }

    /// The centre of a target's cluster: each random term of β and t̃ is replaced by its mean.
    pub fn typical(size: Size, target: Target) -> Self {
        let (dof, rank) = (size.dof() as f64, size.signal_rank() as f64);
        let beta = (dof + rank) / (size.k() as f64 + 1.0 + target.across());
        Self {
            beta,
            t: (rank + target.along() * beta) / dof,
        }
    }

    /// The features of a cell under test z, given K training vectors end to end and the steering vector v.
    ///
    /// Fails on mismatched lengths, samples that are not finite, a zero v and singular training data.
    ///
    /// ```
    /// use cfar_plane_core::Features;
    /// use num_complex::Complex64;
    ///
    /// let real = |values: &[f64]| values.iter().map(Complex64::from).collect::<Vec<_>>();
    /// // S is the identity, so s1 = 5 and s2 = 4.
    /// let features = Features::from_vectors(&real(&[2., 1.]), &real(&[1., 0., 0., 1.]), &real(&[1., 0.]))?;
    /// assert_eq!(features, Features { beta: 0.5, t: 2.0 });
    /// # Ok::<(), cfar_plane_core::Error>(())
    /// ```
    pub fn from_vectors(
        cell: &[Complex64],
        training: &[Complex64],
        steering: &[Complex64],
    ) -> Result<Self> {
        // A longer one would be taken for a subspace.
        let steering = if steering.len() == cell.len() {
            steering
        } else {
            &[]
        };
        Self::from_subspaces(cell, training, steering, &[])
    }

    /// [`Features::from_vectors`] for a target in the span of the p vectors of `signal`, beside interference in the span
    /// of the q vectors of `interference`, which is projected out. Each list holds its vectors end to end.
    ///
    /// # Errors
    /// As [`Features::from_vectors`] and [`Size::with_ranks`], and if those p + q vectors are linearly dependent.
    pub fn from_subspaces(
        cell: &[Complex64],
        training: &[Complex64],
        signal: &[Complex64],
        interference: &[Complex64],
    ) -> Result<Self> {
        let (n, lists) = (cell.len(), [cell, training, signal, interference]);
        if signal.is_empty() || lists.iter().any(|list| !list.len().is_multiple_of(n)) {
            return Err(Error::invalid(
                "",
                "the cell, the steering vector and each training vector must have the same length",
            ));
        }
        let [_, k, p, q] = lists.map(|list| list.len() / n);
        let size = Size::with_ranks(n, k, p, q)?;
        if !lists
            .iter()
            .copied()
            .flatten()
            .all(|sample| sample.is_finite())
        {
            return Err(Error::invalid("", "a sample is NaN or infinite"));
        }
        if !size.has_subspaces() {
            return Self::from_projected(cell, training, signal);
        }
        let vectors =
            |list: &[Complex64]| Vec::from_iter(list.chunks(n).map(Vector::from_column_slice));
        let projection = Projection::new(&vectors(signal), &vectors(interference))?;
        let [cell, training, signal] = [cell, training, signal].map(|list| {
            let mut list = list.to_vec();
            projection.apply(&mut list);
            list
        });
        Self::from_projected(&cell, &training, &signal)
    }

    /// The features of finite vectors of one length, from which any interference has been projected out.
    pub(crate) fn from_projected(
        cell: &[Complex64],
        training: &[Complex64],
        signal: &[Complex64],
    ) -> Result<Self> {
        let n = cell.len();
        let factor = scatter_factor(n, training)?;
        let whiten = |vector| {
            let mut white = Vector::from_column_slice(vector);
            factor.solve_lower_triangular_unchecked_mut(&mut white);
            white
        };
        let (mut z, v, mut further) = (whiten(cell), whiten(&signal[..n]), 0.0);
        if signal.len() > n {
            let basis = orthonormal(signal.chunks(n).map(whiten));
            further = match basis.get(1..signal.len() / n) {
                Some(units) => units
                    .iter()
                    .map(|unit| remove(&mut z, unit).norm_sqr())
                    .sum(),
                None => {
                    return Err(Error::invalid(
                        "",
                        "these training data cannot tell the vectors of the signal apart",
                    ));
                }
            };
        }
        let gain = v.dotc(&z) / v.norm_squared();
        // The residual gives s1 − s2 without subtracting two large numbers.
        let beta = 1.0 / (1.0 + (&z - &v * gain).norm_squared());
        let t = (gain.norm_sqr() * v.norm_squared() + further) * beta;
        if !t.is_finite() {
            return Err(Error::invalid(
                "",
                "the steering vector is zero, or the samples are too large to square",
            ));
        }
        Ok(Self { beta, t })
    }
}

/// The Cholesky factor of S, in the lower triangle.
pub(crate) fn scatter_factor(n: usize, training: &[Complex64]) -> Result<DMatrix<Complex64>> {
    factor_of(scatter(n, training))
}

/// The lower triangle of S.
pub(crate) fn scatter(n: usize, training: &[Complex64]) -> DMatrix<Complex64> {
    let mut scatter = DMatrix::<Complex64>::zeros(n, n);
    for vector in training.chunks_exact(n) {
        for column in 0..n {
            for row in column..n {
                scatter[(row, column)] += vector[row] * vector[column].conj();
            }
        }
    }
    scatter
}

/// The Cholesky factor of an estimate of the covariance, from its lower triangle.
pub(crate) fn factor_of(scatter: DMatrix<Complex64>) -> Result<DMatrix<Complex64>> {
    let (n, diagonal) = (scatter.nrows(), scatter.diagonal());
    // The complex square root accepts a negative pivot, so the real part is what tells.
    let sound = |factor: &DMatrix<Complex64>| {
        (0..n).all(|i| factor[(i, i)].re.powi(2) > SINGULAR * diagonal[i].re)
    };
    scatter
        .cholesky()
        .map(|cholesky| cholesky.unpack_dirty())
        .filter(sound)
        .ok_or_else(|| {
            Error::invalid(
                "",
                format!("the training data are singular: they span fewer than {n} dimensions"),
            )
        })
}

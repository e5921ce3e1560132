//! The two statistics that span the plane.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use crate::{Error, Result, Size, Target};

/// A pivot of S below this share of its diagonal entry is rounding noise.
const SINGULAR: f64 = 1e-14;

/// A point (β, t̃) of the feature plane.
///
/// With S = Σ z_k z_k†, s1 = z†S⁻¹z and s2 = |z†S⁻¹v|² / (v†S⁻¹v), the features are
/// β = 1 / (1 + s1 − s2) and t̃ = s2 β.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Features {
    /// The loss factor β, in (0, 1].
    pub beta: f64,
    /// The statistic t̃, at least 0.
    pub t: f64,
}

impl Features {
    /// The features of the statistics s1 and s2.
    pub(crate) fn from_statistics(s1: f64, s2: f64) -> Self {
        let beta = 1.0 / (1.0 + (s1 - s2).max(0.0));
        Self { beta, t: s2 * beta }
    }

    /// The centre of a target's cluster: each random term of β and t̃ is replaced by its mean.
    pub fn typical(size: Size, target: Target) -> Self {
        let dof = size.dof() as f64;
        let beta = (dof + 1.0) / (size.k() as f64 + 1.0 + target.across());
        Self {
            beta,
            t: (1.0 + target.along() * beta) / dof,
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
        let n = cell.len();
        if steering.len() != n || !training.len().is_multiple_of(n) {
            return Err(Error::invalid(
                "",
                "the cell, the steering vector and each training vector must have the same length",
            ));
        }
        Size::new(n, training.len() / n.max(1))?;
        if !cell
            .iter()
            .chain(training)
            .chain(steering)
            .all(|sample| sample.is_finite())
        {
            return Err(Error::invalid("", "a sample is NaN or infinite"));
        }
        let factor = scatter_factor(n, training)?;
        let whiten = |vector| {
            let mut white = DVector::from_column_slice(vector);
            factor.solve_lower_triangular_unchecked_mut(&mut white);
            white
        };
        let (z, v) = (whiten(cell), whiten(steering));
        let gain = v.dotc(&z) / v.norm_squared();
        // The residual gives s1 − s2 without subtracting two large numbers.
        let beta = 1.0 / (1.0 + (&z - &v * gain).norm_squared());
        let t = gain.norm_sqr() * v.norm_squared() * beta;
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
    let mut scatter = DMatrix::<Complex64>::zeros(n, n);
    for vector in training.chunks_exact(n) {
        for column in 0..n {
            for row in column..n {
                scatter[(row, column)] += vector[row] * vector[column].conj();
            }
        }
    }
    let diagonal = scatter.diagonal();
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

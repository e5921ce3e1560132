//! The loaded and the persymmetric estimate of the covariance.

use nalgebra::DMatrix;
use num_complex::{Complex, Complex64};
use serde::{Deserialize, Serialize};

use super::algebra::{scaled, sum};
use super::lanes::{Lanes, Precision};
use crate::features::{factor_of, scatter};
use crate::limits::{MAX_TRAINING_COUNT, check_count, check_number};
use crate::prose::{decimal, listed};
use crate::{Error, Result, Size};

/// Under the least loading, the estimate from fewer than N vectors is too near singular for double precision.
pub(crate) const LOADING: std::ops::RangeInclusive<f64> = 1e-9..=1e3;

/// An estimate of the covariance that takes the place of `S = Σ z_k z_k†` in the features β and t̃.
///
/// Persymmetry replaces S by `(S + E S* E)/2`, where E reverses the order of a vector's samples. Loading
/// then adds `X (tr S / N) I`. The features lose their exact law, so a threshold has to be calibrated.
/// The default is the sample covariance itself.
///
/// ```
/// use cfar_plane_core::calibration::CovarianceEstimate;
///
/// let estimate = CovarianceEstimate::new(0.3, true, Some(8));
/// assert_eq!(estimate.label(), "loading 0.3, persymmetric, K = 8");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CovarianceEstimate {
    /// The loading X, relative to the mean of the diagonal of S: 0 for none, or from 1e-9 to 1000.
    /// A loaded estimate exists for any K, but the detector's Pfa depends on the covariance.
    pub loading: f64,
    /// Whether S is averaged with its mirror image. That assumes a persymmetric covariance and
    /// steering vector. Without loading it needs 2K ≥ N.
    pub persymmetric: bool,
    /// Its own number of training vectors, which may be under N. By default the study's K.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub training_vectors: Option<usize>,
}

impl CovarianceEstimate {
    /// An estimate with these three fields. It is checked where it is used.
    pub fn new(loading: f64, persymmetric: bool, training_vectors: Option<usize>) -> Self {
        Self {
            loading,
            persymmetric,
            training_vectors,
        }
    }

    /// How it departs from the study's sample covariance, as a legend has it.
    pub fn label(self) -> String {
        let parts = [
            self.is_loaded()
                .then(|| format!("loading {}", self.loading_label())),
            self.persymmetric.then(|| "persymmetric".into()),
            self.training_vectors.map(|k| format!("K = {k}")),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(", ")
    }

    /// Its kind in running text, such as `a loaded and persymmetric estimate of the covariance`.
    pub(crate) fn in_words(self) -> String {
        let kinds = [
            (self.is_loaded(), "loaded"),
            (self.persymmetric, "persymmetric"),
        ];
        let kinds = kinds
            .iter()
            .filter_map(|&(holds, word)| holds.then_some(word));
        match listed(&Vec::from_iter(kinds)).as_str() {
            "" => "the sample covariance".into(),
            kind => format!("a {kind} estimate of the covariance"),
        }
    }

    pub(crate) fn loading_label(self) -> String {
        decimal(self.loading, 6, 1e-3..1e6)
    }

    pub(crate) fn is_loaded(self) -> bool {
        self.loading != 0.0
    }

    /// The number of its training vectors in a study of this `size`.
    pub fn k(self, size: Size) -> usize {
        self.training_vectors.unwrap_or(size.k())
    }

    /// Whether it is just the sample covariance of a study of this `size`.
    pub fn is_sample(self, size: Size) -> bool {
        !self.is_loaded() && !self.persymmetric && self.k(size) == size.k()
    }

    /// What it needs and lacks in a study of this `size`, if anything.
    pub fn obstacle(self, size: Size) -> Option<String> {
        let least = match (self.is_loaded(), self.persymmetric) {
            (true, _) => 1,
            (false, true) => size.dimension().div_ceil(2),
            (false, false) => size.dimension(),
        };
        (self.k(size) < least)
            .then(|| format!("needs loading, or at least {least} training vectors"))
    }

    /// Checks what does not depend on N and K, so that a change of size never spoils a study.
    pub(crate) fn validate(self) -> Result<()> {
        if self.is_loaded() {
            check_number("loading", self.loading, LOADING).map_err(|error| {
                Error::invalid("loading", format!("{error}; 0 means no loading"))
            })?;
        }
        let k = self.training_vectors.unwrap_or(1);
        check_count("training_vectors", k, 1..=MAX_TRAINING_COUNT).map(drop)
    }

    /// Fails unless it is valid, and exists in a study of this `size`.
    pub(crate) fn check(self, size: Size) -> Result<()> {
        self.validate()?;
        self.obstacle(size).map_or(Ok(()), |obstacle| {
            let message = format!("The estimate with {} {obstacle}.", self.label());
            Err(Error::invalid("training_vectors", message))
        })
    }

    /// Forms the estimate from all of `training`, which holds vectors of length `n` end to end, and gives
    /// its Cholesky factor in the lower triangle. Fails if the estimate is singular.
    ///
    /// Known interference is projected out first, by a projection that keeps persymmetry, so `n` may be N − q.
    pub(crate) fn factor(self, n: usize, training: &[Complex64]) -> Result<DMatrix<Complex64>> {
        let mut matrix = scatter(n, training);
        if self.persymmetric {
            for (here, there) in mirror_pairs(n) {
                matrix[here] = (matrix[here] + matrix[there]) / 2.0;
                matrix[there] = matrix[here];
            }
        }
        let load = self.loading * matrix.trace().re / n as f64;
        (0..n).for_each(|i| matrix[(i, i)].re += load);
        factor_of(matrix)
    }

    /// Turns the S of each SIMD lane into the estimate. S is the lower triangle of the first `n` rows of `matrix`.
    #[inline(always)]
    pub(crate) fn form<P: Precision>(self, format: P, matrix: &mut [Lanes<P>], n: usize) {
        if self.persymmetric {
            let half = format.real(0.5);
            for ((i, j), (k, l)) in mirror_pairs(n) {
                let mean = scaled::<P>(sum::<P>(matrix[i * n + j], matrix[k * n + l]), half);
                (matrix[i * n + j], matrix[k * n + l]) = (mean, mean);
            }
        }
        let mut trace = format.real(0.0);
        for i in 0..n {
            trace += matrix[i * n + i].re;
        }
        let load = trace * format.real(self.loading / n as f64);
        for i in 0..n {
            let Complex { re, im } = matrix[i * n + i];
            matrix[i * n + i] = Complex::new(re + load, im);
        }
    }
}

/// The places of a lower triangle that are mirror images in the antidiagonal, each pair once. A Hermitian
/// matrix is persymmetric if both places of each pair hold the same number.
#[inline(always)]
fn mirror_pairs(n: usize) -> impl Iterator<Item = ((usize, usize), (usize, usize))> {
    (0..n / 2).flat_map(move |j| (j..n - 1 - j).map(move |i| ((i, j), (n - 1 - j, n - 1 - i))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factor_is_that_of_the_definition() {
        for (n, k) in [(2, 1), (5, 3), (6, 2), (7, 20)] {
            let sample = |i: usize| {
                Complex64::new(((i * i + 1) as f64).sin(), ((3 * i * i + i) as f64).cos())
            };
            let training = DMatrix::from_iterator(n, k, (0..n * k).map(sample));
            let exchange =
                DMatrix::from_fn(n, n, |i, j| Complex64::from(f64::from(i + j + 1 == n)));
            let sum = &training * training.adjoint();
            let mirrored = (&sum + &exchange * sum.conjugate() * &exchange).unscale(2.0);
            for (persymmetric, matrix) in [(false, sum), (true, mirrored)] {
                let expected =
                    &matrix + DMatrix::identity(n, n) * matrix.trace().scale(0.2 / n as f64);
                let estimate = CovarianceEstimate::new(0.2, persymmetric, None);
                let root = estimate
                    .factor(n, training.as_slice())
                    .unwrap()
                    .lower_triangle();
                assert!(
                    (&root * root.adjoint() - expected).norm() < 1e-12,
                    "{n}, {k}"
                );
            }
        }
    }
}

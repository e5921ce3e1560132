//! The dimensions of a detection problem.

use crate::limits::{MAX_TRAINING_COUNT, VECTOR_LENGTH, check_count};
use crate::{Error, Result};

/// The vector length N and the number of training vectors K.
///
/// ```
/// let size = cfar_plane_core::Size::new(16, 32)?;
/// assert_eq!(size.dof(), 17);
/// assert!(cfar_plane_core::Size::new(16, 15).is_err());
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    n: usize,
    k: usize,
}

impl Size {
    /// Requires 2 ≤ N ≤ 256 and N ≤ K ≤ 4096.
    pub fn new(n: usize, k: usize) -> Result<Self> {
        check_count("n", n, VECTOR_LENGTH)?;
        if k < n {
            let message = format!(
                "k must be at least n = {n}, but is {k}: with fewer training vectors the sample covariance has no inverse"
            );
            return Err(Error::invalid("k", message));
        }
        check_count("k", k, n..=MAX_TRAINING_COUNT)?;
        Ok(Self { n, k })
    }

    /// The vector length N.
    pub fn n(self) -> usize {
        self.n
    }

    /// The number of training vectors K.
    pub fn k(self) -> usize {
        self.k
    }

    /// The complex degrees of freedom L = K − N + 1.
    pub fn dof(self) -> usize {
        self.k - self.n + 1
    }

    /// The shift of a curve at the place `x` of a search: even steps near 0, in the scale of t̃, and growing ones far out.
    pub(crate) fn shift_at(self, x: f64) -> f64 {
        x.sinh() / self.dof() as f64
    }

    /// The constant threshold on t̃ that has this Pfa: Kelly's, Pfa^(−1/L) − 1.
    pub(crate) fn flat_threshold(self, pfa: f64) -> f64 {
        (-pfa.ln() / self.dof() as f64).exp_m1()
    }
}

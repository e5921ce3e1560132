//! The dimensions of a detection problem.

use crate::law::ln_null_tail;
use crate::limits::{MAX_TRAINING_COUNT, VECTOR_LENGTH, check_count};
use crate::numeric::root::falling_root;
use crate::{Error, Result};

/// The vector length N, the number of training vectors K, and the ranks p and q of the subspaces in which
/// the target and any known interference lie.
///
/// ```
/// use cfar_plane_core::Size;
///
/// assert_eq!(Size::new(16, 32)?.dof(), 17);
/// assert!(Size::new(16, 15).is_err());
/// assert_eq!(Size::with_ranks(16, 15, 2, 3)?.dof(), 3);
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    n: usize,
    k: usize,
    signal_rank: usize,
    interference_rank: usize,
}

impl Size {
    /// One steering vector and no known interference: p = 1 and q = 0. Requires 2 ≤ N ≤ 256 and N ≤ K ≤ 4096.
    pub fn new(n: usize, k: usize) -> Result<Self> {
        Self::with_ranks(n, k, 1, 0)
    }

    /// A target in a subspace of `signal_rank` p, beside interference of any strength in one of `interference_rank` q.
    ///
    /// # Errors
    /// Unless 2 ≤ N ≤ 256, p ≥ 1, p + q < N and N − q ≤ K ≤ 4096.
    pub fn with_ranks(
        n: usize,
        k: usize,
        signal_rank: usize,
        interference_rank: usize,
    ) -> Result<Self> {
        check_count("n", n, VECTOR_LENGTH)?;
        if signal_rank == 0 {
            let message = "signal_rank must be at least 1, which is a single steering vector";
            return Err(Error::invalid("signal_rank", message));
        }
        if signal_rank.saturating_add(interference_rank) >= n {
            let field = match signal_rank {
                1 => "interference_rank",
                _ => "signal_rank",
            };
            let message = format!(
                "signal_rank + interference_rank must be less than n = {n}, but is {signal_rank} + {interference_rank}: β needs a dimension outside both subspaces"
            );
            return Err(Error::invalid(field, message));
        }
        let least = n - interference_rank;
        if k < least {
            let name = if least == n {
                "the vector length"
            } else {
                "the vector length less the interference rank"
            };
            let message = format!(
                "k must be at least {least}, {name}, but is {k}: with fewer training vectors the sample covariance has no inverse"
            );
            return Err(Error::invalid("k", message));
        }
        check_count("k", k, least..=MAX_TRAINING_COUNT)?;
        Ok(Self {
            n,
            k,
            signal_rank,
            interference_rank,
        })
    }

    /// The same problem with another number of training vectors.
    ///
    /// # Errors
    /// As [`Size::with_ranks`].
    pub fn with_k(self, k: usize) -> Result<Self> {
        Self::with_ranks(self.n, k, self.signal_rank, self.interference_rank)
    }

    /// The vector length N.
    pub fn n(self) -> usize {
        self.n
    }

    /// The number of training vectors K.
    pub fn k(self) -> usize {
        self.k
    }

    /// The rank p of the subspace in which the target lies.
    pub fn signal_rank(self) -> usize {
        self.signal_rank
    }

    /// The rank q of the known interference.
    pub fn interference_rank(self) -> usize {
        self.interference_rank
    }

    /// Whether p > 1 or q > 0.
    pub(crate) fn has_subspaces(self) -> bool {
        (self.signal_rank, self.interference_rank) != (1, 0)
    }

    /// The complex degrees of freedom L = K − N + q + 1.
    pub fn dof(self) -> usize {
        self.k - self.dimension() + 1
    }

    /// N − q: the length of a vector once the interference is projected out.
    pub(crate) fn dimension(self) -> usize {
        self.n - self.interference_rank
    }

    /// L + p and N − p − q: the shapes of the beta law that β has without a target.
    pub(crate) fn loss_shapes(self) -> (usize, usize) {
        (
            self.dof() + self.signal_rank,
            self.dimension() - self.signal_rank,
        )
    }

    /// The shift of a curve at the place `x` of a search: even steps near 0, in the scale of t̃, and growing ones far out.
    pub(crate) fn shift_at(self, x: f64) -> f64 {
        x.sinh() / self.dof() as f64
    }

    /// The constant threshold on t̃ that has this Pfa: Kelly's. At p = 1 it is Pfa^(−1/L) − 1.
    pub(crate) fn flat_threshold(self, pfa: f64) -> f64 {
        let at_rank_one = (-pfa.ln() / self.dof() as f64).exp_m1();
        if self.signal_rank == 1 || at_rank_one <= 0.0 {
            return at_rank_one;
        }
        let excess = |x: f64| Ok(ln_null_tail(self, x.exp()) - pfa.ln());
        match falling_root(at_rank_one.ln(), 0.5, 50.0, 1e-13, excess) {
            Ok(Some(x)) => x.exp(),
            _ => f64::INFINITY,
        }
    }
}

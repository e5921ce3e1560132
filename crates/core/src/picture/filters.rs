//! The signal subspaces that a kernel tests.

use num_complex::Complex64;

use crate::Size;
use crate::subspace::{Projection, Vector, orthonormal};

/// A filter is blind if the projection leaves less than this share of a signal vector's length.
const BLIND: f64 = 1e-6;

/// The signal subspaces of some filters, with the interference projected out.
pub(super) struct Filters {
    pub n: usize,
    pub rank: usize,
    /// The conjugates of each filter's `rank` vectors, end to end. Those of a blind filter are zero.
    pub vectors: Vec<Complex64>,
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

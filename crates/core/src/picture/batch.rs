//! The features of many independent cells, each with training vectors of its own.

use num_complex::Complex64;

use super::filters::Filters;
use super::kernel::{Kernel, Quad, UNTESTED, WIDTH};
use crate::numeric::wide::with_simd;
use crate::subspace::{Projection, Vector};
use crate::trials::CovarianceEstimate;
use crate::{Error, Features, Result, Size};

impl Features {
    /// [`Features::from_subspaces`] for M cells and F filters, with the filter running fastest. It is several
    /// times as fast, and factors each cell's estimate of the covariance once for all filters.
    ///
    /// Every list holds vectors of length N end to end: `cells` M of them, `training` K for each cell, `signals` p
    /// for each filter, and `interference` q. N, p and q are those of `size`, and K is [`CovarianceEstimate::k`].
    /// A cell has `None` if its estimate is singular, or one of its samples is not finite.
    ///
    /// # Errors
    /// On lists of other lengths, too few training vectors for the estimate, and a filter whose vectors
    /// are zero, not finite, or linearly dependent together with the interference.
    ///
    /// ```
    /// use cfar_plane_core::{Features, Size};
    /// use num_complex::Complex64;
    ///
    /// let real = |values: &[f64]| values.iter().map(Complex64::from).collect::<Vec<_>>();
    /// // The first cell's S is the identity, and the second's is singular.
    /// let (cells, training) = (real(&[2., 1., 2., 1.]), real(&[1., 0., 0., 1., 1., 0., 1., 0.]));
    /// let features = Features::batch(Size::new(2, 2)?, &cells, &training, &real(&[1., 0.]), &[], Default::default())?;
    /// assert_eq!(features, [Some(Features { beta: 0.5, t: 2.0 }), None]);
    /// # Ok::<(), cfar_plane_core::Error>(())
    /// ```
    pub fn batch(
        size: Size,
        cells: &[Complex64],
        training: &[Complex64],
        signals: &[Complex64],
        interference: &[Complex64],
        estimate: CovarianceEstimate,
    ) -> Result<Vec<Option<Self>>> {
        estimate.check(size)?;
        let (n, k, count) = (size.n(), estimate.k(size), cells.len() / size.n());
        let (p, q) = (size.signal_rank(), size.interference_rank());
        if cells.len() != count * n
            || Some(training.len()) != cells.len().checked_mul(k)
            || signals.is_empty()
            || !signals.len().is_multiple_of(p * n)
            || interference.len() != q * n
        {
            let message = format!(
                "every vector must have the length {n}, with {k} training vectors for each cell, \
                 {p} for each filter's signal and {q} for the interference"
            );
            return Err(Error::invalid("", message));
        }
        let vectors =
            |list: &[Complex64]| Vec::from_iter(list.chunks(n).map(Vector::from_column_slice));
        let projection = Projection::new(&vectors(&signals[..p * n]), &vectors(interference));
        let both = projection.map(|it| (Filters::new(size, signals, &it), it));
        let Some((filters, projection)) = both.ok().filter(|(filters, _)| !filters.has_blind)
        else {
            let message = match size.has_subspaces() {
                true => {
                    "the vectors of the signal and of the interference must be finite and linearly independent"
                }
                false => "a steering vector is zero or not finite",
            };
            return Err(Error::invalid("", message));
        };

        let mut features = vec![UNTESTED; count * filters.count()];
        let mut projected: [[Vec<Complex64>; WIDTH]; 2] = Default::default();
        with_simd!(simd => {
            let mut kernel = Kernel::new(Quad(simd), &filters, None, estimate, &mut features);
            for first in (0..count).step_by(WIDTH) {
                let places = std::array::from_fn(|lane| (first + lane).min(count - 1));
                let mut lists = [(cells, n), (training, k * n)]
                    .map(|(list, length)| places.map(|place| &list[place * length..][..length]));
                if q > 0 {
                    for (list, kept) in lists.as_flattened_mut().iter_mut().zip(projected.as_flattened_mut()) {
                        list.clone_into(kept);
                        projection.apply(kept);
                        *list = kept;
                    }
                }
                kernel.upcoming = training.chunks(WIDTH * k * n).nth(first / WIDTH + 1).unwrap_or_default();
                kernel.test_apart(lists[0], lists[1], places);
            }
        });
        let tested = |it: Self| (it != UNTESTED).then_some(it);
        Ok(features.into_iter().map(tested).collect())
    }
}

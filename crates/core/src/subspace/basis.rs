//! Bases of the subspaces, and the projection that removes the interference.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::Subspaces;
use crate::numeric::sort_by_value;
use crate::{Error, Result, Size};

pub(crate) type Vector = DVector<Complex64>;

/// A vector that has less than this share of its length outside the span of some others depends on them.
const DEPENDENT: f64 = 1e-6;

/// Where a filter looks. Sample `i` of a vector is pulse `i / elements` of element `i % elements`.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    pub pulses: usize,
    pub elements: usize,
    pub doppler: f64,
    pub spatial_frequency: f64,
}

impl Look {
    /// The steering vector, of unit samples, this far from the nominal Doppler frequency.
    pub fn steering(self, doppler_offset: f64) -> Vector {
        let doppler = self.doppler + doppler_offset;
        Vector::from_fn(self.pulses * self.elements, |i, _| {
            let (pulse, element) = ((i / self.elements) as f64, (i % self.elements) as f64);
            Complex64::cis(TAU * (pulse * doppler + element * self.spatial_frequency))
        })
    }

    /// The same look, with the axis along which the subspaces lie as its pulses.
    fn along_subspaces(self) -> Self {
        match self.pulses {
            1 => Self {
                pulses: self.elements,
                elements: 1,
                doppler: self.spatial_frequency,
                spatial_frequency: 0.0,
            },
            _ => self,
        }
    }

    /// Sentences, each after a space, on where these subspaces lie. There are none at p = 1 and q = 0.
    pub fn describe(self, size: Size, subspaces: &Subspaces) -> String {
        let axis = self.along_subspaces();
        subspaces.in_words(size, axis.doppler, axis.pulses)
    }
}

/// The subspaces of one look.
#[derive(Clone)]
pub(crate) struct Bases {
    /// The p vectors that span the signal, before the projection. The first serves as the matched target.
    pub signal: Vec<Vector>,
    pub projection: Projection,
    /// The interference that the projection leaves in the cell under test, at its INR.
    pub leaking: Vec<Vector>,
}

impl Bases {
    /// An error names its field from `subspaces` on.
    pub fn new(size: Size, subspaces: &Subspaces, look: Look) -> Result<Self> {
        let axis = look.along_subspaces();
        let checked = (subspaces.validate()).and_then(|()| subspaces.check_fit(size, axis.pulses));
        checked.map_err(|error| error.within("subspaces"))?;
        let signal = match (&subspaces.tone_offset_bins[..], size.signal_rank()) {
            ([], 1) => vec![look.steering(0.0)],
            ([], rank) => slepians(axis, subspaces.band(size), rank),
            (tones, _) => {
                let tone = |bins: &f64| axis.steering(bins / axis.pulses as f64);
                tones.iter().map(tone).collect()
            }
        };
        // With its phase 0 in the middle, a tone is its own reversed conjugate.
        let centred = |&doppler: &f64| {
            let span = (axis.pulses - 1) as f64 * doppler
                + (axis.elements - 1) as f64 * axis.spatial_frequency;
            Look { doppler, ..axis }.steering(0.0) * Complex64::cis(-PI * span)
        };
        let dopplers = subspaces.interference(size, axis.doppler, axis.pulses);
        let tones: Vec<Vector> = dopplers.iter().map(centred).collect();
        let (removed, leaking) = match subspaces.projected {
            true => (&tones[..], &[][..]),
            false => (&[][..], &tones[..]),
        };
        let amplitude = 10f64.powf(subspaces.inr_db / 20.0);
        Ok(Self {
            projection: Projection::new(&signal, removed)
                .map_err(|error| error.within("subspaces"))?,
            leaking: leaking.iter().map(|tone| tone.scale(amplitude)).collect(),
            signal,
        })
    }
}

/// The `count` sequences of pulses that have the most energy in a band about the look, `bins` wide.
///
/// They are the leading eigenvectors of a tridiagonal matrix that commutes with the band's own, and whose
/// eigenvalues lie well apart (Slepian, 1978).
fn slepians(look: Look, bins: f64, count: usize) -> Vec<Vector> {
    let length = look.pulses as f64;
    let entry = |row: usize, column: usize| match (row.abs_diff(column), row.max(column) as f64) {
        (0, i) => (0.5 * (length - 1.0) - i).powi(2) * (PI * bins / length).cos(),
        (1, i) => 0.5 * i * (length - i),
        _ => 0.0,
    };
    let eigen = DMatrix::from_fn(look.pulses, look.pulses, entry).symmetric_eigen();
    let mut order: Vec<usize> = (0..look.pulses).collect();
    sort_by_value(&mut order, |&index| -eigen.eigenvalues[index]);
    let steering = look.steering(0.0);
    let tapered = |&index: &usize| {
        steering.map_with_location(|i, _, sample| {
            sample * eigen.eigenvectors[(i / look.elements, index)]
        })
    };
    order[..count].iter().map(tapered).collect()
}

/// Takes a vector to its N − q coordinates in the orthogonal complement of the interference.
///
/// If each vector of the interference is its own reversed conjugate, a persymmetric covariance stays persymmetric.
#[derive(Clone)]
pub(crate) struct Projection {
    /// An orthonormal basis of the complement. Empty if there is no interference.
    axes: Vec<Vector>,
}

impl Projection {
    /// Fails unless the vectors of `signal` and `interference` are all linearly independent.
    pub fn new(signal: &[Vector], interference: &[Vector]) -> Result<Self> {
        let (n, q) = (signal[0].len(), interference.len());
        let mut found = orthonormal(interference.iter().chain(signal).cloned());
        if found.len() < q + signal.len() {
            let message = "the vectors of the signal and of the interference are linearly dependent, or nearly so: move the tones apart";
            return Err(Error::invalid("", message));
        }
        if q == 0 {
            return Ok(Self { axes: Vec::new() });
        }
        // Vectors that are their own reversed conjugates have real inner products, and Gram–Schmidt keeps them so.
        found.truncate(q);
        let mut left: Vec<Vector> = (0..n).map(|index| symmetric_axis(n, index)).collect();
        for step in 0..n {
            if step >= q {
                sort_by_value(&mut left, Vector::norm_squared);
                found.extend(left.pop().map(|longest| longest.normalize()));
            }
            for vector in &mut left {
                remove(vector, &found[step]);
            }
        }
        let mut axes = vec![Vector::zeros(n); n - q];
        for (index, vector) in found[q..].iter().enumerate() {
            for (axis, weight) in axes.iter_mut().zip(&symmetric_axis(n - q, index)) {
                axis.axpy(weight.conj(), vector, Complex64::ONE);
            }
        }
        Ok(Self { axes })
    }

    /// The length that it leaves of `n`. That is all of it, whatever q is, if the interference is not projected out.
    pub fn dimension(&self, n: usize) -> usize {
        if self.axes.is_empty() {
            n
        } else {
            self.axes.len()
        }
    }

    pub fn of(&self, vector: &Vector) -> Vector {
        let mut samples = vector.as_slice().to_vec();
        self.apply(&mut samples);
        Vector::from_vec(samples)
    }

    /// Projects vectors that lie end to end.
    pub fn apply(&self, vectors: &mut Vec<Complex64>) {
        let Some(first) = self.axes.first() else {
            return;
        };
        let mut projected = Vec::with_capacity(vectors.len());
        for vector in vectors.chunks_exact(first.len()) {
            projected.extend(self.axes.iter().map(|axis| -> Complex64 {
                axis.as_slice()
                    .iter()
                    .zip(vector)
                    .map(|(a, x)| a.conj() * x)
                    .sum()
            }));
        }
        *vectors = projected;
    }

    /// The covariance of the projected vectors.
    pub fn of_covariance(&self, mut covariance: DMatrix<Complex64>) -> DMatrix<Complex64> {
        for _ in 0..if self.axes.is_empty() { 0 } else { 2 } {
            let (mut columns, count) = (covariance.as_slice().to_vec(), covariance.ncols());
            self.apply(&mut columns);
            covariance = DMatrix::from_vec(self.axes.len(), count, columns).adjoint();
        }
        covariance
    }
}

/// One of `n` orthonormal vectors that are their own reversed conjugates.
fn symmetric_axis(n: usize, index: usize) -> Vector {
    let (mut axis, mirror) = (Vector::zeros(n), n - 1 - index);
    let entry = match index.cmp(&mirror) {
        std::cmp::Ordering::Less => Complex64::new(FRAC_1_SQRT_2, 0.0),
        std::cmp::Ordering::Equal => Complex64::ONE,
        std::cmp::Ordering::Greater => Complex64::new(0.0, FRAC_1_SQRT_2),
    };
    (axis[index], axis[mirror]) = (entry, entry.conj());
    axis
}

/// Takes from `vector` its part along `unit`, and gives that coordinate.
pub(crate) fn remove(vector: &mut Vector, unit: &Vector) -> Complex64 {
    let along = unit.dotc(vector);
    vector.axpy(-along, unit, Complex64::ONE);
    along
}

/// Gram–Schmidt, twice over for accuracy. A vector that depends on those before it is left out.
pub(crate) fn orthonormal(vectors: impl IntoIterator<Item = Vector>) -> Vec<Vector> {
    let mut found: Vec<Vector> = Vec::new();
    for mut vector in vectors {
        let length = vector.norm();
        for unit in found.iter().chain(&found) {
            remove(&mut vector, unit);
        }
        if vector.norm() > DEPENDENT * length {
            found.push(vector.normalize());
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    const LOOK: Look = Look {
        pulses: 9,
        elements: 1,
        doppler: 0.08,
        spatial_frequency: 0.0,
    };

    #[test]
    fn slepian_vectors_have_the_most_energy_in_their_band() {
        // The eigenvalues of the band's sinc matrix, from SciPy's `dpss(9, 1.5, 3, return_ratios=True)`.
        for (vector, expected) in
            slepians(LOOK, 3.0, 3)
                .iter()
                .zip([0.999_223_8, 0.973_313_4, 0.741_893_4])
        {
            let power = |step: u32| {
                LOOK.steering(((f64::from(step) + 0.5) / 2000.0 - 0.5) / 3.0)
                    .dotc(vector)
                    .norm_sqr()
            };
            let in_band = (0..2000).map(power).sum::<f64>() / 6000.0;
            assert!((in_band - expected).abs() < 1e-6, "{in_band}");
        }
    }

    #[test]
    fn the_projection_keeps_white_noise_white_and_tones_symmetric() -> Result<()> {
        for q in [1, 2, 6] {
            let size = Size::with_ranks(9, 9, 2, q)?;
            let projection = Bases::new(size, &Subspaces::default(), LOOK)?.projection;
            let noise = projection.of_covariance(DMatrix::identity(9, 9));
            assert!((noise - DMatrix::identity(9 - q, 9 - q)).norm() < 1e-12);
            assert!(projection.of(&LOOK.steering(2.0 / 9.0)).norm() < 1e-12);
            let tone = projection.of(&(LOOK.steering(0.0) * Complex64::cis(-PI * 8.0 * 0.08)));
            let mut pairs = tone.iter().zip(tone.iter().rev());
            assert!(pairs.all(|(a, b)| (a - b.conj()).norm() < 1e-12));
        }
        Ok(())
    }
}

//! Pd over a whole grid of SNR and mismatch: the mesa plot.
//!
//! Pd = Σ_β P(β | μ) · P(t̃ > f | β, a), where μ and a are the target's energy across and along the
//! steering vector. Each factor depends on one energy only and is smooth on its [`Scale`]. So Pd is
//! computed on a small lattice of the two energies and interpolated to the points asked for.

use serde::{Deserialize, Serialize};

use super::{Grade, Rule, Scale};
use crate::law::Threshold;
use crate::limits::check_length;
use crate::numeric::dot;
use crate::{Boundary, Result, Size, Target};

/// The spacing of the lattice on the [`Scale`], and the lattice points that each interpolation uses per axis.
const SPACING: f64 = 0.42;
const STENCIL: usize = 8;
const MAX_SIDE: usize = 1000;

/// Pd at every pair of an SNR and a mismatch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct PdGrid {
    /// The SNR of each column, in dB.
    pub snr_db: Vec<f64>,
    /// The cos²θ of each row.
    pub cos2: Vec<f64>,
    /// The rows end to end: `pd[row * snr_db.len() + column]`.
    pub pd: Vec<f64>,
}

impl Boundary {
    /// Pd at every pair, to 1e-4 absolute.
    pub fn pd_grid(&self, size: Size, snr_db: &[f64], cos2: &[f64]) -> Result<PdGrid> {
        check_length("snr_db", snr_db.len(), 1..=MAX_SIDE)?;
        check_length("cos2", cos2.len(), 1..=MAX_SIDE)?;
        let targets = Target::grid(snr_db, cos2)?;
        let scale = Scale::new(size);
        let along = Axis::new(scale, targets.iter().map(|target| target.along()));
        let across = Axis::new(scale, targets.iter().map(|target| target.across()));
        let rule = Rule::new(
            size,
            self,
            &[Target::from_energies(along.most(), across.most())],
            Grade::PLOT,
        )?;
        let masses: Vec<_> = across
            .energies
            .iter()
            .map(|energy| energy.map(|energy| rule.masses(energy)))
            .collect();
        let tails = tails(&rule, &along.energies);

        let columns = along.energies.len();
        let mut lattice = vec![f64::NAN; columns * masses.len()];
        let mut pd = Vec::with_capacity(targets.len());
        for (horizontal, vertical) in along.stencils.iter().zip(&across.stencils) {
            let mut sum = 0.0;
            for (row, row_weight) in vertical.terms() {
                let Some((first, masses)) = &masses[row] else {
                    continue;
                };
                let mut row_sum = 0.0;
                for (column, weight) in horizontal.terms() {
                    let value = &mut lattice[row * columns + column];
                    if value.is_nan() {
                        *value = dot(masses, &tails[column][*first..][..masses.len()]);
                    }
                    row_sum += weight * *value;
                }
                sum += row_weight * row_sum;
            }
            pd.push(sum.clamp(0.0, 1.0));
        }
        Ok(PdGrid {
            snr_db: snr_db.to_vec(),
            cos2: cos2.to_vec(),
            pd,
        })
    }
}

/// For each energy in use, the conditional tail at every node.
fn tails(rule: &Rule, energies: &[Option<f64>]) -> Vec<Vec<f64>> {
    let mut tails = vec![Vec::new(); energies.len()];
    let mut threshold = Threshold::new(rule.size);
    for node in &rule.nodes {
        threshold.set(node.f);
        let mut tail = 0.0;
        for (tails, energy) in tails.iter_mut().zip(energies) {
            let Some(energy) = energy else { continue };
            // The tail rises with the energy, so once it has reached 1 it stays there.
            if tail < 1.0 - 1e-9 {
                tail = threshold.probability(energy * node.place.beta);
            }
            tails.push(tail);
        }
    }
    tails
}

/// One axis of the lattice.
struct Axis {
    /// The energy at each lattice point, if some target uses it.
    energies: Vec<Option<f64>>,
    /// One for each target.
    stencils: Vec<Stencil>,
}

impl Axis {
    fn new(scale: Scale, energies: impl Iterator<Item = f64>) -> Self {
        let stencils: Vec<Stencil> = energies
            .map(|energy| Stencil::new(scale.of_energy(energy) / SPACING))
            .collect();
        let mut energies = Vec::new();
        for (index, _) in stencils.iter().flat_map(Stencil::terms) {
            if energies.len() <= index {
                energies.resize(index + 1, None);
            }
            energies[index].get_or_insert_with(|| scale.energy(index as f64 * SPACING));
        }
        Self { energies, stencils }
    }

    fn most(&self) -> f64 {
        self.energies.last().copied().flatten().unwrap_or(0.0)
    }
}

/// The weights of Lagrange interpolation on consecutive lattice points.
struct Stencil {
    first: isize,
    weights: [f64; STENCIL],
}

impl Stencil {
    fn new(position: f64) -> Self {
        /// Π (i − j) over j ≠ i.
        const DENOMINATORS: [f64; STENCIL] =
            [-5040.0, 720.0, -240.0, 144.0, -144.0, 240.0, -720.0, 5040.0];
        let first = position as isize + 1 - STENCIL as isize / 2;
        let x = position - first as f64;
        let mut weights = DENOMINATORS.map(f64::recip);
        let (mut before, mut after) = (1.0, 1.0);
        for i in 0..STENCIL {
            let mirror = STENCIL - 1 - i;
            weights[i] *= before;
            weights[mirror] *= after;
            before *= x - i as f64;
            after *= x - mirror as f64;
        }
        Self { first, weights }
    }

    /// The lattice points and their weights. Pd is even in the amplitude, so the lattice reflects at 0.
    fn terms(&self) -> impl Iterator<Item = (usize, f64)> {
        (self.first..)
            .map(isize::unsigned_abs)
            .zip(self.weights)
            .filter(|&(_, weight)| weight != 0.0)
    }
}

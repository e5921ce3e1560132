//! Pd over a whole grid of SNR and mismatch: the mesa plot.
//!
//! Pd = Σ_β P(β | μ) · P(t̃ > f | β, a), where μ and a are the target's energy across and along the
//! steering vector. Each factor depends on one energy only and is smooth on its [`Scale`]. So Pd is
//! computed on a small lattice of the two energies and interpolated to the points asked for.

use serde::{Deserialize, Serialize};

use super::{Grade, Rule, Scale};
use crate::law::Threshold;
use crate::numeric::dot;
use crate::{Boundary, Result, Size, Target};

/// The spacing of the lattice on the [`Scale`], and the lattice points that each interpolation uses per axis.
const SPACING: f64 = 0.42;
const STENCIL: usize = 8;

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
        let targets = Target::grid(snr_db, cos2)?;
        let scale = Scale::new(size);
        let along = Axis::new(scale, targets.iter().map(|target| target.along()));
        let across = Axis::new(scale, targets.iter().map(|target| target.across()));
        let strongest = Target::from_energies(along.most(), across.most());
        let rule = Rule::new(size, self, &[strongest], Grade::PLOT)?;
        let lattice = lattice(&rule, &along, &across);
        let interpolate = |(horizontal, vertical): (&Stencil, &Stencil)| {
            let mut columns = [0.0; STENCIL];
            for (row, weight) in lattice[vertical.first..].iter().zip(vertical.weights) {
                for (sum, pd) in columns.iter_mut().zip(&row[horizontal.first..][..STENCIL]) {
                    *sum += weight * pd;
                }
            }
            dot(&columns, &horizontal.weights).clamp(0.0, 1.0)
        };
        let pd = along
            .stencils
            .iter()
            .zip(&across.stencils)
            .map(interpolate)
            .collect();
        Ok(PdGrid {
            snr_db: snr_db.to_vec(),
            cos2: cos2.to_vec(),
            pd,
        })
    }
}

/// Pd on the lattice, one row for each energy across. Only what some stencil reads is computed.
fn lattice(rule: &Rule, along: &Axis, across: &Axis) -> Vec<Vec<f64>> {
    let width = along.energies.len();
    let mut by_energy = vec![vec![0.0; rule.nodes.len()]; width];
    let mut threshold = Threshold::within(rule.size, rule.negligible);
    let (mut noncentralities, mut tails) = (Vec::new(), Vec::new());
    for (index, node) in rule.nodes.iter().enumerate() {
        noncentralities.clear();
        noncentralities.extend(along.energies.iter().map(|energy| energy * node.place.beta));
        threshold.set(node.f);
        threshold.tails(&noncentralities, &mut tails);
        for (by_node, tail) in by_energy.iter_mut().zip(&tails) {
            by_node[index] = tail.probability;
        }
    }
    let mut read = vec![(width, 0); across.energies.len()];
    for (horizontal, vertical) in along.stencils.iter().zip(&across.stencils) {
        for (from, to) in &mut read[vertical.first..][..STENCIL] {
            (*from, *to) = (
                horizontal.first.min(*from),
                (horizontal.first + STENCIL).max(*to),
            );
        }
    }
    let row = |(&energy, (from, to)): (&f64, (usize, usize))| {
        let mut row = vec![0.0; width];
        if from < to {
            let (first, masses) = rule.masses(energy);
            for column in from..to {
                row[column] = dot(&masses, &by_energy[column][first..][..masses.len()]);
            }
        }
        row
    };
    across.energies.iter().zip(read).map(row).collect()
}

/// One axis of the lattice. Pd is even in the amplitude, so the axis may run on past 0.
struct Axis {
    /// The energy at each lattice point.
    energies: Vec<f64>,
    /// One for each target.
    stencils: Vec<Stencil>,
}

impl Axis {
    fn new(scale: Scale, energies: impl Iterator<Item = f64>) -> Self {
        /// The lattice points that a stencil has before the interval that it serves.
        const BEFORE: f64 = (STENCIL / 2 - 1) as f64;
        let positions: Vec<f64> = energies
            .map(|energy| scale.of_energy(energy) / SPACING)
            .collect();
        let start = positions
            .iter()
            .copied()
            .fold(f64::INFINITY, f64::min)
            .floor();
        let stencil = |position: f64| {
            let first = (position - start) as usize;
            Stencil::new(first, position - start - first as f64 + BEFORE)
        };
        let stencils: Vec<Stencil> = positions.into_iter().map(stencil).collect();
        let count = stencils
            .iter()
            .map(|stencil| stencil.first + STENCIL)
            .max()
            .unwrap_or(0);
        let energies = (0..count)
            .map(|index| scale.energy((start - BEFORE + index as f64) * SPACING))
            .collect();
        Self { energies, stencils }
    }

    fn most(&self) -> f64 {
        self.energies.last().copied().unwrap_or(0.0)
    }
}

/// The weights of Lagrange interpolation on consecutive lattice points.
struct Stencil {
    first: usize,
    weights: [f64; STENCIL],
}

impl Stencil {
    /// The stencil for the place `x` lattice steps after the point `first`.
    fn new(first: usize, x: f64) -> Self {
        /// Π (i − j) over j ≠ i.
        const DENOMINATORS: [f64; STENCIL] =
            [-5040.0, 720.0, -240.0, 144.0, -144.0, 240.0, -720.0, 5040.0];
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
}

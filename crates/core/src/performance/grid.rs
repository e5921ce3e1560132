//! Pd over a whole grid of SNR and mismatch: the mesa plot.
//!
//! Pd = Σ_β P(β | μ) · P(t̃ > f | β, a), where μ and a are the target's energy across and along the
//! steering vector. Each factor depends on one energy only and is smooth on its [`Scale`]. So Pd is
//! computed on a small lattice of the two energies and interpolated to the points asked for.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Grade, Quadrature, Scale};
use crate::numeric::wide::{LANES, dot, gather, unrolled, with_simd};
use crate::{Boundary, Result, Size, Target};

/// The spacing of the lattice on the [`Scale`], and the lattice points that each interpolation uses per axis.
const SPACING: f64 = 0.42;
const STENCIL: usize = 8;
/// The lattice points that a stencil has before the interval that it serves.
const BEFORE: usize = STENCIL / 2 - 1;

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

/// Pd at each target, to 1e-4 absolute.
pub(crate) fn interpolated_pd(
    boundary: &Boundary,
    size: Size,
    targets: &[Target],
) -> Result<Vec<f64>> {
    let scale = Scale::new(size);
    let along = Axis::new(scale, targets, Target::along);
    let across = Axis::new(scale, targets, Target::across);
    let strongest = Target::from_energies(along.most(), across.most());
    let rule = Quadrature::new(size, boundary, &[Target::NONE, strongest], Grade::PLOT)?;
    let lattice = lattice(&rule, &along, &across);
    let mut pd = Vec::with_capacity(targets.len());
    with_simd!(simd => for (horizontal, vertical) in along.stencils.iter().zip(&across.stencils) {
        let mut columns = f32x8::splat(simd, 0.0);
        let rows = &lattice[vertical.first..][..STENCIL];
        let weights = vertical.weights(simd).to_array();
        unrolled!(row in ..STENCIL => {
            columns += f32x8::from_slice(simd, &rows[row][horizontal.first..][..STENCIL]) * weights[row];
        });
        let (terms, mut sum) = ((columns * horizontal.weights(simd)).to_array(), 0f32);
        unrolled!(column in ..STENCIL => { sum += terms[column] });
        pd.push(sum.clamp(0.0, 1.0).into());
    });
    Ok(pd)
}

/// Pd on the lattice, one row for each energy across. Only what some stencil reads is computed.
fn lattice(rule: &Quadrature, along: &Axis, across: &Axis) -> Vec<Vec<f32>> {
    let width = along.energies.len();
    let mut by_energy = Vec::with_capacity(width * rule.blocks.len());
    for &energy in &along.energies {
        for block in &rule.blocks {
            let tails = rule.tails_over(block).tails(energy, &block.losses.betas);
            by_energy.push(tails.probability);
        }
    }
    let mut masses = vec![[0.0; LANES]; rule.blocks.len()];
    // For each row, the columns that are read: first by the stencils that start in it, then by all.
    let mut starting = vec![(width, 0); across.energies.len()];
    for (horizontal, vertical) in along.stencils.iter().zip(&across.stencils) {
        let columns = &mut starting[vertical.first];
        *columns = hull(*columns, (horizontal.first, horizontal.first + STENCIL));
    }
    let read = (0..starting.len()).map(|row| {
        let reaching = &starting[row.saturating_sub(STENCIL - 1)..=row];
        reaching.iter().copied().fold((width, 0), hull)
    });
    let row = |(&energy, (from, to)): (&f64, (usize, usize))| {
        let mut row = vec![0.0; width];
        if from < to {
            let mut reached = (masses.len(), 0);
            let condition = Target::from_energies(0.0, energy).into();
            rule.visit_masses(condition, &mut |index, block| {
                masses[index] = block;
                reached = hull(reached, (index, index + 1));
            });
            let masses = masses[reached.0.min(reached.1)..reached.1].as_flattened();
            for column in from..to {
                let tails = by_energy[column * rule.blocks.len() + reached.0..].as_flattened();
                row[column] = dot(masses, &tails[..masses.len()]) as f32;
            }
        }
        row
    };
    across.energies.iter().zip(read).map(row).collect()
}

fn hull(a: (usize, usize), b: (usize, usize)) -> (usize, usize) {
    (a.0.min(b.0), a.1.max(b.1))
}

/// One axis of the lattice. Pd is even in the amplitude, so the axis may run on past 0.
struct Axis {
    /// The energy at each lattice point.
    energies: Vec<f64>,
    /// One for each target.
    stencils: Vec<Stencil>,
}

impl Axis {
    fn new(scale: Scale, targets: &[Target], energy: impl Fn(Target) -> f64) -> Self {
        let mut positions = Vec::with_capacity(targets.len() + LANES);
        with_simd!(simd => for block in targets.chunks(LANES) {
            let energies = gather(simd, block, |&target| energy(target));
            positions.extend_from_slice(&(scale.of_energies(energies) * (1.0 / SPACING)).to_array());
        });
        positions.truncate(targets.len());
        let start = positions
            .iter()
            .map(|&position| position as u32)
            .min()
            .unwrap_or(0);
        let stencil = |position: f64| {
            let interval = position as u32;
            Stencil {
                first: (interval - start) as usize,
                offset: (position - f64::from(interval) - 0.5) as f32,
            }
        };
        let stencils: Vec<Stencil> = positions.into_iter().map(stencil).collect();
        let count = stencils
            .iter()
            .map(|stencil| stencil.first + STENCIL)
            .max()
            .unwrap_or(0);
        let energies = (0..count)
            .map(|index| scale.energy((f64::from(start) - BEFORE as f64 + index as f64) * SPACING))
            .collect();
        Self { energies, stencils }
    }

    fn most(&self) -> f64 {
        self.energies.last().copied().unwrap_or(0.0)
    }
}

/// Lagrange interpolation on consecutive lattice points. Single precision is ample for a plot.
struct Stencil {
    first: usize,
    /// From the middle of the stencil, in lattice steps.
    offset: f32,
}

/// The weights of a stencil as polynomials in its offset: one row for each power, highest first.
const BASIS: [[f32; STENCIL]; STENCIL] = {
    let (mut basis, mut point) = ([[0.0; STENCIL]; STENCIL], 0);
    while point < STENCIL {
        let (mut product, mut other) = ([0.0; STENCIL + 1], 0);
        product[STENCIL - 1] = 1.0;
        while other < STENCIL {
            let (root, mut row) = (other as f64 - BEFORE as f64 - 0.5, 0);
            while other != point && row < STENCIL {
                product[row] =
                    (product[row + 1] - root * product[row]) / (point as f64 - other as f64);
                basis[row][point] = product[row] as f32;
                row += 1;
            }
            other += 1;
        }
        point += 1;
    }
    basis
};

impl Stencil {
    #[inline(always)]
    fn weights<S: Simd>(&self, simd: S) -> f32x8<S> {
        let mut weights = f32x8::load_array(simd, BASIS[0]);
        unrolled!(row in ..(STENCIL - 1) => {
            weights = weights * self.offset + f32x8::load_array_ref(simd, &BASIS[row + 1]);
        });
        weights
    }
}

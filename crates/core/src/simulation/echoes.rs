//! The samples of one dwell of a scene.

use std::f64::consts::TAU;

use nalgebra::DMatrix;
use num_complex::Complex64;
use rand::RngExt;

use super::environment::{Vector, covariance_matrix, from_db};
use super::raw::TextureLaw;
use super::streams::Streams;
use super::{Environment, Fluctuation, Scenario};
use crate::measured::{Extent, Recording, Samples, normal};
use crate::{Along, Error, Result, Scene, Study};

/// The random streams of the targets come after those of the cells.
const TARGET_STREAMS: u64 = 1 << 32;

/// What stays the same from one dwell of a scene to the next.
pub(crate) struct Echoes {
    shape: Extent,
    /// The simulated cells before the first one of the picture.
    margin: usize,
    /// The lower triangular `A` with `C = A A†`, before the clutter edge and from it on.
    factors: [DMatrix<Complex64>; 2],
    edge_cell: usize,
    texture: Option<TextureLaw>,
    /// The cell of each target, and its samples at its mean power.
    targets: Vec<(usize, Vector)>,
    /// The SNR of each, in dB.
    pub snr_db: Vec<f64>,
    fluctuation: Fluctuation,
    seed: u64,
}

impl Echoes {
    /// It has room at each end for `k` training cells.
    pub fn new(study: &Study, along: Along, k: usize) -> Result<Self> {
        let (size, scene, scenario) = (study.size()?, &study.picture, &study.lab.scenario);
        let filter = Environment::as_designed(size, scenario)?.filter_at(scenario.doppler);
        let factor = |rise_db: f64| {
            let cnr_db = scenario.cnr_db + rise_db;
            let raised = Scenario {
                cnr_db,
                ..scenario.clone()
            };
            let cholesky = covariance_matrix(&raised, size.n()).cholesky();
            let singular = || Error::invalid("picture.edge_db", "the covariance is singular");
            cholesky.map(|it| it.unpack()).ok_or_else(singular)
        };
        let (mut targets, mut snr_db) = (Vec::new(), Vec::new());
        let Scene { guard, cells, .. } = *scene;
        let margin = k / 2 + guard;
        for target in &scene.targets {
            let mut look = scenario.look(size);
            match along {
                Along::Doppler => look.doppler = target.frequency,
                Along::Angle => look.spatial_frequency = target.frequency,
            }
            let (gain, _) = filter(
                look.doppler - scenario.doppler,
                look.spatial_frequency - scenario.spatial_frequency,
            );
            let amplitude = from_db(target.input_snr_db).sqrt();
            targets.push((
                margin + target.cell - 1,
                look.steering(0.0).scale(amplitude),
            ));
            snr_db.push(target.input_snr_db + 10.0 * gain.log10());
        }
        let rise_db = scene.edge_cell.map_or(0.0, |_| scene.edge_db);
        Ok(Self {
            shape: Extent {
                pulses: size.n() / scenario.elements,
                cells: cells + k + 2 * guard,
                channels: scenario.elements,
            },
            margin,
            factors: [factor(0.0)?, factor(rise_db)?],
            edge_cell: margin + scene.edge_cell.unwrap_or(1) - 1,
            texture: TextureLaw::of(scenario),
            targets,
            snr_db,
            fluctuation: study.view.fluctuation,
            seed: study.lab.seed,
        })
    }

    /// Each cell and each target has its own random stream, so a change to one leaves the others as they were.
    pub fn dwell(&self, number: usize) -> Result<Recording> {
        let (shape, streams) = (self.shape, Streams::new(self.seed, number));
        let n = shape.pulses * shape.channels;
        let mut values = vec![0.0; 2 * n * shape.cells];
        let mut add = |cell: usize, vector: &Vector, factor: Complex64| {
            for (index, sample) in vector.iter().enumerate() {
                let at = 2 * shape.index(index / shape.channels, cell, index % shape.channels);
                let Complex64 { re, im } = sample * factor;
                values[at] += re;
                values[at + 1] += im;
            }
        };
        for cell in 0..shape.cells {
            let mut random = streams.numbered((cell as u64).wrapping_sub(self.margin as u64));
            let white = Vector::from_fn(n, |_, _| normal(&mut random));
            let amplitude = (self.texture.as_ref()).map_or(1.0, |law| law.amplitude(&mut random));
            let factor = &self.factors[usize::from(cell >= self.edge_cell)];
            add(cell, &(factor * white), amplitude.into());
        }
        for ((cell, samples), stream) in self.targets.iter().zip(TARGET_STREAMS..) {
            let mut random = streams.numbered(stream);
            let phase = Complex64::cis(TAU * random.random::<f64>());
            add(
                *cell,
                samples,
                phase * self.fluctuation.amplitude(&mut random),
            );
        }
        Recording::new(shape, Samples::Double(values))
    }
}

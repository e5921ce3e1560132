//! A simulated recording, for trying the protocol without a file.

use std::f64::consts::TAU;

use num_complex::Complex64;
use rand::SeedableRng;
use rand_distr::{Distribution, Gamma, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Extent, Recording, Samples};

const SHAPE: Extent = Extent {
    pulses: 16_000,
    cells: 80,
    channels: 1,
};
/// The sea's texture is drawn again after this many pulses.
const TEXTURE_PULSES: usize = 250;

/// Clutter with an exponential correlation over pulses, above noise of power 1.
struct Clutter {
    power: f64,
    correlation: f64,
    doppler: f64,
    /// The shape of the gamma texture, if the power varies.
    texture: Option<f64>,
}

const LAND: Clutter = Clutter {
    power: 10.0,
    correlation: 0.8,
    doppler: 0.0,
    texture: None,
};
const SEA: Clutter = Clutter {
    power: 30.0,
    correlation: 0.7,
    doppler: -0.15,
    texture: Some(0.7),
};

impl Recording {
    /// 16000 pulses of 80 cells, always the same. Cells 1 to 40 are homogeneous Gaussian clutter,
    /// where every detector keeps its Pfa. Cells 41 to 80 are spiky K-distributed clutter.
    pub fn synthetic() -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut values = vec![0.0; 2 * SHAPE.pulses * SHAPE.cells];
        for cell in 0..SHAPE.cells {
            let clutter = if cell < SHAPE.cells / 2 { LAND } else { SEA };
            let texture = clutter
                .texture
                .and_then(|shape| Gamma::new(shape, 1.0 / shape).ok());
            let pole = Complex64::from_polar(clutter.correlation, TAU * clutter.doppler);
            let innovation = (1.0 - pole.norm_sqr()).sqrt();
            let (mut speckle, mut power) = (normal(&mut random), clutter.power);
            for pulse in 0..SHAPE.pulses {
                if let Some(texture) = texture.filter(|_| pulse % TEXTURE_PULSES == 0) {
                    power = clutter.power * texture.sample(&mut random);
                }
                speckle = pole * speckle + innovation * normal(&mut random);
                let sample = power.sqrt() * speckle + normal(&mut random);
                let at = 2 * SHAPE.index(pulse, cell, 0);
                (values[at], values[at + 1]) = (sample.re as f32, sample.im as f32);
            }
        }
        Self::new(SHAPE, Samples::Single(values)).expect("the values were made for this shape")
    }
}

/// A circular complex normal number of power 1.
pub(crate) fn normal(random: &mut Xoshiro256PlusPlus) -> Complex64 {
    let mut part = || -> f64 { StandardNormal.sample(random) };
    Complex64::new(part(), part()) * std::f64::consts::FRAC_1_SQRT_2
}

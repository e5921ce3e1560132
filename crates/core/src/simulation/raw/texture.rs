//! The factor √τ by which a texture multiplies each vector.

use fearless_simd::prelude::*;
use rand::RngExt;
use rand_distr::{Gamma, OpenClosed01};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::numeric::exp::{exp_in_range, ln_wide};
use crate::numeric::wide::{LANES, Real, gather};
use crate::simulation::{Scenario, Texture};

/// A weaker vector is raised to this amplitude, so that single precision can square it. Beside any
/// other vector it is below rounding error either way, and its direction stays.
const LEAST_AMPLITUDE: f64 = 1e-12;

/// The law of a vector's power τ, with mean 1: gamma for K clutter, inverse gamma for Student's.
///
/// A gamma variable of shape ν < 1 is one of shape ν + 1 times `u^(1/ν)`, with u uniform. That power
/// is most of the cost in wasm, so it is taken for many draws at once.
pub(in crate::simulation) struct TextureLaw {
    gamma: Gamma<f64>,
    /// 1/ν, if ν < 1.
    exponent: Option<f64>,
    is_inverse: bool,
}

/// Draws of a texture, which start as random numbers and end as amplitudes.
#[derive(Default)]
pub(super) struct Amplitudes {
    pub values: Vec<f64>,
    uniforms: Vec<f64>,
}

impl TextureLaw {
    pub fn of(scenario: &Scenario) -> Option<Self> {
        let (shape, rate, is_inverse) = match scenario.texture {
            Texture::Gaussian => return None,
            Texture::K => (scenario.k_shape, scenario.k_shape, false),
            Texture::StudentT => (scenario.t_dof / 2.0, scenario.t_dof / 2.0 - 1.0, true),
        };
        let is_small = shape < 1.0;
        let gamma = Gamma::new(shape + f64::from(is_small), 1.0 / rate);
        Some(Self {
            gamma: gamma.expect("a valid scenario has a positive shape"),
            exponent: is_small.then_some(1.0 / shape),
            is_inverse,
        })
    }

    /// One draw of √τ.
    pub fn amplitude(&self, generator: &mut Xoshiro256PlusPlus) -> f64 {
        let uniform: f64 = generator.sample(OpenClosed01);
        let power = generator.sample(self.gamma) * uniform.powf(self.exponent.unwrap_or(0.0));
        power.powf(if self.is_inverse { -0.5 } else { 0.5 })
    }

    /// Sets `amplitudes` to `count` rows of √τ, each with one draw from each of `generators`.
    #[inline(always)]
    pub(super) fn draw<S: Simd>(
        &self,
        simd: S,
        generators: &mut [Xoshiro256PlusPlus],
        count: usize,
        amplitudes: &mut Amplitudes,
    ) {
        let Amplitudes { values, uniforms } = amplitudes;
        values.clear();
        uniforms.clear();
        let wanted = self.exponent.is_some().then_some(&mut *uniforms);
        cfar_plane_draws::push_rows(generators, &self.gamma, count, values, wanted);
        for (index, block) in values.chunks_mut(LANES).enumerate() {
            let mut power = gather(simd, block, |&value| value);
            if let Some(exponent) = self.exponent {
                // u is at least 2⁻⁵³ and ν at least 0.1, so the power's logarithm is above −368.
                let inverses = power.filled(1.0) / gather(simd, &uniforms[index * LANES..], |&u| u);
                power *= exp_in_range(ln_wide(inverses) * -exponent);
            }
            let root = if self.is_inverse {
                power.filled(1.0) / power.sqrt()
            } else {
                power.sqrt().max(power.filled(LEAST_AMPLITUDE))
            };
            block.copy_from_slice(&root.to_array()[..block.len()]);
        }
    }
}

//! Seeded random studies across the stated limits.

use cfar_plane_core::{Drawing, Interpolation, Study};
use num_complex::Complex64;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;

pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        self.0.random_range(low..high)
    }

    pub fn log_uniform(&mut self, low: f64, high: f64) -> f64 {
        self.uniform(low.ln(), high.ln()).exp()
    }

    pub fn vector(&mut self, length: usize) -> Vec<Complex64> {
        (0..length)
            .map(|_| Complex64::new(self.0.sample(StandardNormal), self.0.sample(StandardNormal)))
            .collect()
    }

    /// N, K and Pfa are log-uniform over the limits; one study in ten has K = N.
    /// Each of 2 to 8 points has a false alarm exponent of 0.4 to 1.3 times the target's.
    pub fn study(&mut self) -> Study {
        let n = self.log_uniform(2.0, 257.0) as usize;
        let k = if self.uniform(0.0, 1.0) < 0.1 {
            n
        } else {
            self.log_uniform(n as f64, 4097.0) as usize
        };
        let mut study = Study::new(n, k.max(n), self.log_uniform(1e-12, 0.5));
        let exponent = -study.pfa.ln() / (study.k - n + 1) as f64;
        let count = self.0.random_range(2..=8);
        let point = |index: u32| {
            let beta = ((f64::from(index) + self.uniform(-0.4, 0.4)) / f64::from(count - 1))
                .clamp(0.0, 1.0);
            [beta, (exponent * self.uniform(0.4, 1.3)).exp_m1()]
        };
        let points = (0..count).map(point).collect();
        let interpolation = [
            Interpolation::Cubic,
            Interpolation::Monotone,
            Interpolation::Linear,
        ][self.0.random_range(0..3)];
        study.boundary = Some(Drawing::Points {
            interpolation,
            points,
        });
        study
    }
}

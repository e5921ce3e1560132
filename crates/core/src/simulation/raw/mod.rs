//! Trials on raw vectors.
//!
//! Each trial draws K training vectors and a cell under test, forms `S = Σ z_k z_k†`, factors it
//! and whitens with it. Known interference is projected out of the covariance that they are drawn with. Nothing here knows the law of the features.

mod group;
mod normals;
mod subspace;
#[cfg(test)]
mod tests;
mod texture;

use fearless_simd::{Level, dispatch};
use num_complex::Complex64;
use std::ops::Range;

pub(super) use self::texture::TextureLaw;
use super::environment::{Environment, Mismatch, Vector, from_db};
use super::streams::Streams;
use super::{Fluctuation, Probe, Scenario, Texture};
use crate::trials::lanes::{Double, Single};
use crate::trials::{Estimator, Trial};
use crate::{Boundary, Features, Result, Size};

/// Trials run in single precision while `√K` times the condition number of `S` is at most this.
/// The root counts the rounding errors that gather in sums of K terms.
const SINGLE_LIMIT: f64 = 1e5;

/// Under a texture, a trial is done again in double precision if `√K` times the mean
/// [loss](crate::trials::algebra::factor_and_whiten) of its pivots is over this. Like the share of [`SINGLE_LIMIT`] that
/// Student's texture gets, it was set to keep the error near that of Gaussian trials, which a test measures.
const TRIAL_LIMIT: f64 = 1e3;
const STUDENT_SHARE: f64 = 0.25;

/// A statistic this near its threshold, relatively, is a close call: about 30 times the typical error of single precision.
const CLOSE_CALL: f64 = 1e-3;

/// The features of up to `count` trials on raw vectors, with `probe` in the cell under test.
///
/// A trial whose `S` is singular to working precision is left out.
///
/// # Errors
/// If the scenario or the probe is past a limit, or the scenario does not fit `size`.
pub fn raw_features(
    size: Size,
    scenario: &Scenario,
    probe: Probe,
    count: usize,
    seed: u64,
) -> Result<Vec<Features>> {
    scenario.validate()?;
    let environment = Environment::new(size, scenario)?;
    environment.target(probe)?;
    let mut features = Vec::with_capacity(count);
    Model::new(&environment, &[probe], None).run(
        Streams::new(seed, 0),
        0..count as u64,
        &mut |trial| features.extend(trial.features),
    );
    Ok(features)
}

/// The result of a trial whose `S` could be factored.
pub(super) struct RawTrial<'a> {
    /// The features with each probe's target in the cell under test.
    pub(super) features: &'a [Features],
    /// Whether the matched filter, if there is one, crosses its threshold on the disturbance.
    pub(super) filter_alarm: bool,
    /// The trial's number, if it has a texture and ran in single precision: see [`Model::settled`].
    rough: Option<u64>,
}

/// All that a trial needs, worked out once.
pub(super) struct Model {
    n: usize,
    k: usize,
    /// Whether `f32` is accurate enough for nearly all trials.
    is_well_conditioned: bool,
    /// Whether it is for the robust estimates, which divide the texture out.
    are_directions_well_conditioned: bool,
    /// A bound on the condition number of the covariance.
    condition_bound: f64,
    /// The rows of the covariance's lower triangular factor, packed.
    factor: Vec<Complex64>,
    /// The nominal steering vector, then each other that a probe's target has, then the `further` ones.
    signatures: Vec<Vector>,
    /// p − 1: how many signatures span the signal subspace with the first.
    further: usize,
    /// The tones in the cell under test that are not projected out.
    leaking: Vec<Vector>,
    /// For each probe, the index of its signature and its amplitude `√γ`.
    targets: Vec<(usize, f64)>,
    filter: Option<Vector>,
    fluctuation: Fluctuation,
    texture: Option<TextureLaw>,
    cell_amplitude: f64,
    training_targets: usize,
    training_amplitude: f64,
}

impl Model {
    pub(super) fn new(environment: &Environment, probes: &[Probe], filter: Option<Vector>) -> Self {
        let scenario = &environment.scenario;
        let n = environment.dimension();
        let mut mismatches = vec![Mismatch::Cos2(1.0)];
        let mut targets = Vec::new();
        for probe in probes {
            let known = mismatches.iter().position(|&m| m == probe.mismatch);
            let index = known.unwrap_or_else(|| {
                mismatches.push(probe.mismatch);
                mismatches.len() - 1
            });
            targets.push((index, probe.snr.linear().sqrt()));
        }

        Self {
            n,
            k: environment.size.k(),
            is_well_conditioned: is_well_conditioned(environment),
            are_directions_well_conditioned: is_speckle_within(environment, SINGLE_LIMIT)
                && (scenario.texture == Texture::Gaussian || scenario.training_targets == 0),
            condition_bound: environment.condition_bound,
            factor: (0..n)
                .flat_map(|i| (0..=i).map(move |j| environment.factor[(i, j)]))
                .collect(),
            signatures: mismatches
                .into_iter()
                .map(|mismatch| environment.signature(mismatch))
                .chain(environment.further_signatures())
                .collect(),
            further: environment.size.signal_rank() - 1,
            leaking: environment.bases.leaking.clone(),
            targets,
            filter,
            fluctuation: scenario.fluctuation,
            texture: TextureLaw::of(scenario),
            cell_amplitude: from_db(scenario.power_mismatch_db).sqrt(),
            training_targets: scenario.training_targets,
            training_amplitude: from_db(scenario.training_target_snr_db).sqrt(),
        }
    }

    pub(super) fn has_filter(&self) -> bool {
        self.filter.is_some()
    }

    /// Roughly the time of a trial under `estimator`, in multiply-adds: drawing, colouring, forming and factoring.
    pub(super) fn cost(&self, estimator: Estimator) -> u64 {
        let k = match estimator {
            Estimator::Modified(estimate) => estimate.training_vectors.unwrap_or(self.k),
            Estimator::Sample | Estimator::Robust(_) => self.k,
        };
        let [n, k, signatures] = [self.n, k, self.signatures.len()].map(|count| count as u64);
        let subspace = 4 * n * signatures * self.further as u64;
        estimator.effort()
            * ((k + 1) * n * (60 + 3 * n) + n * n * (n + 2 * signatures) + subspace + 2000)
    }

    /// Runs `trials` in order on the widest SIMD registers of this processor, and hands each to
    /// `visit`. A trial whose `S` is singular to working precision is left out.
    pub(super) fn run(
        &self,
        streams: Streams,
        trials: Range<u64>,
        visit: &mut dyn FnMut(RawTrial),
    ) {
        self.run_at(Level::new(), streams, trials, visit);
    }

    /// Hands `visit` each of `trials` under each of `estimators`. All with the same K see the same vectors.
    pub(super) fn trials(
        &self,
        estimators: &[Estimator],
        streams: Streams,
        trials: Range<u64>,
        visit: &mut dyn FnMut(Trial),
    ) {
        if estimators.contains(&Estimator::Sample) {
            self.run(streams, trials.clone(), &mut |it| {
                visit(Trial::in_plane(it.features))
            });
        }
        self.run_modified(estimators, streams, trials.clone(), visit);
        if !estimators
            .iter()
            .any(|it| matches!(it, Estimator::Robust(_)))
        {
            return;
        }
        let level = Level::new();
        if self.are_directions_well_conditioned {
            dispatch!(level, simd => group::run_robustly(Single(simd), self, estimators, streams, trials, visit));
        } else {
            dispatch!(level, simd => group::run_robustly(Double(simd), self, estimators, streams, trials, visit));
        }
    }

    /// Hands `visit` the trial or, if rounding could tip a decision of `detectors`, the same trial in
    /// double precision. So under a texture a seed gives the counts of double precision.
    #[inline]
    pub(super) fn settled(
        &self,
        streams: Streams,
        trial: RawTrial,
        detectors: &[Boundary],
        visit: &mut dyn FnMut(RawTrial),
    ) {
        let is_close = |&Features { beta, t }: &Features| {
            detectors
                .iter()
                .any(|detector| (t - detector.at(beta)).abs() < CLOSE_CALL * t)
        };
        match trial.rough {
            Some(number) if trial.features.iter().any(is_close) => {
                self.run_precisely(Level::new(), streams, number..number + 1, visit);
            }
            _ => visit(trial),
        }
    }

    fn run_precisely(
        &self,
        level: Level,
        streams: Streams,
        trials: Range<u64>,
        visit: &mut dyn FnMut(RawTrial),
    ) {
        dispatch!(level, simd => group::run(Double(simd), self, streams, trials, None, visit));
    }

    fn run_at(
        &self,
        level: Level,
        streams: Streams,
        trials: Range<u64>,
        visit: &mut dyn FnMut(RawTrial),
    ) {
        let precisely = |trials: Range<u64>, visit: &mut dyn FnMut(RawTrial)| {
            self.run_precisely(level, streams, trials, visit);
        };
        if !self.is_well_conditioned {
            return precisely(trials, visit);
        }
        // A texture gives the condition number a heavy tail, so each trial is checked.
        let retry = self.texture.as_ref().map(|_| group::Retry {
            most_loss: TRIAL_LIMIT * self.n as f64 / (self.k as f64).sqrt(),
            precisely: &precisely,
        });
        dispatch!(level, simd => group::run(Single(simd), self, streams, trials, retry, visit));
    }
}

/// Whether single precision serves for nearly all trials. The least eigenvalue of `S` falls with the
/// power of the N-th strongest training vector, which lies at the quantile `1 − N/K` of the texture.
/// A spiky K texture of shape ν is under x with a chance of about `x^ν`.
fn is_well_conditioned(environment: &Environment) -> bool {
    let (size, scenario) = (environment.size, &environment.scenario);
    let share = match scenario.texture {
        Texture::Gaussian => 1.0,
        Texture::K => {
            (1.0 - environment.dimension() as f64 / size.k() as f64).powf(1.0 / scenario.k_shape)
        }
        Texture::StudentT => STUDENT_SHARE,
    };
    is_speckle_within(environment, share * SINGLE_LIMIT)
}

/// Whether `√K` times the condition number of `S` stays within `limit`, were there no texture.
/// It is at most that of `C` times that of a white sample, which is about `((√K + √N)/(√K − √N))²`.
/// K close to N gives the latter a heavy tail.
fn is_speckle_within(environment: &Environment, limit: f64) -> bool {
    let (size, scenario) = (environment.size, &environment.scenario);
    let (n, k) = (environment.dimension() as f64, size.k() as f64);
    let white = ((k.sqrt() + n.sqrt()) / (k.sqrt() - n.sqrt())).powi(2);
    let targets = scenario.training_targets as f64 * from_db(scenario.training_target_snr_db);
    let condition = environment.condition_bound * white * (1.0 + targets / k);
    k >= n + 3.0 && condition * k.sqrt() <= limit
}

//! The covariance and the steering vectors of a scenario.

use nalgebra::DMatrix;
use num_complex::Complex64;
use std::f64::consts::{PI, TAU};

use super::scenario::FREQUENCY;
use super::{Scenario, Spectrum};
use crate::limits::check_number;
use crate::prose::short;
use crate::subspace::{Bases, orthonormal};
use crate::{Error, Result, Size, Snr, Target};

pub(super) use crate::subspace::Vector;

/// How the target's steering vector `p` departs from the nominal `v`, or from the signal subspace.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mismatch {
    /// `p` is built to have this cos²θ with `v` in the whitened space.
    Cos2(f64),
    /// `p` is the steering vector of a Doppler frequency this far from the nominal one.
    DopplerOffset(f64),
}

/// A target to put in the cell under test.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probe {
    /// Its mean SNR, against the covariance of the training data.
    pub snr: Snr,
    /// Its steering vector.
    pub mismatch: Mismatch,
}

impl From<Target> for Probe {
    fn from(target: Target) -> Self {
        Self {
            snr: target.snr(),
            mismatch: Mismatch::Cos2(target.cos2()),
        }
    }
}

/// A scenario at one size. Sample `i` of a vector is pulse `i / elements` of element `i % elements`.
///
/// Known interference is projected out first: `C` and every vector here are those of the N − q dimensions that are left.
#[derive(Clone)]
pub(crate) struct Environment {
    pub(super) size: Size,
    pub(super) scenario: Scenario,
    /// The lower triangular `A` with `C = A A†`.
    pub(super) factor: DMatrix<Complex64>,
    /// The largest absolute row sum of `C`. As `C ≥ I`, it bounds the condition number.
    pub(super) condition_bound: f64,
    pub(super) bases: Bases,
    /// An orthonormal basis of the whitened signal subspace. The first vector is the matched target's.
    signal: Vec<Vector>,
}

impl Environment {
    /// The scenario as the exact half takes it: with the interference projected out, whatever its trials do.
    pub(crate) fn as_designed(size: Size, scenario: &Scenario) -> Result<Self> {
        let mut scenario = scenario.clone();
        let subspaces = &mut scenario.subspaces;
        if !subspaces.projected && size.interference_rank() == 0 {
            subspaces.interference_dopplers.clear();
        }
        subspaces.projected = true;
        Self::new(size, &scenario)
    }

    pub(crate) fn new(size: Size, scenario: &Scenario) -> Result<Self> {
        let (n, k) = (size.n(), size.k());
        if !n.is_multiple_of(scenario.elements) {
            let message = format!(
                "n = {n} is not a whole number of pulses for each of {} elements",
                scenario.elements
            );
            return Err(Error::invalid("lab.scenario.elements", message));
        }
        if scenario.training_targets > k {
            let message = format!(
                "{} targets do not fit in k = {k} training vectors",
                scenario.training_targets
            );
            return Err(Error::invalid("lab.scenario.training_targets", message));
        }
        let covariance = covariance_matrix(scenario, n);
        let condition_bound = covariance.map(Complex64::norm).row_sum().max();
        let bases = Bases::new(size, &scenario.subspaces, scenario.look(size))
            .map_err(|error| error.within("lab.scenario"))?;
        let factor = (bases.projection.of_covariance(covariance))
            .cholesky()
            .ok_or_else(|| Error::invalid("lab.scenario", "the covariance is singular"))?
            .unpack();
        let mut environment = Self {
            size,
            scenario: scenario.clone(),
            factor,
            condition_bound,
            bases,
            signal: Vec::new(),
        };
        environment.signal = environment.whitened_signal(0.0);
        if environment.signal.len() < size.signal_rank() {
            let message =
                "in this disturbance the tones of the signal subspace cannot be told apart";
            return Err(Error::invalid("lab.scenario.subspaces", message));
        }
        Ok(environment)
    }

    /// The length of a vector.
    pub(super) fn dimension(&self) -> usize {
        self.factor.nrows()
    }

    /// The vectors that span the signal subspace together with the matched [signature](Self::signature).
    pub(super) fn further_signatures(&self) -> impl Iterator<Item = Vector> {
        self.signal[1..].iter().map(|axis| &self.factor * axis)
    }

    /// Of a target with samples of unit power, this far from the nominal Doppler frequency: its SNR `p†C⁻¹p`,
    /// and its cos²θ, the share of its whitened energy that lies in the signal subspace.
    pub(crate) fn response(&self, doppler_offset: f64) -> (f64, f64) {
        response(&self.signal, &self.whitened_steering(doppler_offset))
    }

    /// [`Self::response`] for a filter whose signal subspace has moved in Doppler with the target.
    pub(crate) fn steered_response(&self, doppler_offset: f64) -> (f64, f64) {
        let own = self.whitened_steering(doppler_offset);
        match self.size.signal_rank() {
            1 => (own.norm_squared(), 1.0),
            _ => response(&self.whitened_signal(doppler_offset), &own),
        }
    }

    /// The target's steering vector `p`, scaled so that `p†C⁻¹p = 1`: `√γ p` has the SNR γ.
    pub(super) fn signature(&self, mismatch: Mismatch) -> Vector {
        &self.factor * self.whitened(mismatch)
    }

    /// The probe's SNR, and its cos²θ: at p = 1, `|p†C⁻¹v|² / (p†C⁻¹p · v†C⁻¹v)`.
    pub(super) fn target(&self, probe: Probe) -> Result<Target> {
        let cos2 = match probe.mismatch {
            Mismatch::Cos2(cos2) => cos2,
            Mismatch::DopplerOffset(offset) => {
                check_number("doppler_offset", offset, FREQUENCY)?;
                self.check_visible(offset)?;
                self.response(offset).1
            }
        };
        Target::new(probe.snr, cos2)
    }

    /// Refuses a target this far from the nominal Doppler frequency if the projection leaves nothing of it.
    pub(crate) fn check_visible(&self, doppler_offset: f64) -> Result<()> {
        let steering = self.scenario.look(self.size).steering(doppler_offset);
        if self.bases.projection.of(&steering).norm() > 1e-6 {
            return Ok(());
        }
        let message = format!(
            "a target at the Doppler frequency {} lies in the interference, and is projected out with it",
            short(self.scenario.doppler + doppler_offset)
        );
        Err(Error::invalid(
            "lab.scenario.subspaces.interference_dopplers",
            message,
        ))
    }

    /// The weights `w ∝ C⁻¹v` of the matched filter for which `|w†z|² > 1` has the chance `pfa`.
    pub(super) fn matched_filter(&self, pfa: f64) -> Vector {
        let weights = self
            .factor
            .ad_solve_lower_triangular_unchecked(&self.signal[0]);
        weights.unscale((-pfa.ln()).sqrt())
    }

    /// The chance that `|w†z|² > 1` in Gaussian disturbance of this covariance.
    pub(super) fn filter_pfa(&self, weights: &Vector) -> f64 {
        (-1.0 / self.factor.ad_mul(weights).norm_squared()).exp()
    }

    /// The unit vector along `A⁻¹p`.
    fn whitened(&self, mismatch: Mismatch) -> Vector {
        match mismatch {
            Mismatch::DopplerOffset(offset) => self.whitened_steering(offset).normalize(),
            Mismatch::Cos2(cos2) => {
                // The axis that is furthest from the signal subspace, less its part in it.
                let (along, mut across) = (&self.signal[0], Vector::zeros(self.dimension()));
                let inside = |i: usize| self.signal.iter().map(|it| it[i].norm_sqr()).sum::<f64>();
                let axis = along.map_with_location(|i, _, _| inside(i)).imin();
                for unit in &self.signal {
                    across -= unit * unit[axis].conj();
                }
                across[axis] += 1.0;
                along.scale(cos2.sqrt()) + across.normalize().scale((1.0 - cos2).sqrt())
            }
        }
    }

    /// An orthonormal basis of the whitened signal subspace, moved this far in Doppler.
    fn whitened_signal(&self, doppler_offset: f64) -> Vec<Vector> {
        let moved = |vector| self.whiten(&self.moved(vector, doppler_offset));
        orthonormal(self.bases.signal.iter().map(moved))
    }

    /// `A⁻¹p` for the steering vector `p`, of unit samples, this far from the nominal Doppler frequency.
    fn whitened_steering(&self, doppler_offset: f64) -> Vector {
        self.whiten(&self.scenario.look(self.size).steering(doppler_offset))
    }

    /// Projects a vector of N samples, and applies `A⁻¹`. A tone that lies in the interference would leave
    /// only rounding noise, so it takes the direction that its neighbours in Doppler have.
    fn whiten(&self, vector: &Vector) -> Vector {
        let mut projected = self.bases.projection.of(vector);
        if projected.norm_squared() < 1e-20 {
            projected = self.bases.projection.of(&self.moved(vector, 1e-8));
        }
        self.factor.solve_lower_triangular_unchecked(&projected)
    }

    /// A vector of N samples, moved this far in Doppler.
    fn moved(&self, vector: &Vector, doppler_offset: f64) -> Vector {
        let turn = |i| Complex64::cis(TAU * doppler_offset * position(&self.scenario, i).0);
        vector.map_with_location(|i, _, sample| sample * turn(i))
    }

    /// The filter at this Doppler frequency, to which the signal subspace moves while the interference stays.
    /// For a target at some offset from it in Doppler and in spatial frequency, it gives [`Self::response`].
    pub(crate) fn filter_at(&self, doppler: f64) -> impl Fn(f64, f64) -> (f64, f64) + use<> {
        let (environment, signal) = (
            self.clone(),
            self.whitened_signal(doppler - self.scenario.doppler),
        );
        move |doppler_offset, spatial_offset| {
            let mut look = environment.scenario.look(environment.size);
            look.doppler = doppler;
            look.spatial_frequency += spatial_offset;
            response(&signal, &environment.whiten(&look.steering(doppler_offset)))
        }
    }
}

/// The energy of `target`, and the share of it that lies in the span of an orthonormal `basis`.
fn response(basis: &[Vector], target: &Vector) -> (f64, f64) {
    let inside: f64 = basis.iter().map(|unit| unit.dotc(target).norm_sqr()).sum();
    let energy = target.norm_squared();
    (energy, (inside / energy).min(1.0))
}

/// The pulse and the element of a sample.
fn position(scenario: &Scenario, sample: usize) -> (f64, f64) {
    let elements = scenario.elements;
    ((sample / elements) as f64, (sample % elements) as f64)
}

/// `C` before any projection: thermal noise of unit power, clutter and jammers.
pub(super) fn covariance_matrix(scenario: &Scenario, n: usize) -> DMatrix<Complex64> {
    DMatrix::from_fn(n, n, |a, b| covariance(scenario, a, b))
}

fn covariance(scenario: &Scenario, a: usize, b: usize) -> Complex64 {
    let (first, second) = (position(scenario, a), position(scenario, b));
    let (lag, spacing) = (first.0 - second.0, first.1 - second.1);
    let is_array = scenario.elements > 1;

    let exponent = match scenario.spectrum {
        Spectrum::Gaussian => lag * lag,
        Spectrum::Exponential => lag.abs(),
    };
    let mut clutter = from_db(scenario.cnr_db) * scenario.correlation.powf(exponent);
    if is_array {
        // Patches at every spatial frequency, each with its Doppler on the ridge.
        clutter *= sinc(spacing + scenario.ridge_slope * lag);
    }

    let mut total = Complex64::from(clutter + f64::from(a == b));
    if !is_array || lag == 0.0 {
        let distance = if is_array { spacing } else { lag };
        for jammer in &scenario.jammers {
            total += from_db(jammer.jnr_db) * Complex64::cis(TAU * jammer.frequency * distance);
        }
    }
    total
}

fn sinc(x: f64) -> f64 {
    if x == 0.0 {
        1.0
    } else {
        (PI * x).sin() / (PI * x)
    }
}

pub(super) fn from_db(db: f64) -> f64 {
    10f64.powf(db / 10.0)
}

//! A simulation, cut into batches that can run anywhere.

use std::ops::Range;

use super::environment::{Environment, from_db};
use super::source::Case;
use super::streams::Streams;
use super::{Estimate, Lab, Probe, Tally};
use crate::calibration::{CalibrationRecord, Clutter};
use crate::trials::Estimator;
use crate::{Boundary, Result, Size, Target};

/// The work of a batch, in multiply-adds: about 30 ms in a browser.
const BATCH_COST: u64 = 500_000_000;

/// A batch is a multiple of the widest SIMD group, so that no lane idles.
const GROUP: u64 = 16;

/// Detectors, the points at which they are measured, and the means to make trials there.
///
/// All detectors are scored on the same trials, and the points of one scenario differ only in the
/// target added to the cell under test.
pub struct Simulation {
    size: Size,
    pub(super) lab: Lab,
    detectors: Vec<Boundary>,
    /// For each detector, the calibration that set its threshold.
    pub(super) calibrations: Vec<Option<CalibrationRecord>>,
    cases: Vec<Case>,
}

/// A place at which the detectors are measured.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The target, with the cos²θ that its mismatch comes to.
    pub target: Target,
    /// The clutter's one-lag correlation.
    pub correlation: f64,
    /// The clutter-to-noise ratio.
    pub cnr_db: f64,
    /// In a CFAR sweep, the Pfa of the fixed-threshold matched filter in Gaussian disturbance.
    pub(super) filter_pfa: Option<f64>,
}

/// What the estimates of a simulation should come to: for each point, a value for each detector.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Expected {
    /// In homogeneous Gaussian disturbance.
    pub analytic: Vec<Vec<f64>>,
    /// With the scenario's power mismatch, if that is the one assumption that it breaks.
    pub exact: Option<Vec<Vec<f64>>>,
    /// For each detector that was calibrated on the scenario's kind of clutter, where no formula holds:
    /// its Pfa on the calibration's held-out trials. A run is compared with that, and not with `analytic`.
    pub held_out: Vec<Option<Estimate>>,
}

impl Expected {
    /// The values that a run is held to: the exact ones if there are any.
    pub fn reference(&self) -> &[Vec<f64>] {
        self.exact.as_ref().unwrap_or(&self.analytic)
    }
}

impl Point {
    /// The target's SNR to a billionth of a dB, which undoes its trip through a linear ratio.
    pub fn snr_db(&self) -> f64 {
        (self.target.snr().db() * 1e9).round() / 1e9
    }

    pub(super) fn new(environment: &Environment, probe: Probe) -> Result<Self> {
        Ok(Self {
            target: environment.target(probe)?,
            correlation: environment.scenario.correlation,
            cnr_db: environment.scenario.cnr_db,
            filter_pfa: None,
        })
    }
}

impl Simulation {
    /// A simulation with one point for each of `probes`. `lab.experiment` plays no part.
    ///
    /// # Errors
    /// If a setting is past its limit, the scenario does not fit `size`, or the engine cannot
    /// simulate the scenario or a target.
    pub fn new(size: Size, lab: &Lab, detectors: Vec<Boundary>, probes: &[Probe]) -> Result<Self> {
        lab.validate_run()?;
        let case = Case::new(lab.engine, &Environment::new(size, &lab.scenario)?, probes)?;
        Ok(Self::of_cases(size, lab, detectors, vec![case]))
    }

    pub(super) fn of_cases(
        size: Size,
        lab: &Lab,
        detectors: Vec<Boundary>,
        cases: Vec<Case>,
    ) -> Self {
        Self {
            size,
            lab: lab.clone(),
            calibrations: vec![None; detectors.len()],
            detectors,
            cases,
        }
    }

    /// Names, for each detector in turn, the calibration that set its threshold, if one did.
    /// That changes no count, only what the counts are [compared with](Expected::held_out).
    #[must_use]
    pub fn with_calibrations<'a>(
        mut self,
        records: impl IntoIterator<Item = Option<&'a CalibrationRecord>>,
    ) -> Self {
        for (kept, record) in self.calibrations.iter_mut().zip(records) {
            *kept = record.cloned();
        }
        self
    }

    /// The points, in the order in which a [`Tally`] numbers them.
    pub fn points(&self) -> Vec<Point> {
        let points = self.cases.iter().flat_map(|case| &case.points);
        points.copied().collect()
    }

    /// At each point, what each detector's estimate should come to in homogeneous Gaussian
    /// disturbance. In a CFAR sweep the matched filter follows the detectors, as in a [`Tally`].
    ///
    /// # Errors
    /// If a value cannot be computed to the promised accuracy.
    pub fn analytic(&self) -> Result<Vec<Vec<f64>>> {
        self.with_power(0.0)
    }

    /// The analytic values, and the exact ones where the scenario has them.
    ///
    /// # Errors
    /// As [`Self::analytic`].
    pub fn expected(&self) -> Result<Expected> {
        let here = &self.lab.scenario;
        let power_db = here.exact_power_db();
        let has_formula = power_db.is_some() || here.broken_assumptions().is_empty();
        let held_out = |record: &Option<CalibrationRecord>| {
            let record = record.as_ref().filter(|_| !has_formula)?;
            let (value, [low, high]) = (record.held_out_pfa, record.held_out_interval);
            matches!(&record.on, Clutter::Simulation { scenario, .. } if scenario.is_like(here))
                .then_some(Estimate { value, low, high })
        };
        Ok(Expected {
            held_out: self.calibrations.iter().map(held_out).collect(),
            analytic: self.analytic()?,
            exact: power_db.map(|db| self.with_power(db)).transpose()?,
        })
    }

    fn with_power(&self, power_db: f64) -> Result<Vec<Vec<f64>>> {
        let points = self.points();
        let targets: Vec<Target> = points.iter().map(|point| point.target).collect();
        let fluctuation = self.lab.scenario.fluctuation;
        let columns = self
            .detectors
            .iter()
            .map(|detector| fluctuation.pd_with_power(detector, self.size, &targets, power_db));
        let columns = columns.collect::<Result<Vec<_>>>()?;
        let row = |(index, point): (usize, &Point)| {
            let detectors = columns.iter().map(|column| column[index]);
            // The filter's output power is exponential, and its mean goes with the disturbance's.
            let filter = point.filter_pfa.map(|pfa| pfa.powf(from_db(-power_db)));
            detectors.chain(filter).collect()
        };
        Ok(points.iter().enumerate().map(row).collect())
    }

    /// The number of batches. It depends on the simulation alone, not on the machine.
    pub fn batches(&self) -> u64 {
        self.batching().count()
    }

    /// Runs the batch with this `number`, counted from 0. Past the last, it counts no trials.
    pub fn batch(&self, number: u64) -> Tally {
        self.count(self.batching().trials(number))
    }

    /// Runs the trials with these numbers. A trial depends on the seed and its number alone, so
    /// the detections of any ranges add up to those of their union.
    pub fn count(&self, trials: Range<u64>) -> Tally {
        let mut points = Vec::new();
        for (index, case) in self.cases.iter().enumerate() {
            let streams = Streams::new(self.lab.seed, index);
            let mut counts = case.source.blank(case.points.len(), self.detectors.len());
            case.source
                .count(streams, trials.clone(), &self.detectors, &mut counts);
            points.extend(counts);
        }
        Tally {
            trials: trials.end.saturating_sub(trials.start),
            points,
        }
    }

    /// Runs every batch on this thread.
    pub fn run(&self) -> Tally {
        (1..self.batches()).fold(self.batch(0), |tally, number| {
            tally.merged(&self.batch(number))
        })
    }

    fn batching(&self) -> Batching {
        let decisions = |case: &Case| case.points.len() * self.detectors.len();
        let cost = |case: &Case| case.source.cost(&[Estimator::Sample], decisions(case));
        Batching::new(self.lab.trials, self.cases.iter().map(cost).sum())
    }
}

/// Numbered trials, cut into batches.
#[derive(Clone, Copy)]
pub(super) struct Batching {
    pub(super) total: u64,
    pub(super) each: u64,
}

impl Batching {
    /// For `total` trials that each have this `cost`.
    pub(super) fn new(total: u64, cost: u64) -> Self {
        let each = (BATCH_COST / cost.max(1)).max(1).next_multiple_of(GROUP);
        Self { total, each }
    }

    pub(super) fn count(self) -> u64 {
        self.total.div_ceil(self.each)
    }

    /// The trials of the batch with this number. Past the last batch there are none.
    pub(super) fn trials(self, number: u64) -> Range<u64> {
        let start = |number: u64| number.saturating_mul(self.each).min(self.total);
        start(number)..start(number.saturating_add(1))
    }
}

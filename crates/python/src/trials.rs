//! Monte Carlo runs, in parts that can be counted anywhere.
//!
//! A run is a row of numbered steps: trials in a simulation, and batches in a calibration. `count` gives the
//! packed tally of a range of them, and `finish` takes the tallies of all the ranges, in order.

use std::sync::Arc;

use cfar_plane_core::calibration::{Clutter, Contender, Count};
use cfar_plane_core::simulation::{self, CalibrationRun, Estimate, Probe};
use cfar_plane_core::{Error, Result, Study};
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::curve::{Curve, Reals, targets};
use crate::work::interruptibly;

/// The trials that were scored, the detections unless the engine counts none, and the estimate with its interval.
type Counted = (u64, Option<u64>, [f64; 3]);

fn counted(trials: u64, detections: Option<u64>, estimate: Estimate) -> Counted {
    let Estimate { value, low, high } = estimate;
    (trials, detections, [value, low, high])
}

/// The detections of some targets, in the lab of `flagged`: the detector's study with the caller's settings.
#[pyclass(frozen, module = "cfar_plane._native")]
pub(crate) struct Simulation {
    run: Arc<simulation::Simulation>,
    pfa: f64,
    /// The trials in a few hundredths of a second, or the least that keep the SIMD lanes busy.
    #[pyo3(get)]
    batch: u64,
}

#[pymethods]
impl Simulation {
    #[new]
    fn new(
        py: Python,
        curve: Curve,
        study: String,
        flagged: String,
        snr_db: Reals,
        cos2: Reals,
    ) -> PyResult<Self> {
        let probes = Vec::from_iter(targets(&snr_db, &cos2)?.into_iter().map(Probe::from));
        interruptibly(py, move |_| {
            let (study, lab) = (Study::from_json(&study)?, Study::from_json(&flagged)?.lab);
            let run = simulation::Simulation::new(curve.size, &lab, vec![curve.boundary], &probes)?;
            Ok(Self {
                batch: lab.trials.div_ceil(run.batches()).next_multiple_of(16),
                run: run.with_calibrations([study.current_calibration()]).into(),
                pfa: study.pfa,
            })
        })
    }

    fn count(&self, py: Python, start: u64, stop: u64) -> PyResult<Vec<u8>> {
        let (run, batch) = (self.run.clone(), self.batch);
        interruptibly(py, move |caller| {
            let firsts = caller.waits_for((start..stop).step_by(batch as usize));
            let tallies = firsts.map(|first| run.count(first..stop.min(first + batch)));
            packed(&tallies.fold(run.count(0..0), |sum, more| sum.merged(&more)))
        })
    }

    /// What was counted at each target and, if the parts are a `whole` run, the doubts about it.
    fn finish(
        &self,
        py: Python,
        parts: Vec<Vec<u8>>,
        whole: bool,
    ) -> PyResult<(Vec<Counted>, Vec<String>)> {
        let (run, pfa) = (self.run.clone(), self.pfa);
        interruptibly(py, move |_| {
            let mut tally = run.count(0..0);
            for part in parts {
                tally = tally.merged(&unpacked(&part)?);
            }
            let at = |point| {
                let detections = tally.detections(point).first().copied();
                let trials = tally.trials() - tally.singular(point);
                counted(trials, detections, tally.estimates(point)[0])
            };
            let mut warnings = Vec::new();
            if whole {
                warnings = (run.review(&tally, &run.expected()?, &["the detector"], pfa)).warnings;
            }
            Ok(((0..run.points().len()).map(at).collect(), warnings))
        })
    }
}

/// The threshold of a study's uncalibrated curve, set and checked in the lab of `flagged`.
#[pyclass(frozen, module = "cfar_plane._native")]
pub(crate) struct Calibration {
    run: Arc<CalibrationRun>,
    flagged: Study,
    #[pyo3(get)]
    batches: u64,
}

#[pymethods]
impl Calibration {
    #[new]
    fn new(py: Python, curve: Curve, flagged: String) -> PyResult<Self> {
        interruptibly(py, move |_| {
            let flagged = Study::from_json(&flagged)?;
            let contenders = vec![Contender::curve("The detector", curve.boundary)];
            let run = CalibrationRun::new(curve.size, flagged.pfa, &flagged.lab, contenders, &[])?;
            Ok(Self {
                batches: run.batches()[0],
                run: run.into(),
                flagged,
            })
        })
    }

    fn count(&self, py: Python, start: u64, stop: u64) -> PyResult<Vec<u8>> {
        let run = self.run.clone();
        interruptibly(py, move |caller| {
            let mut tally = run.blank();
            for number in caller.waits_for(start..stop) {
                tally.absorb(&run.setting_batch(number));
            }
            packed(&tally)
        })
    }

    /// `study` with the calibrated threshold, the held-out false alarms before and after, and the doubts.
    fn finish(
        &self,
        py: Python,
        parts: Vec<Vec<u8>>,
        study: String,
    ) -> PyResult<(String, [Counted; 2], Vec<String>)> {
        let (run, lab) = (self.run.clone(), self.flagged.lab.clone());
        interruptibly(py, move |_| {
            let mut tally = run.blank();
            for part in parts {
                tally.absorb(&unpacked(&part)?);
            }
            let found = run.calibration(&tally)?;
            let (outcome, scenario, seed) = (&found.outcomes[0], lab.scenario, lab.seed);
            let on = Clutter::Simulation { scenario, seed };
            let study =
                Study::from_json(&study)?.with_calibration(&found, outcome, &lab.calibration, on);
            let (study, before) = (study.zip(outcome.before))
                .ok_or_else(|| Error::invalid("", "no curve has the calibrated threshold"))?;
            let of = |it: Count| counted(it.tested, Some(it.detections), it.pfa);
            let counts = [before, outcome.threshold.held_out].map(of);
            Ok((study.to_json(), counts, found.warnings))
        })
    }
}

fn packed(tally: &impl Serialize) -> Result<Vec<u8>> {
    postcard::to_allocvec(tally).map_err(|error| Error::invalid("", error.to_string()))
}

fn unpacked<T: DeserializeOwned>(part: &[u8]) -> Result<T> {
    let message = "a part of the run cannot be read: every worker needs this version of cfar_plane";
    postcard::from_bytes(part).map_err(|_| Error::invalid("", message))
}

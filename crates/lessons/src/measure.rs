//! The numbers that a step shows.

use cfar_plane_core::calibration::{Baseline, Contender, TargetGrid};
use cfar_plane_core::curves::Receiver;
use cfar_plane_core::picture::SceneCounts;
use cfar_plane_core::simulation::{CalibrationRun, Probe, Simulation};
use cfar_plane_core::{Boundary, Drawing, Error, Family, Method, Named, Result, Study, Target};
use cfar_plane_plot::Figures;
use serde::{Deserialize, Serialize};

/// A simulated measure follows a drag, so it gets no more than this many operations, as trials × N²K.
pub(crate) const SIMULATION_BUDGET: f64 = 4e8;

/// Counts what a curve does in the dwells of a study's scene.
pub(crate) type Counter<'a> = dyn FnMut(&Study, Boundary) -> Result<SceneCounts> + 'a;

/// One number about one detector, and the limits that it should meet.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub(crate) struct Measure {
    pub(crate) label: String,
    pub(crate) quantity: Quantity,
    /// The designed detector, if absent.
    of: Option<Subject>,
    /// The SNR of a Pd: the view's, if absent.
    snr_db: Option<f64>,
    /// The match of a Pd: 1, if absent.
    cos2: Option<f64>,
    pub(crate) at_least: Option<f64>,
    pub(crate) at_most: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Quantity {
    Pfa,
    /// From raw vectors, with the lab's scenario, trials and seed.
    SimulatedPfa,
    /// Pd, likewise.
    SimulatedPd,
    /// The Pfa on held-out trials, with the threshold calibrated on the lab's scenario.
    CalibratedPfa,
    /// The SNR in dB at which a matched target then has Pd 0.5.
    CalibratedSnr,
    Pd,
    /// Pd at the view's mismatch.
    MismatchedPd,
    /// The highest Pd at any SNR, from no match up to `cos2`, or up to the view's.
    HighestPd,
    /// The SNR in dB at which a matched target has Pd 0.9.
    SnrNeeded,
    /// The SNR in dB from which the study's `least_snr` is reached: an input SNR, if that goal has offsets.
    GoalSnr,
    /// Pd at the worst place of the study's first band.
    BandPd,
    /// The SNR for a matched Pd of 0.9, less Kelly's.
    Loss,
    /// The mean AbI from the drawing.
    Abi,
    Error,
    Cost,
    Segments,
    /// The mean number in one dwell of the study's scene.
    TargetsMissed,
    /// Likewise.
    SidelobeDetections,
    /// The number of training vectors.
    K,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
#[serde(
    expecting = "a measure’s “of” must be drawn, candidate, a design method, a named detector or a baseline"
)]
enum Subject {
    Undesigned(Undesigned),
    Method(Method),
    Named(Family),
    Baseline(Baseline),
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
enum Undesigned {
    Drawn,
    /// The view's candidate of Algorithm 1.
    Candidate,
}

impl Measure {
    pub(crate) fn validate(&self) -> Result<()> {
        Target::from_db(self.snr_db.unwrap_or(0.0), self.cos2.unwrap_or(1.0)).map(drop)
    }

    pub(crate) fn is_goal(&self) -> bool {
        self.at_least.is_some() || self.at_most.is_some()
    }

    /// The name of the curve that this measures, if the plots of `study` hide it.
    pub(crate) fn hidden_curve(&self, study: &Study) -> Option<&'static str> {
        let view = &study.view;
        match self.of {
            None if !view.show_designed => Some("Designed"),
            Some(Subject::Undesigned(Undesigned::Drawn)) if !view.show_drawn => Some("Drawn"),
            _ => None,
        }
    }

    /// `None` where the detector has no such number, as a curved one has no count of segments.
    pub(crate) fn value(
        &self,
        study: &Study,
        figures: &mut Figures,
        count: &mut Counter,
    ) -> Result<Option<f64>> {
        let mut study = study.clone();
        if let Some(Subject::Method(method)) = self.of {
            study.method = method;
        }
        let size = study.size()?;
        let (mut cost, mut error) = (None, None);
        let curve = match self.of {
            None | Some(Subject::Method(_)) => {
                let design = figures.design(&study)?;
                (cost, error) = (design.report.cost, design.report.error);
                Some(design.detector.clone())
            }
            Some(Subject::Named(family)) => {
                Some(Named::from(family).solve(size, study.pfa)?.boundary)
            }
            Some(Subject::Baseline(baseline)) => return self.calibrated(&study, baseline.into()),
            Some(Subject::Undesigned(Undesigned::Drawn)) => study.desired()?,
            Some(Subject::Undesigned(Undesigned::Candidate)) => {
                figures.candidate(&study)?.map(|candidate| {
                    cost = candidate.cost;
                    candidate.boundary()
                })
            }
        };
        let Some(curve) = curve else { return Ok(None) };
        let target = |cos2| Target::from_db(self.snr_db.unwrap_or(study.view.snr_db), cos2);
        let pd = |cos2| study.fluctuation.pd_at(&curve, size, target(cos2)?);
        let receiver = Receiver::Adaptive(curve.clone(), size);
        let mut sensitivity = || figures.sensitivity_to(study.fluctuation, &receiver, size);
        Ok(match self.quantity {
            Quantity::Pfa => Some(curve.pfa(size)?),
            Quantity::SimulatedPfa => Some(simulated(&study, curve, Target::NONE)?),
            Quantity::SimulatedPd => {
                Some(simulated(&study, curve, target(self.cos2.unwrap_or(1.0))?)?)
            }
            Quantity::CalibratedPfa | Quantity::CalibratedSnr => {
                self.calibrated(&study, Contender::curve("", curve))?
            }
            Quantity::Pd => Some(pd(self.cos2.unwrap_or(1.0))?),
            Quantity::MismatchedPd => Some(pd(study.view.cos2)?),
            Quantity::HighestPd => Some(curve.highest_mean_pd(
                size,
                study.fluctuation,
                self.cos2.unwrap_or(study.view.cos2),
            )?),
            Quantity::SnrNeeded => sensitivity()?.snr_db,
            Quantity::Loss => sensitivity()?.loss_db,
            Quantity::GoalSnr => study.snr_for_goal(&curve)?,
            Quantity::BandPd => {
                if let Some(Subject::Named(name)) = self.of {
                    let parameter = None;
                    (study.boundary, study.method) =
                        (Some(Drawing::Named { name, parameter }), Method::Shift);
                }
                let is_designed = !matches!(self.of, Some(Subject::Undesigned(_)));
                let design = figures.design(&study)?;
                design
                    .report
                    .bands
                    .first()
                    .filter(|_| is_designed)
                    .map(|it| it.pd)
            }
            Quantity::Abi => Some(figures.mean_abi(&study, &curve)?),
            Quantity::Error => error,
            Quantity::Cost => cost,
            Quantity::Segments => curve.segments().map(|segments| segments.len() as f64),
            Quantity::TargetsMissed => Some(count(&study, curve)?.per_dwell()[1]),
            Quantity::SidelobeDetections => Some(count(&study, curve)?.per_dwell()[2]),
            Quantity::K => Some(study.k as f64),
        })
    }

    /// `None` for a quantity that no calibration gives.
    fn calibrated(&self, study: &Study, contender: Contender) -> Result<Option<f64>> {
        check_budget(study)?;
        let outcome = |run: CalibrationRun| -> Result<_> {
            Ok(run.calibration(&run.run()?)?.outcomes.remove(0))
        };
        Ok(match self.quantity {
            Quantity::CalibratedPfa => {
                let run = CalibrationRun::new(
                    study.size()?,
                    study.pfa,
                    &study.lab,
                    vec![contender],
                    &[],
                )?;
                Some(outcome(run)?.threshold.held_out.pfa.value)
            }
            Quantity::CalibratedSnr => {
                let grid = TargetGrid::new(&[study.view.snr_db], &[1.0])?;
                let needed =
                    outcome(CalibrationRun::on_grid(study, vec![contender], grid)?)?.snr_needed;
                needed
                    .first()
                    .map(|it| it.snr_db)
                    .filter(|db| db.is_finite())
            }
            _ => None,
        })
    }
}

fn check_budget(study: &Study) -> Result<()> {
    if study.lab.trials as f64 * (study.n * study.n * study.k) as f64 > SIMULATION_BUDGET {
        let message = "this simulation is too long to follow the plots: run it under Simulation, or start the step over";
        return Err(Error::invalid("lab.trials", message));
    }
    Ok(())
}

fn simulated(study: &Study, curve: Boundary, target: Target) -> Result<f64> {
    check_budget(study)?;
    let simulation = Simulation::new(
        study.size()?,
        &study.lab,
        vec![curve],
        &[Probe::from(target)],
    )?;
    Ok(simulation.run().estimates(0)[0].value)
}

//! A step's measures on the user's study, and whether they meet its task.

use cfar_plane_core::picture::{SceneCounts, SceneRun};
use cfar_plane_core::{Boundary, Error, Result, Study};
use cfar_plane_plot::{Cell, Figures};
use serde::Serialize;

use crate::Step;
use crate::lesson::{setting, written_out};
use crate::measure::{Counter, Measure, Quantity, SIMULATION_BUDGET};

/// What a step shows about a study.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Checked {
    /// One for each measure.
    pub rows: Vec<Readout>,
    /// Why a number is missing, which setting the task does not allow to change, or why the plots do not show what it grades.
    pub problem: Option<String>,
    /// Whether the step has a task, and the study meets it.
    pub done: bool,
}

/// One measure, in words.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Readout {
    /// What was measured.
    pub label: String,
    /// Its value.
    pub text: String,
    /// Its limits, or nothing.
    pub limit: String,
    /// Whether it meets them, if it has any.
    pub met: Option<bool>,
}

impl Step {
    /// Takes the step's measures on `study`. One that cannot be taken, as when the design
    /// fails, has no value and is not met.
    ///
    /// # Errors
    /// If the step's own study is not valid.
    pub fn check(&self, study: &Study, figures: &mut Figures) -> Result<Checked> {
        let mut count = |study: &Study, curve| Self::count_in(&mut SceneRun::new(study)?, curve);
        self.check_with(study, figures, &mut count)
    }

    /// The counts of a curve over all the dwells of a scene, if they are quick enough to follow the plots.
    #[doc(hidden)]
    pub fn count_in(run: &mut SceneRun, curve: Boundary) -> Result<SceneCounts> {
        if run.work() > SIMULATION_BUDGET {
            let message = "this scene takes too long to follow the plots: count fewer dwells, or start the step over";
            return Err(Error::invalid("picture.dwells", message));
        }
        Ok(run.counts(&[curve], f64::INFINITY)?.remove(0))
    }

    /// [`Self::check`], for a page that keeps the scene's dwells between checks, and loads their code on demand.
    #[doc(hidden)]
    pub fn check_with(
        &self,
        study: &Study,
        figures: &mut Figures,
        count: &mut Counter,
    ) -> Result<Checked> {
        let mut problem = self.broken_rule(study)?.or(self.unseen(study)?);
        let mut rows = Vec::new();
        for measure in &self.measures {
            let value = measure
                .value(study, figures, count)
                .unwrap_or_else(|error| {
                    problem.get_or_insert(error.message);
                    None
                });
            rows.push(row(measure, value));
        }
        let done = self.task.is_some()
            && problem.is_none()
            && rows.iter().all(|row| row.met != Some(false));
        Ok(Checked {
            rows,
            problem,
            done,
        })
    }

    /// Why the plots no longer show what the task grades, as they did when the step opened.
    fn unseen(&self, study: &Study) -> Result<Option<String>> {
        if self.task.is_none() {
            return Ok(None);
        }
        let opening = self.opening()?;
        let targets = |study: &Study| [study.fluctuation, study.view.fluctuation];
        if targets(study) != targets(&opening) {
            let graded = opening.fluctuation.label();
            return Ok(Some(format!(
                "this task grades a {graded} target, and another has been chosen: undo the change, or start over"
            )));
        }
        let hidden = self
            .measures
            .iter()
            .filter(|measure| measure.is_goal() && measure.hidden_curve(&opening).is_none())
            .find_map(|measure| measure.hidden_curve(study));
        Ok(hidden.map(|curve| format!("this task grades a curve that the plots now hide: show “{curve}” again, or start over")))
    }

    fn broken_rule(&self, study: &Study) -> Result<Option<String>> {
        let Some(task) = &self.task else {
            return Ok(None);
        };
        let (opening, current) = (written_out(&self.opening()?), written_out(study));
        let changed = task
            .keep
            .iter()
            .find(|path| setting(&opening, path) != setting(&current, path));
        Ok(changed.map(|path| {
            let name = match path.as_str() {
                "n" => "N",
                "k" => "K",
                "pfa" => "Pfa",
                "boundary" => "the drawing",
                "method" => "the method",
                "fit" => "the fitted window",
                "lab" => "the simulation",
                "lab.scenario" => "the scenario",
                "bands" => "the band",
                "least_snr.pd" | "least_snr.offset_bins" => "the goal",
                scene if scene.starts_with("picture") => "the scene",
                other => other,
            };
            format!("this task needs {name} as it was: undo the change, or start over")
        }))
    }
}

fn row(measure: &Measure, value: Option<f64>) -> Readout {
    let unit = if matches!(
        measure.quantity,
        Quantity::SnrNeeded | Quantity::GoalSnr | Quantity::Loss | Quantity::CalibratedSnr
    ) {
        " dB"
    } else {
        ""
    };
    let shown = |value: f64| match measure.quantity {
        Quantity::Pfa | Quantity::Error | Quantity::Cost => Cell::scientific(value),
        Quantity::SnrNeeded | Quantity::GoalSnr | Quantity::Loss | Quantity::Abi => {
            Cell::fixed(value, 2)
        }
        Quantity::TargetsMissed | Quantity::SidelobeDetections => Cell::fixed(value, 2),
        Quantity::CalibratedSnr => Cell::fixed(value, 1),
        Quantity::Pd
        | Quantity::SimulatedPd
        | Quantity::MismatchedPd
        | Quantity::HighestPd
        | Quantity::BandPd => Cell::pd(value),
        _ => Cell::number(value),
    };
    let limit = match [measure.at_least, measure.at_most]
        .map(|limit| limit.map(|limit| Cell::number(limit).text))
    {
        [Some(least), Some(most)] => format!("{least} to {most}{unit}"),
        [Some(least), None] => format!("at least {least}{unit}"),
        [None, Some(most)] => format!("at most {most}{unit}"),
        [None, None] => String::new(),
    };
    let meets = |value| {
        measure.at_least.is_none_or(|least| value >= least)
            && measure.at_most.is_none_or(|most| value <= most)
    };
    Readout {
        label: measure.label.clone(),
        text: value.map_or_else(|| Cell::missing().text, |value| shown(value).text + unit),
        limit,
        met: measure.is_goal().then(|| value.is_some_and(meets)),
    }
}

//! A run in words and as a table.

use cfar_plane_core::Study;
use cfar_plane_core::prose::counted;
use cfar_plane_core::simulation::{Experiment, Lab, Tally};

use super::{Measurement, Simulated};
use crate::number::short;
use crate::{Cell, Table};

/// The name of a calibrated detector's Pfa on the trials that checked its threshold.
pub(super) const HELD_OUT: &str = "Held out in calibration";

/// How the numbers were made.
pub(super) fn method(lab: &Lab, trials_run: u64) -> String {
    let broken = lab.scenario.broken_assumptions();
    let setting = if broken.is_empty() {
        String::new()
    } else {
        format!(", under {}", broken.join(" and "))
    };
    format!(
        "{} with {}, seed {}{setting}.",
        trials(trials_run),
        lab.engine.label(),
        lab.seed
    )
}

/// The name of the exact values, if the scenario has them.
pub(super) fn exact_label(study: &Study) -> Option<String> {
    let power_db = study.lab.scenario.exact_power_db()?;
    let sign = if power_db > 0.0 { "+" } else { "" };
    Some(format!("Exact at {sign}{} dB", short(power_db)))
}

pub(super) fn table(study: &Study, tally: &Tally, series: &[Simulated]) -> Table {
    let lab = &study.lab;
    let (quantity, place): (_, &[&str]) = match lab.experiment {
        Experiment::Cfar => ("Pfa", &["Correlation", "CNR (dB)"]),
        Experiment::Detection | Experiment::Mesa => ("Pd", &["SNR (dB)", "cos²θ"]),
        _ => ("Pfa", &[]),
    };
    let is_held_out = !has_target(study) && series.iter().any(Simulated::is_calibrated_here);
    let reference = exact_label(study).or(is_held_out.then(|| HELD_OUT.into()));
    let measures = ["Detections", "Simulated", "95% from", "95% to", "Analytic"];
    let measures = measures.into_iter().chain(reference.as_deref());
    let measures: Vec<&str> = measures.chain(["Ratio", "Inside"]).collect();
    let row = |label: &str, outcome: &Measurement| {
        let point = outcome.point;
        let coordinates = if has_target(study) {
            [point.snr_db(), point.target.cos2()]
        } else {
            [point.correlation, point.cnr_db]
        };
        let place = coordinates.into_iter().take(place.len()).map(Cell::number);
        [Cell::text(label)]
            .into_iter()
            .chain(place)
            .chain(outcome.cells(reference.as_ref().map(|_| {
                if is_held_out && outcome.held_out.is_none() {
                    Cell::missing()
                } else {
                    probability(outcome.reference)
                }
            })))
            .collect()
    };
    Table {
        title: format!(
            "{quantity} from {} with {}",
            trials(tally.trials()),
            lab.engine.label()
        ),
        columns: [&["Detector"], place, &measures]
            .concat()
            .into_iter()
            .map(String::from)
            .collect(),
        rows: series
            .iter()
            .flat_map(|series| {
                series
                    .results
                    .iter()
                    .map(|outcome| row(&series.label, outcome))
            })
            .collect(),
    }
}

impl Measurement {
    /// A calibration leaves no value to compare a Pd with.
    fn is_compared(&self) -> bool {
        self.held_out.is_none() || !self.point.snr_db().is_finite()
    }

    fn agrees(&self) -> Option<bool> {
        let estimate = self.estimate.filter(|_| self.is_compared())?;
        Some(match self.held_out {
            Some(other) => estimate.low <= other.high && other.low <= estimate.high,
            None => estimate.contains(self.reference),
        })
    }

    fn cells(&self, reference: Option<Cell>) -> impl Iterator<Item = Cell> {
        let [simulated, low, high, ratio] = match self.estimate {
            None => [(); 4].map(|()| Cell::missing()),
            Some(estimate) if estimate.value == 0.0 => {
                let limit = probability(estimate.high);
                [
                    Cell {
                        text: format!("< {}", limit.text),
                        value: Some(0.0),
                    },
                    Cell::number(0.0),
                    limit,
                    Cell::missing(),
                ]
            }
            Some(estimate) => {
                let [value, low, high] =
                    [estimate.value, estimate.low, estimate.high].map(probability);
                let ratio = Some(estimate.value / self.reference)
                    .filter(|ratio| ratio.is_finite() && self.is_compared());
                [
                    value,
                    low,
                    high,
                    ratio.map_or_else(Cell::missing, Cell::number),
                ]
            }
        };
        let inside = self.agrees().map_or_else(Cell::missing, |agrees| {
            Cell::text(if agrees { "yes" } else { "no" })
        });
        [
            self.detections.map_or_else(Cell::missing, Cell::count),
            simulated,
            low,
            high,
            probability(self.analytic),
        ]
        .into_iter()
        .chain(reference)
        .chain([ratio, inside])
    }
}

fn has_target(study: &Study) -> bool {
    matches!(
        study.lab.experiment,
        Experiment::Detection | Experiment::Mesa
    )
}

fn probability(value: f64) -> Cell {
    if value < 0.01 {
        Cell::scientific(value)
    } else {
        Cell::fixed(value, 4)
    }
}

pub(super) fn trials(count: u64) -> String {
    counted(count, "trial")
}

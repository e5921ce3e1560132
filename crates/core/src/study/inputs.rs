//! What each result of a study depends on.
//!
//! Every field counts for every result, unless it is cleared here. So a new field that nobody
//! thinks of can cause needless work, but never lets an old result pass as current.

use serde::{Deserialize, Serialize};

use super::{Scene, Study, View};
use crate::simulation::{Experiment, Lab};

/// Something that is derived from a study, and goes out of date with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Derived {
    /// The detector and its report.
    Design,
    /// Its bounds, and the known detector that it is measured against.
    Bound,
    /// A run of the lab.
    Simulation,
    /// A run on a recording.
    Recording,
    /// The user's own work, as against looking around.
    Work,
}

impl Study {
    /// The study with each field on which `derived` does not depend set to a fixed value.
    /// Two studies with equal inputs have the same result.
    pub fn inputs_of(&self, derived: Derived) -> Self {
        let mut inputs = self.clone();
        inputs.picture.dwell = 1;
        if derived != Derived::Work {
            inputs.picture = Scene::default();
            inputs.name.clear();
            inputs.notes.clear();
            (inputs.lab.scenario.prf_hz, inputs.lab.scenario.carrier_hz) = (None, None);
        }
        if !matches!(derived, Derived::Simulation | Derived::Work) {
            inputs.lab = Lab::default();
            if self.has_offsets() {
                inputs.lab.scenario = self.lab.scenario.disturbance();
            }
        }
        let blank = View::default();
        match derived {
            Derived::Design => {
                inputs.pinned.clear();
                inputs.view = blank;
            }
            Derived::Work => {
                inputs.view = View {
                    supplied: inputs.view.supplied,
                    ..blank
                }
            }
            Derived::Bound => {
                inputs.view = View {
                    cos2: blank.cos2,
                    levels: blank.levels,
                    snr_range: blank.snr_range,
                    show_drawn: blank.show_drawn,
                    show_shifted: blank.show_shifted,
                    show_designed: blank.show_designed,
                    candidate: blank.candidate,
                    supplied: Vec::new(),
                    ..self.view.without_stage()
                }
            }
            Derived::Simulation => {
                inputs.view = self.view.without_stage();
                if self.lab.calibrates() {
                    return inputs.uncalibrated();
                }
                inputs.lab.calibration = Lab::default().calibration;
                inputs.view.levels = blank.levels;
                if matches!(
                    self.lab.experiment,
                    Experiment::FalseAlarms | Experiment::Mesa | Experiment::Cfar
                ) {
                    inputs.view.cos2 = blank.cos2;
                }
            }
            Derived::Recording => {
                inputs.view = self.view.without_stage();
                inputs.lab.calibration = self.lab.calibration.clone();
            }
        }
        inputs
    }
}

impl View {
    /// The view without what is set aside, and what only the plane, the figure beside it and the exports use.
    fn without_stage(&self) -> Self {
        let blank = Self::default();
        Self {
            snr_db: blank.snr_db,
            figure: blank.figure,
            show_name: blank.show_name,
            show_abi: blank.show_abi,
            abi_level: blank.abi_level,
            show_envelope: blank.show_envelope,
            targets: blank.targets,
            fluctuation: blank.fluctuation,
            show_known_covariance: blank.show_known_covariance,
            show_input_snr: blank.show_input_snr,
            along: blank.along,
            wanted_pd: blank.wanted_pd,
            lookup_entries: blank.lookup_entries,
            lookup_bits: blank.lookup_bits,
            trajectory: blank.trajectory,
            raw_null: blank.raw_null,
            axes: blank.axes,
            hidden_rivals: blank.hidden_rivals,
            earlier_curves: blank.earlier_curves,
            ..self.clone()
        }
    }
}

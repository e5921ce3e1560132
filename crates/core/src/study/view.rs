//! What the figures show. None of it changes the design.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::supplied::MAX_SUPPLIED;
use super::{Along, ChosenAxes, Drawing, SuppliedCurve};
use crate::limits::{SNR_DB, UNIT, check_count, check_length, check_number, check_window};
use crate::performance::STANDARD_PD;
use crate::simulation::Fluctuation;
use crate::{Detector, Family, Named, Result};

const MAX_RIVALS: usize = 16;
const MAX_OTHER_RIVALS: usize = 8;
const MAX_EARLIER_CURVES: usize = 16;
const MAX_LEVELS: usize = 12;
const MAX_LOOKUP_ENTRIES: usize = 4096;
const LEVEL: std::ops::RangeInclusive<f64> = 0.001..=0.999;

/// The state of the figures.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct View {
    /// The SNR of the target clusters, in dB.
    pub snr_db: f64,
    /// The cos²θ of the mismatched cluster.
    pub cos2: f64,
    /// The named detectors shown beside the design.
    pub rivals: Vec<Named>,
    /// The typed statistics and two-stage detectors shown beside it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_rivals: Vec<Detector>,
    /// Rivals with a parameter of their own that are not shown, kept until they are shown again.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hidden_rivals: Vec<Named>,
    /// The user's last curve of each other kind, kept until that kind is chosen again. It is checked then.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub earlier_curves: Vec<Drawing>,
    /// The user's own curves, which are laid over the figures of Pd.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub supplied: Vec<SuppliedCurve>,
    /// What stands beside the feature plane.
    pub figure: SideFigure,
    /// Whether the drawn curve is shown.
    pub show_drawn: bool,
    /// Whether the stiffly shifted curve is shown.
    pub show_shifted: bool,
    /// Whether the designed detector is shown.
    pub show_designed: bool,
    /// Whether figures and tables call the design by the study's name, in place of "Designed".
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub show_name: bool,
    /// Whether the mesa plot shades the AbI area.
    pub show_abi: bool,
    /// The Pd level of that area.
    pub abi_level: f64,
    /// Whether the Pd plot shows the envelope.
    pub show_envelope: bool,
    /// The Pd levels of the mesa plot. If empty, they are chosen to suit the number of detectors.
    pub levels: Vec<f64>,
    /// The SNR axis, in dB.
    pub snr_range: [f64; 2],
    /// The path of the clusters that the plane shows.
    pub trajectory: Trajectory,
    /// The candidate of Algorithm 1 that the plane shows, counted from 0.
    pub candidate: Option<usize>,
    /// Whether the H0 cluster is simulated from raw vectors in the lab's scenario.
    pub raw_null: bool,
    /// Which targets the plots of Pd against SNR and against Pfa show.
    pub targets: ShownTargets,
    /// How the target's power varies in the plots and the table of detectors. By default as in the study's design.
    pub fluctuation: Fluctuation,
    /// Whether the detector that knows the covariance is shown, as a reference.
    pub show_known_covariance: bool,
    /// Whether axes of SNR also read as input SNR, in the lab's scenario.
    pub show_input_snr: bool,
    /// Whether the filter's response is shown in Doppler or, if the scenario has an array, in angle.
    pub along: Along,
    /// The Pd that the plot of SNR against K asks for.
    pub wanted_pd: f64,
    /// The entries of the lookup table for hardware.
    pub lookup_entries: usize,
    /// Their word length.
    pub lookup_bits: usize,
    /// The axes that the user has chosen, under the name of each figure, such as `plane` or `mesa`.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub axes: BTreeMap<String, ChosenAxes>,
}

/// A figure or table that can stand beside the feature plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SideFigure {
    /// Iso-Pd contours over SNR and cos²θ.
    Mesa,
    /// Pd against SNR.
    Pd,
    /// Pd against Pfa.
    Roc,
    /// The AbI at each level.
    Abi,
    /// Matched Pd against rejection.
    Frontier,
    /// Where along β the false alarms come from.
    FalseAlarms,
    /// The table of detectors.
    Comparison,
    /// The table of design methods.
    Methods,
    /// Pfa against the power of the disturbance in the cell under test.
    ClutterPower,
    /// One mesa plot for each detector.
    MesaPanels,
    /// Pd against cos²θ.
    Mismatch,
    /// Pd against Doppler, with the filter steered to the target.
    DopplerSteered,
    /// Pd against Doppler, with the filter fixed.
    DopplerFixed,
    /// The SNR needed against K.
    Training,
    /// Pfa against the threshold.
    Threshold,
    /// Pd against the offset from the filter, with the bands.
    Response,
    /// The range–Doppler picture.
    Picture,
}

/// The targets whose Pd a plot shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ShownTargets {
    /// The matched target and the mismatched one.
    Both,
    /// A target with cos²θ = 1.
    Matched,
    /// A target with the view's cos²θ.
    Mismatched,
}

/// The quantity along which a cluster's path is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Trajectory {
    /// No path.
    None,
    /// The SNR.
    Snr,
    /// cos²θ.
    Mismatch,
}

impl Default for View {
    fn default() -> Self {
        Self {
            snr_db: 15.0,
            cos2: 0.5,
            rivals: vec![Family::Kelly.into()],
            other_rivals: Vec::new(),
            hidden_rivals: Vec::new(),
            earlier_curves: Vec::new(),
            supplied: Vec::new(),
            figure: SideFigure::Mesa,
            show_drawn: true,
            show_shifted: false,
            show_designed: true,
            show_name: false,
            show_abi: false,
            abi_level: 0.7,
            show_envelope: true,
            levels: Vec::new(),
            snr_range: [0.0, 25.0],
            trajectory: Trajectory::None,
            candidate: None,
            raw_null: false,
            targets: ShownTargets::Both,
            fluctuation: Fluctuation::Steady,
            show_known_covariance: false,
            show_input_snr: false,
            along: Along::Doppler,
            wanted_pd: STANDARD_PD,
            lookup_entries: 256,
            lookup_bits: 12,
            axes: BTreeMap::new(),
        }
    }
}

impl View {
    /// The rivals of every kind, the named ones first.
    pub fn all_rivals(&self) -> impl Iterator<Item = Detector> {
        let named = self.rivals.iter().map(|&named| named.into());
        named.chain(self.other_rivals.iter().cloned())
    }

    pub(super) fn validate(&self) -> Result<()> {
        check_number("snr_db", self.snr_db, SNR_DB)?;
        check_number("cos2", self.cos2, UNIT)?;
        check_number("abi_level", self.abi_level, LEVEL)?;
        check_number("wanted_pd", self.wanted_pd, LEVEL)?;
        check_count(
            "lookup_entries",
            self.lookup_entries,
            1..=MAX_LOOKUP_ENTRIES,
        )?;
        check_count("lookup_bits", self.lookup_bits, 1..=u32::BITS as usize)?;
        check_window("snr_range", self.snr_range, SNR_DB)?;
        check_length("levels", self.levels.len(), 0..=MAX_LEVELS)?;
        self.levels
            .iter()
            .try_for_each(|&level| check_number("levels", level, LEVEL).map(drop))?;
        super::axes::validate(&self.axes)?;
        check_length(
            "other_rivals",
            self.other_rivals.len(),
            0..=MAX_OTHER_RIVALS,
        )?;
        check_length(
            "earlier_curves",
            self.earlier_curves.len(),
            0..=MAX_EARLIER_CURVES,
        )?;
        super::validate::each("hidden_rivals", &self.hidden_rivals, |rival| {
            rival.validate()
        })?;
        check_length("supplied", self.supplied.len(), 0..=MAX_SUPPLIED)?;
        super::validate::each("supplied", &self.supplied, SuppliedCurve::validate)?;
        check_length("rivals", self.rivals.len(), 0..=MAX_RIVALS)?;
        super::validate::each("rivals", &self.rivals, |rival| rival.validate())
    }
}

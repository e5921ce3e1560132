//! From a study to its charts and tables.

mod abi;
#[cfg(test)]
mod band_tests;
mod calibration;
mod caption;
mod catalog;
mod clusters;
mod clutter_power;
mod cos2_window;
mod counted;
mod curves;
mod detectors;
mod doppler;
mod false_alarms;
#[cfg(test)]
mod field_tests;
mod lab;
mod measured;
mod memo;
mod mesa;
mod mesa_limits;
mod mismatch;
mod picture;
mod plane;
mod plane_axes;
mod response;
mod roc;
mod series;
mod snr_window;
mod supplied;
mod tables;
#[cfg(test)]
mod tests;
mod trade_off;
mod training;
mod units;

use std::rc::Rc;

pub use cfar_plane_core::Sensitivity;
use cfar_plane_core::curves::{Accuracy, Receiver};
use cfar_plane_core::simulation::{Fluctuation, Scenario};
use cfar_plane_core::{
    Boundary, Candidate, Derived, Design, Detector, PdGrid, Result, SNR_LIMITS_DB, Size, Study,
    Target, design, draft,
};
use serde::{Deserialize, Serialize};

pub use calibration::{CalibratedStudy, CalibrationLineup, CalibrationReport, LabCalibration};
pub use catalog::{CATALOG, CatalogEntry, Figure, TableKind};
pub use lab::{LabReport, LabRun};
pub use measured::{Findings, MeasuredRun};
pub use picture::{Detections, Dwell, PointedCell};

use crate::chart::Point;
use crate::number::short;
use crate::{Axis, Chart};
use catalog::Request;
use memo::Memo;

/// What a live view may ask of a chart, beyond what the study says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
pub struct ChartOptions {
    /// Fewer points, for a first look at a large size.
    pub coarse: bool,
    /// The vertical range, to hold it still during a drag.
    pub y_range: Option<[f64; 2]>,
}

/// The SNRs in dB and the values of cos²θ at which a grid is sampled.
type Axes = [Vec<f64>; 2];

/// Room for every detector that one view can show, with both its coarse and its fine results.
const DETECTORS: usize = 64;

/// Makes the charts and tables of studies.
///
/// It remembers its recent results, up to a fixed number. So when only the drawing changes,
/// rivals, pinned designs and clusters are not computed again.
///
/// ```
/// use cfar_plane_core::Preset;
/// use cfar_plane_plot::{ChartOptions, Figure, Figures};
///
/// let mesa = Figures::default().chart(&Preset::DoubleWell.study(), Figure::Mesa, &ChartOptions::default())?;
/// let kelly = mesa.readings(15.0, 1.0).into_iter().find(|reading| reading.label == "Kelly");
/// assert!((kelly.unwrap().value - 0.7968).abs() < 2e-4);
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Figures {
    designs: Memo<Study, Result<Rc<Design>>, 24>,
    /// While [`Figures::with_draft`] runs: the inputs of a design, and the draft that stands in for it.
    draft: Option<(Study, Result<Rc<Design>>)>,
    candidates: Memo<Study, Result<Rc<Vec<Candidate>>>, 1>,
    solved: Memo<(Detector, Size, f64), Result<Boundary>, DETECTORS>,
    shifted: Memo<(Boundary, Size, f64), Result<Boundary>, 2>,
    grids: Memo<(Receiver, Axes, Fluctuation, Accuracy), Result<Rc<PdGrid>>, DETECTORS>,
    sweeps: roc::Memos,
    doppler: doppler::Memos,
    response: response::Memos,
    training: training::Memos,
    envelopes: Memo<(Size, f64, Vec<f64>), Result<Vec<f64>>, 2>,
    frontiers: Memo<(Size, f64, [Target; 2]), Result<Vec<Point>>, 2>,
    sensitivities: Memo<(Receiver, Size, Fluctuation), Result<Sensitivity>, DETECTORS>,
    gains: Memo<(Size, Scenario), Result<f64>, 2>,
    clusters: Memo<clusters::Source, Result<Vec<Point>>, 8>,
}

impl Figures {
    /// The study's design. Studies that differ only in name, notes, view, pins or lab share one.
    ///
    /// # Errors
    /// As [`design`].
    pub fn design(&mut self, study: &Study) -> Result<Rc<Design>> {
        let inputs = study.inputs_of(Derived::Design);
        match &self.draft {
            Some((drafted, draft)) if *drafted == inputs => draft.clone(),
            _ => self
                .designs
                .get(inputs, |problem| design(problem).map(Rc::new)),
        }
    }

    /// Runs `make` with the study's [`draft`] in place of its design. No later result is affected.
    pub fn with_draft<T>(
        &mut self,
        study: &Study,
        is_measured: bool,
        make: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.draft = Some((
            study.inputs_of(Derived::Design),
            draft(study, is_measured).map(Rc::new),
        ));
        let made = make(self);
        self.draft = None;
        made
    }

    /// One chart of the study. If the design fails, the chart shows all the rest.
    ///
    /// # Errors
    /// If the study is not valid, or lacks what the chart is about.
    pub fn chart(
        &mut self,
        study: &Study,
        figure: Figure,
        options: &ChartOptions,
    ) -> Result<Chart> {
        study.validate()?;
        let (entry, axes) = (figure.entry(), &study.view.axes);
        let chosen = axes.get(entry.name).copied().unwrap_or_default();
        let on_axis = entry.over_snr.then(|| snr_window::on_axis(study, chosen.x));
        let study = on_axis.as_ref().unwrap_or(study);
        let lineup = self.lineup(study)?;
        let request = Request {
            study,
            shown: &lineup.shown,
            failed: &lineup.failed,
            chosen,
            coarse: options.coarse,
        };
        let mut chart = figure.make(self, &request)?;
        if let Some(side) = entry.side {
            chart.add_supplied(study, side, &curves::shown_cos2(&study.view));
        }
        if study.view.show_input_snr && matches!(figure, Figure::Mesa | Figure::Pd) {
            match self.input_snr_ruler(study) {
                Ok(ruler) => chart.rulers.push(ruler),
                Err(error) => chart.warn(format!("Input SNR is not shown: {}.", error.message)),
            }
        }
        chart.choose_axes(&chosen);
        if let Some(range) = options.y_range {
            [chart.y.min, chart.y.max] = range;
            chart.y = chart.y.repaired();
        }
        if !entry.retunes {
            chart.remark_on_pfa(&lineup.shown);
        }
        chart.caption += &caption::settings(study, figure, &chart);
        for label in &lineup.failed {
            chart.caption += &format!(" Not shown, because its design fails: {label}.");
        }
        let size = study.size()?;
        for rival in study
            .view
            .rivals
            .iter()
            .filter(|it| !it.name.exists_at(size))
        {
            let label = rival.label();
            chart.warn(format!(
                "{label} is not shown: it has no meaning for a signal rank above 1."
            ));
        }
        Ok(chart)
    }

    /// [`Self::chart`] after one more step of its work, with the share of the work that is done. Only the curve
    /// against K takes more than one step: each adds one K to every line.
    ///
    /// # Errors
    /// As [`Self::chart`].
    pub fn chart_step(&mut self, study: &Study, figure: Figure) -> Result<(Chart, f64)> {
        self.training.share_done = Some(1.0);
        let chart = self.chart(study, figure, &ChartOptions::default());
        let share = self.training.share_done.take().unwrap_or(1.0);
        Ok((chart?, share))
    }

    /// Pd at every pair of `axes`, for a plot.
    fn grid(
        &mut self,
        boundary: &Boundary,
        size: Size,
        law: Fluctuation,
        axes: &Axes,
    ) -> Result<Rc<PdGrid>> {
        let receiver = Receiver::Adaptive(boundary.clone(), size);
        self.receiver_grid(&receiver, axes, law, Accuracy::Plot)
    }

    fn receiver_grid(
        &mut self,
        receiver: &Receiver,
        axes: &Axes,
        law: Fluctuation,
        accuracy: Accuracy,
    ) -> Result<Rc<PdGrid>> {
        self.grids
            .get((receiver.clone(), axes.clone(), law, accuracy), |_| {
                receiver
                    .pd_grid(&axes[0], &axes[1], law, accuracy)
                    .map(Rc::new)
            })
    }
}

fn setting(study: &Study) -> String {
    let (n, k, pfa) = (study.n, study.k, short(study.pfa));
    format!("N = {n}, K = {k}{}, Pfa = {pfa}", ranks(study))
}

/// `, p = 2, q = 1`, or nothing for one steering vector and no known interference.
fn ranks(study: &Study) -> String {
    match (study.signal_rank, study.interference_rank) {
        (1, 0) => String::new(),
        (p, q) => format!(", p = {p}, q = {q}"),
    }
}

/// `intervals` + 1 evenly spaced values, with both ends exact.
fn spaced([from, to]: [f64; 2], intervals: usize) -> Vec<f64> {
    let inner = (0..intervals).map(|index| from + (to - from) * index as f64 / intervals as f64);
    inner.chain([to]).collect()
}

fn snr_axis(study: &Study) -> Axis {
    Axis::linear("SNR (dB)", study.view.snr_range[0], study.view.snr_range[1]).within(SNR_LIMITS_DB)
}

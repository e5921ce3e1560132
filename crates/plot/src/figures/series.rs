//! What the curves of Pd share: who is plotted, how exactly, and for which kind of target.

use cfar_plane_core::curves::{Accuracy, Receiver};
use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{ChosenAxes, PdGrid, Result, Size, Study};

use super::Figure;
use super::detectors::Shown;
use crate::chart::Point;
use crate::{Axis, Layer, Pen};

pub(super) const KNOWN_COVARIANCE: &str = "Known covariance";

/// One curve's owner: a detector in view, or the reference that knows the covariance.
pub(super) struct Series {
    pub(super) label: String,
    pub(super) pen: Pen,
    pub(super) receiver: Receiver,
}

impl Series {
    pub(super) fn of(shown: &Shown) -> Self {
        Self {
            label: shown.label.clone(),
            pen: shown.pen,
            receiver: Receiver::Adaptive(shown.boundary.clone(), shown.size),
        }
    }

    /// The reference, if the view shows it.
    pub(super) fn known_covariance(study: &Study) -> Option<Self> {
        study.view.show_known_covariance.then(|| Self {
            label: KNOWN_COVARIANCE.into(),
            pen: Pen::KNOWN_COVARIANCE,
            receiver: Receiver::KnownCovariance { pfa: study.pfa },
        })
    }

    /// The detectors, then the reference.
    pub(super) fn all<'a>(study: &Study, shown: impl IntoIterator<Item = &'a Shown>) -> Vec<Self> {
        let detectors = shown.into_iter().map(Self::of);
        detectors.chain(Self::known_covariance(study)).collect()
    }

    /// Its own N and K, or else the study's.
    pub(super) fn size(&self, study: &Study) -> Result<Size> {
        match self.receiver {
            Receiver::Adaptive(_, size) => Ok(size),
            _ => study.size(),
        }
    }

    /// Its line, which breaks where there is no value.
    pub(super) fn line(&self, x: &[f64], y: impl IntoIterator<Item = Option<f64>>) -> Layer {
        let point = |(&x, y): (&f64, Option<f64>)| -> Point { [x, y.unwrap_or(f64::NAN)] };
        Layer::line(&self.label, x.iter().zip(y).map(point)).pen(self.pen)
    }
}

/// The ranges and scales that the user has chosen for a figure.
pub(super) fn chosen_axes(study: &Study, figure: Figure) -> ChosenAxes {
    let chosen = study.view.axes.get(figure.entry().name);
    chosen.copied().unwrap_or_default()
}

/// A logarithmic or magnified Pd axis would show the error of a plotted value.
pub(super) fn accuracy(study: &Study, figure: Figure) -> Accuracy {
    match chosen_axes(study, figure).y.is_automatic() {
        true => Accuracy::Plot,
        false => Accuracy::Full,
    }
}

/// The horizontal range that the user has chosen, so that the samples can follow a zoom.
pub(super) fn chosen_range(study: &Study, figure: Figure) -> Option<[f64; 2]> {
    chosen_axes(study, figure).x.range
}

/// `, Swerling 1`, to follow the name of a quantity; nothing for a steady target.
pub(super) fn fluctuation_suffix(study: &Study) -> String {
    match study.view.fluctuation {
        Fluctuation::Steady => String::new(),
        law => format!(", {}", law.label()),
    }
}

/// An axis from 0 to 1 whose label names a fluctuating target.
pub(super) fn pd_axis(study: &Study, label: &str) -> Axis {
    Axis::linear(format!("{label}{}", fluctuation_suffix(study)), 0.0, 1.0)
}

/// Pd against SNR along the row of `grid` at `cos2`.
pub(super) fn curve(label: &str, grid: &PdGrid, cos2: f64, pen: Pen) -> Layer {
    let row = grid.cos2.partition_point(|&row| row < cos2);
    let points = grid.snr_db.iter().zip(&grid.pd[row * grid.snr_db.len()..]);
    Layer::line(label, points.map(|(&snr_db, &pd)| [snr_db, pd])).pen(pen)
}

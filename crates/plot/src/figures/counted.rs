//! The charts of counted detections that the lab, a recording and a calibration share.

use cfar_plane_core::simulation::Point;
use cfar_plane_core::{PdGrid, Study};

use super::snr_axis;
use crate::{Axis, Chart, Colour, Dash, Grid, Layer, Pen};

/// A detector's label, its Pd over SNR and cos²θ, and its pen.
pub(super) type Counted<'a> = (&'a str, &'a PdGrid, Pen);

/// The dashed line at the study's Pfa, across an axis of detectors.
pub(super) fn nominal_line(label: &str, study: &Study, x: &Axis) -> Layer {
    let line = Layer::line(label, [[x.min, study.pfa], [x.max, study.pfa]]);
    line.colour(Colour::Grey).dash(Dash::Dashed)
}

/// An empty chart of Pd against SNR.
pub(super) fn pd_chart(study: &Study, title: &str) -> Chart {
    Chart::new(title, snr_axis(study), Axis::linear("Pd", 0.0, 1.0))
}

/// Pd against SNR along the row of the grid at `cos2`.
pub(super) fn curve((label, grid, pen): Counted, cos2: f64) -> Layer {
    let row = grid.cos2.partition_point(|&row| row < cos2);
    Layer::curve(label, &grid.snr_db, &grid.pd[row * grid.snr_db.len()..]).pen(pen)
}

/// A mesa plot with the view's levels or, if it has none, the `usual` ones.
pub(super) fn mesa_chart(study: &Study, title: &str, counted: &[Counted], usual: &[f64]) -> Chart {
    let chosen = &study.view.levels;
    let levels = if chosen.is_empty() { usual } else { chosen };
    let contours =
        |&(label, grid, pen): &Counted| Layer::contours(label, Grid::from(grid), levels).pen(pen);
    let cos2 = Axis::linear("cos²θ", 0.0, 1.0);
    Chart::new(title, snr_axis(study), cos2).with(counted.iter().map(contours))
}

/// Where a point of a sweep lies on a chart's horizontal axis, if it belongs to that chart.
pub(super) type Place<'a> = &'a dyn Fn(Point) -> Option<f64>;

/// Pfa against the clutter's correlation, and against its power. `chart` makes each from its title and its axis.
pub(super) fn clutter_sweeps(
    study: &Study,
    chart: impl Fn(&str, Axis, Place) -> Chart,
) -> Vec<Chart> {
    let (correlation, cnr_db) = (study.lab.scenario.correlation, study.lab.scenario.cnr_db);
    vec![
        chart(
            "Pfa against clutter correlation",
            Axis::linear("One-lag correlation", -0.03, 1.03),
            &|point| (point.cnr_db == cnr_db).then_some(point.correlation),
        ),
        chart(
            "Pfa against clutter power",
            Axis::linear("Clutter-to-noise ratio (dB)", cnr_db - 11.0, cnr_db + 11.0),
            &|point| (point.correlation == correlation).then_some(point.cnr_db),
        ),
    ]
}

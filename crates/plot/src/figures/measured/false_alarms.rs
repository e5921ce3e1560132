//! How often each detector fired on a recording, and where its snapshots lie in the plane.

use cfar_plane_core::calibration::Count;
use cfar_plane_core::simulation::sample_features;
use cfar_plane_core::{Features, Result, Study, Target};

use crate::chart::{Point, points, quantile, quantiles};
use crate::figures::counted::nominal_line;
use crate::figures::detectors::Shown;
use crate::figures::plane_axes::{beta_axis_for, calibrated_top};
use crate::{Axis, Cell, Chart, Colour, Estimate, Layer, Table, Weight};

const THEORY_POINTS: usize = 1500;

pub(super) fn table(shown: &[Shown], counts: &[Count], nominal_pfa: &[f64]) -> Table {
    let count = |count: u64| Cell::fixed(count as f64, 0);
    let row = |((shown, score), &nominal): ((&Shown, &Count), _)| {
        let mut row = vec![
            Cell::text(&shown.label),
            Cell::scientific(nominal),
            count(score.detections),
        ];
        row.extend([score.pfa.value, score.pfa.low, score.pfa.high].map(Cell::scientific));
        row
    };
    let columns = [
        "Detector",
        "Pfa in theory",
        "Detections",
        "Measured Pfa",
        "95% interval, low",
        "95% interval, high",
    ];
    let rows = shown.iter().zip(counts).zip(nominal_pfa).map(row);
    Table::new("False alarms on the recording", &columns, rows.collect())
}

pub(super) fn plane(study: &Study, shown: &[Shown], cluster: &[Features]) -> Result<Chart> {
    let theory = sample_features(study.size()?, Target::NONE, THEORY_POINTS, 1);
    let (theory, cluster) = (points(&theory), points(cluster));
    // High enough for nearly all of both clusters, and for the curves where the clusters are.
    let bulk = |cluster: &[Point]| quantiles(cluster, 0.995)[1];
    let curve = |it: &Shown| quantile(theory.iter().map(|at| it.boundary.at(at[0])), 0.5);
    let heights = shown
        .iter()
        .map(|shown| 1.5 * curve(shown).min(10.0 * bulk(&theory)));
    let beta = beta_axis_for(&[&theory, &cluster]);
    let tops = heights.chain([bulk(&cluster), calibrated_top(shown, &beta)]);
    let t = Axis::linear("t̃", 0.0, bulk(&theory)).covering(tops);
    let mut chart = Chart::new("Measured features", beta.clone(), t)
        .with_caption("Snapshots of the recording, over the cluster that homogeneous Gaussian clutter would give.")
        .with([Layer::scatter("Theory, no target", theory).colour(Colour::Grey).weight(Weight::Thin)])
        .with([Layer::scatter("Measured", cluster).colour(Colour::Orange).weight(Weight::Bold)])
        .with(shown.iter().map(|it| it.curve(&beta)));
    chart.remark_on_pfa(shown);
    Ok(chart)
}

pub(super) fn chart(study: &Study, shown: &[Shown], scores: &[Count]) -> Chart {
    let ends = scores
        .iter()
        .flat_map(|score| [score.pfa.low, score.pfa.high])
        .filter(|&end| end > 0.0);
    let y = Axis::log("Pfa", study.pfa / 3.0, (3.0 * study.pfa).min(1.0)).covering(ends);
    let names = shown.iter().map(|shown| shown.label.clone());
    let x = Axis::categories("Detector", names.collect());
    let target = nominal_line("Asked for", study, &x);
    let mut chart = Chart::new("Measured Pfa", x, y)
        .with_caption("Each detector’s measured Pfa with its 95% interval. An arrow is an upper limit: no false alarm was seen.")
        .with([target]);
    for (index, (shown, Count { pfa, .. })) in shown.iter().zip(scores).enumerate() {
        let estimate = Estimate::at(index as f64, *pfa);
        chart.add(Layer::estimates(&shown.label, [estimate]).pen(shown.pen));
    }
    chart
}

//! Simulated Pfa: by detector, and against the clutter.

use cfar_plane_core::Study;

use super::summary::{HELD_OUT, exact_label};
use super::{Measurement, Simulated};
use crate::figures::counted::{clutter_sweeps, nominal_line};
use crate::number::short;
use crate::{Axis, Chart, Colour, Layer, Shape, Weight};

/// A log axis that holds the nominal Pfa, every estimate, and every upper limit.
fn pfa_axis(study: &Study, series: &[Simulated], floor: f64) -> Axis {
    let outcomes = || series.iter().flat_map(|series| &series.results);
    let analytic = outcomes().map(|outcome| outcome.reference.max(floor));
    let ends = outcomes()
        .filter_map(|outcome| outcome.estimate)
        .flat_map(|e| [e.value, e.high]);
    Axis::log("Pfa", study.pfa / 2.0, study.pfa * 2.0).covering(analytic.chain(ends))
}

/// What a caption adds for the detectors that were calibrated on this kind of clutter.
fn calibrations(series: &[Simulated]) -> String {
    let calibrated = series.iter().filter(|series| series.is_calibrated_here());
    let sentence = |series: &Simulated| {
        format!(
            " For {}, the Pfa on its calibration's held-out trials takes the place of the analytic one.",
            series.label
        )
    };
    calibrated.map(sentence).collect()
}

pub(super) fn by_detector(study: &Study, series: &[Simulated]) -> Chart {
    let names = series.iter().map(|series| series.label.clone());
    let x = Axis::categories("Detector", names.collect());
    let y = pfa_axis(study, series, study.pfa * 1e-6);
    let nominal = nominal_line("Nominal", study, &x).weight(Weight::Thin);
    // Side by side, or the cross would hide the estimate that agrees with it.
    let places = || (0..).map(f64::from).zip(series);
    let references = |is_calibrated: bool| {
        let these = places().filter(|(_, series)| series.is_calibrated_here() == is_calibrated);
        let place = |(x, series): (f64, &Simulated)| [x + 0.08, series.results[0].reference];
        these.map(place).collect::<Vec<_>>()
    };
    let caption = "Each detector's simulated Pfa with its 95% interval, beside its analytic Pfa.";
    let mut chart = Chart::new("Simulated Pfa", x, y)
        .with_caption(caption.to_owned() + &calibrations(series))
        .with([nominal]);
    let analytic = exact_label(study).unwrap_or("Analytic".into());
    for (label, points, shape) in [
        (&*analytic, references(false), Shape::Cross),
        (HELD_OUT, references(true), Shape::Diamond),
    ] {
        if !points.is_empty() {
            chart.add(Layer::markers(label, points, shape).colour(Colour::Ink));
        }
    }
    for (x, series) in places() {
        chart.add(Layer {
            listed: true,
            ..series.bars([(x, &series.results[0])])
        });
    }
    chart
}

/// Pfa against the clutter's correlation, and against its power.
pub(super) fn sweeps(study: &Study, series: &[Simulated]) -> Vec<Chart> {
    let nominal = &study.lab.scenario;
    clutter_sweeps(study, |title, x, place| {
        let caption = format!(
            "Lines are analytic, and bars are 95% intervals. The matched filter's weights and threshold are \
             set for a correlation of {} and a clutter-to-noise ratio of {} dB.",
            short(nominal.correlation),
            short(nominal.cnr_db),
        ) + &calibrations(series);
        let mut chart =
            Chart::new(title, x, pfa_axis(study, series, study.pfa / 100.0)).with_caption(caption);
        for series in series {
            let placed = series
                .results
                .iter()
                .filter_map(|outcome| Some((place(outcome.point)?, outcome)));
            let mut placed: Vec<(f64, &Measurement)> = placed.collect();
            placed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            let line = placed.iter().map(|(x, outcome)| [*x, outcome.reference]);
            chart.add(Layer::line(&series.label, line).pen(series.pen));
            chart.add(series.bars(placed));
        }
        chart
    })
}

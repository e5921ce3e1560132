//! Calibrated detectors over a range: the SNR needed against the loading or K, and Pfa against the clutter.

use cfar_plane_core::calibration::{CalibratedContender, CovarianceEstimate, Sweep};
use cfar_plane_core::{SNR_LIMITS_DB, Study};

use super::Entrant;
use crate::figures::counted::{clutter_sweeps, nominal_line};
use crate::number::short;
use crate::{Axis, Chart, Estimate, Layer, Pen, Weight};

/// With very few vectors the SNR climbs by tens of dB. The axis stops this far above the least.
const HEADROOM_DB: f64 = 16.0;

/// An axis whose ends are further apart than this factor is logarithmic.
const LONGEST_LINEAR: f64 = 100.0;

/// The name of a detector with this estimate, less what the sweep varies.
pub(super) fn line_label(
    detector: &str,
    mut estimate: CovarianceEstimate,
    sweep: Option<Sweep>,
) -> String {
    let is_over_loading = sweep == Some(Sweep::Loading);
    match is_over_loading {
        true => estimate.loading = 0.0,
        false => estimate.training_vectors = None,
    }
    match (is_over_loading, estimate.label().as_str()) {
        (true, "") => format!("{detector} (loaded)"),
        (true, rest) => format!("{detector} (loaded, {rest})"),
        (false, "") => detector.into(),
        (false, rest) => format!("{detector} ({rest})"),
    }
}

/// A line through measured values, and their error bars.
fn with_bars(label: &str, pen: Pen, bars: Vec<Estimate>) -> [Layer; 2] {
    let line = Layer::line(label, bars.iter().map(|bar| [bar.x, bar.y]));
    let bars = Layer::estimates(&format!("{label}, 95% interval"), bars);
    // On paper, markers along the line would pass for measured points.
    [
        line.pen(Pen { shape: None, ..pen }),
        bars.pen(pen).unlisted(),
    ]
}

/// One chart for each level of Pd, once Pd has been measured.
pub(super) fn snr_needed(
    sweep: Sweep,
    entrants: &[Entrant],
    outcomes: &[CalibratedContender],
) -> Vec<Chart> {
    let (subject, label) = match sweep {
        Sweep::Loading => ("the loading", "Loading, over the mean of the diagonal"),
        _ => ("K", "Training vectors K"),
    };
    let place = |outcome: &CalibratedContender| match sweep {
        Sweep::Loading => Some(outcome.estimate?.loading),
        _ => Some(outcome.estimate?.training_vectors? as f64),
    };
    let places = || outcomes.iter().filter_map(place);
    let ends = [
        places().fold(f64::MAX, f64::min) / 1.2,
        places().fold(0.0, f64::max) * 1.2,
    ];
    let all: Vec<_> = entrants.iter().zip(outcomes).collect();
    let chart = |level: usize| {
        let pd = outcomes.iter().find_map(|it| it.snr_needed.get(level))?.pd;
        let bar = |x: f64, outcome: &CalibratedContender| {
            let needed = outcome.snr_needed.get(level)?;
            let (y, margin) = (needed.snr_db, needed.margin_db);
            Some(Estimate {
                x,
                y,
                low: y - margin,
                high: y + margin,
            })
        };
        let needed = outcomes.iter().filter_map(|it| Some(bar(0.0, it)?.y));
        let needed: Vec<f64> = needed.filter(|snr_db| snr_db.is_finite()).collect();
        let least = needed.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let most = needed
            .iter()
            .copied()
            .fold(least, f64::max)
            .min(least + HEADROOM_DB);
        let y = Axis::linear(
            format!("SNR for Pd {pd} (dB)"),
            (least - 0.3).floor(),
            (most + 0.3).ceil(),
        );
        let x = match ends[1] > LONGEST_LINEAR * ends[0] {
            true => Axis::log(label, ends[0], ends[1]),
            false => Axis::linear(label, 0.0, ends[1]),
        };
        let mut chart = Chart::new(format!("SNR for Pd {pd} against {subject}"), x, y.within(SNR_LIMITS_DB))
            .with_caption(format!(
                "The SNR at which a matched target is found with Pd {pd}, with 95% margins. Each point has a \
                 calibrated threshold of its own."
            ));
        if sweep == Sweep::Loading {
            chart.caption += " A level line is for the sample covariance, without loading.";
        }
        for line in all.chunk_by(|a, b| a.0.line == b.0.line && a.0.pen == b.0.pen) {
            let (
                Entrant {
                    line: label, pen, ..
                },
                first,
            ) = line[0];
            if first.estimate.is_none() {
                let level = ends.into_iter().filter_map(|x| Some([x, bar(x, first)?.y]));
                chart.add(Layer::line(label, level).pen(Pen {
                    shape: None,
                    ..*pen
                }));
            } else {
                let bars = line.iter().filter_map(|(_, it)| bar(place(it)?, it));
                chart.layers.extend(with_bars(label, *pen, bars.collect()));
            }
        }
        Some(chart)
    };
    (0..).map_while(chart).collect()
}

/// Pfa against the clutter's correlation, and against its power, at thresholds that were set in the study's scenario.
pub(super) fn across_clutter(
    study: &Study,
    outcomes: &[CalibratedContender],
    pens: &[Pen],
) -> Vec<Chart> {
    let nominal = &study.lab.scenario;
    let caption = format!(
        "Counted Pfa with 95% intervals. Every threshold is set at a correlation of {} and a clutter-to-noise \
         ratio of {} dB, and then kept.",
        short(nominal.correlation),
        short(nominal.cnr_db),
    );
    clutter_sweeps(study, |title, x, place| {
        let counts = outcomes.iter().flat_map(|it| &it.elsewhere);
        let shown = counts.filter(|(point, _)| place(*point).is_some());
        let ends = shown.flat_map(|(_, count)| [count.pfa.value, count.pfa.high]);
        let y = Axis::log("Pfa", study.pfa / 2.0, (2.0 * study.pfa).min(1.0)).covering(ends);
        let target = nominal_line("Target", study, &x).weight(Weight::Thin);
        let mut chart = Chart::new(title, x, y)
            .with_caption(&caption)
            .with([target]);
        for (outcome, &pen) in outcomes.iter().zip(pens) {
            let counts = outcome.elsewhere.iter();
            let bars =
                counts.filter_map(|(point, count)| Some(Estimate::at(place(*point)?, count.pfa)));
            let mut bars: Vec<_> = bars.collect();
            bars.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
            chart.layers.extend(with_bars(&outcome.label, pen, bars));
        }
        chart
    })
}

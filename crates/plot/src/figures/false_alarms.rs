//! Where along β the false alarms come from.

use cfar_plane_core::{Boundary, Result};

use super::detectors::Shown;
use super::spaced;
use crate::chart::Point;
use crate::{Axis, Chart, Layer};

/// The share of a detector's false alarms that is passed over at each end when their range is sought.
const TAIL: f64 = 0.01;

/// The density of β among each detector's false alarms, so that every curve has area 1.
pub(super) fn chart(shown: &[Shown]) -> Result<Chart> {
    let (mut layers, mut curves) = (Vec::new(), Vec::new());
    for detector @ Shown { boundary, size, .. } in shown {
        let pfa = boundary.pfa(*size)?;
        let share = |beta| [beta, boundary.false_alarm_density(*size, beta) / pfa];
        let curve: Vec<Point> = betas_along(boundary).into_iter().map(share).collect();
        if layers.is_empty() {
            let under = curve.iter().map(|&[beta, share]| [beta, 0.0, share]);
            layers.push(Layer::band("", under).pen(detector.pen));
        }
        layers.push(Layer::line(&detector.label, curve.clone()).pen(detector.pen));
        curves.push(curve);
    }
    let x = beta_axis(&curves);
    // A spike against either end would flatten everything else.
    let inner = curves
        .iter()
        .flatten()
        .filter(|point| (0.002..0.998).contains(&x.fraction(point[0])));
    let y = Axis::linear("Share of false alarms per unit β", 0.0, 1.0)
        .covering(inner.map(|point| 1.03 * point[1]));
    let caption = "The density of β among each detector's false alarms. The area under each curve is its whole Pfa.";
    let chart = Chart::new("Where the false alarms come from", x, y);
    Ok(chart.with_caption(caption).with(layers))
}

/// All of β, as in the plane, unless the false alarms crowd into a fifth of it, as at large K.
fn beta_axis(curves: &[Vec<Point>]) -> Axis {
    let (mut low, mut high) = (1f64, 0f64);
    for curve in curves {
        let mut area = 0.0;
        for pair in curve.windows(2) {
            let before = area;
            area += (pair[1][0] - pair[0][0]) * (pair[0][1] + pair[1][1]) / 2.0;
            if area > TAIL && before < 1.0 - TAIL {
                (low, high) = (low.min(pair[0][0]), high.max(pair[1][0]));
            }
        }
    }
    let width = high - low;
    let is_crowded = (0.0..0.2).contains(&width);
    let margin = if is_crowded { width / 2.0 } else { 1.0 };
    Axis::linear("β", (low - margin).max(0.0), (high + margin).min(1.0))
}

/// Even steps, finer ones toward both ends, and both sides of every corner of the curve.
fn betas_along(boundary: &Boundary) -> Vec<f64> {
    let mut betas = spaced([0.0, 1.0], 500);
    for power in spaced([-5.0, -1.0], 160) {
        let gap = 10f64.powf(power);
        betas.extend([gap, 1.0 - gap]);
    }
    for line in boundary.segments().iter().flatten() {
        betas.extend([line.from, line.to - 1e-12]);
    }
    betas.sort_by(f64::total_cmp);
    betas.dedup();
    betas
}

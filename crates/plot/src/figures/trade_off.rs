//! The trade between finding a matched target and rejecting a mismatched one.

use cfar_plane_core::{Boundary, Error, Family, Named, Result, Size, Study, Target, frontier};

use super::Figures;
use super::detectors::{Role, Shown};
use crate::chart::Point;
use crate::number::short;
use crate::{Axis, Chart, Colour, Layer, Note, Pen, Shape};

/// The plot goes no further left than this.
const LEAST_PD: f64 = 1e-8;

impl Figures {
    /// The target to find is the study's `maximize`, and the one to reject is the view's.
    pub(super) fn trade_off(&mut self, study: &Study, shown: &[Shown]) -> Result<Chart> {
        let (size, view, wanted) = (study.size()?, &study.view, study.maximize);
        if view.cos2 >= wanted.cos2 {
            let message = format!(
                "the trade-off needs a target to reject: choose a cos²θ below {}",
                short(wanted.cos2)
            );
            return Err(Error::invalid("view.cos2", message));
        }
        let targets = [
            Target::from_db(view.snr_db, view.cos2)?,
            Target::from_db(wanted.snr_db, wanted.cos2)?,
        ];
        let best = self.frontiers.get((size, study.pfa, targets), |_| {
            frontier(size, study.pfa, targets[1], targets[0])
        })?;
        let place = |boundary: &Boundary, size: Size| -> Result<Point> {
            Ok([
                boundary.pd(size, targets[0])?,
                boundary.pd(size, targets[1])?,
            ])
        };

        let mut marks = Vec::new();
        for detector in shown {
            let shape = if matches!(detector.role, Role::Rival(_)) {
                Shape::Circle
            } else {
                Shape::Diamond
            };
            marks.push((
                detector.label_with_pfa(),
                place(&detector.boundary, detector.size)?,
                detector.pen,
                shape,
            ));
        }
        // The energy detector is so far behind that it would squeeze the rest into a corner.
        for family in Family::CLASSIC
            .into_iter()
            .filter(|&family| family != Family::Energy)
        {
            let named = Named::from(family);
            let is_it = |it: &Shown| it.role != Role::Pinned && it.label == named.label();
            if !shown.iter().any(is_it) {
                let at = place(&self.named(named, size, study.pfa)?, size)?;
                marks.push((named.label(), at, Pen::named(family), Shape::Circle));
            }
        }

        let of = |snr_db, cos2: f64| match cos2 {
            1.0 => format!("Pd at {} dB, matched", short(snr_db)),
            _ => format!("Pd at {} dB, cos²θ = {}", short(snr_db), short(cos2)),
        };
        let x = Axis::log(of(view.snr_db, view.cos2), 0.01, 1.0)
            .covering(marks.iter().map(|mark| (0.7 * mark.1[0]).max(LEAST_PD)));
        let heights = || {
            marks
                .iter()
                .map(|mark| mark.1[1])
                .chain(best.last().map(|point| point[1]))
        };
        let top = heights().fold(0.0, f64::max);
        let bottom = heights().fold(top, f64::min);
        let margin = 0.15 * (top - bottom).max(0.01 * top);
        let y = Axis::linear(of(wanted.snr_db, wanted.cos2), bottom, top)
            .covering([(bottom - margin).max(0.0), (top + margin).min(1.0)]);

        // Allowing more of the mismatched target than the best detector passes gains nothing.
        let level = best.last().map(|point| [1.0, point[1]]);
        let curve: Vec<Point> = best.iter().copied().chain(level).collect();
        let leftmost = best.first().map(|point| [x.min.min(point[0]), point[1]]);
        let beyond = leftmost.iter().chain(&curve).map(|&[x, y]| [x, y, 1.0]);
        let mut chart = Chart::new("Detection against rejection", x, y)
            .with_caption("Up finds the wanted target more often, and left rejects the mismatched one better. No boundary with this Pfa lies above the frontier.")
            .with(Layer::line("Frontier", curve.clone()).colour(Colour::Ink))
            .with(Layer::band("Out of reach at this Pfa", beyond).colour(Colour::Grey));
        for (label, at, pen, shape) in marks {
            let note = Note {
                at,
                text: label.clone(),
            };
            chart.add(Layer::notes(label, [note], shape).pen(pen).unlisted());
        }
        Ok(chart)
    }
}

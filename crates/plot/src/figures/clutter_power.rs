//! Pfa against the power of the disturbance in the cell under test.

use cfar_plane_core::Result;

use super::{Figures, Request, spaced};
use crate::number::short;
use crate::{Axis, Chart, Colour, Dash, Layer, Note, Shape};

/// The powers that are shown, in dB, unless a limit lies further out.
const POWERS_DB: [f64; 2] = [-6.0, 12.0];
/// The axis goes this many decades under the study's Pfa. A lower Pfa is of no concern.
const DECADES_UNDER: i32 = 2;

impl Figures {
    pub(super) fn clutter_power(&mut self, request: &Request) -> Result<Chart> {
        let Request { study, shown, .. } = *request;
        let ends = study.power_limits.iter().flat_map(|limit| limit.power_db);
        let [low, high] = ends.fold(POWERS_DB, |[low, high], end| [low.min(end), high.max(end)]);
        let powers = spaced([low, high], 72);
        let (mut layers, mut heights) = (Vec::new(), vec![10.0 * study.pfa]);
        for detector in shown {
            let pfas = detector
                .boundary
                .pfa_against_power(detector.size, &powers)?;
            heights.push(pfas.iter().copied().fold(study.pfa, f64::max));
            layers.push(Layer::curve(&detector.label, &powers, &pfas).pen(detector.pen));
        }
        let design = self.design(study).ok();
        for (index, limit) in study.power_limits.iter().enumerate() {
            let is_missed = (design.as_ref()).is_some_and(|it| !it.report.power_limits[index].met);
            let (remark, colour) = match is_missed {
                true => (" missed", Colour::Red),
                false => ("", Colour::Ink),
            };
            let ends = limit.power_db.map(|power| [power, limit.at_most]);
            let text = format!("≤ {}{remark}", short(limit.at_most));
            layers.push(Layer::line("", ends).colour(colour).dash(Dash::Dotted));
            layers.push(Layer::notes("", [Note { at: ends[1], text }], Shape::Down).colour(colour));
            heights.push(limit.at_most);
        }
        let x = Axis::linear(
            "Disturbance in the cell over the training data (dB)",
            low,
            high,
        );
        let y = Axis::log("Pfa", study.pfa * 10f64.powi(-DECADES_UNDER), study.pfa)
            .covering(heights.into_iter().map(|pfa| pfa.min(1.0)));
        let caption = "Pfa when the cell under test has more or less disturbance than the training data, as at a clutter edge.";
        let chart = Chart::new("Pfa against clutter power", x, y);
        Ok(chart.with_caption(caption).with(layers))
    }
}

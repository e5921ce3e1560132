//! Pd against SNR, and the choice of matched and mismatched targets that it shares with the ROC.

use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{Result, ShownTargets, Study, View, envelope};

use super::series::{Series, pd_axis};
use super::{Figures, Request, snr_axis, spaced};
use crate::number::short;
use crate::{Chart, Colour, Layer, Note, Pen, Shape, Weight};

/// The cos²θ of each target that the view asks for, the matched one first.
pub(super) fn shown_cos2(view: &View) -> Vec<f64> {
    match view.targets {
        ShownTargets::Mismatched => vec![view.cos2],
        ShownTargets::Both if view.cos2 < 1.0 => vec![1.0, view.cos2],
        _ => vec![1.0],
    }
}

/// Adds each detector's lines, one for each of [`shown_cos2`]. Of two, the mismatched one is thin,
/// and a cursor at `x` names the first detector's.
pub(super) fn add_lines(chart: &mut Chart, study: &Study, x: f64, lines: Vec<Layer>) {
    let mismatch = format!("cos²θ = {}", short(study.view.cos2));
    if let [cos2] = shown_cos2(&study.view)[..] {
        chart.layers.extend(lines);
        if cos2 == 1.0 {
            chart.caption += " The target is matched.";
        } else {
            chart.caption += &format!(" The target has {mismatch}.");
            chart.y.label += &format!(", {mismatch}");
        }
        return;
    }
    for (index, line) in lines.into_iter().enumerate() {
        chart.add(match index % 2 {
            0 => line,
            _ => Layer {
                label: format!("{}, {mismatch}", line.label),
                listed: false,
                ..line.weight(Weight::Thin)
            },
        });
    }
    let names = ["matched", &mismatch];
    let note = |(layer, text)| Some(Note::new([x, chart.read(layer, [x, 0.0])?], text));
    let notes: Vec<_> = chart.layers.iter().zip(names).filter_map(note).collect();
    let cursor = Layer::notes("", notes, Shape::Circle).colour(Colour::Ink);
    chart.add(cursor.weight(Weight::Thin).on_screen_only());
    explain_thickness(chart, study.view.cos2);
    chart.caption +=
        &format!(" Thick lines are for a matched target, and thin lines for {mismatch}.");
}

/// Adds to the legend what a thick and a thin line stand for.
pub(super) fn explain_thickness(chart: &mut Chart, cos2: f64) {
    let thin = format!("Thin: cos²θ = {}", short(cos2));
    for (words, weight) in [("Thick: matched", Weight::Bold), (&thin, Weight::Thin)] {
        chart.add(Layer::line(words, []).colour(Colour::Ink).weight(weight));
    }
}

impl Figures {
    pub(super) fn pd_curves(&mut self, request: &Request) -> Result<Chart> {
        let Request { study, shown, .. } = *request;
        let (view, accuracy) = (&study.view, request.accuracy());
        let snr_db = spaced(view.snr_range, if request.coarse { 25 } else { 100 });
        let axes = [snr_db, shown_cos2(view)];
        let mut lines = Vec::new();
        for series in Series::all(study, shown) {
            let grid = self.receiver_grid(&series.receiver, &axes, view.fluctuation, accuracy)?;
            let line = |pd: &[f64]| series.line(&axes[0], pd);
            lines.extend(grid.pd.chunks(axes[0].len()).map(line));
        }
        let mut chart = Chart::new("Pd against SNR", snr_axis(study), pd_axis(study, "Pd"))
            .with_caption("Pd against SNR.");
        let x = view.snr_db.clamp(view.snr_range[0], view.snr_range[1]);
        add_lines(&mut chart, study, x, lines);
        // The envelope is that of a matched, steady target.
        if view.show_envelope && axes[1][0] == 1.0 && view.fluctuation == Fluctuation::Steady {
            let ([snr_db, _], size) = (axes, study.size()?);
            let best = self.envelopes.get((size, study.pfa, snr_db.clone()), |_| {
                envelope(size, study.pfa, &snr_db)
            })?;
            let line = Layer::curve("Envelope", &snr_db, &best).pen(Pen::ENVELOPE);
            let before_keys = chart.layers.iter().position(|layer| layer.cursor);
            let place = before_keys.unwrap_or(chart.layers.len());
            chart.layers.insert(place, line);
            chart.caption += " The envelope is the highest matched Pd that any invariant detector has at this Pfa.";
        }
        Ok(chart)
    }
}

//! Pd against SNR, and the choice of matched and mismatched targets that it shares with the ROC.

use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{Result, ShownTargets, Study, View, envelope};

use super::detectors::Shown;
use super::series::{Series, accuracy, pd_axis};
use super::{Figure, Figures, snr_axis, spaced};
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
pub(super) fn add_lines(chart: &mut Chart, study: &Study, x: f64, lines: Vec<Vec<Layer>>) {
    let mismatch = format!("cos²θ = {}", short(study.view.cos2));
    if let [cos2] = shown_cos2(&study.view)[..] {
        chart.layers.extend(lines.into_iter().flatten());
        if cos2 == 1.0 {
            chart.caption += " The target is matched.";
        } else {
            chart.caption += &format!(" The target has {mismatch}.");
            chart.y.label += &format!(", {mismatch}");
        }
        return;
    }
    for (index, line) in lines.into_iter().flatten().enumerate() {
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
    let note = |(layer, text): (&Layer, &str)| {
        let at = [x, chart.read(layer, [x, 0.0])?];
        Some(Note {
            at,
            text: text.into(),
        })
    };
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
    pub(super) fn pd_curves(
        &mut self,
        study: &Study,
        shown: &[Shown],
        coarse: bool,
    ) -> Result<Chart> {
        let view = &study.view;
        let axes = [
            spaced(view.snr_range, if coarse { 25 } else { 100 }),
            shown_cos2(view),
        ];
        let mut lines = Vec::new();
        for series in Series::all(study, shown) {
            let accuracy = accuracy(study, Figure::Pd);
            let grid = self.receiver_grid(&series.receiver, &axes, view.fluctuation, accuracy)?;
            let line = |pd: &[f64]| series.line(&axes[0], pd.iter().copied().map(Some));
            lines.push(grid.pd.chunks(axes[0].len()).map(line).collect());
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
            let curve = snr_db
                .into_iter()
                .zip(best)
                .map(|(snr_db, pd)| [snr_db, pd]);
            let before_keys = chart.layers.iter().position(|layer| layer.cursor);
            let place = before_keys.unwrap_or(chart.layers.len());
            chart
                .layers
                .insert(place, Layer::line("Envelope", curve).pen(Pen::ENVELOPE));
            chart.caption += " The envelope is the highest matched Pd that any invariant detector has at this Pfa.";
        }
        Ok(chart)
    }
}

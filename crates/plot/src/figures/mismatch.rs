//! Pd against cos²θ.

use cfar_plane_core::{Result, Study};

use super::detectors::Shown;
use super::series::{Series, accuracy, chosen_range, pd_axis};
use super::{Figure, Figures, spaced};
use crate::number::short;
use crate::{Axis, Chart};

impl Figures {
    pub(super) fn mismatch(
        &mut self,
        study: &Study,
        shown: &[Shown],
        coarse: bool,
    ) -> Result<Chart> {
        let view = &study.view;
        let range = chosen_range(study, Figure::Mismatch).unwrap_or([0.0, 1.0]);
        let range = range.map(|cos2| cos2.clamp(0.0, 1.0));
        // A strong target's Pd rises within a few hundredths of cos²θ.
        let axes = [
            vec![view.snr_db],
            spaced(range, if coarse { 50 } else { 200 }),
        ];
        let at = format!("Pd at {} dB", short(view.snr_db));
        let x = Axis::linear("cos²θ", 0.0, 1.0);
        let mut chart = Chart::new("Pd against mismatch", x, pd_axis(study, &at)).with_caption(
            format!("{at} against the match cos²θ between the target and the steering vector."),
        );
        for series in Series::all(study, shown) {
            let accuracy = accuracy(study, Figure::Mismatch);
            let grid = self.receiver_grid(&series.receiver, &axes, view.fluctuation, accuracy)?;
            chart.add(series.line(&axes[1], grid.pd.iter().copied().map(Some)));
        }
        Ok(chart)
    }
}

//! Pd against cos²θ.

use cfar_plane_core::Result;

use super::series::{Series, pd_axis};
use super::{Figures, Request, spaced};
use crate::number::short;
use crate::{Axis, Chart};

impl Figures {
    pub(super) fn mismatch(&mut self, request: &Request) -> Result<Chart> {
        let Request { study, shown, .. } = *request;
        let (view, accuracy) = (&study.view, request.accuracy());
        let range = request.chosen.x.range.unwrap_or([0.0, 1.0]);
        let range = range.map(|cos2| cos2.clamp(0.0, 1.0));
        // A strong target's Pd rises within a few hundredths of cos²θ.
        let cos2 = spaced(range, if request.coarse { 50 } else { 200 });
        let axes = [vec![view.snr_db], cos2];
        let at = format!("Pd at {} dB", short(view.snr_db));
        let x = Axis::linear("cos²θ", 0.0, 1.0);
        let mut chart = Chart::new("Pd against mismatch", x, pd_axis(study, &at)).with_caption(
            format!("{at} against the match cos²θ between the target and the steering vector."),
        );
        for series in Series::all(study, shown) {
            let grid = self.receiver_grid(&series.receiver, &axes, view.fluctuation, accuracy)?;
            chart.add(series.line(&axes[1], &grid.pd));
        }
        Ok(chart)
    }
}

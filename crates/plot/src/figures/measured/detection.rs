//! Pd on targets that are added to a recording.

use cfar_plane_core::{PdGrid, Study};
use serde::Serialize;

use crate::figures::curves::explain_thickness;
use crate::figures::detectors::Shown;
use crate::figures::series::curve;
use crate::figures::snr_axis;
use crate::{Axis, Chart, Grid, Layer, Weight};

/// Pd on injected targets, under one choice of thresholds.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(crate) struct Detection {
    pub(super) mesa: Chart,
    pub(super) curves: Chart,
    summary: String,
}

impl Detection {
    pub(super) fn new(study: &Study, shown: &[Shown], grids: &[PdGrid], summary: String) -> Self {
        let view = &study.view;
        let snr = snr_axis(study);
        let levels = if view.levels.is_empty() {
            vec![0.1, 0.5, 0.9]
        } else {
            view.levels.clone()
        };
        let mut mesa = Chart::new(
            "Measured mesa plot",
            snr.clone(),
            Axis::linear("cos²θ", 0.0, 1.0),
        )
        .with_caption(format!("Contours of Pd over SNR and mismatch. {summary}"));
        let mut curves =
            Chart::new("Measured Pd", snr, Axis::linear("Pd", 0.0, 1.0)).with_caption(format!(
                "Pd against SNR, matched and (thin lines) at cos²θ = {}. {summary}",
                view.cos2
            ));
        for (shown, grid) in shown.iter().zip(grids) {
            mesa.add(
                Layer::contours(&shown.label, Grid::from(grid), levels.clone()).pen(shown.pen),
            );
            curves.add(curve(&shown.label, grid, 1.0, shown.pen));
        }
        for (shown, grid) in shown.iter().zip(grids).filter(|_| view.cos2 < 1.0) {
            let label = format!("{}, cos²θ {}", shown.label, view.cos2);
            let line = curve(&label, grid, view.cos2, shown.pen).weight(Weight::Thin);
            curves.add(line.unlisted());
        }
        if view.cos2 < 1.0 {
            explain_thickness(&mut curves, view.cos2);
        }
        Self {
            mesa,
            curves,
            summary,
        }
    }
}

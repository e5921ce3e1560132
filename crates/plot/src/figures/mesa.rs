//! The mesa plot.

use cfar_plane_core::curves::{Accuracy, Receiver};
use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{Method, PdGrid, Result, Study};

use super::detectors::{Role, Shown};
use super::series::{Series, chosen_axes, fluctuation_suffix};
use super::{Axes, Figure, Figures, snr_axis, spaced};
use crate::chart::Mark;
use crate::number::short;
use crate::{Chart, Colour, Dash, Grid, Layer, Note, Pen, Shape};

impl From<&PdGrid> for Grid {
    /// Pd over SNR and cos²θ, to six decimals: the grid is good to four.
    fn from(grid: &PdGrid) -> Self {
        let row = |row: &[f64]| row.iter().map(|pd| (pd * 1e6).round() / 1e6).collect();
        let rows = grid.pd.chunks(grid.snr_db.len().max(1)).map(row).collect();
        Self::new(grid.snr_db.clone(), grid.cos2.clone(), rows)
    }
}

/// The samples of the view's window: 51 × 41 for 25 dB, and no more than 0.5 dB apart.
pub(super) fn window(study: &Study, coarse: bool) -> Axes {
    let [low, high] = study.view.snr_range;
    let columns = (2.0 * (high - low)).ceil().max(50.0) as usize;
    let thinning = if coarse { 2 } else { 1 };
    [
        spaced([low, high], columns / thinning),
        spaced([0.0, 1.0], 40 / thinning),
    ]
}

/// The view's levels, or as many as can be read with this many detectors.
fn levels(study: &Study, detector_count: usize) -> Vec<f64> {
    let mut levels = match detector_count {
        _ if !study.view.levels.is_empty() => study.view.levels.clone(),
        0..=1 => vec![0.1, 0.3, 0.5, 0.7, 0.9],
        2..=4 => vec![0.1, 0.5, 0.9],
        _ => vec![0.1, 0.9],
    };
    if study.view.show_abi && !levels.contains(&study.view.abi_level) {
        levels.push(study.view.abi_level);
    }
    levels
}

impl Figures {
    pub(super) fn mesa(&mut self, study: &Study, shown: &[Shown], coarse: bool) -> Result<Chart> {
        self.contours(study, shown, coarse, Figure::Mesa)
    }

    /// The mesa plot with each detector in a panel of its own.
    pub(super) fn mesa_panels(
        &mut self,
        study: &Study,
        shown: &[Shown],
        coarse: bool,
    ) -> Result<Chart> {
        let mut chart = self.contours(study, shown, coarse, Figure::MesaPanels)?;
        for layer in &mut chart.layers {
            layer.own_panel = matches!(layer.mark, Mark::Contours(..));
            if layer.own_panel {
                layer.pen = Pen::new(layer.pen.colour, Dash::Solid);
            }
        }
        Ok(chart)
    }

    fn contours(
        &mut self,
        study: &Study,
        shown: &[Shown],
        coarse: bool,
        figure: Figure,
    ) -> Result<Chart> {
        let (view, is_overlaid) = (&study.view, figure == Figure::Mesa);
        let reference = Series::known_covariance(study);
        let count = shown.len() + reference.iter().len();
        let levels = levels(study, if is_overlaid { count } else { 1 });
        let mut axes = window(study, coarse);
        let chosen = chosen_axes(study, figure).y.range;
        let rows = chosen.map(|range| range.map(|cos2| cos2.clamp(0.0, 1.0)));
        let y = self.cos2_axis(study)?;
        let rows = rows.filter(|[low, high]| low < high);
        axes[1] = spaced(rows.unwrap_or([y.min, y.max]), axes[1].len() - 1);
        let listed: Vec<_> = levels.iter().map(|&level| short(level)).collect();
        let mut chart = Chart::new("Mesa plot", snr_axis(study), y).with_caption(format!(
            "Contours of Pd = {} over SNR and mismatch. Matched targets lie along the top.",
            listed.join(", ")
        ));
        chart.x.label += &fluctuation_suffix(study);
        let mut grid_of = |receiver: &Receiver| -> Result<Grid> {
            Ok(Grid::from(&*self.receiver_grid(
                receiver,
                &axes,
                view.fluctuation,
                Accuracy::Plot,
            )?))
        };
        let drawn = match study.desired()?.filter(|_| view.show_abi && is_overlaid) {
            Some(drawn) => Some(grid_of(&Receiver::Adaptive(drawn, study.size()?))?),
            None => None,
        };
        let (mut areas, mut highest) = (Vec::new(), 0f64);
        for detector in shown {
            let grid = grid_of(&Series::of(detector).receiver)?;
            highest = highest.max(grid.range()[1]);
            if let (Some(drawn), Role::Designed | Role::Shifted) = (&drawn, &detector.role) {
                let label = format!(
                    "AbI at {}, {}",
                    short(view.abi_level),
                    detector.label.to_lowercase()
                );
                areas.push(Layer::between(label, &grid, drawn, view.abi_level).pen(detector.pen));
            }
            chart.add(Layer::contours(&detector.label, grid, levels.clone()).pen(detector.pen));
        }
        if let Some(series) = reference {
            let grid = grid_of(&series.receiver)?;
            chart.add(Layer::contours(series.label, grid, levels.clone()).pen(series.pen));
        }
        chart.layers.extend(areas);
        let lowest = levels.iter().copied().fold(1.0, f64::min);
        let is_blank = !shown.is_empty() && highest < lowest;
        let text = if is_blank {
            format!("Pd < {} in all this window", short(lowest))
        } else {
            String::new()
        };
        let chosen = Layer::notes(
            "Chosen target",
            [Note {
                at: [view.snr_db, view.cos2],
                text,
            }],
            Shape::Cross,
        );
        chart.add(
            chosen
                .colour(Colour::Orange)
                .on_screen_only()
                .kept_in_view(),
        );
        if is_overlaid {
            self.add_limits(study, &mut chart);
        }
        if study.method == Method::Requirements && view.fluctuation != Fluctuation::Steady {
            let law = view.fluctuation.label();
            chart.warn(format!(
                "The contours are for a {law} target, but the limits hold for a steady one."
            ));
        }
        Ok(chart)
    }
}

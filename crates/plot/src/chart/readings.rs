//! The values under the pointer.

use serde::{Deserialize, Serialize};

use super::{Chart, Layer, Mark, Point};

/// The value of one layer at a place in the chart.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reading {
    /// The layer's label.
    pub label: String,
    /// Its value, interpolated between samples.
    pub value: f64,
}

impl Chart {
    /// The value of every grid at (`x`, `y`); or, in a chart with no grid, of every line
    /// and bar at `x`.
    pub fn readings(&self, x: f64, y: f64) -> Vec<Reading> {
        let has_grid = self.layers.iter().any(Layer::is_grid);
        self.layers
            .iter()
            .filter(|layer| !layer.label.is_empty() && layer.is_grid() == has_grid)
            .filter_map(|layer| {
                Some(Reading {
                    label: layer.label.clone(),
                    value: self.read(layer, [x, y])?,
                })
            })
            .collect()
    }

    pub(crate) fn read(&self, layer: &Layer, [x, y]: Point) -> Option<f64> {
        match &layer.mark {
            Mark::Contours(grid, _) | Mark::HeatMap(grid) => grid.at([x, y]),
            Mark::Line(pieces) => {
                let (across, up) = (self.x.straight_on, self.y.straight_on);
                let mut segments = pieces.iter().flat_map(|piece| piece.windows(2));
                segments.find_map(|pair| {
                    let [from, to, at] = [pair[0][0], pair[1][0], x].map(|x| across.warp(x));
                    let [low, high] = [pair[0][1], pair[1][1]].map(|y| up.warp(y));
                    let fraction = (at - from) / (to - from);
                    let value = up.unwarp(low + fraction * (high - low));
                    (-1e-9..=1.0 + 1e-9).contains(&fraction).then_some(value)
                })
            }
            Mark::Bars(bars) => {
                let distance = |bar: &&Point| (bar[0] - x).abs();
                bars.iter()
                    .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                    .map(|bar| bar[1])
            }
            _ => None,
        }
    }
}

impl Layer {
    fn is_grid(&self) -> bool {
        matches!(self.mark, Mark::Contours(..) | Mark::HeatMap(_))
    }
}

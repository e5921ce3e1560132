//! Values on a rectangular grid, and their level sets.

use contour::ContourBuilder;
use serde::{Deserialize, Serialize};

use super::Point;

/// A function of `x` and `y`, sampled at every pair.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Grid {
    x: Vec<f64>,
    y: Vec<f64>,
    values: Vec<Vec<f64>>,
}

impl Grid {
    /// A grid with one row of `values` for each `y`; `x` and `y` must rise.
    ///
    /// A value that is not finite becomes the least finite one (the greatest, for +∞).
    /// A grid whose shape does not match its coordinates draws nothing.
    pub(crate) fn new(x: Vec<f64>, y: Vec<f64>, values: Vec<Vec<f64>>) -> Self {
        let mut grid = Self { x, y, values };
        let [low, high] = grid.range();
        for value in grid.values.iter_mut().flatten() {
            *value = value.max(low).min(high);
        }
        if grid.is_sound() {
            grid
        } else {
            Self::default()
        }
    }

    /// Checked at each use, because a grid may also arrive as JSON.
    fn is_sound(&self) -> bool {
        let rises = |values: &[f64]| {
            !values.is_empty()
                && values.iter().all(|value| value.is_finite())
                && values.is_sorted_by(|a, b| a < b)
        };
        rises(&self.x)
            && rises(&self.y)
            && self.values.len() == self.y.len()
            && self.values.iter().all(|row| row.len() == self.x.len())
    }

    /// The least and the greatest finite value.
    pub(crate) fn range(&self) -> [f64; 2] {
        let finite = || {
            self.values
                .iter()
                .flatten()
                .copied()
                .filter(|value| value.is_finite())
        };
        [
            finite().reduce(f64::min).unwrap_or(0.0),
            finite().reduce(f64::max).unwrap_or(0.0),
        ]
    }

    /// Every sample, as its column and row and its value.
    pub(crate) fn samples(&self) -> impl Iterator<Item = (Point, f64)> {
        let rows = if self.is_sound() {
            self.values.as_slice()
        } else {
            &[]
        };
        rows.iter().enumerate().flat_map(|(row, values)| {
            let sample = move |(column, &value)| ([column as f64, row as f64], value);
            values.iter().enumerate().map(sample)
        })
    }

    /// The column and row of the last sample.
    pub(crate) fn last_index(&self) -> Point {
        [self.x.len() as f64 - 1.0, self.y.len() as f64 - 1.0]
    }

    /// The data coordinates at a fractional column and row, extrapolated past the ends.
    pub(crate) fn position(&self, [column, row]: Point) -> Point {
        [interpolate(&self.x, column), interpolate(&self.y, row)]
    }

    /// The bilinear interpolant; `None` outside the grid.
    pub(crate) fn at(&self, [x, y]: Point) -> Option<f64> {
        if !self.is_sound() {
            return None;
        }
        let (column, row) = (locate(&self.x, x)?, locate(&self.y, y)?);
        let section: Vec<f64> = self
            .values
            .iter()
            .map(|row| interpolate(row, column))
            .collect();
        Some(interpolate(&section, row))
    }

    /// The closed outlines of the region at or above `level`, in columns and rows.
    /// Holes run the other way round, and outlines close half a cell outside the grid.
    pub(crate) fn rings(&self, level: f64) -> Vec<Vec<Point>> {
        if !self.is_sound() {
            return Vec::new();
        }
        ContourBuilder::new(self.x.len(), self.y.len(), true)
            .x_origin(-0.5)
            .y_origin(-0.5)
            .lines(&self.values.concat(), &[level])
            .unwrap_or_default()
            .iter()
            .flat_map(|line| line.geometry())
            .map(|ring| ring.coords().map(|point| [point.x, point.y]).collect())
            .collect()
    }
}

/// The value at a fractional index.
fn interpolate(values: &[f64], index: f64) -> f64 {
    let below = (index as usize).min(values.len().saturating_sub(2));
    let fraction = index - below as f64;
    match values[below..] {
        [a, b, ..] => a * (1.0 - fraction) + b * fraction,
        _ => values[below] + fraction,
    }
}

/// The fractional index of `value` among rising `values`.
fn locate(values: &[f64], value: f64) -> Option<f64> {
    let above = values
        .iter()
        .position(|&other| other >= value - 1e-12 * value.abs())?;
    match above.checked_sub(1) {
        Some(below) => {
            Some(below as f64 + (value - values[below]) / (values[above] - values[below]))
        }
        None => (values[0] <= value).then_some(0.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sampled(x: &[f64], y: &[f64], function: impl Fn(f64, f64) -> f64) -> Grid {
        let values = y
            .iter()
            .map(|&y| x.iter().map(|&x| function(x, y)).collect())
            .collect();
        Grid::new(x.to_vec(), y.to_vec(), values)
    }

    #[test]
    fn a_plane_is_read_back_exactly_on_an_uneven_grid() {
        let grid = sampled(&[0.0, 1.0, 4.0], &[1.0, 2.0, 8.0], |x, y| 2.0 * x + y);
        assert_eq!(grid.at([2.5, 5.0]), Some(10.0));
        assert_eq!(grid.at([0.0, 8.0]), Some(8.0));
        assert_eq!(grid.at([4.1, 5.0]), None);
        assert_eq!(grid.at([f64::NAN, 5.0]), None);
    }

    #[test]
    fn the_contour_of_a_cone_is_a_circle() {
        let side: Vec<f64> = (-20..=20).map(|i| f64::from(i) / 10.0).collect();
        let grid = sampled(&side, &side, |x, y| -(x - 0.3).hypot(y));
        let rings = grid.rings(-1.234);
        assert_eq!(rings.len(), 1);
        assert!(rings[0].len() > 50);
        for &index in &rings[0] {
            let [x, y] = grid.position(index);
            assert!(((x - 0.3).hypot(y) - 1.234).abs() < 2e-3);
        }
    }

    #[test]
    fn a_ragged_grid_is_empty_and_gaps_take_the_extremes() {
        let ragged = Grid::new(vec![0.0, 1.0], vec![0.0], vec![vec![1.0]]);
        assert_eq!((ragged.samples().count(), ragged.rings(0.5).len()), (0, 0));
        let row = vec![f64::NAN, 2.0, 3.0, f64::INFINITY];
        let grid = Grid::new(vec![0.0, 1.0, 2.0, 3.0], vec![0.0], vec![row]);
        assert_eq!(grid.values, [[2.0, 2.0, 3.0, 3.0]]);
    }
}

//! Where the data area of a drawn chart lies.

use cfar_plane_core::ChosenAxes;
use serde::{Deserialize, Serialize};

use super::geometry::{Rect, distance};
use crate::Axis;
use crate::chart::Point;

/// A line that a change of scale bends is followed to this many pixels.
const FLATNESS: f64 = 0.25;

/// It is halved at most this often, which brings a whole axis down to a fraction of a pixel.
const HALVINGS: u32 = 14;

/// The data area in CSS pixels, with its axes: the map between data and picture.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Frame {
    /// From the left edge of the picture.
    pub(super) left: f64,
    /// From the top edge of the picture.
    pub(super) top: f64,
    /// The length of the horizontal axis.
    pub(super) width: f64,
    /// The length of the vertical axis.
    pub(super) height: f64,
    /// The horizontal axis as drawn.
    pub(super) x: Axis,
    /// The vertical axis as drawn.
    pub(super) y: Axis,
    /// If the chart is a grid of panels: how far each lies from the first, which the other fields describe.
    #[serde(default)]
    pub(super) panels: Vec<[f64; 2]>,
}

impl Frame {
    /// Where a data point lies in the picture.
    pub fn to_pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [
            self.left + self.x.fraction(x) * self.width,
            self.top + (1.0 - self.y.fraction(y)) * self.height,
        ]
    }

    /// The data point at a place in the picture.
    pub fn to_data(&self, pixel: [f64; 2]) -> [f64; 2] {
        let [x, y] = self.in_first_panel(pixel);
        [
            self.x.value_at((x - self.left) / self.width),
            self.y.value_at(1.0 - (y - self.top) / self.height),
        ]
    }

    /// Magnifies each axis by its `factor` round the pixel `about`, then slides the data by `by`
    /// pixels. The range of each axis that moves is written into `chosen`.
    pub fn shift_and_zoom(
        &mut self,
        about: [f64; 2],
        factor: [f64; 2],
        by: [f64; 2],
        chosen: &mut ChosenAxes,
    ) {
        let about = self.in_first_panel(about);
        let across = ((about[0] - self.left) / self.width).clamp(0.0, 1.0);
        let up = (1.0 - (about[1] - self.top) / self.height).clamp(0.0, 1.0);
        let x = self.x.shift_and_zoom(across, factor[0], by[0] / self.width);
        let y = self.y.shift_and_zoom(up, factor[1], -by[1] / self.height);
        chosen.x.range = x.or(chosen.x.range);
        chosen.y.range = y.or(chosen.y.range);
    }

    /// Takes the axes of `other`, and keeps its own place in the picture.
    pub fn take_axes(&mut self, other: Self) {
        (self.x, self.y) = (other.x, other.y);
    }

    /// A line through data points, in pixels. Where the user has changed an axis's scale, what was
    /// straight is curved, and gets more points.
    pub(super) fn path(&self, points: impl IntoIterator<Item = Point>) -> Vec<Point> {
        let is_bent = [&self.x, &self.y]
            .iter()
            .any(|axis| axis.scale != axis.straight_on);
        let (mut pixels, mut last) = (Vec::new(), None);
        for point in points {
            if let Some(from) = last.replace(point).filter(|_| is_bent) {
                self.add_between(from, point, HALVINGS, &mut pixels);
            }
            pixels.push(self.to_pixel(point));
        }
        pixels
    }

    fn add_between(&self, from: Point, to: Point, halvings: u32, pixels: &mut Vec<Point>) {
        let scales = [self.x.straight_on, self.y.straight_on];
        let middle = [0, 1]
            .map(|i| scales[i].unwarp((scales[i].warp(from[i]) + scales[i].warp(to[i])) / 2.0));
        // The curve is monotone, so it stays in the box of its ends.
        let bounds = Rect::spanning(self.to_pixel(from), self.to_pixel(to));
        let is_thin = (0..2).any(|i| bounds.max[i] - bounds.min[i] < FLATNESS);
        let is_flat = is_thin || distance(bounds.centre(), self.to_pixel(middle)) < FLATNESS;
        if halvings > 0 && !is_flat && bounds.intersection(self.rect()).is_some() {
            self.add_between(from, middle, halvings - 1, pixels);
            pixels.push(self.to_pixel(middle));
            self.add_between(middle, to, halvings - 1, pixels);
        }
    }

    /// The same place in the first panel, if the pixel lies in one.
    fn in_first_panel(&self, [x, y]: Point) -> Point {
        let mut moved = self
            .panels
            .iter()
            .map(|[right, down]| [x - right, y - down]);
        moved.find(|&at| self.rect().contains(at)).unwrap_or([x, y])
    }

    pub(super) fn rect(&self) -> Rect {
        Rect {
            min: [self.left, self.top],
            max: [self.left + self.width, self.top + self.height],
        }
    }

    /// The place of a data point, if it is in view.
    pub(super) fn visible(&self, point: [f64; 2]) -> Option<[f64; 2]> {
        Some(self.to_pixel(point)).filter(|&pixel| self.rect().grown(1e-6).contains(pixel))
    }
}

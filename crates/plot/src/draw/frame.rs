//! Where the data area of a drawn chart lies.

use serde::{Deserialize, Serialize};

use super::geometry::Rect;
use crate::Axis;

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
    pub fn to_data(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [
            self.x.value_at((x - self.left) / self.width),
            self.y.value_at(1.0 - (y - self.top) / self.height),
        ]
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

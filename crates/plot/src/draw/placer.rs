//! Free room for labels among the lines and markers of a plot.

use super::geometry::Rect;
use crate::chart::Point;

/// Finds places for labels, one after another.
pub(super) struct Placer {
    pub(super) bounds: Rect,
    /// Markers and earlier labels, which no label may cover.
    pub(super) taken: Vec<Rect>,
    /// The marked points.
    pub(super) points: Vec<Point>,
    /// Lines, which a label had better not cover.
    pub(super) lines: Vec<Vec<Point>>,
}

impl Placer {
    pub(super) fn is_free(&self, rect: &Rect) -> bool {
        let is_apart = |other: &Rect| other.intersection(*rect).is_none();
        self.bounds.contains(rect.min)
            && self.bounds.contains(rect.max)
            && self.taken.iter().all(is_apart)
    }

    pub(super) fn crossings(&self, rect: Rect) -> usize {
        self.lines
            .iter()
            .filter(|line| rect.is_crossed_by(line))
            .count()
    }

    /// The first of the free `boxes` that the fewest lines cross, and the count of those lines.
    /// The search ends at a box that only `unavoidable` lines cross.
    pub(super) fn best(
        &self,
        boxes: impl Iterator<Item = Rect>,
        unavoidable: usize,
    ) -> Option<(Rect, usize)> {
        let mut best = None;
        for rect in boxes.filter(|rect| self.is_free(rect)) {
            let crossings = self.crossings(rect);
            if best.is_none_or(|(_, fewest)| crossings < fewest) {
                best = Some((rect, crossings));
            }
            if crossings <= unavoidable {
                break;
            }
        }
        best
    }
}

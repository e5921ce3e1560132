//! Clipping and dashing. Plotters moves a point that is out of range to the edge,
//! which bends its line, so every shape is cut to size before plotters sees it.

use crate::chart::Point;

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rect {
    pub(super) min: Point,
    pub(super) max: Point,
}

fn between(from: Point, to: Point, fraction: f64) -> Point {
    [0, 1].map(|axis| from[axis] * (1.0 - fraction) + to[axis] * fraction)
}

pub(super) fn distance(from: Point, to: Point) -> f64 {
    ((to[0] - from[0]).powi(2) + (to[1] - from[1]).powi(2)).sqrt()
}

pub(super) fn length(path: &[Point]) -> f64 {
    path.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
}

impl Rect {
    pub(super) fn around([x, y]: Point, [width, height]: Point) -> Self {
        Self {
            min: [x - width / 2.0, y - height / 2.0],
            max: [x + width / 2.0, y + height / 2.0],
        }
    }

    pub(super) fn spanning(a: Point, b: Point) -> Self {
        Self {
            min: [a[0].min(b[0]), a[1].min(b[1])],
            max: [a[0].max(b[0]), a[1].max(b[1])],
        }
    }

    /// Boxes of `size` on each side of a point and off each corner, `gap` away from it.
    pub(super) fn all_round(at: Point, size: Point, gap: f64) -> impl Iterator<Item = Self> {
        const DIRECTIONS: [Point; 8] = [
            [1.0, 0.0],
            [0.0, -1.0],
            [0.0, 1.0],
            [-1.0, 0.0],
            [1.0, 1.0],
            [1.0, -1.0],
            [-1.0, 1.0],
            [-1.0, -1.0],
        ];
        DIRECTIONS.into_iter().map(move |direction| {
            let centre = [0, 1].map(|axis| at[axis] + direction[axis] * (size[axis] / 2.0 + gap));
            Self::around(centre, size)
        })
    }

    pub(super) fn nearest_to(self, point: Point) -> Point {
        [0, 1].map(|axis| point[axis].clamp(self.min[axis], self.max[axis]))
    }

    pub(super) fn size(self) -> Point {
        [0, 1].map(|axis| self.max[axis] - self.min[axis])
    }

    pub(super) fn centre(self) -> Point {
        between(self.min, self.max, 0.5)
    }

    pub(super) fn grown(self, margin: f64) -> Self {
        Self {
            min: self.min.map(|v| v - margin),
            max: self.max.map(|v| v + margin),
        }
    }

    pub(super) fn contains(self, point: Point) -> bool {
        let ([x, y], Self { min, max }) = (point, self);
        min[0] <= x && x <= max[0] && min[1] <= y && y <= max[1]
    }

    /// The common part, if it has any area.
    pub(super) fn intersection(self, other: Self) -> Option<Self> {
        let min = [0, 1].map(|axis| self.min[axis].max(other.min[axis]));
        let max = [0, 1].map(|axis| self.max[axis].min(other.max[axis]));
        (min[0] < max[0] && min[1] < max[1]).then_some(Self { min, max })
    }

    /// The fractions of a segment between which it is inside (Liang and Barsky).
    fn span(self, from: Point, to: Point) -> Option<(f64, f64)> {
        let (mut enter, mut leave) = (0f64, 1f64);
        for axis in 0..2 {
            let step = to[axis] - from[axis];
            if step != 0.0 {
                let [a, b] = [self.min, self.max].map(|edge| (edge[axis] - from[axis]) / step);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if !(self.min[axis]..=self.max[axis]).contains(&from[axis]) {
                return None;
            }
        }
        (enter < leave).then_some((enter, leave))
    }

    pub(super) fn is_crossed_by(self, path: &[Point]) -> bool {
        // Most segments lie wholly to one side, which takes no division to see.
        let is_aside = |pair: &[Point]| {
            (0..2).any(|axis| {
                let [from, to] = [pair[0][axis], pair[1][axis]];
                (from < self.min[axis] && to < self.min[axis])
                    || (from > self.max[axis] && to > self.max[axis])
            })
        };
        path.windows(2)
            .any(|pair| !is_aside(pair) && self.span(pair[0], pair[1]).is_some())
    }

    /// The parts of a path that lie inside.
    pub(super) fn clip_path(self, path: &[Point]) -> Vec<Vec<Point>> {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        if path.len() > 1 && path.iter().all(|&point| self.contains(point)) {
            return vec![path.to_vec()];
        }
        for pair in path.windows(2) {
            let Some((enter, leave)) = self.span(pair[0], pair[1]) else {
                continue;
            };
            let [start, end] = [enter, leave].map(|fraction| between(pair[0], pair[1], fraction));
            match pieces.last_mut() {
                Some(piece) if piece.last() == Some(&start) => piece.push(end),
                _ => pieces.push(vec![start, end]),
            }
        }
        // A closed path that starts inside has been cut at its start for no reason.
        if pieces.len() > 1 && pieces[0].first() == pieces[pieces.len() - 1].last() {
            let head = pieces.remove(0);
            let last = pieces.len() - 1;
            pieces[last].extend(&head[1..]);
        }
        pieces
    }

    /// The part of a polygon that lies inside, with the same winding (Sutherland and Hodgman).
    pub(super) fn clip_polygon(self, mut polygon: Vec<Point>) -> Vec<Point> {
        for axis in 0..2 {
            for (edge, side) in [(self.min[axis], 1.0), (self.max[axis], -1.0)] {
                let depth = |point: Point| side * (point[axis] - edge);
                let mut kept = Vec::new();
                for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
                    if depth(from) >= 0.0 {
                        kept.push(from);
                    }
                    if (depth(from) >= 0.0) != (depth(to) >= 0.0) {
                        kept.push(between(from, to, depth(from) / (depth(from) - depth(to))));
                    }
                }
                polygon = kept;
            }
        }
        polygon
    }
}

/// The inked parts of a path, for a pattern of positive lengths of ink and gap.
pub(super) fn dashes(path: &[Point], pattern: &[f64]) -> Vec<Vec<Point>> {
    let (Some(&start), Some(&first)) = (path.first(), pattern.first()) else {
        return vec![path.to_vec()];
    };
    let mut parts = Vec::new();
    let (mut part, mut left) = (vec![start], first);
    for pair in path.windows(2) {
        let total = distance(pair[0], pair[1]);
        while left < total {
            let cut = between(pair[0], pair[1], left / total);
            part.push(cut);
            parts.push(std::mem::replace(&mut part, vec![cut]));
            left += pattern[parts.len() % pattern.len()];
        }
        left -= total;
        part.push(pair[1]);
    }
    parts.push(part);
    parts.into_iter().step_by(2).collect()
}

/// A bound on how far a path lies from the straight line between its ends: it stays inside the
/// ellipse that its length allows.
#[cfg(any(feature = "canvas", test))]
pub(super) fn strays(path: &[Point]) -> f64 {
    let chord = match path {
        [first, .., last] => distance(*first, *last),
        _ => 0.0,
    };
    0.5 * (length(path).powi(2) - chord * chord).max(0.0).sqrt()
}

/// Points along a path, `spacing` apart, the first at `offset` from its start.
pub(super) fn stations(path: &[Point], offset: f64, spacing: f64) -> Vec<Point> {
    let mut points = Vec::new();
    let mut next = offset;
    for pair in path.windows(2) {
        let total = distance(pair[0], pair[1]);
        while next < total {
            points.push(between(pair[0], pair[1], next / total));
            next += spacing;
        }
        next -= total;
    }
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOX: Rect = Rect {
        min: [0.0, 0.0],
        max: [4.0, 4.0],
    };

    #[test]
    fn a_line_that_leaves_keeps_its_slope_and_comes_back_as_a_new_piece() {
        let pieces = BOX.clip_path(&[[0.0, 0.0], [2.0, 8.0], [4.0, 0.0]]);
        assert_eq!(pieces, [[[0.0, 0.0], [1.0, 4.0]], [[3.0, 4.0], [4.0, 0.0]]]);
        assert!(BOX.clip_path(&[[-1.0, 5.0], [9.0, 5.0]]).is_empty());
    }

    #[test]
    fn a_polygon_is_cut_at_the_edge() {
        let clipped = BOX.clip_polygon(vec![[0.0, 0.0], [2.0, 8.0], [4.0, 0.0]]);
        assert_eq!(clipped, [[0.0, 0.0], [1.0, 4.0], [3.0, 4.0], [4.0, 0.0]]);
    }

    #[test]
    fn a_path_strays_by_the_height_of_its_corner() {
        assert_eq!(strays(&[[0.0, 0.0], [4.0, 3.0], [8.0, 0.0]]), 3.0);
        assert_eq!(strays(&[[0.0, 0.0], [1.0, 0.0], [5.0, 0.0]]), 0.0);
        // One that comes back to its start is no short line.
        assert_eq!(strays(&[[0.0, 0.0], [2.0, 0.0], [0.0, 0.0]]), 2.0);
    }

    #[test]
    fn dashes_and_stations_run_on_round_a_corner() {
        let path = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0]];
        let lengths: Vec<f64> = dashes(&path, &[2.0, 1.0])
            .iter()
            .map(|dash| length(dash))
            .collect();
        assert_eq!(lengths, [2.0, 2.0, 2.0]);
        assert_eq!(
            stations(&path, 1.0, 3.0),
            [[1.0, 0.0], [4.0, 0.0], [4.0, 3.0]]
        );
    }
}

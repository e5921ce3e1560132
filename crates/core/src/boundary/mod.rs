//! Decision boundaries: curves f(β) over [0, 1].

mod corners;
mod formula;
mod least_squares;
mod level;
mod shape;
mod spline;
mod stages;
mod surface;

use serde::{Deserialize, Serialize};

pub(crate) use corners::MAX_CORNERS;
pub(crate) use formula::Formula;
pub(crate) use least_squares::least_squares_spline;
pub(crate) use level::LevelCurve;
pub(crate) use shape::Shape;
pub use spline::Interpolation;
pub(crate) use spline::interpolate;
pub(crate) use stages::StagedCurve;
pub(crate) use surface::{Column, LEAST_T, MOST_T, Surface};

use crate::law::LossFactor;
use crate::numeric::linspace;
use crate::numeric::root::edge;
use crate::{Features, Size};

/// A decision boundary f(β). The detector declares a target when t̃ > f(β).
///
/// Where f is below 0 it always detects, and where f is infinite it never does.
///
/// A curve has no N and K of its own, so its probabilities take a [`Size`]. A
/// [`Receiver`](crate::curves::Receiver) keeps the two together.
#[derive(Clone, Debug, PartialEq)]
pub struct Boundary {
    /// In rising order, without gaps.
    pieces: Vec<Piece>,
}

/// The curve `shape` + `offset` on from ≤ β < to. The last piece also holds at β = 1.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub from: f64,
    pub to: f64,
    pub shape: Shape,
    pub offset: f64,
}

/// The line f = slope · β + intercept on from ≤ β < to.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Segment {
    /// Where it starts.
    pub from: f64,
    /// Where it ends.
    pub to: f64,
    /// The paper's m.
    pub slope: f64,
    /// The paper's ε.
    pub intercept: f64,
}

/// A stretch of one piece on which the curve is smooth, monotone and of one sign.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span<'a> {
    /// The log-odds of its ends.
    pub from: f64,
    pub to: f64,
    pub piece: &'a Piece,
}

impl Piece {
    pub fn new(from: f64, to: f64, shape: Shape) -> Self {
        Self {
            from,
            to,
            shape,
            offset: 0.0,
        }
    }

    #[inline]
    pub fn at(&self, loss: LossFactor) -> f64 {
        self.shape.at(loss) + self.offset
    }

    /// The ends of the piece, and between them every β where it turns or has a corner.
    fn corners(&self) -> Vec<f64> {
        let inner = self
            .shape
            .corners()
            .into_iter()
            .filter(|&beta| self.from < beta && beta < self.to);
        [self.from]
            .into_iter()
            .chain(inner)
            .chain([self.to])
            .collect()
    }
}

impl Segment {
    pub(crate) fn at(&self, beta: f64) -> f64 {
        self.slope * beta + self.intercept
    }
}

impl Boundary {
    pub(crate) fn new(pieces: Vec<Piece>) -> Self {
        Self { pieces }
    }

    pub(crate) fn whole(shape: Shape) -> Self {
        Self::new(vec![Piece::new(0.0, 1.0, shape)])
    }

    pub(crate) fn flat(threshold: f64) -> Self {
        Self::whole(Shape::line(0.0, threshold, 0.0))
    }

    /// Kelly's detector at this Pfa.
    pub(crate) fn kelly(size: Size, pfa: f64) -> Self {
        Self::flat(size.flat_threshold(pfa))
    }

    pub(crate) fn from_segments(segments: &[Segment]) -> Self {
        let piece = |line: &Segment| {
            Piece::new(
                line.from,
                line.to,
                Shape::line(0.0, line.intercept, line.slope),
            )
        };
        Self::new(segments.iter().map(piece).collect())
    }

    /// The straight lines through the points (`knots[i]`, `values[i]`).
    pub(crate) fn polyline(knots: &[f64], values: &[f64]) -> Self {
        let piece = |(beta, f): (&[f64], &[f64])| {
            // Measured from its lower end, a steep line keeps its precision where the false alarms are.
            let low = usize::from(f[1].abs() < f[0].abs());
            Piece::new(
                beta[0],
                beta[1],
                Shape::line(beta[low], f[low], (f[1] - f[0]) / (beta[1] - beta[0])),
            )
        };
        Self::new(knots.windows(2).zip(values.windows(2)).map(piece).collect())
    }

    pub(crate) fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The shape of a curve that is one piece and has not been shifted.
    pub(crate) fn sole_shape(&self) -> Option<&Shape> {
        match &self.pieces[..] {
            [piece] if piece.offset == 0.0 => Some(&piece.shape),
            _ => None,
        }
    }

    /// The threshold f(β) on t̃.
    #[inline]
    pub fn at(&self, beta: f64) -> f64 {
        self.at_loss(LossFactor::new(beta.clamp(0.0, 1.0)))
    }

    #[inline]
    pub(crate) fn at_loss(&self, loss: LossFactor) -> f64 {
        let index = self.pieces.partition_point(|piece| piece.to <= loss.beta);
        self.pieces[index.min(self.pieces.len() - 1)].at(loss)
    }

    /// The decision rule (the paper's Algorithm 3): find the piece that holds β, and compare t̃ with it.
    pub fn detects(&self, features: Features) -> bool {
        match self.sole_shape() {
            Some(Shape::Level(curve)) => curve.detects(features),
            _ => features.t > self.at(features.beta),
        }
    }

    /// How many of `trials` it declares a target.
    pub(crate) fn detections(&self, trials: &[Features]) -> usize {
        let all = trials.iter();
        match self.sole_shape() {
            Some(Shape::Level(curve)) => all.filter(|&&one| curve.detects(one)).count(),
            Some(Shape::Named(curve)) => {
                let threshold = |beta: f64| curve.at(LossFactor::new(beta.clamp(0.0, 1.0)));
                all.filter(|one| one.t > threshold(one.beta)).count()
            }
            _ => all.filter(|one| one.t > self.at(one.beta)).count(),
        }
    }

    /// A height that the curve nowhere falls under. It is −∞ unless all the pieces are straight.
    pub(crate) fn floor(&self) -> f64 {
        let lowest = |line: &Segment| {
            let rounding = 1e-9 * (line.slope.abs() + line.intercept.abs());
            line.at(line.from).min(line.at(line.to)) - rounding
        };
        let of_lines = |lines: Vec<Segment>| lines.iter().map(lowest).fold(f64::INFINITY, f64::min);
        self.segments().map_or(f64::NEG_INFINITY, of_lines)
    }

    /// The lines that make up the curve, or `None` if some part of it is not straight.
    pub fn segments(&self) -> Option<Vec<Segment>> {
        let mut segments = Vec::new();
        for piece in &self.pieces {
            // A shape that is straight has a corner only where one line gives way to another.
            for ends in piece.corners().windows(2) {
                let (slope, intercept) = piece.shape.line_at(0.5 * (ends[0] + ends[1]))?;
                segments.push(Segment {
                    from: ends[0],
                    to: ends[1],
                    slope,
                    intercept: intercept + piece.offset,
                });
            }
        }
        Some(segments)
    }

    /// Whether the curve is continuous and made of at most this many lines.
    pub(crate) fn is_polyline(&self, most: usize) -> bool {
        let joined = |pair: &[Piece]| {
            let [left, right] =
                [&pair[0], &pair[1]].map(|piece| piece.at(LossFactor::new(pair[0].to)));
            (left - right).abs() <= 1e-12 * (1.0 + left.abs())
        };
        self.segments().is_some_and(|lines| lines.len() <= most)
            && self.pieces.windows(2).all(joined)
    }

    /// The curve f(β) + `shift`.
    pub fn shifted(&self, shift: f64) -> Self {
        Self::new(
            self.pieces
                .iter()
                .map(|piece| Piece {
                    offset: piece.offset + shift,
                    ..piece.clone()
                })
                .collect(),
        )
    }

    /// The part of the curve between two values of β, which on its own covers only that interval.
    pub(crate) fn part(&self, from: f64, to: f64) -> Self {
        let clipped = self.pieces.iter().map(|piece| Piece {
            from: piece.from.max(from),
            to: piece.to.min(to),
            ..piece.clone()
        });
        Self::new(clipped.filter(|piece| piece.from < piece.to).collect())
    }

    /// Every β where the curve ends, turns, jumps or has a corner, in rising order.
    pub(crate) fn corners(&self) -> Vec<f64> {
        let mut corners: Vec<f64> = self.pieces.iter().flat_map(Piece::corners).collect();
        corners.dedup();
        corners
    }

    /// The curve cut at its corners and wherever it crosses 0: the breaks that quadrature needs.
    pub(crate) fn spans(&self) -> Vec<Span<'_>> {
        let mut spans = Vec::new();
        for piece in &self.pieces {
            let positive = |y: f64| piece.at(LossFactor::from_log_odds(y)) > 0.0;
            for ends in piece.corners().windows(2) {
                let (from, to) = (
                    LossFactor::new(ends[0]).log_odds(),
                    LossFactor::new(ends[1]).log_odds(),
                );
                let starts_positive = positive(from);
                let crossing = if positive(to) == starts_positive {
                    to
                } else {
                    edge(from, to, |y| positive(y) == starts_positive)
                };
                spans.extend([
                    Span {
                        from,
                        to: crossing,
                        piece,
                    },
                    Span {
                        from: crossing,
                        to,
                        piece,
                    },
                ]);
            }
        }
        spans.retain(|span| span.from < span.to);
        spans
    }

    /// Finite points (β, f) that follow the curve over [0, 1]. A jump is a vertical step.
    pub fn trace(&self) -> Vec<[f64; 2]> {
        /// Points per unit of β on a curved piece, and the least that such a piece gets.
        const DENSITY: f64 = 240.0;
        const LEAST_POINTS: usize = 8;
        /// What stands in for infinity: past any axis, and still safe to subtract.
        const FAR: f64 = 1e100;
        let mut points = Vec::new();
        for piece in &self.pieces {
            for ends in piece.corners().windows(2) {
                let curved = LEAST_POINTS + (DENSITY * (ends[1] - ends[0])) as usize;
                let count = if piece.shape.line_at(0.5 * (ends[0] + ends[1])).is_some() {
                    2
                } else {
                    curved
                };
                points.extend(
                    linspace(ends[0], ends[1], count)
                        .map(|beta| [beta, piece.at(LossFactor::new(beta)).clamp(-FAR, FAR)]),
                );
            }
        }
        points.retain(|point| !point[1].is_nan());
        points.dedup_by(|a, b| a[0] == b[0] && (a[1] - b[1]).abs() <= 1e-12 * a[1].abs());
        points
    }
}

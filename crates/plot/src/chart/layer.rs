//! One series of a chart.

use cfar_plane_core::simulation;
use serde::{Deserialize, Serialize};

use super::{Colour, Dash, Grid, Pen, Point, Shape, Weight};
use crate::text::{shortened, width};

/// A series: its name, its look and its data.
///
/// The constructors leave out points that are not finite, and a line breaks there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Layer {
    /// The entry in the legend; an empty label has none.
    pub(crate) label: String,
    /// What a legend adds to the label, such as a Pfa that is not the study's.
    pub(crate) remark: String,
    pub(crate) pen: Pen,
    /// Drawn pale, to show that it is out of date.
    pub(crate) faded: bool,
    /// False keeps a labelled layer out of the legend.
    pub(crate) listed: bool,
    /// An aid on the screen, which exports leave out.
    pub(crate) cursor: bool,
    /// A line that comes and goes. A screen names it in the plot: one more row of the legend would move the axes.
    pub(crate) passing: bool,
    /// Drawn in a panel of its own, with the layers that have none.
    pub(crate) own_panel: bool,
    pub(crate) mark: Mark,
    /// A note that lies off the axes is shown at their edge, with its place in words.
    pub(crate) kept_in_view: bool,
}

/// The data of a layer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Mark {
    Line(Vec<Vec<Point>>),
    Scatter(Vec<Point>),
    Notes(Vec<Note>, Shape),
    Estimates(Vec<Estimate>),
    Contours(Grid, Vec<f64>),
    /// Outlines, filled where their winding number is not zero.
    Region(Vec<Vec<Point>>),
    Bars(Vec<Point>),
    HeatMap(Grid),
}

/// A measured value with its interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Estimate {
    /// Where it was measured.
    pub(crate) x: f64,
    /// The value. Zero is drawn as an upper limit: an arrow down from `high`.
    pub(crate) y: f64,
    /// The lower end of the interval.
    pub(crate) low: f64,
    /// The upper end of the interval.
    pub(crate) high: f64,
}

impl Estimate {
    pub(crate) fn at(x: f64, estimate: simulation::Estimate) -> Self {
        let (y, low, high) = (estimate.value, estimate.low, estimate.high);
        Self { x, y, low, high }
    }
}

/// A marked point with a few words beside it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Note {
    /// The point.
    pub(crate) at: Point,
    /// The words; may be empty.
    pub(crate) text: String,
}

impl Note {
    pub(crate) fn new(at: Point, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { at, text }
    }
}

fn is_finite(values: &[f64]) -> bool {
    values.iter().all(|value| value.is_finite())
}

fn finite(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    points
        .into_iter()
        .filter(|point| is_finite(point))
        .collect()
}

impl Layer {
    fn new(label: &str, mark: Mark) -> Self {
        Self {
            label: label.into(),
            pen: Pen::new(Colour::Blue, Dash::Solid),
            faded: false,
            remark: String::new(),
            listed: true,
            cursor: false,
            passing: false,
            own_panel: false,
            mark,
            kept_in_view: false,
        }
    }

    /// A line through `points`.
    pub(crate) fn line(label: &str, points: impl IntoIterator<Item = Point>) -> Self {
        let points: Vec<Point> = points.into_iter().collect();
        let pieces = points
            .split(|point| !is_finite(point))
            .filter(|piece| !piece.is_empty());
        Self::new(label, Mark::Line(pieces.map(<[Point]>::to_vec).collect()))
    }

    /// A line with the height `y` at each `x`. It breaks where there is none.
    pub(crate) fn curve(label: &str, x: &[f64], y: &[impl Copy + Into<Option<f64>>]) -> Self {
        let heights = y.iter().map(|&y| y.into().unwrap_or(f64::NAN));
        Self::line(label, x.iter().zip(heights).map(|(&x, y)| [x, y]))
    }

    /// A cluster of small translucent dots.
    pub(crate) fn scatter(label: &str, points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(label, Mark::Scatter(finite(points)))
    }

    /// A marker at each point.
    pub(crate) fn markers(
        label: &str,
        points: impl IntoIterator<Item = Point>,
        shape: Shape,
    ) -> Self {
        let notes = points.into_iter().map(|at| Note::new(at, ""));
        Self::notes(label, notes, shape)
    }

    /// Markers with words beside them, placed clear of other words.
    pub(crate) fn notes(label: &str, notes: impl IntoIterator<Item = Note>, shape: Shape) -> Self {
        let notes = notes.into_iter().filter(|note| is_finite(&note.at));
        Self::new(label, Mark::Notes(notes.collect(), shape))
    }

    /// Measured values with error bars.
    pub(crate) fn estimates(label: &str, estimates: impl IntoIterator<Item = Estimate>) -> Self {
        let estimates = estimates
            .into_iter()
            .filter(|e| is_finite(&[e.x, e.y, e.low, e.high]));
        Self::new(label, Mark::Estimates(estimates.collect()))
    }

    /// Labelled lines along which `grid` equals each of `levels`.
    pub(crate) fn contours(label: &str, grid: Grid, levels: &[f64]) -> Self {
        let levels = levels.iter().copied().filter(|level| level.is_finite());
        Self::new(label, Mark::Contours(grid, levels.collect()))
    }

    /// Shades where exactly one of two grids is at or above `level`.
    pub(crate) fn between(label: &str, first: &Grid, second: &Grid, level: f64) -> Self {
        let outlines = |grid: &Grid| -> Vec<Vec<Point>> {
            let place =
                |ring: Vec<Point>| ring.into_iter().map(|index| grid.position(index)).collect();
            grid.rings(level).into_iter().map(place).collect()
        };
        // Running the second set backwards cancels the winding where both regions lie.
        let mut rings = outlines(second);
        rings.iter_mut().for_each(|ring| ring.reverse());
        rings.extend(outlines(first));
        Self::new(label, Mark::Region(rings))
    }

    /// Shades between two curves, given as `[x, low, high]`.
    pub(crate) fn band(label: &str, spans: impl IntoIterator<Item = [f64; 3]>) -> Self {
        let spans: Vec<_> = spans.into_iter().filter(|span| is_finite(span)).collect();
        let upper = spans.iter().map(|&[x, _, high]| [x, high]);
        let lower = spans.iter().rev().map(|&[x, low, _]| [x, low]);
        Self::new(label, Mark::Region(vec![upper.chain(lower).collect()]))
    }

    /// Shades the inside of a polygon.
    pub(crate) fn polygon(label: &str, corners: impl IntoIterator<Item = Point>) -> Self {
        Self::new(label, Mark::Region(vec![finite(corners)]))
    }

    /// A bar up to each point. The bars of several layers stand side by side.
    pub(crate) fn bars(label: &str, points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(label, Mark::Bars(finite(points)))
    }

    /// One coloured cell for each sample; `label` names the colour bar. A thin one is a backdrop, in shades of grey.
    pub(crate) fn heat_map(label: &str, grid: Grid) -> Self {
        Self::new(label, Mark::HeatMap(grid))
    }

    /// Whether the legend has an entry for it. A heat map has a colour bar instead.
    pub(crate) fn is_in_legend(&self) -> bool {
        self.listed && !self.label.is_empty() && !matches!(self.mark, Mark::HeatMap(_))
    }

    /// Its words in the legend.
    pub(crate) fn legend(&self) -> String {
        match self.remark.as_str() {
            "" => self.label.clone(),
            remark => format!("{}, {remark}", self.label),
        }
    }

    /// Those words within `room` ems. The name is cut short, to `longest` at most, but never the remark.
    pub(crate) fn legend_within(&self, longest: f64, room: f64) -> String {
        let remark = &self.legend()[self.label.len()..];
        shortened(&self.label, longest.min(room - width(remark))) + remark
    }

    /// Keeps it out of exports.
    #[must_use]
    pub(crate) fn on_screen_only(mut self) -> Self {
        self.cursor = true;
        self
    }

    /// Keeps it out of the legend.
    #[must_use]
    pub(crate) fn unlisted(mut self) -> Self {
        self.listed = false;
        self
    }

    /// Sets the whole look.
    #[must_use]
    pub(crate) fn pen(mut self, pen: Pen) -> Self {
        self.pen = pen;
        self
    }

    /// Shows its notes even when they lie off the axes.
    #[must_use]
    pub(crate) fn kept_in_view(mut self) -> Self {
        self.kept_in_view = true;
        self
    }

    /// Sets the colour.
    #[must_use]
    pub(crate) fn colour(mut self, colour: Colour) -> Self {
        self.pen.colour = colour;
        self
    }

    /// Sets the line pattern.
    #[must_use]
    pub(crate) fn dash(mut self, dash: Dash) -> Self {
        self.pen.dash = dash;
        self
    }

    /// Sets the line thickness.
    #[must_use]
    pub(crate) fn weight(mut self, weight: Weight) -> Self {
        self.pen.weight = weight;
        self
    }
}

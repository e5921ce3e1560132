//! The data: areas, clusters, lines and error bars.

use plotters::style::{Color, RGBAColor, RGBColor};

use super::geometry::{Rect, length, stations};
use super::scene::Scene;
use super::{Frame, Style, Theme};
use crate::chart::{Mark, Point};
use crate::{Chart, Dash, Estimate, Grid, Layer, Shape, Weight};

/// A layer, resolved for one frame and one style.
pub(super) struct Placed<'a> {
    pub(super) layer: &'a Layer,
    pub(super) paths: Paths,
    pub(super) colour: RGBAColor,
    pub(super) fill: RGBAColor,
    pub(super) width: f64,
    /// The shape of a cluster's dots.
    pub(super) dot: Shape,
    /// A thin line has open markers, which tell it from its thick twin.
    pub(super) is_hollow: bool,
    /// Its place in the chart.
    index: usize,
    /// Its place among the layers of bars, and their count.
    among_bars: [f64; 2],
}

/// The visible parts of a layer's lines, in pixels, each with its level if it is a contour.
type Paths = Vec<(Option<f64>, Vec<Point>)>;

pub(super) fn place<'a>(chart: &'a Chart, frame: &Frame, style: &Style) -> Vec<Placed<'a>> {
    let place = |index| Placed::new(chart, index, frame, style);
    (0..chart.layers.len()).map(place).collect()
}

impl<'a> Placed<'a> {
    pub(super) fn new(chart: &'a Chart, index: usize, frame: &Frame, style: &Style) -> Self {
        let layer @ Layer { pen, mark, .. } = &chart.layers[index];
        let is_bars = |layer: &&Layer| matches!(layer.mark, Mark::Bars(_));
        let bars_before = |end| chart.layers.iter().take(end).filter(is_bars).count() as f64;
        let [place, count] = [index, chart.layers.len()].map(bars_before);
        let colour = style.colour(pen.colour);
        let fill = match mark {
            // Bars have no dashes to tell them apart, so their greys are spread evenly.
            Mark::Bars(_) if style.theme == Theme::Greyscale => {
                let grey = (30.0 + 170.0 * place / (count - 1.0).max(1.0)) as u8;
                RGBColor(grey, grey, grey).mix(1.0)
            }
            Mark::Bars(_) => colour.mix(1.0),
            Mark::Region(_) if style.theme == Theme::Greyscale && pen.dash != Dash::Solid => {
                colour.mix(0.12)
            }
            Mark::Region(_) if pen.weight == Weight::Thin => colour.mix(0.16),
            _ => colour.mix(0.22),
        };
        let shape = pen.shape.filter(|_| style.is_paper());
        Self {
            layer,
            paths: visible_paths(mark, frame),
            colour: colour.mix(if layer.faded { 0.35 } else { 1.0 }),
            fill,
            width: style.line_width(pen.weight),
            dot: shape.unwrap_or(Shape::Circle),
            is_hollow: pen.weight == Weight::Thin && matches!(mark, Mark::Line(_)),
            index,
            among_bars: [place, count],
        }
    }

    /// A marker with a rim of background, which sets it off from what lies under it.
    pub(super) fn mark_point(&self, scene: &mut Scene, at: Point, shape: Shape) {
        let is_thin = self.layer.pen.weight == Weight::Thin;
        let radius = scene.em * if is_thin { 0.2 } else { 0.31 };
        scene.marker(at, shape, radius + 0.09 * scene.em, scene.ground(0.9));
        scene.marker(at, shape, radius, self.colour);
    }

    /// The small marker that identifies a line on paper.
    pub(super) fn mark_line(&self, scene: &mut Scene, at: Point) {
        if let Some(shape) = self.layer.pen.shape.filter(|_| scene.style.is_paper()) {
            let (em, ground) = (scene.em, scene.ground(1.0));
            scene.marker(at, shape, 0.29 * em, ground);
            scene.marker(at, shape, 0.22 * em, self.colour);
            if self.is_hollow && shape != Shape::Cross {
                scene.marker(at, shape, 0.13 * em, ground);
            }
        }
    }

    /// Where those markers stand. Lines that run together start theirs at different places.
    pub(super) fn marker_places(&self, em: f64) -> Vec<Point> {
        let offset = (1.0 + (self.index as f64 * 1.9) % 5.0) * em;
        let along = |(_, path): &(_, Vec<Point>)| stations(path, offset, 5.0 * em);
        self.paths.iter().flat_map(along).collect()
    }

    /// Where its dots lie: those of a cluster or of estimates, or the markers along its lines.
    pub(super) fn dots(&self, scene: &Scene, frame: &Frame) -> Vec<Point> {
        match &self.layer.mark {
            Mark::Scatter(points) => points.iter().filter_map(|&it| frame.visible(it)).collect(),
            Mark::Estimates(bars) => bars
                .iter()
                .filter_map(|it| frame.visible([it.x, it.y]))
                .collect(),
            _ if scene.style.is_paper() && self.layer.pen.shape.is_some() => {
                self.marker_places(scene.em)
            }
            _ => Vec::new(),
        }
    }

    /// A marker on a vertical line between two heights.
    pub(super) fn error_bar(&self, scene: &mut Scene, at: Point, ends: [f64; 2]) {
        self.whisker(scene, at[0], ends);
        let shape = self.layer.pen.shape.unwrap_or(Shape::Circle);
        scene.marker(at, shape, 0.22 * scene.em, self.colour);
    }

    fn whisker(&self, scene: &mut Scene, x: f64, ends: [f64; 2]) {
        let width = scene.style.line_width(Weight::Thin) * 1.2;
        scene.line(ends.map(|y| [x, y]), width, self.colour);
    }

    pub(super) fn draw_paths(&self, scene: &mut Scene) {
        for (_, path) in &self.paths {
            scene.path(path, self.width, self.layer.pen.dash, self.colour);
        }
    }

    /// Its heat map, region or bars.
    pub(super) fn draw_area(&self, scene: &mut Scene, frame: &Frame) {
        match &self.layer.mark {
            Mark::HeatMap(grid) => draw_heat_map(scene, frame, grid, self.layer.pen.weight),
            Mark::Region(rings) => draw_region(scene, frame, rings, self),
            Mark::Bars(bars) => draw_bars(scene, frame, bars, self),
            _ => {}
        }
    }
}

fn visible_paths(mark: &Mark, frame: &Frame) -> Paths {
    let mut paths = Vec::new();
    let mut add = |level, pixels: Vec<Point>| {
        let mut pieces = frame.rect().grown(1e-6).clip_path(&pixels);
        pieces.retain(|piece| length(piece) > 0.05);
        paths.extend(pieces.into_iter().map(|piece| (level, piece)));
    };
    match mark {
        Mark::Line(pieces) => {
            for piece in pieces {
                add(None, frame.path(piece.iter().copied()));
            }
        }
        Mark::Contours(grid, levels) => {
            let sampled = Rect::spanning([0.0; 2], grid.last_index());
            for &level in levels {
                let rings = grid.rings(level);
                for piece in rings.iter().flat_map(|ring| sampled.clip_path(ring)) {
                    let points = piece.into_iter().map(|index| grid.position(index));
                    add(Some(level), frame.path(points));
                }
            }
        }
        _ => {}
    }
    paths
}

/// Areas, then clusters.
pub(super) fn draw_areas(scene: &mut Scene, frame: &Frame, layers: &[Placed]) {
    layers.iter().for_each(|it| it.draw_area(scene, frame));
    for placed in layers {
        if let Mark::Scatter(points) = &placed.layer.mark {
            draw_cluster(scene, frame, points, placed);
        }
    }
}

/// Lines and contours, the first on top.
pub(super) fn draw_lines(scene: &mut Scene, layers: &[Placed], left_out: fn(&Layer) -> bool) {
    for placed in layers.iter().rev().filter(|it| !left_out(it.layer)) {
        placed.draw_paths(scene);
    }
    // Markers stand over every line, so that a curve that runs under another can still be followed.
    if scene.style.is_paper() {
        for placed in layers.iter().rev() {
            for at in placed.marker_places(scene.em) {
                placed.mark_line(scene, at);
            }
        }
    }
}

fn draw_cluster(scene: &mut Scene, frame: &Frame, points: &[Point], placed: &Placed) {
    let is_fine = scene.style.is_paper() && placed.dot == Shape::Circle;
    // A thin cluster is a backdrop, and a bold one stands out from it however few its dots.
    let (size, opacity) = match placed.layer.pen.weight {
        Weight::Thin => (0.85, 0.3),
        Weight::Normal => (1.0, 0.55),
        Weight::Bold if points.len() < 300 => (1.7, 1.0),
        Weight::Bold => (1.15, 0.85),
    };
    let radius = size * scene.em * if is_fine { 0.1 } else { 0.135 };
    for pixel in points.iter().filter_map(|&point| frame.visible(point)) {
        scene.marker(pixel, placed.dot, radius, placed.colour.mix(opacity));
    }
}

fn draw_heat_map(scene: &mut Scene, frame: &Frame, grid: &Grid, weight: Weight) {
    let [low, high] = grid.range();
    // Cells end on whole device pixels, or seams would show between them.
    let [across, down] = [0, 1].map(|axis| {
        let edge = |index| frame.to_pixel(grid.position([index as f64 - 0.5; 2]))[axis];
        let count = (grid.last_index()[axis] + 1.0) as usize;
        Vec::from_iter(
            (0..=count)
                .filter(|_| count > 0)
                .map(|it| scene.snap(edge(it))),
        )
    });
    for ([column, row], value) in grid.samples() {
        let corner = |by| [across[column as usize + by], down[row as usize + by]];
        let cell = Rect::spanning(corner(0), corner(1)).intersection(frame.rect());
        // The foot of a backdrop's scale is the background.
        if let Some(cell) = cell.filter(|_| weight != Weight::Thin || value > low) {
            scene.rect(cell, scene.style.heat((value - low) / (high - low), weight));
        }
    }
}

fn draw_region(scene: &mut Scene, frame: &Frame, rings: &[Vec<Point>], placed: &Placed) {
    // Plotters fills one outline at a time. Going out to each ring and back along the same
    // line joins them into one, and adds no area.
    let mut outline: Vec<Point> = Vec::new();
    for ring in rings {
        let ring = frame.rect().clip_polygon(frame.path(ring.iter().copied()));
        let home = outline.first().copied();
        outline.extend(ring.iter().chain(ring.first()).chain(&home));
    }
    scene.polygon(outline, placed.fill);
}

fn draw_bars(scene: &mut Scene, frame: &Frame, bars: &[Point], placed: &Placed) {
    let [place, count] = placed.among_bars;
    let tops: Vec<Point> = bars.iter().map(|&bar| frame.to_pixel(bar)).collect();
    let one_category = frame.width / frame.x.categories.len().max(2) as f64;
    let pitch = tops
        .windows(2)
        .map(|pair| (pair[1][0] - pair[0][0]).abs())
        .fold(one_category, f64::min);
    let width = 0.8 * pitch / count;
    let [_, base] = frame.to_pixel([frame.x.min, 0.0]);
    for [x, top] in tops {
        let left = x + (place - count / 2.0) * width;
        let bar = Rect::spanning(
            [scene.snap(left), base],
            [scene.snap(left + 0.92 * width), top],
        );
        if let Some(bar) = bar.intersection(frame.rect()) {
            scene.rect(bar, placed.fill);
        }
    }
}

pub(super) fn draw_estimate(scene: &mut Scene, frame: &Frame, bar: &Estimate, placed: &Placed) {
    let Rect { min, max } = frame.rect();
    let Some([x, _]) = frame.visible([bar.x, frame.y.min]) else {
        return;
    };
    let ends = [bar.low, bar.high].map(|y| frame.to_pixel([bar.x, y])[1]);
    let [low, high] = ends.map(|y| y.clamp(min[1], max[1]));
    let (cap, thin) = (0.22 * scene.em, scene.style.line_width(Weight::Thin));
    let is_inside = |y: &f64| (min[1]..=max[1]).contains(y);
    let capped = ends.into_iter().skip(usize::from(bar.y == 0.0));
    for y in capped.filter(is_inside) {
        scene.line([[x - cap, y], [x + cap, y]], thin, placed.colour);
    }
    if low == high && !is_inside(&ends[1]) {
        return;
    }
    if bar.y == 0.0 {
        let tip = (high + 1.2 * scene.em).min(max[1]);
        placed.whisker(scene, x, [tip, high]);
        scene.marker([x, tip - cap], Shape::Down, cap, placed.colour);
    } else if let Some(at) = frame.visible([bar.x, bar.y]) {
        placed.error_bar(scene, at, [low, high]);
    } else {
        placed.whisker(scene, x, [low, high]);
    }
}

//! The data: areas, clusters, lines and error bars.

use plotters::style::{Color, RGBAColor, RGBColor};

use super::geometry::{Rect, length, stations};
use super::scene::Scene;
use super::{Frame, Style, Theme};
use crate::chart::{Mark, Point};
use crate::{Chart, Dash, Estimate, Grid, Layer, Shape, Weight};

/// A layer's pen, resolved for one style.
pub(super) struct Look {
    pub(super) colour: RGBAColor,
    pub(super) fill: RGBAColor,
    pub(super) width: f64,
    pub(super) dash: Dash,
    /// The shape of a cluster's dots.
    pub(super) dot: Shape,
    pub(super) shape: Option<Shape>,
    /// A thin line has open markers, which tell it from its thick twin.
    pub(super) is_hollow: bool,
    weight: Weight,
    /// Of a marked point.
    radius: f64,
}

impl Look {
    pub(super) fn of(chart: &Chart, index: usize, style: &Style) -> Self {
        let Layer {
            pen, faded, mark, ..
        } = &chart.layers[index];
        let colour = style.colour(pen.colour);
        let fill = match mark {
            // Bars have no dashes to tell them apart, so their greys are spread evenly.
            Mark::Bars(_) if style.theme == Theme::Greyscale => {
                let (place, count) = place_among_bars(chart, index);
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
        Self {
            colour: colour.mix(if *faded { 0.35 } else { 1.0 }),
            fill,
            width: style.line_width(pen.weight),
            dash: pen.dash,
            dot: pen
                .shape
                .filter(|_| style.is_paper())
                .unwrap_or(Shape::Circle),
            shape: pen.shape,
            is_hollow: pen.weight == Weight::Thin && matches!(mark, Mark::Line(_)),
            weight: pen.weight,
            radius: style.em()
                * if pen.weight == Weight::Thin {
                    0.2
                } else {
                    0.31
                },
        }
    }

    /// A marker with a rim of background, which sets it off from what lies under it.
    pub(super) fn mark_point(&self, scene: &mut Scene, at: Point, shape: Shape) {
        scene.marker(
            at,
            shape,
            self.radius + 0.09 * scene.em,
            scene.style.background().mix(0.9),
        );
        scene.marker(at, shape, self.radius, self.colour);
    }

    /// The small marker that identifies a line on paper.
    pub(super) fn mark_line(&self, scene: &mut Scene, at: Point) {
        if let Some(shape) = self.shape.filter(|_| scene.style.is_paper()) {
            let (em, ground) = (scene.em, scene.style.background().mix(1.0));
            scene.marker(at, shape, 0.29 * em, ground);
            scene.marker(at, shape, 0.22 * em, self.colour);
            if self.is_hollow && shape != Shape::Cross {
                scene.marker(at, shape, 0.13 * em, ground);
            }
        }
    }

    /// A marker on a vertical line between two heights.
    pub(super) fn error_bar(&self, scene: &mut Scene, [x, y]: Point, [low, high]: [f64; 2]) {
        self.whisker(scene, x, [low, high]);
        scene.marker(
            [x, y],
            self.shape.unwrap_or(Shape::Circle),
            0.22 * scene.em,
            self.colour,
        );
    }

    fn whisker(&self, scene: &mut Scene, x: f64, ends: [f64; 2]) {
        let width = scene.style.line_width(Weight::Thin) * 1.2;
        scene.path(&ends.map(|y| [x, y]), width, Dash::Solid, self.colour);
    }
}

fn place_among_bars(chart: &Chart, index: usize) -> (f64, f64) {
    let count = |layers: &[Layer]| {
        layers
            .iter()
            .filter(|layer| matches!(layer.mark, Mark::Bars(_)))
            .count()
    };
    (
        count(&chart.layers[..index]) as f64,
        count(&chart.layers) as f64,
    )
}

/// The visible parts of a layer's lines, in pixels, each with its level if it is a contour.
pub(super) type Paths = Vec<(Option<f64>, Vec<Point>)>;

pub(super) fn all_paths(chart: &Chart, frame: &Frame) -> Vec<Paths> {
    Vec::from_iter(chart.layers.iter().map(|it| visible_paths(it, frame)))
}

pub(super) fn visible_paths(layer: &Layer, frame: &Frame) -> Paths {
    let mut paths = Vec::new();
    let mut add = |level, points: &mut dyn Iterator<Item = Point>| {
        let pixels = frame.path(points);
        let pieces = frame.rect().grown(1e-6).clip_path(&pixels);
        paths.extend(
            pieces
                .into_iter()
                .filter(|piece| length(piece) > 0.05)
                .map(|piece| (level, piece)),
        );
    };
    match &layer.mark {
        Mark::Line(pieces) => pieces
            .iter()
            .for_each(|piece| add(None, &mut piece.iter().copied())),
        Mark::Contours(grid, levels) => {
            let sampled = Rect::spanning([0.0; 2], grid.last_index());
            for &level in levels {
                for piece in grid
                    .rings(level)
                    .iter()
                    .flat_map(|ring| sampled.clip_path(ring))
                {
                    add(
                        Some(level),
                        &mut piece.into_iter().map(|index| grid.position(index)),
                    );
                }
            }
        }
        _ => {}
    }
    paths
}

/// Heat maps, then regions and bars, then clusters.
pub(super) fn draw_areas(scene: &mut Scene, frame: &Frame, chart: &Chart) {
    for pass in 0..3 {
        for (index, layer) in chart.layers.iter().enumerate() {
            let look = Look::of(chart, index, &scene.style);
            match (pass, &layer.mark) {
                (0, Mark::HeatMap(grid)) => draw_heat_map(scene, frame, grid),
                (1, Mark::Region(rings)) => draw_region(scene, frame, rings, &look),
                (1, Mark::Bars(bars)) => {
                    draw_bars(scene, frame, bars, place_among_bars(chart, index), &look)
                }
                (2, Mark::Scatter(points)) => draw_cluster(scene, frame, points, &look),
                _ => {}
            }
        }
    }
}

/// How far along a layer's line its first marker stands, and then each next one.
/// Lines that run together start theirs at different places.
pub(super) fn marker_spacing(index: usize, em: f64) -> (f64, f64) {
    ((1.0 + (index as f64 * 1.9) % 5.0) * em, 5.0 * em)
}

/// Lines and contours, the first on top, then error bars.
pub(super) fn draw_lines(
    scene: &mut Scene,
    frame: &Frame,
    chart: &Chart,
    paths: &[Paths],
    left_out: fn(&Layer) -> bool,
) {
    for (index, paths) in paths.iter().enumerate().rev() {
        if left_out(&chart.layers[index]) {
            continue;
        }
        let look = Look::of(chart, index, &scene.style);
        for (_, path) in paths {
            scene.path(path, look.width, look.dash, look.colour);
        }
    }
    // Markers stand over every line, so that a curve that runs under another can still be followed.
    let is_marked = scene.style.is_paper();
    for (index, paths) in paths.iter().enumerate().rev() {
        let look = Look::of(chart, index, &scene.style);
        for (_, path) in paths.iter().filter(|_| is_marked) {
            let (offset, spacing) = marker_spacing(index, scene.em);
            for at in stations(path, offset, spacing) {
                look.mark_line(scene, at);
            }
        }
    }
    for (index, layer) in chart.layers.iter().enumerate() {
        if let Mark::Estimates(estimates) = &layer.mark {
            let look = Look::of(chart, index, &scene.style);
            for estimate in estimates {
                draw_estimate(scene, frame, estimate, &look);
            }
        }
    }
}

fn draw_cluster(scene: &mut Scene, frame: &Frame, points: &[Point], look: &Look) {
    let is_fine = scene.style.is_paper() && look.dot == Shape::Circle;
    // A thin cluster is a backdrop, and a bold one stands out from it however few its dots.
    let (size, opacity) = match look.weight {
        Weight::Thin => (0.85, 0.3),
        Weight::Normal => (1.0, 0.55),
        Weight::Bold if points.len() < 300 => (1.7, 1.0),
        Weight::Bold => (1.15, 0.85),
    };
    let radius = size * scene.em * if is_fine { 0.1 } else { 0.135 };
    for pixel in points.iter().filter_map(|&point| frame.visible(point)) {
        scene.marker(pixel, look.dot, radius, look.colour.mix(opacity));
    }
}

fn draw_heat_map(scene: &mut Scene, frame: &Frame, grid: &Grid) {
    let [low, high] = grid.range();
    for (index, value) in grid.samples() {
        // Cells end on whole device pixels, or seams would show between them.
        let corner = |by: f64| {
            frame
                .to_pixel(grid.position(index.map(|i| i + by)))
                .map(|v| scene.snap(v))
        };
        if let Some(cell) = Rect::spanning(corner(-0.5), corner(0.5)).intersection(frame.rect()) {
            scene.rect(
                cell,
                scene.style.heat((value - low) / (high - low)).mix(1.0),
            );
        }
    }
}

fn draw_region(scene: &mut Scene, frame: &Frame, rings: &[Vec<Point>], look: &Look) {
    // Plotters fills one outline at a time. Going out to each ring and back along the same
    // line joins them into one, and adds no area.
    let mut outline: Vec<Point> = Vec::new();
    for ring in rings {
        let ring = frame.rect().clip_polygon(frame.path(ring.iter().copied()));
        let home = outline.first().copied();
        outline.extend(ring.iter().chain(ring.first()).chain(&home));
    }
    scene.polygon(outline, look.fill);
}

fn draw_bars(
    scene: &mut Scene,
    frame: &Frame,
    bars: &[Point],
    (place, count): (f64, f64),
    look: &Look,
) {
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
            scene.rect(bar, look.fill);
        }
    }
}

fn draw_estimate(scene: &mut Scene, frame: &Frame, estimate: &Estimate, look: &Look) {
    let Rect { min, max } = frame.rect();
    let Some([x, _]) = frame.visible([estimate.x, frame.y.min]) else {
        return;
    };
    let ends = [estimate.low, estimate.high].map(|y| frame.to_pixel([estimate.x, y])[1]);
    let [low, high] = ends.map(|y| y.clamp(min[1], max[1]));
    let cap = 0.22 * scene.em;
    for y in ends
        .into_iter()
        .skip(usize::from(estimate.y == 0.0))
        .filter(|y| (min[1]..=max[1]).contains(y))
    {
        scene.path(
            &[[x - cap, y], [x + cap, y]],
            scene.style.line_width(Weight::Thin),
            Dash::Solid,
            look.colour,
        );
    }
    if low == high && !(min[1]..=max[1]).contains(&ends[1]) {
        return;
    }
    if estimate.y == 0.0 {
        let tip = (high + 1.2 * scene.em).min(max[1]);
        look.whisker(scene, x, [tip, high]);
        scene.marker([x, tip - cap], Shape::Down, cap, look.colour);
    } else if let Some(at) = frame.visible([estimate.x, estimate.y]) {
        look.error_bar(scene, at, [low, high]);
    } else {
        look.whisker(scene, x, [low, high]);
    }
}

//! The margins, the grid, the border with its ticks and titles, and the colour bar.

use super::Frame;
use super::geometry::Rect;
use super::scene::Scene;
use crate::chart::{Mark, Point};
use crate::text::{shortened, typeset};
use crate::{Axis, Chart, Weight};

// Lengths in ems.
pub(super) const TICK: f64 = 0.3;
pub(super) const GAP: f64 = 0.55;
const TITLE: f64 = 1.75;
const BOTTOM: f64 = 3.2;
const BAR: f64 = 0.9;

pub(super) fn widest(axis: &Axis, intervals: usize) -> f64 {
    axis.ticks(intervals)
        .iter()
        .map(|tick| typeset(&tick.text).1)
        .fold(0.0, f64::max)
}

fn intervals_up(height: f64, em: f64) -> usize {
    (height / (2.4 * em)).min(10.0) as usize
}

fn intervals_across(frame: &Frame, em: f64) -> usize {
    (frame.width / ((widest(&frame.x, 10) + 2.2) * em)).min(10.0) as usize
}

/// The scale of the chart's heat map, if it has one.
pub(super) fn colour_axis(chart: &Chart) -> Option<(Axis, Weight)> {
    chart.layers.iter().find_map(|layer| match &layer.mark {
        Mark::HeatMap(grid) => Some((
            Axis::linear(&layer.label, grid.range()[0], grid.range()[1]),
            layer.pen.weight,
        )),
        _ => None,
    })
}

/// Gives the data all the room that the legend and the labels leave.
pub(super) fn place(chart: &Chart, scene: &Scene, legend_height: f64) -> Frame {
    let (em, [x, y]) = (
        scene.em,
        [&chart.x, &chart.y].map(|it| it.clone().repaired()),
    );
    let top = scene.snap(legend_height + (0.8 + super::rulers::height(chart)) * em);
    let height = scene.snap(scene.style.height - top - BOTTOM * em).max(em);
    let margin = |axis: &Axis| TITLE + GAP + widest(axis, intervals_up(height, em)).clamp(1.4, 8.0);
    let left = scene.snap(margin(&y) * em);
    let overhang = if x.categories.is_empty() {
        widest(&x, 10) / 2.0 + 0.3
    } else {
        0.0
    };
    let right = colour_axis(chart).map_or(overhang.max(1.0), |(axis, _)| 2.0 * BAR + margin(&axis));
    let width = scene.snap(scene.style.width - left - right * em).max(em);
    Frame {
        left,
        top,
        width,
        height,
        x,
        y,
        panels: Vec::new(),
    }
}

pub(super) fn draw_grid(scene: &mut Scene, frame: &Frame) {
    let (Rect { min, max }, colour) = (frame.rect(), scene.ink(0.09));
    if frame.x.categories.is_empty() {
        for tick in frame.x.ticks(intervals_across(frame, scene.em)) {
            let [x, _] = frame.to_pixel([tick.value, frame.y.min]);
            scene.rule([x, min[1]], [x, max[1]], colour);
        }
    }
    for tick in frame.y.ticks(intervals_up(frame.height, scene.em)) {
        let [_, y] = frame.to_pixel([frame.x.min, tick.value]);
        scene.rule([min[0], y], [max[0], y], colour);
    }
}

pub(super) fn draw_border(scene: &mut Scene, frame: &Frame, chart: &Chart) {
    scene.border(frame.rect());
    draw_horizontal(scene, frame);
    draw_vertical(scene, frame, &frame.y, frame.left, -1.0);
    draw_colour_bar(scene, frame, chart);
}

/// The scale of the chart's heat map, if it has one, to the right of `frame`.
pub(super) fn draw_colour_bar(scene: &mut Scene, frame: &Frame, chart: &Chart) {
    if let Some((axis, weight)) = colour_axis(chart) {
        let Rect { min, max } = frame.rect();
        let edge = max[0] + 2.0 * BAR * scene.em;
        const STEPS: u32 = 64;
        for step in 0..STEPS {
            let fraction = f64::from(step) / f64::from(STEPS);
            let corner: Point = [edge - BAR * scene.em, max[1] - fraction * frame.height];
            let colour = scene.style.heat(fraction + 0.5 / f64::from(STEPS), weight);
            scene.rect(Rect::spanning(corner, [edge, min[1]]), colour);
        }
        draw_vertical(scene, frame, &axis, edge, 1.0);
    }
}

fn draw_horizontal(scene: &mut Scene, frame: &Frame) {
    let (em, axis, base) = (scene.em, &frame.x, frame.top + frame.height);
    let place = |value| frame.left + axis.fraction(value) * frame.width;
    for value in axis.minor_ticks() {
        let x = place(value);
        scene.rule([x, base], [x, base + 0.5 * TICK * em], scene.ink(0.7));
    }
    let ticks = axis.ticks(intervals_across(frame, em));
    // Names too wide for their places take turns on two lines, the second in place of the title.
    let room = frame.width / em / axis.categories.len().max(1) as f64;
    let staggered = !axis.categories.is_empty() && widest(axis, 0) > room - 0.3;
    let lines = if staggered { 2 } else { 1 };
    for (index, tick) in ticks.iter().enumerate() {
        let x = place(tick.value);
        scene.rule([x, base], [x, base + TICK * em], scene.ink(0.7));
        let y = base + (1.05 + 1.2 * (index % lines) as f64) * em;
        let text = shortened(&tick.text, room * lines as f64 - 0.3);
        scene.formula(&text, [x, y], 0.5, false);
    }
    if !staggered {
        let title = title_of(axis, scene, frame.width);
        draw_title_under(scene, &title, frame.rect());
    }
}

/// On a screen, an axis that is this many pixels long says what its symbol stands for, if there is room.
fn title_of(axis: &Axis, scene: &Scene, length: f64) -> String {
    let room = length / scene.em + 2.0;
    let in_words = match axis.label.as_str() {
        "β" => "Loss factor β",
        "t̃" => "Kelly's statistic t̃",
        "cos²θ" => "Target's match cos²θ",
        other => other,
    };
    match scene.style.is_paper() || typeset(in_words).1 > room {
        true => shortened(&axis.label, room),
        false => in_words.into(),
    }
}

/// The title of the horizontal axis of `area`.
pub(super) fn draw_title_under(scene: &mut Scene, title: &str, area: Rect) {
    let at = [area.centre()[0], area.max[1] + 2.35 * scene.em];
    scene.formula(title, at, 0.5, false);
}

/// Ticks and title at `edge`, on its left for a `side` of −1 and on its right for 1.
fn draw_vertical(scene: &mut Scene, frame: &Frame, axis: &Axis, edge: f64, side: f64) {
    let em = scene.em;
    let place = |value| frame.top + (1.0 - axis.fraction(value)) * frame.height;
    let out = |ems: f64| edge + side * ems * em;
    for value in axis.minor_ticks() {
        let y = place(value);
        scene.rule([edge, y], [out(0.5 * TICK), y], scene.ink(0.7));
    }
    for tick in axis.ticks(intervals_up(frame.height, em)) {
        let y = place(tick.value);
        scene.rule([edge, y], [out(TICK), y], scene.ink(0.7));
        let text = shortened(&tick.text, 8.0);
        scene.formula(&text, [out(GAP), y], (1.0 - side) / 2.0, false);
    }
    let x = if side < 0.0 {
        0.9 * em
    } else {
        scene.style.width - 0.9 * em
    };
    let title = title_of(axis, scene, frame.height);
    // A lone symbol reads better level than on its side.
    let upright = typeset(&title).1 > 0.8;
    scene.formula(&title, [x, frame.top + frame.height / 2.0], 0.5, upright);
}

//! A chart as a grid of small panels with shared axes, one for each layer that asks for its own.

use super::axes::{GAP, TICK};
use super::geometry::Rect;
use super::scene::{Anchor, Scene};
use super::{Frame, Style, axes, labels, marks, rulers};
use crate::text::{shortened, typeset};
use crate::{Chart, Layer};

// Lengths in ems.
const HEADING: f64 = 1.5;
const GUTTER: f64 = 1.1;
/// On paper a panel is about this wide, and the figure as tall as its rows need.
const PAPER_WIDTH: f64 = 13.0;
/// But no taller than this, 160 mm, which leaves a page room for the caption.
const PAPER_HEIGHT: f64 = 56.7;
/// To fit, panels become as flat as this before they become narrower.
const FLATTEST: f64 = 2.2;

/// The shape of a panel that reads best: its width over its height.
const ASPECT: f64 = 1.3;

/// One panel: a chart of its own layer and the shared ones, and where it stands.
pub(super) struct Panel {
    pub(super) chart: Chart,
    pub(super) frame: Frame,
    pub(super) is_leftmost: bool,
    pub(super) is_lowest: bool,
    pub(super) ends_first_row: bool,
}

/// The panels, row by row, and the style with the height that they need. None if the chart is one plot.
pub(super) fn arrange(chart: &Chart, style: &Style) -> Option<(Vec<Panel>, Style)> {
    let (own, shared): (Vec<&Layer>, Vec<_>) =
        chart.layers.iter().partition(|layer| layer.own_panel);
    if own.is_empty() {
        return None;
    }
    let scene = Scene::new(style);
    let (em, mut style, whole) = (scene.em, scene.style, axes::place(chart, &scene, 0.0));
    let heading = (HEADING + rulers::height(chart)) * em;
    let below = style.height - whole.top - whole.height;
    let width = |columns: usize| (whole.width + GUTTER * em) / columns as f64 - GUTTER * em;
    let rows = |columns: usize| own.len().div_ceil(columns);
    let screen_height = |columns| (style.height - below) / rows(columns) as f64 - heading;
    let (columns, height) = if style.is_paper() {
        let room = |columns| (PAPER_HEIGHT * em - below) / rows(columns) as f64 - heading;
        let usual = ((whole.width / (PAPER_WIDTH * em)) as usize).max(1);
        let most = (usual..).find(|&it| width(it) <= FLATTEST * room(it))?;
        // As few columns as give that count of rows, so that four panels are two by two.
        let columns = own.len().div_ceil(rows(most));
        let height = (width(columns) / ASPECT).min(whole.height);
        (columns, height.min(room(columns)))
    } else {
        let size = |&columns: &usize| (width(columns) / ASPECT).min(screen_height(columns));
        let columns = (1..=own.len()).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        (columns, screen_height(columns).max(em))
    };
    if style.is_paper() {
        style.height = rows(columns) as f64 * (height + heading) + below;
    }
    let panel = |(index, layer): (usize, &&Layer)| {
        let (row, column) = ((index / columns) as f64, (index % columns) as f64);
        let layers = [layer].into_iter().chain(&shared).map(|&it| it.clone());
        Panel {
            chart: Chart {
                rulers: chart.rulers.clone(),
                ..Chart::new(layer.legend(), chart.x.clone(), chart.y.clone()).with(layers)
            },
            frame: Frame {
                left: scene.snap(whole.left + column * (width(columns) + GUTTER * em)),
                top: scene.snap(heading + row * (height + heading)),
                width: scene.snap(width(columns)).max(em),
                height: scene.snap(height),
                ..whole.clone()
            },
            ends_first_row: index + 1 == columns,
            is_leftmost: index % columns == 0,
            is_lowest: index + columns >= own.len(),
        }
    };
    Some((own.iter().enumerate().map(panel).collect(), style))
}

/// The frame is the first panel's, with the offsets of the others.
pub(super) fn lay_out(panels: &[Panel], style: &Style) -> (Scene, Frame) {
    let mut scene = Scene::new(style);
    let (mut first, em, style) = (panels[0].frame.clone(), scene.em, scene.style);
    let placed = panels
        .iter()
        .map(|it| marks::place(&it.chart, &it.frame, &style));
    let placed: Vec<_> = placed.collect();
    let mut whole = first.rect();
    scene.fill_background();
    for (panel @ Panel { frame, .. }, layers) in panels.iter().zip(&placed) {
        marks::draw_areas(&mut scene, frame, layers);
        draw_axes(&mut scene, panel);
        whole.max = [0, 1].map(|axis| whole.max[axis].max(frame.rect().max[axis]));
        let offset = [frame.left - first.left, frame.top - first.top];
        first.panels.push(offset);
    }
    axes::draw_title_under(&mut scene, &first.x.label, whole);
    let all = Frame {
        width: whole.max[0] - first.left,
        height: whole.max[1] - first.top,
        ..first.clone()
    };
    axes::draw_colour_bar(&mut scene, &all, &panels[0].chart);
    scene.formula(&first.y.label, [0.9 * em, whole.centre()[1]], 0.5, true);
    for (Panel { chart, frame, .. }, layers) in panels.iter().zip(&placed) {
        let heading = shortened(&chart.title, (frame.width / em + GUTTER) / 0.94);
        let at = [
            frame.left + frame.width / 2.0,
            frame.top - (0.6 + rulers::height(chart)) * em,
        ];
        rulers::draw(&mut scene, frame, chart);
        scene.text(&heading, at, 0.94, Anchor::Centre, scene.ink(1.0));
        marks::draw_lines(&mut scene, layers, |_| false);
        labels::draw(&mut scene, frame, chart, layers);
    }
    (scene, first)
}

/// The grid and the border, with numbers along the outer edges only.
fn draw_axes(scene: &mut Scene, panel: &Panel) {
    let (frame, em) = (&panel.frame, scene.em);
    let (Rect { min, max }, faint, ink) = (frame.rect(), scene.ink(0.09), scene.ink(0.7));
    for tick in frame.x.ticks((frame.width / (2.2 * em)).min(8.0) as usize) {
        let [x, _] = frame.to_pixel([tick.value, frame.y.min]);
        scene.rule([x, min[1]], [x, max[1]], faint);
        scene.rule([x, max[1]], [x, max[1] + TICK * em], ink);
        // A number at the right end moves in, clear of the next panel's first.
        let half = typeset(&tick.text).1 * em / 2.0;
        if panel.is_lowest {
            let at = [x.min(max[0] + 0.3 * em - half), max[1] + 1.05 * em];
            scene.formula(&tick.text, at, 0.5, false);
        }
    }
    for tick in frame.y.ticks((frame.height / (1.6 * em)).min(5.0) as usize) {
        let [_, y] = frame.to_pixel([frame.x.min, tick.value]);
        scene.rule([min[0], y], [max[0], y], faint);
        scene.rule([min[0] - TICK * em, y], [min[0], y], ink);
        if panel.is_leftmost {
            scene.formula(&tick.text, [min[0] - GAP * em, y], 1.0, false);
        }
    }
    scene.border(frame.rect());
}

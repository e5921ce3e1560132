//! What stands on top of the lines: error bars, marked points, their notes, names, and the levels of contours.

use super::geometry::{Rect, distance, length, stations};
use super::marks::{Placed, draw_estimate};
use super::placer::Placer;
use super::scene::Scene;
use super::{Frame, names};
use crate::Chart;
use crate::chart::{Mark, Point};
use crate::number::short;
use crate::text::{shortened, width};

/// The size of these labels, in ems.
const TYPE: f64 = 0.85;
/// The longest note, in its own ems: a zone's limit, margin and worst place.
const LONGEST: f64 = 27.0;

fn size_of(text: &str, em: f64) -> Point {
    [(width(text) + 0.3) * TYPE * em, TYPE * em]
}

pub(super) fn draw(scene: &mut Scene, frame: &Frame, chart: &Chart, layers: &[Placed]) {
    let mut marks = Vec::new();
    for placed in layers {
        match &placed.layer.mark {
            Mark::Estimates(bars) => {
                (bars.iter()).for_each(|bar| draw_estimate(scene, frame, bar, placed))
            }
            Mark::Notes(notes, shape) => marks.extend(notes.iter().filter_map(|note| {
                let note = chart.shown_note(placed.layer, note);
                Some((frame.visible(note.at)?, note.text, placed, *shape))
            })),
            _ => {}
        }
    }
    // A cursor travels in a sweep, and names that made way for it would hop about.
    let marker = [0.8 * scene.em; 2];
    let markers = |is_cursor| {
        let chosen = marks
            .iter()
            .filter(move |mark| mark.2.layer.cursor == is_cursor);
        chosen.map(move |mark| Rect::around(mark.0, marker))
    };
    let paths = layers.iter().flat_map(|placed| &placed.paths);
    let mut placer = Placer {
        bounds: frame.rect(),
        taken: markers(false).collect(),
        points: marks.iter().map(|mark| mark.0).collect(),
        lines: paths.map(|(_, path)| path.clone()).collect(),
    };
    if !chart.key.is_empty() && !scene.style.is_paper() {
        draw_key(scene, &mut placer, &chart.key);
    }
    names::draw(scene, &mut placer, chart, layers);
    placer.taken.extend(markers(true));
    for (at, text, ..) in marks.iter().filter(|mark| !mark.1.is_empty()) {
        draw_note(scene, &mut placer, *at, &shortened(text, LONGEST));
    }
    for &(at, _, placed, shape) in marks.iter().rev() {
        placed.mark_point(scene, at, shape);
    }
    let is_contours = |it: &&Placed| matches!(it.layer.mark, Mark::Contours(..));
    for (index, placed) in layers.iter().filter(is_contours).enumerate() {
        draw_levels(scene, &mut placer, placed, index == 0);
    }
}

/// Writes the chart's key along the top, where the fewest lines cross it.
fn draw_key(scene: &mut Scene, placer: &mut Placer, text: &str) {
    let (em, Rect { min, max }) = (scene.em, placer.bounds);
    let size = [size_of(text, em)[0], 1.3 * TYPE * em];
    let [left, right] = [min[0] + 0.3 * em, max[0] - 0.3 * em - size[0]];
    let boxes = [0.0, 1.0, 0.5].into_iter().map(|share| {
        let x = left + share * (right - left) + size[0] / 2.0;
        Rect::around([x, min[1] + 0.9 * em], size)
    });
    if let Some((rect, _)) = placer.best(boxes, 0) {
        placer.taken.push(rect);
        scene.label(text, rect, TYPE, 0.8, scene.ink(0.8));
    }
}

/// Writes a note beside its point or, where that is crowded, further off with a leader line.
fn draw_note(scene: &mut Scene, placer: &mut Placer, at: Point, text: &str) {
    let (size, em) = (size_of(text, scene.em), scene.em);
    for gap in [0.42, 1.3, 2.4] {
        let boxes = Rect::all_round(at, size, gap * em);
        // Close by, a label must not seem to belong to a neighbour.
        let is_clear = |rect: &Rect| {
            placer.points.iter().all(|&other| {
                distance(other, at) < 0.1 * em || !rect.grown(0.6 * em).contains(other)
            })
        };
        let Some((rect, _)) = placer.best(boxes.filter(is_clear), 0) else {
            continue;
        };
        if gap > 1.0 {
            let end = rect.nearest_to(at);
            scene.line([at, end], 0.05 * em, scene.ink(0.7));
            placer.lines.push(vec![at, end]);
        }
        placer.taken.push(rect.grown(0.1 * em));
        return scene.label(text, rect, TYPE, 0.6, scene.ink(1.0));
    }
}

/// Writes each level on its contour, as near the middle as there is room. Only the first
/// detector's labels may cover another line; the others' are left out where they would.
fn draw_levels(scene: &mut Scene, placer: &mut Placer, placed: &Placed, may_cover: bool) {
    const PLACES: usize = 21;
    for (level, path) in &placed.paths {
        let text = level.map(short).unwrap_or_default();
        let (size, total) = (size_of(&text, scene.em), length(path));
        if total < 2.5 * size[0] {
            continue;
        }
        let spacing = total / PLACES as f64;
        let places = stations(path, spacing / 2.0, spacing);
        let outwards = (1..=PLACES / 2).flat_map(|step| [PLACES / 2 - step, PLACES / 2 + step]);
        let boxes = [PLACES / 2]
            .into_iter()
            .chain(outwards)
            .filter_map(|index| Some(Rect::around(*places.get(index)?, size)));
        let best = placer.best(boxes, 1);
        if let Some((rect, _)) = best.filter(|&(_, crossings)| may_cover || crossings <= 1) {
            placer.taken.push(rect.grown(0.2 * scene.em));
            scene.label(&text, rect, TYPE, 0.92, placed.colour);
        }
    }
}

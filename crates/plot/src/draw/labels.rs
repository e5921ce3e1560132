//! What stands on top of the data: marked points, their notes, names, and the levels of contours.

use super::geometry::{Rect, distance, length, stations};
use super::marks::{Look, Paths};
use super::placer::Placer;
use super::scene::Scene;
use super::{Frame, names};
use crate::chart::{Mark, Point};
use crate::number::short;
use crate::text::{shortened, width};
use crate::{Chart, Dash};

/// The size of these labels, in ems.
const TYPE: f64 = 0.85;
/// The longest note, in its own ems: a zone's limit, margin and worst place.
const LONGEST: f64 = 27.0;

fn size_of(text: &str, em: f64) -> Point {
    [(width(text) + 0.3) * TYPE * em, TYPE * em]
}

pub(super) fn draw(scene: &mut Scene, frame: &Frame, chart: &Chart, paths: &[Paths]) {
    let lines = paths
        .iter()
        .flatten()
        .map(|(_, path)| path.clone())
        .collect();
    let mut placer = Placer {
        bounds: frame.rect(),
        taken: Vec::new(),
        points: Vec::new(),
        lines,
    };
    let mut marks = Vec::new();
    for (index, layer) in chart.layers.iter().enumerate() {
        let Mark::Notes(notes, shape) = &layer.mark else {
            continue;
        };
        marks.extend(
            notes
                .iter()
                .map(|note| chart.shown_note(layer, note))
                .filter_map(|note| Some((frame.visible(note.at)?, note.text, index, *shape))),
        );
    }
    placer.points.extend(marks.iter().map(|mark| mark.0));
    // A cursor travels in a sweep, and names that made way for it would hop about.
    let marker = [0.8 * scene.em; 2];
    let markers = |is_cursor| {
        let marks = marks.iter();
        let chosen = marks.filter(move |mark| chart.layers[mark.2].cursor == is_cursor);
        chosen.map(move |mark| Rect::around(mark.0, marker))
    };
    placer.taken.extend(markers(false));
    if !chart.key.is_empty() && !scene.style.is_paper() {
        draw_key(scene, &mut placer, &chart.key);
    }
    names::draw(scene, &mut placer, chart, paths);
    placer.taken.extend(markers(true));
    for (at, text, ..) in marks.iter().filter(|mark| !mark.1.is_empty()) {
        draw_note(scene, &mut placer, *at, &shortened(text, LONGEST));
    }
    for &(at, _, index, shape) in marks.iter().rev() {
        Look::of(chart, index, &scene.style).mark_point(scene, at, shape);
    }
    let mut is_first = true;
    for (index, paths) in paths.iter().enumerate() {
        let look = Look::of(chart, index, &scene.style);
        for (level, path) in paths {
            if let Some(level) = level {
                draw_level(scene, &mut placer, path, &short(*level), &look, is_first);
            }
        }
        is_first &= !matches!(chart.layers[index].mark, Mark::Contours(..));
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
            scene.path(&[at, end], 0.05 * em, Dash::Solid, scene.ink(0.7));
            placer.lines.push(vec![at, end]);
        }
        placer.taken.push(rect.grown(0.1 * em));
        return scene.label(text, rect, TYPE, 0.6, scene.ink(1.0));
    }
}

/// Writes a level on its contour, as near the middle as there is room. Only the first
/// detector's labels may cover another line; the others' are left out where they would.
fn draw_level(
    scene: &mut Scene,
    placer: &mut Placer,
    path: &[Point],
    text: &str,
    look: &Look,
    may_cover: bool,
) {
    const PLACES: usize = 21;
    let (size, total) = (size_of(text, scene.em), length(path));
    if total < 2.5 * size[0] {
        return;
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
        scene.label(text, rect, TYPE, 0.92, look.colour);
    }
}

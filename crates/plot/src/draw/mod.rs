//! From a chart to a picture.
//!
//! Layout turns a chart into a [`Scene`] of shapes in pixels, already clipped, dashed
//! and labelled. It measures text from a table and asks no font, so every machine
//! lays a figure out alike. Plotters then puts the scene on any backend.

mod axes;
#[cfg(feature = "canvas")]
mod canvas;
mod frame;
mod geometry;
mod labels;
mod legend;
mod marks;
mod names;
mod panels;
mod pgfplots;
mod placer;
#[cfg(feature = "canvas")]
mod renderer;
mod scene;
mod style;
mod svg;

pub use frame::Frame;
#[cfg(feature = "canvas")]
pub use renderer::{CanvasError, CanvasRenderer};
pub use style::{Column, Style, Theme};

use crate::{Chart, Layer};
use legend::Legend;
use scene::{Layout, Scene};

fn lay_out(chart: &Chart, style: &Style) -> (Layout, Frame) {
    lay_out_without(chart, style, |_| false)
}

/// A layer that is `left_out` keeps its place in the legend and its name, but its line is not drawn.
fn lay_out_without(chart: &Chart, style: &Style, left_out: fn(&Layer) -> bool) -> (Layout, Frame) {
    let on_paper = style.is_paper().then(|| chart.without_cursors());
    let chart = on_paper.as_ref().unwrap_or(chart);
    if let Some((panels, style)) = panels::arrange(chart, style) {
        return panels::lay_out(&panels, &style);
    }
    let mut backdrop = Scene::new(style);
    let mut foreground = Scene::new(style);
    let legend = Legend::new(chart, &backdrop);
    let frame = axes::place(chart, &backdrop, legend.height(&backdrop));
    backdrop.fill_background();
    axes::draw_grid(&mut backdrop, &frame);
    marks::draw_areas(&mut backdrop, &frame, chart);
    axes::draw_border(&mut backdrop, &frame, chart);

    let paths = marks::all_paths(chart, &frame);
    marks::draw_lines(&mut foreground, &frame, chart, &paths, left_out);
    labels::draw(&mut foreground, &frame, chart, &paths);
    legend.draw(&mut foreground, &frame, chart);
    (
        Layout {
            backdrop,
            foreground,
        },
        frame,
    )
}

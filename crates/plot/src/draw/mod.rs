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
mod scene;
mod style;
mod svg;
mod text;

#[cfg(feature = "canvas")]
pub use canvas::{CanvasError, draw_on_canvas};
pub use frame::Frame;
pub use style::{Column, Style, Theme};

use crate::Chart;
use legend::Legend;
use scene::Scene;

fn lay_out(chart: &Chart, style: &Style) -> (Scene, Frame) {
    let mut scene = Scene::new(style);
    let legend = Legend::new(chart, &scene);
    let frame = axes::place(chart, &scene, legend.height(&scene));
    axes::draw_grid(&mut scene, &frame);
    let paths: Vec<_> = chart
        .layers
        .iter()
        .map(|layer| marks::visible_paths(layer, &frame))
        .collect();
    marks::draw(&mut scene, &frame, chart, &paths);
    axes::draw_border(&mut scene, &frame, chart);
    labels::draw(&mut scene, &frame, chart, &paths);
    legend.draw(&mut scene, &frame, chart);
    (scene, frame)
}

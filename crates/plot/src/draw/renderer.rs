//! Charts on an HTML canvas, one after another.

use std::fmt;

use wasm_bindgen::JsCast;
use web_sys::{HtmlCanvasElement, OffscreenCanvas};

use super::canvas::{paint, paint_lines};
use super::marks::Placed;
use super::scene::Scene;
use super::{Frame, Style, lay_out_without};
use crate::{Chart, Layer};

/// The browser would not draw on the canvas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CanvasError;

impl fmt::Display for CanvasError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("The browser would not draw on the canvas.")
    }
}

impl std::error::Error for CanvasError {}

/// Fewer shapes than this are drawn sooner than an image is copied.
const WORTH_KEEPING: usize = 24;

/// A canvas to draw charts on. It keeps as an image the back of the picture that successive charts
/// share: in a drag, the axes, the clusters and the rivals.
pub struct CanvasRenderer {
    canvas: HtmlCanvasElement,
    /// A second canvas, in no document.
    image: Option<HtmlCanvasElement>,
    /// The last picture, and how many of its shapes the image holds.
    last: Option<(Scene, usize)>,
}

impl CanvasRenderer {
    /// Takes charge of `canvas`.
    pub fn new(canvas: HtmlCanvasElement) -> Self {
        Self {
            canvas,
            image: None,
            last: None,
        }
    }

    /// Sizes the canvas to the style's device pixels, draws `chart`, and says where the data lie.
    ///
    /// # Errors
    /// If the browser gives no 2D context.
    pub fn draw(&mut self, chart: &Chart, style: &Style) -> Result<Frame, CanvasError> {
        self.draw_without(chart, style, |_| false)
    }

    /// As [`CanvasRenderer::draw`], but without the curves that a drag moves: the drawn one, and those made from it.
    ///
    /// # Errors
    /// If the browser gives no 2D context.
    pub fn draw_still_part(&mut self, chart: &Chart, style: &Style) -> Result<Frame, CanvasError> {
        self.draw_without(chart, style, Layer::moves_in_a_drag)
    }

    /// Those curves alone, on a clear ground, to lie over a picture with this `frame`.
    ///
    /// # Errors
    /// If the browser gives no 2D context.
    pub fn draw_moving_part(
        &self,
        chart: &Chart,
        style: &Style,
        frame: &Frame,
    ) -> Result<(), CanvasError> {
        let mut scene = Scene::new(style);
        for (index, layer) in chart.layers.iter().enumerate().rev() {
            if layer.moves_in_a_drag() {
                Placed::new(chart, index, frame, &scene.style).draw_paths(&mut scene);
            }
        }
        paint_lines(&scene, &self.canvas).ok_or(CanvasError)
    }

    fn draw_without(
        &mut self,
        chart: &Chart,
        style: &Style,
        left_out: fn(&Layer) -> bool,
    ) -> Result<Frame, CanvasError> {
        let (scene, frame) = lay_out_without(chart, style, left_out);
        let (shared, mut kept) = match self.last.take() {
            Some((last, kept)) => (scene.shared_with(&last), kept),
            None => (0, 0),
        };
        // The image shrinks to what stays, and grows again only by a large step, so that it settles.
        if shared < kept || shared > 2 * kept {
            kept = if shared < WORTH_KEEPING { 0 } else { shared };
            if kept > 0 {
                paint(&scene, 0..kept, self.image()?, None).ok_or(CanvasError)?;
            }
        }
        let under = self.image.as_ref().filter(|_| kept > 0);
        paint(&scene, kept..scene.items().len(), &self.canvas, under).ok_or(CanvasError)?;
        self.last = Some((scene, kept));
        Ok(frame)
    }

    fn image(&mut self) -> Result<&HtmlCanvasElement, CanvasError> {
        let image = match self.image.take() {
            Some(image) => image,
            // A worker has no elements to copy.
            None => (self.canvas.clone_node().map(JsCast::unchecked_into))
                .or_else(|_| OffscreenCanvas::new(1, 1).map(JsCast::unchecked_into))
                .map_err(|_| CanvasError)?,
        };
        Ok(self.image.insert(image))
    }
}

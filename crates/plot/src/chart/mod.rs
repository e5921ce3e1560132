//! A figure as plain data, with no size and no theme.

mod axis;
mod grid;
mod layer;
mod numbers;
mod pen;

use serde::{Deserialize, Serialize};

pub use axis::{Axis, Scale};
pub use grid::Grid;
pub(crate) use layer::Mark;
pub use layer::{Estimate, Layer, Note};
pub use numbers::Reading;
pub(crate) use numbers::quantiles;
pub use pen::{Colour, Dash, Pen, Shape, Weight};

/// `[x, y]`, in data or in pixels.
pub(crate) type Point = [f64; 2];

/// Two axes and the layers drawn between them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Chart {
    /// The figure's name. It is not drawn: a page has a heading and a paper a caption.
    pub title: String,
    /// What the figure shows, in a sentence or two.
    pub caption: String,
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// In the order of the legend. Areas lie under clusters, clusters under lines and
    /// lines under markers; among lines, the first is on top.
    pub layers: Vec<Layer>,
}

impl Chart {
    /// A chart with no layers yet.
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self {
            title: title.into(),
            caption: String::new(),
            x,
            y,
            layers: Vec::new(),
        }
    }

    /// Sets the caption.
    #[must_use]
    pub fn with_caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = caption.into();
        self
    }

    /// Adds a layer.
    #[must_use]
    pub fn with(mut self, layer: Layer) -> Self {
        self.layers.push(layer);
        self
    }
}

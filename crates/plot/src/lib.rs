//! The figures and tables of a study.
//!
//! [`Figures`] makes them. A [`Chart`] is plain data: two axes and layers of marks. It is computed where
//! time can be spent, sent anywhere as JSON, and drawn by plotters as SVG or, with
//! the `canvas` feature, on an HTML canvas.
//!
//! ```
//! use cfar_plane_plot::{Axis, Chart, Column, Layer, Style};
//!
//! let chart = Chart::new("Kelly", Axis::linear("β", 0.0, 1.0), Axis::linear("t̃", 0.0, 2.0))
//!     .with(Layer::line("Threshold", [[0.0, 0.72], [1.0, 0.72]]));
//! assert!(chart.to_svg(&Style::journal(Column::Single, false)).contains("88.9mm"));
//! assert_eq!(chart.readings(0.5, 0.0)[0].value, 0.72);
//! ```

#![warn(missing_docs)]

mod chart;
mod draw;
mod figures;
mod number;
mod table;

pub use chart::{
    Axis, Chart, Colour, Dash, Estimate, Grid, Layer, Note, Pen, Reading, Scale, Shape, Weight,
};
#[cfg(feature = "canvas")]
pub use draw::{CanvasError, draw_on_canvas};
pub use draw::{Column, Frame, Style, Theme};
pub use figures::{
    ChartOptions, Figure, Figures, LabReport, LabRun, Sensitivity, Shown, TableKind,
};
pub use table::{Cell, Table};

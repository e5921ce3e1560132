//! The figures and tables of a study.
//!
//! [`Figures`] makes them. A [`Chart`] is plain data: two axes and layers of marks. It is computed where
//! time can be spent, sent anywhere as JSON, and drawn by plotters as SVG or, with
//! the `canvas` feature, on an HTML canvas.
//!
//! ```
//! use cfar_plane_core::Preset;
//! use cfar_plane_plot::{ChartOptions, Column, Figure, Figures, Style};
//!
//! let study = Preset::DoubleWell.study();
//! let chart = Figures::default().chart(&study, Figure::Plane, &ChartOptions::default())?;
//! assert!(chart.to_svg(&Style::journal(Column::Single, false)).contains("88.9mm"));
//! # Ok::<(), cfar_plane_core::Error>(())
//! ```

#![warn(missing_docs)]

mod chart;
mod deprecated;
mod draw;
mod figures;
mod latex;
mod number;
mod table;
mod text;

use chart::{Axis, Colour, Dash, Estimate, Grid, Layer, Note, Pen, Shape, Weight};
pub use chart::{Chart, Reading};
#[cfg(feature = "canvas")]
pub use draw::{CanvasError, CanvasRenderer, CanvasRenderer as Easel};
pub use draw::{Column, Frame, Style, Theme};
pub use figures::{
    CATALOG, CatalogEntry, ChartOptions, Figure, Figures, Findings, LabReport, LabRun, MeasuredRun,
    Sensitivity, TableKind,
};
pub use figures::{CalibratedStudy, CalibrationLineup, CalibrationReport, LabCalibration};
pub use figures::{Detections, Dwell, PointedCell};
pub use table::{Cell, Table};

//! A chart held on the main thread, so that it is parsed once and drawn many times.

use cfar_plane_core::{ChosenAxes, Drawing, Study};
use cfar_plane_plot::{CanvasRenderer, Chart, Column, Reading, Style, Table};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::{Failure, Result, checked};

/// The form of an exported figure.
#[derive(Deserialize, Tsify)]
pub struct Print {
    double_column: bool,
    greyscale: bool,
}

fn journal_style(print: Ts<Print>) -> Result<Style> {
    let Print {
        double_column,
        greyscale,
    } = print.to_rust()?;
    Ok(Style::journal(
        if double_column {
            Column::Double
        } else {
            Column::Single
        },
        greyscale,
    ))
}

pub(crate) fn packed(chart: &Chart) -> Result<Vec<u8>> {
    postcard::to_allocvec(chart).map_err(Failure::invalid)
}

/// A chart that is ready to draw, read and export.
#[wasm_bindgen]
pub struct Picture(pub(crate) Chart);

#[wasm_bindgen]
impl Picture {
    /// Parses a chart.
    #[wasm_bindgen(constructor)]
    pub fn new(chart: Ts<Chart>) -> Result<Picture> {
        Ok(Self(chart.to_rust()?))
    }

    /// Reads a chart that `stage` or `pack` has packed.
    pub fn unpack(bytes: &[u8]) -> Result<Picture> {
        postcard::from_bytes(bytes)
            .map(Self)
            .map_err(Failure::invalid)
    }

    /// The chart as it is now, for `unpack`.
    pub fn pack(&self) -> Result<Vec<u8>> {
        packed(&self.0)
    }

    /// Puts the study's drawn curve in place of the one in a chart of the feature plane.
    /// `moved` is β and t of each of its points, if they have moved since the study was checked.
    #[wasm_bindgen(js_name = setDrawn)]
    pub fn set_drawn(&mut self, study: Ts<Study>, moved: Option<Vec<f64>>) -> Result<()> {
        let mut study = checked(study)?;
        if let (Some(Drawing::Points { points, .. }), Some(moved)) = (&mut study.boundary, moved) {
            *points = moved
                .chunks_exact(2)
                .map(|pair| [pair[0], pair[1]])
                .collect();
        }
        if let Some(drawn) = study.desired()? {
            self.0.set_drawn(&drawn);
        }
        Ok(())
    }

    /// Puts the dots of a dwell in place of the clusters in a chart of the feature plane.
    #[wasm_bindgen(js_name = setClusters)]
    pub fn set_clusters(&mut self, dots: &Picture) {
        self.0.set_clusters(&dots.0);
    }

    /// Puts the user's axes in place of the chart's own, for the screen and for exports.
    /// Throws if they cannot be drawn.
    #[wasm_bindgen(js_name = chooseAxes)]
    pub fn choose_axes(&mut self, chosen: Ts<ChosenAxes>) -> Result<()> {
        let chosen = chosen.to_rust()?;
        chosen.validate()?;
        self.0.choose_axes(&chosen);
        Ok(())
    }

    /// Draws at a journal's column width and 600 dots to the inch.
    #[wasm_bindgen(js_name = drawForPrint)]
    pub fn draw_for_print(&self, canvas: HtmlCanvasElement, print: Ts<Print>) -> Result<()> {
        CanvasRenderer::new(canvas)
            .draw(&self.0, &journal_style(print)?)
            .map(drop)
            .map_err(Failure::invalid)
    }

    /// The figure at a journal's column width.
    pub fn svg(&self, print: Ts<Print>) -> Result<String> {
        Ok(self.0.to_svg(&journal_style(print)?))
    }

    /// The same as a LaTeX figure for pgfplots, with its caption.
    pub fn pgfplots(&self, print: Ts<Print>) -> Result<String> {
        Ok(self.0.to_pgfplots(&journal_style(print)?))
    }

    /// Doubts about what the chart shows.
    pub fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }

    /// Every number in the chart.
    pub fn csv(&self) -> String {
        self.0.to_csv()
    }

    /// The figure's name.
    pub fn title(&self) -> String {
        self.0.title.clone()
    }

    /// What the chart shows, in a sentence or two.
    pub fn caption(&self) -> String {
        self.0.caption.clone()
    }

    /// A short table that stands in for the chart.
    pub fn table(&self) -> Result<Ts<Table>> {
        Ok(self.0.to_table().into_ts()?)
    }

    /// The values at a place in the chart.
    pub fn readings(&self, x: f64, y: f64) -> Result<Vec<Ts<Reading>>> {
        self.0
            .readings(x, y)
            .iter()
            .map(|reading| Ok(reading.into_ts()?))
            .collect()
    }
}

/// A table as CSV, at full precision.
#[wasm_bindgen(js_name = tableToCsv)]
pub fn table_to_csv(table: Ts<Table>) -> Result<String> {
    Ok(table.to_rust()?.to_csv())
}

/// A table as LaTeX.
#[wasm_bindgen(js_name = tableToLatex)]
pub fn table_to_latex(table: Ts<Table>) -> Result<String> {
    Ok(table.to_rust()?.to_latex())
}

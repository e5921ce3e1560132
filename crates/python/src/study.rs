//! Reading, designing and drawing a study.

use cfar_plane_core::{Error, ErrorKind, MAX_STUDY_BYTES, Size, Study, Verdict};
use cfar_plane_plot::{ChartOptions, Figure, Figures, Style};
use pyo3::prelude::*;
use serde_json::json;

use crate::curve::Curve;
use crate::work::{interruptibly, raised};

/// The study in a link.
#[pyfunction]
pub(crate) fn read_link(link: &str) -> PyResult<String> {
    Ok(Study::from_link(link).map_err(raised)?.to_json())
}

/// The text of an open binary file. No more is read than it takes to refuse one that is too large.
#[pyfunction]
pub(crate) fn read_file(file: &Bound<PyAny>) -> PyResult<String> {
    let bytes: Vec<u8> = file
        .call_method1("read", (MAX_STUDY_BYTES + 1,))?
        .extract()?;
    let refuse = |message| raised(Error::invalid("", message));
    if bytes.len() > MAX_STUDY_BYTES {
        return Err(refuse("the study is larger than the limit of 1 MB".into()));
    }
    cfar_plane_text::decode_exactly(&bytes).map_err(|error| refuse(error.to_string()))
}

/// The study's detector, the study with every field, its link's fragment, its report and its warnings.
/// Limits that are not met are an error.
#[pyfunction]
pub(crate) fn design(
    py: Python,
    study: String,
    n: Option<usize>,
    k: Option<usize>,
    pfa: Option<f64>,
) -> PyResult<(Curve, String, String, String, Vec<String>)> {
    interruptibly(py, move |_| {
        let mut study = Study::from_json(&study)?;
        let (n, k) = (n.unwrap_or(study.n), k.unwrap_or(study.k));
        let pfa = pfa.unwrap_or(study.pfa);
        if (n, k, pfa) != (study.n, study.k, study.pfa) {
            let size = Size::with_ranks(n, k, study.signal_rank, study.interference_rank)?;
            study = study.with_problem(size, pfa)?;
        }
        let design = cfar_plane_core::design(&study)?;
        if let Some(conflict) = &design.report.conflict {
            let mut error = Error::invalid("", &conflict.message);
            error.kind = ErrorKind::Infeasible;
            return Err(error);
        }
        let verdict = Verdict::new(&study, Ok(&design));
        let warnings = verdict.warnings().iter().map(|it| it.message.clone());
        let curve = Curve {
            boundary: design.detector,
            size: study.size()?,
        };
        let report = json!(design.report).to_string();
        let (text, link) = (study.to_json(), study.to_link());
        Ok((curve, text, link, report, warnings.collect()))
    })
}

/// The plane and the mesa plot, side by side in one SVG document.
#[pyfunction]
pub(crate) fn figures(py: Python, study: String) -> PyResult<String> {
    const WIDTH: f64 = 460.0;
    const HEIGHT: f64 = 400.0;
    interruptibly(py, move |_| {
        let (study, mut figures) = (Study::from_json(&study)?, Figures::default());
        let style = Style {
            width: WIDTH,
            height: HEIGHT,
            ..Style::default()
        };
        let mut svg = |figure| {
            let chart = figures.chart(&study, figure, &ChartOptions::default());
            chart.map(|chart| chart.to_svg(&style))
        };
        let (plane, mesa, both) = (svg(Figure::Plane)?, svg(Figure::Mesa)?, 2.0 * WIDTH);
        Ok(format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{both}" height="{HEIGHT}" viewBox="0 0 {both} {HEIGHT}">
<rect width="100%" height="100%" fill="white"/>{plane}<g transform="translate({WIDTH})">{mesa}</g></svg>"#
        ))
    })
}

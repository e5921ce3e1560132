//! Exported code for a detector with a loaded or persymmetric estimate of the covariance.

use super::Format;
use super::header::Header;
use crate::calibration::{CalibrationRecord, CovarianceEstimate};
use crate::expression::Language;
use crate::{Boundary, Error, Result, Study};

/// What sets such a detector's code apart.
#[derive(Clone, Copy)]
pub(super) struct Modified {
    pub estimate: CovarianceEstimate,
    /// The factor on a curve that is not that of a single statistic.
    pub factor: Option<f64>,
}

/// The header and the curve of the study's `designed` detector, as `record` calibrated it with `estimate`.
pub(super) fn calibrated(
    study: &Study,
    designed: &Boundary,
    (record, estimate): (&CalibrationRecord, CovarianceEstimate),
    format: Format,
    page_url: &str,
) -> Result<(Header, Boundary)> {
    if !matches!(format, Format::Matlab | Format::Python | Format::C) {
        let message = "a table cannot hold this detector’s estimate of the covariance: export it as code, \
                       or remove the calibration";
        return Err(Error::invalid("calibration.estimate", message));
    }
    let size = study.size()?;
    let factor = (!designed.has_one_statistic()).then_some(record.threshold);
    let curve = match factor {
        Some(_) => designed.clone(),
        None => designed.at_threshold(size, record.threshold)?,
    };
    let header = Header::new(study, &curve, page_url)?;
    Ok((
        header.modified(study, size, record, Modified { estimate, factor }),
        curve,
    ))
}

impl Modified {
    /// The header's sentences on the estimate.
    pub fn remarks(self) -> Vec<String> {
        let (estimate, mut lines) = (self.estimate, Vec::new());
        if estimate.persymmetric {
            lines.push("S is averaged with its mirror image. That assumes a persymmetric covariance and steering vector.".into());
        }
        if estimate.is_loaded() {
            lines.push(format!(
                "The diagonal of S is loaded with {} times its mean. A loaded detector is not CFAR: its Pfa changes with the covariance.",
                estimate.loading_label()
            ));
        }
        lines
    }
}

/// Fills the places of a template that turn S into the estimate. Each stands at the end of a line.
/// The diagonal has its mean over `dimension` = N − q entries.
pub(super) fn formed(
    template: &str,
    language: Language,
    estimate: CovarianceEstimate,
    dimension: usize,
) -> String {
    let [indent, mirror, load, before] = match language {
        Language::Python => [
            "    ",
            "scatter = (scatter + scatter[..., ::-1, ::-1].conj()) / 2",
            "scatter = scatter + @LOADING@ * _trace(scatter) / @DIMENSION@ * np.eye(N)",
            "",
        ],
        Language::Matlab => [
            "            ",
            "S = (S + conj(S(end:-1:1, end:-1:1))) / 2;",
            "S = S + @LOADING@ * real(trace(S)) / @DIMENSION@ * eye(N);",
            "",
        ],
        Language::C => [
            "            ",
            "double mirror[2];\n\
             cfar_dot(data + 2 * (CFAR_N - 1 - j), data + 2 * (CFAR_N - 1 - i), CFAR_K, size, mirror);\n\
             scatter[0] = (scatter[0] + mirror[0]) / 2;\n\
             scatter[1] = (scatter[1] + mirror[1]) / 2;",
            "scatter[0] += i == j ? load : 0;",
            "\n    cfar_dot(data, data, CFAR_N * CFAR_K, 2, scatter);\
             \n    const double load = @LOADING@ * scatter[0] / @DIMENSION@;",
        ],
    };
    let steps = [
        (estimate.persymmetric, mirror),
        (estimate.is_loaded(), load),
    ];
    let lines = steps
        .iter()
        .filter(|(applies, _)| *applies)
        .flat_map(|(_, step)| step.lines());
    let lines: String = lines.map(|line| format!("\n{indent}{line}")).collect();
    template
        .replace("@LOAD@", if estimate.is_loaded() { before } else { "" })
        .replace("@ESTIMATE@", &lines)
        .replace("@DIMENSION@", &dimension.to_string())
        .replace("@LOADING@", &language.number(estimate.loading))
}

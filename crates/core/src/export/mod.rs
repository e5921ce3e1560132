//! A detector as a table of coefficients, as a function in another language, or as a [`Lookup`] table for hardware.
//!
//! ```
//! use cfar_plane_core::export::{Format, export};
//! use cfar_plane_core::{Preset, design};
//!
//! let study = Preset::DoubleWell.study();
//! let file = export(&study, &design(&study)?.detector, Format::Python, "")?;
//! assert!(file.text.contains("def cfar_detect(z, training, v):"));
//! # Ok::<(), cfar_plane_core::Error>(())
//! ```

mod code;
mod estimate;
mod header;
mod lookup;
mod syntax;
mod table;

use serde::{Deserialize, Serialize};

pub use lookup::{Lookup, LookupFigures, LookupFormat, LookupLimit};

use self::header::Header;
use crate::expression::Language;
use crate::{Boundary, Result, Study, design};

/// A form in which a detector can be taken away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// The coefficient table as CSV.
    Csv,
    /// The coefficient table as JSON.
    Json,
    /// A function for MATLAB and Octave.
    Matlab,
    /// A function for Python with NumPy.
    Python,
    /// A function in C99, which also builds as C++.
    C,
}

/// A file to save.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ExportedFile {
    /// Its name. MATLAB finds the function by it.
    pub name: String,
    /// Its media type.
    pub media_type: String,
    /// Its content.
    pub text: String,
}

/// Writes `detector` under a header with the study's N and K, the detector's own Pfa, and the link:
/// `page_url`, which may be empty, followed by the study's fragment.
///
/// If `detector` is the study's design and the study has a calibration with another estimate of the covariance,
/// the code forms that estimate and uses that threshold. A table is then refused.
///
/// # Errors
/// If the study's size is past the limits, the detector's Pfa cannot be computed, or it is the curve of a
/// typed statistic that has been shifted.
pub fn export(
    study: &Study,
    detector: &Boundary,
    format: Format,
    page_url: &str,
) -> Result<ExportedFile> {
    let is_designed = || design(study).is_ok_and(|design| design.detector == *detector);
    let (header, detector) = &match study.exported_estimate().filter(|_| is_designed()) {
        Some(kept) => estimate::calibrated(study, detector, kept, format, page_url)?,
        None => (Header::new(study, detector, page_url)?, detector.clone()),
    };
    let function = |language| code::function(language, header, detector);
    let (name, media_type, text) = match format {
        Format::Csv => (
            "cfar_detector.csv",
            "text/csv",
            table::csv(header, detector)?,
        ),
        Format::Json => (
            "cfar_detector.json",
            "application/json",
            table::json(header, detector)?,
        ),
        Format::Matlab => ("cfar_detect.m", "text/plain", function(Language::Matlab)?),
        Format::Python => (
            "cfar_detect.py",
            "text/x-python",
            function(Language::Python)?,
        ),
        Format::C => ("cfar_detect.c", "text/x-c", function(Language::C)?),
    };
    Ok(ExportedFile {
        name: name.into(),
        media_type: media_type.into(),
        text,
    })
}

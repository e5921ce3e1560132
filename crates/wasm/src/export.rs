//! The detector, to take away.

use cfar_plane_core::Study;
use cfar_plane_core::export::{ExportedFile, Format, export};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::results::designed;
use crate::{Result, checked};

/// The detector as a table or as code. `page` is the page's address without its fragment.
#[wasm_bindgen(js_name = exportDetector)]
pub fn export_detector(
    study: Ts<Study>,
    format: Ts<Format>,
    page: &str,
) -> Result<Ts<ExportedFile>> {
    let study = checked(study)?;
    Ok(export(&study, &designed(&study)?.detector, format.to_rust()?, page)?.into_ts()?)
}

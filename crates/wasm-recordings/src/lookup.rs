//! The lookup table for hardware. It is bound here so that the first view need not load it.

use std::cell::RefCell;

use cfar_plane_core::Study;
use cfar_plane_core::export::{ExportedFile, Lookup, LookupFigures, LookupFormat};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{FIGURES, Result};

thread_local! {
    /// The last table, with its study and page, so that another format or a download costs nothing.
    static LAST: RefCell<Option<((Study, String), Lookup)>> = const { RefCell::new(None) };
}

/// A lookup table in one format, and what it does.
#[derive(Serialize, Tsify)]
pub struct ExportedLookup {
    file: ExportedFile,
    figures: LookupFigures,
}

/// The detector as a lookup table of the size that the study's view gives. `page` is the page's address without its fragment.
#[wasm_bindgen(js_name = exportLookup)]
pub fn export_lookup(
    study: Ts<Study>,
    format: Ts<LookupFormat>,
    page: String,
) -> Result<Ts<ExportedLookup>> {
    let (key, format) = ((study.to_rust()?, page), format.to_rust()?);
    let lookup = match LAST.take() {
        Some((known, lookup)) if known == key => lookup,
        _ => {
            let design = FIGURES.with_borrow_mut(|figures| figures.design(&key.0))?;
            Lookup::new(&key.0, &design.detector, &key.1)?
        }
    };
    let (file, figures) = (lookup.file(format), lookup.figures.clone());
    LAST.set(Some((key, lookup)));
    Ok(ExportedLookup { file, figures }.into_ts()?)
}

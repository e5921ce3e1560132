//! Released exports that the page does not use. Each keeps working.

#![allow(deprecated)]

use cfar_plane_core::Study;
use cfar_plane_core::measured::Protocol;
use cfar_plane_plot::Findings;
use js_sys::Function;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{Result, with_snapshots};

/// `findings` with the field `retuned`: Pd at thresholds that are set and scored on the same snapshots.
///
/// @deprecated Use `findings`, and `calibrate` to compare detectors at an equal Pfa.
#[wasm_bindgen]
pub fn evaluate(
    study: Ts<Study>,
    protocol: Ts<Protocol>,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
) -> Result<Ts<Findings>> {
    let mut report = crate::telling(progress);
    with_snapshots(study, protocol, |snapshots, run| {
        Ok(run.report(snapshots, &mut report)?.into_ts()?)
    })
}

//! What the editors need: typed text read, and one kind of input turned into another.

use cfar_plane_core::{Drawing, Family, Interpolation, Specification, Study};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{Result, checked};

/// One typed number, with a decimal point or comma.
#[wasm_bindgen(js_name = parseNumber)]
pub fn parse_number(text: &str) -> Result<f64> {
    Ok(cfar_plane_text::number(text)?)
}

/// The curve through a table of points, from the bytes of a file or of pasted text.
#[wasm_bindgen(js_name = drawingFromTable)]
pub fn drawing_from_table(bytes: &[u8], interpolation: Ts<Interpolation>) -> Result<Ts<Drawing>> {
    let points = cfar_plane_text::points(&cfar_plane_text::decode(bytes)?)?;
    Ok(Drawing::Points {
        interpolation: interpolation.to_rust()?,
        points,
    }
    .into_ts()?)
}

/// The study at another N, K and Pfa, with its curve moved so that it plays the same part.
#[wasm_bindgen]
pub fn rescaled(study: Ts<Study>, n: usize, k: usize, pfa: f64) -> Result<Ts<Study>> {
    Ok(checked(study)?.rescaled(n, k, pfa)?.into_ts()?)
}

/// The study's specifications, or the standard ones if it has none.
#[wasm_bindgen(js_name = specificationsInForce)]
pub fn specifications_in_force(study: Ts<Study>) -> Result<Vec<Ts<Specification>>> {
    let specifications = checked(study)?.specifications_in_force();
    specifications
        .iter()
        .map(|specification| Ok(specification.into_ts()?))
        .collect()
}

/// A named detector, as a menu offers it.
#[derive(Serialize, Tsify)]
pub struct FamilyChoice {
    name: Family,
    label: &'static str,
    /// The default of its parameter, if it takes one.
    #[serde(skip_serializing_if = "Option::is_none")]
    parameter: Option<f64>,
}

/// The nine named detectors.
#[wasm_bindgen]
pub fn families() -> Result<Vec<Ts<FamilyChoice>>> {
    let choice = |name: Family| FamilyChoice {
        name,
        label: name.label(),
        parameter: name.default_parameter(),
    };
    Family::ALL
        .into_iter()
        .map(|name| Ok(choice(name).into_ts()?))
        .collect()
}

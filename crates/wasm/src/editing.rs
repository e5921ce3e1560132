//! What the editors need: typed text read, and one kind of input turned into another.

use cfar_plane_core::{
    Along, Band, DopplerUnit, Drawing, Family, FamilyHelp, Interpolation, LimitDefaults, Named,
    Remedy, Specification, Study, Zone,
};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::numbers::{Curve, drawn_curve};
use crate::results::designed;
use crate::{Result, checked};

/// One typed number, with a decimal point or comma.
#[wasm_bindgen(js_name = parseNumber)]
pub fn parse_number(text: &str) -> Result<f64> {
    Ok(cfar_plane_text::number(text)?)
}

/// A typed list of numbers.
#[wasm_bindgen(js_name = parseNumbers)]
pub fn parse_numbers(text: &str) -> Result<Vec<f64>> {
    Ok(cfar_plane_text::numbers(text)?)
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

/// The study at another N, K and Pfa, with its curve moved so that it plays the same part. A rank that is not given stays.
/// With `pfa_keeps_drawing`, another Pfa alone leaves the curve where it is, as on the command line.
#[wasm_bindgen]
pub fn rescaled(
    study: Ts<Study>,
    n: usize,
    k: usize,
    pfa: f64,
    signal_rank: Option<usize>,
    interference_rank: Option<usize>,
    pfa_keeps_drawing: Option<bool>,
) -> Result<Ts<Study>> {
    let study = checked(study)?;
    let p = signal_rank.unwrap_or(study.signal_rank);
    let q = interference_rank.unwrap_or(study.interference_rank);
    let size = cfar_plane_core::Size::with_ranks(n, k, p, q)?;
    let changed = match pfa_keeps_drawing {
        Some(true) => study.with_problem(size, pfa),
        _ => study.resized(size, pfa),
    };
    Ok(changed?.into_ts()?)
}

/// Points that can be dragged, on the drawn curve or on the detector.
#[wasm_bindgen(js_name = editablePoints)]
pub fn editable_points(study: Ts<Study>, of: Ts<Curve>) -> Result<Ts<Drawing>> {
    let study = checked(study)?;
    let boundary = match of.to_rust()? {
        Curve::Desired => drawn_curve(&study)?,
        Curve::Detector => designed(&study)?.detector.clone(),
    };
    let points = cfar_plane_core::editable_points(&boundary, study.size()?, study.pfa)?;
    Ok(Drawing::Points {
        interpolation: Interpolation::Linear,
        points,
    }
    .into_ts()?)
}

/// The study with one more stop zone: a named detector's highest Pd at any SNR, up to the view's cos²θ.
#[wasm_bindgen(js_name = withStopZoneFrom)]
pub fn with_stop_zone_from(study: Ts<Study>, named: Ts<Named>) -> Result<Ts<Study>> {
    let mut study = checked(study)?;
    let zone = cfar_plane_core::stop_zone_from(named.to_rust()?, &study)?;
    study.zones.push(zone);
    study.validate()?;
    Ok(study.into_ts()?)
}

/// A stop zone and a pass zone to start from, at the study's size.
#[wasm_bindgen(js_name = exampleZones)]
pub fn example_zones(study: Ts<Study>) -> Result<Vec<Ts<Zone>>> {
    let zones = checked(study)?.example_zones()?;
    zones.iter().map(|zone| Ok(zone.into_ts()?)).collect()
}

/// A stop band and a pass band to start from, in the study's scenario.
#[wasm_bindgen(js_name = exampleBands)]
pub fn example_bands(study: Ts<Study>, along: Ts<Along>) -> Result<Vec<Ts<Band>>> {
    let bands = checked(study)?.example_bands(along.to_rust()?)?;
    bands.iter().map(|band| Ok(band.into_ts()?)).collect()
}

/// The physical units in which the study's Doppler frequencies can be read.
#[wasm_bindgen(js_name = dopplerUnits)]
pub fn doppler_units(study: Ts<Study>) -> Result<Vec<Ts<DopplerUnit>>> {
    let units = checked(study)?.doppler_units();
    units.iter().map(|unit| Ok(unit.into_ts()?)).collect()
}

/// The lowest and the highest SNR that a study can hold, in dB.
#[wasm_bindgen(js_name = snrLimits)]
pub fn snr_limits() -> Vec<f64> {
    cfar_plane_core::SNR_LIMITS_DB.to_vec()
}

/// What a limit that is added to the study starts as.
#[wasm_bindgen(js_name = limitDefaults)]
pub fn limit_defaults(study: Ts<Study>) -> Result<Ts<LimitDefaults>> {
    Ok(study.to_rust()?.limit_defaults().into_ts()?)
}

/// The study with a warning's remedy applied.
#[wasm_bindgen]
pub fn remedied(study: Ts<Study>, remedy: Ts<Remedy>) -> Result<Ts<Study>> {
    Ok(checked(study)?.remedied(remedy.to_rust()?)?.into_ts()?)
}

/// The study with its requirements set to a named detector's own Pd at four points, and nowhere else.
#[wasm_bindgen(js_name = withRequirementsFrom)]
pub fn with_requirements_from(study: Ts<Study>, named: Ts<Named>) -> Result<Ts<Study>> {
    let mut study = checked(study)?;
    study.requirements = cfar_plane_core::requirements_from(named.to_rust()?, &study)?;
    Ok(study.into_ts()?)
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
    /// Its name for a signal rank above 1, if it has a meaning there.
    #[serde(skip_serializing_if = "Option::is_none")]
    subspace_label: Option<&'static str>,
    /// The default of its parameter, if it takes one.
    #[serde(skip_serializing_if = "Option::is_none")]
    parameter: Option<f64>,
    /// The symbol of that parameter.
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<char>,
    help: FamilyHelp,
}

/// The named detectors.
#[wasm_bindgen]
pub fn families() -> Result<Vec<Ts<FamilyChoice>>> {
    let choice = |name: Family| FamilyChoice {
        name,
        label: name.label(),
        subspace_label: name.subspace_label(),
        parameter: name.default_parameter(),
        symbol: name.parameter_symbol(),
        help: name.help(),
    };
    Family::ALL
        .iter()
        .map(|&name| Ok(choice(name).into_ts()?))
        .collect()
}

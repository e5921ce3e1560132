//! Studies to and from JavaScript, links and files.

use std::cell::RefCell;

use cfar_plane_core::{Derived, Preset, Study};
use js_sys::JsString;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{Failure, Result};

thread_local! {
    /// The last study that `validate` gave, with its JSON. It is the page's current one, and comes back in most calls.
    static CURRENT: RefCell<Option<(JsString, Study)>> = const { RefCell::new(None) };
}

fn json_of(study: &JsValue) -> Result<JsString> {
    let json = js_sys::JSON::stringify(study)
        .ok()
        .filter(|json| json.is_string());
    json.ok_or_else(|| Failure::invalid("the study is not JSON data"))
}

/// Reads a study argument as a file is read: defaults are filled in and every field is checked.
pub(crate) fn checked(study: Ts<Study>) -> Result<Study> {
    let json = json_of(&study.into())?;
    CURRENT.with_borrow(|current| match current {
        Some((known, study)) if *known == json => Ok(study.clone()),
        _ => Ok(Study::from_json(&String::from(json))?),
    })
}

/// The study with its defaults filled in. Throws if it is invalid.
#[wasm_bindgen]
pub fn validate(study: Ts<Study>) -> Result<Ts<Study>> {
    let study = checked(study)?;
    let complete = study.into_ts()?;
    CURRENT.set(Some((json_of(&complete.js_value())?, study)));
    Ok(complete)
}

/// A text that is equal for two studies if they give the same result of this kind.
#[wasm_bindgen(js_name = inputsOf)]
pub fn inputs_of(study: Ts<Study>, derived: Ts<Derived>) -> Result<String> {
    Ok(checked(study)?.inputs_of(derived.to_rust()?).to_json())
}

/// The URL fragment that holds the study.
#[wasm_bindgen(js_name = studyToLink)]
pub fn study_to_link(study: Ts<Study>) -> Result<String> {
    Ok(checked(study)?.to_link())
}

/// The study in a link or its fragment.
#[wasm_bindgen(js_name = studyFromLink)]
pub fn study_from_link(link: &str) -> Result<Ts<Study>> {
    Ok(Study::from_link(link)?.into_ts()?)
}

/// The text of a study file.
#[wasm_bindgen(js_name = studyToJson)]
pub fn study_to_json(study: Ts<Study>) -> Result<String> {
    Ok(checked(study)?.to_json())
}

/// The study in a file, whatever its text encoding.
#[wasm_bindgen(js_name = studyFromFile)]
pub fn study_from_file(bytes: &[u8]) -> Result<Ts<Study>> {
    Ok(Study::from_json(&cfar_plane_text::decode_exactly(bytes)?)?.into_ts()?)
}

/// An entry of the Examples menu.
#[derive(Serialize, Tsify)]
pub struct Example {
    label: &'static str,
    study: Study,
}

/// The finished examples. The page opens on the first.
#[wasm_bindgen]
pub fn presets() -> Result<Vec<Ts<Example>>> {
    let example = |preset: &Preset| Example {
        label: preset.label(),
        study: preset.study(),
    };
    Preset::ALL
        .iter()
        .map(|preset| Ok(example(preset).into_ts()?))
        .collect()
}

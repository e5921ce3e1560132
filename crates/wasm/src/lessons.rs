//! Bindings of the lessons and the gallery.

use cfar_plane_core::{Error, Study};
use cfar_plane_lessons::{Checked, Lesson, Step};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Result, checked, with_figures};

fn decoded(bytes: &[u8]) -> Result<String> {
    Ok(cfar_plane_text::decode_exactly(bytes)
        .map_err(|error| Error::invalid("", error.to_string()))?)
}

/// The lesson in a file, with the study of every step written out.
#[wasm_bindgen(js_name = readLesson)]
pub fn read_lesson(bytes: &[u8]) -> Result<Ts<Lesson>> {
    Ok(Lesson::from_json(&decoded(bytes)?)?.into_ts()?)
}

/// A lesson file, packed for a link.
#[wasm_bindgen(js_name = lessonToLink)]
pub fn lesson_to_link(bytes: &[u8]) -> Result<String> {
    Ok(Lesson::link_of(&decoded(bytes)?)?)
}

/// The lesson that `lessonToLink` has packed.
#[wasm_bindgen(js_name = lessonFromLink)]
pub fn lesson_from_link(packed: &str) -> Result<Ts<Lesson>> {
    Ok(Lesson::from_link(packed)?.into_ts()?)
}

/// A step's numbers for the study, and whether they meet its task. Those that are counted in a scene need `checkSceneStep`.
#[wasm_bindgen(js_name = checkStep)]
pub fn check_step(study: Ts<Study>, step: Ts<Step>) -> Result<Ts<Checked>> {
    let (study, step) = (checked(study)?, step.to_rust()?);
    let mut count = |_: &Study, _| Err(Error::invalid("", "this module simulates no scene"));
    Ok(with_figures(|figures| step.check_with(&study, figures, &mut count))?.into_ts()?)
}

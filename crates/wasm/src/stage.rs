//! All that follows a drag, in one call. A busy page reads about one message a frame, so each
//! further call would put the results a frame further behind.

use cfar_plane_core::{Study, Verdict};
use cfar_plane_plot::{ChartOptions, Figure, Figures};
use js_sys::{Array, Object, Reflect, Uint8Array};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::picture::packed;
use crate::{Result, checked, with_figures};

/// A chart that is wanted.
#[derive(Deserialize, Tsify)]
pub struct ChartRequest {
    figure: Figure,
    options: ChartOptions,
}

#[wasm_bindgen(typescript_custom_section)]
const STAGE: &str = "
/** A chart, packed for `Picture.unpack`, or why the study has none of that kind. */
export type ChartOrRefusal = Uint8Array | string;
export type Stage = { verdict: Verdict, charts: ChartOrRefusal[] };
export type Draft = { verdict?: Verdict, charts: ChartOrRefusal[] };";

/// Designs the study and makes its charts. Only an invalid study is an error.
#[wasm_bindgen(unchecked_return_type = "Stage")]
pub fn stage(study: Ts<Study>, requests: Vec<Ts<ChartRequest>>) -> Result<Object> {
    let study = checked(study)?;
    with_figures(|figures| results(figures, &study, requests, true))
}

/// The same for a draft of the design, and with a verdict only if one is wanted.
#[wasm_bindgen(js_name = stageDraft, unchecked_return_type = "Draft")]
pub fn stage_draft(
    study: Ts<Study>,
    requests: Vec<Ts<ChartRequest>>,
    with_verdict: bool,
) -> Result<Object> {
    let study = checked(study)?;
    with_figures(|figures| {
        figures.with_draft(&study, with_verdict, |figures| {
            results(figures, &study, requests, with_verdict)
        })
    })
}

fn results(
    figures: &mut Figures,
    study: &Study,
    requests: Vec<Ts<ChartRequest>>,
    with_verdict: bool,
) -> Result<Object> {
    let (results, charts) = (Object::new(), Array::new());
    // A plain object refuses no property.
    let set = |name: &str, value: &JsValue| drop(Reflect::set(&results, &name.into(), value));
    if with_verdict {
        let verdict = Verdict::new(study, figures.design(study).as_deref());
        set("verdict", &verdict.into_ts()?.into());
    }
    for request in requests {
        let ChartRequest { figure, options } = request.to_rust()?;
        charts.push(&match figures.chart(study, figure, &options) {
            Ok(chart) => Uint8Array::from(&packed(&chart)?[..]).into(),
            Err(error) => error.message.into(),
        });
    }
    set("charts", &charts);
    Ok(results)
}

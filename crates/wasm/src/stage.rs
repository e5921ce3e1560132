//! All that follows a drag, in one call. A busy page reads about one message a frame, so each
//! further call would put the results a frame further behind.

use cfar_plane_core::{Design, Report, Study, Target};
use cfar_plane_plot::{ChartOptions, Figure};
use js_sys::{Array, Object, Reflect, Uint8Array};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{Failure, Result, checked, with_figures};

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
export type Stage = { verdict: Verdict, charts: ChartOrRefusal[] };";

/// What the page says about a design.
#[derive(Serialize, Tsify)]
#[serde(tag = "outcome", rename_all = "lowercase")]
pub enum Verdict {
    /// The method gave a detector.
    Designed {
        report: Box<Report>,
        /// Pd at the view's SNR.
        matched: PdChange,
        /// Pd at the view's SNR and cos²θ.
        mismatched: PdChange,
    },
    /// It did not.
    Failed {
        drawn_pfa: Option<f64>,
        message: String,
    },
}

/// Pd at one place, before and after the design.
#[derive(Serialize, Tsify)]
pub struct PdChange {
    drawn: Option<f64>,
    designed: f64,
}

/// Designs the study and makes its charts. Only an invalid study is an error.
#[wasm_bindgen(unchecked_return_type = "Stage")]
pub fn stage(study: Ts<Study>, requests: Vec<Ts<ChartRequest>>) -> Result<Object> {
    let study = checked(study)?;
    let verdict = with_figures(|figures| figures.design(&study))
        .and_then(|design| judge(&study, &design))
        .unwrap_or_else(|error| Verdict::Failed {
            drawn_pfa: drawn_pfa(&study),
            message: error.message,
        });
    let charts = Array::new();
    for request in requests {
        let ChartRequest { figure, options } = request.to_rust()?;
        charts.push(
            &match with_figures(|figures| figures.chart(&study, figure, &options)) {
                Ok(chart) => {
                    Uint8Array::from(&postcard::to_allocvec(&chart).map_err(Failure::invalid)?[..])
                        .into()
                }
                Err(error) => error.message.into(),
            },
        );
    }
    let stage = Object::new();
    for (name, value) in [
        ("verdict", verdict.into_ts()?.into()),
        ("charts", charts.into()),
    ] {
        // A plain object refuses no property.
        let _ = Reflect::set(&stage, &name.into(), &value);
    }
    Ok(stage)
}

fn judge(study: &Study, design: &Design) -> cfar_plane_core::Result<Verdict> {
    let size = study.size()?;
    let change = |cos2| -> cfar_plane_core::Result<PdChange> {
        let target = Target::from_db(study.view.snr_db, cos2)?;
        let drawn = design.desired.as_ref().map(|drawn| drawn.pd(size, target));
        Ok(PdChange {
            drawn: drawn.transpose()?,
            designed: design.detector.pd(size, target)?,
        })
    };
    Ok(Verdict::Designed {
        report: Box::new(design.report.clone()),
        matched: change(1.0)?,
        mismatched: change(study.view.cos2)?,
    })
}

fn drawn_pfa(study: &Study) -> Option<f64> {
    study.desired().ok()??.pfa(study.size().ok()?).ok()
}

//! What a worker computes for the page. Calls about one study share one design.

use std::cell::RefCell;
use std::rc::Rc;

use cfar_plane_core::{Design, Drawing, Family, Interpolation, Named, Report, Study, Target};
use cfar_plane_plot::{Chart, ChartOptions, Figure, Figures, Table, TableKind};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::numbers::{Curve, drawn_curve};
use crate::{Result, checked};

thread_local! {
    static FIGURES: RefCell<Figures> = RefCell::default();
}

/// Lends this thread's cache of designs and figures.
pub(crate) fn with_figures<T>(borrow: impl FnOnce(&mut Figures) -> T) -> T {
    FIGURES.with_borrow_mut(borrow)
}

pub(crate) fn designed(study: &Study) -> Result<Rc<Design>> {
    Ok(with_figures(|figures| figures.design(study))?)
}

/// One of the study's figures.
#[wasm_bindgen]
pub fn chart(study: Ts<Study>, figure: Ts<Figure>, options: Ts<ChartOptions>) -> Result<Ts<Chart>> {
    let (study, figure, options) = (checked(study)?, figure.to_rust()?, options.to_rust()?);
    Ok(with_figures(|figures| figures.chart(&study, figure, &options))?.into_ts()?)
}

/// One of the study's tables.
#[wasm_bindgen]
pub fn table(study: Ts<Study>, kind: Ts<TableKind>) -> Result<Ts<Table>> {
    let (study, kind) = (checked(study)?, kind.to_rust()?);
    Ok(with_figures(|figures| figures.table(&study, kind))?.into_ts()?)
}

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

/// Designs the study. A method that finds no detector is a verdict too, not an error.
#[wasm_bindgen]
pub fn verdict(study: Ts<Study>) -> Result<Ts<Verdict>> {
    let study = checked(study)?;
    let size = study.size()?;
    let verdict = match with_figures(|figures| figures.design(&study)) {
        Ok(design) => {
            let change = |cos2| -> Result<PdChange> {
                let target = Target::from_db(study.view.snr_db, cos2)?;
                let drawn = design
                    .desired
                    .as_ref()
                    .map(|drawn| drawn.pd(size, target))
                    .transpose()?;
                Ok(PdChange {
                    drawn,
                    designed: design.detector.pd(size, target)?,
                })
            };
            let report = Box::new(design.report.clone());
            Verdict::Designed {
                report,
                matched: change(1.0)?,
                mismatched: change(study.view.cos2)?,
            }
        }
        Err(error) => {
            let drawn_pfa = study.desired()?.and_then(|drawn| drawn.pfa(size).ok());
            Verdict::Failed {
                drawn_pfa,
                message: error.message,
            }
        }
    };
    Ok(verdict.into_ts()?)
}

/// The design's report with its bound, which takes several times as long as the design.
#[wasm_bindgen(js_name = reportWithBound)]
pub fn report_with_bound(study: Ts<Study>) -> Result<Ts<Report>> {
    let study = checked(study)?;
    Ok(Design::clone(&*designed(&study)?)
        .with_bound(&study)?
        .report
        .into_ts()?)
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

/// The study with its requirements set to reject as well as a named detector does.
#[wasm_bindgen(js_name = withRequirementsFrom)]
pub fn with_requirements_from(study: Ts<Study>, named: Ts<Named>) -> Result<Ts<Study>> {
    let mut study = checked(study)?;
    study.requirements = cfar_plane_core::requirements_from(named.to_rust()?, &study)?;
    Ok(study.into_ts()?)
}

/// A named detector's threshold on its textbook statistic.
#[derive(Serialize, Tsify)]
pub struct NamedThreshold {
    name: Family,
    label: String,
    threshold: f64,
    h: f64,
}

/// The thresholds of every family at the study's Pfa, and of each rival with a parameter of its own.
#[wasm_bindgen(js_name = namedThresholds)]
pub fn named_thresholds(study: Ts<Study>) -> Result<Vec<Ts<NamedThreshold>>> {
    let study = checked(study)?;
    let defaults = Family::ALL.map(|name| Named {
        name,
        parameter: name.default_parameter(),
    });
    let others = study
        .view
        .rivals
        .iter()
        .filter(|rival| rival.parameter.is_some() && !defaults.contains(rival));
    let row = |named: &Named| {
        let calibrated = named.calibrate(study.size()?, study.pfa)?;
        let (threshold, h) = (calibrated.threshold, calibrated.h);
        Ok(NamedThreshold {
            name: named.name,
            label: named.label(),
            threshold,
            h,
        }
        .into_ts()?)
    };
    defaults.iter().chain(others).map(row).collect()
}

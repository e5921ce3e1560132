//! The dwells of the loaded recording, as a source of the picture.

use std::cell::RefCell;

use cfar_plane_core::calibration::CovarianceEstimate;
use cfar_plane_core::measured::{Protocol, Recording};
use cfar_plane_core::picture::{DwellPlace, RecordedDwells, StatedRate, Thresholds};
use cfar_plane_core::{Along, Size, Study};
use cfar_plane_plot::Dwell;
use js_sys::Function;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::picture::{PictureView, detections, view};
use crate::{RECORDING, Result, checked, in_steps, present};

thread_local! {
    static RATES: RefCell<Vec<StatedRate>> = const { RefCell::new(Vec::new()) };
    static KEPT: RefCell<Option<Kept>> = const { RefCell::new(None) };
}

/// What lasts from one call to the next, so that a drag only repeats the comparison.
struct Kept {
    inputs: (Size, Protocol, Option<usize>, Along, CovarianceEstimate),
    dwells: RecordedDwells,
    /// With the Pfa that they are for.
    thresholds: Option<(f64, Thresholds)>,
}

/// Which dwell is wanted, and how it is tested. The study has the filters.
#[derive(Deserialize, Tsify)]
pub struct DwellRequest {
    /// The recording's name.
    name: String,
    protocol: Protocol,
    estimate: CovarianceEstimate,
    /// From 1. By default the earliest.
    #[serde(default)]
    first_pulse: Option<usize>,
}

/// What the controls of a recorded picture show.
#[derive(Serialize, Tsify)]
pub struct RecordedDwell {
    place: DwellPlace,
    /// The rates that come from the file, in words.
    rates: Option<String>,
}

/// For a newly loaded recording.
pub(crate) fn start_afresh(rates: Vec<StatedRate>) {
    RATES.set(rates);
    KEPT.take();
}

fn with_dwells<T>(
    study: &Study,
    request: &DwellRequest,
    work: impl FnOnce(&mut Kept, &Recording) -> Result<T>,
) -> Result<T> {
    let (
        size,
        DwellRequest {
            protocol, estimate, ..
        },
    ) = (study.size()?, request);
    let (filters, along) = (study.picture.filters, study.picture.along);
    let inputs = (size, protocol.clone(), filters, along, *estimate);
    RECORDING.with_borrow(|recording| {
        let recording = present(recording)?;
        let mut kept = match KEPT.take().filter(|kept| kept.inputs == inputs) {
            Some(kept) => kept,
            None => Kept {
                inputs,
                dwells: RecordedDwells::new(recording, size, protocol, filters, along, *estimate)?,
                thresholds: None,
            },
        };
        let done = work(&mut kept, recording);
        KEPT.set(Some(kept));
        done
    })
}

/// Computes the features and the power of a dwell, and keeps them. `progress` is told the share that is done.
#[wasm_bindgen(js_name = recordedDwell)]
pub fn recorded_dwell(
    study: Ts<Study>,
    request: Ts<DwellRequest>,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
) -> Result<Ts<RecordedDwell>> {
    let (study, request) = (checked(study)?, request.to_rust()?);
    let (place, _) = with_dwells(&study, &request, |kept, recording| {
        Ok((kept.dwells).picture(recording, request.first_pulse, &mut in_steps(progress))?)
    })?;
    let (_, rates) = RATES.with_borrow(|rates| study.with_rates(rates));
    Ok(RecordedDwell { place, rates }.into_ts()?)
}

/// The picture of that dwell with the study's detectors, which are calibrated first if the estimate needs it.
#[wasm_bindgen(js_name = recordedPicture)]
pub fn recorded_picture(
    study: Ts<Study>,
    request: Ts<DwellRequest>,
    is_draft: bool,
    wants_dots: bool,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
) -> Result<Ts<PictureView>> {
    let (study, request, report) = (checked(study)?, request.to_rust()?, &mut in_steps(progress));
    let (study, rates) = RATES.with_borrow(|rates| study.with_rates(rates));
    with_dwells(
        &study,
        &request,
        |Kept {
             dwells, thresholds, ..
         },
         recording| {
            let (place, picture) = dwells.picture(recording, request.first_pulse, report)?;
            if thresholds.as_ref().is_none_or(|it| it.0 != study.pfa) {
                *thresholds = dwells
                    .thresholds(recording, study.pfa, report)?
                    .map(|it| (study.pfa, it));
            }
            let sentences = [Some(dwells.description(&request.name, place)), rates];
            let description = Vec::from_iter(sentences.into_iter().flatten()).join(" ");
            let mut dwell = Dwell::of_recording(picture, &study, description);
            if let Some((_, thresholds)) = thresholds {
                thresholds.follow(&study)?;
                dwell.warnings.push(thresholds.in_words(None));
            }
            let found = detections(&study, dwell, is_draft, &mut |curve| match thresholds {
                Some((_, thresholds)) => thresholds.apply(curve),
                None => Ok(curve.clone()),
            })?;
            let (totals, calibrated) = (
                found.totals(),
                thresholds.is_some().then(|| found.dots_with_curves()),
            );
            let mut view = view(found, totals, wants_dots);
            view.dots = calibrated.or(view.dots);
            Ok(view.into_ts()?)
        },
    )
}

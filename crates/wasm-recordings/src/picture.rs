//! The range–Doppler picture, for the page. The worker keeps the dwell that is on show between calls.

use std::cell::RefCell;
use std::sync::Arc;

use cfar_plane_core::picture::SceneRun;
use cfar_plane_core::{Boundary, Study};
use cfar_plane_lessons::{Checked, Step};
use cfar_plane_plot::{Chart, Detections, Dwell, Figures, PointedCell, Table};
use js_sys::Function;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::{FIGURES, Result, checked, in_steps};

/// The work that one call spends on further dwells, in the units of [`SceneRun::work`]. The next edit waits for it.
const BUDGET: f64 = 1.2e7;

thread_local! {
    static SCENE: RefCell<Option<SceneRun>> = const { RefCell::new(None) };
    static SHOWN: RefCell<Option<Detections>> = const { RefCell::new(None) };
}

/// All that follows a drag.
#[derive(Serialize, Tsify)]
pub struct PictureView {
    chart: Chart,
    /// The plane's dots, if they may differ from those of this worker's last view.
    pub(crate) dots: Option<Chart>,
    /// One cycle per pulse or element, and one range cell, in the units of the chart's axes.
    scale: [f64; 2],
    /// The counts that stand under the plots.
    brief: Table,
    /// For a scene: the counts over many dwells, and each target's SNR in dB.
    many: Option<Table>,
    snr_db: Vec<f64>,
    /// The share of those dwells that has been counted. Another call goes on.
    share: f64,
}

/// Runs the study's detectors on `dwell`, with a draft in the place of the design if one is asked for.
pub(crate) fn detections(
    study: &Study,
    dwell: Dwell,
    is_draft: bool,
    thresholded: &mut dyn FnMut(&Boundary) -> cfar_plane_core::Result<Boundary>,
) -> Result<Detections> {
    let make = |figures: &mut Figures| figures.detections(study, dwell, thresholded);
    Ok(FIGURES.with_borrow_mut(|figures| match is_draft {
        true => figures.with_draft(study, false, make),
        false => make(figures),
    })?)
}

/// Puts `found` on show, with `brief` under it. The dots come only if they are `wanted` or the dwell is another.
pub(crate) fn view(found: Detections, brief: Table, wants_dots: bool) -> PictureView {
    let is_same = |last: &Detections| Arc::ptr_eq(last.dwell().picture(), found.dwell().picture());
    let is_known = SHOWN.take().is_some_and(|last| is_same(&last)) && !wants_dots;
    let view = PictureView {
        chart: found.chart(),
        dots: (!is_known).then(|| found.dwell().dots()),
        scale: found.dwell().scale(),
        brief,
        many: None,
        snr_db: Vec::new(),
        share: 1.0,
    };
    SHOWN.set(Some(found));
    view
}

fn with_scene<T>(
    study: &Study,
    work: impl FnOnce(&mut SceneRun) -> cfar_plane_core::Result<T>,
) -> cfar_plane_core::Result<T> {
    let mut run = match SCENE.take().filter(|run| run.serves(study)) {
        Some(run) => run,
        None => SceneRun::new(study)?,
    };
    let done = work(&mut run);
    SCENE.set(Some(run));
    done
}

/// The picture of the study's simulated scene. `progress` is told the share of its dwell that is done.
#[wasm_bindgen(js_name = scenePicture)]
pub fn scene_picture(
    study: Ts<Study>,
    is_draft: bool,
    wants_dots: bool,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
) -> Result<Ts<PictureView>> {
    let study = checked(study)?;
    let mut report = in_steps(progress);
    let dwell = with_scene(&study, |run| Dwell::of_scene(&study, run, &mut report))?;
    let found = detections(&study, dwell, is_draft, &mut |curve| Ok(curve.clone()))?;
    let view = with_scene(&study, |run| {
        // A new dwell is shown before any time goes on others.
        let is_new = SHOWN.with_borrow(|last| {
            (last.as_ref())
                .is_none_or(|it| !Arc::ptr_eq(it.dwell().picture(), found.dwell().picture()))
        });
        let counts = run.counts(&found.boundaries(), if is_new { 0.0 } else { BUDGET })?;
        let done = counts.iter().map(|it| it.dwells).min();
        let (brief, many) = (found.counts_beside(run, &counts), found.counts(&counts));
        Ok(PictureView {
            many: Some(many),
            snr_db: run.snr_db().to_vec(),
            share: done.map_or(1.0, |done| done as f64 / study.picture.dwells as f64),
            ..view(found, brief, wants_dots)
        })
    })?;
    Ok(view.into_ts()?)
}

/// The list of the detections that are on show.
#[wasm_bindgen(js_name = pictureList)]
pub fn picture_list() -> Result<Option<Ts<Table>>> {
    let list = SHOWN.with_borrow(|shown| shown.as_ref().map(Detections::list));
    Ok(list.map(|it| it.into_ts()).transpose()?)
}

fn pointed(
    find: impl FnOnce(&Detections) -> Option<PointedCell>,
) -> Result<Option<Ts<PointedCell>>> {
    let cell = SHOWN.with_borrow(|shown| shown.as_ref().and_then(find));
    Ok(cell.map(|it| it.into_ts()).transpose()?)
}

/// The cell at a place in the picture, or the strongest within `reach` in range.
#[wasm_bindgen(js_name = cellInPicture)]
pub fn cell_in_picture(x: f64, y: f64, reach: f64) -> Result<Option<Ts<PointedCell>>> {
    pointed(|shown| shown.cell_at([x, y], reach))
}

/// The cell whose dot is nearest to a place in a plane that ends at `top`, within this reach along each axis.
#[wasm_bindgen(js_name = cellInPlane)]
pub fn cell_in_plane(
    beta: f64,
    t: f64,
    across: f64,
    up: f64,
    top: f64,
) -> Result<Option<Ts<PointedCell>>> {
    pointed(|shown| shown.cell_near([beta, t], [across, up], top))
}

/// A lesson step's numbers, if some of them are counted in the scene.
#[wasm_bindgen(js_name = checkSceneStep)]
pub fn check_scene_step(study: Ts<Study>, step: Ts<Step>) -> Result<Ts<Checked>> {
    let (study, step) = (checked(study)?, step.to_rust()?);
    let mut count = |study: &Study, curve| with_scene(study, |run| Step::count_in(run, curve));
    let found = FIGURES.with_borrow_mut(|figures| step.check_with(&study, figures, &mut count))?;
    Ok(found.into_ts()?)
}

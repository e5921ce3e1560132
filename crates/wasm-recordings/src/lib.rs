//! Browser bindings of the recording readers and the protocol.
//!
//! They run in one worker, which keeps the opened file and its loaded samples between calls.

mod blob;
mod deprecated;
mod dwells;
mod lookup;
mod picture;

use std::cell::{Cell, RefCell};

use cfar_plane_core::Study;
use cfar_plane_core::calibration::{Clutter, CovarianceEstimate};
use cfar_plane_core::measured::{
    CellCorrelation, Cleanup, Compression, Extent, Fitting, Protocol, Recording, Snapshots,
};
use cfar_plane_core::picture::StatedRate;
use cfar_plane_plot::{CalibrationReport, Chart, Figures, Findings, MeasuredRun};
use cfar_plane_recordings::{
    Choice, Doubt, Error, Layout, Raw, Recipe, RecordingFile, Role, Variable,
};
use js_sys::{Array, Function};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::blob::BlobSource;
pub use crate::deprecated::evaluate;

type Result<T> = std::result::Result<T, JsError>;

thread_local! {
    static FILE: RefCell<Option<RecordingFile>> = const { RefCell::new(None) };
    /// The description with which that file was opened.
    static RAW: RefCell<Option<Raw>> = const { RefCell::new(None) };
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
    /// The range compression that those samples have had.
    static COMPRESSION: Cell<Option<Compression>> = const { Cell::new(None) };
    static FIGURES: RefCell<Figures> = RefCell::default();
}

/// What a file holds.
#[derive(Serialize, Tsify)]
pub struct Catalog {
    format: String,
    variables: Vec<Variable>,
}

/// A recording that is ready to use.
#[derive(Serialize, Tsify)]
pub struct Loaded {
    shape: Extent,
    power: Chart,
    /// The protocol to start from.
    protocol: Protocol,
}

/// A file's samples, how they were read, and what is in doubt.
#[derive(Serialize, Tsify)]
pub struct Reading {
    loaded: Loaded,
    layout: Layout,
    /// How they were read, in the words that a calibration keeps.
    recipe: String,
    doubts: Vec<Doubt>,
    /// If the axes are in doubt, the ways to read them. The first is in use.
    candidates: Vec<Candidate>,
}

/// One way to read the axes, with a picture of its first pulses and cells.
#[derive(Serialize, Tsify)]
pub struct Candidate {
    axes: Vec<Role>,
    label: String,
    power: Chart,
}

/// Reads a file's headers. Gives nothing if its format is unknown, and `raw` has to describe it.
#[wasm_bindgen]
pub fn open(file: Blob, raw: Option<Ts<Raw>>) -> Result<Option<Ts<Catalog>>> {
    let raw = raw.map(|raw| raw.to_rust()).transpose()?;
    let file = match RecordingFile::open(BlobSource(file), raw.as_ref()) {
        Err(Error::UnknownFormat) => return Ok(None),
        file => file?,
    };
    let catalog = Catalog {
        format: file.format().into(),
        variables: file.variables().into(),
    };
    FILE.set(Some(file));
    RAW.set(raw);
    Ok(Some(catalog.into_ts()?))
}

/// The hash by which a calibration recognizes its file.
#[wasm_bindgen]
pub fn fingerprint(file: Blob) -> Result<String> {
    Ok(cfar_plane_recordings::fingerprint(&BlobSource(file))?)
}

/// The settings that a calibration's `reading` names, if it names any.
#[wasm_bindgen(js_name = recipeFromText)]
pub fn recipe_from_text(reading: &str) -> Result<Option<Ts<Recipe>>> {
    Ok(Recipe::from_text(reading)
        .map(|it| it.into_ts())
        .transpose()?)
}

fn recipe_text(layout: Layout) -> String {
    let mut recipe = Recipe::new(layout, RAW.with_borrow(Clone::clone));
    recipe.compression = COMPRESSION.get();
    recipe.to_string()
}

/// Loads the samples of the opened file or, without a layout, the synthetic recording.
#[wasm_bindgen]
pub fn load(layout: Option<Ts<Layout>>, cleanup: Ts<Cleanup>) -> Result<Ts<Loaded>> {
    // The old samples go first, so that two sets are never in memory.
    RECORDING.take();
    COMPRESSION.take();
    let mut recording = match layout.map(|layout| layout.to_rust()).transpose()? {
        Some(layout) => FILE.with_borrow(|file| Ok::<_, JsError>(present(file)?.load(&layout)?))?,
        None => Recording::synthetic(),
    };
    recording.clean(cleanup.to_rust()?)?;
    Ok(keep(recording, Vec::new()).into_ts()?)
}

/// Loads the samples of the opened file, and guesses what `choice` leaves open.
#[wasm_bindgen]
pub fn read(choice: Ts<Choice>) -> Result<Ts<Reading>> {
    RECORDING.take();
    let choice = choice.to_rust()?;
    COMPRESSION.set(choice.compression);
    let reading = FILE.with_borrow(|file| Ok::<_, JsError>(present(file)?.read(&choice)?))?;
    let candidates = reading.candidates.iter().map(|candidate| Candidate {
        axes: candidate.axes.clone(),
        label: candidate.label(),
        power: Chart::power(&candidate.excerpt),
    });
    let reading = Reading {
        candidates: candidates.collect(),
        loaded: keep(reading.recording, reading.rates),
        recipe: recipe_text(reading.layout.clone()),
        layout: reading.layout,
        doubts: reading.doubts,
    };
    Ok(reading.into_ts()?)
}

fn keep(recording: Recording, rates: Vec<StatedRate>) -> Loaded {
    dwells::start_afresh(rates);
    let loaded = Loaded {
        shape: recording.shape(),
        power: Chart::power(&recording),
        protocol: Protocol::default(),
    };
    RECORDING.set(Some(recording));
    loaded
}

/// The changes that each let the protocol run on a recording that is too small for it.
#[wasm_bindgen]
pub fn fittings(study: Ts<Study>, protocol: Ts<Protocol>) -> Result<Vec<Ts<Fitting>>> {
    let (size, protocol) = (checked(study)?.size()?, protocol.to_rust()?);
    let shape = RECORDING.with_borrow(|recording| present(recording).map(Recording::shape))?;
    let fittings = protocol.fittings(shape, size).into_iter();
    fittings.map(|fitting| Ok(fitting.into_ts()?)).collect()
}

/// The correlation between the cells on which the protocol trains this estimate, if it trains on cells.
#[wasm_bindgen(js_name = cellCorrelation)]
pub fn cell_correlation(
    study: Ts<Study>,
    protocol: Ts<Protocol>,
    estimate: Ts<CovarianceEstimate>,
) -> Result<Option<Ts<CellCorrelation>>> {
    let (size, protocol, estimate) = (
        checked(study)?.size()?,
        protocol.to_rust()?,
        estimate.to_rust()?,
    );
    RECORDING.with_borrow(|recording| {
        let found = protocol.cell_correlation(present(recording)?, size, estimate);
        Ok(found.map(|it| it.into_ts()).transpose()?)
    })
}

/// The Doppler spectrum of the protocol's cells.
#[wasm_bindgen]
pub fn spectrum(protocol: Ts<Protocol>) -> Result<Ts<Chart>> {
    let protocol = protocol.to_rust()?;
    RECORDING
        .with_borrow(|recording| Ok(Chart::spectrum(present(recording)?, &protocol).into_ts()?))
}

/// Runs the detectors that the study shows. `progress` is told the share that is done.
#[wasm_bindgen(unchecked_return_type = "Omit<Findings, 'retuned'>")]
pub fn findings(
    study: Ts<Study>,
    protocol: Ts<Protocol>,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
) -> Result<Ts<Findings>> {
    let mut report = telling(progress);
    with_snapshots(study, protocol, |snapshots, run| {
        Ok(run.findings(snapshots, &mut report)?.into_ts()?)
    })
}

/// Calibrates the detectors that the study shows, and its baselines. `file`, `layout` and `cleanup`
/// say how the samples were loaded. A calibration that cannot be made is a report of why.
#[wasm_bindgen]
pub fn calibrate(
    study: Ts<Study>,
    protocol: Ts<Protocol>,
    file: String,
    layout: Option<Ts<Layout>>,
    cleanup: Ts<Cleanup>,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
) -> Result<Ts<CalibrationReport>> {
    let mut report = telling(progress);
    let (study, protocol) = (checked(study)?, protocol.to_rust()?);
    let layout = layout.map(|layout| layout.to_rust()).transpose()?;
    let on = Clutter::Recording {
        file,
        reading: layout.map(recipe_text).unwrap_or_default(),
        cleanup: cleanup.to_rust()?,
        protocol: protocol.clone(),
    };
    RECORDING.with_borrow(|recording| {
        let snapshots = Snapshots::new(present(recording)?, study.size()?, &protocol)?;
        let found = FIGURES
            .with_borrow_mut(|figures| figures.calibration_lineup(&study))
            .and_then(|lineup| lineup.on_recording(&snapshots, &on, &mut report));
        Ok(found.unwrap_or_else(Into::into).into_ts()?)
    })
}

/// Each snapshot's features and decisions as CSV. It leaves wasm memory piece by piece.
#[wasm_bindgen(js_name = featuresCsv)]
pub fn features_csv(study: Ts<Study>, protocol: Ts<Protocol>) -> Result<Blob> {
    with_snapshots(study, protocol, |snapshots, run| {
        let pieces = Array::of1(&run.csv_header().into());
        let keep =
            |text: &str| blob::join(&Array::of1(&text.into())).map(|piece| _ = pieces.push(&piece));
        snapshots.write_rows(&run.boundaries(), keep)?;
        blob::join(&pieces)
    })
}

fn with_snapshots<T>(
    study: Ts<Study>,
    protocol: Ts<Protocol>,
    work: impl FnOnce(&Snapshots, &MeasuredRun) -> Result<T>,
) -> Result<T> {
    let (study, protocol) = (checked(study)?, protocol.to_rust()?);
    RECORDING.with_borrow(|recording| {
        let snapshots = Snapshots::new(present(recording)?, study.size()?, &protocol)?;
        let run = FIGURES.with_borrow_mut(|figures| figures.measured_run(&study))?;
        work(&snapshots, &run)
    })
}

/// Reads a study argument as a file is read: defaults are filled in and every field is checked.
fn checked(study: Ts<Study>) -> Result<Study> {
    let json = js_sys::JSON::stringify(&study.into()).ok();
    Ok(Study::from_json(
        &json.and_then(|it| it.as_string()).unwrap_or_default(),
    )?)
}

fn present<T>(state: &Option<T>) -> Result<&T> {
    state
        .as_ref()
        .ok_or_else(|| JsError::new("No recording is open."))
}

/// Passes on the share that is done. A report that cannot be posted is no reason to stop.
fn telling(progress: &Function) -> impl Fn(f64) {
    |share| drop(progress.call1(&JsValue::NULL, &share.into()))
}

/// The same at most twenty times a second, since each report is a message to the page.
fn in_steps(progress: &Function) -> impl FnMut(f64) {
    let mut last = js_sys::Date::now();
    move |share| {
        let now = js_sys::Date::now();
        if now - last > 50.0 {
            last = now;
            telling(progress)(share);
        }
    }
}

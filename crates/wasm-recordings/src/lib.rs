//! Browser bindings of the recording readers and the protocol.
//!
//! They run in one worker, which keeps the opened file and its loaded samples between calls.

mod blob;
mod overview;
mod report;

use std::cell::RefCell;

use cfar_plane_core::measured::{Cleanup, Extent, Protocol, Recording, Snapshots};
use cfar_plane_core::{Boundary, Study};
use cfar_plane_plot::{Chart, Figures, Shown, Table};
use cfar_plane_recordings::{Error, Layout, Raw, RecordingFile, Variable};
use js_sys::{Array, Function};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::blob::BlobSource;
use crate::report::Findings;

type Result<T> = std::result::Result<T, JsError>;

thread_local! {
    static FILE: RefCell<Option<RecordingFile>> = const { RefCell::new(None) };
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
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
    Ok(Some(catalog.into_ts()?))
}

/// Loads the samples of the opened file or, without a layout, the synthetic recording.
#[wasm_bindgen]
pub fn load(layout: Option<Ts<Layout>>, cleanup: Ts<Cleanup>) -> Result<Ts<Loaded>> {
    // The old samples go first, so that two sets are never in memory.
    RECORDING.take();
    let mut recording = match layout.map(|layout| layout.to_rust()).transpose()? {
        Some(layout) => FILE.with_borrow(|file| Ok::<_, JsError>(present(file)?.load(&layout)?))?,
        None => Recording::synthetic(),
    };
    recording.clean(cleanup.to_rust()?)?;
    let loaded = Loaded {
        shape: recording.shape(),
        power: overview::power(&recording),
        protocol: Protocol::default(),
    };
    RECORDING.set(Some(recording));
    Ok(loaded.into_ts()?)
}

/// The Doppler spectrum of the protocol's cells.
#[wasm_bindgen]
pub fn spectrum(protocol: Ts<Protocol>) -> Result<Ts<Chart>> {
    let protocol = protocol.to_rust()?;
    RECORDING
        .with_borrow(|recording| Ok(overview::spectrum(present(recording)?, &protocol).into_ts()?))
}

/// Runs the detectors that the study shows. `progress` is told the share that is done.
#[wasm_bindgen]
pub fn evaluate(
    study: Ts<Study>,
    protocol: Ts<Protocol>,
    #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
) -> Result<Ts<Findings>> {
    // A report that cannot be posted is no reason to stop.
    let mut report = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
    with_snapshots(study, protocol, |study, snapshots, lineup| {
        Ok(Findings::new(study, snapshots, lineup, &mut report)?.into_ts()?)
    })
}

/// Each snapshot's features and decisions as CSV. It leaves wasm memory piece by piece.
#[wasm_bindgen(js_name = featuresCsv)]
pub fn features_csv(study: Ts<Study>, protocol: Ts<Protocol>) -> Result<Blob> {
    with_snapshots(study, protocol, |_, snapshots, lineup| {
        let labels = lineup.shown.iter().map(|shown| shown.label.as_str());
        let names = ["cell", "pulse", "beta", "t"]
            .into_iter()
            .chain(labels)
            .chain(["skipped"]);
        let header = Table {
            title: String::new(),
            columns: names.map(Into::into).collect(),
            rows: Vec::new(),
        };
        let pieces = Array::of1(&header.to_csv().into());
        let keep =
            |text: &str| blob::join(&Array::of1(&text.into())).map(|piece| _ = pieces.push(&piece));
        snapshots.write_rows(&lineup.boundaries(), keep)?;
        blob::join(&pieces)
    })
}

/// The detectors that the study shows and that have its N and K.
struct Lineup {
    shown: Vec<Shown>,
    /// Why others are missing.
    notes: Vec<String>,
}

impl Lineup {
    fn new(figures: &mut Figures, study: &Study) -> Result<Self> {
        let size = study.size()?;
        let (shown, others): (Vec<_>, _) = figures
            .detectors(study)?
            .into_iter()
            .partition(|it| it.size == size);
        let left_out = |other: Shown| {
            format!(
                "{} is left out: it is made for another N or K.",
                other.label
            )
        };
        let mut notes: Vec<_> = others.into_iter().map(left_out).collect();
        if let Err(error) = figures.design(study) {
            notes.push(format!("The design is left out, because it fails: {error}"));
        }
        Ok(Self { shown, notes })
    }

    fn boundaries(&self) -> Vec<Boundary> {
        self.shown
            .iter()
            .map(|shown| shown.boundary.clone())
            .collect()
    }
}

fn with_snapshots<T>(
    study: Ts<Study>,
    protocol: Ts<Protocol>,
    work: impl FnOnce(&Study, &Snapshots, &Lineup) -> Result<T>,
) -> Result<T> {
    let (study, protocol) = (study.to_rust()?, protocol.to_rust()?);
    study.validate()?;
    RECORDING.with_borrow(|recording| {
        let snapshots = Snapshots::new(present(recording)?, study.size()?, &protocol)?;
        let lineup = FIGURES.with_borrow_mut(|figures| Lineup::new(figures, &study))?;
        work(&study, &snapshots, &lineup)
    })
}

fn present<T>(state: &Option<T>) -> Result<&T> {
    state
        .as_ref()
        .ok_or_else(|| JsError::new("No recording is open."))
}

//! `cfar-plane detect`.

use std::fs::File;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use cfar_plane_core::calibration::{Clutter, TargetGrid};
use cfar_plane_core::measured::{Protocol, Snapshots};
use cfar_plane_core::{Boundary, PdGrid};
use cfar_plane_recordings::{Reading, fingerprint};
use serde_json::{Value, json};

use crate::calibration::{self, CalibrationArgs};
use crate::input::StudyArgs;
use crate::list::{Entry, values};
use crate::output::{print, print_json, warn_of, with_progress};
use crate::protocol::{ProtocolArgs, check_cells};
use crate::reading::{ReadingArgs, axes_text};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
    /// A NumPy, MAT, HDF5, NetCDF, WAV, CSV or raw I/Q file.
    recording: PathBuf,
    /// Print each snapshot's features and decision as CSV, in place of the counts.
    #[arg(long, conflicts_with_all = ["snr_db", "calibrate"])]
    csv: bool,
    /// Also measure Pd on targets injected at these SNRs in dB, as in 8,15 or 0:5:25.
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    snr_db: Vec<Entry>,
    /// The injected targets' values of cos²θ, as in 1,0.5 or 0:0.25:1.
    #[arg(long, default_value = "1", value_delimiter = ',', requires = "snr_db")]
    cos2: Vec<Entry>,
    /// The cell under test, from 1, or all.
    #[arg(long, help_heading = "Protocol", default_value = "all")]
    cell: String,
    /// Pulses shared by successive snapshots [default: 1].
    #[arg(long, help_heading = "Protocol", value_parser = crate::list::whole::<usize>)]
    overlap: Option<usize>,
    #[command(flatten)]
    protocol: ProtocolArgs,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    calibration: CalibrationArgs,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let study = args.input.study()?;
    let protocol = args.protocol()?;
    let path = || args.recording.display().to_string();
    let Reading {
        recording, layout, ..
    } = args.reading.read(&args.recording).with_context(path)?;
    let shape = recording.shape();
    let axes = axes_text(&layout.axes);
    let as_read = || format!("{}, {}", path(), layout.description());
    let snapshots = || Snapshots::new(&recording, study.size()?, &protocol).with_context(as_read);
    let detectors = [args.input.detector(&study)?];
    let estimate = args.calibration.estimate.estimate().unwrap_or_default();
    let correlation = check_cells(&protocol, &recording, study.size()?, estimate);
    if args.csv {
        let snapshots = snapshots()?;
        print("cell,pulse,beta,t,detected,skipped\n")?;
        return snapshots.write_rows(&detectors, print);
    }
    let (snr_db, cos2) = (values(&args.snr_db), values(&args.cos2));
    let mut flagged = study.clone();
    flagged.lab.calibration = args.calibration.settings(&study);
    let (settings, is_sweep) = (&flagged.lab.calibration, args.calibration.sweep.is_some());
    let calibrate = || {
        let contenders =
            (args.calibration).contenders(&args.input, &flagged, &detectors[0], true)?;
        let grid = (!snr_db.is_empty())
            .then(|| TargetGrid::new(&snr_db, &cos2))
            .transpose()?
            .or(is_sweep.then(TargetGrid::matched));
        let found = with_progress(|progress| {
            protocol.calibrate(&recording, &flagged, &contenders, grid.as_ref(), progress)
        })
        .with_context(as_read)?;
        warn_of(&found.warnings);
        anyhow::Ok(found)
    };
    let found = args.calibration.calibrate.then(calibrate).transpose()?;
    if let Some(found) = found.as_ref().filter(|_| is_sweep) {
        return calibration::print_sweep(found, settings, "snapshots");
    }
    if let Some(found) = found.as_ref().filter(|_| args.calibration.print_study) {
        let name = args.recording.file_name().unwrap_or_default();
        let on = Clutter::Recording {
            file: name.to_string_lossy().into(),
            reading: args.reading.recipe(layout.clone()).to_string(),
            cleanup: args.reading.cleanup(),
            protocol: protocol.clone(),
        };
        let fingerprint = Some(fingerprint(&File::open(&args.recording)?)?);
        return calibration::print_study(&study, found, settings, on, fingerprint);
    }

    let has_estimate = found
        .as_ref()
        .is_some_and(|it| it.outcomes[0].estimate.is_some());
    let mut result = match snapshots().and_then(|it| measure(&it, &detectors, study.pfa)) {
        // Another estimate may serve where the recording has too little for the sample covariance.
        Err(error) if has_estimate => {
            warn_of(
                [format!(
                    "The sample covariance is left out: {}",
                    error.root_cause()
                )]
                .iter(),
            );
            json!({})
        }
        result => result?,
    };
    result["recording"] = json!({
        "variable": layout.variable, "quadrature": layout.quadrature, "axes": axes,
        "pulses": shape.pulses, "cells": shape.cells, "channels": shape.channels,
        "cell_correlation": correlation,
    });
    let injected = |grid: &PdGrid, used: u64| {
        let pd: Vec<_> = grid.pd.chunks(snr_db.len()).collect();
        json!({ "snapshots": used, "snr_db": snr_db, "cos2": cos2, "pd": pd })
    };
    if let Some(found) = found {
        result["calibration"] = calibration::describe(&found, 0, settings, "snapshots");
        if let Some(grid) = &found.outcomes[0].pd {
            result["injected"] = injected(grid, found.outcomes[0].measured_on);
        }
    } else if !snr_db.is_empty() {
        let injection = snapshots()?.injected_pd(&detectors, &snr_db, &cos2)?;
        warn_of(&injection.warning);
        result["injected"] = injected(&injection.grids[0], injection.snapshots as u64);
    }
    print_json(&result)
}

fn measure(snapshots: &Snapshots, detectors: &[Boundary], pfa: f64) -> Result<Value> {
    let result = with_progress(|progress| snapshots.false_alarms(detectors, pfa, progress))?;
    for skipped in &result.skipped {
        eprintln!(
            "warning: {} skipped: {}",
            cfar_plane_core::prose::counted(skipped.count as u64, "snapshot"),
            skipped.cause
        );
    }
    warn_of(&result.warning);
    Ok(json!({
        "snapshots": result.snapshots,
        "skipped": snapshots.count() - result.snapshots,
        "detections": result.counts[0].detections,
        "pfa": result.counts[0].pfa,
        "protocol": snapshots.description(),
    }))
}

impl Args {
    fn protocol(&self) -> Result<Protocol> {
        let mut protocol = self.protocol.protocol();
        protocol.overlap = self.overlap;
        protocol.cell = match self.cell.parse() {
            Ok(cell) => Some(cell),
            Err(_) if self.cell.eq_ignore_ascii_case("all") => None,
            Err(_) => bail!("--cell takes a cell's number, from 1, or all"),
        };
        Ok(protocol)
    }
}

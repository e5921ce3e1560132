//! `cfar-plane map`.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use cfar_plane_core::measured::Protocol;
use cfar_plane_core::picture::{Picture, RecordedDwells, SceneRun, Thresholds};
use cfar_plane_core::{Along, Boundary, Study};

use crate::calibration::EstimateArgs;
use crate::input::{StudyArgs, parse_name};
use crate::list::whole;
use crate::output::{warn_of, with_progress};
use crate::protocol::{ProtocolArgs, check_cells};
use crate::reading::ReadingArgs;

#[derive(clap::Args)]
#[command(mut_group("ReadingArgs", |flags| flags.requires("recording")))]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
    /// A NumPy, MAT, HDF5, NetCDF, WAV, CSV or raw I/Q file [default: the study's simulated scene].
    recording: Option<PathBuf>,
    /// The number of filters. Filter i, from 0, is at i/F - 0.5 [default: the study's, or one for each bin].
    #[arg(long, value_name = "F", value_parser = whole::<usize>)]
    filters: Option<usize>,
    /// The pulse at which the dwell starts, from 1 [default: a recording's earliest, or the study's dwell of its scene].
    #[arg(long, value_name = "P", value_parser = whole::<usize>)]
    first_pulse: Option<usize>,
    /// Put the filters along doppler or, with several channels, along angle [default: as the study says].
    #[arg(long, value_parser = parse_name::<Along>)]
    along: Option<Along>,
    #[command(flatten)]
    estimate: EstimateArgs,
    #[command(flatten)]
    protocol: ProtocolArgs,
    #[command(flatten)]
    reading: ReadingArgs,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let study = args.input.study()?;
    let (picture, thresholds) = match &args.recording {
        Some(path) => args.recorded(&study, path)?,
        None => args.simulated(&study)?,
    };
    let mut detector = args.input.detector(&study)?;
    if let Some(mut thresholds) = thresholds {
        thresholds.follow(&study)?;
        let words = thresholds.in_words(Some(&detector));
        detector = thresholds.apply(&detector)?;
        warn_of([words]);
    }
    warn_of(picture.untested_in_words());
    print_rows(&picture, &detector)
}

impl Args {
    /// The scene's dwells follow each other without overlap, so the first pulse says which one is meant.
    fn simulated(&self, study: &Study) -> Result<(Arc<Picture>, Option<Thresholds>)> {
        let (mut study, mut rest) = (study.clone(), self.protocol.protocol());
        rest.guard = 0;
        ensure!(
            rest == Protocol::default(),
            "Of the protocol's flags only --guard applies to a simulated scene, whose filters and array are the study's. Give a recording."
        );
        let (scene, pulses) = (
            &mut study.picture,
            (study.n / study.lab.scenario.elements).max(1),
        );
        scene.filters = self.filters.or(scene.filters);
        scene.along = self.along.unwrap_or(scene.along);
        scene.guard = self.protocol.guard.unwrap_or(scene.guard);
        if let Some(first) = self.first_pulse {
            ensure!(
                first > 0 && (first - 1).is_multiple_of(pulses),
                "The dwells of a simulated scene start at pulses 1, {}, {} and so on.",
                pulses + 1,
                2 * pulses + 1
            );
            scene.dwell = (first - 1) / pulses + 1;
        }
        let mut run =
            SceneRun::with_estimate(&study, self.estimate.estimate().unwrap_or_default())?;
        warn_of(run.warnings());
        let picture = with_progress(|progress| run.picture(study.picture.dwell, progress))?;
        Ok((
            picture,
            with_progress(|progress| run.thresholds(&study, progress))?,
        ))
    }

    fn recorded(&self, study: &Study, path: &Path) -> Result<(Arc<Picture>, Option<Thresholds>)> {
        let reading = self
            .reading
            .read(path)
            .with_context(|| path.display().to_string())?;
        let (recording, size, protocol) =
            (&reading.recording, study.size()?, self.protocol.protocol());
        let (filters, along) = (
            self.filters.or(study.picture.filters),
            self.along.unwrap_or(study.picture.along),
        );
        let estimate = self.estimate.estimate().unwrap_or_default();
        let as_read = || format!("{}, {}", path.display(), reading.layout.description());
        let mut dwells = RecordedDwells::new(recording, size, &protocol, filters, along, estimate)
            .with_context(as_read)?;
        if let (_, Some(rates)) = study.with_rates(&reading.rates) {
            eprintln!("note: {rates}");
        }
        check_cells(&protocol, recording, size, estimate);
        let (_, picture) =
            with_progress(|progress| dwells.picture(recording, self.first_pulse, progress))?;
        Ok((
            picture,
            with_progress(|progress| dwells.thresholds(recording, study.pfa, progress))?,
        ))
    }
}

fn print_rows(picture: &Picture, detector: &Boundary) -> Result<()> {
    let (bank, mut out) = (picture.bank(), BufWriter::new(std::io::stdout().lock()));
    writeln!(out, "cell,doppler,beta,t,detected")?;
    for (index, (&features, is_detected)) in picture
        .features()
        .iter()
        .zip(picture.decisions(detector))
        .enumerate()
    {
        let cell = picture.tested().start + index / bank.filters + 1;
        write!(out, "{cell},{:?},", bank.frequency(index % bank.filters))?;
        match features == Picture::UNTESTED {
            true => writeln!(out, ",,0")?,
            false => writeln!(
                out,
                "{:?},{:?},{}",
                features.beta,
                features.t,
                u8::from(is_detected)
            )?,
        }
    }
    Ok(out.flush()?)
}

//! `cfar-plane map`.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use cfar_plane_core::picture::{Picture, RecordedDwells, Thresholds};
use cfar_plane_core::{Along, Boundary, Study};

use crate::calibration::EstimateArgs;
use crate::input::{StudyArgs, parse_name};
use crate::list::whole;
use crate::output::{warn_of, with_progress};
use crate::protocol::{ProtocolArgs, check_cells};
use crate::reading::ReadingArgs;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
    /// A NumPy, MAT, HDF5, NetCDF, WAV, CSV or raw I/Q file.
    recording: PathBuf,
    /// The number of filters. Filter i, from 0, is at i/F - 0.5 [default: the study's, or one for each bin].
    #[arg(long, value_name = "F", value_parser = whole::<usize>)]
    filters: Option<usize>,
    /// The pulse at which the dwell starts, from 1 [default: the earliest].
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
    let (picture, thresholds) = args.recorded(&study, &args.recording)?;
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
    fn recorded(&self, study: &Study, path: &Path) -> Result<(Arc<Picture>, Option<Thresholds>)> {
        let reading = self
            .reading
            .read(path)
            .with_context(|| path.display().to_string())?;
        let (recording, size, protocol) =
            (&reading.recording, study.size()?, self.protocol.protocol());
        let (filters, along) = (self.filters, self.along.unwrap_or_default());
        let estimate = self.estimate.estimate().unwrap_or_default();
        let as_read = || format!("{}, {}", path.display(), reading.layout.description());
        let mut dwells = RecordedDwells::new(recording, size, &protocol, filters, along, estimate)
            .with_context(as_read)?;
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

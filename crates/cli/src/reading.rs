//! Reading a recording as the flags say, with a warning for each doubt.

use std::fs::File;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use cfar_plane_core::measured::{Cleanup, Compression};
use cfar_plane_recordings::{
    Candidate, Choice, Doubt, Element, Error, Layout, Raw, Reading, ReadingRemedy, Recipe,
    RecordingFile, Role,
};

use crate::output::warn_of;

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the file")]
pub(crate) struct ReadingArgs {
    /// The variable with the samples, or with their I part [default: the largest].
    #[arg(long)]
    variable: Option<String>,
    /// The variable with their Q part.
    #[arg(long)]
    quadrature: Option<String>,
    /// Each axis, separated by commas: pulses, cells, channels, an index, iq=I:Q, cell-pairs or
    /// cells*PULSES [default: a guess, which the result shows].
    #[arg(long, value_delimiter = ',')]
    axes: Vec<Role>,
    /// Subtract each cell's mean.
    #[arg(long)]
    remove_mean: bool,
    /// Make I and Q uncorrelated and equally strong.
    #[arg(long)]
    balance_iq: bool,
    /// Compress range with a linear chirp of M samples that sweeps B times the sample rate, as in 100,0.5.
    #[arg(long, value_name = "M,B", value_parser = parse_chirp, allow_hyphen_values = true)]
    chirp: Option<Compression>,
    /// Compress range by an FFT of each pulse's samples, as an FMCW radar needs.
    #[arg(long, conflicts_with = "chirp")]
    range_fft: bool,
    /// Read raw interleaved I/Q of this type: int8, uint8, int16, float32, complex64, cf32_le, ...
    #[arg(long, value_parser = parse_type, requires = "shape")]
    raw: Option<(Element, bool)>,
    /// The raw file's shape in complex samples, last axis fastest, as in 60000x28. A first length
    /// of 0 reads all that the file holds.
    #[arg(long, value_delimiter = 'x', requires = "raw", value_parser = crate::list::whole::<u64>)]
    shape: Vec<u64>,
    /// The raw file has its most significant bytes first.
    #[arg(long, requires = "raw")]
    big_endian: bool,
    /// Bytes to pass over at the start of the raw file.
    #[arg(long, default_value_t = 0, requires = "raw", value_parser = crate::list::whole::<u64>)]
    skip: u64,
}

fn parse_type(name: &str) -> Result<(Element, bool), &'static str> {
    Element::of_samples(name).ok_or(
        "expected int8 to int64, uint8 to uint64, float16 to float64, complex64, complex128, \
         or a SigMF type such as cf32_le",
    )
}

fn parse_chirp(text: &str) -> Result<Compression> {
    let (samples, sweep) = text
        .split_once(',')
        .context("expected the samples and the sweep, as in 100,0.5")?;
    Ok(Compression::Chirp {
        samples: crate::list::whole(samples).map_err(anyhow::Error::msg)?,
        sweep: crate::list::real(sweep).map_err(anyhow::Error::msg)?,
    })
}

impl ReadingArgs {
    /// The samples, and how they were read. Doubts go to standard error.
    pub(crate) fn read(&self, path: &Path) -> Result<Reading> {
        let file = self.open(path)?;
        let variable = file.variable(self.variable.as_deref())?;
        if let Some(note) = variable
            .note
            .as_ref()
            .filter(|_| variable.needs_choice && self.axes.is_empty())
        {
            let example = axes_text(&variable.layout.axes);
            bail!("{note} Choose with --axes, as in --axes {example}");
        }
        let mut choice = Choice::default();
        choice.variable.clone_from(&self.variable);
        choice.quadrature.clone_from(&self.quadrature);
        choice.axes = Some(self.axes.clone()).filter(|axes| !axes.is_empty());
        choice.cleanup = self.cleanup();
        choice.compression = self.compression();
        let reading = file.read(&choice)?;
        warn_of(
            reading
                .doubts
                .iter()
                .map(|doubt| with_flags(doubt, &reading)),
        );
        Ok(reading)
    }

    pub(crate) fn cleanup(&self) -> Cleanup {
        Cleanup {
            remove_mean: self.remove_mean,
            balance_iq: self.balance_iq,
        }
    }

    fn compression(&self) -> Option<Compression> {
        self.chirp.or(self.range_fft.then_some(Compression::Fft))
    }

    pub(crate) fn recipe(&self, layout: Layout) -> Recipe {
        let mut recipe = Recipe::new(layout, self.raw());
        recipe.compression = self.compression();
        recipe
    }

    fn raw(&self) -> Option<Raw> {
        self.raw.map(|(element, big_endian)| Raw {
            element,
            big_endian: big_endian || self.big_endian,
            lengths: self.shape.clone(),
            skip: self.skip,
        })
    }

    fn open(&self, path: &Path) -> Result<RecordingFile> {
        let file = File::open(path)?;
        ensure!(
            file.metadata()?.is_file(),
            "a recording must be a file, not a folder or a pipe"
        );
        match RecordingFile::open(file, self.raw().as_ref()) {
            Err(error @ Error::UnknownFormat) => {
                let ending = path.extension().and_then(|it| it.to_str()).unwrap_or("");
                let kind = match ending {
                    "sigmf-data" => bail!(
                        "{error} SigMF gives the type as core:datatype in the .sigmf-meta file. \
                         For example: --raw cf32_le --shape 60000x28"
                    ),
                    _ if Element::of_samples(ending).is_some() => ending,
                    _ => "int16",
                };
                bail!("{error} For example: --raw {kind} --shape 60000x28")
            }
            file => Ok(file?),
        }
    }
}

/// Roles as `--axes` takes them.
pub(crate) fn axes_text(axes: &[Role]) -> String {
    let roles: Vec<_> = axes.iter().map(Role::to_string).collect();
    roles.join(",")
}

/// A doubt, followed by the flags that answer it.
fn with_flags(doubt: &Doubt, reading: &Reading) -> String {
    let used = axes_text(&reading.layout.axes);
    let flags = match &doubt.remedy {
        Some(ReadingRemedy::Order) => {
            let flag =
                |it: &Candidate| format!("--axes {} for {}", axes_text(&it.axes), it.label());
            let others: Vec<_> = reading.candidates.iter().skip(1).map(flag).collect();
            format!(
                "Use {}. If it is right as read, say so with --axes {used}",
                others.join(", or ")
            )
        }
        Some(ReadingRemedy::Axes) => format!("To change or confirm that, start from --axes {used}"),
        Some(ReadingRemedy::Variable { name }) => {
            format!("For the other reading use --variable {}", quoted(name))
        }
        Some(ReadingRemedy::RemoveMean) => "Use --remove-mean".into(),
        _ => return doubt.message.clone(),
    };
    format!("{} {flags}", doubt.message)
}

/// A name from a file, as one word that a POSIX shell leaves alone.
fn quoted(name: &str) -> String {
    match name
        .chars()
        .all(|c| c.is_alphanumeric() || "_-./".contains(c))
    {
        true => name.into(),
        false => format!("'{}'", name.replace('\'', "'\\''")),
    }
}

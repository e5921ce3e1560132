//! `cfar-plane export`.

use anyhow::{Result, ensure};
use cfar_plane_core::export::{Format, Lookup, LookupFormat, export};

use crate::input::{StudyArgs, parse_name};
use crate::list::whole;
use crate::output::{print, warn_of};

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
    /// A function (matlab, python, c), a coefficient table (csv, json), or a lookup table for hardware (lookup, which
    /// is JSON, lookup-csv, lookup-c, and lookup-vectors for its test vectors as CSV).
    #[arg(long, value_parser = parse_format)]
    format: AnyFormat,
    /// The entries of a lookup table, from 1 to 4096. By default the study's, or 256.
    #[arg(long, value_parser = whole::<usize>)]
    entries: Option<usize>,
    /// The word length of those entries, from 1 to 32. By default the study's, or 12.
    #[arg(long, value_parser = whole::<usize>)]
    bits: Option<usize>,
    /// The address of the app, for the link in the header.
    #[arg(long, default_value = "")]
    page_url: String,
}

#[derive(Clone, Copy)]
enum AnyFormat {
    Exact(Format),
    Lookup(LookupFormat),
}

fn parse_format(name: &str) -> Result<AnyFormat, &'static str> {
    (parse_name(name).map(AnyFormat::Exact))
        .or_else(|_| parse_name(name).map(AnyFormat::Lookup))
        .map_err(|_| "it must be matlab, python, c, csv, json, lookup, lookup-csv, lookup-c or lookup-vectors")
}

pub(crate) fn run(args: Args) -> Result<()> {
    ensure!(
        matches!(args.format, AnyFormat::Lookup(_)) || args.entries.or(args.bits).is_none(),
        "--entries and --bits are for a lookup table, such as --format lookup"
    );
    let mut study = args.input.study()?;
    let view = &mut study.view;
    view.lookup_entries = args.entries.unwrap_or(view.lookup_entries);
    view.lookup_bits = args.bits.unwrap_or(view.lookup_bits);
    study.validate()?;
    let detector = args.input.detector(&study)?;
    let file = match args.format {
        AnyFormat::Exact(format) => export(&study, &detector, format, &args.page_url)?,
        AnyFormat::Lookup(format) => {
            let lookup = Lookup::new(&study, &detector, &args.page_url)?;
            warn_of(&lookup.figures.warnings);
            lookup.file(format)
        }
    };
    print(&file.text)
}

//! `cfar-plane export`.

use anyhow::Result;
use cfar_plane_core::export::{Format, export};

use crate::input::{StudyArgs, parse_name};
use crate::output::print;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
    /// A coefficient table (csv, json) or a function (matlab, python, c).
    #[arg(long, value_parser = parse_name::<Format>)]
    format: Format,
    /// The address of the app, for the link in the header.
    #[arg(long, default_value = "")]
    page_url: String,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let study = args.input.study()?;
    let detector = args.input.detector(&study)?;
    print(&export(&study, &detector, args.format, &args.page_url)?.text)
}

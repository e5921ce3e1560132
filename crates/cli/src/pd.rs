//! `cfar-plane pd`.

use std::fmt::Write;

use anyhow::Result;
use cfar_plane_core::Target;

use crate::input::StudyArgs;
use crate::output::print;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
    /// SNRs in dB, separated by commas: -20 to 60, or -inf for no target.
    #[arg(
        long,
        required = true,
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    snr_db: Vec<f64>,
    /// Values of cos²θ, separated by commas: 1 is a perfect match.
    #[arg(
        long,
        default_value = "1",
        value_delimiter = ',',
        allow_hyphen_values = true
    )]
    cos2: Vec<f64>,
}

pub(crate) fn run(args: Args) -> Result<()> {
    let study = args.input.study()?;
    let (size, detector) = (study.size()?, args.input.detector(&study)?);
    let mut csv = String::from("snr_db,cos2,pd\n");
    for &snr_db in &args.snr_db {
        for &cos2 in &args.cos2 {
            writeln!(
                csv,
                "{snr_db},{cos2},{:?}",
                detector.pd(size, Target::from_db(snr_db, cos2)?)?
            )?;
        }
    }
    print(&csv)
}

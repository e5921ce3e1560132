//! `cfar-plane design`.

use anyhow::Result;
use serde_json::json;

use crate::input::{StudyArgs, sound_design};
use crate::output::print_json;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
}

pub(crate) fn run(Args { input }: Args) -> Result<()> {
    let study = input.study()?;
    if input.skips_design() {
        let pfa = input.detector(&study)?.pfa(study.size()?)?;
        return print_json(&json!({ "desired": { "pfa": pfa }, "detector": { "pfa": pfa } }));
    }
    print_json(&sound_design(&study)?.with_bound(&study)?.report)
}

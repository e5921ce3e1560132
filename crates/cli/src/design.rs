//! `cfar-plane design`.

use anyhow::{Context, Result};
use cfar_plane_core::{Verdict, design, least_k};
use serde_json::json;

use crate::input::{StudyArgs, judge};
use crate::output::print_json;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    input: StudyArgs,
    /// Finds the least K at which the study's limits are met, and designs at that K.
    #[arg(long, conflicts_with = "of")]
    least_k: bool,
    /// The SNR, in dB, by which the study's least_snr must be reached. It is an input SNR if that goal has offsets.
    #[arg(long, value_parser = crate::list::real, allow_hyphen_values = true)]
    by_db: Option<f64>,
}

pub(crate) fn run(args: Args) -> Result<()> {
    #[derive(serde::Serialize)]
    struct Output<R, V> {
        #[serde(flatten)]
        report: R,
        #[serde(flatten)]
        verdict: V,
        #[serde(skip_serializing_if = "Option::is_none")]
        least_k: Option<usize>,
    }
    let input = args.input;
    let mut study = input.study()?;
    if let Some(db) = args.by_db {
        let goal = study.least_snr.as_mut();
        goal.context("--by-db needs a study with the goal least_snr")?
            .by_db = Some(db);
    }
    let least_k = args.least_k.then(|| least_k(&study)).transpose()?;
    if let Some(k) = least_k {
        study = study.rescaled(study.n, k, study.pfa)?;
    }
    if input.skips_design() {
        let pfa = input.detector(&study)?.pfa(study.size()?)?;
        return print_json(&json!({ "desired": { "pfa": pfa }, "detector": { "pfa": pfa } }));
    }
    let design = design(&study)?.with_bound(&study)?;
    let verdict = match judge(&study, &design)? {
        Verdict::Designed {
            sensitivity,
            matched,
            mismatched,
            warnings,
            ..
        } => {
            let warnings: Vec<_> = warnings.into_iter().map(|one| one.message).collect();
            let view = json!({ "snr_db": study.view.snr_db, "cos2": study.view.cos2, "matched": matched, "mismatched": mismatched });
            json!({ "fluctuation": study.fluctuation, "sensitivity": sensitivity, "chosen_target": view, "warnings": warnings })
        }
        _ => json!({}),
    };
    print_json(&Output {
        report: design.report,
        least_k,
        verdict,
    })
}

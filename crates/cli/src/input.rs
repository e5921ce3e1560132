//! The arguments that every command shares.

use std::fs::File;
use std::io::Read;

use anyhow::{Context, Result, bail, ensure};
use cfar_plane_core::{
    Boundary, Design, MAX_STUDY_BYTES, Method, Size, Study, Verdict, Warning, design,
};
use serde::de::DeserializeOwned;

use crate::list::{real, whole};
use crate::output::warn_of;

#[derive(clap::Args)]
pub(crate) struct StudyArgs {
    /// A study file, a link to a study, or - for standard input.
    study: String,
    /// Overrides the study's method: shift, paper, paper-continuous, optimal or requirements.
    #[arg(long, value_parser = parse_name::<Method>)]
    method: Option<Method>,
    /// Another vector length. The drawing moves with the data, as in the page.
    #[arg(long, value_parser = whole::<usize>)]
    n: Option<usize>,
    /// Another number of training vectors. The drawing moves with the data, as in the page.
    #[arg(long, value_parser = whole::<usize>)]
    k: Option<usize>,
    /// Another false alarm probability. Unless N or K changes too, the drawing stays, as in the page.
    #[arg(long, value_parser = real, allow_hyphen_values = true)]
    pfa: Option<f64>,
    /// The curve to use.
    #[arg(long, value_enum, default_value_t = Curve::Detector, ignore_case = true)]
    of: Curve,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Curve {
    /// The designed detector.
    Detector,
    /// The drawn curve, with no design.
    Desired,
}

impl StudyArgs {
    /// The study, with `--method`, `--n`, `--k` and `--pfa` applied.
    pub fn study(&self) -> Result<Study> {
        let is_link = self.study.contains("#s=") || self.study.starts_with("s=");
        let mut study = if is_link {
            Study::from_link(&self.study)?
        } else {
            self.read().with_context(|| self.study.clone())?
        };
        study.method = self.method.unwrap_or(study.method);
        study.validate()?;
        // All at once, since a new N may be past the old K.
        let (n, k) = (self.n.unwrap_or(study.n), self.k.unwrap_or(study.k));
        let pfa = self.pfa.unwrap_or(study.pfa);
        if (n, k, pfa) != (study.n, study.k, study.pfa) {
            let size = Size::with_ranks(n, k, study.signal_rank, study.interference_rank)?;
            study = study.with_problem(size, pfa)?;
        }
        // With a design, the verdict says this.
        if self.skips_design() {
            warn_of(Warning::about_letters(&study).iter().map(|it| &it.message));
            warn_of(Warning::about_targets(&study).iter().map(|it| &it.message));
        }
        Ok(study)
    }

    fn read(&self) -> Result<Study> {
        let source: Box<dyn Read> = if self.study == "-" {
            Box::new(std::io::stdin())
        } else {
            Box::new(File::open(&self.study)?)
        };
        let mut bytes = Vec::new();
        source
            .take(MAX_STUDY_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        ensure!(
            bytes.len() <= MAX_STUDY_BYTES,
            "the study is larger than the limit of 1 MB"
        );
        Ok(Study::from_json(&cfar_plane_text::decode_exactly(&bytes)?)?)
    }

    /// Whether `--of desired` was given.
    pub fn skips_design(&self) -> bool {
        self.of == Curve::Desired
    }

    /// The curve that `--of` selects.
    pub fn detector(&self, study: &Study) -> Result<Boundary> {
        if self.skips_design() {
            return study
                .desired()?
                .context("--of desired needs a study with a boundary");
        }
        let design = design(study)?;
        judge(study, &design)?;
        Ok(design.detector)
    }
}

/// The verdict on a design, whose warnings it prints. A table of requirements that is not met is an error.
pub(crate) fn judge(study: &Study, design: &Design) -> Result<Verdict> {
    let verdict = Verdict::new(study, Ok(design));
    warn_of(verdict.warnings().iter().map(|warning| &warning.message));
    if let Some(conflict) = &design.report.conflict {
        bail!(conflict.message.clone());
    }
    Ok(verdict)
}

/// Parses a name as a study spells it, in any letter case.
pub(crate) fn parse_name<T: DeserializeOwned>(name: &str) -> cfar_plane_core::Result<T> {
    serde_json::from_value(name.to_lowercase().into())
        .map_err(|error| cfar_plane_core::Error::of_json("it", "", &error))
}

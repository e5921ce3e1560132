//! What `simulate --calibrate` and `detect --calibrate` share.

use anyhow::{Context, Result};
use cfar_plane_core::calibration::{Aim, Baseline, Calibration, Clutter, Contender};
use cfar_plane_core::calibration::{CalibratedThreshold, CalibrationSettings, Count};
use cfar_plane_core::calibration::{CovarianceEstimate, Sweep};
use cfar_plane_core::{Boundary, Study, design};
use serde_json::{Value, json};

use crate::input::{StudyArgs, parse_name};
use crate::output::{print, print_json};

const LABEL: &str = "The detector";

#[derive(clap::Args)]
#[command(next_help_heading = "Calibration")]
#[command(mut_group("EstimateArgs", |flags| flags.requires("calibrate").conflicts_with("baseline")))]
pub(crate) struct CalibrationArgs {
    /// Set the threshold for the study's Pfa on one part of the data, and check it on another.
    #[arg(long)]
    pub calibrate: bool,
    /// Calibrate tyler-anmf or nscm-anmf in place of the study's detector.
    #[arg(long, requires = "calibrate", conflicts_with = "of", value_parser = parse_name::<Baseline>)]
    baseline: Option<Baseline>,
    /// Use the threshold whose Pfa is under the study's with this confidence, such as 0.95
    /// [default: as the study says, which is the best estimate unless it says otherwise].
    #[arg(long, requires = "calibrate", value_parser = crate::list::real)]
    confidence: Option<f64>,
    /// Print the study with the calibrated threshold, in place of the counts.
    #[arg(long, requires = "calibrate", conflicts_with_all = ["baseline", "of", "snr_db"])]
    pub print_study: bool,
    #[command(flatten)]
    pub estimate: EstimateArgs,
    /// Find the SNR needed for a range of the loading or of training-vectors.
    #[arg(long, requires = "calibrate", conflicts_with_all = ["baseline", "snr_db", "print_study"], value_parser = parse_name::<Sweep>)]
    pub sweep: Option<Sweep>,
}

/// The flags that choose another estimate of the covariance.
#[derive(clap::Args)]
pub(crate) struct EstimateArgs {
    /// Add X times the mean of the diagonal of S to that diagonal. A loaded detector is not CFAR.
    #[arg(long, value_name = "X", allow_hyphen_values = true, value_parser = crate::list::real)]
    loading: Option<f64>,
    /// Average S with its mirror image. That assumes a persymmetric covariance and steering vector.
    #[arg(long)]
    persymmetric: bool,
    /// Estimate the covariance from this many vectors, which may be fewer than N [default: the study's K].
    #[arg(long, value_name = "K", value_parser = crate::list::whole::<usize>)]
    training_vectors: Option<usize>,
}

impl EstimateArgs {
    /// The estimate, if any of the flags is given.
    pub fn estimate(&self) -> Option<CovarianceEstimate> {
        let is_given =
            self.loading.is_some() || self.persymmetric || self.training_vectors.is_some();
        let loading = self.loading.unwrap_or(0.0);
        is_given.then(|| CovarianceEstimate::new(loading, self.persymmetric, self.training_vectors))
    }
}

impl CalibrationArgs {
    /// The study's settings, with the flags applied.
    pub fn settings(&self, study: &Study) -> CalibrationSettings {
        let mut settings = study.lab.calibration.clone();
        if let Some(confidence) = self.confidence {
            (settings.threshold, settings.confidence) = (Aim::Confident, confidence);
        }
        if let Some(baseline) = self.baseline {
            settings.baselines = vec![baseline];
        }
        if let Some(estimate) = self.estimate.estimate() {
            settings.estimates = vec![estimate];
        }
        settings.sweep = self.sweep.or(settings.sweep);
        settings
    }

    /// The one detector to calibrate, with its threshold as designed, or that detector at each point of the
    /// sweep. `curve` is the one that `input` selects, and `study` has the flags applied.
    pub fn contenders(
        &self,
        input: &StudyArgs,
        study: &Study,
        curve: &Boundary,
        on_recording: bool,
    ) -> Result<Vec<Contender>> {
        let is_calibrated = study.current_calibration().is_some() && !input.skips_design();
        let plain = match self.baseline {
            Some(baseline) => baseline.into(),
            None if is_calibrated => {
                Contender::curve(LABEL, design(&study.uncalibrated())?.detector)
            }
            None => Contender::curve(LABEL, curve.clone()),
        };
        let size = study.size()?;
        Ok(match (self.sweep, self.estimate.estimate()) {
            (Some(sweep), _) => {
                let points = sweep.lines(study, on_recording)?.concat().into_iter();
                points.map(|it| plain.clone().with_estimate(it)).collect()
            }
            (None, Some(estimate)) if !estimate.is_sample(size) => {
                vec![plain.with_estimate(estimate)]
            }
            (None, _) => vec![plain],
        })
    }
}

/// Prints the calibration of each point of a sweep.
pub(crate) fn print_sweep(
    found: &Calibration,
    settings: &CalibrationSettings,
    unit: &str,
) -> Result<()> {
    let points = (0..found.outcomes.len()).map(|index| describe(found, index, settings, unit));
    print_json(&json!({ "sweep": settings.sweep, "points": Vec::from_iter(points) }))
}

/// Prints `study` with the threshold of the first outcome.
pub(crate) fn print_study(
    study: &Study,
    found: &Calibration,
    settings: &CalibrationSettings,
    on: Clutter,
    fingerprint: Option<String>,
) -> Result<()> {
    let study = study.with_calibration(found, &found.outcomes[0], settings, on);
    let mut study = study.context("no curve has the calibrated threshold")?;
    if let Some(record) = &mut study.calibration {
        record.fingerprint = fingerprint;
    }
    print(&(study.to_json() + "\n"))
}

/// The output field `calibration`, for the outcome with this `index`. `unit` is `trials` or `snapshots`.
pub(crate) fn describe(
    found: &Calibration,
    index: usize,
    settings: &CalibrationSettings,
    unit: &str,
) -> Value {
    let outcome = &found.outcomes[index];
    let count = |count: Count| {
        let pfa = count.pfa;
        json!({
            unit: count.tested, "detections": count.detections,
            "estimate": pfa.value, "interval": [pfa.low, pfa.high],
        })
    };
    let threshold = |threshold: CalibratedThreshold| {
        json!({
            "threshold": threshold.value,
            "gaussian_pfa": threshold.gaussian_pfa,
            "held_out": count(threshold.held_out),
        })
    };
    let mut fields = threshold(outcome.threshold);
    fields["baseline"] = json!(outcome.baseline);
    fields["aim"] = json!(settings.threshold);
    fields["set_as"] = json!(outcome.set_as());
    if let Some(estimate) = outcome.estimate {
        fields["covariance_estimate"] = json!(estimate);
    }
    fields["set_on"] = json!(found.set_on);
    fields["before"] = json!(outcome.before.map(count));
    fields["best_estimate"] = threshold(outcome.best_estimate);
    fields["confident"] = json!(outcome.confident.map(threshold));
    fields["confidence"] = json!(settings.confidence);
    fields["unconverged"] = json!(outcome.unconverged);
    if !outcome.snr_needed.is_empty() {
        fields["snr_needed"] = json!(outcome.snr_needed);
    }
    fields
}

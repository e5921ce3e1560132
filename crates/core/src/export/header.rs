//! What every exported file says about its detector.

use serde::Serialize;

use super::estimate::Modified;
use crate::boundary::Shape;
use crate::calibration::{CalibrationRecord, Clutter};
use crate::detector::rounding_warning;
use crate::measured::{Cleanup, Protocol, Training};
use crate::prose::counted;
use crate::{Boundary, Result, Size, Study, ThresholdReport, design};

const GAUSSIAN: &str = "homogeneous Gaussian clutter";

#[derive(Clone, Copy, Serialize)]
pub(super) struct Ranks {
    pub signal_rank: usize,
    pub interference_rank: usize,
}

#[derive(Serialize)]
pub(super) struct Header {
    pub name: String,
    pub n: usize,
    pub k: usize,
    /// Unless p = 1 and q = 0.
    #[serde(flatten)]
    pub ranks: Option<Ranks>,
    /// The Pfa that a calibrated threshold was set for.
    #[serde(skip_serializing_if = "Option::is_none")]
    calibrated_for_pfa: Option<f64>,
    /// For a calibrated detector: where `pfa` holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pfa_holds_in: Option<&'static str>,
    pub pfa: f64,
    pub link: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub thresholds: Vec<ThresholdReport>,
    /// What a detector with a statistic adds to the comment.
    #[serde(skip)]
    tests: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<String>,
    /// What the threshold was set on, if that was data.
    #[serde(skip_serializing_if = "Option::is_none")]
    calibration: Option<String>,
    /// How data must be prepared for that threshold to hold.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    conditions: Vec<String>,
    #[serde(skip)]
    pub modified: Option<Modified>,
}

impl Header {
    pub fn new(study: &Study, detector: &Boundary, page_url: &str) -> Result<Self> {
        let size = study.size()?;
        let escape = |byte: u8| match byte {
            _ if byte.is_ascii_alphanumeric() || b"-._~:/?&=%".contains(&byte) => {
                char::from(byte).to_string()
            }
            _ => format!("%{byte:02X}"),
        };
        // Two question marks would start a trigraph in C.
        let address = page_url
            .bytes()
            .map(escape)
            .collect::<String>()
            .replace("??", "?%3F");
        let thresholds = detector.thresholds(size);
        let stage = |(index, test): (usize, &ThresholdReport)| {
            format!(
                "Stage {} is {}: {} > {:?} with S a sum or {} > {:?} with S a mean",
                index + 1,
                test.label,
                test.statistic,
                test.threshold,
                test.statistic_for_mean,
                test.threshold_for_mean
            )
        };
        let tests = match (detector.sole_shape(), &thresholds[..]) {
            (Some(Shape::Staged(_)), stages) => stages.iter().enumerate().map(stage).collect(),
            (Some(Shape::Level(_) | Shape::Named(_)), [test]) => vec![format!(
                "Statistic: {} with the threshold {:?}",
                inert(&test.label),
                test.threshold
            )],
            _ => Vec::new(),
        };
        // The drawn curve of a calibrated study can be exported too, and is not calibrated.
        let calibrated = study.current_calibration().and_then(|_| design(study).ok());
        let calibrated = calibrated.filter(|design| design.detector == *detector);
        let record = study.current_calibration().filter(|_| calibrated.is_some());
        Ok(Self {
            calibrated_for_pfa: record.map(|_| study.pfa),
            pfa_holds_in: record.map(|_| GAUSSIAN),
            conditions: record.map_or(Vec::new(), |record| conditions(record, size, size.k())),
            calibration: calibrated.and_then(|design| design.report.calibration),
            thresholds,
            tests,
            warning: rounding_warning(detector, size)?,
            name: study.name.clone(),
            n: size.n(),
            k: size.k(),
            ranks: size.has_subspaces().then_some(Ranks {
                signal_rank: size.signal_rank(),
                interference_rank: size.interference_rank(),
            }),
            pfa: detector.pfa(size)?,
            link: format!("{address}#{}", study.to_link()),
            modified: None,
        })
    }

    /// The header of code that forms another estimate of the covariance, with the threshold of `record`.
    pub fn modified(
        mut self,
        study: &Study,
        size: Size,
        record: &CalibrationRecord,
        modified: Modified,
    ) -> Self {
        self.k = modified.estimate.training_vectors.unwrap_or(self.k);
        if modified.factor.is_some() {
            self.tests.clear();
        }
        Self {
            calibrated_for_pfa: Some(study.pfa),
            calibration: Some(record.evidence(study.pfa).replace(", ", " - ")),
            conditions: [modified.remarks(), conditions(record, size, self.k)].concat(),
            modified: Some(modified),
            ..self
        }
    }

    /// Whether the curve has a threshold that was set on data.
    pub fn is_calibrated(&self) -> bool {
        self.calibrated_for_pfa.is_some()
    }

    /// The header of a lookup table of the curve, which has this `pfa` and none of the curve's statistics.
    pub fn quantized(self, pfa: f64) -> Self {
        Self {
            pfa,
            thresholds: Vec::new(),
            tests: Vec::new(),
            warning: None,
            ..self
        }
    }

    /// Comment lines that start with `marker`.
    ///
    /// The user's name is on the third line, past where Python looks for an encoding.
    pub fn comment(&self, marker: &str) -> String {
        let Self {
            n, k, pfa, link, ..
        } = self;
        let name = inert(&self.name);
        let lines = [
            "An adaptive radar detector designed with CFAR Plane".to_owned(),
            match self.calibrated_for_pfa {
                Some(target) if self.modified.is_some() => {
                    format!("N = {n}  K = {k}  Calibrated for Pfa = {target:.5e}")
                }
                Some(target) => format!(
                    "N = {n}  K = {k}  Calibrated for Pfa = {target:.5e}  (in {GAUSSIAN} its Pfa is {pfa:.5e})"
                ),
                None => format!("N = {n}  K = {k}  Pfa = {pfa:.5e}"),
            },
            format!(
                "Name: {}",
                if name.trim().is_empty() {
                    "none"
                } else {
                    name.trim()
                }
            ),
            format!("Link: {link}"),
        ];
        let warning = self
            .warning
            .iter()
            .map(|text| format!("Warning: {}", inert(text)));
        let calibration = self.calibration.iter().chain(&self.conditions);
        let calibration = calibration.map(|text| inert(text));
        let remarks = self.tests.iter().cloned().chain(calibration).chain(warning);
        let ranks = self.ranks.map(|it| {
            format!(
                "Signal rank p = {}  Interference rank q = {}",
                it.signal_rank, it.interference_rank
            )
        });
        (lines.into_iter().chain(ranks).chain(remarks))
            .map(|line| format!("{marker} {line}\n"))
            .collect()
    }
}

/// What was done to a recording before a threshold was set on it. Exported code does none of it.
/// The sentences have no commas, which a comment drops.
fn conditions(record: &CalibrationRecord, size: Size, k: usize) -> Vec<String> {
    let subspaces = record
        .on
        .describe_subspaces(size)
        .trim()
        .replace(", ", " - ");
    let subspaces = Some(subspaces).filter(|words| !words.is_empty());
    let Clutter::Recording {
        reading,
        cleanup,
        protocol,
        ..
    } = &record.on
    else {
        return Vec::from_iter(subspaces);
    };
    let first = "The threshold holds only for data that the caller prepares as that recording was.";
    let reading = (!reading.is_empty()).then(|| format!("Read as: {reading}"));
    [first.into()]
        .into_iter()
        .chain(reading)
        .chain([cleanup_in_words(*cleanup)])
        .chain(protocol_in_words(protocol, size.n(), k))
        .chain(subspaces)
        .collect()
}

fn cleanup_in_words(cleanup: Cleanup) -> String {
    let mean = "subtract from each cell and channel its mean over time";
    let balance = "make I and Q of each channel uncorrelated and equally strong (one correction for all cells)";
    match (cleanup.remove_mean, cleanup.balance_iq) {
        (true, true) => format!("Clean-up: {mean} and then {balance}."),
        (true, false) => format!("Clean-up: {mean}."),
        (false, true) => format!("Clean-up: {balance}."),
        (false, false) => "Clean-up: none.".into(),
    }
}

fn protocol_in_words(protocol: &Protocol, n: usize, k: usize) -> [String; 3] {
    let count = |count: usize, noun| counted(count as u64, noun);
    let (channels, first) = (protocol.channels.max(1), protocol.first_channel);
    let (pulses, doppler) = (n / channels, protocol.doppler);
    let (of, phase) = match channels {
        1 => (format!("channel {first}"), format!("{doppler} * pulse")),
        _ => (
            format!("{channels} channels from channel {first} on (channels run fastest)"),
            format!(
                "{doppler} * pulse + {} * channel",
                protocol.spatial_frequency
            ),
        ),
    };
    let cell = protocol.cell.map_or(
        "all cells that have room for their training data".into(),
        |cell| format!("cell {cell}"),
    );
    let (training, guard) = match protocol.training {
        Some(Training::Cells) => ("the same pulses of neighbouring cells", "guard cell"),
        Some(Training::Times) => (
            "neighbouring blocks of pulses of the same cell",
            "guard block",
        ),
        None => (
            "the same pulses of neighbouring cells (or neighbouring blocks of pulses if there is only one cell)",
            "guard cell",
        ),
    };
    let stride = match protocol.stride {
        1 => String::new(),
        stride => format!(" Starting next to the guard only one in {stride} is taken."),
    };
    [
        format!(
            "Protocol: a vector holds {} of {of}. Successive vectors share {}. The threshold was set on {cell}.",
            count(pulses, "pulse"),
            count(protocol.overlap.unwrap_or(usize::from(pulses > 1)), "pulse"),
        ),
        format!(
            "Training: {} vectors before the test vector and {} after it from {training} with {} on each side.{stride}",
            k / 2,
            k.div_ceil(2),
            count(protocol.guard, guard),
        ),
        format!("Steering: v = exp(j * 2 * pi * ({phase}))."),
    ]
}

/// `text` with only the characters that cannot end a line or a comment, continue one, or start a spreadsheet's cell.
pub(super) fn inert(text: &str) -> String {
    let is_kept = |c: char| c.is_alphanumeric() || "-–_.:()+=/'&%#^*".contains(c);
    let kept: String = text
        .chars()
        .map(|c| if is_kept(c) { c } else { ' ' })
        .collect();
    kept.replace("*/", "* /").replace("/*", "/ *")
}

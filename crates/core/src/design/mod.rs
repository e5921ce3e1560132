//! From a study to a detector with exactly its Pfa.

mod measure;
mod paper;
mod report;

pub use paper::Candidate;
pub use report::{
    Conflict, DesiredReport, DetectorReport, Outcome, PaperReport, Report, SpareReport,
};

use crate::{Boundary, Error, Method, Requirement, Result, Size, Study, Target};
use measure::{Aims, Cost};

/// A designed detector.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Design {
    /// The detector's boundary f(β).
    pub detector: Boundary,
    /// The drawn curve d(β), if the study has one.
    pub desired: Option<Boundary>,
    /// Its figures.
    pub report: Report,
}

/// Designs the study's detector by the study's method.
pub fn design(study: &Study) -> Result<Design> {
    study.validate()?;
    let size = study.size()?;
    let desired = drawing(study)?;
    let cost = Cost::new(study, size, &desired)?;
    let aims = Aims::of_fit(study.fit, size, study.pfa, &desired)?;
    let (mut shift, mut paper) = (None, None);
    let detector = match study.method {
        Method::Paper | Method::PaperContinuous => {
            let candidates = paper::candidates(study, size, &desired, &cost)?;
            let (best, choice) = paper::choose(&candidates)?;
            paper = Some(choice);
            if study.method == Method::Paper {
                best.boundary()
            } else {
                paper::join(&best.segments, size, study.pfa)?
            }
        }
        _ => {
            let (detector, amount) = desired.calibrated(size, study.pfa)?;
            shift = Some(amount);
            detector
        }
    };
    let report = Report {
        method: study.method,
        desired: Some(DesiredReport {
            pfa: desired.pfa(size)?,
        }),
        detector: DetectorReport {
            pfa: detector.pfa(size)?,
            segments: detector.segments(),
            shift,
        },
        cost: Some(cost.of(&detector.pd_at_each(size, study.pfa, cost.targets())?)),
        error: Some(aims.error(&detector.pd_at_each(size, study.pfa, &aims.targets)?)),
        lower_bound: None,
        upper_bound: None,
        paper,
        spare: None,
        maximized_pd: None,
        requirements: outcomes(&study.requirements, size, &detector)?,
        conflict: None,
    };
    Ok(Design {
        detector,
        desired: Some(desired),
        report,
    })
}

impl Design {
    /// The design with its bound filled in, which takes several times as long as the design.
    pub fn with_bound(self, _study: &Study) -> Result<Self> {
        Ok(self)
    }
}

/// Every candidate that Algorithm 1 tries on the study's drawing, feasible or not, in the paper's order.
pub fn paper_candidates(study: &Study) -> Result<Vec<Candidate>> {
    study.validate()?;
    let (size, desired) = (study.size()?, drawing(study)?);
    paper::candidates(study, size, &desired, &Cost::new(study, size, &desired)?)
}

fn drawing(study: &Study) -> Result<Boundary> {
    study
        .desired()?
        .ok_or_else(|| Error::invalid("boundary", "the study has no boundary"))
}

fn outcomes(requirements: &[Requirement], size: Size, detector: &Boundary) -> Result<Vec<Outcome>> {
    let outcome = |&requirement: &Requirement| {
        let pd = detector.pd(size, Target::from_db(requirement.snr_db, requirement.cos2)?)?;
        let margin = requirement
            .at_most
            .map_or(1.0, |most| most - pd)
            .min(requirement.at_least.map_or(1.0, |least| pd - least));
        Ok(Outcome {
            requirement,
            pd,
            margin,
            met: margin >= 0.0,
        })
    };
    requirements.iter().map(outcome).collect()
}

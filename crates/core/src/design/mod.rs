//! From a study to a detector with exactly its Pfa.

#[cfg(test)]
mod bound_tests;
mod editing;
mod example;
mod least_k;
mod measure;
mod optimal;
mod paper;
mod report;
mod requirements;
mod search;

pub(crate) use editing::stop_zone_of;
pub use editing::{editable_points, requirements_from, stop_zone_from};
pub use example::LimitDefaults;
pub use least_k::least_k;
pub use paper::Candidate;
pub use report::{
    BandOutcome, BandTarget, BestKnown, Conflict, DesiredReport, DetectorReport, Faithfulness,
    Outcome, PaperReport, PowerOutcome, Report, SpareReport, ZoneOutcome,
};

use crate::performance::{Grade, roughly_for_pfa};
use crate::{Boundary, Drawing, Error, Method, Result, Size, SpareBudget, Study, Target};
use measure::{Aims, Cost};
use optimal::CurveFit;

/// A drawing whose Pfa is within this share of the target has no budget to spare.
const AT_TARGET: f64 = 1e-6;

/// Whether a Pfa is under its cap by enough to show in three digits.
pub(crate) fn is_under_cap(pfa: f64, cap: f64) -> bool {
    pfa < 0.995 * cap
}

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
///
/// A table of requirements that cannot be met is no error: the design is then the nearest detector,
/// and [`Report::conflict`] says what is missed.
///
/// # Errors
/// If the study is not valid, if the method has no answer for its drawing, or if a probability cannot be
/// computed to the promised accuracy.
///
/// ```
/// use cfar_plane_core::{Preset, design};
///
/// let study = Preset::DoubleWell.study();
/// let report = design(&study)?.with_bound(&study)?.report;
/// assert!(report.error.unwrap() < 1.03 * report.lower_bound.unwrap());
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
pub fn design(study: &Study) -> Result<Design> {
    design_with(study, Finish::Final, true)
}

/// A stand-in for [`design`] while a drawing is being dragged: a detector with exactly the Pfa, and a report that is
/// true of it. For the method `optimal` it comes from a shorter search, and is a little further from the drawing, and
/// its cost and error rest on Pd to a plot's accuracy, or are left out unless it `is_measured`. For the others it is the
/// design itself.
///
/// # Errors
/// As [`design`].
pub fn draft(study: &Study, is_measured: bool) -> Result<Design> {
    match study.method {
        Method::Optimal => {
            design_with(study, Finish::Draft, is_measured).or_else(|_| design(study))
        }
        _ => design(study),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Finish {
    Draft,
    Final,
}

impl Finish {
    fn search_grade(self, pfa: f64) -> Grade {
        match self {
            Self::Draft => Grade::draft(pfa),
            Self::Final => Grade::search(pfa),
        }
    }

    /// `curve` moved to this Pfa, which a draft needs only roughly.
    fn shifted(self, curve: &Boundary, size: Size, pfa: f64) -> Result<Boundary> {
        let moved = |x: f64| curve.shifted(size.shift_at(x));
        match self {
            Self::Draft => roughly_for_pfa(size, pfa, Grade::draft(pfa), moved).map(moved),
            Self::Final => Ok(curve.shifted_to_pfa(size, pfa)?.0),
        }
    }

    fn report_grade(self, pfa: f64) -> Grade {
        match self {
            Self::Draft => Grade::PLOT,
            Self::Final => Grade::report(pfa),
        }
    }
}

fn design_with(study: &Study, finish: Finish, is_measured: bool) -> Result<Design> {
    study.validate()?;
    let (size, grade) = (study.size()?, finish.report_grade(study.pfa));
    let drawn = study
        .desired()?
        .map(|curve| Drawn::new(study, size, curve, grade))
        .transpose()?;
    let mut design = match study.method {
        Method::Requirements => requirements::design(study, size, true)?,
        Method::Shift => by_shift(study, size, drawn.as_ref().ok_or_else(no_drawing)?)?,
        Method::Optimal => by_optimum(study, size, drawn.as_ref().ok_or_else(no_drawing)?, finish)?,
        Method::Paper | Method::PaperContinuous => {
            by_paper(study, size, drawn.as_ref().ok_or_else(no_drawing)?)?
        }
    };
    if let Some(record) = study.current_calibration() {
        // What the method reported of its own detector does not hold at another threshold.
        let detector = design.detector.at_threshold(size, record.threshold);
        design = Design::new(
            study,
            size,
            detector.map_err(|error| error.within("calibration"))?,
        )?;
        design.report.calibration = Some(record.description(study.pfa, design.report.detector.pfa));
    }
    if let Some(Drawn {
        curve,
        pfa,
        cost,
        aims,
    }) = drawn
    {
        if is_measured {
            let pd = |aims: &Aims| aims.pd_of(&design.detector, size, grade);
            design.report.cost = Some(cost.of(&pd(&cost.aims)?));
            design.report.error = Some(aims.error(&pd(&aims)?));
            design.report.judge_faithfulness();
        }
        design.report.desired = Some(DesiredReport { pfa });
        design.desired = Some(curve);
    }
    Ok(design)
}

/// Every candidate that Algorithm 1 tries on the study's drawing, feasible or not, in the paper's order.
///
/// # Errors
/// If the study is not valid, or has no drawing that lines can be fitted to.
pub fn paper_candidates(study: &Study) -> Result<Vec<Candidate>> {
    study.validate()?;
    let (size, drawn) = (study.size()?, study.desired()?.ok_or_else(no_drawing)?);
    let cost = Cost::new(study, size, &drawn, Grade::report(study.pfa))?;
    paper::candidates(study, size, &drawn, &cost)
}

impl Design {
    pub(crate) fn new(study: &Study, size: Size, detector: Boundary) -> Result<Self> {
        let thresholds = detector.thresholds(size);
        let report = Report {
            method: study.method,
            desired: None,
            detector: DetectorReport {
                pfa: detector.pfa(size)?,
                segments: detector.segments(),
                shift: None,
                threshold: match &thresholds[..] {
                    [only] => Some(only.threshold),
                    _ => None,
                },
                thresholds,
            },
            cost: None,
            error: None,
            lower_bound: None,
            faithfulness: None,
            upper_bound: None,
            paper: None,
            spare: None,
            maximized_pd: None,
            requirements: study
                .requirements
                .iter()
                .map(|&one| requirements::point_outcome(one, study, &detector))
                .collect::<Result<_>>()?,
            zones: study
                .zones
                .iter()
                .map(|&one| requirements::zone_outcome(one, study, &detector))
                .collect::<Result<_>>()?,
            bands: (study.bands.iter().enumerate())
                .map(|(index, &one)| requirements::band_outcome(index, one, study, &detector))
                .collect::<Result<_>>()?,
            power_limits: study
                .power_limits
                .iter()
                .map(|&one| requirements::power_outcome(one, size, &detector))
                .collect::<Result<_>>()?,
            least_snr_db: None,
            least_input_snr_db: None,
            least_snr_band: None,
            least_snr_bound_db: None,
            best_known: None,
            conflict: None,
            calibration: None,
        };
        Ok(Self {
            detector,
            desired: None,
            report,
        })
    }

    /// Fills in [`Report::lower_bound`] for the method `optimal`, [`Report::best_known`] for a table that is
    /// met, and [`Conflict::least_k`] and [`Conflict::filters`] for one that is not. Each takes several times as long as the design.
    ///
    /// # Errors
    /// As [`design`].
    pub fn with_bound(mut self, study: &Study) -> Result<Self> {
        if self.report.calibration.is_some() {
            return Ok(self);
        }
        if let (Method::Optimal, Some(drawn)) = (self.report.method, &self.desired) {
            let (size, pfa) = (study.size()?, study.pfa);
            self.report.lower_bound = Some(match self.report.spare {
                // A notch could waste the spare false alarms at next to no error.
                Some(_) => 0.0,
                None => CurveFit {
                    size,
                    pfa,
                    drawn,
                    aims: &Aims::of_fit(study, size, Grade::report(pfa), drawn)?,
                    finish: Finish::Final,
                }
                .lower_bound(&self.detector)?,
            });
            self.report.judge_faithfulness();
        }
        if let Some(conflict) = &mut self.report.conflict {
            conflict.find_remedies(study);
        } else if self.report.method == Method::Requirements {
            self.report.best_known = Some(requirements::best_known(study, &self.report)?);
        }
        Ok(self)
    }
}

/// The drawn curve, and the yardsticks that it gives.
struct Drawn {
    curve: Boundary,
    pfa: f64,
    cost: Cost,
    aims: Aims,
}

impl Drawn {
    fn new(study: &Study, size: Size, curve: Boundary, grade: Grade) -> Result<Self> {
        Ok(Self {
            pfa: curve.pfa(size)?,
            cost: Cost::new(study, size, &curve, grade)?,
            aims: Aims::of_fit(study, size, grade, &curve)?,
            curve,
        })
    }
}

fn no_drawing() -> Error {
    Error::invalid("boundary", "the study has no boundary")
}

fn by_shift(study: &Study, size: Size, drawn: &Drawn) -> Result<Design> {
    let (detector, shift) = match study.boundary {
        Some(Drawing::Fixed(_)) => (drawn.curve.clone(), 0.0),
        _ => drawn.curve.shifted_to_pfa(size, study.pfa)?,
    };
    let mut design = Design::new(study, size, detector)?;
    design.report.detector.shift = Some(shift);
    Ok(design)
}

fn by_paper(study: &Study, size: Size, drawn: &Drawn) -> Result<Design> {
    let candidates = paper::candidates(study, size, &drawn.curve, &drawn.cost)?;
    let (best, choice) = paper::choose(&candidates)?;
    let detector = if study.method == Method::Paper {
        best.boundary()
    } else {
        paper::join(&best.segments, size, study.pfa)?
    };
    let mut design = Design::new(study, size, detector)?;
    design.report.paper = Some(choice);
    Ok(design)
}

fn by_optimum(study: &Study, size: Size, drawn: &Drawn, finish: Finish) -> Result<Design> {
    let (pfa, curve) = (study.pfa, &drawn.curve);
    if (drawn.pfa / pfa - 1.0).abs() <= AT_TARGET && curve.is_polyline(study.max_segments) {
        return Design::new(study, size, curve.shifted_to_pfa(size, pfa)?.0);
    }
    // An enormous drawing cannot be shifted accurately; Kelly's curve then stands in for the shifted one.
    let shifted = finish
        .shifted(curve, size, pfa)
        .unwrap_or_else(|_| Boundary::kelly(size, pfa));
    let fitting = CurveFit {
        size,
        pfa,
        drawn: curve,
        aims: &drawn.aims,
        finish,
    };
    let segments = study.max_segments;
    if drawn.pfa >= pfa * (1.0 - AT_TARGET) {
        let mut detector = fitting.solve(&shifted, segments)?;
        if finish == Finish::Final && drawn.pfa > pfa * (1.0 + AT_TARGET) {
            let continuous = Study {
                method: Method::PaperContinuous,
                breakpoints: Vec::new(),
                ..study.clone()
            };
            let joined = by_paper(&continuous, size, drawn).map(|design| design.detector);
            let rivals: Vec<Boundary> = [shifted].into_iter().chain(joined).collect();
            detector = fitting.no_worse_than(detector, &rivals, segments)?;
        }
        return Design::new(study, size, detector);
    }
    let spent = study.spare_budget == SpareBudget::Spend;
    let aims = &drawn.aims.spending(
        study.fit.matched_weight,
        size,
        finish.report_grade(pfa),
        &shifted,
    )?;
    let detector = if spent {
        CurveFit { aims, ..fitting }.spend(&shifted, segments)?
    } else {
        curve.clone()
    };
    let mut design = Design::new(study, size, detector)?;
    let snr_db = study.maximize.snr_db;
    let matched = Target::from_db(snr_db, 1.0)?;
    design.report.detector.shift = (!spent).then_some(0.0);
    design.report.spare = Some(SpareReport {
        spent,
        snr_db,
        drawn_pd: study.fluctuation.pd_at(curve, size, matched)?,
        designed_pd: study.fluctuation.pd_at(&design.detector, size, matched)?,
    });
    Ok(design)
}

//! A detector as a lookup table of whole numbers, for hardware.

mod files;
mod limits;
mod quantize;

use serde::Serialize;

pub use files::LookupFormat;
pub use limits::LookupLimit;

use self::limits::judged;
use self::quantize::{Quantizer, Staircase};
use super::header::Header;
use crate::curves::{Accuracy, Receiver};
use crate::design::is_under_cap;
use crate::numeric::linspace;
use crate::performance::STANDARD_PD;
use crate::prose::{listed, short};
use crate::{Boundary, Error, Result, Study, design};

/// The table aims this share under its Pfa, which is more than the quadrature's error.
const HEADROOM: f64 = 1e-6;
/// A design meets its limits with next to no margin, so rounding can break them. These tilts are then tried in turn.
const TILTS: [f64; 6] = [0.001, 0.003, 0.01, 0.02, 0.04, 0.08];
/// A table whose Pd is further than this from the design's gets a warning.
const FAITHFUL_PD: f64 = 0.05;
/// So does one that loses more than this.
const SMALL_LOSS_DB: f64 = 0.5;
/// What the two losses are for.
const MATCHED: &str = "a matched Pd of 0.9";
const GOAL: &str = "the study's goal";

/// The detector f(β) = step × table\[⌊βE⌋\], where β = 1 takes the last entry. It has the E = `lookup_entries`
/// entries of the study's view, each a whole number of `lookup_bits` bits.
///
/// ```
/// use cfar_plane_core::export::Lookup;
/// use cfar_plane_core::{Preset, design};
///
/// let study = Preset::DoubleWell.study();
/// let figures = Lookup::new(&study, &design(&study)?.detector, "")?.figures;
/// assert!(figures.pfa <= 1e-4 && figures.loss_db.unwrap() < 0.01);
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
pub struct Lookup {
    /// What it does.
    pub figures: LookupFigures,
    header: Header,
    bits: usize,
    staircase: Staircase,
}

/// What a lookup table does, beside the design that it stands for. Every Pd and SNR is for the study's fluctuation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LookupFigures {
    /// Its exact Pfa.
    pub pfa: f64,
    /// How many dB more than the design it needs for a matched Pd of 0.9, if both reach that by 60 dB.
    pub loss_db: Option<f64>,
    /// The same for the study's `least_snr`, if it has that goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal_loss_db: Option<f64>,
    /// The largest difference from the design's Pd, on a grid over the mesa plot.
    pub pd_difference: f64,
    /// How it fares on each of the study's limits.
    pub limits: Vec<LookupLimit>,
    /// What the user should be told before trusting it.
    pub warnings: Vec<String>,
}

impl Lookup {
    /// Quantizes `detector`, at a Pfa just under its own or the study's, whichever is lower. A calibrated detector
    /// keeps its own. `page_url` is as for [`export`](super::export).
    ///
    /// # Errors
    /// If the study is not valid, its detector has another estimate of the covariance or no false alarms, or a
    /// probability cannot be computed to the promised accuracy.
    pub fn new(study: &Study, detector: &Boundary, page_url: &str) -> Result<Self> {
        study.validate()?;
        let is_designed = || design(study).is_ok_and(|design| design.detector == *detector);
        if study.exported_estimate().is_some() && is_designed() {
            let message = "a lookup table needs an exact Pfa, which a loaded or persymmetric estimate of the \
                           covariance does not have: export this detector as code, or remove the calibration";
            return Err(Error::invalid("calibration.estimate", message));
        }
        let (size, header) = (study.size()?, Header::new(study, detector, page_url)?);
        let aim = match header.is_calibrated() {
            true => header.pfa,
            false => header.pfa.min(study.pfa),
        };
        if !(1e-30..0.99).contains(&aim) {
            let message = format!(
                "this curve has a Pfa of {}, which leaves a lookup table nothing to hold",
                short(aim)
            );
            return Err(Error::infeasible(message));
        }
        let (entries, bits) = (study.view.lookup_entries, study.view.lookup_bits);
        let quantizer = Quantizer::new(detector, size, aim * (1.0 - HEADROOM), entries, bits)?;
        let (staircase, limits) = keeping_limits(study, detector, &quantizer)?;
        let mut figures = LookupFigures::new(study, detector, &staircase.boundary(), limits)?;
        if figures.pfa > aim {
            return Err(Error::inaccurate(
                "the Pfa of this lookup table cannot be computed accurately enough to keep it under the target",
            ));
        }
        figures.warn(study, &header);
        Ok(Self {
            header: header.quantized(figures.pfa),
            figures,
            bits,
            staircase,
        })
    }
}

/// The least tilted of the staircases that lose the fewest of the design's limits.
fn keeping_limits(
    study: &Study,
    detector: &Boundary,
    quantizer: &Quantizer,
) -> Result<(Staircase, Vec<LookupLimit>)> {
    let of_design = judged(study, detector, &[])?;
    let tried = |tilt: f64| -> Result<_> {
        let staircase = quantizer.staircase(tilt)?;
        let limits = judged(study, &staircase.boundary(), &of_design)?;
        Ok((staircase, limits))
    };
    let lost = |limits: &[LookupLimit]| limits.iter().filter(|it| it.is_lost()).count();
    let mut best = tried(0.0)?;
    let rejects = (best.1.iter()).any(|it| it.is_lost() && it.wants_rejection());
    for tilt in TILTS {
        if lost(&best.1) == 0 {
            break;
        }
        let other = tried(if rejects { tilt } else { -tilt })?;
        // Once no limit asks for this direction, more of it cannot help.
        let goes_on = (other.1.iter()).any(|it| it.is_lost() && it.wants_rejection() == rejects);
        if lost(&other.1) < lost(&best.1) {
            best = other;
        }
        if !goes_on {
            break;
        }
    }
    Ok(best)
}

impl LookupFigures {
    fn new(
        study: &Study,
        design: &Boundary,
        table: &Boundary,
        limits: Vec<LookupLimit>,
    ) -> Result<Self> {
        let (size, law, [low, high]) = (study.size()?, study.fluctuation, study.view.snr_range);
        let receiver = |curve: &Boundary| Receiver::Adaptive(curve.clone(), size);
        let mut warnings = Vec::new();
        let mut loss = |what, needed: &dyn Fn(&Boundary) -> Result<Option<f64>>| -> Result<_> {
            let Some(designed) = needed(design)? else {
                return Ok(None);
            };
            let db = needed(table)?.map(|own| own - designed);
            let shortfall = match db {
                Some(db) if db <= SMALL_LOSS_DB => return Ok(Some(db)),
                Some(db) => format!("needs {db:.1} dB more than the design for {what}"),
                None => format!("never reaches {what} although the design does"),
            };
            warnings.push(format!("The table {shortfall}."));
            Ok(db)
        };
        let loss_db = loss(MATCHED, &|curve| {
            receiver(curve).snr_db_for(law, STANDARD_PD)
        })?;
        let goal_loss_db = match study.least_snr {
            Some(_) => loss(GOAL, &|curve| study.snr_for_goal(curve))?,
            None => None,
        };
        let [snr_db, cos2] =
            [(low, high), (0.0, 1.0)].map(|(a, b)| Vec::from_iter(linspace(a, b, 21)));
        let mesa = |curve| receiver(curve).pd_grid(&snr_db, &cos2, law, Accuracy::Plot);
        let pairs = mesa(table)?.pd.into_iter().zip(mesa(design)?.pd);
        Ok(Self {
            pfa: table.pfa(size)?,
            loss_db,
            goal_loss_db,
            pd_difference: pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max),
            limits,
            warnings,
        })
    }

    /// `design` is the header of the curve before it was quantized.
    fn warn(&mut self, study: &Study, design: &Header) {
        let (own, target) = (short(design.pfa), short(study.pfa));
        if design.is_calibrated() {
            self.warnings.push(format!(
                "The table has the calibrated curve's Pfa in Gaussian clutter ({own}). Its Pfa on the clutter of the calibration has not been measured."
            ));
        } else if is_under_cap(design.pfa, study.pfa) {
            self.warnings.push(format!(
                "The table keeps the curve's own Pfa of {own} and so stays under the target of {target}."
            ));
        } else if is_under_cap(study.pfa, design.pfa) {
            self.warnings.push(format!(
                "The curve's own Pfa is {own}. The table is raised to meet the target of {target} and its loss includes that."
            ));
        }
        let lost = self.limits.iter().filter(|it| it.is_lost());
        let lost = Vec::from_iter(lost.map(|it| it.name.to_lowercase()));
        if !lost.is_empty() {
            self.warnings.push(format!(
                "The table misses {} although the design does not. More entries or bits may help. So may designing for a tighter limit.",
                listed(&Vec::from_iter(lost.iter().map(String::as_str)))
            ));
        }
        if self.pd_difference > FAITHFUL_PD {
            self.warnings.push(format!(
                "The table's Pd differs from the design's by up to {:.2} on the mesa plot. More entries or bits may bring it nearer.",
                self.pd_difference
            ));
        }
    }
}

//! How strong a matched target must be for a detector to find it.

use serde::{Deserialize, Serialize};

use super::{Grade, Quadrature};
use crate::limits::{PFA, SNR_DB};
use crate::numeric::root::bracketed_root;
use crate::{Boundary, Result, Size, Target};

/// The Pd at which detectors are compared, as radar specifications usually put it.
pub(crate) const STANDARD_PD: f64 = 0.9;

/// How strong a matched target must be for a detector to find it nine times in ten.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Sensitivity {
    /// The detector's Pfa.
    pub pfa: f64,
    /// The SNR for Pd 0.9, if that is reached by 60 dB.
    pub snr_db: Option<f64>,
    /// The same for Kelly's detector at this N, K and Pfa, if the Pfa is inside the limits.
    pub kelly_snr_db: Option<f64>,
    /// `snr_db` less `kelly_snr_db`.
    pub loss_db: Option<f64>,
}

impl Sensitivity {
    /// Of a detector that needs `snr_db`, where `needed` gives what another curve needs.
    pub(crate) fn against_kelly(
        size: Size,
        pfa: f64,
        snr_db: Option<f64>,
        needed: impl FnOnce(Boundary) -> Result<Option<f64>>,
    ) -> Result<Self> {
        // A detector that was solved for a limit may lie a rounding error past it.
        let inside = pfa.clamp(*PFA.start(), *PFA.end());
        let kelly_snr_db = if (pfa / inside - 1.0).abs() < 1e-6 {
            needed(Boundary::kelly(size, inside))?
        } else {
            None
        };
        Ok(Self {
            pfa,
            snr_db,
            kelly_snr_db,
            loss_db: snr_db.zip(kelly_snr_db).map(|(own, kelly)| own - kelly),
        })
    }
}

/// One detector's matched Pd as a function of SNR, to about 1e-9.
///
/// A matched target leaves the law of β as it is, so one rule serves every SNR, and Pd only rises.
pub(crate) struct MatchedPd {
    rule: Quadrature,
    highest_db: f64,
}

impl MatchedPd {
    /// For SNRs up to `highest_db`, which may be past the limit, up to 90 dB.
    pub fn new(size: Size, boundary: &Boundary, highest_db: f64) -> Result<Self> {
        let rule = Quadrature::new(size, boundary, &[matched(highest_db)], Grade::report(1.0))?;
        Ok(Self { rule, highest_db })
    }

    pub fn at(&self, snr_db: f64) -> f64 {
        self.rule.probability(matched(snr_db).into())
    }

    /// The SNR at which Pd is `pd`, or the lowest SNR if Pd is higher there. `None` if it is never reached.
    pub fn snr_db_for(&self, pd: f64) -> Result<Option<f64>> {
        // Pd goes from near 0 to near 1 in about 10 dB, so such steps give the root search a short bracket.
        const STEP_DB: f64 = 10.0;
        let surplus = |snr_db: f64| (snr_db, self.at(snr_db) - pd);
        let mut below = surplus(*SNR_DB.start());
        if below.1 >= 0.0 {
            return Ok(Some(below.0));
        }
        while below.0 < self.highest_db {
            let above = surplus((below.0.max(0.0) + STEP_DB).min(self.highest_db));
            if above.1 >= 0.0 {
                return bracketed_root(below, above, 1e-8, |db| Ok(surplus(db).1)).map(Some);
            }
            below = above;
        }
        Ok(None)
    }
}

fn matched(snr_db: f64) -> Target {
    Target::from_energies(10f64.powf(snr_db / 10.0), 0.0)
}

//! Thresholds for an estimate of the covariance that has no exact Pfa, from the cells and filters of dwells.
//!
//! A dwell seldom has enough of them for the Pfa. Then the tail is extrapolated: ln(1 + t̃) is taken as exponential and
//! independent of β, as it is with the sample covariance, at the rate that the dwells show.

use super::{Bank, Picture};
use crate::boundary::Segment;
use crate::numeric::sort_by_value;
use crate::prose::{brief, grouped, short};
use crate::trials::{Contender, CovarianceEstimate};
use crate::{Boundary, Error, Features, Result, Size, Study, design};

/// A calibration takes as many dwells as give this many cells × filters, or cost this many complex products.
const MOST_POINTS: usize = 200_000;
const MOST_WORK: f64 = 1e9;

/// A threshold, or the rate of the tail, rests on at least this many points: more than a target or two fill.
const ALARMS: usize = 100;
const FEWEST_POINTS: usize = 3 * ALARMS;

/// The extrapolated tail has this many points, and ends this many factors of e beyond the Pfa.
const TAIL_POINTS: usize = 32_768;
const TAIL_MARGIN: f64 = 8.0;

/// The calibrated curves that are kept, which are more than a view shows.
const KEPT: usize = 32;

/// Gives any curve the threshold that it needs with a loaded or persymmetric estimate, or with another K.
pub struct Thresholds {
    size: Size,
    estimate: CovarianceEstimate,
    pfa: f64,
    /// The dwells, in words, and their tested cells × filters.
    source: String,
    tested: usize,
    /// Features without a target, each with its probability.
    points: Vec<(Features, f64)>,
    known: Vec<(Boundary, Boundary)>,
    /// The study's curve, with the threshold and the evidence of the study's own calibration for this estimate.
    kept: Option<(Boundary, f64, String)>,
}

impl Thresholds {
    /// How many dwells of this many cells to calibrate on.
    pub(super) fn dwells_for(size: Size, cells: usize, bank: Bank) -> usize {
        let n = size.n() as f64;
        let affordable = MOST_WORK / (cells as f64 * n * n * (n / 6.0 + 10.0));
        MOST_POINTS
            .div_ceil(cells * bank.filters)
            .min(affordable as usize)
            .max(1)
    }

    pub(super) fn new(
        size: Size,
        estimate: CovarianceEstimate,
        pfa: f64,
        mut features: Vec<Features>,
        source: String,
    ) -> Self {
        features.retain(|&it| it != Picture::UNTESTED);
        let tested = features.len();
        let mut found = Self {
            size,
            estimate,
            pfa,
            source,
            tested,
            points: Vec::new(),
            known: Vec::new(),
            kept: None,
        };
        if !found.extrapolates() {
            found
                .points
                .extend(features.iter().map(|&it| (it, 1.0 / tested as f64)));
        } else if tested >= FEWEST_POINTS {
            sort_by_value(&mut features, |it| -it.t);
            let rate = (tested as f64 / ALARMS as f64).ln() / features[ALARMS].t.ln_1p();
            sort_by_value(&mut features, |it| it.beta);
            let step = (TAIL_MARGIN - pfa.ln()) / TAIL_POINTS as f64;
            found.points.extend((0..TAIL_POINTS).map(|index| {
                // Steps of the golden ratio cover β evenly at every depth of the tail.
                let place = (index as f64 * 0.618_033_988_749_895).fract();
                let (beta, depth) = (
                    features[(place * tested as f64) as usize].beta,
                    (index as f64 + 0.5) * step,
                );
                (
                    Features {
                        beta,
                        t: (depth / rate).exp_m1(),
                    },
                    step * (-depth).exp(),
                )
            }));
        }
        found
    }

    fn extrapolates(&self) -> bool {
        self.tested as f64 * self.pfa < ALARMS as f64
    }

    /// If `study` was calibrated with this estimate, its own detector keeps that threshold from now on.
    ///
    /// # Errors
    /// If that detector cannot be designed.
    pub fn follow(&mut self, study: &Study) -> Result<()> {
        let plain = |it: CovarianceEstimate| (it.loading, it.persymmetric, it.k(self.size));
        self.kept = match study.exported_estimate() {
            Some((record, estimate)) if plain(estimate) == plain(self.estimate) => Some((
                design(study)?.detector,
                record.threshold,
                record.evidence(study.pfa),
            )),
            _ => None,
        };
        Ok(())
    }

    /// The curve that decides in the place of `curve`. A named or typed statistic gets a new threshold, and any other
    /// curve is multiplied by a factor, as in a calibration with this estimate.
    ///
    /// # Errors
    /// If the dwells are too small for a calibration, or no threshold gives the curve the Pfa.
    pub fn apply(&mut self, curve: &Boundary) -> Result<Boundary> {
        let Self { size, estimate, .. } = *self;
        let contender = Contender::curve("", curve.clone()).with_estimate(estimate);
        let at = |level: f64| match contender.is_scaled() {
            true => Ok(scaled(curve, level)),
            false => curve.at_threshold(size, level),
        };
        if let Some((_, level, _)) = self.kept.as_ref().filter(|kept| kept.0 == *curve) {
            return at(*level);
        }
        if let Some((_, calibrated)) = self.known.iter().find(|it| it.0 == *curve) {
            return Ok(calibrated.clone());
        }
        if self.points.is_empty() {
            let message = format!(
                "With {} the threshold has to be calibrated, which takes at least {FEWEST_POINTS} cells × filters, but there are {}. \
                 Use more filters, or a study that was calibrated with this estimate.",
                estimate.in_words(),
                self.tested
            );
            return Err(Error::invalid("", message));
        }
        let scored = self
            .points
            .iter()
            .map(|&(features, chance)| (contender.statistic(size, features), chance));
        let (mut scored, mut above) = (Vec::from_iter(scored), 0.0);
        sort_by_value(&mut scored, |it| -it.0);
        let crossing = scored.windows(2).find(|pair| {
            above += pair[0].1;
            above + pair[1].1 / 2.0 > self.pfa
        });
        let level = crossing.map(|pair| pair[0].0.midpoint(pair[1].0));
        let calibrated = at(level.filter(|it| it.is_finite()).ok_or_else(|| {
            Error::infeasible(format!(
                "With {}, too many cells fall where the curve is 0 or less, so no factor on it gives a Pfa of {}.",
                estimate.in_words(), short(self.pfa)
            ))
        })?)?;
        self.known.truncate(KEPT);
        self.known.insert(0, (curve.clone(), calibrated.clone()));
        Ok(calibrated)
    }

    /// Sentences on what the threshold of the `sole` curve was calibrated on, or else those of all curves.
    pub fn in_words(&self, sole: Option<&Boundary>) -> String {
        let start = "The exact Pfa does not hold for this estimate of the covariance.";
        let subject = match (&self.kept, sole) {
            (Some((curve, _, evidence)), Some(sole)) if curve == sole => {
                return format!(
                    "{start} The threshold is that of the study’s calibration. {evidence}"
                );
            }
            (_, Some(_)) => "The threshold".into(),
            (Some((.., evidence)), None) => {
                format!(
                    "The study’s detector has the threshold of its calibration. {evidence} Any other threshold"
                )
            }
            (None, None) => "Each threshold".to_owned(),
        };
        let doubt = match self.extrapolates() {
            false => "It is not checked on other data.".into(),
            true => format!(
                "They show a Pfa only down to {}. Below that their tail is extrapolated as for Gaussian clutter, so the Pfa is a guess.",
                brief(ALARMS as f64 / self.tested as f64, 2)
            ),
        };
        let (pfa, tested, source) = (short(self.pfa), grouped(self.tested as u64), &self.source);
        format!(
            "{start} {subject} is calibrated for {pfa} on the {tested} cells × filters of {source}. {doubt}"
        )
    }
}

/// The curve times `factor`. Where it is not straight, it follows the chords of [`Boundary::trace`].
fn scaled(curve: &Boundary, factor: f64) -> Boundary {
    let chord = |ends: &[[f64; 2]]| {
        let ([from, low], [to, high]) = (ends[0], ends[1]);
        let slope = factor * (high - low) / (to - from);
        // The lower end keeps its precision beside one that stands for infinity.
        let intercept = if low < high {
            factor * low - slope * from
        } else {
            factor * high - slope * to
        };
        (from < to).then_some(Segment {
            from,
            to,
            slope,
            intercept,
        })
    };
    Boundary::from_segments(&Vec::from_iter(curve.trace().windows(2).filter_map(chord)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measured::{Protocol, Recording};
    use crate::{Along, Family, Named};

    #[test]
    fn a_threshold_holds_its_pfa_on_other_dwells_whether_counted_or_extrapolated() -> Result<()> {
        let (recording, size, pfa) = (Recording::synthetic(), Size::new(8, 16)?, 1e-3);
        let (bank, estimate) = (
            Bank::new(8, Along::Doppler),
            CovarianceEstimate::new(0.1, false, Some(6)),
        );
        let mut features = Vec::new();
        for dwell in 0..2000 {
            let picture = Picture::new(
                &recording,
                size,
                &Protocol::default(),
                bank,
                estimate,
                8 * dwell,
                &mut |_| (),
            )?;
            // These cells and their training cells are Gaussian.
            features.extend_from_slice(&picture.features()[..34 * 8]);
        }
        let (setting, checking) = features.split_at(200_000);
        let named = |family| Named::from(family).solve(size, pfa).map(|it| it.boundary);
        let bent = Boundary::polyline(&[0.0, 0.5, 1.0], &[2.0, 1.0, 1.5]);
        for curve in [
            named(Family::Kelly)?,
            named(Family::Amf)?,
            named(Family::Ace)?,
            bent,
        ] {
            for (count, tolerance) in [(200_000, 1.3f64), (5000, 2.5)] {
                let mut thresholds = Thresholds::new(
                    size,
                    estimate,
                    pfa,
                    setting[..count].to_vec(),
                    String::new(),
                );
                assert_eq!(thresholds.in_words(None).contains("a guess"), count == 5000);
                let alarms = thresholds.apply(&curve)?.detections(checking);
                let ratio = alarms as f64 / checking.len() as f64 / pfa;
                assert!(ratio.ln().abs() < tolerance.ln(), "{count}: {ratio}");
            }
        }
        Ok(())
    }
}

//! Whether a run's estimates differ from the analytic values by more than chance.
//!
//! Counting the missed intervals cannot tell: estimates that share their trials miss together, and
//! one estimate ten standard errors out matters more than five near misses. So each estimate gets
//! its own two-sided p-value, and the run gets their combination by Simes's rule, the least of
//! `m p₍ᵢ₎ / i`. That rule answers both to one large miss and to many small ones, and keeps its
//! level for independent and for positively dependent tests.
//!
//! A detector that was calibrated on the scenario's clutter is not meant to have its analytic Pfa
//! there. Its count is tested against the count of the calibration's held-out trials.

use serde::Serialize;

use super::{Engine, Expected, Simulation, Tally};
use crate::calibration::CalibrationRecord;
use crate::numeric::sort_by_value;
use crate::prose::{counted, grouped, listed, short};
use crate::trials::interval::{NORMAL_QUANTILE, chance_of_at_least, logit};

/// A correct run is called doubtful once in a hundred times, which a second seed settles.
const DOUBTFUL: f64 = 1e-2;

/// A correct run is said to disagree once in ten thousand times.
const REAL: f64 = 1e-4;

/// The promised accuracy of an analytic Pfa (relative) and Pd (absolute). Only a difference past it
/// counts, which matters near 1e12 trials and where Pd rounds to 1.
const PFA_ACCURACY: f64 = 1e-6;
const PD_ACCURACY: f64 = 1e-7;

/// Importance weights are skewed, so the mean of fewer is too far from normal to be tested.
const FEWEST_WEIGHTS: u64 = 10_000;

/// With fewer false alarms expected than this, a Pfa's interval spans a factor of four or more.
const FEW_ALARMS: f64 = 10.0;

/// What accounts for the differences between a run and the analytic values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Difference {
    /// Chance gives differences as large in at least one run in a hundred.
    Chance,
    /// Between the other two.
    Doubtful,
    /// Chance gives them in fewer than one run in ten thousand.
    Real,
}

/// How all the estimates of a run compare with the analytic values.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Agreement {
    /// The conclusion.
    pub difference: Difference,
    /// The chance of differences this large if every analytic value is right.
    pub p_value: f64,
}

/// A run, judged.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Review {
    /// `None` while there are too few trials to judge.
    pub agreement: Option<Agreement>,
    /// Sentences on how the run compares with the analytic values.
    pub remarks: Vec<String>,
    /// Those of the remarks that are a doubt or a caveat.
    pub warnings: Vec<String>,
}

impl Review {
    fn warn(&mut self, sentence: String) {
        self.remarks.push(sentence.clone());
        self.warnings.push(sentence);
    }

    /// Compares a calibrated detector's false alarms with those on the calibration's held-out trials.
    /// If both have one Pfa, then given their sum they are split binomially, as the trials are.
    fn compare(&mut self, label: &str, record: &CalibrationRecord, tally: &Tally, detector: usize) {
        let earlier = (record.held_out_pfa * record.set_on as f64).round() as u64;
        let scored = tally.points.iter().filter(|counts| counts.scored > 0);
        let p_values = scored.map(|counts| {
            let (hits, trials) = (counts.detections[detector], counts.scored as f64);
            let share = trials / (trials + record.set_on as f64);
            binomial_p_value(hits, hits.saturating_add(earlier), share)
        });
        let mut rising: Vec<f64> = p_values.collect();
        if rising.is_empty() {
            return;
        }
        sort_by_value(&mut rising, |&p_value| p_value);
        let agreement = Agreement::of(&rising);
        if self
            .agreement
            .is_none_or(|it| agreement.p_value < it.p_value)
        {
            self.agreement = Some(agreement);
        }
        let basis = format!(
            "The threshold of {label} was calibrated on this kind of clutter, so its Pfa is compared \
             with the {} that it had on held-out trials, and not with its analytic Pfa.",
            short(record.held_out_pfa)
        );
        match agreement.difference {
            Difference::Chance => {
                (self.remarks).push(format!("{basis} They agree within the error of counting."))
            }
            _ => self.warn(format!(
                "{basis} They differ by more than chance does in 99 runs of 100. Run another seed, \
                 and calibrate again if the difference stays."
            )),
        }
    }
}

impl Agreement {
    /// Simes's combination of p-values, which are in rising order.
    fn of(rising: &[f64]) -> Self {
        let adjusted = (0..rising.len()).map(|rank| adjusted(rising, rank));
        let p_value = adjusted.fold(1.0, f64::min);
        let difference = match p_value {
            ..REAL => Difference::Real,
            REAL..DOUBTFUL => Difference::Doubtful,
            _ => Difference::Chance,
        };
        Self {
            difference,
            p_value,
        }
    }
}

fn adjusted(rising: &[f64], rank: usize) -> f64 {
    rising[rank] * rising.len() as f64 / (rank + 1) as f64
}

/// One estimate beside its analytic value.
struct Test {
    detector: usize,
    is_inside: bool,
    p_value: f64,
}

impl Simulation {
    /// Judges `tally` against [`Expected::reference`]. `labels` names its columns, and `pfa` is the nominal Pfa.
    pub fn review(&self, tally: &Tally, expected: &Expected, labels: &[&str], pfa: f64) -> Review {
        let (lab, points) = (&self.lab, self.points());
        let is_weighted = lab.engine == Engine::Importance;
        let mut review = Review::default();
        let has_target = points.iter().any(|it| it.target.snr().linear() > 0.0);
        let is_held_out =
            |detector: usize| matches!(expected.held_out.get(detector), Some(Some(_)));
        let mut tests = self.tests(tally, expected.reference());
        tests.retain(|test| !is_held_out(test.detector));
        let (values, broken) = match expected.exact {
            Some(_) => {
                review
                    .remarks
                    .push("The exact values allow for the power mismatch.".into());
                ("exact", Vec::new())
            }
            None => ("analytic", lab.scenario.broken_assumptions()),
        };
        if !tests.is_empty() {
            let inside = tests.iter().filter(|test| test.is_inside).count();
            let kind = if is_weighted {
                "normal"
            } else {
                "exact binomial"
            };
            review.remarks.push(format!(
                "The {values} value lies inside {inside} of {} {kind} 95% intervals.",
                tests.len()
            ));
            if is_weighted && tally.trials() < FEWEST_WEIGHTS {
                review.warn(format!(
                    "With fewer than {} trials the intervals of importance sampling are rough, \
                     and a miss proves nothing.",
                    grouped(FEWEST_WEIGHTS)
                ));
            } else {
                let calibrated = (0..labels.len()).filter(|&detector| is_held_out(detector));
                let calibrated: Vec<_> = calibrated.map(|detector| labels[detector]).collect();
                judge(&mut review, &tests, labels, values, &broken, &calibrated);
            }
        }
        for (detector, (record, label)) in self.calibrations.iter().zip(labels).enumerate() {
            let Some(record) = record else { continue };
            let on = format!("The threshold of {label} was calibrated on");
            match (is_held_out(detector), has_target) {
                (true, false) => review.compare(label, record, tally, detector),
                (true, true) => review.remarks.push(format!(
                    "{on} this kind of clutter. Its analytic Pd is for Gaussian clutter, so the \
                     simulated Pd is not expected to equal it."
                )),
                (false, _) if broken.is_empty() => review.remarks.push(format!(
                    "{on} {}. Its {values} values are those of that threshold in this scenario.",
                    record.source()
                )),
                (false, _) => review.warn(format!(
                    "{on} {}. It need not hold its Pfa in the different clutter of this scenario.",
                    record.source()
                )),
            }
        }
        if !is_weighted && !has_target && lab.trials as f64 * pfa < FEW_ALARMS {
            let remedy = if lab.scenario.broken_assumptions().is_empty() && points.len() == 1 {
                ", or use importance sampling"
            } else {
                ""
            };
            review.warn(format!(
                "Fewer than ten false alarms are expected at the nominal Pfa: run more trials{remedy}."
            ));
        }
        let singular = (0..points.len()).map(|point| tally.singular(point)).max();
        if let Some(singular) = singular.filter(|&count| count > 0) {
            review.warn(format!(
                "Left out, because S was singular to working precision: {}.",
                counted(singular, "trial")
            ));
        }
        review
    }

    fn tests(&self, tally: &Tally, analytic: &[Vec<f64>]) -> Vec<Test> {
        let mut tests = Vec::new();
        for (index, (point, row)) in self.points().iter().zip(analytic).enumerate() {
            let scored = tally.trials() - tally.singular(index);
            if scored == 0 {
                continue;
            }
            for (detector, (estimate, &value)) in tally.estimates(index).iter().zip(row).enumerate()
            {
                let slack = if point.target.snr().linear() > 0.0 {
                    PD_ACCURACY
                } else {
                    PFA_ACCURACY * value
                };
                let nearest = estimate.value.clamp(value - slack, value + slack);
                let p_value = match tally.detections(index).get(detector) {
                    Some(&hits) => binomial_p_value(hits, scored, nearest),
                    None => {
                        let margin =
                            (estimate.high - estimate.value).max(estimate.value - estimate.low);
                        normal_p_value(estimate.value - nearest, margin / NORMAL_QUANTILE)
                    }
                };
                tests.push(Test {
                    detector,
                    is_inside: estimate.contains(value),
                    p_value,
                });
            }
        }
        tests
    }
}

fn judge(
    review: &mut Review,
    tests: &[Test],
    labels: &[&str],
    values: &str,
    broken: &[String],
    calibrated: &[&str],
) {
    let mut rising: Vec<&Test> = tests.iter().collect();
    sort_by_value(&mut rising, |test| test.p_value);
    let p_values: Vec<f64> = rising.iter().map(|test| test.p_value).collect();
    let agreement = Agreement::of(&p_values);
    let (difference, p_value) = (agreement.difference, agreement.p_value);
    review.agreement = Some(agreement);

    // The estimates at fault are those up to the last that passes the level (Benjamini and Hochberg).
    let culprits = |level: f64| {
        let count = (0..tests.len()).rfind(|&rank| adjusted(&p_values, rank) < level);
        let at_fault = &rising[..count.map_or(0, |last| last + 1)];
        let names = labels.iter().enumerate();
        let names = names.filter(|(column, _)| at_fault.iter().any(|it| it.detector == *column));
        listed(&names.map(|(_, name)| *name).collect::<Vec<_>>())
    };
    let odds = || counted((1.0 / p_value).round() as u64, "run");
    match difference {
        Difference::Chance if tests.iter().all(|test| test.is_inside) => {}
        Difference::Chance if p_value > 0.5 => review
            .remarks
            .push("Chance explains that: it gives differences as large in most runs.".into()),
        Difference::Chance => review.remarks.push(format!(
            "Chance can explain that: it gives differences as large about once in {}.",
            odds()
        )),
        Difference::Doubtful => review.warn(format!(
            "The simulation may disagree with the {values} values for {}: chance gives differences \
             as large only about once in {}. Run another seed or more trials to tell.",
            culprits(DOUBTFUL),
            odds()
        )),
        Difference::Real => review.warn(format!(
            "The simulation disagrees with the {values} values for {}: chance gives differences \
             as large less than once in {}. {}",
            culprits(REAL),
            counted((1.0 / REAL).round() as u64, "run"),
            if broken.is_empty() {
                "They should hold in this scenario, so one of the two is wrong: trust neither here."
                    .into()
            } else {
                let advice = match calibrated {
                    [] => "Calibration sets thresholds that hold there.".into(),
                    names => format!("The calibration covers only {}.", listed(names)),
                };
                format!(
                    "They assume homogeneous Gaussian disturbance, and this scenario has {}. {advice}",
                    broken.join(" and ")
                )
            }
        )),
    }
    if difference != Difference::Real && !broken.is_empty() {
        review.warn(
            "The analytic values assume homogeneous Gaussian disturbance, so they need not hold here."
                .into(),
        );
    }
}

/// Twice the smaller tail, so that it is under 0.05 just when the exact interval misses.
fn binomial_p_value(hits: u64, trials: u64, chance: f64) -> f64 {
    let (misses, log_odds) = (trials.saturating_sub(hits), logit(chance));
    let above = chance_of_at_least(hits, misses, log_odds);
    let below = chance_of_at_least(misses, hits, -log_odds);
    (2.0 * above.min(below)).min(1.0)
}

fn normal_p_value(difference: f64, standard_error: f64) -> f64 {
    if difference == 0.0 {
        return 1.0;
    }
    libm::erfc(difference.abs() / standard_error * std::f64::consts::FRAC_1_SQRT_2)
}

//! Estimates of a probability, with 95% confidence intervals.

use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

/// The chance left outside an interval on each side.
const TAIL: f64 = 0.025;

/// The standard normal quantile at `1 − TAIL`.
pub(crate) const NORMAL_QUANTILE: f64 = 1.959_963_984_540_054;

/// An estimated probability and its two-sided 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The estimate. When it is 0 nothing was seen, and `high` is an upper limit.
    pub value: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end of the interval.
    pub high: f64,
}

impl Estimate {
    const UNKNOWN: Self = Self {
        value: 0.0,
        low: 0.0,
        high: 1.0,
    };

    /// The share of `hits` in `trials`, with the exact interval of Clopper and Pearson: its ends
    /// are the probabilities at which a count this high, or this low, has a chance of 2.5%.
    ///
    /// The ends are right to 1e-9 relative for up to 1e12 trials.
    ///
    /// ```
    /// use cfar_plane_core::simulation::Estimate;
    ///
    /// let none = Estimate::binomial(0, 1_000_000);
    /// assert_eq!(none.low, 0.0);
    /// assert!((none.high - 3.689e-6).abs() < 1e-9);
    /// ```
    pub fn binomial(hits: u64, trials: u64) -> Self {
        if trials == 0 {
            return Self::UNKNOWN;
        }
        let misses = trials.saturating_sub(hits) as f64;
        let hits = hits.min(trials) as f64;
        Self {
            value: hits / trials as f64,
            low: logistic(least_log_odds(hits, misses)),
            high: logistic(-least_log_odds(misses, hits)),
        }
    }

    /// Whether `probability` lies inside the interval.
    pub fn contains(self, probability: f64) -> bool {
        (self.low..=self.high).contains(&probability)
    }

    /// The mean of `count` weights, with the normal interval from their sample variance.
    pub(crate) fn mean([sum, sum_of_squares]: [f64; 2], count: u64) -> Self {
        if count < 2 || sum == 0.0 {
            return Self::UNKNOWN;
        }
        let count = count as f64;
        let value = sum / count;
        let variance = (sum_of_squares - sum * value).max(0.0) / (count - 1.0);
        let margin = NORMAL_QUANTILE * (variance / count).sqrt();
        Self {
            value: value.min(1.0),
            low: (value - margin).clamp(0.0, 1.0),
            high: (value + margin).min(1.0),
        }
    }
}

pub(crate) fn logistic(log_odds: f64) -> f64 {
    1.0 / (1.0 + (-log_odds).exp())
}

pub(crate) fn logit(probability: f64) -> f64 {
    let probability = probability.clamp(0.0, 1.0);
    probability.ln() - (-probability).ln_1p()
}

/// The binomial chance of `hits` or more in `hits + misses` trials that each have these log odds.
/// The smaller tail is the one that is summed, so a tiny chance keeps its digits.
pub(crate) fn chance_of_at_least(hits: u64, misses: u64, log_odds: f64) -> f64 {
    let trials = (hits + misses) as f64;
    if hits == 0 {
        return 1.0;
    }
    if log_odds.is_infinite() {
        return logistic(log_odds);
    }
    if misses == 0 {
        return (-trials * (-log_odds).exp().ln_1p()).exp();
    }
    if (hits as f64) < trials * logistic(log_odds) {
        return 1.0 - chance_of_at_least(misses + 1, hits - 1, -log_odds);
    }
    let (hits, misses) = (hits as f64, misses as f64);
    ln_binomial_term(hits, misses, log_odds).exp()
        * tail_over_first_term(hits, misses, log_odds.exp())
}

/// The log odds at which `hits` or more have the chance `TAIL`.
///
/// The logarithm of that chance is concave and increasing in the log odds, so Newton's method
/// converges from any start, and from below after its first step.
fn least_log_odds(hits: f64, misses: f64) -> f64 {
    if hits == 0.0 {
        return f64::NEG_INFINITY;
    }
    if misses == 0.0 {
        return -(-TAIL.ln() / hits).exp_m1().ln();
    }
    let spread = (1.0 / hits + 1.0 / misses).sqrt();
    let mut log_odds = (hits / misses).ln() - NORMAL_QUANTILE * spread;
    for _ in 0..50 {
        let tail = tail_over_first_term(hits, misses, log_odds.exp());
        let excess = ln_binomial_term(hits, misses, log_odds) + (tail / TAIL).ln();
        let step = excess * tail / (hits * logistic(-log_odds));
        log_odds -= step;
        if step.abs() < 1e-6 * spread {
            break;
        }
    }
    log_odds
}

/// `P(X ≥ hits) / P(X = hits)`. The terms fall, because the mean lies below `hits`.
fn tail_over_first_term(mut hits: f64, mut misses: f64, odds: f64) -> f64 {
    let (mut term, mut sum) = (1.0, 1.0);
    while term > 1e-14 {
        hits += 1.0;
        term *= odds * misses / hits;
        misses -= 1.0;
        sum += term;
    }
    sum
}

/// `ln P(X = hits)` in Loader's saddle-point form, in which no large logarithms cancel.
fn ln_binomial_term(hits: f64, misses: f64, log_odds: f64) -> f64 {
    let trials = hits + misses;
    let (p, q) = (logistic(log_odds), logistic(-log_odds));
    let surplus = hits * q - misses * p;
    let deviance =
        hits * (surplus / (trials * p)).ln_1p() + misses * (-surplus / (trials * q)).ln_1p();
    stirling_error(trials)
        - stirling_error(hits)
        - stirling_error(misses)
        - deviance
        - 0.5 * (TAU * hits * misses / trials).ln()
}

/// `ln n!` less Stirling's approximation of it.
fn stirling_error(n: f64) -> f64 {
    if n < 100.0 {
        libm::lgamma(n + 1.0) - (n * n.ln() - n + 0.5 * (TAU * n).ln())
    } else {
        (1.0 / 12.0 - 1.0 / (360.0 * n * n)) / n
    }
}

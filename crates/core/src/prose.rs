//! Counts, probabilities and lists as they read in a sentence.

use std::ops::Range;

/// `1,000,000`.
pub fn grouped(count: u64) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

/// `1 trial` or `2,000 trials`, for a `noun` whose plural takes an s.
pub fn counted(count: u64, noun: &str) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count))
}

/// `Kelly`, or `Kelly, AMF and ACE`.
pub(crate) fn listed(names: &[&str]) -> String {
    match names {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [rest @ .., last] => format!("{} and {last}", rest.join(", ")),
    }
}

/// `value` to at most this many significant `digits`, with an exponent if its size is outside `plain`.
/// Seventeen digits keep every value as it is.
pub fn decimal(value: f64, digits: usize, plain: Range<f64>) -> String {
    let rounded = rounded(value, digits);
    if rounded == 0.0 || plain.contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// The number that `value` reads as with this many significant digits.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    (format!("{value:.0$e}", digits.max(1) - 1).parse()).unwrap_or(value)
}

/// [`rounded`], but never down.
pub(crate) fn rounded_up(value: f64, digits: usize) -> f64 {
    let unit = 10f64.powf(value.abs().log10().floor() + 1.0 - digits as f64);
    rounded(value + 0.5 * unit, digits)
}

/// A number in a message, to so many digits.
pub(crate) fn brief(value: f64, digits: usize) -> String {
    decimal(value, digits, 1e-2..1e6)
}

/// A number to three significant digits, without trailing zeros.
pub(crate) fn short(value: f64) -> String {
    decimal(value, 3, 1e-3..f64::INFINITY)
}

/// `0.797`, or `1.00e-4` for a small one.
pub(crate) fn probability(p: f64) -> String {
    if p < 0.01 {
        format!("{p:.2e}")
    } else {
        format!("{p:.3}")
    }
}

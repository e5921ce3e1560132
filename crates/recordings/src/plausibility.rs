//! Whether samples look like I and Q.
//!
//! The two parts of a radar's samples spread about zero, equally and nearly without correlation.
//! Magnitudes, phases, positions and unsigned counts each break that in a way of their own, and so
//! do bytes that are read as the wrong type.

use std::f64::consts::PI;
use std::ops::Range;

use cfar_plane_core::measured::Recording;

use crate::likeness::survey;
use crate::{Doubt, Element, ReadingRemedy};

/// The samples looked at, and the fewest that say anything: that many fall on one side of zero by
/// a chance of 1 in 4 billion, if they are independent.
const SURVEYED: usize = 1 << 15;
const FEWEST: usize = 32;
/// A Rayleigh magnitude has a skewness of 0.63, and counts about an offset have none.
const MAGNITUDE_SKEW: f64 = 0.25;
/// A uniform phase has a kurtosis of 1.8, and Gaussian samples have 3.
const PHASE_KURTOSIS: f64 = 2.2;
/// Still scenes from a 60 GHz radar reach a ratio of 3.7 in power and a correlation of 0.72.
const POWER_RATIO: f64 = 16.0;
const CORRELATION: f64 = 0.95;
/// The mean is large when it holds this share of the power. Measured clutter has up to 0.05.
const MEAN_SHARE: f64 = 0.25;
/// Counts wrap if turning them by half their range leaves this many times less variance. A tone at
/// full scale comes to 2.2.
const WRAP_RATIO: f64 = 3.0;
/// Random bits have a third of the full scale's power, and floating-point numbers that are read as
/// integers a quarter. Gaussian samples reach this only if a twentieth of them are clipped.
const FULL_POWER: f64 = 0.24;
/// A tone, which may well be that strong, has a kurtosis of 1.5.
const TONE_KURTOSIS: Range<f64> = 1.35..1.65;
/// No receiver has 120 dB between its lowest and highest tenth of samples, or a unit that makes them this small.
const WIDEST_SPREAD: f64 = 1e6;
const SMALLEST: f64 = 1e-30;

/// The moments and the range of I or of Q.
struct Part {
    mean: f64,
    variance: f64,
    skew: f64,
    kurtosis: f64,
    low: f64,
    high: f64,
}

impl Part {
    fn of(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let moment = |order| values.iter().map(|it| (it - mean).powi(order)).sum::<f64>() / count;
        let variance = moment(2);
        Self {
            mean,
            variance,
            skew: moment(3) / variance.powf(1.5),
            kurtosis: moment(4) / variance.powi(2),
            low: values.iter().copied().fold(f64::INFINITY, f64::min),
            high: values.iter().copied().fold(f64::NEG_INFINITY, f64::max),
        }
    }

    fn is_magnitude(&self) -> bool {
        self.low >= 0.0 && self.skew > MAGNITUDE_SKEW
    }

    /// Whether it fills a turn evenly, in radians or degrees, from 0 or about 0.
    fn is_phase(&self) -> bool {
        let fills = |from: f64, turn: f64| {
            let margins = [self.low - from, from + turn - self.high];
            margins.iter().all(|it| (-1e-3..0.1).contains(&(it / turn)))
        };
        let fills_turn = |&turn: &f64| fills(0.0, turn) || fills(-0.5 * turn, turn);
        self.kurtosis < PHASE_KURTOSIS && [2.0 * PI, 360.0].iter().any(fills_turn)
    }
}

/// Whether whole numbers crowd at both ends of a range of 2ⁿ.
fn wraps(values: &[f64]) -> bool {
    let part = Part::of(values);
    let span = part.high - part.low + 1.0;
    let period = span.log2().ceil().exp2();
    let turn = |it: &f64| (it - part.low + period / 2.0) % period;
    let are_counts = values.iter().all(|it| it.fract() == 0.0) && period >= 256.0;
    are_counts
        && span > 0.9 * period
        && WRAP_RATIO * Part::of(&Vec::from_iter(values.iter().map(turn))).variance < part.variance
}

/// Why `values` do not look like numbers of the type that they were read as.
fn misfit(values: &[f64], element: Element) -> Option<&'static str> {
    if element.is_float() {
        let mut sizes = Vec::from_iter(values.iter().map(|it| it.abs()).filter(|&it| it > 0.0));
        sizes.sort_by(f64::total_cmp);
        let [low, high] = [1, 9].map(|tenths| sizes.get(sizes.len() * tenths / 10));
        return (*high? > WIDEST_SPREAD * low? || *low? < SMALLEST).then_some(
            "their sizes are far from any receiver’s, as when integers, another precision or the \
             other byte order are read as this type",
        );
    }
    let (part, full_scale) = (Part::of(values), 256f64.powi(element.size() as i32) / 2.0);
    let fills = part.variance > FULL_POWER * full_scale.powi(2);
    (fills && !TONE_KURTOSIS.contains(&part.kurtosis)).then_some(
        "they fill the whole range of their type, as floating-point numbers or the other byte \
         order do when they are read as these integers",
    )
}

/// What is odd about the samples of a recording that has had no clean-up.
pub(crate) enum Oddity {
    /// Why they do not look like I and Q.
    NotIq(&'static str),
    /// The share of the power that is in the mean.
    LargeMean(f64),
}

impl Oddity {
    /// `stated` is their number type, if only the user vouches for it.
    pub(crate) fn of(recording: &Recording, stated: Option<Element>) -> Option<Self> {
        let samples = survey(recording, SURVEYED);
        if samples.len() < FEWEST {
            return None;
        }
        let (i, q): (Vec<_>, Vec<_>) = samples.iter().map(|it| (it.re, it.im)).unzip();
        if wraps(&i) || wraps(&q) {
            return Some(Self::NotIq(
                "they wrap from one end of their range to the other, as unsigned counts do when \
                 they are read as signed ones, and the reverse",
            ));
        }
        if let Some(why) = stated.and_then(|element| misfit(&i, element).or(misfit(&q, element))) {
            return Some(Self::NotIq(why));
        }
        let (i, q) = (Part::of(&i), Part::of(&q));
        let products = samples.iter().map(|it| (it.re - i.mean) * (it.im - q.mean));
        let covariance = products.sum::<f64>() / samples.len() as f64;
        let correlation = covariance / (i.variance.sqrt() * q.variance.sqrt());
        let in_mean = i.mean.powi(2) + q.mean.powi(2);
        let share = in_mean / (in_mean + i.variance + q.variance);
        let why = match () {
            _ if i.low == i.high || q.low == q.high => {
                "one part never changes, as when real numbers are stored as complex"
            }
            _ if i.is_phase() != q.is_phase() => {
                "one part fills a turn evenly, as a phase does beside a magnitude"
            }
            _ if i.is_magnitude() || q.is_magnitude() => {
                "a part is never negative, and is skewed as an amplitude or a power is"
            }
            _ if i.variance.max(q.variance) > POWER_RATIO * i.variance.min(q.variance) => {
                "one part has over 16 times the power of the other, as with two different real quantities"
            }
            _ if correlation.abs() > CORRELATION => {
                "each part nearly follows from the other, as real positions along a track do"
            }
            _ if is_hermitian(recording) => "they form a Hermitian matrix, as a covariance does",
            _ => return (share > MEAN_SHARE).then_some(Self::LargeMean(share)),
        };
        Some(Self::NotIq(why))
    }

    pub(crate) fn doubt(&self) -> Doubt {
        match self {
            Self::NotIq(why) => Doubt::new(
                format!("The samples do not look like I and Q: {why}."),
                None,
            ),
            Self::LargeMean(share) => Doubt::new(
                format!(
                    "The mean holds {:.0}% of the samples’ power. Unsigned counts have such an \
                     offset, which should be removed. So do real quantities that are not I and Q, \
                     such as amplitudes or positions.",
                    (100.0 * share).floor()
                ),
                Some(ReadingRemedy::RemoveMean),
            ),
        }
    }
}

/// Whether the first row of a square matrix mirrors its first column.
fn is_hermitian(recording: &Recording) -> bool {
    let shape = recording.shape();
    let scale = recording.sample(0, 0, 0).norm();
    let mirrors =
        |at| (recording.sample(0, at, 0) - recording.sample(at, 0, 0).conj()).norm() < 1e-6 * scale;
    shape.pulses == shape.cells && shape.channels == 1 && (0..shape.cells).all(mirrors)
}

//! Range compression: from the samples of fast time to range cells.

use std::f64::consts::{PI, TAU};
use std::fmt;

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::{Extent, Recording, Samples};
use crate::prose::brief;
use crate::{Error, Result};

/// The most complex products that a compression may take, which is about a minute's work.
const MOST_WORK: f64 = 3e10;

/// How the samples of each pulse become range cells.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "by", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Compression {
    /// The matched filter y\[r\] = Σ x\[r + m\] h*\[m\] of the chirp h\[m\] = exp(jπB(m − (M − 1)/2)²/M), for
    /// every r at which all of it fits. That leaves M − 1 fewer cells.
    Chirp {
        /// Its length M.
        samples: usize,
        /// Its bandwidth B over the sample rate, from −1 to 1. A falling chirp's is negative.
        sweep: f64,
    },
    /// The discrete Fourier transform, with no window, for the beat signal of an FMCW radar. Cell 1 is its bin 0.
    Fft,
}

/// Its words, which [`Compression::from_text`] reads.
impl fmt::Display for Compression {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Chirp { samples, sweep } => write!(
                formatter,
                "a chirp of {samples} samples that sweeps {sweep}"
            ),
            Self::Fft => formatter.write_str("an FFT"),
        }
    }
}

/// By their words, so that even a NaN equals itself.
impl PartialEq for Compression {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Compression {}

impl Compression {
    /// Reads `an FFT`, or words such as `a chirp of 100 samples that sweeps 0.5`. `None` for any other text.
    pub fn from_text(text: &str) -> Option<Self> {
        if text == "an FFT" {
            return Some(Self::Fft);
        }
        let (samples, sweep) = text
            .strip_prefix("a chirp of ")?
            .split_once(" samples that sweeps ")?;
        let (samples, sweep) = (samples.parse().ok()?, sweep.parse().ok()?);
        Some(Self::Chirp { samples, sweep })
    }
}

impl Recording {
    /// The recording after its clean-up and then range compression, in double precision.
    /// A sample that is not finite spoils every cell that it has a part in.
    ///
    /// # Errors
    /// If the chirp is longer than a pulse's samples or sweeps more than their rate, or the time or the memory does not suffice.
    pub fn compressed(&self, compression: Compression) -> Result<Self> {
        let length = self.shape().cells;
        let (cells, weights) = match compression {
            Compression::Chirp { samples, sweep } => (
                length - check_chirp(samples, sweep, length)? + 1,
                matched(samples, sweep),
            ),
            Compression::Fft => {
                let turn = |index| Complex64::cis(-TAU * index as f64 / length as f64);
                (length, (0..length).map(turn).collect())
            }
        };
        let (terms, advice) = match compression {
            Compression::Chirp { samples, .. } => (samples, "Use a shorter recording."),
            Compression::Fft => (
                sum_of_factors(length),
                "Use a shorter recording, or a number of samples that has no large prime factor.",
            ),
        };
        let work = (self.shape().pulses * self.shape().channels * cells) as f64 * terms as f64;
        if work > MOST_WORK {
            let (work, most) = (brief(work, 2), brief(MOST_WORK, 2));
            let message = format!(
                "Range compression is limited to {most} complex products, but this one takes {work}. {advice}"
            );
            return Err(Error::invalid("", message));
        }
        let (shape, mut values) = (
            Extent {
                cells,
                ..self.shape()
            },
            Vec::new(),
        );
        let count = 2 * shape.index(shape.pulses, 0, 0);
        values.try_reserve_exact(count).map_err(|_| {
            Error::invalid(
                "",
                "There is not enough memory for the compressed recording. Use a shorter one.",
            )
        })?;
        values.resize(count, 0.0);
        let mut profile = vec![Complex64::ZERO; cells];
        for series in 0..shape.pulses * shape.channels {
            let (pulse, channel) = (series / shape.channels, series % shape.channels);
            let samples = Vec::from_iter((0..length).map(|cell| self.sample(pulse, cell, channel)));
            if let Compression::Fft = compression {
                transform(&samples, 1, &weights, &mut profile);
            } else {
                for (cell, echo) in profile.iter_mut().zip(samples.windows(weights.len())) {
                    *cell = echo.iter().zip(&weights).map(|(x, h)| x * h).sum();
                }
            }
            for (cell, value) in profile.iter().enumerate() {
                let at = 2 * shape.index(pulse, cell, channel);
                (values[at], values[at + 1]) = (value.re, value.im);
            }
        }
        Self::new(shape, Samples::Double(values))
    }
}

fn check_chirp(samples: usize, sweep: f64, length: usize) -> Result<usize> {
    let message = if !(1..=length).contains(&samples) {
        format!(
            "The chirp must have from 1 to {length} samples, as many as the recording has in range, but has {samples}."
        )
    } else if !(-1.0..=1.0).contains(&sweep) {
        format!(
            "The chirp’s sweep is its bandwidth over the sample rate, from −1 to 1, but is {sweep}."
        )
    } else {
        return Ok(samples);
    };
    Err(Error::invalid("chirp", message))
}

/// The conjugate of the chirp.
fn matched(samples: usize, sweep: f64) -> Vec<Complex64> {
    let length = samples as f64;
    let phase = |index: usize| PI * sweep * (index as f64 - (length - 1.0) / 2.0).powi(2) / length;
    (0..samples)
        .map(|index| Complex64::cis(-phase(index)))
        .collect()
}

fn least_factor(number: usize) -> Option<usize> {
    (2..=number).find(|&it| number.is_multiple_of(it))
}

/// The products that [`transform`] takes for each bin.
fn sum_of_factors(length: usize) -> usize {
    least_factor(length).map_or(0, |factor| factor + sum_of_factors(length / factor))
}

/// The transform of every `step`-th sample, split by the least prime factor of their number.
/// `turns` are the roots of unity of the whole transform.
fn transform(samples: &[Complex64], step: usize, turns: &[Complex64], bins: &mut [Complex64]) {
    let length = bins.len();
    let Some(factor) = least_factor(length) else {
        bins[0] = samples[0];
        return;
    };
    let part = length / factor;
    for (first, bins) in bins.chunks_exact_mut(part).enumerate() {
        transform(&samples[first * step..], step * factor, turns, bins);
    }
    let mut terms = Vec::with_capacity(factor);
    for first in 0..part {
        terms.clear();
        terms.extend(bins[first..].iter().step_by(part));
        for bin in (first..length).step_by(part) {
            let horner = |sum: Complex64, term: &Complex64| sum * turns[bin * step] + term;
            bins[bin] = terms.iter().rev().fold(Complex64::ZERO, horner);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two pulses of two channels, whose samples are `signal` times 1, 2, 3 and 4.
    fn recording(signal: &[Complex64]) -> Recording {
        let shape = Extent {
            pulses: 2,
            cells: signal.len(),
            channels: 2,
        };
        let pulse = |first: f64| {
            signal
                .iter()
                .flat_map(move |x| [x * first, x * (first + 1.0)])
        };
        let values = pulse(1.0).chain(pulse(3.0)).flat_map(|x| [x.re, x.im]);
        Recording::new(shape, Samples::Double(values.collect())).unwrap()
    }

    #[test]
    fn an_echo_of_the_chirp_peaks_at_its_first_sample() -> Result<()> {
        let mut signal = vec![Complex64::ZERO; 50];
        for (m, sample) in signal[7..27].iter_mut().enumerate() {
            *sample = Complex64::cis(-PI * 0.8 * (m as f64 - 9.5).powi(2) / 20.0);
        }
        let chirp =
            |samples, sweep| recording(&signal).compressed(Compression::Chirp { samples, sweep });
        let compressed = chirp(20, -0.8)?;
        assert_eq!(compressed.shape().cells, 31);
        assert!((compressed.sample(1, 7, 0) - 60.0).norm() < 1e-12);
        assert!((9..31).all(|cell| compressed.sample(0, cell, 0).norm() < 5.0));
        assert!(chirp(51, 0.5).is_err() && chirp(0, 0.5).is_err() && chirp(20, f64::NAN).is_err());
        Ok(())
    }

    #[test]
    fn the_fft_is_the_sum_of_its_definition_at_any_length() -> Result<()> {
        for length in [1, 2, 13, 64, 90] {
            let signal =
                Vec::from_iter((0..length).map(|at| Complex64::cis((at * at) as f64) + 0.3));
            let compressed = recording(&signal).compressed(Compression::Fft)?;
            for bin in 0..length {
                let turned = |at: usize| {
                    signal[at] * Complex64::cis(-TAU * (at * bin) as f64 / length as f64)
                };
                let expected: Complex64 = (0..length).map(turned).sum();
                assert!((compressed.sample(1, bin, 1) - 4.0 * expected).norm() < 1e-10);
            }
        }
        let prime = recording(&vec![Complex64::ONE; 100_003]).compressed(Compression::Fft);
        assert!(prime.unwrap_err().message.contains("limited to 3e10"));
        Ok(())
    }
}

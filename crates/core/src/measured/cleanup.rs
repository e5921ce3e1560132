//! Undoing a receiver's offset and its I/Q imbalance.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::Recording;
use crate::{Error, Result};

/// What is corrected before detection. By default, nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Cleanup {
    /// Subtracts from each cell its mean over time.
    pub remove_mean: bool,
    /// Makes I and Q uncorrelated and equally strong. One correction serves all cells of a
    /// channel and keeps their total power, so power differences between cells survive.
    pub balance_iq: bool,
}

/// Each list is empty while its correction is off.
#[derive(Clone, Debug, Default)]
pub(super) struct Correction {
    /// One for each cell and channel.
    means: Vec<Complex64>,
    /// One for each channel.
    balances: Vec<Balance>,
}

/// With I and Q standardized and s their correlation, I becomes (I − sQ) / √(1 − s²).
#[derive(Clone, Copy, Debug)]
struct Balance {
    i_from_i: f64,
    i_from_q: f64,
    q_from_q: f64,
}

impl Correction {
    /// Estimates from the finite samples of a recording that has no correction yet.
    pub fn estimate(recording: &Recording, cleanup: Cleanup) -> Result<Self> {
        if cleanup == Cleanup::default() {
            return Ok(Self::default());
        }
        let shape = recording.shape();
        let mut means = vec![Complex64::ZERO; shape.cells * shape.channels];
        let mut counts = vec![0u32; means.len()];
        for_each_finite(recording, |sample, series| {
            means[series] += sample;
            counts[series] += 1;
        });
        for (mean, count) in means.iter_mut().zip(counts) {
            *mean /= f64::from(count.max(1));
        }

        let mut moments = vec![
            [0.0; 3];
            if cleanup.balance_iq {
                shape.channels
            } else {
                0
            }
        ];
        if cleanup.balance_iq {
            for_each_finite(recording, |sample, series| {
                let Complex64 { re: i, im: q } = sample - means[series];
                let [ii, qq, iq] = &mut moments[series % shape.channels];
                (*ii, *qq, *iq) = (*ii + i * i, *qq + q * q, *iq + i * q);
            });
        }
        let balances = moments.into_iter().enumerate().map(Balance::new);
        Ok(Self {
            balances: balances.collect::<Result<_>>()?,
            means: if cleanup.remove_mean {
                means
            } else {
                Vec::new()
            },
        })
    }

    pub fn apply(&self, sample: Complex64, series: usize, channel: usize) -> Complex64 {
        let sample = self.means.get(series).map_or(sample, |mean| sample - mean);
        self.balances.get(channel).map_or(sample, |balance| {
            let i = balance.i_from_i * sample.re + balance.i_from_q * sample.im;
            Complex64::new(i, balance.q_from_q * sample.im)
        })
    }
}

impl Balance {
    /// From a channel's sums of I², Q² and IQ.
    fn new((channel, [ii, qq, iq]): (usize, [f64; 3])) -> Result<Self> {
        let correlation = iq / (ii.sqrt() * qq.sqrt());
        let independent = 1.0 - correlation * correlation;
        if independent.is_nan() || independent < 1e-12 {
            let message = format!(
                "I and Q of channel {} cannot be balanced: one is constant, or a copy of the other.",
                channel + 1
            );
            return Err(Error::invalid("balance_iq", message));
        }
        let power = 0.5 * (ii + qq);
        let q_from_q = (power / qq).sqrt();
        Ok(Self {
            i_from_i: (power / ii / independent).sqrt(),
            i_from_q: -correlation * q_from_q / independent.sqrt(),
            q_from_q,
        })
    }
}

/// Visits each finite sample with the index of its cell and channel.
fn for_each_finite(recording: &Recording, mut visit: impl FnMut(Complex64, usize)) {
    let shape = recording.shape();
    for pulse in 0..shape.pulses {
        for cell in 0..shape.cells {
            for channel in 0..shape.channels {
                let sample = recording.sample(pulse, cell, channel);
                if sample.is_finite() {
                    visit(sample, shape.index(0, cell, channel));
                }
            }
        }
    }
}

//! A filter's response: Pd against the offset from it of a target of one input SNR.

use super::doppler::pd_inside_limits;
use super::{Accuracy, Receiver};
use crate::numeric::linspace;
use crate::simulation::{Environment, Fluctuation, Scenario};
use crate::{Along, Result, Size, Snr, Target};

/// Samples across one bin. A selective detector's Pd falls from 1 to 0 in a tenth of one.
const SAMPLES_PER_BIN: f64 = 32.0;
const SAMPLES: (f64, f64) = (65.0, 1025.0);

/// What one target looks like to one filter, at each offset from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OffsetResponse {
    /// The offsets, rising, in bins.
    pub offset_bins: Vec<f64>,
    targets: Vec<Target>,
}

impl OffsetResponse {
    /// For the scenario's filter, over a `range` of offsets in bins.
    ///
    /// # Errors
    /// If the scenario is past a limit, or does not fit `size`.
    pub fn new(
        size: Size,
        scenario: &Scenario,
        along: Along,
        input_snr_db: f64,
        range: [f64; 2],
    ) -> Result<Self> {
        scenario.validate()?;
        let (bins, power) = (scenario.bins(size, along), 10f64.powf(input_snr_db / 10.0));
        let filter =
            Environment::as_designed(size, scenario)?.filter_along(scenario.doppler, along, bins);
        let count = (SAMPLES_PER_BIN * (range[1] - range[0]) + 1.0).clamp(SAMPLES.0, SAMPLES.1);
        let offset_bins: Vec<f64> = linspace(range[0], range[1], count as usize).collect();
        let target = |offset: &f64| {
            let (gain, cos2) = filter(*offset);
            Target::new(Snr::from_linear(power * gain), cos2)
        };
        Ok(Self {
            targets: offset_bins.iter().map(target).collect::<Result<_>>()?,
            offset_bins,
        })
    }

    /// The Pd at each offset, as [`DopplerResponse::pd`](super::DopplerResponse::pd) gives it.
    ///
    /// # Errors
    /// As [`Receiver::pd`].
    pub fn pd(
        &self,
        receiver: &Receiver,
        law: Fluctuation,
        accuracy: Accuracy,
    ) -> Result<Vec<Option<f64>>> {
        pd_inside_limits(&self.targets, receiver, law, accuracy)
    }
}

impl Environment {
    /// The gain and the cos²θ of a target at each offset from the filter at `doppler`, of which `bins` make one period.
    pub(crate) fn filter_along(
        &self,
        doppler: f64,
        along: Along,
        bins: f64,
    ) -> impl Fn(f64) -> (f64, f64) + use<> {
        let filter = self.filter_at(doppler);
        move |offset_bins| match along {
            Along::Doppler => filter(offset_bins / bins, 0.0),
            Along::Angle => filter(0.0, offset_bins / bins),
        }
    }
}

impl Scenario {
    /// The number of bins in one period: of pulses in Doppler, and of elements in angle.
    pub fn bins(&self, size: Size, along: Along) -> f64 {
        match along {
            Along::Doppler => size.n() as f64 / self.elements as f64,
            Along::Angle => self.elements as f64,
        }
    }
}

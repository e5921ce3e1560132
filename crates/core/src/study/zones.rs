//! Limits that hold over a range, and the goal of a least SNR.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Along;
use super::validate::check_pd_limits;
use crate::limits::{INPUT_SNR_DB, OFFSET_BINS, POWER_DB, SNR_DB, UNIT, check_number};
use crate::performance::STANDARD_PD;
use crate::{Error, Requirement, Result};

/// A limit on Pd everywhere in a rectangle of the mesa plot. It has `at_most`, `at_least` or both.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Zone {
    /// The lowest and the highest SNR, in dB.
    pub snr_db: [f64; 2],
    /// The lowest and the highest cos²θ.
    pub cos2: [f64; 2],
    /// The highest Pd allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_most: Option<f64>,
    /// The lowest Pd allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_least: Option<f64>,
}

/// A cap on Pfa while the cell under test has more or less disturbance than the training data.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PowerLimit {
    /// The least and the most by which the cell's disturbance is over the training data's, in dB.
    pub power_db: [f64; 2],
    /// The highest Pfa allowed.
    pub at_most: f64,
}

/// The goal of the lowest SNR from which Pd stays at or above a level, up to 60 dB.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LeastSnr {
    /// The level.
    pub pd: f64,
    /// The lowest and the highest cos²θ at which it must be reached. If absent, a matched target.
    #[serde(default = "matched")]
    pub cos2: [f64; 2],
    /// In place of `cos2`, the offsets at which it must be reached, as in a [`Band`](super::Band). The SNR is then an input SNR.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub offset_bins: Option<[f64; 2]>,
    /// Whether those offsets are in Doppler or in angle.
    #[serde(default, skip_serializing_if = "Along::is_doppler")]
    pub along: Along,
    /// If present, a design that needs more than this SNR, in dB, misses the table.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by_db: Option<f64>,
}

fn matched() -> [f64; 2] {
    [1.0; 2]
}

impl Zone {
    /// The zone that is one point.
    pub(crate) fn at(point: Requirement) -> Self {
        Self {
            snr_db: [point.snr_db; 2],
            cos2: [point.cos2; 2],
            at_most: point.at_most,
            at_least: point.at_least,
        }
    }

    /// At every SNR, from no match up to `cos2`.
    pub(crate) fn stop(cos2: f64, at_most: f64) -> Self {
        Self {
            snr_db: SNR_DB.into_inner().into(),
            cos2: [0.0, cos2],
            at_most: Some(at_most),
            at_least: None,
        }
    }

    pub(super) fn validate(&self) -> Result<()> {
        check_range("snr_db", self.snr_db, SNR_DB)?;
        check_range("cos2", self.cos2, UNIT)?;
        check_pd_limits("zone", self.at_least, self.at_most)
    }
}

impl PowerLimit {
    pub(super) fn validate(&self) -> Result<()> {
        check_range("power_db", self.power_db, POWER_DB)?;
        check_number("at_most", self.at_most, 1e-12..=1.0).map(drop)
    }
}

impl LeastSnr {
    /// The SNR at which detectors are usually compared.
    pub const STANDARD: Self = Self {
        pd: STANDARD_PD,
        cos2: [1.0; 2],
        offset_bins: None,
        along: Along::Doppler,
        by_db: None,
    };

    pub(super) fn validate(&self) -> Result<()> {
        check_number("pd", self.pd, 0.01..=0.999_999)?;
        check_range("cos2", self.cos2, UNIT)?;
        let mut snr_db = SNR_DB;
        if let Some(bins) = self.offset_bins {
            check_range("offset_bins", bins, OFFSET_BINS)?;
            if self.cos2 != matched() {
                let message = "the goal has both cos2 and offset_bins, but can have only one";
                return Err(Error::invalid("cos2", message));
            }
            snr_db = INPUT_SNR_DB;
        }
        (self.by_db).map_or(Ok(()), |db| check_number("by_db", db, snr_db).map(drop))
    }
}

/// Checks that both ends lie in `range`, the lower one first. They may be equal.
pub(super) fn check_range(
    field: &str,
    [low, high]: [f64; 2],
    range: RangeInclusive<f64>,
) -> Result<()> {
    check_number(field, low, range.clone())?;
    if check_number(field, high, range)? >= low {
        return Ok(());
    }
    Err(Error::invalid(
        field,
        format!("{field} must give its lower end first, but is {low} to {high}"),
    ))
}

//! Complex samples by pulse, range cell and channel.

use num_complex::Complex64;
use serde::Serialize;

use super::Cleanup;
use super::cleanup::Correction;
use crate::{Error, Result};

/// The shape of a recording.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Extent {
    /// Slow time.
    pub pulses: usize,
    /// Range.
    pub cells: usize,
    /// The elements of an array antenna; 1 without one.
    pub channels: usize,
}

impl Extent {
    /// The place of a sample among all: channels run fastest, pulses slowest. All count from 0.
    pub fn index(self, pulse: usize, cell: usize, channel: usize) -> usize {
        (pulse * self.cells + cell) * self.channels + channel
    }
}

/// I and Q of each sample in turn, in the precision that the source needs.
#[derive(Clone, Debug, PartialEq)]
pub enum Samples {
    /// For complex64 and for converter counts.
    Single(Vec<f32>),
    /// For everything else.
    Double(Vec<f64>),
}

/// The returns of a radar.
#[derive(Clone, Debug)]
pub struct Recording {
    shape: Extent,
    samples: Samples,
    correction: Correction,
}

impl Recording {
    /// `samples` are in the order of [`Extent::index`]. They may hold NaN.
    pub fn new(shape: Extent, samples: Samples) -> Result<Self> {
        let count = match &samples {
            Samples::Single(values) => values.len(),
            Samples::Double(values) => values.len(),
        };
        let extents = [shape.pulses, shape.cells, shape.channels];
        if count == 0 || extents.into_iter().try_fold(2, usize::checked_mul) != Some(count) {
            let message = "A recording needs I and Q for each pulse, cell and channel.";
            return Err(Error::invalid("", message));
        }
        Ok(Self {
            shape,
            samples,
            correction: Correction::default(),
        })
    }

    /// Its shape.
    pub fn shape(&self) -> Extent {
        self.shape
    }

    /// Replaces the clean-up that [`Self::sample`] applies. The stored samples stay as they are.
    pub fn clean(&mut self, cleanup: Cleanup) -> Result<()> {
        self.correction = Correction::default();
        self.correction = Correction::estimate(self, cleanup)?;
        Ok(())
    }

    /// One sample, after clean-up. Indices count from 0, and must lie inside the shape.
    pub fn sample(&self, pulse: usize, cell: usize, channel: usize) -> Complex64 {
        let at = 2 * self.shape.index(pulse, cell, channel);
        let stored = match &self.samples {
            Samples::Single(values) => Complex64::new(values[at].into(), values[at + 1].into()),
            Samples::Double(values) => Complex64::new(values[at], values[at + 1]),
        };
        let series = self.shape.index(0, cell, channel);
        self.correction.apply(stored, series, channel)
    }
}

//! The snapshots of one dwell: one for each range cell, all of the same pulses.

use std::ops::Range;

use num_complex::Complex64;

use super::{Protocol, Recording, Snapshots, Training};
use crate::subspace::Bases;
use crate::{Error, Result, Size};

/// Training cells on both sides of the cell under test.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// How many lie before it, and after it.
    pub counts: [usize; 2],
    /// The distance from it to the nearest.
    pub gap: usize,
    pub stride: usize,
}

impl<'a> Snapshots<'a> {
    /// The snapshots of all cells that start at any pulse, with `k` training vectors.
    pub(crate) fn of_every_pulse(
        recording: &'a Recording,
        size: Size,
        protocol: &Protocol,
        k: usize,
    ) -> Result<Self> {
        let pulses = size.n().checked_div(protocol.channels).unwrap_or(0);
        let everywhere = Protocol {
            cell: None,
            overlap: pulses.checked_sub(1),
            ..protocol.clone()
        };
        Self::with_training(recording, size, &everywhere, k)
    }

    /// The pulses at which the snapshots of [`Self::of_every_pulse`] start.
    pub(crate) fn first_pulses(&self) -> Range<usize> {
        self.plan.first_pulse..self.plan.first_pulse + self.plan.times
    }

    /// The snapshots of all cells that start at `first_pulse`, with `k` training vectors.
    pub(crate) fn of_dwell(
        recording: &'a Recording,
        size: Size,
        protocol: &Protocol,
        k: usize,
        first_pulse: usize,
    ) -> Result<Self> {
        let mut dwell = Self::of_every_pulse(recording, size, protocol, k)?;
        let plan = &mut dwell.plan;
        let (least, most) = (plan.first_pulse, plan.first_pulse + plan.times - 1);
        if !(least..=most).contains(&first_pulse) {
            let room = match plan.training {
                Training::Cells => "",
                Training::Times => ", with room for its training data",
            };
            let message = format!(
                "A dwell cannot start at pulse {}: it takes {} of the recording's {} pulses{room}. \
                 The first pulse must be from {} to {}.",
                first_pulse.saturating_add(1),
                plan.pulses,
                recording.shape().pulses,
                least + 1,
                most + 1
            );
            return Err(Error::invalid("first_pulse", message));
        }
        (plan.first_pulse, plan.times) = (first_pulse, 1);
        Ok(dwell)
    }

    /// The cells under test, from 0.
    pub(crate) fn cells(&self) -> Range<usize> {
        self.plan.cells.clone()
    }

    pub(crate) fn bases(&self) -> &Bases {
        &self.bases
    }

    /// The window, if every snapshot is made of the plain vectors of the dwell's cells.
    pub(crate) fn window(&self) -> Option<Window> {
        let k = self.plan.offsets.len();
        (self.plan.training == Training::Cells && self.bases.leaking.is_empty()).then_some(Window {
            counts: [k / 2, k.div_ceil(2)],
            gap: self.protocol.guard + 1,
            stride: self.protocol.stride,
        })
    }

    /// The dwell's vector in each range cell of the recording, end to end, with nothing projected out.
    pub(crate) fn vector_of_each_cell(&self) -> Vec<Complex64> {
        let (plan, cells) = (&self.plan, self.recording.shape().cells);
        let (n, channels) = (self.size.n(), plan.channels.len());
        let mut vectors = vec![Complex64::ZERO; cells * n];
        for index in 0..n {
            let pulse = plan.first_pulse + index / channels;
            let channel = plan.channels.start + index % channels;
            for (cell, vector) in vectors.chunks_exact_mut(n).enumerate() {
                vector[index] = self.recording.sample(pulse, cell, channel);
            }
        }
        vectors
    }

    /// [`Snapshots::gather`], which gives nothing but NaN if a sample is not finite.
    pub(crate) fn gather_or_spoil(&self, index: usize, vectors: &mut Vec<Complex64>) {
        if self.gather(index, vectors).is_err() {
            let length = (self.plan.offsets.len() + 1) * self.dimension();
            *vectors = vec![f64::NAN.into(); length];
        }
    }
}

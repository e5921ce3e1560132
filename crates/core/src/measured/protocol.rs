//! How a recording is cut into snapshots, and whether it is large enough for that.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Extent;
use crate::limits::{check_count, check_number};
use crate::subspace::Look;
use crate::{Error, Result, Size, Subspaces};

const MAX_GUARD: usize = 1 << 16;
pub(super) const MAX_STRIDE: usize = 256;

/// The choices that turn a recording into snapshots. The default is the paper's, on all cells.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Protocol {
    /// The cell under test, from 1. Without one, every cell that has room for its training cells.
    pub cell: Option<usize>,
    /// Cells, or blocks of time, left out on each side between the test and the training data.
    pub guard: usize,
    /// Training takes every `stride`-th cell or block of time, starting next to the guard.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub stride: usize,
    /// Pulses that a snapshot shares with the one before. By default 1, or 0 if it has one pulse.
    pub overlap: Option<usize>,
    /// The steering vector's Doppler frequency, in cycles a pulse.
    pub doppler: f64,
    /// By default cells, or times if the recording has one cell.
    pub training: Option<Training>,
    /// The channels in a vector: 1 for N pulses, N for an array snapshot, between for space–time.
    pub channels: usize,
    /// The first of those channels, from 1.
    pub first_channel: usize,
    /// The steering vector's spatial frequency, in cycles a channel.
    pub spatial_frequency: f64,
    /// Where the signal subspace and the known interference lie. Interference that is not projected out is added.
    #[serde(default)]
    pub subspaces: Subspaces,
}

fn one() -> usize {
    1
}

fn is_one(stride: &usize) -> bool {
    *stride == 1
}

/// Where the training vectors come from: ⌊K/2⌋ before the test vector and the rest after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Training {
    /// The same pulses of neighbouring cells, as in the paper.
    Cells,
    /// Neighbouring blocks of pulses of the same cell. They are independent of the test vector
    /// only if the clutter decorrelates within the guard.
    Times,
}

impl Default for Protocol {
    fn default() -> Self {
        Self {
            cell: None,
            guard: 0,
            stride: 1,
            overlap: None,
            doppler: 0.08,
            training: None,
            channels: 1,
            first_channel: 1,
            spatial_frequency: 0.0,
            subspaces: Subspaces::default(),
        }
    }
}

/// A protocol that fits a recording. Everything counts from 0.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub training: Training,
    /// The distance of each training vector from the test vector, in cells or in pulses.
    pub offsets: Vec<isize>,
    /// The pulses in a vector.
    pub pulses: usize,
    pub channels: Range<usize>,
    pub cells: Range<usize>,
    pub first_pulse: usize,
    pub step: usize,
    /// The snapshots of each cell.
    pub times: usize,
}

impl Protocol {
    pub(super) fn plan(&self, shape: Extent, size: Size) -> Result<Plan> {
        self.plan_with(shape, size, size.k())
    }

    /// The plan for `k` training vectors, whatever K is.
    pub(super) fn plan_with(&self, shape: Extent, size: Size, k: usize) -> Result<Plan> {
        check_number("doppler", self.doppler, -1.0..=1.0)?;
        check_number("spatial_frequency", self.spatial_frequency, -1.0..=1.0)?;
        check_count("guard", self.guard, 0..=MAX_GUARD)?;
        check_count("stride", self.stride, 1..=MAX_STRIDE)?;
        let channels = self.channel_range(shape, size)?;
        let pulses = size.n() / self.channels;
        let overlap = self.overlap.unwrap_or(usize::from(pulses > 1));
        let step = pulses - check_count("overlap", overlap, 0..=pulses - 1)?;
        let usual = if shape.cells == 1 {
            Training::Times
        } else {
            Training::Cells
        };
        let training = self.training.unwrap_or(usual);

        let reach = [k / 2, k.div_ceil(2)].map(|side| self.reach(side));
        let (unit, cell_reach, pulse_reach) = match training {
            Training::Cells => (1, reach, [0, 0]),
            Training::Times => (pulses, [0, 0], reach.map(|blocks| blocks * pulses)),
        };
        let needed = pulses + pulse_reach[0] + pulse_reach[1];
        if shape.pulses < needed {
            let message = format!(
                "Too few pulses: a snapshot and its training data take {needed}, \
                 and the recording has {}. Check its axes, or lower N.",
                shape.pulses
            );
            return Err(Error::invalid("", message));
        }
        let offsets = -(reach[0] as isize)..=reach[1] as isize;
        let offsets = offsets.filter(|offset| {
            let past_guard = offset.unsigned_abs().checked_sub(self.guard + 1);
            past_guard.is_some_and(|it| it.is_multiple_of(self.stride))
        });
        Ok(Plan {
            training,
            offsets: offsets.map(|offset| offset * unit as isize).collect(),
            pulses,
            channels,
            cells: self.cell_range(shape.cells, cell_reach, k)?,
            first_pulse: pulse_reach[0],
            step,
            times: (shape.pulses - needed) / step + 1,
        })
    }

    /// The distance to the furthest of `count` training vectors on one side, or across the guard if there are none.
    fn reach(&self, count: usize) -> usize {
        self.guard + (count * self.stride).saturating_sub(self.stride - 1)
    }

    fn channel_range(&self, shape: Extent, size: Size) -> Result<Range<usize>> {
        let (count, n) = (self.channels, size.n());
        if count == 0 || !n.is_multiple_of(count) || count > shape.channels {
            let message = format!(
                "A vector cannot have {count} channels: their number must divide N = {n}, \
                 and the recording has {}.",
                shape.channels
            );
            return Err(Error::invalid("channels", message));
        }
        let last_start = shape.channels - count + 1;
        let first = check_count("first_channel", self.first_channel, 1..=last_start)? - 1;
        Ok(first..first + count)
    }

    fn cell_range(
        &self,
        cells: usize,
        [before, after]: [usize; 2],
        k: usize,
    ) -> Result<Range<usize>> {
        let refuse = |message: String| Err(Error::invalid("cell", message));
        if cells <= before + after {
            let stride = match self.stride {
                1 => String::new(),
                stride => format!(" and a stride of {stride}"),
            };
            return refuse(format!(
                "Too few cells: K = {k} with {} guard cells a side{stride} takes {}, and the recording has \
                 {cells}. Check its axes first: pulses, cells and channels may be mixed up. If they \
                 are right, lower K, or train on neighbouring times.",
                self.guard,
                before + after + 1
            ));
        }
        let (first, last) = (before + 1, cells - after);
        match self.cell {
            None => Ok(before..last),
            Some(cell) if (first..=last).contains(&cell) => Ok(cell - 1..cell),
            Some(cell) if (1..=cells).contains(&cell) => refuse(format!(
                "Too few cells beside cell {cell}: training takes {before} before it and {after} \
                 after it. Choose a cell from {first} to {last}."
            )),
            Some(cell) => refuse(format!(
                "There is no cell {cell}: the recording has cells 1 to {cells}."
            )),
        }
    }
}

impl Plan {
    /// A filter at these frequencies.
    pub fn look(&self, doppler: f64, spatial_frequency: f64) -> Look {
        Look {
            pulses: self.pulses,
            elements: self.channels.len(),
            doppler,
            spatial_frequency,
        }
    }
}

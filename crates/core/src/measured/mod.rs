//! Detectors on recorded data.
//!
//! A [`Protocol`] cuts a [`Recording`] into [`Snapshots`], each a cell under test with its training
//! vectors. Snapshots are formed one at a time and not kept, so memory does not grow with them.
//!
//! ```
//! use cfar_plane_core::measured::{Protocol, Recording, Snapshots};
//! use cfar_plane_core::{Family, Named, Size};
//!
//! let size = Size::new(4, 8)?;
//! let kelly = Named::from(Family::Kelly).solve(size, 1e-2)?.boundary;
//! let recording = Recording::synthetic();
//! let mut protocol = Protocol::default();
//! protocol.cell = Some(10);
//! let snapshots = Snapshots::new(&recording, size, &protocol)?;
//! let measured = snapshots.false_alarms(&[kelly], 1e-2, &mut |_| ())?.counts[0].pfa;
//! assert!(measured.low < 1e-2 && 1e-2 < measured.high);
//! # Ok::<(), cfar_plane_core::Error>(())
//! ```

mod calibration;
mod cleanup;
mod compression;
mod correlation;
mod dwell;
mod evaluation;
mod fitting;
mod injection;
mod overview;
mod protocol;
mod recording;
mod snapshots;
mod synthetic;
#[cfg(test)]
mod tests;

pub use cleanup::Cleanup;
pub use compression::Compression;
pub use correlation::{CellCorrelation, Spacing};
pub(crate) use dwell::Window;
pub use evaluation::{FalseAlarms, Skipped};
pub use fitting::Fitting;
pub use injection::Injection;
pub use overview::PowerMap;
pub use protocol::{Protocol, Training};
pub use recording::{Extent, Recording, Samples};
pub use snapshots::Snapshots;
pub(crate) use synthetic::normal;

#[allow(deprecated)]
pub use crate::deprecated::measured::*;

/// Up to `most` of the indices below `count`, evenly spread.
pub(crate) fn spread(count: usize, most: usize) -> impl Iterator<Item = usize> {
    let (count, taken) = (count as u64, count.min(most) as u64);
    (0..taken).map(move |index| ((2 * index + 1) * count / (2 * taken)) as usize)
}

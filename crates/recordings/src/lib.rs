//! Readers of radar recordings: bytes in, complex samples by pulse, cell and channel out.
//!
//! Opening a file reads only its headers. Loading then streams one variable straight into its
//! final place, so the memory taken is that of the samples kept, whatever the format.
//! [`RecordingFile::read`] also weighs the samples, and says what is in doubt.
//!
//! ```
//! use cfar_plane_recordings::{Choice, RecordingFile};
//!
//! let file = RecordingFile::open(b"1+2i,3+4i\n5+6i,7+8i\n9,0\n".to_vec(), None)?;
//! let reading = file.read(&Choice::default())?;
//! let shape = reading.recording.shape();
//! assert_eq!((shape.pulses, shape.cells), (3, 2));
//! // Six samples cannot show which axis is slow time.
//! assert!(reading.doubts[0].message.contains("does not say which axis"));
//! # Ok::<(), cfar_plane_recordings::Error>(())
//! ```

mod assembly;
mod doubt;
mod element;
mod encoding;
mod error;
mod file;
mod formats;
mod guess;
mod layout;
mod likeness;
mod names;
mod plausibility;
mod provenance;
mod rates;
mod reading;
mod source;
mod weighing;

pub use doubt::{Doubt, ReadingRemedy};
pub use element::Element;
pub use error::Error;
pub use file::{RecordingFile, Variable};
pub use formats::Raw;
pub use layout::{Layout, Role};
pub use provenance::{Recipe, fingerprint};
pub use reading::{Candidate, Choice, Reading};
pub use source::Source;

/// The most bytes that a file, a variable after inflating, or its decoded samples may take.
const MAX_BYTES: u64 = 512 << 20;

type Result<T> = std::result::Result<T, Error>;

//! Readers of radar recordings: bytes in, complex samples by pulse, cell and channel out.
//!
//! Opening a file reads only its headers. Loading then streams one variable straight into its
//! final place, so the memory taken is that of the samples kept, whatever the format.
//!
//! ```
//! use cfar_plane_recordings::RecordingFile;
//!
//! let file = RecordingFile::open(b"1+2i,3+4i\n5+6i,7+8i\n9,0\n".to_vec(), None)?;
//! let recording = file.load(&file.variable(None)?.layout)?;
//! assert_eq!((recording.shape().pulses, recording.shape().cells), (3, 2));
//! # Ok::<(), cfar_plane_recordings::Error>(())
//! ```

mod assembly;
mod element;
mod error;
mod file;
mod formats;
mod guess;
mod layout;
mod source;

pub use element::Element;
pub use error::Error;
pub use file::{RecordingFile, Variable};
pub use formats::Raw;
pub use layout::{Layout, Role};
pub use source::Source;

/// The most bytes that a file, a variable after inflating, or its decoded samples may take.
const MAX_BYTES: u64 = 512 << 20;

type Result<T> = std::result::Result<T, Error>;

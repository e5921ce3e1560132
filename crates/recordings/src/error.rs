//! Why a recording could not be read.

use std::io;

use crate::MAX_BYTES;

/// A fault in a file or in the way it was asked for. The message names the cause and the place.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file has no known signature. It may be raw I/Q.
    #[error(
        "The file is not NumPy, MAT, HDF5, NetCDF, WAV or CSV. If it is text, it cannot be \
         decoded: save it with the encoding UTF-8. If it holds raw interleaved I/Q samples, state \
         their type and shape."
    )]
    UnknownFormat,
    /// The file ends inside the named part.
    #[error("The file is truncated: it ends inside {0}. Copy or save it again.")]
    Truncated(String),
    /// The named part is past the size limit.
    #[error(
        "{0} takes more than the limit of {limit} MB for a recording. Save fewer pulses or cells.",
        limit = MAX_BYTES >> 20
    )]
    TooLarge(String),
    /// The named part breaks the rules of its format.
    #[error("The file is damaged in {place}: {cause}.")]
    Damaged {
        /// A header or a variable.
        place: String,
        /// What is wrong there.
        cause: String,
    },
    /// The file is sound, but cannot be read this way.
    #[error("{0}")]
    Unusable(String),
    /// A fault in a CSV file.
    #[error(transparent)]
    Text(#[from] cfar_plane_text::Error),
}

impl Error {
    /// Puts a failed read down to the part of the file that was being read.
    pub(crate) fn reading(place: &str, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::Truncated(place.into()),
            io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => Self::damaged(place, error),
            io::ErrorKind::Unsupported => Self::Unusable(format!(
                "The file cannot be read as it is: {place} {error}."
            )),
            _ => Self::Unusable(format!("The file cannot be read in {place}: {error}.")),
        }
    }

    pub(crate) fn damaged(place: &str, cause: impl ToString) -> Self {
        Self::Damaged {
            place: place.into(),
            cause: cause.to_string(),
        }
    }
}

/// A breach of the format, to be placed by [`Error::reading`].
pub(crate) fn malformed(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause)
}

/// Something that the format allows and the reader cannot do. `what` follows the name of a place,
/// as in "is compressed with Blosc", and ends with the step that helps.
pub(crate) fn unsupported(what: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, what.into())
}

/// How messages speak of a variable.
pub(crate) fn variable(name: &str) -> String {
    format!("variable “{name}”")
}

//! The file formats. Each lists its arrays, and can stream any of them into an assembly.

mod contents;
mod csv;
mod foreign;
mod hdf5;
mod item;
mod mat4;
mod mat5;
mod netcdf;
mod numpy;
mod raw;
pub(crate) mod scattered;
mod wav;

use std::io::Read;

pub(crate) use contents::{Array, Contents, Standing, product, title};
pub use raw::Raw;

use crate::source::Bytes;
use crate::{Error, Result};

/// The format is told from this many bytes.
const HEAD: u64 = 4096;

/// Tells the format from the first bytes, and reads the headers.
pub(crate) fn open(bytes: &Bytes, raw: Option<&Raw>) -> Result<Contents> {
    if let Some(raw) = raw {
        return raw.open(bytes);
    }
    let mut head = Vec::new();
    let read = bytes.at(0).take(HEAD).read_to_end(&mut head);
    read.map_err(|error| Error::reading("its header", &error))?;
    match (&head[..], head.get(124..128)) {
        ([], _) => Err(Error::Unusable("The file is empty.".into())),
        ([0x93, b'N', b'U', b'M', b'P', b'Y', ..], _) => numpy::open_npy(bytes),
        ([b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..], _) => numpy::open_npz(bytes),
        ([b'C', b'D', b'F', version @ (1 | 2 | 5), ..], _) => netcdf::open(bytes, *version),
        ([0x89, b'H', b'D', b'F', ..], _) => hdf5::open(bytes, false),
        (_, Some([0, 1, b'I', b'M'])) => mat5::open(bytes, false),
        (_, Some([1, 0, b'M', b'I'])) => mat5::open(bytes, true),
        (_, Some([0, 2, b'I', b'M'] | [2, 0, b'M', b'I'])) => hdf5::open(bytes, true),
        _ if head.starts_with(b"MATLAB ") && head.len() < 128 && !head.contains(&b'\n') => {
            Err(Error::Truncated("its header".into()))
        }
        _ if wav::starts(&head) => wav::open(bytes),
        _ if hdf5::follows_user_block(bytes) => hdf5::open(bytes, false),
        _ => match foreign::advice(bytes, &head) {
            Some(advice) => Err(Error::Unusable(advice)),
            None if mat4::starts(&head) => mat4::open(bytes),
            None if csv::starts(&head) => {
                csv::open(bytes).map_err(|error| match csv::lacks_digits(&head) {
                    true => Error::UnknownFormat,
                    false => error,
                })
            }
            None => Err(Error::UnknownFormat),
        },
    }
}

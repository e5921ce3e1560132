//! Interleaved I and Q values with no header to describe them.

use serde::{Deserialize, Serialize};

use super::{Array, Contents, MAX_AXES, UNNAMED, product};
use crate::assembly::{Encoding, Parts};
use crate::source::Bytes;
use crate::{Element, Error, Result};

/// What a raw file would say of itself, if it had a header.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Raw {
    /// The type of each I and each Q value.
    pub element: Element,
    /// Whether the most significant byte comes first.
    pub big_endian: bool,
    /// The length of each axis in complex samples. The last axis runs fastest.
    pub lengths: Vec<u64>,
    /// Bytes to pass over at the start.
    pub skip: u64,
}

impl Raw {
    pub(super) fn open(&self, bytes: &Bytes) -> Result<Contents> {
        if !(1..=MAX_AXES).contains(&self.lengths.len()) || product(&self.lengths) < 2 {
            let why = "The shape must give at least two samples, as in 60000 × 28.";
            return Err(Error::Unusable(why.into()));
        }
        let encoding = Encoding {
            element: self.element,
            big_endian: self.big_endian,
            parts: Parts::Interleaved,
            column_major: false,
        };
        let room = bytes.size().saturating_sub(self.skip);
        let needed = product(&self.lengths).saturating_mul(encoding.item_size() as u64);
        let (source, skip) = (bytes.clone(), self.skip);
        let array = Array::packed(UNNAMED, self.lengths.clone(), encoding, room, move |into| {
            into.fill(&mut source.stream(skip), encoding)
        });
        if let Err(error @ Error::TooLarge(_)) = array.check_size() {
            return Err(error);
        }
        if needed != room {
            let cause = if room < needed {
                "is truncated"
            } else {
                "has a header"
            };
            return Err(Error::Unusable(format!(
                "That type and shape take {needed} bytes, but the file has {room}: \
                 one of them is wrong, or the file {cause}."
            )));
        }
        Ok(Contents::new("raw I/Q", vec![array]))
    }
}

//! The number types that files store.

use serde::{Deserialize, Serialize};

/// The type of one stored real number: an I or a Q value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Element {
    Int8,
    Uint8,
    Int16,
    Uint16,
    Int32,
    Uint32,
    Int64,
    Uint64,
    Float32,
    Float64,
}

impl Element {
    /// The type of NumPy's kind (`i`, `u` or `f`) and size in bytes.
    pub(crate) fn of_kind(kind: char, size: usize) -> Option<Self> {
        Some(match (kind, size) {
            ('i', 1) => Self::Int8,
            ('u', 1) => Self::Uint8,
            ('i', 2) => Self::Int16,
            ('u', 2) => Self::Uint16,
            ('i', 4) => Self::Int32,
            ('u', 4) => Self::Uint32,
            ('i', 8) => Self::Int64,
            ('u', 8) => Self::Uint64,
            ('f', 4) => Self::Float32,
            ('f', 8) => Self::Float64,
            _ => return None,
        })
    }

    pub(crate) fn size(self) -> usize {
        match self {
            Self::Int8 | Self::Uint8 => 1,
            Self::Int16 | Self::Uint16 => 2,
            Self::Int32 | Self::Uint32 | Self::Float32 => 4,
            Self::Int64 | Self::Uint64 | Self::Float64 => 8,
        }
    }

    /// Whether every value of the type is exact in single precision.
    pub(crate) fn fits_single(self) -> bool {
        self.size() <= 2 || self == Self::Float32
    }

    /// The number at the start of `bytes`.
    pub(crate) fn decode(self, bytes: &[u8], big_endian: bool) -> f64 {
        macro_rules! read {
            ($type:ty) => {{
                let bytes = std::array::from_fn(|index| bytes[index]);
                match big_endian {
                    true => <$type>::from_be_bytes(bytes) as f64,
                    false => <$type>::from_le_bytes(bytes) as f64,
                }
            }};
        }
        match self {
            Self::Int8 => read!(i8),
            Self::Uint8 => read!(u8),
            Self::Int16 => read!(i16),
            Self::Uint16 => read!(u16),
            Self::Int32 => read!(i32),
            Self::Uint32 => read!(u32),
            Self::Int64 => read!(i64),
            Self::Uint64 => read!(u64),
            Self::Float32 => read!(f32),
            Self::Float64 => read!(f64),
        }
    }
}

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
    Float16,
    Int24,
}

impl Element {
    /// The type of each part of samples that go by this name, and whether the name says that they
    /// are big-endian. It knows `int16` and the like, NumPy's `complex64` and `complex128`, and
    /// SigMF's and the radio tools' `cf32_le`, `ci16_be`, `cu8`, `cs16`, `sc16` and `fc32`.
    pub fn of_samples(name: &str) -> Option<(Self, bool)> {
        let name = name.to_lowercase();
        let big_endian = name.ends_with("_be");
        let name = name.trim_end_matches("_be").trim_end_matches("_le");
        let (word, bits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
        let (kind, parts) = match word {
            "int" | "ci" | "cs" | "sc" => ('i', 1),
            "uint" | "cu" => ('u', 1),
            "float" | "cf" | "fc" => ('f', 1),
            "complex" => ('f', 2),
            _ => return None,
        };
        let bits = bits
            .parse::<usize>()
            .ok()
            .filter(|it| it % (8 * parts) == 0)?;
        Some((Self::of_kind(kind, bits / 8 / parts)?, big_endian))
    }

    /// The unsigned type of a signed one's size; any other type stays.
    pub(crate) fn unsigned(self) -> Self {
        match self {
            Self::Int8 => Self::Uint8,
            Self::Int16 => Self::Uint16,
            Self::Int32 => Self::Uint32,
            Self::Int64 => Self::Uint64,
            other => other,
        }
    }

    /// The type of NumPy's kind (`i`, `u` or `f`) and size in bytes.
    pub(crate) fn of_kind(kind: char, size: usize) -> Option<Self> {
        Some(match (kind, size) {
            ('i', 1) => Self::Int8,
            ('u', 1) => Self::Uint8,
            ('i', 2) => Self::Int16,
            ('u', 2) => Self::Uint16,
            ('i', 3) => Self::Int24,
            ('i', 4) => Self::Int32,
            ('u', 4) => Self::Uint32,
            ('i', 8) => Self::Int64,
            ('u', 8) => Self::Uint64,
            ('f', 2) => Self::Float16,
            ('f', 4) => Self::Float32,
            ('f', 8) => Self::Float64,
            _ => return None,
        })
    }

    pub(crate) fn size(self) -> usize {
        match self {
            Self::Int8 | Self::Uint8 => 1,
            Self::Int16 | Self::Uint16 | Self::Float16 => 2,
            Self::Int24 => 3,
            Self::Int32 | Self::Uint32 | Self::Float32 => 4,
            Self::Int64 | Self::Uint64 | Self::Float64 => 8,
        }
    }

    pub(crate) fn is_float(self) -> bool {
        matches!(self, Self::Float16 | Self::Float32 | Self::Float64)
    }

    /// Whether every value of the type is exact in single precision.
    pub(crate) fn fits_single(self) -> bool {
        self.size() <= 3 || self == Self::Float32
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
            Self::Float16 => half(read!(u16) as u16),
            Self::Int24 => {
                let [low, high] = if big_endian { [2, 0] } else { [0, 2] };
                f64::from(i32::from_le_bytes([0, bytes[low], bytes[1], bytes[high]]) >> 8)
            }
        }
    }
}

/// IEEE 754's binary16: a sign, five bits of exponent with a bias of 15, and ten of fraction.
fn half(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3FF);
    let size = match bits >> 10 & 0x1F {
        0 => fraction / f64::from(1 << 24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => (1024.0 + fraction) * f64::from(1 << exponent) / f64::from(1 << 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn half_precision_at_its_landmarks() {
        for (bits, value) in [
            (0x3C00, 1.0),
            (0xC000, -2.0),
            (0x7BFF, 65_504.0),
            (0x0400, 2f64.powi(-14)),
            (0x0001, 2f64.powi(-24)),
            (0xFC00, f64::NEG_INFINITY),
        ] {
            assert_eq!(half(bits), value);
        }
        assert!(half(0x7E00).is_nan());
    }
}

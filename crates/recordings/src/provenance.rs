//! Which file a calibration was made on and how it was read, as a study keeps them.

use std::fmt;

use cfar_plane_core::measured::Compression;
use serde::Serialize;

use crate::{Element, Error, Layout, Raw, Result, Source};

/// A fingerprint is taken of this many evenly spread pieces of a file, of at most this many bytes each.
const PIECES: u64 = 16;
const PIECE_BYTES: u64 = 1 << 14;

const COMPRESSED: &str = ", and compressed in range after the clean-up by ";

/// Recognizes a file under any name: the 64-bit FNV-1a hash of its length and of up to 256 kB of
/// its bytes, in hexadecimal. It guards against a mix-up, not against a forger.
///
/// # Errors
/// If the file cannot be read.
pub fn fingerprint(source: &impl Source) -> Result<String> {
    let unread = |error| Error::reading("its contents", &error);
    let size = source.size().map_err(unread)?;
    let stride = size.div_ceil(PIECES).max(PIECE_BYTES);
    let mut bytes = size.to_le_bytes().to_vec();
    for offset in (0..size.div_ceil(stride)).map(|piece| piece * stride) {
        let mut piece = vec![0; PIECE_BYTES.min(size - offset) as usize];
        source.read_at(offset, &mut piece).map_err(unread)?;
        bytes.extend(piece);
    }
    let hash = bytes.iter().fold(0xcbf2_9ce4_8422_2325_u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    Ok(format!("{hash:016x}"))
}

/// All that it takes to get the same samples from a file again. Its text is a calibration's `reading`.
///
/// ```
/// let text = "variable samples with axes pulses,cells, read as raw int16 big-endian 0x28 after 64 bytes";
/// let recipe = cfar_plane_recordings::Recipe::from_text(text).unwrap();
/// assert_eq!(recipe.to_string(), text);
/// assert_eq!(recipe.raw.unwrap().lengths, [0, 28]);
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Recipe {
    /// The variable and its axes.
    pub layout: Layout,
    /// The description of a file that has no header.
    pub raw: Option<Raw>,
    /// The range compression.
    pub compression: Option<Compression>,
}

impl Recipe {
    /// The recipe of a `layout` in a file that was opened with `raw`.
    pub fn new(layout: Layout, raw: Option<Raw>) -> Self {
        Self {
            layout,
            raw,
            compression: None,
        }
    }

    /// Reads the text that a recipe or [`Layout::description`] gives. `None` for any other text.
    pub fn from_text(text: &str) -> Option<Self> {
        let (names, rest) = text.strip_prefix("variable ")?.rsplit_once(" with axes ")?;
        let (variable, quadrature) = split(names, " and ");
        let (rest, compression) = split(rest, COMPRESSED);
        let (axes, raw) = split(rest, ", read as raw ");
        let axes = axes.split(',').map(|role| role.parse().ok());
        let layout = Layout {
            variable: variable.into(),
            quadrature: quadrature.map(String::from),
            axes: axes.collect::<Option<_>>()?,
        };
        let raw = match raw {
            Some(words) => Some(raw_from_text(words)?),
            None => None,
        };
        let compression = match compression {
            Some(words) => Some(Compression::from_text(words)?),
            None => None,
        };
        Some(Self {
            layout,
            raw,
            compression,
        })
    }
}

/// What stands before `separator`, and what follows it if it is there.
fn split<'a>(text: &'a str, separator: &str) -> (&'a str, Option<&'a str>) {
    text.split_once(separator)
        .map_or((text, None), |(before, after)| (before, Some(after)))
}

fn raw_from_text(text: &str) -> Option<Raw> {
    let words: Vec<_> = text.split(' ').collect();
    let [element, order, shape, "after", skip, "bytes"] = words[..] else {
        return None;
    };
    let lengths = shape.split('x').map(|length| length.parse().ok());
    Some(Raw {
        element: Element::of_samples(element)?.0,
        big_endian: order == "big-endian",
        lengths: lengths.collect::<Option<_>>()?,
        skip: skip.parse().ok()?,
    })
}

impl fmt::Display for Recipe {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.layout.description())?;
        if let Some(raw) = &self.raw {
            let element = format!("{:?}", raw.element).to_lowercase();
            let order = if raw.big_endian { "big" } else { "little" };
            let lengths: Vec<_> = raw.lengths.iter().map(u64::to_string).collect();
            let (shape, skip) = (lengths.join("x"), raw.skip);
            write!(
                formatter,
                ", read as raw {element} {order}-endian {shape} after {skip} bytes"
            )?;
        }
        self.compression
            .map_or(Ok(()), |it| write!(formatter, "{COMPRESSED}{it}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Role;

    #[test]
    fn every_role_comes_back_from_its_text() {
        let layout = Layout {
            variable: "/scan 1/I".into(),
            quadrature: Some("/scan 1/Q".into()),
            axes: vec![
                Role::Pulses,
                Role::Cells,
                Role::Channels,
                Role::Fixed { index: 2 },
                Role::Iq { i: 3, q: 1 },
                Role::CellPairs,
                Role::Folded { pulses: 16 },
            ],
        };
        let text = layout.description();
        let mut recipe = Recipe::new(layout, None);
        assert_eq!(Recipe::from_text(&text).as_ref(), Some(&recipe));
        for compression in [
            Compression::Fft,
            Compression::Chirp {
                samples: 9,
                sweep: -0.1,
            },
        ] {
            recipe.compression = Some(compression);
            assert_eq!(
                Recipe::from_text(&recipe.to_string()).as_ref(),
                Some(&recipe)
            );
        }
        assert_eq!(Recipe::from_text("variable z with axes cells*"), None);
    }

    /// Studies keep fingerprints, so these values hold for good. Python computed them.
    #[test]
    fn fingerprints_keep_their_values() {
        let of = |length: u32| fingerprint(&Vec::from_iter((0..length).map(|it| (it % 251) as u8)));
        assert_eq!(of(0).unwrap(), "a8c7f832281a39c5");
        assert_eq!(of(20_000).unwrap(), "58e85fcd4c9c31cb");
        assert_eq!(of(1_000_001).unwrap(), "586bb92b4497dadd");
    }
}

//! A study as the fragment of a link: `s=1.` and the base64url of its zlib-compressed JSON.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::Study;
use super::json::too_large;
use crate::limits::MAX_STUDY_BYTES;
use crate::{Error, Result};

/// The version of the encoding. The study inside has its own.
const ENCODING: &str = "1";

impl Study {
    /// The fragment, without `#`, that holds this study.
    pub fn to_link(&self) -> String {
        format!("s={}", pack_for_link(&self.to_brief_json()))
    }

    /// Reads the study in a link, or in just its fragment. A checksum tells a cut or damaged link.
    ///
    /// # Errors
    /// If the link is cut, damaged or of a later format, and as [`Study::from_json`].
    pub fn from_link(link: &str) -> Result<Self> {
        let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
        let packed = fragment
            .trim()
            .split('&')
            .find_map(|parameter| parameter.strip_prefix("s="));
        Self::from_json(&unpack_from_link(packed.unwrap_or(""), "study")?)
    }
}

/// `text`, compressed into characters that a link can hold.
pub fn pack_for_link(text: &str) -> String {
    let packed = compress_to_vec_zlib(text.as_bytes(), 9);
    format!("{ENCODING}.{}", URL_SAFE_NO_PAD.encode(packed))
}

/// The text that [`pack_for_link`] was given. Errors call it by `noun`, such as `study`.
///
/// # Errors
/// If it is cut, damaged, of a later format or larger than 1 MB.
pub fn unpack_from_link(packed: &str, noun: &str) -> Result<String> {
    if packed.len() > 2 * MAX_STUDY_BYTES {
        return Err(too_large(noun));
    }
    let damaged = || {
        let message = format!(
            "the link is cut short or damaged. Chat and mail programs can cut long links: ask for it again, or for the {noun} as a file"
        );
        Error::invalid("", message)
    };
    let (encoding, text) = packed.split_once('.').ok_or_else(damaged)?;
    if encoding != ENCODING {
        let later = |version: u32| {
            let message = format!(
                "the link has format {version}, but this release reads only format {ENCODING}"
            );
            Error::invalid("", message)
        };
        return Err(encoding.parse().map_or_else(|_| damaged(), later));
    }
    let compressed = URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged())?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&compressed, MAX_STUDY_BYTES).map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput {
                too_large(noun)
            } else {
                damaged()
            }
        })?;
    String::from_utf8(bytes).map_err(|_| damaged())
}

//! A chart's layers in their postcard encoding, which JSON carries as base64.
//!
//! Thousands of numbers would take longer to write and read as JSON than they take to compute.
//! The encoding is for passing a chart between threads of one build, and is no file format.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Deserializer, Serializer, de, ser};

use super::Layer;

pub(super) fn serialize<S: Serializer>(layers: &[Layer], serializer: S) -> Result<S::Ok, S::Error> {
    let bytes = postcard::to_allocvec(layers).map_err(ser::Error::custom)?;
    if serializer.is_human_readable() {
        serializer.serialize_str(&URL_SAFE_NO_PAD.encode(bytes))
    } else {
        serializer.serialize_bytes(&bytes)
    }
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Layer>, D::Error> {
    let decoded;
    let bytes = if from.is_human_readable() {
        decoded = URL_SAFE_NO_PAD
            .decode(String::deserialize(from)?)
            .map_err(de::Error::custom)?;
        &decoded
    } else {
        <&[u8]>::deserialize(from)?
    };
    postcard::from_bytes(bytes).map_err(de::Error::custom)
}

//! A chart's layers as one string, the base64 of their postcard encoding.
//!
//! Thousands of numbers would take longer to write and read as JSON than they take to compute.
//! The string is for passing a chart between threads of one build, and is no file format.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Deserializer, Serializer, de, ser};

use super::Layer;

pub(super) fn serialize<S: Serializer>(layers: &[Layer], serializer: S) -> Result<S::Ok, S::Error> {
    let bytes = postcard::to_allocvec(layers).map_err(ser::Error::custom)?;
    serializer.serialize_str(&URL_SAFE_NO_PAD.encode(bytes))
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Layer>, D::Error> {
    let bytes = URL_SAFE_NO_PAD
        .decode(String::deserialize(from)?)
        .map_err(de::Error::custom)?;
    postcard::from_bytes(&bytes).map_err(de::Error::custom)
}

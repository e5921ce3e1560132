//! Formats that are known by their signature and not read, each with the step that helps.

use serde_json::{Deserializer, Value};

use crate::Element;
use crate::source::{Bytes, ReadFields};

/// SigMF metadata are read up to this size.
const MAX_METADATA: u64 = 4 << 20;

const SAVE_V7: &str = "Save it again with “save -v7”";
const UNPACK: &str = "Unpack it first";
const SAVE_NPY: &str = "Save the samples with numpy.save";

/// Where a signature stands, the signature, what the file then is, and the step.
const SIGNATURES: [(usize, &[u8], &str, &str); 15] = [
    (0, b"Octave-1-", "in Octave’s binary format", SAVE_V7),
    (
        0,
        b"# Created by Octave",
        "in Octave’s text format",
        SAVE_V7,
    ),
    (0, b"\x1F\x8B\x08", "compressed with gzip", UNPACK),
    (4, b"1AY&SY", "compressed with bzip2", UNPACK),
    (0, b"\xFD7zXZ\0", "compressed with xz", UNPACK),
    (0, b"\x28\xB5\x2F\xFD", "compressed with Zstandard", UNPACK),
    (0, b"7z\xBC\xAF\x27\x1C", "a 7-Zip archive", UNPACK),
    (257, b"ustar", "a tar archive, as a .sigmf file is", UNPACK),
    (0, b"\x80\x04\x95", "a Python pickle", SAVE_NPY),
    (0, b"\x80\x05\x95", "a Python pickle", SAVE_NPY),
    (0, b"PAR1", "a Parquet table", "Save it as CSV"),
    (0, b"ARROW1", "an Arrow or Feather table", "Save it as CSV"),
    (
        0,
        b"\xD0\xCF\x11\xE0",
        "a workbook",
        "Save the sheet as CSV",
    ),
    (
        0,
        b"TDSm",
        "in LabVIEW’s TDMS format",
        "Export it as HDF5 or CSV",
    ),
    (0, b"\x0E\x03\x13\x01", "HDF4", "Convert it with “h4toh5”"),
];

/// What a file that starts with `head` is, and how to make it readable.
pub(super) fn advice(bytes: &Bytes, head: &[u8]) -> Option<String> {
    let holds = |at: usize, signature| head.get(at..).is_some_and(|it| it.starts_with(signature));
    match SIGNATURES.iter().find(|entry| holds(entry.0, entry.1)) {
        Some((_, _, what, step)) => Some(format!("The file is {what}. {step}.")),
        None if is_json(head) => {
            Some(sigmf(bytes).unwrap_or(format!("The file is JSON. {SAVE_NPY}, or as CSV.")))
        }
        None => None,
    }
}

/// Whether `head` is JSON's objects or lists as far as it goes. Its commas would pass for a table's.
fn is_json(head: &[u8]) -> bool {
    let text = cfar_plane_text::decode(head).unwrap_or_default();
    // Python writes these, though JSON has no such numbers. The cut may fall inside one.
    let text = text.replace("NaN", "0").replace("Infinity", "0");
    let text = text.trim_end_matches(char::is_alphabetic).trim_start();
    let mut values = Deserializer::from_str(text).into_iter::<Value>();
    text.starts_with(['{', '['])
        && values.all(|it| it.map_or_else(|e| e.is_eof(), |it| it.is_object() || it.is_array()))
}

/// SigMF keeps its samples in a second file, with no header.
fn sigmf(bytes: &Bytes) -> Option<String> {
    let text = bytes.at(0).exactly(bytes.size().min(MAX_METADATA)).ok()?;
    let metadata: Value = serde_json::from_str(&cfar_plane_text::decode(&text).ok()?).ok()?;
    let name = metadata["global"]["core:datatype"].as_str()?;
    let start = "The file is SigMF metadata. The samples are in the .sigmf-data file beside it";
    let Some((element, big_endian)) = Element::of_samples(name) else {
        return Some(match name.starts_with('r') {
            true => format!("{start}, but they are real, and a detector needs I and Q."),
            false => format!("{start}: open that as raw I/Q, of the type in core:datatype."),
        });
    };
    let element = format!("{element:?}").to_lowercase();
    let order = if big_endian { ", big-endian" } else { "" };
    let skip = metadata["captures"][0]["core:header_bytes"].as_u64();
    let skip = skip.map_or(String::new(), |bytes| format!(" --skip {bytes}"));
    let shape = match metadata["global"]["core:num_channels"].as_f64() {
        Some(count) if count > 1.0 => format!(
            "0x28x{count} --axes pulses,cells,channels, for 28 cells). Its {count} channels take \
             turns sample by sample, so they are the last axis"
        ),
        _ => "0x28, for 28 cells)".into(),
    };
    Some(format!(
        "{start}: open that as raw I/Q of type {element}{order}, with its shape (as in --raw {name}{skip} --shape {shape}."
    ))
}

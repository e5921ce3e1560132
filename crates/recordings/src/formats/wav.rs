//! WAV, as software radios record it: I on the left channel and Q on the right.

use std::io::{self, Seek};

use super::contents::{Array, Contents, UNNAMED};
use crate::assembly::Assembly;
use crate::encoding::Encoding;
use crate::error::{malformed, unsupported};
use crate::source::{Bytes, ReadFields, unsigned};
use crate::{Element, Error, Result};

const CONTAINERS: [&[u8]; 4] = [b"RIFF", b"RIFX", b"RF64", b"BW64"];
/// A recorder that stamps the time writes two chunks for every few hundred samples.
const MAX_CHUNKS: usize = 1 << 20;

const INTEGERS: u64 = 1;
const FLOATS: u64 = 3;
/// The true format then stands at the start of a longer description.
const EXTENSIBLE: u64 = 0xFFFE;

pub(super) fn starts(head: &[u8]) -> bool {
    head.get(8..12) == Some(b"WAVE") && CONTAINERS.contains(&&head[..4])
}

pub(super) fn open(bytes: &Bytes) -> Result<Contents> {
    let array = read_chunks(bytes).map_err(|error| Error::reading("its WAV header", &error))?;
    Ok(Contents::of_one("WAV", array))
}

/// Goes through the chunks for as long as they belong to one recording.
fn read_chunks(bytes: &Bytes) -> io::Result<Array> {
    let mut reader = bytes.stream(0);
    let big_endian = reader.exactly(4)? == b"RIFX";
    let (mut position, mut format, mut long_size) = (12, None, 0);
    let (mut pieces, mut doubts) = (Vec::new(), Vec::new());
    for _ in 0..MAX_CHUNKS {
        let (start, is_first) = (position + 8, pieces.is_empty());
        if start > bytes.size() && !is_first {
            break;
        }
        go_to(&mut reader, position)?;
        let (name, mut size) = (reader.exactly(4)?, u64::from(reader.word(big_endian)?));
        let room = bytes.size() - start;
        let is_note = name.iter().all(|byte| (b' '..=b'~').contains(byte))
            && !CONTAINERS.contains(&&name[..])
            && name != b"fmt ";
        match &name[..] {
            b"data" => {
                if is_first && [0, u32::MAX.into()].contains(&size) {
                    // A recorder that is cut off never comes back to write the size.
                    let is_stated = ![0, u64::MAX].contains(&long_size);
                    size = if is_stated { long_size } else { room };
                }
                if size > room {
                    doubts.push(format!(
                        "The WAV file is truncated: it has {room} of the {size} bytes of samples \
                         that it announces."
                    ));
                    size = room;
                }
                pieces.push([start, size]);
            }
            _ if !is_first && (!is_note || size > room) => break,
            b"fmt " => format = Some(read_format(&reader.exactly(size.min(26))?, big_endian)?),
            b"ds64" => long_size = unsigned(&reader.exactly(16)?[8..], false),
            _ => {}
        }
        position = start + size.next_multiple_of(2);
    }
    if pieces.len() > 1 {
        doubts.push(format!(
            "The WAV file holds {} chunks of samples. The further ones are joined to the first, \
             as if no time had passed between them.",
            pieces.len()
        ));
    }
    if position < bytes.size() {
        doubts.push(format!(
            "{} bytes after the samples that the WAV header announces are left unread. If the \
             recorder was cut off before it had updated the header, open the file as raw I/Q.",
            bytes.size() - position
        ));
    }
    let format = format.filter(|_| !pieces.is_empty());
    let format = format.ok_or_else(|| malformed("the format or the samples are missing"))?;
    let mut array = samples(bytes, pieces, format, big_endian);
    array.doubts = doubts;
    Ok(array)
}

/// Seeks, and keeps what is in the buffer.
fn go_to(reader: &mut io::BufReader<Bytes>, position: u64) -> io::Result<()> {
    let here = reader.stream_position()?;
    reader.seek_relative(position as i64 - here as i64)
}

/// The number type and the number of channels.
fn read_format(fields: &[u8], big_endian: bool) -> io::Result<(Element, u64)> {
    let field = |at: usize| {
        let bytes = fields.get(at..at + 2);
        (bytes.map(|it| unsigned(it, big_endian)))
            .ok_or_else(|| malformed("the format is too short"))
    };
    let kind = field(if field(0)? == EXTENSIBLE { 24 } else { 0 })?;
    let (channels, frame) = (field(2)?, field(12)?);
    let element = match (kind, frame.checked_div(channels).unwrap_or(0) as usize) {
        (INTEGERS, 1) => Some(Element::Uint8),
        (INTEGERS, size) => Element::of_kind('i', size),
        (FLOATS, size) => Element::of_kind('f', size),
        _ => None,
    };
    let element = element.filter(|it| it.size() as u64 * channels == frame);
    let why = "announces compressed sound. Save it as PCM, with I and Q as two channels";
    Ok((element.ok_or_else(|| unsupported(why))?, channels))
}

/// The array of the `pieces`, each of which is a start and a size in bytes.
fn samples(
    bytes: &Bytes,
    pieces: Vec<[u64; 2]>,
    (element, channels): (Element, u64),
    big_endian: bool,
) -> Array {
    let frame = channels * element.size() as u64;
    let lengths = vec![pieces.iter().map(|it| it[1] / frame).sum(), channels];
    let (source, encoding) = (bytes.clone(), Encoding::part(0, element, big_endian));
    let stored = encoding.clone();
    let read = move |into: &mut Assembly| {
        let (mut reader, mut origin) = (source.stream(0), [0; 2]);
        for &[start, size] in &pieces {
            let extent = [size / frame, channels].map(|it| it as usize);
            go_to(&mut reader, start)?;
            into.fill_block(&mut reader, &stored, &origin, &extent)?;
            origin[0] += extent[0];
        }
        Ok(())
    };
    let mut array = Array::packed(UNNAMED, lengths, &encoding, bytes.size(), read);
    array.axis_names = vec!["WAV frames".into(), "WAV tracks".into()];
    if element == Element::Uint8 {
        // The format puts the zero of 8-bit sound at 128.
        array.packing.offset = -128.0;
    }
    array
}

//! NumPy's .npy, and .npz, which is a zip archive of them.

use std::io::{self, Read};

use zip::ZipArchive;

use super::{Array, Contents, MAX_AXES, MAX_DEFLATE_RATIO, UNNAMED, check_array_count};
use crate::assembly::{Encoding, Parts};
use crate::error::{self, malformed};
use crate::source::{Bytes, ReadFields};
use crate::{Element, Error, Result};

const MAX_HEADER: u64 = 1 << 16;
/// An archive ends with a record of this size, and then a comment.
const END_RECORD: usize = 22;
const MAX_COMMENT: u64 = 0xFFFF;
const DIRECTORY: &str = "the archive’s directory";

struct Header {
    /// Where the values start.
    size: u64,
    lengths: Vec<u64>,
    /// `None` for text, records, objects and the like.
    encoding: Option<Encoding>,
}

pub(super) fn open_npy(bytes: &Bytes) -> Result<Contents> {
    let header = read_header(&mut bytes.peek(0)).map_err(|e| Error::reading("its header", &e))?;
    let encoding = header.encoding.ok_or_else(|| {
        let why = "The array’s type is not read. Save it as complex64 or complex128.";
        Error::Unusable(why.into())
    })?;
    let (source, room) = (bytes.clone(), bytes.size() - header.size);
    let array = Array::packed(UNNAMED, header.lengths, encoding, room, move |into| {
        into.fill(&mut source.stream(header.size), encoding)
    });
    Ok(Contents::new("NumPy .npy", vec![array]))
}

pub(super) fn open_npz(bytes: &Bytes) -> Result<Contents> {
    // A cut takes the end record first. Without one, the library would search the whole file.
    let length = bytes.size().min(END_RECORD as u64 + MAX_COMMENT);
    let tail = bytes.at(bytes.size() - length).exactly(length);
    let tail = tail.map_err(|error| Error::reading(DIRECTORY, &error))?;
    if !tail
        .windows(END_RECORD)
        .any(|record| record.starts_with(b"PK\x05\x06"))
    {
        return Err(Error::Truncated("the archive, before its directory".into()));
    }
    let mut archive =
        ZipArchive::new(bytes.peek(0)).map_err(|error| Error::damaged(DIRECTORY, error))?;
    check_array_count(archive.len())?;
    let mut arrays = Vec::new();
    for index in 0..archive.len() {
        let place = format!("entry {} of the archive", index + 1);
        let mut entry = (archive.by_index(index)).map_err(|e| Error::damaged(&place, e))?;
        let path = String::from_utf8_lossy(entry.name_raw()).into_owned();
        let Some(name) = path.strip_suffix(".npy") else {
            continue;
        };
        let inflated = entry.compressed_size().min(bytes.size()) * MAX_DEFLATE_RATIO;
        let room = entry.size().min(inflated);
        let header = read_header(&mut entry);
        let header = header.map_err(|e| Error::reading(&error::variable(name), &e))?;
        let Some(encoding) = header.encoding else {
            continue;
        };
        let (source, room) = (bytes.clone(), room.saturating_sub(header.size));
        arrays.push(Array::packed(
            name,
            header.lengths,
            encoding,
            room,
            move |into| {
                let mut archive = ZipArchive::new(source.stream(0))?;
                let mut entry = archive.by_index(index)?;
                entry.pass(header.size)?;
                into.fill(&mut entry, encoding)?;
                entry.verify()
            },
        ));
    }
    if arrays.is_empty() {
        let why = "The archive holds no NumPy array of numbers. Save a workbook as CSV, \
                   and unpack any other archive.";
        return Err(Error::Unusable(why.into()));
    }
    Ok(Contents::new("NumPy .npz", arrays))
}

/// Reads the signature and `{'descr': '<c8', 'fortran_order': False, 'shape': (3, 2), }`.
fn read_header(reader: &mut impl Read) -> io::Result<Header> {
    let width = match reader.exactly(8)?[..] {
        [0x93, b'N', b'U', b'M', b'P', b'Y', 1, _] => 2,
        [0x93, b'N', b'U', b'M', b'P', b'Y', 2 | 3, _] => 4,
        _ => return Err(malformed("it is not a known version of .npy")),
    };
    let length = (reader.exactly(width)?.iter().rev()).fold(0, |sum, &b| sum << 8 | u64::from(b));
    if length > MAX_HEADER {
        return Err(malformed("the header is longer than the limit of 64 kB"));
    }
    let text = String::from_utf8_lossy(&reader.exactly(length)?).replace('"', "'");
    let value = |key: &str| {
        let (_, rest) = text.split_once(&format!("'{key}'"))?;
        Some(rest.trim_start().strip_prefix(':')?.trim_start())
    };
    let fields = value("descr").zip(value("fortran_order"));
    let (descr, order) = fields.ok_or_else(|| malformed("the type or the order is missing"))?;
    let lengths = value("shape").and_then(parse_shape);
    Ok(Header {
        size: 8 + width + length,
        lengths: lengths.ok_or_else(|| malformed("the shape is not a list of lengths"))?,
        encoding: parse_type(descr, order.starts_with("True")),
    })
}

fn parse_shape(text: &str) -> Option<Vec<u64>> {
    let (list, _) = text.strip_prefix('(')?.split_once(')')?;
    // Python 2 wrote long integers with an L.
    let items = list
        .split(',')
        .map(|item| item.trim().trim_end_matches('L'));
    let lengths = items
        .filter(|item| !item.is_empty())
        .map(|item| item.parse().ok());
    (lengths.collect::<Option<Vec<_>>>()).filter(|lengths| lengths.len() <= MAX_AXES)
}

fn parse_type(text: &str, column_major: bool) -> Option<Encoding> {
    let (code, _) = text.strip_prefix('\'')?.split_once('\'')?;
    let mut letters = code.trim_start_matches(['<', '>', '|', '=']).chars();
    let (kind, size): (_, usize) = (letters.next()?, letters.as_str().parse().ok()?);
    let (element, parts) = match kind {
        'c' if size % 2 == 0 => (Element::of_kind('f', size / 2)?, Parts::Interleaved),
        _ => (Element::of_kind(kind, size)?, Parts::Real),
    };
    Some(Encoding {
        element,
        big_endian: code.starts_with('>'),
        parts,
        column_major,
    })
}

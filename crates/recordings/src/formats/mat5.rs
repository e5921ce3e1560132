//! MAT version 5, which MATLAB also writes for `-v6` and, compressed, for `-v7`.

use std::io::{self, BufRead, Cursor, Read};

use flate2::bufread::ZlibDecoder;

use super::{Array, Contents, MAX_AXES, MAX_DEFLATE_RATIO, MAX_NAME, check_array_count, product};
use crate::assembly::{Assembly, Encoding, Parts};
use crate::error::{self, malformed};
use crate::source::{Bytes, ReadFields};
use crate::{Element, Error, Result};

const FILE_HEADER: u64 = 128;
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const NUMERIC_CLASSES: std::ops::RangeInclusive<u32> = 6..=15;
const COMPLEX_FLAG: u32 = 0x800;
const LOGICAL_FLAG: u32 = 0x200;

pub(super) fn open(bytes: &Bytes, big_endian: bool) -> Result<Contents> {
    let (mut arrays, mut position, mut count) = (Vec::new(), FILE_HEADER, 0);
    while position < bytes.size() {
        count += 1;
        check_array_count(count)?;
        let place = format!("the variable at byte {position}");
        let (array, end) = read_variable(bytes, position, big_endian)
            .map_err(|error| Error::reading(&place, &error))?;
        if end > bytes.size() {
            if let Some(Err(error @ Error::TooLarge(_))) = array.as_ref().map(Array::check_size) {
                return Err(error);
            }
            let place = array.map_or(place, |array| error::variable(&array.name));
            let size = bytes.size();
            return Err(Error::Truncated(format!(
                "{place}, at byte {size} of {end}"
            )));
        }
        // The nameless array at the end of some files is MATLAB's own store of objects.
        arrays.extend(array.filter(|array| !array.name.is_empty()));
        position = end;
    }
    Ok(Contents::new("MAT version 5", arrays))
}

/// The variable at `position` if it is numeric, and where the next one starts.
fn read_variable(
    bytes: &Bytes,
    position: u64,
    big_endian: bool,
) -> io::Result<(Option<Array>, u64)> {
    let mut stream = Stream::open(bytes.peek(position), big_endian)?;
    let (end, room) = (position + 8 + stream.stored_size, stream.room);
    let Some(header) = stream.header()? else {
        return Ok((None, end));
    };
    // MATLAB stores whole numbers in the smallest type that holds them, so one byte may do.
    let smallest = stream.encoding(Element::Int8, Parts::Real);
    let source = bytes.clone();
    let count = product(&header.lengths);
    let mut array = Array::packed(&header.name, header.lengths, smallest, room, move |into| {
        let mut stream = Stream::open(source.stream(position), big_endian)?;
        stream.header()?;
        stream.part(Parts::Real, count, into)?;
        if header.complex {
            stream.part(Parts::Imaginary, count, into)?;
        }
        stream.reader.verify()
    });
    (array.complex, array.element) = (header.complex, header.element);
    Ok((Some(array), end))
}

struct Header {
    name: String,
    lengths: Vec<u64>,
    complex: bool,
    element: Element,
}

/// The inside of one variable: a row of elements, each a type, a size and padded data.
struct Stream {
    reader: Box<dyn Read>,
    big_endian: bool,
    stored_size: u64,
    /// The most bytes that it can give.
    room: u64,
}

impl Stream {
    fn open(mut file: impl BufRead + 'static, big_endian: bool) -> io::Result<Self> {
        let (mut kind, stored_size) = (file.word(big_endian)?, file.word(big_endian)?.into());
        let file = file.take(stored_size);
        let (reader, room): (Box<dyn Read>, _) = if kind == COMPRESSED {
            let mut inflated = ZlibDecoder::new(file);
            kind = inflated.word(big_endian)?;
            let size = u64::from(inflated.word(big_endian)?);
            (
                Box::new(inflated),
                size.min(stored_size * MAX_DEFLATE_RATIO),
            )
        } else {
            (Box::new(file), stored_size)
        };
        if kind != MATRIX {
            return Err(malformed("it is not a matrix"));
        }
        Ok(Self {
            reader,
            big_endian,
            stored_size,
            room,
        })
    }

    /// The type and size of the next element, and the padding after its data.
    fn tag(&mut self) -> io::Result<(u32, u64, u64)> {
        let first = self.reader.word(self.big_endian)?;
        match u64::from(first >> 16) {
            0 => {
                let size = u64::from(self.reader.word(self.big_endian)?);
                Ok((first, size, size.next_multiple_of(8) - size))
            }
            size @ 1..=4 => Ok((first & 0xFFFF, size, 4 - size)),
            _ => Err(malformed("a short element is longer than 4 bytes")),
        }
    }

    fn short_element(&mut self, limit: u64) -> io::Result<Cursor<Vec<u8>>> {
        let (_, size, padding) = self.tag()?;
        if size > limit {
            return Err(malformed("its name or its list of axes is too long"));
        }
        let data = self.reader.exactly(size)?;
        self.reader.pass(padding)?;
        Ok(Cursor::new(data))
    }

    fn header(&mut self) -> io::Result<Option<Header>> {
        if self.room == 0 {
            return Ok(None);
        }
        let flags = self.short_element(8)?.word(self.big_endian)?;
        let class = flags & 0xFF;
        if !NUMERIC_CLASSES.contains(&class) || flags & LOGICAL_FLAG != 0 {
            return Ok(None);
        }
        let mut axes = self.short_element(4 * MAX_AXES as u64)?;
        let lengths = std::iter::from_fn(|| axes.word(self.big_endian).ok());
        let lengths = lengths.map(u64::from).collect();
        let name = self.short_element(MAX_NAME.into())?;
        // Classes name the same types as elements do, under other numbers.
        let kind = [9, 7, 1, 2, 3, 4, 5, 6, 12, 13][(class - NUMERIC_CLASSES.start()) as usize];
        Ok(Some(Header {
            name: String::from_utf8_lossy(name.get_ref()).into_owned(),
            lengths,
            complex: flags & COMPLEX_FLAG != 0,
            element: element(kind)?,
        }))
    }

    fn encoding(&self, element: Element, parts: Parts) -> Encoding {
        Encoding {
            element,
            big_endian: self.big_endian,
            parts,
            column_major: true,
        }
    }

    fn part(&mut self, parts: Parts, count: u64, into: &mut Assembly) -> io::Result<()> {
        let (kind, size, padding) = self.tag()?;
        let encoding = self.encoding(element(kind)?, parts);
        if size != count * encoding.item_size() as u64 {
            return Err(malformed("the number of values does not match the shape"));
        }
        into.fill(&mut self.reader, encoding)?;
        // Some writers leave out the last padding.
        io::copy(&mut (&mut self.reader).take(padding), &mut io::sink()).map(drop)
    }
}

fn element(kind: u32) -> io::Result<Element> {
    Ok(match kind {
        1 => Element::Int8,
        2 => Element::Uint8,
        3 => Element::Int16,
        4 => Element::Uint16,
        5 => Element::Int32,
        6 => Element::Uint32,
        7 => Element::Float32,
        9 => Element::Float64,
        12 => Element::Int64,
        13 => Element::Uint64,
        _ => return Err(malformed("the values are not numbers")),
    })
}

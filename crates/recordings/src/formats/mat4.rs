//! MAT version 4: matrices one after another, each behind five words and a name.

use std::io::{self, Read};

use super::contents::{Array, Contents, IS_SPARSE, MAX_NAME, check_array_count, product};
use crate::encoding::Encoding;
use crate::error::{self, malformed};
use crate::source::{Bytes, ReadFields};
use crate::{Element, Error, Result};

const ELEMENTS: [Element; 6] = [
    Element::Float64,
    Element::Float32,
    Element::Int32,
    Element::Int16,
    Element::Uint16,
    Element::Uint8,
];

const FULL: u32 = 0;
const SPARSE: u32 = 2;

struct Header {
    element: Element,
    big_endian: bool,
    /// [`FULL`], text, or [`SPARSE`].
    kind: u32,
    lengths: [u64; 2],
    complex: bool,
    name: String,
    size: u64,
}

/// The format has no signature, so a file is taken for it if it starts with a sound header.
pub(super) fn starts(mut head: &[u8]) -> bool {
    read_header(&mut head).is_ok_and(|header| {
        let name = header.name.trim_start_matches('_');
        name.starts_with(char::is_alphabetic) && !name.contains(char::is_control)
    })
}

pub(super) fn open(bytes: &Bytes) -> Result<Contents> {
    let mut contents = Contents::new("MAT version 4");
    let (mut position, mut count) = (0, 0);
    while position < bytes.size() {
        count += 1;
        check_array_count(count)?;
        let header = read_header(&mut bytes.peek(position))
            .map_err(|e| Error::reading(&format!("the header at byte {position}"), &e))?;
        let Header {
            element,
            big_endian,
            complex,
            ..
        } = header;
        let part = move |part| Encoding::part(part, element, big_endian).first_axis_fastest(true);
        let start = position + header.size;
        let item_size = element.size() as u64 * (1 + u64::from(complex));
        position = start.saturating_add(product(&header.lengths).saturating_mul(item_size));
        let (source, room) = (bytes.clone(), bytes.size() - start);
        let mut array = Array::packed(
            &header.name,
            header.lengths.into(),
            &part(0),
            room,
            move |into| {
                let mut reader = source.stream(start);
                into.fill(&mut reader, &part(0))?;
                if complex {
                    into.fill(&mut reader, &part(1))?;
                }
                Ok(())
            },
        );
        array.complex = complex;
        if position > bytes.size() {
            array.check_size()?;
            return Err(Error::Truncated(error::variable(&array.name)));
        }
        match header.kind {
            FULL => contents.arrays.push(array),
            SPARSE => contents.pass_over(&array.name, Some(header.lengths[0]), IS_SPARSE),
            _ => {}
        }
    }
    Ok(contents)
}

fn read_header(reader: &mut impl Read) -> io::Result<Header> {
    // The decimal digits of the first word are the byte order, 0, the type and the kind.
    let first = reader.word(false)?;
    let big_endian = first >= 1000;
    let digits = match big_endian {
        true => first.swap_bytes().wrapping_sub(1000),
        false => first,
    };
    let mut word = || reader.word(big_endian);
    let (rows, columns, complex, name_size) = (word()?, word()?, word()?, word()?);
    let is_sound = digits % 10 <= 2 && complex <= 1 && (1..=MAX_NAME).contains(&name_size);
    let element = ELEMENTS.get(digits as usize / 10).filter(|_| is_sound);
    let &element = element.ok_or_else(|| malformed("it does not describe a matrix"))?;
    let name = reader.exactly(name_size.into())?;
    // Writers end the name with one NUL, with none, or with padding.
    let name = name.split(|&byte| byte == 0).next().unwrap_or_default();
    Ok(Header {
        element,
        big_endian,
        kind: digits % 10,
        lengths: [rows.into(), columns.into()],
        complex: complex == 1,
        name: String::from_utf8_lossy(name).trim_end().into(),
        size: 20 + u64::from(name_size),
    })
}

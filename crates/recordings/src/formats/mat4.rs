//! MAT version 4: matrices one after another, each behind five words and a name.

use std::io::{self, Read};

use super::{Array, Contents, MAX_NAME, check_array_count, product};
use crate::assembly::{Encoding, Parts};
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

struct Header {
    encoding: Encoding,
    /// False for text and sparse matrices.
    numeric: bool,
    lengths: [u64; 2],
    complex: bool,
    name: String,
    size: u64,
}

/// The format has no signature, so a file is taken for it if it starts with a sound header.
pub(super) fn starts(mut head: &[u8]) -> bool {
    read_header(&mut head).is_ok_and(|header| header.name.starts_with(char::is_alphabetic))
}

pub(super) fn open(bytes: &Bytes) -> Result<Contents> {
    let (mut arrays, mut position, mut count) = (Vec::new(), 0, 0);
    while position < bytes.size() {
        count += 1;
        check_array_count(count)?;
        let header = read_header(&mut bytes.peek(position))
            .map_err(|e| Error::reading(&format!("the header at byte {position}"), &e))?;
        let Header {
            encoding, complex, ..
        } = header;
        let start = position + header.size;
        let item_size = encoding.item_size() as u64 * (1 + u64::from(complex));
        position = start.saturating_add(product(&header.lengths).saturating_mul(item_size));
        let (source, room) = (bytes.clone(), bytes.size() - start);
        let mut array = Array::packed(
            &header.name,
            header.lengths.into(),
            encoding,
            room,
            move |into| {
                let mut reader = source.stream(start);
                into.fill(&mut reader, encoding)?;
                if complex {
                    let parts = Parts::Imaginary;
                    into.fill(&mut reader, Encoding { parts, ..encoding })?;
                }
                Ok(())
            },
        );
        array.complex = complex;
        if position > bytes.size() {
            array.check_size()?;
            return Err(Error::Truncated(error::variable(&array.name)));
        }
        arrays.extend(header.numeric.then_some(array));
    }
    Ok(Contents::new("MAT version 4", arrays))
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
    Ok(Header {
        encoding: Encoding {
            element,
            big_endian,
            parts: Parts::Real,
            column_major: true,
        },
        numeric: digits % 10 == 0,
        lengths: [rows.into(), columns.into()],
        complex: complex == 1,
        name: String::from_utf8_lossy(&name).into_owned(),
        size: 20 + u64::from(name_size),
    })
}

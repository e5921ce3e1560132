//! MAT version 5, which MATLAB also writes for `-v6` and, compressed, for `-v7`.

mod stream;

use std::io;

use self::stream::{Class, Header, Stream};
use super::contents::{
    Array, Contents, IS_OBJECT, IS_SPARSE, IS_TOO_DEEP, IS_TOO_MANY, check_array_count,
    is_plain_class, is_too_deep, product,
};
use crate::encoding::Encoding;
use crate::error;
use crate::source::Bytes;
use crate::{Element, Error, MAX_BYTES, Result};

const FILE_HEADER: u64 = 128;
/// How many members of structures and cell arrays are looked at in one file.
const MAX_MEMBERS: usize = 1 << 16;

pub(super) fn open(bytes: &Bytes, big_endian: bool) -> Result<Contents> {
    let mut search = Search {
        bytes,
        big_endian,
        contents: Contents::new("MAT version 5"),
        variable: FILE_HEADER,
        members_left: MAX_MEMBERS,
        bytes_left: 2 * MAX_BYTES,
    };
    let mut count = 0;
    while search.variable < bytes.size() {
        count += 1;
        check_array_count(count)?;
        search.variable = search.top_level()?;
    }
    Ok(search.contents)
}

/// The search for numeric arrays, through the variables and the members inside them.
struct Search<'a> {
    bytes: &'a Bytes,
    big_endian: bool,
    contents: Contents,
    /// Where the variable that is searched starts in the file.
    variable: u64,
    members_left: usize,
    /// To reach a member, all before it is inflated. This bounds the time that takes.
    bytes_left: u64,
}

impl Search<'_> {
    /// Lists the arrays of the variable, and tells where the next one starts.
    fn top_level(&mut self) -> Result<u64> {
        let place = format!("the variable at byte {}", self.variable);
        let fault = |error| Error::reading(&place, &error);
        let stream = Stream::open(self.bytes.peek(self.variable), self.big_endian);
        let mut stream = stream.map_err(fault)?;
        let (end, room) = (self.variable + 8 + stream.stored_size, stream.room);
        if room == 0 {
            return Ok(end);
        }
        let header = stream.header().map_err(fault)?;
        let (name, size) = (&header.name, self.bytes.size());
        if end > size {
            if let Class::Numbers(element) = header.class
                && let Err(error @ Error::TooLarge(_)) =
                    self.array(name, &header, element, 0, room).check_size()
            {
                return Err(error);
            }
            let place = if name.is_empty() {
                place
            } else {
                error::variable(name)
            };
            return Err(Error::Truncated(format!(
                "{place}, at byte {size} of {end}"
            )));
        }
        // The nameless array at the end of some files is MATLAB's own store of objects.
        if !name.is_empty()
            && let Err(error) = self.visit(&mut stream, &header, name, room, 0)
        {
            // The other variables may be sound.
            let why = format!("cannot be searched to its end: {error}");
            self.contents.pass_over(name, None, &why);
        }
        Ok(end)
    }

    /// Lists the matrix whose `header` has just been read, and which ends at `end`.
    fn visit(
        &mut self,
        stream: &mut Stream,
        header: &Header,
        name: &str,
        end: u64,
        depth: usize,
    ) -> io::Result<()> {
        let count = product(&header.lengths);
        match header.class {
            Class::Numbers(element) => {
                let room = end.min(stream.room).saturating_sub(stream.position);
                let array = self.array(name, header, element, stream.position, room);
                self.contents.add(array);
            }
            Class::Sparse => self.contents.pass_over(name, Some(count), IS_SPARSE),
            Class::Object => {
                let (_system, class) = (stream.name()?, stream.name()?);
                if !is_plain_class(&class) {
                    self.contents.pass_over(name, None, IS_OBJECT);
                }
            }
            Class::Other => {}
            _ if is_too_deep(name, depth + 1) => self.contents.pass_over(name, None, IS_TOO_DEEP),
            Class::Cells => {
                let names = (1..=count).map(|at| format!("{name}{{{at}}}"));
                self.members(stream, name, names, depth + 1)?;
            }
            Class::Structure | Class::OldObject => {
                if header.class == Class::OldObject {
                    stream.name()?;
                }
                let fields = stream.field_names()?;
                let width = fields.len() as u64;
                let names = (0..count.saturating_mul(width)).map(|at| {
                    let field = &fields[(at % width) as usize];
                    match count {
                        1 => format!("{name}.{field}"),
                        _ => format!("{name}({}).{field}", at / width + 1),
                    }
                });
                self.members(stream, name, names, depth + 1)?;
            }
        }
        Ok(())
    }

    fn members(
        &mut self,
        stream: &mut Stream,
        owner: &str,
        names: impl Iterator<Item = String>,
        depth: usize,
    ) -> io::Result<()> {
        let mut next = stream.position;
        for name in names {
            let distance = next.saturating_sub(stream.position);
            if self.members_left == 0 || self.contents.is_full() || distance > self.bytes_left {
                self.contents.pass_over(owner, None, IS_TOO_MANY);
                break;
            }
            self.members_left -= 1;
            self.bytes_left -= distance;
            stream.advance(next)?;
            next = stream.member()?;
            // An empty member has not even a header.
            if next > stream.position {
                let header = stream.header()?;
                self.visit(stream, &header, &name, next, depth)?;
            }
        }
        Ok(())
    }

    /// The array whose values lie in `room` bytes from `start` on, inside the variable.
    fn array(&self, name: &str, header: &Header, element: Element, start: u64, room: u64) -> Array {
        // MATLAB stores whole numbers in the smallest type that holds them, so one byte may do.
        let smallest = Encoding::part(0, Element::Int8, false);
        let (source, variable, big_endian) = (self.bytes.clone(), self.variable, self.big_endian);
        let (count, parts) = (product(&header.lengths), 1 + usize::from(header.complex));
        let mut array = Array::packed(name, header.lengths.clone(), &smallest, room, move |into| {
            let mut stream = Stream::open(source.stream(variable), big_endian)?;
            stream.advance(start)?;
            (0..parts).try_for_each(|part| stream.part(part, count, into))?;
            stream.finish()
        });
        (array.complex, array.element, array.lead_in) = (header.complex, element, start);
        array
    }
}

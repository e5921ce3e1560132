//! The header of a .npy file: a Python dictionary with the type, the order and the shape.

use std::io::{self, Read};

use crate::Element;
use crate::error::{malformed, unsupported};
use crate::formats::contents::{MAX_AXES, MAX_DEPTH, product};
use crate::formats::item::Item;
use crate::source::{ReadFields, unsigned};

const MAX_HEADER: u64 = 1 << 16;

pub(super) const IS_PICKLED: &str = "holds Python objects, such as a dictionary or rows of \
     unequal length: save the samples as an array of complex64 or complex128";

pub(super) struct Header {
    /// Where the values start.
    pub(super) size: u64,
    pub(super) lengths: Vec<u64>,
    pub(super) column_major: bool,
    /// The type as it is written.
    pub(super) descr: Literal,
    /// The type and its size in bytes; `None` for Python objects, which are pickled.
    pub(super) item: Option<(Item, u64)>,
}

impl Header {
    /// Reads the signature and `{'descr': '<c8', 'fortran_order': False, 'shape': (3, 2), }`.
    pub(super) fn read(reader: &mut impl Read) -> io::Result<Self> {
        let width = match reader.exactly(8)?[..] {
            [0x93, b'N', b'U', b'M', b'P', b'Y', 1, _] => 2,
            [0x93, b'N', b'U', b'M', b'P', b'Y', 2 | 3, _] => 4,
            _ => return Err(malformed("it is not a known version of .npy")),
        };
        let length = unsigned(&reader.exactly(width)?, false);
        if length > MAX_HEADER {
            return Err(unsupported(
                "is longer than the limit of 64 kB. Save the samples as a plain array",
            ));
        }
        let text = String::from_utf8_lossy(&reader.exactly(length)?).into_owned();
        let entries = Literal::parse(&mut &*text, 0)?;
        let value = |key: &str| {
            let mut entries = entries.items().chunks_exact(2);
            let entry = entries.find(|entry| entry[0].text() == Some(key));
            let why = "the type, the order or the shape is missing";
            entry.map(|entry| &entry[1]).ok_or_else(|| malformed(why))
        };
        let (descr, lengths) = (value("descr")?, value("shape")?.lengths());
        Ok(Self {
            size: 8 + width + length,
            lengths: lengths.ok_or_else(|| malformed("the shape is not a list of lengths"))?,
            column_major: value("fortran_order")?.text() == Some("True"),
            item: item(descr),
            descr: descr.clone(),
        })
    }

    /// The bytes of its values.
    pub(super) fn data_size(&self) -> u64 {
        product(&self.lengths).saturating_mul(self.item.as_ref().map_or(0, |item| item.1))
    }
}

/// As much of Python's literals as a header has. Nothing is evaluated.
#[derive(Clone, PartialEq)]
pub(super) enum Literal {
    /// A string, a number or a name.
    Text(String),
    /// A tuple, a list, or a dictionary's keys and values in turn.
    List(Vec<Literal>),
}

impl Literal {
    fn parse(text: &mut &str, depth: usize) -> io::Result<Self> {
        const CLOSING: [char; 3] = [')', ']', '}'];
        let is_between = |c: char| c.is_whitespace() || c == ',' || c == ':';
        let unfinished = || malformed("the description of the array is cut short");
        *text = text.trim_start_matches(is_between);
        // Each level of records takes a list and a tuple, and the dictionary and a shape take two.
        if depth > 2 * MAX_DEPTH + 2 {
            return Err(unsupported(
                "nests records past the limit of 32 levels. Save the samples as a plain array",
            ));
        }
        match text.chars().next().ok_or_else(unfinished)? {
            '(' | '[' | '{' => {
                *text = &text[1..];
                let mut items = Vec::new();
                loop {
                    if let Some(rest) = text.trim_start_matches(is_between).strip_prefix(CLOSING) {
                        *text = rest;
                        return Ok(Self::List(items));
                    }
                    items.push(Self::parse(text, depth + 1)?);
                }
            }
            quote @ ('\'' | '"') => {
                let mut is_escaped = false;
                let ends = |c: char| {
                    let ends = c == quote && !is_escaped;
                    is_escaped = c == '\\' && !is_escaped;
                    ends
                };
                let (string, rest) = text[1..].split_once(ends).ok_or_else(unfinished)?;
                *text = rest;
                Ok(Self::Text(string.into()))
            }
            _ => {
                let end = text.find(|c| is_between(c) || CLOSING.contains(&c));
                let word;
                (word, *text) = text.split_at(end.filter(|&end| end > 0).ok_or_else(unfinished)?);
                Ok(Self::Text(word.into()))
            }
        }
    }

    fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::List(_) => None,
        }
    }

    fn items(&self) -> &[Self] {
        match self {
            Self::Text(_) => &[],
            Self::List(items) => items,
        }
    }

    fn lengths(&self) -> Option<Vec<u64>> {
        let is_list = self.text().is_none() && self.items().len() <= MAX_AXES;
        // Python 2 wrote long integers with an L.
        let length = |item: &Self| item.text()?.trim_end_matches('L').parse().ok();
        is_list.then(|| self.items().iter().map(length).collect())?
    }
}

/// A type and its size: a code such as `<c8`, or a list of members `(name, type)` or
/// `(name, type, shape)`, where padding is a member with no name.
fn item(descr: &Literal) -> Option<(Item, u64)> {
    if let Some(code) = descr.text() {
        return plain(code);
    }
    let (mut members, mut offset) = (Vec::new(), 0u64);
    for member in descr.items() {
        let [name, kind, shape @ ..] = member.items() else {
            return None;
        };
        // A name may come with a title before it.
        let name = name.items().last().unwrap_or(name).text()?;
        let (mut item, mut size) = item(kind)?;
        if let [shape] = shape {
            let lengths = shape.lengths()?;
            let whole = size.saturating_mul(product(&lengths));
            (item, size) = (Item::Block(lengths, size, Box::new(item)), whole);
        }
        members.extend((!name.is_empty()).then(|| (name.to_owned(), offset, item)));
        offset = offset.saturating_add(size);
    }
    Some((Item::Record(members), offset))
}

fn plain(code: &str) -> Option<(Item, u64)> {
    let mut letters = code.trim_start_matches(['<', '>', '|', '=']).chars();
    let kind = letters.next().filter(|&kind| kind != 'O')?;
    // Dates have their unit after the size.
    let size: u32 = letters.as_str().split('[').next()?.parse().ok()?;
    let big_endian = code.starts_with('>');
    let item = match kind {
        'c' => Element::of_kind('f', size as usize / 2).map(|it| Item::Complex(it, big_endian)),
        'i' | 'u' | 'f' => {
            Element::of_kind(kind, size as usize).map(|it| Item::Real(it, big_endian))
        }
        _ => Some(Item::Other),
    };
    let unit = if kind == 'U' { 4 } else { 1 };
    Some((item.unwrap_or(Item::EXTENDED), unit * u64::from(size)))
}

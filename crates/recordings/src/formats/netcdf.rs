//! NetCDF-3: classic, with 64-bit offsets, or with 64-bit data (CDF-5). NetCDF-4 is HDF5.

use std::io::{self, BufReader};

use super::contents::{AXIS_NAME_KEPT, Array, Contents, HINTS, MAX_ARRAYS, MAX_AXES, MAX_NAME};
use crate::encoding::{Attribute, Encoding, Packing};
use crate::error::{malformed, unsupported};
use crate::source::{Bytes, ReadFields};
use crate::{Element, Error, Result};

struct Declaration {
    name: String,
    axes: Vec<(String, u64)>,
    /// `None` for text.
    element: Option<Element>,
    packing: Packing,
    start: u64,
}

impl Declaration {
    /// Whether its first axis is the unlimited one, along which variables take turns in the file.
    fn has_records(&self) -> bool {
        self.axes.first().is_some_and(|axis| axis.1 == 0)
    }

    fn record_size(&self) -> u64 {
        let size = self.element.map_or(1, Element::size) as u64;
        (self.axes.iter().skip(1)).fold(size, |size, axis| size.saturating_mul(axis.1))
    }
}

pub(super) fn open(bytes: &Bytes, version: u8) -> Result<Contents> {
    let mut header = Header {
        reader: bytes.peek(4),
        version,
        hints: Vec::new(),
    };
    let (records, variables) = (header.read()).map_err(|e| Error::reading("its header", &e))?;
    let in_records = || variables.iter().filter(|variable| variable.has_records());
    let stride = match in_records()
        .map(Declaration::record_size)
        .collect::<Vec<_>>()[..]
    {
        [only] => only,
        ref sizes => (sizes.iter()).fold(0, |sum: u64, size| {
            sum.saturating_add(size.saturating_add(3) & !3)
        }),
    };
    let records = records.unwrap_or_else(|| {
        let start = in_records().map(|variable| variable.start).min();
        bytes.size().saturating_sub(start.unwrap_or(0)) / stride.max(1)
    });
    let arrays = variables
        .iter()
        .filter_map(|it| array(bytes, it, records, stride));
    Ok(Contents {
        arrays: arrays.collect(),
        hints: header.hints,
        ..Contents::new("NetCDF-3")
    })
}

fn array(bytes: &Bytes, variable: &Declaration, records: u64, stride: u64) -> Option<Array> {
    let encoding = Encoding::part(0, variable.element?, true);
    let (names, mut lengths): (Vec<_>, Vec<_>) = variable.axes.iter().cloned().unzip();
    let (source, start, stored) = (bytes.clone(), variable.start, encoding.clone());
    let room = bytes.size().saturating_sub(start);
    let mut array = if variable.has_records() {
        lengths[0] = 1;
        let extent: Vec<_> = lengths.iter().map(|&length| length as usize).collect();
        let gap = stride.saturating_sub(variable.record_size());
        lengths[0] = records;
        Array::packed(&variable.name, lengths, &encoding, room, move |into| {
            let mut reader = source.stream(start);
            let mut origin = vec![0; extent.len()];
            for record in 0..records as usize {
                reader.pass(if record > 0 { gap } else { 0 })?;
                origin[0] = record;
                into.fill_block(&mut reader, &stored, &origin, &extent)?;
            }
            Ok(())
        })
    } else {
        Array::packed(&variable.name, lengths, &encoding, room, move |into| {
            into.fill(&mut source.stream(start), &stored)
        })
    };
    array.axis_names = names;
    array.packing = variable.packing.clone();
    Some(array)
}

/// The attributes of a variable that bear on its values.
#[derive(Default)]
struct Attributes {
    numbers: Vec<(String, Attribute)>,
    is_unsigned: bool,
}

struct Header {
    reader: BufReader<Bytes>,
    /// 1, 2 or 5. From 2 on offsets have 64 bits, and in 5 so have counts.
    version: u8,
    /// The attributes that describe a layout.
    hints: Vec<(String, Vec<f64>)>,
}

impl Header {
    /// The number of records, unless the file was streamed and does not say, and the variables.
    fn read(&mut self) -> io::Result<(Option<u64>, Vec<Declaration>)> {
        let streamed = if self.version == 5 {
            u64::MAX
        } else {
            u32::MAX.into()
        };
        let records = Some(self.count()?).filter(|&records| records != streamed);
        let axes = self.list(|header| {
            let name = header.name()?.chars().take(AXIS_NAME_KEPT).collect();
            Ok((name, header.count()?))
        })?;
        self.attributes()?;
        let variables = self.list(|header| header.variable(&axes))?;
        Ok((records, variables))
    }

    fn variable(&mut self, axes: &[(String, u64)]) -> io::Result<Declaration> {
        let (name, rank) = (self.name()?, self.count()?);
        if rank > MAX_AXES as u64 {
            return Err(unsupported(
                "has a variable with more than the limit of 32 axes",
            ));
        }
        let axis = |_| {
            let axis = axes
                .get(self.count()?.min(MAX_ARRAYS as u64) as usize)
                .cloned();
            axis.ok_or_else(|| malformed("a variable has an axis that is not defined"))
        };
        let axes: Vec<_> = (0..rank).map(axis).collect::<io::Result<_>>()?;
        let (attributes, stored) = (self.attributes()?, self.element()?);
        // The Dartmouth files keep unsigned counts in signed bytes, and do not say so.
        let is_ipix =
            name == "adc_data" && axes.last().is_some_and(|it| it.0 == "nadc" || it.1 == 4);
        let unsigned = attributes.is_unsigned || is_ipix && stored == Some(Element::Int8);
        let attribute = |name: &str| {
            let found = attributes.numbers.iter().find(|it| it.0 == name);
            found.map(|it| it.1.clone())
        };
        let packing = stored.map(|stored| Packing::new(attribute, stored, unsigned, true));
        let _size = self.count()?;
        Ok(Declaration {
            name,
            axes,
            element: stored.map(|it| if unsigned { it.unsigned() } else { it }),
            packing: packing.unwrap_or_default(),
            start: self.number(self.version >= 2)?,
        })
    }

    fn attributes(&mut self) -> io::Result<Attributes> {
        let mut found = Attributes::default();
        self.list(|header| {
            let (name, element, count) = (header.name()?, header.element()?, header.count()?);
            let width = element.map_or(1, Element::size);
            let size = count.min(u64::MAX >> 4) * width as u64;
            let kept = size.min((Packing::MAX_VALUES * width) as u64);
            let value = header.reader.exactly(kept)?;
            header.reader.pass(size.next_multiple_of(4) - kept)?;
            let Some(element) = element else {
                found.is_unsigned |=
                    name == "_Unsigned" && value.to_ascii_lowercase().starts_with(b"true");
                return Ok(());
            };
            let numbers = value
                .chunks(width)
                .map(|it| element.decode(it, true))
                .collect();
            if Packing::ATTRIBUTES.contains(&&*name) {
                found.numbers.push((name, (element, numbers)));
            } else if HINTS.contains(&&*name) && header.hints.len() < MAX_ARRAYS {
                header.hints.push((name, numbers));
            }
            Ok(())
        })?;
        Ok(found)
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> io::Result<T>) -> io::Result<Vec<T>> {
        let (_tag, count) = (self.number(false)?, self.count()?);
        if count > MAX_ARRAYS as u64 {
            return Err(unsupported(
                "has a list longer than the limit of 4096 entries",
            ));
        }
        (0..count).map(|_| item(self)).collect()
    }

    fn name(&mut self) -> io::Result<String> {
        let size = self.count()?;
        if size > MAX_NAME.into() {
            return Err(malformed("a name is too long"));
        }
        let padded = self.reader.exactly(size.next_multiple_of(4))?;
        Ok(String::from_utf8_lossy(&padded[..size as usize]).into_owned())
    }

    fn element(&mut self) -> io::Result<Option<Element>> {
        Ok(Some(match self.number(false)? {
            1 => Element::Int8,
            2 => return Ok(None),
            3 => Element::Int16,
            4 => Element::Int32,
            5 => Element::Float32,
            6 => Element::Float64,
            7 => Element::Uint8,
            8 => Element::Uint16,
            9 => Element::Uint32,
            10 => Element::Int64,
            11 => Element::Uint64,
            _ => return Err(malformed("a type is unknown")),
        }))
    }

    fn count(&mut self) -> io::Result<u64> {
        self.number(self.version == 5)
    }

    fn number(&mut self, is_long: bool) -> io::Result<u64> {
        let high = if is_long { self.reader.word(true)? } else { 0 };
        Ok(u64::from(high) << 32 | u64::from(self.reader.word(true)?))
    }
}

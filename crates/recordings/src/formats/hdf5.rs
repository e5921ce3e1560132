//! HDF5, and so MAT version 7.3, which is HDF5 with each array's axes in reverse.

use std::io::{self, BufReader, Read};
use std::sync::Arc;

use hdf5_reader::error::Error as Hdf5Error;
use hdf5_reader::group::Group;
use hdf5_reader::messages::HdfMessage;
use hdf5_reader::messages::layout::{DataLayout, DataLayoutMessage};
use hdf5_reader::storage::RangeRequestStorage;
use hdf5_reader::{ByteOrder, Dataset, Datatype, Hdf5File, OpenOptions};

use super::{Array, Contents, MAX_AXES, MAX_DEFLATE_RATIO, check_array_count, product};
use crate::assembly::{Assembly, Encoding, Parts};
use crate::error::malformed;
use crate::source::Bytes;
use crate::{Element, Error, MAX_BYTES, Result};

/// How deep groups, which are MATLAB's structures, are searched.
const MAX_DEPTH: usize = 4;

pub(super) fn open(bytes: &Bytes, is_matlab: bool) -> Result<Contents> {
    let source = bytes.clone();
    let storage = RangeRequestStorage::new(bytes.size(), move |offset, size| {
        let mut buffer = vec![0; size];
        source.at(offset).read_exact(&mut buffer)?;
        Ok(buffer)
    });
    // A chunk is inflated whole. Each is read once, so none is kept.
    let room = (bytes.size() * MAX_DEFLATE_RATIO).min(MAX_BYTES);
    let options = OpenOptions::default()
        .with_chunk_cache_bytes(0)
        .with_max_chunk_bytes(room as usize)
        .with_max_read_bytes(room as usize);
    let fault = |error| Error::reading("its HDF5 headers", &to_io(error));
    let file = Hdf5File::from_storage_with_options(Arc::new(storage), options).map_err(fault)?;
    let (size, end) = (bytes.size(), file.superblock().eof_address);
    if size < end {
        let place = format!("its HDF5 data, at byte {size} of {end}");
        return Err(Error::Truncated(place));
    }

    let mut groups: Vec<(Group, String, usize)> = Vec::new();
    groups.push((file.root_group().map_err(fault)?, String::new(), 0));
    let (mut arrays, mut count) = (Vec::new(), 0);
    while let Some((group, path, depth)) = groups.pop() {
        let (inner, datasets) = group.members().map_err(fault)?;
        count += inner.len() + datasets.len();
        check_array_count(count)?;
        for dataset in datasets {
            let name = format!("{path}{}", dataset.name());
            let plain = plain_start(&file, &dataset).map(|start| bytes.at(start));
            arrays.extend(array(&name, dataset, plain, is_matlab, room));
        }
        // MATLAB keeps the contents of cell arrays and objects in groups named #…#.
        for group in inner.into_iter().filter(|it| !it.name().starts_with('#')) {
            let path = format!(
                "{path}{}{}",
                group.name(),
                if is_matlab { '.' } else { '/' }
            );
            groups.extend((depth < MAX_DEPTH).then_some((group, path, depth + 1)));
        }
    }
    let format = if is_matlab { "MAT version 7.3" } else { "HDF5" };
    Ok(Contents::new(format, arrays))
}

/// Where the values start, if they lie in one run. The library would read them whole, and copy them.
fn plain_start(file: &Hdf5File, dataset: &Dataset) -> Option<u64> {
    let header = file.get_or_parse_header(dataset.address()).ok()?;
    header.messages.iter().find_map(|message| match *message {
        HdfMessage::DataLayout(DataLayoutMessage {
            layout: DataLayout::Contiguous { address, .. },
        }) => Some(file.superblock().base_address.saturating_add(address)),
        _ => None,
    })
}

fn array(
    name: &str,
    dataset: Dataset,
    plain: Option<Bytes>,
    is_matlab: bool,
    room: u64,
) -> Option<Array> {
    let class = dataset
        .attribute("MATLAB_class")
        .and_then(|it| it.read_string());
    let is_other = class.is_ok_and(|class| class == "char" || class == "logical");
    if is_other || dataset.attribute("MATLAB_empty").is_ok() || dataset.ndim() > MAX_AXES {
        return None;
    }
    let (kind, parts) = match dataset.dtype() {
        Datatype::Compound { size, fields } => match &fields[..] {
            [re, im] if re.datatype == im.datatype && re.byte_offset == 0 => {
                let width = number(&re.datatype)?.0.size() as u32;
                let is_packed = im.byte_offset == width && *size == 2 * width;
                let is_reversed = re.name.to_lowercase().starts_with("im");
                (is_packed && !is_reversed).then_some((&re.datatype, Parts::Interleaved))?
            }
            _ => return None,
        },
        kind => (kind, Parts::Real),
    };
    let (element, big_endian) = number(kind)?;
    let encoding = Encoding {
        element,
        big_endian,
        parts,
        column_major: is_matlab,
    };
    let lengths = in_order(dataset.shape(), encoding);
    let room = plain.as_ref().map_or(room, Bytes::left);
    let read = move |into: &mut Assembly| match &plain {
        Some(start) => into.fill(
            &mut BufReader::with_capacity(1 << 20, start.clone()),
            encoding,
        ),
        None => read(&dataset, encoding, into),
    };
    Some(Array::packed(name, lengths, encoding, room, read))
}

/// The element and whether it is big-endian.
fn number(kind: &Datatype) -> Option<(Element, bool)> {
    let (letter, size, order) = match *kind {
        Datatype::FloatingPoint { size, byte_order } => ('f', size, byte_order),
        Datatype::FixedPoint {
            size,
            signed,
            byte_order,
        } => (if signed { 'i' } else { 'u' }, size, byte_order),
        _ => return None,
    };
    let element = Element::of_kind(letter, size.into())?;
    Some((element, order == ByteOrder::BigEndian))
}

/// One number for each axis, in the order in which the user knows the axes.
fn in_order(stored: &[u64], encoding: Encoding) -> Vec<u64> {
    let mut numbers = stored.to_vec();
    if encoding.column_major {
        numbers.reverse();
    }
    numbers
}

fn read(dataset: &Dataset, encoding: Encoding, into: &mut Assembly) -> io::Result<()> {
    if dataset.chunks().is_none() {
        return into.fill(&mut &dataset.read_raw_bytes().map_err(to_io)?[..], encoding);
    }
    let indices = |stored: &[u64]| -> Vec<usize> {
        let numbers = in_order(stored, encoding).into_iter();
        numbers
            .map(|number| number.min(MAX_BYTES) as usize)
            .collect()
    };
    let mut covered = 0;
    for chunk in dataset.iter_chunks().map_err(to_io)? {
        let chunk = chunk.map_err(to_io)?;
        let rank = dataset.ndim();
        let size = product(chunk.shape()).saturating_mul(encoding.item_size() as u64);
        let origin = chunk.offsets().get(..rank);
        let origin =
            origin.filter(|_| chunk.shape().len() == rank && size == chunk.bytes().len() as u64);
        let origin = origin.ok_or_else(|| malformed("a chunk does not fit the array"))?;
        into.fill_block(
            &mut chunk.bytes(),
            encoding,
            &indices(origin),
            &indices(chunk.shape()),
        )?;
        covered += product(chunk.shape());
    }
    if covered < product(dataset.shape()) {
        return Err(malformed("part of the array was never written"));
    }
    Ok(())
}

fn to_io(error: Hdf5Error) -> io::Error {
    match error {
        Hdf5Error::Io(error) => error,
        Hdf5Error::UnexpectedEof { .. } | Hdf5Error::OffsetOutOfBounds(_) => {
            io::ErrorKind::UnexpectedEof.into()
        }
        error => malformed(&error.to_string()),
    }
}

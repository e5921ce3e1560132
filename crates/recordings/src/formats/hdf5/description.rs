//! What a dataset's type and attributes say about its values and its axes.

use std::collections::HashMap;

use hdf5_reader::{ByteOrder, Dataset, Datatype};

use crate::encoding::{Attribute, Encoding, Packing};
use crate::formats::contents::AXIS_NAME_KEPT;
use crate::formats::item::Item;
use crate::{Element, source};

/// A dimension of NetCDF-4 that has no values is a dataset whose `NAME` starts like this.
const BARE_DIMENSION: &str = "This is a netCDF dimension";

pub(super) fn text(dataset: &Dataset, attribute: &str) -> Option<String> {
    dataset.attribute(attribute).ok()?.read_string().ok()
}

pub(super) fn is_bare_dimension(dataset: &Dataset) -> bool {
    text(dataset, "NAME").is_some_and(|name| name.starts_with(BARE_DIMENSION))
}

/// The name that a dimension scale gives to the axes that it is attached to.
pub(super) fn scale_name(dataset: &Dataset) -> Option<String> {
    text(dataset, "CLASS").filter(|class| class == "DIMENSION_SCALE")?;
    let given = text(dataset, "NAME").filter(|it| !it.is_empty() && !is_bare_dimension(dataset));
    Some(given.unwrap_or_else(|| dataset.name().into()))
}

/// The type of the items. `unsigned` reads signed integers as unsigned.
pub(super) fn item(dataset: &Dataset, unsigned: bool) -> Item {
    match convert(dataset.dtype()) {
        Item::Real(element, _) if !is_standard(dataset, element) => Item::EXTENDED,
        Item::Real(element, order) if unsigned => Item::Real(element.unsigned(), order),
        item => item,
    }
}

/// The library nests types no more than 32 deep.
fn convert(kind: &Datatype) -> Item {
    match kind {
        Datatype::FixedPoint { .. } | Datatype::FloatingPoint { .. } => number(kind)
            .map_or(Item::EXTENDED, |(element, order)| {
                Item::Real(element, order)
            }),
        Datatype::Compound { fields, .. } => Item::Record(
            (fields.iter())
                .map(|it| {
                    (
                        it.name.clone(),
                        it.byte_offset.into(),
                        convert(&it.datatype),
                    )
                })
                .collect(),
        ),
        Datatype::Array { base, dims } => {
            let size = hdf5_reader::dtype_element_size(base).unwrap_or(0);
            Item::Block(dims.clone(), size as u64, Box::new(convert(base)))
        }
        Datatype::VarLen { base, .. } if !base.is_vlen_string_base() => {
            Item::Unread("has rows of varying length: save it as a plain array")
        }
        _ => Item::Other,
    }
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

/// Whether a number has its bits where its size suggests, which the library takes on trust. In the
/// datatype message, bytes 8 to 11 are the bit offset and the precision, and byte 13 of a float is
/// the width of its exponent.
fn is_standard(dataset: &Dataset, element: Element) -> bool {
    let message = dataset.raw_datatype().unwrap_or_default();
    let Some(&[0, 0, precision, 0]) = message.get(8..12) else {
        return message.is_empty();
    };
    let is_whole = usize::from(precision) == 8 * element.size();
    match element {
        Element::Float16 => is_whole && message.get(13) == Some(&5),
        Element::Uint8 | Element::Uint16 | Element::Uint32 | Element::Uint64 => true,
        _ => is_whole,
    }
}

/// An attribute that holds numbers.
pub(super) fn numbers(dataset: &Dataset, name: &str) -> Option<Attribute> {
    let attribute = dataset.attribute(name).ok()?;
    // A complex array has a fill value of its own type.
    let kind = match &attribute.datatype {
        Datatype::Compound { fields, .. } if fields.len() == 2 => &fields[0].datatype,
        kind => kind,
    };
    let (element, big_endian) = number(kind)?;
    let values = attribute.raw_data.chunks_exact(element.size());
    let values = values.map(|bytes| element.decode(bytes, big_endian));
    Some((element, values.take(Packing::MAX_VALUES).collect()))
}

/// The I and Q of the fill value that the writer chose, unless samples pass through it all the time.
pub(super) fn fill_value(dataset: &Dataset, encoding: &Encoding) -> Option<[f64; 2]> {
    let item = dataset.fill_value()?.value.as_ref()?;
    let (i, q) = (encoding.parts[0]?, encoding.parts[1].or(encoding.parts[0])?);
    let is_unsigned = !i.element.is_float() && i.element == i.element.unsigned();
    (item.len() == encoding.item_size)
        .then(|| [i, q].map(|it| it.element.decode(&item[it.offset..], it.big_endian)))
        .filter(|&fill| fill != [0.0; 2] || is_unsigned)
}

/// A name for each stored axis, or none at all. They come from the axes' labels, from the `scales`
/// that are attached to them (as NetCDF-4's dimensions are), or from a list in an attribute.
pub(super) fn axis_names(
    dataset: &Dataset,
    scales: &HashMap<u64, String>,
    address_size: usize,
) -> Vec<String> {
    let strings = |name| {
        dataset
            .attribute(name)
            .and_then(|it| it.read_strings())
            .unwrap_or_default()
    };
    let labels = strings("DIMENSION_LABELS");
    let attached = dataset
        .attribute("DIMENSION_LIST")
        .map(|it| it.raw_data)
        .unwrap_or_default();
    let scale = |axis: usize| {
        let list = attached
            .chunks_exact(dataset.vlen_reference_size())
            .nth(axis)?;
        let list = dataset
            .resolve_vlen_reference_bytes(list, address_size)
            .ok()?;
        scales
            .get(&source::unsigned(list.get(..address_size)?, false))
            .cloned()
    };
    let listed =
        ["dims", "dimensions", "axes", "_ARRAY_DIMENSIONS"].map(|name| match &strings(name)[..] {
            [all] => all
                .split([',', ':', ' '])
                .filter(|it| !it.is_empty())
                .map(String::from)
                .collect(),
            each => each.to_vec(),
        });
    let listed = listed.iter().find(|names| names.len() == dataset.ndim());
    let name = |axis: usize| {
        let label = labels.get(axis).filter(|it| !it.is_empty()).cloned();
        let name = label
            .or_else(|| scale(axis))
            .or_else(|| Some(listed?[axis].clone()));
        name.unwrap_or_default()
            .chars()
            .take(AXIS_NAME_KEPT)
            .collect()
    };
    let names: Vec<String> = (0..dataset.ndim()).map(name).collect();
    if names.iter().all(String::is_empty) {
        Vec::new()
    } else {
        names
    }
}

//! HDF5, and so NetCDF-4, MAT version 7.3 and Octave's `-hdf5`. The last two store each array with
//! its axes in reverse.

mod description;
mod filters;
mod search;
mod values;

use std::collections::HashMap;
use std::io::Read;
use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use hdf5_reader::storage::RangeRequestStorage;
use hdf5_reader::{ExternalLinkResolver, Hdf5File, OpenOptions};

use self::search::Found;
use self::values::{Values, in_order, to_io};
use super::contents::{Array, Contents, MAX_AXES, MAX_DEFLATE_RATIO, product};
use super::item::Item;
use crate::encoding::Packing;
use crate::source::{Bytes, ReadFields};
use crate::{Error, MAX_BYTES, Result};

const SIGNATURE: &[u8] = b"\x89HDF\r\n\x1A\n";

/// Whether the signature stands after a user block, whose size is 512 times a power of two.
pub(super) fn follows_user_block(bytes: &Bytes) -> bool {
    let mut starts = (9..64)
        .map(|power| 1 << power)
        .take_while(|&at| at < bytes.size());
    starts.any(|at| bytes.at(at).exactly(8).is_ok_and(|it| it == SIGNATURE))
}

/// Follows no link to another file, but remembers the first.
#[derive(Default)]
struct Links(OnceLock<String>);

impl ExternalLinkResolver for Links {
    fn resolve_external_link(&self, file: &str) -> hdf5_reader::error::Result<Option<Hdf5File>> {
        self.0.get_or_init(|| file.into());
        Ok(None)
    }
}

pub(super) fn open(bytes: &Bytes, is_matlab: bool) -> Result<Contents> {
    let source = bytes.clone();
    let storage = RangeRequestStorage::new(bytes.size(), move |offset, size| {
        let mut buffer = vec![0; size];
        source.at(offset).read_exact(&mut buffer)?;
        Ok(buffer)
    });
    let room = (bytes.size() * MAX_DEFLATE_RATIO).min(MAX_BYTES);
    let links = Arc::new(Links::default());
    let options = OpenOptions::default()
        .with_external_link_resolver(links.clone())
        .with_chunk_cache_bytes(0)
        .with_max_chunk_bytes(room as usize)
        .with_max_read_bytes(room as usize);
    let fault = |error| Error::reading("its HDF5 header", &to_io(error));
    let file = Hdf5File::from_storage_with_options(Arc::new(storage), options).map_err(fault)?;
    let (size, end) = (bytes.size(), file.superblock().eof_address);
    if size < end {
        let place = format!("its HDF5 data, at byte {size} of {end}");
        return Err(Error::Truncated(place));
    }

    let root = file.root_group().map_err(fault)?;
    let mut contents = Contents::new(if is_matlab { "MAT version 7.3" } else { "HDF5" });
    let is_netcdf = root.attribute("_NCProperties").is_ok();
    for name in super::contents::HINTS {
        let value = root.attribute(name).and_then(|it| it.read_as_f64());
        contents
            .hints
            .extend(value.map(|value| (name.into(), vec![value])));
    }
    let found = search::datasets(root, is_matlab, &mut contents).map_err(fault)?;
    if let Some(file) = links.0.get() {
        contents.pass_over(
            file,
            None,
            "is another file that this one links to: open that one",
        );
    }
    let scale = |it: &Found| Some((it.dataset.address(), description::scale_name(&it.dataset)?));
    let listing = Listing {
        scales: found.iter().filter_map(scale).collect(),
        file: Rc::new(file),
        bytes,
        is_netcdf,
    };
    for found in &found {
        listing.add(found, &mut contents);
    }
    Ok(contents)
}

struct Listing<'a> {
    file: Rc<Hdf5File>,
    bytes: &'a Bytes,
    /// The names of the dimension scales, by their addresses.
    scales: HashMap<u64, String>,
    is_netcdf: bool,
}

impl Listing<'_> {
    /// Lists the arrays of numbers in a dataset.
    fn add(&self, found: &Found, contents: &mut Contents) {
        let (dataset, reversed) = (&found.dataset, found.is_reversed);
        let unsigned = description::text(dataset, "_Unsigned");
        let unsigned = unsigned.is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let (item, count) = (
            description::item(dataset, unsigned),
            product(dataset.shape()),
        );
        if matches!(item, Item::Other)
            || dataset.ndim() > MAX_AXES
            || description::is_bare_dimension(dataset)
        {
            return;
        }
        let values = match Values::of(&self.file, self.bytes, dataset) {
            Ok(values) => Rc::new(values),
            Err(why) => return contents.pass_over(&found.name, Some(count), why),
        };
        let address_size = self.file.superblock().offset_size.into();
        let axis_names = description::axis_names(dataset, &self.scales, address_size);
        let size = dataset.raw_element_size().unwrap_or(0) as u64;
        item.list(&found.name, (count, size), contents, &|name, encoding| {
            let (source, stored) = (
                values.clone(),
                encoding.clone().first_axis_fastest(reversed),
            );
            let lengths = in_order(dataset.shape(), reversed);
            let mut array = Array::packed(name, lengths, &encoding, values.room(), move |into| {
                source.read(&stored, into)
            });
            if !axis_names.is_empty() {
                array.axis_names = in_order(&axis_names, reversed);
                array.axis_names.resize(array.lengths.len(), String::new());
            }
            let declared = match description::item(dataset, false) {
                Item::Real(element, _) => element,
                _ => array.element,
            };
            let attribute = |name: &str| description::numbers(dataset, name);
            array.packing = Packing::new(attribute, declared, unsigned, self.is_netcdf);
            let fill = description::fill_value(dataset, &encoding);
            if fill.is_some() && !self.is_netcdf && attribute("_FillValue").is_none() {
                (array.packing.unwritten, array.packing.is_fill_assumed) = (fill, true);
            }
            array.standing = found.standing;
            array
        });
    }
}

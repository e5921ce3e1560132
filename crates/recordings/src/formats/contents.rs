//! What the headers of a file tell: its arrays, and what else it holds.

use std::io;
use std::rc::Rc;

use crate::assembly::Assembly;
use crate::encoding::{Encoding, Packing};
use crate::{Element, Error, MAX_BYTES, Result, error, names};

/// The name of the one array of a format that has no names.
pub(super) const UNNAMED: &str = "samples";
pub(super) const MAX_ARRAYS: usize = 4096;
pub(super) const MAX_AXES: usize = 32;
/// The longest name, with its path, in bytes.
pub(super) const MAX_NAME: u32 = 1024;
/// Every variable holds its own copy of its axes' names, so a long one is cut to this many characters.
pub(super) const AXIS_NAME_KEPT: usize = 32;
/// How many groups, structures, cell arrays or records may lie inside each other.
pub(super) const MAX_DEPTH: usize = 32;
/// Deflate cannot shrink data by more than this factor.
pub(super) const MAX_DEFLATE_RATIO: u64 = 1032;

/// The small variables that describe a layout: Mountain Top's pulse counts, and IPIX's channels.
pub(crate) const HINTS: [&str; 5] = [
    "npulses",
    "adc_like_I",
    "adc_like_Q",
    "adc_cross_I",
    "adc_cross_Q",
];

// Reasons to pass something over that several formats share. Each follows a name.
pub(super) const IS_SPARSE: &str = "is a sparse matrix: save it with full() or toarray()";
pub(super) const IS_OBJECT: &str =
    "is a MATLAB table or object: save its samples as an array of their own";
pub(super) const IS_TOO_DEEP: &str = "is nested past the limit of 32 levels, or of 1024 bytes of \
     path: save its samples as an array of their own";
pub(super) const IS_TOO_MANY: &str =
    "has more members than are listed: save its samples as an array of their own";

pub(crate) struct Contents {
    pub(crate) format: &'static str,
    pub(crate) arrays: Vec<Array>,
    /// The values of the [`HINTS`], under their whole names.
    pub(crate) hints: Vec<(String, Vec<f64>)>,
    pub(crate) passed_over: Vec<PassedOver>,
    /// The number type, if the user has stated it because the file does not.
    pub(crate) stated_element: Option<Element>,
}

/// Something that is not read, and could hold samples.
pub(crate) struct PassedOver {
    /// Its name and the reason, as a sentence without its full stop.
    pub(crate) why: String,
    /// How many items it has, if that is known.
    pub(crate) count: Option<u64>,
}

impl Contents {
    pub(super) fn new(format: &'static str) -> Self {
        Self {
            format,
            arrays: Vec::new(),
            hints: Vec::new(),
            passed_over: Vec::new(),
            stated_element: None,
        }
    }

    pub(super) fn of_one(format: &'static str, array: Array) -> Self {
        Self {
            arrays: vec![array],
            ..Self::new(format)
        }
    }

    /// Lists an array, unless it is empty or a lone number that describes no layout and is no rate.
    pub(super) fn add(&mut self, array: Array) {
        if array.count() > 1 || array.is_hint() || crate::rates::is_named_for_one(&array.name) {
            self.arrays.push(array);
        }
    }

    /// Whether the search inside groups and structures has to end.
    pub(super) fn is_full(&self) -> bool {
        self.arrays.len() + self.passed_over.len() >= MAX_ARRAYS
    }

    /// `why` follows the name, as "is a sparse matrix" does.
    pub(super) fn pass_over(&mut self, name: &str, count: Option<u64>, why: &str) {
        let why = format!("“{}” {why}", printable(name));
        self.passed_over.push(PassedOver { why, count });
    }

    /// The entry `at` of a hint, if it can be a count or an index. A lone number serves for every
    /// entry. Of several hints of that name, the one beside the variable `near` wins.
    pub(crate) fn whole_number(&self, name: &str, near: &str, at: usize) -> Option<usize> {
        let folder = near.strip_suffix(names::leaf(near))?;
        let named = self.hints.iter().filter(|it| names::leaf(&it.0) == name);
        let (_, values) = named.min_by_key(|it| it.0.strip_suffix(name) != Some(folder))?;
        let is_uniform = values.iter().all(|&value| value == values[0]);
        let value = *values.get(if is_uniform { 0 } else { at })?;
        (value.fract() == 0.0 && (0.0..1e9).contains(&value)).then_some(value as usize)
    }
}

/// Whether an array may be the guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Ordinary,
    /// Another way to read the values of an ordinary one, for the user to choose.
    Alternative,
    /// A name under which an ordinary one can be asked for, though it is not listed.
    Unlisted,
}

/// A numeric array as its header describes it. Nothing is trusted before [`Array::check_size`].
#[derive(Clone)]
pub(crate) struct Array {
    pub(crate) name: String,
    pub(crate) lengths: Vec<u64>,
    /// One for each axis, or none.
    pub(crate) axis_names: Vec<String>,
    pub(crate) complex: bool,
    pub(crate) standing: Standing,
    /// What was assumed or left out to make it.
    pub(crate) doubts: Vec<String>,
    /// Why its I and Q may not belong together.
    pub(crate) pairing: Option<String>,
    pub(super) element: Element,
    pub(super) packing: Packing,
    /// The most real values that the bytes behind the header could hold.
    pub(super) capacity: u64,
    /// How many bytes have to be inflated to reach it.
    pub(super) lead_in: u64,
    reader: Rc<Reader>,
}

type Reader = dyn Fn(&mut Assembly) -> Result<()>;

impl Array {
    /// An array of double precision that `reader` gives value by value.
    pub(super) fn new(name: &str, lengths: Vec<u64>, complex: bool, reader: Box<Reader>) -> Self {
        Self {
            name: printable(name),
            lengths,
            axis_names: Vec::new(),
            complex,
            standing: Standing::Ordinary,
            doubts: Vec::new(),
            pairing: None,
            element: Element::Float64,
            packing: Packing::default(),
            capacity: u64::MAX,
            lead_in: 0,
            reader: reader.into(),
        }
    }

    /// An array of items that lie whole in `room` bytes, which `read` streams.
    pub(super) fn packed(
        name: &str,
        mut lengths: Vec<u64>,
        encoding: &Encoding,
        room: u64,
        read: impl Fn(&mut Assembly) -> io::Result<()> + 'static,
    ) -> Self {
        let place = error::variable(&printable(name));
        let reader = move |into: &mut Assembly| read(into).map_err(|e| Error::reading(&place, &e));
        lengths.extend(encoding.inner.iter().map(|axis| axis[0] as u64));
        Self {
            element: encoding.widest(),
            capacity: (room / encoding.item_size as u64).saturating_mul(encoding.values()),
            ..Self::new(name, lengths, encoding.is_complex(), Box::new(reader))
        }
    }

    pub(crate) fn count(&self) -> u64 {
        product(&self.lengths)
    }

    pub(crate) fn is_hint(&self) -> bool {
        let is_small = (1..=MAX_ARRAYS as u64).contains(&self.count());
        is_small && !self.complex && HINTS.contains(&names::leaf(&self.name))
    }

    /// Whether every value is exact in single precision.
    pub(crate) fn fits_single(&self) -> bool {
        self.element.fits_single() && !self.packing.scales()
    }

    pub(crate) fn pairs_with(&self, other: &Self) -> bool {
        !self.complex && !other.complex && self.lengths == other.lengths && self.name != other.name
    }

    /// Refuses a shape past the limit, or one that the file is too short for.
    pub(crate) fn check_size(&self) -> Result<()> {
        let values = self.count().saturating_mul(1 + u64::from(self.complex));
        let place = format!("variable {}", title(&self.name, &self.lengths));
        if values.saturating_mul(self.element.size() as u64) > MAX_BYTES {
            return Err(Error::TooLarge(format!("The {place}")));
        }
        if values > self.capacity {
            let share = 100 * self.capacity / values;
            let place = format!("{place}, after no more than {}% of it", share + 1);
            return Err(Error::Truncated(place));
        }
        Ok(())
    }

    pub(crate) fn read(&self, into: &mut Assembly) -> Result<()> {
        into.unpack_with(&self.packing);
        (self.reader)(into)
    }
}

/// A name and a shape, for a message.
pub(crate) fn title(name: &str, lengths: &[u64]) -> String {
    let shape: Vec<_> = lengths.iter().map(u64::to_string).collect();
    format!("“{name}” ({})", shape.join(" × "))
}

fn printable(name: &str) -> String {
    let letters = name.chars().filter(|c| !c.is_control());
    letters.take(MAX_NAME as usize).collect()
}

pub(crate) fn product(lengths: &[u64]) -> u64 {
    (lengths.iter()).fold(1, |product, &length| product.saturating_mul(length))
}

/// Whether something at this path and depth is past the limits of nesting.
pub(super) fn is_too_deep(path: &str, depth: usize) -> bool {
    depth > MAX_DEPTH || path.len() > MAX_NAME as usize
}

pub(super) fn check_array_count(count: usize) -> Result<()> {
    if count > MAX_ARRAYS {
        let why = format!("The file holds more than the limit of {MAX_ARRAYS} variables.");
        return Err(Error::Unusable(why));
    }
    Ok(())
}

/// Whether MATLAB's objects of this class are text, dates or code, and so hold no samples.
pub(super) fn is_plain_class(class: &str) -> bool {
    let plain = [
        "char",
        "logical",
        "string",
        "datetime",
        "duration",
        "categorical",
    ];
    plain.contains(&class) || class.starts_with("function_handle")
}

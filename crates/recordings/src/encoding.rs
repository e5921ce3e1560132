//! How the items of an array are stored, and how stored numbers become samples.

use crate::Element;

/// One number inside an item.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub(crate) element: Element,
    pub(crate) big_endian: bool,
    /// In bytes from the item's start.
    pub(crate) offset: usize,
}

/// How a run of items is stored. Every field lies inside the item.
#[derive(Clone)]
pub(crate) struct Encoding {
    pub(crate) item_size: usize,
    /// Where the real and the imaginary part stand, if the run holds them.
    pub(crate) parts: [Option<Field>; 2],
    /// The length and the stride in bytes of each axis inside an item. They follow the array's own.
    pub(crate) inner: Vec<[usize; 2]>,
    /// Whether the first axis runs fastest, as in MATLAB and Fortran.
    pub(crate) column_major: bool,
}

impl Encoding {
    /// Plain real (0) or imaginary (1) parts, with the last axis fastest.
    pub(crate) fn part(part: usize, element: Element, big_endian: bool) -> Self {
        let mut parts = [None; 2];
        parts[part] = Some(Field {
            element,
            big_endian,
            offset: 0,
        });
        Self {
            item_size: element.size(),
            parts,
            inner: Vec::new(),
            column_major: false,
        }
    }

    /// Real and imaginary parts in turn, with the last axis fastest.
    pub(crate) fn interleaved(element: Element, big_endian: bool) -> Self {
        let field = |offset| Field {
            element,
            big_endian,
            offset,
        };
        Self {
            item_size: 2 * element.size(),
            parts: [0, element.size()].map(field).map(Some),
            inner: Vec::new(),
            column_major: false,
        }
    }

    pub(crate) fn first_axis_fastest(self, column_major: bool) -> Self {
        Self {
            column_major,
            ..self
        }
    }

    pub(crate) fn is_complex(&self) -> bool {
        self.parts.iter().all(Option::is_some)
    }

    /// The type that needs the most precision.
    pub(crate) fn widest(&self) -> Element {
        let elements = self.parts.iter().flatten().map(|field| field.element);
        let widest = elements.max_by_key(|it| (!it.fits_single(), it.size()));
        widest.unwrap_or(Element::Float64)
    }

    /// How many real numbers an item gives.
    pub(crate) fn values(&self) -> u64 {
        let lengths = self.inner.iter().map(|axis| axis[0] as u64);
        lengths.fold(1 + u64::from(self.is_complex()), u64::saturating_mul)
    }
}

/// What stored numbers stand for, as the attribute conventions of the NetCDF User's Guide have it.
/// Missing and valid values are kept as they are stored, before scaling.
#[derive(Clone, PartialEq)]
pub(crate) struct Packing {
    scale: f64,
    pub(crate) offset: f64,
    missing: Vec<f64>,
    valid: [f64; 2],
    /// The I and Q of a place that was never written. A converter can give either number, so a
    /// sample is only missing if it has both.
    pub(crate) unwritten: Option<[f64; 2]>,
    /// Whether that is HDF5's fill value, which no convention declares to be missing.
    pub(crate) is_fill_assumed: bool,
}

/// The type of an attribute, and its first few numbers.
pub(crate) type Attribute = (Element, Vec<f64>);

impl Default for Packing {
    fn default() -> Self {
        Self {
            scale: 1.0,
            offset: 0.0,
            missing: Vec::new(),
            valid: [f64::NEG_INFINITY, f64::INFINITY],
            unwritten: None,
            is_fill_assumed: false,
        }
    }
}

impl Packing {
    /// The attributes that it is made from.
    pub(crate) const ATTRIBUTES: [&str; 7] = [
        "scale_factor",
        "add_offset",
        "_FillValue",
        "missing_value",
        "valid_min",
        "valid_max",
        "valid_range",
    ];
    /// No more values of an attribute than this are used.
    pub(crate) const MAX_VALUES: usize = 8;

    /// `attribute` gives the named attribute, if there is one. `stored` is the variable's
    /// type as declared, and `unsigned` tells that its signed integers hold unsigned ones.
    pub(crate) fn new(
        attribute: impl Fn(&str) -> Option<Attribute>,
        stored: Element,
        unsigned: bool,
        is_netcdf: bool,
    ) -> Self {
        let numbers = |name| attribute(name).map_or_else(Vec::new, |it| it.1);
        let first = |name| numbers(name).first().copied();
        let as_stored = |value: f64| match stored {
            Element::Float32 => f64::from(value as f32),
            _ if unsigned && value < 0.0 => value + 256f64.powi(stored.size() as i32),
            _ => value,
        };
        let default_fill = default_fill(stored).map(as_stored);
        let default_fill = default_fill.filter(|_| is_netcdf && first("_FillValue").is_none());
        let is_short = stored.size() == 2;
        let missing = ["_FillValue", "missing_value"]
            .into_iter()
            .flat_map(numbers);
        let missing = missing.map(as_stored).filter(|value| !value.is_nan());
        let scale = first("scale_factor").unwrap_or(1.0);
        let offset = first("add_offset").unwrap_or(0.0);
        let mut valid = [f64::NEG_INFINITY, f64::INFINITY];
        for (name, start) in [("valid_min", 0), ("valid_max", 1), ("valid_range", 0)] {
            let Some((kind, limits)) = attribute(name) else {
                continue;
            };
            for (end, limit) in (start..2).zip(limits) {
                // A floating-point limit on packed integers is in the unpacked unit.
                match kind.is_float() && !stored.is_float() {
                    true => {
                        valid[end ^ usize::from(scale < 0.0)] = ((limit - offset) / scale).round()
                    }
                    false => valid[end] = as_stored(limit),
                }
            }
        }
        Self {
            scale,
            offset,
            missing: missing.chain(default_fill.filter(|_| !is_short)).collect(),
            valid,
            unwritten: default_fill.filter(|_| is_short).map(|it| [it; 2]),
            is_fill_assumed: false,
        }
    }

    /// Whether it changes values, which then need double precision.
    pub(crate) fn scales(&self) -> bool {
        self.scale != 1.0 || self.offset != 0.0
    }

    /// Whether a stored number is missing only because it lies outside the valid range.
    pub(crate) fn is_invalid(&self, stored: f64) -> bool {
        (stored < self.valid[0] || stored > self.valid[1])
            && !self.missing.contains(&stored)
            && !self.unwritten.is_some_and(|it| it.contains(&stored))
    }

    /// The value that a stored number stands for: NaN if it is missing.
    pub(crate) fn unpack(&self, stored: f64) -> f64 {
        if stored < self.valid[0] || stored > self.valid[1] || self.missing.contains(&stored) {
            return f64::NAN;
        }
        stored * self.scale + self.offset
    }
}

/// The `NC_FILL_…` constants of NetCDF. Bytes have none that counts as missing.
fn default_fill(element: Element) -> Option<f64> {
    Some(match element {
        Element::Int16 => -32_767.0,
        Element::Uint16 => 65_535.0,
        Element::Int32 => -2_147_483_647.0,
        Element::Uint32 => 4_294_967_295.0,
        Element::Int64 => (i64::MIN + 2) as f64,
        Element::Uint64 => (u64::MAX - 1) as f64,
        Element::Float32 | Element::Float64 => 9.969_209_968_386_869e36,
        _ => return None,
    })
}

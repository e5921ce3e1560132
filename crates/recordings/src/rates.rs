//! The PRF, the carrier and the ranges, where a file has variables for them.

use cfar_plane_core::measured::Compression;
use cfar_plane_core::picture::{Rate, StatedRate};

use crate::file::values;
use crate::{RecordingFile, guess, names};

/// No longer array is read for a rate.
const LONGEST: u64 = 1 << 20;

/// A variable's name in lower case, what it gives, and how that follows from its value.
type Known = (&'static str, Rate, fn(f64) -> f64);

/// `pri` and `fxmit` are Mountain Top's names, and `RF_frequency` is that of IPIX.
const KNOWN: [Known; 7] = [
    ("prf_hz", Rate::Prf, |hz| hz),
    ("prf", Rate::Prf, |hz| hz),
    ("pri", Rate::Prf, f64::recip),
    ("carrier_hz", Rate::Carrier, |hz| hz),
    ("fc", Rate::Carrier, |hz| hz),
    ("fxmit", Rate::Carrier, |hz| hz),
    ("rf_frequency", Rate::Carrier, |it| {
        if it < 1e3 { 1e9 * it } else { it }
    }),
];

/// Whether a variable's name is that of a PRF or a carrier.
pub(crate) fn is_named_for_one(variable: &str) -> bool {
    KNOWN
        .iter()
        .any(|it| it.0.eq_ignore_ascii_case(names::leaf(variable)))
}

impl RecordingFile {
    /// The rates of `variable`, which has this many `cells` before its compression.
    pub(crate) fn rates(
        &self,
        variable: &str,
        cells: usize,
        compression: Option<Compression>,
    ) -> Vec<StatedRate> {
        let (mut rates, array) = (Vec::<StatedRate>::new(), self.array(variable).ok());
        let interval = array.and_then(guess::cpi_number);
        for (name, rate, convert) in KNOWN {
            let Some((source, values)) = self.beside(variable, name) else {
                continue;
            };
            let value = match values.iter().all(|&it| it == values[0]) {
                true => values.first(),
                false => interval.and_then(|number| values.get(number.wrapping_sub(1))),
            };
            if rates.iter().all(|it| it.rate != rate) {
                rates.extend(value.map(|&it| StatedRate::new(rate, convert(it), source)));
            }
        }
        if compression == Some(Compression::Fft) {
            rates.push(StatedRate::new(Rate::FirstRange, 0.0, "the FFT".into()));
            return rates;
        }
        // Only IPIX's `range` is known to be in metres.
        let name = if variable == "adc_data" {
            "range"
        } else {
            "range_m"
        };
        if let Some((source, ranges)) = self
            .beside(variable, name)
            .filter(|it| it.1.len() == cells && cells > 1)
        {
            let step = (ranges[cells - 1] - ranges[0]) / (cells - 1) as f64;
            if ranges
                .windows(2)
                .all(|pair| (pair[1] - pair[0] - step).abs() < 0.1 * step)
            {
                rates.push(StatedRate::new(Rate::CellLength, step, source.clone()));
                rates.push(StatedRate::new(Rate::FirstRange, ranges[0], source));
            }
        }
        rates
    }

    /// The quoted name and the values of the real array `name` that is the only one of that name, or lies beside `variable`.
    fn beside(&self, variable: &str, name: &str) -> Option<(String, Vec<f64>)> {
        let arrays = self.contents.arrays.iter();
        let named =
            Vec::from_iter(arrays.filter(|it| names::leaf(&it.name).eq_ignore_ascii_case(name)));
        let folder = variable.strip_suffix(names::leaf(variable));
        let array = named
            .iter()
            .find(|it| named.len() == 1 || it.name.strip_suffix(names::leaf(&it.name)) == folder);
        let array = array.filter(|it| !it.complex && it.count() <= LONGEST)?;
        Some((
            format!("“{}”", names::leaf(&array.name)),
            values(array).ok()?,
        ))
    }
}

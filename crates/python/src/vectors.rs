//! Features from complex samples: of separate cells, and of a whole dwell.

use cfar_plane_core::calibration::CovarianceEstimate;
use cfar_plane_core::measured::{Extent, Protocol, Recording, Samples};
use cfar_plane_core::picture::{Picture, RecordedDwells};
use cfar_plane_core::{Error, Features, Size};
use numpy::{Complex64, PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::curve::{Array, Curve, Reals};
use crate::work::{interruptibly, named, raised};

type Vectors<'py> = PyReadonlyArray1<'py, Complex64>;

/// β and t̃ of each cell and filter, as [`Features::batch`] orders them. Both are 0 where there are none.
///
/// It reads the caller's memory, and so cannot be left running: the caller hands it a few cells at a time.
#[pyfunction]
pub(crate) fn features<'py>(
    py: Python<'py>,
    size: [usize; 4],
    vectors: [Vectors; 4],
) -> PyResult<[Array<'py, f64>; 2]> {
    let size = Size::with_ranks(size[0], size[1], size[2], size[3]).map_err(raised)?;
    let [z, training, signals, interference] = slices(&vectors)?;
    let estimate = CovarianceEstimate::default();
    let found = py.detach(|| Features::batch(size, z, training, signals, interference, estimate));
    let found = found.map_err(raised)?;
    let found = found.iter().map(|it| it.unwrap_or(Picture::UNTESTED));
    Ok(columns(py, found))
}

/// Why one cell has no features.
#[pyfunction]
pub(crate) fn fault(vectors: [Vectors; 4]) -> PyResult<String> {
    let [z, training, signal, interference] = slices(&vectors)?;
    let refusal = Features::from_subspaces(z, training, signal, interference).err();
    let otherwise =
        "the training data are too near to singular, or the samples too large to square";
    Ok(refusal.map_or(otherwise.into(), |error| error.message))
}

/// The first tested cell, β and t̃ from there on, each cell's power, each filter's frequency, and the doubts.
type Dwell<'py> = (
    usize,
    [Array<'py, f64>; 2],
    Array<'py, f64>,
    Array<'py, f64>,
    Vec<String>,
);

/// The picture of `samples`, which are I and Q in turn, by pulse, cell and channel.
#[pyfunction]
pub(crate) fn picture<'py>(
    py: Python<'py>,
    curve: Curve,
    samples: Reals,
    shape: [usize; 3],
    protocol: &str,
    filters: Option<usize>,
    along: &str,
) -> PyResult<Dwell<'py>> {
    let protocol: Protocol = serde_json::from_str(protocol)
        .map_err(|error| raised(Error::of_json("the call", "subspaces", &error)))?;
    let (size, along) = (curve.size, named("along", along)?);
    let ([pulses, cells, channels], samples) = (shape, Samples::Double(samples.to_vec()?));
    let (picture, doubts) = interruptibly(py, move |_| {
        let extent = Extent {
            pulses,
            cells,
            channels,
        };
        let (dwell, estimate) = (Recording::new(extent, samples)?, Default::default());
        let (_, picture) = RecordedDwells::new(&dwell, size, &protocol, filters, along, estimate)?
            .picture(&dwell, None, &mut drop)?;
        let correlation = protocol.cell_correlation(&dwell, size, estimate);
        let doubts = [
            correlation.and_then(|it| it.warning),
            picture.untested_in_words(),
        ];
        Ok((picture, doubts.into_iter().flatten().collect()))
    })?;
    let bank = picture.bank();
    Ok((
        picture.tested().start,
        columns(py, picture.features().iter().copied()),
        PyArray1::from_slice(py, picture.power()),
        PyArray1::from_iter(py, (0..bank.filters).map(|filter| bank.frequency(filter))),
        doubts,
    ))
}

fn slices<'a>(vectors: &'a [Vectors; 4]) -> PyResult<[&'a [Complex64]; 4]> {
    let [a, b, c, d] = vectors.each_ref().map(|list| list.as_slice());
    Ok([a?, b?, c?, d?])
}

fn columns(py: Python, features: impl Iterator<Item = Features>) -> [Array<f64>; 2] {
    let (beta, t) = features.map(|it| (it.beta, it.t)).unzip();
    [beta, t].map(|column| PyArray1::from_vec(py, column))
}

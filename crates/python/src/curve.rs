//! A detector's curve, and its exact probabilities.

use cfar_plane_core::curves::Receiver;
use cfar_plane_core::picture::Picture;
use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{Boundary, Error, Features, Result, Size, Target};
use numpy::{IntoPyArray, PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;
use serde_json::json;

use crate::work::{interruptibly, named, raised};

/// The most targets that share one quadrature rule. It bounds the memory, and the wait after Ctrl+C.
const TARGETS_AT_ONCE: usize = 512;

pub(crate) type Reals<'py> = PyReadonlyArray1<'py, f64>;
pub(crate) type Array<'py, T> = Bound<'py, PyArray1<T>>;

/// A boundary at its N, K, p and q. It is pickled as its pieces, so it comes back without a search.
#[pyclass(frozen, from_py_object, module = "cfar_plane._native")]
#[derive(Clone)]
pub(crate) struct Curve {
    pub boundary: Boundary,
    pub size: Size,
}

#[pymethods]
impl Curve {
    #[new]
    fn new(stored: &str) -> PyResult<Self> {
        match serde_json::from_str(stored) {
            Ok(Receiver::Adaptive(boundary, size)) => Ok(Self { boundary, size }),
            _ => Err(raised(Error::invalid("", "the stored detector is damaged"))),
        }
    }

    fn __getnewargs__(&self) -> (String,) {
        (json!(Receiver::Adaptive(self.boundary.clone(), self.size)).to_string(),)
    }

    fn threshold<'py>(&self, py: Python<'py>, beta: Reals) -> PyResult<Array<'py, f64>> {
        let (curve, beta) = (self.boundary.clone(), beta.to_vec()?);
        let heights = interruptibly(py, move |caller| {
            let height = |beta| Ok(curve.at(Features::new(beta, 0.0)?.beta));
            caller.waits_for(beta.into_iter()).map(height).collect()
        });
        heights.map(|heights: Vec<_>| heights.into_pyarray(py))
    }

    fn decide<'py>(&self, py: Python<'py>, beta: Reals, t: Reals) -> PyResult<Array<'py, bool>> {
        let (curve, beta, t) = (self.boundary.clone(), beta.to_vec()?, t.to_vec()?);
        let decisions = interruptibly(py, move |caller| {
            let detects = |(beta, t)| {
                let features = Features::new(beta, t)?;
                Ok(features != Picture::UNTESTED && curve.detects(features))
            };
            let points = beta.into_iter().zip(t);
            caller.waits_for(points).map(detects).collect()
        });
        decisions.map(|decisions: Vec<_>| decisions.into_pyarray(py))
    }

    /// Neighbours with the same cos²θ and power share their work.
    fn pd<'py>(
        &self,
        py: Python<'py>,
        snr_db: Reals,
        cos2: Reals,
        power_db: Reals,
        law: &str,
    ) -> PyResult<Array<'py, f64>> {
        let (Self { boundary, size }, law) =
            (self.clone(), named::<Fluctuation>("fluctuation", law)?);
        let targets = targets(&snr_db, &cos2)?.into_iter();
        let cases: Vec<(Target, f64)> = targets.zip(power_db.to_vec()?).collect();
        let pd = interruptibly(py, move |caller| {
            let rows = cases.chunk_by(|a, b| (a.0.cos2(), a.1) == (b.0.cos2(), b.1));
            let mut pd = Vec::with_capacity(cases.len());
            for row in caller.waits_for(rows.flat_map(|row| row.chunks(TARGETS_AT_ONCE))) {
                let targets = Vec::from_iter(row.iter().map(|case| case.0));
                pd.extend(law.pd_with_power(&boundary, size, &targets, row[0].1)?);
            }
            Ok(pd)
        });
        Ok(pd?.into_pyarray(py))
    }

    fn snr_needed<'py>(
        &self,
        py: Python<'py>,
        pd: Reals,
        cos2: Reals,
        law: &str,
    ) -> PyResult<Array<'py, f64>> {
        let (Self { boundary, size }, law) =
            (self.clone(), named::<Fluctuation>("fluctuation", law)?);
        let cases = pd.to_vec()?.into_iter().zip(cos2.to_vec()?);
        let needed = interruptibly(py, move |caller| {
            let needed = |(pd, cos2)| {
                let snr_db = boundary.mean_snr_for_pd(size, law, cos2, pd)?;
                Ok(snr_db.unwrap_or(f64::INFINITY))
            };
            caller.waits_for(cases).map(needed).collect()
        });
        needed.map(|needed: Vec<_>| needed.into_pyarray(py))
    }
}

pub(crate) fn targets(snr_db: &Reals, cos2: &Reals) -> PyResult<Vec<Target>> {
    let pairs = snr_db.as_slice()?.iter().zip(cos2.as_slice()?);
    let targets = pairs.map(|(&snr_db, &cos2)| Target::from_db(snr_db, cos2));
    targets.collect::<Result<_>>().map_err(raised)
}

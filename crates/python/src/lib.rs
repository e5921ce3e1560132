//! `cfar_plane._native`: the core, as the Python package in `cfar_plane/` calls it.
//!
//! It is private to that package, which broadcasts the arguments and shapes the results. Arrays are flat here,
//! and studies and reports are JSON. `cfar_plane/_native.pyi` has the Python types.

mod curve;
mod study;
mod trials;
mod vectors;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::curve::Curve;
    #[pymodule_export]
    use crate::study::{design, figures, read_file, read_link};
    #[pymodule_export]
    use crate::trials::{Calibration, Simulation};
    #[pymodule_export]
    use crate::vectors::{fault, features, picture};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

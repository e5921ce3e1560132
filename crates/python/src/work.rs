//! Running the core without the interpreter's lock, and turning its errors into exceptions.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use cfar_plane_core::{Error, Result};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use serde::de::DeserializeOwned;
use serde_json::json;

pyo3::import_exception!(cfar_plane._errors, CfarError);

/// How long Ctrl+C waits for its answer.
const PATIENCE: Duration = Duration::from_millis(50);

/// The exception that has the error's words, kind and field.
pub(crate) fn raised(error: Error) -> PyErr {
    let kind = json!(error.kind).as_str().map(str::to_owned);
    CfarError::new_err((error.message, kind, error.field))
}

/// The variant that a study calls `name`, in any letter case.
pub(crate) fn named<T: DeserializeOwned>(argument: &str, name: &str) -> PyResult<T> {
    serde_json::from_value(name.to_lowercase().into())
        .map_err(|error| raised(Error::of_json("the call", argument, &error)))
}

/// Tells some work whether its caller has stopped waiting.
#[derive(Clone, Default)]
pub(crate) struct Caller(Arc<AtomicBool>);

impl Caller {
    /// The `steps` of the work, which end early if nobody wants the result.
    pub fn waits_for<I: Iterator>(&self, steps: I) -> impl Iterator<Item = I::Item> {
        steps.take_while(|_| !self.0.load(Ordering::Relaxed))
    }
}

/// Does `work` on a thread of its own, while this one answers signals.
///
/// A design cannot be stopped half-way, so after Ctrl+C the thread is left to finish its current step.
pub(crate) fn interruptibly<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Caller) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let (caller, (sender, receiver)) = (Caller::default(), channel());
    let watched = caller.clone();
    std::thread::Builder::new().spawn(move || drop(sender.send(work(&watched))))?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(PATIENCE) {
                Ok(result) => return result.map_err(raised),
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())
                    .inspect_err(|_| caller.0.store(true, Ordering::Relaxed))?,
                Err(RecvTimeoutError::Disconnected) => {
                    let message =
                        "CFAR Plane failed by a fault of its own. Please report this call.";
                    return Err(PyRuntimeError::new_err(message));
                }
            }
        }
    })
}

//! How an error reaches JavaScript.

use cfar_plane_core::Error;
use js_sys::Reflect;
use wasm_bindgen::JsValue;

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// Thrown as a JavaScript `Error` with the core's `message`, `kind` and `field`.
pub struct Failure(Error);

impl Failure {
    /// Bad input that belongs to no one field.
    pub(crate) fn invalid(message: impl ToString) -> Self {
        Self(Error::invalid("", message.to_string()))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<tsify::Error> for Failure {
    fn from(error: tsify::Error) -> Self {
        Self::invalid(error)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::invalid(error)
    }
}

impl From<cfar_plane_text::Error> for Failure {
    fn from(error: cfar_plane_text::Error) -> Self {
        Self::invalid(error)
    }
}

impl From<Failure> for JsValue {
    fn from(Failure(error): Failure) -> Self {
        let thrown = js_sys::Error::new(&error.message);
        let kind = serde_json::to_value(error.kind).unwrap_or_default();
        for (name, value) in [("kind", kind.as_str()), ("field", error.field.as_deref())] {
            // Setting a property of a new, plain error cannot fail.
            let _ = Reflect::set(&thrown, &name.into(), &value.into());
        }
        thrown.into()
    }
}

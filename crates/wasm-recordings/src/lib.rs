//! Browser bindings of the recording readers.

use wasm_bindgen as _;

//! Browser bindings of the recording readers.

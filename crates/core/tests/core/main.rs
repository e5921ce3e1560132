//! Tests of the boundaries, the study and the design methods, through the public interface.

mod reference;
mod support;

//! Browser bindings of the core and the figures.

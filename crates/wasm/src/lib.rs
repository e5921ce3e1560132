//! Browser bindings of the core and the figures.

mod lab;
mod lessons;

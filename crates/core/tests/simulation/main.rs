//! Tests of the Monte Carlo lab. Every run is seeded.

mod agreement;
mod assumptions;
mod estimates;
mod laws;
mod runs;
mod support;

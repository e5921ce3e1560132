//! Bindings of the Monte Carlo lab.

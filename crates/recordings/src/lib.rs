//! Readers of radar recordings.

//! Detectors on recorded data.

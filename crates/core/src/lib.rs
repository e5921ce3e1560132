//! The mathematics of adaptive radar detectors in the CFAR feature plane.

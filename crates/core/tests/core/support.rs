use cfar_plane_core::{Boundary, Size, Study, Target};
use serde_json::Value;

/// The entries of a file of reference values.
pub fn reference(name: &str) -> Vec<Value> {
    let path = format!(
        "{}/../../tests/reference/{name}",
        env!("CARGO_MANIFEST_DIR")
    );
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn study(json: &Value) -> Study {
    Study::from_json(&json.to_string()).unwrap()
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

pub fn pd(boundary: &Boundary, size: Size, snr_db: f64, cos2: f64) -> f64 {
    boundary
        .pd(size, Target::from_db(snr_db, cos2).unwrap())
        .unwrap()
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64, what: impl std::fmt::Display) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{what}: {actual:e} is not within {tolerance:e} of {expected:e}"
    );
}

#[track_caller]
pub fn assert_relative(actual: f64, expected: f64, tolerance: f64, what: impl std::fmt::Display) {
    assert_near(actual, expected, tolerance * expected.abs(), what);
}

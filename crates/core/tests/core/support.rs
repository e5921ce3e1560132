use cfar_plane_core::{
    Boundary, Design, Error, ErrorKind, Family, Method, Named, Size, Study, Target, design,
    paper_candidates,
};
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

/// A study at N = 16, K = 32 and Pfa 1e-4, with these fields added or replaced.
pub fn try_with(fields: Value) -> cfar_plane_core::Result<Study> {
    let mut json = serde_json::json!({ "version": 1, "n": 16, "k": 32, "pfa": 1e-4 });
    json.as_object_mut()
        .unwrap()
        .extend(fields.as_object().unwrap().clone());
    Study::from_json(&json.to_string())
}

#[track_caller]
pub fn with(fields: Value) -> Study {
    try_with(fields).unwrap()
}

pub fn by(method: Method, study: &Study) -> cfar_plane_core::Result<Design> {
    let mut study = study.clone();
    study.method = method;
    design(&study)
}

pub fn named(family: Family, size: Size, pfa: f64) -> Boundary {
    Named::from(family).solve(size, pfa).unwrap().boundary
}

/// Checks that the detector is continuous, within its number of segments, and at exactly the Pfa.
#[track_caller]
pub fn assert_sound_polyline(design: &Design, study: &Study) {
    let segments = design.report.detector.segments.as_ref().unwrap();
    assert!(segments.len() <= study.max_segments);
    assert_eq!(
        (segments[0].from, segments[segments.len() - 1].to),
        (0.0, 1.0)
    );
    for pair in segments.windows(2) {
        assert_eq!(pair[0].to, pair[1].from);
        let [left, right] = [pair[0], pair[1]].map(|line| line.slope * pair[0].to + line.intercept);
        assert_near(
            left,
            right,
            1e-12 * (1.0 + left.abs() + pair[0].slope.abs() + pair[1].slope.abs()),
            "a joint",
        );
    }
    assert_relative(design.report.detector.pfa, study.pfa, 1e-6, study.to_link());
}

/// Checks that a method has a reason to refuse a drawing: Algorithm 1 has no feasible candidate, or the curve is too
/// large to be moved by as little as its Pfa needs.
#[track_caller]
pub fn assert_fair_refusal(method: Method, study: &Study, error: &Error) {
    let is_fair = match error.kind {
        ErrorKind::Infeasible => {
            let candidates = paper_candidates(study).unwrap();
            method != Method::Shift && candidates.iter().all(|it| it.cost.is_none())
        }
        _ => {
            let trace = study.desired().unwrap().unwrap().trace();
            error.kind == ErrorKind::Inaccurate && trace.iter().any(|[_, f]| f.abs() > 1e10)
        }
    };
    assert!(is_fair, "{method:?} on {}: {error}", study.to_link());
}

//! What is said of a table that cannot be met, that holds down its own goal, or that has no use for its Pfa.

use cfar_plane_core::{Conflict, Design, Study, Verdict, design};
use serde_json::{Value, json};

use crate::support::{assert_near, with};

fn table(mut fields: Value) -> (Study, Design) {
    (fields["version"], fields["method"]) = (json!(2), json!("requirements"));
    let study = with(fields);
    let design = design(&study).unwrap();
    (study, design)
}

fn proved(fields: Value) -> Conflict {
    let conflict = table(fields).1.report.conflict.unwrap();
    assert!(conflict.proved, "{}", conflict.message);
    conflict
}

fn zone(snr_db: [i32; 2], cos2: [f64; 2], side: &str, pd: f64) -> Value {
    json!({ "snr_db": snr_db, "cos2": cos2, side: pd })
}

fn warnings(study: &Study, design: &Design) -> String {
    let verdict = Verdict::new(study, Ok(design));
    verdict.warnings().iter().map(|it| &*it.message).collect()
}

#[test]
fn a_harmless_limit_is_not_blamed() {
    let harmless = zone([-20, 60], [0.0, 0.4], "at_most", 0.05);
    let conflict =
        proved(json!({ "zones": [harmless, zone([12, 60], [0.85, 1.0], "at_least", 0.9)] }));
    assert_eq!(conflict.zones, [1]);
    assert!(!conflict.message.contains("zone 1"), "{}", conflict.message);

    let point = |snr_db, cos2, side: &str, pd| json!({ "snr_db": snr_db, "cos2": cos2, side: pd });
    let points = [
        point(20, 0.6, "at_most", 0.3),
        point(10, 1.0, "at_least", 0.9),
    ];
    let margin = json!([{ "power_db": [0, 3], "at_most": 1e-3 }]);
    for fields in [
        json!({ "requirements": points }),
        json!({ "requirements": points, "power_limits": margin }),
    ] {
        let conflict = proved(fields);
        assert_eq!(
            (conflict.requirements, conflict.power_limits),
            (vec![1], vec![])
        );
    }

    // Only the first and the last conflict.
    let zones = [
        zone([-20, 60], [0.0, 0.5], "at_most", 0.01),
        zone([-20, 60], [0.0, 0.3], "at_most", 0.001),
        zone([30, 60], [0.99, 1.0], "at_least", 0.9),
        zone([20, 60], [0.8, 1.0], "at_least", 0.9),
    ];
    assert_eq!(proved(json!({ "zones": zones })).zones, [0, 3]);
}

#[test]
fn a_stronger_target_with_the_same_law_of_beta_proves_a_conflict() {
    // 25 dB at cos²θ 0 and 28 dB at 0.5 have the same energy across the steering vector.
    let zones = [
        zone([20, 60], [0.4, 0.6], "at_most", 0.1),
        zone([25, 60], [0.0, 0.1], "at_least", 0.9),
    ];
    assert_eq!(proved(json!({ "zones": zones })).zones, [0, 1]);
}

#[test]
fn a_limit_that_holds_down_the_goal_bounds_it() {
    // The goal, 15 dB matched, lies inside the first zone, and under the second.
    for snr_db in [[10, 20], [18, 20]] {
        let report = table(json!({ "zones": [zone(snr_db, [0.9, 1.0], "at_most", 0.5)] }))
            .1
            .report;
        assert!(report.maximized_pd.unwrap() <= report.upper_bound.unwrap());
        assert!(report.upper_bound.unwrap() <= 0.5);
    }
}

#[test]
fn a_design_runs_under_a_pfa_that_its_limits_cannot_use_and_says_so() {
    let point = json!({ "requirements": [{ "snr_db": 5, "cos2": 1, "at_most": 1e-3 }] });
    let under_the_pfa = json!({ "zones": [zone([-20, 60], [0.0, 0.3], "at_most", 2e-5)] });
    for fields in [point, under_the_pfa] {
        let (study, design) = table(fields);
        let report = &design.report;
        assert!(report.conflict.is_none() && report.detector.pfa < 2e-5);
        assert_near(
            report.maximized_pd.unwrap(),
            report.upper_bound.unwrap(),
            0.002,
            "the bound",
        );
        assert!(warnings(&study, &design).contains("only a cap"));
    }
}

#[test]
fn a_named_detector_that_hardly_ever_detects_gets_a_warning() {
    for (name, is_warned) in [("rao", true), ("kelly", false)] {
        let study = with(
            json!({ "version": 2, "n": 68, "k": 69, "pfa": 1.7e-4, "boundary": { "kind": "named", "name": name } }),
        );
        let said = warnings(&study, &design(&study).unwrap());
        assert_eq!(said.contains("much less sensitive"), is_warned, "{said}");
    }
}

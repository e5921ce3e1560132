//! The warnings, and what their remedies achieve.

use cfar_plane_core::{Family, Method, Preset, Remedy, Study, Verdict, Warning, design};
use serde_json::json;

use crate::random::Random;
use crate::support::{assert_near, by, named, pd, with};

fn warnings(study: &Study) -> Vec<Warning> {
    Verdict::new(study, design(study).as_ref())
        .warnings()
        .to_vec()
}

fn matched_pd(study: &Study, snr_db: f64) -> f64 {
    pd(
        &design(study).unwrap().detector,
        study.size().unwrap(),
        snr_db,
        1.0,
    )
}

#[test]
fn a_named_detector_is_the_design_only_under_the_shift() {
    let is_own = |boundary, method| {
        let study = json!({ "version": 2, "boundary": boundary, "method": method, "n": 16, "k": 32, "pfa": 1e-4 });
        let study = Study::from_json(&study.to_string()).unwrap();
        match Verdict::new(&study, design(&study).as_ref()) {
            Verdict::Designed {
                is_own_detector, ..
            } => is_own_detector,
            failed => panic!("{failed:?}"),
        }
    };
    let rao = json!({ "kind": "named", "name": "rao" });
    assert!(is_own(&rao, "shift"));
    assert!(!is_own(&rao, "optimal"));
    let flat = json!({ "kind": "formula", "formula": "0.7" });
    assert!(!is_own(&flat, "shift"));
}

#[test]
fn the_summary_says_what_is_gained_and_what_it_costs() {
    let sentences = |study: &Study| match Verdict::new(study, design(study).as_ref()) {
        Verdict::Designed {
            summary, departure, ..
        } => format!("{summary} {}", departure.unwrap_or_default()),
        failed => panic!("{failed:?}"),
    };
    let mut study = Preset::DoubleWell.study();
    study.view.snr_db = 20.0;
    assert_eq!(
        sentences(&study),
        "This design passes only 17% of mismatched targets (20 dB, cos²θ = 0.5), against 45% for Kelly’s detector, \
         and costs under 0.1 dB on matched targets. \
         The dashed curve gives 10 times the false alarms that you allow, so the solid design departs from it."
    );
    study.method = Method::Shift;
    for (name, cos2, expected) in [
        ("kelly", 0.5, "about as many mismatched"),
        ("kelly", 0.5, "already gives the false alarms"),
        ("amf", 0.5, "design finds "),
        (
            "ace",
            0.0,
            "Like Kelly’s detector, this design passes under 0.1%",
        ),
        ("ace", 1.0, "Beside Kelly’s detector, this design costs 1."),
    ] {
        study.boundary = serde_json::from_value(json!({ "kind": "named", "name": name })).unwrap();
        study.view.cos2 = cos2;
        assert!(
            sentences(&study).contains(expected),
            "{}",
            sentences(&study)
        );
    }
}

#[test]
fn the_examples_draw_no_warning() {
    for preset in Preset::ALL {
        assert_eq!(warnings(&preset.study()), [], "{preset:?}");
    }
}

#[test]
fn version_1_with_few_training_vectors_keeps_its_detector_and_is_warned() {
    for (k, pfa, heights, snr_db, [old, shifted, suited]) in [
        (
            17,
            1e-4,
            [34.6, 25.3, 14.6, 12.2, 23.9],
            34.0,
            [0.545, 0.812, 0.800],
        ),
        (
            20,
            1e-8,
            [37.9, 27.7, 16.0, 13.4, 26.2],
            30.0,
            [0.567, 0.703, 0.755],
        ),
    ] {
        let points: Vec<_> = [0.0, 0.3, 0.5, 0.7, 1.0].into_iter().zip(heights).collect();
        let mut json =
            json!({ "k": k, "pfa": pfa, "boundary": { "kind": "points", "points": points } });
        let study = with(json.clone());
        assert_near(matched_pd(&study, snr_db), old, 1e-3, "version 1");
        let remedies: Vec<_> = warnings(&study)
            .iter()
            .filter_map(|one| one.remedy)
            .collect();
        assert_eq!(remedies, [Remedy::SuitWindows, Remedy::UseShift]);
        for (remedy, expected) in remedies.into_iter().zip([suited, shifted]) {
            assert_near(
                matched_pd(&study.remedied(remedy).unwrap(), snr_db),
                expected,
                1e-3,
                k,
            );
        }
        json["version"] = json!(2);
        assert_near(matched_pd(&with(json), snr_db), suited, 1e-3, "version 2");
    }
}

#[test]
fn detection_past_the_limit_is_said_and_more_training_mends_it() {
    let study = with(
        json!({ "version": 2, "k": 16, "pfa": 1e-8, "boundary": { "kind": "named", "name": "kelly" } }),
    );
    let warning = warnings(&study).remove(0);
    assert!(warning.message.contains("past 60 dB"));
    assert_eq!(
        warnings(&study.remedied(warning.remedy.unwrap()).unwrap()),
        []
    );
}

#[test]
fn a_point_limit_that_is_far_exceeded_nearby_is_said_and_its_zone_holds() {
    let limit = |snr_db: f64, cos2: f64, most: f64| json!({ "snr_db": snr_db, "cos2": cos2, "at_most": most });
    let limits = [
        limit(17.0, 0.5, 0.017),
        limit(17.0, 0.65, 0.16),
        limit(22.0, 0.5, 0.036),
        limit(22.0, 0.65, 0.66),
    ];
    let goal = json!({ "snr_db": 12, "cos2": 1 });
    let study = with(
        json!({ "n": 64, "k": 640, "method": "requirements", "maximize": goal, "requirements": limits }),
    );
    let at_24_db = |study: &Study| {
        pd(
            &design(study).unwrap().detector,
            study.size().unwrap(),
            24.0,
            0.5,
        )
    };
    assert_near(at_24_db(&study), 0.81, 0.005, "as released");
    let remedy = warnings(&study).pop().unwrap().remedy.unwrap();
    assert_eq!(remedy, Remedy::PointToZone { requirement: 2 });
    assert!(at_24_db(&study.remedied(remedy).unwrap()) <= 0.036);
}

#[test]
fn a_rescaled_double_well_is_never_far_under_its_shift_in_silence() {
    let (mut judged, mut behind, mut warned) = (0, 0, 0);
    for seed in 0..150 {
        let Study { n, k, pfa, .. } = Random::new(9000 + seed).study();
        let study = Preset::DoubleWell.study().rescaled(n, k, pfa).unwrap();
        let (size, warnings) = (study.size().unwrap(), warnings(&study));
        let Some(snr_db) = named(Family::Kelly, size, pfa)
            .snr_for_pd(size, 1.0, 0.8)
            .unwrap()
        else {
            assert!(warnings[0].message.contains("past 60 dB"), "seed {seed}");
            continue;
        };
        let shifted =
            by(Method::Shift, &study).map_or(0.0, |shift| pd(&shift.detector, size, snr_db, 1.0));
        let is_behind = matched_pd(&study, snr_db) < shifted - 0.03;
        assert!(
            !is_behind
                || warnings
                    .iter()
                    .any(|one| one.message.contains("plain shift")),
            "seed {seed}"
        );
        judged += 1;
        behind += usize::from(is_behind);
        warned += usize::from(!warnings.is_empty());
    }
    println!(
        "of {judged} sizes with detection by 60 dB, {behind} are behind the shift and {warned} draw a warning"
    );
    assert!(judged > 120 && warned < judged / 3);
}

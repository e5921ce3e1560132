//! The method `optimal` and its lower bound.

use cfar_plane_core::{
    Drawing, Family, Fit, Interpolation, Method, Preset, SpareBudget, Study, design,
    editable_points,
};
use serde_json::json;

use crate::random::Random;
use crate::support::{
    assert_fair_refusal, assert_near, assert_relative, assert_sound_polyline, by, number, pd,
    reference, study, with,
};

fn spare_budget() -> Study {
    study(
        &reference("designs.json")
            .iter()
            .find(|case| case["name"] == "spare-budget")
            .unwrap()["study"],
    )
}

#[test]
fn reaches_the_reference_and_nears_the_bound() {
    for case in reference("designs.json")
        .iter()
        .filter(|case| case["optimal"].is_object())
    {
        let study = study(&case["study"]);
        let design = design(&study).unwrap().with_bound(&study).unwrap();
        assert_sound_polyline(&design, &study);
        let (error, bound) = (
            design.report.error.unwrap(),
            design.report.lower_bound.unwrap(),
        );
        assert!(
            error <= 1.01 * number(&case["optimal"]["error"]),
            "{}: {error}",
            case["name"]
        );
        assert!(
            bound <= error && error <= 1.07 * bound,
            "{}: {error} and {bound}",
            case["name"]
        );
        assert!(
            bound <= number(&case["optimal"]["error"])
                && bound >= 0.995 * number(&case["optimal"]["lower_bound"])
        );
    }
}

/// The gap error / bound − 1 of a random drawing, if it is over the target, and its error.
fn checked_gap(seed: u64) -> Option<(f64, f64)> {
    let mut study = Random::new(seed).study();
    study.fit = Fit::default();
    let optimal = design(&study).unwrap().with_bound(&study).unwrap();
    assert_sound_polyline(&optimal, &study);
    if optimal.report.spare.is_some() {
        return None;
    }
    let (error, bound) = (
        optimal.report.error.unwrap(),
        optimal.report.lower_bound.unwrap(),
    );
    assert!(bound <= error, "seed {seed}");
    for method in [Method::Shift, Method::Paper, Method::PaperContinuous] {
        let rival = match by(method, &study) {
            Ok(rival) => rival,
            Err(error) => {
                assert_fair_refusal(method, &study, &error);
                continue;
            }
        };
        assert_relative(rival.report.detector.pfa, study.pfa, 1e-6, seed);
        assert!(
            bound <= rival.report.error.unwrap(),
            "seed {seed}, {method:?}"
        );
        assert!(
            method == Method::Paper || error <= rival.report.error.unwrap(),
            "seed {seed}, {method:?}"
        );
    }
    Some((error / bound - 1.0, error))
}

#[test]
fn two_hundred_random_drawings() {
    let mut gaps: Vec<(f64, f64)> = std::thread::scope(|scope| {
        let workers = [0..100, 100..200]
            .map(|seeds| scope.spawn(|| seeds.filter_map(checked_gap).collect::<Vec<_>>()));
        workers
            .into_iter()
            .flat_map(|worker| worker.join().unwrap())
            .collect()
    });
    gaps.sort_by(|a, b| a.0.total_cmp(&b.0));
    let median = gaps[gaps.len() / 2].0;
    println!(
        "{} over the target; median gap {median:.4}; 90th percentile {:.4}",
        gaps.len(),
        gaps[gaps.len() * 9 / 10].0
    );
    println!(
        "the widest gaps, with their errors: {:.3?}",
        gaps[gaps.len() - 8..]
            .iter()
            .map(|(gap, error)| (gap, format!("{error:.1e}")))
            .collect::<Vec<_>>()
    );
    assert!(gaps.len() >= 100 && median < 0.02);
}

#[test]
fn serves_with_much_training_data() {
    let study = Preset::DoubleWell.study().rescaled(16, 800, 1e-4).unwrap();
    let report = design(&study).unwrap().with_bound(&study).unwrap().report;
    assert!(report.error.unwrap() <= 1.03 * report.lower_bound.unwrap());
    assert!(
        report
            .detector
            .segments
            .unwrap()
            .iter()
            .filter(|line| line.from > 0.7)
            .count()
            >= 8
    );
}

#[test]
fn any_number_of_segments_is_honoured_and_beats_algorithm_2() {
    for segments in [1, 2, 3, 5, 64] {
        let mut study = Preset::DoubleWell.study();
        study.max_segments = segments;
        let optimal = design(&study).unwrap();
        assert_sound_polyline(&optimal, &study);
        let joined = by(Method::PaperContinuous, &study).unwrap();
        assert!(optimal.report.error.unwrap() <= joined.report.error.unwrap());
    }
}

#[test]
fn a_spare_budget_buys_matched_detection_without_a_notch() {
    let study = spare_budget();
    let (size, design) = (study.size().unwrap(), design(&study).unwrap());
    assert_sound_polyline(&design, &study);
    let spare = design.report.spare.unwrap();
    assert_near(spare.drawn_pd, 0.672_179_58, 1e-7, "as drawn");
    assert!(spare.spent && spare.designed_pd > 0.81);
    let desired = design.desired.unwrap();
    assert_near(
        pd(&design.detector, size, 20.0, 0.5),
        pd(&desired, size, 20.0, 0.5),
        0.03,
        "mismatched",
    );
    // No knot lies far under both of its neighbours.
    assert!(
        design
            .detector
            .trace()
            .windows(3)
            .all(|knots| knots[1][1] > 0.9 * knots[0][1].min(knots[2][1]))
    );
}

#[test]
fn a_spare_budget_can_be_kept() {
    let mut study = spare_budget();
    study.spare_budget = SpareBudget::Keep;
    let design = design(&study).unwrap();
    assert_eq!(Some(design.detector), design.desired);
    assert_eq!(design.report.error, Some(0.0));
    assert_relative(design.report.detector.pfa, 1.430_906_54e-4, 1e-7, "kept");
}

#[test]
fn a_drawing_at_the_target_comes_back() {
    for family in Family::CLASSIC {
        let study =
            with(json!({ "boundary": { "kind": "named", "name": family }, "method": "optimal" }));
        let design = design(&study).unwrap();
        assert_sound_polyline(&design, &study);
        let desired = design.desired.unwrap();
        let tolerance = if desired.segments().is_some() {
            1e-6
        } else {
            0.02
        };
        for beta in [0.45, 0.55, 0.65, 0.75] {
            assert_relative(
                design.detector.at(beta),
                desired.at(beta),
                tolerance,
                format!("{family:?} at {beta}"),
            );
        }
        assert!(
            design.report.error.unwrap() < 1e-6,
            "{family:?}: {:?}",
            design.report.error
        );
    }
}

#[test]
fn the_fit_window_and_weight_steer_the_design() {
    let plain = Preset::DoubleWell.study();
    let (size, desired) = (plain.size().unwrap(), plain.desired().unwrap().unwrap());
    let error_along = |study: &Study, cos2: f64, snrs: &[f64]| {
        let detector = design(study).unwrap().detector;
        let miss = |snr_db| pd(&detector, size, snr_db, cos2) - pd(&desired, size, snr_db, cos2);
        snrs.iter().map(|&snr_db| miss(snr_db).powi(2)).sum::<f64>()
    };
    let mut matched = plain.clone();
    matched.fit.matched_weight = 100.0;
    let row: Vec<f64> = (2..=12).map(|step| 2.0 * f64::from(step)).collect();
    assert!(error_along(&matched, 1.0, &row) < error_along(&plain, 1.0, &row));
    let mut narrow = plain.clone();
    (narrow.fit.snr_db, narrow.fit.cos2) = ([14.0, 16.0], [0.4, 0.6]);
    let window = [14.0, 15.0, 16.0];
    assert!(error_along(&narrow, 0.5, &window) < error_along(&plain, 0.5, &window));
}

#[test]
fn any_result_turns_into_points_that_detect_alike() {
    let study = Preset::DoubleWell.study();
    let size = study.size().unwrap();
    for (method, tolerance) in [
        (Method::Optimal, 1e-9),
        (Method::Paper, 1e-5),
        (Method::Shift, 2e-3),
    ] {
        let detector = by(method, &study).unwrap().detector;
        let mut edited = study.clone();
        edited.boundary = Some(Drawing::Points {
            interpolation: Interpolation::Linear,
            points: editable_points(&detector, size, study.pfa).unwrap(),
        });
        let redrawn = edited.desired().unwrap().unwrap();
        assert_relative(
            redrawn.pfa(size).unwrap(),
            study.pfa,
            1e-4,
            format!("{method:?}"),
        );
        assert_near(
            pd(&redrawn, size, 18.0, 0.6),
            pd(&detector, size, 18.0, 0.6),
            tolerance,
            format!("{method:?}"),
        );
    }
}

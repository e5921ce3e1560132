//! Agreement with the values of an independent SciPy implementation.

use cfar_plane_core::{Boundary, ErrorKind, Method, Size, abi, design};
use serde_json::Value;

use crate::support::{assert_near, assert_relative, number, pd, reference, study};

fn check_pd_table(boundary: &Boundary, size: Size, table: &Value, what: &Value) {
    for row in table.as_array().unwrap() {
        let (snr_db, cos2, expected) = (number(&row[0]), number(&row[1]), number(&row[2]));
        assert_near(
            pd(boundary, size, snr_db, cos2),
            expected,
            1e-7,
            format!("{what} at {row}"),
        );
        assert_near(
            boundary.pd_grid(size, &[snr_db], &[cos2]).unwrap().pd[0],
            expected,
            1e-4,
            format!("grid of {what} at {row}"),
        );
    }
}

fn mean_abi(first: &Boundary, second: &Boundary, size: Size) -> f64 {
    let snr_db: Vec<f64> = (0..=50).map(|step| 0.5 * f64::from(step)).collect();
    let cos2: Vec<f64> = (0..=40).map(|step| f64::from(step) / 40.0).collect();
    let [first, second] =
        [first, second].map(|boundary| boundary.pd_grid(size, &snr_db, &cos2).unwrap());
    (1..=9)
        .map(|tenths| abi(&first, &second, f64::from(tenths) / 10.0).unwrap())
        .sum::<f64>()
        / 9.0
}

#[test]
fn named_detectors() {
    for case in reference("named.json") {
        let study = study(&case["study"]);
        let (size, detector) = (study.size().unwrap(), design(&study).unwrap().detector);
        assert_relative(detector.pfa(size).unwrap(), study.pfa, 1e-8, &case["study"]);
        for row in case["threshold_at_beta"].as_array().unwrap() {
            let threshold = detector.at(number(&row[0]));
            match row[1].as_f64() {
                Some(expected) => assert_near(
                    threshold,
                    expected,
                    1e-7 * expected.abs().max(1.0),
                    &case["study"],
                ),
                None => assert_eq!(threshold, f64::INFINITY),
            }
        }
        check_pd_table(&detector, size, &case["snr_db_cos2_pd"], &case["study"]);
    }
}

#[test]
fn drawn_curves() {
    for case in reference("designs.json") {
        let study = study(&case["study"]);
        let (size, desired) = (study.size().unwrap(), study.desired().unwrap().unwrap());
        assert_relative(
            desired.pfa(size).unwrap(),
            number(&case["desired_pfa"]),
            1e-7,
            &case["name"],
        );
        check_pd_table(
            &desired,
            size,
            &case["desired_snr_db_cos2_pd"],
            &case["name"],
        );
    }
}

#[test]
fn the_papers_methods() {
    let methods = [
        (Method::Shift, "shift"),
        (Method::Paper, "paper"),
        (Method::PaperContinuous, "paper-continuous"),
    ];
    for (case, (method, key)) in reference("designs.json")
        .iter()
        .flat_map(|case| methods.map(|method| (case, method)))
    {
        let (mut study, expected, what) = (
            study(&case["study"]),
            &case[key],
            format!("{} by {key}", case["name"]),
        );
        study.method = method;
        if expected["cost"].is_null() {
            let refusal = design(&study).unwrap_err();
            assert_eq!(refusal.kind, ErrorKind::Infeasible);
            assert!(
                refusal.message.contains("no feasible candidate")
                    && refusal.message.contains("optimal")
            );
            continue;
        }
        let (size, design) = (study.size().unwrap(), design(&study).unwrap());
        let report = design.report;
        assert_relative(report.detector.pfa, study.pfa, 1e-8, &what);
        assert_relative(report.cost.unwrap(), number(&expected["cost"]), 1e-5, &what);
        assert_relative(
            report.error.unwrap(),
            number(&expected["error"]),
            1e-5,
            &what,
        );
        assert_near(
            pd(&design.detector, size, 15.0, 1.0),
            number(&expected["pd_15db_matched"]),
            1e-7,
            &what,
        );
        assert_near(
            mean_abi(&design.detector, &design.desired.unwrap(), size),
            number(&expected["mean_abi"]),
            0.02,
            &what,
        );
        if method == Method::Shift {
            assert_near(
                report.detector.shift.unwrap(),
                number(&expected["shift"]),
                1e-7,
                &what,
            );
        }
        if method == Method::Paper {
            let (choice, segments) = (report.paper.unwrap(), report.detector.segments.unwrap());
            assert_eq!(
                choice.feasible_candidates, expected["feasible_candidates"],
                "{what}"
            );
            assert_eq!(choice.moved_segment, expected["moved_segment"], "{what}");
            assert_eq!(
                segments.len(),
                expected["segments"].as_array().unwrap().len(),
                "{what}"
            );
            for (index, line) in segments.iter().enumerate() {
                for (key, value) in [
                    ("from", line.from),
                    ("to", line.to),
                    ("slope", line.slope),
                    ("intercept", line.intercept),
                ] {
                    assert_near(
                        value,
                        number(&expected["segments"][index][key]),
                        1e-7,
                        &what,
                    );
                }
            }
        }
    }
}

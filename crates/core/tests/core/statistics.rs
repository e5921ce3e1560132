//! Typed statistics and two-stage detectors.

use cfar_plane_core::{
    Boundary, Detector, Family, Features, Method, Named, Size, Statistic, Study, TwoStage, Verdict,
    design, editable_points,
};
use serde_json::{Value, json};

use crate::support::*;

/// The corners of the limits, and a few sizes inside them.
const PROBLEMS: [(usize, usize, f64); 10] = [
    (2, 2, 1e-12),
    (2, 2, 0.5),
    (2, 4096, 1e-12),
    (256, 256, 1e-12),
    (256, 4096, 1e-12),
    (256, 4096, 0.5),
    (3, 4, 1e-9),
    (16, 32, 1e-4),
    (20, 22, 1e-6),
    (4, 400, 1e-2),
];

fn problems() -> impl Iterator<Item = (Size, f64)> {
    PROBLEMS
        .into_iter()
        .map(|(n, k, pfa)| (Size::new(n, k).unwrap(), pfa))
}

fn statistic(text: &str) -> Value {
    json!({ "kind": "statistic", "statistic": text })
}

/// As papers print them, cancellations and all.
fn textbook(family: Family, size: Size) -> Statistic {
    let zeta = 1.2 * (size.k() + 1) as f64 / size.n() as f64;
    match family {
        Family::Wabort => Statistic::new("1/((1+s1)*(1 - s2/(1+s1))^2)"),
        Family::Rao => Statistic::new("(s2/(1+s1)^2) / (1 - s2/(1+s1))"),
        Family::Kalson => Statistic::new(family.help().statistic).with("kappa", 0.5),
        Family::Rob => {
            Statistic::new("(1+s1) / where(s1-s2 > 1/(ζ-1), ((ζ-1)(s1-s2))^(1/ζ) ζ/(ζ-1), 1+s1-s2)")
                .with("zeta", zeta)
        }
        _ => Statistic::new(family.help().statistic),
    }
}

#[track_caller]
fn assert_same_pd(got: &Boundary, expected: &Boundary, size: Size, what: &str) {
    for (snr_db, cos2) in [
        (0.0, 1.0),
        (14.0, 1.0),
        (20.0, 0.6),
        (35.0, 0.95),
        (60.0, 1.0),
        (60.0, 0.4),
    ] {
        let what = format!("{what}: Pd at {snr_db} dB, {cos2}");
        assert_near(
            pd(got, size, snr_db, cos2),
            pd(expected, size, snr_db, cos2),
            1e-7,
            what,
        );
    }
}

#[test]
fn the_reference_values_hold() {
    let cases = reference("statistics.json");
    assert!(cases.len() >= 9);
    for case in cases {
        let study = study(&case["study"]);
        let (size, design) = (study.size().unwrap(), design(&study).unwrap());
        let (what, report) = (&case["study"]["boundary"], &design.report.detector);
        assert_eq!((study.method, report.shift), (Method::Shift, Some(0.0)));
        assert_relative(report.pfa, study.pfa, 1e-7, what);
        match case["threshold"].as_f64() {
            Some(threshold) => assert_relative(report.threshold.unwrap(), threshold, 1e-7, what),
            None => assert_eq!((report.threshold, report.thresholds.len()), (None, 2)),
        }
        for row in case["snr_db_cos2_pd"].as_array().unwrap() {
            let got = pd(&design.detector, size, number(&row[0]), number(&row[1]));
            assert_near(got, number(&row[2]), 1e-7, what);
        }
    }
}

#[test]
fn each_named_detector_is_its_textbook_statistic_across_the_limits() {
    for (size, pfa) in problems() {
        for &family in Family::ALL {
            let what = format!("{family:?} at {size:?}, {pfa:e}");
            let named = Named::from(family).solve(size, pfa).unwrap();
            let typed = textbook(family, size).solve(size, pfa).expect(&what);
            assert_relative(typed.pfa(size).unwrap(), pfa, 1e-7, &what);
            assert_relative(
                typed.thresholds(size)[0].threshold,
                named.threshold,
                1e-7,
                &what,
            );
            assert_same_pd(&typed, &named.boundary, size, &what);
            let grid = |curve: &Boundary| {
                curve
                    .pd_grid(size, &[5.0, 18.0, 50.0], &[0.3, 1.0])
                    .unwrap()
                    .pd
            };
            for (got, expected) in grid(&typed).into_iter().zip(grid(&named.boundary)) {
                assert_near(got, expected, 1e-4, &what);
            }
        }
    }
}

#[test]
fn a_rising_function_of_a_statistic_is_the_same_detector() {
    for (size, pfa) in problems() {
        for (family, text) in [
            (Family::Kelly, "-1/t"),
            (Family::Kelly, "(K+1)*(log(1+s1) - log(1+s1-s2))"),
            (Family::Kelly, "1e-20*t^7"),
            (Family::Amf, "-(1+s2)^-0.25"),
            (Family::Amf, "sqrt(t/beta) - 1e3"),
            (Family::Ace, "(1 - s2/s1)^-3"),
        ] {
            let what = format!("{text} at {size:?}, {pfa:e}");
            let typed = Statistic::new(text).solve(size, pfa).expect(&what);
            assert_same_pd(&typed, &named(family, size, pfa), size, &what);
        }
    }
}

#[test]
fn the_examples_hold_their_pfa_across_the_limits() {
    for (size, pfa) in problems() {
        for (label, detector) in Detector::examples(pfa) {
            let what = format!("{label} at {size:?}, {pfa:e}");
            let boundary = detector.solve(size, pfa).expect(&what);
            assert_relative(boundary.pfa(size).unwrap(), pfa, 1e-7, &what);
        }
    }
}

#[test]
fn a_narrow_notch_is_found() {
    let size = Size::new(16, 32).unwrap();
    let typed = Statistic::new("t / (abs(beta - 0.55) + 1e-6)")
        .solve(size, 1e-4)
        .unwrap();
    let formula = format!(
        "{} * (abs(beta - 0.55) + 1e-6)",
        typed.thresholds(size)[0].threshold
    );
    let curve = with(json!({ "boundary": { "kind": "formula", "formula": formula } })).desired();
    assert_relative(
        curve.unwrap().unwrap().pfa(size).unwrap(),
        1e-4,
        1e-7,
        "Pfa",
    );
}

#[test]
fn a_decision_follows_the_curve() {
    let size = Size::new(8, 20).unwrap();
    for text in [
        "s1",
        "s2/(s1*(s1-s2))",
        "s2*(s2/s1 > 0.6)",
        "s2/((1+s1)(1+s1-s2))",
    ] {
        let boundary = Statistic::new(text).solve(size, 1e-3).unwrap();
        for beta in (0..=50).map(|step| f64::from(step) / 50.0) {
            let (f, detects) = (boundary.at(beta), |t| {
                boundary.detects(Features { beta, t })
            });
            assert!(f >= -1.0, "{text} at {beta}");
            assert!(
                f <= 0.0 || !detects(0.999_999 * f.min(1e9)),
                "{text} at {beta}"
            );
            assert!(
                f.is_infinite() || detects(1.000_001 * f.max(1e-9)),
                "{text} at {beta}"
            );
        }
    }
}

#[test]
fn a_statistic_that_makes_no_detector_says_why_and_where() {
    for (text, cause) in [
        ("1/s2", "falls as t̃ rises, at every β"),
        (
            "t*(beta - 0.305)",
            "falls as t̃ rises, for β up to about 0.3, though",
        ),
        // It turns at t̃ = 1, and the message gives the nearest node.
        ("s2/(1+s1)^2", "rises and then falls, turning near t̃ = 0.97"),
        ("(t - 2)^2", "not monotone in t̃ at every β"),
        ("s1 - s2", "ignores t̃"),
        ("beta*(1+s1) - t", "ignores t̃"),
        ("3*(1-beta)", "ignores t̃"),
        ("min(s2, 0.5)", "flat at the value 0.5"),
        ("max(t - 5, 0)", "flat at the value 0,"),
        ("exp(1e4*t)", "too large for a double"),
        ("sqrt(t - 0.1)", "undefined at every β"),
        ("s2*log(beta - 0.505)", "undefined for β up to about 0.5"),
        ("s2/(1+a*s1)", "“a” is unknown"),
        ("s2/(1+s1) > 0.4", "is a comparison"),
    ] {
        let error = try_with(json!({ "boundary": statistic(text) })).unwrap_err();
        assert!(error.message.contains(cause), "{text}: {error}");
        assert_eq!(error.field.as_deref(), Some("boundary.statistic"), "{text}");
    }
    let misplaced = json!({ "boundary": { "kind": "formula", "formula": "s2/(1+0.5*s1)" } });
    assert!(
        try_with(misplaced)
            .unwrap_err()
            .message
            .contains("statistic")
    );
}

#[test]
fn parameters_have_any_spelling_and_a_name_of_their_own() {
    let typed = |parameters| {
        try_with(json!({ "boundary": {
            "kind": "statistic", "statistic": "s₂/(1 + κs_1)", "label": "Mine", "parameters": parameters
        } }))
    };
    for parameters in [
        json!({ "kappa": 0.5 }),
        json!({ "κ": 0.5 }),
        json!({ "Kappa": 0.5 }),
    ] {
        let study = typed(parameters).unwrap();
        assert_eq!(Study::from_link(&study.to_link()).unwrap(), study);
        let test = &design(&study).unwrap().report.detector.thresholds[0];
        assert_eq!(test.label, "Mine (κ = 0.5)");
        assert_near(test.threshold, 0.640_201_998, 1e-8, "threshold");
    }
    for taken in ["K", "beta", "exp", "a b", "a=b"] {
        let error = typed(json!({ "kappa": 0.5, taken: 1 })).unwrap_err();
        assert!(error.message.contains("another name"), "{taken}: {error}");
    }
    let size = Size::new(4, 8).unwrap();
    let kwa = json!({ "statistic": "(1+s1)/(1+s1-s2)^(2*gamma)", "parameters": { "gamma": 0.9 } });
    let kwa: Statistic = serde_json::from_value(kwa).unwrap();
    let retyped = kwa.retyped("s2/(a(1+s1))^γ", size).unwrap();
    assert_eq!(retyped.label(), "s2/(a(1+s1))^γ (a = 0.5, γ = 0.9)");
    assert!(retyped.retyped("sqr(s2)", size).is_err());
}

#[test]
fn thresholds_for_a_mean_make_the_same_test() {
    let (size, pfa) = (Size::new(6, 15).unwrap(), 1e-3);
    let typed = ["s2^2/s1", "log(1+s2) - 0.3*log(1+s1)", "t*sqrt(beta)"];
    let typed = typed.map(|text| Detector::Statistic(Statistic::new(text)));
    // ROB's formula names its m(q), which cannot be typed.
    let families = Family::ALL.iter().filter(|&&family| family != Family::Rob);
    for detector in families
        .map(|&family| Detector::Named(family.into()))
        .chain(typed)
    {
        let boundary = detector.solve(size, pfa).unwrap();
        let test = &boundary.thresholds(size)[0];
        // With S a mean, s1 and s2 are K times as large.
        let text = test
            .statistic_for_mean
            .replace("s1", "(K*s1)")
            .replace("s2", "(K*s2)");
        let again = Statistic::new(&text)
            .with("kappa", 0.5)
            .solve(size, pfa)
            .unwrap();
        assert_relative(
            again.thresholds(size)[0].threshold,
            test.threshold_for_mean,
            1e-7,
            &text,
        );
        assert_same_pd(&again, &boundary, size, &text);
    }
}

#[test]
fn any_two_stages_have_their_pfa_and_pass_what_both_pass() {
    for (index, (size, pfa)) in problems().enumerate() {
        for (turn, &first) in Family::ALL.iter().enumerate() {
            // Over the problems, each family meets every other and itself.
            let second = Family::ALL[(turn + index) % Family::ALL.len()];
            let first_pfa = (pfa * [1.01, 3.0, 1e4][turn % 3]).min(0.9);
            let what = format!("{first:?} then {second:?} at {size:?}, {pfa:e}");
            let stages = TwoStage::new(first.into(), second.into(), first_pfa);
            let boundary = stages.solve(size, pfa).expect(&what);
            assert_relative(boundary.pfa(size).unwrap(), pfa, 1e-7, &what);
            let tests = boundary.thresholds(size);
            if first_pfa <= 0.5 {
                let alone = Named::from(first).solve(size, first_pfa).unwrap();
                assert_eq!(tests[0].threshold, alone.threshold, "{what}");
            }
            for beta in [0.1, 0.5, 0.9, 0.999] {
                let f = boundary.at(beta);
                for t in [0.5 * f, 2.0 * f]
                    .into_iter()
                    .filter(|t| (1e-6..1e6).contains(t))
                {
                    let (s2, s1) = (t / beta, (1.0 + t) / beta - 1.0);
                    let passes = |family: Family, test: usize| {
                        Named::from(family).statistic(size, s1, s2) > tests[test].threshold
                    };
                    assert_eq!(
                        t > f,
                        passes(first, 0) && passes(second, 1),
                        "{what}, β = {beta}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_split_runs_from_the_first_stage_alone_and_follows_the_pfa() {
    let blanker = |first_pfa: f64| json!({ "kind": "two-stage", "first": { "name": "amf" }, "second": { "name": "ace" }, "first_pfa": first_pfa });
    let size = Size::new(16, 32).unwrap();
    let alone = design(&with(json!({ "boundary": blanker(1e-4) })))
        .unwrap()
        .detector;
    assert_same_pd(&alone, &named(Family::Amf, size, 1e-4), size, "AMF alone");
    let error = try_with(json!({ "boundary": blanker(5e-5) })).unwrap_err();
    assert_eq!(error.field.as_deref(), Some("boundary.first_pfa"));

    let fields = |first_pfa| json!({ "boundary": blanker(first_pfa), "view": { "other_rivals": [blanker(first_pfa)] } });
    let (moved, expected) = (
        with(fields(3e-4)).rescaled(16, 32, 1e-2).unwrap(),
        with(fields(3e-2)),
    );
    assert_eq!(
        (moved.boundary, moved.view.other_rivals),
        (expected.boundary, expected.view.other_rivals)
    );
}

#[test]
fn either_kind_turns_into_points() {
    let (size, pfa) = (Size::new(16, 32).unwrap(), 1e-4);
    for (label, detector) in Detector::examples(pfa) {
        let boundary = detector.solve(size, pfa).unwrap();
        let points = editable_points(&boundary, size, pfa).unwrap();
        // Two straight stages come back exactly, as the ends and the crossing.
        let is_straight = matches!(detector, Detector::TwoStage(_));
        assert_eq!(points.len() == 3, is_straight, "{label}");
        let drawing = json!({ "kind": "points", "interpolation": "linear", "points": points });
        let again = with(json!({ "boundary": drawing }))
            .desired()
            .unwrap()
            .unwrap();
        assert_relative(again.pfa(size).unwrap(), pfa, 1e-6, label);
        for (snr_db, cos2) in [(15.0, 1.0), (20.0, 0.6)] {
            let tolerance = if is_straight { 1e-9 } else { 0.005 };
            assert_near(
                pd(&again, size, snr_db, cos2),
                pd(&boundary, size, snr_db, cos2),
                tolerance,
                label,
            );
        }
    }
}

#[test]
fn a_typed_detector_that_is_not_what_it_seems_gets_a_warning() {
    let warning = |fields: Value, words: &str| {
        let study = with(fields);
        let verdict = Verdict::new(&study, design(&study).as_ref());
        let found = verdict
            .warnings()
            .iter()
            .find(|it| it.message.contains(words));
        found.map(|it| it.remedy.map(|remedy| study.remedied(remedy).unwrap()))
    };
    let typed = |formula, method| {
        let boundary = json!({ "kind": "formula", "formula": formula });
        warning(
            json!({ "boundary": boundary, "method": method }),
            "has the form of",
        )
    };
    for (formula, method, family) in [
        ("3*(1-beta)", "optimal", Family::Ace),
        ("3*(1-beta)", "shift", Family::Ace),
        ("2beta", "paper", Family::Amf),
        ("1.1/beta - 1", "shift", Family::Wabort),
        ("0.3/(beta - 0.3)", "optimal", Family::Rao),
    ] {
        let remedied = typed(formula, method).expect(formula).unwrap();
        assert_eq!(
            design(&remedied).unwrap().detector,
            named(family, remedied.size().unwrap(), 1e-4)
        );
    }
    // A shift keeps Kelly and ABORT in their families, and other curves are drawings.
    for formula in ["0.5", "1.1 - beta", "0.5 + 0.3*beta", "0.9 - 0.4*beta^2"] {
        assert!(typed(formula, "shift").is_none(), "{formula}");
    }
    let flat = |k, text| {
        warning(
            json!({ "k": k, "pfa": 1e-12, "boundary": statistic(text) }),
            "last digit",
        )
    };
    assert!(
        flat(16, "s2/(1+s1)").is_some()
            && flat(16, "t").is_none()
            && flat(32, "s2/(1+s1)").is_none()
    );
}

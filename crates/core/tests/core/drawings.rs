//! Every kind of drawing, and the awkward ones.

use cfar_plane_core::curves::Receiver;
use cfar_plane_core::{Boundary, Family, Method, Size, design};
use serde_json::{Value, json};

use crate::support::{
    assert_fair_refusal, assert_near, assert_relative, assert_sound_polyline, by, named, pd,
    try_with, with,
};

fn curve(boundary: Value) -> Boundary {
    with(json!({ "boundary": boundary }))
        .desired()
        .unwrap()
        .unwrap()
}

fn refusal(boundary: Value) -> String {
    try_with(json!({ "boundary": boundary }))
        .unwrap_err()
        .message
}

fn points(interpolation: &str, points: Value) -> Value {
    json!({ "kind": "points", "interpolation": interpolation, "points": points })
}

fn formula(text: &str) -> Value {
    json!({ "kind": "formula", "formula": text })
}

#[test]
fn interpolations_match_scipy_in_any_order_and_are_flat_outside() {
    for (interpolation, expected) in [
        (
            "cubic",
            [1.7167412772, 4.0616063199, 1.4039565504, -1.2158262014],
        ),
        (
            "monotone",
            [1.9132275132, 2.9213439463, 1.3098006214, 0.3024000000],
        ),
        ("linear", [5.0 / 3.0, 39.0 / 14.0, 1.35, 0.36]),
    ] {
        let curve = curve(points(
            interpolation,
            json!([
                [0.7, 0.2],
                [0.1, 1],
                [0.6, 2.5],
                [0.25, 3],
                [0.95, 0.4],
                [0.1, 1]
            ]),
        ));
        for (beta, expected) in [0.15, 0.4, 0.65, 0.9]
            .into_iter()
            .zip(expected)
            .chain([(0.0, 1.0), (1.0, 0.4)])
        {
            assert_near(curve.at(beta), expected, 1e-9, interpolation);
        }
    }
    assert_near(
        curve(points("cubic", json!([[0, 0], [0.4, 0.16], [1, 1]]))).at(0.7),
        0.49,
        1e-14,
        "three points",
    );
}

#[test]
fn a_least_squares_spline_fits_its_picks() {
    let size = Size::new(16, 32).unwrap();
    let (amf, kelly) = (
        named(Family::Amf, size, 1e-4),
        named(Family::Kelly, size, 1e-4),
    );
    let pick = |name: &str| json!({ "detector": { "name": name }, "betas": [0, 0.1, 0.3, 0.45, 0.6, 0.8, 1] });
    // Two lines picked at the same places are best fitted by their mean, whatever the spline.
    for (degree, pieces) in [(1, 1), (2, 2), (3, 3)] {
        let fitted = curve(
            json!({ "kind": "fit", "picks": [pick("amf"), pick("kelly")], "degree": degree, "pieces": pieces }),
        );
        for beta in [0.05, 0.5, 0.9] {
            assert_near(
                fitted.at(beta),
                0.5 * (amf.at(beta) + kelly.at(beta)),
                1e-10,
                degree,
            );
        }
    }
    // As many picks as unknowns are met exactly.
    let (betas, wabort) = (
        [0.2, 0.35, 0.5, 0.7, 0.85, 1.0],
        named(Family::Wabort, size, 1e-4),
    );
    let exact = curve(
        json!({ "kind": "fit", "picks": [{ "detector": { "name": "wabort" }, "betas": betas }], "degree": 3, "pieces": 3 }),
    );
    betas
        .into_iter()
        .for_each(|beta| assert_near(exact.at(beta), wabort.at(beta), 1e-9, beta));
    assert!(refusal(json!({ "kind": "fit", "picks": [pick("amf"), pick("kelly")], "degree": 3, "pieces": 8 })).contains("at least 11 points"));
    assert!(
        refusal(json!({ "kind": "fit", "picks": [pick("rao")], "degree": 1, "pieces": 1 }))
            .contains("Rao is infinite")
    );
}

#[test]
fn a_splice_follows_each_part() {
    let size = Size::new(16, 32).unwrap();
    let part = |name: &str, to: f64| json!({ "detector": { "name": name }, "to": to });
    let spliced = curve(json!({ "kind": "splice", "parts": [part("ace", 0.4), part("rob", 1.0)] }));
    assert_eq!(spliced.at(0.39), named(Family::Ace, size, 1e-4).at(0.39));
    assert_eq!(spliced.at(0.4), named(Family::Rob, size, 1e-4).at(0.4));
    assert!(
        refusal(json!({ "kind": "splice", "parts": [part("ace", 0.4)] }))
            .contains("the last must be 1")
    );
}

#[test]
fn formulas_follow_the_usual_precedence() {
    for (text, expected) in [
        ("1 + 2*beta^2 - 1/4/2", 1.375),
        ("-β**2 + 2^3^0", 1.75),
        ("MAX(b, 2e-1) .* abs(-2) + ln(exp(1))", 2.0),
        ("min(1, sqrt(4*x)) × sin(pi/2) − 2^-1", 0.5),
    ] {
        assert_near(curve(formula(text)).at(0.5), expected, 1e-15, text);
    }
}

#[test]
fn formulas_are_read_as_matlab_numpy_and_print_write_them() {
    let b = 0.3f64;
    for (texts, expected) in [
        (
            &[
                "0.5+0.3.*beta",
                ".5+.3.*b;",
                "f = @(beta) 0.5+0.3.*beta; % mine",
                "0.5 + 0.3β",
            ][..],
            0.5 + 0.3 * b,
        ),
        (
            &[
                "2beta",
                "2 beta",
                "2.*beta",
                "2(beta)",
                "t̃ = 2𝛽",
                "beta./0.5",
                "2|-β|",
            ],
            2.0 * b,
        ),
        (
            &[
                "np.exp(-beta)",
                "lambda b: math.exp(-b)  # mine",
                "e^-beta",
                "e⁻ᵝ",
                r"$\mathrm{e}^{-\beta}$",
                "exp[−β]",
                "np.e**-x",
            ],
            (-b).exp(),
        ),
        (
            &[
                "β²",
                "beta.^2",
                "np.power(beta, 2)",
                "np.square(b)",
                "ββ",
                "1/β⁻²",
            ],
            b * b,
        ),
        (&["2.**beta", "2.^beta", "2.0.^beta"], 2f64.powf(b)),
        (
            &[
                "β²(1−β)",
                "beta^2 (1-beta)",
                r"\beta^2\left(1-\beta\right)",
                "(1-b)b^2",
            ],
            b * b * (1.0 - b),
        ),
        (
            &[r"\frac{1}{2\pi\beta}", "1/(2πβ)", "½ ÷ (np.pi·β)"],
            0.5 / std::f64::consts::PI / b,
        ),
        (&["√β", r"\sqrt{\beta}", "β^½", "√(β)"], b.sqrt()),
        (&["sin²β", "sin^2(beta)", "sin(beta)^2"], b.sin().powi(2)),
        (
            &["1 - ln β", "1-log1p(beta-1)", "1 - log₂(β) ln 2"],
            1.0 - b.ln(),
        ),
        (&["2e-1 + 2e^-1"], 0.2 + 2.0 / std::f64::consts::E),
        (
            &[
                "np.maximum(beta, 0.4)",
                "max(0, 0.4, b)",
                "np.clip(b, 0.4, 1)",
                "0.4*(beta<0.5) + 9*(beta>=0.5)",
                "np.where((b > 0.2) & (b <= 0.3), 0.4, np.inf)",
            ],
            0.4,
        ),
    ] {
        for text in texts {
            assert_near(curve(formula(text)).at(b), expected, 1e-14, text);
        }
    }
}

#[test]
fn a_formula_that_has_two_readings_is_refused() {
    for text in [
        "1/2beta",
        "1/(1+b)(2+b)",
        "e^-2beta",
        "e^-2 beta",
        "(1+b)^2beta",
        "sin 2β",
        "ln β/2",
        "(0.2 < b < 0.5)",
    ] {
        let error = try_with(json!({ "boundary": formula(text) })).unwrap_err();
        assert!(error.message.contains("two ways"), "{text}: {error}");
    }
    for (text, cause) in [
        ("beta2", "“beta2” is unknown"),
        ("(1-b)2", "an operator such as + or * at character 6"),
        ("0,5*beta", "a point for the decimal mark"),
        ("beta % 2", "where it has “%”"),
        ("beta = 0.5", "where it has “=”"),
        ("sin⁻¹(β)", "a positive number as the power"),
        (r"\sqrt[3]{b}", "in place of the root"),
        ("b > 0.5", "is a comparison"),
        ("1; 2", "where it has “;”"),
    ] {
        let message = refusal(formula(text));
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_formula_with_a_jump_has_the_pfa_of_its_parts() {
    // With N = K = 2, β has the density 2β and t̃ the tail 1/(1 + f).
    let pfa = curve(formula("where(beta < 0.3, 1, 9)")).pfa(Size::new(2, 2).unwrap());
    assert_relative(pfa.unwrap(), 0.09 / 2.0 + 0.91 / 10.0, 1e-8, "Pfa");
}

#[test]
fn a_formula_with_corners_equals_its_points() {
    let size = Size::new(16, 32).unwrap();
    let typed = curve(formula("min(4*abs(beta - 0.6) - 0.1, 1.1)"));
    let drawn = curve(points(
        "linear",
        json!([[0.3, 1.1], [0.6, -0.1], [0.9, 1.1]]),
    ));
    assert_relative(
        typed.pfa(size).unwrap(),
        drawn.pfa(size).unwrap(),
        1e-9,
        "Pfa",
    );
    assert_near(
        typed.pd_grid(size, &[15.0], &[0.7]).unwrap().pd[0],
        pd(&drawn, size, 15.0, 0.7),
        1e-4,
        "Pd",
    );
}

#[test]
fn bad_drawings_say_what_is_wrong_and_where() {
    for (boundary, cause) in [
        (
            formula("sqrt(beta - 0.25)"),
            "undefined for β from 0.000 to 0.250",
        ),
        (
            formula("max(1, log(0.5 - beta))"),
            "undefined for β from 0.500 to 1.000",
        ),
        (formula("beta 2"), "at character 6"),
        (formula("(1 + beta"), "“)” at its end"),
        (formula("alert(1)"), "“alert” is unknown"),
        (formula(""), "needs a number"),
        (formula("1.2.3"), "not a number"),
        (formula("sin(5000*beta)"), "turns more than 256 times"),
        (formula(&"(".repeat(900)), "nested deeper"),
        (points("cubic", json!([])), "1 to 256 entries"),
        (
            points("cubic", json!([[0.2, 1], [0.5, 1], [0.2, 2]])),
            "points 1 and 3 are both at β = 0.2",
        ),
        (
            points("cubic", json!([[0.2, 1], [1.5, 1]])),
            "point 2: β must be between 0 and 1",
        ),
        (
            points("cubic", json!([[0.2, 1e300]])),
            "between -1e30 and 1e30",
        ),
        (
            json!({ "kind": "named", "name": "amf", "parameter": 1 }),
            "AMF takes no parameter",
        ),
    ] {
        let message = refusal(boundary);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn awkward_drawings_have_the_right_pfa_and_an_optimal_design() {
    // At N = 2 and K = 3, β has the distribution β³ and the tail is (1 + f)^−2.
    for (boundary, drawn_pfa) in [
        (points("cubic", json!([[0.3, 4]])), 0.04),
        (points("cubic", json!([[0, -1], [1, -5]])), 1.0),
        (
            points("linear", json!([[0.5, -1], [0.500_000_000_1, 9]])),
            0.125 + 0.875 * 0.01,
        ),
        (points("monotone", json!([[0, 1e20], [1, 1e20]])), 1e-40),
        (points("linear", json!([[0, -1e20], [1, 1e20]])), 0.125),
        (formula("1/beta - 1"), 0.6),
        (formula("beta*log(beta)"), 1.0),
    ] {
        let study = with(json!({ "n": 2, "k": 3, "boundary": boundary }));
        let design = design(&study).unwrap_or_else(|error| panic!("{boundary}: {error}"));
        assert_relative(
            design.report.desired.as_ref().unwrap().pfa,
            drawn_pfa,
            1e-6,
            &boundary,
        );
        assert_sound_polyline(&design, &study);
        let report = design.with_bound(&study).unwrap().report;
        assert!(
            report.lower_bound.unwrap() <= report.error.unwrap(),
            "{boundary}"
        );
        for method in [Method::Shift, Method::Paper, Method::PaperContinuous] {
            match by(method, &study) {
                Ok(other) => assert_relative(other.report.detector.pfa, 1e-4, 1e-6, &boundary),
                Err(error) => assert_fair_refusal(method, &study, &error),
            }
        }
    }
}

#[test]
fn a_receiver_of_any_kind_comes_back_exactly_from_storage() {
    let part = |name: &str, to: f64| json!({ "detector": { "name": name }, "to": to });
    let size = Size::new(16, 32).unwrap();
    for boundary in [
        points(
            "cubic",
            json!([[0.1, 1], [0.4, 0.3], [0.6, 0.9], [0.9, 0.5]]),
        ),
        formula("abs(beta - 0.5) + 0.4"),
        json!({ "kind": "splice", "parts": [part("rao", 0.4), part("rob", 1.0)] }),
        json!({ "kind": "statistic", "statistic": "s2/(1+c*s1)", "parameters": { "c": 0.3 } }),
        json!({ "kind": "two-stage", "first": { "name": "amf" }, "second": { "name": "ace" }, "first_pfa": 3e-4 }),
    ] {
        let receiver = Receiver::Adaptive(curve(boundary).shifted(0.1), size);
        let stored = serde_json::to_string(&receiver).unwrap();
        assert_eq!(serde_json::from_str::<Receiver>(&stored).unwrap(), receiver);
    }
    let empty = serde_json::from_str::<Receiver>(r#"{"adaptive": [16, 32, []]}"#);
    assert!(empty.unwrap_err().to_string().contains("must reach"));
}

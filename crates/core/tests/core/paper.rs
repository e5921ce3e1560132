//! The parts of the paper that the reference values do not cover.

use cfar_plane_core::{
    Boundary, Family, Features, Method, Named, Preset, Size, Specification, Weighting, design,
    paper_candidates,
};
use serde_json::json;

use crate::random::Random;
use crate::support::{assert_near, assert_relative, by, named, pd, with};

fn line(intercept: f64, slope: f64, n: usize, k: usize) -> Boundary {
    let boundary = json!({ "kind": "points", "points": [[0, intercept], [1, intercept + slope]] });
    with(json!({ "n": n, "k": k, "boundary": boundary }))
        .desired()
        .unwrap()
        .unwrap()
}

/// Appell's F1(a; b1, b2; a + 1; x, y), by its double series. b1 is a whole number of at most 0.
fn appell(a: f64, b1: f64, b2: f64, x: f64, y: f64) -> f64 {
    let terms = |b: f64, z: f64, count: u32| {
        (0..count).scan(1.0, move |term: &mut f64, m| {
            Some((
                f64::from(m),
                std::mem::replace(term, *term * (b + f64::from(m)) * z / f64::from(m + 1)),
            ))
        })
    };
    terms(b1, x, 1 + (-b1) as u32)
        .flat_map(|(m, left)| {
            terms(b2, y, 400).map(move |(n, right)| a / (a + m + n) * left * right)
        })
        .sum()
}

#[test]
fn quadrature_agrees_with_proposition_2() {
    let factorial = |m: usize| (1..=m).map(|factor| factor as f64).product::<f64>();
    for (n, k, intercept, slope) in [(4, 8, 2.0, -1.2), (6, 12, 0.9, 0.4), (2, 5, 3.0, -0.5)] {
        let dof = k - n + 1;
        let l = dof as f64;
        let scale = factorial(k)
            / (factorial(dof) * factorial(n - 2))
            / (l + 1.0)
            / f64::powf(1.0 + intercept, l);
        let expected = scale * appell(l + 1.0, 2.0 - n as f64, l, 1.0, -slope / (1.0 + intercept));
        assert_relative(
            line(intercept, slope, n, k)
                .pfa(Size::new(n, k).unwrap())
                .unwrap(),
            expected,
            1e-9,
            format!("N = {n}"),
        );
    }
}

#[test]
fn each_curve_decides_as_its_textbook_statistic_on_raw_vectors() {
    let (size, mut random) = (Size::new(4, 8).unwrap(), Random::new(5));
    let detectors = Family::CLASSIC.map(|family| {
        (
            Named::from(family),
            Named::from(family).solve(size, 0.2).unwrap(),
        )
    });
    let mut detections = [0; 9];
    for _ in 0..500 {
        let (z, training, v) = (random.vector(4), random.vector(32), random.vector(4));
        let samples = nalgebra::DMatrix::from_column_slice(4, 8, &training);
        let inverse = (&samples * samples.adjoint()).try_inverse().unwrap();
        let form = |a: &[_], b: &[_]| {
            nalgebra::DVector::from_column_slice(a)
                .dotc(&(&inverse * nalgebra::DVector::from_column_slice(b)))
        };
        let (s1, s2) = (form(&z, &z).re, form(&z, &v).norm_sqr() / form(&v, &v).re);
        let features = Features::from_vectors(&z, &training, &v).unwrap();
        for ((detector, calibrated), count) in detectors.iter().zip(&mut detections) {
            let textbook = detector.statistic(size, s1, s2) > calibrated.threshold;
            assert_eq!(
                calibrated.boundary.detects(features),
                textbook,
                "{detector:?}"
            );
            *count += usize::from(textbook);
        }
    }
    assert!(
        detections.iter().all(|count| (40..200).contains(count)),
        "{detections:?}"
    );
}

#[test]
fn algorithm_1_tries_135_candidates_or_the_users_partition() {
    let mut study = Preset::DoubleWell.study();
    assert_eq!(paper_candidates(&study).unwrap().len(), 135);
    study.breakpoints = vec![0.8, 0.35];
    let report = by(Method::Paper, &study).unwrap().report;
    assert_eq!(
        report
            .detector
            .segments
            .unwrap()
            .iter()
            .map(|line| line.to)
            .collect::<Vec<_>>(),
        [0.35, 0.8, 1.0]
    );
    assert_eq!(report.paper.unwrap().candidates, 3);
    assert_relative(report.detector.pfa, 1e-4, 1e-8, "Pfa");
}

#[test]
fn each_weighting_gives_its_cost_on_edited_specifications() {
    let mut study = Preset::DoubleWell.study();
    study.method = Method::Shift;
    study.weighting_exponent = 2.0;
    study.specifications = vec![
        Specification {
            snr_db: 15.0,
            cos2: 1.0,
            pd: Some(0.9),
        },
        Specification {
            snr_db: 15.0,
            cos2: 0.5,
            pd: Some(0.2),
        },
    ];
    let (size, detector) = (study.size().unwrap(), design(&study).unwrap().detector);
    let (matched, mismatched) = (
        (pd(&detector, size, 15.0, 1.0) - 0.9).powi(2),
        (pd(&detector, size, 15.0, 0.5) - 0.2).powi(2),
    );
    for (weighting, expected) in [
        (Weighting::Uniform, matched + mismatched),
        (Weighting::Relative, matched / 0.81 + mismatched / 0.04),
        (Weighting::Mismatch, matched + 0.25 * mismatched),
        (
            Weighting::Spread,
            (matched + mismatched) * (matched - mismatched).abs() / 2f64.sqrt(),
        ),
    ] {
        study.weighting = weighting;
        assert_relative(
            design(&study).unwrap().report.cost.unwrap(),
            expected,
            1e-6,
            format!("{weighting:?}"),
        );
    }
}

#[test]
fn summaries_agree_with_pd() {
    let size = Size::new(16, 32).unwrap();
    let (kelly, ace) = (
        named(Family::Kelly, size, 1e-4),
        named(Family::Ace, size, 1e-4),
    );
    assert_near(
        pd(
            &kelly,
            size,
            kelly.snr_for_pd(size, 1.0, 0.9).unwrap().unwrap(),
            1.0,
        ),
        0.9,
        1e-7,
        "SNR for Pd",
    );
    assert_eq!(ace.snr_for_pd(size, 0.2, 0.9), Ok(None));
    let total: f64 = (0..1000)
        .map(|step| ace.false_alarm_density(size, (f64::from(step) + 0.5) / 1000.0) / 1000.0)
        .sum();
    assert_relative(total, 1e-4, 1e-6, "the false alarm density");
}

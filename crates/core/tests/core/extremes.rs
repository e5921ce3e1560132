//! The places where detection software commonly fails, each against a closed form.

use cfar_plane_core::{ErrorKind, Family, Features, Method, Named, Size, Snr, Target};
use num_complex::Complex64;
use serde_json::json;

use crate::support::{assert_near, assert_relative, by, named, pd, with};

const CORNERS: [(usize, usize); 5] = [(2, 2), (2, 4096), (16, 32), (256, 256), (256, 4096)];

#[test]
fn zero_noncentrality_gives_the_pfa() {
    for (n, k) in CORNERS {
        let size = Size::new(n, k).unwrap();
        let (kelly, amf) = (
            named(Family::Kelly, size, 1e-12),
            named(Family::Amf, size, 1e-12),
        );
        for cos2 in [0.0, 0.5, 1.0] {
            assert_relative(
                pd(&amf, size, f64::NEG_INFINITY, cos2),
                1e-12,
                1e-6,
                format!("{size:?}"),
            );
        }
        // A target at right angles moves only β, which Kelly's detector ignores.
        assert_relative(
            pd(&kelly, size, 60.0, 0.0),
            1e-12,
            1e-6,
            format!("{size:?}"),
        );
    }
}

#[test]
fn large_noncentralities_neither_overflow_nor_are_capped() {
    // At N = K = 2, β has the density 2β and the tail is 1 − h/(1+h) · exp(−γβ/(1+h)).
    let size = Size::new(2, 2).unwrap();
    for (pfa, snr_db) in [
        (1e-3, 29.0),
        (1e-3, 35.0),
        (1e-5, 50.0),
        (1e-6, 60.0),
        (1e-7, 60.0),
    ] {
        let rate = Snr::from_db(snr_db).unwrap().linear() * pfa;
        let expected =
            1.0 - (1.0 - pfa) * 2.0 * (1.0 - (-rate).exp() * (1.0 + rate)) / (rate * rate);
        assert_near(
            pd(&named(Family::Kelly, size, pfa), size, snr_db, 1.0),
            expected,
            1e-9,
            snr_db,
        );
    }
}

#[test]
fn poisson_means_in_the_thousands_hold() {
    // With f = 1, Pd is P(Poisson(γβ/2) ≥ Binomial(L, 1/2)). SciPy's ncf.sf over Beta(4096, 1) gives these.
    let size = Size::new(2, 4096).unwrap();
    let flat = with(json!({ "boundary": { "kind": "formula", "formula": "1" } }))
        .desired()
        .unwrap()
        .unwrap();
    for (snr_db, expected) in [(36.0, 0.1498212748), (36.2, 0.7452684867)] {
        assert_near(pd(&flat, size, snr_db, 1.0), expected, 1e-8, snr_db);
    }
}

#[test]
fn every_named_detector_calibrates_in_every_corner() {
    for ((n, k), pfa) in CORNERS
        .into_iter()
        .flat_map(|size| [1e-12, 1e-10, 0.5].map(|pfa| (size, pfa)))
    {
        let size = Size::new(n, k).unwrap();
        for family in Family::CLASSIC {
            let calibrated = Named::from(family)
                .solve(size, pfa)
                .unwrap_or_else(|error| panic!("{family:?}, {size:?}, {pfa}: {error}"));
            assert_relative(
                calibrated.boundary.pfa(size).unwrap(),
                pfa,
                1e-6,
                format!("{family:?} at {size:?}"),
            );
        }
        let kelly = Named::from(Family::Kelly).solve(size, pfa).unwrap();
        assert_relative(
            kelly.h,
            (-pfa.ln() / size.dof() as f64).exp_m1(),
            1e-8,
            format!("{size:?}"),
        );
    }
}

#[test]
fn huge_thresholds_at_k_equal_to_n_match_closed_forms() {
    let size = Size::new(2, 2).unwrap();
    let h = |family| Named::from(family).solve(size, 1e-12).unwrap().h;
    let (amf, ace, rao) = (h(Family::Amf), h(Family::Ace), h(Family::Rao));
    assert_relative(2.0 * (amf - amf.ln_1p()) / (amf * amf), 1e-12, 1e-6, "AMF");
    assert_relative(
        2.0 * ((1.0 + ace) * ace.ln_1p() - ace) / (ace * ace),
        1e-12,
        1e-6,
        "ACE",
    );
    assert_relative((1.0 - rao).powi(2), 1e-12, 1e-6, "Rao");
}

#[test]
fn a_shift_that_rounding_cannot_reach_is_refused() {
    let study = with(json!({ "boundary": { "kind": "points", "points": [[0.5, 1e25]] } }));
    assert_eq!(
        by(Method::Shift, &study).unwrap_err().kind,
        ErrorKind::Inaccurate
    );
}

#[test]
fn values_past_the_limits_are_refused_by_name() {
    for (snr_db, cos2, field) in [
        (60.1, 1.0, "snr_db"),
        (f64::NAN, 1.0, "snr_db"),
        (10.0, 1.01, "cos2"),
        (10.0, f64::NAN, "cos2"),
    ] {
        assert_eq!(
            Target::from_db(snr_db, cos2).unwrap_err().field.as_deref(),
            Some(field)
        );
    }
}

#[test]
fn bad_vectors_are_refused_with_their_cause() {
    let real = |values: &[f64]| values.iter().map(Complex64::from).collect::<Vec<_>>();
    let cause = |training: &[f64], steering: &[f64]| {
        Features::from_vectors(&real(&[1.0, 2.0]), &real(training), &real(steering))
            .unwrap_err()
            .message
    };
    assert!(cause(&[0.1, 0.3, 0.2, 0.6, 0.7, 2.1], &[1.0, 1.0]).contains("singular"));
    assert!(cause(&[1.0, 0.0, 0.0, f64::NAN], &[1.0, 1.0]).contains("NaN"));
    assert!(cause(&[1.0, 0.0, 0.0, 1.0], &[0.0, 0.0]).contains("steering vector is zero"));
    assert!(cause(&[1.0, 0.0, 0.0], &[1.0, 1.0]).contains("same length"));
}

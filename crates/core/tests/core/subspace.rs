//! Signal and interference subspaces in the exact half.

use cfar_plane_core::curves::{Accuracy, Receiver};
use cfar_plane_core::simulation::Fluctuation;
use cfar_plane_core::{Detector, Family, Method, Preset, Size, Study, Target, design};
use serde_json::json;

use crate::random::Random;
use crate::support::{
    assert_near, assert_relative, by, named, number, pd, reference, study, try_with,
};

#[test]
fn named_detectors_have_scipys_pd() {
    for case in [
        reference("subspace.json"),
        reference("subspace-limits.json"),
    ]
    .concat()
    {
        let study = study(&case["study"]);
        let (size, detector) = (study.size().unwrap(), design(&study).unwrap().detector);
        assert_relative(detector.pfa(size).unwrap(), study.pfa, 1e-6, &case["study"]);
        for row in case["snr_db_cos2_pd"].as_array().unwrap() {
            let own = pd(&detector, size, number(&row[0]), number(&row[1]));
            assert_near(
                own,
                number(&row[2]),
                1e-7,
                format!("{} at {row}", case["study"]),
            );
        }
    }
}

#[test]
fn grids_agree_with_the_adaptive_quadrature_across_the_limits() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let plain = random.study();
        let q = random.uniform(0.0, plain.n as f64 - 1.0) as usize * (seed as usize % 2);
        let p = match seed % 3 {
            0 => plain.n - q - 1,
            _ => random.log_uniform(1.0, (plain.n - q) as f64) as usize,
        };
        let size = Size::with_ranks(plain.n, plain.k - q, p, q).unwrap();
        let boundary = match seed % 5 {
            0 | 1 => plain
                .resized(size, plain.pfa)
                .unwrap()
                .desired()
                .unwrap()
                .unwrap(),
            _ => named(Family::CLASSIC[seed as usize % 8], size, plain.pfa),
        };
        let snrs = [random.uniform(5.0, 20.0), random.uniform(20.0, 40.0), 60.0];
        let cos2 = [
            0.0,
            random.uniform(0.0, 1.0),
            1.0 - random.log_uniform(1e-4, 0.1),
            1.0,
        ];
        for (index, plotted) in boundary
            .pd_grid(size, &snrs, &cos2)
            .unwrap()
            .pd
            .into_iter()
            .enumerate()
        {
            let exact = pd(&boundary, size, snrs[index % 3], cos2[index / 3]);
            assert_near(plotted, exact, 1e-4, format!("{size:?}"));
        }
    }
}

#[test]
fn interference_only_takes_dimensions_away() {
    let [with, without] = [Size::with_ranks(16, 14, 1, 4), Size::new(12, 14)].map(Result::unwrap);
    for &family in Family::ALL {
        assert_eq!(named(family, with, 1e-5), named(family, without, 1e-5));
    }
}

#[test]
fn every_method_meets_the_pfa_and_its_bound() {
    let mut study = Preset::Subspaces.study();
    study.zones = study.example_zones().unwrap()[..1].to_vec();
    for method in [
        Method::Shift,
        Method::Paper,
        Method::PaperContinuous,
        Method::Optimal,
        Method::Requirements,
    ] {
        study.method = method;
        let report = by(method, &study)
            .unwrap()
            .with_bound(&study)
            .unwrap()
            .report;
        assert_relative(report.detector.pfa, study.pfa, 1e-6, format!("{method:?}"));
        if method == Method::Requirements {
            let gap = report.upper_bound.unwrap() - report.maximized_pd.unwrap();
            assert!(report.zones[0].met && (0.0..0.005).contains(&gap), "{gap}");
        }
    }
}

#[test]
fn the_known_covariance_detector_has_scipys_pd() {
    // From SciPy's ncx2, and its integral over the gamma laws.
    for (rank, pfa, snr_db, expected) in [
        (
            2,
            1e-6,
            13.0,
            [7.849_961_028e-1, 4.735_108_833e-1, 5.510_198_768e-1],
        ),
        (
            5,
            1e-12,
            -10.0,
            [1.934_345_676e-12, 2.358_314_144e-12, 2.110_879_002e-12],
        ),
        (
            255,
            1e-12,
            22.0,
            [8.932_902_992e-1, 4.448_823_507e-1, 5.169_466_970e-1],
        ),
    ] {
        let stored = serde_json::to_string(&Receiver::known_covariance(pfa, rank)).unwrap();
        let receiver: Receiver = serde_json::from_str(&stored).unwrap();
        let laws = [
            Fluctuation::Steady,
            Fluctuation::Swerling1,
            Fluctuation::Swerling3,
        ];
        for (law, expected) in laws.into_iter().zip(expected) {
            let own = receiver.pd(
                &[Target::from_db(snr_db, 1.0).unwrap()],
                law,
                Accuracy::Full,
            );
            assert_relative(own.unwrap()[0], expected, 1e-7, rank);
        }
    }
}

#[test]
fn the_ranks_travel_with_a_study_and_a_receiver() {
    let study = Preset::Subspaces.study().rescaled(8, 7, 1e-3).unwrap();
    let size = Study::from_link(&study.to_link()).unwrap().size().unwrap();
    assert_eq!(size, Size::with_ranks(8, 7, 2, 1).unwrap());
    let ace = Detector::Named(Family::Ace.into());
    assert_eq!(ace.label_at(size), "ASD");
    let receiver = Receiver::new(&ace, size, 1e-3).unwrap();
    let stored = serde_json::to_string(&receiver).unwrap();
    assert_eq!(serde_json::from_str::<Receiver>(&stored).unwrap(), receiver);
}

#[test]
fn what_has_no_meaning_is_refused() {
    let rob = json!({ "kind": "named", "name": "rob" });
    let fixed = json!({ "kind": "fixed", "stages": [{ "detector": rob, "threshold": 2 }] });
    for (p, q, k, boundary, cause) in [
        (0, 0, 32, &rob, "at least 1"),
        (9, 7, 32, &rob, "less than n = 16"),
        (
            1,
            3,
            12,
            &rob,
            "at least 13, the vector length less the interference rank",
        ),
        (2, 0, 32, &rob, "ROB has no meaning"),
        (2, 0, 32, &fixed, "ROB has no meaning"),
    ] {
        let fields =
            json!({ "signal_rank": p, "interference_rank": q, "k": k, "boundary": boundary });
        let error = try_with(fields).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

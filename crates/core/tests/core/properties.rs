//! What must hold everywhere inside the limits.

use cfar_plane_core::{Drawing, Family, Features, Requirement, Study};
use nalgebra::DMatrix;

use crate::random::Random;
use crate::support::{assert_near, assert_relative, named, pd};

#[test]
fn probabilities_lie_in_the_unit_interval_and_the_grid_agrees_with_them() {
    for seed in 0..90 {
        let mut random = Random::new(seed);
        let mut study = random.study();
        if seed % 3 == 0 {
            study.boundary = Some(Drawing::Named {
                name: Family::CLASSIC[seed as usize / 3 % 9],
                parameter: None,
            });
        }
        let (size, boundary) = (study.size().unwrap(), study.desired().unwrap().unwrap());
        let snrs = [
            random.uniform(-20.0, 60.0),
            random.uniform(5.0, 15.0),
            random.uniform(15.0, 25.0),
            60.0,
        ];
        let cos2 = [
            0.0,
            random.uniform(0.0, 1.0),
            1.0 - random.log_uniform(1e-6, 0.1),
            1.0,
        ];
        for (index, plotted) in boundary
            .pd_grid(size, &snrs, &cos2)
            .unwrap()
            .pd
            .into_iter()
            .enumerate()
        {
            let exact = pd(&boundary, size, snrs[index % 4], cos2[index / 4]);
            assert!((0.0..=1.0).contains(&exact) && (0.0..=1.0).contains(&plotted));
            assert_near(plotted, exact, 1e-4, seed);
        }
    }
}

#[test]
fn kellys_matched_pd_rises_with_snr() {
    for seed in 0..30 {
        let study = Random::new(seed).study();
        let size = study.size().unwrap();
        let kelly = named(Family::Kelly, size, study.pfa);
        let curve: Vec<f64> = (-4..=12)
            .map(|step| pd(&kelly, size, 5.0 * f64::from(step), 1.0))
            .collect();
        assert!(curve[0] > study.pfa);
        assert!(
            curve
                .windows(2)
                .all(|pair| pair[1] > pair[0] || pair[1] > 1.0 - 1e-9),
            "seed {seed}: {curve:?}"
        );
    }
}

#[test]
fn raising_a_boundary_lowers_its_pfa() {
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let study = random.study();
        let (size, boundary) = (study.size().unwrap(), study.desired().unwrap().unwrap());
        let lift = random.log_uniform(1e-3, 1.0) * named(Family::Kelly, size, study.pfa).at(0.5);
        let (before, after) = (
            boundary.pfa(size).unwrap(),
            boundary.shifted(lift).pfa(size).unwrap(),
        );
        assert!(after < before || after > 1.0 - 1e-9, "seed {seed}");
    }
}

#[test]
fn features_are_invariant_to_a_common_transform() {
    let mut random = Random::new(9);
    for (n, k) in [
        (2, 2),
        (3, 7),
        (16, 16),
        (16, 32),
        (40, 100),
        (2, 4096),
        (256, 300),
    ] {
        let vectors = DMatrix::from_vec(n, k + 2, random.vector(n * (k + 2)));
        let transformed = DMatrix::from_vec(n, n, random.vector(n * n)) * &vectors;
        let [plain, other] = [vectors, transformed].map(|all| {
            let all = all.as_slice();
            Features::from_vectors(&all[..n], &all[2 * n..], &all[n..2 * n]).unwrap()
        });
        assert_relative(other.beta, plain.beta, 1e-7, n);
        assert_relative(other.t, plain.t, 1e-7, n);
    }
}

#[test]
fn a_study_survives_a_link_and_a_file() {
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let mut study = random.study();
        study.name = "Ünï <B>Code</B> & \"quotes\"".to_owned();
        study.notes = " Two\nLines ".to_owned();
        study.view.cos2 = random.uniform(0.0, 1.0);
        study.view.snr_db = random.uniform(-20.0, 60.0);
        study.view.levels = vec![random.uniform(0.01, 0.99)];
        study.view.rivals = vec![Family::CLASSIC[seed as usize % 9].into()];
        study.view.show_shifted = seed % 2 == 0;
        study.lab.seed = random.uniform(0.0, 4e9) as _;
        study.lab.trials = random.log_uniform(1e3, 1e9) as _;
        study.lab.scenario.k_shape = random.log_uniform(0.1, 10.0);
        study.requirements = vec![Requirement {
            snr_db: random.uniform(-20.0, 60.0),
            cos2: random.uniform(0.0, 1.0),
            at_most: Some(random.log_uniform(1e-9, 1.0)),
            at_least: None,
        }];
        study.pinned = vec![random.study()];
        study.pinned[0].name = "Kelly".to_owned();
        study.pinned[0].boundary = Some(Drawing::Named {
            name: Family::Kalson,
            parameter: Some(random.uniform(0.0, 1.0)),
        });
        assert_eq!(Study::from_link(&study.to_link()).unwrap(), study);
        assert_eq!(Study::from_json(&study.to_json()).unwrap(), study);
    }
}

//! Signal and interference subspaces in trials, simulated and recorded.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use cfar_plane_core::curves::{Accuracy, DopplerResponse, Receiver, Steering};
use cfar_plane_core::measured::{Extent, Protocol, Recording, Samples, Snapshots};
use cfar_plane_core::simulation::{Engine, Fluctuation, Mismatch, Probe, Scenario, Simulation};
use cfar_plane_core::{Family, Features, Result, Snr, Subspaces, Target};
use nalgebra::DMatrix;
use num_complex::Complex64;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::laws::assert_exact_law;
use crate::support::{assert_agrees, assert_binomial, lab, named, ranked, simulate, target};

type Matrix = DMatrix<Complex64>;

/// Gives matrices of unit complex normals.
fn normals() -> impl FnMut(usize, usize) -> Matrix {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    move |rows, columns| {
        let mut part = || rng.sample::<f64, _>(StandardNormal) * FRAC_1_SQRT_2;
        Matrix::from_fn(rows, columns, |_, _| Complex64::new(part(), part()))
    }
}

/// γ and cos²θ after the projection, by inverses and without projecting anything.
fn energies(
    covariance: &Matrix,
    signal: &Matrix,
    interference: &Matrix,
    own: &Matrix,
) -> (f64, f64) {
    let inverse = covariance.clone().try_inverse().unwrap();
    let energy = |basis: &Matrix| {
        let along = basis.adjoint() * &inverse * own;
        let gram = (basis.adjoint() * &inverse * basis).try_inverse().unwrap();
        (along.adjoint() * gram * along)[0].re
    };
    let both = Matrix::from_columns(&Vec::from_iter(
        signal.column_iter().chain(interference.column_iter()),
    ));
    let snr = energy(own) - energy(interference);
    (snr, ((energy(&both) - energy(interference)) / snr).min(1.0))
}

#[test]
fn raw_vectors_with_a_random_covariance_and_random_subspaces_have_the_law() -> Result<()> {
    let mut draw = normals();
    for (n, k, p, q) in [(8, 12, 2, 3), (6, 4, 3, 2), (5, 9, 1, 1)] {
        let (root, signal, interference) = (draw(n, n), draw(n, p), draw(n, q));
        let own = &signal * draw(p, 1) + draw(n, 1);
        let (snr, cos2) = energies(&(&root * root.adjoint()), &signal, &interference, &own);
        for snr_of_target in [0.0, 20.0] {
            let trial = |_| {
                let jammer = (&interference * draw(q, 1)).scale(1e4);
                let cell = &root * draw(n, 1) + own.scale(f64::sqrt(snr_of_target / snr)) + jammer;
                let training = &root * draw(n, k);
                Features::from_subspaces(
                    cell.as_slice(),
                    training.as_slice(),
                    signal.as_slice(),
                    interference.as_slice(),
                )
            };
            let cluster = (0..3000).map(trial).collect::<Result<Vec<_>>>()?;
            let expected = match snr_of_target {
                0.0 => Target::NONE,
                snr => target(10.0 * f64::log10(snr), cos2),
            };
            assert_exact_law(ranked(n, k, p, q), expected, &cluster, "vectors");
        }
    }
    Ok(())
}

#[test]
fn a_doppler_offset_has_its_snr_and_mismatch_after_the_projection() -> Result<()> {
    let size = ranked(8, 16, 2, 1);
    let subspaces = changed!(
        Subspaces::default(),
        tone_offset_bins = vec![-0.5, 0.5],
        interference_dopplers = vec![0.3]
    );
    let scenario = changed!(Scenario::default(), subspaces = subspaces);
    let tones = |dopplers: &[f64]| {
        Matrix::from_fn(8, dopplers.len(), |i, j| {
            Complex64::cis(TAU * dopplers[j] * i as f64)
        })
    };
    let covariance = Matrix::from_fn(8, 8, |i, j| {
        (10.0 * 0.95f64.powi(i.abs_diff(j).pow(2) as i32) + f64::from(i == j)).into()
    });
    let at = |filter: f64, doppler: f64| {
        energies(
            &covariance,
            &tones(&[filter - 0.0625, filter + 0.0625]),
            &tones(&[0.3]),
            &tones(&[doppler]),
        )
    };
    let detector = named(Family::Kelly, size, 1e-3);
    for steering in [Steering::Fixed, Steering::ToTarget] {
        let response = DopplerResponse::new(size, &scenario, 10.0, steering, [-0.2, 0.2])?;
        let receiver = Receiver::Adaptive(detector.clone(), size);
        let pd = response.pd(&receiver, Fluctuation::Steady, Accuracy::Plot)?;
        for (&doppler, pd) in response.doppler.iter().zip(pd).step_by(25) {
            let (snr, cos2) = at(
                if steering == Steering::Fixed {
                    0.08
                } else {
                    doppler
                },
                doppler,
            );
            let expected = detector.pd(
                size,
                target(10.0 + 10.0 * (snr / at(0.08, 0.08).0).log10(), cos2),
            )?;
            assert!(
                (pd.unwrap() - expected).abs() < 1e-4,
                "{steering:?} at {doppler}"
            );
        }
    }
    Ok(())
}

#[test]
fn every_engine_agrees_with_the_quadrature() -> Result<()> {
    let size = ranked(8, 12, 3, 2);
    let detectors = [Family::Kelly, Family::Amf, Family::Ace].map(|it| named(it, size, 0.02));
    let beside = Probe {
        snr: Snr::from_db(18.0)?,
        mismatch: Mismatch::DopplerOffset(-0.25),
    };
    let probes = [Target::NONE.into(), target(13.0, 1.0).into(), beside];
    let array = changed!(
        Scenario::default(),
        elements = 8,
        fluctuation = Fluctuation::Swerling1
    );
    for (engine, scenario) in [
        (Engine::Raw, Scenario::default()),
        (Engine::Raw, array),
        (Engine::Fast, Scenario::default()),
    ] {
        let lab = changed!(lab(20_000, scenario), engine = engine);
        assert_agrees(&Simulation::new(size, &lab, detectors.to_vec(), &probes)?);
    }
    let lab = changed!(
        lab(20_000, Scenario::default()),
        engine = Engine::Importance
    );
    let tally = simulate(
        size,
        &lab,
        &[named(Family::Amf, size, 1e-10)],
        &[Target::NONE],
    );
    assert!((tally.estimates(0)[0].value / 1e-10 - 1.0).abs() < 0.05);
    Ok(())
}

/// In white noise, a tone that is orthogonal to the signal and left in is a target with cos²θ = 0.
#[test]
fn a_tone_that_is_not_projected_out_is_a_mismatched_target() -> Result<()> {
    let size = ranked(4, 40, 2, 0);
    let subspaces = changed!(
        Subspaces::default(),
        tone_offset_bins = vec![0.0, 1.0],
        interference_dopplers = vec![-0.17],
        inr_db = 13.0,
        projected = false
    );
    let detectors = [named(Family::Amf, size, 0.01)];
    let expected =
        |power: f64| detectors[0].pd(size, target(13.0 + 10.0 * (4.0 / power).log10(), 0.0));
    assert!(expected(1.0)? > 0.15);

    let white = changed!(
        Scenario::default(),
        correlation = 0.0,
        cnr_db = 0.0,
        subspaces = subspaces.clone()
    );
    let tally = simulate(size, &lab(20_000, white), &detectors, &[Target::NONE]);
    assert_binomial(tally.detections(0)[0], 20_000, expected(2.0)?, "lab");

    let (recording, protocol) = (
        noise(8000, 41)?,
        changed!(
            Protocol::default(),
            overlap = Some(0),
            subspaces = subspaces
        ),
    );
    let found =
        Snapshots::new(&recording, size, &protocol)?.false_alarms(&detectors, 0.01, &mut |_| ())?;
    assert_binomial(
        found.counts[0].detections,
        2000,
        expected(1.0)?,
        "recording",
    );
    Ok(())
}

fn noise(pulses: usize, cells: usize) -> Result<Recording> {
    let values = normals()(pulses, cells)
        .iter()
        .flat_map(|x| [x.re, x.im])
        .collect();
    Recording::new(
        Extent {
            pulses,
            cells,
            channels: 1,
        },
        Samples::Double(values),
    )
}

#[test]
fn a_recording_of_noise_has_the_law_and_the_pd() -> Result<()> {
    let size = ranked(6, 5, 2, 2);
    let (recording, protocol) = (
        noise(12_000, 6)?,
        changed!(Protocol::default(), overlap = Some(0)),
    );
    let snapshots = Snapshots::new(&recording, size, &protocol)?;
    let detectors = [named(Family::Kelly, size, 0.05)];
    let cluster = snapshots
        .false_alarms(&detectors, 0.05, &mut |_| ())?
        .cluster;
    assert_exact_law(size, Target::NONE, &cluster, "recording");
    let injected = snapshots.injected_pd(&detectors, &[17.0], &[1.0, 0.7])?;
    for (pd, cos2) in injected.grids[0].pd.iter().zip([1.0, 0.7]) {
        let expected = detectors[0].pd(size, target(17.0, cos2))?;
        assert_binomial((pd * 2000.0).round() as u64, 2000, expected, "injected");
    }
    Ok(())
}

#[test]
fn subspaces_that_do_not_fit_are_refused() {
    let usual = Subspaces::default;
    for (subspaces, cause) in [
        (
            changed!(usual(), tone_offset_bins = vec![0.0]),
            "lists 1 tone, but its rank p is 2",
        ),
        (
            changed!(usual(), interference_dopplers = vec![0.2, 0.3]),
            "its rank q is 1",
        ),
        (
            changed!(
                usual(),
                tone_offset_bins = vec![0.0, 1.0],
                interference_dopplers = vec![0.08]
            ),
            "linearly dependent",
        ),
        (changed!(usual(), band_bins = Some(9.0)), "there are only 8"),
        (
            changed!(usual(), projected = false),
            "k must be at least 8, the vector length",
        ),
    ] {
        let lab = lab(1, changed!(Scenario::default(), subspaces = subspaces));
        let error = Simulation::new(ranked(8, 7, 2, 1), &lab, Vec::new(), &[])
            .err()
            .unwrap();
        assert!(error.message.contains(cause), "{error}");
    }
}

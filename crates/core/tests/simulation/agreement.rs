//! Simulated counts against analytic probabilities.

use cfar_plane_core::simulation::{
    Engine, Estimate, Experiment, Fluctuation, Jammer, Mismatch, Probe, Scenario, Simulation,
    Spectrum,
};
use cfar_plane_core::{
    Detector, Family, Method, Preset, Requirement, Snr, Study, Target, design, requirements_from,
};

use crate::support::{assert_agrees, assert_binomial, lab, named, simulate, size, target};

#[test]
fn raw_vectors_confirm_every_named_detector_example_and_preset() {
    for (presets, trials) in [
        ([Preset::DoubleWell, Preset::AmfRob], 1_000_000),
        ([Preset::DoubleWellSmall, Preset::AmfRobSmall], 500_000),
    ] {
        let studies = presets.map(Preset::study);
        let (size, pfa) = (studies[0].size().unwrap(), studies[0].pfa);
        let mut detectors: Vec<_> = Family::CLASSIC
            .map(|family| named(family, size, pfa))
            .into();
        detectors.extend(studies.iter().map(|study| design(study).unwrap().detector));
        let examples = Detector::examples(pfa).into_iter();
        detectors.extend(examples.map(|(_, example)| example.solve(size, pfa).unwrap()));
        let run = |trials, probes: &[Probe]| {
            let lab = lab(trials, Scenario::default());
            assert_agrees(&Simulation::new(size, &lab, detectors.clone(), probes).unwrap());
        };
        run(trials, &[Target::NONE.into()]);
        let off_doppler = Probe {
            snr: Snr::from_db(17.0).unwrap(),
            mismatch: Mismatch::DopplerOffset(0.02),
        };
        let targets = [target(15.0, 1.0), target(20.0, 0.5), target(25.0, 0.0)].map(Probe::from);
        run(100_000, &[&targets[..], &[off_doppler]].concat());
    }
}

#[test]
fn no_covariance_or_steering_changes_the_result() {
    let jammers = vec![
        Jammer {
            frequency: 0.1,
            jnr_db: 60.0,
        },
        Jammer {
            frequency: -0.3,
            jnr_db: 40.0,
        },
    ];
    let scenarios = [
        changed!(Scenario::default(), spectrum = Spectrum::Exponential),
        changed!(Scenario::default(), correlation = 1.0, cnr_db = 60.0),
        changed!(
            Scenario::default(),
            jammers = vec![Jammer {
                frequency: 0.2,
                jnr_db: 5.0,
            }]
        ),
        changed!(Scenario::default(), jammers = jammers.clone()),
        changed!(
            Scenario::default(),
            jammers = jammers,
            elements = 3,
            cnr_db = 40.0
        ),
    ];
    let size = size(9, 19);
    let detectors =
        [Family::Kelly, Family::Amf, Family::Ace].map(|family| named(family, size, 1e-2));
    let off_doppler = Probe {
        snr: Snr::from_db(12.0).unwrap(),
        mismatch: Mismatch::DopplerOffset(-0.05),
    };
    let probes = [Target::NONE.into(), target(12.0, 0.6).into(), off_doppler];
    for scenario in scenarios {
        let lab = lab(40_000, scenario);
        assert_agrees(&Simulation::new(size, &lab, detectors.to_vec(), &probes).unwrap());
    }
}

#[test]
fn a_doppler_offset_has_the_mismatch_that_the_covariance_gives() {
    // From NumPy: |p†C⁻¹v|² / (p†C⁻¹p · v†C⁻¹v), with the array's ridge summed patch by patch.
    let jammers = vec![Jammer {
        frequency: 0.15,
        jnr_db: 30.0,
    }];
    for (scenario, expected) in [
        (Scenario::default(), 0.46413982862595216),
        (
            changed!(
                Scenario::default(),
                jammers = jammers.clone(),
                spectrum = Spectrum::Exponential
            ),
            0.7882283571643925,
        ),
        (
            changed!(Scenario::default(), jammers = jammers, elements = 4),
            0.9775219617699422,
        ),
    ] {
        let probe = Probe {
            snr: Snr::from_db(10.0).unwrap(),
            mismatch: Mismatch::DopplerOffset(0.025),
        };
        let simulation =
            Simulation::new(size(16, 32), &lab(1, scenario), vec![], &[probe]).unwrap();
        let cos2 = simulation.points()[0].target.cos2();
        assert!((cos2 - expected).abs() < 1e-9, "{cos2} is not {expected}");
    }
}

#[test]
fn fluctuating_targets_agree_in_both_engines() {
    let mut study = Preset::DoubleWellSmall.study();
    let size = study.size().unwrap();
    let detectors = vec![
        design(&study).unwrap().detector,
        named(Family::Amf, size, study.pfa),
    ];
    study.view.snr_range = [-20.0, 60.0];
    for fluctuation in [
        Fluctuation::Steady,
        Fluctuation::Swerling1,
        Fluctuation::Swerling3,
    ] {
        for (engine, experiment) in [
            (Engine::Raw, Experiment::Detection),
            (Engine::Fast, Experiment::Mesa),
        ] {
            study.lab = changed!(
                lab(
                    40_000,
                    changed!(Scenario::default(), fluctuation = fluctuation),
                ),
                engine = engine,
                experiment = experiment
            );
            assert_agrees(&Simulation::of_study(&study, detectors.clone()).unwrap());
        }
    }
}

/// Given β, a matched Swerling 1 target makes t̃/(1 + γβ) central, so Kelly's Pd is the mean of
/// `(1 + h/(1 + γβ))^−L`. Swerling 3's is `d(γ P₁)/dγ` at γ/2.
#[test]
fn swerling_pd_matches_its_closed_form() {
    for (n, k, pfa) in [(16, 32, 1e-4), (2, 2, 1e-6), (8, 400, 1e-12)] {
        let size = size(n, k);
        let (kelly, dof) = (named(Family::Kelly, size, pfa), size.dof() as i32);
        let h = kelly.at(0.5);
        let mean = |of: &dyn Fn(f64) -> f64| {
            let betas = (0..100_000).map(|i| (f64::from(i) + 0.5) / 100_000.0);
            let weighted =
                betas.map(|beta| (beta, beta.powi(dof) * (1.0 - beta).powi(n as i32 - 2)));
            let (sum, total) =
                weighted.fold((0.0, 0.0), |(s, t), (beta, w)| (s + w * of(beta), t + w));
            sum / total
        };
        let first = |gain: f64| (1.0 + h / (1.0 + gain)).powi(-dof);
        let third = |gain: f64| {
            first(gain) * (1.0 + f64::from(dof) * gain * h / ((1.0 + gain) * (1.0 + gain + h)))
        };
        for snr_db in [-20.0, 3.3, 15.0, 31.0, 60.0] {
            let targets = [target(snr_db, 1.0)];
            let snr = targets[0].snr().linear();
            for (fluctuation, expected) in [
                (Fluctuation::Swerling1, mean(&|beta| first(snr * beta))),
                (
                    Fluctuation::Swerling3,
                    mean(&|beta| third(snr * beta / 2.0)),
                ),
            ] {
                let pd = fluctuation.pd(&kelly, size, &targets).unwrap()[0];
                assert!(
                    (pd - expected).abs() < 1e-7,
                    "{fluctuation:?}, N = {n}, {snr_db} dB: {pd}, not {expected}"
                );
            }
        }
    }
}

#[test]
fn raw_vectors_confirm_a_zone_at_its_worst_place_and_a_power_limit_at_its_worst_power() {
    let size = cfar_plane_core::Size::new(4, 12).unwrap();
    let [zoned, capped] = [
        r#""zones": [{ "snr_db": [-20, 60], "cos2": [0, 0.5], "at_most": 0.05 }]"#,
        r#""power_limits": [{ "power_db": [0, 6], "at_most": 4e-3 }]"#,
    ]
    .map(|limit| {
        let json = format!(
            r#"{{ "version": 2, "n": 4, "k": 12, "pfa": 1e-3, "method": "requirements", {limit} }}"#
        );
        design(&Study::from_json(&json).unwrap()).unwrap()
    });
    let (zone, power) = (&zoned.report.zones[0], &capped.report.power_limits[0]);
    assert!(zone.met && power.met && zone.pd > 0.049 && power.pfa > 3.9e-3);
    let edge = changed!(Scenario::default(), power_mismatch_db = power.power_db);
    for (design, scenario, target, expected) in [
        (
            &zoned,
            Scenario::default(),
            target(zone.snr_db, zone.cos2),
            zone.pd,
        ),
        (&capped, edge, Target::NONE, power.pfa),
    ] {
        let detectors = std::slice::from_ref(&design.detector);
        let tally = simulate(size, &lab(1_000_000, scenario), detectors, &[target]);
        assert_binomial(
            tally.detections(0)[0],
            tally.trials(),
            expected,
            "the worst case",
        );
    }
}

/// Each design keeps a named detector's Pd at four points, and detects a matched target at 15 dB better.
#[test]
fn raw_vectors_confirm_the_designs_from_requirements() {
    let mut study = Study::new(16, 32, 1e-4);
    study.method = Method::Requirements;
    let size = study.size().unwrap();
    let rivals = [
        (Family::Ace, 0.795),
        (Family::Wabort, 0.775),
        (Family::Rao, 0.76),
    ];
    let tables = rivals.map(|(family, _)| requirements_from(family.into(), &study).unwrap());
    let design_for = |requirements: &Vec<Requirement>| {
        study.requirements.clone_from(requirements);
        design(&study).unwrap().detector
    };
    let detectors: Vec<_> = tables.iter().map(design_for).collect();

    let limited = tables[0]
        .iter()
        .map(|limit| target(limit.snr_db, limit.cos2));
    let targets: Vec<_> = [Target::NONE, target(15.0, 1.0)]
        .into_iter()
        .chain(limited)
        .collect();
    let tally = simulate(
        size,
        &lab(1_000_000, Scenario::default()),
        &detectors,
        &targets,
    );
    for (index, ((family, least), table)) in rivals.iter().zip(&tables).enumerate() {
        for (point, &target) in targets.iter().enumerate() {
            let pd = detectors[index].pd(size, target).unwrap();
            assert_binomial(
                tally.detections(point)[index],
                tally.trials(),
                pd,
                family.label(),
            );
        }
        assert!(
            tally.estimates(1)[index].low >= *least,
            "{family:?}: {:?}",
            tally.estimates(1)
        );
        for (row, limit) in table.iter().enumerate() {
            let Estimate { value, high, .. } = tally.estimates(2 + row)[index];
            assert!(
                value <= limit.at_most.unwrap() + 2.0 * (high - value),
                "{family:?}: {value}, {limit:?}"
            );
        }
    }
}

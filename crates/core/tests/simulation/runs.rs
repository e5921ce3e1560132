//! Seeds, batches, and the lab as part of a study.

use cfar_plane_core::simulation::{
    Engine, Experiment, Fluctuation, Lab, Scenario, Simulation, Texture,
};
use cfar_plane_core::{Family, Preset, Study, Target};

use crate::support::{lab, named, simulate, size, target};

#[test]
fn counts_do_not_depend_on_the_other_points_or_detectors() {
    let size = size(5, 11);
    let detectors = Family::CLASSIC.map(|family| named(family, size, 0.1));
    let scenario = changed!(Scenario::default(), fluctuation = Fluctuation::Swerling3);
    for engine in [Engine::Raw, Engine::Fast] {
        let lab = changed!(lab(100_003, scenario.clone()), engine = engine);
        let alone = simulate(size, &lab, &detectors[..1], &[target(6.0, 0.7)]);
        let together = simulate(
            size,
            &lab,
            &detectors,
            &[Target::NONE, target(9.0, 0.2), target(6.0, 0.7)],
        );
        assert_eq!((alone.trials(), together.trials()), (100_003, 100_003));
        assert_eq!(alone.detections(0)[0], together.detections(2)[0]);
        let reseeded = simulate(
            size,
            &changed!(lab, seed = 2),
            &detectors[..1],
            &[target(6.0, 0.7)],
        );
        assert_ne!(alone, reseeded);
    }
}

/// A shared link must keep giving the counts that its author saw, on every processor.
#[test]
fn a_seed_keeps_its_counts() {
    let size = size(16, 32);
    let kelly = [named(Family::Kelly, size, 1e-4)];
    let spiky = changed!(Scenario::default(), texture = Texture::K);
    let counts = [
        (Engine::Raw, Scenario::default()),
        (Engine::Raw, spiky),
        (Engine::Fast, Scenario::default()),
    ]
    .map(|(engine, scenario)| {
        simulate(
            size,
            &changed!(lab(20_000, scenario), engine = engine),
            &kelly,
            &[target(15.0, 1.0)],
        )
        .detections(0)[0]
    });
    assert_eq!(counts, [15_920, 17_291, 15_955]);
}

fn study_with(lab: &str) -> cfar_plane_core::Result<Study> {
    Study::from_json(&format!(
        r#"{{ "version": 1, "n": 4, "k": 8, "pfa": 1e-3, "boundary": {{ "kind": "named", "name": "kelly" }}, "lab": {lab} }}"#
    ))
}

#[test]
fn the_scenario_and_seed_travel_in_the_link() {
    let lab = r#"{ "seed": 9007199254740991, "trials": 1e9, "experiment": "cfar",
        "scenario": { "texture": "student-t", "doppler_offset": 0.01, "jammers": [{ "frequency": -0.2, "jnr_db": 30 }] } }"#;
    let study = study_with(lab).unwrap();
    assert_eq!(
        (study.lab.trials, study.lab.experiment),
        (1_000_000_000, Experiment::Cfar)
    );
    assert_eq!(Study::from_link(&study.to_link()).unwrap(), study);
    assert_eq!(Preset::DoubleWell.study().lab, Lab::default());
}

#[test]
fn bad_settings_name_their_field() {
    for (lab, field) in [
        (r#"{ "trials": 0 }"#, "lab.trials"),
        (r#"{ "trials": 2e12 }"#, "lab.trials"),
        (r#"{ "seed": 9007199254740992 }"#, "lab.seed"),
        (r#"{ "scenario": { "colour": 1 } }"#, "lab.scenario.colour"),
        (
            r#"{ "scenario": { "correlation": 1.5 } }"#,
            "lab.scenario.correlation",
        ),
        (r#"{ "scenario": { "t_dof": 2 } }"#, "lab.scenario.t_dof"),
        (
            r#"{ "scenario": { "elements": 0 } }"#,
            "lab.scenario.elements",
        ),
        (
            r#"{ "scenario": { "jammers": [{ "frequency": 0, "jnr_db": 90 }] } }"#,
            "lab.scenario.jammers[0].jnr_db",
        ),
    ] {
        assert_eq!(study_with(lab).unwrap_err().field.as_deref(), Some(field));
    }
}

#[test]
fn a_run_that_cannot_be_made_says_why() {
    for (lab, cause) in [
        (
            r#"{ "scenario": { "elements": 3 } }"#,
            "whole number of pulses",
        ),
        (r#"{ "scenario": { "training_targets": 9 } }"#, "do not fit"),
        (
            r#"{ "engine": "fast", "scenario": { "texture": "k" } }"#,
            "K-distributed",
        ),
        (
            r#"{ "engine": "fast", "experiment": "cfar" }"#,
            "a change in the clutter",
        ),
        (
            r#"{ "engine": "importance", "experiment": "mesa" }"#,
            "a target",
        ),
    ] {
        let error = Simulation::of_study(&study_with(lab).unwrap(), vec![])
            .err()
            .unwrap();
        assert!(error.message.contains(cause), "{error}");
    }
}

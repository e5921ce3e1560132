use super::{Origin, SceneCounts, SceneRun};
use crate::simulation::{Estimate, Fluctuation, Jammer, Texture};
use crate::{Along, Boundary, Family, Named, Preset, Result, SceneTarget, Study, Target, design};

fn named(study: &Study, family: Family) -> Result<Boundary> {
    Ok(Named::from(family)
        .solve(study.size()?, study.pfa)?
        .boundary)
}

fn counts(study: &Study, family: Family) -> Result<SceneCounts> {
    let all = SceneRun::new(study)?.counts(&[named(study, family)?], f64::INFINITY)?;
    Ok(all[0].clone())
}

fn empty(n: usize, k: usize, pfa: f64) -> Study {
    Study {
        method: crate::Method::Requirements,
        ..Study::new(n, k, pfa)
    }
}

fn target(cell: usize, frequency: f64, input_snr_db: f64) -> SceneTarget {
    SceneTarget {
        cell,
        frequency,
        input_snr_db,
    }
}

#[test]
fn an_empty_gaussian_scene_has_the_pfa_in_each_cell_and_filter() -> Result<()> {
    for (n, k, elements, along, ranks) in [
        (16, 48, 1, Along::Doppler, (1, 0)),
        (20, 22, 1, Along::Doppler, (1, 0)),
        (4, 400, 1, Along::Doppler, (1, 0)),
        (12, 30, 4, Along::Angle, (1, 0)),
        (8, 16, 1, Along::Doppler, (2, 1)),
    ] {
        let mut study = empty(n, k, 1e-2);
        (study.signal_rank, study.interference_rank) = ranks;
        (study.lab.scenario.elements, study.picture.along) = (elements, along);
        let (frequency, jnr_db) = (-0.2, 30.0);
        study
            .lab
            .scenario
            .jammers
            .push(Jammer { frequency, jnr_db });
        study.picture.dwells = 1_500_000 / (160 * n) / 3;
        for family in [Family::Kelly, Family::Amf] {
            let counts = counts(&study, family)?;
            let ratio = counts.false_alarms as f64 / counts.empty_tests as f64 / study.pfa;
            // The filters of a cell, and the cells of a window, share data. So the spread is wider than a binomial's.
            assert!((ratio - 1.0).abs() < 0.12, "{n}, {k}, {family:?}: {ratio}");
        }
    }
    Ok(())
}

#[test]
fn a_lone_target_is_found_as_often_as_its_exact_pd_says() -> Result<()> {
    for law in [Fluctuation::Steady, Fluctuation::Swerling1] {
        let mut study = empty(8, 16, 1e-3);
        study.set_fluctuation(law);
        (study.picture.cells, study.picture.dwells) = (2, 4000);
        study.picture.targets = vec![target(2, 0.125, 9.0)];
        let snr_db = SceneRun::new(&study)?.snr_db()[0];
        let kelly = named(&study, Family::Kelly)?;
        let pd = law.pd_at(&kelly, study.size()?, Target::from_db(snr_db, 1.0)?)?;
        let found = Estimate::binomial(counts(&study, Family::Kelly)?.found[0], 4000);
        assert!(
            (0.2..0.8).contains(&pd) && found.contains(pd),
            "{pd}: {found:?}"
        );
    }
    Ok(())
}

#[test]
fn the_example_shows_the_smear_the_gap_and_a_curve_with_neither() -> Result<()> {
    let mut study = Preset::RadarPicture.study();
    study.picture.dwells = 300;
    let mut run = SceneRun::new(&study)?;
    for (snr_db, wanted) in run.snr_db().iter().zip([45.0, 17.0, 35.0, 24.0, 17.0]) {
        assert!((snr_db - wanted).abs() < 0.3, "{:?}", run.snr_db());
    }
    let mut curves = vec![design(&study)?.detector];
    for family in [Family::Amf, Family::Ace, Family::Kelly] {
        curves.push(named(&study, family)?);
    }
    // In steps, as the page counts.
    while run.counts(&curves, 1e8)?[0].dwells < 300 {}
    let [own, amf, ace, kelly] = &run.counts(&curves, 0.0)?[..] else {
        panic!("four curves were counted")
    };
    assert_eq!(*kelly, counts(&study, Family::Kelly)?);
    assert!((20.0..35.0).contains(&amf.per_dwell()[2]), "{amf:?}");
    assert_eq!((ace.found[2], ace.found[3], ace.sidelobes), (0, 0, 0));
    assert!((240..285).contains(&kelly.found[3]), "{kelly:?}");
    assert!(
        own.found.iter().all(|&it| it >= 285) && own.per_dwell()[2] < 0.1,
        "{own:?}"
    );
    Ok(())
}

#[test]
fn a_target_masks_its_neighbour_just_from_among_its_training_cells() -> Result<()> {
    let mut study = empty(16, 48, 1e-6);
    study.picture.dwells = 20;
    for (distance, found) in [(2, 20), (3, 0), (26, 0), (27, 20)] {
        study.picture.targets = vec![target(20, 0.25, 35.0), target(20 + distance, 0.25, 10.0)];
        assert_eq!(counts(&study, Family::Kelly)?.found[1], found, "{distance}");
    }
    Ok(())
}

#[test]
fn a_clutter_edge_and_a_texture_change_the_power_as_stated() -> Result<()> {
    let mut study = empty(4, 8, 1e-3);
    (study.picture.cells, study.picture.edge_cell) = (4000, Some(2001));
    for (texture, kurtosis) in [
        (Texture::Gaussian, 2.0),
        (Texture::K, 6.0),
        (Texture::StudentT, 2.5),
    ] {
        let scenario = &mut study.lab.scenario;
        (scenario.texture, scenario.k_shape, scenario.t_dof) = (texture, 0.5, 12.0);
        scenario.correlation = 0.0;
        let picture = SceneRun::new(&study)?.picture(1, &mut |_| ())?;
        for (power, expected) in picture.power().chunks(8000).zip([11.0, 1001.0]) {
            let moment = |order| {
                power
                    .iter()
                    .map(|it| (it / expected).powi(order))
                    .sum::<f64>()
                    / 8000.0
            };
            let (mean, ratio) = (moment(1), moment(2) / kurtosis);
            assert!(
                (mean - 1.0).abs() < 0.1 && (ratio - 1.0).abs() < 0.3,
                "{texture:?}: {mean}, {ratio}"
            );
        }
    }
    Ok(())
}

#[test]
fn a_target_owns_the_filters_less_than_a_bin_away_or_else_the_nearest() -> Result<()> {
    let mut study = empty(8, 16, 1e-3);
    for (filters, frequency, own) in [
        (8, 0.25, &[6][..]),
        (8, 0.45, &[0, 7]),
        (16, 0.25, &[11, 12, 13]),
        (2, 0.2, &[1]),
    ] {
        (study.picture.filters, study.picture.targets) =
            (Some(filters), vec![target(1, frequency, 0.0)]);
        let run = SceneRun::new(&study)?;
        for (filter, origin) in run.origins()[..filters].iter().enumerate() {
            let expected = match own.contains(&filter) {
                true => Origin::Target(0),
                false => Origin::Sidelobe(0),
            };
            assert_eq!(*origin, expected, "{filters}, {frequency}: {filter}");
        }
    }
    Ok(())
}

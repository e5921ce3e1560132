//! Exact intervals, and the estimator of rare false alarms.

use cfar_plane_core::simulation::{Engine, Estimate, Lab};
use cfar_plane_core::{Family, Preset, Target, design};

use crate::support::{named, simulate, size};

#[test]
fn intervals_match_scipy() {
    // scipy.stats.beta: ppf(0.025, hits, misses + 1) and isf(0.025, hits + 1, misses).
    for (hits, trials, low, high) in [
        (1, 2, 0.01257911709342505, 0.9874208829065749),
        (1, 10, 0.0025285785444617848, 0.4450161170281953),
        (5, 10, 0.18708602844739855, 0.8129139715526015),
        (9, 10, 0.5549838829718047, 0.9974714214555382),
        (3, 1000, 0.0006190999316495713, 0.008742023238478305),
        (100, 1_000_000, 8.13647087416017e-05, 0.00012162547857124547),
        (797_000, 1_000_000, 0.7962102790934573, 0.7977880002446126),
        (
            1,
            1_000_000_000_000,
            2.5317807984289554e-14,
            5.571643390926163e-12,
        ),
        (
            250,
            1_000_000_000_000,
            2.1996799563413034e-10,
            2.8298770503764854e-10,
        ),
        (
            500_000_000,
            1_000_000_000,
            0.4999690097484223,
            0.5000309902515777,
        ),
    ] {
        let estimate = Estimate::binomial(hits, trials);
        assert!(
            (estimate.low / low - 1.0).abs() < 1e-9,
            "{hits} of {trials}: {estimate:?}"
        );
        assert!(
            (estimate.high / high - 1.0).abs() < 1e-9,
            "{hits} of {trials}: {estimate:?}"
        );
    }
}

#[test]
fn no_hits_give_an_upper_limit_and_no_misses_a_lower_one() {
    let limit = 0.025_f64.powf(1.0 / 50.0);
    let (none, all) = (Estimate::binomial(0, 50), Estimate::binomial(50, 50));
    assert_eq!(
        (none.value, none.low, all.value, all.high),
        (0.0, 0.0, 1.0, 1.0)
    );
    assert!((none.high - (1.0 - limit)).abs() < 1e-14 && (all.low - limit).abs() < 1e-14);
    assert_eq!(Estimate::binomial(0, 0).high, 1.0);
}

#[test]
fn importance_sampling_finds_a_pfa_of_1e_minus_10_to_five_percent() {
    let pfa = 1e-10;
    let lab = changed!(Lab::default(), engine = Engine::Importance);
    for size in [
        size(16, 32),
        size(2, 4),
        size(256, 256),
        size(2, 4096),
        size(256, 4096),
    ] {
        let mut detectors: Vec<_> = Family::CLASSIC
            .map(|family| named(family, size, pfa))
            .into();
        if size.n() == 16 {
            let study = Preset::DoubleWell.study().rescaled(16, 32, pfa).unwrap();
            detectors.push(design(&study).unwrap().detector);
        }
        let estimates = simulate(size, &lab, &detectors, &[Target::NONE]).estimates(0);
        assert_eq!(estimates.len(), detectors.len());
        for (index, estimate) in estimates.iter().enumerate() {
            let margin = estimate.high - estimate.value;
            let is_right = (estimate.value - pfa).abs() < 2.0 * margin;
            assert!(
                is_right && margin < 0.05 * pfa,
                "{size:?}, detector {index}: {estimate:?}"
            );
        }
    }
}

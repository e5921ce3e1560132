use rand::SeedableRng;
use rand_distr::{Distribution, Gamma};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;
use crate::measured::synthetic::normal;
use crate::measured::{Extent, Protocol, Recording, Samples};
use crate::trials::Baseline;
use crate::{Family, Named, Size};

const PFA: f64 = 2e-2;

/// Correlated speckle, under a K texture of shape 0.5 that holds for `burst` pulses.
fn clutter(pulses: usize, cells: usize, burst: usize, seed: u64) -> Recording {
    let shape = Extent {
        pulses,
        cells,
        channels: 1,
    };
    let (mut random, texture) = (
        Xoshiro256PlusPlus::seed_from_u64(seed),
        Gamma::new(0.5, 2.0).unwrap(),
    );
    let mut values = vec![0.0; 2 * pulses * cells];
    for cell in 0..cells {
        let (mut speckle, mut power): (_, f64) = (normal(&mut random), 1.0);
        for pulse in 0..pulses {
            if pulse % burst == 0 {
                power = texture.sample(&mut random);
            }
            speckle = 0.8 * speckle + 0.6 * normal(&mut random);
            let (sample, at) = (power.sqrt() * speckle, 2 * shape.index(pulse, cell, 0));
            (values[at], values[at + 1]) = (sample.re, sample.im);
        }
    }
    Recording::new(shape, Samples::Double(values)).unwrap()
}

fn kelly(size: Size) -> crate::Boundary {
    Named::from(Family::Kelly)
        .solve(size, PFA)
        .unwrap()
        .boundary
}

fn calibrate(snapshots: &Snapshots, contenders: &[Contender], pfa: f64) -> Result<Calibration> {
    snapshots.calibrate(
        contenders,
        pfa,
        &CalibrationSettings::default(),
        None,
        &mut |_| (),
    )
}

/// Of `seeds` recordings, those whose held-out interval covers the true Pfa, those where an interval
/// for independent snapshots would, those that give a confident threshold, and those where it is under the target.
fn coverage(pulses: usize, burst: usize, seeds: u64) -> [u64; 4] {
    let size = Size::new(2, 4).unwrap();
    let curve = kelly(size);
    // A texture that changes quickly gives the same law, as long as it holds for a snapshot.
    let (long, mut vectors) = (clutter(100_000, 12, 2, u64::MAX), Vec::new());
    let protocol = Protocol {
        overlap: Some(0),
        ..Protocol::default()
    };
    let all = Snapshots::new(&long, size, &protocol).unwrap();
    let features = (0..all.count()).filter_map(|index| all.features(index, &mut vectors).ok());
    let mut statistics: Vec<f64> = features.map(|it| curve.statistic(size, it)).collect();
    statistics.sort_by(f64::total_cmp);
    let truth = |level: f64| {
        1.0 - statistics.partition_point(|&it| it <= level) as f64 / statistics.len() as f64
    };

    let mut counts = [0; 4];
    for seed in 0..seeds {
        let recording = clutter(pulses, 12, burst, seed);
        let snapshots = Snapshots::new(&recording, size, &protocol).unwrap();
        let found =
            calibrate(&snapshots, &[Contender::curve("Kelly", curve.clone())], PFA).unwrap();
        let (best, confident) = (found.outcomes[0].best_estimate, found.outcomes[0].confident);
        let naive =
            crate::simulation::Estimate::binomial(best.held_out.detections, best.held_out.tested);
        counts[0] += u64::from(best.held_out.pfa.contains(truth(best.value)));
        counts[1] += u64::from(naive.contains(truth(best.value)));
        counts[2] += u64::from(confident.is_some());
        counts[3] += u64::from(confident.is_some_and(|it| truth(it.value) <= PFA));
    }
    println!("{pulses} pulses, bursts of {burst}: {counts:?} of {seeds}");
    counts
}

#[test]
fn intervals_and_confident_thresholds_keep_their_coverage_on_bursts() {
    let [covered, naively, _, under] = coverage(3200, 50, 200);
    // At least 190 ± 3.
    assert!(covered >= 183 && under >= 183 && naively < 150);
}

#[test]
#[ignore = "takes a minute: it gives the figures of the manual"]
fn coverage_over_many_recordings() {
    // The last number is the least of 1000 recordings that must give a confident threshold.
    for (pulses, burst, least_given) in [
        (3200, 2, 990),
        (3200, 50, 990),
        (3200, 200, 750),
        (600, 20, 930),
        (16_000, 250, 980),
    ] {
        let [covered, _, given, under] = coverage(pulses, burst, 1000);
        assert!(covered >= 930 && given >= least_given && 100 * under >= 93 * given);
    }
}

#[test]
fn the_halves_share_no_sample() {
    let size = Size::new(4, 7).unwrap();
    for (pulses, cells, training, overlap) in [
        (401, 12, Training::Cells, 3),
        (400, 12, Training::Cells, 0),
        (5, 200, Training::Cells, 1),
        (2001, 1, Training::Times, 1),
        (50, 40, Training::Times, 2),
    ] {
        // Every sample is a number of its own.
        let recording = clutter(pulses, cells, 1, 1);
        let protocol = Protocol {
            training: Some(training),
            overlap: Some(overlap),
            guard: 1,
            ..Protocol::default()
        };
        let snapshots = Snapshots::new(&recording, size, &protocol).unwrap();
        let [first, second] = snapshots.split().halves.map(|half| {
            assert!(5 * half.count() > 2 * snapshots.count());
            let (mut used, mut vectors) = (std::collections::HashSet::new(), Vec::new());
            for index in 0..half.count() {
                half.gather(index, &mut vectors).unwrap();
                used.extend(vectors.iter().map(|sample| sample.re.to_bits()));
            }
            used
        });
        assert!(first.is_disjoint(&second), "{pulses} × {cells}");
    }
}

#[test]
fn a_short_recording_is_told_what_it_lacks() {
    let (recording, size) = (clutter(4, 52, 1, 1), Size::new(4, 8).unwrap());
    let snapshots = Snapshots::new(&recording, size, &Protocol::default()).unwrap();
    assert_eq!(snapshots.count(), 44);
    let message = calibrate(&snapshots, &[Baseline::NscmAnmf.into()], 1e-3)
        .unwrap_err()
        .message;
    assert!(
        message.contains("at least 20,000 in all") && message.contains("no Pfa"),
        "{message}"
    );
}

#[test]
fn a_baseline_wins_on_a_spiky_recording_and_holds_its_pfa() {
    let (recording, size) = (clutter(3000, 16, 30, 1), Size::new(4, 8).unwrap());
    let snapshots = Snapshots::new(&recording, size, &Protocol::default()).unwrap();
    let contenders = [
        Contender::curve("Kelly", kelly(size)),
        Baseline::TylerAnmf.into(),
    ];
    let targets = TargetGrid::new(&[f64::NEG_INFINITY, 60.0], &[1.0]).unwrap();
    let found = snapshots.calibrate(
        &contenders,
        0.05,
        &CalibrationSettings::default(),
        Some(&targets),
        &mut |_| (),
    );
    let found = found.unwrap();
    assert!(
        found.conclusions[0].contains("a baseline wins"),
        "{found:?}"
    );
    for outcome in &found.outcomes {
        let [none, strong] = outcome.pd.as_ref().unwrap().pd[..] else {
            panic!("{outcome:?}")
        };
        // With no target, the injection counts false alarms on half of the held-out snapshots.
        assert!(
            outcome.threshold.held_out.pfa.contains(none) && strong == 1.0,
            "{outcome:?}"
        );
    }
}

use num_complex::Complex64;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::synthetic::normal;
use super::*;
use crate::simulation::Estimate;
use crate::{Boundary, Family, Named, Size, Target};

/// A recording whose samples are a function of their place and of a draw of white noise.
fn recording(
    extents: [usize; 3],
    sample: impl Fn([usize; 3], Complex64) -> Complex64,
) -> Recording {
    let [pulses, cells, channels] = extents;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    let values = (0..pulses * cells * channels).flat_map(|at| {
        let place = [at / channels / cells, at / channels % cells, at % channels];
        let value = sample(place, normal(&mut random));
        [value.re, value.im]
    });
    Recording::new(
        Extent {
            pulses,
            cells,
            channels,
        },
        Samples::Double(values.collect()),
    )
    .unwrap()
}

fn size() -> Size {
    Size::new(4, 8).unwrap()
}

fn named(family: Family, pfa: f64) -> Boundary {
    Named::from(family).solve(size(), pfa).unwrap().boundary
}

fn on_cell(cell: usize) -> Protocol {
    Protocol {
        cell: Some(cell),
        ..Protocol::default()
    }
}

fn evaluate(
    recording: &Recording,
    protocol: &Protocol,
    detectors: &[Boundary],
) -> crate::Result<FalseAlarms> {
    Snapshots::new(recording, size(), protocol)?.false_alarms(detectors, 1e-2, &mut |_| ())
}

fn covers(estimate: Estimate, value: f64) -> bool {
    estimate.low < value && value < estimate.high
}

#[test]
fn vectors_come_from_the_places_that_the_protocol_names() {
    let labelled = recording([100, 20, 3], |[pulse, cell, channel], _| {
        Complex64::new(pulse as f64, (10 * cell + channel) as f64)
    });
    let places = |protocol: Protocol, k, index| {
        let snapshots = Snapshots::new(&labelled, Size::new(4, k).unwrap(), &protocol).unwrap();
        let mut vectors = Vec::new();
        snapshots.gather(index, &mut vectors).unwrap();
        vectors
            .iter()
            .map(|it| (it.re as usize, it.im as usize))
            .collect::<Vec<_>>()
    };
    let starts = |places: Vec<_>| places.into_iter().step_by(4).collect::<Vec<_>>();

    let guarded = places(
        Protocol {
            guard: 1,
            first_channel: 3,
            ..on_cell(8)
        },
        5,
        2,
    );
    assert_eq!(guarded[..4], [(6, 72), (7, 72), (8, 72), (9, 72)]);
    assert_eq!(
        starts(guarded),
        [(6, 72), (6, 42), (6, 52), (6, 92), (6, 102), (6, 112)]
    );

    let times = Protocol {
        guard: 1,
        training: Some(Training::Times),
        overlap: Some(0),
        ..on_cell(1)
    };
    assert_eq!(
        starts(places(times, 4, 1)),
        [(16, 0), (4, 0), (8, 0), (24, 0), (28, 0)]
    );

    let space_time = places(
        Protocol {
            channels: 2,
            first_channel: 2,
            ..on_cell(8)
        },
        4,
        5,
    );
    assert_eq!(space_time[..4], [(5, 71), (5, 72), (6, 71), (6, 72)]);
}

#[test]
fn every_arrangement_keeps_the_pfa_in_gaussian_noise() {
    let noise = recording([60_000, 12, 4], |_, noise| noise);
    let times = Protocol {
        training: Some(Training::Times),
        ..Protocol::default()
    };
    let array = Protocol {
        channels: 4,
        spatial_frequency: 0.2,
        ..Protocol::default()
    };
    for (protocol, count) in [
        (Protocol::default(), 4 * 19_999),
        (times, 12 * 19_989),
        (array, 4 * 60_000),
    ] {
        let result = evaluate(&noise, &protocol, &[named(Family::Kelly, 1e-2)]).unwrap();
        assert_eq!(result.snapshots, count);
        let (expected, seen) = (1e-2 * count as f64, result.counts[0].detections as f64);
        assert!(
            (seen - expected).abs() < 3.0 * expected.sqrt(),
            "{protocol:?}: {seen} for {expected}"
        );
        assert_eq!(result.warning, None);
    }
}

#[test]
fn the_synthetic_sea_breaks_kelly_more_than_ace() {
    let synthetic = Recording::synthetic();
    let detectors = [named(Family::Kelly, 1e-2), named(Family::Ace, 1e-2)];
    let [land, sea] =
        [20, 60].map(|cell| evaluate(&synthetic, &on_cell(cell), &detectors).unwrap());
    assert!(land.counts.iter().all(|score| covers(score.pfa, 1e-2)));
    assert!(sea.counts[0].pfa.low > 2e-2 && sea.counts[0].pfa.low > sea.counts[1].pfa.high);
}

#[test]
#[allow(deprecated)]
fn retuning_gives_every_detector_the_same_false_alarms() {
    let synthetic = Recording::synthetic();
    let snapshots = Snapshots::new(&synthetic, size(), &on_cell(60)).unwrap();
    let mut detectors = Family::CLASSIC.map(|family| named(family, 1e-2)).to_vec();
    detectors.push(named(Family::Amf, 1e-2).shifted(0.1));
    let examples = crate::Detector::examples(1e-2).into_iter();
    detectors.extend(examples.map(|(_, example)| example.solve(size(), 1e-2).unwrap()));
    let result = snapshots.evaluate(&detectors, 1e-2, &mut |_| ()).unwrap();
    assert_eq!((result.snapshots, result.retuned_alarms), (5333, 53));
    assert!(
        result
            .warning
            .unwrap()
            .contains("takes 10,000, and the recording gives 5,333")
    );
    let features: Vec<_> = (0..5333)
        .map(|at| snapshots.features(at, &mut Vec::new()).unwrap())
        .collect();
    for (index, score) in result.scores.iter().enumerate() {
        let alarms = features
            .iter()
            .filter(|&&it| score.retuned.detects(size(), it));
        assert_eq!((alarms.count(), score.retuned_detections), (53, 53));
        assert_eq!(matches!(score.retuned, Rule::Statistic { .. }), index < 9);
        // Its curve at that threshold makes the same decisions, but for the snapshot that is on it.
        let moved = detectors[index]
            .at_threshold(size(), score.retuned.threshold())
            .unwrap();
        let alarms = features.iter().filter(|&&it| moved.detects(it)).count();
        assert!((53..=54).contains(&alarms), "detector {index}: {alarms}");
    }
    let rules = detectors
        .iter()
        .cloned()
        .map(Rule::from)
        .collect::<Vec<_>>();
    let by_rule = snapshots.inject(&rules, &[9.0], &[0.8]).unwrap();
    let by_curve = snapshots.injected_pd(&detectors, &[9.0], &[0.8]).unwrap();
    assert_eq!(by_rule.grids, by_curve.grids);
    // At its textbook threshold, each statistic decides as its curve does.
    for (family, score) in Family::CLASSIC.into_iter().zip(result.scores) {
        let Rule::Statistic { named, .. } = score.retuned else {
            unreachable!()
        };
        let threshold = Named::from(family).solve(size(), 1e-2).unwrap().threshold;
        let rule = Rule::Statistic { named, threshold };
        assert_eq!(
            features
                .iter()
                .filter(|&&it| rule.detects(size(), it))
                .count(),
            score.detections
        );
    }
}

#[test]
fn injected_targets_in_gaussian_clutter_have_the_analytic_pd() {
    let synthetic = Recording::synthetic();
    let snapshots = Snapshots::new(&synthetic, size(), &on_cell(20)).unwrap();
    let detectors = [Family::Kelly, Family::Amf, Family::Ace].map(|family| named(family, 1e-2));
    let (snr_db, cos2) = ([0.0, 8.0, 12.0, 20.0], [0.0, 0.3, 0.7, 1.0]);
    let injection = snapshots.injected_pd(&detectors, &snr_db, &cos2).unwrap();
    assert_eq!((injection.snapshots, injection.warning), (2000, None));
    let short = recording([4, 9, 1], |_, noise| noise);
    let doubtful = Snapshots::new(&short, size(), &on_cell(5))
        .unwrap()
        .injected_pd(&detectors, &snr_db, &cos2);
    assert!(
        doubtful
            .unwrap()
            .warning
            .unwrap()
            .contains("only 9 vectors")
    );
    for (boundary, grid) in detectors.iter().zip(injection.grids) {
        for (target, measured) in Target::grid(&snr_db, &cos2)
            .unwrap()
            .into_iter()
            .zip(grid.pd)
        {
            let exact = boundary.pd(size(), target).unwrap();
            let deviation = (exact * (1.0 - exact) / 2000.0).sqrt();
            assert!(
                (measured - exact).abs() < 4.0 * deviation + 1e-3,
                "{target:?}: {measured} for {exact}"
            );
        }
    }
}

#[test]
fn skipped_snapshots_are_counted_and_placed() {
    let flawed = recording([301, 9, 1], |place, noise| match place {
        [30, 2, _] => f64::NAN.into(),
        [100..=103, ..] => Complex64::ZERO,
        _ => noise,
    });
    let result = evaluate(&flawed, &on_cell(5), &[]).unwrap();
    let [not_finite, singular] = &result.skipped[..] else {
        panic!("{:?}", result.skipped)
    };
    assert_eq!(
        (result.snapshots, not_finite.count, singular.count),
        (96, 2, 2)
    );
    assert!(not_finite.cause.contains("NaN") && not_finite.cause.ends_with("cell 3, pulse 31"));
    assert!(singular.cause.contains("singular") && singular.cause.ends_with("cell 5, pulse 100"));

    let mut rows = String::new();
    let snapshots = Snapshots::new(&flawed, size(), &on_cell(5)).unwrap();
    let write = |text: &str| std::fmt::Write::write_str(&mut rows, text);
    snapshots
        .write_rows(&[named(Family::Kelly, 1e-2)], write)
        .unwrap();
    assert_eq!(rows.lines().nth(9), Some("5,28,,,,not finite"));
    assert!(rows.lines().count() == 100 && rows.lines().all(|row| row.split(',').count() == 6));
}

#[test]
fn a_recording_that_does_not_fit_says_why() {
    let ones = |extents| recording(extents, |_, _| Complex64::ONE);
    for (extents, protocol, part) in [
        (
            [50, 8, 1],
            Protocol::default(),
            "takes 9, and the recording has 8",
        ),
        ([50, 12, 1], on_cell(4), "from 5 to 8"),
        ([50, 12, 1], on_cell(0), "no cell 0"),
        ([3, 12, 1], on_cell(6), "Too few pulses"),
        ([35, 1, 1], on_cell(1), "take 36"),
        (
            [50, 12, 4],
            Protocol {
                channels: 3,
                ..on_cell(6)
            },
            "divide N = 4",
        ),
        (
            [50, 12, 1],
            Protocol {
                overlap: Some(4),
                ..on_cell(6)
            },
            "overlap",
        ),
        (
            [50, 12, 1],
            Protocol {
                guard: usize::MAX,
                ..on_cell(6)
            },
            "guard",
        ),
        (
            [50, 12, 1],
            on_cell(6),
            "None of the 16 snapshots can be tested: the training data are singular",
        ),
    ] {
        let message = evaluate(&ones(extents), &protocol, &[])
            .unwrap_err()
            .message;
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn cleanup_undoes_a_receiver_and_keeps_the_power_of_cells_apart() {
    let mut skewed = recording([20_000, 2, 1], |[_, cell, _], noise| {
        let noise = noise * (1 + 2 * cell) as f64;
        Complex64::new(2.0 * noise.re + 0.7 * noise.im + 500.0, noise.im - 30.0)
    });
    let stored = skewed.sample(0, 0, 0);
    skewed
        .clean(Cleanup {
            remove_mean: true,
            balance_iq: true,
        })
        .unwrap();
    let mean = |cell, of: fn(Complex64) -> Complex64| {
        (0..20_000)
            .map(|pulse| of(skewed.sample(pulse, cell, 0)))
            .sum::<Complex64>()
            / 20_000.0
    };
    let power = |cell| mean(cell, |x| x * x.conj()).re;
    assert!(mean(0, |x| x).norm() < 1e-9);
    // Balanced I and Q are circular: the mean square vanishes.
    assert!((mean(0, |x| x * x) + mean(1, |x| x * x)).norm() < 1e-9);
    assert!((power(1) / power(0) - 9.0).abs() < 0.3);
    skewed.clean(Cleanup::default()).unwrap();
    assert_eq!(skewed.sample(0, 0, 0), stored);

    let mut real = recording([10, 1, 1], |_, noise| noise.re.into());
    assert!(
        real.clean(Cleanup {
            remove_mean: false,
            balance_iq: true
        })
        .is_err()
    );
}

#[test]
fn the_overview_finds_a_tone_in_its_cell() {
    let tone = recording([4096, 3, 1], |[pulse, cell, _], noise| match cell {
        1 => 10.0 * Complex64::cis(std::f64::consts::TAU * 0.125 * pulse as f64),
        _ => noise,
    });
    let map = tone.power_map();
    assert_eq!(
        (map.pulses[0], &map.cells[..]),
        (16.5, &[1.0, 2.0, 3.0][..])
    );
    assert!(
        map.power_db[1]
            .iter()
            .all(|level| (level - 20.0).abs() < 1e-9)
    );
    let peak = tone
        .spectrum(Some(2))
        .into_iter()
        .max_by(|a, b| a[1].total_cmp(&b[1]));
    assert_eq!(peak.unwrap()[0], 0.125);
    assert!(
        tone.spectrum(Some(1))
            .iter()
            .all(|point| point[1].abs() < 3.0)
    );
}

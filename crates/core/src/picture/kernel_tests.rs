//! The kernel against the definition, cell by cell and filter by filter.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Bank, Picture};
use crate::measured::{Extent, Protocol, Recording, Samples, Training};
use crate::trials::CovarianceEstimate;
use crate::{Along, Family, Features, Named, Result, Size};

/// White noise, with `change` applied to each sample, given its pulse and its cell.
fn noise(shape: [usize; 3], change: impl Fn(usize, usize, Complex64) -> Complex64) -> Recording {
    let [pulses, cells, channels] = shape;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    let mut part = || -> f64 { StandardNormal.sample(&mut random) };
    let values = (0..pulses * cells * channels).flat_map(|index| {
        let (place, sample) = (index / channels, Complex64::new(part(), part()));
        let sample = change(place / cells, place % cells, sample);
        [sample.re, sample.im]
    });
    let shape = Extent {
        pulses,
        cells,
        channels,
    };
    Recording::new(shape, Samples::Double(values.collect())).unwrap()
}

fn assert_close(found: Features, expected: Features, tolerance: f64) {
    let errors = [
        found.beta / expected.beta,
        (1.0 + found.t) / (1.0 + expected.t),
    ];
    assert!(
        errors.iter().all(|it| (it - 1.0).abs() < tolerance),
        "{found:?} for {expected:?}"
    );
}

fn picture(
    recording: &Recording,
    size: Size,
    protocol: &Protocol,
    filters: usize,
) -> Result<Picture> {
    let bank = Bank::new(filters, Along::Doppler);
    Picture::new(
        recording,
        size,
        protocol,
        bank,
        Default::default(),
        0,
        &mut |_| (),
    )
}

fn tone(n: usize, frequency: f64) -> impl Iterator<Item = Complex64> {
    (0..n).map(move |pulse| Complex64::cis(TAU * frequency * pulse as f64))
}

fn vectors(recording: &Recording, n: usize, cells: impl Iterator<Item = usize>) -> Vec<Complex64> {
    let vector = |cell| (0..n).map(move |pulse| recording.sample(pulse, cell, 0));
    cells.flat_map(vector).collect()
}

#[test]
fn a_picture_has_the_features_and_the_power_of_the_definition() -> Result<()> {
    let recording = noise([40, 47, 3], |_, _, sample| sample);
    let loaded = |k| CovarianceEstimate::new(0.1, false, Some(k));
    let mirrored = CovarianceEstimate::new(0.0, true, Some(5));
    for (channels, along, filters, estimate, guard, stride, training) in [
        (
            1,
            Along::Doppler,
            8,
            Default::default(),
            0,
            1,
            Training::Cells,
        ),
        (1, Along::Doppler, 1, loaded(1), 2, 3, Training::Cells),
        (2, Along::Doppler, 7, loaded(4), 1, 2, Training::Cells),
        (3, Along::Angle, 6, mirrored, 3, 9, Training::Cells),
        (3, Along::Doppler, 3, loaded(5), 1, 2, Training::Times),
    ] {
        let (size, pulses, first) = (Size::new(6, 13)?, 6 / channels, 11);
        let protocol = Protocol {
            channels,
            guard,
            stride,
            training: Some(training),
            spatial_frequency: 0.13,
            ..Protocol::default()
        };
        let (bank, k) = (Bank::new(filters, along), estimate.k(size));
        let picture = Picture::new(
            &recording,
            size,
            &protocol,
            bank,
            estimate,
            first,
            &mut |_| (),
        )?;
        let distance = |index: usize| (guard + 1 + index * stride) as isize;
        let offsets = (0..k / 2)
            .map(|it| -distance(it))
            .chain((0..k.div_ceil(2)).map(distance));
        let expected = match training {
            Training::Cells => {
                offsets
                    .clone()
                    .min()
                    .unwrap()
                    .min(0)
                    .unsigned_abs()
                    .max(guard)..47 - offsets.clone().max().unwrap() as usize
            }
            Training::Times => 0..47,
        };
        assert_eq!((picture.tested(), picture.cells()), (expected, 47));
        for (index, &found) in picture.features().iter().enumerate() {
            let (cell, filter) = (picture.tested().start + index / filters, index % filters);
            let vector = |offset: isize| {
                let (cell, first) = match training {
                    Training::Cells => (cell.wrapping_add_signed(offset), first),
                    Training::Times => (cell, first.wrapping_add_signed(offset * pulses as isize)),
                };
                DVector::from_fn(6, |i, _| {
                    recording.sample(first + i / channels, cell, i % channels)
                })
            };
            let [doppler, spatial] = match along {
                Along::Doppler => [bank.frequency(filter), 0.13],
                Along::Angle => [0.08, bank.frequency(filter)],
            };
            let phase =
                |i: usize| (i / channels) as f64 * doppler + (i % channels) as f64 * spatial;
            let (v, z) = (
                DVector::from_fn(6, |i, _| Complex64::cis(TAU * phase(i))),
                vector(0),
            );
            let mut s: DMatrix<_> = offsets
                .clone()
                .map(|it| vector(it) * vector(it).adjoint())
                .sum();
            if estimate.persymmetric {
                s = DMatrix::from_fn(6, 6, |i, j| (s[(i, j)] + s[(5 - i, 5 - j)].conj()) / 2.0);
            }
            let load = DMatrix::identity(6, 6) * (s.trace() * estimate.loading / 6.0);
            let inverse = (s + load).try_inverse().unwrap();
            let s2 = v.dotc(&(&inverse * &z)).norm_sqr() / v.dotc(&(&inverse * &v)).re;
            assert_close(
                found,
                Features::from_statistics(z.dotc(&(&inverse * &z)).re, s2),
                1e-10,
            );
            let power = picture.power()[cell * filters + filter];
            assert!((power - v.dotc(&z).norm_sqr() / 6.0).abs() < 1e-10);
        }
    }
    Ok(())
}

#[test]
fn strong_clutter_and_a_strong_target_cost_no_accuracy() -> Result<()> {
    // Still clutter of 80 dB, and a target of 100 dB on a filter in cell 20.
    let recording = noise([8, 60, 1], |pulse, cell, sample| {
        let target = Complex64::cis(TAU * 0.25 * pulse as f64) * f64::from(cell == 20);
        sample + 1e4 * Complex64::cis((cell * cell) as f64) + 1e5 * target
    });
    let picture = picture(&recording, Size::new(8, 16)?, &Protocol::default(), 16)?;
    for cell in [20].into_iter().chain(29..52) {
        let training = vectors(
            &recording,
            8,
            (cell - 8..=cell + 8).filter(|&it| it != cell),
        );
        for filter in 0..16 {
            let v = Vec::from_iter(tone(8, picture.bank().frequency(filter)));
            let expected =
                Features::from_vectors(&vectors(&recording, 8, cell..cell + 1), &training, &v)?;
            assert_close(picture.features()[(cell - 8) * 16 + filter], expected, 1e-6);
        }
    }
    Ok(())
}

#[test]
fn each_filter_has_its_own_subspace_in_a_picture_and_in_a_batch() -> Result<()> {
    let (recording, size) = (
        noise([8, 21, 1], |_, _, sample| sample),
        Size::with_ranks(8, 10, 2, 1)?,
    );
    let mut protocol = Protocol::default();
    protocol.subspaces.tone_offset_bins = vec![0.0, 0.4];
    protocol.subspaces.interference_dopplers = vec![0.25];
    let picture = picture(&recording, size, &protocol, 4)?;
    // The last filter lies on the interference.
    assert_eq!(picture.untested.len(), 11);
    let signal = |filter| [0.0, 0.05].map(|offset| picture.bank().frequency(filter) + offset);
    let signals = Vec::from_iter((0..3).flat_map(signal).flat_map(|it| tone(8, it)));
    let window = |cell: usize| (cell - 5..=cell + 5).filter(move |&it| it != cell);
    let (cells, training) = (
        vectors(&recording, 8, 5..16),
        vectors(&recording, 8, (5..16).flat_map(window)),
    );
    let interference = Vec::from_iter(tone(8, 0.25));
    let batch = Features::batch(
        size,
        &cells,
        &training,
        &signals,
        &interference,
        Default::default(),
    )?;
    for (index, (z, training)) in cells.chunks(8).zip(training.chunks(80)).enumerate() {
        for (filter, signal) in signals.chunks(16).enumerate() {
            let expected = Features::from_subspaces(z, training, signal, &interference)?;
            assert_close(picture.features()[index * 4 + filter], expected, 1e-10);
            assert_close(batch[index * 3 + filter].unwrap(), expected, 1e-10);
        }
    }
    assert!(
        Features::batch(
            size,
            &cells,
            &training[8..],
            &signals,
            &interference,
            Default::default()
        )
        .is_err()
    );
    Ok(())
}

#[test]
fn interference_that_is_not_projected_out_takes_no_dimension() -> Result<()> {
    let (recording, mut protocol) = (noise([6, 20, 1], |_, _, it| it), Protocol::default());
    protocol.subspaces.interference_dopplers = vec![0.3];
    protocol.subspaces.projected = false;
    for p in [1, 2] {
        let [plain, ranked] =
            [0, 1].map(|q| picture(&recording, Size::with_ranks(6, 9, p, q)?, &protocol, 4));
        let (plain, ranked) = (plain?, ranked?);
        assert_eq!((ranked.untested.len(), ranked.features().len()), (0, 44));
        for (&found, &expected) in ranked.features().iter().zip(plain.features()) {
            assert_close(found, expected, 1e-10);
        }
    }
    Ok(())
}

#[test]
fn a_bad_sample_spoils_only_the_cells_that_use_it() -> Result<()> {
    let recording = noise([4, 60, 1], |pulse, cell, sample| match (pulse, cell) {
        (2, 15) => f64::NAN.into(),
        (_, 40..) => Complex64::ZERO,
        _ => sample,
    });
    let size = Size::new(4, 8)?;
    let picture = picture(&recording, size, &Protocol::default(), 2)?;
    let decisions = picture.decisions(&Named::from(Family::Kelly).solve(size, 0.5)?.boundary);
    for (index, &features) in picture.features().iter().enumerate() {
        let is_spoilt = matches!(4 + index / 2, 11..=19 | 41..);
        assert_eq!(features == Picture::UNTESTED, is_spoilt, "{index}");
        assert!(!(is_spoilt && decisions[index]));
    }
    assert!(picture.power().iter().all(|it| it.is_finite()));
    Ok(())
}

#[test]
fn a_picture_past_its_limit_is_refused() -> Result<()> {
    let recording = noise([2, 2000, 1], |_, _, sample| sample);
    let refusal = picture(&recording, Size::new(2, 4)?, &Protocol::default(), 1001).unwrap_err();
    assert!(
        refusal
            .message
            .contains("at most 2,000,000 cells × filters")
    );
    Ok(())
}

#[test]
fn a_curve_s_floor_changes_no_decision() -> Result<()> {
    let size = Size::new(4, 8)?;
    let recording = noise([4, 300, 1], |_, _, sample| sample);
    let picture = picture(&recording, size, &Protocol::default(), 8)?;
    for &family in Family::ALL {
        let curve = Named::from(family).solve(size, 0.2)?.boundary;
        let one_by_one = Vec::from_iter(picture.features().iter().map(|&it| curve.detects(it)));
        assert!(one_by_one.contains(&true), "{family:?}");
        assert_eq!(picture.decisions(&curve), one_by_one, "{family:?}");
    }
    Ok(())
}

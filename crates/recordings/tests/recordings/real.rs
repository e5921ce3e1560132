//! Real recordings, which are not part of the project. `CFAR_RECORDINGS` names their folder.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use cfar_plane_core::calibration::{Baseline, CalibrationSettings, Contender};
use cfar_plane_core::measured::{Protocol, Recording, Snapshots};
use cfar_plane_core::{Boundary, Family, Named, Size};
use cfar_plane_recordings::{Choice, Reading, RecordingFile};
use serde_json::Value;

fn read(name: &str) -> Reading {
    let folder = std::env::var_os("CFAR_RECORDINGS").expect("CFAR_RECORDINGS names a folder");
    let file = File::open(PathBuf::from(folder).join(name)).unwrap();
    RecordingFile::open(file, None)
        .unwrap()
        .read(&Choice::default())
        .unwrap()
}

fn open(name: &str, variable: Option<&str>) -> Recording {
    let reading = read(name);
    assert!(variable.is_none_or(|name| name == reading.layout.variable));
    reading.recording
}

#[test]
#[cfg_attr(not(real_recordings), ignore = "CFAR_RECORDINGS is not set")]
fn each_is_read_on_the_right_axes_with_no_needless_doubt() {
    for (name, extents, doubt) in [
        ("phaseone_small.mat", [16, 76, 1], None),
        ("19980205_185421_IPIX.mat", [60_000, 28, 1], None),
        ("ipix_dartmouth_hi.npy", [131_072, 1, 1], None),
        ("t38pre01v1_cpi_6.mat", [16, 403, 14], None),
        ("stap3001v1.mat", [16, 404, 14], Some("“cpi2”")),
        ("acconeer_small_tank.npy", [10_064, 77, 1], None),
        // Frames and the sweeps inside each are both slow time.
        (
            "acconeer_breathing-sitting.h5",
            [773, 21, 16],
            Some("which axis"),
        ),
    ] {
        let Reading {
            recording, doubts, ..
        } = read(name);
        let shape = recording.shape();
        assert_eq!(
            [shape.pulses, shape.cells, shape.channels],
            extents,
            "{name}"
        );
        assert_eq!(doubts.len(), usize::from(doubt.is_some()), "{doubts:?}");
        assert!(
            doubt.is_none_or(|part| doubts[0].message.contains(part)),
            "{doubts:?}"
        );
    }
}

fn named(family: Family, size: Size, pfa: f64) -> Boundary {
    Named::from(family).solve(size, pfa).unwrap().boundary
}

#[test]
#[cfg_attr(not(real_recordings), ignore = "CFAR_RECORDINGS is not set")]
fn features_and_counts_equal_the_reference() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../../tests/reference/recordings.json")).unwrap();
    for case in cases {
        let recording = open(case["file"].as_str().unwrap(), case["variable"].as_str());
        let number = |key: &str| case[key].as_f64().unwrap();
        let size = Size::new(number("n") as usize, number("k") as usize).unwrap();
        let mut protocol = Protocol::default();
        protocol.cell = Some(number("cell") as usize);
        protocol.guard = number("guard") as usize;
        protocol.doppler = number("doppler");
        let snapshots = Snapshots::new(&recording, size, &protocol).unwrap();
        for (name, count) in case["detections"].as_object().unwrap() {
            let detector = named(
                serde_json::from_value(name.as_str().into()).unwrap(),
                size,
                number("pfa"),
            );
            let result = snapshots
                .false_alarms(&[detector], number("pfa"), &mut |_| ())
                .unwrap();
            assert_eq!(case["snapshots"], result.snapshots);
            assert_eq!(
                *count, result.counts[0].detections,
                "{} {name}",
                case["file"]
            );
        }
        let mut csv = Vec::new();
        snapshots
            .write_rows(&[], |text| csv.write_all(text.as_bytes()))
            .unwrap();
        let first: Vec<[f64; 2]> = serde_json::from_value(case["first_beta_t"].clone()).unwrap();
        for (expected, row) in first.iter().zip(String::from_utf8(csv).unwrap().lines()) {
            for (expected, got) in expected.iter().zip(row.split(',').skip(2)) {
                assert!(
                    (got.parse::<f64>().unwrap() / expected - 1.0).abs() < 1e-9,
                    "{row}"
                );
            }
        }
    }
}

#[test]
#[cfg_attr(not(real_recordings), ignore = "CFAR_RECORDINGS is not set")]
fn the_array_and_the_one_cell_record_run() {
    let mut array = Protocol::default();
    array.channels = 14;
    for (name, protocol, (n, k), extents, count, words) in [
        (
            "t38pre01v1_cpi_6.mat",
            array,
            (14, 28),
            [16, 403, 14],
            16 * 375,
            "Array snapshots",
        ),
        (
            "ipix_dartmouth_hi.npy",
            Protocol::default(),
            (4, 8),
            [131_072, 1, 1],
            43_679,
            "neighbouring times",
        ),
    ] {
        let recording = open(name, None);
        let shape = recording.shape();
        assert_eq!([shape.pulses, shape.cells, shape.channels], extents);
        let size = Size::new(n, k).unwrap();
        let snapshots = Snapshots::new(&recording, size, &protocol).unwrap();
        let result = snapshots
            .false_alarms(&[named(Family::Kelly, size, 1e-3)], 1e-3, &mut |_| ())
            .unwrap();
        assert_eq!(result.snapshots, count);
        assert!(snapshots.description().contains(words));
    }
}

#[test]
#[cfg_attr(not(real_recordings), ignore = "CFAR_RECORDINGS is not set")]
fn calibration_holds_the_pfa_on_the_unseen_half_of_uneven_clutter() {
    let (recording, size, pfa) = (
        open("acconeer_small_tank.npy", None),
        Size::new(4, 8).unwrap(),
        1e-3,
    );
    let snapshots = Snapshots::new(&recording, size, &Protocol::default()).unwrap();
    let curve = |family: Family| {
        let boundary = Named::from(family).solve(size, pfa).unwrap().boundary;
        Contender::curve(family.label(), boundary)
    };
    let baselines = [Baseline::TylerAnmf, Baseline::NscmAnmf].map(Contender::from);
    let contenders = [
        &[Family::Kelly, Family::Amf, Family::Ace].map(curve)[..],
        &baselines,
    ]
    .concat();
    let settings = CalibrationSettings::default();
    let found = snapshots
        .calibrate(&contenders, pfa, &settings, None, &mut |_| ())
        .unwrap();
    assert!(found.outcomes[0].before.unwrap().pfa.low > 10.0 * pfa);
    for outcome in &found.outcomes {
        let held_out = outcome.threshold.held_out.pfa;
        println!(
            "{}: {held_out:?}, before {:?}",
            outcome.label, outcome.before
        );
        assert!((0.5..2.0).contains(&(held_out.value / pfa)));
    }
}

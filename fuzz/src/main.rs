//! libFuzzer targets. `FUZZ_TARGET` chooses one. Any input may be refused; none may panic, hang
//! or take much memory.

#![no_main]

use std::sync::LazyLock;

use cfar_plane_core::measured::{Cleanup, Protocol, Snapshots};
use cfar_plane_core::{Drawing, Size, Statistic, Study, Verdict};
use cfar_plane_plot::{ChartOptions, Figure, Figures, Style};
use cfar_plane_recordings::{Choice, Element, Raw, RecordingFile};

static TARGET: LazyLock<fn(&[u8])> =
    LazyLock::new(|| match std::env::var("FUZZ_TARGET").as_deref() {
        Ok("link") => link,
        Ok("study") => study,
        Ok("formula") => formula,
        Ok("figures") => figures,
        Ok("table") => table,
        Ok("recording") => recording,
        Ok("raw") => raw,
        Ok("npz") => npz,
        _ => {
            panic!("set FUZZ_TARGET to link, study, formula, figures, table, recording, raw or npz")
        }
    });

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));

fn link(bytes: &[u8]) {
    if let Ok(study) = Study::from_link(&String::from_utf8_lossy(bytes)) {
        survives_a_link(&study);
    }
}

fn study(bytes: &[u8]) {
    if let Ok(Ok(study)) = cfar_plane_text::decode(bytes).map(|text| Study::from_json(&text)) {
        survives_a_link(&study);
    }
}

/// The text as a curve, and as a statistic with whatever parameters it names.
fn formula(bytes: &[u8]) {
    let (text, mut study) = (String::from_utf8_lossy(bytes), Study::new(4, 8, 1e-3));
    study.boundary = Some(Drawing::Formula {
        formula: text.to_string(),
    });
    if let Ok(Some(curve)) = study.validate().and_then(|()| study.desired()) {
        assert!(!curve.at(0.5).is_nan());
        survives_a_link(&study);
    }
    let _ = Statistic::new("s2").retyped(&text, Size::new(4, 8).unwrap());
}

/// What opening a stranger's study sets off. Large sizes are too slow to fuzz.
fn figures(bytes: &[u8]) {
    let study = Study::from_json(&String::from_utf8_lossy(bytes));
    let Some(study) = study.ok().filter(|study| study.k <= 64) else {
        return;
    };
    let mut figures = Figures::default();
    let options = ChartOptions {
        coarse: true,
        y_range: None,
    };
    Verdict::new(&study, figures.design(&study).as_deref());
    let shown = [Figure::Plane, Figure::Mesa, Figure::Pd, Figure::FalseAlarms];
    for figure in shown
        .into_iter()
        .chain([Figure::Mismatch, Figure::ClutterPower])
    {
        if let Ok(chart) = figures.chart(&study, figure, &options) {
            assert!(!chart.to_svg(&Style::default()).contains("\"NaN"));
            chart.to_table();
        }
    }
}

fn survives_a_link(study: &Study) {
    assert_eq!(Study::from_link(&study.to_link()).as_ref(), Ok(study));
}

fn table(bytes: &[u8]) {
    if let Ok(Ok(points)) =
        cfar_plane_text::decode(bytes).map(|text| cfar_plane_text::points(&text))
    {
        assert!(points.is_sorted_by_key(|point| point[0]));
        assert!(points.as_flattened().iter().all(|value| value.is_finite()));
    }
}

fn recording(bytes: &[u8]) {
    read(bytes, None);
}

/// The first five bytes describe the capture that follows them.
fn raw(bytes: &[u8]) {
    const TYPES: [&str; 6] = ["cu8", "ci16_be", "int24", "float16", "complex64", "cf64_le"];
    let [kind, skip, rows, columns, channels, bytes @ ..] = bytes else {
        return;
    };
    let (element, big_endian) = Element::of_samples(TYPES[usize::from(*kind) % 6]).unwrap();
    let length = |byte: &u8| {
        if *byte == 255 {
            u64::MAX
        } else {
            (*byte).into()
        }
    };
    let lengths = [rows, columns, channels].map(length);
    let raw = Raw {
        element,
        big_endian,
        lengths: lengths[..usize::from(kind >> 6)].into(),
        skip: length(skip),
    };
    read(bytes, Some(&raw));
}

/// Wraps the input in a sound archive. Changing an archive's own bytes, as `recording` does, seldom
/// gets past its checksum.
fn npz(bytes: &[u8]) {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let options =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    archive.start_file("z.npy", options).unwrap();
    std::io::Write::write_all(&mut archive, bytes).unwrap();
    read(&archive.finish().unwrap().into_inner(), None);
}

fn read(bytes: &[u8], raw: Option<&Raw>) {
    let Ok(file) = RecordingFile::open(bytes.to_vec(), raw) else {
        return;
    };
    let others = file.variables().iter().skip(1).take(2);
    for name in [None]
        .into_iter()
        .chain(others.map(|it| Some(it.name.clone())))
    {
        let mut choice = Choice::default();
        choice.variable = name;
        let Ok(mut recording) = file.read(&choice).map(|reading| reading.recording) else {
            continue;
        };
        let on = bytes.len().is_multiple_of(2);
        let _ = recording.clean(Cleanup {
            remove_mean: on,
            balance_iq: on,
        });
        assert!(
            recording
                .power_map()
                .power_db
                .concat()
                .iter()
                .all(|level| level.is_finite())
        );
        let size = Size::new(2, 2).unwrap();
        if let Ok(snapshots) = Snapshots::new(&recording, size, &Protocol::default()) {
            let _ = snapshots.false_alarms(&[], 0.1, &mut |_| ());
        }
    }
}

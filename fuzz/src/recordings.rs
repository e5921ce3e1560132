//! The readers of recordings, and the settings with which one is cut into vectors.

use cfar_plane_core::calibration::CovarianceEstimate;
use cfar_plane_core::measured::{
    Cleanup, Compression, Extent, Protocol, Recording, Samples, Snapshots,
};
use cfar_plane_core::picture::RecordedDwells;
use cfar_plane_core::{Along, Family, Named, Result, Size};
use cfar_plane_recordings::{Choice, Element, Raw, RecordingFile};
use serde::Deserialize;

pub fn recording(bytes: &[u8]) {
    read(bytes, None);
}

/// The first five bytes describe the capture that follows them.
pub fn raw(bytes: &[u8]) {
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
pub fn npz(bytes: &[u8]) {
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
        choice.compression = ["an FFT", "a chirp of 2 samples that sweeps 0.5"]
            .get(bytes.len() % 7)
            .and_then(|text| Compression::from_text(text));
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
        let (along, estimate) = Default::default();
        let _ = Protocol::default().cell_correlation(&recording, size, estimate);
        let _ = RecordedDwells::new(
            &recording,
            size,
            &Protocol::default(),
            None,
            along,
            estimate,
        )
        .and_then(|mut dwells| dwells.picture(&recording, None, &mut |_| ()));
    }
}

/// What the flags of `detect` and `map` choose.
#[derive(Deserialize)]
struct Settings {
    /// N, K, p and q.
    size: [usize; 4],
    protocol: Protocol,
    estimate: CovarianceEstimate,
    compression: Option<Compression>,
    filters: Option<usize>,
    along: Along,
    first_pulse: Option<usize>,
}

/// Any settings, as JSON, on a small recording of noise.
pub fn protocol(bytes: &[u8]) {
    if let Ok(settings) = serde_json::from_slice(bytes) {
        let _ = run(settings);
    }
}

fn run(settings: Settings) -> Result<()> {
    let Settings {
        size: [n, k, p, q],
        protocol,
        estimate,
        compression,
        filters,
        along,
        first_pulse,
    } = settings;
    let size = Size::with_ranks(n, k, p, q)?;
    let (shape, mut random) = (
        Extent {
            pulses: 12,
            cells: 24,
            channels: 3,
        },
        fastrand::Rng::with_seed(1),
    );
    let noise = (0..2 * shape.pulses * shape.cells * shape.channels).map(|_| random.f32() - 0.5);
    let mut recording = Recording::new(shape, Samples::Single(noise.collect()))?;
    if let Some(compression) = compression {
        recording = recording.compressed(compression)?;
    }
    let _ = protocol.cell_correlation(&recording, size, estimate);
    if let Ok(snapshots) = Snapshots::new(&recording, size, &protocol) {
        snapshots.description();
        let _ = snapshots.false_alarms(&[], 0.1, &mut |_| ());
    }
    let mut dwells = RecordedDwells::new(&recording, size, &protocol, filters, along, estimate)?;
    let (place, picture) = dwells.picture(&recording, first_pulse, &mut |_| ())?;
    dwells.description("noise", place);
    assert!(
        picture
            .features()
            .iter()
            .all(|it| !it.beta.is_nan() && !it.t.is_nan())
    );
    if let Some(mut thresholds) = dwells.thresholds(&recording, 0.1, &mut |_| ())? {
        let curve = thresholds.apply(&Named::from(Family::Amf).solve(size, 0.1)?.boundary)?;
        thresholds.in_words(Some(&curve));
    }
    Ok(())
}

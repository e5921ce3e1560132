//! Peak memory, counted by the allocator for the test's own thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;

use cfar_plane_core::measured::{Protocol, Snapshots};
use cfar_plane_core::{Family, Named, Size};
use cfar_plane_recordings::{Choice, Element, Raw, RecordingFile, Source};
use flate2::Compression;
use flate2::write::ZlibEncoder;

use crate::{fixture, load, npy_header};

thread_local! {
    /// Bytes in use, and the most that have been.
    static USED: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(change: isize) {
    let (now, peak) = USED.get();
    USED.set((now + change, peak.max(now + change)));
}

// SAFETY: every request is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The result of `work`, and the most bytes that it held at once.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    USED.set((0, 0));
    (work(), USED.get().1 as usize)
}

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// A MAT file with one compressed complex matrix of doubles, stored as the bytes in `values`.
fn compressed_mat(rows: u32, columns: u32, values: &[u8]) -> Vec<u8> {
    let header = [
        14,
        u32::MAX,
        6,
        8,
        0x806,
        0,
        5,
        8,
        rows,
        columns,
        0x1_0001,
        u32::from(b'z'),
    ];
    let part = [&words(&[2, rows.wrapping_mul(columns)]), values].concat();
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder
        .write_all(&[words(&header), part.clone(), part].concat())
        .unwrap();
    let body = encoder.finish().unwrap();
    [
        &fixture("v5.mat")[..128],
        &words(&[15, body.len() as u32]),
        &body,
    ]
    .concat()
}

fn npz(entry: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    archive.start_file("z.npy", options).unwrap();
    archive.write_all(entry).unwrap();
    archive.finish().unwrap().into_inner()
}

fn record_header(members: &str, shape: &str) -> Vec<u8> {
    let text = format!("{{'descr': {members}, 'fortran_order': False, 'shape': ({shape}), }}\n");
    let length = (text.len() as u16).to_le_bytes();
    [&b"\x93NUMPY\x01\x00"[..], &length, text.as_bytes()].concat()
}

/// The plain HDF5 fixture, with another shape and largest shape in its header.
fn hdf5_claiming(rows: u32, columns: u32) -> Vec<u8> {
    let (mut bytes, stated) = (fixture("plain.h5"), words(&[7, 0, 5, 0]).repeat(2));
    let at = bytes.windows(32).position(|it| it == stated).unwrap();
    bytes[at..at + 32].copy_from_slice(&words(&[rows, 0, columns, 0]).repeat(2));
    bytes
}

/// A MAT file with one cell array inside another, that many deep.
fn nested_cells(depth: u32) -> Vec<u8> {
    let cell = |level| {
        words(&[
            14,
            48 * (depth - level) - 8,
            6,
            8,
            1,
            0,
            5,
            8,
            1,
            1,
            0x1_0001,
            99,
        ])
    };
    let header = fixture("v5.mat")[..128].to_vec();
    header
        .into_iter()
        .chain((0..depth).flat_map(cell))
        .collect()
}

#[test]
fn a_raw_shape_is_checked_before_memory_is_taken() {
    for (lengths, part) in [
        (vec![100_000, 100_000], "limit of 512 MB"),
        (vec![u64::MAX, u64::MAX], "limit of 512 MB"),
        (vec![1_000_000, 30], "the file has 64"),
        (vec![0, 1_000_000], "the file has 64"),
    ] {
        let raw = Raw {
            element: Element::Float32,
            big_endian: false,
            lengths,
            skip: 0,
        };
        let (result, peak) = peak(|| RecordingFile::open(vec![0; 64], Some(&raw)));
        let message = result.err().unwrap().to_string();
        assert!(
            message.contains(part) && peak < 1 << 20,
            "{peak} bytes: {message}"
        );
    }
}

#[test]
fn a_table_that_spans_a_huge_matrix_is_refused() {
    let rows = (0..5000).map(|at| format!("{at},{at},1,2\n"));
    let text = String::from("pulse,cell,I,Q\n") + &rows.collect::<String>();
    let (result, peak) = peak(|| load(text));
    assert!(result.unwrap_err().to_string().contains("less than half"));
    assert!(peak < 1 << 20, "{peak} bytes");
}

/// Beside the samples a reader may hold its read buffer of 1 MB, and 1 MB for all else. Text also
/// holds the fields of its first 256 kB, at 16 bytes each.
#[test]
fn every_reader_takes_little_more_than_the_samples() {
    const COUNT: usize = 600 * 600;
    let counts: Vec<u8> = (0..2 * COUNT).map(|at| (at * at % 251) as u8).collect();
    let big = |words: &[u32]| Vec::from_iter(words.iter().flat_map(|word| word.to_be_bytes()));
    let axis = |name: u8, length| big(&[1, u32::from(name) << 24, length]);
    let variable = big(&[0, 0, 11, 1, 1, 0x7A00_0000, 3, 0, 1, 2, 0, 0, 1, 0, 112]);
    let axes = [axis(b'a', 600), axis(b'b', 600), axis(b'c', 2)].concat();
    let netcdf = [
        &b"CDF\x01"[..],
        &big(&[0, 10, 3]),
        &axes,
        &variable,
        &counts,
    ]
    .concat();
    let npy = [npy_header("|i1", "600, 600, 2"), counts.clone()].concat();
    let wav = [&fixture("variants/8-bit.wav")[..40], &[0xFF; 4], &counts].concat();
    let part =
        |name: u8, values: &[u8]| [&words(&[50, 600, 600, 0, 2]), &[name, 0][..], values].concat();
    let mat4 = [part(b'I', &counts[..COUNT]), part(b'Q', &counts[COUNT..])].concat();
    let csv = ("1i,".repeat(599) + "2i\n").repeat(600);
    let raw = Raw {
        element: Element::Int8,
        big_endian: false,
        lengths: vec![600, 600],
        skip: 0,
    };
    for (bytes, raw, sample_size) in [
        (npz(&npy), None, 8),
        (npy, None, 8),
        (netcdf, None, 8),
        (mat4, None, 8),
        (compressed_mat(600, 600, &counts[..COUNT]), None, 16),
        (fixture("large-chunked.h5"), None, 8),
        (wav, None, 16),
        (csv.into_bytes(), None, 16),
        (counts, Some(&raw), 8),
    ] {
        let ((format, shape), peak) = peak(|| {
            let file = RecordingFile::open(bytes, raw).unwrap();
            (
                file.format(),
                file.read(&Choice::default()).unwrap().recording.shape(),
            )
        });
        assert_eq!(shape.pulses * shape.cells, COUNT, "{format}");
        let spare = if format == "CSV" { 6 << 20 } else { 2 << 20 };
        assert!(peak < sample_size * COUNT + spare, "{format}: {peak} bytes");
    }
}

#[test]
fn a_huge_claim_is_refused_before_memory_is_taken() {
    let mut netcdf = fixture("grimsby.cdf");
    netcdf[4..8].fill(0x7F);
    for (bytes, part) in [
        (npy_header("<c16", "100000, 100000"), "limit of 512 MB"),
        (
            npy_header("<c8", "18446744073709551615, 18446744073709551615"),
            "limit of 512 MB",
        ),
        (npy_header("<c16", "1000000, 30"), "truncated"),
        (
            [&b"\x93NUMPY\x02\x00"[..], &[0xFF; 4]].concat(),
            "limit of 64 kB",
        ),
        (
            [words(&[0, u32::MAX, u32::MAX, 1, 2]), b"z\0".into()].concat(),
            "limit of 512 MB",
        ),
        (
            compressed_mat(1 << 20, 64, &vec![0; 1 << 20]),
            "limit of 512 MB",
        ),
        (compressed_mat(1 << 20, 30, &[0; 64]), "truncated"),
        (netcdf, "limit of 512 MB"),
        (
            npz(&npy_header("<c16", "100000, 100000")),
            "limit of 512 MB",
        ),
        (npz(&npy_header("<c16", "1000000, 30")), "truncated"),
        (
            record_header("[('z', '<c16', (1000, 1000))]", "30,"),
            "truncated",
        ),
        (
            record_header("[('z', '<c8'), ('', '|V4000000000')]", "2,"),
            "limit of 64 MB",
        ),
        (
            record_header(&"[('a', ".repeat(4000), "2,"),
            "limit of 32 levels",
        ),
        (hdf5_claiming(100_000, 100_000), "limit of 512 MB"),
        (hdf5_claiming(1_000_000, 30), "truncated"),
        (fixture("huge-chunked.h5"), "limit of 512 MB"),
        (fixture("huge-chunk.h5"), "smaller chunks"),
        (nested_cells(20_000), "limit of 32 levels"),
    ] {
        let (result, peak) = peak(|| load(bytes));
        let message = result.unwrap_err().to_string();
        assert!(
            message.contains(part) && peak < 1 << 20,
            "{peak} bytes: {message}"
        );
    }
}

#[test]
fn a_long_axis_name_is_not_copied_whole_for_every_use() {
    let big =
        |words: &[u32]| -> Vec<u8> { words.iter().flat_map(|word| word.to_be_bytes()).collect() };
    let axis = [
        big(&[0, 10, 1, 1024]),
        vec![b'a'; 1024],
        big(&[1, 0, 0, 11, 4096]),
    ]
    .concat();
    let variable = [
        big(&[1, 0x7A00_0000, 32]),
        big(&[0; 32]),
        big(&[0, 0, 5, 4, 0]),
    ]
    .concat();
    let bytes = [b"CDF\x01".into(), axis, variable.repeat(4096)].concat();
    let (_, peak) = peak(|| load(bytes));
    assert!((1 << 20..32 << 20).contains(&peak), "{peak} bytes");
}

#[test]
fn an_endless_row_is_refused_without_being_split() {
    let row = "1,".repeat(4 << 20);
    let (result, peak) = peak(|| load(row));
    assert!(
        result
            .unwrap_err()
            .to_string()
            .contains("limit of 65536 columns")
    );
    assert!(peak < 40 << 20, "{peak} bytes");
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    struct Huge;
    impl Source for Huge {
        fn size(&self) -> std::io::Result<u64> {
            Ok((512 << 20) + 1)
        }

        fn read_at(&self, _: u64, _: &mut [u8]) -> std::io::Result<()> {
            panic!("the file was read")
        }
    }
    let error = RecordingFile::open(Huge, None).err().unwrap();
    assert!(error.to_string().contains("limit of 512 MB"));
}

#[test]
fn reading_and_evaluating_take_little_more_than_the_samples() {
    let (pulses, cells) = (24_000, 28);
    let scramble =
        |at: u64| ((at * at % 1_000_003).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as u8;
    let values: Vec<u8> = (0..pulses * cells).map(|at| scramble(at.into())).collect();
    let bytes = compressed_mat(pulses, cells, &values);
    let size = Size::new(4, 8).unwrap();
    let detectors = [Named::from(Family::Kelly)
        .solve(size, 1e-3)
        .unwrap()
        .boundary];
    let (snapshots, peak) = peak(|| {
        let recording = load(bytes).unwrap();
        let snapshots = Snapshots::new(&recording, size, &Protocol::default()).unwrap();
        snapshots.injected_pd(&detectors, &[10.0], &[1.0]).unwrap();
        snapshots
            .false_alarms(&detectors, 1e-3, &mut |_| ())
            .unwrap()
            .snapshots
    });
    assert_eq!(snapshots, 20 * 7999);
    let decoded = 16 * values.len();
    assert!(
        peak < decoded * 3 / 2,
        "{peak} bytes for {decoded} of samples"
    );
}

//! `cfar-plane detect` and `cfar-plane export`, run as a user runs them.

use std::io::Write;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::NamedTempFile;

const KELLY: &str = r#"{ "version": 1, "n": 2, "k": 2, "pfa": 0.25, "boundary": { "kind": "named", "name": "kelly" } }"#;

/// Cells 1 and 3 make S the identity, and the threshold is 3. At Doppler 0 the two snapshots of
/// cell 2 have (β, t̃) = (1, 8) and (1/9, 0). The third has a NaN.
const TABLE: &str = "1,2+0i,0\n0,2,1\n1,-2,0\n0,nan,1\n";

fn file(content: &[u8]) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(content).unwrap();
    file
}

fn run(command: &str, recording: Option<&[u8]>, options: &str) -> Output {
    let files: Vec<_> = [KELLY.as_bytes()]
        .into_iter()
        .chain(recording)
        .map(file)
        .collect();
    Command::new(env!("CARGO_BIN_EXE_cfar-plane"))
        .arg(command)
        .args(files.iter().map(NamedTempFile::path))
        .args(options.split_whitespace())
        .output()
        .unwrap()
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

#[test]
fn detect_counts_and_reports_what_it_skipped() {
    let output = run(
        "detect",
        Some(TABLE.as_bytes()),
        "--cell 2 --doppler 0 --snr-db 60",
    );
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        [
            &result["snapshots"],
            &result["detections"],
            &result["skipped"]
        ],
        [2, 1, 1]
    );
    assert_eq!(result["recording"]["axes"], "pulses,cells");
    assert_eq!(result["injected"]["pd"], json!([[1.0]]));
    assert!(text(&output.stderr).contains("NaN or infinite, first at cell 2, pulse 4"));
    assert!(text(&output.stderr).contains("Too few snapshots"));
}

#[test]
fn detect_prints_the_features_of_a_raw_file() {
    let samples = [1i8, 2, 0, 0, 2, 1, 1, -2, 0]
        .map(|i| [i as u8, 0])
        .concat();
    let output = run(
        "detect",
        Some(&samples),
        "--raw INT8 --shape 3x3 --doppler 0 --csv",
    );
    let rows: Vec<Vec<_>> = text(&output.stdout)
        .lines()
        .map(|row| row.split(',').collect())
        .collect();
    assert_eq!(
        rows[0],
        ["cell", "pulse", "beta", "t", "detected", "skipped"]
    );
    assert_eq!(rows.len(), 3);
    for (row, expected) in rows[1..]
        .iter()
        .zip([[2.0, 1.0, 1.0, 8.0, 1.0], [2.0, 2.0, 1.0 / 9.0, 0.0, 0.0]])
    {
        for (field, expected) in row.iter().zip(expected) {
            assert!(
                (field.parse::<f64>().unwrap() - expected).abs() < 1e-12,
                "{row:?}"
            );
        }
    }
}

#[test]
fn detect_refuses_with_one_message() {
    let unlabelled = include_bytes!("../../recordings/tests/fixtures/unlabelled.cdf");
    for (recording, options, part) in [
        (TABLE.as_bytes(), "--cell 1", "Choose a cell from 2 to 2"),
        (TABLE.as_bytes(), "--cell two", "--cell takes"),
        (TABLE.as_bytes(), "--guard 1", "Too few cells"),
        (TABLE.as_bytes(), "--variable z", "It has: samples"),
        (&[0, 0, 7, 1], "", "--raw int16"),
        (unlabelled, "", "--axes pulses,1,cells,iq=1:2"),
    ] {
        let output = run("detect", Some(recording), options);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
        assert!(
            text(&output.stderr).contains(part),
            "{}",
            text(&output.stderr)
        );
    }
}

#[test]
fn the_link_in_an_export_opens_the_same_detector() {
    let output = run(
        "export",
        None,
        "--format JSON --page-url https://example.org/app/",
    );
    let table: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!((table["segments"][0]["intercept"].as_f64().unwrap() - 3.0).abs() < 1e-7);
    let again = Command::new(env!("CARGO_BIN_EXE_cfar-plane"))
        .args(["design", table["link"].as_str().unwrap()])
        .output();
    let design: Value = serde_json::from_slice(&again.unwrap().stdout).unwrap();
    assert_eq!(design["detector"]["pfa"], table["pfa"]);
}

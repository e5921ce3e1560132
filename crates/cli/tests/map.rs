//! `cfar-plane map`, and the range compression and the stride that it shares with `detect`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const FIXTURES: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../recordings/tests/fixtures/clutter"
);
const FMCW: &str = "fmcw_before_range_fft.npy --axes pulses,cells";

fn named(name: &str, n: u64, k: u64, pfa: f64) -> Value {
    json!({ "version": 2, "n": n, "k": k, "pfa": pfa, "boundary": { "kind": "named", "name": name } })
}

/// Standard output and standard error. The first is empty exactly if the command fails.
fn run(folder: impl AsRef<Path>, command: &str, study: &Value, rest: &str) -> (String, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_cfar-plane"))
        .current_dir(folder)
        .args([command, "-"])
        .args(rest.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A wrong usage ends the command before it reads.
    let _ = write!(child.stdin.take().unwrap(), "{study}");
    let output = child.wait_with_output().unwrap();
    let [out, said] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert_eq!(output.status.success(), !out.is_empty(), "{said}");
    (out, said)
}

fn rows(csv: &str) -> Vec<[f64; 5]> {
    let row = |line: &str| {
        Vec::from_iter(line.split(',').map(|it| it.parse().unwrap()))
            .try_into()
            .unwrap()
    };
    let lines = csv
        .strip_prefix("cell,doppler,beta,t,detected\n")
        .unwrap()
        .lines();
    lines.map(row).collect()
}

fn detected(rows: &[[f64; 5]]) -> Vec<usize> {
    Vec::from_iter((0..rows.len()).filter(|&at| rows[at][4] == 1.0))
}

/// Checks the reference cases on real recordings, or the others. Gives the rows and the warnings of the last.
fn check_references(folder: &str, real: bool) -> (Vec<[f64; 5]>, String) {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../tests/reference/pictures.json")).unwrap();
    let mut last = None;
    for case in cases.iter().filter(|case| case["real"] == real) {
        let mut line = case["file"].as_str().unwrap().to_owned();
        for (flag, value) in case["flags"].as_object().unwrap() {
            line += &format!(
                " --{flag} {}",
                value.to_string().replace(['[', ']', '"'], "")
            );
        }
        for name in ["ace", "amf", "kelly"] {
            let expected = &case["detected"][name];
            if expected.is_null() && name != "kelly" {
                continue;
            }
            let study = named(
                name,
                case["n"].as_u64().unwrap(),
                case["k"].as_u64().unwrap(),
                case["pfa"].as_f64().unwrap(),
            );
            let (csv, said) = run(folder, "map", &study, &line);
            let rows = rows(&csv);
            assert!(
                expected.is_null() || json!(detected(&rows)) == *expected,
                "{name}, {line}"
            );
            let check = |found: f64, expected: &Value| {
                assert!(
                    (found / expected.as_f64().unwrap() - 1.0).abs() < 1e-6,
                    "{line}: {found}, {expected}"
                );
            };
            check(rows[0][0], &case["cells"][0]);
            check(rows[rows.len() - 1][0], &case["cells"][1]);
            for feature in 0..2 {
                check(
                    rows.iter().map(|row| row[2 + feature]).sum(),
                    &case["sums"][feature],
                );
                for sample in case["row_beta_t"].as_array().unwrap() {
                    check(
                        rows[sample[0].as_u64().unwrap() as usize][2 + feature],
                        &sample[1 + feature],
                    );
                }
            }
            last = Some((rows, said));
        }
    }
    last.unwrap()
}

#[test]
fn generated_dwells_have_numpy_s_features_and_decisions() {
    let (_, said) = check_references(FIXTURES, false);
    assert!(said.contains("is calibrated for 0.02 on the"), "{said}");
}

#[test]
#[cfg_attr(not(real_recordings), ignore = "CFAR_RECORDINGS is not set")]
fn real_dwells_have_numpy_s_features_and_mountain_top_s_test_target_is_found() {
    let (rows, said) = check_references(&std::env::var("CFAR_RECORDINGS").unwrap(), true);
    assert!(
        said.contains("a PRF of 625 Hz (from “pri”) and a carrier of 0.435 GHz"),
        "{said}"
    );
    let peak = rows.iter().max_by(|a, b| a[3].total_cmp(&b[3])).unwrap();
    assert_eq!([peak[0], peak[1], peak[4]], [147.0, 0.25, 1.0]);
    assert!(
        detected(&rows)
            .iter()
            .all(|&at| (rows[at][0] - 147.0).abs() <= 4.0)
    );
    assert!(
        said.contains("the recording’s one dwell") && said.contains("a guess"),
        "{said}"
    );
}

#[test]
fn map_refuses_with_the_cause() {
    for (flags, cause) in [
        ("--first-pulse 0", "count from 1"),
        ("--first-pulse 1e6", "The first pulse must be from 1 to"),
        ("--filters 0", "filters must be"),
        ("--chirp 100000,0.5", "The chirp must have from 1 to"),
        ("--chirp 5,2", "from −1 to 1"),
        ("--chirp 5", "as in 100,0.5"),
        ("--stride 100", "a stride of 100"),
        ("--training-vectors 2", "needs loading"),
    ] {
        let (out, said) = run(
            FIXTURES,
            "map",
            &named("kelly", 4, 8, 0.01),
            &format!("{FMCW} {flags}"),
        );
        assert!(out.is_empty() && said.contains(cause), "{flags}: {said}");
    }
}

#[test]
fn detect_offers_a_stride_and_a_calibration_keeps_it_with_the_compression() {
    let study = named("kelly", 2, 4, 0.1);
    // A chirp that sweeps nothing adds up neighbouring samples.
    let smeared = "cells_by_pulses.npy --axes cells,pulses --chirp 2,0";
    let (json, said) = run(FIXTURES, "detect", &study, smeared);
    let correlation =
        &serde_json::from_str::<Value>(&json).unwrap()["recording"]["cell_correlation"];
    assert!(
        (correlation.as_f64().unwrap() - 0.5).abs() < 0.05,
        "{correlation}"
    );
    assert!(said.contains("Use --stride 2 --guard 1"), "{said}");

    let spaced = format!("{smeared} --stride 2 --guard 1 --loading 0.1");
    let (json, said) = run(
        FIXTURES,
        "detect",
        &study,
        &format!("{spaced} --calibrate --print-study"),
    );
    assert!(!said.contains("correlated by"), "{said}");
    let calibrated: Value = serde_json::from_str(&json).unwrap();
    let (code, _) = run(FIXTURES, "export", &calibrated, "--format python");
    assert!(
        code.contains("a chirp of 2 samples") && code.contains("one in 2"),
        "{code}"
    );

    let (csv, said) = run(
        FIXTURES,
        "map",
        &calibrated,
        &format!("{spaced} --filters 64"),
    );
    assert!(said.contains("that of the study’s calibration"), "{said}");
    // Kelly's statistic is t̃/(1 + t̃).
    let threshold = calibrated["calibration"]["threshold"].as_f64().unwrap();
    assert!(
        rows(&csv)
            .iter()
            .all(|row| (row[3] / (1.0 + row[3]) > threshold) == (row[4] == 1.0))
    );
}

#[test]
fn without_a_recording_it_maps_the_scene_and_calibrates_on_its_empty_dwells() {
    let mut study = named("kelly", 8, 16, 0.01);
    study["picture"] = json!({ "cells": 2000, "targets": [{ "cell": 40, "frequency": 0.25, "input_snr_db": 30 }] });
    let map = |flags: &str| run(FIXTURES, "map", &study, flags);
    for flags in [
        "",
        "--loading 0.1 --training-vectors 5",
        "--persymmetric --first-pulse 9 --guard 0",
    ] {
        let (csv, said) = map(&format!("--filters 4 {flags}"));
        let rows = rows(&csv);
        let [cell, doppler, .., is_detected] = rows[39 * 4 + 3];
        assert_eq!(
            (rows.len(), cell, doppler, is_detected),
            (8000, 40.0, 0.25, 1.0)
        );
        // 80 false alarms are expected.
        assert!(
            (50..120).contains(&detected(&rows).len()),
            "{flags}: {}",
            detected(&rows).len()
        );
        assert_eq!(
            said.contains("25 other dwells of the scene"),
            !flags.is_empty(),
            "{said}"
        );
    }
    for (flags, cause) in [
        ("--filters 1024", "at most 2,000,000 cells × filters"),
        ("--first-pulse 2", "pulses 1, 9, 17"),
        ("--stride 2", "Give a recording"),
        ("--range-fft", "<RECORDING>"),
    ] {
        assert!(map(flags).1.contains(cause), "{flags}");
    }
}

#[test]
fn the_rates_of_a_file_fill_in_what_the_study_leaves_open() {
    let mut study = named("kelly", 2, 2, 0.1);
    let said = |study: &Value, file| run(FIXTURES, "map", study, file).1;
    assert!(said(&study, "../v5.mat").contains("to have a PRF of 1000 Hz (from “prf”)"));
    let ranges = said(&study, "../variants/range-vector.npz");
    assert!(
        ranges.contains("cells of 15 m (from “range_m”) and cell 1 at 0 m"),
        "{ranges}"
    );
    study["lab"] = json!({ "scenario": { "prf_hz": 500 } });
    assert!(said(&study, "../v5.mat").contains("500 Hz, which overrules a PRF of 1000 Hz"));
}

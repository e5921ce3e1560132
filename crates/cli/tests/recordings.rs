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

/// `detect` at N = 4 and K = 8 on a file of `fixtures/clutter`: its result, and its standard error.
fn detect_clutter(name: &str, flags: &[&str]) -> (Value, String) {
    let study = r#"{ "version": 1, "n": 4, "k": 8, "pfa": 1e-3, "boundary": { "kind": "named", "name": "kelly" } }"#;
    let study = file(study.as_bytes());
    let output = Command::new(env!("CARGO_BIN_EXE_cfar-plane"))
        .current_dir(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../recordings/tests/fixtures/clutter"
        ))
        .arg("detect")
        .arg(study.path())
        .arg(name)
        .args(flags)
        .output()
        .unwrap();
    let result = serde_json::from_slice(&output.stdout);
    let result = result.unwrap_or_else(|_| text(&output.stdout).into());
    // The file's name must not pass for the cause.
    (result, text(&output.stderr).replace(name, ""))
}

#[test]
fn clutter_as_people_save_it_gives_numpy_s_numbers_or_says_why_not() {
    let rows = include_str!("../../recordings/tests/fixtures/clutter/expected.json");
    for row in serde_json::from_str::<Vec<Value>>(rows).unwrap() {
        let name = row["file"].as_str().unwrap();
        let flags = row["flags"].as_array().unwrap().iter();
        let mut flags: Vec<_> = flags.map(|flag| flag.as_str().unwrap()).collect();
        let (mut result, said) = detect_clutter(name, &flags);
        assert!(!said.contains("damaged"), "{name}: {said}");
        let causes = row["or_says"].as_str().unwrap_or("");
        let is_said = causes
            .split('|')
            .any(|cause| said.to_lowercase().contains(cause));
        if row["snapshots"].is_null() {
            assert!(is_said, "{name}: {said}");
            continue;
        }
        assert_eq!(
            said.contains("--axes"),
            causes == "--axes" || name == "rtl_sdr_cu8.cu8",
            "{name}: {said}"
        );
        // Where the file cannot tell, the flag that the warning offers gives the right numbers.
        if name == "savetxt_real_then_imag.csv" {
            assert!(is_said && said.contains("--variable i-then-q"), "{said}");
            flags.extend(["--variable", "i-then-q"]);
            result = detect_clutter(name, &flags).0;
        }
        // The reference takes 127.5 from every count, which is not quite each cell's mean.
        if name == "rtl_sdr_cu8.cu8" {
            assert!(is_said && said.contains("--remove-mean"), "{said}");
            continue;
        }
        for key in ["pulses", "cells"] {
            assert_eq!(result["recording"][key], row[key], "{name}");
        }
        for key in ["snapshots", "detections"] {
            assert_eq!(result[key], row[key], "{name}");
        }
        flags.push("--csv");
        let features = detect_clutter(name, &flags).0;
        let t = |line: &str| line.split(',').nth(3)?.parse::<f64>().ok();
        let sum: f64 = features.as_str().unwrap().lines().filter_map(t).sum();
        assert!(
            (sum / row["sum_of_t"].as_f64().unwrap() - 1.0).abs() < 1e-9,
            "{name}: {sum}"
        );
    }
}

#[test]
fn stated_axes_end_the_question_and_too_few_cells_points_at_them() {
    let (result, said) = detect_clutter("cells_by_pulses.npy", &["--axes", "cells,pulses"]);
    assert!(
        result["detections"] == 149 && !said.contains("axis"),
        "{said}"
    );
    let (_, said) = detect_clutter("cube_openradar.npy", &["--axes", "pulses,cells,channels"]);
    assert!(said.find("Check its axes").unwrap() < said.find("lower K").unwrap());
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

#[test]
fn calibration_counts_on_the_later_half_or_says_what_is_lacking() {
    let mut state = 1_u32;
    let mut next = || {
        state = state.wrapping_mul(747_796_405).wrapping_add(2_891_336_453);
        (state >> 24) as u8
    };
    let noise: Vec<u8> = (0..2 * 4001 * 3).map(|_| next()).collect();
    let detect = |options: &str| {
        let options =
            format!("--raw int8 --shape 4001x3 --axes pulses,cells --calibrate {options}");
        run("detect", Some(&noise), &options)
    };
    for options in ["--snr-db 60", "--snr-db 60 --baseline nscm-anmf"] {
        let result: Value = serde_json::from_slice(&detect(options).stdout).unwrap();
        let held_out = &result["calibration"]["held_out"];
        assert_eq!(held_out["snapshots"], 1999);
        // 500 ± 28.
        assert!(
            (390..610).contains(&held_out["detections"].as_u64().unwrap()),
            "{result}"
        );
        assert_eq!(result["injected"]["pd"], json!([[1.0]]));
    }
    let study: Value =
        serde_json::from_slice(&detect("--print-study --doppler 0.2 --remove-mean").stdout)
            .unwrap();
    assert_eq!(study["calibration"]["on"]["protocol"]["doppler"], 0.2);
    assert_eq!(
        study["calibration"]["fingerprint"].as_str().unwrap().len(),
        16
    );
    let saved = file(study.to_string().as_bytes());
    let export = |options: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cfar-plane"));
        let output = command.arg("export").arg(saved.path()).args(options);
        String::from_utf8(output.output().unwrap().stdout).unwrap()
    };
    let code = export(&["--format", "python"]);
    for part in [
        "K = 2  Calibrated for Pfa = 2.50000e-1  (in homogeneous Gaussian clutter its Pfa is",
        "Clean-up: subtract from each cell and channel its mean over time.",
        "a vector holds 2 pulses of channel 1. Successive vectors share 1 pulse.",
        "v = exp(j * 2 * pi * (0.2 * pulse))",
    ] {
        assert!(code.contains(part), "{code}");
    }
    let drawn = export(&["--format", "python", "--of", "desired"]);
    assert!(drawn.contains("K = 2  Pfa = 2.50000e-1\n") && !drawn.contains("Clean-up"));
    assert!(text(&detect("--baseline tyler-anmf").stderr).contains("needs K above N"));

    let short = run("detect", Some(TABLE.as_bytes()), "--calibrate");
    assert!(short.status.code() == Some(1) && text(&short.stderr).contains("at least 80 in all"));
}

//! `design` and `pd`, run as a user runs them.

use std::process::{Command, Output};

use serde_json::{Value, json};

fn reference(name: &str) -> Value {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../tests/reference/designs.json")).unwrap();
    cases.into_iter().find(|case| case["name"] == name).unwrap()
}

fn run(command: &str, study: &[u8], flags: &[&str]) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, study).unwrap();
    Command::new(env!("CARGO_BIN_EXE_cfar-plane"))
        .arg(command)
        .arg(file.path())
        .args(flags)
        .output()
        .unwrap()
}

fn printed(command: &str, study: &Value, flags: &[&str]) -> String {
    let output = run(command, study.to_string().as_bytes(), flags);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn refusal(command: &str, study: &Value, flags: &[&str]) -> String {
    let output = run(command, study.to_string().as_bytes(), flags);
    assert!(matches!(output.status.code(), Some(1 | 2)) && output.stdout.is_empty());
    String::from_utf8(output.stderr).unwrap()
}

fn ratio(actual: &Value, expected: &Value) -> f64 {
    actual.as_f64().unwrap() / expected.as_f64().unwrap()
}

#[test]
fn design_prints_the_optimal_detector_with_its_bound() {
    let case = reference("double-well");
    let report: Value = serde_json::from_str(&printed("design", &case["study"], &[])).unwrap();
    assert!((ratio(&report["desired"]["pfa"], &case["desired_pfa"]) - 1.0).abs() < 1e-7);
    assert!((ratio(&report["detector"]["pfa"], &case["study"]["pfa"]) - 1.0).abs() < 1e-6);
    assert!((1.0..1.02).contains(&ratio(&report["error"], &report["lower_bound"])));
    assert!(
        ["from", "to", "slope", "intercept"]
            .iter()
            .all(|key| report["detector"]["segments"][15][key].is_number())
    );
}

#[test]
fn the_method_flag_overrides_the_study() {
    let case = reference("amf-rob");
    let report: Value =
        serde_json::from_str(&printed("design", &case["study"], &["--method", "shift"])).unwrap();
    assert!((ratio(&report["detector"]["shift"], &case["shift"]["shift"]) - 1.0).abs() < 1e-7);
    assert!((ratio(&report["cost"], &case["shift"]["cost"]) - 1.0).abs() < 1e-6);
}

#[test]
fn pd_prints_every_pair_of_the_drawn_curve() {
    let case = reference("small-array");
    let csv = printed(
        "pd",
        &case["study"],
        &[
            "--of",
            "desired",
            "--snr-db=8,10,15,20",
            "--cos2=1,0.75,0.5,0.25",
        ],
    );
    assert_eq!(
        (csv.lines().next(), csv.lines().count()),
        (Some("snr_db,cos2,pd"), 17)
    );
    for (line, expected) in csv
        .lines()
        .skip(1)
        .zip(case["desired_snr_db_cos2_pd"].as_array().unwrap())
    {
        for (column, cell) in line.split(',').enumerate() {
            assert!(
                (cell.parse::<f64>().unwrap() - expected[column].as_f64().unwrap()).abs() < 1e-7,
                "{line}"
            );
        }
    }
    assert_eq!(
        printed("pd", &case["study"], &["--snr-db", "-20,-inf"])
            .lines()
            .count(),
        3
    );
}

#[test]
fn a_study_saved_as_utf_16_reads_the_same() {
    let study = &reference("amf-rob")["study"];
    let bytes: Vec<u8> = format!("\u{feff}{study}\r\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(
        run("pd", &bytes, &["--snr-db=15"]).stdout,
        printed("pd", study, &["--snr-db=15"]).into_bytes()
    );
}

#[test]
fn failures_give_one_message_and_no_output() {
    let study = &reference("far-too-low")["study"];
    let impossible = json!({ "version": 1, "n": 16, "k": 32, "pfa": 1e-4, "method": "requirements", "requirements": [{ "snr_db": 5, "cos2": 1, "at_least": 0.9 }] });
    assert!(refusal("design", study, &["--method=paper"]).contains("no feasible candidate"));
    assert!(refusal("design", study, &["--method=best"]).contains("paper-continuous"));
    assert!(refusal("pd", study, &["--snr-db=15,70"]).contains("between -20 and 60"));
    assert!(refusal("design", &impossible, &[]).contains("Proved impossible"));
    assert!(refusal("pd", &impossible, &["--snr-db=15", "--of=desired"]).contains("boundary"));
    assert!(refusal("design", &json!("x".repeat(1_100_000)), &[]).contains("limit of 1 MB"));
}

#[test]
fn a_range_stands_for_its_list() {
    let study = &reference("double-well")["study"];
    let pd = |flags| printed("pd", study, flags);
    assert_eq!(
        pd(&["--snr-db", "-inf,-1:0.5:0,9:10", "--cos2=[1:-0.3:0.3]"]),
        pd(&["--snr-db=-inf,-1,-0.5,0,9,10", "--cos2=1,0.7,0.4"])
    );
    assert!(refusal("pd", study, &["--snr-db=0:25:0.5"]).contains("start:step:stop"));
}

#[test]
fn pd_answers_for_the_studys_target_and_says_so_if_the_plots_have_another() {
    let mut study = json!({ "version": 2, "n": 16, "k": 48, "pfa": 1e-6, "boundary": { "kind": "named", "name": "kelly" },
                            "view": { "fluctuation": "swerling-1" } });
    let released = run("pd", study.to_string().as_bytes(), &["--snr-db", "20"]);
    assert!(String::from_utf8_lossy(&released.stderr).contains("for a steady target"));
    study["fluctuation"] = json!("swerling-1");
    let csv = printed("pd", &study, &["--snr-db", "20"]);
    let pd: f64 = csv.trim().rsplit(',').next().unwrap().parse().unwrap();
    // From SciPy: the mean over β of (1 + h / (1 + 100 β))^−33.
    assert!((pd - 0.782_904_208).abs() < 1e-7, "{pd}");
}

#[test]
fn the_least_k_is_designed_for_and_named_when_there_are_fewer() {
    let study = json!({ "version": 2, "n": 8, "k": 12, "pfa": 1e-4, "method": "requirements",
                        "lab": { "scenario": { "doppler": 0.3 } }, "least_snr": { "pd": 0.9, "offset_bins": [0, 0.25] } });
    let output = printed("design", &study, &["--least-k", "--by-db=8"]);
    let output: Value = serde_json::from_str(&output).unwrap();
    assert!(output["least_input_snr_db"].as_f64().unwrap() <= 8.0);
    let remedy = format!("is met is {}.", output["least_k"]);
    assert!(refusal("design", &study, &["--by-db=8"]).contains(&remedy));
}

#[test]
fn n_k_and_pfa_change_the_study_as_the_page_does() {
    let original = cfar_plane_core::Preset::DoubleWell.study();
    let study = serde_json::to_value(&original).unwrap();
    let report = |flags: &str| -> Value {
        let flags = Vec::from_iter(flags.split(' '));
        serde_json::from_str(&printed("design", &study, &flags)).unwrap()
    };
    let needed = report("--k 64")["sensitivity"]["snr_db"].as_f64().unwrap();
    assert!((needed - 13.3537).abs() < 1e-3, "{needed}");

    let drawn_pfa = |flags: &str| report(&format!("{flags} --of desired"))["desired"]["pfa"].take();
    let own = drawn_pfa("--k 32");
    assert_eq!(drawn_pfa("--pfa 1e-6"), own);
    // N = 64 is past the study's K. The drawn Pfa keeps its ratio to the target.
    let moved = drawn_pfa("--n 64 --pfa 1e-6 --k 128");
    assert!((ratio(&moved, &own) / 1e-2 - 1.0).abs() < 0.01);
    assert!(
        refusal("design", &study, &["--n", "64"])
            .contains("k must be at least 64, the vector length")
    );
    assert!(refusal("design", &study, &["--pfa", "-1"]).contains("pfa must be between"));
}

#[test]
fn a_lookup_table_has_the_size_of_the_flags_and_its_link_keeps_it() {
    let study = &reference("double-well")["study"];
    let flags = ["--format", "lookup", "--entries", "32", "--bits", "6"];
    let lookup: Value = serde_json::from_str(&printed("export", study, &flags)).unwrap();
    let table: Vec<u32> = serde_json::from_value(lookup["table"].clone()).unwrap();
    assert_eq!((table.len(), table.iter().max()), (32, Some(&63)));
    let linked = cfar_plane_core::Study::from_link(lookup["link"].as_str().unwrap()).unwrap();
    let again = printed("export", &json!(linked), &flags[..2]);
    assert_eq!(serde_json::from_str::<Value>(&again).unwrap(), lookup);
    assert!(refusal("export", study, &["--format", "lookup", "--bits", "33"]).contains("1 and 32"));
    assert!(refusal("export", study, &["--format", "c", "--bits", "8"]).contains("lookup table"));
}

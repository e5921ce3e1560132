//! Exported figures and tables compile and fit their page, wherever pdflatex is installed with pgfplots.

use std::fs;
use std::path::Path;
use std::process::Command;

use cfar_plane_core::{Preset, Study};
use serde_json::{Value, json};

/// What `figure` prints for the double well with this view and pins of these names.
fn export(view: Value, pins: &[&str], name: &str, format: &str) -> String {
    let mut study = json!(Preset::DoubleWell.study());
    study["method"] = json!("shift");
    let pin = |name: &&str| {
        let mut pin = study.clone();
        pin["name"] = json!(name);
        pin
    };
    (study["pinned"], study["view"]) = (pins.iter().map(pin).collect(), view);
    let link = Study::from_json(&study.to_string()).unwrap().to_link();
    let output = Command::new(env!("CARGO_BIN_EXE_cfar-plane"))
        .args(["figure", &link, name, "--format", format])
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn narrow_axes_foreign_names_and_many_panels_compile() {
    let zoomed = |low: f64, log: bool| {
        let view = json!({ "axes": { "pd": { "y": { "range": [low, 1], "log": log } } } });
        export(view, &[], "pd", "pgfplots")
    };
    let names = ["Ω test Γ", "Приёмник Жук", "雷达 «Łęg» ő"];
    let kalson = |at: u8| json!({ "name": "kalson", "parameter": f64::from(at) / 16.0 });
    let rivals = json!({ "rivals": Vec::from_iter((0..16).map(kalson)), "levels": [0.5] });
    let table = export(
        json!({ "rivals": [{ "name": "kalson" }] }),
        &names,
        "comparison",
        "latex",
    );
    assert!(table.contains(r"$\Omega$") && table.contains("Жук") && table.contains("XeLaTeX"));
    assert!(table.contains(r"\kappa") && table.contains("0.5)"));
    let parts = [
        zoomed(0.999, true),
        zoomed(0.999_999, false),
        export(rivals, &names, "mesa-panels", "pgfplots"),
        table,
    ];
    let finder = Command::new("kpsewhich").arg("pgfplots.sty").output();
    if !finder.is_ok_and(|it| it.status.success()) {
        return eprintln!("Not compiled: pdflatex with pgfplots is not installed.");
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let document = format!(
        r"\documentclass{{article}}\usepackage{{pgfplots}}\pgfplotsset{{compat=1.16}}
          \begin{{document}}{}\end{{document}}",
        parts.join("\n")
    );
    fs::write(folder.join("figures.tex"), document).unwrap();
    let output = Command::new("pdflatex")
        .args(["-interaction=nonstopmode", "-halt-on-error", "figures.tex"])
        .current_dir(folder)
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{log}");
    assert!(
        !log.contains("too large") && !log.contains("Overfull"),
        "{log}"
    );
}

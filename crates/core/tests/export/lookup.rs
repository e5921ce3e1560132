//! The lookup table for hardware: its Pfa by the incomplete beta function, its loss and limits, and its header against its test vectors.

use std::fs;
use std::path::Path;
use std::process::Command;

use cfar_plane_core::export::{Lookup, LookupFormat};
use cfar_plane_core::{Preset, Study, design};
use serde_json::{Value, json};

use crate::{NAME, run};

fn lookup(mut study: Study, entries: usize, bits: usize) -> Lookup {
    (study.view.lookup_entries, study.view.lookup_bits) = (entries, bits);
    study.name = NAME.into();
    Lookup::new(&study, &design(&study).unwrap().detector, "").unwrap()
}

fn known(name: &str, [n, k, p, q]: [usize; 4], pfa: f64) -> Study {
    let study = json!({ "version": 2, "n": n, "k": k, "signal_rank": p, "interference_rank": q, "pfa": pfa,
        "method": "shift", "boundary": { "kind": "named", "name": name } });
    Study::from_json(&study.to_string()).unwrap()
}

fn document(lookup: &Lookup) -> Value {
    serde_json::from_str(&lookup.file(LookupFormat::Json).text).unwrap()
}

/// I_x(a, b), as the chance of fewer than b failures in a + b − 1 trials.
fn incomplete_beta(x: f64, a: usize, b: usize) -> f64 {
    let (trials, mut ways, mut sum) = (a + b - 1, 1.0, 0.0);
    for failures in 0..b {
        sum += ways * x.powi((trials - failures) as i32) * (1.0 - x).powi(failures as i32);
        ways *= (trials - failures) as f64 / (failures + 1) as f64;
    }
    sum
}

#[test]
fn the_pfa_is_just_under_the_target_and_the_loss_is_small() {
    const PAPER: [usize; 4] = [16, 32, 1, 0];
    // Rao's curve is infinite in places, and the energy detector's negative.
    let cases = [
        (Preset::DoubleWell.study(), 256, 12, 0.001),
        (Preset::DoubleWell.study(), 16, 4, 0.05),
        (Preset::DoubleWell.study(), 1, 1, 0.05),
        (known("rao", PAPER, 1e-4), 100, 8, 0.1),
        (known("ace", PAPER, 1e-9), 256, 12, 0.001),
        (known("energy", [4, 8, 1, 0], 0.1), 64, 6, 0.02),
        (known("ace", [16, 16, 1, 0], 1e-3), 256, 32, 0.02),
        (known("ace", [16, 4096, 1, 0], 1e-6), 4096, 16, 0.05),
        (known("amf", [16, 32, 3, 2], 1e-12), 64, 10, 0.02),
    ];
    for (index, (study, entries, bits, most_db)) in cases.into_iter().enumerate() {
        let size = study.size().unwrap();
        let (target, lookup) = (study.pfa, lookup(study, entries, bits));
        let (pfa, loss_db) = (lookup.figures.pfa, lookup.figures.loss_db.unwrap());
        assert!((0.99999 * target..=target).contains(&pfa), "{index}: {pfa}");
        assert!(loss_db < most_db, "{index}: {loss_db} dB");
        // Without a target, β and 1/(1 + t̃) have independent beta laws.
        let document = document(&lookup);
        let table: Vec<u32> = serde_json::from_value(document["table"].clone()).unwrap();
        assert!(table.len() == entries && table.iter().all(|&it| u64::from(it) < 1 << bits));
        let (dof, p) = (size.dof(), size.signal_rank());
        let rest = size.n() - p - size.interference_rank();
        let below = |end: usize| incomplete_beta(end as f64 / entries as f64, dof + p, rest);
        let share = |(at, &entry): (usize, &u32)| {
            let f = document["step"].as_f64().unwrap() * f64::from(entry);
            (below(at + 1) - below(at)) * incomplete_beta(1.0 / (1.0 + f), dof, p)
        };
        let expected: f64 = table.iter().enumerate().map(share).sum();
        assert!(
            (document["pfa"].as_f64().unwrap() / expected - 1.0).abs() < 1e-7,
            "{index}"
        );
    }
}

#[test]
fn a_limit_is_kept_or_said_to_be_missed() {
    let fine = lookup(Preset::StopZone.study(), 256, 12).figures;
    assert!(fine.limits[0].met && fine.limits[0].value <= 0.05);
    assert!(fine.loss_db.unwrap() < 0.05 && fine.warnings.is_empty());

    // One entry is Kelly's detector.
    let coarse = lookup(Preset::StopZone.study(), 1, 12);
    let kelly = known("kelly", [16, 32, 1, 0], 1e-4);
    let curve = kelly.desired().unwrap().unwrap();
    let highest = curve.highest_pd(kelly.size().unwrap(), 0.5).unwrap();
    let limit = &coarse.figures.limits[0];
    assert!(!limit.met && limit.met_by_design && (limit.value - highest).abs() < 1e-5);
    assert!(coarse.figures.warnings[0].contains("misses zone 1"));
    assert!(
        coarse
            .file(LookupFormat::C)
            .text
            .contains("Zone 1 is missed")
    );
}

#[test]
fn a_goal_that_the_table_loses_is_a_warning() {
    let mut study = known("amf", [16, 32, 1, 0], 1e-4);
    let goal = json!({ "pd": 0.9, "cos2": [0.3, 1] });
    study.least_snr = serde_json::from_value(goal).unwrap();
    let fine = lookup(study.clone(), 1024, 12).figures;
    assert!(fine.goal_loss_db.unwrap().abs() < 0.01 && fine.warnings.is_empty());
    // Kelly's detector finds matched targets sooner than the AMF, and these mismatched ones never.
    let coarse = lookup(study, 1, 12).figures;
    assert!(coarse.loss_db.unwrap() < 0.0 && coarse.goal_loss_db.is_none());
    assert!(coarse.warnings[0].contains("never reaches the study's goal"));
}

#[test]
fn every_file_has_the_table_and_the_header_passes_its_vectors() {
    const MAIN: &str = r#"#include <stdio.h>
#include "cfar_lookup.h"
static int one_entry_off(double beta, double t) { return cfar_lookup_detect(beta + 1.0 / CFAR_LOOKUP_ENTRIES, t); }
int main(void) {
    printf("%d %d", cfar_lookup_failures(cfar_lookup_detect), cfar_lookup_failures(one_entry_off) > 0);
    for (int i = 0; i < CFAR_LOOKUP_VECTORS; i++)
        if (cfar_lookup_index(cfar_lookup_vectors[i].beta) != cfar_lookup_vectors[i].index) return 1;
    for (int i = 0; i < CFAR_LOOKUP_ENTRIES; i++) printf(" %lu", (unsigned long)cfar_lookup_table[i]);
    return 0;
}
"#;
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("export-lookup");
    fs::create_dir_all(&root).unwrap();
    fs::write(root.join("main.c"), MAIN).unwrap();
    for (entries, bits, compiler) in [(100, 32, "gcc -std=c99"), (16, 9, "g++ -xc++")] {
        let lookup = lookup(known("energy", [4, 8, 1, 0], 0.1), entries, bits);
        let (document, header) = (document(&lookup), lookup.file(LookupFormat::C));
        let table = document["table"].as_array().unwrap();
        fs::write(root.join(header.name), header.text).unwrap();
        let build = format!("{compiler} -pedantic -Wall -Wextra -Werror main.c -omain && ./main");
        let output = run(Command::new("sh").args(["-c", &build]).current_dir(&root));
        let words = String::from_iter(table.iter().map(|entry| format!(" {entry}")));
        assert_eq!(output, format!("0 1{words}"));

        let rows = |format| -> Vec<Value> {
            let text = lookup.file(format).text;
            let lines = text.lines().filter(|line| !line.starts_with('#')).skip(1);
            Vec::from_iter(lines.map(|line| serde_json::from_str(&format!("[{line}]")).unwrap()))
        };
        assert!(rows(LookupFormat::Csv).iter().map(|row| &row[3]).eq(table));
        let vectors = document["test_vectors"].as_array().unwrap().iter();
        let vectors = vectors.map(|it| json!([it["beta"], it["t"], it["index"], it["detected"]]));
        let rows = rows(LookupFormat::Vectors);
        assert!(vectors.eq(rows.iter().cloned()) && rows.len() == 2 * entries + 4);
        assert!(
            rows.chunks(2)
                .all(|pair| pair[0][3] == 0 && pair[1][3] == 1)
        );
        assert_eq!(rows[rows.len() - 1][2], entries - 1);
    }
}

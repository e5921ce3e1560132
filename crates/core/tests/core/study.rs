//! The study as a file and as a link.

use base64::Engine;
use cfar_plane_core::{Boundary, Method, Preset, Study};
use serde_json::json;

use crate::support::{assert_relative, try_with};

fn link_of(json: &[u8]) -> String {
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(json, 6);
    format!(
        "s=1.{}",
        base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed)
    )
}

#[test]
fn presets_have_short_links_and_are_over_the_target() {
    for study in Preset::ALL.iter().map(|preset| preset.study()) {
        assert!(study.to_link().len() < 400);
        let ratio = |drawn: Boundary| drawn.pfa(study.size().unwrap()).unwrap() / study.pfa;
        match study.desired().unwrap().map(ratio) {
            // A named detector is no drawing, and has the Pfa already.
            Some(ratio) if study.method == Method::Shift => assert!((ratio - 1.0).abs() < 1e-6),
            Some(ratio) => assert!(ratio > 1.2),
            None => assert!(study.zones.len() + study.bands.len() > 0),
        }
        assert_eq!(
            Study::from_link(&format!(
                "https://example.org/app/#{}&panel=lab",
                study.to_link()
            )),
            Ok(study)
        );
    }
}

#[test]
fn a_link_cut_anywhere_or_changed_says_so() {
    let link = Preset::DoubleWell.study().to_link();
    for length in 0..link.len() {
        assert!(
            Study::from_link(&link[..length])
                .unwrap_err()
                .message
                .contains("cut short or damaged"),
            "at {length}"
        );
    }
    for index in 4..link.len() - 2 {
        let changed = format!(
            "{}{}{}",
            &link[..index],
            if &link[index..=index] == "A" {
                "g"
            } else {
                "A"
            },
            &link[index + 1..]
        );
        // Deflate has a few padding bits, which change nothing.
        assert!(
            Study::from_link(&changed).is_err()
                || Study::from_link(&changed) == Study::from_link(&link),
            "at {index}"
        );
    }
    assert!(
        Study::from_link("s=2.AAAA")
            .unwrap_err()
            .message
            .contains("format 2")
    );
}

#[test]
fn a_link_that_inflates_past_the_limit_is_refused() {
    assert!(
        Study::from_link(&link_of(&vec![b' '; 20_000_000]))
            .unwrap_err()
            .message
            .contains("limit of 1 MB")
    );
    assert!(
        Study::from_link(&link_of(&vec![b'['; 900_000]))
            .unwrap_err()
            .message
            .contains("not valid JSON")
    );
}

#[test]
fn letter_case_and_whole_floats_do_not_matter() {
    let plain = r#"{"version":1,"n":16,"k":32,"pfa":1e-4,"name":"Mine","method":"paper","boundary":{"kind":"named","name":"amf"}}"#;
    let loud = "\u{feff}{\"Version\":1.0,\"N\":16.0,\"K\":3.2e1,\"PFA\":0.0001,\"Name\":\"Mine\",\"Method\":\"Paper\",\r\n\"Boundary\":{\"Kind\":\"Named\",\"Name\":\"AMF\"}}";
    assert_eq!(
        Study::from_json(loud).unwrap(),
        Study::from_json(plain).unwrap()
    );
}

#[test]
fn the_default_method_is_optimal_but_leaves_a_named_detector_alone() {
    let method = |boundary| try_with(json!({ "boundary": boundary })).unwrap().method;
    assert_eq!(
        method(json!({ "kind": "formula", "formula": "1" })),
        Method::Optimal
    );
    assert_eq!(
        method(json!({ "kind": "named", "name": "rao" })),
        Method::Shift
    );
}

#[test]
fn each_bad_field_is_named() {
    let kelly = json!({ "kind": "named", "name": "kelly" });
    for (mut fields, field, cause) in [
        (json!({ "version": 3, "future": 1 }), "version", "version 3"),
        (json!({ "n": 1 }), "n", "between 2 and 256"),
        (json!({ "n": 2.5 }), "n", "whole number"),
        (json!({ "k": 15 }), "k", "at least 16, the vector length"),
        (json!({ "k": 5000 }), "k", "4096"),
        (json!({ "pfa": 0 }), "pfa", "between 1e-12 and 0.5"),
        (json!({ "pfa": "small" }), "pfa", "where a number is needed"),
        (json!({ "pfaa": 1 }), "pfaa", "unknown field “pfaa”"),
        (
            json!({ "view": { "snr": 1 } }),
            "view.snr",
            "unknown field “snr”",
        ),
        (
            json!({ "boundary": { "kind": "named", "name": "kelly", "h": 1 } }),
            "boundary",
            "unknown field “h”",
        ),
        (json!({ "boundary": null }), "boundary", "no boundary"),
        (json!({ "method": "best" }), "method", "“best”"),
        (
            json!({ "max_segments": 65 }),
            "max_segments",
            "between 1 and 64",
        ),
        (
            json!({ "breakpoints": [0.5, 1] }),
            "breakpoints",
            "strictly between",
        ),
        (
            json!({ "fit": { "snr_db": [20, 10] } }),
            "fit.snr_db",
            "lower to a higher",
        ),
        (
            json!({ "requirements": [{ "snr_db": 20, "cos2": 0.5 }] }),
            "requirements[0]",
            "at_most or at_least",
        ),
        (
            json!({ "requirements": [{ "snr_db": 70, "cos2": 0.5, "at_most": 0.1 }] }),
            "requirements[0].snr_db",
            "entry 1",
        ),
        (
            json!({ "requirements": vec![json!({ "snr_db": 20, "cos2": 0.5, "at_most": 0.1 }); 65] }),
            "requirements",
            "64",
        ),
    ] {
        fields
            .as_object_mut()
            .unwrap()
            .entry("boundary")
            .or_insert(kelly.clone());
        let error = try_with(fields).unwrap_err();
        assert_eq!(error.field.as_deref(), Some(field));
        assert!(error.message.contains(cause), "{error}");
    }
    assert!(
        Study::from_json(r#"{"version":1,"n":4,"k":8}"#)
            .unwrap_err()
            .message
            .contains("needs the field “pfa”")
    );
}

#[test]
fn rescaling_keeps_the_drawn_pfa_in_ratio_to_the_target() {
    let original = Preset::DoubleWell.study();
    for (n, k, pfa) in [
        (4, 8, 1e-3),
        (16, 32, 1e-12),
        (16, 800, 1e-4),
        (2, 2, 1e-6),
        (256, 4096, 1e-8),
        (256, 256, 1e-2),
        (2, 4096, 1e-4),
    ] {
        let study = original.rescaled(n, k, pfa).unwrap();
        assert_relative(
            study
                .desired()
                .unwrap()
                .unwrap()
                .pfa(study.size().unwrap())
                .unwrap(),
            10.128 * pfa,
            0.02,
            format!("N = {n}, K = {k}"),
        );
    }
}

/// Files and links of released versions. They are never edited: each must open, whole, for good.
#[test]
fn released_studies_and_links_open_whole() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/released");
    let files = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files: Vec<_> = files
        .filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "json")
        })
        .collect();
    assert!(files.len() >= 13);
    for path in files {
        let text = std::fs::read_to_string(&path).unwrap();
        let study = Study::from_json(&text).unwrap();
        assert_contains(
            &serde_json::to_value(&study).unwrap(),
            &serde_json::from_str(&text).unwrap(),
        );
        assert_eq!(
            study.current_calibration(),
            study.calibration.as_ref(),
            "{path:?}: its calibrated threshold is not applied"
        );
        // A link leaves defaults out, so this also holds every default to its released value.
        assert_eq!(
            Study::from_link(&std::fs::read_to_string(path.with_extension("link")).unwrap()),
            Ok(study)
        );
    }
}

fn assert_contains(whole: &serde_json::Value, part: &serde_json::Value) {
    use serde_json::Value::{Array, Object};
    match part {
        // Reading brings a study to the current version.
        Object(fields) => fields
            .iter()
            .filter(|(key, _)| *key != "version")
            .for_each(|(key, value)| assert_contains(&whole[key], value)),
        Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(index, item)| assert_contains(&whole[index], item)),
        _ => assert_eq!(whole, part),
    }
}

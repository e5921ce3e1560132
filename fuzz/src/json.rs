//! Mutations that keep JSON well formed, so that most inputs reach the checks of their values and what lies behind them.

use cfar_plane_core::Study;
use fastrand::Rng;
use serde_json::{Value, json};

/// The ends of the ranges that the fields have, and numbers far outside them.
#[rustfmt::skip]
const NUMBERS: [f64; 30] = [
    0.0, 1.0, 2.0, 3.0, 4.0, 8.0, 16.0, 20.0, 30.0, 32.0, 60.0, 64.0, 120.0, 256.0, 1000.0, 4096.0,
    0.5, 0.1, 1e-3, 0.999, 0.999999, 1e-9, 1e-12, 1e-15, 1e-300, 5e-324, 1e9, 1e30, 1e308, u64::MAX as f64,
];

/// `bytes` with one value changed, if they are JSON. A valid study may first have its defaults written out.
pub fn mutated(bytes: &[u8], random: &mut Rng) -> Option<Vec<u8>> {
    let mut text = String::from_utf8(bytes.into()).ok()?;
    if random.bool()
        && let Ok(study) = Study::from_json(&text)
    {
        text = study.to_json();
    }
    let mut root: Value = serde_json::from_str(&text).ok()?;
    let value = root.pointer_mut(&random.choice(pointers(&root))?)?;
    match value {
        Value::Null | Value::Number(_) => {
            let old = value.as_f64().unwrap_or(0.0);
            let (edge, share) = (random.choice(NUMBERS)?, random.f64());
            let new = random.choice([
                edge,
                edge,
                edge,
                -edge,
                old + 1.0,
                old - 1.0,
                2.0 * old,
                share,
                old.next_up(),
            ])?;
            let is_count = new.fract() == 0.0 && (0.0..=u64::MAX as f64).contains(&new);
            *value = if is_count {
                json!(new as u64)
            } else {
                json!(new)
            };
        }
        Value::Bool(flag) => *flag = !*flag,
        Value::String(word) => *word = random.choice(words(word))?.into(),
        Value::Array(items) if random.bool() => items.push(random.choice(items.iter())?.clone()),
        Value::Array(items) => items.truncate(random.usize(..=items.len())),
        Value::Object(fields) => drop(fields.remove(&random.choice(fields.keys())?.clone())),
    }
    serde_json::to_vec(&root).ok()
}

/// `bytes` with one value taken from the same place in `other`, if both are JSON.
pub fn crossed(bytes: &[u8], other: &[u8], random: &mut Rng) -> Option<Vec<u8>> {
    let [mut root, other]: [Value; 2] = [
        serde_json::from_slice(bytes).ok()?,
        serde_json::from_slice(other).ok()?,
    ];
    let pointer = random.choice(pointers(&other))?;
    // Where `root` lacks the place, it gets the whole field that holds it.
    let mut end = pointer.len();
    loop {
        let (holder, name) = pointer[..end].rsplit_once('/')?;
        if let Some(Value::Object(fields)) = root.pointer_mut(holder) {
            fields.insert(name.into(), other.pointer(&pointer[..end])?.clone());
            return serde_json::to_vec(&root).ok();
        }
        end = holder.len();
    }
}

/// The places of `value` and of everything in it.
fn pointers(value: &Value) -> Vec<String> {
    let parts: Vec<(String, &Value)> = match value {
        Value::Array(items) => (0..).map(|at: usize| at.to_string()).zip(items).collect(),
        Value::Object(fields) => fields.keys().cloned().zip(fields.values()).collect(),
        _ => Vec::new(),
    };
    let inside = (parts.iter()).flat_map(|(name, part)| {
        pointers(part)
            .into_iter()
            .map(move |rest| format!("/{name}{rest}"))
    });
    inside.chain([String::new()]).collect()
}

/// What may stand in the place of `word`.
fn words(word: &str) -> Vec<&'static str> {
    const KINDS: [&str; 10] = [
        "kelly amf ace energy kalson abort wabort rao rob",
        "shift paper paper-continuous optimal requirements",
        "steady swerling-1 swerling-3",
        "doppler angle",
        "cubic monotone linear",
        "gaussian exponential k student-t",
        "cells times",
        "raw fast importance",
        "false-alarms detection calibration cfar",
        "spend keep",
    ];
    let figures = Vec::from_iter(cfar_plane_plot::CATALOG.iter().map(|it| it.name));
    let kinds = KINDS
        .into_iter()
        .map(|kind| Vec::from_iter(kind.split(' ')));
    let kind = kinds.chain([figures]).find(|kind| kind.contains(&word));
    kind.unwrap_or(vec!["", "\"<&\\%$\n\u{0}", "β雷\u{202e}🙂"])
}

//! libFuzzer targets. `FUZZ_TARGET` chooses one. Any input may be refused; none may panic, hang
//! or take much memory.

#![no_main]

mod json;
mod recordings;
mod results;
mod texts;

use std::sync::LazyLock;

use fastrand::Rng;
use libfuzzer_sys::{fuzz_crossover, fuzz_mutator, fuzz_target, fuzzer_mutate};

static TARGET: LazyLock<fn(&[u8])> =
    LazyLock::new(|| match std::env::var("FUZZ_TARGET").as_deref() {
        Ok("link") => texts::link,
        Ok("study") => texts::study,
        Ok("lesson") => texts::lesson,
        Ok("formula") => texts::formula,
        Ok("table") => texts::table,
        Ok("figures") => results::figures,
        Ok("exports") => results::exports,
        Ok("scene") => results::scene,
        Ok("calibration") => results::calibration,
        Ok("recording") => recordings::recording,
        Ok("raw") => recordings::raw,
        Ok("npz") => recordings::npz,
        Ok("protocol") => recordings::protocol,
        _ => panic!("set FUZZ_TARGET to a target that fuzz/run lists"),
    });

fuzz_target!(|bytes: &[u8]| TARGET(bytes));

// One mutation in four is libFuzzer's own, even of JSON.
fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mutated =
        (seed % 4 > 0).then(|| json::mutated(&data[..size], &mut Rng::with_seed(seed.into())));
    put(mutated.flatten(), &mut data[..max_size])
        .unwrap_or_else(|| fuzzer_mutate(data, size, max_size))
});

fuzz_crossover!(|one: &[u8], other: &[u8], out: &mut [u8], seed: u32| {
    put(
        json::crossed(one, other, &mut Rng::with_seed(seed.into())),
        out,
    )
    .unwrap_or(0)
});

/// Copies the bytes to the start of `out` if they fit, and gives their length.
fn put(bytes: Option<Vec<u8>>, out: &mut [u8]) -> Option<usize> {
    let bytes = bytes?;
    out.get_mut(..bytes.len())?.copy_from_slice(&bytes);
    Some(bytes.len())
}

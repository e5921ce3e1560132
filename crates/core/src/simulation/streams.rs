//! Random streams addressed by number.

use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// A family of generators, one for each trial or block of trials.
///
/// A trial's draws depend on the seed and the trial's number alone, so the counts of a run do
/// not depend on how its trials are spread over SIMD lanes, threads or workers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Streams(u64);

impl Streams {
    /// The streams of one `case` (a scenario of a sweep) of the run with this `seed`.
    pub(super) fn new(seed: u64, case: usize) -> Self {
        let hash = |key| SplitMix64::seed_from_u64(key).next_u64();
        Self(hash(hash(seed) ^ case as u64))
    }

    /// The generator of one trial or block.
    #[inline]
    pub(super) fn numbered(self, number: u64) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.0.wrapping_add(number))
    }
}

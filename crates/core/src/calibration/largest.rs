//! The largest of a stream of values, in bounded memory.

use serde::{Deserialize, Serialize};

/// The largest values seen, each with its block. It holds at most twice as many as it is to keep.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Largest {
    kept: usize,
    /// No value up to this one can be among the largest any more.
    floor: f64,
    entries: Vec<Entry>,
}

/// It is packed, as a run can hold twenty million.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[repr(C, packed)]
struct Entry {
    value: f64,
    block: u8,
}

impl Largest {
    /// Requires `kept` ≥ 1.
    pub fn new(kept: usize) -> Self {
        Self {
            kept,
            floor: f64::NEG_INFINITY,
            entries: Vec::new(),
        }
    }

    /// Keeps every value over `floor`.
    pub fn all_above(floor: f64) -> Self {
        Self {
            floor,
            ..Self::new(usize::MAX / 2)
        }
    }

    /// Requires `block` < 256. NaN and −∞ exceed no threshold, and are not kept.
    #[inline]
    pub fn observe(&mut self, value: f64, block: usize) {
        if value > self.floor {
            let block = block as u8;
            self.entries.push(Entry { value, block });
            if self.entries.len() >= 2 * self.kept {
                self.trim();
            }
        }
    }

    /// Observes all that `other` has kept.
    pub fn absorb(&mut self, other: &Self) {
        for entry in &other.entries {
            self.observe(entry.value, entry.block.into());
        }
    }

    /// Drops all but the values that are to be kept.
    pub fn trim(&mut self) {
        if self.entries.len() > self.kept {
            let falling = |a: &Entry, b: &Entry| f64::total_cmp(&{ b.value }, &{ a.value });
            let (_, last, _) = self.entries.select_nth_unstable_by(self.kept - 1, falling);
            self.floor = last.value;
            self.entries.truncate(self.kept);
        }
    }

    /// The value of this rank, counted from 1 for the largest. A rank past those kept is taken as
    /// the last of them. It is −∞ if fewer values were seen.
    pub fn at_rank(&self, rank: usize) -> f64 {
        let index = rank.clamp(1, self.kept) - 1;
        let mut values: Vec<f64> = self.entries.iter().map(|entry| entry.value).collect();
        if index >= values.len() {
            return f64::NEG_INFINITY;
        }
        *values
            .select_nth_unstable_by(index, |a, b| b.total_cmp(a))
            .1
    }

    /// The blocks of the values that exceed `threshold`.
    pub fn above(&self, threshold: f64) -> impl Iterator<Item = usize> {
        let entries = self.entries.iter();
        entries.filter_map(move |it| (it.value > threshold).then_some(it.block.into()))
    }
}

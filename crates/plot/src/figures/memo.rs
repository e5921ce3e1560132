//! A small cache.

/// Remembers the last `CAPACITY` values that were asked for.
///
/// Keys hold floats and so have no hash; there are few enough to compare one by one.
#[derive(Debug)]
pub(super) struct Memo<K, V, const CAPACITY: usize> {
    /// The most recently used last.
    entries: Vec<(K, V)>,
}

impl<K, V, const CAPACITY: usize> Default for Memo<K, V, CAPACITY> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
        }
    }
}

impl<K: PartialEq, V: Clone, const CAPACITY: usize> Memo<K, V, CAPACITY> {
    pub(super) fn get(&mut self, key: K, compute: impl FnOnce(&K) -> V) -> V {
        let value = match self.entries.iter().rposition(|(known, _)| *known == key) {
            Some(index) => self.entries.remove(index).1,
            None => compute(&key),
        };
        if self.entries.len() == CAPACITY {
            self.entries.remove(0);
        }
        self.entries.push((key, value.clone()));
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_in_use_outlasts_a_stream_of_new_keys() {
        let mut memo = Memo::<u32, u32, 3>::default();
        let mut computed = 0;
        for key in (1..100).flat_map(|new| [0, new]) {
            let value = memo.get(key, |key| {
                computed += 1;
                key * 2
            });
            assert_eq!(value, key * 2);
        }
        assert_eq!((computed, memo.entries.len()), (100, 3));
    }
}

//! Detections that touch, joined into one report.

use super::Picture;
use crate::Features;

/// Detections that touch in range or in frequency, as one. It lies where t̃ is largest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DetectionReport {
    /// The range cell, from 0.
    pub cell: usize,
    /// The filter, from 0.
    pub filter: usize,
    /// The features there.
    pub features: Features,
    /// The number of detections that it joins.
    pub detections: usize,
}

impl Picture {
    /// Joins these [decisions](Self::decisions) with their neighbours, diagonal ones too. The last filter is a
    /// neighbour of the first. The reports come in the order of range.
    pub fn reports(&self, decisions: &[bool]) -> Vec<DetectionReport> {
        let (filters, features) = (self.bank().filters, self.features());
        let mut reports = Vec::new();
        for (peak, detections) in join(decisions, filters, |index| features[index].t) {
            reports.push(DetectionReport {
                cell: self.tested().start + peak / filters,
                filter: peak % filters,
                features: features[peak],
                detections,
            });
        }
        reports
    }
}

/// The highest place and the size of each group, for rows of `filters` decisions.
fn join(decisions: &[bool], filters: usize, height: impl Fn(usize) -> f64) -> Vec<(usize, usize)> {
    let (mut left, mut groups) = (decisions.to_vec(), Vec::new());
    for start in 0..left.len() {
        if !std::mem::take(&mut left[start]) {
            continue;
        }
        let (mut peak, mut size, mut open) = (start, 0, vec![start]);
        while let Some(index) = open.pop() {
            size += 1;
            if height(index) > height(peak) {
                peak = index;
            }
            let (row, column) = (index / filters, index % filters);
            for row in row.saturating_sub(1)..=row + 1 {
                for column in column + filters - 1..=column + filters + 1 {
                    let neighbour = row * filters + column % filters;
                    if left.get_mut(neighbour).is_some_and(std::mem::take) {
                        open.push(neighbour);
                    }
                }
            }
        }
        groups.push((peak, size));
    }
    groups.sort_unstable();
    groups
}

#[cfg(test)]
mod tests {
    #[test]
    fn neighbours_join_across_a_diagonal_and_round_the_ends() {
        let rows = ["x....x", "......", "..x...", "...xx.", "......", ".x.x.."];
        let decisions = Vec::from_iter(rows.concat().chars().map(|it| it == 'x'));
        let height = |index| {
            if index == 21 {
                9.0
            } else {
                index as f64 / 10.0
            }
        };
        let expected = [(5, 2), (21, 3), (31, 1), (33, 1)];
        assert_eq!(super::join(&decisions, 6, height), expected);
    }
}

//! What lies in each cell of a simulated scene, and the counts that follow from it.

use super::{Bank, Picture};
use crate::{Boundary, Scene};

/// What a detection in one cell and filter would be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// The target with this index. The filter is less than a bin from it, or no filter is nearer.
    Target(usize),
    /// That target, seen by any other filter of its cell. If the cell has several, the strongest.
    Sidelobe(usize),
    /// The cell holds no target, so it would be a false alarm.
    Disturbance,
}

/// What one detector did in some dwells of a scene.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SceneCounts {
    /// The number of dwells.
    pub dwells: u64,
    /// For each target, the dwells in which one of its own filters detected it.
    pub found: Vec<u64>,
    /// The detections by other filters in the targets' cells.
    pub sidelobes: u64,
    /// The detections in cells without a target.
    pub false_alarms: u64,
    /// The decisions that were made in those cells.
    pub empty_tests: u64,
}

impl SceneCounts {
    /// The targets found and missed, the sidelobe detections and the false alarms, as means for one dwell.
    pub fn per_dwell(&self) -> [f64; 4] {
        let found: u64 = self.found.iter().sum();
        let missed = self.dwells * self.found.len() as u64 - found;
        [found, missed, self.sidelobes, self.false_alarms].map(|it| it as f64 / self.dwells as f64)
    }
}

/// The origin of every cell and filter of a scene.
#[derive(Debug)]
pub(super) struct Truth {
    /// In the order of [`Picture::features`].
    pub origins: Vec<Origin>,
    /// For each target, the places among those where it counts as found. Two targets may share one.
    own: Vec<Vec<usize>>,
    /// The number of places in cells without a target.
    empty: usize,
}

impl Truth {
    /// `bins` is the number of pulses or elements along which the filters lie.
    pub fn new(scene: &Scene, bank: Bank, bins: usize) -> Self {
        const ROUNDING: f64 = 1e-9;
        let mut origins = vec![Origin::Disturbance; scene.cells * bank.filters];
        let mut own = Vec::new();
        for (index, target) in scene.targets.iter().enumerate() {
            let reach = (1.0 / bins as f64 - ROUNDING).max(0.5 / bank.filters as f64 + ROUNDING);
            let mut places = Vec::new();
            for filter in 0..bank.filters {
                let offset = bank.frequency(filter) - target.frequency;
                let place = (target.cell - 1) * bank.filters + filter;
                let power = |other: usize| scene.targets[other].input_snr_db;
                let is_own = (offset - offset.round()).abs() < reach;
                places.extend(is_own.then_some(place));
                origins[place] = match origins[place] {
                    Origin::Target(other) if !is_own || power(other) > power(index) => continue,
                    _ if is_own => Origin::Target(index),
                    Origin::Sidelobe(other) if power(other) > power(index) => continue,
                    _ => Origin::Sidelobe(index),
                };
            }
            own.push(places);
        }
        let empty = origins
            .iter()
            .filter(|&&it| it == Origin::Disturbance)
            .count();
        Self {
            origins,
            own,
            empty,
        }
    }

    /// Adds one dwell to `counts`.
    pub fn count(&self, picture: &Picture, boundary: &Boundary, counts: &mut SceneCounts) {
        let detections = Vec::from_iter(picture.detections(boundary));
        counts.dwells += 1;
        counts.found.resize(self.own.len(), 0);
        for (found, places) in counts.found.iter_mut().zip(&self.own) {
            *found += u64::from(places.iter().any(|it| detections.binary_search(it).is_ok()));
        }
        for place in detections {
            match self.origins[place] {
                Origin::Target(_) => {}
                Origin::Sidelobe(_) => counts.sidelobes += 1,
                Origin::Disturbance => counts.false_alarms += 1,
            }
        }
        let is_empty = |&&place: &&usize| self.origins[place] == Origin::Disturbance;
        counts.empty_tests +=
            (self.empty - picture.untested.iter().filter(is_empty).count()) as u64;
    }
}

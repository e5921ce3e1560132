//! A study's points, zones and power limits, in one form.

use crate::law::Condition;
use crate::performance::{Peak, Scan, Side};
use crate::{Boundary, Result, Size, Study, Target, Zone};

/// The entry of the study that a limit comes from, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Entry {
    Point(usize),
    Zone(usize),
    Power(usize),
    /// The zone in which the goal of a least SNR keeps Pd up.
    LeastSnr,
    /// The study's Pfa, in a search that may go under it.
    Pfa,
}

/// A range of SNR in dB, and one of cos²θ.
pub(super) type Place = [[f64; 2]; 2];

/// One side of an entry: a limit on a probability, everywhere in a region that may be a single point.
#[derive(Clone, Debug)]
pub(super) struct Region {
    pub entry: Entry,
    /// Absent for a limit on Pfa.
    pub place: Option<Place>,
    pub scan: Scan,
    pub limit: f64,
}

impl Region {
    pub fn of_zone(entry: Entry, size: Size, place: Place, side: Side, limit: f64) -> Self {
        Self {
            entry,
            place: Some(place),
            scan: Scan::of_zone(size, place[0], place[1], side),
            limit,
        }
    }

    pub fn of_powers(entry: Entry, size: Size, power_db: [f64; 2], limit: f64) -> Self {
        Self {
            entry,
            place: None,
            scan: Scan::of_powers(size, power_db),
            limit,
        }
    }

    pub fn worst(&self, detector: &Boundary) -> Result<Peak> {
        self.scan.worst(detector, self.limit.max(1e-15))
    }

    pub fn is_kept(&self, worst: Peak) -> bool {
        self.scan.side.keeps(worst.probability, self.limit)
    }
}

/// The regions of an entry that limits Pd from one side or both.
pub(super) fn sides(entry: Entry, size: Size, zone: Zone) -> impl Iterator<Item = Region> {
    let limits = [(zone.at_most, Side::AtMost), (zone.at_least, Side::AtLeast)];
    let place = [zone.snr_db, zone.cos2];
    let region = move |limit, side| Region::of_zone(entry, size, place, side, limit);
    (limits.into_iter()).filter_map(move |(limit, side)| Some(region(limit?, side)))
}

/// What a detector must do, and the condition in which its Pd is to be as high as it can.
#[derive(Clone, Debug)]
pub(super) struct Table {
    pub size: Size,
    pub pfa: f64,
    /// Whether the search may go under `pfa`. That is slower, and seldom of use, so it is not the first search.
    pub pfa_is_cap: bool,
    pub segments: usize,
    pub regions: Vec<Region>,
    /// The condition of each of the study's points.
    pub points: Vec<Condition>,
    pub goal: Condition,
}

impl Table {
    pub fn new(study: &Study, size: Size) -> Result<Self> {
        let points = (study.requirements.iter().enumerate())
            .flat_map(|(index, &one)| sides(Entry::Point(index), size, Zone::at(one)));
        let zones = (study.zones.iter().enumerate())
            .flat_map(|(index, &one)| sides(Entry::Zone(index), size, one));
        let powers = (study.power_limits.iter().enumerate()).map(|(index, one)| {
            Region::of_powers(Entry::Power(index), size, one.power_db, one.at_most)
        });
        let regions = points.chain(zones).chain(powers);
        let table = Self {
            size,
            pfa: study.pfa,
            pfa_is_cap: false,
            segments: study.max_segments,
            // Every detector keeps a limit of 0 from below or 1 from above.
            regions: regions
                .filter(|one| 0.0 < one.limit && one.limit < 1.0)
                .collect(),
            points: study
                .requirements
                .iter()
                .map(|one| Ok(Target::from_db(one.snr_db, one.cos2)?.into()))
                .collect::<Result<_>>()?,
            goal: study.maximize.target()?.into(),
        };
        Ok(match study.power_limits.is_empty() {
            true => table,
            false => table.capped(),
        })
    }

    /// The same table, for a search that may go under the Pfa.
    pub fn capped(&self) -> Self {
        let mut table = self.clone();
        if !self.pfa_is_cap {
            let cap = Region::of_powers(Entry::Pfa, self.size, [0.0; 2], self.pfa);
            table.regions.push(cap);
            table.pfa_is_cap = true;
        }
        table
    }

    /// Whether every limit is on Pd at a single point.
    pub fn has_only_points(&self) -> bool {
        !self.pfa_is_cap
            && self
                .regions
                .iter()
                .all(|one| matches!(one.entry, Entry::Point(_)))
    }

    /// The smallest probability that must be resolved.
    pub fn smallest(&self) -> f64 {
        self.regions
            .iter()
            .map(|one| one.limit)
            .fold(self.pfa, f64::min)
    }

    /// The entries that a detector misses, and the sum of the squared misses in log-odds.
    pub fn misses(&self, detector: &Boundary) -> Result<(Vec<Entry>, f64)> {
        let (mut entries, mut distance) = (Vec::new(), 0.0);
        for region in &self.regions {
            let worst = region.worst(detector)?;
            if !region.is_kept(worst) {
                entries.push(region.entry);
                distance += region.at(0, 0.0).excess(&[worst.probability])[0].powi(2);
            }
        }
        entries.dedup();
        Ok((entries, distance))
    }

    /// The detector's Pd at the goal.
    pub fn reached(&self, detector: &Boundary) -> Result<f64> {
        detector.pd(self.size, self.goal.target)
    }
}

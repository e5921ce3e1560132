//! The method `requirements`: the highest Pd at one point, under a table of limits.

mod conflict;
mod merit;
mod table;

use super::search::Search;
use crate::performance::Grade;
use crate::{Boundary, Result, Size, Study, Target};
use merit::Limit;
use table::Table;

/// The pieces of the first, free search, whose shape the final knots are then chosen from.
const FINE_SEGMENTS: usize = 40;
/// A Pd this near its upper bound is not worth a second search.
const NEAR_BOUND: f64 = 0.02;

/// The result of a search.
pub(super) struct Solution {
    pub detector: Boundary,
    pub verdict: Verdict,
}

pub(super) enum Verdict {
    /// Every limit is met, and no boundary that meets them has a higher Pd than `upper_bound`.
    Met { reached: f64, upper_bound: f64 },
    /// These requirements conflict; `proved` if they do for every boundary.
    Missed {
        proved: bool,
        requirements: Vec<usize>,
        distance: f64,
    },
}

impl Verdict {
    fn is_final(&self) -> bool {
        match *self {
            Self::Met {
                reached,
                upper_bound,
            } => upper_bound - reached < NEAR_BOUND,
            Self::Missed { proved, .. } => proved,
        }
    }

    /// Higher is better.
    fn standing(&self) -> (u8, f64) {
        match *self {
            Self::Met { reached, .. } => (2, reached),
            Self::Missed {
                proved, distance, ..
            } => (proved.into(), -distance),
        }
    }
}

pub(super) fn solve(study: &Study, size: Size) -> Result<Solution> {
    let mut targets = study
        .requirements
        .iter()
        .map(|one| Target::from_db(one.snr_db, one.cos2))
        .collect::<Result<Vec<_>>>()?;
    targets.push(study.maximize.target()?);
    let sides = study
        .requirements
        .iter()
        .enumerate()
        .flat_map(|(requirement, one)| {
            [(one.at_most, 1.0), (one.at_least, -1.0)].map(|(pd, side)| {
                pd.map(|pd| Limit {
                    requirement,
                    pd,
                    side,
                })
            })
        });
    let limits: Vec<Limit> = sides
        .flatten()
        .filter(|limit| 0.0 < limit.pd && limit.pd < 1.0)
        .collect();
    let smallest = limits
        .iter()
        .map(|limit| limit.pd)
        .fold(study.pfa, f64::min);
    let search = Search {
        size,
        pfa: study.pfa,
        targets: &targets,
        grade: Grade::report(smallest),
        stiffness: 2e-5,
        tolerance: 1e-6,
    };
    let kelly = Boundary::flat(size.flat_threshold(study.pfa));
    let start = search.spread(
        &kelly,
        &kelly,
        FINE_SEGMENTS.max(study.max_segments + study.max_segments / 2),
    )?;
    let table = Table {
        search,
        limits: &limits,
        smallest,
    };

    let first = table.solve(&start, study.max_segments)?;
    if first.verdict.is_final() {
        return Ok(first);
    }
    let second = table
        .gated(&start)
        .and_then(|start| table.solve(&start, study.max_segments));
    Ok(second
        .ok()
        .filter(|second| second.verdict.standing() > first.verdict.standing())
        .unwrap_or(first))
}

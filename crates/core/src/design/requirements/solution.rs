//! What a search under a table of limits found, and how two such results compare.

use super::bound::Bound;
use super::table::Entry;
use crate::{Boundary, Result};

/// The result of a search.
pub(super) struct Solution {
    pub detector: Boundary,
    pub finding: Finding,
}

pub(super) enum Finding {
    /// Every limit is met, and no boundary that meets them has a higher Pd than the bound.
    Met { reached: f64, bound: Bound },
    /// These entries conflict; `proved` if they do for every boundary.
    Missed {
        proved: bool,
        entries: Vec<Entry>,
        distance: f64,
    },
}

impl Solution {
    /// Whether no other start could do better by more than `gap`.
    pub fn is_final(&self, gap: f64) -> bool {
        match self.finding {
            Finding::Met { reached, bound } => bound.pd - reached < gap,
            Finding::Missed { proved, .. } => proved,
        }
    }

    /// Whether a detector with fewer false alarms may do as well, or better.
    pub fn may_want_less_pfa(&self) -> bool {
        match self.finding {
            Finding::Met { bound, .. } => bound.is_pfa_idle,
            Finding::Missed { proved, .. } => !proved,
        }
    }

    pub fn is_met(&self) -> bool {
        matches!(self.finding, Finding::Met { .. })
    }

    /// Higher is better.
    pub fn standing(&self) -> (u8, f64) {
        match self.finding {
            Finding::Met { reached, .. } => (2, reached),
            Finding::Missed {
                proved, distance, ..
            } => (proved.into(), -distance),
        }
    }

    /// The better of this and another attempt, with the tighter of their bounds.
    pub fn or_better(self, other: Result<Self>) -> Self {
        let (mut better, worse) = match other {
            Ok(other) if other.standing() > self.standing() => (other, self),
            Ok(other) => (self, other),
            Err(_) => return self,
        };
        if let (Finding::Met { reached, bound }, Finding::Met { bound: other, .. }) =
            (&mut better.finding, worse.finding)
            && other.pd >= *reached
        {
            bound.pd = bound.pd.min(other.pd);
        }
        better
    }
}

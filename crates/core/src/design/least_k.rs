//! The fewest training vectors with which a table of limits can be met.

use std::cell::Cell;

use super::requirements::{can_be_met, design};
use crate::limits::MAX_TRAINING_COUNT;
use crate::{Error, Method, Result, Study};

/// Each step of the search for a K that is enough goes this many times as far.
const GROWTH: usize = 3;

/// The least K at which the method `requirements` meets the study's table, and reaches any `least_snr` by its `by_db`.
///
/// The search is a bisection, so it takes a table that can be met at one K to be met at every larger one.
///
/// # Errors
/// If the study is not valid, has another method, or cannot be met with up to 4096 training vectors.
pub fn least_k(study: &Study) -> Result<usize> {
    study.validate()?;
    if study.method != Method::Requirements {
        let message = "the least K is found for a table of limits: choose the method requirements";
        return Err(Error::invalid("method", message));
    }
    least_k_up_to(study, MAX_TRAINING_COUNT, false)?.ok_or_else(|| {
        Error::infeasible(format!(
            "no K up to {MAX_TRAINING_COUNT} was found to meet these limits"
        ))
    })
}

/// [`least_k`], if it is at most `most`, which is not under the study's own K. That K may be known to fail.
pub(super) fn least_k_up_to(study: &Study, most: usize, has_failed: bool) -> Result<Option<usize>> {
    let too_few = study.k - study.size()?.dof();
    let at = |k| study.rescaled(study.n, k, study.pfa);
    let is_designed = |k| {
        let study = at(k)?;
        Ok(design(&study, study.size()?, false)?
            .report
            .conflict
            .is_none())
    };
    let failed = Cell::new(if has_failed { study.k } else { too_few });
    // The quick test has more pieces than the design, and may not decide.
    let is_possible = |k| {
        if k <= failed.get() {
            return Ok(false);
        }
        let answer = can_be_met(&at(k)?)?;
        if answer == Some(false) {
            failed.set(k);
        }
        Ok(answer == Some(true))
    };
    let possible = first(too_few, study.k, most, is_possible)?;
    // A design seldom succeeds where that test does not, and is slow to fail. So it checks only the last K passed over.
    let passed_over = possible.map_or(most, |k| k - 1);
    if passed_over > failed.get() && is_designed(passed_over)? {
        return first(failed.get(), passed_over, most, is_designed);
    }
    match possible {
        Some(possible) => first(possible - 1, possible, most, is_designed),
        None => Ok(None),
    }
}

/// The least K over `under`, and up to `most`, that `holds`. It goes up from `start` in growing steps until one does.
fn first(
    under: usize,
    start: usize,
    most: usize,
    holds: impl Fn(usize) -> Result<bool>,
) -> Result<Option<usize>> {
    let (mut failed, mut enough) = (under, start);
    while !holds(enough)? {
        if enough >= most {
            return Ok(None);
        }
        (failed, enough) = (enough, (under + GROWTH * (enough - under)).min(most));
    }
    while enough - failed > 1 {
        let middle = failed.midpoint(enough);
        *(if holds(middle)? {
            &mut enough
        } else {
            &mut failed
        }) = middle;
    }
    Ok(Some(enough))
}

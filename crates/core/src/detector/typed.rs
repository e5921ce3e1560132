//! The threshold of a typed statistic for a Pfa.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

use super::survey::Survey;
use crate::boundary::{LEAST_T, LevelCurve, MAX_CORNERS, MOST_T, Shape, Surface};
use crate::law::{LossFactor, LossLaw, null_tail};
use crate::limits::{PFA, check_number};
use crate::numeric::double_double::DoubleDouble;
use crate::numeric::integrate::{Panel, integrate};
use crate::numeric::root::{bracketed_root, edge};
use crate::performance::PFA_PROMISE;
use crate::prose::brief;
use crate::{Boundary, Error, Result, Size, Statistic};

/// The relative error at which the quadrature aims. The search aims at twice that, so that it never chases its noise.
const TOLERANCE: f64 = 1e-9;
/// The finished curve's own Pfa is good to 1e-8. Further off than this, the search has missed a corner.
const AGREEMENT: f64 = 3e-8;
/// A study is checked many times on its way to a figure. This many results serve it, its rivals and its pins.
const REMEMBERED: usize = 64;

type Solution = ((Statistic, Size, f64), Result<Boundary>);

thread_local! {
    static RECENT: RefCell<VecDeque<Solution>> = const { RefCell::new(VecDeque::new()) };
}

impl Statistic {
    /// The detector that compares this statistic with the threshold that gives `pfa`, to 1e-8 relative in
    /// Pfa. [`Boundary::thresholds`] gives that threshold.
    ///
    /// # Errors
    /// If the formula cannot be read; if the statistic is undefined somewhere, ignores t̃, falls with it or
    /// is not monotone in it; or if no threshold gives `pfa`. The message says which, and where.
    pub fn solve(&self, size: Size, pfa: f64) -> Result<Boundary> {
        let key = (self.clone(), size, check_number("pfa", pfa, PFA)?);
        let known = RECENT
            .with_borrow_mut(|recent| recent.remove(recent.iter().position(|it| it.0 == key)?));
        let boundary = known.map_or_else(|| search(self, size, pfa), |it| it.1);
        RECENT.with_borrow_mut(|recent| {
            recent.truncate(REMEMBERED - 1);
            recent.push_front((key, boundary.clone()));
        });
        boundary
    }
}

fn search(statistic: &Statistic, size: Size, pfa: f64) -> Result<Boundary> {
    let surface = Arc::new(Surface::new(statistic, size)?);
    let survey = Survey::new(&surface, pfa)?;
    let mut search = Search {
        surface: &surface,
        law: LossLaw::new(size),
        pfa,
        guess: size.flat_threshold(pfa),
        corners: Vec::new(),
    };
    // The second pass knows the corners that the first has found. A narrow notch that the quadrature
    // sees at one threshold and not at the next looks like a jump, so a jump gets that pass too.
    let mut fault = too_rough();
    for allowed in [AGREEMENT, PFA_PROMISE] {
        let (threshold, jump) = search.threshold(&survey)?;
        let curve = LevelCurve::new(surface.clone(), threshold, search.guess)?;
        search.corners.clone_from(&curve.corners);
        let boundary = Boundary::whole(Shape::Level(Arc::new(curve)));
        if jump.is_none() && (boundary.pfa(size)? / pfa - 1.0).abs() <= allowed {
            return Ok(boundary);
        }
        fault = jump.unwrap_or_else(too_rough);
    }
    Err(fault)
}

fn too_rough() -> Error {
    Error::inaccurate(
        "the statistic changes too abruptly with β, or too little with t̃, for its threshold to be found to the promised accuracy",
    )
}

struct Search<'a> {
    surface: &'a Surface,
    law: LossLaw,
    pfa: f64,
    guess: f64,
    /// Log-odds at which the quadrature breaks, whatever the threshold.
    corners: Vec<f64>,
}

impl Search<'_> {
    /// The threshold that gives the Pfa, or else the one at which the Pfa jumps past it, with that fault.
    /// The survey brackets it, so the statistic's scale does not matter.
    fn threshold(&self, survey: &Survey) -> Result<(DoubleDouble, Option<Error>)> {
        let [low, high] = self.bracket(survey)?;
        let is_wide = low.0 != 0.0
            && high.0 != 0.0
            && low.0.signum() == high.0.signum()
            && (high.0.abs().ln() - low.0.abs().ln()).abs() > 1.0;
        // The search runs from 1 to 2, where doubles are evenly spaced, so that at a jump it ends in 52 halvings.
        let threshold_at = |x: f64| -> DoubleDouble {
            if is_wide {
                return (low.0.abs().powf(2.0 - x) * high.0.abs().powf(x - 1.0))
                    .copysign(low.0)
                    .into();
            }
            DoubleDouble::sum(high.0, -low.0) * (x - 1.0).into() + low.0.into()
        };
        let excess = |pfa: f64| (pfa.max(1e-300) / self.pfa).ln();
        let (mut over, mut under) = (low.1, high.1);
        let x = bracketed_root(
            (1.0, excess(low.1)),
            (2.0, excess(high.1)),
            2.0 * TOLERANCE,
            |x| {
                let pfa = self.pfa_at(threshold_at(x))?;
                *(if pfa > self.pfa {
                    &mut over
                } else {
                    &mut under
                }) = pfa;
                Ok(excess(pfa))
            },
        )?;
        if excess(over).min(-excess(under)) <= PFA_PROMISE {
            return Ok((threshold_at(x), None));
        }
        // A jump at 0 must read as 0, and not as the rounding of the search.
        let (place, unit) = (threshold_at(x).high, 1e-9 * (high.0 - low.0));
        let place = if is_wide || place.abs() > unit {
            place
        } else {
            0.0
        };
        let jump = self.unreachable(&format!(
            "it is flat at the value {}, or as good as flat, so as its threshold passes that value the Pfa jumps from {} to {}",
            brief(place, 6),
            brief(over, 3),
            brief(under, 3)
        ));
        Ok((threshold_at(x), Some(jump)))
    }

    /// A threshold with too high a Pfa and one with too low a Pfa, each with its Pfa.
    fn bracket(&self, survey: &Survey) -> Result<[(f64, f64); 2]> {
        /// Powers of 2 by which the aim is moved off the Pfa. The last is past any Pfa of the limits.
        const MARGINS: [f64; 6] = [0.5, 2.0, 6.0, 18.0, 54.0, 2000.0];
        let mut ends: [Option<(f64, f64)>; 2] = [None; 2];
        for (side, sign) in [(0, 1.0), (1, -1.0)] {
            for margin in MARGINS {
                if ends[side].is_none() {
                    let threshold = survey.threshold_for(self.pfa * (sign * margin).exp2());
                    let pfa = self.pfa_at(threshold.into())?;
                    ends[usize::from(pfa <= self.pfa)] = Some((threshold, pfa));
                }
            }
        }
        match ends {
            [Some(low), Some(high)] => Ok([low, high]),
            [Some((_, least)), None] => Err(self.unreachable(&format!(
                "it is infinite, or too large for a double, so often that the Pfa is at least {}. If a large power overflows, type its logarithm",
                brief(least, 3)
            ))),
            [None, most] => Err(self.unreachable(&format!(
                "it is −∞ so often that the Pfa is at most {}",
                brief(most.map_or(0.0, |it| it.1), 3)
            ))),
        }
    }

    fn unreachable(&self, why: &str) -> Error {
        let message = format!(
            "the statistic cannot reach a Pfa of {}: {why}",
            brief(self.pfa, 6)
        );
        Error::infeasible(message).within("statistic")
    }

    /// The Pfa, as [`Boundary::pfa`] integrates it, but without the search for turns and only where it matters.
    fn pfa_at(&self, threshold: DoubleDouble) -> Result<f64> {
        let (law, negligible) = (&self.law, 0.01 * TOLERANCE * self.pfa);
        let [from, to] = [-1.0, 1.0].map(|side| law.support_end(0.0, side, negligible));
        let mut cuts = [
            law.cuts(0.0),
            self.corners.clone(),
            self.ends_of_curve(threshold, from, to),
            vec![from, to],
        ]
        .concat();
        cuts.retain(|y| (from..=to).contains(y));
        cuts.sort_by(f64::total_cmp);
        let panel = |ends: &[f64]| Panel {
            from: ends[0],
            to: ends[1],
            branch: 0,
        };
        let panels: Vec<Panel> = cuts.windows(2).map(panel).collect();
        let integral = integrate(&panels, TOLERANCE, TOLERANCE * self.pfa * 0.1, |_, y| {
            let loss = LossFactor::from_log_odds(y);
            match self.surface.column(loss).crossing(threshold, self.guess) {
                undefined if undefined.is_nan() => undefined,
                f => law.density(law.node(loss), 0.0) * null_tail(self.surface.size, f),
            }
        });
        if integral.error <= PFA_PROMISE * integral.value.max(self.pfa) {
            return Ok(integral.value);
        }
        Err(too_rough())
    }

    /// The log-odds between `from` and `to` at which the curve meets 0 or leaves for infinity.
    fn ends_of_curve(&self, threshold: DoubleDouble, from: f64, to: f64) -> Vec<f64> {
        let mut ends = Vec::new();
        for t in [LEAST_T, MOST_T] {
            let is_over = |y| {
                self.surface
                    .column(LossFactor::from_log_odds(y))
                    .excess(t, threshold)
                    > 0.0
            };
            let inside = self.surface.scan.iter().filter(|y| (from..=to).contains(y));
            let scan: Vec<(f64, bool)> = inside.map(|&y| (y, is_over(y))).collect();
            let changes = scan
                .windows(2)
                .filter(|pair| pair[0].1 != pair[1].1)
                .take(MAX_CORNERS);
            ends.extend(
                changes.map(|pair| edge(pair[0].0, pair[1].0, |y| is_over(y) == pair[0].1)),
            );
        }
        ends
    }
}

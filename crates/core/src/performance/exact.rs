//! Pfa and Pd of any boundary, by adaptive quadrature over β.

use fearless_simd::prelude::*;

use super::{Grade, Quadrature};
use crate::boundary::Span;
use crate::law::{Condition, LossFactor, LossLaw, TailOver, ln_null_tails};
use crate::numeric::exp::exp_or_zero;
use crate::numeric::integrate::{Integral, POINTS, Panel, integrate_by_panel};
use crate::numeric::root::falling_root;
use crate::numeric::wide::{LANES, gather, with_simd};
use crate::{Boundary, Error, Result, Size, Target};

/// The relative error estimate that the quadrature aims at. The true error is usually far smaller.
const TOLERANCE: f64 = 1e-8;
/// Rounding can keep a very steep boundary from that aim. Past this estimate its Pfa is refused.
const WORST_TOLERANCE: f64 = 4e-7;
/// Solving for a Pfa aims at this relative error in Pfa, and fails above the second.
const PFA_AIM: f64 = 1e-11;
pub(crate) const PFA_PROMISE: f64 = 5e-7;

/// The Pfa of a boundary, unless the quadrature cannot keep its promise.
pub(super) fn pfa_integral(boundary: &Boundary, size: Size) -> Result<f64> {
    let Integral { value, error } = null_integral(boundary, size)?;
    accurate(value, error <= WORST_TOLERANCE * value + 1e-300)
}

fn null_integral(boundary: &Boundary, size: Size) -> Result<Integral> {
    let (law, spans) = (LossLaw::new(size), boundary.spans());
    let mut undefined_at = None;
    let mut sample = |branch: usize, points: &mut [f64; POINTS]| {
        with_simd!(simd => for block in points.chunks_mut(LANES) {
            let odds = exp_or_zero(gather(simd, block, |&y| y));
            for (f, odds) in block.iter_mut().zip(odds.to_array()) {
                let loss = LossFactor::from_odds(odds);
                *f = spans[branch].piece.at(loss);
                if f.is_nan() {
                    undefined_at = Some(loss.beta);
                }
            }
            let logs = law.ln_central_densities(odds) + ln_null_tails(size, gather(simd, block, |&f| f));
            block.copy_from_slice(&exp_or_zero(logs).to_array()[..block.len()]);
        })
    };
    let integral = integrate_by_panel(
        &panels(&spans, &law.cuts(0.0)),
        TOLERANCE,
        1e-300,
        &mut sample,
    );
    defined(integral, undefined_at)
}

/// The probability of a detection in one condition, unless the quadrature cannot keep its promise.
pub(super) fn pd_integral(boundary: &Boundary, size: Size, condition: Condition) -> Result<f64> {
    const ABSOLUTE: f64 = 1e-25;
    let (law, spans) = (LossLaw::new(size), boundary.spans());
    let cuts: Vec<f64> = law
        .cuts(condition.across())
        .iter()
        .map(|y| y + condition.slide())
        .collect();
    let mut threshold = TailOver::new(size);
    let mut undefined_at = None;
    let mut sample = |branch: usize, points: &mut [f64; POINTS]| {
        for points in points.chunks_mut(LANES) {
            let y = |lane: usize| points[lane.min(points.len() - 1)];
            let block = law.block(&|lane| LossFactor::from_log_odds(y(lane)));
            let densities = condition.densities(&law, &block);
            let (mut thresholds, mut noncentralities) = ([f64::INFINITY; LANES], [0.0; LANES]);
            for lane in 0..points.len() {
                let loss = block.loss(lane);
                let (f, (noncentrality, stretch)) =
                    (spans[branch].piece.at(loss), condition.given(loss));
                if f.is_nan() {
                    undefined_at = Some(loss.beta);
                }
                if densities[lane] >= 1e-3 * ABSOLUTE {
                    (thresholds[lane], noncentralities[lane]) = (f / stretch, noncentrality);
                }
            }
            threshold.set(thresholds);
            let tails = threshold.tails(1.0, &noncentralities).probability;
            for (lane, value) in points.iter_mut().enumerate() {
                *value = densities[lane] * tails[lane];
            }
        }
    };
    let integral = integrate_by_panel(&panels(&spans, &cuts), TOLERANCE, ABSOLUTE, &mut sample);
    let Integral { value, error } = defined(integral, undefined_at)?;
    accurate(value, error <= 5e-8)
}

/// The spans of a boundary, divided at the cuts of a law of β.
fn panels(spans: &[Span], cuts: &[f64]) -> Vec<Panel> {
    let mut panels = Vec::new();
    for (branch, span) in spans.iter().enumerate() {
        let overlaps = cuts.windows(2).map(|cut| Panel {
            from: cut[0].max(span.from),
            to: cut[1].min(span.to),
            branch,
        });
        panels.extend(overlaps.filter(|panel| panel.from < panel.to));
    }
    panels
}

fn defined(integral: Integral, undefined_at: Option<f64>) -> Result<Integral> {
    let undefined = |beta| {
        Error::invalid(
            "boundary",
            format!("the boundary is undefined at β = {beta}"),
        )
    };
    undefined_at.map(undefined).map_or(Ok(integral), Err)
}

fn accurate(probability: f64, is_accurate: bool) -> Result<f64> {
    if is_accurate {
        return Ok(probability.clamp(0.0, 1.0));
    }
    Err(Error::inaccurate(
        "the boundary changes too abruptly for its probabilities to be computed to the promised accuracy",
    ))
}

/// The x at which `family(x)`, a curve that rises with x, has `pfa`. The search widens from `start` by `step`.
pub(crate) fn solve_for_pfa(
    size: Size,
    pfa: f64,
    start: f64,
    step: f64,
    family: impl Fn(f64) -> Boundary,
) -> Result<f64> {
    // On the way the estimate is taken as it comes; only the last is held to the promise.
    let x = search(pfa, (start, step), PFA_AIM, &|x| {
        Ok(null_integral(&family(x), size)?.value)
    })?;
    if (family(x).pfa(size)? / pfa - 1.0).abs() > PFA_PROMISE {
        let message = format!(
            "the boundary is too far from a Pfa of {pfa:e} to be moved onto it accurately: rescale it first"
        );
        return Err(Error::inaccurate(message));
    }
    Ok(x)
}

/// Like [`solve_for_pfa`], for a starting point: to about 1% of the Pfa as a rule of this grade sees it, and unchecked.
pub(crate) fn roughly_for_pfa(
    size: Size,
    pfa: f64,
    grade: Grade,
    family: impl Fn(f64) -> Boundary,
) -> Result<f64> {
    let null = [Target::NONE];
    search(pfa, (0.0, 0.7), 0.01, &|x| {
        Ok(Quadrature::new(size, &family(x), &null, grade)?.pd(&null)[0])
    })
}

fn search(
    pfa: f64,
    (start, step): (f64, f64),
    aim: f64,
    pfa_at: &dyn Fn(f64) -> Result<f64>,
) -> Result<f64> {
    let excess = |x| Ok((pfa_at(x)?.max(1e-300) / pfa).ln());
    falling_root(start, step, 200.0, aim, excess)?.ok_or_else(|| {
        Error::infeasible(format!(
            "moving this boundary up or down never gives a Pfa of {pfa:e}"
        ))
    })
}

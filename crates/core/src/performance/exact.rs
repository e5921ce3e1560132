//! Pfa and Pd of any boundary, by adaptive quadrature over β.

use fearless_simd::prelude::*;

use super::{Grade, Rule};
use crate::boundary::Span;
use crate::law::{Condition, LossFactor, LossLaw, Threshold, ln_null_tails, null_tail};
use crate::limits::{PFA, POWER_DB, check_number};
use crate::numeric::exp::exp_in_range;
use crate::numeric::integrate::{Integral, POINTS, Panel, integrate, integrate_by_panel};
use crate::numeric::root::falling_root;
use crate::numeric::wide::{LANES, Real, gather, with_simd};
use crate::{Boundary, Error, Result, Size, Target};

/// The relative error estimate that the quadrature aims at. The true error is usually far smaller.
const TOLERANCE: f64 = 1e-8;
/// Rounding can keep a very steep boundary from that aim. Past this estimate its Pfa is refused.
const WORST_TOLERANCE: f64 = 4e-7;
/// A calibration aims at this relative error in Pfa, and fails above the second.
const PFA_AIM: f64 = 1e-11;
pub(crate) const PFA_PROMISE: f64 = 5e-7;

impl Boundary {
    /// The false alarm probability ∫ (1 + f(β))^−L p(β) dβ, to 1e-8 relative.
    ///
    /// # Errors
    /// If the boundary is undefined somewhere, or so steep that rounding hides the answer.
    pub fn pfa(&self, size: Size) -> Result<f64> {
        let Integral { value, error } = self.null_integral(size)?;
        accurate(value, error <= WORST_TOLERANCE * value + 1e-300)
    }

    fn null_integral(&self, size: Size) -> Result<Integral> {
        let (law, spans) = (LossLaw::new(size), self.spans());
        let mut undefined_at = None;
        let mut sample = |branch: usize, points: &mut [f64; POINTS]| {
            with_simd!(simd => for block in points.chunks_mut(LANES) {
                let odds = exp_in_range(gather(simd, block, |&y| y));
                for (f, odds) in block.iter_mut().zip(odds.to_array()) {
                    let loss = LossFactor::from_odds(odds);
                    *f = spans[branch].piece.at(loss);
                    if f.is_nan() {
                        undefined_at = Some(loss.beta);
                    }
                }
                let logs = law.ln_central_densities(odds) + ln_null_tails(simd, size, block);
                let values = logs.simd_gt(-700.0).select(exp_in_range(logs), logs.filled(0.0));
                block.copy_from_slice(&values.to_array()[..block.len()]);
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

    /// The detection probability, to 1e-8 relative or 1e-25 absolute.
    ///
    /// ```
    /// use cfar_plane_core::{Family, Named, Size, Target};
    ///
    /// let size = Size::new(16, 32)?;
    /// let kelly = Named::from(Family::Kelly).calibrate(size, 1e-4)?.boundary;
    /// assert!((kelly.pd(size, Target::from_db(15.0, 1.0)?)? - 0.7968417).abs() < 1e-7);
    /// # Ok::<(), cfar_plane_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Boundary::pfa`].
    pub fn pd(&self, size: Size, target: Target) -> Result<f64> {
        self.pd_with_power(size, target, 0.0)
    }

    /// [`Boundary::pd`] when the cell under test has `power_db` more disturbance than the training data.
    /// The SNR is against the training data's disturbance, and [`Target::NONE`] gives the Pfa.
    ///
    /// With the power ratio s and r = 1 + (s − 1)β, the pair (sβ/r, t̃/r) has the homogeneous law at the SNR γ/s.
    ///
    /// # Errors
    /// If `power_db` is outside −30 to 30, and as [`Boundary::pfa`].
    pub fn pd_with_power(&self, size: Size, target: Target, power_db: f64) -> Result<f64> {
        const ABSOLUTE: f64 = 1e-25;
        let power = 10f64.powf(check_number("power_db", power_db, POWER_DB)? / 10.0);
        let condition = Condition { target, power };
        let (law, spans) = (LossLaw::new(size), self.spans());
        let cuts: Vec<f64> = law
            .cuts(condition.across())
            .iter()
            .map(|y| y + condition.slide())
            .collect();
        let mut threshold = Threshold::new(size);
        let mut undefined_at = None;
        let integral = integrate(&panels(&spans, &cuts), TOLERANCE, ABSOLUTE, |branch, y| {
            let loss = LossFactor::from_log_odds(y);
            let (noncentrality, stretch) = condition.given(loss);
            let (density, f) = (condition.density(&law, loss), spans[branch].piece.at(loss));
            if f.is_nan() {
                undefined_at = Some(loss.beta);
            }
            if density < 1e-3 * ABSOLUTE {
                return 0.0;
            }
            threshold.set(f / stretch);
            density * threshold.tail(noncentrality).probability
        });
        let Integral { value, error } = defined(integral, undefined_at)?;
        accurate(value, error <= 5e-8)
    }

    /// The density along β of the false alarms. Its integral over [0, 1] is the Pfa.
    pub fn false_alarm_density(&self, size: Size, beta: f64) -> f64 {
        let loss = LossFactor::new(beta.clamp(f64::EPSILON, 1.0 - f64::EPSILON));
        let law = LossLaw::new(size);
        law.density(law.node(loss), 0.0) / (loss.beta * loss.rest)
            * null_tail(size, self.at_loss(loss))
    }

    /// The stiff shift: the curve f(β) + s that has the Pfa asked for, and s.
    ///
    /// # Errors
    /// If `pfa` is past the limits, no shift reaches it, or the curve is too large to be shifted accurately.
    pub fn calibrated(&self, size: Size, pfa: f64) -> Result<(Self, f64)> {
        let shift = self.shift_for(size, check_number("pfa", pfa, PFA)?)?;
        Ok((self.shifted(shift), shift))
    }

    /// The s with which f(β) + s has `pfa`, which is not held to the limits.
    pub(crate) fn shift_for(&self, size: Size, pfa: f64) -> Result<f64> {
        // The least shift would take a detector that has the Pfa already out of its family.
        if self.has_statistic() && (self.pfa(size)? / pfa - 1.0).abs() <= PFA_PROMISE {
            return Ok(0.0);
        }
        let shift = |x: f64| x.sinh() / size.dof() as f64;
        solve_for_pfa(size, pfa, 0.0, 1.0, |x| self.shifted(shift(x))).map(shift)
    }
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
        Ok(family(x).null_integral(size)?.value)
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
        Ok(Rule::new(size, &family(x), &null, grade)?.pd(&null)[0])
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

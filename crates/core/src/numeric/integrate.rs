//! Adaptive Clenshaw–Curtis quadrature.
//!
//! The rule samples both ends of a panel. A Gauss rule does not, and so misses a peak that hugs
//! a break, which is where the false alarms of a steep boundary are.

use std::f64::consts::PI;
use std::sync::OnceLock;

const INTERVALS: usize = 24;
/// The points at which a panel is sampled.
pub(crate) const POINTS: usize = INTERVALS + 1;
const MAX_SPLITS: usize = 1500;

/// An interval, with the index of the branch of the integrand that holds on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel {
    pub from: f64,
    pub to: f64,
    pub branch: usize,
}

/// The value of an integral, and an estimate of its error.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Integral {
    pub value: f64,
    pub error: f64,
}

/// Integrates `integrand(branch, x)` over the panels, aiming at `relative` × the result + `absolute`.
///
/// The panels must be fine enough for 25 points to see every peak. The error is estimated from the
/// embedded 13-point rule. The work is bounded, so the caller must look at the error that was reached.
pub(crate) fn integrate(
    panels: &[Panel],
    relative: f64,
    absolute: f64,
    mut integrand: impl FnMut(usize, f64) -> f64,
) -> Integral {
    integrate_by_panel(panels, relative, absolute, &mut |branch, places| {
        for x in places {
            *x = integrand(branch, *x);
        }
    })
}

/// Replaces each x of one panel of a branch by the integrand's value there.
type Sampler<'a> = dyn FnMut(usize, &mut [f64; POINTS]) + 'a;

/// Like [`integrate`], for an integrand that is quicker on many points at once.
pub(crate) fn integrate_by_panel(
    panels: &[Panel],
    relative: f64,
    absolute: f64,
    integrand: &mut Sampler,
) -> Integral {
    let mut estimates: Vec<_> = panels
        .iter()
        .map(|&panel| estimate(panel, integrand))
        .collect();
    loop {
        let total = Integral {
            value: estimates.iter().map(|part| part.value).sum(),
            error: estimates.iter().map(|part| part.error).sum(),
        };
        let goes_on = total.error > relative * total.value.abs() + absolute
            && estimates.len() < panels.len() + MAX_SPLITS;
        let worst = estimates
            .iter_mut()
            .max_by(|a, b| a.error.total_cmp(&b.error));
        let Some(worst) = worst.filter(|_| goes_on) else {
            return total;
        };
        let panel = worst.panel;
        let middle = 0.5 * (panel.from + panel.to);
        *worst = estimate(
            Panel {
                to: middle,
                ..panel
            },
            integrand,
        );
        estimates.push(estimate(
            Panel {
                from: middle,
                ..panel
            },
            integrand,
        ));
    }
}

struct Estimate {
    panel: Panel,
    value: f64,
    error: f64,
}

fn estimate(panel: Panel, integrand: &mut Sampler) -> Estimate {
    let width = panel.to - panel.from;
    let (mut fine, mut coarse) = (0.0, 0.0);
    let mut values = rule().map(|(position, ..)| panel.from + width * position);
    integrand(panel.branch, &mut values);
    for (value, (_, fine_weight, coarse_weight)) in values.iter().zip(rule()) {
        fine += fine_weight * value;
        coarse += coarse_weight * value;
    }
    Estimate {
        panel,
        value: fine * width,
        error: ((fine - coarse) * width).abs(),
    }
}

/// Each node on [0, 1], with its weight in the full rule and in the embedded one.
fn rule() -> &'static [(f64, f64, f64); POINTS] {
    static RULE: OnceLock<[(f64, f64, f64); POINTS]> = OnceLock::new();
    RULE.get_or_init(|| {
        std::array::from_fn(|i| {
            let coarse = if i % 2 == 0 {
                weight(i / 2, INTERVALS / 2)
            } else {
                0.0
            };
            (
                0.5 - 0.5 * (PI * i as f64 / INTERVALS as f64).cos(),
                weight(i, INTERVALS),
                coarse,
            )
        })
    })
}

fn weight(index: usize, intervals: usize) -> f64 {
    let harmonic = |j: usize| {
        let share = if 2 * j == intervals { 1.0 } else { 2.0 };
        share * (2.0 * PI * (j * index) as f64 / intervals as f64).cos() / (4 * j * j - 1) as f64
    };
    let share = if index == 0 || index == intervals {
        0.5
    } else {
        1.0
    };
    share * (1.0 - (1..=intervals / 2).map(harmonic).sum::<f64>()) / intervals as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNIT: [Panel; 1] = [Panel {
        from: 0.0,
        to: 1.0,
        branch: 0,
    }];

    #[test]
    fn finds_a_peak_that_hugs_an_end() {
        let value = integrate(&UNIT, 1e-10, 0.0, |_, x| (-1e9 * x).exp()).value;
        assert!((value * 1e9 - 1.0).abs() < 1e-10);
    }

    #[test]
    fn reports_its_error_when_it_does_not_converge() {
        assert!(integrate(&UNIT, 1e-10, 0.0, |_, x| (1e12 * x).sin().abs()).error > 1e-3);
        assert!(integrate(&UNIT, 1e-10, 0.0, |_, _| f64::NAN).error.is_nan());
    }
}

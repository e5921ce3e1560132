//! Adaptive Clenshaw–Curtis quadrature.
//!
//! The rule samples both ends of a panel. A Gauss rule does not, and so misses a peak that hugs
//! a break, which is where the false alarms of a steep boundary are.

use std::f64::consts::PI;
use std::sync::OnceLock;

const INTERVALS: usize = 24;
const MAX_SPLITS: usize = 4000;

/// An interval, with the index of the branch of the integrand that holds on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Panel {
    pub from: f64,
    pub to: f64,
    pub branch: usize,
}

/// Integrates `integrand(branch, x)` over the panels, to `relative` × the result + `absolute`.
///
/// The panels must be fine enough for 25 points to see every peak. The error is estimated from
/// the embedded 13-point rule. Returns `None` if it does not converge or meets NaN.
pub(crate) fn integrate(
    panels: &[Panel],
    relative: f64,
    absolute: f64,
    mut integrand: impl FnMut(usize, f64) -> f64,
) -> Option<f64> {
    let mut estimates: Vec<_> = panels
        .iter()
        .map(|&panel| estimate(panel, &mut integrand))
        .collect();
    for _ in 0..MAX_SPLITS {
        let (value, error) = estimates.iter().fold((0.0, 0.0), |sum, part| {
            (sum.0 + part.value, sum.1 + part.error)
        });
        if !f64::is_finite(value) {
            return None;
        }
        if error <= relative * f64::abs(value) + absolute {
            return Some(value);
        }
        let worst = estimates
            .iter_mut()
            .max_by(|a, b| a.error.total_cmp(&b.error))?;
        let panel = worst.panel;
        let middle = 0.5 * (panel.from + panel.to);
        *worst = estimate(
            Panel {
                to: middle,
                ..panel
            },
            &mut integrand,
        );
        estimates.push(estimate(
            Panel {
                from: middle,
                ..panel
            },
            &mut integrand,
        ));
    }
    None
}

struct Estimate {
    panel: Panel,
    value: f64,
    error: f64,
}

fn estimate(panel: Panel, integrand: &mut impl FnMut(usize, f64) -> f64) -> Estimate {
    let width = panel.to - panel.from;
    let (mut fine, mut coarse) = (0.0, 0.0);
    for &(position, fine_weight, coarse_weight) in rule() {
        let value = integrand(panel.branch, panel.from + width * position);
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
fn rule() -> &'static [(f64, f64, f64); INTERVALS + 1] {
    static RULE: OnceLock<[(f64, f64, f64); INTERVALS + 1]> = OnceLock::new();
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
        let value = integrate(&UNIT, 1e-10, 0.0, |_, x| (-1e9 * x).exp()).unwrap();
        assert!((value * 1e9 - 1.0).abs() < 1e-10);
    }

    #[test]
    fn gives_no_value_when_it_does_not_converge() {
        assert_eq!(
            integrate(&UNIT, 1e-10, 0.0, |_, x| (1e12 * x).sin().abs()),
            None
        );
        assert_eq!(integrate(&UNIT, 1e-10, 0.0, |_, _| f64::NAN), None);
    }
}

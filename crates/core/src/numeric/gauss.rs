//! Gauss–Legendre rules.

use std::f64::consts::PI;
use std::sync::OnceLock;

const MAX_ORDER: usize = 16;

/// The rising nodes and the weights of the rule with `order` ≤ 16 points on [0, 1].
///
/// It is exact for polynomials of degree below 2 · `order`.
pub(crate) fn gauss_legendre(order: usize) -> &'static [(f64, f64)] {
    static RULES: OnceLock<Vec<Vec<(f64, f64)>>> = OnceLock::new();
    &RULES.get_or_init(|| {
        (0..=MAX_ORDER)
            .map(|order| (0..order).map(|i| node(order, i)).collect())
            .collect()
    })[order]
}

/// Newton's method on the Legendre polynomial, from the asymptotic position of its root.
fn node(order: usize, index: usize) -> (f64, f64) {
    let n = order as f64;
    let mut x = -(PI * (index as f64 + 0.75) / (n + 0.5)).cos();
    let mut slope = 1.0;
    for _ in 0..8 {
        let (mut below, mut value) = (1.0, x);
        for degree in (2..=order).map(|degree| degree as f64) {
            (below, value) = (
                value,
                ((2.0 * degree - 1.0) * x * value - (degree - 1.0) * below) / degree,
            );
        }
        slope = n * (x * value - below) / (x * x - 1.0);
        x -= value / slope;
    }
    (0.5 * (x + 1.0), 1.0 / ((1.0 - x * x) * slope * slope))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integrates_the_highest_promised_power() {
        for order in 1..=MAX_ORDER {
            let power = 2 * order as i32 - 1;
            let sum: f64 = gauss_legendre(order)
                .iter()
                .map(|(x, weight)| weight * x.powi(power))
                .sum();
            assert!(
                (sum * f64::from(power + 1) - 1.0).abs() < 1e-13,
                "order {order}"
            );
        }
    }
}

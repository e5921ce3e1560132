//! The law of the loss factor β.

use fearless_simd::prelude::*;

use super::LossFactor;
use crate::Size;
use crate::numeric::exp::{exp, exp_or_zero, ln_positive};
use crate::numeric::laguerre::Laguerre;
use crate::numeric::wide::{LANES, Lanes, Wide, with_simd};

/// The density of β, a complex noncentral beta law with the noncentrality μ = γ(1 − λ):
///
/// p(β) = a exp(−μβ) β^(a−1) (1−β)^(b−1) Laguerre_a^(b−1)(−μ(1−β)), with a = L + p and b = N − p − q
///
/// It is formed in logarithms, so it holds to about 1e-10 relative for every size and μ ≤ 1e9.
#[derive(Clone, Debug)]
pub(crate) struct LossLaw {
    /// The two shape parameters a and b.
    shapes: (f64, f64),
    /// ln a.
    ln_factor: f64,
    laguerre: Laguerre,
}

/// A value of β, with the part of the density there that does not depend on μ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DensityNode {
    loss: LossFactor,
    ln_central: f64,
}

/// [`LANES`] values of β, with the parts of the density there that do not depend on μ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LossBlock {
    pub betas: Lanes,
    rests: Lanes,
    ln_rests: Lanes,
    ln_central: Lanes,
}

impl LossBlock {
    pub fn loss(&self, lane: usize) -> LossFactor {
        LossFactor {
            beta: self.betas[lane],
            rest: self.rests[lane],
        }
    }
}

impl LossLaw {
    pub fn new(size: Size) -> Self {
        let (first, second) = size.loss_shapes();
        Self {
            shapes: (first as f64, second as f64),
            ln_factor: (first as f64).ln(),
            laguerre: Laguerre::new(first, second - 1),
        }
    }

    pub fn node(&self, loss: LossFactor) -> DensityNode {
        let (first, second) = self.shapes;
        DensityNode {
            loss,
            ln_central: self.ln_factor + first * loss.beta.ln() + second * loss.rest.ln(),
        }
    }

    /// The density of the log-odds, which is p(β) β (1 − β).
    pub fn density(&self, DensityNode { loss, ln_central }: DensityNode, across: f64) -> f64 {
        let z = across * loss.rest;
        let (ln_scale, sum) = match self.laguerre.scaled(z, [z; 2]) {
            Some(it) if it.power > 0.0 => (it.ln_coefficient + it.power * z.ln(), it.sum),
            Some(it) => (it.ln_coefficient, it.sum),
            None => return f64::NAN,
        };
        let exponent = ln_central + ln_scale - across * loss.beta;
        if exponent > -700.0 {
            exp(exponent) * sum
        } else {
            exp(exponent + sum.ln())
        }
    }

    /// The block with this β in each lane.
    pub fn block(&self, loss: &dyn Fn(usize) -> LossFactor) -> LossBlock {
        let (mut betas, mut rests) = ([0.0; LANES], [0.0; LANES]);
        for lane in 0..LANES {
            LossFactor {
                beta: betas[lane],
                rest: rests[lane],
            } = loss(lane);
        }
        with_simd!(simd => {
            let ln_rests = ln_positive(Wide::load_array(simd, rests));
            let ln_powers = ln_positive(Wide::load_array(simd, betas)) * self.shapes.0 + ln_rests * self.shapes.1;
            LossBlock { betas, rests, ln_rests: ln_rests.to_array(), ln_central: (ln_powers + self.ln_factor).to_array() }
        })
    }

    /// [`LossLaw::density`] in each lane of a block, whose β rise or fall from lane to lane.
    pub fn densities(&self, block: &LossBlock, across: f64) -> Lanes {
        let (first, last) = (block.rests[0] * across, block.rests[LANES - 1] * across);
        let together = with_simd!(simd => {
            let z = Wide::load_array(simd, block.rests) * across;
            let scaled = self.laguerre.scaled(z, [first.min(last), first.max(last)]);
            if let Some(scaled) = scaled {
                let mut exponents = Wide::load_array(simd, block.ln_central) + scaled.ln_coefficient
                    - Wide::load_array(simd, block.betas) * across;
                if scaled.power > 0.0 {
                    exponents += (Wide::load_array(simd, block.ln_rests) + across.ln()) * scaled.power;
                }
                Some(match exponents.simd_gt(-700.0).all_true() {
                    true => exp_or_zero(exponents) * scaled.sum,
                    false => exp_or_zero(exponents + ln_positive(scaled.sum)),
                }.to_array())
            } else {
                None
            }
        });
        together.unwrap_or_else(|| {
            std::array::from_fn(|lane| {
                let (loss, ln_central) = (block.loss(lane), block.ln_central[lane]);
                self.density(DensityNode { loss, ln_central }, across)
            })
        })
    }

    /// The logarithm of [`LossLaw::density`] without a target, where β/(1 − β) is `odds`.
    #[inline(always)]
    pub fn ln_central_densities<S: Simd>(&self, odds: Wide<S>) -> Wide<S> {
        let (first, second) = self.shapes;
        let constant = self.ln_factor + self.laguerre.ln_first;
        -ln_positive((odds + 1.0) / odds) * first - ln_positive(odds + 1.0) * second + constant
    }

    /// Roughly the mode of the log-odds.
    pub fn centre(&self, across: f64) -> f64 {
        (self.shapes.0 / (self.shapes.1 + across)).ln()
    }

    /// Roughly the standard deviation of the log-odds.
    pub fn spread(&self, across: f64) -> f64 {
        let (first, second) = self.shapes;
        (1.0 / first + (second + 2.0 * across) / (second + across).powi(2)).sqrt()
    }

    /// The noncentrality whose density is centred at the log-odds `y`, or 0 beyond the central one.
    pub fn across_centred_at(&self, y: f64) -> f64 {
        (self.shapes.0 * (-y).exp() - self.shapes.1).max(0.0)
    }

    /// The log-odds, on the `side` −1 or 1 of the centre, beyond which the density is `negligible`.
    pub fn support_end(&self, across: f64, side: f64, negligible: f64) -> f64 {
        let (mut y, step) = (self.centre(across), side * 0.5 * self.spread(across));
        loop {
            let block = self.block(&|lane| LossFactor::from_log_odds(y + step * lane as f64));
            for density in self.densities(&block, across) {
                if !(y.abs() < LossFactor::FARTHEST && density > negligible) {
                    return y;
                }
                y += step;
            }
        }
    }

    /// Rising log-odds that cut the whole line into panels, none of which hides the density's peak.
    pub fn cuts(&self, across: f64) -> Vec<f64> {
        const SPREADS: [f64; 7] = [2.5, 6.0, 11.0, 20.0, 40.0, 100.0, f64::INFINITY];
        let (centre, spread) = (self.centre(across), self.spread(across));
        let offsets = SPREADS
            .iter()
            .rev()
            .map(|spreads| -spreads)
            .chain([0.0])
            .chain(SPREADS);
        let mut cuts: Vec<f64> = offsets
            .map(|offset| {
                (centre + offset * spread).clamp(-LossFactor::FARTHEST, LossFactor::FARTHEST)
            })
            .collect();
        cuts.dedup();
        cuts
    }
}

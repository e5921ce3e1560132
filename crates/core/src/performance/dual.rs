//! The least that a weighted sum of Pd can be, over every boundary at one Pfa.
//!
//! For any multiplier ν, and conditional tails q_i with densities p_i (index 0 is H0),
//!
//! Σ y_i Pd_i ≥ ∫ min over f in [0, ∞] of [ Σ y_i p_i(β) q_i(β, f) + ν p_0(β) q_0(β, f) ] dβ − ν Pfa,
//!
//! with equality at the best ν. The lower bound, the proofs of impossibility, the envelope and the
//! frontier are all this one computation. It is Lagrangian duality, and with one target it is the Neyman–Pearson lemma.

use super::{BlockTerms, Grade, Quadrature, Scale};
use crate::law::{Condition, TailOver};
use crate::numeric::wide::{LANES, Lanes};
use crate::{Boundary, Result, Size};

/// The step, on the [`Scale`], of the thresholds between which every local minimum is bracketed. No tail
/// changes over less than 1 there.
const STEP: f64 = 0.4;
/// The share added to a saving, to cover the quadrature's error in it.
const SAFETY: f64 = 0.05;
/// Cutting planes that keep 5% from the ends of their bracket need about 10 steps. Any ν gives a valid bound.
const MAX_MULTIPLIERS: usize = 60;

/// A minimum between two rungs is refined until its slope has shrunk to this share of theirs. Newton's method needs
/// about three steps, and bisection no more than the second.
const REFINED: (f64, usize) = (1e-4, 40);

/// A quadrature rule and a ladder of thresholds, on which weighted sums are minimized.
pub(crate) struct Dual {
    rule: Quadrature,
    pfa: f64,
    /// If the Pfa is only a cap, how far the reference is under it.
    unused_pfa: Option<f64>,
    /// H0 comes after the conditions.
    terms: Vec<BlockTerms>,
    ladder: Vec<f64>,
}

/// One node's share of the weighted sum and of the Pfa, each with its first two derivatives in f.
#[derive(Clone, Copy, Default)]
struct Shares {
    sum: [f64; 3],
    null: [f64; 3],
}

impl Shares {
    /// The Lagrangian (`order` 0) or one of its derivatives.
    fn lagrangian(&self, multiplier: f64, order: usize) -> f64 {
        self.sum[order] + multiplier * self.null[order]
    }
}

/// A local minimum that is being refined at one node.
#[derive(Clone, Copy)]
struct Bracket {
    ends: [f64; 2],
    next: f64,
    tolerance: f64,
    steps: usize,
}

/// The dual function at one ν. It is concave, so the tangent there lies above it everywhere.
#[derive(Clone, Copy)]
struct Tangent {
    multiplier: f64,
    value: f64,
    slope: f64,
}

impl Dual {
    /// The rule follows `reference`, which has this Pfa and should be near the minimizer.
    pub fn new<C: Copy + Into<Condition>>(
        size: Size,
        pfa: f64,
        conditions: &[C],
        reference: &Boundary,
        grade: Grade,
    ) -> Result<Self> {
        let conditions: Vec<Condition> = conditions
            .iter()
            .map(|&one| one.into())
            .chain([Condition::NULL])
            .collect();
        let rule = Quadrature::new(size, reference, &conditions, grade)?;
        let (scale, terms) = (Scale::new(size), rule.terms(&conditions));
        let top = terms
            .iter()
            .filter_map(|terms| terms.out_of_reach(scale, grade.negligible))
            .fold(0.0, f64::max);
        // The lowest rung is just above 0, where the slope is that of the right side.
        let bottom = 1e-12 / size.dof() as f64;
        let rungs = (1..)
            .map(|rung| scale.threshold(scale.of_threshold(0.0) + STEP * f64::from(rung)))
            .take_while(|&f| f < top);
        let ladder = [bottom].into_iter().chain(rungs).chain([top]).collect();
        Ok(Self {
            terms,
            unused_pfa: None,
            rule,
            pfa,
            ladder,
        })
    }

    /// The same over every boundary whose Pfa is at most the reference's plus `unused_pfa`. Then ν may not be negative.
    pub fn capped(self, unused_pfa: f64) -> Self {
        Self {
            unused_pfa: Some(unused_pfa),
            ..self
        }
    }

    /// The least Σ weights_i · Pd_i, to within `tolerance` below it.
    pub fn least(&self, weights: &[f64], tolerance: f64) -> f64 {
        let reference = self.at_reference(weights);
        self.maximize(weights, &reference, self.pfa, tolerance)
            .value
    }

    /// The most by which any boundary's Σ weights_i · Pd_i is under the reference's, and ν · Pfa: how fast that
    /// saving grows with the logarithm of the Pfa.
    ///
    /// It is integrated as a difference, node by node, so it stays right when it is tiny beside the sum.
    pub fn saving_and_price(&self, weights: &[f64], tolerance: f64) -> (f64, f64) {
        let reference = self.at_reference(weights);
        let total = |part: fn(&Shares) -> f64| reference.iter().map(part).sum::<f64>();
        let pfa = total(|shares| shares.null[0]) + self.unused_pfa.unwrap_or(0.0);
        let least = self.maximize(weights, &reference, pfa, tolerance);
        let saving = (total(|shares| shares.sum[0]) - least.value).max(0.0);
        ((1.0 + SAFETY) * saving, least.multiplier * pfa)
    }

    fn shares(&self, block: usize, threshold: &TailOver, weights: &[f64]) -> [Shares; LANES] {
        let (BlockTerms { losses, terms }, mut shares) =
            (&self.terms[block], [Shares::default(); LANES]);
        for term in terms {
            let (tails, weight) = (
                threshold.tails_in(term.condition, losses),
                weights.get(term.index),
            );
            for (lane, shares) in shares.iter_mut().enumerate() {
                let (part, weight) = match weight {
                    Some(weight) => (&mut shares.sum, weight * term.masses[lane]),
                    None => (&mut shares.null, term.masses[lane]),
                };
                part[0] += weight * tails.probability[lane];
                part[1] += weight * tails.slope[lane];
                part[2] += weight * tails.curvature[lane];
            }
        }
        shares
    }

    fn at_reference(&self, weights: &[f64]) -> Vec<Shares> {
        let mut threshold = TailOver::new(self.rule.size).with_derivatives();
        let mut shares = Vec::new();
        for (index, block) in self.rule.blocks.iter().enumerate() {
            threshold.set(block.thresholds);
            shares.extend_from_slice(&self.shares(index, &threshold, weights));
        }
        shares
    }

    /// Maximizes the dual function over ν, by cutting planes.
    fn maximize(&self, weights: &[f64], reference: &[Shares], pfa: f64, tolerance: f64) -> Tangent {
        let mut threshold = TailOver::new(self.rule.size).with_derivatives();
        let scale = Scale::new(self.rule.size);
        // Each block climbs the ladder to the first rung that nothing there reaches.
        let rungs = |terms: &BlockTerms| {
            let top = terms.out_of_reach(scale, self.rule.negligible);
            top.map_or(0, |top| 1 + self.ladder.partition_point(|&f| f < top))
        };
        let rungs: Vec<usize> = self.terms.iter().map(rungs).collect();
        let mut table: Vec<_> = rungs.iter().map(|&it| Vec::with_capacity(it)).collect();
        for (rung, &f) in self.ladder.iter().enumerate() {
            threshold.set([f; LANES]);
            for (block, rows) in table.iter_mut().enumerate().filter(|it| rung < rungs[it.0]) {
                rows.push(self.shares(block, &threshold, weights));
            }
        }
        let mut tangent = |multiplier: f64| {
            let mut tangent = Tangent {
                multiplier,
                value: -multiplier * pfa,
                slope: -pfa,
            };
            for (block, rows) in table.iter().enumerate() {
                for least in self.minimize_block(block, rows, multiplier, weights, &mut threshold) {
                    tangent.value += least.lagrangian(multiplier, 0);
                    tangent.slope += least.null[0];
                }
            }
            tangent
        };
        // The first ν is the one at which scaling the reference changes nothing.
        let moment = |part: &dyn Fn(&Shares) -> f64| {
            reference
                .iter()
                .zip(&self.rule.nodes)
                .map(|(shares, node)| part(shares) * node.f)
                .sum::<f64>()
        };
        let null_moment = moment(&|shares| shares.null[1]);
        let mut next = -moment(&|shares| shares.sum[1]) / null_moment;
        let mut stride =
            0.02 * (moment(&|shares| shares.sum[1].abs()) / null_moment).abs() + tolerance / pfa;
        let (mut rising, mut falling) = (None, None);
        let mut best = Tangent {
            multiplier: 0.0,
            value: f64::NEG_INFINITY,
            slope: 0.0,
        };
        let least_multiplier = self.unused_pfa.map_or(f64::NEG_INFINITY, |_| 0.0);
        for _ in 0..MAX_MULTIPLIERS {
            let latest = tangent(next.max(least_multiplier));
            best = if latest.value > best.value {
                latest
            } else {
                best
            };
            if latest.multiplier == least_multiplier && latest.slope <= 0.0 {
                break;
            }
            *(if latest.slope > 0.0 {
                &mut rising
            } else {
                &mut falling
            }) = Some(latest);
            if let (Some(a), Some(b)) = (rising, falling) {
                let run = (b.value - a.value - b.slope * (b.multiplier - a.multiplier))
                    / (a.slope - b.slope);
                if a.value + a.slope * run - best.value <= tolerance {
                    break;
                }
                next = a.multiplier
                    + run
                        .max(0.05 * (b.multiplier - a.multiplier))
                        .min(0.95 * (b.multiplier - a.multiplier));
            } else {
                next = latest.multiplier + stride.copysign(latest.slope);
                stride *= 4.0;
            }
        }
        best
    }

    /// The global minimum over f at each node of a block: the best of ∞, the rungs and the refined minima between them.
    fn minimize_block(
        &self,
        block: usize,
        rows: &[[Shares; LANES]],
        multiplier: f64,
        weights: &[f64],
        threshold: &mut TailOver,
    ) -> [Shares; LANES] {
        let of = |shares: &Shares, order: usize| shares.lagrangian(multiplier, order);
        let keep_lower = |best: &mut Shares, other: &Shares| {
            if of(other, 0) < of(best, 0) {
                *best = *other;
            }
        };
        let mut best = [Shares::default(); LANES];
        for row in rows {
            (best.iter_mut().zip(row)).for_each(|(best, shares)| keep_lower(best, shares));
        }
        // The lowest minimum from this rung up that could be under `best`.
        let bracket_from = |rung: &mut usize, lane: usize, best: &Shares| {
            while *rung + 1 < rows.len() {
                let (low, high) = (&rows[*rung][lane], &rows[*rung + 1][lane]);
                let (ends, down, up) = (
                    [self.ladder[*rung], self.ladder[*rung + 1]],
                    of(low, 1),
                    of(high, 1),
                );
                let width = ends[1] - ends[0];
                *rung += 1;
                if down < 0.0
                    && up > 0.0
                    && of(low, 0).min(of(high, 0)) - (up - down) * width < of(best, 0)
                {
                    return Some(Bracket {
                        ends,
                        next: ends[0] + width * (down / (down - up)).clamp(0.01, 0.99),
                        tolerance: REFINED.0 * up.min(-down),
                        steps: 0,
                    });
                }
            }
            None
        };
        // Each lane goes through its own minima, while all take their steps together.
        let (mut rungs, mut brackets) = ([0; LANES], [None::<Bracket>; LANES]);
        loop {
            let mut thresholds: Lanes = [f64::INFINITY; LANES];
            for (lane, bracket) in brackets.iter_mut().enumerate() {
                *bracket = bracket.or_else(|| bracket_from(&mut rungs[lane], lane, &best[lane]));
                thresholds[lane] = bracket.map_or(f64::INFINITY, |it| it.next);
            }
            if brackets.iter().all(Option::is_none) {
                return best;
            }
            threshold.set(thresholds);
            for (lane, shares) in self.shares(block, threshold, weights).iter().enumerate() {
                keep_lower(&mut best[lane], shares);
                brackets[lane] =
                    brackets[lane].and_then(|it| it.narrowed(of(shares, 1), of(shares, 2)));
            }
        }
    }
}

impl Bracket {
    /// After a step of Newton's method from `next`, or of bisection where that would leave it. `None` once it is done.
    fn narrowed(mut self, slope: f64, curvature: f64) -> Option<Self> {
        self.ends[usize::from(slope > 0.0)] = self.next;
        self.next -= slope / curvature;
        if !(self.ends[0] < self.next && self.next < self.ends[1]) {
            self.next = 0.5 * (self.ends[0] + self.ends[1]);
        }
        self.steps += 1;
        (slope.abs() > self.tolerance && self.steps < REFINED.1).then_some(self)
    }
}

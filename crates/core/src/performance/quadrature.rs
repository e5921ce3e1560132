//! One fixed quadrature rule over β that serves many conditions at once.

use std::cell::OnceCell;

use super::Scale;
use crate::boundary::Span;
use crate::law::{Condition, LossBlock, LossFactor, LossLaw, TailOver};
use crate::numeric::gauss::gauss_legendre;
use crate::numeric::wide::{LANES, Lanes};
use crate::{Boundary, Error, Result, Size};

/// A panel spans at most this many standard deviations, of β's law and of the threshold together.
const MAX_EXTENT: f64 = 3.5;
/// A panel is also split if the threshold is this far from a cubic on it.
const MAX_ROUGHNESS: f64 = 0.1;
/// Whatever the law's spread, a panel counts as at least its width over this in standard deviations: the log-odds
/// of a beta law with a small shape parameter have an exponential tail, and β is no polynomial in them.
const WIDEST_SPREAD: f64 = 0.7;
/// A unit of the threshold's [`Scale`] counts as this many standard deviations, since a tail is √2 times
/// as steep on it as a unit Gaussian, where the two blurs are alike.
const THRESHOLD_WEIGHT: f64 = 1.5;
/// Halving the whole range of the log-odds this often reaches the spacing of doubles.
const MAX_DEPTH: usize = 60;
/// A span is monotone, so it has few steep places, and each needs a few splits at each depth. From
/// this depth on, more splits than this could only be chasing rounding noise, and would never end.
const FINE_DEPTH: usize = 16;
const MAX_FINE_SPLITS: usize = 32;

/// How fine a rule is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grade {
    /// The Gauss points of the narrowest panel and of the widest.
    pub orders: (usize, usize),
    /// A probability that may be left out.
    pub negligible: f64,
    /// The step of a [`Blend`](super::Blend), which averages over a fluctuating target.
    pub blend_step: f64,
}

impl Grade {
    /// For plots: Pd to about 1e-5.
    pub const PLOT: Self = Self {
        orders: (2, 7),
        negligible: 1e-7,
        blend_step: 1.2,
    };

    /// For the steps of a design at this Pfa, which must also resolve the false alarms.
    pub fn search(pfa: f64) -> Self {
        Self {
            orders: (2, 8),
            negligible: 1e-5 * pfa,
            blend_step: 1.2,
        }
    }

    /// For the steps of a draft. A finer rule brings it no nearer to the design.
    pub fn draft(pfa: f64) -> Self {
        Self {
            orders: (1, 4),
            negligible: 1e-2 * pfa,
            blend_step: 1.8,
        }
    }

    /// For the steps of a design under limits as small as this, which are aimed at to a few parts in 10,000.
    pub fn limits(smallest: f64) -> Self {
        Self {
            orders: (3, 10),
            negligible: 1e-6 * smallest.min(1e-3),
            blend_step: 1.2,
        }
    }

    /// For reported figures: Pd to about 1e-9, and to a small share of this Pfa.
    pub fn report(pfa: f64) -> Self {
        Self {
            orders: (5, 13),
            negligible: 1e-7 * pfa.min(1e-4),
            blend_step: 0.8,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub loss: LossFactor,
    /// The weight in the log-odds.
    pub weight: f64,
    /// The boundary's threshold there.
    pub f: f64,
}

/// Gauss panels that follow the boundary and the law of β, for every condition inside the range of some given ones.
///
/// The boundary's spans must be smooth and monotone. The panels' limits were set by comparison with the adaptive
/// quadrature, which the property tests repeat across the limits of N, K and Pfa.
pub(crate) struct Quadrature {
    pub size: Size,
    pub law: LossLaw,
    /// By rising β.
    pub nodes: Vec<Node>,
    /// The same nodes, [`LANES`] at a time. The last node fills the last block, with no weight.
    pub blocks: Vec<Block>,
    pub negligible: f64,
}

pub(crate) struct Block {
    pub losses: LossBlock,
    weights: Lanes,
    pub thresholds: Lanes,
    tails: OnceCell<TailOver>,
}

impl Quadrature {
    pub fn new<C: Copy + Into<Condition>>(
        size: Size,
        boundary: &Boundary,
        conditions: &[C],
        grade: Grade,
    ) -> Result<Self> {
        let most = |of: fn(Condition) -> f64| {
            conditions
                .iter()
                .map(|&one| of(one.into()))
                .reduce(f64::max)
                .unwrap_or(0.0)
        };
        let slides = [most(|one| -one.slide()), most(Condition::slide)].map(|it| it.max(0.0));
        Self::reaching(
            size,
            boundary,
            most(Condition::along),
            [-most(|one| -one.across()), most(Condition::across)],
            slides,
            grade,
        )
    }

    /// For energies up to this along and in this range across, and powers that move the log-odds down and up by `slides`.
    fn reaching(
        size: Size,
        boundary: &Boundary,
        most_along: f64,
        [least_across, most_across]: [f64; 2],
        slides: [f64; 2],
        grade: Grade,
    ) -> Result<Self> {
        let (law, scale) = (LossLaw::new(size), Scale::new(size));
        let start = law.support_end(most_across, -1.0, grade.negligible) - slides[0];
        let end = law.support_end(least_across, 1.0, grade.negligible) + slides[1];
        let ceiling = scale.out_of_reach(most_along, grade.negligible) * slides[0].exp();
        let mut builder = Builder {
            law: &law,
            scale,
            grade,
            most_across,
            ceiling,
            splits: [0; MAX_DEPTH],
            nodes: Vec::new(),
        };
        for span in boundary.spans() {
            builder.splits.fill(0);
            let span = Span {
                from: span.from.max(start),
                to: span.to.min(end),
                ..span
            };
            if span.from < span.to {
                builder.cover(
                    span,
                    [0.0, 0.5, 1.0].map(|share| builder.position(span, share)),
                    0,
                );
            }
        }
        let nodes = builder.nodes;
        if let Some(node) = nodes.iter().find(|node| node.f.is_nan()) {
            return Err(Error::invalid(
                "boundary",
                format!("the boundary is undefined at β = {}", node.loss.beta),
            ));
        }
        let block = |nodes: &[Node]| {
            let (mut weights, mut thresholds) = ([0.0; LANES], [nodes[0].f; LANES]);
            for (lane, node) in nodes.iter().enumerate() {
                (weights[lane], thresholds[lane]) = (node.weight, node.f);
            }
            Block {
                losses: law.block(&|lane| nodes[lane.min(nodes.len() - 1)].loss),
                weights,
                thresholds,
                tails: OnceCell::new(),
            }
        };
        Ok(Self {
            size,
            blocks: nodes.chunks(LANES).map(block).collect(),
            law,
            nodes,
            negligible: grade.negligible,
        })
    }

    /// Visits each block that β reaches in this condition, by its index and with the probability at each of its nodes.
    pub fn visit_masses(&self, condition: Condition, visit: &mut dyn FnMut(usize, Lanes)) {
        let centre = LossFactor::from_log_odds(condition.cluster(&self.law).0).beta;
        let middle = (self.blocks).partition_point(|block| block.losses.betas[LANES / 2] < centre);
        // Outward from the centre, until the outermost lane of a block is negligible.
        let mut goes_on = |index: usize, outermost: usize| {
            let block = &self.blocks[index];
            let mut masses = condition.densities(&self.law, &block.losses);
            let goes_on = masses[outermost] > self.negligible;
            for (mass, weight) in masses.iter_mut().zip(&block.weights) {
                *mass = if *mass > self.negligible {
                    *mass * weight
                } else {
                    0.0
                };
            }
            if goes_on || masses != [0.0; LANES] {
                visit(index, masses);
            }
            goes_on
        };
        let _ = (0..middle).rev().all(|index| goes_on(index, 0));
        let _ = (middle..self.blocks.len()).all(|index| goes_on(index, LANES - 1));
    }

    /// For each block, the conditions whose β reaches it.
    pub fn terms(&self, conditions: &[Condition]) -> Vec<BlockTerms> {
        let empty = |block: &Block| BlockTerms {
            losses: block.losses,
            terms: Vec::new(),
        };
        let mut by_block: Vec<BlockTerms> = self.blocks.iter().map(empty).collect();
        for (index, &condition) in conditions.iter().enumerate() {
            self.visit_masses(condition, &mut |block, masses| {
                by_block[block].terms.push(Term {
                    index,
                    condition,
                    masses,
                });
            });
        }
        by_block
    }

    /// The tails over the boundary at the nodes of a block.
    pub fn tails_over<'a>(&self, block: &'a Block) -> &'a TailOver {
        block.tails.get_or_init(|| {
            let mut tails = TailOver::within(self.size, self.negligible);
            tails.set(block.thresholds);
            tails
        })
    }

    /// The probability of a detection in each condition.
    pub fn pd<C: Copy + Into<Condition>>(&self, conditions: &[C]) -> Vec<f64> {
        (conditions.iter().map(|&one| self.probability(one.into()))).collect()
    }

    /// The probability of a detection in one condition.
    pub fn probability(&self, condition: Condition) -> f64 {
        let mut sums = [0.0; LANES];
        self.visit_masses(condition, &mut |index, masses| {
            let block = &self.blocks[index];
            let tails = self.tails_over(block).tails_in(condition, &block.losses);
            for lane in 0..LANES {
                sums[lane] += masses[lane] * tails.probability[lane];
            }
        });
        sums.iter().sum::<f64>().min(1.0)
    }
}

/// The conditions whose β reaches one block.
pub(crate) struct BlockTerms {
    pub losses: LossBlock,
    pub terms: Vec<Term>,
}

pub(crate) struct Term {
    /// The place of the condition in its list.
    pub index: usize,
    pub condition: Condition,
    /// Its probability at each node.
    pub masses: Lanes,
}

impl BlockTerms {
    /// A threshold that none of them passes more often than `rare`, if there are any.
    pub fn out_of_reach(&self, scale: Scale, rare: f64) -> Option<f64> {
        let (mut strongest, mut stretch) = (0f64, 1f64);
        for term in &self.terms {
            let given = term.condition.given(self.losses.loss(LANES - 1));
            (strongest, stretch) = (strongest.max(given.0), stretch.max(given.1));
        }
        (!self.terms.is_empty()).then(|| scale.out_of_reach(strongest, rare) * stretch)
    }
}

struct Builder<'a> {
    law: &'a LossLaw,
    scale: Scale,
    grade: Grade,
    most_across: f64,
    /// Above this threshold nothing is detected, so its changes do not matter.
    ceiling: f64,
    /// The panels of the current span that were split at each depth.
    splits: [usize; MAX_DEPTH],
    nodes: Vec<Node>,
}

impl Builder<'_> {
    /// The threshold on its [`Scale`], this share of the way through a span.
    fn position(&self, span: Span, share: f64) -> f64 {
        let loss = LossFactor::from_log_odds(span.from + share * (span.to - span.from));
        (self.scale).of_threshold(span.piece.at(loss).min(self.ceiling))
    }

    /// Adds the panels of a span, whose threshold has these positions at its start, middle and end.
    fn cover(&mut self, span: Span, [a, c, e]: [f64; 3], depth: usize) {
        let width = span.to - span.from;
        if width <= 0.0 {
            return;
        }
        let at = |share: f64| LossFactor::from_log_odds(span.from + share * width);
        let (b, d) = (self.position(span, 0.25), self.position(span, 0.75));
        let narrowest = self
            .law
            .spread(self.law.across_centred_at(span.from).min(self.most_across));
        let extent = (width / narrowest.min(WIDEST_SPREAD)).hypot(THRESHOLD_WEIGHT * (e - a));
        let roughness = (a - 4.0 * b + 6.0 * c - 4.0 * d + e).abs();
        let matters = width > self.grade.negligible * narrowest
            && depth < MAX_DEPTH
            && (depth < FINE_DEPTH || self.splits[depth] < MAX_FINE_SPLITS);
        if matters && (extent > MAX_EXTENT || roughness > MAX_ROUGHNESS) {
            self.splits[depth] += 1;
            let middle = span.from + 0.5 * width;
            self.cover(Span { to: middle, ..span }, [a, b, c], depth + 1);
            self.cover(
                Span {
                    from: middle,
                    ..span
                },
                [c, d, e],
                depth + 1,
            );
            return;
        }
        let (least, most) = self.grade.orders;
        let need = (extent / MAX_EXTENT)
            .max(roughness / MAX_ROUGHNESS)
            .min(1.0)
            .sqrt();
        let order = least + (need * (most - least) as f64).round() as usize;
        self.nodes
            .extend(gauss_legendre(order).iter().map(|&(share, weight)| {
                let loss = at(share);
                Node {
                    loss,
                    weight: weight * width,
                    f: span.piece.at(loss),
                }
            }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Study, Target};

    #[test]
    fn rounding_noise_near_a_pole_is_not_chased() {
        // With N = K = 2, both curves have Pfa = ∫ 2 (β − h) dβ = (1 − h)² = 1e-12.
        for boundary in [
            r#"{"kind": "named", "name": "rao"}"#,
            r#"{"kind": "formula", "formula": "0.999999 / max(beta - 0.999999, 1e-30)"}"#,
        ] {
            let json = format!(
                r#"{{"version": 1, "n": 2, "k": 2, "pfa": 1e-12, "boundary": {boundary}}}"#
            );
            let study = Study::from_json(&json).unwrap();
            let (size, curve) = (study.size().unwrap(), study.desired().unwrap().unwrap());
            let rule =
                Quadrature::new(size, &curve, &[Target::NONE], Grade::report(1e-12)).unwrap();
            assert!(rule.nodes.len() < 20_000, "{} nodes", rule.nodes.len());
            assert!((rule.pd(&[Target::NONE])[0] / 1e-12 - 1.0).abs() < 1e-6);
        }
    }
}

//! Where the knots go: first many, spread over the data; then the few that keep the shape best.

use super::newton::Iterate;
use super::{Polyline, Search};
use crate::law::{Condition, TailOver};
use crate::numeric::wide::LANES;
use crate::performance::Quadrature;
use crate::{Boundary, Result};

/// The share of the knots that is spread evenly over β, whatever the data.
const EVEN_SHARE: f64 = 0.2;
/// Knots keep this far apart, so that slopes and intercepts describe the lines without loss.
const LEAST_GAP: f64 = 1e-6;
/// The weight of following the shape where no data reach, beside 1 for where they do.
const UNSEEN_WEIGHT: f64 = 0.01;

impl Search<'_> {
    /// `guide` on about `segments` pieces, dense where the probabilities of a curve like `near` are
    /// decided, and with a knot at each corner of the guide if those are few.
    pub fn spread(self, guide: &Boundary, near: &Boundary, segments: usize) -> Result<Polyline> {
        let ranks = self.ranks(near)?;
        let lookup = |from: usize, value: f64| {
            let right = ranks
                .partition_point(|entry| entry[from] < value)
                .clamp(1, ranks.len() - 1);
            let (a, b) = (ranks[right - 1], ranks[right]);
            a[1 - from]
                + (b[1 - from] - a[1 - from]) * (value - a[from])
                    / (b[from] - a[from]).max(f64::MIN_POSITIVE)
        };
        let mut betas = vec![0.0, 1.0];
        let mut add = |beta: f64| {
            if betas
                .iter()
                .all(|other: &f64| (other - beta).abs() >= 0.99 * LEAST_GAP)
            {
                betas.push(beta);
            }
        };
        let corners = guide.corners();
        for &corner in corners.iter().filter(|_| corners.len() <= 2 * segments) {
            add(corner);
            let (before, after) = (guide.at(corner - 1e-12), guide.at(corner));
            if (before - after).abs() > 1e-3 * (before.abs() + after.abs())
                && corner > 10.0 * LEAST_GAP
            {
                add(corner - 10.0 * LEAST_GAP);
            }
        }
        (1..segments).for_each(|index| add(lookup(1, index as f64 / segments as f64)));
        betas.sort_by(f64::total_cmp);
        let places: Vec<(f64, f64)> = betas
            .into_iter()
            .map(|beta| (beta, lookup(0, beta)))
            .collect();
        Ok(Polyline::along(guide, self.size, &places))
    }

    /// Pairs [β, rank] that rise from [0, 0] to [1, 1].
    fn ranks(self, near: &Boundary) -> Result<Vec<[f64; 2]>> {
        let conditions: Vec<Condition> = self
            .conditions
            .iter()
            .copied()
            .chain([Condition::NULL])
            .collect();
        let grade = self.finish.search_grade(self.pfa);
        let rule = Quadrature::new(self.size, near, &conditions, grade)?;
        let mut threshold = TailOver::within(self.size, rule.negligible).with_derivatives();
        // Per node: how much the targets' Pd react, the false alarms, and H0's own probability.
        let mut stakes = Vec::new();
        for (block, reaching) in rule.blocks.iter().zip(rule.terms(&conditions)) {
            threshold.set(block.thresholds);
            let mut own = [[0.0; 3]; LANES];
            for term in &reaching.terms {
                let tails = threshold.tails_in(term.condition, &block.losses);
                for (lane, stake) in own.iter_mut().enumerate() {
                    let (mass, f) = (term.masses[lane], block.thresholds[lane]);
                    if term.index < self.conditions.len() {
                        stake[0] += (mass * tails.slope[lane] * f.min(1e100)).powi(2);
                    } else {
                        *stake = [stake[0], mass * tails.probability[lane], mass];
                    }
                }
            }
            stakes.extend(
                own.iter()
                    .map(|stake| [stake[0].sqrt(), stake[1], stake[2]]),
            );
        }
        let totals = [0, 1, 2].map(|kind| {
            stakes
                .iter()
                .map(|stake| stake[kind])
                .sum::<f64>()
                .max(f64::MIN_POSITIVE)
        });
        // The best density of knots for a least-squares fit by lines goes as the stake to the power 2/5.
        let shares: Vec<f64> = (stakes.iter().zip(&rule.nodes))
            .map(|(stake, node)| {
                node.weight
                    * ((stake[0] / totals[0] + stake[1] / totals[1] + 0.2 * stake[2] / totals[2])
                        / node.weight)
                        .powf(0.4)
            })
            .collect();
        let total: f64 = shares.iter().sum();
        let mut ranks = vec![[0.0, 0.0]];
        let mut passed = 0.0;
        for (share, node) in shares.iter().zip(&rule.nodes) {
            ranks.push([
                node.loss.beta,
                EVEN_SHARE * node.loss.beta + (1.0 - EVEN_SHARE) * (passed + 0.5 * share) / total,
            ]);
            passed += share;
        }
        ranks.push([1.0, 1.0]);
        Ok(ranks)
    }
}

impl Iterate {
    /// The polyline of at most `segments` pieces, on a subset of these knots, that departs least from
    /// this one where it matters. Found exactly, by dynamic programming.
    pub fn thinned(&self, segments: usize) -> Polyline {
        let jacobian = &self.response.jacobian;
        let columns = jacobian.column_iter();
        let effects = columns.map(|column| column.rows(0, jacobian.nrows() - 1).norm());
        self.thinned_by(&self.stakes(effects.collect()), segments)
    }

    /// The same, with each probability weighed by what it means to the goal, however small it is.
    pub fn thinned_for_goal(&self, segments: usize) -> Polyline {
        let effects = self.response.jacobian.column_iter().map(|column| {
            let terms = column.iter().zip(&self.score.slopes);
            terms.map(|(slope, weight)| (slope * weight).abs()).sum()
        });
        self.thinned_by(&self.stakes(effects.collect()), segments)
    }

    fn thinned_by(&self, weights: &[f64], segments: usize) -> Polyline {
        let count = self.line.knots.len();
        let (values, stretches) = (self.line.values(), self.line.stretches());
        let beta = |index: usize| self.line.knots[index].beta;
        let loss = |from: usize, to: usize| {
            let slope = (values[to] - values[from]) / (beta(to) - beta(from));
            let miss = |index: usize| {
                ((values[from] + slope * (beta(index) - beta(from)) - values[index])
                    / stretches[index])
                    .powi(2)
            };
            // The constant makes fewer pieces win a tie.
            (from + 1..to)
                .map(|index| weights[index] * (1.0 - 1.0 / (1.0 + miss(index))))
                .sum::<f64>()
                + 1e-15
        };
        let losses: Vec<Vec<f64>> = (0..count)
            .map(|to| (0..to).map(|from| loss(from, to)).collect())
            .collect();
        // best[to] is the least loss up to that knot with the pieces allowed so far.
        let mut best = vec![f64::INFINITY; count];
        best[0] = 0.0;
        let mut choices = Vec::new();
        for _ in 0..segments.min(count - 1) {
            let mut choice = vec![0; count];
            for to in (1..count).rev() {
                let total = |from: usize| best[from] + losses[to][from];
                choice[to] = (0..to)
                    .min_by(|&a, &b| total(a).total_cmp(&total(b)))
                    .unwrap_or(0);
                best[to] = total(choice[to]);
            }
            choices.push(choice);
        }
        let mut kept = vec![count - 1];
        for choice in choices.iter().rev() {
            kept.insert(0, choice[kept[0]]);
        }
        kept.dedup();
        self.line.keeping(&kept)
    }

    /// How much each knot matters, to the targets, to the false alarms and to the shape where no data reach.
    fn stakes(&self, to_targets: Vec<f64>) -> Vec<f64> {
        let (jacobian, knots) = (&self.response.jacobian, &self.line.knots);
        let null = jacobian.nrows() - 1;
        let (target_total, null_total) = (
            to_targets.iter().sum::<f64>().max(f64::MIN_POSITIVE),
            jacobian.row(null).sum(),
        );
        let width = |index: usize| {
            0.5 * (knots[(index + 1).min(knots.len() - 1)].beta
                - knots[index.saturating_sub(1)].beta)
        };
        (0..knots.len())
            .map(|index| {
                0.5 * (to_targets[index] / target_total + jacobian[(null, index)] / null_total)
                    + UNSEEN_WEIGHT * width(index)
            })
            .collect()
    }
}

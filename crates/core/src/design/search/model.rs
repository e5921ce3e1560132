//! Pfa and Pd of a polyline with their derivatives, on a fixed quadrature rule.

use nalgebra::DMatrix;

use super::{Polyline, Search};
use crate::design::Finish;
use crate::law::{Condition, TailOver, null_tails};
use crate::numeric::dot;
use crate::numeric::root::falling_root;
use crate::numeric::wide::{LANES, Lanes};
use crate::performance::{Blend, BlockTerms, Quadrature};
use crate::{Result, Size};

/// A rule serves polylines whose heights are within this of the one that it was built for. The threshold has then
/// moved by about an eighth, which the panels' margin absorbs.
const MAX_DRIFT: f64 = 0.12;
/// A draft keeps its rule far longer. Its Pfa is set afterwards, by the adaptive quadrature.
const DRAFT_DRIFT: f64 = 1.0;

/// A rule that is built for one polyline, and serves those near it.
pub(super) struct Model {
    size: Size,
    anchor: Polyline,
    max_drift: f64,
    negligible: f64,
    /// The blocks' terms are for its steady conditions, and then H0.
    blend: Blend,
    blocks: Vec<ModelBlock>,
}

struct ModelBlock {
    /// For each node, the knot to its left, and the weights of that knot and of the next.
    knots: [usize; LANES],
    shares: [[f64; 2]; LANES],
    null_masses: Option<Lanes>,
    reaching: BlockTerms,
}

/// The probabilities of one polyline. H0 comes after the conditions.
pub(super) struct Response {
    pub pd: Vec<f64>,
    /// The derivative of each probability (row) in each knot's height (column).
    pub jacobian: DMatrix<f64>,
    /// The second derivative in f of every term of the rule, in the order of the blocks' terms.
    curvatures: Vec<Lanes>,
}

impl ModelBlock {
    fn thresholds(&self, values: &[f64]) -> Lanes {
        std::array::from_fn(|lane| {
            let (knot, shares) = (self.knots[lane], self.shares[lane]);
            shares[0] * values[knot] + shares[1] * values[knot + 1]
        })
    }
}

impl Model {
    pub fn new(search: Search, line: &Polyline) -> Result<Self> {
        let blend = Blend::new(search.size, search.law, search.conditions, search.grade);
        let conditions = [&blend.steady[..], &[Condition::NULL]].concat();
        let rule = Quadrature::new(search.size, &line.boundary(), &conditions, search.grade)?;
        let inner = &line.knots[1..line.knots.len() - 1];
        let block = |reaching: BlockTerms| {
            let (mut knots, mut shares) = ([0; LANES], [[0.0; 2]; LANES]);
            for lane in 0..LANES {
                let loss = reaching.losses.loss(lane);
                let knot = inner.partition_point(|knot| knot.beta <= loss.beta);
                let (left, right) = (line.knots[knot].beta, line.knots[knot + 1].beta);
                let to_right = if right == 1.0 {
                    loss.rest
                } else {
                    right - loss.beta
                };
                knots[lane] = knot;
                shares[lane] = [to_right, loss.beta - left].map(|length| length / (right - left));
            }
            let null = (reaching.terms.last()).filter(|term| term.index == conditions.len() - 1);
            ModelBlock {
                knots,
                shares,
                null_masses: null.map(|term| term.masses),
                reaching,
            }
        };
        let blocks = (rule.terms(&conditions).into_iter()).filter(|it| !it.terms.is_empty());
        Ok(Self {
            size: search.size,
            anchor: line.clone(),
            max_drift: match search.finish {
                Finish::Final => MAX_DRIFT,
                Finish::Draft => DRAFT_DRIFT,
            },
            negligible: rule.negligible,
            blend,
            blocks: blocks.map(block).collect(),
        })
    }

    pub fn serves(&self, line: &Polyline) -> bool {
        self.anchor.distance(line) <= self.max_drift
    }

    /// The polyline raised as a whole to this Pfa, as the rule sees it.
    pub fn restore(&self, line: &Polyline, pfa: f64) -> Result<Option<Polyline>> {
        let excess = |amount: f64| {
            let values = line.raised(amount).values();
            let mut sum = 0f64;
            for block in &self.blocks {
                if let Some(masses) = &block.null_masses {
                    sum += dot(masses, &null_tails(self.size, block.thresholds(&values)));
                }
            }
            Ok((sum.max(1e-300) / pfa).ln())
        };
        Ok(falling_root(0.0, 0.02, 150.0, 1e-9, excess)?.map(|amount| line.raised(amount)))
    }

    pub fn respond(&self, line: &Polyline) -> Response {
        let (values, count) = (line.values(), self.blend.steady.len() + 1);
        let mut pd = vec![0.0; count];
        let mut slopes = vec![0.0; count * values.len()];
        let terms = self.blocks.iter().map(|block| block.reaching.terms.len());
        let mut curvatures = Vec::with_capacity(terms.sum());
        let mut threshold = TailOver::within(self.size, self.negligible).with_derivatives();
        for block in &self.blocks {
            threshold.set(block.thresholds(&values));
            for term in &block.reaching.terms {
                let mut tails = threshold.tails_in(term.condition, &block.reaching.losses);
                let mut sum = 0.0;
                for (lane, mass) in term.masses.iter().enumerate() {
                    let (left, slope) = (
                        block.knots[lane] * count + term.index,
                        mass * tails.slope[lane],
                    );
                    sum += mass * tails.probability[lane];
                    slopes[left] += slope * block.shares[lane][0];
                    slopes[left + count] += slope * block.shares[lane][1];
                    tails.curvature[lane] *= mass;
                }
                pd[term.index] += sum;
                curvatures.push(tails.curvature);
            }
        }
        let pd = self.blend.averages(&pd);
        let slopes = slopes.chunks(count).flat_map(|it| self.blend.averages(it));
        let mut jacobian = DMatrix::from_vec(pd.len(), values.len(), slopes.collect());
        for (mut column, stretch) in jacobian.column_iter_mut().zip(line.stretches()) {
            column *= stretch;
        }
        Response {
            pd,
            jacobian,
            curvatures,
        }
    }

    /// The Hessian in the heights of Σ weights_i · probability_i. It is tridiagonal.
    pub fn hessian(&self, line: &Polyline, response: &Response, weights: &[f64]) -> DMatrix<f64> {
        let stretches = line.stretches();
        let mut hessian = DMatrix::zeros(stretches.len(), stretches.len());
        let (mut curvatures, spread) = (response.curvatures.iter(), self.blend.spread(weights));
        for block in &self.blocks {
            let mut sums = [0.0; LANES];
            for (term, curvatures) in block.reaching.terms.iter().zip(&mut curvatures) {
                for (sum, curvature) in sums.iter_mut().zip(curvatures) {
                    *sum += spread[term.index] * curvature;
                }
            }
            for (lane, &knot) in block.knots.iter().enumerate() {
                let reach = |side: usize| block.shares[lane][side] * stretches[knot + side];
                for (a, b) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    hessian[(knot + a, knot + b)] += sums[lane] * reach(a) * reach(b);
                }
            }
        }
        for (index, knot) in line.knots.iter().enumerate() {
            let slope: f64 = response
                .jacobian
                .column(index)
                .iter()
                .zip(weights)
                .map(|(slope, weight)| slope * weight)
                .sum();
            hessian[(index, index)] += slope * knot.height.tanh();
        }
        hessian
    }
}

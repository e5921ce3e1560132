//! Where the search under zones starts: knots that reach every condition, and heights at which each one reacts.
//!
//! Kelly's curve is a poor start. Where it finds a target for certain, or never, that Pd has no slope to follow.

use super::table::{Region, Table};
use crate::design::search::Polyline;
use crate::law::{Condition, LossFactor, LossLaw, TailOver};
use crate::limits::SNR_DB;
use crate::numeric::linspace;
use crate::numeric::root::{edge, falling_root};
use crate::numeric::wide::LANES;
use crate::performance::{Grade, Side, roughly_for_pfa};
use crate::{Boundary, Result};

/// The pieces of the first, free search. The final knots are chosen among its knots.
const FINE_SEGMENTS: usize = 36;
/// Knots are even within this many standard deviations of a cluster, and thin out in proportion beyond:
/// far from H0 a zone's edge asks for nearly a straight line.
const EVEN_WITHIN: f64 = 3.0;
/// Knots reach this many standard deviations below the lowest cluster, and above the highest.
const REACH: (f64, f64) = (2.5, 4.0);
/// The last inner knot keeps this far from β = 1, so that a slope and an intercept describe its line without loss.
const LEAST_REST: f64 = 1e-6;

impl Table {
    /// Kelly's curve, on knots that are dense at H0, at the goal and at the corners of each region.
    pub fn knots(&self) -> Polyline {
        self.knots_round(self.goal)
    }

    /// The same with another condition in place of the goal.
    pub fn knots_round(&self, focus: Condition) -> Polyline {
        let law = LossLaw::new(self.size);
        let corners: Vec<Condition> = self
            .regions
            .iter()
            .flat_map(|one| one.scan.corners())
            .collect();
        let share = 1.0 / corners.len() as f64;
        let clusters: Vec<((f64, f64), f64)> = [(Condition::NULL, 1.0), (focus, 0.5)]
            .into_iter()
            .chain(corners.into_iter().map(|corner| (corner, share)))
            .map(|(condition, weight)| (condition.cluster(&law), weight))
            .collect();
        let (low, high) =
            clusters
                .iter()
                .fold((f64::MAX, f64::MIN), |ends, ((centre, spread), _)| {
                    (
                        ends.0.min(centre - REACH.0 * spread),
                        ends.1.max(centre + REACH.1 * spread),
                    )
                });
        let high = high.min(-LEAST_REST.ln());
        // The integral of Σ weight / (EVEN_WITHIN · spread + |y − centre|).
        let cumulative = |y: f64| -> f64 {
            let term = |&((centre, spread), weight): &((f64, f64), f64)| {
                (weight * ((y - centre).abs() / (EVEN_WITHIN * spread)).ln_1p())
                    .copysign(y - centre)
            };
            clusters.iter().map(term).sum()
        };
        let segments = FINE_SEGMENTS.max(self.segments + self.segments / 2);
        let inner = linspace(cumulative(low), cumulative(high), segments - 1).map(|level| {
            let y = edge(low, high, |y| cumulative(y) <= level);
            LossFactor::from_log_odds(y).beta
        });
        let betas = [0.0].into_iter().chain(inner).chain([1.0]);
        let places: Vec<(f64, f64)> = betas.zip(linspace(0.0, 1.0, segments + 1)).collect();
        let kelly = Boundary::kelly(self.size, self.pfa);
        Polyline::along(&kelly, self.size, &places)
    }

    /// A level curve at the Pfa, or as near as the limits allow, pushed at each knot to the threshold that the conditions there ask for.
    pub fn bracketing(&self, flat: &Polyline) -> Result<Polyline> {
        let law = LossLaw::new(self.size);
        let mut bounds = vec![[f64::NEG_INFINITY, f64::INFINITY]; flat.knots.len()];
        for region in &self.regions {
            for (index, [floor, ceiling]) in bounds.iter_mut().enumerate() {
                // The ends, at infinite log-odds, follow their neighbours.
                let knot = flat.knots[index.clamp(1, flat.knots.len() - 2)];
                let Some(f) = self.threshold_for(region, &law, LossFactor::new(knot.beta))? else {
                    continue;
                };
                match region.scan.side {
                    Side::AtMost => *floor = floor.max(flat.height_of(f)),
                    Side::AtLeast => *ceiling = ceiling.min(flat.height_of(f)),
                }
            }
        }
        let line = |raise: f64| {
            flat.with_heights(|index, knot| match bounds[index] {
                [floor, ceiling] if floor > ceiling => 0.5 * (floor + ceiling),
                [floor, ceiling] => (knot.height + raise).clamp(floor, ceiling),
            })
        };
        let pfa = self.pfa.min(self.cap_on_faintest());
        let raise = roughly_for_pfa(self.size, pfa, Grade::search(pfa), |raise| {
            line(raise).boundary()
        });
        Ok(line(raise.unwrap_or(0.0)).as_own_guide())
    }

    /// The threshold at this β that the region's nearest conditions pass just as often as its limit allows.
    fn threshold_for(
        &self,
        region: &Region,
        law: &LossLaw,
        loss: LossFactor,
    ) -> Result<Option<f64>> {
        // A stop zone that reaches the highest SNR means any target however strong, so its threshold goes on to β = 0.
        let is_endless = |corner: &Condition| {
            region.scan.side == Side::AtMost && corner.target.snr().db() > SNR_DB.end() - 1e-9
        };
        let corner = region
            .scan
            .corners()
            .filter(is_endless)
            .map(|corner| corner.cluster(law).0)
            .reduce(f64::max);
        let loss = corner
            .filter(|&y| y > loss.log_odds())
            .map_or(loss, LossFactor::from_log_odds);
        let distance = |condition: &Condition| {
            let (centre, spread) = condition.cluster(law);
            (loss.log_odds() - centre).abs() / spread
        };
        let conditions = &region.scan.conditions;
        let nearest = conditions.iter().map(distance).fold(f64::MAX, f64::min);
        let sign = region.scan.side.sign();
        let worst = (conditions.iter())
            .filter(|condition| distance(condition) <= (nearest + 0.3).min(REACH.0 + 0.1))
            .map(|condition| condition.given(loss))
            .max_by(|a, b| (sign * (a.0 + a.1)).total_cmp(&(sign * (b.0 + b.1))));
        let Some((noncentrality, stretch)) = worst else {
            return Ok(None);
        };
        let mut threshold = TailOver::new(self.size);
        let typical = ((1.0 + noncentrality) / self.size.dof() as f64).ln();
        let root = falling_root(
            typical,
            0.5,
            80.0,
            0.01 * region.limit.min(1.0 - region.limit),
            |x| {
                threshold.set([x.exp(); LANES]);
                Ok(threshold.tails(noncentrality, &[1.0; LANES]).probability[0] - region.limit)
            },
        )?;
        Ok(root.map(|x| stretch * x.exp()))
    }
}

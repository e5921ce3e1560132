//! The curve of two named detectors that must both declare a target: the higher of their curves.

use std::sync::Arc;

use super::Shape;
use crate::family::FamilyCurve;
use crate::law::LossFactor;
use crate::numeric::linspace;
use crate::numeric::root::edge;
use crate::{Boundary, Family, Size};

/// Crossings are sought in steps of a quarter in the log-odds, as far as a double tells β from 1.
/// Two that are closer enclose a sliver that adaptive quadrature still resolves.
const SCAN: (f64, usize) = (37.0, 297);

#[derive(Debug, PartialEq)]
pub(crate) struct StagedCurve {
    pub stages: [FamilyCurve; 2],
    /// The Pfa of the first stage alone over that of both, if the thresholds were solved for those.
    pub pfa_ratio: Option<f64>,
    /// Every β where the stages cross, or one has a corner, in rising order.
    pub corners: Vec<f64>,
}

impl StagedCurve {
    pub fn new(stages: [FamilyCurve; 2], pfa_ratio: Option<f64>) -> Self {
        let [first, second] = stages;
        let is_first = |y: f64| {
            let loss = LossFactor::from_log_odds(y);
            // Two stages of one family can be equal but for rounding.
            second.at(loss) <= first.at(loss) + 1e-14 * first.at(loss).abs()
        };
        let mut corners: Vec<f64> = stages.iter().filter_map(FamilyCurve::corner).collect();
        let mut scan: Vec<f64> = linspace(-SCAN.0, SCAN.0, SCAN.1).collect();
        scan.extend(corners.iter().map(|&beta| LossFactor::new(beta).log_odds()));
        scan.sort_by(f64::total_cmp);
        let scan: Vec<_> = scan.into_iter().map(|y| (y, is_first(y))).collect();
        for pair in scan.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
            let crossing = edge(pair[0].0, pair[1].0, |y| is_first(y) == pair[0].1);
            corners.push(LossFactor::from_log_odds(crossing).beta);
        }
        corners.sort_by(f64::total_cmp);
        corners.dedup();
        Self {
            stages,
            pfa_ratio,
            corners,
        }
    }

    /// The two stages whose curves both pass through a point (β, t̃). Each must be proportional to its h.
    pub fn through(families: [Family; 2], size: Size, (loss, t): (LossFactor, f64)) -> Boundary {
        let stages = families.map(|family| {
            let unit = FamilyCurve::new(family, None, size, 1.0);
            FamilyCurve {
                h: t / unit.at(loss),
                ..unit
            }
        });
        Self::new(stages, None).into()
    }

    pub fn at(&self, loss: LossFactor) -> f64 {
        self.stages[0].at(loss).max(self.stages[1].at(loss))
    }

    /// The stage whose curve is the higher at `beta`.
    pub fn stricter_at(&self, beta: f64) -> &FamilyCurve {
        let [first, second] = self
            .stages
            .each_ref()
            .map(|it| it.at(LossFactor::new(beta)));
        &self.stages[usize::from(second > first)]
    }
}

impl From<StagedCurve> for Boundary {
    fn from(curve: StagedCurve) -> Self {
        Self::whole(Shape::Staged(Arc::new(curve)))
    }
}

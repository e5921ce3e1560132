//! The method `optimal`, and the lower bound on its error.

use super::measure::Aims;
use super::search::{Goal, Polyline, Score, Search};
use crate::performance::{Dual, Grade};
use crate::{Boundary, Result, Size};

/// The pieces of the first, free search, whose shape the final knots are then chosen from.
const FINE_SEGMENTS: usize = 32;
/// The pieces of the search that gives the bound its multipliers.
const BOUND_SEGMENTS: usize = 64;
/// The share of the error that a correction as rough as it is large may cost.
const STIFFNESS: f64 = 1e-4;

/// The fit of a boundary at one Pfa to the aims that a drawing gives.
pub(super) struct Fitting<'a> {
    pub size: Size,
    pub pfa: f64,
    pub desired: &'a Boundary,
    pub aims: &'a Aims,
}

/// The logarithm of the error, so that tolerances and the roughness weigh in relative terms.
impl Goal for Aims {
    fn score(&self, pd: &[f64]) -> Score {
        let error = self.error(pd) + self.resolution().powi(2);
        let curvatures: Vec<f64> = self
            .weights
            .iter()
            .map(|weight| 2.0 * weight / error)
            .collect();
        let slopes = pd
            .iter()
            .zip(&self.pd)
            .zip(&curvatures)
            .map(|((pd, aim), curvature)| curvature * (pd - aim))
            .collect();
        Score {
            value: error.ln(),
            slopes,
            curvatures,
        }
    }
}

impl Aims {
    /// A difference in Pd that is too small to be worth a change of shape.
    fn resolution(&self) -> f64 {
        1e-6 * self.pd.iter().copied().fold(1e-30, f64::max)
    }
}

impl Fitting<'_> {
    fn search(&self, stiffness: f64, tolerance: f64) -> Search<'_> {
        Search {
            size: self.size,
            pfa: self.pfa,
            targets: &self.aims.targets,
            grade: Grade::search(self.pfa),
            stiffness,
            tolerance,
        }
    }

    /// The best continuous polyline of at most `segments` pieces. `shifted` is any curve like the drawing at this Pfa.
    pub fn solve(&self, shifted: &Boundary, segments: usize) -> Result<Boundary> {
        let drawn = self.search(0.0, 0.0).spread(
            self.desired,
            shifted,
            FINE_SEGMENTS.max(segments + segments / 2),
        )?;
        let scaled = Polyline::calibrate(self.size, self.pfa, 0.3, |amount| drawn.raised(amount))?;
        // Roughness counts against the size of the correction that is needed.
        let correction = scaled.distance(&drawn).clamp(0.01, 1.0);
        let search = self.search(STIFFNESS / (correction * correction), 2e-4);

        // A shift by a large amount, as a dip below zero needs, detects nothing and gives no gradient.
        let floored = Polyline::calibrate(self.size, self.pfa, 1.0, |floor| {
            drawn.with_heights(|_, knot| knot.height.max(floor))
        });
        let mut start = search.assess(self.aims, &scaled)?;
        for line in [drawn.tracing(shifted)].into_iter().chain(floored) {
            if let Some(trial) = search
                .assess(self.aims, &line)
                .ok()
                .filter(|trial| trial.value < start.value)
            {
                start = trial;
            }
        }
        let thinned = search.minimize(self.aims, start)?.thinned(segments);
        let search = Search {
            tolerance: 5e-5,
            ..search
        };
        search
            .minimize(self.aims, search.assess(self.aims, &thinned)?)?
            .line
            .finish(self.size, self.pfa)
    }

    /// A number that the error of no boundary at this Pfa is under, however it is shaped.
    ///
    /// With residuals r at any boundary and y = 2wr, every boundary has an error of at least
    /// s · min Σ y (Pd − ψ) − s² Σ w r², for each s. The nearer r is to the optimum's, the tighter.
    pub fn lower_bound(&self, detector: &Boundary) -> Result<f64> {
        let search = self.search(1e-7, 2e-5);
        let start = search.assess(
            self.aims,
            &search.spread(detector, detector, BOUND_SEGMENTS)?,
        )?;
        let reference = search
            .minimize(self.aims, start)?
            .line
            .finish(self.size, self.pfa)?;
        let pd = reference.pd_at_each(self.size, self.pfa, &self.aims.targets)?;
        let error = self.aims.error(&pd);
        let multipliers: Vec<f64> = (0..pd.len())
            .map(|i| 2.0 * self.aims.weights[i] * (pd[i] - self.aims.pd[i]))
            .collect();
        let dual = Dual::new(
            self.size,
            self.pfa,
            &self.aims.targets,
            &reference,
            Grade::search(self.pfa),
        )?;
        let least = 2.0 * error - dual.greatest_saving(&multipliers, 1e-4 * error);
        let root = least / (2.0 * error.sqrt()) - 1e-3 * self.aims.resolution();
        Ok(if root > 0.0 { root * root } else { 0.0 })
    }
}

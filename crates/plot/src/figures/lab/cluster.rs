//! The H0 cluster of a scenario, beside the one that the theory assumes.

use cfar_plane_core::simulation::{raw_features, sample_features};
use cfar_plane_core::{Family, Features, Result, Study, Target};

use super::summary::trials;
use crate::chart::{Point, quantiles};
use crate::figures::{Figures, setting};
use crate::{Axis, Chart, Colour, Dash, Layer, Pen, Shape};

const MOST_POINTS: usize = 1000;
const LEAST_POINTS: usize = 16;

/// Large sizes get fewer points: about this many over K·N², which takes a second or so.
const WORK: usize = 500_000_000;

fn points(features: &[Features]) -> Vec<Point> {
    features.iter().map(|point| [point.beta, point.t]).collect()
}

impl Figures {
    /// The feature plane with no target: raw vectors in the lab's scenario, over the exact law.
    ///
    /// # Errors
    /// If the scenario does not fit the study's N and K.
    pub fn lab_cluster(&mut self, study: &Study) -> Result<Chart> {
        let (size, lab) = (study.size()?, &study.lab);
        let count = (WORK / (size.k() * size.n().pow(2))).clamp(LEAST_POINTS, MOST_POINTS);
        let raw = points(&raw_features(
            size,
            &lab.scenario,
            Target::NONE.into(),
            count,
            lab.seed,
        )?);
        let law = points(&sample_features(size, Target::NONE, MOST_POINTS, lab.seed));

        // The axis holds still as the cluster moves, until the cluster would leave it.
        let kelly = self
            .named(Family::Kelly.into(), size, study.pfa.min(1e-3))?
            .at(0.5);
        let t = Axis::linear("t̃", 0.0, kelly).covering([1.8 * kelly, quantiles(&raw, 0.9)[1]]);
        let caption = format!(
            "{} with raw vectors and no target, over the exact law. {}.",
            trials(raw.len() as u64),
            setting(study)
        );
        let scenario = Pen::new(Colour::Orange, Dash::Solid).marked(Shape::Cross);
        let mut chart = Chart::new("H0 cluster", Axis::linear("β", 0.0, 1.0), t)
            .with_caption(caption)
            .with(Layer::scatter("Theory (fast sampler)", law).colour(Colour::Grey))
            .with(Layer::scatter("This scenario (raw vectors)", raw).pen(scenario));
        for shown in self
            .detectors(study)?
            .iter()
            .filter(|shown| shown.size == size)
        {
            chart
                .layers
                .push(Layer::line(&shown.label, shown.boundary.trace()).pen(shown.pen));
        }
        Ok(chart)
    }
}

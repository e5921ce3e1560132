//! The H0 cluster of a scenario, beside the one that the theory assumes.

use cfar_plane_core::simulation::{raw_features, sample_features};
use cfar_plane_core::{Result, Study, Target};

use super::summary::trials;
use crate::chart::{points, quantiles};
use crate::figures::plane_axes::{beta_axis_for, calibrated_top};
use crate::figures::{Figures, setting};
use crate::{Axis, Chart, Colour, Dash, Layer, Pen, Shape};

const MOST_POINTS: usize = 1000;
const LEAST_POINTS: usize = 16;

/// Large sizes get fewer points: about this many over K·N², which takes a second or so.
const WORK: usize = 500_000_000;

impl Figures {
    /// The feature plane with no target: raw vectors in the lab's scenario, over the exact law.
    ///
    /// # Errors
    /// If the scenario does not fit the study's N and K.
    pub fn lab_cluster(&mut self, study: &Study) -> Result<Chart> {
        let (size, lab) = (study.size()?, &study.lab);
        let count = (WORK / (size.k() * size.n().pow(2))).clamp(LEAST_POINTS, MOST_POINTS);
        let raw = raw_features(size, &lab.scenario, Target::NONE.into(), count, lab.seed)?;
        let raw = points(&raw);
        let law = points(&sample_features(size, Target::NONE, MOST_POINTS, lab.seed));

        // The axis holds still as the cluster moves, until the cluster would leave it.
        let kelly = self.kelly(size, study.pfa.min(1e-3))?.at(0.5);
        let (all, _) = self.lineup(study)?.of_size(size);
        let beta = beta_axis_for(&[&law, &raw]);
        let tops = [
            1.8 * kelly,
            quantiles(&raw, 0.9)[1],
            calibrated_top(&all, &beta),
        ];
        let t = Axis::linear("t̃", 0.0, kelly).covering(tops);
        let mut caption = format!(
            "{} with raw vectors and no target, over the exact law. {}.",
            trials(count as u64),
            setting(study)
        );
        if raw.len() < count {
            caption += &format!(
                " Not shown, because the training data were singular: {}.",
                trials((count - raw.len()) as u64)
            );
        }
        let scenario = Pen::new(Colour::Orange, Dash::Solid).marked(Shape::Cross);
        let mut chart = Chart::new("H0 cluster", beta.clone(), t)
            .with_caption(caption)
            .with([Layer::scatter("Theory (fast sampler)", law).colour(Colour::Grey)])
            .with([Layer::scatter("This scenario (raw vectors)", raw).pen(scenario)])
            .with(all.iter().map(|shown| shown.curve(&beta)));
        chart.remark_on_pfa(&all);
        Ok(chart)
    }
}

//! The feature plane.

use cfar_plane_core::{Boundary, Drawing, Family, Result, Study, Trajectory};

use super::clusters::trajectories;
use super::detectors::{DESIGNED, DRAWN, Lineup, Role, SHIFTED};
use super::{Figures, spaced};
use crate::chart::quantiles;
use crate::{Axis, Chart, Colour, Layer, Pen, Shape, Weight};

impl Figures {
    pub(super) fn plane(&mut self, study: &Study, lineup: &Lineup) -> Result<Chart> {
        let mut chart = Chart::new("Feature plane", Axis::linear("β", 0.0, 1.0), self.t_axis(study)?)
            .with_caption("Simulated clusters and decision boundaries. A detector declares a target above its curve.");
        if lineup.failed.first().is_some_and(|label| label == DESIGNED) {
            // It keeps its place in the legend, or the axes would jump during a drag.
            chart.layers.push(Layer {
                faded: true,
                ..Layer::line("No design", []).pen(Pen::DESIGNED)
            });
        }
        for shown in &lineup.shown {
            if shown.role == Role::Candidate {
                chart.layers.extend(self.moved_line(study)?);
            }
            chart
                .layers
                .push(Layer::line(&shown.label, shown.boundary.trace()).pen(shown.pen));
        }
        if let (Some(Drawing::Fit { picks, .. }), true) = (&study.boundary, study.view.show_drawn) {
            for pick in picks {
                let label = format!("Picked from {}", pick.detector.label());
                let points = pick.points(study.size()?, study.pfa)?;
                chart.layers.push(
                    Layer::markers(label, points, Shape::Diamond)
                        .pen(Pen::named(pick.detector.name)),
                );
            }
        }
        chart.layers.extend(self.cluster_layers(study)?);
        chart
            .layers
            .extend(trajectories(study, chart.y.max - chart.y.min)?);
        Ok(chart)
    }

    /// Holds every control point, the bulk of the drawing and, within reason, the matched cluster.
    fn t_axis(&mut self, study: &Study) -> Result<Axis> {
        let kelly = self
            .named(Family::Kelly.into(), study.size()?, study.pfa.min(1e-2))?
            .at(0.5);
        let mut heights = Vec::new();
        if let Some(Drawing::Points { points, .. }) = &study.boundary {
            heights.extend(points.iter().map(|point| 1.1 * point[1]));
        } else if let Some(drawn) = study.desired()? {
            let curve: Vec<_> = spaced([0.0, 1.0], 20)
                .into_iter()
                .map(|beta| [beta, drawn.at(beta)])
                .collect();
            heights.push(1.3 * quantiles(&curve, 0.5)[1].min(20.0 * kelly));
        }
        // A cluster can only be seen to travel against axes that stay.
        let cluster = match study.view.trajectory {
            Trajectory::Snr => 5.5 * kelly,
            _ if study.view.raw_null => kelly,
            _ => quantiles(&self.matched_cluster(study)?, 0.9)[1].min(4.0 * kelly),
        };
        Ok(Axis::linear("t̃", 0.0, kelly)
            .covering(heights.into_iter().chain([2.6 * kelly, cluster])))
    }

    /// The one line that the selected candidate of Algorithm 1 moves.
    fn moved_line(&mut self, study: &Study) -> Result<Option<Layer>> {
        Ok(self.candidate(study)?.map(|candidate| {
            let line = candidate.segments[candidate.moved_segment];
            let label = format!(
                "Line {} of {}",
                candidate.moved_segment + 1,
                candidate.segments.len()
            );
            let ends = [line.from, line.to].map(|beta| [beta, line.slope * beta + line.intercept]);
            Layer::line(label, ends)
                .colour(Colour::Red)
                .weight(Weight::Bold)
        }))
    }
}

impl Chart {
    /// Puts a newer drawing into a chart of the plane, and fades the curves that were designed
    /// from the older one. It is cheap enough for every frame of a drag.
    pub fn set_drawn(&mut self, drawn: &Boundary) {
        let is = |layer: &Layer, label, pen| layer.label == label && layer.pen == pen;
        let fresh = Layer::line(DRAWN, drawn.trace()).pen(Pen::DRAWN);
        let old = self
            .layers
            .iter_mut()
            .find(|layer| is(layer, DRAWN, Pen::DRAWN));
        if let Some(old) = old.filter(|old| **old != fresh) {
            *old = fresh;
            for layer in &mut self.layers {
                layer.faded |=
                    is(layer, DESIGNED, Pen::DESIGNED) || is(layer, SHIFTED, Pen::SHIFTED);
            }
        }
    }
}

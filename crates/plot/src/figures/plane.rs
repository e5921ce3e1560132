//! The feature plane.

use cfar_plane_core::{Boundary, Drawing, Result, Study};

use super::clusters::trajectories;
use super::detectors::{DESIGNED, DRAWN, Role, SHIFTED, Shown};
use super::{Figures, Request, spaced};
use crate::chart::{Mark, Point};
use crate::{Axis, Chart, Colour, Layer, Pen, Shape, Weight};

/// A curve gets this many more points across a β axis that is not the whole of 0 to 1.
const POINTS_IN_VIEW: usize = 240;

const CLUSTERS: &str = "Simulated clusters and decision boundaries.";

/// The whole of a curve, in enough detail for the part of it that `axis` shows.
fn trace(boundary: &Boundary, axis: &Axis) -> Vec<Point> {
    let mut points = boundary.trace();
    if [axis.min, axis.max] != [0.0, 1.0] && boundary.segments().is_none() {
        // At a jump the trace has both sides already, in their order.
        let is_new =
            |beta: &f64| (0.0..1.0).contains(beta) && points.iter().all(|point| point[0] != *beta);
        let betas = spaced([0.0, 1.0], POINTS_IN_VIEW)
            .into_iter()
            .map(|share| axis.value_at(share));
        let on_curve = betas.filter(is_new).map(|beta| [beta, boundary.at(beta)]);
        let finer: Vec<Point> = on_curve.filter(|point| point[1].abs() < 1e100).collect();
        points.extend(finer);
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    }
    points
}

/// Whether a curve passes wholly over, or wholly under, what `chart` shows.
fn is_off_the_axes(boundary: &Boundary, chart: &Chart) -> bool {
    let betas = spaced([chart.x.min, chart.x.max], POINTS_IN_VIEW);
    let heights = || betas.iter().map(|&beta| boundary.at(beta));
    heights().all(|t| t > chart.y.max) || heights().all(|t| t < chart.y.min)
}

impl Shown {
    /// Its curve in a plane with this axis of β.
    pub(super) fn curve(&self, beta: &Axis) -> Layer {
        Layer::line(&self.label, trace(&self.boundary, beta)).pen(self.pen)
    }
}

impl Figures {
    pub(super) fn plane(&mut self, request: &Request) -> Result<Chart> {
        let Request { study, shown, .. } = *request;
        let [x, y] = self.plane_axes(study, shown)?;
        let mut chart = Chart::new("Feature plane", x, y).with_caption(format!(
            "{CLUSTERS} A detector declares a target above its curve."
        ));
        chart.key = "A target is declared above the curve".into();
        // Curves and labels suit the axes that will be shown.
        chart.choose_axes(&request.chosen);
        if request.failed.first().is_some_and(|it| it == DESIGNED) {
            // It keeps its place in the legend, or the axes would jump during a drag.
            chart.add(Layer {
                faded: true,
                ..Layer::line("No design", []).pen(Pen::DESIGNED)
            });
        }
        for shown in shown {
            if shown.role == Role::Candidate {
                chart.layers.extend(self.moved_line(study)?);
            }
            let is_off = shown.calibration.is_some() && is_off_the_axes(&shown.boundary, &chart);
            let mut layer = shown.curve(&chart.x);
            if is_off {
                layer.remark = "off the axes".into();
            }
            chart.add(layer);
        }
        if let (Some(Drawing::Fit { picks, .. }), true) = (&study.boundary, study.view.show_drawn) {
            for pick in picks {
                let label = format!("Picked from {}", pick.detector.label_at(study.size()?));
                let points = pick.points(study.size()?, study.pfa)?;
                let pen = Pen::named(pick.detector.name);
                chart.add(Layer::markers(&label, points, Shape::Diamond).pen(pen));
            }
        }
        chart.layers.extend(self.cluster_layers(study)?);
        let paths = trajectories(study, &chart.x, &chart.y)?;
        Ok(chart.with(paths))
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
            Layer::line(&label, ends)
                .colour(Colour::Red)
                .weight(Weight::Bold)
        }))
    }
}

impl Layer {
    fn is(&self, label: &str, pen: Pen) -> bool {
        self.label == label && self.pen == pen
    }

    fn is_from_drawing(&self) -> bool {
        self.pen == Pen::DESIGNED || self.is(SHIFTED, Pen::SHIFTED)
    }

    /// Whether it is the drawn curve, or one that is made from it.
    #[cfg(feature = "canvas")]
    pub(crate) fn moves_in_a_drag(&self) -> bool {
        self.is(DRAWN, Pen::DRAWN) || self.is_from_drawing()
    }
}

impl Chart {
    /// In a chart of the plane, puts the layers of `dots` in the place of the clusters.
    pub fn set_clusters(&mut self, dots: &Self) {
        self.layers
            .retain(|it| !matches!(it.mark, Mark::Scatter(_)) && !it.kept_in_view);
        self.layers.extend_from_slice(&dots.layers);
        self.caption = self.caption.replace(CLUSTERS, &dots.caption);
    }

    /// Puts a newer drawing into a chart of the plane, and fades the curves that were designed
    /// from the older one. It is cheap enough for every frame of a drag.
    pub fn set_drawn(&mut self, drawn: &Boundary) {
        let fresh = Layer::line(DRAWN, trace(drawn, &self.x));
        let old = self
            .layers
            .iter_mut()
            .find(|layer| layer.is(DRAWN, Pen::DRAWN));
        if let Some(old) = old.filter(|old| old.mark != fresh.mark) {
            old.mark = fresh.mark;
            for layer in &mut self.layers {
                layer.faded |= layer.is_from_drawing();
            }
        }
    }
}

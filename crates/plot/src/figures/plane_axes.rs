//! The axes of the feature plane, which go where the clusters and the drawn points are.

use cfar_plane_core::{Drawing, Result, SideFigure, Study, Trajectory};

use super::detectors::Shown;
use super::{Figures, spaced};
use crate::Axis;
use crate::chart::{Point, quantile, quantiles, round_step};

/// β is shown whole unless all that matters lies in this much of it.
const NARROW: f64 = 0.4;

/// A point may stretch an axis by this factor. One that needs more would flatten the rest, and is
/// left off the plot. β has ends, which are worth a little more room.
const BETA_STRETCH: f64 = 4.0;
const T_STRETCH: f64 = 2.5;

/// A mismatched cluster is followed down β for this many widths of the H0 cluster.
const MISMATCH_REACH: f64 = 2.0;

/// t̃ is logarithmic when Kelly's threshold is this far from 1, or the drawing this far from Kelly's.
/// On a linear axis the H0 cluster, or the drawing, would then be a few pixels high.
const LOG_FROM: f64 = 15.0;

/// The β axis for what lies between `low` and `high`.
fn beta_axis([low, high]: [f64; 2]) -> Axis {
    let whole = Axis::linear("β", 0.0, 1.0);
    let width = high - low;
    if !(f64::EPSILON..NARROW).contains(&width) {
        return whole;
    }
    let round = Axis::linear("", low, high).covering([low - 0.03 * width, high + 0.03 * width]);
    Axis {
        min: round.min.max(0.0),
        max: round.max.min(1.0),
        ..whole
    }
}

/// The β axis for these clusters.
pub(super) fn beta_axis_for(clusters: &[&[Point]]) -> Axis {
    let spans = clusters.iter().map(|cluster| beta_span(cluster));
    beta_axis(spans.fold([1.0, 0.0], |[low, high], span| {
        [span[0].min(low), span[1].max(high)]
    }))
}

/// The values of β between which nearly all of a cluster lies.
fn beta_span(cluster: &[Point]) -> [f64; 2] {
    [0.002, 0.998].map(|share| quantiles(cluster, share)[0])
}

/// `range` widened to the nearer half of `values`, and then to each that stretches it by `stretch` at most.
fn widened(mut range: [f64; 2], mut values: Vec<f64>, stretch: f64) -> [f64; 2] {
    let distance = |value: &f64| (range[0] - value).max(value - range[1]);
    values.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    for (index, &value) in values.iter().enumerate() {
        let wider = [range[0].min(value), range[1].max(value)];
        if 2 * index < values.len() || wider[1] - wider[0] <= stretch * (range[1] - range[0]) {
            range = wider;
        }
    }
    range
}

/// The t̃ up to which an axis must reach to show the calibrated curves over `x`, or 0 if there are none.
/// A threshold that was set on spiky clutter can lie far above those of Gaussian clutter.
pub(super) fn calibrated_top(shown: &[Shown], x: &Axis) -> f64 {
    let height = |shown: &Shown| {
        let betas = spaced([x.min, x.max], 100).into_iter();
        let heights = betas.map(|beta| shown.boundary.at(beta));
        1.3 * quantile(heights.filter(|t| t.is_finite()), 0.5)
    };
    let calibrated = shown.iter().filter(|shown| shown.calibration.is_some());
    calibrated.map(height).fold(0.0, f64::max)
}

impl Figures {
    /// The β axis and the t̃ axis.
    pub(super) fn plane_axes(&mut self, study: &Study, shown: &[Shown]) -> Result<[Axis; 2]> {
        let (view, null) = (&study.view, self.null_cluster(study)?);
        let points = match &study.boundary {
            Some(Drawing::Points { points, .. }) if view.show_drawn => points.as_slice(),
            _ => &[],
        };

        let [low, high] = beta_span(&null);
        let reach = (low - MISMATCH_REACH * (high - low)).max(0.0);
        let clusters = match view.trajectory {
            // The sidelobes of a dwell's strong targets lie near β = 0.
            _ if view.figure == SideFigure::Picture => [0.0, 1.0],
            _ if view.raw_null => {
                let raw = beta_span(&self.raw_null_cluster(study)?);
                [low.min(raw[0]), high.max(raw[1])]
            }
            Trajectory::None => {
                let mismatched = quantiles(&self.chosen_cluster(study)?, 0.02)[0];
                [mismatched.clamp(reach, low), high]
            }
            // A cluster can only be seen to travel against axes that stay.
            _ => [reach, high],
        };
        let betas = points.iter().map(|point| point[0]).collect();
        let x = beta_axis(widened(clusters, betas, BETA_STRETCH));

        let kelly = self.kelly(study.size()?, study.pfa.min(1e-2))?.at(0.5);
        let in_view = points
            .iter()
            .filter(|point| (x.min..=x.max).contains(&point[0]));
        let mut heights: Vec<f64> = in_view.map(|point| 1.1 * point[1]).collect();
        if let Some(drawn) = study.desired()?.filter(|_| heights.is_empty()) {
            let betas = spaced([x.min, x.max], 20).into_iter();
            let median = quantile(betas.map(|beta| drawn.at(beta)), 0.5);
            heights.push(1.3 * median.clamp(0.0, 10.0 * kelly));
        }
        let matched = match view.trajectory {
            Trajectory::Snr => 5.5 * kelly,
            _ if view.raw_null => kelly,
            _ => quantiles(&self.matched_cluster(study)?, 0.9)[1].min(4.0 * kelly),
        };
        let top = matched.max(2.6 * kelly).max(calibrated_top(shown, &x));
        let clusters = [quantiles(&null, 0.5)[1], top];
        Ok([x, t_axis(kelly, clusters, heights)])
    }
}

/// The t̃ axis, given Kelly's threshold, the middle of the H0 cluster and the top of the matched one or
/// of a calibrated curve, and the heights of the drawing.
fn t_axis(kelly: f64, [bottom, top]: [f64; 2], mut heights: Vec<f64>) -> Axis {
    let linear = widened([0.0, top], heights.clone(), T_STRETCH);
    let axis = Axis::linear("t̃", 0.0, kelly).covering(linear);

    heights.retain(|&height| height > 0.0);
    heights.sort_by(f64::total_cmp);
    let powers = heights.iter().map(|height| height.log10()).collect();
    // Here a little more room costs little, and holds the whole matched cluster.
    let [low, high] = widened([bottom.log10(), (2.0 * top).log10()], powers, T_STRETCH);
    let log = [10f64.powf(low.floor()), round_step(10f64.powf(high))];

    let drawn = heights
        .get(heights.len().saturating_sub(1) / 2)
        .unwrap_or(&kelly);
    let is_log = kelly.max(drawn.max(top) / kelly).max(kelly / drawn) > LOG_FROM;
    axis.or_log(log, is_log)
}

#[cfg(test)]
mod tests {
    use cfar_plane_core::Preset;

    use super::*;

    fn points_mut(study: &mut Study) -> &mut Vec<Point> {
        match &mut study.boundary {
            Some(Drawing::Points { points, .. }) => points,
            _ => panic!("the preset is a curve of points"),
        }
    }

    #[test]
    fn one_far_point_leaves_the_axes_as_they_were() -> Result<()> {
        let (mut study, mut figures) = (Preset::DoubleWell.study(), Figures::default());
        let [x, y] = figures.plane_axes(&study, &[])?;
        assert_eq!((x.min, x.max, y.min), (0.0, 1.0, 0.0));
        points_mut(&mut study)[1][1] = 1.5 * y.max;
        assert!(figures.plane_axes(&study, &[])?[1].max > 1.5 * y.max);
        points_mut(&mut study)[1][1] = 500.0;
        assert_eq!(figures.plane_axes(&study, &[])?[1].max, y.max);
        Ok(())
    }

    #[test]
    fn at_any_size_the_null_cluster_is_spread_out_and_most_points_are_in_view() -> Result<()> {
        let sizes = [
            (4, 400),
            (20, 22),
            (64, 128),
            (256, 4096),
            (2, 4096),
            (256, 256),
            (2, 2),
        ];
        for ((n, k), pfa) in sizes
            .into_iter()
            .flat_map(|size| [(size, 1e-4), (size, 1e-10)])
        {
            let mut study = Preset::DoubleWell.study().rescaled(n, k, pfa)?;
            let mut figures = Figures::default();
            let [x, y] = figures.plane_axes(&study, &[])?;
            let null = figures.null_cluster(&study)?;
            let [low, high] = beta_span(&null).map(|beta| x.fraction(beta));
            let top = y.fraction(quantiles(&null, 0.99)[1]);
            assert!(
                high - low > 0.1 && top > 0.04,
                "{n}, {k}, {pfa}: {x:?} {y:?}"
            );
            let is_inside = |point: &&Point| {
                let place = [x.fraction(point[0]), y.fraction(point[1])];
                place.iter().all(|fraction| (0.0..=1.0).contains(fraction))
            };
            let inside = points_mut(&mut study).iter().filter(is_inside).count();
            assert!(inside >= 3, "{n}, {k}, {pfa}: {x:?} {y:?}");
        }
        Ok(())
    }
}

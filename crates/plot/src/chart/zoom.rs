//! Axes that the user chooses: typed, switched to a logarithmic scale, zoomed or panned.

use cfar_plane_core::{ChosenAxes, ChosenAxis};

use super::axis::{Extent, Scale};
use super::{Axis, Chart, Layer, Mark, Note, Point, quantiles};
use crate::number::short;

/// A logarithmic axis is moved no lower than this. Pd is computed to 1e-25.
const LEAST_LOG: f64 = 1e-20;

/// A zoom stops at this length, as a share of the ends or of 1, well short of what a study refuses.
const SHORTEST: f64 = 1e-6;

/// A moved end is rounded to this share of the axis: under a pixel, and short in a link.
const ROUNDING: f64 = 1e-4;

/// An axis that is switched to a logarithmic scale shows at most this many decades at first.
const DECADES: f64 = 8.0;

impl Chart {
    /// Puts the user's axes in place of the chart's own, or of those chosen before.
    /// The data stay as they are, so this is cheap enough for every frame of a zoom.
    pub fn choose_axes(&mut self, chosen: &ChosenAxes) {
        self.x = self.x.chosen(chosen.x, || self.lowest_positive(0));
        self.y = self.y.chosen(chosen.y, || self.lowest_positive(1));
    }

    /// A note of `layer` as it is shown: one that must be kept in view moves to the edge, and says where it lies.
    pub(crate) fn shown_note(&self, layer: &Layer, note: &Note) -> Note {
        let [x, y] = note.at;
        let at = [
            x.clamp(self.x.min, self.x.max),
            y.clamp(self.y.min, self.y.max),
        ];
        if !layer.kept_in_view || at == note.at {
            return note.clone();
        }
        let words = if note.text.is_empty() {
            &layer.label
        } else {
            &note.text
        };
        let text = format!("{words} at ({}, {})", short(x), short(y));
        Note { at, text }
    }

    /// The least value above 0 along an axis, apart from the stragglers of a cluster.
    fn lowest_positive(&self, axis: usize) -> f64 {
        let lowest = |points: &mut dyn Iterator<Item = Point>| {
            let values = points.map(|point| point[axis]).filter(|&value| value > 0.0);
            values.fold(f64::INFINITY, f64::min)
        };
        let of_layer = |mark: &Mark| match mark {
            Mark::Line(pieces) => lowest(&mut pieces.iter().flatten().copied()),
            Mark::Bars(bars) => lowest(&mut bars.iter().copied()),
            Mark::Notes(notes, _) => lowest(&mut notes.iter().map(|note| note.at)),
            Mark::Estimates(estimates) => lowest(&mut estimates.iter().map(|e| [e.x, e.y])),
            Mark::Scatter(points) => lowest(&mut [quantiles(points, 0.25)].into_iter()),
            _ => f64::INFINITY,
        };
        let values = self.layers.iter().map(|layer| of_layer(&layer.mark));
        values.fold(f64::INFINITY, f64::min)
    }
}

impl Axis {
    fn chosen(&self, chosen: ChosenAxis, lowest_positive: impl Fn() -> f64) -> Self {
        if !self.categories.is_empty() {
            return self.clone();
        }
        let automatic = self.automatic.unwrap_or(Extent {
            min: self.min,
            max: self.max,
            scale: self.scale,
        });
        let reaches_zero = chosen.range.is_some_and(|[low, _]| low <= 0.0);
        let is_log = chosen.log.unwrap_or(automatic.scale == Scale::Log);
        let scale = if is_log && self.may_be_log && !reaches_zero {
            Scale::Log
        } else {
            Scale::Linear
        };
        let own = (scale == automatic.scale).then_some([automatic.min, automatic.max]);
        let [min, max] = chosen
            .range
            .or(own)
            .or(self.other_range)
            .unwrap_or_else(|| {
                let top = automatic.max.log10().ceil();
                let bottom = (lowest_positive().log10().floor()).clamp(top - DECADES, top - 1.0);
                match scale {
                    Scale::Linear => [0.0, automatic.max],
                    Scale::Log => [bottom, top].map(|power| 10f64.powf(power)),
                }
            });
        Self {
            min,
            max,
            scale,
            automatic: (!chosen.is_automatic()).then_some(automatic),
            ..self.clone()
        }
        .repaired()
    }

    /// Magnifies by `factor` round the fraction `about` of the axis, then slides the data along by
    /// the fraction `by`, as far as the quantity's limits allow. Gives the new range, if it is new.
    pub(crate) fn shift_and_zoom(&mut self, about: f64, factor: f64, by: f64) -> Option<[f64; 2]> {
        let is_sound = factor > 0.0 && (about + factor + by).is_finite();
        if !is_sound || !self.categories.is_empty() {
            return None;
        }
        let floor = match self.scale {
            Scale::Linear => self.limits[0],
            Scale::Log => self.limits[0].max(LEAST_LOG),
        };
        // A typed range may pass the limits, and must not jump back at a touch.
        let [least, most] =
            [floor.min(self.min), self.limits[1].max(self.max)].map(|v| self.warp(v));
        let [low, high] = [self.min, self.max].map(|value| self.warp(value));
        let shortest = (SHORTEST * low.abs().max(high.abs()).max(1.0)).min(high - low);
        let length = ((high - low) / factor).max(shortest).min(most - least);
        let start = (low + about * (high - low) - (about + by) * length)
            .min(most - length)
            .max(least);
        let hair = ROUNDING * length;
        if (start - low).abs() < hair && (start + length - high).abs() < hair {
            return None;
        }
        [self.min, self.max] = [start, start + length].map(|end| {
            let value = self.unwarp(end);
            rounded(value, self.unwarp(end + hair) - value)
        });
        Some([self.min, self.max])
    }
}

/// `value` to the decimal place of the first digit of `step`.
fn rounded(value: f64, step: f64) -> f64 {
    let digits = value.abs().log10().floor() - step.log10().floor();
    if digits < 0.0 {
        return 0.0;
    }
    let text = format!("{value:.*e}", digits.min(16.0) as usize);
    text.parse().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zoom_keeps_the_value_under_the_pointer() {
        for mut axis in [Axis::linear("", -5.0, 20.0), Axis::log("", 1e-7, 0.1)] {
            let under = axis.value_at(0.3);
            axis.shift_and_zoom(0.3, 2.5, 0.0);
            assert!((axis.fraction(under) - 0.3).abs() < 2e-4);
            axis.shift_and_zoom(0.0, 1.0, 0.2);
            assert!((axis.fraction(under) - 0.5).abs() < 4e-4);
        }
    }

    #[test]
    fn a_probability_stays_between_0_and_1() {
        let mut axis = Axis::linear("Pd", 0.0, 1.0);
        assert_eq!(axis.shift_and_zoom(0.5, 0.5, 0.3), None);
        assert_eq!(axis.shift_and_zoom(0.5, 4.0, 0.0), Some([0.375, 0.625]));
        assert_eq!(axis.shift_and_zoom(0.5, 1.0, -9.0), Some([0.75, 1.0]));
    }

    #[test]
    fn no_run_of_gestures_gives_a_range_that_a_study_refuses() {
        for (factor, by) in [(50.0, 0.0), (0.01, 0.0), (0.1, 40.0), (0.1, -40.0)] {
            for mut axis in [Axis::linear("", -1.0, 3e4), Axis::log("", 1e-4, 10.0)] {
                let mut chosen = ChosenAxes::default();
                chosen.y.log = Some(axis.scale == Scale::Log);
                for step in 0..120 {
                    let factor = if step < 60 { factor } else { 1.0 / factor };
                    chosen.y.range = axis.shift_and_zoom(0.4, factor, by);
                    assert_eq!(chosen.validate(), Ok(()), "{axis:?}");
                }
            }
        }
    }

    #[test]
    fn a_logarithmic_axis_reaches_the_data_and_a_reset_restores_the_chart() {
        let unit = || Axis::linear("", 0.0, 1.0);
        let original =
            Chart::new("", unit(), unit()).with([Layer::line("a", [[0.0, 3e-4], [1.0, 1.0]])]);
        let (mut chart, mut chosen) = (original.clone(), ChosenAxes::default());
        chosen.y.log = Some(true);
        chart.choose_axes(&chosen);
        assert_eq!((chart.y.min, chart.y.max), (1e-4, 1.0));
        assert_eq!(chart.readings(0.5, 0.1), original.readings(0.5, 0.1));
        chart.choose_axes(&ChosenAxes::default());
        assert_eq!(chart, original);
    }
}

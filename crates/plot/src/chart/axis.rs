//! An axis: its range, its scale and its ticks.

use serde::{Deserialize, Serialize};

use crate::{Cell, number};

/// How values are spaced along an axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scale {
    /// Equal differences take equal room.
    Linear,
    /// Equal ratios take equal room. Zero and below lie off the low end.
    Log,
}

impl Scale {
    /// The coordinate in which the scale is linear.
    pub(crate) fn warp(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log => value.max(f64::MIN_POSITIVE).log10(),
        }
    }

    /// The inverse of [`Self::warp`].
    pub(crate) fn unwarp(self, coordinate: f64) -> f64 {
        match self {
            Self::Linear => coordinate,
            Self::Log => 10f64.powf(coordinate),
        }
    }
}

/// The range and the scale of an axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(crate) struct Extent {
    pub(super) min: f64,
    pub(super) max: f64,
    pub(super) scale: Scale,
}

/// One axis of a chart. An empty, reversed or infinite range is repaired, never drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(crate) struct Axis {
    /// The quantity and its unit.
    pub(crate) label: String,
    /// The value at the left or bottom end.
    pub(crate) min: f64,
    /// The value at the right or top end.
    pub(crate) max: f64,
    /// The spacing.
    pub(crate) scale: Scale,
    /// Names that stand at 0, 1, 2, … in place of numbers.
    pub(crate) categories: Vec<String>,
    /// How far a zoom or a pan may go.
    pub(crate) limits: [f64; 2],
    /// Whether the user may make it logarithmic.
    pub(crate) may_be_log: bool,
    /// The scale on which lines run straight from point to point, whichever is shown.
    pub(crate) straight_on: Scale,
    /// Its range on the scale that the figure did not choose, if the figure knows a good one.
    pub(crate) other_range: Option<[f64; 2]>,
    /// What the figure chose, while the user's choice stands in its place.
    pub(crate) automatic: Option<Extent>,
}

/// A labelled place on an axis.
pub(crate) struct Tick {
    pub(crate) value: f64,
    pub(crate) text: String,
}

/// Ranges are kept inside ±`HUGE`, and log ranges above its inverse, so spans never overflow.
const HUGE: f64 = 1e150;

/// The most that a study can hold as the end of an axis.
const UNLIMITED: f64 = 1e30;

/// How many axis lengths away a point may lie. Pulling a farther one in to here
/// turns its line by less than a millionth of a pixel.
const FAR: f64 = 1e9;

impl Axis {
    /// A linear axis. One made from 0 is taken to hold nothing negative, and one from 0 to 1 to hold
    /// a probability or a share: a pan stops there, unless [`Self::within`] says otherwise.
    pub(crate) fn linear(label: impl Into<String>, min: f64, max: f64) -> Self {
        Self::new(label.into(), min, max, Scale::Linear)
    }

    /// A logarithmic axis.
    pub(crate) fn log(label: impl Into<String>, min: f64, max: f64) -> Self {
        Self::new(label.into(), min, max, Scale::Log)
    }

    /// An axis of names, which stand at 0, 1, 2, ….
    pub(crate) fn categories(label: &str, categories: Vec<String>) -> Self {
        let axis = Self::linear(label, -0.5, categories.len() as f64 - 0.5);
        Self {
            categories,
            may_be_log: false,
            ..axis
        }
    }

    fn new(label: String, min: f64, max: f64, scale: Scale) -> Self {
        let is_positive = min == 0.0 || scale == Scale::Log;
        let floor = if is_positive { 0.0 } else { -UNLIMITED };
        let is_share = [min, max] == [0.0, 1.0];
        Self {
            label,
            min,
            max,
            scale,
            categories: Vec::new(),
            limits: [floor, if is_share { 1.0 } else { UNLIMITED }],
            may_be_log: min >= 0.0,
            straight_on: scale,
            other_range: None,
            automatic: None,
        }
        .repaired()
    }

    /// Sets the values that the quantity can take. One that can be negative is never logarithmic.
    #[must_use]
    pub(crate) fn within(self, limits: [f64; 2]) -> Self {
        Self {
            limits,
            may_be_log: limits[0] >= 0.0,
            ..self
        }
    }

    /// Gives a linear axis the range that it has when logarithmic, and makes it so if `is_log`.
    #[must_use]
    pub(crate) fn or_log(mut self, mut other: [f64; 2], is_log: bool) -> Self {
        if is_log {
            ([self.min, self.max], other) = (other, [self.min, self.max]);
            self.scale = Scale::Log;
        }
        (self.may_be_log, self.other_range) = (true, Some(other));
        self.repaired()
    }

    /// Widens the range to round numbers that hold `values`.
    #[must_use]
    pub(crate) fn covering(mut self, values: impl IntoIterator<Item = f64>) -> Self {
        let is_log = self.scale == Scale::Log;
        let (low, high) = values
            .into_iter()
            .filter(|&value| value.is_finite() && (!is_log || value > 0.0))
            .fold((self.min, self.max), |(low, high), value| {
                (low.min(value), high.max(value))
            });
        let step = if is_log {
            1.0
        } else {
            round_step((high.min(HUGE) - low.max(-HUGE)) / 10.0)
        };
        if low < self.min {
            self.min = self.unwarp((self.warp(low) / step + 1e-9).floor() * step);
        }
        if high > self.max {
            self.max = self.unwarp((self.warp(high) / step - 1e-9).ceil() * step);
        }
        if low < self.limits[0] {
            self.limits[0] = -UNLIMITED;
        }
        if high > self.limits[1] {
            self.limits[1] = UNLIMITED;
        }
        self.repaired()
    }

    /// The same axis with a finite range of positive length.
    pub(crate) fn repaired(mut self) -> Self {
        let (floor, fallback) = match self.scale {
            Scale::Linear => (-HUGE, 0.0),
            Scale::Log => (1.0 / HUGE, 1.0),
        };
        let tame = |value: f64| {
            if value.is_nan() {
                fallback
            } else {
                value.clamp(floor, HUGE)
            }
        };
        let (a, b) = (tame(self.min), tame(self.max));
        (self.min, self.max) = (a.min(b), a.max(b));
        if self.max - self.min <= (1e-9 * self.min.abs()).max(1.0 / HUGE) {
            self.max = match self.scale {
                Scale::Linear => self.min + self.min.abs().max(1.0),
                Scale::Log => self.min * 10.0,
            };
        }
        self
    }

    pub(super) fn warp(&self, value: f64) -> f64 {
        self.scale.warp(value)
    }

    pub(super) fn unwarp(&self, coordinate: f64) -> f64 {
        self.scale.unwarp(coordinate)
    }

    /// Where `value` lies: 0 at `min` and 1 at `max`.
    pub(crate) fn fraction(&self, value: f64) -> f64 {
        let low = self.warp(self.min);
        ((self.warp(value) - low) / (self.warp(self.max) - low)).clamp(-FAR, FAR)
    }

    /// The inverse of [`Self::fraction`].
    pub(crate) fn value_at(&self, fraction: f64) -> f64 {
        let low = self.warp(self.min);
        self.unwarp(low + fraction * (self.warp(self.max) - low))
    }

    /// A coordinate as a number, or as the name of the nearest category.
    pub(super) fn cell(&self, value: f64) -> Cell {
        self.categories
            .get(value.round() as usize)
            .map_or_else(|| Cell::number(value), Cell::text)
    }

    /// Ticks at round values, at most `intervals` + 1 of them; or every category.
    pub(crate) fn ticks(&self, intervals: usize) -> Vec<Tick> {
        let tick = |(value, text)| Tick { value, text };
        if !self.categories.is_empty() {
            let places = (0..).map(f64::from);
            return places.zip(self.categories.clone()).map(tick).collect();
        }
        let intervals = intervals.max(2) as f64;
        let (low, high) = (self.warp(self.min), self.warp(self.max));
        if self.scale == Scale::Log && multiples(low, high, 1.0).count() >= 2 {
            let decades = multiples(low, high, ((high - low) / intervals).ceil());
            let named = |power| (self.unwarp(power), number::power_of_ten(power as i32));
            return decades.map(named).map(tick).collect();
        }
        let step = round_step((self.max - self.min) / intervals);
        let largest = self.min.abs().max(self.max.abs());
        let decimals = |unit: f64| (-(step / unit).log10() - 1e-9).ceil().max(0.0) as usize;
        let text = |value| match largest {
            1e-3..1e6 => number::fixed(value, decimals(1.0)),
            _ => number::scientific(value, decimals(10f64.powf(largest.log10().floor()))),
        };
        let values = multiples(self.min, self.max, step);
        values.map(|value| tick((value, text(value)))).collect()
    }

    /// The unlabelled ticks of a log axis: 2 to 9 in each decade, or the decades of a long axis.
    pub(crate) fn minor_ticks(&self) -> Vec<f64> {
        let (low, high) = (self.warp(self.min), self.warp(self.max));
        if self.scale == Scale::Linear || high - low > 40.0 {
            return Vec::new();
        }
        let last = if high - low > 8.0 { 1 } else { 9 };
        multiples(low.floor(), high, 1.0)
            .flat_map(|power| (1..=last).map(move |digit| f64::from(digit) * 10f64.powf(power)))
            .filter(|value| (self.min..=self.max).contains(value))
            .collect()
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `step`.
pub(crate) fn round_step(step: f64) -> f64 {
    let power = 10f64.powf(step.log10().floor());
    let factor = [1.0, 2.0, 5.0]
        .into_iter()
        .find(|factor| factor * power >= step * (1.0 - 1e-9));
    factor.unwrap_or(10.0) * power
}

/// The multiples of `step` from `low` to `high`, ends included despite rounding.
fn multiples(low: f64, high: f64, step: f64) -> impl Iterator<Item = f64> {
    let (first, last) = (
        (low / step - 1e-6).ceil() as i64,
        (high / step + 1e-6).floor() as i64,
    );
    (first..=last).map(move |index| index as f64 * step)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis, intervals: usize) -> String {
        let texts: Vec<_> = axis
            .ticks(intervals)
            .into_iter()
            .map(|tick| tick.text)
            .collect();
        texts.join(" ")
    }

    #[test]
    fn ticks_are_round_and_reach_both_ends() {
        assert_eq!(
            labels(&Axis::linear("", -0.1, 0.3), 4),
            "−0.1 0.0 0.1 0.2 0.3"
        );
        assert_eq!(labels(&Axis::linear("", 0.0, 25.0), 6), "0 5 10 15 20 25");
        assert_eq!(labels(&Axis::linear("", 0.0, 2e9), 2), "0 1 × 10⁹ 2 × 10⁹");
    }

    #[test]
    fn a_log_axis_keeps_its_tiny_ticks() {
        assert_eq!(
            labels(&Axis::log("", 1e-18, 1.0), 3),
            "10⁻¹⁸ 10⁻¹² 10⁻⁶ 10⁰"
        );
        assert_eq!(labels(&Axis::log("", 2.0, 8.0), 3), "2 4 6 8");
    }

    #[test]
    fn covering_widens_only_the_end_that_needs_it() {
        let axis = Axis::linear("", 0.0, 1.0).covering([3.3, f64::INFINITY, f64::NAN]);
        assert_eq!((axis.min, axis.max), (0.0, 3.5));
        let axis = Axis::log("", 0.1, 1.0).covering([0.0, 0.003]);
        assert_eq!((axis.min, axis.max), (0.001, 1.0));
    }

    #[test]
    fn any_range_gives_a_few_finite_ticks() {
        let ends = [
            f64::NEG_INFINITY,
            -1.0,
            0.0,
            5e-324,
            1.0,
            1.0 + 1e-15,
            f64::MAX,
            f64::NAN,
        ];
        for (min, max) in ends.iter().flat_map(|&min| ends.map(|max| (min, max))) {
            for axis in [Axis::linear("", min, max), Axis::log("", min, max)] {
                let ticks = axis.ticks(6);
                assert!((1..=7).contains(&ticks.len()), "{axis:?}");
                let is_inside = |tick: &Tick| (-1e-5..1.00001).contains(&axis.fraction(tick.value));
                assert!(ticks.iter().all(is_inside), "{axis:?}");
            }
        }
    }
}

//! The size and theme of a picture.

use plotters::style::{RGBAColor, RGBColor};
use serde::{Deserialize, Serialize};

use crate::{Colour, Dash, Weight};

/// CSS pixels in a millimetre.
pub(super) const PIXELS_PER_MM: f64 = 96.0 / 25.4;

/// How far the top of a backdrop's scale goes toward the ink.
pub(super) const BACKDROP: f64 = 0.85;

/// The ground that a picture is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Theme {
    /// A light screen.
    Light,
    /// A dark screen.
    Dark,
    /// Paper, in colour, with markers that survive a greyscale copy.
    Print,
    /// Paper, with no colour.
    Greyscale,
}

/// The width of a figure in a two-column journal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Column {
    /// 88.9 mm.
    Single,
    /// 181.9 mm.
    Double,
}

/// The size and theme of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
pub struct Style {
    /// In CSS pixels, 96 to the inch.
    pub width: f64,
    /// In CSS pixels.
    pub height: f64,
    /// Device pixels to one CSS pixel.
    pub pixel_ratio: f64,
    /// The colours and, on paper, the 8 pt type.
    pub theme: Theme,
    /// Large type, thick lines and names beside the curves, for a lecture hall.
    pub presentation: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            width: 640.0,
            height: 440.0,
            pixel_ratio: 1.0,
            theme: Theme::Light,
            presentation: false,
        }
    }
}

impl Style {
    /// A figure for a paper: 8 pt type, and 600 dots to the inch on a canvas.
    pub fn journal(column: Column, greyscale: bool) -> Self {
        let (width, height) = match column {
            Column::Single => (88.9, 74.0),
            Column::Double => (181.9, 105.0),
        };
        Self {
            width: width * PIXELS_PER_MM,
            height: height * PIXELS_PER_MM,
            pixel_ratio: 600.0 / 96.0,
            theme: if greyscale {
                Theme::Greyscale
            } else {
                Theme::Print
            },
            presentation: false,
        }
    }

    /// The nearest style that can be drawn: a hidden canvas has a size of zero.
    pub(super) fn bounded(self) -> Self {
        let bound = |value: f64, low: f64, high: f64| value.max(low).min(high);
        Self {
            width: bound(self.width, 120.0, 8192.0),
            height: bound(self.height, 100.0, 8192.0),
            pixel_ratio: bound(self.pixel_ratio, 0.25, 16.0),
            ..self
        }
    }

    pub(super) fn is_paper(&self) -> bool {
        matches!(self.theme, Theme::Print | Theme::Greyscale)
    }

    /// The size of type in pixels. Every other length is a multiple of it.
    pub(super) fn em(&self) -> f64 {
        if self.presentation {
            (self.width / 31.0)
                .min(self.height / 22.0)
                .clamp(16.0, 32.0)
        } else if self.is_paper() {
            8.0 * 96.0 / 72.0
        } else if self.width < 420.0 {
            12.0
        } else {
            13.0
        }
    }

    pub(super) fn line_width(&self, weight: Weight) -> f64 {
        let ems = match weight {
            Weight::Thin => 0.08,
            Weight::Normal => 0.125,
            Weight::Bold => 0.2,
        };
        let boost = match (self.presentation, self.is_paper()) {
            (true, _) => 1.25,
            (false, true) => 0.8,
            (false, false) => 1.0,
        };
        ems * boost * self.em()
    }

    /// The lengths of ink and gap, in turn.
    pub(super) fn dash_pattern(&self, dash: Dash) -> Vec<f64> {
        let ems: &[f64] = match dash {
            Dash::Solid => &[],
            Dash::Dashed => &[0.45, 0.28],
            Dash::Dotted => &[0.14, 0.2],
            Dash::Chain => &[0.65, 0.2, 0.14, 0.2],
            Dash::Long => &[0.95, 0.28],
        };
        ems.iter().map(|length| length * self.em()).collect()
    }

    pub(super) fn background(&self) -> RGBColor {
        rgb(if self.theme == Theme::Dark {
            0x14181f
        } else {
            0xffffff
        })
    }

    pub(super) fn colour(&self, colour: Colour) -> RGBColor {
        let (light, dark, grey) = match colour {
            Colour::Ink => (0x1b1f27, 0xe6e9ef, 0x00),
            Colour::Grey => (0x7d8590, 0x8d96a3, 0x98),
            Colour::Blue => (0x0072b2, 0x4da3ff, 0x00),
            Colour::Orange => (0xe69f00, 0xf0ab26, 0x68),
            Colour::Green => (0x009e73, 0x22c497, 0x50),
            Colour::Red => (0xd55e00, 0xff7a3d, 0x38),
            Colour::Purple => (0xbf5f98, 0xe08fbd, 0x70),
            Colour::Sky => (0x3fa6e2, 0x8fd5f5, 0x18),
            Colour::Gold => (0x8f7a00, 0xf0e442, 0x80),
        };
        match self.theme {
            Theme::Light | Theme::Print => rgb(light),
            Theme::Dark => rgb(dark),
            Theme::Greyscale => RGBColor(grey, grey, grey),
        }
    }

    /// The colour of a heat map at `fraction` of its range: viridis, or its lightness. A backdrop goes from the
    /// background toward the ink.
    pub(super) fn heat(&self, fraction: f64, weight: Weight) -> RGBAColor {
        let fraction = if fraction.is_nan() { 0.5 } else { fraction };
        if weight == Weight::Thin {
            let (from, to) = (self.background(), self.colour(Colour::Ink));
            let mix = |a: u8, b: u8| {
                (f64::from(a) + BACKDROP * fraction * (f64::from(b) - f64::from(a))) as u8
            };
            return RGBAColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2), 1.0);
        }
        let (r, g, b) = match self.theme {
            Theme::Greyscale => colorous::GREYS.eval_continuous(1.0 - fraction),
            _ => colorous::VIRIDIS.eval_continuous(fraction),
        }
        .into_tuple();
        RGBAColor(r, g, b, 1.0)
    }
}

fn rgb(hex: u32) -> RGBColor {
    let [_, r, g, b] = hex.to_be_bytes();
    RGBColor(r, g, b)
}

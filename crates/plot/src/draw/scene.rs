//! A laid-out picture, and its passage through plotters.

use std::f64::consts::TAU;
use std::ops::Range;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Style;
use super::geometry::{Rect, dashes};
use crate::chart::Point;
use crate::text::{FONT, TILDE, printable, typeset};
use crate::{Colour, Dash, Shape};

/// Backend units to one CSS pixel. Plotters takes whole numbers, which would make curves ragged.
pub(super) const UNITS: f64 = 16.0;

/// The part of a line of text that stands at its place.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Anchor {
    Left,
    Centre,
    /// The start of a line that reads from bottom to top.
    Upright,
}

#[derive(PartialEq)]
pub(super) enum Item {
    Path(Vec<Point>, f64),
    Polygon(Vec<Point>),
    Rect(Rect),
    Dot(Point, f64),
    /// The words, their place and their size.
    Text(String, Point, f64, Anchor),
}

/// Shapes in CSS pixels, from back to front.
pub(super) struct Scene {
    pub(super) style: Style,
    pub(super) em: f64,
    items: Vec<(Item, RGBAColor)>,
}

impl Scene {
    pub(super) fn new(style: &Style) -> Self {
        let style = style.bounded();
        Self {
            style,
            em: style.em(),
            items: Vec::new(),
        }
    }

    pub(super) fn fill_background(&mut self) {
        let whole = Rect::spanning([0.0; 2], [self.style.width, self.style.height]);
        self.rect(whole, self.ground(1.0));
    }

    /// What has been drawn, from back to front.
    pub(super) fn items(&self) -> &[(Item, RGBAColor)] {
        &self.items
    }

    /// How many shapes, from the back, are the same in `other`.
    #[cfg(feature = "canvas")]
    pub(super) fn shared_with(&self, other: &Self) -> usize {
        if self.style != other.style {
            return 0;
        }
        let pairs = self.items.iter().zip(&other.items);
        pairs.take_while(|(own, other)| own == other).count()
    }

    /// The size in backend units.
    pub(super) fn size(&self) -> (u32, u32) {
        (units(self.style.width), units(self.style.height))
    }

    /// The colour of text, at an opacity.
    pub(super) fn ink(&self, opacity: f64) -> RGBAColor {
        self.style.colour(Colour::Ink).mix(opacity)
    }

    /// The colour of the background, at an opacity.
    pub(super) fn ground(&self, opacity: f64) -> RGBAColor {
        self.style.background().mix(opacity)
    }

    /// The nearest boundary between device pixels.
    pub(super) fn snap(&self, coordinate: f64) -> f64 {
        (coordinate * self.style.pixel_ratio).round() / self.style.pixel_ratio
    }

    pub(super) fn path(&mut self, path: &[Point], width: f64, dash: Dash, colour: RGBAColor) {
        for part in dashes(path, &self.style.dash_pattern(dash)) {
            self.line(part, width, colour);
        }
    }

    /// An unbroken line.
    pub(super) fn line(&mut self, path: impl Into<Vec<Point>>, width: f64, colour: RGBAColor) {
        self.items.push((Item::Path(path.into(), width), colour));
    }

    /// A thin horizontal or vertical line that covers whole device pixels.
    pub(super) fn rule(&mut self, from: Point, to: Point, colour: RGBAColor) {
        let wanted = if self.style.is_paper() {
            0.6
        } else {
            self.em / 14.0
        };
        let thickness = self.snap(wanted).max(1.0 / self.style.pixel_ratio);
        let Rect { min, max } = Rect::spanning(from, to);
        let corner = |point: Point| point.map(|value| self.snap(value - thickness / 2.0 + 1e-6));
        let (min, max) = (corner(min), corner(max).map(|value| value + thickness));
        self.rect(Rect { min, max }, colour);
    }

    pub(super) fn border(&mut self, Rect { min, max }: Rect) {
        let corners = [min, [max[0], min[1]], max, [min[0], max[1]], min];
        for side in corners.windows(2) {
            self.rule(side[0], side[1], self.ink(0.7));
        }
    }

    /// Words of `size` ems in the middle of `rect`, under a `veil` of background of that opacity.
    pub(super) fn label(&mut self, text: &str, rect: Rect, size: f64, veil: f64, ink: RGBAColor) {
        self.rect(rect, self.ground(veil));
        self.text(text, rect.centre(), size, Anchor::Centre, ink);
    }

    pub(super) fn polygon(&mut self, corners: Vec<Point>, colour: RGBAColor) {
        if corners.len() > 2 {
            self.items.push((Item::Polygon(corners), colour));
        }
    }

    pub(super) fn rect(&mut self, rect: Rect, colour: RGBAColor) {
        self.items.push((Item::Rect(rect), colour));
    }

    /// A filled marker of about the area of a disc of `radius`.
    pub(super) fn marker(&mut self, [x, y]: Point, shape: Shape, radius: f64, colour: RGBAColor) {
        let outline: Vec<Point> = match shape {
            Shape::Circle => return self.items.push((Item::Dot([x, y], radius), colour)),
            Shape::Square => vec![[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
            Shape::Diamond => vec![[0.0, -1.3], [1.3, 0.0], [0.0, 1.3], [-1.3, 0.0]],
            Shape::Up => vec![[0.0, -1.4], [1.25, 0.8], [-1.25, 0.8]],
            Shape::Down => vec![[0.0, 1.4], [-1.25, -0.8], [1.25, -0.8]],
            Shape::Cross => [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]]
                .iter()
                .flat_map(|&[cos, sin]| {
                    [[1.5, -0.3], [1.5, 0.3], [0.3, 0.3]]
                        .map(|[u, v]| [u * cos - v * sin, u * sin + v * cos])
                })
                .collect(),
        };
        let place = |[u, v]: Point| [x + u * radius, y + v * radius];
        self.polygon(outline.into_iter().map(place).collect(), colour);
    }

    /// One line of text as it stands, `ems` high, with its middle at the height of `at`.
    pub(super) fn text(&mut self, text: &str, at: Point, ems: f64, anchor: Anchor, ink: RGBAColor) {
        let item = Item::Text(printable(text), at, ems * self.em, anchor);
        self.items.push((item, ink));
    }

    /// One typeset line in ink. The point at `share` of its width lies at `at`;
    /// an `upright` line reads from bottom to top.
    pub(super) fn formula(&mut self, text: &str, [x, y]: Point, share: f64, upright: bool) {
        let (runs, width) = typeset(&printable(text));
        let (em, ink) = (self.em, self.ink(1.0));
        for run in runs {
            let place = |[along, up]: Point| {
                let along = (run.start - share * width + along) * em;
                let up = (run.rise + up) * em;
                match upright {
                    true => [x - up, y - along],
                    false => [x + along, y - up],
                }
            };
            if run.text.starts_with(TILDE) {
                let wave = (0..=12)
                    .map(|step| f64::from(step) / 12.0)
                    .map(|u| [0.44 * u, 0.055 * (u * TAU).sin()]);
                self.line(Vec::from_iter(wave.map(place)), 0.07 * em, ink);
            } else {
                let anchor = if upright {
                    Anchor::Upright
                } else {
                    Anchor::Left
                };
                self.text(&run.text, place([0.0; 2]), run.size, anchor, ink);
            }
        }
    }

    /// Draws these of its shapes on a backend of [`Self::size`] that wants font sizes multiplied by `font_factor`.
    pub(super) fn render<B: DrawingBackend>(
        &self,
        shapes: Range<usize>,
        backend: B,
        font_factor: f64,
    ) -> Result<(), DrawingAreaErrorKind<B::ErrorType>> {
        let area = backend.into_drawing_area();
        let place = |point: &Point| (units(point[0]) as i32, units(point[1]) as i32);
        let places = |points: &[Point]| points.iter().map(place).collect::<Vec<_>>();
        for (item, colour) in &self.items[shapes] {
            let filled = colour.filled();
            match item {
                Item::Path(points, width) => {
                    let stroke = colour.stroke_width(units(*width));
                    area.draw(&PathElement::new(places(points), stroke))
                }
                Item::Polygon(corners) => area.draw(&Polygon::new(places(corners), filled)),
                Item::Rect(Rect { min, max }) => {
                    area.draw(&Rectangle::new([min, max].map(place), filled))
                }
                Item::Dot(at, radius) => area.draw(&Circle::new(place(at), units(*radius), filled)),
                Item::Text(text, [x, y], size, anchor) => {
                    // Backends centre the small letters; digits and capitals stand higher.
                    let drop = 0.07 * size;
                    let (at, side, turn) = match anchor {
                        Anchor::Left => ([*x, y + drop], HPos::Left, FontTransform::None),
                        Anchor::Centre => ([*x, y + drop], HPos::Center, FontTransform::None),
                        Anchor::Upright => ([x + drop, *y], HPos::Left, FontTransform::Rotate270),
                    };
                    let font = (FONT, f64::from(units(*size)) * font_factor).into_font();
                    let font = font.transform(turn).color(colour);
                    area.draw_text(text, &font.pos(Pos::new(side, VPos::Center)), place(&at))
                }
            }?;
        }
        area.present()
    }
}

fn units(pixels: f64) -> u32 {
    (pixels * UNITS).round() as u32
}

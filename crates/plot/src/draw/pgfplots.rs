//! A chart as a LaTeX figure drawn by pgfplots, in the document's own type.
//!
//! Lines and clusters are `\addplot`s in data coordinates, cut to the axes because TeX overflows on a far
//! point. Areas, error bars and labels are laid out as for any picture, then written as TikZ paths.

use std::collections::BTreeSet;

use plotters::style::RGBAColor;

use super::geometry::stations;
use super::marks::{self, Look, Paths};
use super::panels::{self, Panel};
use super::scene::{Item, Scene};
use super::style::PIXELS_PER_MM;
use super::{Frame, Style, Theme, axes, labels};
use crate::chart::{Mark, Point, Scale};
use crate::latex::{escaped, with_stand_ins};
use crate::text::{shortened, width};
use crate::{Axis, Chart, Dash, Layer, Shape};

/// TeX points in a CSS pixel.
const POINTS: f64 = 0.75;

/// TeX's tick labels and titles need this much more margin than ours, as a share of the axes' width.
const MARGIN: f64 = 0.04;

impl Chart {
    /// A `figure` environment with the chart's caption, or a `figure*` if the style is wider than one
    /// column. It needs `\usepackage{pgfplots}`.
    pub fn to_pgfplots(&self, style: &Style) -> String {
        let theme = if style.is_paper() {
            style.theme
        } else {
            Theme::Print
        };
        let style = Style { theme, ..*style };
        let chart = self.without_cursors();
        let mut writer = Writer {
            style,
            body: String::new(),
            colours: BTreeSet::new(),
        };
        match panels::arrange(&chart, &style) {
            Some((panels, _)) => panels.iter().for_each(|panel| writer.panel(panel)),
            None => writer.single(&chart),
        }
        let colour = |hex: &String| format!("\\definecolor{{cfar{hex}}}{{HTML}}{{{hex}}}\n");
        let star = if style.width > 100.0 * PIXELS_PER_MM {
            "*"
        } else {
            ""
        };
        with_stand_ins(format!(
            "% In the preamble: \\usepackage{{pgfplots}} \\pgfplotsset{{compat=1.16}}\n\
             \\begin{{figure{star}}}\n\\centering\n\\begin{{tikzpicture}}[font=\\footnotesize]\n{}{}\
             \\end{{tikzpicture}}\n\\caption{{{}}}\n\\end{{figure{star}}}\n",
            writer.colours.iter().map(colour).collect::<String>(),
            writer.body,
            escaped(&self.caption),
        ))
    }
}

struct Writer {
    style: Style,
    body: String,
    /// Those in use, in hexadecimal.
    colours: BTreeSet<String>,
}

impl Writer {
    fn single(&mut self, chart: &Chart) {
        let scene = Scene::new(&self.style);
        let listed: Vec<usize> = (0..chart.layers.len())
            .filter(|&it| chart.layers[it].is_in_legend())
            .collect();
        let widths: Vec<f64> = listed
            .iter()
            .map(|&it| width(&chart.layers[it].legend()) + 3.2)
            .collect();
        let fits = |&columns: &usize| {
            let widest = |column: usize| {
                widths
                    .iter()
                    .skip(column)
                    .step_by(columns)
                    .fold(0.0, |a: f64, &b| a.max(b))
            };
            (0..columns).map(widest).sum::<f64>() * scene.em < 0.98 * self.style.width
        };
        let columns = (1..=listed.len()).rev().find(fits).unwrap_or(1);
        let frame = axes::place(
            chart,
            &scene,
            listed.len().div_ceil(columns).min(4) as f64 * 1.35 * scene.em,
        );
        let mut options = format!(
            "xlabel={{{}}}, ylabel={{{}}},\n  legend columns={columns}, legend cell align=left, \
             legend style={{at={{(1,1.02)}}, anchor=south east, draw=none, inner sep=0pt, font=\\footnotesize, \
             /tikz/every even column/.append style={{column sep=2pt}}}}",
            escaped(&chart.x.label),
            escaped(&chart.y.label),
        );
        if let Some(scale) = axes::colour_axis(chart) {
            let map = match self.style.theme {
                Theme::Greyscale => "blackwhite",
                _ => "viridis",
            };
            options += &format!(
                ",\n  colorbar, colorbar style={{width=2.5mm, ylabel={{{}}}}}, colormap/{map}, point meta min={}, point meta max={}",
                escaped(&scale.label),
                scale.min,
                scale.max
            );
        }
        self.axis(chart, &frame, &options, &listed);
    }

    fn panel(&mut self, panel: &Panel) {
        let Panel {
            chart,
            frame,
            is_leftmost,
            is_lowest,
        } = panel;
        let side = |name: char, axis: &Axis, is_outer: bool| match is_outer {
            true => format!("{name}label={{{}}}", escaped(&axis.label)),
            false => format!("{name}ticklabels={{}}"),
        };
        let options = format!(
            "at={{({:.1}pt,{:.1}pt)}}, anchor=north west, title={{{}}}, title style={{yshift=-7pt}},\n  {}, {}",
            frame.left * POINTS * (1.0 - MARGIN),
            -frame.top * POINTS * (1.0 + MARGIN),
            escaped(&shortened(
                &chart.title,
                frame.width / self.style.em() / 1.1
            )),
            side('x', &chart.x, *is_lowest),
            side('y', &chart.y, *is_leftmost),
        );
        // Neighbours' outermost numbers need more room between them.
        let frame = Frame {
            width: frame.width - 0.4 * self.style.em(),
            ..frame.clone()
        };
        self.axis(chart, &frame, &options, &[]);
    }

    fn axis(&mut self, chart: &Chart, frame: &Frame, options: &str, listed: &[usize]) {
        let pitch = (1.2 * axes::widest(&frame.x, 10)).max(3.5);
        for (name, axis) in [('x', &frame.x), ('y', &frame.y)] {
            if is_past_tex(axis) {
                let Axis { min, max, .. } = axis;
                self.body += &format!(
                    "% TeX cannot resolve {min:e} to {max:e}, so {name} is the share of the axis's length.\n"
                );
            }
        }
        self.body += &format!(
            "\\begin{{axis}}[scale only axis, width={:.1}pt, height={:.1}pt, axis on top, tick align=outside, \
             tick pos=left, major tick length=2pt, minor tick length=1pt, scaled ticks=false,\n  \
             grid=major, grid style={{opacity=0.25}}, clip mode=individual,\n  {},\n  {},\n  {options}]\n",
            frame.width * POINTS * (1.0 - MARGIN),
            frame.height * POINTS,
            scale('x', &frame.x, frame.width / (pitch * self.style.em())),
            scale('y', &frame.y, frame.height / (2.0 * self.style.em())),
        );
        let look = |index| Look::of(chart, index, &self.style);
        let looks = Vec::from_iter((0..chart.layers.len()).map(look));
        for &index in listed {
            let image = self.legend_image(&chart.layers[index], &looks[index]);
            let entry = escaped(&chart.layers[index].legend());
            self.body += &format!("\\addlegendimage{{{image}}}\\addlegendentry{{{entry}}}\n");
        }
        let mut areas = chart.clone();
        areas
            .layers
            .retain(|layer| !matches!(layer.mark, Mark::Scatter(_)));
        self.shapes(frame, |scene| marks::draw_areas(scene, frame, &areas));
        // An axis with no plot ignores its limits.
        self.plot("draw=none", frame, [frame.rect().min]);
        let paths = marks::all_paths(chart, frame);
        for (index, layer) in chart.layers.iter().enumerate().rev() {
            self.layer(frame, layer, &looks[index], &paths[index]);
        }
        for (index, paths) in paths.iter().enumerate().rev() {
            self.line_marks(frame, index, &looks[index], paths);
        }
        self.shapes(frame, |scene| {
            marks::draw_lines(scene, frame, chart, &[], |_| false);
            labels::draw(scene, frame, chart, &paths);
        });
        self.body += "\\end{axis}\n";
    }

    fn layer(&mut self, frame: &Frame, layer: &Layer, look: &Look, paths: &Paths) {
        if let Mark::Scatter(points) = &layer.mark {
            self.body += &format!("% {}\n", escaped(&layer.label));
            let options = format!(
                "only marks, opacity=0.55, {}",
                self.marks(look, look.dot, 0.8)
            );
            self.plot(
                &options,
                frame,
                points.iter().filter_map(|&point| frame.visible(point)),
            );
        }
        for (level, path) in paths {
            let level = level
                .map(|level| format!(", level {level}"))
                .unwrap_or_default();
            self.body += &format!("% {}{level}\n", escaped(&layer.label));
            let options = self.stroke(look);
            self.plot(&options, frame, path.iter().copied());
        }
    }

    fn line_marks(&mut self, frame: &Frame, index: usize, look: &Look, paths: &Paths) {
        let (offset, spacing) = marks::marker_spacing(index, self.style.em());
        let places: Vec<_> = paths
            .iter()
            .flat_map(|(_, path)| stations(path, offset, spacing))
            .collect();
        if let Some(shape) = look.shape.filter(|_| !places.is_empty()) {
            let options = format!("only marks, {}", self.marks(look, shape, 1.7));
            self.plot(&options, frame, places);
        }
    }

    fn plot(&mut self, options: &str, frame: &Frame, pixels: impl IntoIterator<Item = Point>) {
        self.body += &format!(
            "\\addplot[forget plot, {options}] coordinates {{{}}};\n",
            joined(frame, "", " ", pixels)
        );
    }

    fn legend_image(&mut self, layer: &Layer, look: &Look) -> String {
        match (&layer.mark, look.shape) {
            (Mark::Line(_) | Mark::Contours(..), None) => self.stroke(look),
            (Mark::Line(_) | Mark::Contours(..), Some(shape)) => {
                format!("{}, {}", self.stroke(look), self.marks(look, shape, 1.7))
            }
            (Mark::Scatter(_), _) => format!("only marks, {}", self.marks(look, look.dot, 2.0)),
            (Mark::Notes(_, shape), _) => format!("only marks, {}", self.marks(look, *shape, 2.0)),
            (Mark::Estimates(_), shape) => {
                format!(
                    "only marks, {}",
                    self.marks(look, shape.unwrap_or(Shape::Circle), 1.7)
                )
            }
            _ => format!("area legend, draw=none, {}", self.paint("fill", look.fill)),
        }
    }

    fn stroke(&mut self, look: &Look) -> String {
        let lengths = self
            .style
            .dash_pattern(look.dash)
            .into_iter()
            .zip(["on", "off"].into_iter().cycle());
        let pattern: Vec<_> = lengths
            .map(|(length, word)| format!("{word} {:.1}pt", length * POINTS))
            .collect();
        let dashes = match look.dash {
            Dash::Solid => String::new(),
            _ => format!(", dash pattern={}", pattern.join(" ")),
        };
        format!(
            "{}, line width={:.2}pt{dashes}",
            self.paint("draw", look.colour),
            look.width * POINTS
        )
    }

    /// Marks of about the area of a disc with this radius in points.
    fn marks(&mut self, look: &Look, shape: Shape, radius: f64) -> String {
        let (mark, size, turn) = match shape {
            Shape::Circle => ("*", 0.9, ""),
            Shape::Square => ("square*", 0.8, ""),
            Shape::Diamond => ("diamond*", 1.25, ""),
            Shape::Up => ("triangle*", 1.2, ""),
            Shape::Down => ("triangle*", 1.2, ", rotate=180"),
            Shape::Cross => ("+", 1.4, ""),
        };
        let (draw, fill) = (
            self.paint("draw", look.colour),
            self.paint("fill", look.colour),
        );
        let fill = if look.is_hollow { "fill=white" } else { &fill };
        format!(
            "mark={mark}, mark size={:.1}pt, mark options={{solid, line width=0.5pt, {draw}, {fill}{turn}}}",
            size * radius
        )
    }

    /// The option that sets the colour of `part`, which is `draw`, `fill` or `text`.
    fn paint(&mut self, part: &str, RGBAColor(red, green, blue, opacity): RGBAColor) -> String {
        let hex = format!("{red:02X}{green:02X}{blue:02X}");
        let mut option = format!("{part}=cfar{hex}");
        if opacity < 1.0 {
            option += &format!(", {part} opacity={opacity:.2}");
        }
        self.colours.insert(hex);
        option
    }

    /// Writes what `draw` puts in a scene.
    fn shapes(&mut self, frame: &Frame, draw: impl FnOnce(&mut Scene)) {
        let mut scene = Scene::new(&self.style);
        draw(&mut scene);
        let path = |separator: &str, pixels: &[Point]| {
            joined(frame, "axis cs:", separator, pixels.iter().copied())
        };
        for (item, colour) in scene.items() {
            let part = match item {
                Item::Path(..) => "draw",
                Item::Text { .. } => "text",
                _ => "fill",
            };
            let paint = self.paint(part, *colour);
            self.body += &match item {
                Item::Path(points, width) => {
                    format!(
                        "\\path[{paint}, line width={:.2}pt] {};\n",
                        width * POINTS,
                        path(" -- ", points)
                    )
                }
                Item::Polygon(corners) => {
                    format!("\\path[{paint}] {} -- cycle;\n", path(" -- ", corners))
                }
                Item::Rect(rect) => format!(
                    "\\path[{paint}] {};\n",
                    path(" rectangle ", &[rect.min, rect.max])
                ),
                Item::Dot(centre, radius) => {
                    format!(
                        "\\path[{paint}] {} circle[radius={:.2}pt];\n",
                        path("", &[*centre]),
                        radius * POINTS
                    )
                }
                Item::Text { text, at, .. } => format!(
                    "\\node[{paint}, inner sep=0pt, font=\\scriptsize] at {} {{{}}};\n",
                    path("", &[*at]),
                    escaped(text)
                ),
            };
        }
    }
}

/// The range, the scale and the ticks of the axis called `name`.
fn scale(name: char, axis: &Axis, intervals: f64) -> String {
    let ticks = axis.ticks(intervals.min(10.0) as usize);
    let values: Vec<_> = ticks.iter().map(|tick| number(axis, tick.value)).collect();
    let labels: Vec<_> = ticks
        .iter()
        .map(|tick| format!("{{{}}}", escaped(&tick.text)))
        .collect();
    format!(
        "{name}mode={}, {name}min={}, {name}max={}, {name}tick={{{}}}, {name}ticklabels={{{}}}",
        if axis.scale == Scale::Log && !is_past_tex(axis) {
            "log"
        } else {
            "linear"
        },
        number(axis, axis.min),
        number(axis, axis.max),
        values.join(","),
        labels.join(","),
    )
}

/// Pixels as coordinates of the data, a few to a line, since TeX limits a line's length.
fn joined(
    frame: &Frame,
    prefix: &str,
    separator: &str,
    pixels: impl IntoIterator<Item = Point>,
) -> String {
    let point = |(index, pixel): (usize, Point)| {
        let [x, y] = frame.to_data(pixel);
        let start = if index % 6 == 5 { "\n  " } else { "" };
        format!(
            "{start}({prefix}{},{})",
            number(&frame.x, x),
            number(&frame.y, y)
        )
    };
    pixels
        .into_iter()
        .enumerate()
        .map(point)
        .collect::<Vec<_>>()
        .join(separator)
}

/// Whether the axis is too narrow for TeX, whose numbers and logarithms have four or five digits.
fn is_past_tex(axis: &Axis) -> bool {
    let (span, size) = (axis.max - axis.min, axis.max.abs().max(axis.min.abs()));
    match axis.scale {
        Scale::Log => span < 0.5 * size,
        Scale::Linear => span < (0.01 * size).max(1e-9) || size > 1e9,
    }
}

/// A coordinate to about a millionth of the axis's length.
fn number(axis: &Axis, value: f64) -> String {
    let (value, span) = match axis.scale {
        _ if is_past_tex(axis) => (axis.fraction(value), 1.0),
        Scale::Log => return format!("{value:.5e}"),
        Scale::Linear => (value, axis.max - axis.min),
    };
    let text = format!("{value:.0$}", (6.0 - span.log10()).max(1.0) as usize);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

//! A chart as a LaTeX figure drawn by pgfplots, in the document's own type.
//!
//! Lines and clusters are `\addplot`s in data coordinates, cut to the axes because TeX overflows on a far
//! point. Areas, error bars and labels are laid out as for any picture, then written as TikZ paths.

use std::collections::BTreeSet;

use plotters::style::RGBAColor;

use super::marks::{self, Placed};
use super::panels::{self, Panel};
use super::scene::{Item, Scene};
use super::style::{BACKDROP, PIXELS_PER_MM};
use super::{Frame, Style, Theme, axes, labels, rulers};
use crate::chart::{Mark, Point, Scale};
use crate::latex::{escaped, with_stand_ins};
use crate::text::{join, shortened, width};
use crate::{Axis, Chart, Dash, Shape, Weight};

/// TeX points in a CSS pixel.
const POINTS: f64 = 0.75;

/// TeX's tick labels and titles need this much more margin than ours, as a share of the axes' width.
const MARGIN: f64 = 0.04;

/// A figure of many more lines than this overflows pdflatex's memory.
const PDFLATEX_LINES: usize = 10_000;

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
        let advice = match writer.body.lines().count() > PDFLATEX_LINES {
            true => {
                "% This figure may be too large for pdflatex. Compile it with lualatex, or export it as SVG.\n"
            }
            false => "",
        };
        with_stand_ins(format!(
            "% In the preamble: \\usepackage{{pgfplots}} \\pgfplotsset{{compat=1.16}}\n{advice}\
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
        let listed = chart.layers.iter().filter(|it| it.is_in_legend());
        let widths: Vec<f64> = listed.map(|it| width(&it.legend()) + 3.2).collect();
        let fits = |&columns: &usize| {
            let column = |first| widths.iter().copied().skip(first).step_by(columns);
            let widest = |first| column(first).fold(0.0, f64::max);
            (0..columns).map(widest).sum::<f64>() * scene.em < 0.98 * self.style.width
        };
        let columns = (1..=widths.len()).rev().find(fits).unwrap_or(1);
        let rows = widths.len().div_ceil(columns).min(4);
        let frame = axes::place(chart, &scene, rows as f64 * 1.35 * scene.em);
        let above = rulers::height(chart) * scene.em * POINTS;
        let mut options = format!(
            "xlabel={{{}}}, ylabel={{{}}},\n  legend columns={columns}, legend cell align=left, \
             legend style={{at={{(1,1.02)}}, yshift={above:.1}pt, anchor=south east, draw=none, inner sep=0pt, font=\\footnotesize, \
             /tikz/every even column/.append style={{column sep=2pt}}}}",
            escaped(&chart.x.label),
            escaped(&chart.y.label),
        );
        options += &self.colour_bar(chart);
        self.axis(chart, &frame, &options, true);
    }

    /// The options for the scale of the chart's heat map, if it has one.
    fn colour_bar(&self, chart: &Chart) -> String {
        let Some((scale, weight)) = axes::colour_axis(chart) else {
            return String::new();
        };
        let map = match (weight, self.style.theme) {
            (Weight::Thin, _) => format!("={{backdrop}}{{gray=(1) gray=({:.2})}}", 1.0 - BACKDROP),
            (_, Theme::Greyscale) => "/blackwhite".into(),
            _ => "/viridis".into(),
        };
        format!(
            ",\n  colorbar, colorbar style={{width=2.5mm, ylabel={{{}}}}}, colormap{map}, point meta min={}, point meta max={}",
            escaped(&scale.label),
            scale.min,
            scale.max
        )
    }

    fn panel(&mut self, panel: &Panel) {
        let (Panel { chart, frame, .. }, em) = (panel, self.style.em());
        let side = |name: char, axis: &Axis, is_outer: bool| match is_outer {
            true => format!("{name}label={{{}}}", escaped(&axis.label)),
            false => format!("{name}ticklabels={{}}"),
        };
        let options = format!(
            "at={{({:.1}pt,{:.1}pt)}}, anchor=north west, title={{{}}}, title style={{yshift={:.1}pt}},\n  {}, {}{}",
            frame.left * POINTS * (1.0 - MARGIN),
            -frame.top * POINTS * (1.0 + MARGIN),
            escaped(&shortened(&chart.title, frame.width / em / 1.1)),
            rulers::height(chart) * em * POINTS - 7.0,
            side('x', &chart.x, panel.is_lowest),
            side('y', &chart.y, panel.is_leftmost),
            if panel.ends_first_row {
                self.colour_bar(chart)
            } else {
                String::new()
            },
        );
        // Neighbours' outermost numbers need more room between them.
        let frame = Frame {
            width: frame.width - 0.4 * em,
            ..frame.clone()
        };
        self.axis(chart, &frame, &options, false);
    }

    fn axis(&mut self, chart: &Chart, frame: &Frame, options: &str, has_legend: bool) {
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
        let layers = marks::place(chart, frame, &self.style);
        for placed in layers
            .iter()
            .filter(|it| has_legend && it.layer.is_in_legend())
        {
            let (image, entry) = (self.legend_image(placed), escaped(&placed.layer.legend()));
            self.body += &format!("\\addlegendimage{{{image}}}\\addlegendentry{{{entry}}}\n");
        }
        for placed in &layers {
            self.shapes(frame, |scene| placed.draw_area(scene, frame));
        }
        // An axis with no plot ignores its limits.
        self.plot("draw=none", frame, &[frame.rect().min]);
        layers.iter().rev().for_each(|it| self.layer(frame, it));
        for placed in layers.iter().rev() {
            let places = placed.marker_places(self.style.em());
            if let Some(shape) = placed.layer.pen.shape.filter(|_| !places.is_empty()) {
                let options = format!("only marks, {}", self.marks(placed, shape, 1.7));
                self.plot(&options, frame, &places);
            }
        }
        self.shapes(frame, |scene| labels::draw(scene, frame, chart, &layers));
        self.shapes(frame, |scene| rulers::draw(scene, frame, chart));
        self.body += "\\end{axis}\n";
    }

    fn layer(&mut self, frame: &Frame, placed: &Placed) {
        let label = escaped(&placed.layer.label);
        if let Mark::Scatter(points) = &placed.layer.mark {
            self.body += &format!("% {label}\n");
            let marks = self.marks(placed, placed.dot, 0.8);
            let dots = Vec::from_iter(points.iter().filter_map(|&point| frame.visible(point)));
            self.plot(&format!("only marks, opacity=0.55, {marks}"), frame, &dots);
        }
        for (level, path) in &placed.paths {
            let level = level.map_or(String::new(), |level| format!(", level {level}"));
            self.body += &format!("% {label}{level}\n");
            let options = self.stroke(placed);
            self.plot(&options, frame, path);
        }
    }

    fn plot(&mut self, options: &str, frame: &Frame, pixels: &[Point]) {
        let points = coordinates(frame, "", " ", pixels);
        self.body += &format!("\\addplot[forget plot, {options}] coordinates {{{points}}};\n");
    }

    fn legend_image(&mut self, placed: &Placed) -> String {
        let (start, shape, radius) = match (&placed.layer.mark, placed.layer.pen.shape) {
            (Mark::Line(_) | Mark::Contours(..), None) => return self.stroke(placed),
            (Mark::Line(_) | Mark::Contours(..), Some(shape)) => (self.stroke(placed), shape, 1.7),
            (Mark::Scatter(_), _) => ("only marks".into(), placed.dot, 2.0),
            (Mark::Notes(_, shape), _) => ("only marks".into(), *shape, 2.0),
            (Mark::Estimates(_), own) => ("only marks".into(), own.unwrap_or(Shape::Circle), 1.7),
            _ => {
                return format!(
                    "area legend, draw=none, {}",
                    self.paint("fill", placed.fill)
                );
            }
        };
        format!("{start}, {}", self.marks(placed, shape, radius))
    }

    fn stroke(&mut self, placed: &Placed) -> String {
        let (paint, dash) = (self.paint("draw", placed.colour), placed.layer.pen.dash);
        let mut options = format!("{paint}, line width={:.2}pt", placed.width * POINTS);
        if dash != Dash::Solid {
            let on_off =
                |it: &[f64]| format!("on {:.1}pt off {:.1}pt", it[0] * POINTS, it[1] * POINTS);
            let pattern = join(self.style.dash_pattern(dash).chunks(2), " ", on_off);
            options += &format!(", dash pattern={pattern}");
        }
        options
    }

    /// Marks of about the area of a disc with this radius in points.
    fn marks(&mut self, placed: &Placed, shape: Shape, radius: f64) -> String {
        let (mark, size, turn) = match shape {
            Shape::Circle => ("*", 0.9, ""),
            Shape::Square => ("square*", 0.8, ""),
            Shape::Diamond => ("diamond*", 1.25, ""),
            Shape::Up => ("triangle*", 1.2, ""),
            Shape::Down => ("triangle*", 1.2, ", rotate=180"),
            Shape::Cross => ("+", 1.4, ""),
        };
        let [draw, fill] = ["draw", "fill"].map(|part| self.paint(part, placed.colour));
        let fill = if placed.is_hollow {
            "fill=white"
        } else {
            &fill
        };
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
        let path = |separator, pixels: &[Point]| coordinates(frame, "axis cs:", separator, pixels);
        for (item, colour) in scene.items() {
            let mut paint = |part| self.paint(part, *colour);
            let command = match item {
                Item::Path(points, width) => {
                    let (paint, width) = (paint("draw"), width * POINTS);
                    format!(
                        "path[{paint}, line width={width:.2}pt] {}",
                        path(" -- ", points)
                    )
                }
                Item::Polygon(corners) => {
                    format!("path[{}] {} -- cycle", paint("fill"), path(" -- ", corners))
                }
                Item::Rect(rect) => {
                    let corners = path(" rectangle ", &[rect.min, rect.max]);
                    format!("path[{}] {corners}", paint("fill"))
                }
                Item::Dot(centre, radius) => {
                    let (at, radius) = (path("", &[*centre]), radius * POINTS);
                    format!("path[{}] {at} circle[radius={radius:.2}pt]", paint("fill"))
                }
                Item::Text(text, at, ..) => {
                    let (paint, at, text) = (paint("text"), path("", &[*at]), escaped(text));
                    format!("node[{paint}, inner sep=0pt, font=\\scriptsize] at {at} {{{text}}}")
                }
            };
            self.body += &format!("\\{command};\n");
        }
    }
}

/// The range, the scale and the ticks of the axis called `name`.
fn scale(name: char, axis: &Axis, intervals: f64) -> String {
    let ticks = axis.ticks(intervals.min(10.0) as usize);
    let values = join(&ticks, ",", |tick| number(axis, tick.value));
    let labels = join(&ticks, ",", |tick| format!("{{{}}}", escaped(&tick.text)));
    let is_log = axis.scale == Scale::Log && !is_past_tex(axis);
    format!(
        "{name}mode={}, {name}min={}, {name}max={}, {name}tick={{{values}}}, {name}ticklabels={{{labels}}}",
        if is_log { "log" } else { "linear" },
        number(axis, axis.min),
        number(axis, axis.max),
    )
}

/// Pixels as coordinates of the data, a few to a line, since TeX limits a line's length.
fn coordinates(frame: &Frame, prefix: &str, separator: &str, pixels: &[Point]) -> String {
    join(pixels.iter().enumerate(), separator, |(index, &pixel)| {
        let [x, y] = frame.to_data(pixel);
        let (x, y) = (number(&frame.x, x), number(&frame.y, y));
        let start = if index % 6 == 5 { "\n  " } else { "" };
        format!("{start}({prefix}{x},{y})")
    })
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

//! The picture itself, and the dots that it puts in the plane.

use cfar_plane_core::Along;
use cfar_plane_core::picture::{Origin, Picture};
use cfar_plane_core::prose::grouped;

use super::super::setting;
use super::super::units::radar_in_words;
use super::{Detections, Dwell};
use crate::chart::{Point, Ruler, quantile};
use crate::{Axis, Chart, Colour, Dash, Grid, Layer, Pen, Shape, Weight};

/// No screen or page tells more rectangles, markers or dots apart.
const MOST_MARKS: usize = 16_384;

impl Dwell {
    pub(super) fn frequency_name(&self) -> String {
        match (self.picture.bank().along, self.doppler_units.first()) {
            (Along::Doppler, Some(unit)) => format!("Doppler ({})", unit.symbol),
            (Along::Doppler, None) => "Doppler (cycles per pulse)".into(),
            _ => "Angle (cycles per element)".into(),
        }
    }

    fn axes(&self) -> [Axis; 2] {
        let ([across, up], bank) = (self.scale(), self.picture.bank());
        let frequencies = [-0.5, 0.5].map(|end| across * (end - 0.5 / bank.filters as f64));
        let ranges = [0, self.picture.cells()].map(|end| self.offset_km + up * (end as f64 + 0.5));
        let range_name = self.cell_km.map_or("Range cell", |_| "Range (km)");
        let axis = |name: &str, ends: [f64; 2]| Axis {
            may_be_log: false,
            ..Axis::linear(name, ends[0], ends[1]).within(ends)
        };
        [
            axis(&self.frequency_name(), frequencies),
            axis(range_name, ranges),
        ]
    }

    /// The number of cells that share a row of the background, which shows the strongest of them.
    fn cells_in_a_row(&self) -> usize {
        self.picture.power().len().div_ceil(MOST_MARKS)
    }

    fn background(&self) -> Layer {
        let (filters, step) = (self.picture.bank().filters, self.cells_in_a_row());
        let row = |cells: &[f64]| {
            let strongest = |filter| {
                cells[filter..]
                    .iter()
                    .step_by(filters)
                    .fold(0.0, |a, &b| f64::max(a, b))
            };
            Vec::from_iter((0..filters).map(|filter| 10.0 * strongest(filter).log10()))
        };
        let mut levels = Vec::from_iter(self.picture.power().chunks(step * filters).map(row));
        // The nulls of the noise would take up half of the scale.
        let finite = levels.iter().flatten().copied().filter(|it| it.is_finite());
        let floor = 5.0 * (quantile(finite, 0.25) / 5.0).round();
        levels
            .iter_mut()
            .flatten()
            .for_each(|it| *it = it.max(floor));
        let middle = |row| {
            self.offset_km + self.scale()[1] * ((row * step) as f64 + (step + 1) as f64 / 2.0)
        };
        let frequencies = (0..filters)
            .map(|filter| self.place(filter, 0)[0])
            .collect();
        let grid = Grid::new(frequencies, (0..levels.len()).map(middle).collect(), levels);
        Layer::heat_map("Power (dB)", grid).weight(Weight::Thin)
    }

    /// A diamond round each target. Frequency is periodic, so what passes one end of the axis shows at the other.
    fn target_marks(&self) -> Layer {
        let [across, up] = self.scale();
        let radius = [0.045, 0.045 * self.picture.cells() as f64];
        let corners = [
            [1.0, 0.0],
            [0.0, 1.0],
            [-1.0, 0.0],
            [0.0, -1.0],
            [1.0, 0.0],
            [f64::NAN; 2],
        ];
        let middle = -0.5 / self.picture.bank().filters as f64;
        let aliases = self.targets.iter().flat_map(|target| {
            [-1.0, 0.0, 1.0].map(|turn| [target.frequency + turn, target.cell as f64])
        });
        let in_view = aliases.filter(|at| (at[0] - middle).abs() < 0.5 + radius[0]);
        let outlines = in_view.flat_map(|at| {
            corners.map(|[x, y]| {
                [
                    across * (at[0] + x * radius[0]),
                    up * (at[1] + y * radius[1]),
                ]
            })
        });
        Layer::line("Target", outlines)
            .colour(Colour::Blue)
            .unlisted()
    }

    /// Its cells and filters as dots, to take the place of a plane's clusters: see [`Chart::set_clusters`].
    pub fn dots(&self) -> Chart {
        let features = self.picture.features();
        let is_tested = |index: &usize| features[*index] != Picture::UNTESTED;
        let place = |index: usize| -> Point { [features[index].beta, features[index].t] };
        let of_kind = |is_it: fn(Option<&Origin>) -> bool| {
            let all = (0..features.len()).filter(is_tested);
            Vec::from_iter(
                all.filter(|&index| is_it(self.origins.get(index)))
                    .map(place),
            )
        };
        let mut rest = of_kind(|it| matches!(it, None | Some(Origin::Disturbance)));
        let (count, step) = (rest.len(), rest.len().div_ceil(MOST_MARKS));
        let name = match self.origins.is_empty() {
            true => "Cells of the dwell",
            false => "No target",
        };
        let mut remark = String::new();
        if step > 1 {
            // Those near a curve matter, so the highest all stay.
            let high = quantile(rest.iter().map(|it| it[1]), 1.0 - 0.25 / step as f64);
            let mut indices = 0..;
            rest.retain(|it| {
                indices.next().is_some_and(|index| index % (step + 1) == 0) || it[1] > high
            });
            remark = format!(
                "{} of {}",
                grouped(rest.len() as u64),
                grouped(count as u64)
            );
        }
        let mut layers = vec![Layer {
            remark,
            ..Layer::scatter(name, rest).colour(Colour::Grey)
        }];
        if !self.targets.is_empty() {
            let sidelobes = of_kind(|it| matches!(it, Some(Origin::Sidelobe(_))));
            let pen = Pen::new(Colour::Orange, Dash::Solid).marked(Shape::Cross);
            let targets = of_kind(|it| matches!(it, Some(Origin::Target(_))));
            layers.push(
                Layer::scatter("Sidelobes", sidelobes)
                    .pen(pen)
                    .weight(Weight::Bold),
            );
            layers.push(Layer::markers("Target", targets, Shape::Diamond).kept_in_view());
        }
        let axis = |name| Axis::linear(name, 0.0, 1.0);
        let caption = "Each dot is one range cell and filter of the dwell in the picture.";
        Chart::new("", axis("β"), axis("t̃"))
            .with_caption(caption)
            .with(layers)
    }
}

impl Detections {
    /// [`Dwell::dots`] with the curves that decide, for when those are calibrated and so differ from the plane's own.
    pub fn dots_with_curves(&self) -> Chart {
        let curves = self.shown.iter().map(|it| {
            let layer = Layer::line(&format!("{}, calibrated", it.label), it.boundary.trace());
            layer
                .pen(Pen {
                    dash: Dash::Dotted,
                    ..it.pen
                })
                .kept_in_view()
        });
        self.dwell.dots().with(curves)
    }

    /// The echo's power with the detections on top, in a panel for each detector if there are several.
    pub fn chart(&self) -> Chart {
        let Self { study, dwell, .. } = self;
        let ([x, y], bank) = (dwell.axes(), dwell.picture.bank());
        let title = match bank.along {
            Along::Doppler => "Range–Doppler picture",
            _ => "Range–angle picture",
        };
        let mut caption = format!(
            "The picture of {} The background is the power at the output of each of {} filters, before any adaptation. Squares mark detections",
            dwell.description, bank.filters
        );
        caption += match dwell.targets.is_empty() {
            true => ".",
            false => ", and diamonds the targets.",
        };
        if dwell.cells_in_a_row() > 1 {
            caption += &format!(
                " Each row of the background is the strongest of {} cells.",
                dwell.cells_in_a_row()
            );
        }
        if !dwell.doppler_units.is_empty() {
            caption += &radar_in_words(study);
        }
        let mut chart =
            Chart::new(title, x, y).with_caption(format!("{caption} {}.", setting(study)));
        chart
            .rulers
            .extend(dwell.doppler_units.get(1).map(|speed| Ruler {
                title: String::new(),
                unit: speed.symbol.into(),
                factor: speed.per_cycle / dwell.scale()[0],
                offset: 0.0,
            }));
        dwell.warnings.iter().for_each(|it| chart.warn(it));
        for (detector, decisions) in self.shown.iter().zip(&self.decisions) {
            let detected = (0..decisions.len()).filter(|&index| decisions[index]);
            let mut places = detected.map(|index| {
                let (filter, cell) = dwell.filter_and_cell(index);
                dwell.place(filter, cell)
            });
            let marked = places.by_ref().take(MOST_MARKS);
            let mut layer = Layer::markers(&detector.label_with_pfa(), marked, Shape::Square);
            layer.own_panel = self.shown.len() > 1;
            chart.add(layer.colour(Colour::Red).weight(Weight::Thin));
            if places.next().is_some() {
                let (label, most) = (&detector.label, grouped(MOST_MARKS as u64));
                chart.warn(format!(
                    "{label} has more detections than the first {most}, which are marked."
                ));
            }
        }
        if !dwell.targets.is_empty() {
            chart.add(dwell.target_marks());
        }
        chart.choose_axes(&study.view.axes.get("picture").copied().unwrap_or_default());
        chart.with([dwell.background()])
    }
}

//! The study's zones, point limits and goal, as marks on the mesa plot.
//!
//! Each stays out of the legend, whose size must not change while one is dragged.

use cfar_plane_core::{Method, Report, Requirement, Study, Zone, ZoneOutcome};

use super::Figures;
use crate::chart::Point;
use crate::number::short;
use crate::{Chart, Colour, Dash, Layer, Note, Pen, Shape, Weight};

impl Figures {
    /// Adds the marks to a mesa plot. If the design fails they show no outcome.
    pub(super) fn add_limits(&mut self, study: &Study, chart: &mut Chart) {
        let has_any = study.method == Method::Requirements
            || study.zones.len() + study.requirements.len() > 0;
        let design = has_any.then(|| self.design(study).ok()).flatten();
        let report = design.as_ref().map(|design| &design.report);
        for (index, zone) in study.zones.iter().enumerate() {
            let outcome = report.and_then(|report| report.zones.get(index));
            chart.layers.extend(zone_marks(index + 1, zone, outcome));
        }
        for (index, point) in study.requirements.iter().enumerate() {
            let outcome = report.and_then(|report| report.requirements.get(index));
            chart.add(point_mark(point, outcome.is_some_and(|it| !it.met)));
        }
        if study.method == Method::Requirements {
            chart.layers.extend(goal_marks(study, report));
        }
        if !study.zones.is_empty() {
            chart.add(Layer::markers("Worst in a zone", [], WORST).colour(Colour::Ink));
            chart.caption += " Each shaded zone limits Pd everywhere inside it. A square marks where the design comes nearest to that limit, or is furthest past it.";
        }
    }
}

const WORST: Shape = Shape::Square;

fn note(at: Point, text: String, shape: Shape) -> Layer {
    Layer::notes("", [Note { at, text }], shape)
}

fn limit_in_words(at_least: Option<f64>, at_most: Option<f64>) -> String {
    match (at_least.map(short), at_most.map(short)) {
        (Some(least), Some(most)) => format!("{least} to {most}"),
        (Some(least), None) => format!("≥ {least}"),
        (None, most) => format!("≤ {}", most.unwrap_or_default()),
    }
}

/// A margin is given to the last of the three digits to which Pd is, and a miss in full.
fn margin_in_words(outcome: &ZoneOutcome) -> String {
    if !outcome.met {
        return format!("missed by {}", short(-outcome.margin));
    }
    let unit = 10f64.powf(outcome.pd.max(1e-15).log10().floor() - 2.0);
    format!(
        "margin {}",
        short((outcome.margin / unit).round().max(0.0) * unit)
    )
}

fn zone_marks(number: usize, zone: &Zone, outcome: Option<&ZoneOutcome>) -> Vec<Layer> {
    let ([left, right], [bottom, top]) = (zone.snr_db, zone.cos2);
    let is_missed = outcome.is_some_and(|outcome| !outcome.met);
    // A stop zone and a pass zone differ in dash too, which greyscale keeps.
    let (colour, dash) = match zone.at_most {
        Some(_) => (Colour::Grey, Dash::Solid),
        None => (Colour::Sky, Dash::Dashed),
    };
    let pen = Pen::new(if is_missed { Colour::Red } else { colour }, dash);
    let name = format!(
        "Zone {number}, Pd {}",
        limit_in_words(zone.at_least, zone.at_most)
    );
    let area = Layer::band(&name, [[left, bottom, top], [right, bottom, top]]);
    let outline = [
        [left, bottom],
        [left, top],
        [right, top],
        [right, bottom],
        [left, bottom],
    ];
    let mut layers = vec![
        area.pen(pen).weight(Weight::Thin).unlisted(),
        Layer::line("", outline).pen(pen).weight(Weight::Thin),
    ];
    layers.extend(outcome.map(|outcome| {
        let text = format!("{name}: {}", margin_in_words(outcome));
        note([outcome.snr_db, outcome.cos2], text, WORST)
            .colour(if is_missed { Colour::Red } else { Colour::Ink })
            .kept_in_view()
    }));
    layers
}

fn point_mark(point: &Requirement, is_missed: bool) -> Layer {
    let limit = limit_in_words(point.at_least, point.at_most);
    let shape = match (point.at_least, point.at_most) {
        (Some(_), Some(_)) => Shape::Circle,
        (Some(_), None) => Shape::Up,
        (None, _) => Shape::Down,
    };
    let at = [point.snr_db, point.cos2];
    if is_missed {
        note(at, format!("{limit} missed"), shape).colour(Colour::Red)
    } else {
        note(at, limit, shape).colour(Colour::Ink)
    }
}

fn goal_marks(study: &Study, report: Option<&Report>) -> Vec<Layer> {
    let Some(goal) = study.least_snr else {
        let at = [study.maximize.snr_db, study.maximize.cos2];
        return vec![note(at, "highest Pd".into(), Shape::Diamond).pen(Pen::DESIGNED)];
    };
    let Some(snr_db) = report.and_then(|report| report.least_snr_db) else {
        return Vec::new();
    };
    let ends = goal.cos2.map(|cos2| [snr_db, cos2]);
    let text = format!("Pd ≥ {} from {snr_db:.2} dB", short(goal.pd));
    vec![
        Layer::line("", ends).dash(Dash::Dotted),
        note(ends[0], text, Shape::Diamond).pen(Pen::DESIGNED),
    ]
}

#[cfg(test)]
mod tests {
    use cfar_plane_core::{Result, Target};

    use crate::{ChartOptions, Column, Figure, Style};

    use super::*;

    #[test]
    fn an_export_gives_a_zone_its_margin_and_its_worst_place_even_off_the_axes() -> Result<()> {
        let study = Study::from_json(
            r#"{ "version": 2, "n": 16, "k": 32, "pfa": 1e-4, "boundary": { "kind": "named", "name": "amf" },
                 "zones": [{ "snr_db": [20, 27], "cos2": [0, 0.2], "at_most": 0.05 }],
                 "view": { "snr_range": [0, 22] } }"#,
        )?;
        let mut figures = Figures::default();
        // The AMF's Pd rises with both SNR and cos²θ.
        let worst = figures
            .design(&study)?
            .detector
            .pd(study.size()?, Target::from_db(27.0, 0.2)?)?;
        let chart = figures.chart(&study, Figure::Mesa, &ChartOptions::default())?;
        let words = format!("Zone 1, Pd ≤ 0.05: missed by {}", short(worst - 0.05));
        let svg = chart.to_svg(&Style::journal(Column::Single, true));
        assert!(svg.contains(&format!("{words} at (27, 0.2)")), "{words}");
        assert!(chart.to_csv().contains(&format!(",27,0.2,,\"{words}\"")));
        Ok(())
    }
}

//! The list of detections, and the counts.

use cfar_plane_core::picture::{SceneCounts, SceneRun};
use cfar_plane_core::prose::counted;
use cfar_plane_core::simulation::Estimate;

use super::Detections;
use crate::{Cell, Table};

const COUNTS: [&str; 5] = ["Detector", "Found", "Missed", "Sidelobes", "False alarms"];

impl Detections {
    /// Every report of every detector: detections that touch are one row, which lies where t̃ is largest.
    pub fn list(&self) -> Table {
        let (dwell, picture) = (&self.dwell, &self.dwell.picture);
        let speed = dwell.doppler_units.get(1);
        let columns = [
            Some("Detector".into()),
            Some("Cell".into()),
            dwell.cell_km.map(|_| "Range (km)".into()),
            Some(dwell.frequency_name()),
            speed.map(|unit| format!("Speed ({})", unit.symbol)),
            Some("β".into()),
            Some("t̃".into()),
            Some("Detections".into()),
            dwell.origins.first().map(|_| "It is".into()),
        ];
        let mut rows = Vec::new();
        for (detector, decisions) in self.shown.iter().zip(&self.decisions) {
            for report in picture.reports(decisions) {
                let [frequency, range] = dwell.place(report.filter, report.cell);
                let index =
                    (report.cell - picture.tested().start) * picture.bank().filters + report.filter;
                let cells = [
                    Some(Cell::text(&detector.label)),
                    Some(Cell::fixed((report.cell + 1) as f64, 0)),
                    dwell.cell_km.map(|_| Cell::fixed(range, 3)),
                    Some(Cell::number(frequency)),
                    speed.map(|unit| {
                        Cell::number(unit.per_cycle * picture.bank().frequency(report.filter))
                    }),
                    Some(Cell::number(report.features.beta)),
                    Some(Cell::number(report.features.t)),
                    Some(Cell::count(report.detections as u64)),
                    dwell.origin_in_words(index).map(Cell::text),
                ];
                rows.push(cells.into_iter().flatten().collect());
            }
        }
        let columns: Vec<String> = columns.into_iter().flatten().collect();
        Table::new(
            "Detections in this dwell, with neighbours joined",
            &columns,
            rows,
        )
    }

    /// How many detections and reports each detector has. It needs no knowledge of the targets.
    pub fn totals(&self) -> Table {
        let rows = self
            .shown
            .iter()
            .zip(&self.decisions)
            .map(|(detector, decisions)| {
                let counts = [
                    decisions.iter().filter(|&&it| it).count(),
                    self.dwell.picture.reports(decisions).len(),
                ];
                let [detections, reports] = counts.map(|it| Cell::count(it as u64));
                vec![Cell::text(&detector.label), detections, reports]
            });
        Table::new(
            "In this dwell",
            &["Detector", "Detections", "Reports"],
            rows.collect(),
        )
    }

    /// The counts in this dwell of a scene, each with its mean over the `many` dwells of [`SceneRun::counts`] in brackets.
    pub fn counts_beside(&self, run: &SceneRun, many: &[SceneCounts]) -> Table {
        let rows = self.shown.iter().zip(many).map(|(detector, many)| {
            let own = run
                .counts_in(&self.dwell.picture, &detector.boundary)
                .per_dwell();
            let pairs = own.into_iter().zip(many.per_dwell());
            let cells = pairs.map(|(own, mean)| Cell {
                text: format!("{own} ({})", Cell::fixed(mean, 2).text),
                value: Some(own),
            });
            Vec::from_iter([Cell::text(&detector.label)].into_iter().chain(cells))
        });
        let title = format!("In this dwell (and the mean of {})", dwells(many));
        Table::new(&title, &COUNTS, rows.collect())
    }

    /// Those means by themselves, with the measured Pfa and the share of the dwells in which each target is found.
    pub fn counts(&self, many: &[SceneCounts]) -> Table {
        let mut columns = Vec::from(COUNTS.map(String::from));
        columns.push("Measured Pfa".into());
        columns
            .extend((1..=self.dwell.targets.len()).map(|target| format!("Pd of target {target}")));
        let rows = self.shown.iter().zip(many).map(|(detector, counts)| {
            let mut row = vec![Cell::text(&detector.label)];
            row.extend(counts.per_dwell().map(|mean| Cell::fixed(mean, 2)));
            row.push(match (counts.false_alarms, counts.empty_tests) {
                (_, 0) => Cell::missing(),
                (0, tests) => Cell {
                    text: format!(
                        "< {}",
                        Cell::scientific(Estimate::binomial(0, tests).high).text
                    ),
                    value: Some(0.0),
                },
                (alarms, tests) => Cell::scientific(alarms as f64 / tests as f64),
            });
            let share = |&found: &u64| Cell::fixed(found as f64 / counts.dwells as f64, 2);
            row.extend(counts.found.iter().map(share));
            row
        });
        let title = format!("Means for one dwell, over {}", dwells(many));
        Table::new(&title, &columns, rows.collect())
    }
}

fn dwells(counts: &[SceneCounts]) -> String {
    let numbers = || counts.iter().map(|it| it.dwells);
    let (fewest, most) = (numbers().min().unwrap_or(0), numbers().max().unwrap_or(0));
    match fewest == most {
        true => counted(most, "dwell"),
        false => format!("{fewest} to {most} dwells"),
    }
}

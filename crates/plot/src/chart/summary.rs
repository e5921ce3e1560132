//! A chart in a few words and numbers, for a reader who cannot see it.

use super::{Chart, Estimate, Mark, Note, Point};
use crate::number::short;
use crate::{Cell, Table};

/// The most points that one layer lists in the short table.
const LISTED: usize = 16;

impl Chart {
    /// A short table that stands in for the picture: curves and grids read at the ticks
    /// of the axes, and clusters and markers in words.
    pub fn to_table(&self) -> Table {
        let ticks = self.x.ticks(6);
        let (mut rows, mut remarks) = (Vec::new(), Vec::new());
        for layer in &self.layers {
            let label = &layer.label;
            let row = |name: &str, y: f64| {
                let values = ticks.iter().map(|tick| self.read(layer, [tick.value, y]));
                let cells = values.map(|value| Cell::optional(value, Cell::number));
                Vec::from_iter([Cell::text(name)].into_iter().chain(cells))
            };
            match &layer.mark {
                Mark::Line(_) | Mark::Bars(_) if !label.is_empty() => rows.push(row(label, 0.0)),
                Mark::Contours(..) | Mark::HeatMap(_) => {
                    for tick in self.y.ticks(5).iter().rev() {
                        let name = format!("{label}, {} {}", self.y.label, tick.text);
                        rows.push(row(&name, tick.value));
                    }
                }
                mark => remarks.extend(self.in_words(mark).map(|words| (label, words))),
            }
        }
        let mut columns = vec!["Series".to_owned()];
        for tick in ticks.iter().filter(|_| !rows.is_empty()) {
            columns.push(format!("{} {}", self.x.label, tick.text));
        }
        if !remarks.is_empty() {
            for (label, words) in remarks {
                let mut row = vec![Cell::text(if label.is_empty() { "Marked" } else { label })];
                row.resize(columns.len(), Cell::missing());
                row.push(Cell::text(words));
                rows.push(row);
            }
            columns.push(format!("Points ({}, {})", self.x.label, self.y.label));
        }
        Table::new(&self.title, &columns, rows)
    }

    fn in_words(&self, mark: &Mark) -> Option<String> {
        let place = |[x, y]: Point| format!("({}, {})", self.x.cell(x).text, self.y.cell(y).text);
        let note = |it: &Note| format!("{} {}", it.text, place(it.at)).trim().to_owned();
        let estimate = |it: &Estimate| {
            let (at, low, high) = (place([it.x, it.y]), short(it.low), short(it.high));
            format!("{at} within {low} to {high}")
        };
        let mut items: Vec<String> = match mark {
            Mark::Scatter(points) if !points.is_empty() => {
                let median = place(quantiles(points, 0.5));
                vec![format!("{} points with median {median}", points.len())]
            }
            Mark::Notes(notes, _) => notes.iter().map(note).collect(),
            Mark::Estimates(estimates) => estimates.iter().map(estimate).collect(),
            _ => Vec::new(),
        };
        if items.len() > LISTED {
            let more = items.split_off(LISTED).len();
            items.push(format!("and {more} more"));
        }
        (!items.is_empty()).then(|| items.join("; "))
    }
}

/// The value that `share` of `values` lie under: zero, if there are none.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values = Vec::from_iter(values);
    let index = (share * values.len().saturating_sub(1) as f64).round() as usize;
    match index < values.len() {
        true => *values.select_nth_unstable_by(index, f64::total_cmp).1,
        false => 0.0,
    }
}

/// The [`quantile`] of the points' x, and that of their y.
pub(crate) fn quantiles(points: &[Point], share: f64) -> Point {
    [0, 1].map(|axis| quantile(points.iter().map(|point| point[axis]), share))
}

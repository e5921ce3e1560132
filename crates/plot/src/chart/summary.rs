//! A chart in a few words and numbers, for a reader who cannot see it.

use super::{Chart, Mark, Point};
use crate::number::short;
use crate::{Cell, Table};

/// The most points that one layer lists in the short table.
const LISTED: usize = 16;

impl Chart {
    /// A short table that stands in for the picture: curves and grids read at the ticks
    /// of the axes, and clusters and markers in words.
    pub fn to_table(&self) -> Table {
        let ticks = self.x.ticks(6);
        let mut rows = Vec::new();
        let mut remarks = Vec::new();
        for layer in &self.layers {
            let mut read_row = |name: String, y: f64| {
                let cell = |x| {
                    self.read(layer, [x, y])
                        .map_or_else(Cell::missing, Cell::number)
                };
                let cells = ticks.iter().map(|tick| cell(tick.value));
                rows.push(
                    std::iter::once(Cell::text(name))
                        .chain(cells)
                        .collect::<Vec<_>>(),
                );
            };
            match &layer.mark {
                Mark::Line(_) | Mark::Bars(_) if !layer.label.is_empty() => {
                    read_row(layer.label.clone(), 0.0)
                }
                Mark::Contours(..) | Mark::HeatMap(_) => {
                    for tick in self.y.ticks(5).iter().rev() {
                        read_row(
                            format!("{}, {} {}", layer.label, self.y.label, tick.text),
                            tick.value,
                        );
                    }
                }
                mark => remarks.extend(self.in_words(mark).map(|words| (&layer.label, words))),
            }
        }
        let mut columns = vec!["Series".to_owned()];
        if !rows.is_empty() {
            columns.extend(
                ticks
                    .iter()
                    .map(|tick| format!("{} {}", self.x.label, tick.text)),
            );
        }
        if !remarks.is_empty() {
            rows.iter_mut().for_each(|row| row.push(Cell::missing()));
            for (label, words) in remarks {
                let mut row = vec![Cell::text(if label.is_empty() { "Marked" } else { label })];
                row.resize(columns.len(), Cell::missing());
                row.push(Cell::text(words));
                rows.push(row);
            }
            columns.push(format!("Points ({}, {})", self.x.label, self.y.label));
        }
        Table {
            title: self.title.clone(),
            columns,
            rows,
        }
    }

    fn in_words(&self, mark: &Mark) -> Option<String> {
        let place = |[x, y]: Point| format!("({}, {})", self.x.cell(x).text, self.y.cell(y).text);
        let mut items: Vec<String> = match mark {
            Mark::Scatter(points) if !points.is_empty() => {
                let median = quantiles(points, 0.5);
                vec![format!(
                    "{} points with median {}",
                    points.len(),
                    place(median)
                )]
            }
            Mark::Notes(notes, _) => notes
                .iter()
                .map(|note| {
                    format!("{} {}", note.text, place(note.at))
                        .trim()
                        .to_owned()
                })
                .collect(),
            Mark::Estimates(estimates) => estimates
                .iter()
                .map(|e| {
                    format!(
                        "{} within {} to {}",
                        place([e.x, e.y]),
                        short(e.low),
                        short(e.high)
                    )
                })
                .collect(),
            _ => Vec::new(),
        };
        if items.len() > LISTED {
            let more = items.split_off(LISTED).len();
            items.push(format!("and {more} more"));
        }
        (!items.is_empty()).then(|| items.join("; "))
    }
}

/// The values of x and of y that `share` of the points lie under: zeros, if there are none.
pub(crate) fn quantiles(points: &[Point], share: f64) -> Point {
    [0, 1].map(|axis| {
        let mut values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
        let index = (share * values.len().saturating_sub(1) as f64).round() as usize;
        match index < values.len() {
            true => *values.select_nth_unstable_by(index, f64::total_cmp).1,
            false => 0.0,
        }
    })
}

//! The numbers behind a chart: under the pointer, as a short table, and in full as CSV.

use serde::{Deserialize, Serialize};

use super::{Axis, Chart, Layer, Mark, Point};
use crate::number::short;
use crate::{Cell, Table};

/// The value of one layer at a place in the chart.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Reading {
    /// The layer's label.
    pub label: String,
    /// Its value, interpolated between samples.
    pub value: f64,
}

/// The most points that one layer lists in the short table.
const LISTED: usize = 16;

impl Chart {
    /// The value of every grid at (`x`, `y`); or, in a chart with no grid, of every line
    /// and bar at `x`.
    pub fn readings(&self, x: f64, y: f64) -> Vec<Reading> {
        let has_grid = self.layers.iter().any(Layer::is_grid);
        self.layers
            .iter()
            .filter(|layer| !layer.label.is_empty() && layer.is_grid() == has_grid)
            .filter_map(|layer| {
                Some(Reading {
                    label: layer.label.clone(),
                    value: self.read(layer, [x, y])?,
                })
            })
            .collect()
    }

    pub(crate) fn read(&self, layer: &Layer, [x, y]: Point) -> Option<f64> {
        match &layer.mark {
            Mark::Contours(grid, _) | Mark::HeatMap(grid) => grid.at([x, y]),
            Mark::Line(pieces) => {
                pieces
                    .iter()
                    .flat_map(|piece| piece.windows(2))
                    .find_map(|pair| {
                        let [from, to, at] = [pair[0][0], pair[1][0], x].map(|x| self.x.warp(x));
                        let [low, high] = [pair[0][1], pair[1][1]].map(|y| self.y.warp(y));
                        let fraction = (at - from) / (to - from);
                        let value = self.y.unwarp(low + fraction * (high - low));
                        (-1e-9..=1.0 + 1e-9).contains(&fraction).then_some(value)
                    })
            }
            Mark::Bars(bars) => {
                let distance = |bar: &&Point| (bar[0] - x).abs();
                bars.iter()
                    .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                    .map(|bar| bar[1])
            }
            _ => None,
        }
    }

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
        let place = |[x, y]: Point| {
            format!(
                "({}, {})",
                cell_on(&self.x, x).text,
                cell_on(&self.y, y).text
            )
        };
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

    /// Every number in the chart, one point to a row. The columns are the series, x and y,
    /// then those of `value` (of a grid), `low`, `high` and `note` that the chart uses.
    pub fn to_csv(&self) -> String {
        let names = [
            "series",
            &self.x.label,
            &self.y.label,
            "value",
            "low",
            "high",
            "note",
        ];
        let mut rows = Vec::new();
        for layer in &self.layers {
            let mut add = |[x, y]: Point, extras: &[(usize, Cell)]| {
                let mut row = vec![
                    Cell::text(&layer.label),
                    cell_on(&self.x, x),
                    cell_on(&self.y, y),
                ];
                row.resize(names.len(), Cell::missing());
                extras
                    .iter()
                    .for_each(|(column, cell)| row[*column] = cell.clone());
                rows.push(row);
            };
            match &layer.mark {
                Mark::Line(paths) | Mark::Region(paths) => {
                    paths.iter().flatten().for_each(|&at| add(at, &[]))
                }
                Mark::Scatter(points) | Mark::Bars(points) => {
                    points.iter().for_each(|&at| add(at, &[]))
                }
                Mark::Notes(notes, _) => notes
                    .iter()
                    .for_each(|note| add(note.at, &[(6, Cell::text(&note.text))])),
                Mark::Estimates(estimates) => estimates.iter().for_each(|e| {
                    add(
                        [e.x, e.y],
                        &[(4, Cell::number(e.low)), (5, Cell::number(e.high))],
                    )
                }),
                Mark::Contours(grid, _) | Mark::HeatMap(grid) => {
                    grid.samples().for_each(|(index, value)| {
                        add(grid.position(index), &[(3, Cell::number(value))])
                    });
                }
            }
        }
        let is_filled = |cell: &Cell| !cell.text.is_empty() && *cell != Cell::missing();
        let used: Vec<usize> = (0..names.len())
            .filter(|&column| column < 3 || rows.iter().any(|row| is_filled(&row[column])))
            .collect();
        Table {
            title: self.title.clone(),
            columns: used
                .iter()
                .map(|&column| names[column].to_owned())
                .collect(),
            rows: rows
                .iter()
                .map(|row| used.iter().map(|&column| row[column].clone()).collect())
                .collect(),
        }
        .to_csv()
    }
}

impl Layer {
    fn is_grid(&self) -> bool {
        matches!(self.mark, Mark::Contours(..) | Mark::HeatMap(_))
    }
}

/// The values of x and of y that `share` of some points, at least one, lie under.
pub(crate) fn quantiles(points: &[Point], share: f64) -> Point {
    [0, 1].map(|axis| {
        let mut values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
        values.sort_unstable_by(f64::total_cmp);
        values[(share * (values.len() - 1) as f64).round() as usize]
    })
}

/// A coordinate as a number, or as the name of the nearest category.
fn cell_on(axis: &Axis, value: f64) -> Cell {
    axis.categories
        .get(value.round() as usize)
        .map_or_else(|| Cell::number(value), Cell::text)
}

#[cfg(test)]
mod tests {
    use crate::{Axis, Chart, Estimate, Layer};

    fn chart() -> Chart {
        Chart::new(
            "Test",
            Axis::linear("x", 0.0, 2.0),
            Axis::log("y", 1.0, 100.0),
        )
        .with(Layer::line(
            "=line",
            [[0.0, 1.0], [1.0, 100.0], [1.5, f64::NAN], [2.0, 3.0]],
        ))
        .with(Layer::estimates(
            "Runs",
            [Estimate {
                x: 1.0,
                y: 2.0,
                low: 1.5,
                high: 2.5,
            }],
        ))
    }

    #[test]
    fn a_line_is_read_as_it_is_drawn_and_not_in_its_gaps() {
        assert_eq!(chart().readings(0.5, 0.0)[0].value, 10.0);
        assert_eq!(chart().readings(1.5, 0.0), []);
    }

    #[test]
    fn csv_has_every_point_and_only_the_columns_in_use() {
        let expected =
            "series,x,y,low,high\n'=line,0,1,,\n'=line,1,100,,\n'=line,2,3,,\nRuns,1,2,1.5,2.5\n";
        assert_eq!(chart().to_csv(), expected);
    }

    #[test]
    fn the_short_table_covers_lines_and_points() {
        let table = chart().to_table();
        assert!(
            table
                .rows
                .iter()
                .all(|row| row.len() == table.columns.len())
        );
        assert_eq!(
            (table.columns[2].as_str(), table.rows[0][2].text.as_str()),
            ("x 0.5", "10")
        );
        assert_eq!(
            table.rows[1].last().unwrap().text,
            "(1, 2) within 1.5 to 2.5"
        );
    }
}

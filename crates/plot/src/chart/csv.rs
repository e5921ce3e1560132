//! Every number of a chart, as CSV.

use super::{Chart, Mark, Point};
use crate::{Cell, Table};

impl Chart {
    /// Every number in the chart, one point to a row. The columns are the series, x and y,
    /// then those of `value` (of a grid), `low`, `high` and `note` that the chart uses.
    /// Cursors have no rows, but keep their columns, which programs may rely on.
    pub fn to_csv(&self) -> String {
        let (x, y) = (&self.x, &self.y);
        let names = ["series", &x.label, &y.label, "value", "low", "high", "note"];
        let mut is_used = [true, true, true, false, false, false, false];
        let mut rows = Vec::new();
        for layer in &self.layers {
            let mut add = |at: &Point, extras: &[(usize, Cell)]| {
                let mut row = vec![Cell::text(&layer.label), x.cell(at[0]), y.cell(at[1])];
                row.resize(names.len(), Cell::missing());
                for (column, cell) in extras {
                    is_used[*column] |= !cell.text.is_empty() && *cell != Cell::missing();
                    row[*column] = cell.clone();
                }
                rows.extend((!layer.cursor).then_some(row));
            };
            match &layer.mark {
                Mark::Line(paths) | Mark::Region(paths) => {
                    paths.iter().flatten().for_each(|at| add(at, &[]))
                }
                Mark::Scatter(all) | Mark::Bars(all) => all.iter().for_each(|at| add(at, &[])),
                Mark::Notes(notes, _) => notes
                    .iter()
                    .for_each(|note| add(&note.at, &[(6, Cell::text(&note.text))])),
                Mark::Estimates(estimates) => estimates.iter().for_each(|e| {
                    let [low, high] = [e.low, e.high].map(Cell::number);
                    add(&[e.x, e.y], &[(4, low), (5, high)])
                }),
                Mark::Contours(grid, _) | Mark::HeatMap(grid) => {
                    grid.samples().for_each(|(index, value)| {
                        add(&grid.position(index), &[(3, Cell::number(value))])
                    });
                }
            }
        }
        let used = || (0..names.len()).filter(|&column| is_used[column]);
        let cells = |row: &Vec<Cell>| used().map(|column| row[column].clone()).collect();
        let columns: Vec<_> = used().map(|column| names[column]).collect();
        Table::new(&self.title, &columns, rows.iter().map(cells).collect()).to_csv()
    }
}

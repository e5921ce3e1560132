//! Text with one pulse a row: a complex number for each cell, or a pair of I and Q columns.

use std::io::BufReader;

use cfar_plane_text::{Column, Lines, Number, Table};

use super::{Array, Contents, UNNAMED};
use crate::assembly::Assembly;
use crate::source::Bytes;
use crate::{Element, Error, Result};

const I_NAMES: [&str; 5] = ["i", "re", "real", "in", "inphase"];
const Q_NAMES: [&str; 5] = ["q", "im", "imag", "imaginary", "quadrature"];
const COUNTER_NAMES: [&str; 7] = ["index", "pulse", "sweep", "sample", "time", "t", "n"];

/// Whether a real number is one of I and Q, or a sample whose Q is 0, shows within these rows.
const ROWS_TO_TELL_COMPLEX: usize = 200;
/// Samples rise for this many rows by a chance of 1 in 5040.
const ROWS_TO_TELL_COUNTER: usize = 7;

/// Where a cell's samples stand among the columns of numbers.
#[derive(Clone, Copy)]
enum Cell {
    Complex(usize),
    Pair([usize; 2]),
}

/// Whether a file that starts with `head` can be text.
pub(super) fn starts(head: &[u8]) -> bool {
    // A cut in the middle of a UTF-16 character is not a fault of the file.
    let heads = [head, &head[..head.len().saturating_sub(2)]];
    let text = heads
        .iter()
        .find_map(|head| cfar_plane_text::decode(head).ok());
    text.is_some_and(|text| {
        !text
            .chars()
            .any(|c| c < '\t' || ('\x0e'..'\x1a').contains(&c))
    })
}

pub(super) fn open(bytes: &Bytes) -> Result<Contents> {
    let mut table = table(bytes)?;
    let (mut rows, mut is_complex) = (0, false);
    let mut first_column = Vec::new();
    while rows < ROWS_TO_TELL_COMPLEX as u64 {
        let Some((_, row)) = table.next_row()? else {
            break;
        };
        is_complex |= row.iter().any(|number| number.im.is_some());
        first_column.push(row[0]);
        rows += 1;
    }
    let has_spare_column = is_complex || table.columns().len() % 2 == 1;
    let has_counter = has_spare_column && counts_up(&first_column);
    let cells = cells(table.columns(), is_complex, has_counter)?;
    let source = bytes.clone();
    let array = Array {
        name: UNNAMED.into(),
        lengths: vec![rows + table.count_rows()?, cells.len() as u64],
        axis_names: vec!["rows".into(), "columns".into()],
        complex: true,
        element: Element::Float64,
        capacity: u64::MAX,
        reader: Box::new(move |into| read(&source, &cells, into)),
    };
    if array.count() > bytes.size() {
        let why = "The first rows are far longer than the others. Each needs every cell.";
        return Err(Error::Unusable(why.into()));
    }
    Ok(Contents::new("CSV", vec![array]))
}

fn table(bytes: &Bytes) -> Result<Table<Lines<BufReader<Bytes>>>> {
    Ok(Table::new(Lines::new(bytes.stream(0))?)?)
}

/// Whether a column is a pulse number or a time stamp, whatever its heading.
fn counts_up(column: &[Number]) -> bool {
    let is_real = column.iter().all(|number| number.im.is_none());
    is_real && column.len() >= ROWS_TO_TELL_COUNTER && column.is_sorted_by(|a, b| a.re < b.re)
}

/// Pairs columns by their headings if all have one, and else side by side.
fn cells(columns: &[Column], is_complex: bool, has_counter: bool) -> Result<Vec<Cell>> {
    let places = |keep: &dyn Fn(&Column) -> bool| -> Vec<usize> {
        (0..columns.len())
            .filter(|&at| keep(&columns[at]))
            .collect()
    };
    let mut samples = places(&|column| !column.is_named(&COUNTER_NAMES));
    // Headings such as pulse_1, pulse_2, pulse_3 name the samples themselves.
    if columns.len() - samples.len() > 2 || samples.is_empty() {
        samples = places(&|_| true);
    }
    if has_counter && samples[0] == 0 && samples.len() > 1 {
        samples.remove(0);
    }
    let (first, last) = (samples[0], samples[samples.len() - 1]);
    let mut between = columns[first..=last].windows(2);
    if let Some(pair) = between.find(|pair| pair[1].index > pair[0].index + 1) {
        let column = pair[0].index + 2;
        return Err(Error::Unusable(format!(
            "Column {column} holds no numbers, but lies between columns that do. \
             Fill it in or delete it."
        )));
    }
    if is_complex {
        return Ok(samples.into_iter().map(Cell::Complex).collect());
    }
    let (i, q) = (
        places(&|it| it.is_named(&I_NAMES)),
        places(&|it| it.is_named(&Q_NAMES)),
    );
    if i.len() + q.len() == samples.len() && i.len() == q.len() {
        return Ok(i
            .into_iter()
            .zip(q)
            .map(|(i, q)| Cell::Pair([i, q]))
            .collect());
    }
    match samples.as_chunks() {
        (pairs, []) => Ok(pairs.iter().copied().map(Cell::Pair).collect()),
        _ => Err(Error::Unusable(format!(
            "The table has {} columns of real numbers, which do not make I and Q pairs. Write \
             samples as 1+2i or as two columns each, and head a counter column “pulse”.",
            samples.len()
        ))),
    }
}

fn read(bytes: &Bytes, cells: &[Cell], into: &mut Assembly) -> Result<()> {
    let mut table = table(bytes)?;
    let mut pulse = 0;
    while let Some((line, row)) = table.next_row()? {
        for (index, &cell) in cells.iter().enumerate() {
            let parts = sample(&row, cell).ok_or_else(|| {
                let why = format!("Line {line} has a complex number among I and Q columns.");
                Error::Unusable(why)
            })?;
            for (part, value) in parts.into_iter().enumerate() {
                into.put(&[pulse, index], part, value);
            }
        }
        pulse += 1;
    }
    Ok(())
}

fn sample(row: &[Number], cell: Cell) -> Option<[f64; 2]> {
    match cell {
        Cell::Complex(at) => Some([row[at].re, row[at].im.unwrap_or(0.0)]),
        Cell::Pair([i, q]) => row[i]
            .im
            .or(row[q].im)
            .is_none()
            .then_some([row[i].re, row[q].re]),
    }
}

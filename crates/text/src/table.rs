//! A table of numbers under any titles and headers, read row by row.

use std::collections::VecDeque;

use crate::dialect::{Dialect, Line, MAX_COLUMNS, is_number};
use crate::{Error, Number, quoted};

/// The form of a table is found from its first lines, up to this many lines or bytes.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 1 << 18;

/// Cells that start like a comment, but stand for a number that is lost.
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];

/// A column that holds numbers.
#[derive(Debug, Clone)]
pub struct Column {
    /// Its place among all columns, from 0.
    pub index: usize,
    /// Its headings, in lower case. A table may have several header rows, or none.
    headings: Vec<String>,
}

impl Column {
    /// Whether a heading starts with one of these lower-case words, as `Beta (x)` or `I_3` do.
    pub fn is_named(&self, words: &[&str]) -> bool {
        self.headings.iter().any(|heading| {
            let mut parts = heading.split(|c: char| !c.is_alphabetic());
            let first = parts.find(|part| !part.is_empty());
            first.is_some_and(|word| words.contains(&word))
        })
    }
}

/// The rows of a table. Comments, empty rows and columns of text are left out; anything else that
/// is not a number is an error that names its line and column.
pub struct Table<L> {
    lines: L,
    lines_read: usize,
    sample: VecDeque<Line>,
    dialect: Dialect,
    columns: Vec<Column>,
}

impl<L: Iterator<Item = Result<String, Error>>> Table<L> {
    /// Reads enough of `lines` to find the table's form.
    pub fn new(mut lines: L) -> Result<Self, Error> {
        let (mut sample, mut lines_read, mut bytes) = (Vec::new(), 0, 0);
        while sample.len() < SAMPLE_LINES && (bytes < SAMPLE_BYTES || sample.len() < 4) {
            let Some(line) = next_line(&mut lines, &mut lines_read)? else {
                break;
            };
            bytes += line.1.len();
            sample.push(line);
        }
        let dialect = Dialect::detect(&sample)?;
        let rows: Vec<_> = sample.iter().map(|line| dialect.split(&line.1)).collect();
        let (columns, first_row) = find_columns(&rows)?;
        Ok(Self {
            lines,
            lines_read,
            sample: sample.drain(first_row..).collect(),
            dialect,
            columns,
        })
    }

    /// The columns that hold numbers, left to right. There is at least one.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// How many rows are left, without reading their numbers.
    pub fn count_rows(mut self) -> Result<u64, Error> {
        let mut count = self.sample.len() as u64;
        while next_line(&mut self.lines, &mut self.lines_read)?.is_some() {
            count += 1;
        }
        Ok(count)
    }

    /// The next row's line number, and its number in each of [`Self::columns`].
    pub fn next_row(&mut self) -> Result<Option<(usize, Vec<Number>)>, Error> {
        let line = match self.sample.pop_front() {
            Some(line) => Some(line),
            None => next_line(&mut self.lines, &mut self.lines_read)?,
        };
        let Some((line, text)) = line else {
            return Ok(None);
        };
        let fields = self.dialect.split(&text);
        let fault = |index: usize, why| Error(format!("Line {line}, column {}: {why}", index + 1));
        let mut row = Vec::with_capacity(self.columns.len());
        let mut columns = self.columns.iter().peekable();
        for (index, field) in fields.iter().enumerate() {
            if columns.next_if(|column| column.index == index).is_some() {
                row.push(self.dialect.read(field).map_err(|why| fault(index, why))?);
            } else if is_number(field) {
                let why = format!(
                    "{} stands where the other rows have no number. If commas mark the decimals, \
                     separate the columns by semicolons or tabs.",
                    quoted(field)
                );
                return Err(fault(index, why));
            }
        }
        match columns.next() {
            Some(column) => Err(fault(column.index, "the row ends too early.".into())),
            None => Ok(Some((line, row))),
        }
    }
}

/// The next line that is not a comment, a rule, a code fence or a row of bare separators.
fn next_line(
    lines: &mut impl Iterator<Item = Result<String, Error>>,
    lines_read: &mut usize,
) -> Result<Option<Line>, Error> {
    for line in lines {
        let line = line?;
        *lines_read += 1;
        let start = line.trim_start();
        let is_error_cell = SPREADSHEET_ERRORS.iter().any(|s| start.starts_with(s));
        let is_comment = ["#", "%", "//", "```"].iter().any(|s| start.starts_with(s));
        let is_blank = start
            .chars()
            .all(|c| c.is_whitespace() || ",;|\"-:".contains(c));
        if !is_blank && (!is_comment || is_error_cell) {
            return Ok(Some((*lines_read, line)));
        }
    }
    Ok(None)
}

/// The columns that mostly hold numbers, and the first row below the titles and headers.
fn find_columns(rows: &[Vec<&str>]) -> Result<(Vec<Column>, usize), Error> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    if width > MAX_COLUMNS {
        let why = format!("The table has more than the limit of {MAX_COLUMNS} columns.");
        return Err(Error(why));
    }
    let holds_number =
        |row: &[&str], index: usize| row.get(index).is_some_and(|f| is_meant_as_number(f));
    let has_numbers = |row: &[&str]| row.iter().any(|field| is_number(field));
    // The lower half is clear of titles that hold numbers, such as "N, 16".
    let body: Vec<_> = rows.iter().filter(|row| has_numbers(row)).collect();
    let body = &body[body.len().saturating_sub(1) / 2..];
    let mut indices: Vec<_> = (0..width).collect();
    indices.retain(|&index| {
        let numbers = body.iter().filter(|row| holds_number(row, index)).count();
        numbers > 0 && 2 * numbers >= body.len()
    });
    if indices.is_empty() {
        return Err(Error("No rows of numbers were found.".into()));
    }

    let is_complete = |row: &Vec<&str>| indices.iter().all(|&index| holds_number(row, index));
    let complete = rows.iter().position(is_complete).unwrap_or(0);
    let has_fractions = rows
        .iter()
        .flatten()
        .any(|field| field.contains(['.', 'j']));
    let is_header = |row: &Vec<&str>| {
        !has_numbers(row) || (counts_columns(row) && (has_fractions || row[0].is_empty()))
    };
    let first_row = rows[..rows.len().min(complete + 1)]
        .iter()
        .rposition(is_header)
        .map_or(0, |header| header + 1);

    let column = |index: usize| {
        let headers = rows[..first_row].iter().filter(|row| row.len() > 1);
        let headings = headers.filter_map(|row| {
            let is_title = row.iter().filter(|field| !field.is_empty()).count() < 2;
            match *row.get(index)? {
                _ if is_title => None,
                "" if index == 0 && row[1..].iter().all(|field| !field.is_empty()) => {
                    Some("index".into())
                }
                heading => Some(heading.to_lowercase()),
            }
        });
        let headings = headings.collect();
        Column { index, headings }
    };
    Ok((indices.iter().copied().map(column).collect(), first_row))
}

/// A column of `(5)`, `5-` or `5 V` must be refused, not passed over as text. Clock times are text.
fn is_meant_as_number(field: &str) -> bool {
    let digits = field.trim_start_matches(['(', '+', '-']);
    is_number(field) || (digits.starts_with(|c: char| c.is_ascii_digit()) && !field.contains(':'))
}

/// Whether a row is `0,1,2,…` or `,0,1,…`, the header that pandas gives unnamed columns.
fn counts_columns(row: &[&str]) -> bool {
    let labels = row.strip_prefix(&[""]).unwrap_or(row);
    row.len() > 2 && (labels.iter().enumerate()).all(|(index, label)| *label == index.to_string())
}

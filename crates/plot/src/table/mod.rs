//! A table of results, and its CSV and LaTeX forms.

mod latex;

use cfar_plane_core::prose::{decimal, grouped};
use serde::{Deserialize, Serialize};

use crate::number;
use crate::text::join;

/// Rows of cells under named columns. The first column names the row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Table {
    /// What the table shows.
    pub title: String,
    /// The column headings.
    pub columns: Vec<String>,
    /// One cell for each column.
    pub rows: Vec<Vec<Cell>>,
}

/// Text to show and, for a number, the value that it was rounded from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Cell {
    /// What a reader sees.
    pub text: String,
    /// The number at full precision.
    pub value: Option<f64>,
}

const MISSING: &str = "–";

impl Cell {
    /// Words.
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            value: None,
        }
    }

    /// No value: a dash on the page, an empty field in CSV.
    pub fn missing() -> Self {
        Self::text(MISSING)
    }

    /// The `cell` of a value that may be missing.
    pub(crate) fn optional<T>(value: Option<T>, cell: impl FnOnce(T) -> Self) -> Self {
        value.map_or_else(Self::missing, cell)
    }

    /// A number shown with a fixed count of decimals.
    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::rounded(value, number::fixed(value, decimals))
    }

    /// A number shown as `1.00 × 10⁻⁴`.
    pub fn scientific(value: f64) -> Self {
        Self::rounded(value, number::scientific(value, 2))
    }

    /// A number shown to about three significant digits.
    pub fn number(value: f64) -> Self {
        Self::rounded(value, number::short(value))
    }

    /// A count, with its thousands grouped.
    pub(crate) fn count(count: u64) -> Self {
        Self::rounded(count as f64, grouped(count))
    }

    /// A Pd, with no digits past the 1e-7 to which it is known.
    pub fn pd(value: f64) -> Self {
        match value {
            ..1e-7 => Self::rounded(value, format!("< {}", number::power_of_ten(-7))),
            1e-7..1e-3 => {
                Self::rounded(value, number::scientific(value, usize::from(value >= 1e-6)))
            }
            _ => Self::fixed(value, 3),
        }
    }

    fn rounded(value: f64, text: String) -> Self {
        match Some(value).filter(|value| value.is_finite()) {
            None => Self::missing(),
            value => Self { text, value },
        }
    }

    fn to_csv(&self) -> String {
        match self.value {
            Some(value) => decimal(value, 17, 1e-4..1e15),
            None if self.text == MISSING => String::new(),
            None => csv_text(&self.text),
        }
    }
}

impl Table {
    /// A row that ends early has no values in the remaining columns.
    pub(crate) fn new(title: &str, columns: &[impl ToString], mut rows: Vec<Vec<Cell>>) -> Self {
        for row in &mut rows {
            row.resize(columns.len(), Cell::missing());
        }
        Self {
            title: title.into(),
            columns: columns.iter().map(ToString::to_string).collect(),
            rows,
        }
    }

    /// CSV with numbers at full precision. Text that a spreadsheet would run as a
    /// formula gets a leading apostrophe.
    pub fn to_csv(&self) -> String {
        let header = join(&self.columns, ",", |name| csv_text(name));
        let rows = self.rows.iter().map(|row| join(row, ",", Cell::to_csv));
        std::iter::once(header)
            .chain(rows)
            .map(|line| line + "\n")
            .collect()
    }
}

fn csv_text(text: &str) -> String {
    // A spreadsheet set to split at semicolons or tabs starts a cell after each of them.
    let mut safe = String::new();
    for part in text.split_inclusive([';', '\t', '\n', '\r']) {
        let start = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        if start.starts_with(['=', '+', '-', '@']) {
            safe.push('\'');
        }
        safe.push_str(part);
    }
    if safe.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{}\"", safe.replace('"', "\"\""))
    } else {
        safe
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(name: &str) -> Table {
        Table {
            title: name.into(),
            columns: vec!["Detector".into(), "cos²θ".into(), "Loss".into()],
            rows: vec![vec![
                Cell::text(name),
                Cell::scientific(-1.234_567e-5),
                Cell::number(f64::NAN),
            ]],
        }
    }

    #[test]
    fn csv_keeps_numbers_whole_and_text_inert() {
        let cases = [
            ("=1+1", "'=1+1"),
            (" @sum", "' @sum"),
            ("a;-2", "a;'-2"),
            ("W-ABORT, \"mine\"\nv2", "W-ABORT, \"mine\"\nv2"),
        ];
        for (name, expected) in cases {
            let text = table(name).to_csv();
            let record = csv::Reader::from_reader(text.as_bytes())
                .into_records()
                .next();
            assert_eq!(record.unwrap().unwrap(), vec![expected, "-1.234567e-5", ""]);
        }
    }
}

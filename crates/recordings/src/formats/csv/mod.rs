//! Text with one row for each pulse, or for each sample. A sample is a complex number, or a pair of
//! I and Q columns.

mod columns;
mod long;

use std::io::BufReader;

use cfar_plane_text::{Lines, Number, Table};

use self::columns::{Cell, Columns, Profile};
use super::contents::{Array, Contents, Standing, UNNAMED};
use crate::assembly::Assembly;
use crate::source::Bytes;
use crate::{Error, Result};

/// What a column holds shows within these rows.
const ROWS_TO_PROFILE: u64 = 200;
/// The name of the array that pairs the first half of the columns with the second.
const HALVES: &str = "i-then-q";

/// Whether a file that starts with `head` can be text.
pub(super) fn starts(head: &[u8]) -> bool {
    let is_binary = |c| c < '\t' || ('\x0e'..'\x1a').contains(&c);
    let text = cfar_plane_text::decode(&head[..head.len().min(128)]);
    text.is_ok_and(|text| !text.contains(is_binary))
}

/// Whether a file that starts like text is more likely a capture. Unsigned counts lie around 128,
/// where every byte passes for a letter, but a table is full of digits.
pub(super) fn lacks_digits(head: &[u8]) -> bool {
    let count = |test: fn(&u8) -> bool| head.iter().filter(|byte| test(byte)).count();
    count(u8::is_ascii_digit) < count(|&byte| byte >= 0x7F)
}

pub(super) fn open(bytes: &Bytes) -> Result<Contents> {
    let mut table = table(bytes)?;
    let mut profiles: Vec<_> = table.columns().iter().map(Profile::new).collect();
    let mut rows = 0;
    while rows < ROWS_TO_PROFILE
        && let Some((_, row)) = table.next_row()?
    {
        for (profile, number) in profiles.iter_mut().zip(row) {
            profile.note(number);
        }
        rows += 1;
    }
    let header = table.doubtful_header().map(|line| {
        format!("Line {line} is taken for headings and not for a pulse, since its numbers are unlike those below.")
    });
    if let Some(cell) = unheaded_sample(&profiles)
        && let Some((array, _)) = long::array(bytes, &profiles, cell, &[0, 1])?
    {
        return Ok(Contents::of_one("CSV", array));
    }
    let columns = Columns::of(&profiles)?;
    let mut spare = columns.spare(profiles.len());
    let long = match columns.cells[..] {
        [cell] => long::array(bytes, &profiles, cell, &spare)?,
        _ => None,
    };
    let mut contents = Contents::new("CSV");
    if let Some((array, keys)) = long {
        spare.retain(|at| !keys.contains(at));
        contents.arrays.push(array);
    } else {
        rows += table.count_rows()?;
        if rows * columns.cells.len() as u64 > bytes.size() {
            let why = "The first rows are far longer than the others. Each needs every cell.";
            return Err(Error::Unusable(why.into()));
        }
        let wide = |name, cells: &[Cell], standing| {
            let (source, lengths, cells) = (
                bytes.clone(),
                vec![rows, cells.len() as u64],
                cells.to_vec(),
            );
            let reader = move |into: &mut Assembly| read(&source, &cells, into);
            let mut array = Array::new(name, lengths, true, Box::new(reader));
            (array.axis_names, array.standing) = (columns.axis_names(&profiles), standing);
            array
        };
        contents
            .arrays
            .push(wide(UNNAMED, &columns.cells, Standing::Ordinary));
        let halves = columns.halves.as_ref();
        contents
            .arrays
            .extend(halves.map(|it| wide(HALVES, it, Standing::Alternative)));
    }
    contents.arrays[0].pairing = columns.doubt;
    for array in &mut contents.arrays {
        array.doubts.extend(header.clone());
        array.doubts.extend(columns::left_out(&profiles, &spare));
    }
    Ok(contents)
}

/// The sample of a table without headings that looks like pulse, cell, I and Q.
fn unheaded_sample(profiles: &[Profile]) -> Option<Cell> {
    let [first, second, rest @ ..] = profiles else {
        return None;
    };
    let cell = match rest {
        [only] if only.is_complex => Cell::Complex(2),
        [i, q] if !i.is_complex && !q.is_complex => Cell::Pair([2, 3]),
        _ => return None,
    };
    let are_indices =
        first.is_whole && second.is_whole && (first.never_falls || second.never_falls);
    (are_indices && !profiles.iter().any(Profile::has_words)).then_some(cell)
}

fn table(bytes: &Bytes) -> Result<Table<Lines<BufReader<Bytes>>>> {
    Ok(Table::of_samples(Lines::new(bytes.stream(0))?)?)
}

fn read(bytes: &Bytes, cells: &[Cell], into: &mut Assembly) -> Result<()> {
    let mut table = table(bytes)?;
    let mut pulse = 0;
    while let Some((line, row)) = table.next_row()? {
        for (index, &cell) in cells.iter().enumerate() {
            for (part, value) in sample(&row, cell, line)?.into_iter().enumerate() {
                into.put(&[pulse, index], part, value);
            }
        }
        pulse += 1;
    }
    Ok(())
}

fn sample(row: &[Number], cell: Cell, line: usize) -> Result<[f64; 2]> {
    match cell {
        Cell::Complex(at) => Ok([row[at].re, row[at].im.unwrap_or(0.0)]),
        Cell::Pair([i, q]) if row[i].im.or(row[q].im).is_none() => Ok([row[i].re, row[q].re]),
        Cell::Pair(_) => Err(Error::Unusable(format!(
            "Line {line} has a complex number among I and Q columns."
        ))),
    }
}

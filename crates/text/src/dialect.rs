//! Finding how a table separates its fields and marks its decimals.

use crate::encoding::UNDECODED;
use crate::number::{Mark, Number, ambiguity, parse};
use crate::{Error, quoted};

/// A line and its number, counted from 1.
pub(crate) type Line = (usize, String);

/// A line is not split further than one field past this, which bounds its memory.
pub(crate) const MAX_COLUMNS: usize = 1 << 16;

/// A space stands for any run of blanks.
const SEPARATORS: [char; 5] = ['\t', ';', ',', '|', ' '];

pub(crate) struct Dialect {
    separator: char,
    /// Unknown for as long as the table has shown only whole numbers.
    mark: Option<Mark>,
}

impl Dialect {
    /// The dialect under which most of `sample` reads as numbers.
    pub(crate) fn detect(sample: &[Line]) -> Result<Self, Error> {
        let mut best = (SEPARATORS[0], (0.0, 0));
        for separator in SEPARATORS {
            let score = score(sample, separator);
            if score > best.1 {
                best = (separator, score);
            }
        }
        let separator = best.0;
        let mark = decimal_mark(sample, separator)?;
        Ok(Self { separator, mark })
    }

    pub(crate) fn split<'a>(&self, line: &'a str) -> Vec<&'a str> {
        split(line, self.separator)
    }

    /// The value of a field, or why it has none.
    pub(crate) fn read(&mut self, field: &str) -> Result<Number, String> {
        if let Some(number) = self.mark.and_then(|mark| parse(field, mark)) {
            return Ok(number);
        }
        match (self.mark, Evidence::of(field)) {
            (None, Evidence::Whole(number)) => Ok(number),
            (None, Evidence::Only(mark)) => {
                self.mark = Some(mark);
                self.read(field)
            }
            (None, Evidence::Ambiguous) => {
                self.mark = Some(usual_mark(field, self.separator).ok_or(ambiguity(field))?);
                self.read(field)
            }
            (_, Evidence::Text) if field.contains('\u{fffd}') => {
                Err(format!("{} {UNDECODED}", quoted(field)))
            }
            (_, Evidence::Text) if field.is_empty() => Err("a number is missing.".into()),
            (_, Evidence::Text) => Err(format!("{} is not a number.", quoted(field))),
            _ => Err(format!(
                "{} has another decimal mark than the numbers before it. \
                 Use points or commas throughout.",
                quoted(field)
            )),
        }
    }
}

/// What a field says about the decimal mark.
enum Evidence {
    Text,
    Whole(Number),
    Only(Mark),
    Ambiguous,
}

impl Evidence {
    fn of(field: &str) -> Self {
        match [Mark::Point, Mark::Comma].map(|mark| parse(field, mark)) {
            [None, None] => Self::Text,
            [Some(_), None] => Self::Only(Mark::Point),
            [None, Some(_)] => Self::Only(Mark::Comma),
            [Some(_), Some(_)] if field.contains(['.', ',']) => Self::Ambiguous,
            [Some(number), Some(_)] => Self::Whole(number),
        }
    }
}

/// A number whose sign or thousands mark could not be decoded counts too, so that it is refused and
/// not passed over as a heading.
pub(crate) fn is_number(field: &str) -> bool {
    let reads = |field: &str| !matches!(Evidence::of(field), Evidence::Text);
    let is_marred = field.contains('\u{fffd}')
        && !field.contains("\u{fffd}\u{fffd}")
        && !field.ends_with('\u{fffd}');
    reads(field)
        || is_marred
            && ["", "-"]
                .iter()
                .any(|it| reads(&field.replace('\u{fffd}', it)))
}

/// The trimmed fields of a line. A separator inside double quotes is text.
fn split(line: &str, separator: char) -> Vec<&str> {
    let mut in_quotes = false;
    let ends_field = |c: char| {
        in_quotes ^= c == '"';
        !in_quotes && (c == separator || (separator == ' ' && c == '\t'))
    };
    line.split(ends_field)
        .filter(|field| separator != ' ' || !field.is_empty())
        .map(|field| field.trim().trim_matches('"').trim())
        .take(MAX_COLUMNS + 1)
        .collect()
}

/// The summed share of each line's fields that are numbers, then the count of numbers.
fn score(sample: &[Line], separator: char) -> (f64, usize) {
    let mut score = (0.0, 0);
    for (_, line) in sample {
        let mut fields = split(line, separator);
        fields.retain(|field| !field.is_empty());
        let numbers = fields.iter().filter(|field| is_number(field)).count();
        score.0 += numbers as f64 / fields.len().max(1) as f64;
        score.1 += numbers;
    }
    score
}

/// The mark of the first number that has only one reading; lines that start with text count last.
fn decimal_mark(sample: &[Line], separator: char) -> Result<Option<Mark>, Error> {
    let (mut doubtful, mut in_text) = (None, None);
    for (number, line) in sample {
        let fields = split(line, separator);
        for field in &fields {
            match Evidence::of(field) {
                Evidence::Only(mark) if is_number(fields[0]) => return Ok(Some(mark)),
                Evidence::Only(mark) => in_text = in_text.or(Some(mark)),
                Evidence::Ambiguous => doubtful = doubtful.or(Some((number, *field))),
                Evidence::Text | Evidence::Whole(_) => {}
            }
        }
    }
    let Some((number, field)) = doubtful.filter(|_| in_text.is_none()) else {
        return Ok(in_text);
    };
    let refusal = || Error(format!("Line {number}: {}", ambiguity(field)));
    usual_mark(field, separator).ok_or_else(refusal).map(Some)
}

/// Semicolons go with decimal commas, and other separators with points. A field like `1,234`
/// that follows this custom is taken by it.
fn usual_mark(field: &str, separator: char) -> Option<Mark> {
    match (separator == ';', field.contains(',')) {
        (true, true) => Some(Mark::Comma),
        (false, false) => Some(Mark::Point),
        _ => None,
    }
}

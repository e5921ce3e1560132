//! A table as a LaTeX `tabular` that fits a journal's column.

use super::Table;
use crate::latex::{escaped, with_stand_ins};
use crate::text::{self, join};

/// One column and two of a journal page, in points.
const COLUMN: f64 = 252.0;
const PAGE: f64 = 516.0;

/// The space on each side of a cell, in points.
const PADDING: f64 = 2.5;

/// The layouts to try, in order: the room, the size of type with its points, and whether names may wrap.
const LAYOUTS: [(f64, &str, f64, bool); 5] = [
    (COLUMN, "footnotesize", 8.0, false),
    (COLUMN, "footnotesize", 8.0, true),
    (COLUMN, "scriptsize", 7.3, true),
    (PAGE, "footnotesize", 8.0, true),
    (PAGE, "scriptsize", 7.3, true),
];

impl Table {
    /// A LaTeX `tabular` that needs no package. Headings and long names wrap, so that it fits a column
    /// of 88.9 mm. One that cannot says so in a comment.
    pub fn to_latex(&self) -> String {
        let fitting = LAYOUTS.iter().find_map(|&(room, size, points, may_wrap)| {
            let gaps = 2.0 * PADDING * self.columns.len().saturating_sub(1) as f64;
            Some((room, size, self.widths((room - gaps) / points, may_wrap)?))
        });
        let (room, size, widths) =
            fitting.unwrap_or((f64::INFINITY, "scriptsize", vec![0.0; self.columns.len()]));
        let side = |column| if self.is_numeric(column) { 'r' } else { 'l' };
        let heading = |(at, name): (usize, &String)| stacked(name, widths[at], 'b', side(at));
        let mut latex = format!("% {}\n", escaped(&self.title));
        if room > COLUMN {
            latex += "% Too wide for one column: put it in a table* environment.\n";
        }
        latex += &format!(
            "{{\\{size}\\setlength{{\\tabcolsep}}{{{PADDING}pt}}\\renewcommand{{\\arraystretch}}{{1.25}}%\n\
             \\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\hline\n{} \\\\\n\\hline\n",
            (0..widths.len()).map(side).collect::<String>(),
            join(self.columns.iter().enumerate(), " & ", heading),
        );
        for row in &self.rows {
            let cells = row.iter().zip(&widths).enumerate();
            latex += &join(cells, " & ", |(at, (cell, &width))| match cell.value {
                Some(_) => escaped(&cell.text),
                None => stacked(&cell.text, width, 't', side(at)),
            });
            latex += " \\\\\n";
        }
        with_stand_ins(latex + "\\hline\n\\end{tabular}}\n")
    }

    fn is_numeric(&self, column: usize) -> bool {
        let mut cells = self.rows.iter().filter_map(|row| row.get(column));
        cells.any(|cell| cell.value.is_some())
    }

    /// The width of each column in ems, if all fit in `room`. What is to spare goes to the cells first.
    fn widths(&self, room: f64, may_wrap: bool) -> Option<Vec<f64>> {
        let longest_word = |text: &str| {
            words(text)
                .iter()
                .map(|word| text_width(word))
                .fold(0.0, f64::max)
        };
        let range = |(column, heading): (usize, &String)| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.fold([longest_word(heading); 2], |[least, whole], cell| {
                let own = text_width(&cell.text);
                let wraps = may_wrap && cell.value.is_none();
                [
                    least.max(if wraps { longest_word(&cell.text) } else { own }),
                    whole.max(own),
                ]
            })
        };
        let ranges: Vec<[f64; 2]> = self.columns.iter().enumerate().map(range).collect();
        let [least, whole] = [0, 1].map(|end| ranges.iter().map(|range| range[end]).sum::<f64>());
        let share = ((room - least) / (whole - least).max(1e-9)).min(1.0);
        let spare = (room - whole).max(0.0) / ranges.len().max(1) as f64;
        let width = |[least, whole]: &[f64; 2]| least + share * (whole - least) + spare;
        (least <= room).then(|| ranges.iter().map(width).collect())
    }
}

/// The width in ems in Computer Modern at 8 pt. Its letters are about a tenth wider than the Helvetica that we can measure.
fn text_width(text: &str) -> f64 {
    let of = |character: char| match character {
        '0'..='9' => 0.531,
        '⁻' | '×' | '−' | '=' => 0.83,
        _ => 1.1 * text::width(character.encode_utf8(&mut [0; 4])),
    };
    text.chars().map(of).sum()
}

/// The words, with a unit kept beside its number, an equals sign beside what follows it, and `(κ = 1)` whole.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match words.last_mut() {
            Some(last)
                if word.starts_with("dB")
                    || word == "×"
                    || word == "=" && last.starts_with('(')
                    || last.ends_with(['=', '×']) =>
            {
                *last += &format!(" {word}");
            }
            _ => words.push(word.into()),
        }
    }
    words
}

/// The text on as few lines of `width` as hold it. `base` is the line that stands level with its row.
fn stacked(text: &str, width: f64, base: char, side: char) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in words(text) {
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line} {word}")) <= width + 1e-9 => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word),
        }
    }
    let latex = join(&lines, "\\\\", |line| escaped(line));
    if lines.len() < 2 {
        return latex;
    }
    format!("\\begin{{tabular}}[{base}]{{@{{}}{side}@{{}}}}{latex}\\end{{tabular}}")
}

#[cfg(test)]
mod tests {
    use crate::{Cell, Table};

    fn table(name: &str, numbers: usize) -> Table {
        let headings = vec!["Pd at 15 dB, cos²θ = 0.5".to_owned(); numbers];
        let cells = vec![Cell::scientific(-1.234_567e-5); numbers];
        Table {
            title: name.into(),
            columns: [vec!["Detector".into()], headings].concat(),
            rows: vec![[vec![Cell::text(name)], cells].concat()],
        }
    }

    #[test]
    fn a_narrow_table_is_set_on_single_lines_with_its_names_escaped() {
        let latex = table("50%\n& a_b", 1).to_latex();
        let lines: Vec<_> = latex.lines().collect();
        assert_eq!(lines[0], r"% 50\% \& a\_b");
        assert_eq!(lines[2], r"\begin{tabular}{@{}lr@{}}");
        assert_eq!(
            lines[4],
            r"Detector & $P_d$ at 15 dB, $\cos^2\theta$~=~0.5 \\"
        );
        assert_eq!(lines[6], r"50\% \& a\_b & $-1.23\times10^{-5}$ \\");
    }

    #[test]
    fn a_wide_table_wraps_and_one_that_cannot_fit_says_so() {
        let wrapped = table(
            "A design with a name that is far too long for its column",
            3,
        )
        .to_latex();
        assert!(wrapped.contains("[b]") && wrapped.contains("[t]") && !wrapped.contains("table*"));
        assert!(table("Kelly", 7).to_latex().contains("table*"));
    }
}

//! Text as LaTeX: symbols in mathematics, and everything else kept as text.

use std::collections::BTreeSet;

use crate::number::lowered;

/// Symbols that are spelt with several characters. Each must be a word of its own.
const WORDS: [(&str, &str); 9] = [
    ("cos²θ", r"\cos^2\theta"),
    ("t̃", r"\tilde{t}"),
    ("Pfa", "P_{fa}"),
    ("Pd", "P_d"),
    ("f(β)", r"f(\beta)"),
    ("H0", "H_0"),
    ("N", "N"),
    ("K", "K"),
    ("S", "S"),
];

/// The names of α to ω, in the order of Unicode. Omicron has no command.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi \
                     mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega";

/// The same for Α to Ω. Most look like Latin letters.
const CAPITALS: &str = "mathrm{A} mathrm{B} Gamma Delta mathrm{E} mathrm{Z} mathrm{H} Theta mathrm{I} \
                        mathrm{K} Lambda mathrm{M} mathrm{N} Xi mathrm{O} Pi mathrm{P} Sigma Sigma \
                        mathrm{T} Upsilon Phi mathrm{X} Psi Omega";

/// The letters of `wncyr10`, a font that comes with TeX, in the order of their codes.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя                                 \
                        АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз  №ьъ";

/// What LaTeX knows, but refuses in its default font encoding.
const NEED_T1: &str = "«»‹›‚„ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛";

/// `latex`, after lines that keep pdfLaTeX from stopping at a character that it does not know.
///
/// The text itself stays as it is, so a document that can set the character does so in its own type.
pub(crate) fn with_stand_ins(latex: String) -> String {
    let mut rare = BTreeSet::from_iter(latex.chars().filter(|&c| c > 'ÿ'));
    rare.retain(|&c| !"‘’“”—…".contains(c) && !NEED_T1.contains(c));
    let code = |letter| CYRILLIC.chars().position(|it| it == letter);
    let mut lines = String::new();
    if rare.iter().any(|&it| code(it).is_none()) {
        lines += "% A character that pdfLaTeX does not know is set as ?. To see it, use XeLaTeX or LuaLaTeX with a font that has it.\n";
    }
    for character in rare {
        let stand_in = code(character).map_or("?".into(), |code| {
            format!(r"{{\font\x=wncyr10 at\csname f@size\endcsname pt\x\char{code}}}")
        });
        // This is what \DeclareUnicodeCharacter does, but only in the preamble.
        let name = format!(r"u8:\detokenize{{{character}}}\endcsname");
        lines += &format!(
            "\\ifcsname {name}\\else\\expandafter\\gdef\\csname {name}{{{stand_in}}}\\fi%\n"
        );
    }
    // The first line is a comment that says what this is.
    latex.replacen('\n', &format!("\n{lines}"), 1)
}

/// One line of LaTeX, safe as an argument, a table cell or a comment.
pub(crate) fn escaped(text: &str) -> String {
    let mut latex = String::new();
    let (mut rest, mut in_math, mut in_word) = (text, false, false);
    while let Some(character) = rest.chars().next() {
        let (length, math) = match symbol(rest, in_word) {
            Some((length, math)) => (length, Some(math)),
            None => (character.len_utf8(), None),
        };
        if math.is_some() != in_math {
            latex.push('$');
            in_math = !in_math;
        } else if in_math {
            // It keeps a command from running into the next letter.
            latex.push(' ');
        }
        latex += &math.unwrap_or_else(|| plain(character));
        in_word = character.is_alphanumeric() || character == '-';
        rest = &rest[length..];
    }
    // A line must not break inside a setting.
    (latex + if in_math { "$" } else { "" }).replace("$ = ", "$~=~")
}

/// The mathematics that `text` starts with, and its length there.
fn symbol(text: &str, in_word: bool) -> Option<(usize, String)> {
    let ends_word = |rest: &str| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '-');
    let word = WORDS
        .iter()
        .find(|(word, _)| text.strip_prefix(word).is_some_and(ends_word));
    if let Some((word, math)) = word.filter(|_| !in_word) {
        return Some((word.len(), (*math).into()));
    }
    let raised: String = text.chars().take_while(|&c| lowered(c).is_some()).collect();
    if !raised.is_empty() {
        let exponent: String = raised.chars().filter_map(lowered).collect();
        return Some((
            raised.len(),
            format!("{{}}^{{{}}}", exponent.replace('−', "-")),
        ));
    }
    if let Some(number) = number(text).filter(|_| !in_word) {
        return Some(number);
    }
    let character = text.chars().next()?;
    let command = match character {
        'α'..='ω' => GREEK.split(' ').nth(character as usize - 'α' as usize)?,
        'Α'..='Ω' => CAPITALS.split(' ').nth(character as usize - 'Α' as usize)?,
        '\u{2126}' => "Omega",
        '−' => return Some((character.len_utf8(), "-".into())),
        '×' => "times",
        '≤' => "le",
        '≥' => "ge",
        '±' => "pm",
        '≈' => "approx",
        '∞' => "infty",
        '†' => "dagger",
        '→' => "rightarrow",
        '·' => "cdot",
        '√' => "surd",
        _ => return None,
    };
    Some((character.len_utf8(), format!("\\{command}")))
}

/// A number that text cannot set: one with a minus sign or a power of ten.
fn number(text: &str) -> Option<(usize, String)> {
    let unsigned = text.strip_prefix('−').unwrap_or(text);
    let digits = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let mantissa = unsigned[..unsigned.len() - digits.len()].trim_end_matches('.');
    let after = &unsigned[mantissa.len()..];
    let powered = after.strip_prefix(" × 10").unwrap_or(after);
    let exponent: String = powered.chars().map_while(lowered).collect();
    let rest = match exponent.is_empty() {
        true => after,
        false => powered.trim_start_matches(|c| lowered(c).is_some()),
    };
    let sign = if unsigned.len() < text.len() { "-" } else { "" };
    let power = match (exponent.replace('−', "-"), powered.len() < after.len()) {
        (exponent, _) if exponent.is_empty() => String::new(),
        (exponent, true) => format!(r"\times10^{{{exponent}}}"),
        (exponent, false) => format!("^{{{exponent}}}"),
    };
    let is_plain = mantissa.is_empty() || (sign.is_empty() && power.is_empty());
    (!is_plain).then(|| (text.len() - rest.len(), format!("{sign}{mantissa}{power}")))
}

fn plain(character: char) -> String {
    match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{character}"),
        // After `\\`, these two would be read as its arguments.
        '[' | '*' => format!("{{{character}}}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '–' => "--".into(),
        _ if NEED_T1.contains(character) => {
            format!(r"{{\ifdefined\Umathchar\else\fontencoding{{T1}}\selectfont\fi {character}}}")
        }
        _ if character.is_control() => " ".into(),
        _ => character.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::escaped;

    #[test]
    fn symbols_are_set_as_mathematics() {
        for (text, latex) in [
            (
                "Pd at 15 dB, cos²θ = 0.5",
                r"$P_d$ at 15 dB, $\cos^2\theta$~=~0.5",
            ),
            ("K = 32, Pfa = 10⁻⁴.", "$K$~=~32, $P_{fa}$~=~$10^{-4}$."),
            ("−1.23 × 10⁻⁵ or −2.", r"$-1.23\times10^{-5}$ or $-2$."),
            ("t̃ − f(β)", r"$\tilde{t}$ $-$ $f(\beta)$"),
            ("κε x²", r"$\kappa \varepsilon$ x${}^{2}$"),
            (
                "SNR of Kelly, DN-K, Pdf, K-law",
                "SNR of Kelly, DN-K, Pdf, K-law",
            ),
        ] {
            assert_eq!(escaped(text), latex);
        }
    }

    #[test]
    fn a_name_cannot_run_a_command() {
        assert_eq!(
            escaped("[\\input{x}]\n50% & a_b ^^5c $"),
            r"{[}\textbackslash{}input\{x\}] 50\% \& a\_b \textasciicircum{}\textasciicircum{}5c \$"
        );
    }
}

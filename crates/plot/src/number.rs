//! Numbers as a reader sees them, with a true minus sign and raised exponents.

use cfar_plane_core::prose::decimal;

const PLAIN: &str = "0123456789−";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

fn translate(character: char, from: &str, to: &str) -> Option<char> {
    let (_, found) = from
        .chars()
        .zip(to.chars())
        .find(|&(c, _)| c == character)?;
    Some(found)
}

/// The ordinary form of a superscript digit or sign; `None` for any other character.
pub(crate) fn lowered(character: char) -> Option<char> {
    translate(character, RAISED, PLAIN)
}

/// A number as Rust writes it, such as `-2.3e-4`, as it is printed.
fn typeset(text: &str) -> String {
    let text = text.replace('-', "−");
    match text.split_once('e') {
        Some((mantissa, exponent)) => {
            let raised = exponent.chars().filter_map(|c| translate(c, PLAIN, RAISED));
            format!("{mantissa} × 10{}", String::from_iter(raised))
        }
        None => text,
    }
}

/// `10⁻⁴` for −4.
pub(crate) fn power_of_ten(exponent: i32) -> String {
    typeset(&format!("1e{exponent}")).replace("1 × ", "")
}

/// A fixed count of decimals. A value that rounds to zero has no sign.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let is_zero = !text.contains(|c| !"-0.".contains(c));
    typeset(text.strip_prefix('-').filter(|_| is_zero).unwrap_or(&text))
}

/// `1.00 × 10⁻⁴`, with `decimals` after the point.
pub(crate) fn scientific(value: f64, decimals: usize) -> String {
    match value {
        0.0 => "0".into(),
        _ => typeset(&format!("{value:.decimals$e}")),
    }
}

/// Three significant digits, or all those before the point, without trailing zeros.
pub(crate) fn short(value: f64) -> String {
    let text = typeset(&match value.abs() {
        size @ 1e-3..1e5 => decimal(value, 3.max(size.log10() as usize + 1), 0.0..1e6),
        _ => decimal(value + 0.0, 3, 0.0..0.0),
    });
    text.strip_prefix("1 × ").unwrap_or(&text).to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_in_print() {
        assert_eq!(fixed(-0.001, 2), "0.00");
        assert_eq!(fixed(-1.5, 1), "−1.5");
        assert_eq!(scientific(9.999e-5, 2), "1.00 × 10⁻⁴");
        let cases = [
            (0.0, "0"),
            (100.0, "100"),
            (0.5, "0.5"),
            (-12.345, "−12.3"),
            (1e-12, "10⁻¹²"),
            (2.3e-4, "2.3 × 10⁻⁴"),
            (2e7, "2 × 10⁷"),
        ];
        for (value, text) in cases {
            assert_eq!(short(value), text);
        }
    }
}

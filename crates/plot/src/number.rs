//! Numbers as a reader sees them, with a true minus sign and raised exponents.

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

/// `10⁻⁴` for −4.
pub(crate) fn power_of_ten(exponent: i32) -> String {
    let digits = fixed(f64::from(exponent), 0);
    let raised = digits.chars().filter_map(|c| translate(c, PLAIN, RAISED));
    "10".chars().chain(raised).collect()
}

/// A fixed count of decimals. A value that rounds to zero has no sign.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let is_zero = digits.bytes().all(|byte| matches!(byte, b'0' | b'.'));
    if value < 0.0 && !is_zero {
        format!("−{digits}")
    } else {
        digits
    }
}

/// `1.00 × 10⁻⁴`, with `decimals` after the point.
pub(crate) fn scientific(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$e}");
    match text
        .split_once('e')
        .map(|(mantissa, exponent)| (mantissa, exponent.parse()))
    {
        Some((mantissa, Ok(exponent))) if value != 0.0 => {
            format!(
                "{} × {}",
                mantissa.replace('-', "−"),
                power_of_ten(exponent)
            )
        }
        _ => fixed(value, 0),
    }
}

/// About three significant digits, without trailing zeros.
pub(crate) fn short(value: f64) -> String {
    if !(1e-3..1e5).contains(&value.abs()) {
        let text = scientific(value, 2)
            .replace(".00 ", " ")
            .replace("0 ×", " ×");
        return text.strip_prefix("1 × ").unwrap_or(&text).to_owned();
    }
    let text = fixed(value, (2.0 - value.abs().log10().floor()).max(0.0) as usize);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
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

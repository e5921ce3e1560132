//! Letters that have a meaning of their own, though their author may have meant a parameter.

use super::tokens::{Kind, tokens};
use crate::Size;

/// A sentence on each such letter in `text`. `size` is given for a statistic, which may use N and K.
pub(crate) fn reserved_letters(text: &str, size: Option<Size>) -> Vec<String> {
    let (tokens, characters) = (tokens(text), Vec::from_iter(text.chars()));
    let (place, otherwise) = match size {
        Some(_) => ("statistic", "give a parameter another name"),
        None => ("formula", "write a constant as a number"),
    };
    let has = |word: &str| tokens.iter().any(|it| it.kind == Kind::Word(word.into()));
    let mut sentences = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Kind::Word(name) = &token.kind else {
            continue;
        };
        let is_small = characters[token.place.start].is_lowercase();
        let is_raised = (tokens.get(at + 1)).is_some_and(|it| it.kind == Kind::Symbol('^'));
        let is_squared = (tokens.get(at + 2)).is_some_and(|it| it.kind == Kind::Number(2.0));
        let (meaning, spelling) = match (name.as_str(), size) {
            ("k", Some(size)) if is_small => (format!("the training size K = {}", size.k()), "K"),
            ("n", Some(size)) if is_small => (format!("the vector length N = {}", size.n()), "N"),
            ("e", _) if !is_raised || is_squared => ("Euler’s number 2.718".into(), "exp(1)"),
            ("b", None) if has("x") || has("beta") => ("the variable β".into(), "beta"),
            _ => continue,
        };
        let sentence = format!(
            "In the {place}, “{name}” is read as {meaning}. If that is meant, write {spelling}; if not, {otherwise}."
        );
        if !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }
    sentences
}

#[cfg(test)]
mod tests {
    use crate::{Study, Verdict, design};

    /// The warnings of a study with this curve and these rivals.
    fn said(boundary: &str, rivals: &str) -> String {
        let study = Study::from_json(&format!(
            r#"{{"version": 2, "n": 4, "k": 9, "pfa": 0.01, "method": "shift",
                "boundary": {boundary}, "view": {{"other_rivals": [{rivals}]}}}}"#
        ));
        let study = study.unwrap();
        let verdict = Verdict::new(&study, Ok(&design(&study).unwrap()));
        let messages = verdict.warnings().iter().map(|it| it.message.as_str());
        messages.filter(|it| it.contains("is read as")).collect()
    }

    #[test]
    fn the_verdict_says_how_a_letter_was_read() {
        let typed = |text| format!(r#"{{"kind": "statistic", "statistic": "{text}"}}"#);
        let curve = |text| format!(r#"{{"kind": "formula", "formula": "{text}"}}"#);
        assert!(said(&typed("s2/(1+ks1)"), "").contains("“k” is read as the training size K = 9"));
        assert!(said(&curve("1"), &typed("s2/(n+s1)")).contains("N = 4"));
        assert!(said(&curve("1 + e*beta"), "").contains("“e” is read as Euler"));
        assert!(said(&curve("2 - b*x"), "").contains("“b” is read as the variable β"));
        assert_eq!(said(&curve("2e-1 + e^(-b)"), &typed("N*s2/(1+Ks1)")), "");
    }
}

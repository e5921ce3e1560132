//! A self-contained function from the raw vectors to the decision.

use super::estimate::formed;
use super::header::{Header, Ranks};
use crate::boundary::{Formula, LEAST_T, LevelCurve, MOST_T, Shape};
use crate::expression::{Language, Operator};
use crate::{Boundary, Result};

/// The fixed text of one language.
struct Templates {
    comment_marker: &'static str,
    /// The text before the features and after them.
    around: [&'static str; 2],
    features: &'static str,
    /// The features for p > 1 or q > 0.
    subspace_features: &'static str,
    /// The functions of a detector that is a curve.
    curve: &'static str,
    /// Those of a typed statistic.
    statistic: &'static str,
}

fn templates(language: Language) -> Templates {
    macro_rules! templates {
        ($marker:literal, $extension:literal, $around:expr) => {
            Templates {
                comment_marker: $marker,
                around: $around,
                features: include_str!(concat!("templates/cfar_detect.", $extension)),
                subspace_features: include_str!(concat!("templates/subspace.", $extension)),
                curve: include_str!(concat!("templates/curve.", $extension)),
                statistic: include_str!(concat!("templates/statistic.", $extension)),
            }
        };
    }
    match language {
        Language::Matlab => templates!("%", "m", ["", include_str!("templates/common.m")]),
        Language::Python => templates!("#", "py", ["", include_str!("templates/common.py")]),
        Language::C => templates!("//", "c", [include_str!("templates/preamble.c"), ""]),
    }
}

/// The source file. Only numbers and generated expressions enter its template.
pub(super) fn function(language: Language, header: &Header, detector: &Boundary) -> Result<String> {
    let templates = templates(language);
    let (decision, functions) = match detector.sole_shape() {
        Some(Shape::Level(curve)) => by_statistic(language, templates.statistic, curve),
        _ => (
            match header.modified.and_then(|it| it.factor) {
                Some(factor) => format!("t > {} * cfar_threshold(beta)", language.number(factor)),
                None => "t > cfar_threshold(beta)".to_owned(),
            },
            templates
                .curve
                .replace("@THRESHOLD@", &threshold(language, detector)?),
        ),
    };
    let features = match header.ranks {
        Some(Ranks {
            signal_rank,
            interference_rank,
        }) => (templates.subspace_features)
            .replace("@P@", &signal_rank.to_string())
            .replace("@Q@", &interference_rank.to_string()),
        None => templates.features.to_owned(),
    };
    let file = templates.around.join(&features);
    let estimate = header.modified.map(|it| it.estimate).unwrap_or_default();
    let dimension = header.n - header.ranks.map_or(0, |it| it.interference_rank);
    let body = formed(&file, language, estimate, dimension)
        .replace("@N@", &header.n.to_string())
        .replace("@K@", &header.k.to_string())
        .replace("@DECISION@", &decision)
        .replace("@FUNCTIONS@", &functions);
    // MATLAB has no expression that chooses.
    let helper = match language {
        Language::Matlab if body.contains("where(") => include_str!("templates/where.m"),
        Language::Matlab | Language::Python | Language::C => "",
    };
    Ok(format!(
        "{}\n{body}{helper}",
        header.comment(templates.comment_marker)
    ))
}

/// The decision of a typed statistic, and the functions that it calls.
fn by_statistic(language: Language, template: &str, curve: &LevelCurve) -> (String, String) {
    let names = ["beta", "t", "s1", "s2", "residual"];
    let threshold = language.number(curve.threshold.high);
    let functions = template
        .replace("@THRESHOLD@", &threshold)
        .replace("@LEAST@", &language.number(LEAST_T))
        .replace("@MOST@", &language.number(MOST_T))
        .replace(
            "@STATISTIC@",
            &language.expression(&curve.surface.expression, &names),
        );
    let threshold = match language {
        Language::Matlab => &threshold,
        Language::Python => "THRESHOLD",
        Language::C => "CFAR_THRESHOLD",
    };
    (format!("cfar_statistic(beta, t) > {threshold}"), functions)
}

/// The statements that give f(β): one for each piece, in rising order.
fn threshold(language: Language, detector: &Boundary) -> Result<String> {
    let pieces = detector.pieces();
    let mut lines = Vec::new();
    if pieces
        .iter()
        .any(|piece| matches!(piece.shape, Shape::Formula(_)))
    {
        let (low, high) = Formula::INSIDE;
        let raised = language.binary(Operator::Max, "beta", &language.number(low));
        let inside = language.binary(Operator::Min, &raised, &language.number(high));
        lines.push(match language {
            Language::Matlab => format!("inside = {inside};"),
            Language::Python => format!("inside = {inside}"),
            Language::C => format!("const double inside = {inside};\n    (void)inside;"),
        });
    }
    for (index, piece) in pieces.iter().enumerate() {
        let (end, value) = (language.number(piece.to), language.piece(piece, "inside")?);
        lines.push(match (language, index + 1 == pieces.len()) {
            (Language::Matlab, false) => format!("if beta < {end}, f = {value}; return; end"),
            (Language::Matlab, true) => format!("f = {value};"),
            (Language::Python, _) if index == 0 => format!("f = np.full(beta.shape, {value})"),
            (Language::Python, _) => {
                format!(
                    "f = np.where(beta < {}, f, {value})",
                    language.number(piece.from)
                )
            }
            (Language::C, false) => format!("if (beta < {end}) return {value};"),
            (Language::C, true) => format!("return {value};"),
        });
    }
    Ok(lines.join("\n    "))
}

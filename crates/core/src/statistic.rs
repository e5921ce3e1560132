//! A detection statistic as the user types it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::expression::{Expression, Variable, Word, body, free_name, parse, symbol};
use crate::limits::{THRESHOLD, check_length, check_number};
use crate::{Error, Result, Size};

const MAX_PARAMETERS: usize = 8;
const MAX_LABEL: usize = 60;
/// A formula that stands in for a label is cut here, so that a legend stays narrow.
const LONGEST_IN_LEGEND: usize = 32;
/// Inside [0, 1], where the literature's parameters lie, and neither end, where they often vanish.
const FIRST_VALUE: f64 = 0.5;

/// A statistic that declares a target when it is over a threshold. It must rise with t̃ at every β.
///
/// ```
/// use cfar_plane_core::{Size, Statistic};
///
/// let kalson = Statistic::new("s2 / (1 + kappa*s1)").with("kappa", 0.5);
/// let size = Size::new(16, 32)?;
/// let threshold = kalson.solve(size, 1e-4)?.thresholds(size)[0].threshold;
/// assert!((threshold - 0.640202).abs() < 1e-6);
/// # Ok::<(), cfar_plane_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Statistic {
    /// A formula in `s1`, `s2`, `beta`, `t`, `N`, `K` and the parameters, where S is a sum.
    pub statistic: String,
    /// The values of its other names.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, f64>,
    /// Its name in legends. If empty, the formula serves.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub label: String,
}

/// What a name means in every statistic.
fn built_in(name: &str, size: Size) -> Option<Expression> {
    Some(match name {
        "s1" => Expression::Variable(Variable::S1),
        "s2" => Expression::Variable(Variable::S2),
        "beta" => Expression::Variable(Variable::Beta),
        "t" => Expression::Variable(Variable::T),
        "n" => Expression::Number(size.n() as f64),
        "k" => Expression::Number(size.k() as f64),
        _ => return None,
    })
}

impl Statistic {
    /// A statistic with no parameters yet. It is not checked until it is solved for a Pfa.
    pub fn new(formula: &str) -> Self {
        Self {
            statistic: formula.to_owned(),
            parameters: BTreeMap::new(),
            label: String::new(),
        }
    }

    /// The same with a parameter set.
    pub fn with(mut self, name: &str, value: f64) -> Self {
        self.parameters.insert(name.to_owned(), value);
        self
    }

    /// The same with a name for legends.
    pub fn labelled(mut self, label: &str) -> Self {
        label.clone_into(&mut self.label);
        self
    }

    /// The KWA detector: the energy detector, Kelly's and W-ABORT at `gamma` = 0, ½ and 1.
    pub(crate) fn kwa(gamma: f64) -> Self {
        Self::new("(1+s1)/(1+s1-s2)^(2*gamma)")
            .with("gamma", gamma)
            .labelled("KWA")
    }

    /// Statistics to start from, with their names in a menu.
    pub(crate) fn examples() -> [(&'static str, Self); 3] {
        [
            ("KWA: from energy through Kelly to W-ABORT", Self::kwa(0.75)),
            ("DN-AMF", Self::new("s2/(s1*(s1-s2))").labelled("DN-AMF")),
            (
                "Kelly’s formula on S/K",
                Self::new("K*s2/(1+K*s1)").labelled("Kelly on S/K"),
            ),
        ]
    }

    /// A parameter's name as it is printed: `gamma` is γ.
    pub fn symbol(name: &str) -> String {
        symbol(name)
    }

    /// The name in print, with the values of the parameters.
    pub fn label(&self) -> String {
        let words: Vec<_> = body(&self.statistic).split_whitespace().collect();
        let name = match (self.label.trim(), words.join(" ")) {
            ("", formula) if formula.chars().count() <= LONGEST_IN_LEGEND => formula,
            ("", formula) => formula
                .chars()
                .take(LONGEST_IN_LEGEND - 1)
                .chain(['…'])
                .collect(),
            (label, _) => label.to_owned(),
        };
        let setting = |(name, value): (&String, &f64)| format!("{} = {value}", symbol(name));
        let settings: Vec<_> = self.parameters.iter().map(setting).collect();
        if settings.is_empty() {
            name
        } else {
            format!("{name} ({})", settings.join(", "))
        }
    }

    /// The statistic with another formula, and exactly the parameters that this uses. A new one starts at 0.5.
    /// An example's label does not outlive its formula.
    ///
    /// # Errors
    /// If the formula cannot be read.
    pub fn retyped(&self, formula: &str, size: Size) -> Result<Self> {
        let is_outdated =
            |(_, it): &(_, Self)| it.label == self.label && it.statistic != formula.trim();
        let label = if Self::examples().iter().any(is_outdated) {
            ""
        } else {
            &self.label
        };
        let (known, mut typed) = (self.values(size)?, Self::new(formula).labelled(label));
        parse(formula, "statistic", &mut |word: Word| {
            if let Some(meaning) = built_in(word.name, size) {
                return Ok(meaning);
            }
            // Before a bracket, a longer name is more likely a misspelt function than a factor.
            let is_letter = symbol(word.name)
                .chars()
                .filter(|c| c.is_alphabetic())
                .count()
                == 1;
            if word.is_before_bracket && !is_letter && !known.contains_key(word.name) {
                return Err(unknown(&word));
            }
            let value = known.get(word.name).copied().unwrap_or(FIRST_VALUE);
            typed.parameters.insert(word.name.to_owned(), value);
            Ok(Expression::Number(value))
        })?;
        Ok(typed)
    }

    /// The parameters under the names that the parser gives them.
    fn values(&self, size: Size) -> Result<BTreeMap<String, f64>> {
        check_length("parameters", self.parameters.len(), 0..=MAX_PARAMETERS)?;
        let mut values = BTreeMap::new();
        for (key, &value) in &self.parameters {
            let fault =
                |what| Error::invalid("parameters", format!("the parameter “{key}” {what}"));
            let name = free_name(key).filter(|name| built_in(name, size).is_none());
            let name = name.ok_or_else(|| {
                fault("needs another name: one word that means nothing else, in any letter case")
            })?;
            check_number(key, value, THRESHOLD).map_err(|error| error.within("parameters"))?;
            if values.insert(name, value).is_some() {
                return Err(fault("is given twice, in different spellings"));
            }
        }
        Ok(values)
    }

    /// The formula with N, K and the parameters put in.
    pub(crate) fn expression(&self, size: Size) -> Result<Expression> {
        if self.label.chars().count() > MAX_LABEL {
            let message = format!("label is longer than the limit of {MAX_LABEL} characters");
            return Err(Error::invalid("label", message));
        }
        let values = self.values(size)?;
        let expression = parse(&self.statistic, "statistic", &mut |word: Word| {
            let parameter = || values.get(word.name).copied().map(Expression::Number);
            built_in(word.name, size)
                .or_else(parameter)
                .ok_or_else(|| unknown(&word))
        })?;
        if expression.is_comparison() {
            return Err(Error::invalid(
                "statistic",
                "the statistic is a comparison; give only the side with s1 and s2, since its threshold is solved for the Pfa",
            ));
        }
        Ok(expression.simplified())
    }
}

fn unknown(word: &Word) -> Error {
    word.unknown("statistic", "s1, s2, beta, t, N, K, its parameters")
}

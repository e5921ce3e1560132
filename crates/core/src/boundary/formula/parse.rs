//! Text to [`Expression`], by recursive descent.
//!
//! The expression crates bring a regular-expression engine, which is larger than the rest of the wasm module.

use super::{Expression, Function, Operator};
use crate::{Error, Result};

const MAX_CHARACTERS: usize = 1000;
const MAX_DEPTH: usize = 64;

pub(super) fn parse(text: &str) -> Result<Expression> {
    if text.chars().count() > MAX_CHARACTERS {
        return Err(Error::invalid(
            "formula",
            format!("the formula is longer than the limit of {MAX_CHARACTERS} characters"),
        ));
    }
    let mut parser = Parser {
        text,
        rest: text,
        depth: 0,
    };
    let expression = parser.sum()?;
    if parser.rest.trim().is_empty() {
        Ok(expression)
    } else {
        Err(parser.expected("an operator such as + or *"))
    }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

fn binary(operator: Operator, left: Expression, right: Expression) -> Expression {
    Expression::Binary(operator, Box::new(left), Box::new(right))
}

impl<'a> Parser<'a> {
    /// Takes the first of `spellings` that comes next.
    fn take(&mut self, spellings: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        spellings
            .iter()
            .find_map(|spelling| self.rest.strip_prefix(spelling))
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(
            self.rest
                .find(|character| !belongs(character))
                .unwrap_or(self.rest.len()),
        );
        self.rest = rest;
        taken
    }

    fn require(&mut self, symbol: &str) -> Result<()> {
        if self.take(&[symbol]) {
            Ok(())
        } else {
            Err(self.expected(&format!("“{symbol}”")))
        }
    }

    fn expected(&self, what: &str) -> Error {
        let rest = self.rest.trim_start();
        let place = match rest.chars().next() {
            Some(found) => format!(
                "at character {}, where it has “{found}”",
                self.text.chars().count() - rest.chars().count() + 1
            ),
            None => "at its end".to_owned(),
        };
        Error::invalid("formula", format!("the formula needs {what} {place}"))
    }

    fn sum(&mut self) -> Result<Expression> {
        self.chain(
            [(&["+"], Operator::Add), (&["-", "−"], Operator::Subtract)],
            Self::product,
        )
    }

    fn product(&mut self) -> Result<Expression> {
        self.chain(
            [
                (&["*", ".*", "·", "×"], Operator::Multiply),
                (&["/", "./"], Operator::Divide),
            ],
            Self::signed,
        )
    }

    /// Operands joined from the left by operators of one precedence.
    fn chain(
        &mut self,
        operators: [(&[&str], Operator); 2],
        operand: fn(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let mut left = operand(self)?;
        while let Some((_, operator)) = operators.iter().find(|(spellings, _)| self.take(spellings))
        {
            left = binary(*operator, left, operand(self)?);
        }
        Ok(left)
    }

    fn signed(&mut self) -> Result<Expression> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Error::invalid(
                "formula",
                format!("the formula is nested deeper than the limit of {MAX_DEPTH} levels"),
            ));
        }
        let expression = if self.take(&["-", "−"]) {
            Expression::Negate(Box::new(self.signed()?))
        } else {
            self.take(&["+"]);
            let base = self.atom()?;
            if self.take(&["^", ".^", "**"]) {
                binary(Operator::Power, base, self.signed()?)
            } else {
                base
            }
        };
        self.depth -= 1;
        Ok(expression)
    }

    fn atom(&mut self) -> Result<Expression> {
        if self.take(&["("]) {
            return self.argument(")");
        }
        match self.rest.chars().next() {
            Some('0'..='9' | '.') => self.number(),
            Some(first) if first.is_alphabetic() => self.word(),
            _ => Err(self.expected("a number, beta or a function")),
        }
    }

    fn argument(&mut self, closer: &str) -> Result<Expression> {
        let inner = self.sum()?;
        self.require(closer)?;
        Ok(inner)
    }

    fn number(&mut self) -> Result<Expression> {
        let start = self.rest;
        self.take_while(|character| character.is_ascii_digit() || character == '.');
        if let Some(exponent) = self.rest.strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if digits.starts_with(|character: char| character.is_ascii_digit()) {
                self.rest = digits;
                self.take_while(|character| character.is_ascii_digit());
            }
        }
        let digits = &start[..start.len() - self.rest.len()];
        let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
        value.map(Expression::Number).ok_or_else(|| {
            Error::invalid(
                "formula",
                format!("“{digits}” in the formula is not a number"),
            )
        })
    }

    fn word(&mut self) -> Result<Expression> {
        let word = self.take_while(char::is_alphanumeric);
        match word.to_lowercase().as_str() {
            "beta" | "β" | "b" | "x" => Ok(Expression::Beta),
            "pi" | "π" => Ok(Expression::Number(std::f64::consts::PI)),
            name @ ("min" | "max") => {
                self.require("(")?;
                let operator = if name == "min" {
                    Operator::Min
                } else {
                    Operator::Max
                };
                Ok(binary(operator, self.argument(",")?, self.argument(")")?))
            }
            name => {
                let name = if name == "ln" { "log" } else { name };
                let function = Function::ALL
                    .into_iter()
                    .find(|function| function.name() == name)
                    .ok_or_else(|| {
                        let known = Function::ALL.map(Function::name).join(", ");
                        Error::invalid(
                            "formula",
                            format!(
                                "“{word}” is unknown; a formula may use beta, pi, min, max, {known}"
                            ),
                        )
                    })?;
                self.require("(")?;
                Ok(Expression::Call(function, Box::new(self.argument(")")?)))
            }
        }
    }
}

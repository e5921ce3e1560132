//! An expression as text in a programming language. It is written from its tree, never copied.

use super::{Expression, Function, Operator};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    /// Also the syntax of a study's formulas.
    Matlab,
    Python,
    C,
}

/// How tightly an expression holds together without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Whole,
}

impl Binding {
    fn of(expression: &Expression) -> Self {
        match expression {
            Expression::Binary(Operator::Add | Operator::Subtract, ..) => Self::Sum,
            Expression::Binary(Operator::Multiply | Operator::Divide, ..) => Self::Product,
            Expression::Binary(Operator::Power, ..) => Self::Power,
            Expression::Binary(
                Operator::Min | Operator::Max | Operator::Below | Operator::AtMost,
                ..,
            )
            | Expression::Number(_)
            | Expression::Variable(_)
            | Expression::Negate(_)
            | Expression::Call(..)
            | Expression::Choice(_) => Self::Whole,
        }
    }
}

impl Language {
    /// With every digit, and in brackets if negative.
    pub fn number(self, value: f64) -> String {
        let size = match self {
            _ if value.is_finite() => format!("{:?}", value.abs()),
            Self::Matlab => "(1 / 0)".into(),
            Self::Python => "np.inf".into(),
            Self::C => "INFINITY".into(),
        };
        if value < 0.0 {
            format!("(-{size})")
        } else {
            size
        }
    }

    /// The operands must already have the brackets that they need.
    pub fn binary(self, operator: Operator, a: &str, b: &str) -> String {
        let call = |name: &str| format!("{name}({a}, {b})");
        match operator {
            Operator::Add => format!("{a} + {b}"),
            Operator::Subtract => format!("{a} - {b}"),
            Operator::Multiply => format!("{a} * {b}"),
            // Python's own floats raise an error where IEEE arithmetic gives infinity.
            Operator::Divide if self == Self::Python => format!("{a} / np.float64({b})"),
            Operator::Divide => format!("{a} / {b}"),
            Operator::Power if self == Self::Matlab => format!("{a} ^ {b}"),
            Operator::Power => call(if self == Self::C { "pow" } else { "np.power" }),
            Operator::Min | Operator::Max => {
                let name = if operator == Operator::Min {
                    "min"
                } else {
                    "max"
                };
                match self {
                    Self::Matlab => call(name),
                    Self::Python => call(&format!("np.f{name}")),
                    Self::C => call(&format!("f{name}")),
                }
            }
            Operator::Below | Operator::AtMost => {
                let sign = if operator == Operator::Below {
                    "<"
                } else {
                    "<="
                };
                match self {
                    Self::Matlab => format!("({a} {sign} {b})"),
                    Self::Python => format!("np.float64({a} {sign} {b})"),
                    Self::C => format!("(double)({a} {sign} {b})"),
                }
            }
        }
    }

    /// `names` spells each variable that occurs, in their order. Each spelling must hold together without brackets.
    pub fn expression(self, expression: &Expression, names: &[&str]) -> String {
        // Only the brackets that are needed: a long sum with one pair a term is too deep for Python.
        let operand = |operand: &Expression, least: Binding| {
            let text = self.expression(operand, names);
            if Binding::of(operand) < least {
                format!("({text})")
            } else {
                text
            }
        };
        let inner = |expression| operand(expression, Binding::Sum);
        match expression {
            Expression::Number(value) => self.number(*value),
            Expression::Variable(variable) => names[*variable as usize].into(),
            Expression::Choice(parts) => {
                let [condition, holds, fails] = parts.each_ref().map(inner);
                match self {
                    Self::Matlab => format!("where({condition}, {holds}, {fails})"),
                    Self::Python => format!("np.where({condition}, {holds}, {fails})"),
                    Self::C => format!("({condition} != 0.0 ? {holds} : {fails})"),
                }
            }
            Expression::Negate(negated) => format!("(-{})", operand(negated, Binding::Whole)),
            Expression::Binary(operator, a, b) => {
                let (left, right) = match Binding::of(expression) {
                    Binding::Sum => (Binding::Sum, Binding::Product),
                    Binding::Product => (Binding::Product, Binding::Power),
                    Binding::Power => (Binding::Whole, Binding::Whole),
                    Binding::Whole => (Binding::Sum, Binding::Sum),
                };
                self.binary(*operator, &operand(a, left), &operand(b, right))
            }
            Expression::Call(function, argument) => {
                let name = function.name();
                let name = match (self, function) {
                    (Self::Python, Function::Asin | Function::Acos | Function::Atan) => {
                        format!("np.arc{}", &name[1..])
                    }
                    (Self::Python, _) => format!("np.{name}"),
                    (Self::C, Function::Abs) => "fabs".into(),
                    (Self::C | Self::Matlab, _) => name.into(),
                };
                format!("{name}({})", inner(argument))
            }
        }
    }
}

//! Typed mathematics: its syntax tree and its value.
//!
//! Text is parsed and never run as code. The expression crates bring a regular-expression engine, which
//! is larger than the rest of the wasm module, and none reads MATLAB, NumPy and print alike.

mod algebra;
mod letters;
mod parse;
mod precision;
mod tokens;
mod write;

pub(crate) use letters::reserved_letters;
pub(crate) use parse::{Word, free_name, parse};
pub(crate) use precision::Rounded;
pub(crate) use tokens::{body, symbol};
pub(crate) use write::Language;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    Number(f64),
    Variable(Variable),
    Negate(Box<Self>),
    Call(Function, Box<Self>),
    Binary(Operator, Box<Self>, Box<Self>),
    /// NumPy's `where`: a condition, the value where it holds, and the value elsewhere.
    Choice(Box<[Self; 3]>),
}

/// What an expression can depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    Beta,
    /// t̃.
    T,
    S1,
    S2,
    /// s1 − s2, which nobody types: see [`Expression::simplified`].
    Residual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Abs,
    Sqrt,
    Exp,
    Expm1,
    Log,
    Log1p,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    /// 1 where a < b, and else 0.
    Below,
    /// 1 where a ≤ b, and else 0.
    AtMost,
}

impl Function {
    pub const ALL: [Self; 17] = [
        Self::Abs,
        Self::Sqrt,
        Self::Exp,
        Self::Expm1,
        Self::Log,
        Self::Log1p,
        Self::Log2,
        Self::Log10,
        Self::Sin,
        Self::Cos,
        Self::Tan,
        Self::Asin,
        Self::Acos,
        Self::Atan,
        Self::Sinh,
        Self::Cosh,
        Self::Tanh,
    ];

    /// The name in a formula, which is also MATLAB's.
    pub fn name(self) -> &'static str {
        match self {
            Self::Abs => "abs",
            Self::Sqrt => "sqrt",
            Self::Exp => "exp",
            Self::Expm1 => "expm1",
            Self::Log => "log",
            Self::Log1p => "log1p",
            Self::Log2 => "log2",
            Self::Log10 => "log10",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Sinh => "sinh",
            Self::Cosh => "cosh",
            Self::Tanh => "tanh",
        }
    }
}

/// A kind of number in which an expression can be evaluated.
pub(crate) trait Arithmetic: Copy {
    fn exactly(value: f64) -> Self;
    /// The nearest `f64`.
    fn rounded(self) -> f64;
    fn negated(self) -> Self;
    fn apply(self, function: Function) -> Self;
    /// Neither operand is NaN.
    fn combine(self, operator: Operator, other: Self) -> Self;
    /// This value, which `condition` has selected.
    fn chosen_by(self, _condition: Self) -> Self {
        self
    }
}

impl Arithmetic for f64 {
    fn exactly(value: f64) -> Self {
        value
    }

    fn rounded(self) -> f64 {
        self
    }

    fn negated(self) -> Self {
        -self
    }

    fn apply(self, function: Function) -> Self {
        match function {
            Function::Abs => self.abs(),
            Function::Sqrt => self.sqrt(),
            Function::Exp => self.exp(),
            Function::Expm1 => self.exp_m1(),
            Function::Log => self.ln(),
            Function::Log1p => self.ln_1p(),
            Function::Log2 => self.log2(),
            Function::Log10 => self.log10(),
            Function::Sin => self.sin(),
            Function::Cos => self.cos(),
            Function::Tan => self.tan(),
            Function::Asin => self.asin(),
            Function::Acos => self.acos(),
            Function::Atan => self.atan(),
            Function::Sinh => self.sinh(),
            Function::Cosh => self.cosh(),
            Function::Tanh => self.tanh(),
        }
    }

    #[inline]
    fn combine(self, operator: Operator, other: Self) -> Self {
        match operator {
            Operator::Add => self + other,
            Operator::Subtract => self - other,
            Operator::Multiply => self * other,
            Operator::Divide => self / other,
            Operator::Power => self.powf(other),
            Operator::Min => self.min(other),
            Operator::Max => self.max(other),
            Operator::Below => f64::from(self < other),
            Operator::AtMost => f64::from(self <= other),
        }
    }
}

impl Expression {
    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    /// Whether this is a comparison, whose value is 0 or 1.
    pub fn is_comparison(&self) -> bool {
        matches!(self, Self::Binary(Operator::Below | Operator::AtMost, ..))
    }

    /// The value, where `variables` has an entry for each [`Variable`] that occurs, in their order.
    ///
    /// Each `abs`, `min`, `max`, comparison and division mixes the side that it took into `branches`,
    /// so two places with different `branches` have a corner, a jump or a pole between them.
    pub fn evaluate<Number: Arithmetic>(&self, variables: &[Number], branches: &mut u64) -> Number {
        let record = |branches: &mut u64, side: bool| {
            *branches = branches.wrapping_mul(3).wrapping_add(u64::from(side))
        };
        match self {
            Self::Number(value) => Number::exactly(*value),
            Self::Variable(variable) => variables[*variable as usize],
            Self::Negate(inner) => inner.evaluate(variables, branches).negated(),
            Self::Call(function, argument) => {
                let x = argument.evaluate(variables, branches);
                if *function == Function::Abs {
                    record(branches, x.rounded() < 0.0);
                }
                x.apply(*function)
            }
            Self::Binary(operator, left, right) => {
                let left = left.evaluate(variables, branches);
                let right = right.evaluate(variables, branches);
                let (a, b) = (left.rounded(), right.rounded());
                // `powf`, `min`, `max` and the comparisons would hide an undefined operand.
                if a.is_nan() || b.is_nan() {
                    return if a.is_nan() { left } else { right };
                }
                match operator {
                    Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Power => {}
                    Operator::Divide => record(branches, b < 0.0),
                    Operator::Min | Operator::Max | Operator::Below => record(branches, a < b),
                    Operator::AtMost => record(branches, a <= b),
                }
                left.combine(*operator, right)
            }
            Self::Choice(parts) => {
                let [condition, holds, fails] = &**parts;
                let condition = condition.evaluate(variables, branches);
                let chosen = match condition.rounded() {
                    value if value.is_nan() => return condition,
                    0.0 => fails,
                    _ => holds,
                };
                chosen.evaluate(variables, branches).chosen_by(condition)
            }
        }
    }
}

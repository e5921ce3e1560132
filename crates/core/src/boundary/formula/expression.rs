//! The syntax tree of a formula, and its value.

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    Number(f64),
    Beta,
    Negate(Box<Self>),
    Call(Function, Box<Self>),
    Binary(Operator, Box<Self>, Box<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Abs,
    Sqrt,
    Exp,
    Log,
    Log10,
    Sin,
    Cos,
    Tan,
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
}

impl Function {
    pub const ALL: [Self; 9] = [
        Self::Abs,
        Self::Sqrt,
        Self::Exp,
        Self::Log,
        Self::Log10,
        Self::Sin,
        Self::Cos,
        Self::Tan,
        Self::Tanh,
    ];

    /// The name in a formula, which is also MATLAB's and NumPy's.
    pub fn name(self) -> &'static str {
        [
            "abs", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "tanh",
        ][self as usize]
    }

    fn apply(self, x: f64) -> f64 {
        [
            f64::abs,
            f64::sqrt,
            f64::exp,
            f64::ln,
            f64::log10,
            f64::sin,
            f64::cos,
            f64::tan,
            f64::tanh,
        ][self as usize](x)
    }
}

impl Expression {
    /// The value at `beta`. Each `abs`, `min`, `max` and division mixes the side that it took into
    /// `branches`, so two places with different `branches` have a corner or a pole between them.
    pub(super) fn evaluate(&self, beta: f64, branches: &mut u64) -> f64 {
        let record = |branches: &mut u64, side: bool| {
            *branches = branches.wrapping_mul(3).wrapping_add(u64::from(side))
        };
        match self {
            Self::Number(value) => *value,
            Self::Beta => beta,
            Self::Negate(inner) => -inner.evaluate(beta, branches),
            Self::Call(function, argument) => {
                let x = argument.evaluate(beta, branches);
                if *function == Function::Abs {
                    record(branches, x < 0.0);
                }
                function.apply(x)
            }
            Self::Binary(operator, left, right) => {
                let (a, b) = (
                    left.evaluate(beta, branches),
                    right.evaluate(beta, branches),
                );
                match operator {
                    // `powf`, `min` and `max` would hide an undefined operand.
                    _ if a.is_nan() || b.is_nan() => f64::NAN,
                    Operator::Add => a + b,
                    Operator::Subtract => a - b,
                    Operator::Multiply => a * b,
                    Operator::Power => a.powf(b),
                    Operator::Divide => {
                        record(branches, b < 0.0);
                        a / b
                    }
                    Operator::Min | Operator::Max => {
                        record(branches, a < b);
                        if *operator == Operator::Min {
                            a.min(b)
                        } else {
                            a.max(b)
                        }
                    }
                }
            }
        }
    }
}

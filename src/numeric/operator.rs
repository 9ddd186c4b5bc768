//! The arithmetic that can be recorded and run again.

use super::scalar::Scalar;

/// A way to make one number from two.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Least,
    Greatest,
    Power,
}

impl Operator {
    /// The result for two plain numbers.
    pub fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Least => left.least(right),
            Self::Greatest => left.greatest(right),
            Self::Power => left.power(right),
        }
    }
}

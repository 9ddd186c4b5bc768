//! The arithmetic that the models are written in.

use std::ops::{Add, Div, Mul, Sub};

/// A number, or a stand-in that records what is done with it ([`super::Traced`]).
///
/// It has `+`, `-`, `*` and `/`, but no `<`: a recording must hold for any inputs, so a model
/// cannot branch on a value that may be drawn.
pub trait Scalar: Copy + From<f64>
where
    Self: Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>,
{
    /// The value, if it does not depend on a recorded input.
    fn known(self) -> Option<f64>;

    /// The smaller of the two.
    fn least(self, other: Self) -> Self;

    /// The larger of the two.
    fn greatest(self, other: Self) -> Self;

    /// `self` raised to `exponent`.
    fn power(self, exponent: Self) -> Self;

    /// The constant 0.
    fn zero() -> Self {
        Self::from(0.0)
    }

    /// The constant 1.
    fn one() -> Self {
        Self::from(1.0)
    }

    /// 1 − `self`: for a probability, the chance that the thing does not happen.
    fn complement(self) -> Self {
        Self::one() - self
    }

    /// Whether it is zero whatever the recorded inputs are.
    fn is_zero(self) -> bool {
        self.known() == Some(0.0)
    }

    /// `self / whole`, and zero where there is no whole to take a share of.
    fn share_of(self, whole: Self) -> Self {
        self / whole.greatest(Self::from(f64::MIN_POSITIVE))
    }
}

impl Scalar for f64 {
    fn known(self) -> Option<f64> {
        Some(self)
    }

    fn least(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    fn greatest(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    // libm gives the same digits on every platform; the system's library does not.
    fn power(self, exponent: Self) -> Self {
        libm::pow(self, exponent)
    }
}

/// The sum, added up from left to right.
pub fn total<S: Scalar>(terms: impl IntoIterator<Item = S>) -> S {
    terms.into_iter().fold(S::zero(), |sum, term| sum + term)
}

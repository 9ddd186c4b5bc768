//! The arithmetic that the models are written in.

use std::ops::{Add, Div, Mul, Sub};

/// A number, or a stand-in that records what is done with it ([`super::Traced`]).
pub trait Scalar:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// The value, if it does not depend on a recorded input.
    fn known(self) -> Option<f64>;
    fn least(self, other: Self) -> Self;
    fn greatest(self, other: Self) -> Self;
    fn power(self, exponent: Self) -> Self;

    fn zero() -> Self {
        Self::from(0.0)
    }

    fn one() -> Self {
        Self::from(1.0)
    }

    fn complement(self) -> Self {
        Self::one() - self
    }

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

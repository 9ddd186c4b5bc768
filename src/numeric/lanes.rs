//! Arithmetic on many numbers at once.
//!
//! Natively the compiler turns plain loops into whatever vectors the caller was compiled for. The page is compiled
//! for size, which neither vectorises nor unrolls, so there both are written out.

use super::trace::Operator;

/// Sets of inputs that one pass evaluates.
pub const LANES: usize = 16;

/// One value for each lane, aligned so that no vector straddles a cache line.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

#[cfg(not(target_arch = "wasm32"))]
mod vectors {
    use super::{LANES, Lanes};
    pub use crate::numeric::Scalar;

    pub type Vector = f64;
    pub const COUNT: usize = LANES;

    #[inline(always)]
    pub fn load(lanes: &Lanes, place: usize) -> Vector {
        lanes.0[place]
    }

    #[inline(always)]
    pub fn store(lanes: &mut Lanes, place: usize, vector: Vector) {
        lanes.0[place] = vector;
    }

    macro_rules! each {
        (|$place:ident| $step:expr) => {
            for $place in 0..vectors::COUNT {
                $step
            }
        };
    }
    pub(super) use each;
}

#[cfg(target_arch = "wasm32")]
mod vectors {
    use super::{LANES, Lanes};

    pub type Vector = wide::f64x2;
    pub const COUNT: usize = LANES / 2;

    /// The methods of the same names on a plain number.
    pub trait Scalar {
        fn least(self, other: Self) -> Self;
        fn greatest(self, other: Self) -> Self;
        fn power(self, exponent: Self) -> Self;
    }

    impl Scalar for Vector {
        #[inline(always)]
        fn least(self, other: Self) -> Self {
            self.fast_min(other)
        }

        #[inline(always)]
        fn greatest(self, other: Self) -> Self {
            self.fast_max(other)
        }

        fn power(self, exponent: Self) -> Self {
            Self::new(
                [0, 1].map(|lane| libm::pow(self.to_array()[lane], exponent.to_array()[lane])),
            )
        }
    }

    #[inline(always)]
    pub fn load(lanes: &Lanes, place: usize) -> Vector {
        Vector::new(lanes.0.as_chunks().0[place])
    }

    #[inline(always)]
    pub fn store(lanes: &mut Lanes, place: usize, vector: Vector) {
        lanes.0.as_chunks_mut().0[place] = vector.to_array();
    }

    macro_rules! each {
        (|$place:ident| $step:expr) => {
            vectors::each!($place, $step, 0 1 2 3 4 5 6 7)
        };
        ($place:ident, $step:expr, $($value:literal)*) => {{
            $({
                let $place = $value;
                $step
            };)*
        }};
    }
    pub(super) use each;
}

use vectors::{Scalar, Vector, each, load};

/// A result on its way, in the processor's registers.
pub struct Sum([Vector; vectors::COUNT]);

impl Sum {
    #[inline(always)]
    pub fn of(operator: Operator, a: &Lanes, b: &Lanes) -> Self {
        let mut sum = [Vector::default(); vectors::COUNT];
        match operator {
            Operator::Add => each!(|at| sum[at] = load(a, at) + load(b, at)),
            Operator::Subtract => each!(|at| sum[at] = load(a, at) - load(b, at)),
            Operator::Multiply => each!(|at| sum[at] = load(a, at) * load(b, at)),
            Operator::Divide => each!(|at| sum[at] = load(a, at) / load(b, at)),
            Operator::Least => each!(|at| sum[at] = load(a, at).least(load(b, at))),
            Operator::Greatest => each!(|at| sum[at] = load(a, at).greatest(load(b, at))),
            Operator::Power => each!(|at| sum[at] = load(a, at).power(load(b, at))),
        }
        Self(sum)
    }

    #[inline(always)]
    pub fn add_product(&mut self, a: &Lanes, b: &Lanes) {
        each!(|at| self.0[at] += load(a, at) * load(b, at));
    }

    #[inline(always)]
    pub fn store(self, lanes: &mut Lanes) {
        each!(|at| vectors::store(lanes, at, self.0[at]));
    }
}

//! Arithmetic on many numbers at once.
//!
//! A processor can add or multiply a short row of numbers, called a vector, in one step (SIMD). So
//! a tape keeps several sets of inputs side by side, each in a lane of its own.
//!
//! Natively the compiler turns plain loops into whatever vectors the caller was compiled for. The
//! page is compiled for size, which neither vectorises nor unrolls, so there both are written out.
//! That is why there are two versions of `vectors` below, with the same items.

use super::operator::Operator;
use vectors::{Scalar, Vector, each, load};

/// How many sets of inputs one pass of a tape evaluates.
pub const LANES: usize = 16;

/// One value for each lane, aligned so that no vector straddles a cache line.
#[derive(Debug, Clone, Copy, Default)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

/// Natively: plain numbers and a plain loop.
#[cfg(not(target_arch = "wasm32"))]
mod vectors {
    use super::{LANES, Lanes};
    pub use crate::numeric::Scalar;

    /// One lane. The compiler joins the steps of a loop into SIMD instructions.
    pub type Vector = f64;
    /// How many vectors hold all the lanes.
    pub const COUNT: usize = LANES;

    /// The vector at this place among the lanes.
    #[inline(always)]
    pub fn load(lanes: &Lanes, place: usize) -> Vector {
        lanes.0[place]
    }

    /// Puts a vector at this place among the lanes.
    #[inline(always)]
    pub fn store(lanes: &mut Lanes, place: usize, vector: Vector) {
        lanes.0[place] = vector;
    }

    /// `each!(|place| step)` does `step` for the place of each vector.
    macro_rules! each {
        (|$place:ident| $step:expr) => {
            for $place in 0..vectors::COUNT {
                $step
            }
        };
    }
    pub(super) use each;
}

/// On the page: vectors of two numbers, and the loop written out.
#[cfg(target_arch = "wasm32")]
mod vectors {
    use super::{LANES, Lanes};

    /// Two lanes.
    pub type Vector = wide::f64x2;
    /// How many vectors hold all the lanes.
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
            let bases = self.to_array();
            let exponents = exponent.to_array();
            Self::new([0, 1].map(|lane| libm::pow(bases[lane], exponents[lane])))
        }
    }

    /// The vector at this place among the lanes.
    #[inline(always)]
    pub fn load(lanes: &Lanes, place: usize) -> Vector {
        Vector::new(lanes.0.as_chunks().0[place])
    }

    /// Puts a vector at this place among the lanes.
    #[inline(always)]
    pub fn store(lanes: &mut Lanes, place: usize, vector: Vector) {
        lanes.0.as_chunks_mut().0[place] = vector.to_array();
    }

    /// `each!(|place| step)` repeats `step` for the place of each vector. The list of places must
    /// run up to `COUNT`.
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

/// A result for every lane, which stays in the processor until it is stored.
pub struct Accumulator([Vector; vectors::COUNT]);

impl Accumulator {
    /// Applies `operator` in each lane, with `a` on its left and `b` on its right.
    #[inline(always)]
    pub fn of(operator: Operator, a: &Lanes, b: &Lanes) -> Self {
        let mut result = [Vector::default(); vectors::COUNT];
        match operator {
            Operator::Add => each!(|at| result[at] = load(a, at) + load(b, at)),
            Operator::Subtract => each!(|at| result[at] = load(a, at) - load(b, at)),
            Operator::Multiply => each!(|at| result[at] = load(a, at) * load(b, at)),
            Operator::Divide => each!(|at| result[at] = load(a, at) / load(b, at)),
            Operator::Least => each!(|at| result[at] = load(a, at).least(load(b, at))),
            Operator::Greatest => each!(|at| result[at] = load(a, at).greatest(load(b, at))),
            Operator::Power => each!(|at| result[at] = load(a, at).power(load(b, at))),
        }
        Self(result)
    }

    /// Adds `a` × `b` in each lane.
    #[inline(always)]
    pub fn add_product(&mut self, a: &Lanes, b: &Lanes) {
        each!(|at| self.0[at] += load(a, at) * load(b, at));
    }

    /// Writes the result to memory.
    #[inline(always)]
    pub fn store(self, lanes: &mut Lanes) {
        each!(|at| vectors::store(lanes, at, self.0[at]));
    }
}

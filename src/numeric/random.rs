//! Random numbers that are addressed, not consumed: the same address gives the same number on any
//! worker, in any order.
//!
//! An address is a path, such as seed, purpose, person and step. So a person can meet the same
//! numbers under every strategy (common random numbers), whatever else was drawn before.
//!
//! The generator is SplitMix64 (Steele, Lea and Flood, OOPSLA 2014), whose n-th output needs no
//! state.

use std::convert::Infallible;

/// The step from one state of SplitMix64 to the next: 2^64 divided by the golden ratio.
const GOLDEN_GAMMA: u64 = 0x9E37_79B9_7F4A_7C15;
/// The random bits in a uniform number: as many as an `f64` holds with a half added.
const UNIFORM_BITS: u32 = 52;
/// How many different uniform numbers there are.
const UNIFORM_STEPS: f64 = (1u64 << UNIFORM_BITS) as f64;

/// SplitMix64's scrambling of a state, after which neighbouring states look unrelated.
#[inline(always)]
fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}

/// A source of random numbers, and of further streams that are independent of one another.
#[derive(Debug, Clone, Copy)]
pub struct Stream(u64);

impl Stream {
    /// The stream that a seed gives for one purpose. Any other text gives an unrelated stream.
    pub fn new(seed: u64, purpose: &str) -> Self {
        let mut stream = Self(mix(seed));
        for byte in purpose.bytes() {
            stream = stream.child(byte.into());
        }
        stream
    }

    /// The stream of one draw, person or lesion.
    #[inline(always)]
    pub fn child(self, index: usize) -> Self {
        let steps = (index as u64).wrapping_add(1);
        let state = self.0.wrapping_add(steps.wrapping_mul(GOLDEN_GAMMA));
        Self(mix(state))
    }

    /// The number at `address`: uniform, and strictly between 0 and 1.
    #[inline(always)]
    pub fn uniform(self, address: usize) -> f64 {
        let step = self.child(address).0 >> (u64::BITS - UNIFORM_BITS);
        // A signed integer is the quicker to convert. The half keeps the result off 0.
        (step as i64 as f64 + 0.5) / UNIFORM_STEPS
    }
}

/// Lets rand_distr take numbers from a stream one after another, as many as a draw needs.
impl rand::TryRng for Stream {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        let high_half = self.try_next_u64()? >> 32;
        Ok(high_half as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0 = self.0.wrapping_add(GOLDEN_GAMMA);
        Ok(mix(self.0))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        rand::rand_core::utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

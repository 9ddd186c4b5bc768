//! Random numbers that are addressed, not consumed: the same address gives the same number on any worker, in any
//! order. The generator is SplitMix64 (Steele, Lea and Flood, OOPSLA 2014), whose n-th output needs no state.

use std::convert::Infallible;

const GOLDEN_GAMMA: u64 = 0x9E37_79B9_7F4A_7C15;

#[inline(always)]
fn mix(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ (z >> 31)
}

#[derive(Debug, Clone, Copy)]
pub struct Stream(u64);

impl Stream {
    pub fn new(seed: u64, purpose: &str) -> Self {
        purpose
            .bytes()
            .fold(Self(mix(seed)), |stream, byte| stream.child(byte.into()))
    }

    /// The stream of one draw, person or lesion.
    #[inline(always)]
    pub fn child(self, index: usize) -> Self {
        Self(mix(self.0.wrapping_add(
            (index as u64).wrapping_add(1).wrapping_mul(GOLDEN_GAMMA),
        )))
    }

    /// The number at `address`, strictly between 0 and 1.
    #[inline(always)]
    pub fn uniform(self, address: usize) -> f64 {
        ((self.child(address).0 >> 12) as i64 as f64 + 0.5) / (1u64 << 52) as f64
    }
}

impl rand::TryRng for Stream {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.try_next_u64()? >> 32) as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0 = self.0.wrapping_add(GOLDEN_GAMMA);
        Ok(mix(self.0))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        rand::rand_core::utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

//! How an input appears on the page: its slider's `scale`, the text in its `field`, and a
//! `histogram` of its distribution.

mod field;
mod histogram;
mod scale;
#[cfg(test)]
mod tests;

pub use field::{entry, typed_entry, unit_label};
pub use histogram::{HISTOGRAM_BARS, histogram};
pub use scale::Scale;

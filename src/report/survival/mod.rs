//! Which curve describes survival after a diagnosis?
//!
//! | File | What it shows |
//! | --- | --- |
//! | `curves` | Which form fits best, and each form's parameters and fit |
//! | `chart` | One group's curves against its figures |
//! | [`json`] | The JSON of `survival` |

mod chart;
mod curves;
pub mod json;

pub use curves::{curves, report};

//! Which inputs make the model match what has been observed?
//!
//! | File | What it shows |
//! | --- | --- |
//! | `fit` | The fitted values, and how near they bring the model to each target |
//! | `name` | What a calibration is called on the page |
//! | `target` | What a target measures, in words |
//! | [`json`] | The JSON of `calibrate` |

mod fit;
pub mod json;
mod name;
mod target;

pub use fit::report;
pub use name::name;
pub use target::describe;

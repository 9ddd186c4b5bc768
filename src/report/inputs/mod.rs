//! What went into the model?
//!
//! | File | What it shows |
//! | --- | --- |
//! | `values` | One input's value, with its unit |
//! | `changes` | Which inputs have been changed, and to what |
//! | `sources` | Every input, and where it comes from |
//! | `distributions` | How the PSA draws each input |
//! | [`slider`] | An input's slider, field and distribution on the page |
//! | [`labels`] | Errors and notes, in the words of the page |
//! | [`json`] | The JSON of `params` |

mod changes;
mod distributions;
pub mod json;
pub mod labels;
pub mod slider;
mod sources;
mod summary;
mod values;

pub use changes::{any_changed, differences, each_labelled, listed};
pub use distributions::{family_name, quoted};
pub use sources::{
    assumed, assumed_for, for_paper, sheet, slots_of_strategies, tables, with_sources,
};
pub use summary::summary;
pub use values::{shown, shown_value};

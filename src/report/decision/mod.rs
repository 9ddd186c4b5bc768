//! Which strategy is best value, and what does each one do?
//!
//! | File | What it shows |
//! | --- | --- |
//! | `verdict` | The answer, in a sentence or two |
//! | `icer_table` | Costs, effects and ICERs |
//! | `plane` | The cost-effectiveness plane |
//! | `ratios` | An ICER, or the words that stand where there is none |
//! | `break_even` | What it would take for one strategy to match another |
//! | [`outcomes`] | Cancers, deaths and colonoscopies; with `costs`, where the money goes |
//! | [`diagram`] | The model's states |
//! | [`timeline`] | One simulated life |
//! | [`json`] | The JSON of `run` |

mod break_even;
mod costs;
pub mod diagram;
mod icer_table;
pub mod json;
pub mod outcomes;
mod plane;
mod ratios;
pub mod timeline;
mod verdict;

pub use break_even::break_even;
pub use icer_table::{comparator_table, icer_table};
pub use plane::{Spread, plane};
pub use ratios::{standing_cell, trade_off_cell};
pub use verdict::{chance_of_best, headline, verdict};

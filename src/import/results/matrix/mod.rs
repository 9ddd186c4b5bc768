//! Costs, effects and perhaps parameters in a file or sheet each, as dampack, BCEA and SAVI keep
//! them: a row for each draw, and a column for each strategy or parameter.

mod content;
mod header;
mod location;
mod matching;
mod open;
mod pairing;
mod values;

pub use content::Content;
pub use location::{in_files, in_workbook};
pub use pairing::read;

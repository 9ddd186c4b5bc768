//! What the text of one cell says: a number, a heading, a unit, or the label of a summary.

pub mod ages;
pub mod date;
pub mod heading;
pub mod number;
pub mod scale;
pub mod spelling;
pub mod summary;
pub mod vocabulary;
pub mod words;

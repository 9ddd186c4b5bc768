//! What the text of one cell says: a number, a heading, a unit, or the label of a summary.

mod ages;
mod date;
mod heading;
mod number;
mod scale;
mod spelling;
mod summary;
mod vocabulary;
mod words;

pub use ages::{Ages, Extent, without_code};
pub use date::{Order, day_number, is_date};
pub use heading::Heading;
pub use number::{
    Ambiguity, Decimal, Reading, is_number, is_text, number_in, typed_number, whole_number,
};
pub use scale::Scale;
pub use spelling::{
    inside_brackets, is_among, is_digits, is_missing, letters_and_digits,
    lower_case_without_accents, normalised,
};
pub use summary::{Summary, is_summary};
pub use vocabulary::{DOUBTFUL_UNITS, Meaning, meaning_of};
pub use words::{Word, any_means, introduces_unit, words};

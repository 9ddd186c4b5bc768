//! Tables as files: CSV and xlsx for a spreadsheet, and Markdown for a reader. What is
//! downloaded from the page also gets a `caption` and a `file_name`.

mod caption;
mod file_name;
mod markdown;
mod spreadsheet;
#[cfg(test)]
mod tests;

pub use caption::{Caption, Origin};
pub use file_name::file_name;
pub use spreadsheet::csv;

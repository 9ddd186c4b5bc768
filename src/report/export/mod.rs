//! Tables as files: CSV and xlsx for a spreadsheet, and Markdown for a reader.

mod markdown;
mod spreadsheet;

pub use spreadsheet::csv;

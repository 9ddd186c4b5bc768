//! From the bytes of a CSV file or a workbook to sheets of rows and cells.

mod archive;
mod delimited;
pub mod encoding;
mod hidden;
mod notation;
mod numbers;

pub mod sheet;
pub mod source;
mod workbook;

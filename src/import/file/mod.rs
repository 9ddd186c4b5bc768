//! From the bytes of a CSV file or a workbook to sheets of rows and cells.

mod archive;
mod delimited;
mod encoding;
mod hidden;
mod notation;
mod numbers;
mod sheet;
mod source;
mod workbook;

pub use encoding::decode;
pub use sheet::{Row, Sheet, letter};
pub use source::{NamedFile, Source, base_name, several_sheets};

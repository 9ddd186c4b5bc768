//! The pieces that a report is made of.

use super::chart::Chart;
use super::table::Table;

/// One piece of a report.
#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    /// A result, in a sentence or a few.
    Finding(String),
    /// What a reader should know before trusting the results.
    Caution(String),
    Table(Table),
    /// The command line prints its table instead.
    Chart(Box<Chart>),
}

impl From<Table> for Block {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

impl From<Chart> for Block {
    fn from(chart: Chart) -> Self {
        Self::Chart(Box::new(chart))
    }
}

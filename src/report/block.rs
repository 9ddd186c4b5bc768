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

impl Block {
    /// With more paragraphs for its downloads, if it has any.
    pub fn with_context(self, paragraphs: &[String]) -> Self {
        match self {
            Self::Table(table) => table.with_context(paragraphs.to_vec()).into(),
            Self::Chart(chart) => chart.with_context(paragraphs.to_vec()).into(),
            text => text,
        }
    }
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

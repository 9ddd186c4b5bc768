//! Published tables that run by age or by year since diagnosis, such as a life table.

use serde::{Deserialize, Serialize};

use super::names::id_of;
use super::parameter::Evidence;
use super::unit::Unit;
use crate::error::Result;
use crate::limits;

/// What a table runs by.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Axis {
    Age,
    /// Year since diagnosis, from 1.
    Year,
}

/// A table of probabilities or utilities, with one for each age or year.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Series {
    pub label: String,
    pub by: Axis,
    /// The age or year of the first value. Before it the first value holds, and after the last, the
    /// last.
    pub first: u8,
    /// With this, the PSA draws each value from a beta distribution whose SE is this share of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cv: Option<f64>,
    pub evidence: Evidence,
    pub source: String,
    pub values: Vec<f64>,
}

impl Series {
    /// The place among the values of the one that holds at this age or year.
    pub fn place(&self, at: usize) -> usize {
        let last = self.values.len() - 1;
        at.saturating_sub(self.first.into()).min(last)
    }

    /// Refuses a table that is empty or too long, or that has a value outside 0 to 1.
    pub fn check(&self, name: &str) -> Result<()> {
        let what = format!("the number of values in table {name}");
        limits::check(&what, self.values.len(), 1, limits::TABLE_LENGTH)?;
        if let Some(cv) = self.cv {
            Unit::Factor.check(format_args!("the cv of table {name}"), cv)?;
        }
        let axis = id_of(&self.by);
        for (place, &value) in self.values.iter().enumerate() {
            let at = usize::from(self.first) + place;
            Unit::Probability.check(format_args!("table {name} at {axis} {at}"), value)?;
        }
        Ok(())
    }
}

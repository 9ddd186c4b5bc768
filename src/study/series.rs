//! Published tables that run by age or by year since diagnosis, such as a life table.

use serde::{Deserialize, Serialize};

use super::parameter::Evidence;
use super::unit::Unit;
use crate::error::Result;
use crate::limits;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Axis {
    Age,
    /// Year since diagnosis, from 1.
    Year,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Series {
    pub label: String,
    pub by: Axis,
    /// The age or year of the first value. Before it the first value holds, and after the last, the last.
    pub first: u8,
    /// With this, the PSA draws each value from a beta distribution whose SE is this share of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cv: Option<f64>,
    pub evidence: Evidence,
    pub source: String,
    pub values: Vec<f64>,
}

impl Series {
    pub fn place(&self, at: usize) -> usize {
        at.saturating_sub(self.first.into())
            .min(self.values.len() - 1)
    }

    pub fn check(&self, name: &str) -> Result<()> {
        limits::check(
            &format!("the number of values in table {name}"),
            self.values.len(),
            1,
            130,
        )?;
        Unit::Factor.check(
            format_args!("the cv of table {name}"),
            self.cv.unwrap_or(0.0),
        )?;
        let axis = super::id_of(&self.by);
        (usize::from(self.first)..)
            .zip(&self.values)
            .try_for_each(|(at, &value)| {
                Unit::Probability.check(format_args!("table {name} at {axis} {at}"), value)
            })
    }
}

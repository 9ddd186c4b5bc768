//! Which of an input's values is wanted.

use crate::error::{Error, Result};
use crate::study::names::id_of;
use crate::study::series::Axis;

/// What an input is asked for, as pairs of a dimension and its value: `("stage", "B")`.
pub type Context<'a> = &'a [(&'a str, &'a str)];

/// Everything that an input may vary by, but for the study's own choices.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub context: Context<'a>,
    /// None for a field that cannot vary by age.
    age: Option<usize>,
    /// Since diagnosis, from 1. None for a field that cannot vary by it.
    year: Option<usize>,
}

impl<'a> Query<'a> {
    /// A query with no age and no year.
    pub fn new(context: Context<'a>) -> Self {
        Self {
            context,
            age: None,
            year: None,
        }
    }

    /// The same query, at this age.
    pub fn at_age(mut self, age: usize) -> Self {
        self.age = Some(age);
        self
    }

    /// The same query, in this year since diagnosis.
    pub fn in_year(mut self, year: usize) -> Self {
        self.year = Some(year);
        self
    }

    /// The age or the year that is asked for. Refused if the field cannot vary by it.
    pub fn position(self, axis: Axis) -> Result<usize> {
        let position = match axis {
            Axis::Age => self.age,
            Axis::Year => self.year,
        };
        position.ok_or_else(|| Error::new(format!("this input cannot vary by {}", id_of(&axis))))
    }

    /// The value that the context gives a dimension, such as "B" for "stage".
    pub fn value_of(self, dimension: &str) -> Option<&'a str> {
        let (_, value) = self.context.iter().find(|(name, _)| *name == dimension)?;
        Some(value)
    }
}

//! Turns the names in a model's description into numbers, once, outside the hot loops.
//!
//! A study file may say `care = "costs.{phase}.{stage}"`. Asked for that input in the context of
//! initial care at stage B, the resolver gives the value of the parameter `costs.initial.B`.
//!
//! This file has what a model can ask for. `evaluate` works out each form of [`Input`].

mod bands;
mod evaluate;
mod query;
mod readers;

use std::cell::Cell;

use serde::de::{DeserializeOwned, IntoDeserializer};

use super::Study;
use super::input::Input;
use super::unit::Unit;
use crate::error::{Error, Result};
use crate::limits::AGES;
use crate::numeric::Scalar;
use query::{Context, Query};
pub use readers::{Part, Readers};

/// Reads a study's inputs as numbers, and notes which parameters and tables it has read.
///
/// Most of its methods take the same four arguments:
///
/// - `field` is the input's path in the study file, such as `model.costs.care`, for messages.
/// - `input` is what the file says there.
/// - `unit` sets the values that are allowed.
/// - `context` says which case is wanted, such as `&[("phase", "initial"), ("stage", "B")]`.
pub struct Resolver<'a, S> {
    pub study: &'a Study,
    /// By slot, as laid out by [`Study::values`].
    values: &'a [S],
    /// The slot of each table's first cell.
    table_offsets: Vec<usize>,
    /// For each parameter and then each table, which parts of the model have read it.
    readers: Vec<Cell<Readers>>,
    /// The part that is being read.
    part: Cell<Part>,
    /// The first later age at which what has just been read may differ.
    holds_until: Cell<usize>,
}

impl<'a, S: Scalar> Resolver<'a, S> {
    /// `values` has a number for each slot: the study's own [`Study::values`], or others in their
    /// place, such as one draw of the PSA.
    pub fn new(study: &'a Study, values: &'a [S]) -> Self {
        let readers = vec![Cell::default(); study.parameters.len() + study.tables.len()];
        Self {
            study,
            values,
            table_offsets: study.table_offsets(),
            readers,
            part: Cell::new(Part::Common),
            holds_until: Cell::new(AGES),
        }
    }

    /// For each parameter and then each table, whether anything resolved so far depends on it.
    pub fn used(&self) -> Vec<bool> {
        self.readers().into_iter().map(Readers::any).collect()
    }

    /// For each parameter and then each table, the parts that depend on it.
    pub fn readers(&self) -> Vec<Readers> {
        self.readers.iter().map(Cell::get).collect()
    }

    /// Calls `read`, and notes that all that it reads is for this part of the model.
    pub fn for_part<T>(&self, part: Part, read: impl FnOnce() -> T) -> T {
        let outer = self.part.replace(part);
        let result = read();
        self.part.set(outer);
        result
    }

    /// Notes that the parameter or table at this place has been read.
    fn note_read(&self, place: usize) {
        let readers = &self.readers[place];
        readers.set(readers.get().with(self.part.get()));
    }

    /// A single value. An input that varies by age or by year is refused.
    pub fn value(&self, field: &str, input: &Input, unit: Unit, context: Context) -> Result<S> {
        self.read(field, input, unit, Query::new(context))
    }

    /// The value of a parameter that every study has, such as `discount.costs`.
    pub fn parameter(&self, key: &str, unit: Unit) -> Result<S> {
        self.value(key, &Input::from(key), unit, &[])
    }

    /// A value for every age from 0 to the limit.
    pub fn by_age(
        &self,
        field: &str,
        input: &Input,
        unit: Unit,
        context: Context,
    ) -> Result<Vec<S>> {
        let query = Query::new(context);
        self.for_every_age(|age| self.read(field, input, unit, query.at_age(age)))
    }

    /// For every age, a probability for each of the first `years` since diagnosis.
    pub fn by_age_and_year(
        &self,
        field: &str,
        input: &Input,
        years: usize,
        context: Context,
    ) -> Result<Vec<Vec<S>>> {
        self.for_every_age(|age| {
            let query = Query::new(context).at_age(age);
            (1..=years)
                .map(|year| self.read(field, input, Unit::Probability, query.in_year(year)))
                .collect()
        })
    }

    /// A whole number. These shape the model, so they must not vary between draws.
    pub fn whole_number(
        &self,
        field: &str,
        input: &Input,
        unit: Unit,
        context: Context,
    ) -> Result<usize> {
        let Some(value) = self.value(field, input, unit, context)?.known() else {
            return Err(Error::new(format!("{field} must be a fixed whole number")));
        };
        Ok(value.round() as usize)
    }

    /// Whether a switch is on. A switch is 0 or 1, or a choice whose first option means off.
    pub fn switch(&self, field: &str, input: &Input, context: Context) -> Result<bool> {
        Ok(self.whole_number(field, input, Unit::Choice, context)? > 0)
    }

    /// The member of an enumeration that `name` stands for. It is the member's own name, or the key
    /// of a choice among such names.
    pub fn option<T: DeserializeOwned>(&self, field: &str, name: &str) -> Result<T> {
        let id = self.chosen(name).unwrap_or(name);
        T::deserialize(id.into_deserializer())
            .map_err(|error: serde::de::value::Error| Error::new(error).in_field(field))
    }

    /// The id of the chosen option, if `key` is a choice.
    pub fn chosen(&self, key: &str) -> Option<&'a str> {
        let (slot, _, parameter) = self.study.parameters.get_full(key)?;
        let place = self.values[slot].known()? as usize;
        let (option, _label) = parameter.options.get_index(place)?;
        self.note_read(slot);
        Some(option)
    }

    /// Evaluates an input, and names its field in any error.
    fn read(&self, field: &str, input: &Input, unit: Unit, query: Query) -> Result<S> {
        let result = self.evaluate(input, Some(unit), query);
        match input {
            // The field is itself a parameter, which the error names already.
            Input::Name(name) if name == field => result,
            _ => result.map_err(|error| error.in_field(field)),
        }
    }

    /// The value at every age. Most inputs hold for many years, so `value_at` is asked again only
    /// at an age where something that it read may change.
    fn for_every_age<T: Clone>(&self, value_at: impl Fn(usize) -> Result<T>) -> Result<Vec<T>> {
        let mut values = Vec::with_capacity(AGES);
        while values.len() < AGES {
            let age = values.len();
            self.holds_until.set(AGES);
            let value = value_at(age)?;
            values.resize(self.holds_until.get(), value);
        }
        Ok(values)
    }

    /// Tells [`Self::for_every_age`] that what is being read may be different from `age` on.
    fn may_change_at(&self, age: usize) {
        self.holds_until.set(self.holds_until.get().min(age));
    }
}

//! Turns the names in a model's description into numbers, once, outside the hot loops.

use std::borrow::Cow;
use std::cell::Cell;

use indexmap::IndexMap;
use serde::de::{DeserializeOwned, IntoDeserializer};

use super::Study;
use super::input::{Formula, Input};
use super::series::Axis;
use super::unit::Unit;
use crate::error::{Error, Key, Result};
use crate::limits::AGES;
use crate::numeric::Scalar;

/// What an input is asked for, as (dimension, name): `("stage", "B")`.
pub type Context<'a> = &'a [(&'a str, &'a str)];

#[derive(Clone, Copy)]
struct Place<'a> {
    context: Context<'a>,
    age: Option<usize>,
    year: Option<usize>,
}

pub struct Resolver<'a, S> {
    pub study: &'a Study,
    /// As laid out by [`Study::values`].
    values: &'a [S],
    table_offsets: Vec<usize>,
    /// Parameters, then tables, that have been read.
    used: Vec<Cell<bool>>,
    /// The first later age at which what has just been read may differ.
    holds_until: Cell<usize>,
}

impl<'a, S: Scalar> Resolver<'a, S> {
    pub fn new(study: &'a Study, values: &'a [S]) -> Self {
        let used = vec![Cell::new(false); study.parameters.len() + study.tables.len()];
        Self {
            study,
            values,
            table_offsets: study.table_offsets(),
            used,
            holds_until: Cell::new(AGES),
        }
    }

    /// For each parameter and then each table, whether anything resolved so far depends on it.
    pub fn used(&self) -> Vec<bool> {
        self.used.iter().map(Cell::get).collect()
    }

    pub fn one(&self, field: &str, input: &Input, unit: Unit, context: Context) -> Result<S> {
        self.checked(
            field,
            input,
            unit,
            Place {
                context,
                age: None,
                year: None,
            },
        )
    }

    /// One of the keys that every study has.
    pub fn key(&self, key: &str, unit: Unit) -> Result<S> {
        self.one(key, &key.into(), unit, &[])
    }

    /// A value for every age from 0 to the limit.
    pub fn by_age(
        &self,
        field: &str,
        input: &Input,
        unit: Unit,
        context: Context,
    ) -> Result<Vec<S>> {
        self.over_ages(|age| {
            self.checked(
                field,
                input,
                unit,
                Place {
                    context,
                    age: Some(age),
                    year: None,
                },
            )
        })
    }

    /// For every age, a probability for each of the first `years` since diagnosis.
    pub fn by_age_and_year(
        &self,
        field: &str,
        input: &Input,
        years: usize,
        context: Context,
    ) -> Result<Vec<Vec<S>>> {
        self.over_ages(|age| {
            let place = |year| Place {
                context,
                age: Some(age),
                year: Some(year),
            };
            (1..=years)
                .map(|year| self.checked(field, input, Unit::Probability, place(year)))
                .collect()
        })
    }

    /// A whole number. These shape the model, so they must not vary between draws.
    pub fn whole(&self, field: &str, input: &Input, unit: Unit, context: Context) -> Result<usize> {
        let value = self.one(field, input, unit, context)?.known();
        let value =
            value.ok_or_else(|| Error::new(format!("{field} must be a fixed whole number")))?;
        Ok(value.round() as usize)
    }

    /// A switch: 0 or 1, or a choice whose first option means off.
    pub fn switch(&self, field: &str, input: &Input, context: Context) -> Result<bool> {
        Ok(self.whole(field, input, Unit::Choice, context)? > 0)
    }

    /// One of an enumeration's names, given directly or as the key of a choice.
    pub fn option<T: DeserializeOwned>(&self, field: &str, name: &str) -> Result<T> {
        T::deserialize(self.chosen(name).unwrap_or(name).into_deserializer())
            .map_err(|error: serde::de::value::Error| Error::new(error).in_field(field))
    }

    /// The chosen option, if `key` is a choice.
    pub fn chosen(&self, key: &str) -> Option<&'a str> {
        let (index, _, parameter) = self.study.parameters.get_full(key)?;
        let (option, _) = parameter
            .options
            .get_index(self.values[index].known()? as usize)?;
        self.used[index].set(true);
        Some(option)
    }

    fn over_ages<T: Clone>(&self, value: impl Fn(usize) -> Result<T>) -> Result<Vec<T>> {
        let mut values = Vec::with_capacity(AGES);
        while values.len() < AGES {
            self.holds_until.set(AGES);
            let next = value(values.len())?;
            values.resize(self.holds_until.get(), next);
        }
        Ok(values)
    }

    fn checked(&self, field: &str, input: &Input, unit: Unit, place: Place) -> Result<S> {
        self.evaluate(input, Some(unit), place)
            .map_err(|error| match input {
                Input::Name(name) if name == field => error,
                _ => error.in_field(field),
            })
    }

    /// A named value must lie within `unit`'s bounds; the result of a formula is held within them.
    fn evaluate(&self, input: &Input, unit: Option<Unit>, place: Place) -> Result<S> {
        let (name, value) = match input {
            Input::Number(number) if !number.is_finite() => {
                return Err(Error::not_allowed("the value", *number, "finite"));
            }
            Input::Number(number) => (None, S::from(*number)),
            Input::Name(template) => {
                let name = self.expand(template, place)?;
                let value = self.look_up(&name, place)?;
                (Some(name), value)
            }
            Input::Cases { by, cases } => {
                return self.evaluate(self.case(by, cases, place)?, unit, place);
            }
            Input::Formula(formula) => {
                let value = self.formula(formula, place)?;
                if value.known().is_some_and(f64::is_nan) {
                    return Err(Error::new("the formula has no value"));
                }
                let bounded = |[low, high]: [f64; 2]| value.greatest(low.into()).least(high.into());
                return Ok(unit.map_or(value, |unit| bounded(unit.bounds())));
            }
        };
        if let (Some(unit), Some(number)) = (unit, value.known()) {
            match name {
                Some(name) => unit.check(Key(&name), number)?,
                None => unit.check("the value", number)?,
            }
        }
        Ok(value)
    }

    fn formula(&self, formula: &Formula, place: Place) -> Result<S> {
        let term = |input| self.evaluate(input, None, place);
        let fold = |inputs: &[Input], start: S, combine: fn(S, S) -> S| {
            inputs.iter().try_fold(start, |so_far, input| {
                Ok(combine(so_far, self.evaluate(input, None, place)?))
            })
        };
        match formula {
            Formula::Product(inputs) => fold(inputs, S::one(), |a, b| a * b),
            Formula::Sum(inputs) => fold(inputs, S::zero(), |a, b| a + b),
            Formula::Either(inputs) => {
                Ok(fold(inputs, S::one(), |a, b| a * b.complement())?.complement())
            }
            Formula::Difference(pair) => Ok(term(&pair[0])? - term(&pair[1])?),
            Formula::Logistic(pair) => {
                let age = S::from(self.position(Axis::Age, place, |age| age + 1)? as f64);
                let odds_against =
                    S::from(std::f64::consts::E).power(term(&pair[0])? - term(&pair[1])? * age);
                Ok(S::one() / (odds_against + S::one()))
            }
        }
    }

    fn look_up(&self, name: &str, place: Place) -> Result<S> {
        let (parameters, tables) = (&self.study.parameters, &self.study.tables);
        if let Some(index) = parameters.get_index_of(name) {
            self.used[index].set(true);
            return Ok(self.values[index]);
        }
        let known = || parameters.keys().chain(tables.keys()).map(String::as_str);
        let (index, _, table) = tables
            .get_full(name)
            .ok_or_else(|| Error::unknown("parameter", name, known()))?;
        self.used[parameters.len() + index].set(true);
        Ok(self.values[self.table_offsets[index]
            + table.place(self.position(table.by, place, |at| at.max(table.first.into()) + 1)?)])
    }

    /// The age or year being asked for. `next_change` tells, from that, where the caller's answer next changes.
    fn position(
        &self,
        axis: Axis,
        place: Place,
        next_change: impl Fn(usize) -> usize,
    ) -> Result<usize> {
        let position = if axis == Axis::Age {
            place.age
        } else {
            place.year
        };
        let position = position.ok_or_else(|| {
            Error::new(format!("this input cannot vary by {}", super::id_of(&axis)))
        })?;
        if axis == Axis::Age {
            self.holds_until
                .set(self.holds_until.get().min(next_change(position)));
        }
        Ok(position)
    }

    fn dimension<'p>(&self, name: &str, place: Place<'p>) -> Result<&'p str>
    where
        'a: 'p,
    {
        let given = place
            .context
            .iter()
            .find(|(dimension, _)| *dimension == name)
            .map(|(_, value)| *value);
        given.or_else(|| self.chosen(name)).ok_or_else(|| {
            let choices = self
                .study
                .parameters
                .iter()
                .filter(|(_, parameter)| parameter.unit == Unit::Choice);
            let known = place.context.iter().map(|(dimension, _)| *dimension);
            Error::unknown(
                "dimension",
                name,
                known.chain(choices.map(|(key, _)| key.as_str())),
            )
        })
    }

    fn expand<'t>(&self, template: &'t str, place: Place) -> Result<Cow<'t, str>> {
        let (mut name, mut rest) = (String::new(), template);
        while let Some((before, (dimension, after))) = rest
            .split_once('{')
            .and_then(|(before, inside)| Some((before, inside.split_once('}')?)))
        {
            name.extend([before, self.dimension(dimension, place)?]);
            rest = after;
        }
        Ok(if name.is_empty() {
            rest.into()
        } else {
            (name + rest).into()
        })
    }

    fn case<'c>(
        &self,
        by: &str,
        cases: &'c IndexMap<String, Input>,
        place: Place,
    ) -> Result<&'c Input> {
        let axis = match by {
            "age" => Axis::Age,
            "year" => Axis::Year,
            _ => {
                let name = self.dimension(by, place)?;
                let missing = || {
                    Error::new(format!(
                        "there is no case for {by} \"{name}\", and no \"otherwise\""
                    ))
                };
                return cases
                    .get(name)
                    .or_else(|| cases.get("otherwise"))
                    .ok_or_else(missing);
            }
        };
        let next_band = |at| {
            cases
                .keys()
                .filter_map(|from| from.parse().ok())
                .filter(|&from| from > at)
                .min()
                .unwrap_or(AGES)
        };
        let position = self.position(axis, place, next_band)?;
        let mut nearest = None;
        for (from, input) in cases {
            let from: usize = from
                .parse()
                .map_err(|_| Error::not_allowed(by, from, "a whole number"))?;
            // The band that began last; before them all, the first.
            let distance = (from > position, from.abs_diff(position));
            if nearest.is_none_or(|(least, _)| distance < least) {
                nearest = Some((distance, input));
            }
        }
        nearest
            .map(|(_, input)| input)
            .ok_or_else(|| Error::new(format!("there are no cases by {by}")))
    }
}

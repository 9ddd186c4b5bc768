//! Works out each form that an input can take: a number, a name, cases or a formula.

use std::borrow::Cow;
use std::f64::consts::E;

use indexmap::IndexMap;

use super::query::Query;
use super::{Resolver, bands};
use crate::error::{Allowed, Error, Key, Result};
use crate::numeric::Scalar;
use crate::study::input::{CurveSpec, Formula, Input};
use crate::study::refit;
use crate::study::role::Group;
use crate::study::series::{Axis, Series};
use crate::study::survival::Curve;
use crate::study::unit::Unit;

impl<'a, S: Scalar> Resolver<'a, S> {
    /// The value of an input. A number or a named value outside `unit`'s bounds is refused; the
    /// result of a formula is held within them. The terms of a formula have no unit.
    pub(super) fn evaluate(&self, input: &Input, unit: Option<Unit>, query: Query) -> Result<S> {
        match input {
            Input::Number(number) => {
                check_number(*number, unit)?;
                Ok(S::from(*number))
            }
            Input::Name(template) => self.named(template, unit, query),
            Input::Cases { by, cases } => {
                let case = match by.as_str() {
                    "age" => self.band(by, Axis::Age, cases, query)?,
                    "year" => self.band(by, Axis::Year, cases, query)?,
                    _ => self.case(by, cases, query)?,
                };
                self.evaluate(case, unit, query)
            }
            Input::Formula(formula) => {
                let value = self.formula(formula, query)?;
                held_within(unit, value)
            }
        }
    }

    /// The value of the parameter or table that `template` names.
    fn named(&self, template: &str, unit: Option<Unit>, query: Query) -> Result<S> {
        let name = self.fill_in(template, query)?;
        let value = self.look_up(&name, query)?;
        // A value that is being recorded has no number yet to check.
        if let Some(unit) = unit
            && let Some(number) = value.known()
        {
            unit.check(Key(&name), number)?;
        }
        Ok(value)
    }

    /// Replaces each `{dimension}` by its value: `costs.{stage}` becomes `costs.B`.
    fn fill_in<'t>(&self, template: &'t str, query: Query) -> Result<Cow<'t, str>> {
        let mut name = String::new();
        let mut rest = template;
        while let Some((before, opened)) = rest.split_once('{')
            && let Some((dimension, after)) = opened.split_once('}')
        {
            name.push_str(before);
            name.push_str(self.value_of(dimension, query)?);
            rest = after;
        }
        if name.is_empty() {
            // Most names have nothing to fill in, and need no copy.
            return Ok(Cow::Borrowed(rest));
        }
        name.push_str(rest);
        Ok(Cow::Owned(name))
    }

    /// The value of a parameter, or of a table at the age or year that is asked for.
    fn look_up(&self, name: &str, query: Query) -> Result<S> {
        let parameters = &self.study.parameters;
        if let Some((slot, _, parameter)) = parameters.get_full(name) {
            self.note_read(slot);
            if parameter.role.group == Group::NaturalHistory {
                return Ok(self.refitted(name, parameter.unit, self.values[slot]));
            }
            return Ok(self.values[slot]);
        }
        let tables = &self.study.tables;
        if let Some((index, _, table)) = tables.get_full(name) {
            self.note_read(parameters.len() + index);
            let slot = self.table_offsets[index] + self.cell(table, query)?;
            return Ok(self.values[slot]);
        }
        let known = parameters.keys().chain(tables.keys()).map(String::as_str);
        Err(Error::unknown("parameter", name, known))
    }

    /// A parameter's value, once every refit has moved it as far as its position says.
    fn refitted(&self, key: &str, unit: Unit, mut value: S) -> S {
        for (position_key, refit) in self.study.refits.iter() {
            if let Some(&ends) = refit.get(key)
                && let Some(slot) = self.study.parameters.get_index_of(position_key)
            {
                self.note_read(slot);
                if !self.values[slot].is_zero() {
                    value = refit::moved(value, unit, ends, self.values[slot]);
                }
            }
        }
        value
    }

    /// The place in `table` of the cell that is asked for.
    fn cell(&self, table: &Series, query: Query) -> Result<usize> {
        let position = query.position(table.by)?;
        if table.by == Axis::Age {
            // The first cell also holds for every age before its own.
            let age_of_cell = position.max(table.first.into());
            self.may_change_at(age_of_cell + 1);
        }
        Ok(table.place(position))
    }

    /// Among cases by age or by year, the one that is asked for.
    fn band<'c>(
        &self,
        by: &str,
        axis: Axis,
        cases: &'c IndexMap<String, Input>,
        query: Query,
    ) -> Result<&'c Input> {
        let position = query.position(axis)?;
        if axis == Axis::Age
            && let Some(age) = bands::next_start(cases, position)
        {
            self.may_change_at(age);
        }
        bands::input_at(by, cases, position)
    }

    /// Among cases by a dimension or a choice, the one that is asked for.
    fn case<'c>(
        &self,
        by: &str,
        cases: &'c IndexMap<String, Input>,
        query: Query,
    ) -> Result<&'c Input> {
        let name = self.value_of(by, query)?;
        let case = cases.get(name).or_else(|| cases.get("otherwise"));
        case.ok_or_else(|| {
            let problem = format!("there is no case for {by} \"{name}\", and no \"otherwise\"");
            Error::new(problem)
        })
    }

    /// The value of a dimension in the context; or else the chosen option of the choice with that
    /// key.
    fn value_of<'q>(&self, dimension: &str, query: Query<'q>) -> Result<&'q str>
    where
        'a: 'q,
    {
        let value = query.value_of(dimension).or_else(|| self.chosen(dimension));
        value.ok_or_else(|| self.unknown_dimension(dimension, query))
    }

    fn unknown_dimension(&self, dimension: &str, query: Query) -> Error {
        let mut known: Vec<&str> = query.context.iter().map(|(name, _)| *name).collect();
        for (key, parameter) in &self.study.parameters {
            if parameter.unit == Unit::Choice {
                known.push(key);
            }
        }
        Error::unknown("dimension", dimension, known)
    }

    fn formula(&self, formula: &Formula, query: Query) -> Result<S> {
        let term = |input| self.evaluate(input, None, query);
        match formula {
            Formula::Product(factors) => {
                let mut product = S::one();
                for factor in factors {
                    product = product * term(factor)?;
                }
                Ok(product)
            }
            Formula::Sum(parts) => {
                let mut sum = S::zero();
                for part in parts {
                    sum = sum + term(part)?;
                }
                Ok(sum)
            }
            Formula::Either(chances) => {
                let mut none_happens = S::one();
                for chance in chances {
                    none_happens = none_happens * term(chance)?.complement();
                }
                Ok(none_happens.complement())
            }
            Formula::Difference(pair) => {
                let [whole, part] = pair.as_ref();
                Ok(term(whole)? - term(part)?)
            }
            Formula::Logistic(pair) => {
                let [intercept, slope] = pair.as_ref();
                let age = query.position(Axis::Age)?;
                self.may_change_at(age + 1);
                let log_odds_against = term(intercept)? - term(slope)? * S::from(age as f64);
                let odds_against = S::from(E).power(log_odds_against);
                Ok(S::one() / (odds_against + S::one()))
            }
            Formula::Survival(spec) => {
                let year = query.position(Axis::Year)?;
                Ok(self.curve(spec, query)?.survival(year as f64))
            }
            Formula::Dying(spec) => {
                let year = query.position(Axis::Year)?;
                Ok(self.curve(spec, query)?.dying(year))
            }
        }
    }

    fn curve(&self, spec: &CurveSpec, query: Query) -> Result<Curve<S>> {
        if !(spec.at > 0.0 && spec.at.is_finite()) {
            let what = "the time at which a curve is stated";
            return Err(Error::not_allowed(what, spec.at, Allowed::Above(0.0)));
        }
        Ok(Curve {
            law: spec.curve,
            at: spec.at,
            level: self.evaluate(&spec.level, None, query)?,
            shape: self.evaluate(&spec.shape, None, query)?,
        })
    }
}

/// Refuses a number, written straight into a field, that the field cannot have.
fn check_number(number: f64, unit: Option<Unit>) -> Result<()> {
    if !number.is_finite() {
        return Err(Error::not_allowed("the value", number, "finite"));
    }
    match unit {
        Some(unit) => unit.check("the value", number),
        None => Ok(()),
    }
}

/// The result of a formula, moved to the nearer of the unit's bounds if it is outside them.
fn held_within<S: Scalar>(unit: Option<Unit>, value: S) -> Result<S> {
    if value.known().is_some_and(f64::is_nan) {
        return Err(Error::new("the formula has no value"));
    }
    let Some(unit) = unit else {
        return Ok(value);
    };
    let [low, high] = unit.bounds();
    Ok(value.greatest(S::from(low)).least(S::from(high)))
}

//! What makes a study well formed.

use super::figures::{Calibration, Claim};
use super::{Changes, Family, Strategy, Study, Unit, check_format};
use crate::error::{Allowed, Error, Key, Result, excerpt};
use crate::limits;

impl Study {
    pub fn check(&self) -> Result<()> {
        check_format(Some(self.format.into()))?;
        limits::check("the revision", self.revision, 1, 10_000)?;
        Unit::Money.check("threshold", self.threshold)?;
        Unit::Money.check("threshold_limit", self.threshold_limit.unwrap_or(0.0))?;
        limits::check(
            "the length of the currency symbol",
            self.currency.chars().count(),
            0,
            8,
        )?;
        limits::check(
            "the number of parameters",
            self.parameters.len(),
            1,
            limits::PARAMETERS,
        )?;
        limits::check(
            "the number of tables",
            self.tables.len(),
            0,
            limits::PARAMETERS,
        )?;
        limits::check("the number of tests", self.tests.len(), 1, limits::TESTS)?;
        limits::check(
            "the number of stages",
            self.model.stages.len(),
            1,
            limits::STAGES,
        )?;
        limits::check(
            "the number of sites",
            self.model.sites.len(),
            1,
            limits::SITES,
        )?;
        limits::check(
            "the number of complications",
            self.model.complications.len(),
            0,
            limits::COMPLICATIONS,
        )?;
        limits::check(
            "the number of strategies",
            self.strategies.len(),
            1,
            limits::STRATEGIES,
        )?;
        self.tests.keys().try_for_each(|id| check_test_id(id))?;
        self.check_strategies(&self.strategies)?;
        self.check_parameters()?;
        self.tables
            .iter()
            .try_for_each(|(name, table)| table.check(name))?;
        self.population
            .iter()
            .try_for_each(|population| population.check())?;
        self.workload.check()?;
        for scenario in self.scenarios.iter() {
            let checked = self
                .check_changes(&scenario.set)
                .and(self.check_strategies(&scenario.strategies));
            checked.map_err(|error| error.at(format!("scenario \"{}\"", scenario.name)))?;
        }
        for (name, calibration) in self.calibrations.iter() {
            self.check_calibration(calibration)
                .map_err(|error| error.at(format!("calibration \"{name}\"")))?;
        }
        self.check_figures()
    }

    fn check_strategies(&self, strategies: &[Strategy]) -> Result<()> {
        for (place, strategy) in strategies.iter().enumerate() {
            let spelled = self.recognise(strategy)?;
            if spelled != *strategy {
                return Err(Error::not_allowed(
                    "a strategy",
                    strategy.to_string(),
                    format!("spelled \"{spelled}\""),
                ));
            }
            if strategies[..place].contains(strategy) {
                return Err(Error::new(format!(
                    "strategy \"{strategy}\" is listed twice"
                )));
            }
        }
        Ok(())
    }

    fn check_changes(&self, changes: &Changes) -> Result<()> {
        changes
            .iter()
            .try_for_each(|(key, value)| self.parameters[self.slot(key)?].check_value(key, value))
    }

    fn check_parameters(&self) -> Result<()> {
        let kept = &self.kept_sets;
        for (place, (key, parameter)) in self.parameters.iter().enumerate() {
            parameter.check(key)?;
            if parameter.distribution == Family::Kept
                && (kept.rows.is_empty() || !kept.keys.contains(key))
            {
                return Err(Error::saying(Key(key).then(
                    " is not among the kept sets: calibrate it by sampling first",
                )));
            }
            if let Some(anchor) = &parameter.anchor {
                let slot = self
                    .slot(anchor)
                    .map_err(|error| error.at(Key(key).part("the anchor")))?;
                if slot >= place || self.parameters[slot].unit != parameter.unit {
                    let allowed = "an earlier parameter with the same unit";
                    return Err(Error::not_allowed(
                        Key(key).part("the anchor"),
                        anchor,
                        allowed,
                    ));
                }
            }
        }
        for (number, row) in (1..).zip(&kept.rows) {
            let length = kept.keys.len();
            limits::check(
                &format!("the length of kept set {number}"),
                row.len(),
                length,
                length,
            )?;
            for (key, &value) in kept.keys.iter().zip(row) {
                self.parameters[self.slot(key)?]
                    .unit
                    .check(format_args!("{key} in kept set {number}"), value)?;
            }
        }
        Ok(())
    }

    pub fn check_calibration(&self, calibration: &Calibration) -> Result<()> {
        self.check_changes(&calibration.set)?;
        for (key, &[low, high]) in &calibration.bounds {
            let unit = self.parameters[self.slot(key)?].unit;
            if unit.is_discrete() {
                return Err(Error::saying(
                    Key(key).then(" is a whole number or a choice, and cannot be calibrated"),
                ));
            }
            unit.check(Key(key).part("the lower bound"), low)?;
            unit.check(Key(key).part("the upper bound"), high)?;
            if low >= high {
                return Err(Error::not_allowed(
                    Key(key).part("the upper bound"),
                    high,
                    Allowed::Above(low),
                ));
            }
        }
        for (number, target) in (1..).zip(&calibration.targets) {
            let check = || {
                self.check_changes(&target.set)?;
                self.recognise(&target.strategy)?;
                check_figure("the value", target.value)?;
                check_figure("per", target.measure.per.unwrap_or(1.0))?;
                match target
                    .scale
                    .filter(|scale| !(1e-12..=limits::MONEY).contains(scale))
                {
                    Some(scale) => Err(Error::not_allowed("the scale", scale, Allowed::Above(0.0))),
                    None => Ok(()),
                }
            };
            check().map_err(|error| error.at(format!("target {number}")))?;
        }
        Ok(())
    }

    fn check_figures(&self) -> Result<()> {
        for published in self.published.iter() {
            let field = format!("a figure of \"{}\"", published.label);
            self.check_changes(&published.set)?;
            let goals = [
                published.within,
                published.margin,
                published.measure.per,
                published.measure.threshold,
            ];
            goals
                .into_iter()
                .flatten()
                .try_for_each(|value| check_figure(&field, value))?;
            for values in published.figures.values() {
                limits::check(
                    &format!("the number of values in {field}"),
                    values.len(),
                    1,
                    20,
                )?;
                values
                    .iter()
                    .try_for_each(|&value| check_figure(&field, value))?;
            }
        }
        for conclusion in self.conclusions.iter() {
            for list in conclusion.finds.lists() {
                let checked = limits::check(
                    "the number of strategies",
                    list.len(),
                    1,
                    limits::STRATEGIES,
                )
                .and_then(|()| self.check_strategies(list));
                checked.map_err(|error| {
                    error.at(format!("conclusion \"{}\"", excerpt(&conclusion.text)))
                })?;
            }
            if let Claim::CostEffective { threshold, .. } = conclusion.finds {
                Unit::Money.check("the threshold of a conclusion", threshold)?;
            }
        }
        self.registry
            .iter()
            .flat_map(|rates| &rates.rates)
            .try_for_each(|&rate| check_figure("a rate", rate))
    }
}

fn check_figure(field: &str, value: f64) -> Result<()> {
    if value.abs() <= limits::MONEY {
        Ok(())
    } else {
        Err(Error::not_allowed(
            field,
            value,
            Allowed::range(-limits::MONEY, limits::MONEY),
        ))
    }
}

/// An id stands in the strategy notation and in keys, so it must hold none of their punctuation.
pub(super) fn check_test_id(id: &str) -> Result<()> {
    let plain =
        id.starts_with(char::is_alphabetic) && id.chars().all(|c| c.is_alphanumeric() || c == '-');
    if plain && id.len() <= 40 {
        Ok(())
    } else {
        Err(Error::not_allowed(
            "a test's id",
            id,
            "a letter followed by up to 39 letters, digits or hyphens",
        ))
    }
}

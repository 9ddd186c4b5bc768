//! What makes a study well formed. Whether its model can be run is for `model::check` to say.
//!
//! The checks run in a fixed order, and the first fault that they find is the one reported.

mod calibration;
mod parameters;
mod published;
mod trials;

use super::Study;
use super::file::check_format;
use super::planning::{Scenario, check_year};
use super::strategy::Strategy;
use super::unit::Unit;
use super::value::Changes;
use crate::error::{Error, Result};
use crate::limits;

const HIGHEST_REVISION: usize = 10_000;
/// In characters.
const LONGEST_CURRENCY: usize = 8;
/// In bytes.
const LONGEST_TEST_ID: usize = 40;

impl Study {
    /// Refuses a study that is not well formed.
    pub fn check(&self) -> Result<()> {
        self.check_heading()?;
        self.check_sizes()?;
        for id in self.tests.keys() {
            check_test_id(id)?;
        }
        self.check_strategies(&self.strategies)?;
        if let Some(own) = &self.base_strategies {
            check_strategy_count(own.len())?;
            self.check_strategies(own)?;
        }
        self.check_parameters()?;
        self.check_kept_sets()?;
        self.check_refits()?;
        for (name, table) in self.tables.iter() {
            table.check(name)?;
        }
        if let Some(population) = &self.population {
            population.check()?;
        }
        self.projection.check()?;
        self.check_strategies(&[self.projection.current_strategy()])
            .map_err(|error| error.at("the programme so far"))?;
        self.workload.check()?;
        if let Some(level) = &self.price_level {
            level.check()?;
        }
        self.check_fit().map_err(|error| error.at("the fit"))?;
        for scenario in self.scenarios.iter() {
            self.check_scenario(scenario)
                .map_err(|error| error.at(format!("scenario \"{}\"", scenario.name)))?;
        }
        for (name, calibration) in self.calibrations.iter() {
            self.check_calibration(calibration)
                .map_err(|error| error.at(format!("calibration \"{name}\"")))?;
        }
        self.check_trials()?;
        self.check_published()
    }

    /// The single values at the top of a study file.
    fn check_heading(&self) -> Result<()> {
        check_format(Some(self.format.into()))?;
        limits::check("the revision", self.revision, 1, HIGHEST_REVISION)?;
        Unit::Money.check("threshold", self.threshold)?;
        if let Some(limit) = self.threshold_limit {
            Unit::Money.check("threshold_limit", limit)?;
        }
        check_currency(&self.currency)
    }

    fn check_sizes(&self) -> Result<()> {
        let model = &self.model;
        let complications = model.complications.len();
        check_count("parameters", self.parameters.len(), 1, limits::PARAMETERS)?;
        check_count("tables", self.tables.len(), 0, limits::PARAMETERS)?;
        check_count("tests", self.tests.len(), 1, limits::TESTS)?;
        check_count("stages", model.stages.len(), 1, limits::STAGES)?;
        check_count("sites", model.sites.len(), 1, limits::SITES)?;
        check_count("complications", complications, 0, limits::COMPLICATIONS)?;
        check_strategy_count(self.strategies.len())
    }

    /// Each must spell its tests as the study does, and be listed only once.
    fn check_strategies(&self, strategies: &[Strategy]) -> Result<()> {
        for (place, strategy) in strategies.iter().enumerate() {
            let spelled = self.recognise(strategy)?;
            if spelled != *strategy {
                let found = strategy.to_string();
                let allowed = format!("spelled \"{spelled}\"");
                return Err(Error::not_allowed("a strategy", found, allowed));
            }
            if strategies[..place].contains(strategy) {
                let problem = format!("strategy \"{strategy}\" is listed twice");
                return Err(Error::new(problem));
            }
        }
        Ok(())
    }

    fn check_fit(&self) -> Result<()> {
        let Some(fit) = &self.fit else {
            return Ok(());
        };
        check_year("the year of the figures", fit.year)?;
        if let Some(programme) = &fit.programme {
            self.check_strategies(std::slice::from_ref(&programme.strategy))?;
        }
        fit.check()
    }

    fn check_scenario(&self, scenario: &Scenario) -> Result<()> {
        self.check_changes(&scenario.set)?;
        self.check_strategies(&scenario.strategies)
    }

    /// Each must name a parameter, and give it a value that it can have.
    fn check_changes(&self, changes: &Changes) -> Result<()> {
        for (key, value) in changes {
            let parameter = &self.parameters[self.slot(key)?];
            parameter.check_value(key, value)?;
        }
        Ok(())
    }
}

/// Refuses a symbol that is too long to stand before amounts.
pub fn check_currency(symbol: &str) -> Result<()> {
    let what = "the length of the currency symbol";
    limits::check(what, symbol.chars().count(), 0, LONGEST_CURRENCY)
}

/// Refuses a list of no strategies, or of too many.
pub(super) fn check_strategy_count(count: usize) -> Result<()> {
    check_count("strategies", count, 1, limits::STRATEGIES)
}

/// An id stands in the strategy notation and in keys, so it must hold none of their punctuation.
pub(super) fn check_test_id(id: &str) -> Result<()> {
    let starts_with_letter = id.starts_with(char::is_alphabetic);
    let is_plain = id.chars().all(|c| c.is_alphanumeric() || c == '-');
    if starts_with_letter && is_plain && id.len() <= LONGEST_TEST_ID {
        return Ok(());
    }
    let allowed = "a letter followed by up to 39 letters, digits or hyphens";
    Err(Error::not_allowed("a test's id", id, allowed))
}

fn check_count(things: &str, count: usize, least: usize, most: usize) -> Result<()> {
    limits::check(&format!("the number of {things}"), count, least, most)
}

/// A figure can be in any unit and of either sign, so only an absurd size is refused.
fn check_figure(what: &str, value: f64) -> Result<()> {
    limits::check_number(what, value, -limits::MONEY, limits::MONEY)
}

//! Changes to a study's values and strategies. The caller checks the whole afterwards, since one
//! change may be valid only with another.
//!
//! A changed value is a what-if: the study remembers its own value, and can go back to it.

use std::sync::Arc;

use super::Study;
use super::check::check_strategy_count;
use super::input::{Formula, Input};
use super::parameter::Evidence;
use super::planning::{Outlook, Scenario};
use super::strategy::Strategy;
use super::value::{Changes, Value};
use crate::error::Result;

impl Study {
    /// Gives the parameter with this key a what-if value. Refuses one that it cannot have.
    pub fn set(&mut self, key: &str, value: Value) -> Result<()> {
        let slot = self.slot(key)?;
        self.parameters[slot].check_value(self.key(slot), &value)?;
        self.parameters[slot].change(value);
        Ok(())
    }

    /// A copy with these what-if values.
    pub fn with(&self, changes: &Changes) -> Result<Self> {
        let mut study = self.clone();
        for (key, value) in changes {
            study.set(key, value.clone())?;
        }
        Ok(study)
    }

    /// A copy that compares these strategies instead.
    pub fn with_strategies(&self, strategies: Vec<Strategy>) -> Self {
        Self {
            strategies,
            ..self.clone()
        }
    }

    /// A copy in which new adenomas arise this many times as often.
    pub fn with_onset_times(&self, factor: f64) -> Self {
        let mut study = self.clone();
        let multiply = |onset: &mut Input| {
            let factors = vec![std::mem::take(onset), Input::Number(factor)];
            *onset = Input::Formula(Formula::Product(factors));
        };
        let model = Arc::make_mut(&mut study.model);
        if let Some(transition) = &mut model.transition {
            multiply(&mut transition.onset);
        }
        if let Some(lesion) = &mut model.lesion {
            multiply(&mut lesion.onset_factor);
        }
        study
    }

    /// Replaces the strategies by these, which are in the notation: `FIT 45-75, 1`.
    pub fn set_strategies(&mut self, strategies: &[impl AsRef<str>]) -> Result<()> {
        check_strategy_count(strategies.len())?;
        let mut recognised = Vec::new();
        for text in strategies {
            let strategy: Strategy = text.as_ref().parse()?;
            recognised.push(self.recognise(&strategy)?);
        }
        self.strategies = recognised;
        Ok(())
    }

    /// The participation in a strategy, if one figure holds for all its tests and ages.
    pub fn uptake_of(&self, strategy: &Strategy) -> Option<f64> {
        let uptake = |test| Some(self.parameters.get(&uptake_key(test))?.number());
        let mut uptakes: Vec<Option<f64>> = strategy.tests().map(uptake).collect();
        uptakes.dedup();
        match uptakes[..] {
            [only] => only,
            _ => None,
        }
    }

    /// Gives each of a strategy's tests this participation, as a what-if.
    pub fn set_uptake_of(&mut self, strategy: &Strategy, uptake: f64) -> Result<()> {
        for test in strategy.tests() {
            self.set(&uptake_key(test), Value::Number(uptake))?;
        }
        Ok(())
    }

    /// Changes the years of its projection, or the programme so far.
    pub fn change_projection(&mut self, changes: &Outlook) -> Result<()> {
        let mut strategy = None;
        if let Some(text) = &changes.current {
            let recognised = text.parse().and_then(|parsed| self.recognise(&parsed));
            strategy = Some(recognised.map_err(|error| error.at("the programme so far"))?);
        }
        self.projection.change(changes, strategy)
    }

    /// A copy with a scenario's values, and with its strategies if it has any.
    pub fn in_scenario(&self, scenario: &Scenario) -> Result<Self> {
        let mut study = self.with(&scenario.set)?;
        if !scenario.strategies.is_empty() {
            study.strategies.clone_from(&scenario.strategies);
        }
        Ok(study)
    }

    /// The what-if values: those that differ from the study's own.
    pub fn changes(&self) -> Changes {
        let mut changes = Changes::new();
        for (key, parameter) in &self.parameters {
            if parameter.is_changed() {
                changes.insert(key.clone(), parameter.value.clone());
            }
        }
        changes
    }

    /// A copy with every parameter back at the study's own value.
    pub fn without_changes(&self) -> Self {
        let mut study = self.clone();
        for parameter in study.parameters.values_mut() {
            parameter.change(parameter.base_value().clone());
        }
        study
    }

    /// Makes the what-if values the study's own. They no longer come from the old sources, so they
    /// become assumptions with this `source`.
    pub fn adopt_changes(&mut self, source: &str) {
        for parameter in self.parameters.values_mut() {
            if !parameter.is_changed() {
                continue;
            }
            if parameter.range.is_some() {
                parameter.range = Some(parameter.sweep_range());
            }
            parameter.base = None;
            parameter.evidence = Evidence::Assumed;
            parameter.source = source.to_string();
        }
    }
}

/// The key of the participation in the test with this id.
pub fn uptake_key(test: &str) -> String {
    format!("tests.{test}.uptake")
}

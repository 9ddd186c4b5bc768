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
            base_strategies: None,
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
        *self = self.with_strategies(recognised);
        Ok(())
    }

    /// Adds a strategy. One that is added in a scenario stays when the scenario is left.
    pub fn add_strategy(&mut self, strategy: &Strategy) -> Result<()> {
        let strategy = self.recognise(strategy)?;
        if let Some(own) = &mut self.base_strategies
            && !own.contains(&strategy)
        {
            own.push(strategy.clone());
        }
        self.strategies.push(strategy);
        Ok(())
    }

    /// Rewrites the strategy at this place. If it was the comparator, it still is.
    pub fn replace_strategy(&mut self, place: usize, strategy: &Strategy) -> Result<()> {
        let comparator = self.comparator();
        self.strategies[place] = self.recognise(strategy)?;
        if self.comparator() != comparator || self.comparator.is_some() && place == comparator {
            self.comparator = Some(self.strategies[comparator].clone());
        }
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

    /// A copy with a scenario's values and any strategies that it has, and with no other what-if.
    pub fn in_scenario(&self, scenario: &Scenario) -> Result<Self> {
        let mut study = self.without_changes().with(&scenario.set)?;
        if !scenario.strategies.is_empty() && scenario.strategies != study.strategies {
            let own = std::mem::replace(&mut study.strategies, scenario.strategies.clone());
            study.base_strategies = Some(own);
        }
        Ok(study)
    }

    /// The scenario that makes all of the present what-ifs.
    pub fn present_scenario(&self, name: &str) -> Scenario {
        let strategies = self.base_strategies.is_some().then_some(&self.strategies);
        Scenario {
            name: name.to_string(),
            set: self.changes(),
            strategies: strategies.cloned().unwrap_or_default(),
        }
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

    /// A copy with every parameter back at the study's own value, and with its own strategies.
    pub fn without_changes(&self) -> Self {
        let mut study = self.clone();
        for parameter in study.parameters.values_mut() {
            parameter.change(parameter.base_value().clone());
        }
        if let Some(own) = study.base_strategies.take() {
            study.strategies = own;
        }
        study
    }

    /// Makes the what-if values the study's own. They no longer come from the old sources, so they
    /// are marked as the user's, with this `source`.
    pub fn adopt_changes(&mut self, source: &str) {
        self.base_strategies = None;
        for parameter in self.parameters.values_mut() {
            if parameter.is_changed() {
                parameter.adopt(Evidence::Own, source);
            }
        }
    }
}

/// The key of the participation in the test with this id.
pub fn uptake_key(test: &str) -> String {
    format!("tests.{test}.uptake")
}

#[cfg(test)]
mod tests {
    use crate::study::{Strategy, Study};
    use crate::testing::study;

    fn after_scenarios(start: &Study, names: &[&str]) -> Study {
        let mut study = start.clone();
        for name in names {
            let scenario = start.scenarios.iter().find(|it| it.name == *name);
            study = study.in_scenario(scenario.unwrap()).unwrap();
        }
        study
    }

    #[test]
    fn a_scenario_leaves_nothing_behind() {
        let norway = study("norway", &[]);
        let older = after_scenarios(&norway, &["Cohort aged 55"]);
        assert_ne!(older.strategies, norway.strategies);
        assert_eq!(older.without_changes(), norway);
        assert_eq!(
            after_scenarios(&norway, &["Cohort aged 55", "70% participation"]),
            after_scenarios(&norway, &["70% participation"])
        );
        assert_eq!(norway.in_scenario(&older.present_scenario("")), Ok(older));
    }

    #[test]
    fn a_strategy_that_is_added_in_a_scenario_outlasts_it() {
        let mut older = after_scenarios(&study("norway", &[]), &["Cohort aged 55"]);
        let added: Strategy = "COL at 65".parse().unwrap();
        older.add_strategy(&added).unwrap();
        assert_eq!(older.without_changes().strategies.last(), Some(&added));
    }

    #[test]
    fn editing_a_strategy_never_moves_the_comparator_to_another_row() {
        let mut without_no_screening = study("england", &[]);
        without_no_screening.strategies.remove(0);
        for start in [study("japan", &[]), without_no_screening] {
            let test = &start.tests.keys()[0];
            for place in 0..start.strategies.len() {
                for text in [format!("{test} at 63"), "No screening".to_string()] {
                    let mut edited = start.clone();
                    edited
                        .replace_strategy(place, &text.parse().unwrap())
                        .unwrap();
                    if edited.check().is_ok() {
                        assert_eq!(edited.comparator(), start.comparator(), "{place}: {text}");
                    }
                }
            }
        }
    }
}

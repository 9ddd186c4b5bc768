//! Changes to a study. The caller checks the whole afterwards, since one change may be valid only with another.

use std::sync::Arc;

use super::check::check_test_id;
use super::planning::Scenario;
use super::spec::{TestKind, TestSpec};
use super::{Changes, Family, Input, Parameter, Strategy, Study, Unit, Value};
use crate::error::{Error, Result};

/// A stool or blood test that an author adds.
#[derive(Debug, Clone, PartialEq)]
pub struct NewTest {
    pub id: String,
    pub label: String,
    pub cost: f64,
    pub uptake: f64,
    pub specificity: f64,
    /// For low-risk adenomas, high-risk adenomas and cancer.
    pub sensitivity: [f64; 3],
}

impl NewTest {
    /// An added test's sensitivity. It has cases for the lesions of both models, so that it suits either.
    pub fn sensitivity_by_lesion(id: &str) -> Input {
        let classes = [
            ("small", "low"),
            ("medium", "low"),
            ("large", "high"),
            ("otherwise", "{lesion}"),
        ];
        let case = |(lesion, class): (&str, &str)| {
            (
                lesion.into(),
                Input::Name(format!("tests.{id}.sensitivity.{class}")),
            )
        };
        Input::Cases {
            by: "lesion".into(),
            cases: classes.map(case).into(),
        }
    }
}

/// How far acceptability curves reach unless a study says otherwise.
pub fn threshold_limit(threshold: f64) -> f64 {
    if threshold > 0.0 {
        Unit::Money.clamp(2.0 * threshold)
    } else {
        100_000.0
    }
}

impl Study {
    pub fn set(&mut self, key: &str, value: Value) -> Result<()> {
        let slot = self.slot(key)?;
        self.parameters[slot].check_value(self.key(slot), &value)?;
        self.parameters[slot].change(value);
        Ok(())
    }

    pub fn threshold_limit(&self) -> f64 {
        self.threshold_limit
            .filter(|&limit| limit >= self.threshold && limit > 0.0)
            .unwrap_or(threshold_limit(self.threshold))
    }

    /// The limit stays put, so that a slider keeps its scale. With `refit` it follows a threshold that has left it
    /// far behind, as after a change of currency.
    pub fn set_threshold(&mut self, threshold: f64, refit: bool) {
        let limit = Some(self.threshold_limit()).filter(|&limit| {
            !refit || threshold == 0.0 || (limit / 10.0..=limit).contains(&threshold)
        });
        (self.threshold, self.threshold_limit) = (threshold, limit);
    }

    pub fn with(&self, changes: &Changes) -> Result<Self> {
        let mut study = self.clone();
        changes
            .iter()
            .try_for_each(|(key, value)| study.set(key, value.clone()))?;
        Ok(study)
    }

    pub fn with_strategies(&self, strategies: Vec<Strategy>) -> Self {
        Self {
            strategies,
            ..self.clone()
        }
    }

    /// Takes them in the notation.
    pub fn set_strategies(&mut self, strategies: &[impl AsRef<str>]) -> Result<()> {
        crate::limits::check(
            "the number of strategies",
            strategies.len(),
            1,
            crate::limits::STRATEGIES,
        )?;
        self.strategies = strategies
            .iter()
            .map(|text| self.recognise(&text.as_ref().parse()?))
            .collect::<Result<_>>()?;
        Ok(())
    }

    /// The place of the comparator among the strategies.
    pub fn comparator(&self) -> usize {
        let chosen = self
            .strategies
            .iter()
            .position(|strategy| Some(strategy) == self.comparator.as_ref());
        chosen.unwrap_or_else(|| self.reference())
    }

    /// The place of no screening, or else of the first strategy.
    pub fn reference(&self) -> usize {
        self.strategies
            .iter()
            .position(Strategy::is_no_screening)
            .unwrap_or(0)
    }

    pub fn in_scenario(&self, scenario: &Scenario) -> Result<Self> {
        let mut study = self.with(&scenario.set)?;
        if !scenario.strategies.is_empty() {
            study.strategies.clone_from(&scenario.strategies);
        }
        Ok(study)
    }

    /// The parameters that differ from the study's own values.
    pub fn changes(&self) -> Changes {
        let changed = self
            .parameters
            .iter()
            .filter(|(_, parameter)| parameter.base.is_some());
        changed
            .map(|(key, parameter)| (key.clone(), parameter.value.clone()))
            .collect()
    }

    pub fn without_changes(&self) -> Self {
        let mut study = self.clone();
        for parameter in study.parameters.values_mut() {
            parameter.change(parameter.base_value().clone());
        }
        study
    }

    /// Makes the what-if values the study's own. They no longer come from the old sources, and say so.
    pub fn adopt_changes(&mut self, source: &str) {
        for parameter in self
            .parameters
            .values_mut()
            .filter(|parameter| parameter.base.is_some())
        {
            parameter.range = parameter.range.map(|_| parameter.sweep_range());
            parameter.base = None;
            parameter.evidence = super::Evidence::Assumed;
            parameter.source = source.to_string();
        }
    }

    pub fn add_test(&mut self, test: &NewTest) -> Result<()> {
        let NewTest { id, label, .. } = test;
        check_test_id(id)?;
        if self.test_index(id).is_ok() {
            return Err(Error::new(format!(
                "there is already a test with the id \"{id}\""
            )));
        }
        let [low, high, cancer] = test.sensitivity;
        for (name, what, value, unit) in [
            ("uptake", "uptake", test.uptake, Unit::Probability),
            ("cost", "cost", test.cost, Unit::Money),
            (
                "specificity",
                "specificity",
                test.specificity,
                Unit::Probability,
            ),
            (
                "sensitivity.low",
                "sensitivity, low-risk adenoma",
                low,
                Unit::Probability,
            ),
            (
                "sensitivity.high",
                "sensitivity, high-risk adenoma",
                high,
                Unit::Probability,
            ),
            (
                "sensitivity.cancer",
                "sensitivity, cancer",
                cancer,
                Unit::Probability,
            ),
        ] {
            let key = format!("tests.{id}.{name}");
            unit.check(&key, value)?;
            let mut parameter = Parameter::assumed(
                &key,
                format!("{label}: {what}"),
                value,
                unit,
                "Entered by the author",
            );
            // 20% of the distance to the nearer bound, which some beta distribution always has.
            let (family, se) = match unit {
                Unit::Money => (Family::Gamma, 0.2 * value),
                _ => (Family::Beta, 0.2 * value.min(1.0 - value)),
            };
            (parameter.distribution, parameter.se) = (family, Some(se));
            parameter.headline = matches!(name, "uptake" | "cost");
            self.parameters.insert(key, parameter);
        }
        let spec = TestSpec {
            label: if label.trim().is_empty() {
                id.clone()
            } else {
                label.clone()
            },
            kind: TestKind::Sample,
            sensitivity: NewTest::sensitivity_by_lesion(id),
            reach: None,
            repeat: Input::default(),
            never: Input::default(),
            removes_adenomas: Input::default(),
            paid_at_invitation: Input::default(),
            utility_loss: Input::default(),
            positive_utility_loss: None,
        };
        Arc::make_mut(&mut self.tests).insert(id.clone(), spec);
        self.grid.intervals.insert(id.clone(), Vec::new());
        Ok(())
    }
}

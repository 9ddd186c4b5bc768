//! Adds a screening test to a study, with the parameters that describe it.

use std::sync::Arc;

use indexmap::IndexMap;

use super::Study;
use super::check::check_test_id;
use super::family::Family;
use super::input::{Formula, Input};
use super::parameter::{Evidence, Parameter};
use super::spec::{TestKind, TestSpec};
use super::unit::Unit;
use super::value::Value;
use crate::error::{Error, Result};

/// The standard error of an added value, as a share of its distance from the nearer bound. Some
/// beta distribution always has that.
const RELATIVE_SE: f64 = 0.2;
/// The source of each added parameter.
const SOURCE: &str = "Entered by the author";

/// A stool or blood test that an author adds.
#[derive(Debug, Clone, PartialEq)]
pub struct NewTest {
    /// Its name in strategies and in keys, such as `FIT`.
    pub id: String,
    /// Its name in words. If this is blank, the id serves.
    pub label: String,
    /// The price of one test, in the study's currency.
    pub cost: f64,
    /// The chance that an invitation is accepted.
    pub uptake: f64,
    /// The chance of a negative result in someone with no lesion.
    pub specificity: f64,
    /// The chance of a positive result in someone with a low-risk adenoma. Studies seldom report
    /// it: None makes it the rate of false positives.
    pub sensitivity_low_risk: Option<f64>,
    /// The chance of a positive result in someone with a high-risk adenoma.
    pub sensitivity_high_risk: f64,
    /// The chance of a positive result in someone with cancer.
    pub sensitivity_cancer: f64,
}

/// One number of a new test, on its way into the parameter table.
struct Row {
    /// What follows `tests.<id>.` in its key.
    name: &'static str,
    /// What follows the test's label in its own.
    label: &'static str,
    value: f64,
    unit: Unit,
}

impl NewTest {
    /// Whether this is the sensitivity that an added test with this id was given.
    pub fn is_added(id: &str, sensitivity: &Input) -> bool {
        let is_it = |by_chance| *sensitivity == Self::sensitivity_by_lesion(id, by_chance);
        is_it(false) || is_it(true)
    }

    /// It has cases for the lesions of both models, so that it suits either. `by_chance` is
    /// whether low-risk adenomas are found only as false positives.
    fn sensitivity_by_lesion(id: &str, by_chance: bool) -> Input {
        let parameter = |class: &str| Input::Name(format!("tests.{id}.sensitivity.{class}"));
        let mut low = parameter("low");
        if by_chance {
            let specificity = Input::Name(format!("tests.{id}.specificity"));
            let terms = Box::new([Input::Number(1.0), specificity]);
            low = Input::Formula(Formula::Difference(terms));
        }
        let mut cases = IndexMap::from([
            ("small".to_string(), low.clone()),
            ("medium".to_string(), low.clone()),
            ("large".to_string(), parameter("high")),
            // Low, high and cancer each have a parameter of their own name.
            ("otherwise".to_string(), parameter("{lesion}")),
        ]);
        if by_chance {
            cases.insert("low".to_string(), low);
        }
        let by = "lesion".to_string();
        Input::Cases { by, cases }
    }

    /// Its numbers, in the order of the parameter table.
    fn rows(&self) -> Vec<Row> {
        let probability = |name, label, value| Row {
            name,
            label,
            value,
            unit: Unit::Probability,
        };
        let high = self.sensitivity_high_risk;
        let cancer = self.sensitivity_cancer;
        let mut rows = vec![
            probability("uptake", "uptake", self.uptake),
            Row {
                name: "cost",
                label: "cost",
                value: self.cost,
                unit: Unit::Money,
            },
            probability("specificity", "specificity", self.specificity),
        ];
        if let Some(low) = self.sensitivity_low_risk {
            rows.push(probability(
                "sensitivity.low",
                "sensitivity, low-risk adenoma",
                low,
            ));
        }
        rows.push(probability(
            "sensitivity.high",
            "sensitivity, high-risk adenoma",
            high,
        ));
        rows.push(probability(
            "sensitivity.cancer",
            "sensitivity, cancer",
            cancer,
        ));
        rows
    }

    /// The parameter for one of its numbers, with a distribution for the PSA.
    fn parameter(&self, key: &str, row: &Row) -> Parameter {
        let label = format!("{}: {}", self.label, row.label);
        let mut parameter = Parameter::assumed(key, label, row.value, row.unit, SOURCE);
        parameter.evidence = Evidence::Own;
        if row.unit == Unit::Money {
            parameter.distribution = Family::Gamma;
            parameter.se = Some(RELATIVE_SE * row.value);
        } else {
            parameter.distribution = Family::Beta;
            parameter.se = Some(RELATIVE_SE * row.value.min(1.0 - row.value));
        }
        parameter.headline = matches!(row.name, "uptake" | "cost");
        parameter
    }

    fn reinvitation_key(&self) -> String {
        format!("tests.{}.reinvite_next_year", self.id)
    }

    /// The switch for inviting people again after a miss, which is off.
    fn reinvitation(&self) -> Parameter {
        let key = self.reinvitation_key();
        let label = format!("{}: invite again the year after a miss", self.label);
        let source = "People wait for the next round, until the author says otherwise";
        let mut switch = Parameter::assumed(&key, label, 0.0, Unit::Choice, source);
        switch.value = Value::Choice("off".into());
        switch.options.insert("off".into(), "Off".into());
        switch.options.insert("on".into(), "On".into());
        switch
    }

    /// Its entry among the study's tests.
    fn spec(&self) -> TestSpec {
        let is_unlabelled = self.label.trim().is_empty();
        let label = if is_unlabelled { &self.id } else { &self.label };
        TestSpec {
            label: label.clone(),
            kind: TestKind::Sample,
            sensitivity: Self::sensitivity_by_lesion(&self.id, self.sensitivity_low_risk.is_none()),
            reach: None,
            repeat: Input::default(),
            never: Input::default(),
            reinvite_next_year: Input::Name(self.reinvitation_key()),
            removes_adenomas: Input::default(),
            paid_at_invitation: Input::default(),
            utility_loss: Input::default(),
            positive_utility_loss: None,
            serrated_sensitivity: None,
            stage_sensitivity: None,
            always_missed: Input::default(),
            always_positive: Input::default(),
            haemoglobin: None,
        }
    }
}

impl Study {
    /// Adds a test, its parameters, and an empty row for it in the grid. No strategy uses it yet.
    /// If one of its numbers is refused, those before it are already in the study.
    pub fn add_test(&mut self, test: &NewTest) -> Result<()> {
        let id = &test.id;
        check_test_id(id)?;
        if self.test_index(id).is_ok() {
            let problem = format!("there is already a test with the id \"{id}\"");
            return Err(Error::new(problem));
        }
        for row in test.rows() {
            let key = format!("tests.{id}.{}", row.name);
            let parameter = test.parameter(&key, &row);
            row.unit.check(&parameter.label, row.value)?;
            self.parameters.insert(key, parameter);
        }
        let key = format!("tests.{id}.attendance_correlation");
        let label = format!("{}: attendance as a habit", test.label);
        let source = "Independent rounds, until the author says otherwise";
        let no_habit = Parameter::assumed(&key, label, 0.0, Unit::Probability, source);
        self.parameters.insert(key, no_habit);
        self.parameters
            .insert(test.reinvitation_key(), test.reinvitation());
        Arc::make_mut(&mut self.tests).insert(id.clone(), test.spec());
        self.grid.intervals.insert(id.clone(), Vec::new());
        Ok(())
    }
}

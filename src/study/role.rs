//! What a parameter is about. Study files say this only through the form of their keys, and this
//! is the one place that reads that form.

use std::sync::Arc;

use super::unit::Unit;

/// A key with any of these words is about who takes part.
const PARTICIPATION: [&str; 5] = [
    "participation",
    "uptake",
    "never",
    "attendance_correlation",
    "reinvite_next_year",
];

/// A parameter's group, and the test that it describes.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Role {
    pub group: Group,
    /// The test's id. None for a parameter that belongs to no one test.
    pub test: Option<Arc<str>>,
}

/// The heading under which the page lists a parameter. EVPPI is also estimated for each group.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Group {
    Participation,
    Accuracy,
    Costs,
    Utilities,
    NaturalHistory,
    /// Also whatever fits none of the others.
    #[default]
    Programme,
}

impl Role {
    /// The role of the parameter with this key, such as `tests.FIT.uptake`, and this unit.
    pub(super) fn of(key: &str, unit: Unit) -> Self {
        let words: Vec<&str> = key.split('.').collect();
        let test = match words[..] {
            ["tests", id, _, ..] => Some(Arc::from(id)),
            _ => None,
        };
        let group = Group::of(&words, unit);
        Self { group, test }
    }
}

impl Group {
    /// In the order of the page.
    pub const ALL: [Self; 6] = [
        Self::Participation,
        Self::Accuracy,
        Self::Costs,
        Self::Utilities,
        Self::NaturalHistory,
        Self::Programme,
    ];

    fn of(words: &[&str], unit: Unit) -> Self {
        let has = |word: &str| words.contains(&word);
        if unit == Unit::Money {
            Self::Costs
        } else if unit == Unit::Utility {
            Self::Utilities
        } else if has("costs") && !has("discount") {
            Self::Costs
        } else if PARTICIPATION.into_iter().any(has) {
            Self::Participation
        } else if has("tests") || words[0] == "accuracy" {
            Self::Accuracy
        } else if has("natural_history") || has("cancer") || has("risk") || has("mortality") {
            Self::NaturalHistory
        } else {
            Self::Programme
        }
    }

    /// Its heading.
    pub fn label(self) -> &'static str {
        match self {
            Self::Participation => "Participation",
            Self::Accuracy => "Test accuracy",
            Self::Costs => "Costs",
            Self::Utilities => "Utilities",
            Self::NaturalHistory => "Natural history",
            Self::Programme => "Programme",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{NewTest, Study, to_json};

    fn role<'a>(study: &'a Study, key: &str) -> (Group, Option<&'a str>) {
        let role = &study.parameters[key].role;
        (role.group, role.test.as_deref())
    }

    #[test]
    fn a_parameter_has_its_role_however_it_came_into_the_study() {
        let mut study = Study::built_in("japan").unwrap();
        let blood = NewTest {
            id: "Blood".into(),
            label: "Blood test".into(),
            cost: 9000.0,
            uptake: 0.7,
            specificity: 0.9,
            sensitivity_low_risk: Some(0.1),
            sensitivity_high_risk: 0.13,
            sensitivity_cancer: 0.83,
        };
        study.add_test(&blood).unwrap();
        let through_json: Study = serde_json::from_value(to_json(&study).unwrap()).unwrap();
        let through_toml = Study::from_toml(&study.to_toml().unwrap()).unwrap();

        for study in [&study, &through_json, &through_toml] {
            assert_eq!(
                role(study, "tests.FIT.uptake"),
                (Group::Participation, Some("FIT"))
            );
            assert_eq!(role(study, "tests.FIT.cost"), (Group::Costs, Some("FIT")));
            assert_eq!(
                role(study, "tests.Blood.specificity"),
                (Group::Accuracy, Some("Blood"))
            );
            assert_eq!(role(study, "discount.costs"), (Group::Programme, None));
        }
    }
}

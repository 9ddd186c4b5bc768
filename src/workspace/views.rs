//! What has been entered in the page's views, other than in the study and its settings.
//!
//! A view keeps no entry of its own, so every one is saved, travels in a link and can be undone.
//! Links hold these fields and leave out those at their defaults, so no field can be renamed, and
//! no default changed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::given::Given;
use super::own_results::OwnResultsForm;
use super::survival::SurvivalForm;
use crate::analysis::calibration::problem::{DEFAULT_KEEP, DEFAULT_SETS};
use crate::analysis::planning::efficiency::Limits;
use crate::analysis::planning::yearly_limits::YearlyLimits;
use crate::analysis::uncertainty::voi;
use crate::error::Result;
use crate::import::NamedFile;
use crate::limits;
use crate::study::figures::Calibration;
use crate::study::{NewTest, Study, Unit, is_default};

/// The most years for which a decision can be taken to hold.
const MOST_YEARS: usize = 100;
/// In bytes. More can be imported from a file.
const LONGEST_PASTE: usize = 300_000;
/// In bytes, of any name that is typed.
const LONGEST_NAME: usize = 1_000;

/// The entries of every view.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Views {
    /// The id of the entry that was picked in each list. It counts only while it is on offer.
    #[serde(skip_serializing_if = "is_default")]
    pub picks: BTreeMap<List, String>,
    #[serde(skip_serializing_if = "is_default")]
    pub shows_break_even: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub new_strategy: NewStrategy,
    /// Under Outcomes: the first person among whom one life is looked for.
    #[serde(skip_serializing_if = "is_default")]
    pub person: usize,
    /// For the study's own PSA.
    #[serde(skip_serializing_if = "is_default")]
    pub information: Information,
    #[serde(skip_serializing_if = "is_default")]
    pub scenario_name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub own_results: OwnResultsForm,
    /// For the PSA of those results.
    #[serde(skip_serializing_if = "is_default")]
    pub own_information: Information,
    #[serde(skip_serializing_if = "is_default")]
    pub limits: DesignLimits,
    #[serde(skip_serializing_if = "is_default")]
    pub calibration: CalibrationForm,
    #[serde(skip_serializing_if = "is_default")]
    pub import: ImportForm,
    #[serde(skip_serializing_if = "is_default")]
    pub survival: SurvivalForm,
    #[serde(skip_serializing_if = "is_default")]
    pub new_test: NewTestForm,
    #[serde(skip_serializing_if = "is_default")]
    pub omits_annex: bool,
}

/// Each list whose entries pick what a view shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum List {
    SwitchTo,
    YearlyFigures,
    YearlyBasis,
    DesignAxes,
    DesignClass,
    BreakEvenFor,
    BreakEvenToMatch,
    NewStrategyTest,
    OneLife,
    PsaStrategy,
    PsaAgainst,
    Distribution,
    TornadoStrategy,
    TornadoAgainst,
    MapAcross,
    MapUp,
    ThresholdInput,
    ScenarioToRemove,
    OwnComparator,
    OwnStrategy,
    OwnAgainst,
    Calibration,
    TargetMeasure,
    TargetStrategy,
    SurvivalCurve,
}

impl List {
    /// Its label on the page.
    pub fn label(self) -> &'static str {
        match self {
            Self::SwitchTo => "Switch to",
            Self::YearlyFigures => "Figures",
            Self::YearlyBasis => "Shown as",
            Self::DesignAxes => "Burden and benefit",
            Self::DesignClass => "Compare",
            Self::BreakEvenFor => "For",
            Self::BreakEvenToMatch => "To match",
            Self::NewStrategyTest => "Test",
            Self::OneLife => "One life, with and without",
            Self::PsaStrategy | Self::TornadoStrategy | Self::OwnStrategy => "Net benefit of",
            Self::PsaAgainst | Self::TornadoAgainst | Self::OwnAgainst => "Against",
            Self::Distribution | Self::ThresholdInput => "Input",
            Self::MapAcross => "Across",
            Self::MapUp => "Up",
            Self::ScenarioToRemove => "A scenario to remove",
            Self::OwnComparator => "Comparator",
            Self::Calibration => "The inputs to fit",
            Self::TargetMeasure => "Measure",
            Self::TargetStrategy => "Under",
            Self::SurvivalCurve => "Curve to use",
        }
    }
}

/// The ages of a strategy that is yet to be added.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NewStrategy {
    pub first_age: usize,
    pub last_age: usize,
    pub interval: usize,
}

impl Default for NewStrategy {
    fn default() -> Self {
        Self {
            first_age: 50,
            last_age: 74,
            interval: 2,
        }
    }
}

/// The people whom a decision affects, and the inputs that would be researched together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Information {
    pub people_each_year: f64,
    pub years: usize,
    /// A share, per year.
    pub discount_rate: f64,
    /// Their keys. Only those that the PSA draws count.
    pub group: Vec<String>,
}

impl Default for Information {
    fn default() -> Self {
        Self {
            people_each_year: 100_000.0,
            years: 10,
            discount_rate: 0.03,
            group: Vec::new(),
        }
    }
}

impl Information {
    /// Over all the years, with the later ones discounted.
    pub fn people(&self) -> f64 {
        voi::effective_population(self.people_each_year, self.years, self.discount_rate)
    }

    fn check(&self) -> Result<()> {
        let what = "the number of people affected";
        limits::check_number(what, self.people_each_year, 0.0, limits::POPULATION)?;
        limits::check("the number of years", self.years, 1, MOST_YEARS)?;
        Unit::Probability.check("the discount rate", self.discount_rate)
    }
}

/// The most that can be afforded. None is no limit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DesignLimits {
    /// Over the lifetimes of 1,000 people.
    pub colonoscopies: Option<f64>,
    /// Over one lifetime.
    pub cost: Option<f64>,
    /// This and the next are for the whole population, in any year.
    pub yearly_colonoscopies: Option<f64>,
    pub yearly_cost: Option<f64>,
}

impl DesignLimits {
    /// Only those on colonoscopies.
    pub fn without_money(self) -> Self {
        Self {
            cost: None,
            yearly_cost: None,
            ..self
        }
    }

    /// For each person.
    pub fn lifetime(self) -> Limits {
        Limits {
            colonoscopies: self.colonoscopies.map(|per_1000| per_1000 / 1000.0),
            cost: self.cost,
        }
    }

    /// For the whole population.
    pub fn yearly(self) -> YearlyLimits {
        YearlyLimits {
            colonoscopies: self.yearly_colonoscopies,
            cost: self.yearly_cost,
        }
    }

    fn check(self) -> Result<()> {
        let all = [
            self.colonoscopies,
            self.cost,
            self.yearly_colonoscopies,
            self.yearly_cost,
        ];
        for most in all.into_iter().flatten() {
            limits::check_number("the limit", most, 0.0, limits::MONEY)?;
        }
        Ok(())
    }
}

/// A calibration while it is being set up. It is no part of the study until it is applied.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CalibrationForm {
    /// By the name of the study's calibration that each was made from.
    edited: BTreeMap<String, EditedCalibration>,
    /// For calibration by sampling: how many sets are drawn, and how many kept.
    pub sets: usize,
    pub keep: usize,
    /// Whether the user has asked for its result.
    pub is_asked: bool,
    /// These three are of a target that is yet to be added.
    pub from_age: usize,
    pub until_age: usize,
    pub value: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct EditedCalibration {
    original: Calibration,
    edited: Calibration,
}

impl Default for CalibrationForm {
    fn default() -> Self {
        Self {
            edited: BTreeMap::new(),
            sets: DEFAULT_SETS,
            keep: DEFAULT_KEEP,
            is_asked: false,
            from_age: 50,
            until_age: 80,
            value: 0.05,
        }
    }
}

impl CalibrationForm {
    /// The user's copy of the study's calibration with this name, or of an empty one. It starts
    /// again if the study's own has changed, as after an import of targets.
    pub fn calibration(&self, study: &Study, name: &str) -> Calibration {
        let original = study.calibrations.get(name).cloned().unwrap_or_default();
        match self.edited.get(name) {
            Some(copy)
                if copy.original == original && study.check_calibration(&copy.edited).is_ok() =>
            {
                copy.edited.clone()
            }
            _ => original,
        }
    }

    /// Changes that copy, if it then still suits the study.
    pub fn edit(
        &mut self,
        study: &Study,
        name: &str,
        change: impl FnOnce(&mut Calibration),
    ) -> Result<()> {
        let mut edited = self.calibration(study, name);
        change(&mut edited);
        study.check_calibration(&edited)?;
        let original = study.calibrations.get(name).cloned().unwrap_or_default();
        self.edited
            .insert(name.to_string(), EditedCalibration { original, edited });
        Ok(())
    }
}

/// A file or some pasted cells, until they are applied to the study or discarded.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ImportForm {
    pub pasted: String,
    pub given: Given,
}

impl ImportForm {
    /// Takes files or pasted cells, in place of whatever was there.
    pub fn replace(&mut self, files: Vec<NamedFile>, pasted: String) {
        self.given.replace(files);
        self.pasted = pasted;
    }

    /// Pasted cells count as a file.
    pub fn files(&self) -> Vec<NamedFile> {
        if self.pasted.trim().is_empty() {
            return self.given.files.to_vec();
        }
        vec![NamedFile::new("the pasted cells", self.pasted.as_bytes())]
    }
}

/// A test that is yet to be added. It starts on placeholders.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NewTestForm {
    /// Empty for one that the study does not have yet.
    pub id: String,
    pub name: String,
    pub cost: f64,
    pub uptake: f64,
    pub specificity: f64,
    /// If not, low-risk adenomas are found only by chance.
    pub knows_low_risk: bool,
    /// These three are sensitivities.
    pub low_risk: f64,
    pub high_risk: f64,
    pub cancer: f64,
}

impl Default for NewTestForm {
    fn default() -> Self {
        Self {
            id: String::new(),
            name: "Blood test".into(),
            cost: 100.0,
            uptake: 0.7,
            specificity: 0.9,
            knows_low_risk: false,
            low_risk: 0.1,
            high_risk: 0.13,
            cancer: 0.8,
        }
    }
}

impl NewTestForm {
    /// The test that it would add to `study`.
    pub fn test(&self, study: &Study) -> NewTest {
        let id = match self.id.as_str() {
            "" if study.test_index("BLOOD").is_ok() => "NEW",
            "" => "BLOOD",
            typed => typed,
        };
        NewTest {
            id: id.to_string(),
            label: self.name.clone(),
            cost: self.cost,
            uptake: self.uptake,
            specificity: self.specificity,
            sensitivity_low_risk: self.knows_low_risk.then_some(self.low_risk),
            sensitivity_high_risk: self.high_risk,
            sensitivity_cancer: self.cancer,
        }
    }
}

impl Views {
    /// Refuses entries that no study could take. A form's figures are checked when it is applied.
    pub fn check(&self) -> Result<()> {
        self.information.check()?;
        self.own_information.check()?;
        self.limits.check()?;
        Unit::Money.check("the threshold", self.own_results.threshold)?;
        Unit::Money.check("the test's cost", self.new_test.cost)?;
        limits::check("the person's number", self.person, 0, limits::PEOPLE)?;
        for name in [&self.scenario_name, &self.new_test.id, &self.new_test.name] {
            limits::check("the length of the name", name.len(), 0, LONGEST_NAME)?;
        }
        let what = "the length of the pasted cells (more can be imported from a file)";
        limits::check(what, self.import.pasted.len(), 0, LONGEST_PASTE)
    }

    /// The same for what was read from files. That takes longer, and changes only with a file.
    pub(super) fn check_what_was_read(&self) -> Result<()> {
        self.own_results.check()?;
        self.survival.check()
    }
}

#[cfg(test)]
mod tests;

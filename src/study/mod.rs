//! What a study is: parameters, tests, strategies and published results; reading, checking and
//! writing it.
//!
//! A [`Study`] mirrors a study file, which docs/study-format.md describes. Its numbers are in a
//! table of [`Parameter`]s. Its model is a set of [`Input`]s that point into that table, and a
//! [`Resolver`] turns those into the numbers that an engine runs on.

mod built_in;
mod check;
mod distribution;
mod edit;
mod extend;
mod family;
pub mod figures;
mod file;
mod input;
mod json;
mod migrate;
mod missing_prices;
mod names;
pub mod natural_history;
mod new_test;
mod ordered;
mod parameter;
pub mod planning;
mod profile;
mod refit;
mod resolve;
mod role;
mod series;
mod sex;
mod slots;
pub mod spec;
mod strategy;
pub mod survival;
mod threshold;
mod unit;
mod value;

use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

pub use built_in::{BUILT_IN, BuiltIn, first_revision};
pub use check::check_currency;
pub use distribution::{Distribution, Matched, beta_concentration};
pub use edit::uptake_key;
pub use family::Family;
pub use file::{FORMAT, check_format};
pub use input::{CurveSpec, Formula, Input};
pub use json::{as_json, to_json};
pub use missing_prices::MissingPrices;
pub use names::{find, from_id, id_of};
pub use new_test::NewTest;
pub use ordered::Ordered;
pub use parameter::{Evidence, Parameter};
pub use profile::Profile;
pub use refit::Refit;
pub use resolve::{Part, Readers, Resolver};
pub use role::Group;
pub use series::{Axis, Series};
pub use sex::Sex;
pub use strategy::{Offer, Phase, Strategy};
pub use threshold::threshold_limit;
pub use unit::Unit;
pub use value::{Changes, Value};

use crate::error::{Error, Result};
use figures::{
    Calibration, Conclusion, FittedTo, KeptSets, ObservedProgramme, Published, Registry, Trial,
};
use planning::{Grid, Population, PriceLevel, ProjectionSpec, Scenario, Workload};
use spec::{ModelSpec, TestKind, TestSpec};

/// A whole study file. The bulky parts are shared (`Arc`), so that a copy for each move of a slider
/// is cheap.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Study {
    /// The version of the file format: see [`FORMAT`].
    pub format: u32,
    /// Its short name. A link holds only what differs from the built-in study with the same id.
    pub id: String,
    /// Of the built-in study with this id: the one that this study is, or was made from.
    #[serde(default = "first_revision")]
    pub revision: usize,
    /// Whether it is our best model of a real population. If not, it reproduces a paper.
    #[serde(default, skip_serializing_if = "is_default")]
    pub plan: bool,
    pub title: String,
    #[serde(default)]
    pub citation: String,
    /// The symbol that stands before amounts.
    pub currency: String,
    /// The willingness to pay for a QALY, in the study's currency.
    pub threshold: f64,
    /// How far its slider and the acceptability curves reach. Twice the threshold, if not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threshold_limit: Option<f64>,
    /// What is compared. Results come in this order.
    pub strategies: Vec<Strategy>,
    /// The study's own strategies, while those above are a scenario's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_strategies: Option<Vec<Strategy>>,
    /// What the others are set against. No screening, or else the first, if this is not among them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub comparator: Option<Strategy>,
    /// Whether the PSA keeps utilities below their anchors.
    #[serde(default)]
    pub keep_order: bool,
    /// Whether the PSA draws among all the natural histories. If not given, it does in a plan.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pool_profiles: Option<bool>,
    /// Assumptions, and oddities of the paper.
    #[serde(default)]
    pub notes: Arc<Vec<String>>,
    /// Shown beside every strategy that uses a test, by its id; or beside "No screening".
    #[serde(default)]
    pub warnings: IndexMap<String, String>,
    /// Short names for the sources that many parameters share.
    #[serde(default)]
    pub sources: IndexMap<String, String>,
    /// By key, such as `tests.FIT.uptake`.
    #[serde(deserialize_with = "parameter::read_table")]
    pub parameters: Ordered<Parameter>,
    /// By id, such as `FIT`.
    pub tests: Arc<Ordered<TestSpec>>,
    pub model: Arc<ModelSpec>,
    /// Values by age or by year, such as a life table, by name.
    #[serde(default)]
    pub tables: Arc<Ordered<Series>>,
    #[serde(default)]
    pub scenarios: Arc<Vec<Scenario>>,
    /// The strategies that are searched in designing a programme.
    #[serde(default)]
    pub grid: Grid,
    /// Whom a programme would serve.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub population: Option<Population>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub projection: ProjectionSpec,
    #[serde(default)]
    pub workload: Workload,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub price_level: Option<PriceLevel>,
    /// The rates that `polypath fit` fitted it to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fit: Option<Arc<FittedTo>>,
    /// By name.
    #[serde(default)]
    pub calibrations: Arc<Ordered<Calibration>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub kept_sets: Arc<KeptSets>,
    /// By the key of the parameter that says how far each is taken.
    #[serde(default, skip_serializing_if = "is_default")]
    pub refits: Arc<Ordered<Refit>>,
    /// The paper's own results, to compare ours with.
    #[serde(default)]
    pub published: Arc<Vec<Published>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub conclusions: Arc<Vec<Conclusion>>,
    /// Observed rates by age, to plot the model against.
    #[serde(default)]
    pub registry: Arc<Vec<Registry>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trials: Arc<Vec<Trial>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub programmes: Arc<Vec<ObservedProgramme>>,
}

impl Study {
    /// The place among the tests of the one with this id, in any letter case.
    pub fn test_index(&self, id: &str) -> Result<usize> {
        find("test", id, self.tests.keys())
    }

    /// The same for the test of an offer. Refuses a cut-off that the test cannot be set to.
    pub fn offered_test(&self, offer: &Offer) -> Result<usize> {
        let index = self.test_index(&offer.test)?;
        if offer.cut_off.is_some() && !self.has_cut_off(index) {
            return Err(Error::new(format!(
                "{} has only one setting in this study, so it takes no cut-off",
                self.tests.keys()[index],
            )));
        }
        Ok(index)
    }

    /// Whether the test at this place measures haemoglobin, and so can be read at any cut-off.
    pub fn has_cut_off(&self, test: usize) -> bool {
        let spec = &self.tests[test];
        self.model.lesion.is_some() && spec.kind == TestKind::Sample && spec.haemoglobin.is_some()
    }

    /// The full text of a source that may be given by its short name.
    pub fn source<'a>(&'a self, source: &'a str) -> &'a str {
        self.sources.get(source).map_or(source, String::as_str)
    }

    /// A strategy in plain words, with this study's labels for its tests.
    pub fn describe(&self, strategy: &Strategy) -> String {
        strategy.describe(|id| self.tests.get(id).map_or(id, |test| &test.label))
    }

    /// The strategy with its tests spelled as this study spells them. Refused if the study lacks
    /// one of them.
    pub fn recognise(&self, strategy: &Strategy) -> Result<Strategy> {
        let mut phases = strategy.phases().to_vec();
        for phase in &mut phases {
            for offer in &mut phase.offers {
                let index = self
                    .offered_test(offer)
                    .map_err(|error| error.at(format!("strategy \"{strategy}\"")))?;
                offer.test.clone_from(&self.tests.keys()[index]);
            }
        }
        Strategy::new(phases)
    }

    /// The place among the strategies of the chosen comparator, or else of the reference.
    pub fn comparator(&self) -> usize {
        let Some(chosen) = &self.comparator else {
            return self.reference();
        };
        let place = self.strategies.iter().position(|listed| listed == chosen);
        place.unwrap_or_else(|| self.reference())
    }

    /// The place among the strategies of no screening, or else of the first.
    pub fn reference(&self) -> usize {
        let no_screening = self.strategies.iter().position(Strategy::is_no_screening);
        no_screening.unwrap_or(0)
    }

    /// The first strategy that is not no screening, if there is one.
    pub fn first_that_screens(&self) -> Option<&Strategy> {
        let mut strategies = self.strategies.iter();
        strategies.find(|strategy| !strategy.is_no_screening())
    }

    /// Only what a model needs, for sending to a worker and for telling whether results still hold.
    pub fn lean(&self) -> Self {
        let mut lean = Self {
            title: String::new(),
            citation: String::new(),
            threshold: 0.0,
            threshold_limit: None,
            base_strategies: None,
            comparator: None,
            notes: Arc::default(),
            warnings: IndexMap::new(),
            sources: IndexMap::new(),
            scenarios: Arc::default(),
            grid: Grid::default(),
            population: None,
            projection: ProjectionSpec::default(),
            workload: Workload::default(),
            price_level: None,
            fit: None,
            calibrations: Arc::default(),
            published: Arc::default(),
            conclusions: Arc::default(),
            registry: Arc::default(),
            trials: Arc::default(),
            programmes: Arc::default(),
            ..self.clone()
        };
        for parameter in lean.parameters.values_mut() {
            parameter.label = String::new();
            parameter.source = String::new();
            parameter.headline = false;
        }
        lean
    }
}

/// Lets serde leave out of a file a field that has its default value.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

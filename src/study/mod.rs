//! What a study is: parameters, tests, strategies and published results; reading, checking and writing it.

mod built_in;
mod check;
mod distribution;
mod edit;
mod family;
pub mod figures;
mod file;
mod input;
pub mod natural_history;
mod ordered;
mod parameter;
pub mod planning;
mod resolve;
mod role;
mod series;
pub mod spec;
mod strategy;
mod unit;
mod value;

use std::sync::Arc;

use indexmap::IndexMap;
use serde::de::{DeserializeOwned, IntoDeserializer};
use serde::{Deserialize, Serialize};

pub use built_in::{BUILT_IN, BuiltIn, first_revision};
pub use distribution::{Distribution, beta_concentration};
pub use edit::{NewTest, threshold_limit};
pub use family::Family;
pub use file::{FORMAT, as_json, check_format, to_json};
pub use input::Input;
pub use ordered::Ordered;
pub use parameter::{Evidence, Parameter};
pub use resolve::Resolver;
pub use role::Group;
pub use series::{Axis, Series};
pub use strategy::{Phase, Strategy};
pub use unit::Unit;
pub use value::Value;

use crate::error::{Error, Result};
use figures::{Calibration, Conclusion, KeptSets, Published, Registry};
use planning::{Grid, Population, Scenario, Workload};
use spec::{ModelSpec, TestSpec};

/// New values for some parameters, by key.
pub type Changes = IndexMap<String, Value>;

/// A whole study file. The bulky parts are shared, so that a copy for each move of a slider is cheap.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub format: u32,
    pub id: String,
    /// Of the built-in study with this id: the one that this study is, or was made from.
    #[serde(default = "first_revision")]
    pub revision: usize,
    pub title: String,
    #[serde(default)]
    pub citation: String,
    /// The symbol that stands before amounts.
    pub currency: String,
    /// What a QALY is taken to be worth.
    pub threshold: f64,
    /// How far its slider and the acceptability curves reach. Twice the threshold, if not given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub threshold_limit: Option<f64>,
    pub strategies: Vec<Strategy>,
    /// What the others are set against. No screening, or else the first, if this is not among them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub comparator: Option<Strategy>,
    /// Whether the PSA keeps utilities below their anchors.
    #[serde(default)]
    pub keep_order: bool,
    /// Assumptions, and oddities of the paper.
    #[serde(default)]
    pub notes: Arc<Vec<String>>,
    /// Shown beside every strategy that uses a test, by its id; or beside "No screening".
    #[serde(default)]
    pub warnings: IndexMap<String, String>,
    /// Short names for the sources that many parameters share.
    #[serde(default)]
    pub sources: IndexMap<String, String>,
    #[serde(deserialize_with = "parameter::read_table")]
    pub parameters: Ordered<Parameter>,
    pub tests: Arc<Ordered<TestSpec>>,
    pub model: Arc<ModelSpec>,
    #[serde(default)]
    pub tables: Arc<Ordered<Series>>,
    #[serde(default)]
    pub scenarios: Arc<Vec<Scenario>>,
    #[serde(default)]
    pub grid: Grid,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub population: Option<Population>,
    #[serde(default)]
    pub workload: Workload,
    #[serde(default)]
    pub calibrations: Arc<Ordered<Calibration>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub kept_sets: Arc<KeptSets>,
    #[serde(default)]
    pub published: Arc<Vec<Published>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub conclusions: Arc<Vec<Conclusion>>,
    #[serde(default)]
    pub registry: Arc<Vec<Registry>>,
}

impl Study {
    /// Every number that a model can read: the parameters in order, then the cells of each table.
    /// A place in this list is called a slot.
    pub fn values(&self) -> Vec<f64> {
        let cells = self
            .tables
            .values()
            .flat_map(|table| table.values.iter().copied());
        self.parameters
            .values()
            .map(Parameter::number)
            .chain(cells)
            .collect()
    }

    /// The slot of each table's first cell.
    pub fn table_offsets(&self) -> Vec<usize> {
        let advance = |next: &mut usize, table: &Series| {
            Some(std::mem::replace(next, *next + table.values.len()))
        };
        self.tables
            .values()
            .scan(self.parameters.len(), advance)
            .collect()
    }

    /// The slot of the parameter with this key, in any letter case.
    pub fn slot(&self, key: &str) -> Result<usize> {
        find("parameter", key, self.parameters.keys())
    }

    pub fn key(&self, slot: usize) -> &str {
        self.parameters.get_index(slot).map_or("", |(key, _)| key)
    }

    pub fn test_index(&self, id: &str) -> Result<usize> {
        find("test", id, self.tests.keys())
    }

    /// The full text of a source that may be given by its short name.
    pub fn source<'a>(&'a self, source: &'a str) -> &'a str {
        self.sources.get(source).map_or(source, String::as_str)
    }

    pub fn describe(&self, strategy: &Strategy) -> String {
        strategy.describe(|id| self.tests.get(id).map_or(id, |test| &test.label))
    }

    /// The strategy with its tests spelled as this study spells them.
    pub fn recognise(&self, strategy: &Strategy) -> Result<Strategy> {
        let mut phases = strategy.phases().to_vec();
        for (id, _) in phases.iter_mut().flat_map(|phase| &mut phase.tests) {
            let index = self
                .test_index(id)
                .map_err(|error| error.at(format!("strategy \"{strategy}\"")))?;
            id.clone_from(&self.tests.keys()[index]);
        }
        Strategy::new(phases)
    }

    /// Only what a model needs, for sending to a worker and for telling whether results still hold.
    pub fn lean(&self) -> Self {
        let mut lean = Self {
            title: String::new(),
            citation: String::new(),
            threshold: 0.0,
            threshold_limit: None,
            comparator: None,
            notes: Arc::default(),
            warnings: IndexMap::new(),
            sources: IndexMap::new(),
            scenarios: Arc::default(),
            grid: Grid::default(),
            population: None,
            workload: Workload::default(),
            calibrations: Arc::default(),
            published: Arc::default(),
            conclusions: Arc::default(),
            registry: Arc::default(),
            ..self.clone()
        };
        for parameter in lean.parameters.values_mut() {
            (parameter.label, parameter.source, parameter.headline) = Default::default();
        }
        lean
    }
}

/// The place of `name` among `names`: exactly, or else in another letter case.
pub fn find<'a>(
    kind: &str,
    name: &str,
    names: impl Iterator<Item = &'a String> + Clone,
) -> Result<usize> {
    let exact = names.clone().position(|known| known == name);
    exact
        .or_else(|| {
            names
                .clone()
                .position(|known| known.eq_ignore_ascii_case(name))
        })
        .ok_or_else(|| Error::unknown(kind, name, names.map(String::as_str)))
}

/// The name that a file gives to a member of an enumeration.
pub fn id_of<T: Serialize>(member: &T) -> String {
    serde_json::to_value(member)
        .ok()
        .and_then(|id| id.as_str().map(String::from))
        .unwrap_or_default()
}

/// The member of an enumeration with this name, in any letter case and with spaces or hyphens for underscores.
pub fn from_id<T: DeserializeOwned>(id: &str) -> Result<T> {
    let id = id.trim().to_lowercase().replace([' ', '-'], "_");
    T::deserialize(id.into_deserializer()).map_err(|error: serde::de::value::Error| {
        Error::new(error.to_string().replace("variant", "name"))
    })
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

//! The JavaScript API, which runs a study without the page. docs/embedding.md is its manual.

mod country;

use indexmap::IndexMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::analysis::uncertainty::psa::PsaWithVerdicts;
use crate::error::{Error, Result};
use crate::model::{self, Effect};
use crate::report::decision::json::RunJson;
use crate::report::inputs::json::ParametersJson;
use crate::report::json::tree;
use crate::report::planning::json::ProjectionJson;
use crate::report::uncertainty::json::DecisionJson;
use crate::report::uncertainty::profiles::{VerdictsJson, WithVerdicts};
use crate::study::{Unit, Value};
use crate::{Engine, Options, Outlook, Study, import};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// In JavaScript, an error is thrown.
type JsResult<T> = std::result::Result<T, JsError>;

/// Each strategy's outcomes, as `polypath run` gives them.
#[wasm_bindgen(skip_typescript)]
pub fn run(study: &str, options: JsValue) -> JsResult<JsValue> {
    let request = Request::read(options)?;
    let study = request.open(study)?;
    let results = study.results(&request.options())?;
    let json = RunJson::new(&results, Effect::Qalys, study.0.comparator())?;
    to_javascript(&tree(&json)?)
}

/// What a probabilistic sensitivity analysis says at the study's threshold.
#[wasm_bindgen(skip_typescript)]
pub fn psa(study: &str, options: JsValue) -> JsResult<JsValue> {
    let request = Request::read(options)?;
    let study = request.open(study)?;
    let PsaWithVerdicts { draws, verdicts } = study.draws(&request.options())?;
    let framing = study.framing();
    let json = DecisionJson::probabilistic(&framing, &draws).of_study(&study.0);
    let verdicts = verdicts.map(|found| VerdictsJson::new(&framing, &found, Some(&draws)));
    to_javascript(&tree(&WithVerdicts { json, verdicts })?)
}

/// The whole population year by year, as `polypath project` gives it.
#[wasm_bindgen(skip_typescript)]
pub fn project(study: &str, options: JsValue) -> JsResult<JsValue> {
    let request: Request = read_options(options)?;
    let study = request.open(study)?;
    let projection = study.projection(&request.outlook(), &request.options())?;
    to_javascript(&tree(&ProjectionJson::new(&projection))?)
}

/// Every parameter of the study, as `polypath params` gives them.
#[wasm_bindgen(skip_typescript)]
pub fn params(study: &str, options: JsValue) -> JsResult<JsValue> {
    let Study(study) = Request::read(options)?.open(study)?;
    to_javascript(&tree(&ParametersJson::new(&study)?)?)
}

/// `options` may be left out.
fn read_options<T: DeserializeOwned + Default>(options: JsValue) -> JsResult<T> {
    // By way of a plain value, because only then are unknown options noticed.
    let options: serde_json::Value = serde_wasm_bindgen::from_value(options)?;
    let read = Option::<T>::deserialize(options);
    Ok(read
        .map_err(|error| Error::new(error).at("the options"))?
        .unwrap_or_default())
}

/// `source` is a built-in study's id, or the text of a study file.
fn open(source: &str) -> Result<Study> {
    let is_file = source.contains('=');
    if is_file {
        Study::from_toml(source)
    } else {
        Study::built_in(source)
    }
}

/// As plain objects and arrays, like those that `JSON.parse` gives.
fn to_javascript(json: &serde_json::Value) -> JsResult<JsValue> {
    Ok(json.serialize(&Serializer::json_compatible())?)
}

/// The `Options` of types.d.ts, which says what each means.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Request {
    set: IndexMap<String, Value>,
    strategies: Vec<String>,
    threshold: Option<f64>,
    engine: Option<Engine>,
    people: Option<usize>,
    seed: Option<u64>,
    draws: Option<usize>,
    pool_profiles: Option<bool>,
    ranges: bool,
    // Those of `ProjectOptions`.
    current: Option<String>,
    since: Option<usize>,
    current_uptake: Option<f64>,
    first_year: Option<usize>,
    years: Option<usize>,
    phase_in: Option<usize>,
    risk_trend: Option<f64>,
}

impl Request {
    /// For any function but `project`, whose options it refuses.
    fn read(options: JsValue) -> JsResult<Self> {
        let request: Self = read_options(options)?;
        if request.outlook() != Outlook::default() || request.ranges {
            let problem = "only project takes a programme so far, years to follow, and ranges";
            return Err(Error::new(problem).at("the options").into());
        }
        Ok(request)
    }

    /// The study with every change that is asked for.
    fn open(&self, source: &str) -> Result<Study> {
        let Study(mut study) = open(source)?;
        for (key, given) in &self.set {
            let value = import::typed_value(&study, key, &given.to_string())?;
            study.set(key, value)?;
        }
        if !self.strategies.is_empty() {
            study.set_strategies(&self.strategies)?;
        }
        if let Some(threshold) = self.threshold {
            Unit::Money.check("threshold", threshold)?;
            study.threshold = threshold;
        }
        study.pool_profiles = self.pool_profiles.or(study.pool_profiles);
        model::check(&study)?;
        Ok(Study(study))
    }

    fn outlook(&self) -> Outlook {
        Outlook {
            current: self.current.clone(),
            since: self.since,
            current_uptake: self.current_uptake,
            first_year: self.first_year,
            years: self.years,
            phase_in: self.phase_in,
            risk_trend: self.risk_trend,
        }
    }

    fn options(&self) -> Options {
        let usual = Options::default();
        Options {
            engine: self.engine,
            people: self.people,
            seed: self.seed.unwrap_or(usual.seed),
            draws: self.draws.unwrap_or(usual.draws),
            ranges: self.ranges,
        }
    }
}

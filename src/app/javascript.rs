//! The JavaScript API, which runs a study without the page. docs/embedding.md is its manual.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::analysis::decision::compare::DEFAULT_SEED;
use crate::analysis::uncertainty::psa::DEFAULT_DRAWS;
use crate::error::{Error, Result};
use crate::report::json;
use crate::study::{Unit, Value};
use crate::{Engine, Options, Study};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("javascript.d.ts");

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
}

fn answer(
    study: &str,
    options: JsValue,
    compute: impl Fn(&Study, &Options) -> Result<serde_json::Value>,
) -> std::result::Result<JsValue, JsError> {
    // By way of a plain value, because only then are unknown options noticed.
    let options: serde_json::Value = serde_wasm_bindgen::from_value(options)?;
    let request = Option::<Request>::deserialize(options)
        .map_err(|error| Error::new(error).at("the options"))?
        .unwrap_or_default();
    let mut study = if study.contains('=') {
        Study::from_toml(study)?
    } else {
        Study::built_in(study)?
    };
    for (key, value) in &request.set {
        study.0.set(
            key,
            crate::import::typed_value(&study.0, key, &value.to_string())?,
        )?;
    }
    if !request.strategies.is_empty() {
        study.0.set_strategies(&request.strategies)?;
    }
    if let Some(threshold) = request.threshold {
        Unit::Money.check("threshold", threshold)?;
        study.0.threshold = threshold;
    }
    crate::model::check(&study.0)?;
    let Request {
        engine,
        people,
        seed,
        draws,
        ..
    } = request;
    let options = Options {
        engine,
        people,
        seed: seed.unwrap_or(DEFAULT_SEED),
        draws: draws.unwrap_or(DEFAULT_DRAWS),
    };
    Ok(compute(&study, &options)?.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

#[wasm_bindgen(skip_typescript)]
pub fn run(study: &str, options: JsValue) -> std::result::Result<JsValue, JsError> {
    answer(study, options, Study::run_json)
}

#[wasm_bindgen(skip_typescript)]
pub fn psa(study: &str, options: JsValue) -> std::result::Result<JsValue, JsError> {
    answer(study, options, |study, options| {
        Ok(json::decision(
            &study.draws(options)?,
            true,
            study.0.threshold,
            study.0.comparator(),
        ))
    })
}

#[wasm_bindgen(skip_typescript)]
pub fn params(study: &str, options: JsValue) -> std::result::Result<JsValue, JsError> {
    answer(study, options, |study, _| json::parameters(&study.0))
}

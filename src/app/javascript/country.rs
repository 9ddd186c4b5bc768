//! The two functions that take a user's files.

use indexmap::IndexMap;
use js_sys::{Array, Object, Uint8Array};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::{JsResult, open, read_options, to_javascript};
use crate::error::{Error, Result};
use crate::report::country::json::FitJson;
use crate::report::json::tree;
use crate::report::survival::json::SurvivalJson;
use crate::study::Value;
use crate::{Country, Law, Survival, SurvivalOptions};

/// A plan for a population: the JSON of `polypath fit`, with the text of its study file.
#[wasm_bindgen(skip_typescript)]
pub fn fit(files: JsValue, options: JsValue) -> JsResult<JsValue> {
    let request: FitRequest = read_options(options)?;
    let start = open(request.from.as_deref().unwrap_or("us-plan"))?;
    let country = Country {
        files: named_files(&files)?,
        rows: as_text(request.r#where),
        columns: as_text(request.columns),
        values: each_as_text(request.values),
        units: as_text(request.units),
        figures: request.figures.into_iter().collect(),
        year: request.year,
        current: request.current,
        since: request.since,
        set: as_text(request.set),
        currency: request.currency,
        exchange_rate: request.exchange_rate,
        threshold: request.threshold,
    };
    let (draft, fit, account) = start.fitted(&country.request()?)?;
    let mut json = tree(&FitJson::new(&draft, &fit))?;
    json["account"] = account.sentences().into();
    json["study"] = fit.plan.to_toml()?.into();
    to_javascript(&json)
}

/// The JSON of `polypath survival`, with the text of any study that the curves were put into.
#[wasm_bindgen(skip_typescript)]
pub fn survival(files: JsValue, options: JsValue) -> JsResult<JsValue> {
    let request: SurvivalRequest = read_options(options)?;
    let [(name, content)] = &named_files(&files)?[..] else {
        return Err(Error::new("survival is read from one file").into());
    };
    let options = SurvivalOptions {
        rows: as_text(request.r#where),
        columns: as_text(request.columns),
        values: each_as_text(request.values),
        units: as_text(request.units),
        patients: request.patients,
        curve: request.curve,
        all_causes: request.all_causes,
        stages: as_text(request.stages),
    };
    let survival = Survival::fit(name, content, &options)?;
    let apply = |study: String| open(&study)?.with_survival(&survival);
    let (study, warnings) = request.study.map(apply).transpose()?.unzip();
    let warnings = warnings.unwrap_or_default();
    let mut json = tree(&SurvivalJson::new(
        &survival.comparison,
        survival.chosen,
        &warnings,
    ))?;
    json["account"] = survival.account.sentences().into();
    json["study"] = study.map(|study| study.to_toml()).transpose()?.into();
    to_javascript(&json)
}

/// The `FitOptions` of types.d.ts.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct FitRequest {
    from: Option<String>,
    r#where: IndexMap<String, Value>,
    columns: IndexMap<String, Value>,
    values: IndexMap<String, OneOrMore>,
    units: IndexMap<String, Value>,
    figures: IndexMap<String, f64>,
    year: Option<usize>,
    current: Option<String>,
    since: Option<usize>,
    set: IndexMap<String, Value>,
    currency: Option<String>,
    exchange_rate: Option<f64>,
    threshold: Option<f64>,
}

/// Its `SurvivalOptions`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SurvivalRequest {
    r#where: IndexMap<String, Value>,
    columns: IndexMap<String, Value>,
    values: IndexMap<String, OneOrMore>,
    units: IndexMap<String, Value>,
    patients: Option<usize>,
    curve: Option<Law>,
    study: Option<String>,
    all_causes: bool,
    stages: IndexMap<String, Value>,
}

/// Several values can have one meaning.
#[derive(Deserialize)]
#[serde(untagged)]
enum OneOrMore {
    More(Vec<Value>),
    One(Value),
}

fn each_as_text(values: IndexMap<String, OneOrMore>) -> Vec<(String, String)> {
    let mut pairs = Vec::new();
    for (name, values) in values {
        let values = match values {
            OneOrMore::More(values) => values,
            OneOrMore::One(value) => vec![value],
        };
        pairs.extend(values.iter().map(|value| (name.clone(), value.to_string())));
    }
    pairs
}

fn as_text(values: IndexMap<String, Value>) -> Vec<(String, String)> {
    let pairs = values.into_iter();
    pairs
        .map(|(name, value)| (name, value.to_string()))
        .collect()
}

/// From an object that has each file's text or bytes under its name.
fn named_files(files: &JsValue) -> Result<Vec<(String, Vec<u8>)>> {
    let problem = || Error::new("files are given by name, each as text or as a Uint8Array");
    let files = files
        .dyn_ref::<Object>()
        .filter(|files| !Array::is_array(files));
    let mut named = Vec::new();
    for entry in Object::entries(files.ok_or_else(problem)?) {
        let entry = Array::from(&entry);
        let content = entry.get(1);
        let bytes = content.dyn_ref::<Uint8Array>().map(Uint8Array::to_vec);
        let bytes = bytes.or_else(|| content.as_string().map(String::into_bytes));
        named.push((
            entry.get(0).as_string().unwrap_or_default(),
            bytes.ok_or_else(problem)?,
        ));
    }
    Ok(named)
}

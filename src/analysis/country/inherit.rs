//! What a plan keeps of the study that it starts from: its model, but not what describes the
//! people, the past or the evidence of another place.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::model;
use crate::study::planning::{ProjectionSpec, Scenario};
use crate::study::{
    BuiltIn, Evidence, Group, Resolver, Study, Unit, Value, first_revision, to_json,
};

/// The id of a plan that a user has fitted.
const ID: &str = "my-plan";

/// The start of a new plan.
pub fn inherit(start: &Study) -> Result<Study> {
    let mut plan = Study {
        id: ID.into(),
        revision: first_revision(),
        plan: true,
        citation: String::new(),
        comparator: None,
        pool_profiles: None,
        notes: Arc::default(),
        population: None,
        projection: ProjectionSpec {
            first_year: start.projection.first_year,
            ..ProjectionSpec::default()
        },
        fit: None,
        calibrations: Arc::default(),
        published: Arc::default(),
        conclusions: Arc::default(),
        registry: Arc::default(),
        trials: Arc::default(),
        programmes: Arc::default(),
        ..start.clone()
    };
    plan.adopt_changes("Changed in the starting study");
    let Some(lesion) = &mut Arc::make_mut(&mut plan.model).lesion else {
        return Err(Error::new(format!(
            "a fit needs a study on the lesion model, such as the US plan, and “{}” is not one",
            start.title
        )));
    };
    // An earlier fit is replaced, and not built on.
    lesion.onset_by_age.clear();
    lesion.turning_by_age.clear();
    lesion.hazard_by_age.clear();

    let subgroups = choices_of_life_table(&plan)?;
    let mut model = to_json(&plan.model)?;
    for key in &subgroups {
        settle(&mut model, key, &plan.parameters[key].value.to_string());
    }
    plan.model = serde_json::from_str(&model.to_string()).map_err(Error::new)?;
    mark_as_borrowed(&mut plan, start);
    Ok(plan)
}

/// What a plan's sources call the study that it starts from.
pub fn name_of(start: &Study) -> String {
    match BuiltIn::find(&start.id) {
        Ok(built_in) => format!("Polypath's “{}”", built_in.label),
        Err(_) => format!("“{}”", start.title),
    }
}

/// What was measured or calibrated for another population is no evidence about this one. Only the
/// accuracy of a test is the same everywhere.
fn mark_as_borrowed(plan: &mut Study, start: &Study) {
    let name = name_of(start);
    let sources = &mut plan.sources;
    let mut borrow = |evidence: &mut Evidence, source: &mut String| {
        if !matches!(evidence, Evidence::Published | Evidence::Calibrated) {
            return;
        }
        *evidence = Evidence::Borrowed;
        let in_full = format!("From {name}: {}", start.source(source));
        if start.sources.contains_key(source) {
            source.insert_str(0, "borrowed_");
            sources.insert(source.clone(), in_full);
        } else {
            *source = in_full;
        }
    };
    for parameter in plan.parameters.values_mut() {
        if parameter.role.group != Group::Accuracy {
            borrow(&mut parameter.evidence, &mut parameter.source);
        }
    }
    for table in Arc::make_mut(&mut plan.tables).values_mut() {
        borrow(&mut table.evidence, &mut table.source);
    }
}

/// The keys of the choices that pick a life table. They name subgroups of another population.
fn choices_of_life_table(study: &Study) -> Result<Vec<String>> {
    let values = study.values();
    let resolver = Resolver::new(study, &values);
    let input = &study.model.other_cause_mortality;
    let field = "model.other_cause_mortality";
    resolver.by_age(field, input, Unit::Probability, &[("sex", "male")])?;

    let mut keys = Vec::new();
    for ((key, parameter), is_used) in study.parameters.iter().zip(resolver.used()) {
        if is_used && parameter.unit == Unit::Choice {
            keys.push(key.clone());
        }
    }
    Ok(keys)
}

/// Replaces every input that goes by a choice with its case for one option.
fn settle(json: &mut Json, key: &str, option: &str) {
    if json.get("by").and_then(Json::as_str) == Some(key)
        && let Some(case) = json.get(option).or(json.get("otherwise"))
    {
        *json = case.clone();
    }
    match json {
        Json::String(name) => *name = name.replace(&format!("{{{key}}}"), option),
        Json::Array(members) => {
            for member in members {
                settle(member, key, option);
            }
        }
        Json::Object(members) => {
            for member in members.values_mut() {
                settle(member, key, option);
            }
        }
        _ => {}
    }
}

/// Takes out of a plan the inputs that only `start` reads, and the scenarios that would undo the
/// fit or that are in another place's money.
pub fn prune(plan: &mut Study, start: &Study) -> Result<()> {
    let still_read = names_read(plan)?;
    let mut obsolete = names_read(start)?;
    obsolete.retain(|name| !still_read.contains(name));
    plan.parameters.retain(|key, _| !obsolete.contains(key));
    for refit in Arc::make_mut(&mut plan.refits).values_mut() {
        refit.retain(|key, _| !obsolete.contains(key));
    }
    Arc::make_mut(&mut plan.refits).retain(|key, _| !obsolete.contains(key));
    Arc::make_mut(&mut plan.tables).retain(|name, _| !obsolete.contains(name));

    let may_be_set = |key: &String| {
        let parameter = start.parameters.get(key);
        plan.parameters.contains_key(key)
            && parameter.is_some_and(|each| {
                each.evidence != Evidence::Calibrated && each.unit != Unit::Money
            })
    };
    let still_holds = |scenario: &&Scenario| scenario.set.keys().all(may_be_set);
    plan.scenarios = Arc::new(plan.scenarios.iter().filter(still_holds).cloned().collect());
    Ok(())
}

/// Takes out the short names of sources that nothing cites.
pub fn prune_sources(plan: &mut Study) {
    let of_parameters = plan.parameters.values().map(|parameter| &parameter.source);
    let of_tables = plan.tables.values().map(|table| &table.source);
    let cited: HashSet<&String> = of_parameters.chain(of_tables).collect();
    plan.sources.retain(|name, _| cited.contains(name));
}

/// The parameters and tables that a model reads, in any subgroup and any natural history.
fn names_read(study: &Study) -> Result<HashSet<String>> {
    let mut keys = choices_of_life_table(study)?;
    keys.extend(study.profile_key().map(String::from));
    let mut variants = vec![study.clone()];
    for key in &keys {
        for option in study.parameters[key].options.keys() {
            let mut variant = study.clone();
            variant.set(key, Value::Choice(option.clone()))?;
            variants.push(variant);
        }
    }

    let mut read = HashSet::new();
    for variant in &variants {
        let usage = model::usage(variant)?;
        let names = study.parameters.keys().chain(study.tables.keys());
        let in_use = names.enumerate().filter(|(place, _)| usage.in_use(*place));
        read.extend(in_use.map(|(_, name)| name.clone()));
    }
    Ok(read)
}

//! What a study file can say that its engine would pass over, such as a case for a site that it does not have.
//!
//! The first release ran such studies without a word, so they still open. Whoever runs one is told.

use serde_json::Value as Json;

use super::ledger::{Care, Cause, Finding, Procedure, Reason};
use super::{lesion, transition};
use crate::error::{Error, Result, excerpt};
use crate::study::spec::TestKind;
use crate::study::{Input, NewTest, Study, to_json};

/// Refuses a study that says anything which its engine would pass over.
pub fn check_nothing_is_ignored(study: &Study) -> Result<()> {
    match ignored(study).first() {
        Some(first) => Err(Error::new(format!("{first}. Correct it or take it out"))),
        None => Ok(()),
    }
}

/// A sentence for each thing that would have no effect, beginning with its field.
pub fn ignored(study: &Study) -> Vec<String> {
    let mut found = Vec::new();
    for (id, test) in study.tests.iter() {
        let is_colonoscopy = test.kind == TestKind::Colonoscopy;
        if test.removes_adenomas != Input::default() && test.kind < TestKind::Sigmoidoscopy {
            found.push(format!(
                "tests.{id}.removes_adenomas has no effect: only an endoscopy can remove them"
            ));
        }
        if test.positive_utility_loss.is_some() && is_colonoscopy {
            found.push(format!(
                "tests.{id}.positive_utility_loss has no effect: a colonoscopy refers nobody"
            ));
        }
        let mut fields = to_json(test).unwrap_or_default();
        if test.sensitivity == NewTest::sensitivity_by_lesion(id) {
            fields["sensitivity"].take();
        }
        find_idle_cases(study, &format!("tests.{id}"), &fields, &mut found);
    }
    let utilities = &study.model.utilities;
    if utilities.care.is_some() && utilities.care_loss != Input::default() {
        found.push(
            "model.utilities.care_loss has no effect while model.utilities.care is given".into(),
        );
    }
    find_idle_cases(
        study,
        "model",
        &to_json(&study.model).unwrap_or_default(),
        &mut found,
    );
    found
}

/// Walks JSON, because in that form one walk reaches every input, including any that are added later.
fn find_idle_cases(study: &Study, field: &str, json: &Json, found: &mut Vec<String>) {
    if let Json::Array(members) = json {
        for member in members {
            find_idle_cases(study, field, member, found);
        }
    }
    let Json::Object(members) = json else { return };
    let Some(dimension) = members.get("by").and_then(Json::as_str) else {
        for (name, member) in members {
            find_idle_cases(study, &format!("{field}.{name}"), member, found);
        }
        return;
    };
    let known = values_of(study, dimension, field);
    for (case, member) in members.iter().filter(|(case, _)| *case != "by") {
        // Undiagnosed cancer costs nothing, so a case that says as much is true.
        let is_moot =
            case == "undiagnosed" && field == "model.costs.care" && member.as_f64() == Some(0.0);
        if let Some(known) = &known
            && !known.contains(&case.as_str())
            && case != "otherwise"
            && !is_moot
        {
            let (case, known) = (excerpt(case), known.join(", "));
            found.push(format!(
                "{field} has a case for \"{case}\" that has no effect: {dimension} is one of {known}"
            ));
        }
        find_idle_cases(study, field, member, found);
    }
}

/// The values that the study's engine gives a dimension. None for bands of age or year.
fn values_of<'a>(study: &'a Study, dimension: &str, field: &str) -> Option<Vec<&'a str>> {
    let model = &study.model;
    let is_lesion_model = model.lesion.is_some();
    let stages = model.stages.iter().map(String::as_str);
    Some(match dimension {
        "age" | "year" => return None,
        "stage" => stages.collect(),
        "state" => ["low", "high"].into_iter().chain(stages).collect(),
        "site" => model.sites.iter().map(String::as_str).collect(),
        "test" => study.tests.keys().map(String::as_str).collect(),
        "lesion" if is_lesion_model => lesion::CLASSES.to_vec(),
        "lesion" => transition::CLASSES.to_vec(),
        "sex" if is_lesion_model => vec!["male", "female"],
        "reason" => Reason::ALL.map(Reason::id).to_vec(),
        "finding" => Finding::ALL.map(Finding::id).to_vec(),
        "procedure" => Procedure::ALL.map(Procedure::id).to_vec(),
        "cause" => Cause::ALL.map(Cause::id).to_vec(),
        "phase" => {
            let is_counted =
                |phase: &&Care| **phase != Care::Undiagnosed || field != "model.costs.care";
            Care::phases(model)
                .iter()
                .filter(is_counted)
                .map(|phase| phase.id())
                .collect()
        }
        choice => study
            .parameters
            .get(choice)?
            .options
            .keys()
            .map(String::as_str)
            .collect(),
    })
}

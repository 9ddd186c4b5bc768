//! What a study file can say that its engine would pass over, such as a case for a site that it
//! does not have.
//!
//! The first release ran such studies without a word, so they still open. Whoever runs one is told.

use serde_json::{Map, Value as Json};

use super::ledger::{Care, Cause, Finding, Procedure, Reason};
use super::{lesion, transition};
use crate::error::{Error, Result, excerpt};
use crate::study::spec::{TestKind, TestSpec};
use crate::study::{Input, NewTest, Sex, Study, to_json};

/// The yearly cost of cancer, which is never read for cancer that is undiagnosed.
const CARE_COST: &str = "model.costs.care";

/// The fields of a test that are read only for a stool or blood test in the lesion model.
const SAMPLE_FIELDS: [&str; 4] = [
    "stage_sensitivity",
    "always_missed",
    "always_positive",
    "haemoglobin",
];

/// Refuses a study that says anything which its engine would pass over.
pub fn check_nothing_is_ignored(study: &Study) -> Result<()> {
    match ignored(study).first() {
        Some(first) => Err(Error::new(format!("{first}. Correct it or take it out"))),
        None => Ok(()),
    }
}

/// A sentence for each thing that would have no effect, beginning with its field.
pub fn ignored(study: &Study) -> Vec<String> {
    let mut search = Search {
        study,
        sentences: Vec::new(),
    };
    for (id, test) in study.tests.iter() {
        search.in_test(id, test);
    }
    search.in_model();
    search.sentences
}

/// A search through a study for things that have no effect.
struct Search<'a> {
    study: &'a Study,
    sentences: Vec<String>,
}

impl Search<'_> {
    fn in_test(&mut self, id: &str, test: &TestSpec) {
        let is_endoscopy = matches!(test.kind, TestKind::Sigmoidoscopy | TestKind::Colonoscopy);
        if test.removes_adenomas != Input::default() && !is_endoscopy {
            self.sentences.push(format!(
                "tests.{id}.removes_adenomas has no effect: only an endoscopy can remove them"
            ));
        }
        if test.positive_utility_loss.is_some() && test.kind == TestKind::Colonoscopy {
            self.sentences.push(format!(
                "tests.{id}.positive_utility_loss has no effect: a colonoscopy refers nobody"
            ));
        }
        let mut fields = to_json(test).unwrap_or_default();
        self.in_lesion_fields(id, test, &fields);
        // An added test has cases for the lesions of both models on purpose.
        if NewTest::is_added(id, &test.sensitivity) {
            fields["sensitivity"] = Json::Null;
        }
        self.in_json(&format!("tests.{id}"), &fields);
    }

    /// The `fields` of a test that only the lesion model reads.
    fn in_lesion_fields(&mut self, id: &str, test: &TestSpec, fields: &Json) {
        let lesion = self.study.model.lesion.as_ref();
        let has_serrated = lesion.is_some_and(|spec| spec.serrated.is_some());
        if test.serrated_sensitivity.is_some() && !has_serrated {
            self.sentences.push(format!(
                "tests.{id}.serrated_sensitivity has no effect: the model has no serrated lesions"
            ));
        }
        if lesion.is_some() && test.kind == TestKind::Sample {
            return;
        }
        for field in SAMPLE_FIELDS {
            if fields.get(field).is_some() {
                self.sentences.push(format!(
                    "tests.{id}.{field} has no effect: it is for a stool or blood test in the \
                     lesion model"
                ));
            }
        }
    }

    fn in_model(&mut self) {
        let model = &self.study.model;
        if model.utilities.care.is_some() && model.utilities.care_loss != Input::default() {
            self.sentences.push(
                "model.utilities.care_loss has no effect while model.utilities.care is given"
                    .into(),
            );
        }
        self.in_json("model", &to_json(model).unwrap_or_default());
    }

    /// Walks JSON, because in that form one walk reaches every input, including any that are added
    /// later.
    fn in_json(&mut self, field: &str, json: &Json) {
        match json {
            Json::Array(members) => {
                for member in members {
                    self.in_json(field, member);
                }
            }
            Json::Object(members) => match members.get("by").and_then(Json::as_str) {
                Some(dimension) => self.in_cases(field, dimension, members),
                None => {
                    for (name, member) in members {
                        self.in_json(&format!("{field}.{name}"), member);
                    }
                }
            },
            _ => {}
        }
    }

    /// An input of the form `{ by = dimension, case = input, ... }`.
    fn in_cases(&mut self, field: &str, dimension: &str, members: &Map<String, Json>) {
        let known = values_of(self.study, dimension, field);
        for (case, input) in members {
            if case == "by" {
                continue;
            }
            if let Some(known) = &known
                && !known.contains(&case.as_str())
                && !is_harmless(field, case, input)
            {
                self.sentences.push(format!(
                    "{field} has a case for \"{}\" that has no effect: {dimension} is one of {}",
                    excerpt(case),
                    known.join(", "),
                ));
            }
            self.in_json(field, input);
        }
    }
}

/// Whether a case is in order although the engine never asks for it by name.
fn is_harmless(field: &str, case: &str, input: &Json) -> bool {
    // Undiagnosed cancer costs nothing, so a case that says as much is true.
    let is_true_anyway =
        field == CARE_COST && case == Care::Undiagnosed.id() && input.as_f64() == Some(0.0);
    case == "otherwise" || is_true_anyway
}

/// The values that the study's engine gives a dimension. None for bands of age or year, and for a
/// dimension that it does not have.
fn values_of<'a>(study: &'a Study, dimension: &str, field: &str) -> Option<Vec<&'a str>> {
    let model = &study.model;
    let is_lesion_model = model.lesion.is_some();
    let stages = model.stages.iter().map(String::as_str);
    let values = match dimension {
        "age" | "year" => return None,
        "stage" => stages.collect(),
        "state" => {
            let adenomas = transition::AdenomaRisk::ALL.map(transition::AdenomaRisk::id);
            adenomas.into_iter().chain(stages).collect()
        }
        "site" => model.sites.iter().map(String::as_str).collect(),
        "test" => study.tests.keys().map(String::as_str).collect(),
        "lesion" if is_lesion_model => lesion::LesionClass::ALL
            .map(lesion::LesionClass::id)
            .to_vec(),
        "lesion" => transition::LesionClass::ALL
            .map(transition::LesionClass::id)
            .to_vec(),
        "sex" if is_lesion_model => Sex::BOTH.map(Sex::id).to_vec(),
        "reason" => Reason::ALL.map(Reason::id).to_vec(),
        "finding" => Finding::ALL.map(Finding::id).to_vec(),
        "procedure" => Procedure::ALL.map(Procedure::id).to_vec(),
        "cause" => Cause::ALL.map(Cause::id).to_vec(),
        "phase" => {
            let mut phases = Care::phases(model).to_vec();
            if field == CARE_COST {
                phases.retain(|&phase| phase != Care::Undiagnosed);
            }
            phases.into_iter().map(Care::id).collect()
        }
        choice => {
            let options = &study.parameters.get(choice)?.options;
            options.keys().map(String::as_str).collect()
        }
    };
    Some(values)
}

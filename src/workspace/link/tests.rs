//! Whole studies, in any order of keys: they come back as they were, and no value in them causes a
//! panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::{Value, json};

use super::{from_json, to_json};
use crate::analysis::calibration::calibrate::calibrate;
use crate::analysis::calibration::problem::{Problem, SamplingOptions};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::evidence::replicate::replicate;
use crate::analysis::job::{Inline, block_on};
use crate::analysis::planning::capacity::capacity;
use crate::analysis::planning::sweep;
use crate::analysis::uncertainty::scenarios;
use crate::error::Result;
use crate::import::study_file;
use crate::numeric::random::Stream;
use crate::report::evidence;
use crate::report::planning::json::CapacityJson;
use crate::study::figures::Method;
use crate::study::{BUILT_IN, BuiltIn, NewTest, Study};
use crate::testing::{perturbed, seeded, study};
use crate::workspace::{Settings, Workspace, supplement};

const PAGE: &str =
    "<title>Polypath</title><script id=\"polypath-workspace\" type=\"text/plain\"></script><p>";

/// The lists that leave a valid study when they are cut short.
const MAY_BE_SHORTENED: [&str; 6] = [
    "scenarios",
    "published",
    "conclusions",
    "targets",
    "registry",
    "notes",
];
/// The chance that [`disturb`] shuffles an object, and that it shortens one of those lists.
const SHARE_SHUFFLED: f64 = 0.3;
const SHARE_SHORTENED: f64 = 0.5;

/// The parts of a study that only some analyses read.
const PARTS: &[&str] = &[
    "scenarios",
    "grid",
    "population",
    "projection",
    "workload",
    "calibrations",
    "kept_sets",
    "published",
    "conclusions",
    "registry",
];
/// Texts that are valid in some places of a study, and not in others.
const AWKWARD_TEXTS: &[&str] = &[
    "",
    "COL at 0",
    "COL 109-110, 1",
    "No screening",
    "dwell",
    "prevalence",
    "ratio",
    "first_year_colonoscopies",
];

/// Numbers at the limits of what a study may hold, and beyond them.
fn awkward_numbers() -> Vec<Value> {
    vec![
        json!(0),
        json!(1),
        json!(-1),
        json!(110),
        json!(255),
        json!(1e300),
        json!(1e-300),
        json!(u64::MAX),
    ]
}

/// Shuffles the keys of some of the objects, and halves some of the lists that may be shortened.
fn disturb(json: &mut Value, stream: Stream) {
    match json {
        Value::Object(fields) => {
            let mut entries: Vec<_> = std::mem::take(fields).into_iter().enumerate().collect();
            if stream.uniform(0) < SHARE_SHUFFLED {
                let rank = |place: usize| stream.uniform(place + 1);
                entries.sort_by(|(first, _), (second, _)| rank(*first).total_cmp(&rank(*second)));
            }
            for (place, (key, mut member)) in entries {
                let stream = stream.child(place);
                if let Value::Array(members) = &mut member
                    && MAY_BE_SHORTENED.contains(&key.as_str())
                    && stream.uniform(0) < SHARE_SHORTENED
                {
                    members.truncate(members.len() / 2);
                }
                disturb(&mut member, stream);
                fields.insert(key, member);
            }
        }
        Value::Array(members) => {
            for (place, member) in members.iter_mut().enumerate() {
                disturb(member, stream.child(place));
            }
        }
        _ => {}
    }
}

prop_compose! {
    /// A built-in study, at its first revision or with its inputs moved, and then edited.
    fn any_study()(
        place in 0..BUILT_IN.len(),
        seed in any::<u64>(),
        title in "\\PC{0,20}",
        is_earlier in any::<bool>(),
    ) -> Study {
        let id = BUILT_IN[place].id;
        let study = if is_earlier {
            BuiltIn::find(id).unwrap().revision(1).unwrap()
        } else {
            perturbed(id, seed)
        };
        edited(study, &title, seed)
    }
}

/// With a new test, texts that need escaping, and its keys out of order.
fn edited(mut study: Study, title: &str, seed: u64) -> Study {
    let test = NewTest {
        id: "NEW".into(),
        label: title.into(),
        cost: 9.5,
        uptake: 0.7,
        specificity: 0.9,
        sensitivity_low_risk: Some(0.1),
        sensitivity_high_risk: 0.2,
        sensitivity_cancer: 0.8,
    };
    study.add_test(&test).unwrap();
    let source = "A key that a JSON pointer must escape";
    study.sources.insert(format!("a/b~1{title}"), source.into());
    study.title = format!("{title}</title><script>");

    let mut json = to_json(&study).unwrap();
    disturb(&mut json, Stream::new(seed, "disturb"));
    from_json(&json).unwrap()
}

/// Unlike `==`, this sees the order of every table.
fn in_full(workspace: &Workspace) -> String {
    serde_json::to_string(&(&workspace.study, &workspace.baseline, &workspace.settings)).unwrap()
}

/// The JSON pointer of every number and text in `json`, taking only the first few of a long list.
fn leaves(json: &Value, pointer: String, found: &mut Vec<String>) {
    const MOST_FIELDS: usize = 8;
    const MOST_OBJECTS: usize = 12;
    const MOST_VALUES: usize = 2;
    match json {
        Value::Object(fields) => {
            for (key, member) in fields.iter().take(MOST_FIELDS) {
                leaves(member, format!("{pointer}/{key}"), found);
            }
        }
        Value::Array(members) => {
            let taken = if members.first().is_some_and(Value::is_object) {
                MOST_OBJECTS
            } else {
                MOST_VALUES
            };
            for (place, member) in members.iter().enumerate().take(taken) {
                leaves(member, format!("{pointer}/{place}"), found);
            }
        }
        Value::Null => {}
        _ => found.push(pointer),
    }
}

/// Runs whatever reads one part of a study, on very few people.
fn exercise(study: &Study, part: &str) -> Result<()> {
    let sampling = Sampling::new(study, None, Some(4), 1).unwrap();
    match part {
        "scenarios" => {
            let named = scenarios::named(study);
            block_on(scenarios::run(&Inline, study, sampling, named))?;
        }
        "grid" => {
            sweep::distinct(study, &study.grid)?;
        }
        "population" | "projection" | "workload" => {
            let projection = block_on(capacity(&Inline, study, sampling, 2))?;
            CapacityJson::new(&projection);
        }
        "calibrations" | "kept_sets" => calibrate_briefly(study)?,
        _ => {
            let replication = block_on(replicate(&Inline, study, sampling))?;
            evidence::report(&replication);
        }
    }
    Ok(())
}

/// Tries two sets of values for two parameters of the study's first calibration.
fn calibrate_briefly(study: &Study) -> Result<()> {
    let Some(mut calibration) = study.calibrations.values().next().cloned() else {
        return Ok(());
    };
    calibration.method = Method::Sampling;
    calibration.bounds.truncate(2);
    let options = SamplingOptions {
        sets: 2,
        keep: 1,
        seed: 1,
    };
    let problem = Problem::new(study, calibration, options)?;
    block_on(calibrate(&Inline, &problem))?;
    Ok(())
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn study_link_and_supplement_come_back_whole(
        own in any_study(),
        baseline in prop::option::of(any_study()),
        seed: u64,
    ) {
        let settings = Settings { seed, hidden_tabs: vec!["design".into()], ..Settings::default() };
        let workspace = Workspace { baseline, settings, ..Workspace::new(own) };

        let toml = workspace.study.to_toml().unwrap();
        let from_file = study_file(toml.as_bytes()).unwrap();
        prop_assert!(from_file == workspace.study);
        prop_assert!(from_file.to_toml().unwrap() == toml);

        let from_link = Workspace::unpack(&workspace.to_link().unwrap()).unwrap();
        prop_assert!(in_full(&from_link) == in_full(&workspace));

        let saved = supplement(PAGE, &Workspace::new(study("japan", &[]))).unwrap();
        let saved_again = supplement(&saved, &workspace).unwrap();
        let from_page = Workspace::open(saved_again.as_bytes()).unwrap();
        prop_assert!(in_full(&from_page) == in_full(&workspace));
        prop_assert_eq!(saved_again.matches('<').count(), PAGE.matches('<').count());
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_figure_scenario_or_calibration_is_refused_or_runs(
        place in 0..BUILT_IN.len(),
        part in select(PARTS),
        which_leaf: Index,
        number in select(awkward_numbers()),
        text in select(AWKWARD_TEXTS),
    ) {
        let mut json = to_json(&study(BUILT_IN[place].id, &[])).unwrap();
        let mut pointers = Vec::new();
        leaves(&json[part], format!("/{part}"), &mut pointers);
        prop_assume!(!pointers.is_empty());
        let leaf = json.pointer_mut(which_leaf.get::<String>(&pointers)).unwrap();
        *leaf = if leaf.is_number() { number } else { json!(text) };

        match from_json(&json) {
            Ok(study) => {
                // It may refuse, but must not panic.
                let _ = exercise(&study, part);
            }
            Err(error) => prop_assert!(error.to_string().len() > 15),
        }
    }
}

#[test]
fn a_reordered_study_is_not_taken_for_the_same_one() {
    let england = study("england", &[]);
    let mut reordered = england.clone();
    std::sync::Arc::make_mut(&mut reordered.tests).reverse();
    assert_ne!(reordered, england);
}

#[test]
fn a_link_to_a_revision_from_the_future_says_so() {
    let refusal = BuiltIn::find("japan").unwrap().revision(99).unwrap_err();
    let message = refusal.to_string();
    assert!(message.contains("newer version of Polypath (revision 99"));

    // A study file of that revision is whole, and so is its link.
    let workspace = Workspace::new(Study {
        revision: 99,
        ..study("japan", &[])
    });
    let link = workspace.to_link().unwrap();
    assert_eq!(Workspace::unpack(&link), Ok(workspace));
}

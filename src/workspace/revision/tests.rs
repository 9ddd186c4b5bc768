//! What the first release stored gives the numbers that it gave then.
//!
//! Commit db30c4f wrote the links and the results in tests/fixtures/format-1/results.json. Never
//! regenerate them.

use serde::Deserialize;

use crate::analysis::decision::compare::compare;
use crate::analysis::job::{Inline, block_on};
use crate::analysis::uncertainty::psa::Psa;
use crate::model::Outcome;
use crate::study::planning::Population;
use crate::study::{BuiltIn, Evidence, Study, Value};
use crate::workspace::Workspace;

/// The outcomes that the fixtures record for each strategy, in their order.
const OUTCOMES: [Outcome; 4] = [
    Outcome::Cost,
    Outcome::Qalys,
    Outcome::Colonoscopies,
    Outcome::Deaths,
];

/// For each strategy, its [`OUTCOMES`].
type Results = Vec<[f64; 4]>;

/// Something that the first release stored, and what it gave.
#[derive(Deserialize)]
struct Fixture {
    name: String,
    /// Or else `name` is a file beside results.json.
    link: Option<String>,
    results: Results,
    baseline_results: Option<Results>,
    evpi: Option<f64>,
}

fn read(name: &str) -> String {
    let root = env!("CARGO_MANIFEST_DIR");
    std::fs::read_to_string(format!("{root}/tests/fixtures/format-1/{name}")).unwrap()
}

fn fixtures() -> Vec<Fixture> {
    serde_json::from_str(&read("results.json")).unwrap()
}

fn open(fixture: &Fixture) -> Workspace {
    let opened = match &fixture.link {
        Some(link) => Workspace::unpack(link),
        None if fixture.name == "link.txt" => Workspace::unpack(&read("link.txt")["#s=".len()..]),
        None => Workspace::open(read(&fixture.name).as_bytes()),
    };
    opened.unwrap_or_else(|error| panic!("{}: {error}", fixture.name))
}

/// The results of `study` under the settings of `workspace`.
fn results(workspace: &Workspace, study: &Study) -> Results {
    let sampling = workspace.sampling().unwrap();
    let comparison = block_on(compare(&Inline, study, sampling)).unwrap();
    comparison
        .totals
        .iter()
        .map(|totals| OUTCOMES.map(|outcome| totals[outcome]))
        .collect()
}

fn evpi(workspace: &Workspace) -> f64 {
    let study = &workspace.study;
    let settings = &workspace.settings;
    let sampling = workspace.sampling().unwrap();
    let preparing = Psa::prepare(&Inline, study, settings.effect, sampling, settings.draws);
    let psa = block_on(preparing).unwrap();
    let draws = block_on(psa.run(&Inline, study.threshold_limit(), |_| {})).unwrap();
    draws.decision(study.threshold).evpi
}

#[track_caller]
fn assert_agree(name: &str, found: &[f64], then: &[f64]) {
    assert_eq!(found.len(), then.len(), "{name}");
    for (found, then) in found.iter().zip(then) {
        assert!(
            (found - then).abs() <= 1e-9 * then.abs(),
            "{name}: {found} was {then}"
        );
    }
}

#[test]
fn links_supplements_and_files_give_the_numbers_that_they_gave_then() {
    for fixture in fixtures() {
        let name = &fixture.name;
        let opened = open(&fixture);
        // So does the link that this version makes of each.
        let workspace = Workspace::unpack(&opened.to_link().unwrap()).unwrap();
        assert_eq!(workspace, opened);

        let found = results(&workspace, &workspace.study);
        assert_agree(name, found.as_flattened(), fixture.results.as_flattened());
        if let Some(then) = &fixture.baseline_results {
            let found = results(&workspace, workspace.baseline.as_ref().unwrap());
            assert_agree(name, found.as_flattened(), then.as_flattened());
        }
        // The lesion model's PSA went by the tornado's ranges then, which was wrong. It is held to
        // brute force instead.
        if let Some(then) = fixture.evpi
            && workspace.study.model.lesion.is_none()
        {
            assert_agree(name, &[evpi(&workspace)], &[then]);
        }
    }
}

#[test]
fn the_newer_study_is_a_choice_that_keeps_the_users_changes() {
    let fixtures = fixtures();
    let link = fixtures.iter().find(|fixture| fixture.name == "link.txt");
    let earlier = open(link.unwrap());
    assert!(earlier.study.news().unwrap().contains("kit"));

    let revised = earlier.on_latest_revision().unwrap();
    assert_eq!(revised.study.news(), None);
    assert_eq!(revised.study.title, earlier.study.title);
    assert_eq!(revised.settings, earlier.settings);
    assert_eq!(revised.study.changes(), earlier.study.changes());
    assert_eq!(revised.baseline, Some(Study::built_in("england").unwrap()));

    // The one thing that the revision did to the results can be undone by its setting.
    let earlier_results = results(&earlier, &earlier.study);
    assert_ne!(results(&revised, &revised.study), earlier_results);
    let mut as_before = revised.study.clone();
    let returned = Value::Choice("returned".into());
    as_before.set("costs.kits_charged", returned).unwrap();
    assert_eq!(results(&revised, &as_before), earlier_results);
}

#[test]
fn every_fixture_can_take_up_the_newer_study() {
    for fixture in fixtures() {
        let earlier = open(&fixture);
        let revised = earlier.on_latest_revision().unwrap();
        assert_eq!(revised.study.news(), None);
        assert_eq!(revised.study.changes(), earlier.study.changes());
    }
}

#[test]
fn a_population_that_the_user_gave_is_taken_over_whole() {
    for id in ["japan", "england"] {
        let mut study = BuiltIn::find(id).unwrap().revision(2).unwrap();
        let own = Population {
            label: "Ours".into(),
            evidence: Evidence::Assumed,
            source: "A census".into(),
            first_age: 30,
            people: vec![1000.0; 3],
            men: Vec::new(),
        };
        study.population = Some(own.clone());
        let revised = Workspace::new(study).on_latest_revision().unwrap();
        assert_eq!(revised.study.population, Some(own));
    }
}

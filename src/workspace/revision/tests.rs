//! What the first release stored gives the numbers that it gave then.
//!
//! Commit db30c4f wrote the links and the results in tests/fixtures/format-1/results.json. Never regenerate them.

use serde::Deserialize;

use crate::analysis::decision::compare::compare;
use crate::analysis::job::{Inline, finish};
use crate::analysis::uncertainty::psa::Psa;
use crate::model::Outcome;
use crate::study::{Study, Value};
use crate::workspace::Workspace;

#[derive(Deserialize)]
struct Fixture {
    name: String,
    /// Or else `name` is a file beside results.json.
    link: Option<String>,
    /// By strategy: cost, QALYs, colonoscopies and deaths.
    results: Vec<[f64; 4]>,
    baseline_results: Option<Vec<[f64; 4]>>,
    evpi: Option<f64>,
}

fn read(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/tests/fixtures/format-1/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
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

fn results(workspace: &Workspace, study: &Study) -> Vec<[f64; 4]> {
    let totals = finish(compare(&Inline, study, workspace.sampling().unwrap()))
        .unwrap()
        .totals;
    let outcomes = [
        Outcome::Cost,
        Outcome::Qalys,
        Outcome::Colonoscopies,
        Outcome::Deaths,
    ];
    totals
        .iter()
        .map(|totals| outcomes.map(|outcome| totals[outcome]))
        .collect()
}

#[track_caller]
fn agree(name: &str, found: &[f64], then: &[f64]) {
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
        let opened = open(&fixture);
        // So does the link that this version makes of each.
        let workspace = Workspace::unpack(&opened.to_link().unwrap()).unwrap();
        assert_eq!(workspace, opened);
        let Workspace {
            study,
            baseline,
            settings,
        } = &workspace;
        agree(
            &fixture.name,
            results(&workspace, study).as_flattened(),
            fixture.results.as_flattened(),
        );
        if let Some(then) = fixture.baseline_results {
            let found = results(&workspace, baseline.as_ref().unwrap());
            agree(&fixture.name, found.as_flattened(), then.as_flattened());
        }
        if let Some(then) = fixture.evpi {
            let psa = Psa::prepare(
                &Inline,
                study,
                settings.effect,
                workspace.sampling().unwrap(),
                settings.draws,
            );
            let draws = finish(
                finish(psa)
                    .unwrap()
                    .run(&Inline, study.threshold_limit(), |_| {}),
            )
            .unwrap();
            agree(
                &fixture.name,
                &[draws.decision(study.threshold).evpi],
                &[then],
            );
        }
    }
}

#[test]
fn the_newer_study_is_a_choice_that_keeps_the_users_changes() {
    let earlier = open(
        fixtures()
            .iter()
            .find(|fixture| fixture.name == "link.txt")
            .unwrap(),
    );
    assert!(earlier.study.news().unwrap().contains("kit"));
    let revised = earlier.on_latest_revision().unwrap();
    assert_eq!(revised.study.news(), None);
    assert_eq!(
        (&revised.study.title, &revised.settings),
        (&earlier.study.title, &earlier.settings)
    );
    assert_eq!(revised.study.changes(), earlier.study.changes());
    assert_eq!(revised.baseline, Some(Study::built_in("england").unwrap()));

    // The one thing that the revision did to the results can be undone by its setting.
    assert_ne!(
        results(&revised, &revised.study),
        results(&earlier, &earlier.study)
    );
    let mut as_before = revised.study.clone();
    as_before
        .set("costs.kits_charged", Value::Choice("returned".into()))
        .unwrap();
    assert_eq!(
        results(&revised, &as_before),
        results(&earlier, &earlier.study)
    );
}

#[test]
fn every_fixture_can_take_up_the_newer_study() {
    for fixture in fixtures() {
        let earlier = open(&fixture);
        let revised = earlier.on_latest_revision().unwrap();
        assert_eq!(
            (revised.study.news(), revised.study.changes()),
            (None, earlier.study.changes())
        );
    }
}

//! The fast engine against the plain one, and against the census.

use super::{Model, Simulation, reference};
use crate::model::ledger::{Ledger, Tally};
use crate::model::{self, Outcome, Totals};
use crate::numeric::statistics::{mean, standard_error};
use crate::study::{Resolver, Study, Value};
use crate::testing::study;

const BATCHES: usize = 20;

/// By strategy, then batch.
fn batches(
    study: &Study,
    size: usize,
    sample: impl Fn(std::ops::Range<usize>) -> Vec<Ledger>,
) -> Vec<Vec<Totals>> {
    let (weights, mut totals) = (
        model::weights(study).unwrap(),
        vec![Vec::new(); study.strategies.len()],
    );
    for batch in 0..BATCHES {
        for (totals, ledger) in totals
            .iter_mut()
            .zip(sample(batch * size..(batch + 1) * size))
        {
            totals.push(Totals::new(study, &weights, &ledger));
        }
    }
    totals
}

fn agrees_with_the_reference(mut study: Study, strategies: &[&str]) {
    study.set_strategies(strategies).unwrap();
    let simulation = Simulation::new(&study, &study.strategies).unwrap();
    let fast = batches(&study, 40_000, |people| simulation.sample(1, people));
    let plain = batches(&study, 15_000, |people| {
        reference::sample(&study, &study.strategies, 1, people).unwrap()
    });
    for (strategy, outcome) in
        (0..strategies.len()).flat_map(|strategy| Outcome::ALL.map(|outcome| (strategy, outcome)))
    {
        // Differences from no screening too, because they are known far more precisely than life-years are.
        for against in [None, Some(0)] {
            let [fast, plain] = [&fast, &plain].map(|totals| {
                let value = |batch: usize| {
                    totals[strategy][batch][outcome]
                        - against.map_or(0.0, |other: usize| totals[other][batch][outcome])
                };
                let values: Vec<f64> = (0..BATCHES).map(value).collect();
                (mean(&values), standard_error(&values).unwrap())
            });
            assert!(
                (fast.0 - plain.0).abs() <= 4.0 * fast.1.hypot(plain.1),
                "{} {outcome:?}: {fast:?} against {plain:?}",
                strategies[strategy]
            );
        }
    }
}

#[test]
fn the_fast_engine_agrees_with_the_plain_one() {
    agrees_with_the_reference(
        study("us", &[]),
        &[
            "No screening",
            "COL 45-75, 10",
            "SIG+FIT 50-75, 10_1",
            "CTC 55-80, 5",
        ],
    );
}

#[test]
fn they_agree_with_imperfect_participation_and_a_dangerous_colonoscopy() {
    let changes = [
        ("participation.never", 0.2),
        ("participation.follow_up", 0.7),
        ("participation.surveillance", 0.6),
        ("tests.FIT.uptake", 0.5),
        ("tests.COL.uptake", 0.8),
        ("complications.death", 0.001),
    ];
    let mut study = study("us", &changes);
    study
        .set("natural_history.profile", Value::Choice("short".into()))
        .unwrap();
    agrees_with_the_reference(
        study,
        &[
            "No screening",
            "FIT 45-49, 1; COL 50-70, 10",
            "FIT 50-75, 2",
        ],
    );
}

#[test]
fn they_agree_on_a_stool_test_that_depends_on_the_site() {
    let mut study = study("us", &[]);
    let by_site =
        r#"{ "by": "site", "rectum": 0.01, "otherwise": "tests.FIT.sensitivity.{lesion}" }"#;
    std::sync::Arc::make_mut(&mut study.tests)["FIT"].sensitivity =
        serde_json::from_str(by_site).unwrap();
    agrees_with_the_reference(study, &["No screening", "FIT 50-75, 2"]);
}

#[test]
fn the_census_agrees_with_sampled_people_and_everyone_dies_once() {
    for profile in ["medium", "long", "short"] {
        let mut study = study("us", &[("cohort.end_age", 110.0)]);
        study
            .set("natural_history.profile", Value::Choice(profile.into()))
            .unwrap();
        let census = Model::resolve(&Resolver::new(&study, &study.values()))
            .unwrap()
            .census();
        let sampled = Simulation::new(&study, &study.strategies[..2])
            .unwrap()
            .sample(1, 0..1_000_000);
        for tally in [Tally::is_case, Tally::is_death] {
            assert!(
                (census.count(tally) / sampled[0].count(tally) - 1.0).abs() < 0.02,
                "{profile}"
            );
        }
        // Two in ten thousand outlive the model.
        assert!(sampled.iter().all(|ledger| {
            (ledger.count(|tally| matches!(tally, Tally::Death(_))) - 1.0).abs() < 5e-4
        }));
    }
}

#[test]
fn nobody_dies_of_the_cancer_during_lead_time() {
    // With one survival curve for all stages, and no adenoma ever seen, finding cancer early must gain nothing.
    let mut study = study("us", &[("complications.death", 0.0)]);
    for size in ["small", "medium", "large"] {
        study
            .set(&format!("tests.COL.sensitivity.{size}"), Value::Number(0.0))
            .unwrap();
    }
    std::sync::Arc::make_mut(&mut study.model)
        .lesion
        .as_mut()
        .unwrap()
        .survival = "survival.male.III.60".into();
    let ledgers = Simulation::new(&study, &study.strategies[..2])
        .unwrap()
        .sample(1, 0..50_000);
    let [unscreened, screened] =
        [0, 1].map(|strategy| ledgers[strategy].count(|tally| tally == Tally::Alive));
    assert!(
        ledgers[1].count(Tally::is_screen_detected) > 0.01 && (screened - unscreened).abs() < 1e-9
    );
}

//! Populations whose years are known from the results of one cohort.

use super::{assert_close, assert_same, projected, projected_on, switching, with_people};
use crate::analysis::decision::compare::{Results, Sampling, compare};
use crate::analysis::job::{Inline, Runner, block_on};
use crate::analysis::planning::projection::setting::Setting;
use crate::analysis::planning::projection::{ProjectionJob, Year};
use crate::model::Discounting::Undiscounted;
use crate::model::ledger::Tally;
use crate::model::{self, Engine, Outcome, Valued, is_exam_of};
use crate::study::spec::TestKind;
use crate::study::{Study, Value};
use crate::testing::study;

const ENTRANTS: f64 = 100_000.0;
/// Each study, with how far its figures may be from the cohort's. The lesion engine samples.
const STUDIES: [(&str, f64); 4] = [
    ("japan", 1e-9),
    ("england", 1e-9),
    ("norway", 1e-9),
    ("us", 0.025),
];

/// The study with outcomes counted from the age at which its model begins, and that age.
fn from_entry(id: &str) -> (Study, usize) {
    let mut study = study(id, &[]);
    let age = model::entry_age(&study).unwrap();
    study
        .set("cohort.start_age", Value::Number(age as f64))
        .unwrap();
    (study, age)
}

fn cohort(study: &Study) -> Results {
    let sampling = Sampling::new(study, None, None, 1).unwrap();
    block_on(compare(&Inline, study, sampling)).unwrap()
}

#[test]
fn a_population_of_one_age_has_the_cohorts_results_by_age() {
    for (id, tolerance) in STUDIES {
        // On the lesion engine, the same people as the cohort's, and ten ages at a time.
        let (study, band) = match id {
            "us" => (study(id, &[]), 10),
            _ => (from_entry(id).0, 1),
        };
        let age = model::ages(&study).unwrap().start;
        let mut study = with_people(study, age, vec![ENTRANTS]);
        study.projection.years = 50;
        let results = cohort(&study);
        let projection = projected_on(&study, None, Some(results.sampling.people));
        let weights = model::weights(&study).unwrap();
        let is_colonoscopy = is_exam_of(&study, TestKind::Colonoscopy);

        for (ledger, years) in results.ledgers.iter().zip(&projection.strategies) {
            let costs = weights.yearly(ledger, Valued::Cost, Undiscounted, |_| true);
            for first in (0..50).step_by(band) {
                let year = Year::total(&years[first..first + band]);
                let ages = age + first..age + first + band;
                let count = |wanted: &dyn Fn(Tally) -> bool| ledger.count_at(&ages, wanted);
                for (name, found, per_person) in [
                    ("cases", year.cases(), count(&Tally::is_case)),
                    ("deaths", year.deaths, count(&Tally::is_death)),
                    (
                        "colonoscopies",
                        year.colonoscopies(),
                        count(&is_colonoscopy),
                    ),
                    (
                        "life-years",
                        year.life_years,
                        count(&|tally| tally == Tally::Alive),
                    ),
                    ("cost", year.cost(), costs[first..first + band].iter().sum()),
                ] {
                    // A cohort of 40-year-olds leaves out those who are diagnosed by then, and a
                    // population has them. They make a few deaths and some care in the first years.
                    let has_earlier_cases = id == "us" && first == 0;
                    if has_earlier_cases && matches!(name, "deaths" | "cost") {
                        assert!(found > ENTRANTS * per_person);
                    } else {
                        let what = format!("{id}, {name} at {}", ages.start);
                        assert_close(&what, found, ENTRANTS * per_person, 2.0 * tolerance);
                    }
                }
            }
        }
    }
}

#[test]
fn a_stationary_population_under_a_lasting_programme_has_the_cohorts_lifetime_totals() {
    for (id, tolerance) in STUDIES {
        let (study, entry_age) = from_entry(id);
        let results = cohort(&study);
        for (place, strategy) in study.strategies.iter().enumerate().take(4) {
            let mut ledger = results.ledgers[place].clone();
            ledger.count_people();
            let alive = ledger.row(Tally::People).unwrap().iter();
            let mut people = vec![ENTRANTS; entry_age];
            people.extend(alive.map(|alive| ENTRANTS * alive / ledger.people));
            let name = strategy.to_string();
            let study = switching(with_people(study.clone(), 0, people), &name, 120, &[&name]);

            let totals = &results.totals[place];
            let too_young = entry_age as f64;
            for year in &projected_on(&study, None, Some(results.sampling.people)).strategies[0] {
                for (found, outcome) in [
                    (year.cases(), Outcome::Cases),
                    (year.deaths, Outcome::Deaths),
                    (year.colonoscopies(), Outcome::Colonoscopies),
                    (year.cost(), Outcome::UndiscountedCost),
                    (
                        year.life_years - ENTRANTS * too_young,
                        Outcome::UndiscountedLifeYears,
                    ),
                ] {
                    let what = format!("{id}, {name}, {outcome:?}");
                    assert_close(&what, found, ENTRANTS * totals[outcome], tolerance);
                }
            }
        }
    }
}

#[test]
fn switching_to_the_same_strategy_changes_nothing() {
    let cases = [
        ("japan", "FIT 40-75, 2", None),
        ("japan", "FIT 45-75, 3", Some(Engine::Individual)),
        ("england", "SIG at 60; FOBT 61-70, 2", None),
        ("norway", "AI-COL 50-75, 10", None),
        ("us", "SIG+FIT 50-75, 10_2", None),
        ("us", "COL 45-65, 10; FIT 68-80, 3", None),
        ("us-plan", "FIT@10 50-59, 1; SIG+FIT@80 60-75, 5_2", None),
    ];
    for (id, name, engine) in cases {
        let mut study = study(id, &[("participation.never", 0.2)]);
        if id == "england" {
            study.set("tests.FOBT.never", Value::Number(0.3)).unwrap();
        }
        for test in study.tests.keys().cloned().collect::<Vec<_>>() {
            let key = format!("tests.{test}.attendance_correlation");
            study.set(&key, Value::Number(0.6)).unwrap();
        }
        study.adopt_changes("A test");
        let mut study = switching(study, name, 7, &[name]);
        study.projection.phase_in = 3;
        let projection = projected(&study);
        assert_eq!(projection.strategies[0], projection.current);

        // `project` knows that, and skips the switch. The engines must find it out.
        let sampling = Sampling::new(&study, engine, Some(12_000), 1).unwrap();
        let setting = Setting::new(&study, sampling, projection.population).unwrap();
        let job = ProjectionJob {
            eras: setting.eras,
            strategies: study.strategies.clone(),
            sampling,
        };
        let parts = block_on(Inline.collect(job)).unwrap();
        let estimates: Vec<_> = parts.into_iter().flatten().collect();
        for pair in estimates.chunks(2) {
            assert_eq!((pair[0].arm, pair[1].arm), (0, 1));
            for (carried_on, switched) in pair[0].years.iter().zip(&pair[1].years) {
                assert_same(name, switched, carried_on);
            }
        }
    }
}

#[test]
fn a_switch_at_one_age_is_a_strategy_in_two_parts() {
    let cases = [
        (
            "england",
            "FOBT 50-69, 2",
            "SIG 60-70, 5",
            "FOBT 50-58, 2; SIG 60-70, 5",
            1e-9,
        ),
        (
            "us",
            "FIT 45-75, 1",
            "COL 50-80, 10",
            "FIT 45-59, 1; COL 60-80, 10",
            0.04,
        ),
    ];
    for (id, current, strategy, in_two_parts, tolerance) in cases {
        let (mut study, entry_age) = from_entry(id);
        // People who resume late count their years from then, and would tell the two apart.
        if id == "us" {
            study
                .set("programme.resume_after", Value::Number(0.0))
                .unwrap();
            study.adopt_changes("A test");
        }
        study.set_strategies(&[in_two_parts]).unwrap();
        let results = cohort(&study);
        let mut ledger = results.ledgers[0].clone();
        ledger.count_people();
        let at_60 = ENTRANTS * ledger.row(Tally::People).unwrap()[60 - entry_age] / ledger.people;

        let study = switching(
            with_people(study, 60, vec![at_60]),
            current,
            40,
            &[strategy],
        );
        let projection = projected_on(&study, None, Some(results.sampling.people));
        let years = Year::total(&projection.strategies[0]);
        let count = |wanted: &dyn Fn(Tally) -> bool| ENTRANTS * ledger.count_at(&(60..90), wanted);
        let is_colonoscopy = is_exam_of(&study, TestKind::Colonoscopy);
        assert_close(id, years.cases(), count(&Tally::is_case), tolerance);
        assert_close(id, years.deaths, count(&Tally::is_death), tolerance);
        assert_close(
            id,
            years.colonoscopies(),
            count(&is_colonoscopy),
            tolerance / 4.0,
        );
    }
}

#[test]
fn a_trend_in_risk_gives_a_young_cohort_the_results_of_its_own_risk() {
    let mut study = with_people(study("japan", &[]), 20, vec![ENTRANTS]);
    study.projection.years = 50;
    // Born 30 years after those who are now 50.
    let at_own_risk = projected(&study.with_onset_times(1.01f64.powi(30)));
    let without_trend = projected(&study);
    study.projection.risk_trend = 0.01;
    let with_trend = projected(&study);

    let cases = |projection: &super::Projection| Year::total(&projection.strategies[1]).cases();
    assert_close("cases", cases(&with_trend), cases(&at_own_risk), 0.005);
    assert!(cases(&with_trend) > 1.15 * cases(&without_trend));
}

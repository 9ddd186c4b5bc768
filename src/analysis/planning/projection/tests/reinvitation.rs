//! Projections in which people who miss a test are invited again the next year.

use std::sync::Arc;

use super::{assert_close, assert_same, projected, projected_on, switching, with_people};
use crate::analysis::decision::compare::{Sampling, compare};
use crate::analysis::job::{Inline, block_on};
use crate::analysis::planning::projection::Year;
use crate::model::ledger::Tally;
use crate::model::{self, Engine};
use crate::study::{Input, Study, Value};
use crate::testing::{reinviting, study};

const SWITCH: &str = "tests.FIT.reinvite_next_year";

/// Half attend, and nobody gets an adenoma or a false positive, so only attendance decides who is
/// invited. The setting was `before` in the programme so far, and is `after` from the switch.
fn healthy(id: &str, before: &str, after: &str) -> Study {
    let changes = [("tests.FIT.uptake", 0.5), ("tests.FIT.specificity", 1.0)];
    let mut study = study(id, &changes).with_onset_times(0.0);
    study.set(SWITCH, Value::Choice(before.into())).unwrap();
    study.adopt_changes("A test");
    study.set(SWITCH, Value::Choice(after.into())).unwrap();
    study
}

#[test]
fn people_carry_their_delays_across_a_switch_as_worked_by_hand() {
    // Everyone is invited at 50. With re-invitation, the share who are invited in each later year
    // is 1 less those who took the test the year before: 1/2, 3/4, 5/8, 11/16 and 21/32.
    let same = "FIT 50-74, 2";
    for (before, after, strategy, from_52) in [
        ("on", "on", "FIT 50-80, 2", [0.75, 0.625, 0.6875, 0.65625]),
        ("on", "on", "FIT 45-75, 2", [0.75, 0.625, 0.6875, 0.65625]),
        ("off", "on", same, [1.0, 0.5, 0.75, 0.625]),
        ("on", "off", same, [1.0, 0.0, 1.0, 0.0]),
        // A new interval begins at the new strategy's ages.
        ("on", "on", "FIT 50-74, 3", [0.0, 1.0, 0.5, 0.25]),
    ] {
        for (id, engine, tolerance) in [
            ("japan", Engine::Cohort, 0.0),
            ("japan", Engine::Individual, 0.02),
            ("us", Engine::Lesion, 0.005),
        ] {
            let study = with_people(healthy(id, before, after), 52, vec![1000.0]);
            let study = switching(study, same, 20, &[strategy]);
            let people = (engine != Engine::Cohort).then_some(50_000);
            let years = &projected_on(&study, Some(engine), people).strategies[0];
            for (year, expected) in years.iter().zip(from_52) {
                let what = format!("{engine:?}, {before} to {after}, {strategy}");
                assert_close(&what, year.invitations / year.people, expected, tolerance);
            }
        }
    }
}

#[test]
fn a_population_of_one_age_has_the_cohorts_invitations_with_two_tests_side_by_side() {
    for (id, strategy, tolerance) in [
        ("england", "SIG+FOBT 50-70, 5_2", 1e-9),
        ("us", "SIG+FIT 45-58, 5_2; COL 60-75, 10", 0.01),
    ] {
        for resume_after in [0.0, 4.0] {
            let mut study = reinviting(model::from_entry(&study(id, &[])).unwrap());
            study.set_strategies(&[strategy]).unwrap();
            study
                .set_uptake_of(&study.strategies[0].clone(), 0.4)
                .unwrap();
            Arc::make_mut(&mut study.model).colonoscopy.resume_after = Input::Number(resume_after);
            study.adopt_changes("A test");
            let sampling = Sampling::new(&study, None, None, 1).unwrap();
            let ledger = &block_on(compare(&Inline, &study, sampling))
                .unwrap()
                .ledgers[0];
            let age = model::entry_age(&study).unwrap();
            let count = |wanted: &dyn Fn(Tally) -> bool| ledger.count_at(&(age..age + 50), wanted);
            let invitations = count(&|tally| matches!(tally, Tally::Invitation(_)))
                - count(&|tally| tally == Tally::SurveillanceInvitation);

            let mut study = with_people(study, age, vec![1000.0]);
            study.projection.years = 50;
            let years = Year::total(&projected(&study).strategies[0]);
            assert_close(id, years.invitations, 1000.0 * invitations, tolerance);
        }
    }
}

#[test]
fn a_later_last_age_changes_nothing_until_it_is_reached() {
    for id in ["japan", "us"] {
        let mut study = reinviting(study(id, &[("tests.FIT.uptake", 0.5)]));
        study.adopt_changes("A test");
        let study = with_people(study, 55, vec![1000.0]);
        let study = switching(study, "FIT 50-74, 2", 20, &["FIT 50-80, 2"]);
        let people = (id == "us").then_some(50_000);
        let projection = projected_on(&study, None, people);
        let switched = &projection.strategies[0];
        for (switched, carried_on) in switched.iter().zip(&projection.current).take(20) {
            assert_same(id, switched, carried_on);
        }
        assert!(switched[20].invitations > 0.0 && projection.current[20].invitations == 0.0);
    }
}

#[test]
fn the_load_settles_within_a_few_years_of_any_switch() {
    for (current, strategy, after) in [
        ("No screening", "FIT 50-74, 2", "on"),
        ("FIT 50-74, 1", "FIT 50-74, 2", "on"),
        ("FIT 50-74, 2", "FIT 45-75, 2", "on"),
        ("FIT 45-75, 2", "FIT 50-74, 2", "on"),
        ("FIT 50-74, 2", "FIT 50-74, 2", "off"),
    ] {
        let study = switching(healthy("japan", "on", after), current, 15, &[strategy]);
        let years = &projected(&study).strategies[0];
        for pair in years[6..].windows(2) {
            let what = format!("{current} to {strategy}");
            assert_close(&what, pair[1].invitations, pair[0].invitations, 0.03);
        }
    }
}

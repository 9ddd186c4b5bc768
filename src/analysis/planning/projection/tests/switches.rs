//! What people carry across a switch, and what it must not disturb.

use super::{assert_close, assert_same, projected, projected_on, switching, with_people};
use crate::analysis::planning::projection::Year;
use crate::model::Engine;
use crate::model::ledger::Reason;
use crate::study::Value;
use crate::testing::study;

#[test]
fn the_cohort_and_individual_engines_agree_across_a_switch() {
    let cases = [
        ("japan", "FIT 50-74, 2", "FIT 45-79, 2", 1),
        ("england", "SIG 55-65, 5", "FOBT 50-74, 2", 4),
        ("norway", "COL 50-70, 10", "AI-COL 55-75, 10", 2),
    ];
    for (id, current, strategy, phase_in) in cases {
        let study = study(id, &[("participation.never", 0.1)]);
        let mut study = switching(study, current, 12, &[strategy]);
        study.projection.phase_in = phase_in;
        study.projection.years = 20;
        let exact = &projected(&study).strategies[0];
        let sampled = &projected_on(&study, Some(Engine::Individual), Some(400_000)).strategies[0];

        for (exact, sampled) in exact.iter().zip(sampled) {
            assert_close(id, sampled.people, exact.people, 0.001);
            assert_close(id, sampled.invitations, exact.invitations, 0.02);
        }
        for (exact, sampled) in exact.chunks(5).zip(sampled.chunks(5)) {
            let exact = Year::total(exact);
            let sampled = Year::total(sampled);
            assert_close(id, sampled.colonoscopies(), exact.colonoscopies(), 0.02);
            assert_close(id, sampled.cases(), exact.cases(), 0.05);
            assert_close(id, sampled.deaths, exact.deaths, 0.07);
            assert_close(id, sampled.cost(), exact.cost(), 0.04);
        }
    }
}

#[test]
fn a_what_if_begins_in_the_first_year_and_leaves_the_past_alone() {
    for (id, name) in [("japan", "FIT 40-75, 1"), ("us", "FIT 45-75, 1")] {
        let mut study = switching(study(id, &[]), name, 25, &[name]);
        let as_it_was = projected_on(&study, None, Some(50_000));
        let uptake = study.parameters["tests.FIT.uptake"].number();
        study
            .set("tests.FIT.uptake", Value::Number(uptake / 2.0))
            .unwrap();
        let what_if = projected_on(&study, None, Some(50_000));

        assert_eq!(what_if.current, as_it_was.current);
        let first = &what_if.strategies[0][0];
        let before = &as_it_was.current[0];
        assert_close(id, first.invitations, before.invitations, 1e-9);
        assert_close(id, first.tests[0], before.tests[0] / 2.0, 0.005);
        // Had participation always been so low, there would be far more deaths at once.
        study.adopt_changes("A test");
        let rewritten = projected_on(&study, None, Some(50_000));
        assert!(first.deaths < 1.01 * before.deaths);
        assert!(rewritten.current[0].deaths > 1.3 * before.deaths);
        assert!(what_if.strategies[0][20].deaths > 1.2 * what_if.current[20].deaths);
    }
}

#[test]
fn people_keep_their_habits_when_more_take_part() {
    for id in ["japan", "us"] {
        let habits = [
            ("tests.FIT.uptake", 0.4),
            ("tests.FIT.attendance_correlation", 1.0),
        ];
        let at_uptake = |before: f64, after: f64| {
            let mut study = study(id, &habits);
            study
                .set("tests.FIT.uptake", Value::Number(before))
                .unwrap();
            study.adopt_changes("A test");
            study.set("tests.FIT.uptake", Value::Number(after)).unwrap();
            let study = with_people(study, 60, vec![1000.0]);
            let study = switching(study, "FIT 45-75, 1", 30, &["FIT 45-75, 1"]);
            Year::total(&projected(&study).strategies[0]).colonoscopies()
        };
        // The 40% who always came still do, 30% come for the first time, and 30% never will.
        let expected = 0.4 * at_uptake(1.0, 1.0) + 0.3 * at_uptake(0.0, 1.0);
        let expected = expected + 0.3 * at_uptake(0.0, 0.0);
        assert_close(id, at_uptake(0.4, 0.7), expected, 0.02);
    }
}

#[test]
fn a_new_test_does_not_bring_in_those_who_never_came() {
    // Those who attend always do, and two stool tests differ only in name.
    let mut changes = Vec::new();
    for key in ["tests.FIT.uptake", "tests.HSgFOBT.uptake"] {
        changes.push((key, 0.5));
    }
    changes.push(("tests.FIT.attendance_correlation", 1.0));
    changes.push(("tests.HSgFOBT.attendance_correlation", 1.0));
    let mut study = study("us", &changes);
    let tests = std::sync::Arc::make_mut(&mut study.tests);
    tests["HSgFOBT"] = tests["FIT"].clone();
    study.adopt_changes("A test");
    let study = switching(study, "FIT 45-75, 1", 30, &["HSgFOBT 45-75, 1"]);
    let projection = projected(&study);
    let switched = Year::total(&projection.strategies[0]).colonoscopies();
    let carried_on = Year::total(&projection.current).colonoscopies();
    assert_close("colonoscopies", switched, carried_on, 0.03);
}

#[test]
fn a_change_to_the_disease_or_a_price_is_no_effect_of_the_switch() {
    let changes = [("risk.irr", 1.5), ("tests.FIT.cost", 40.0)];
    let study = switching(study("us", &changes), "FIT 45-75, 1", 9, &["FIT 45-75, 1"]);
    let projection = projected_on(&study, None, Some(2000));
    assert_eq!(projection.strategies[0], projection.current);
}

#[test]
fn stopping_ends_the_invitations_but_not_surveillance_or_the_benefit() {
    for (id, name) in [("england", "FOBT 50-69, 2"), ("us", "COL 50-75, 10")] {
        let stopping = switching(study(id, &[]), name, 20, &["No screening"]);
        let stopped = projected_on(&stopping, None, Some(50_000));
        let never_begun = projected_on(&study(id, &[]), None, Some(50_000)).current;

        let years = &stopped.strategies[0];
        let has_no_screens = |year: &Year| year.tests.iter().all(|&screens| screens == 0.0);
        assert!(
            years
                .iter()
                .all(|year| year.invitations == 0.0 && has_no_screens(year))
        );
        let surveillance = |year: &Year| year.colonoscopies_for(Reason::Surveillance);
        assert_close(
            id,
            surveillance(&years[0]),
            surveillance(&stopped.current[0]),
            1e-9,
        );
        assert!(surveillance(&years[0]) > 0.0);
        assert!(years[5].deaths < 0.95 * never_begun[5].deaths);
        assert!(years[29].deaths > stopped.current[29].deaths);
        assert!(never_begun.iter().all(|year| year.programme_cost == 0.0));
    }
}

#[test]
fn nobody_is_invited_while_their_last_colonoscopy_stands() {
    for (id, strategy) in [("us", "FIT 45-75, 1"), ("norway", "AI-COL 54-74, 2")] {
        let at_53 = with_people(study(id, &[]), 53, vec![1000.0]);
        let projection = projected(&switching(at_53, "COL 50-70, 10", 30, &[strategy]));
        let years = &projection.strategies[0];
        // All had one at 50, and the next would have been at 60.
        let first_invited = years.iter().position(|year| year.invitations > 1e-9);
        assert_eq!(first_invited, Some(7), "{id}");
    }
}

#[test]
fn a_two_yearly_test_has_no_sawtooth() {
    for id in ["japan", "us"] {
        for (current, strategy) in [
            ("No screening", "FIT 50-74, 2"),
            ("FIT 50-74, 1", "FIT 50-74, 2"),
            ("FIT 50-74, 2", "FIT 45-75, 2"),
            ("FIT 45-75, 2", "FIT 50-74, 2"),
        ] {
            // On a fixed calendar. Re-invitation has a wave of its own, which dies away.
            let mut study = study(id, &[]);
            let off = Value::Choice("off".into());
            study.set("tests.FIT.reinvite_next_year", off).unwrap();
            study.adopt_changes("A test");
            let study = switching(study, current, 15, &[strategy]);
            let projection = projected_on(&study, None, Some(50_000));
            let years = &projection.strategies[0];
            let mut changes = Vec::new();
            for pair in years.windows(2) {
                changes.push(pair[1].invitations / pair[0].invitations - 1.0);
            }
            // Up and down twice running, by over 1% each time. A single step is no sawtooth: one
            // comes after each round, and when a new last age is first reached.
            let is_tooth = |four: &[f64]| {
                let zigzags = four.windows(2).all(|pair| pair[0] * pair[1] < 0.0);
                zigzags && four.iter().all(|change| change.abs() > 0.01)
            };
            let what = format!("{id}, {current} to {strategy}: {changes:.3?}");
            assert!(!changes.windows(4).any(is_tooth), "{what}");
            assert!(changes.iter().all(|change| change.abs() < 0.07), "{what}");
        }
    }
}

#[test]
fn a_roll_out_reaches_an_equal_share_in_each_year() {
    let at_age = |age: usize, phase_in: usize| {
        let mut study = with_people(study("japan", &[]), age, vec![1000.0]);
        study.set_strategies(&["FIT 40-75, 1"]).unwrap();
        study.projection.phase_in = phase_in;
        projected(&study)
    };
    // Every region has switched before they are 40.
    let young = at_age(36, 5).strategies.remove(0);
    for (rolled_out, at_once) in young.iter().zip(&at_age(36, 1).strategies[0]) {
        assert_same("at 36", rolled_out, at_once);
    }

    for id in ["japan", "us"] {
        let mut study = study(id, &[]);
        study.set_strategies(&["FIT 45-75, 1"]).unwrap();
        let at_once = projected_on(&study, None, Some(100_000)).strategies[0][0].invitations;
        study.projection.phase_in = 4;
        let years = &projected_on(&study, None, Some(100_000)).strategies[0];
        assert_close(id, years[0].invitations, at_once / 4.0, 0.005);
        assert!(years[..4].is_sorted_by_key(|year| year.invitations));
        assert!(years[4].invitations < 1.01 * years[3].invitations);
    }
}

//! What each question proposes, and cases that can be worked by hand.

use std::sync::Arc;

use super::proposal::round_up;
use super::*;
use crate::analysis::decision::compare::{Sampling, compare};
use crate::analysis::job::{Inline, block_on};
use crate::analysis::planning::projection::{Bands, Outline, Projection, Year, project};
use crate::model::Effect;
use crate::study::planning::{Costed, Entries, Outlook, Question};
use crate::study::{Strategy, Study, Value};
use crate::testing::study;

fn proposed(study: &Study, entries: &Entries, question: Question) -> Vec<String> {
    let proposal = Asked { study, entries }.proposal(question).unwrap();
    let strategies = proposal.study.strategies.iter();
    strategies.map(Strategy::to_string).collect()
}

#[test]
fn each_question_has_a_proposal_before_anything_is_entered() {
    let blank = Entries::default();
    for (id, participation, ages, new_test) in [
        (
            "japan-plan",
            0.7,
            ["FIT 35-75, 1", "FIT 40-80, 1"],
            "BLOOD 40-75, 3",
        ),
        (
            "us-plan",
            0.75,
            ["COL 45-75, 10", "COL 50-80, 10"],
            "BLOOD 50-75, 3",
        ),
    ] {
        let plan = study(id, &[]);
        assert_eq!(proposed(&plan, &blank, Question::Ages), ages);
        assert_eq!(proposed(&plan, &blank, Question::NewTest), [new_test]);
        let asked = Asked {
            study: &plan,
            entries: &blank,
        };
        let Proposal { study, standard } = asked.proposal(Question::Budget).unwrap();
        let from = plan.uptake_of(&standard).unwrap();
        let to = participation;
        assert_eq!(
            Change::of(&study, &standard),
            Change::Participation { from, to }
        );
    }
}

#[test]
fn one_question_does_not_change_the_answer_to_another() {
    let plan = study("japan-plan", &[]);
    let entries = Entries {
        participation: Some(0.9),
        first_age: Some(50),
        costed: Costed::FirstAge,
        ..Entries::default()
    };
    let asked = Asked {
        study: &plan,
        entries: &entries,
    };
    let budget = asked.proposal(Question::Budget).unwrap().study;
    assert!(budget.changes().is_empty());
    let change = Change::of(&budget, &budget.strategies[0]);
    assert_eq!(change, Change::FirstAge { from: 40, to: 50 });
}

#[test]
fn with_no_programme_so_far_the_one_to_start_is_projected_too() {
    let entries = Entries {
        programme: Some("SIG at 55".parse().unwrap()),
        ..Entries::default()
    };
    assert_eq!(
        proposed(&study("england", &[]), &entries, Question::Ages),
        ["SIG at 55", "SIG at 50", "SIG at 60"]
    );
}

#[test]
fn starting_younger_is_judged_on_people_who_are_young_enough() {
    let asked = Asked {
        study: &study("japan-plan", &[]),
        entries: &Entries::default(),
    };
    let lifetimes = asked.proposal(Question::Ages).unwrap().over_lifetimes();
    assert_eq!(crate::model::ages(&lifetimes.unwrap()).unwrap().start, 35);
}

#[test]
fn a_budget_is_judged_as_its_own_question_is_but_against_the_programme_so_far() {
    let entries = &Entries {
        costed: Costed::LastAge,
        ..Entries::default()
    };
    let judged = |id, question| {
        let study = &study(id, &[]);
        Asked { study, entries }.to_be_judged(question).unwrap()
    };
    assert_eq!(
        judged("japan-plan", Question::Budget),
        judged("japan-plan", Question::Ages)
    );
    assert!(
        judged("england", Question::Budget)
            .standard
            .is_no_screening()
    );
    assert!(!judged("england", Question::Ages).standard.is_no_screening());
}

#[test]
fn at_its_matching_price_a_new_test_has_no_more_net_benefit() {
    let mut england = study("england", &[]);
    let threshold = england.threshold;
    // A colonoscopy is both the new test, and what follows the old one.
    for (new_test, key) in [
        ("SIG at 55", "tests.SIG.cost"),
        ("COL at 55", "tests.COL.cost"),
    ] {
        england
            .set_strategies(&["FOBT 60-69, 2", new_test])
            .unwrap();
        let worth = |study: &Study| {
            let sampling = Sampling::new(study, None, None, 1).unwrap();
            let results = block_on(compare(&Inline, study, sampling)).unwrap();
            let strategy = &study.strategies[1];
            Worth::of(strategy, &results, None, Effect::Qalys, threshold).unwrap()
        };
        let [_, matching] = worth(&england).prices.unwrap();
        let mut repriced = england.clone();
        repriced.set(key, Value::Number(matching)).unwrap();
        assert!(worth(&repriced).increment.net_benefit(threshold).abs() < 1e-6);
    }
}

#[test]
fn at_the_most_that_persuasion_may_cost_more_participation_is_worth_nothing() {
    let mut japan = study("japan", &[]);
    let outlook = Outlook {
        current: Some("FIT 40-75, 1".into()),
        ..Outlook::default()
    };
    japan.change_projection(&outlook).unwrap();
    let worth = |study: &Study| {
        let entries = &Entries::default();
        let proposal = Asked { study, entries }.proposal(Question::Participation);
        let proposal = proposal.unwrap();
        let [before, after] = [proposal.as_things_stand(), proposal.over_lifetimes()].map(|it| {
            let study = it.unwrap();
            let sampling = Sampling::new(&study, None, None, 1).unwrap();
            block_on(compare(&Inline, &study, sampling)).unwrap()
        });
        let uptakes = [&before, &after].map(|it| it.study.uptake_of(&proposal.standard));
        assert_eq!(uptakes, [Some(0.4595), Some(0.7)]);
        Worth::of_standard([&before, &after], Effect::Qalys, study.threshold)
    };
    // A price that is higher on both sides adds to the change only for the further tests.
    let at_first = worth(&japan);
    let price = japan.parameters["tests.FIT.cost"].number() + at_first.persuasion.unwrap();
    japan.set("tests.FIT.cost", Value::Number(price)).unwrap();
    let left = worth(&japan).increment.net_benefit(japan.threshold);
    assert!(
        left.abs() < 1e-9 * at_first.increment.net_benefit(japan.threshold),
        "{left}"
    );
}

/// From 2027. The programme costs 10 more in each year, and care saves 0, 5, 20, 20, 20 and 20,
/// times `scale`.
fn years(scale: f64) -> Vec<Year> {
    let year = |saving: f64| Year {
        programme_cost: 10.0,
        care_cost: -saving * scale,
        deaths: -saving,
        ..Year::default()
    };
    [0.0, 5.0, 20.0, 20.0, 20.0, 20.0].map(year).into()
}

fn by_hand() -> Projection {
    let mut japan = study("japan", &[]);
    japan.strategies.truncate(2);
    japan.strategies.retain(|each| !each.is_no_screening());
    japan.projection.years = 6;
    let sampling = Sampling::new(&japan, None, None, 1).unwrap();
    let mut projection = block_on(project(&Inline, &japan, sampling, |_| {})).unwrap();
    projection.current = vec![Year::default(); 6];
    projection.strategies = vec![years(1.0)];
    let draw = |draw: usize| Outline {
        current: projection.current.clone(),
        strategies: vec![years([0.75, 1.25][draw % 2])],
    };
    projection.bands = Some(Arc::new(Bands {
        strategies: japan.strategies,
        draws: (0..12).map(draw).collect(),
        ..Bands::default()
    }));
    projection
}

#[test]
fn a_budget_sums_five_years_and_a_mean_year_divides_them_all() {
    let projection = by_hand();
    let value = |period: Period, measure| period.estimate(&projection, 0, measure).value;
    assert_eq!(value(Period::budget(&projection), Measure::ExtraCost), 50.0);
    assert_eq!(value(Period::budget(&projection), Measure::NetCost), -15.0);
    let mean_year = Period::mean_year(&projection);
    assert_eq!(value(mean_year, Measure::DeathsPrevented), 85.0 / 6.0);
}

#[test]
fn payback_has_the_range_of_the_running_net_cost() {
    // Costs run to 10, 20, 30 and so on, and savings to 0, 5, 25, 45, 65 and 85. The draws' SD is
    // 0.261 of the savings, so the band is from 0.49 to 1.51 of them: 38 passes 30, and 41 not 60.
    let payback = Payback::of(&by_hand(), 0);
    assert_eq!(payback.year, Some(2030));
    assert_eq!(payback.interval, Some([Some(2029), None]));
}

#[test]
fn the_usual_limit_is_round_and_leaves_room_for_the_programme() {
    let limits = [1_712_345.0, 99_001.0, 4_000.0, 0.0].map(round_up);
    assert_eq!(limits, [1_800_000.0, 100_000.0, 4_000.0, 0.0]);
}

#[test]
fn entering_todays_participation_as_it_is_shown_proposes_no_change() {
    let study = &study("japan-plan", &[]);
    for (entered, proposed) in [(0.46, 0.4595), (0.47, 0.47), (0.461, 0.461)] {
        let entries = &Entries {
            participation: Some(entered),
            ..Entries::default()
        };
        assert_eq!(Asked { study, entries }.participation(), proposed);
    }
}

#[test]
fn the_budget_gets_the_ages_that_were_changed() {
    let study = &study("japan-plan", &[]);
    for (first_age, last_age, expected) in [
        (Some(45), Some(85), "FIT 45-85, 1"),
        (Some(45), None, "FIT 45-75, 1"),
        (Some(40), Some(85), "FIT 40-85, 1"),
        (None, None, "FIT 35-80, 1"),
    ] {
        let entries = &mut Entries {
            first_age,
            last_age,
            ..Entries::default()
        };
        entries.costed = Asked { study, entries }.ages_to_cost();
        assert_eq!(proposed(study, entries, Question::Budget), [expected]);
    }
}

#[test]
fn a_start_age_that_is_too_late_is_refused_as_a_start_age() {
    let plan = &study("japan-plan", &[]);
    let entries = &Entries {
        first_age: Some(80),
        ..Entries::default()
    };
    let refusal = Asked {
        study: plan,
        entries,
    }
    .proposal(Question::Ages)
    .unwrap_err();
    assert!(
        refusal
            .to_string()
            .starts_with("the start age is 80, but must be at most 75")
    );
    let refusal = crate::model::check(&study("japan", &[("cohort.start_age", 105.0)])).unwrap_err();
    assert!(refusal.to_string().starts_with("cohort.start_age is 105"));
}

#[test]
fn what_ifs_that_are_the_only_change_are_judged_against_the_past() {
    let plan = study("japan-plan", &[("participation.follow_up", 0.9)]);
    let proposal = Proposal::switch_to(&plan, &plan.projection.current_strategy());
    let follow_up = |study: Study| study.parameters["participation.follow_up"].number();
    assert_eq!(follow_up(proposal.over_lifetimes().unwrap()), 0.9);
    assert_eq!(follow_up(proposal.as_things_stand().unwrap()), 0.704);
}

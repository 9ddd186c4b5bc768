//! What a change does, and how sure that is.

use super::*;
use crate::report::planning::answer::words::directed_range;
use crate::report::planning::projection::AlsoCounted;

#[test]
fn a_change_is_told_in_people_and_money_a_year() {
    let case = by_hand("FIT 40-75, 1", &[("tests.FIT.uptake", 0.7)]);
    let answer = answer(&case, |it| it.changes(|_| None));
    assert_eq!(
        answer.findings[0].paragraphs,
        [
            "Raising participation from about 46% to 70% would prevent about 100 deaths a year, on \
          average from 2027 to 2032. It would take about 2,000 more colonoscopies a year, and the \
          programme would cost about ¥3 million more a year."
        ]
    );
}

#[test]
fn a_sentence_names_every_change_that_it_counts_and_no_other() {
    let sliders = [
        ("tests.FIT.uptake", 0.7),
        ("participation.follow_up", 0.9),
        ("tests.FIT.cost", 5.0),
    ];
    let follow_up = &study("japan", &[]).parameters["participation.follow_up"].label;
    let follow_up = format!("in “{follow_up}” from 70.4% to 90%, rolled out over 3 years, would");
    for (strategy, opening) in [
        (
            "FIT 40-75, 1",
            "Raising participation from about 46% to 70%, together with a change",
        ),
        (
            "FIT 45-75, 1",
            "Starting at 45 instead of 40, together with a change in “FIT participation” from \
             45.95% to 70% and",
        ),
    ] {
        let (study, mut projection) = by_hand(strategy, &sliders);
        projection.study.projection.phase_in = 3;
        let case = (study, projection);
        let of_change = answer(&case, |it| it.changes(|_| None));
        let of_budget = answer(&case, |it| it.budget(|_| None, None));
        for answer in [of_change, of_budget] {
            let said = &answer.findings[0].paragraphs[0];
            assert!(
                said.starts_with(&format!("{opening} {follow_up}")),
                "{said}"
            );
        }
    }
}

#[test]
fn a_small_step_in_participation_does_not_read_as_none() {
    let mut japan = study("japan-plan", &[("tests.FIT.uptake", 0.4611)]);
    japan.strategies = vec![japan.projection.current_strategy()];
    assert_eq!(
        words::subject(&japan, &japan.strategies[0]),
        "Raising participation from 45.95% to 46.11%"
    );
}

#[test]
fn deaths_that_go_the_other_way_at_first_are_told_of() {
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    projection.strategies[0][5].deaths = 1_600.0;
    let answer = answer(&(study, projection), |it| it.changes(|_| None));
    let expected = "about 100 more deaths a year, on average from 2027 to 2032, though deaths fall";
    assert!(
        answer.findings[0].paragraphs[0].contains(expected),
        "{answer:?}"
    );
}

#[test]
fn sampling_noise_is_told_of_where_it_rivals_the_change() {
    let notes = |swing: f64, draws: [f64; 2]| {
        let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
        let outline = |extra_deaths: f64| {
            let mut strategies = projection.strategies.clone();
            for year in &mut strategies[0] {
                year.deaths += extra_deaths;
            }
            let current = projection.current.clone();
            Outline {
                current,
                strategies,
            }
        };
        let bands = Bands {
            strategies: study.strategies.clone(),
            draws: draws.repeat(6).into_iter().map(outline).collect(),
            repeats: [-swing, 0.0, swing].map(outline).into(),
            people: projection.sampling.people / 4,
        };
        projection.bands = Some(bands.into());
        let answer = answer(&(study, projection), |it| it.changes(|_| None));
        answer.notes.concat() + &answer.findings[0].how_sure
    };
    // Four times the people halve an SD of 50, and 1.96 × 25 is 49.
    let around = notes(50.0, [-10.0, 10.0]);
    assert!(around.contains("are rough, since another run of the model could differ by 49 a"));
    assert!(notes(100.0, [-10.0, 10.0]).contains("too small to be clear"));
    assert!(!notes(5.0, [-10.0, 10.0]).contains("another run"));
    // These draws prevent 50 and 70 deaths a year, where the central figure is 100.
    let expected = "prevent about 60 deaths a year, so 100 may be too high.";
    assert!(notes(50.0, [30.0, 50.0]).ends_with(expected));
}

#[test]
fn a_range_says_which_way_each_end_goes() {
    let words = |ends| directed_range(ends, format::in_words, ["more", "fewer"]);
    assert_eq!(
        [[4.0, 9.0], [-9.0, -4.0], [-4.0, 9.0]].map(words),
        ["4 to 9 more", "4 to 9 fewer", "4 fewer to 9 more"]
    );
}

#[test]
fn a_difference_that_is_only_rounding_is_no_change() {
    let (study, mut projection) = by_hand("FIT 40-76, 1", &[]);
    projection.strategies[0] = projection.current.clone();
    projection.strategies[0][2].programme_cost += 1e-7;
    let answer = answer(&(study, projection), |it| it.changes(|_| None));
    assert_eq!(
        answer.findings[0].paragraphs,
        ["Stopping at 76 instead of 75 would change nothing."]
    );
}

#[test]
fn a_new_test_is_named_with_its_price() {
    let plan = study("japan-plan", &[("tests.BLOOD.cost", 5000.0)]);
    let subject = |name: &str| words::subject(&plan, &name.parse().unwrap());
    assert!(
        subject("BLOOD 40-75, 3").ends_with("at ¥5,000 a test and with about 46% taking part,")
    );
    assert!(!subject("FIT 50-70, 2").contains("a test"));
}

#[test]
fn a_new_participation_in_todays_test_is_named_once() {
    let strategy = "FIT 50-70, 2".parse().unwrap();
    let subject = |plan: &Study| {
        AlsoCounted::new(plan, plan, &strategy).after(&words::subject(plan, &strategy))
    };
    let changed = subject(&study("japan-plan", &[("tests.FIT.uptake", 0.61)]));
    assert_eq!(changed.matches("61%").count(), 1, "{changed}");
    assert!(subject(&study("japan-plan", &[])).contains("46% taking part"));
}

//! What a change costs, and whether it keeps to a limit.

use super::*;

#[test]
fn a_budget_has_five_years_and_its_payback() {
    // The net cost runs to 3, 6, 9, 3, −3 and −9 million.
    let answer = answer(&by_hand("FIT 45-75, 1", &[]), |it| {
        it.budget(|_| None, None)
    });
    assert_eq!(
        answer.findings[0].paragraphs,
        [
            "Starting at 45 instead of 40 would cost the programme about ¥15 million more from \
          2027 to 2031, or ¥3 million more a year. Counting cancer care, those years cost about \
          ¥3 million less. Savings on cancer care pay it back by 2031. It means about 100 fewer \
          deaths a year, on average up to 2032."
        ]
    );
}

#[test]
fn a_budget_gives_the_verdict_on_value_and_its_chance_only_with_the_ranges() {
    let worth = |_: &Strategy| {
        Some(Worth {
            increment: Point {
                cost: 8e6,
                effect: 1.0,
            },
            chance: Some(0.1),
            prices: Some([1600.0, 900.0]),
            persuasion: None,
        })
    };
    let answer = answer(&by_hand("FIT 45-75, 1", &[]), |it| it.budget(worth, None));
    assert_eq!(
        answer.findings[0].paragraphs[1],
        "Against carrying on as now, it is poor value: each year of healthy life (QALY) that it \
         gains costs about ¥8 million, and this plan values one at ¥5 million. The saving above \
         is for these years only."
    );
    assert_eq!(answer.findings[0].how_sure, "");
}

#[test]
fn a_budget_says_whether_it_keeps_to_a_limit_that_was_set() {
    // It takes 9,000 colonoscopies a year.
    for (as_now, limit, expected) in [
        (
            7000.0,
            9000.0,
            "It stays within the limit of 9,000 colonoscopies a year.",
        ),
        (
            7000.0,
            8500.0,
            "over the limit of 8,500 colonoscopies a year, by up to 500.",
        ),
        (9900.0, 9500.0, "a year, which today's programme does not."),
    ] {
        let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
        projection.current[0].colonoscopies_by_reason[1] = as_now;
        let answer = answer(&(study, projection), |it| it.budget(|_| None, Some(limit)));
        let said = &answer.findings[0].paragraphs[1];
        assert!(said.ends_with(expected), "{said}");
        assert!(
            chart(&answer, 1)
                .legend
                .iter()
                .any(|it| it.label == "The limit")
        );
    }
}

#[test]
fn a_saving_that_does_not_last_is_not_said_to_await_its_payback() {
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    projection.strategies[0][5].care_cost = 1e8;
    let answer = answer(&(study, projection), |it| it.budget(|_| None, None));
    let expected = "about ¥3 million less. Later costs outweigh that saving by 2032.";
    assert!(
        answer.findings[0].paragraphs[0].contains(expected),
        "{answer:?}"
    );
}

#[test]
fn a_budget_tells_of_harm_before_any_saving() {
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    projection.strategies[0][5].deaths = 1_600.0;
    let answer = answer(&(study, projection), |it| it.budget(|_| None, None));
    let expected = "Starting at 45 instead of 40 would mean about 100 more deaths a year";
    assert!(
        answer.findings[0].paragraphs[0].starts_with(expected),
        "{answer:?}"
    );
}

#[test]
fn a_budget_tells_of_deaths_that_are_higher_by_the_end() {
    // 500 fewer in the first year, and then 40 more in each of five: a mean of 50 fewer.
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    for year in &mut projection.strategies[0] {
        year.deaths = 540.0;
    }
    projection.strategies[0][0].deaths = 0.0;
    let answer = answer(&(study, projection), |it| it.budget(|_| None, None));
    let said = &answer.findings[0].paragraphs[0];
    let expected = "50 fewer deaths a year, on average up to 2032, though deaths are higher by";
    assert!(said.contains(expected), "{said}");
}

#[test]
fn finding_cancers_sooner_is_given_as_the_reason_for_a_cost_and_not_for_a_saving() {
    for (programme_cost, is_given) in [(1.3e7, true), (5e6, false)] {
        let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
        for year in &mut projection.current {
            year.cases_by_stage = vec![900.0];
        }
        for year in &mut projection.strategies[0] {
            year.cases_by_stage = vec![950.0];
            year.programme_cost = programme_cost;
            year.care_cost = 2.1e7;
        }
        let answer = answer(&(study, projection), |it| it.budget(|_| None, None));
        let said = &answer.findings[0].paragraphs[0];
        assert_eq!(said.contains("found sooner"), is_given, "{said}");
    }
}

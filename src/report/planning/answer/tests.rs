//! The sentences of an answer, from years that can be added up by hand.

use super::words::directed_range;
use super::*;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::decision::frontier::Point;
use crate::analysis::job::{Inline, block_on};
use crate::analysis::planning::projection::{Bands, Outline, Projection, Year, project};
use crate::analysis::planning::questions::{Asked, Worth};
use crate::model::Effect;
use crate::report::chart::Chart;
use crate::report::table::Datum;
use crate::report::{Block, Framing, format};
use crate::study::planning::{Entries, Outlook, Question};
use crate::study::{Strategy, Study};
use crate::testing::study;

/// Six years of annual FIT from 45 where it was from 40, or at another participation. Each has 100
/// fewer deaths, 2,000 more colonoscopies and ¥3 million more cost. Care saves ¥9 million in each
/// from the fourth.
fn by_hand(strategy: &str, changes: &[(&str, f64)]) -> (Study, Projection) {
    let mut japan = study("japan", changes);
    japan.set_strategies(&[strategy]).unwrap();
    let outlook = Outlook {
        current: Some("FIT 40-75, 1".into()),
        years: Some(6),
        ..Outlook::default()
    };
    japan.change_projection(&outlook).unwrap();
    let sampling = Sampling::new(&japan, None, None, 1).unwrap();
    let mut projection = block_on(project(&Inline, &japan, sampling, |_| {})).unwrap();
    let year = |deaths, load, programme_cost, care_cost| Year {
        deaths,
        colonoscopies_by_reason: vec![0.0, load, 0.0, 0.0],
        programme_cost,
        care_cost,
        ..Year::default()
    };
    projection.current = vec![year(500.0, 7000.0, 1e7, 2e7); 6];
    let care = [2e7, 2e7, 2e7, 1.1e7, 1.1e7, 1.1e7];
    projection.strategies = vec![care.map(|care| year(400.0, 9000.0, 1.3e7, care)).into()];
    (japan, projection)
}

fn answer((study, projection): &(Study, Projection), ask: impl Fn(Answering) -> Answer) -> Answer {
    let framing = &Framing::new(study, Effect::Qalys, 0);
    ask(Answering {
        study,
        framing,
        projection,
    })
}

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
    assert!(!answer.cautions.concat().contains("goes from"));
}

#[test]
fn a_slider_that_was_moved_is_not_passed_off_as_the_change() {
    let case = by_hand("FIT 45-75, 1", &[("tests.FIT.uptake", 0.7)]);
    let answer = answer(&case, |it| it.changes(|_| None));
    assert!(answer.cautions[0].contains("“FIT participation” goes from 45.95% to 70%"));
}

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

#[test]
fn a_verdict_that_the_draws_do_not_bear_out_is_a_close_call() {
    let framing = Framing::new(&study("japan", &[]), Effect::Qalys, 0);
    let verdict = |chance| {
        let worth = Worth {
            increment: Point {
                cost: 6e6,
                effect: 1.0,
            },
            chance: Some(chance),
            prices: None,
            persuasion: None,
        };
        value::verdict(&framing, &worth).unwrap()
    };
    assert_eq!([0.3, 0.45].map(verdict), ["poor value", "a close call"]);
}

/// The first table: its headings, its mean year and its notes.
fn table(answer: &Answer) -> (Vec<&str>, Vec<&str>, String) {
    let Block::Table(table) = &answer.tables[0] else {
        panic!("{answer:?}");
    };
    let headings = table.columns[1..].iter().map(String::as_str);
    let mean_year = table.rows.last().unwrap()[1..].iter();
    let figures = mean_year.map(|cell| cell.text.as_str());
    (headings.collect(), figures.collect(), table.notes.concat())
}

fn chart(answer: &Answer, place: usize) -> &Chart {
    let Block::Chart(chart) = &answer.charts[place] else {
        panic!("{answer:?}");
    };
    chart
}

#[test]
fn harm_and_savings_are_headed_as_such_with_no_minus_sign() {
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    projection.strategies[0].fill(projection.current[0].clone());
    for year in &mut projection.strategies[0] {
        year.deaths += 40.0;
        year.colonoscopies_by_reason[1] -= 2000.0;
        year.programme_cost -= 3e6;
    }
    let answer = answer(&(study, projection), |it| it.changes(|_| None));
    let (headings, figures, notes) = table(&answer);
    assert_eq!(
        Vec::from_iter(headings.into_iter().zip(figures)),
        [
            ("Extra deaths", "40"),
            ("Fewer colonoscopies", "2,000"),
            ("All colonoscopies", "5,000"),
            ("Programme saving", "¥3M"),
            ("Whole programme cost", "¥7M"),
            ("Saving, with cancer care", "¥3M"),
        ]
    );
    assert!(!notes.contains("minus"));
    let deaths = &chart(&answer, 0).table;
    assert_eq!(deaths.title, "Extra deaths");
    assert_eq!(deaths.rows[0][1].datum, Datum::Number(40.0));
}

#[test]
fn a_column_that_goes_both_ways_explains_its_minus_sign() {
    // The net cost is 3, 3, 3, −6, −6 and −6 million.
    let answer = answer(&by_hand("FIT 45-75, 1", &[]), |it| it.changes(|_| None));
    let (headings, figures, notes) = table(&answer);
    assert_eq!([headings[0], figures[0]], ["Deaths prevented", "100"]);
    assert_eq!(
        [headings[5], figures[5]],
        ["Extra cost, with cancer care", "−¥1.5M"]
    );
    assert!(notes.contains("A minus sign means"));
}

#[test]
fn a_table_rounds_as_its_sentence_does() {
    let (study, mut projection) = by_hand("FIT 45-75, 1", &[]);
    for year in &mut projection.current {
        year.deaths = 400.0 + 8_146.0;
    }
    let answer = answer(&(study, projection), |it| it.changes(|_| None));
    assert!(answer.findings[0].paragraphs[0].contains("about 8,100 deaths"));
    let (_, figures, _) = table(&answer);
    assert_eq!(figures[0], "8,100");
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
fn value_goes_by_the_threshold_on_both_sides_of_the_plane() {
    let framing = Framing::new(&study("japan", &[]), Effect::Qalys, 0);
    for (cost, effect, expected) in [
        (
            4e6,
            1.0,
            "good value: each year of healthy life (QALY) that it gains costs about ¥4",
        ),
        (6e6, 1.0, "poor value: each"),
        (-6e6, -1.0, "good value: it saves about ¥6 million"),
        (-4e6, -1.0, "poor value: it saves"),
        (1.0, -1.0, "poor value: it loses health"),
    ] {
        let worth = Worth {
            increment: Point { cost, effect },
            chance: None,
            prices: None,
            persuasion: None,
        };
        let text = value::value(&framing, &worth, "It");
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn changes_side_by_side_are_each_headed_by_their_verdict() {
    let (study, mut projection) = by_hand("FIT 35-75, 1", &[]);
    let later: Strategy = "FIT 40-80, 1".parse().unwrap();
    projection.study.strategies.push(later.clone());
    projection.strategies.push(projection.strategies[0].clone());
    let worth = |strategy: &Strategy| {
        let effect = if *strategy == later { 1.0 } else { 2.0 };
        Some(Worth {
            increment: Point { cost: 8e6, effect },
            chance: None,
            prices: None,
            persuasion: None,
        })
    };
    let answer = answer(&(study, projection), |it| it.changes(worth));
    let headings = answer.findings.iter().flat_map(|it| it.heading.as_deref());
    assert_eq!(
        Vec::from_iter(headings),
        ["Start at 35: good value", "Stop at 80: poor value"]
    );
    assert!(answer.notes.concat().contains("prevented young"));
    assert!(answer.findings[1].paragraphs[1].ends_with("at that age gains few years."));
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
fn every_question_has_three_charts_that_draw_with_or_without_a_programme_so_far() {
    for id in ["japan-plan", "england"] {
        let study = study(id, &[]);
        for question in Question::ALL {
            let asked = Asked {
                study: &study,
                entries: &Entries::default(),
            };
            let proposed = asked.proposal(question).unwrap().study;
            let sampling = Sampling::new(&proposed, None, Some(2000), 1).unwrap();
            let projection = block_on(project(&Inline, &proposed, sampling, |_| {})).unwrap();
            let answer = answer(&(study.clone(), projection), |it| match question {
                Question::Budget => it.budget(|_| None, None),
                _ => it.changes(|_| None),
            });
            assert_eq!(answer.findings.len(), proposed.strategies.len());
            let draws =
                |block: &Block| matches!(block, Block::Chart(it) if it.to_svg(300.0).is_ok());
            assert_eq!(answer.leading_charts().into_iter().filter(draws).count(), 3);
        }
    }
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
fn a_close_call_is_not_said_to_be_worse_and_dearer() {
    let framing = Framing::new(&study("japan", &[]), Effect::Qalys, 0);
    let worth = Worth {
        increment: Point {
            cost: 1.0,
            effect: -1e-6,
        },
        chance: Some(0.4),
        prices: None,
        persuasion: None,
    };
    let text = value::value(&framing, &worth, "It");
    assert!(text.starts_with("It is a close call: it could be better or worse"));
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

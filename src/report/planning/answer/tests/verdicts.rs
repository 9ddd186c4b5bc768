//! Whether a change is good value.

use super::*;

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

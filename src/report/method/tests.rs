//! The words follow the study.

use super::*;
use crate::analysis::decision::compare::Sampling;
use crate::model::Effect;
use crate::report::{Framing, inputs};
use crate::study::{BUILT_IN, Study, Value};
use crate::testing::study;

fn written(study: &Study) -> String {
    let framing = Framing::new(study, Effect::Qalys, study.comparator());
    let sampling = Sampling::new(study, None, None, 7).unwrap();
    let passages = methods(study, &framing, sampling, 500).unwrap();
    passages.into_iter().map(|it| it.text + "\n").collect()
}

#[test]
fn the_methods_state_the_study_as_it_stands() {
    let changes = [("tests.FIT.uptake", 0.7), ("discount.costs", 0.035)];
    let text = written(&study("japan", &changes));
    for expected in [
        "from the age of 40 ",
        "solved exactly",
        "Participation was 70% for FIT.",
        "discounted at 3.5% a year, and health at 2%",
        "FIT participation: 70%",
        "made 500 draws",
    ] {
        assert!(text.contains(expected), "{expected} in {text}");
    }
    let text = written(&study("japan-plan", &[]));
    for expected in [
        "serrated",
        "1,200,000 people",
        "(seed 7)",
        "calibrated to",
        "among 3 ",
    ] {
        assert!(text.contains(expected), "{expected} in {text}");
    }
}

#[test]
fn every_input_of_a_paper_points_to_its_own_source() {
    for built_in in BUILT_IN {
        let study = study(built_in.id, &[]);
        assert_eq!(study.plan, built_in.is_plan);
        let table = inputs::for_paper(&study).unwrap();
        let slots = inputs::slots_of_strategies(&study).unwrap();
        assert!(written(&study).contains(&format!("model's {} inputs", slots.len())));
        for (row, slot) in table.rows.iter().zip(slots) {
            let source = study.source(&study.parameters[slot].source);
            let number = &row.last().unwrap().text;
            assert!(table.notes.contains(&format!("{number} {source}")));
        }
    }
}

#[test]
fn a_changed_input_does_not_borrow_the_old_source() {
    let table = inputs::for_paper(&study("japan", &[("tests.FIT.uptake", 0.7)])).unwrap();
    let mut rows = table.rows.iter();
    let row = rows.find(|row| row[0].text == "FIT participation").unwrap();
    assert_eq!([&row[1].text, &row[4].text], ["70%", "Changed from 45.95%"]);
}

#[test]
fn the_lead_explains_the_tests_that_are_compared() {
    let text = lead(&study("england", &[]));
    assert!(text.contains("FOBT is an older") && text.contains("Sigmoidoscopy is a look"));
}

#[test]
fn the_methods_name_the_costs_that_are_counted() {
    let text = written(&study("norway", &[]));
    for expected in ["attending it", "the end of life", "was “Societal”"] {
        assert!(text.contains(expected), "{expected} in {text}");
    }
    assert!(!written(&study("japan", &[])).contains("attending it"));
}

#[test]
fn a_table_of_inputs_has_all_that_bear_on_its_strategies_and_no_other_test() {
    let keys = |id| {
        let study = study(id, &[]);
        let slots = inputs::slots_of_strategies(&study).unwrap();
        Vec::from_iter(slots.iter().map(|&slot| study.key(slot).to_string()))
    };
    let plan = keys("japan-plan");
    for (key, is_listed) in [
        ("tests.FIT.uptake", true),
        ("tests.COL.cost", true),
        ("tests.COL.uptake", false),
        ("tests.BLOOD.cost", false),
    ] {
        assert_eq!(plan.contains(&key.to_string()), is_listed, "{key}");
    }
    assert!(keys("england").contains(&"tests.endoscopy.sensitivity.low".to_string()));
}

#[test]
fn a_table_of_inputs_gives_the_distribution_that_is_drawn() {
    for (uptake, expected) in [(1.0, "Fixed"), (0.98, "Beta, SE 7% (narrowed)")] {
        let table = inputs::for_paper(&study("japan", &[("tests.FIT.uptake", uptake)])).unwrap();
        let mut rows = table.rows.iter();
        let row = rows.find(|row| row[0].text == "FIT participation").unwrap();
        assert_eq!(row[3].text, expected);
    }
}

#[test]
fn the_methods_say_who_is_invited_again_after_a_miss() {
    let sentence = "For FIT, people who missed a test were invited again the next year";
    let mut japan = study("japan", &[]);
    assert!(written(&japan).contains(sentence));
    japan
        .set("tests.FIT.reinvite_next_year", Value::Choice("off".into()))
        .unwrap();
    assert!(!written(&japan).contains("invited again"));
}

/// The distribution that the table of inputs gives for the parameter or table with this key.
fn in_table(study: &Study, key: &str) -> String {
    let label = match study.parameters.get(key) {
        Some(parameter) => &parameter.label,
        None => &study.tables[key].label,
    };
    let table = inputs::for_paper(study).unwrap();
    let row = table.rows.iter().find(|row| row[0].text == *label);
    row.unwrap()[3].text.clone()
}

#[test]
fn an_input_that_is_drawn_from_another_says_so_in_the_methods_and_the_table() {
    for (id, key, in_methods, in_cell) in [
        (
            "norway",
            "tests.AI-COL.cost",
            "was drawn as {} plus a gamma-distributed gap with a mean of €11",
            "{} plus a gap (gamma, mean €11",
        ),
        (
            "japan",
            "utilities.early_cancer",
            "was drawn as {} less a beta-distributed share",
            "{} less a share of it (beta, mean 1.35%",
        ),
        (
            "england",
            "tests.FOBT.sensitivity.high",
            "was equal to {} in every draw",
            "Equal to {}",
        ),
    ] {
        let study = study(id, &[]);
        let parameter = &study.parameters[key];
        let anchor = &study.parameters[parameter.anchor.as_ref().unwrap()].label;
        let naming_anchor = |text: &str| text.replace("{}", &format!("“{anchor}”"));
        let text = written(&study);
        let expected = format!("“{}” {}", parameter.label, naming_anchor(in_methods));
        assert!(text.contains(&expected), "{expected} in {text}");
        let cell = in_table(&study, key);
        assert!(cell.starts_with(&naming_anchor(in_cell)), "{cell}");
    }
}

#[test]
fn the_methods_say_whether_utilities_kept_their_order() {
    let mut japan = study("japan", &[]);
    assert!(!written(&japan).contains("could change their order"));
    japan.keep_order = false;
    let text = written(&japan);
    assert!(text.contains("could change their order") && !text.contains("less a beta"));
    assert!(in_table(&japan, "utilities.early_cancer").starts_with("Beta, SE"));
}

#[test]
fn inputs_that_are_drawn_together_say_so_in_the_methods_and_the_table() {
    for (id, key, in_methods, in_cell) in [
        (
            "norway",
            "natural_history.presentation.local",
            "regional” and “Yearly: symptoms with local cancer” were drawn together",
            // Not the stated 3.8%: the first share's SE of 6.2% × √(0.19 × 0.81 ÷ (0.31 × 0.69)).
            "Dirichlet, SE 5.259%, jointly with “Yearly: local to regional”",
        ),
        (
            "england",
            "natural_history.onset",
            "sets of values that a calibration kept",
            "calibrated sets",
        ),
        (
            "us",
            "natural_history.medium.to_medium",
            "natural history varied together",
            "Varies with “",
        ),
        (
            "us-plan",
            "natural_history.profile",
            "shared among 3 structures",
            "Each option",
        ),
        (
            "japan",
            "life_table",
            "Each value in “Yearly chance of death",
            "Beta for each value, SE 20%",
        ),
    ] {
        let study = study(id, &[]);
        let text = written(&study);
        assert!(text.contains(in_methods), "{in_methods} in {text}");
        let cell = in_table(&study, key);
        assert!(cell.contains(in_cell), "{cell}");
    }
}

#[test]
fn a_distribution_that_cannot_be_had_as_stated_is_reported_as_it_is_drawn() {
    let text = written(&study("japan", &[("tests.FIT.uptake", 0.98)]));
    assert!(
        text.contains("was reduced, for “FIT participation”"),
        "{text}"
    );

    let key = "natural_history.presentation.local";
    let over_100 = study("norway", &[(key, 0.8)]);
    assert!(written(&over_100).contains("separate draws of “Yearly: local to regional”"));
    assert_eq!(in_table(&over_100, key), "Beta, SE 16%");

    // The lesion model's PSA cannot draw a table that its engine reads.
    let mut us = study("us", &[]);
    for table in std::sync::Arc::make_mut(&mut us.tables).values_mut() {
        table.cv = Some(0.1);
    }
    assert_eq!(in_table(&us, "survival.male.III.60"), "Fixed");
}

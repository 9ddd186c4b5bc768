//! The words follow the study.

use super::*;
use crate::analysis::decision::compare::Sampling;
use crate::model::Effect;
use crate::report::{Framing, inputs};
use crate::study::{BUILT_IN, Study};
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

//! What holds of the draws of the built-in studies.

use std::collections::HashMap;

use super::{Note, Sampler, Shape};
use crate::numeric::statistics::{mean, standard_deviation};
use crate::study::{BuiltIn, Study};
use crate::testing::study;

const DRAWS: usize = 20_000;

/// Every draw of each uncertain parameter, by its key.
fn drawn(study: &Study) -> HashMap<String, Vec<f64>> {
    let sampler = Sampler::new(study, 5).unwrap();
    let slots = sampler.parameters(study);
    let keys = slots.iter().map(|&slot| study.key(slot).to_string());
    keys.zip(sampler.columns(study, DRAWS)).collect()
}

#[test]
fn every_input_is_centred_on_its_value_even_when_moved() {
    let changes = [("tests.COL.cost", 250.0), ("tests.COL.specificity", 0.999)];
    for id in ["japan", "england", "norway", "us"] {
        let study = study(id, &changes);
        for (key, column) in drawn(&study) {
            let gap = (mean(&column) - study.parameters[&key].number()).abs();
            let standard_error = standard_deviation(&column) / (DRAWS as f64).sqrt();
            assert!(gap <= 4.5 * standard_error + 1e-9, "{id} {key}");
        }
    }
}

#[test]
fn a_dirichlet_has_the_se_of_its_first_share_and_never_exceeds_one() {
    let columns = drawn(&study("norway", &[]));
    let progression = &columns["natural_history.progression.regional"];
    let presentation = &columns["natural_history.presentation.regional"];
    let stated_se = 0.2 * 0.28;
    assert!((standard_deviation(progression) / stated_se - 1.0).abs() < 0.02);
    for draw in 0..DRAWS {
        assert!(progression[draw] + presentation[draw] <= 1.0);
    }
}

/// In how many draws early cancer is better than health.
fn draws_out_of_order(study: &Study) -> usize {
    let columns = drawn(study);
    let ill = &columns["utilities.early_cancer"];
    let well = &columns["utilities.cancer_free"];
    (0..DRAWS).filter(|&draw| ill[draw] > well[draw]).count()
}

#[test]
fn japans_utilities_keep_their_order_and_in_its_earlier_revisions_on_request() {
    assert_eq!(draws_out_of_order(&study("japan", &[])), 0);

    let mut earlier = BuiltIn::find("japan").unwrap().revision(3).unwrap();
    assert!(draws_out_of_order(&earlier) > 5_000);
    earlier.keep_order = true;
    assert_eq!(draws_out_of_order(&earlier), 0);
}

#[test]
fn the_standard_error_that_is_reported_is_that_of_the_draws() {
    for id in ["japan", "england", "norway"] {
        let study = study(id, &[]);
        let columns = drawn(&study);
        for (key, column) in &columns {
            let beside = |anchor: usize, measure: fn(f64, f64) -> f64| {
                let pairs = column.iter().zip(&columns[study.key(anchor)]);
                Vec::from_iter(pairs.map(|(&own, &anchor)| measure(own, anchor)))
            };
            let (values, se) = match Shape::of(&study, study.slot(key).unwrap()) {
                Shape::Independent { se, .. } | Shape::Dirichlet { se, .. } => (column.clone(), se),
                Shape::AboveAnchor { anchor, se, .. } => (beside(anchor, |own, its| own - its), se),
                Shape::BelowAnchor { anchor, se, .. } => (beside(anchor, |own, its| own / its), se),
                Shape::Fixed => (column.clone(), 0.0),
                Shape::Uniform([low, high]) => (column.clone(), (high - low) / 12_f64.sqrt()),
                Shape::KeptSets | Shape::InTurn => continue,
            };
            // The rarest share of a Dirichlet is so skewed that its SE is known only roughly.
            let tolerance = if mean(column) < 1e-3 { 0.3 } else { 0.05 };
            let found = standard_deviation(&values);
            assert!(
                (found - se).abs() <= tolerance * se + 1e-12,
                "{id} {key}: {found}, not {se}"
            );
        }
    }
}

#[test]
fn kept_sets_are_drawn_whole() {
    let england = study("england", &[]);
    let columns = drawn(&england);
    let kept = &england.kept_sets;
    let is_drawn_in = |set: &[f64], draw: usize| {
        let mut values = kept.keys.iter().zip(set);
        values.all(|(key, value)| (columns[key][draw] - value).abs() < 1e-4)
    };
    for draw in 0..50 {
        assert!(kept.rows.iter().any(|set| is_drawn_in(set, draw)));
    }
}

#[test]
fn moving_one_input_leaves_the_draws_of_the_others() {
    let moved_key = "tests.FIT.uptake";
    let moved = study("japan", &[(moved_key, 0.97)]);
    let before = drawn(&study("japan", &[]));
    let after = drawn(&moved);
    for (key, column) in &before {
        let has_changed = *column != after[key];
        assert_eq!(has_changed, key == moved_key, "{key}");
    }

    let notes = Sampler::new(&moved, 1).unwrap().notes;
    let says_narrowed = |note: &Note| note.key == moved_key && note.text.contains("narrowed");
    assert!(notes.iter().any(says_narrowed));
}

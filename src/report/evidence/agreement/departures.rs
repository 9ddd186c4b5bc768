//! The caution that goes beside results whose differences between strategies are far from the
//! paper's.

use crate::analysis::evidence::agreement::Grade;
use crate::analysis::evidence::comparison::Comparison;
use crate::analysis::evidence::replicate::Replication;
use crate::report::{Block, format};
use crate::study::Study;
use crate::study::figures::{Measure, Quantity};

/// How many departures from the paper are spelled out.
const MOST_NAMED: usize = 2;

/// Says where the cost or QALYs that a decision rests on are far from the paper's, if any are.
/// `replication` is that of the study's decisive part. A QALY is worth `threshold` in judging
/// which gaps are the largest.
pub fn departures(replication: &Replication, threshold: f64) -> Option<Block> {
    let study = &replication.study;
    let mut far: Vec<&Comparison> = replication.comparisons.iter().collect();
    far.retain(|comparison| comparison.grade() > Grade::Fair);
    if far.is_empty() {
        return None;
    }
    let size = |comparison: &Comparison| gap_in_money(study, comparison, threshold);
    far.sort_by(|first, second| size(second).total_cmp(&size(first)));

    let opening = "With its own inputs, this study is far from its paper on some of the \
                   differences between strategies.";
    let mut sentences = vec![opening.to_string()];
    for comparison in far.iter().take(MOST_NAMED) {
        sentences.push(in_words(study, comparison));
    }
    if far.len() > MOST_NAMED {
        let more = far.len() - MOST_NAMED;
        sentences.push(format!("The evidence has {more} more like these."));
    }
    Some(Block::Caution(sentences.join(" ")))
}

/// A paper may give its figures for 1,000 people, or for some other number.
fn per_person(measure: &Measure, figure: f64) -> f64 {
    figure / measure.per.unwrap_or(1.0)
}

/// The size of the gap, per person.
fn gap_in_money(study: &Study, comparison: &Comparison, threshold: f64) -> f64 {
    let measure = &study.published[comparison.block].measure;
    let gap = per_person(measure, comparison.ours - comparison.nearest()).abs();
    match measure.of {
        Quantity::Cost => gap,
        _ => gap * threshold,
    }
}

fn in_words(study: &Study, comparison: &Comparison) -> String {
    let measure = &study.published[comparison.block].measure;
    let subject = match measure.of {
        Quantity::Cost => "the extra cost is",
        Quantity::Qalys => "the QALYs gained are",
        _ => "the undiscounted QALYs gained are",
    };
    let shown = |figure| match measure.of {
        Quantity::Cost => format::money(&study.currency, per_person(measure, figure)),
        _ => format::significant(per_person(measure, figure), 2),
    };
    format!(
        "For “{}” against “{}”, {subject} {} here and {} in the paper.",
        study.describe(&comparison.strategy),
        study.describe(&measure.against),
        shown(comparison.ours),
        shown(comparison.nearest()),
    )
}

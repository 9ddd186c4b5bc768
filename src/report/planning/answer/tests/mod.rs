//! Answers from years that can be added up by hand.

mod budgets;
mod changes;
mod verdicts;
mod years;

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

fn chart(answer: &Answer, place: usize) -> &Chart {
    let Block::Chart(chart) = &answer.charts[place] else {
        panic!("{answer:?}");
    };
    chart
}

//! The lesion model done the plain way, to test the fast one against: every person, under every
//! strategy, year by year, with every death sampled.

mod addresses;
mod life;
mod record;
mod sample;
mod screening;

use std::ops::Range;

use record::Record;

use super::inputs::Model;
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::schedule::Schedule;
use crate::numeric::random::Stream;
use crate::study::{Resolver, Strategy, Study};

/// A ledger for each strategy, of the people with these numbers.
pub fn sample(
    study: &Study,
    strategies: &[Strategy],
    seed: u64,
    people: Range<usize>,
) -> Result<Vec<Ledger>> {
    let model = Model::resolve(&Resolver::new(study, &study.values()))?;
    let population = Stream::new(seed, "reference");
    let mut ledgers = Vec::new();
    for strategy in strategies {
        let schedule = Schedule::new(study, strategy)?;
        let mut record = Record::new(model.programme.ages.clone());
        for person in people.clone() {
            life::live(&model, &schedule, population.child(person), &mut record);
        }
        let mut ledger = record.into_ledger();
        model.programme.add_consequences(&mut ledger);
        ledgers.push(ledger);
    }
    Ok(ledgers)
}

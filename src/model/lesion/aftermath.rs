//! The expectation over what the replay does not sample: death from other causes, from the cancer
//! and from endoscopy, and the phases of cancer care.

use super::class::Programme;
use super::counts::{Counts, When};
use super::inputs::{ByAge, LifeTable, Subcohort};
use super::patients::Patients;
use crate::limits::AGES;
use crate::model::ledger::{Cause, Ledger, Tally};

/// Adds to `ledger` this many people of one sex, with what `counts` holds for them.
pub fn add_to_ledger(
    programme: &Programme,
    subcohort: &Subcohort,
    people: f64,
    counts: &Counts,
    ledger: &mut Ledger,
) {
    let life_table = &subcohort.life_table;
    ledger.people += people;
    add_events(counts, life_table, ledger);

    // These two are as if nobody died of other causes. `dead` first holds those who are newly dead
    // of the cancer at each birthday, and then all who are dead of it or of endoscopy by then.
    let mut dead = [0.0; AGES + 1];
    let mut in_care = [0.0; AGES];
    for (stage, cases) in counts.stages.iter().enumerate() {
        let deaths = &subcohort.cancer_deaths[stage];
        let patients = Patients::new(cases, deaths, programme.ages.clone());
        patients.add_to_ledger(stage as u8, life_table, ledger);
        for age in programme.ages.clone() {
            dead[age + 1] += patients.dying[age];
            in_care[age] += patients.in_care[age];
        }
    }

    // A death from endoscopy takes away the rest of a life, but not its later tests.
    let on_birthday = deaths_from_endoscopy(programme, counts, When::Birthday);
    let in_mid_year = deaths_from_endoscopy(programme, counts, When::MidYear);
    ledger.add_by_age(Tally::Death(Cause::Screening), |age| {
        on_birthday[age] * life_table.alive[age] + in_mid_year[age] * life_table.lived[age]
    });
    for age in programme.ages.clone() {
        dead[age] += on_birthday[age];
        dead[age + 1] += dead[age] + in_mid_year[age];
    }

    let living = |age: usize| (people - dead[age]).max(0.0);
    ledger.add_by_age(Tally::Alive, |age| living(age) * life_table.lived[age]);
    ledger.add_by_age(Tally::Death(Cause::OtherInCare), |age| {
        in_care[age] * life_table.deaths[age]
    });
    ledger.add_by_age(Tally::Death(Cause::Other), |age| {
        (living(age) - in_care[age]).max(0.0) * life_table.deaths[age]
    });
}

/// Each event happens only to the share who have escaped other causes of death until then.
fn add_events(counts: &Counts, life_table: &LifeTable, ledger: &mut Ledger) {
    let ages = ledger.ages.clone();
    counts.visit_rows(|tally, when, events| {
        let events = &events[ages.clone()];
        if events.iter().all(|&count| count == 0.0) {
            return;
        }
        let alive = match when {
            When::Birthday => &life_table.alive[ages.clone()],
            When::MidYear => &life_table.lived[ages.clone()],
        };
        let among_the_living = events.iter().zip(alive).map(|(count, alive)| count * alive);
        ledger.add(tally, among_the_living);
    });
}

/// As if nobody died of other causes.
fn deaths_from_endoscopy(programme: &Programme, counts: &Counts, when: When) -> ByAge {
    let mut deaths = [0.0; AGES];
    for age in programme.ages.clone() {
        let procedures = counts.procedures[when].iter();
        deaths[age] = procedures
            .map(|(procedure, done)| done[age] * programme.fatal_risk(procedure, age))
            .sum();
    }
    deaths
}

//! One whole life: its lesions, its screening, any cancer care, and its end.

use super::addresses::{
    CANCER_DEATH, NATURAL_HISTORY, SEX, TIME_IN_THAT_YEAR, YEAR_OF_OTHER_DEATH,
};
use super::record::Record;
use super::screening::{Diagnosis, End, Screening};
use crate::limits::AGES;
use crate::model::ledger::{Care, Cause, Tally};
use crate::model::lesion::history::first_symptoms;
use crate::model::lesion::inputs::{Model, Subcohort};
use crate::model::lesion::onset::draw_lesions;
use crate::model::sampling::pick;
use crate::model::schedule::Schedule;
use crate::numeric::random::Stream;

#[derive(Clone, Copy)]
struct Death {
    /// The exact age.
    at: f64,
    cause: Cause,
}

/// Adds one person to `record`, unless they are diagnosed before the start age.
pub fn live(model: &Model, schedule: &Schedule, person: Stream, record: &mut Record) {
    let ages = &model.programme.ages;
    let is_of_second_sex = person.uniform(SEX) > model.subcohorts[0].share;
    let subcohort = &model.subcohorts[usize::from(is_of_second_sex)];
    let mut lesions = Vec::new();
    draw_lesions(
        model,
        subcohort,
        person.child(NATURAL_HISTORY),
        &mut lesions,
    );
    if first_symptoms(&lesions).is_some_and(|first| first.symptom_year() < ages.start) {
        return;
    }
    record.people += 1.0;

    let other_death = age_at_other_death(subcohort, ages.start, person);
    let end = Screening::new(model, schedule, lesions, person, record).run(other_death);
    let death = match end {
        None => Death {
            at: other_death,
            cause: Cause::Other,
        },
        Some(End::Killed { age }) => Death {
            at: age as f64,
            cause: Cause::Screening,
        },
        Some(End::Diagnosed(diagnosis)) => {
            let death = death_of_patient(subcohort, &diagnosis, other_death, person);
            count_care(&diagnosis, death, record);
            death
        }
    };

    record.count_time(Tally::Alive, ages.start as f64, death.at);
    // A death from the cancer falls on a birthday, and belongs to the year that ends there.
    let year = match death.cause {
        Cause::Cancer => death.at as usize - 1,
        _ => death.at as usize,
    };
    if year < ages.end {
        record.count(Tally::Death(death.cause), year);
    }
}

/// The exact age at which other causes would end this life.
fn age_at_other_death(subcohort: &Subcohort, start_age: usize, person: Stream) -> f64 {
    let alive = &subcohort.life_table.alive;
    let uniform = person.uniform(YEAR_OF_OTHER_DEATH);
    let last_year = (start_age..AGES).find(|&age| alive[age + 1] < uniform);
    last_year.unwrap_or(AGES) as f64 + person.uniform(TIME_IN_THAT_YEAR)
}

/// From the cancer or from other causes, whichever comes first.
fn death_of_patient(
    subcohort: &Subcohort,
    diagnosis: &Diagnosis,
    other_death: f64,
    person: Stream,
) -> Death {
    let by_age = &subcohort.cancer_deaths[usize::from(diagnosis.stage)];
    let chances = &by_age[diagnosis.symptom_year.min(AGES - 1)];
    if let Some(years) = pick(person.uniform(CANCER_DEATH), chances.iter().copied()) {
        let birthday = (diagnosis.symptom_year + years + 1) as f64;
        if birthday < other_death {
            return Death {
                at: birthday,
                cause: Cause::Cancer,
            };
        }
    }
    Death {
        at: other_death,
        cause: Cause::OtherInCare,
    }
}

/// The last year of life takes precedence over the first year of care.
fn count_care(diagnosis: &Diagnosis, death: Death, record: &mut Record) {
    let care = |phase| Tally::Care(phase, diagnosis.stage);
    let first_year_ends = diagnosis.at + 1.0;
    let last_year_begins = (death.at - 1.0).max(diagnosis.at);
    let initial_ends = last_year_begins.min(first_year_ends);
    let terminal = match death.cause {
        Cause::Cancer => Care::Terminal,
        _ => Care::TerminalOther,
    };
    record.count_time(care(Care::Initial), diagnosis.at, initial_ends);
    record.count_time(care(Care::Continuing), first_year_ends, last_year_begins);
    record.count_time(care(terminal), last_year_begins, death.at);
}

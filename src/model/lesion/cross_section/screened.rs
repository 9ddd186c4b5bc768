//! What a programme does to the rates, from lives that all have a cancer.
//!
//! Each life is built around one known cancer, so a rare disease or a young age has as many lives
//! as a common one. The person's other lesions are drawn as usual, at the higher personal risk of
//! someone who is known to have one. A life with several cancers could have been built around any
//! of them, and its weight is shared accordingly (Palm's formula for a Poisson process).

use enum_map::{EnumMap, enum_map};
use rand_distr::{Distribution, Gamma};

use super::cancers::{Cancer, Cancers};
use super::rates::RatesByAge;
use crate::limits::AGES;
use crate::model::ledger::{Cause, Ledger, Tally};
use crate::model::lesion::block::Block;
use crate::model::lesion::class::LesionClass;
use crate::model::lesion::history::Lesion;
use crate::model::lesion::inputs::{Model, Subcohort};
use crate::model::lesion::onset::{adenoma_or_serrated, draw_lesions_at_risk};
use crate::model::lesion::projection::{Arm, Itinerary, SoFar};
use crate::numeric::Scalar;
use crate::numeric::random::Stream;
use crate::study::figures::Endpoint;

/// For each sex and each year of age at symptoms, at most.
const LIVES_A_YEAR: f64 = 300.0;
/// A fit takes no seed, so that the same figures always give the same plan.
const SEED: u64 = 1;
/// Spreads the cancers' tickets evenly. A ticket does not depend on the risk, so nearly the same
/// lives are taken before and after a small change in it.
const GOLDEN_STEP: f64 = 0.618_033_988_749_895;

// The children of a life's random stream.
const PERSONAL_RISK: usize = 0;
const KNOWN_CANCER: usize = 1;
const OTHER_LESIONS: usize = 2;
const SCREENING: usize = 3;

/// One sex's rates in a programme that has had so many `years`, over its rates without one. Both
/// come from the same lives, so most of their noise cancels.
pub fn rate_ratios(
    so_far: &SoFar,
    subcohort: &Subcohort,
    cancers: &Cancers,
    years: usize,
) -> RatesByAge {
    let ages = so_far.model.programme.ages.clone();
    let block = lives_with_cancer(&so_far.model, subcohort, cancers);
    let mut arm = Arm::new(so_far, None, subcohort, &block);
    let entering_at = |began: usize| Itinerary {
        began,
        switch_age: ages.end,
        share_in_step: 0.0,
    };
    let mut screened = Vec::new();
    for age in ages.clone() {
        arm.move_to(entering_at(age.saturating_sub(years).max(ages.start)), None);
        screened.push(rates_at(&arm.ledger, age));
    }

    arm.move_to(entering_at(ages.end), None);
    let mut ratios = RatesByAge::from_fn(|_| vec![1.0; AGES]);
    for (age, screened) in ages.clone().zip(screened) {
        for (endpoint, unscreened) in rates_at(&arm.ledger, age) {
            if unscreened > 0.0 {
                ratios[endpoint][age] = screened[endpoint] / unscreened;
            }
        }
    }
    ratios
}

fn rates_at(ledger: &Ledger, age: usize) -> EnumMap<Endpoint, f64> {
    let year = age..age + 1;
    let person_years = ledger.count_at(&year, |tally| tally == Tally::Alive);
    let cases = ledger.count_at(&year, Tally::is_case);
    let deaths = ledger.count_at(&year, |tally| tally == Tally::Death(Cause::Cancer));
    enum_map! {
        Endpoint::Incidence => cases.share_of(person_years),
        Endpoint::Mortality => deaths.share_of(person_years),
    }
}

/// They stand for the lives with a cancer among one person's worth of lives.
fn lives_with_cancer(model: &Model, subcohort: &Subcohort, cancers: &Cancers) -> Block {
    let end_age = model.programme.ages.end;
    let weight_of = |cancer: &Cancer| cancer.expected(&subcohort.adenomas);
    let mut weight_by_year = [0.0; AGES];
    for cancer in &cancers.0 {
        weight_by_year[cancer.symptom_year(end_age)] += weight_of(cancer);
    }

    let streams = Stream::new(SEED, "lives with cancer").child(subcohort.sex as usize);
    let mut tickets = [0.0; AGES];
    let mut block = Block::of_people(1.0);
    for (number, cancer) in cancers.0.iter().enumerate() {
        let year = cancer.symptom_year(end_age);
        let weight = weight_of(cancer);
        let chance = (LIVES_A_YEAR * weight.share_of(weight_by_year[year])).min(1.0);
        tickets[year] = f64::fract(tickets[year] + GOLDEN_STEP);
        if tickets[year] >= chance {
            continue;
        }
        let stream = streams.child(number);
        let lesions = life_around(model, subcohort, cancer, stream);
        let turns = |lesion: &&Lesion| lesion.class_at(end_age) == Some(LesionClass::Cancer);
        let cancers_in_life = lesions.iter().filter(turns).count().max(1) as f64;
        let weight = weight / chance / cancers_in_life;
        block.add_life(stream.child(SCREENING), weight, &lesions);
    }
    block
}

/// All the lesions of someone who is known to get this cancer, in order of onset.
fn life_around(
    model: &Model,
    subcohort: &Subcohort,
    cancer: &Cancer,
    stream: Stream,
) -> Vec<Lesion> {
    // Knowing of one lesion raises the shape of the gamma distribution by one.
    let variance = model.risk_variance;
    let risks = Gamma::new(1.0 / variance + 1.0, variance).unwrap_or(model.personal_risk);
    let risk = risks.sample(&mut stream.child(PERSONAL_RISK));

    let course = cancer.course.clone();
    let known = adenoma_or_serrated(model, subcohort, course, stream.child(KNOWN_CANCER));
    let mut lesions = vec![known];
    let person = stream.child(OTHER_LESIONS);
    draw_lesions_at_risk(model, subcohort, person, risk, &mut lesions);
    lesions.sort_by_key(|lesion| lesion.first_birthdays.onset());
    lesions
}

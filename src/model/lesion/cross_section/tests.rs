//! A cross-section against the projection, which follows whole lives that are drawn as usual.

use std::sync::Arc;

use enum_map::EnumMap;

use super::{Adjustment, CrossSection};
use crate::model::ledger::{Cause, Tally};
use crate::model::lesion::{Batch, Projection};
use crate::model::projection::{BirthCohort, Eras, Timeline};
use crate::study::figures::Endpoint;
use crate::study::{Input, Sex, Strategy, Study};
use crate::testing::study;

/// Enough to hold the noise of the projection's deaths to about 1%.
const PEOPLE: usize = 600_000;

/// Cases and deaths per person in the first year, among men of these ages.
fn projected(study: &Study, current: &Strategy, years: usize, ages: [isize; 2]) -> [f64; 2] {
    let cohort = |age| BirthCohort {
        age,
        people: 1.0,
        male_share: Some(1.0),
    };
    let eras = Eras {
        past: study.clone(),
        future: study.clone(),
        current: current.clone(),
        timeline: Timeline {
            ages: 20..100,
            years_so_far: years,
            years: 1,
            regions: 1,
        },
        cohorts: (ages[0]..ages[1]).map(cohort).collect(),
        start_age: 40,
    };
    let batch = Batch {
        seed: 3,
        people: 0..PEOPLE,
        region: 0,
    };
    let arms = Projection::new(&eras).unwrap().sample(&[], &batch).unwrap();
    let ledger = &arms[0][0].ledger;
    let alive = ledger.count(|tally| tally == Tally::Alive);
    let deaths = ledger.count(|tally| tally == Tally::Death(Cause::Cancer));
    [ledger.count(Tally::is_case) / alive, deaths / alive]
}

#[test]
fn its_rates_are_those_of_the_projection_with_a_programme_or_without() {
    let mut study = study("us-plan", &[("cohort.start_age", 20.0), ("risk.irr", 3.0)]);
    let lesion = Arc::make_mut(&mut study.model).lesion.as_mut().unwrap();
    lesion
        .turning_by_age
        .insert("55".into(), Input::Number(1.0));
    lesion
        .turning_by_age
        .insert("85".into(), Input::Number(0.3));
    let section = CrossSection::new(&study).unwrap();
    for (current, years) in [
        ("No screening", 0),
        ("FIT 50-74, 2", 0),
        ("COL 50-75, 10", 14),
    ] {
        let current: Strategy = current.parse().unwrap();
        let unscreened = section.unscreened(&EnumMap::from_fn(|_| Adjustment::NONE));
        let rates = unscreened.times(&section.effect_of(&study, &current, years).unwrap());
        for [from, to] in [[50, 70], [70, 90]] {
            let expected = projected(&study, &current, years, [from as isize, to as isize]);
            for (endpoint, expected) in Endpoint::BOTH.into_iter().zip(expected) {
                let found = rates.0[Sex::Male][endpoint][from..to].iter().sum::<f64>() / 20.0;
                let ratio = found / expected;
                assert!(
                    (ratio - 1.0).abs() < 0.04,
                    "{current}, {from}, {endpoint:?}: {ratio}"
                );
            }
        }
    }
}

#[test]
fn an_adjustment_does_what_the_same_curve_in_the_study_does() {
    let plain = study("us-plan", &[]);
    let mut adjusted = plain.clone();
    let lesion = Arc::make_mut(&mut adjusted.model).lesion.as_mut().unwrap();
    lesion.onset_by_age.insert("20".into(), Input::Number(4.0));
    lesion
        .onset_by_age
        .insert("120".into(), Input::Number(0.25));
    lesion
        .turning_by_age
        .insert("60".into(), Input::Number(0.7));
    lesion.hazard_by_age.insert("60".into(), Input::Number(2.5));
    let adjustments = EnumMap::from_fn(|_| Adjustment {
        onset: std::array::from_fn(|age| 4.0 / 16_f64.powf((age as f64 - 19.5) / 100.0)),
        turning: std::array::from_fn(|_| 0.7),
        hazard: std::array::from_fn(|_| 2.5),
    });

    let found = CrossSection::new(&plain).unwrap().unscreened(&adjustments);
    let none = EnumMap::from_fn(|_| Adjustment::NONE);
    let expected = CrossSection::new(&adjusted).unwrap().unscreened(&none);
    for endpoint in Endpoint::BOTH {
        for age in [45, 65, 85] {
            let ratio =
                found.0[Sex::Female][endpoint][age] / expected.0[Sex::Female][endpoint][age];
            assert!((ratio - 1.0).abs() < 1e-6, "{endpoint:?} at {age}: {ratio}");
        }
    }
}

//! Cohorts that share their replays, against cohorts that are each replayed afresh.

use super::{Batch, Projection};
use crate::model::ledger::Tally;
use crate::model::projection::{BirthCohort, CalendarYear, Eras, Timeline};
use crate::study::Strategy;
use crate::testing::{reinviting, study};

fn eras(current: &str, years_so_far: usize) -> Eras {
    let imperfect = [
        ("cohort.start_age", 20.0),
        ("participation.never", 0.2),
        ("participation.follow_up", 0.8),
        ("participation.surveillance", 0.7),
        ("tests.FIT.uptake", 0.6),
        ("tests.FIT.attendance_correlation", 0.5),
        ("tests.COL.uptake", 0.7),
    ];
    let what_if = [
        ("participation.never", 0.1),
        ("tests.FIT.uptake", 0.8),
        ("tests.FIT.cut_off", 10.0),
    ];
    let cohort = |age| BirthCohort {
        age,
        people: 1000.0,
        male_share: None,
    };
    Eras {
        past: study("us-plan", &imperfect),
        future: study("us-plan", &[&imperfect[..], &what_if].concat()),
        current: current.parse().unwrap(),
        timeline: Timeline {
            ages: 20..100,
            years_so_far,
            years: 12,
            regions: 3,
        },
        cohorts: (36..88).map(cohort).collect(),
        start_age: 40,
    }
}

fn sample(eras: &Eras, region: usize) -> Vec<Vec<CalendarYear>> {
    let strategies = [
        "No screening",
        "FIT 45-81, 2",
        "COL 45-75, 10",
        "SIG+FIT 50-75, 5_1",
    ];
    let strategies: Vec<Strategy> = strategies.map(|text| text.parse().unwrap()).into();
    let batch = Batch {
        seed: 1,
        people: 0..3000,
        region,
    };
    let projection = Projection::new(eras).unwrap();
    projection.sample(&strategies, &batch).unwrap()
}

#[test]
fn sharing_replays_between_cohorts_changes_no_count() {
    for (current, years_so_far, region) in [
        ("No screening", 0, 0),
        ("FIT 50-74, 2", 9, 2),
        ("COL 50-70, 10", 60, 0),
        ("SIG 50-70, 5", 4, 1),
    ] {
        assert_sharing_changes_no_count(&eras(current, years_so_far), region);
    }
}

#[test]
fn nor_does_it_where_reinvitation_begins_carries_on_or_ends() {
    for (current, before, after) in [
        ("FIT 40-74, 2", true, true),
        ("SIG+FIT 50-70, 5_2", true, false),
        ("FIT 50-74, 2", false, true),
    ] {
        let mut eras = eras(current, 9);
        if before {
            eras.past = reinviting(eras.past);
        }
        if after {
            eras.future = reinviting(eras.future);
        }
        assert_sharing_changes_no_count(&eras, 1);
    }
}

fn assert_sharing_changes_no_count(eras: &Eras, region: usize) {
    let current = &eras.current;
    let shared = sample(eras, region);
    let mut afresh = Vec::new();
    for &cohort in &eras.cohorts {
        let cohorts = vec![cohort];
        let alone = Eras {
            cohorts,
            ..eras.clone()
        };
        afresh.push(sample(&alone, region));
    }

    for (arm, years) in shared.iter().enumerate() {
        for (year, CalendarYear { ledger, .. }) in years.iter().enumerate() {
            // Who is up to date is not carried across a switch, and no projection reports it.
            let rows = ledger.rows().map(|(tally, _)| tally);
            for tally in rows.filter(|&tally| tally != Tally::IntervalCancer) {
                let count = |year: &CalendarYear| year.ledger.count(|other| other == tally);
                let expected: f64 = afresh.iter().map(|alone| count(&alone[arm][year])).sum();
                let found = count(&years[year]);
                assert!(
                    (found - expected).abs() < 1e-6,
                    "{current}, arm {arm}, year {year}, {tally:?}: {found} for {expected}"
                );
            }
        }
    }
}

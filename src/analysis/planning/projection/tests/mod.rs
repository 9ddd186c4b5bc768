//! What must hold of any projection: `identities` ties it to the cohort's results, `switches`
//! checks what happens when the programme changes, `reinvitation` does both for people who are
//! invited again after a miss, and `extremes` tries inputs at random.

mod bands;
mod extremes;
mod identities;
mod reinvitation;
mod switches;

use super::{Projection, Year, project};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::{Inline, block_on};
use crate::model::Engine;
use crate::study::planning::{Outlook, Population};
use crate::study::{Evidence, Study};

/// Each figure of a year, with its name.
fn figures(year: &Year) -> Vec<(String, f64)> {
    let mut figures = Vec::new();
    let json = serde_json::to_value(year).unwrap();
    for (name, value) in json.as_object().unwrap() {
        let values = value.as_array().cloned().unwrap_or(vec![value.clone()]);
        for (place, value) in values.iter().enumerate() {
            figures.push((format!("{name} {place}"), value.as_f64().unwrap()));
        }
    }
    figures
}

#[track_caller]
fn assert_close(what: &str, found: f64, expected: f64, share: f64) {
    let gap = (found - expected).abs();
    assert!(
        gap <= share * expected.abs() + 1e-4,
        "{what}: {found}, where {expected} was expected"
    );
}

#[track_caller]
fn assert_same(what: &str, found: &Year, expected: &Year) {
    for ((name, found), (_, expected)) in figures(found).into_iter().zip(figures(expected)) {
        assert_close(&format!("{what}, {name}"), found, expected, 1e-9);
    }
}

fn with_people(mut study: Study, first_age: usize, people: Vec<f64>) -> Study {
    study.population = Some(Population {
        label: "Test".into(),
        evidence: Evidence::Assumed,
        source: "A test".into(),
        first_age: first_age as u8,
        people,
        men: Vec::new(),
    });
    study
}

/// The study with a programme so far that began so many years ago, and these strategies after it.
fn switching(mut study: Study, current: &str, years_ago: usize, strategies: &[&str]) -> Study {
    let outlook = Outlook {
        current: Some(current.into()),
        since: Some(study.projection.first_year - years_ago),
        ..Outlook::default()
    };
    study.change_projection(&outlook).unwrap();
    study.set_strategies(strategies).unwrap();
    study
}

fn projected(study: &Study) -> Projection {
    projected_on(study, None, None)
}

fn projected_on(study: &Study, engine: Option<Engine>, people: Option<usize>) -> Projection {
    let sampling = Sampling::new(study, engine, people, 1).unwrap();
    block_on(project(&Inline, study, sampling, |_| {})).unwrap()
}

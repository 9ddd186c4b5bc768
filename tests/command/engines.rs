//! The individual engine against the cohort engine.

use crate::support::{number, strategies};

fn a_million_people_agree_with_the_cohort(study: &str) {
    let sampled = strategies(&format!("run {study} --engine individual --people 1000000"));
    for (exact, sampled) in strategies(&format!("run {study}")).iter().zip(&sampled) {
        let errors = sampled["standard_errors"].as_object().unwrap();
        assert_eq!(errors.len(), 11);
        for (outcome, error) in errors {
            let path = format!("/{}", outcome.replace("undiscounted_", "undiscounted/"));
            let [exact_value, value] = [exact, sampled].map(|result| number(result.pointer(&path).unwrap()));
            assert!(
                (value - exact_value).abs() <= 4.0 * number(error),
                "{} {outcome}: {value} ± {error}, not {exact_value}",
                exact["name"]
            );
        }
    }
    // Common random numbers: a difference is known far better than either level.
    let (level, difference) = (
        &sampled[1]["standard_errors"]["qalys"],
        &sampled[1]["against_comparator"]["standard_errors"]["qalys"],
    );
    assert!(number(difference) < 0.8 * number(level));
}

#[test]
fn japan() {
    a_million_people_agree_with_the_cohort("japan");
}

#[test]
fn england() {
    a_million_people_agree_with_the_cohort("england");
}

#[test]
fn norway() {
    a_million_people_agree_with_the_cohort("norway");
}

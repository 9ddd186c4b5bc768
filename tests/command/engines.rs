//! The individual engine against the cohort engine.

use crate::support::{number, strategies};

fn a_million_people_agree_with_the_cohort(study: &str) {
    let sampled = strategies(&format!("run {study} --engine individual --people 1000000"));
    for (exact, sampled) in strategies(&format!("run {study}")).iter().zip(&sampled) {
        let errors = sampled["standard_errors"].as_object().unwrap();
        assert_eq!(errors.len(), 11);
        for (outcome, error) in errors {
            let path = format!("/{}", outcome.replace("undiscounted_", "undiscounted/"));
            let [exact_value, value] =
                [exact, sampled].map(|result| number(result.pointer(&path).unwrap()));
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

/// The graphs of these 200 strategies take 400 MB together.
#[test]
#[cfg(target_os = "linux")]
fn a_large_sweep_of_the_individual_engine_fits_in_little_memory_and_gives_the_same_numbers() {
    let sweep = "sweep england --engine=individual --people=500 --test=FOBT=1,2,3,4,5 \
                 --start=50,51,52,53,54,55,56,57 --stop=76,82,88,94,99 --threads=2 --format=json";
    let capped = format!("ulimit -d 200000; exec \"$0\" {sweep}");
    let output = std::process::Command::new("sh")
        .args(["-c", &capped, env!("CARGO_BIN_EXE_polypath")])
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let swept: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let last = &swept["strategies"][200];
    let name = last["name"].as_str().unwrap();
    let alone = &strategies(&format!(
        "run | england | --engine=individual | --people=500 | --strategy={name}"
    ))[0];
    assert_eq!(
        (&last["cost"], &last["standard_errors"]),
        (&alone["cost"], &alone["standard_errors"])
    );
}

#[test]
fn with_attendance_as_a_habit() {
    a_million_people_agree_with_the_cohort("england --set tests.FOBT.attendance_correlation=0.72");
}

#[test]
fn with_reinvitation_after_a_miss() {
    a_million_people_agree_with_the_cohort("norway --set tests.COL.reinvite_next_year=on");
}

//! What docs/command-line.md promises.

use crate::support::{file, json, list, near, number, refused, strategies, text, warnings};

const STUDIES: [&str; 4] = ["japan", "england", "norway", "us"];

#[test]
fn run_gives_every_field_in_the_order_asked_for() {
    let results = strategies(
        "run | japan | --strategy=fit 45-75,2 | --strategy=No screening | --strategy=FIT 40-75, 1 | --by-age",
    );
    let names: Vec<_> = results
        .iter()
        .map(|result| result["name"].as_str().unwrap())
        .collect();
    assert_eq!(names, ["FIT 45-75, 2", "No screening", "FIT 40-75, 1"]);
    assert_eq!(
        (&results[0]["status"], &results[2]["status"]),
        (&"dominated".into(), &"efficient".into())
    );
    for result in &results {
        assert!(result["icer"].is_null() && result["tests"]["FIT"].is_number());
        for field in [
            "cost",
            "life_years",
            "qalys",
            "cases",
            "screen_detected_cases",
            "deaths",
            "colonoscopies",
            "complications",
        ] {
            let whole = result["undiscounted"].get(field).unwrap_or(&result[field]);
            near(
                whole,
                list(&result["by_age"][field]).iter().map(number).sum(),
            );
        }
        near(
            &result["cost"],
            result["cost_by_category"]
                .as_object()
                .unwrap()
                .values()
                .map(number)
                .sum(),
        );
    }
}

#[test]
fn every_study_has_the_common_keys_and_a_source_for_each_input() {
    for study in STUDIES {
        let parameters = json(&format!("params {study}"));
        let keys: Vec<&str> = list(&parameters["parameters"])
            .iter()
            .map(|parameter| parameter["key"].as_str().unwrap())
            .collect();
        let common = "discount.costs discount.effects cohort.start_age cohort.end_age participation.never \
                      participation.follow_up participation.surveillance tests.COL.uptake tests.COL.cost tests.COL.specificity";
        assert!(common.split(' ').all(|key| keys.contains(&key)), "{study}");
        assert!(
            list(&parameters["parameters"])
                .iter()
                .all(|parameter| parameter["source"].as_str().unwrap().contains(' ')),
            "{study}"
        );
    }
}

#[test]
fn bad_input_names_the_field_the_value_and_what_is_allowed() {
    for (arguments, cause) in [
        (
            "run japan --set tests.FIT.uptake=1.2",
            "tests.FIT.uptake is 1.2, but must be a probability from 0 to 1",
        ),
        (
            "run japan --set tests.FIT.cost=-5",
            "tests.FIT.cost is -5, but must be a cost from 0",
        ),
        (
            "run japan --set tests.FIT.cost=NaN",
            "tests.FIT.cost is NaN, but must be a finite number",
        ),
        (
            "run japan --set tests.FIT.uptak=1",
            "unknown parameter \"tests.FIT.uptak\": the nearest is \"tests.FIT.uptake\"",
        ),
        (
            "run japan --set cohort.end_age=40",
            "cohort.end_age is 40, but must be above cohort.start_age, 40",
        ),
        (
            "run japan --set cohort.start_age=40.5",
            "a whole number of years",
        ),
        ("run norway --set cohort.start_age=45", "at least 50"),
        (
            "run norway --set natural_history.prevalence.low=0.99",
            "the sum of the prevalences",
        ),
        (
            "run us --set cohort.population=everyone",
            "one of total, white_male",
        ),
        (
            "run | japan | --strategy=FIT 75-40, 1",
            "the stop age is 40",
        ),
        (
            "run | japan | --strategy=SIG at 55",
            "unknown test \"SIG\": choose from FIT, COL",
        ),
        ("run japan --engine lesion", "cohort or individual"),
        ("run us --people 999999999999", "from 2 to 100,000,000"),
        ("psa japan --draws 100001", "from 1 to 100,000"),
        ("psa japan --threshold -1", "from 0"),
        ("run atlantis", "one of japan, england, norway, us"),
        ("dsa japan --search model.half_cycle", "cannot be swept"),
    ] {
        refused(arguments, cause);
    }
}

#[test]
fn a_later_start_keeps_a_strategys_ages_and_says_so() {
    let line = "run | norway | --set=cohort.start_age=55 | --strategy=COL 50-75, 10 | --strategy=COL 60-75, 10";
    let results = strategies(line);
    assert_eq!(results[0]["cost"], results[1]["cost"]);
    assert!(
        warnings(line)
            .contains("COL 50-75, 10: Screens before the cohort's start age of 55 do not happen")
    );
}

#[test]
fn the_number_of_threads_changes_nothing_and_the_seed_does() {
    for line in [
        "psa norway --draws 300 --evppi",
        "run japan --engine individual --people 5000",
        "psa us --people 6000 --draws 100",
        "psa us-plan --people 6000 --draws 100 --evppi",
        "project us-plan --people 6000 --years 3 --draws 12",
    ] {
        let once = json(&format!("{line} --threads 1"));
        assert_eq!(once, json(&format!("{line} --threads 3")));
        assert_ne!(
            once["strategies"],
            json(&format!("{line} --seed 2"))["strategies"]
        );
    }
}

#[test]
fn the_order_of_strategies_changes_no_result() {
    for study in [
        "us --people 20000",
        "england --engine individual --people 5000",
    ] {
        let run = |first: &str, second: &str| {
            strategies(&format!(
                "run | {} | --strategy={first} | --strategy={second}",
                study.replace(' ', " | ")
            ))
        };
        assert_eq!(
            run("COL at 55", "SIG at 60")[0]["cost"],
            run("SIG at 60", "COL at 55")[1]["cost"]
        );
    }
}

#[test]
fn an_exported_study_runs_the_same() {
    for study in STUDIES {
        let name = format!("exported-{study}.toml");
        file(
            &name,
            text(&format!("export {study} --set tests.COL.cost=123")),
        );
        assert_eq!(
            json(&format!("run {name} --people 4000")),
            json(&format!(
                "run {study} --people 4000 --set tests.COL.cost=123"
            ))
        );
    }
}

#[test]
fn every_subcommand_prints_every_format() {
    file("formats.csv", "strategy,cost,effect\na,1,1\nb,3,2\n");
    for line in [
        "run norway",
        "psa norway --draws 64",
        "dsa norway",
        "scenarios norway",
        "sweep norway",
        "project norway",
        "capacity norway",
        "calibrate japan",
        "replicate japan",
        "params norway",
        "cea formats.csv",
    ] {
        assert!(json(line).is_object());
        assert!(text(line).contains("| ---"), "{line}");
        let csv = text(&format!("{line} --format csv"));
        assert!(
            csv::Reader::from_reader(csv.as_bytes())
                .records()
                .map(Result::unwrap)
                .count()
                >= 2,
            "{line}"
        );
    }
}

//! Sensitivity analyses, scenarios, sweeps and capacity, each checked against plain runs.

use serde_json::Value;

use crate::support::{file, json, list, near, number, strategies, text};

#[test]
fn each_bar_of_the_tornado_ends_where_a_plain_run_does() {
    let tornado = json("dsa | norway | --of=AI-COL 50-75, 10 | --comparator=No screening");
    let bars = list(&tornado["parameters"]);
    for key in [
        "tests.AI-COL.cost",
        "discount.effects",
        "surveillance.after_low",
        "natural_history.progression.high",
    ] {
        let bar = bars.iter().find(|bar| bar["key"] == key).unwrap();
        let plain = strategies(&format!("run norway --set {key}={}", bar["high"]));
        near(
            &bar["net_benefit_high"],
            number(&plain[2]["against_comparator"]["net_benefit"]),
        );
    }
    assert_eq!(bars[0]["key"], "discount.effects");
}

#[test]
fn the_us_tornado_is_exact_for_a_cost_and_close_for_a_sensitivity() {
    let common = "us | --strategy=No screening | --strategy=FIT 45-75, 3";
    let tornado = json(&format!("dsa | {common}"));
    for (key, tolerance) in [("costs.initial.II", 1e-9), ("tests.FIT.uptake", 0.06)] {
        let bar = list(&tornado["parameters"])
            .iter()
            .find(|bar| bar["key"] == key)
            .unwrap();
        let plain = strategies(&format!("run | {common} | --set={key}={}", bar["low"]));
        assert!(
            (number(&bar["net_benefit_low"])
                / number(&plain[1]["against_comparator"]["net_benefit"])
                - 1.0)
                .abs()
                < tolerance,
            "{key}"
        );
    }
}

#[test]
fn the_best_choice_changes_where_the_threshold_search_says() {
    let found = &json("dsa norway --search tests.AI-COL.cost")["thresholds"][0];
    let best_at =
        |cost: f64| json(&format!("run norway --set tests.AI-COL.cost={cost}"))["optimal"].clone();
    let switch = number(&found["above"]["value"]);
    assert_eq!(
        [best_at(switch), best_at(switch + 0.01)],
        [found["best"].clone(), found["above"]["then"].clone()]
    );
    assert!(
        found["text"]
            .as_str()
            .unwrap()
            .contains(&format!("is at most €{switch:.0}"))
    );
    assert!(
        json("dsa norway --search costs.bleeding")["thresholds"][0]["text"]
            .as_str()
            .unwrap()
            .contains("no value")
    );
}

#[test]
fn the_two_way_map_agrees_with_plain_runs() {
    let map = json("dsa norway --two-way tests.AI-COL.cost surveillance.after_low");
    let cells: Vec<&Value> = list(&map["cells"]).iter().step_by(23).collect();
    assert!(cells.iter().any(|cell| cell["best"] != cells[0]["best"]));
    for cell in cells {
        let line = format!(
            "run norway --set tests.AI-COL.cost={} --set surveillance.after_low={}",
            cell["values"][0], cell["values"][1]
        );
        assert_eq!(json(&line)["optimal"], cell["best"]);
    }
}

#[test]
fn a_scenario_gives_what_its_changes_give() {
    let scenarios = json("scenarios england");
    let doubled = list(&scenarios["scenarios"])
        .iter()
        .find(|scenario| scenario["name"] == "FOBT cost doubled")
        .unwrap();
    assert_eq!(
        doubled["strategies"],
        json("run england --set tests.FOBT.cost=23.48")["strategies"]
    );
    let never = strategies("run | england | --scenario=40% never take FOBT");
    let usual = strategies("run england");
    near(
        &never[1]["tests"]["FOBT"],
        0.6 * number(&usual[1]["tests"]["FOBT"]),
    );
    assert_eq!(never[3]["cost"], usual[3]["cost"]);
}

#[test]
fn the_best_affordable_strategy_is_the_best_that_is_affordable() {
    let sweep = json("sweep england --max-colonoscopies 60");
    let affordable = list(&sweep["strategies"])
        .iter()
        .filter(|result| number(&result["colonoscopies"]) <= 0.06);
    let best = affordable
        .max_by(|a, b| number(&a["qalys"]).total_cmp(&number(&b["qalys"])))
        .unwrap();
    assert_eq!(sweep["best_within_limits"], best["name"]);
    assert_ne!(sweep["optimal"], best["name"]);
}

#[test]
fn strategies_recognised_as_duplicates_give_the_same_results() {
    for study in ["england", "us | --people=20000"] {
        for original in strategies(&format!("sweep | {study} | --test=SIG=10 | --test=COL=15")) {
            for duplicate in list(&original["duplicates"]) {
                near(
                    &strategies(&format!(
                        "run | {study} | --strategy={}",
                        duplicate.as_str().unwrap()
                    ))[0]["cost"],
                    number(&original["cost"]),
                );
            }
        }
    }
}

#[test]
fn capacity_counts_those_who_reach_a_screening_age() {
    file("cohorts.csv", "age,people\n54,2000\n55,1000\n56,5000\n");
    let years =
        json("capacity | england | --import=cohorts.csv | --strategy=SIG at 55 | --years=3");
    let years = list(&years["years"]);
    // Those who have had cancer by 55, about 1 in 200, are not invited.
    let invited = json("project | england | --import=cohorts.csv | --strategy=SIG at 55");
    let invited = number(&invited["strategies"][0]["by_year"][0]["invitations"]);
    assert!((990.0..1000.0).contains(&invited));
    near(&years[0]["tests"]["SIG"], invited * 0.6 * 1.0526);
    near(
        &years[0]["nurse_endoscopists"],
        invited * 0.6 * 1.0526 / 3130.0,
    );
    assert!((0.99..1.0).contains(&(number(&years[1]["tests"]["SIG"]) / (2000.0 * 0.6 * 1.0526))));
    assert_eq!(number(&years[2]["programme_cost"]), 0.0);
}

#[test]
fn people_age_into_an_assumed_population_and_a_given_one_that_lacks_them_says_so() {
    // Revision 2 of each study had no population.
    for id in ["norway", "us"] {
        let text = format!("format = 1\nextends = {{ id = \"{id}\", revision = 2 }}");
        file(&format!("{id}-2.toml"), &text);
    }
    let capacity = json("capacity | norway-2.toml | --strategy=COL at 50 | --years=3");
    let screened: Vec<f64> = list(&capacity["years"])
        .iter()
        .map(|year| number(&year["tests"]["COL"]))
        .collect();
    assert_eq!(
        screened
            .iter()
            .map(|people| people.round())
            .collect::<Vec<_>>(),
        [29_620.0; 3]
    );
    assert!(list(&capacity["warnings"]).is_empty());
    // The assumed population of the US study begins at 40, and its model at 20.
    let young = json("capacity | us-2.toml | --strategy=COL at 35 | --years=2 | --people=40000");
    assert!(
        list(&young["years"])
            .iter()
            .all(|year| number(&year["colonoscopies"]) > 20_000.0)
    );

    file("from-50.csv", "age,people\n50,1000\n51,1000\n");
    let warnings = &json(
        "capacity | norway | --import=from-50.csv | --strategy=COL at 50 | --years=3",
    )["warnings"];
    assert!(
        warnings[0]
            .as_str()
            .unwrap()
            .ends_with("are missing. Give it from age 48.")
    );
    let warnings = &json("capacity | norway | --strategy=COL at 45")["warnings"];
    assert!(
        warnings[0]
            .as_str()
            .unwrap()
            .contains("the model begins at 50")
    );
}

#[test]
fn a_strategy_that_begins_before_the_start_age_is_told_how_far_that_can_move() {
    for (line, remedy) in [
        (
            "england | --strategy=FOBT 45-69, 2",
            "A start age of 45 would count them.",
        ),
        (
            "england | --strategy=FOBT 25-69, 2",
            "The start age can go down to 30, where this model begins.",
        ),
        (
            "norway | --strategy=COL 45-75, 10",
            "This model begins at that age, so they cannot be counted.",
        ),
    ] {
        assert!(
            strategies(&format!("run | {line}"))[0]["warnings"][0]
                .as_str()
                .unwrap()
                .ends_with(remedy)
        );
    }
    let moved = strategies("run | england | --strategy=FOBT 45-69, 2 | --set=cohort.start_age=45");
    assert!(list(&moved[0]["warnings"]).is_empty());
}

#[test]
fn japans_psa_never_draws_cancer_as_better_than_health() {
    text("psa japan --draws=200 --save-draws=ordered.csv");
    let path = format!("{}/ordered.csv", env!("CARGO_TARGET_TMPDIR"));
    let mut reader = csv::Reader::from_path(path).unwrap();
    let mut count = 0;
    for draw in reader.deserialize::<std::collections::HashMap<String, String>>() {
        let draw = draw.unwrap();
        let utilities = ["late_cancer", "early_cancer", "cancer_free"]
            .map(|state| draw[&format!("utilities.{state}")].parse::<f64>().unwrap());
        assert!(utilities.is_sorted(), "{utilities:?}");
        count += 1;
    }
    assert!(count >= 200);
}

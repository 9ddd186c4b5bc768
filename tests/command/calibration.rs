use serde_json::Value;

use crate::support::{file, json, list, number, strategies};

#[test]
fn japans_two_targets_are_met_and_cannot_identify_nine_parameters() {
    let fit = json("calibrate japan --output calibrated-japan.toml");
    assert!(number(&fit["squared_error"]) <= 2.272e-6);
    assert!(
        fit["warnings"][0]
            .as_str()
            .unwrap()
            .contains("cannot identify")
    );
    let annual = &strategies("run calibrated-japan.toml --by-age")[1];
    let by_85: f64 = list(&annual["by_age"]["cases"])[..45]
        .iter()
        .map(number)
        .sum();
    assert!((by_85 - 0.09269).abs() < 1e-3);
}

#[test]
fn both_methods_recover_the_parameters_that_made_the_targets() {
    let truth = [
        ("natural_history.onset", 0.05),
        ("natural_history.progression.A", 0.5),
        ("cancer.mortality.C", 0.12),
    ];
    let changes: String = truth
        .iter()
        .map(|(key, value)| format!(" --set {key}={value}"))
        .collect();
    let made = &strategies(&format!("run japan{changes}"))[0];
    let (cases, early) = (
        number(&made["cases"]),
        number(&made["cases_by_stage"]["A"]["symptoms"]),
    );
    file(
        "targets.csv",
        format!(
            "measure,stage,value\ncases,,{cases}\ndeaths,,{}\nstage share,A,{}\n",
            made["deaths"],
            early / cases
        ),
    );
    let line = "calibrate japan --import targets.csv --parameter natural_history.onset=0.03:0.1 \
                --parameter natural_history.progression.A=0.3:0.8 --parameter cancer.mortality.C=0.02:0.2";
    for (method, tolerance) in [("bobyqa", 0.002), ("sampling --keep 10", 0.05)] {
        let fit = json(&format!("{line} --method {method}"));
        assert_eq!(fit["identifiable"], true);
        for (found, (key, value)) in list(&fit["parameters"]).iter().zip(truth) {
            assert!(
                (number(&found["value"]) / value - 1.0).abs() < tolerance,
                "{method} {key}: {}",
                found["value"]
            );
        }
    }
}

fn holds_the_fitted_values(study: &str, fit: &Value, tolerance: f64) {
    let parameters = json(&format!("params {study}"));
    for fitted in list(&fit["parameters"]) {
        let stored = list(&parameters["parameters"])
            .iter()
            .find(|parameter| parameter["key"] == fitted["key"])
            .unwrap();
        assert_eq!(stored["evidence"], "calibrated");
        assert!(
            (number(&stored["value"]) / number(&fitted["value"]) - 1.0).abs() < tolerance,
            "{fitted}"
        );
    }
}

#[test]
fn one_command_repeats_englands_calibration() {
    holds_the_fitted_values("england", &json("calibrate england"), 1e-3);
}

#[test]
fn one_command_repeats_the_hazard_ratio_by_race() {
    holds_the_fitted_values("us", &json("calibrate us --calibration race"), 1e-2);
}

#[test]
fn a_mean_that_lies_off_the_ridge_is_flagged() {
    let wide = "--parameter natural_history.onset=0.003:0.06 --parameter natural_history.progression.low=0.003:0.06";
    assert!(
        json(&format!("calibrate england --sets 5000 {wide}"))["warnings"]
            .to_string()
            .contains("fits worse than any")
    );
}

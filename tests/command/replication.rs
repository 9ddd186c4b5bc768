//! The goals for agreement with the four papers. The figures and their tolerances are in the study files.

use serde_json::Value;

use crate::support::{json, list, number, strategies};

fn with_goals(study: &str) -> Vec<Value> {
    let comparisons = json(&format!("replicate {study}"));
    list(&comparisons["comparisons"])
        .iter()
        .filter(|comparison| comparison["meets_goal"].is_boolean())
        .cloned()
        .collect()
}

#[track_caller]
fn all_are_met(comparisons: &[Value], count: usize) {
    let missed: Vec<_> = comparisons.iter().filter(|comparison| comparison["meets_goal"] != true).collect();
    assert_eq!((comparisons.len(), missed), (count, Vec::new()));
}

#[test]
fn japan() {
    all_are_met(&with_goals("japan"), 6);
    let pair = "japan | --strategy=FIT 40-75, 2 | --strategy=FIT 40-75, 1";
    assert_eq!(strategies(&format!("run | {pair}"))[1]["against_comparator"]["verdict"], "dominant");
}

#[test]
fn norway() {
    all_are_met(&with_goals("norway"), 15);
    let results = strategies("run norway");
    assert_eq!(
        results.iter().max_by(|a, b| number(&a["qalys"]).total_cmp(&number(&b["qalys"]))).unwrap()["name"],
        "AI-COL 50-75, 10"
    );
    assert!(results[1..3].iter().all(|result| result["against_comparator"]["verdict"] == "dominant"));
    let health_care = strategies("run norway --set costs.perspective=health_care");
    assert!(
        health_care[0]["cost"] == results[0]["cost"]
            && number(&health_care[3]["cost"]) < number(&results[3]["cost"]) - 248.0 * 0.82
    );
}

#[test]
fn england() {
    all_are_met(&with_goals("england"), 30);
    let results = strategies("run england");
    assert!(
        results[1..3]
            .iter()
            .all(|fobt| (0.0..5000.0).contains(&number(&fobt["against_comparator"]["ratio"])))
    );
    assert!(
        results[3..5]
            .iter()
            .all(|sigmoidoscopy| sigmoidoscopy["against_comparator"]["verdict"] == "dominant")
    );
}

#[test]
fn united_states() {
    let comparisons = with_goals("us");
    let in_section = |words: &str| {
        comparisons
            .iter()
            .filter(|comparison| comparison["section"].as_str().unwrap().contains(words))
            .cloned()
            .collect::<Vec<_>>()
    };
    all_are_met(&in_section("-dwell profile"), 15);
    for outcome in ["Life-years gained per", "Colonoscopies per", "Cases per", "Deaths per"] {
        let strategies = in_section(outcome);
        let met = strategies.iter().filter(|comparison| comparison["meets_goal"] == true).count();
        assert!(strategies.len() == 101 && met >= 91, "{outcome}: {met} of {}", strategies.len());
    }
}

#[test]
fn the_us_grid_has_221_strategies_most_of_the_good_ones_start_at_45_and_all_are_precise() {
    let all = strategies("sweep us --axes colonoscopies-life-years --within-class");
    assert_eq!(
        (all.len(), all.iter().map(|result| list(&result["duplicates"]).len()).sum::<usize>()),
        (221, 18)
    );
    let good: Vec<&Value> = all[1..]
        .iter()
        .filter(|result| result["status"] == "efficient" || result["near_efficient"] == true)
        .collect();
    let from_45 = good
        .iter()
        .filter(|result| result["name"].as_str().unwrap().split(';').next().unwrap().contains(" 45"))
        .count();
    assert!(2 * from_45 > good.len(), "{from_45} of {}", good.len());
    for result in &all[1..] {
        let gained =
            number(&result["undiscounted"]["life_years"]) - number(&all[0]["undiscounted"]["life_years"]);
        assert!(
            number(&result["against_comparator"]["standard_errors"]["undiscounted_life_years"])
                <= 0.01 * gained,
            "{}",
            result["name"]
        );
    }
}

#[test]
fn the_short_dwell_profile_gains_least_from_starting_at_45() {
    let [medium, long, short] = ["medium", "long", "short"].map(|profile| {
        let pair = strategies(&format!("run | us | --set=natural_history.profile={profile} | --strategy=COL 45-75, 10 | --strategy=COL 50-75, 10"));
        number(&pair[0]["undiscounted"]["life_years"]) - number(&pair[1]["undiscounted"]["life_years"])
    });
    assert!(0.0 < short && short < medium.min(long), "{medium} {long} {short}");
}

#[test]
fn the_incidence_rate_ratio_holds_in_the_young() {
    let cases = |irr: f64| {
        let line = format!(
            "run | us | --strategy=No screening | --people=4000000 | --set=cohort.start_age=20 | --set=cohort.end_age=45 | --set=risk.irr={irr}"
        );
        number(&strategies(&line)[0]["cases"])
    };
    assert!((cases(1.52) / cases(1.0) - 1.52).abs() < 0.06);
}

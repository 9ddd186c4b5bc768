//! The lesion model's natural histories in `run` and `psa`, and the ranges of `project` and `sweep`.

use serde_json::Value;

use crate::support::{file, json, list, number, refused, text};

const RIVALS: &str = "--strategy=No screening | --strategy=FIT 45-75, 1 | --strategy=COL 45-75, 10";

/// The same figure of each strategy under each natural history, by id.
fn under<'a>(results: &'a Value, id: &str) -> &'a Value {
    let mut profiles = list(&results["natural_histories"]).iter();
    profiles.find(|profile| profile["id"] == id).unwrap()
}

#[test]
fn a_verdict_that_one_natural_history_overturns_says_so() {
    let line = format!("run | us | {RIVALS} | --people=600000");
    let results = json(&format!("{line} | --profiles"));
    assert_eq!(results["optimal"], "COL 45-75, 10");
    assert_eq!(results["verdict_holds"], false);
    assert_eq!(under(&results, "short")["optimal"], "FIT 45-75, 1");
    assert_eq!(under(&results, "long")["optimal"], "COL 45-75, 10");

    // The others have half the people.
    let short =
        format!("run | us | {RIVALS} | --people=300000 | --set=natural_history.profile=short");
    assert_eq!(
        under(&results, "short")["strategies"][1]["effect"],
        json(&short)["strategies"][1]["qalys"]
    );

    let at_low_threshold = text(&format!(
        "run | us | {RIVALS} | --people=90000 | --threshold=5000"
    ));
    assert!(at_low_threshold.contains("It is the best value under all 3 natural histories"));
    assert!(json("run japan --profiles").get("verdict_holds").is_none());
}

#[test]
fn a_plan_pools_its_natural_histories_and_a_published_study_does_if_asked() {
    let is_pooled = |line: &str| {
        let results = json(&format!("psa {line} --people 6000 --draws 30"));
        let chance = under(&results, "short")["strategies"][0].get("probability_best");
        chance.is_some()
    };
    assert!(is_pooled("us-plan") && is_pooled("us --pool-profiles"));
    assert!(!is_pooled("us") && !is_pooled("us-plan --one-profile"));
    refused("psa japan --pool-profiles", "several natural histories");
}

#[test]
fn pooled_draws_cover_each_natural_history_and_name_it() {
    let saved = file("pooled-draws.csv", "");
    let line = format!("psa | us | {RIVALS} | --people=300000 | --pool-profiles | --draws=600");
    let results = json(&format!("{line} | --save-draws={saved}"));

    let path = format!("{}/{saved}", env!("CARGO_TARGET_TMPDIR"));
    let csv = std::fs::read_to_string(path).unwrap();
    let mut lines = csv.lines();
    let mut headings = lines.next().unwrap().split(',');
    assert!(headings.any(|heading| heading == "natural_history.profile"));
    assert!(headings.any(|heading| heading == "natural_history.refit.dwell"));

    let fit = &results["strategies"][1];
    let [low, high] = [0, 1].map(|end| number(&fit["effect_interval"][end]));
    let mut chances = Vec::new();
    for profile in list(&results["natural_histories"]) {
        let fit = &profile["strategies"][1];
        assert!((low..high).contains(&number(&fit["effect"])));
        chances.push(number(&fit["probability_best"]));
    }
    let pooled = chances.iter().sum::<f64>() / 3.0;
    assert!((pooled - number(&fit["probability_best"])).abs() < 1e-9);
    assert!(chances[2] > 0.8 && chances[1] < 0.3, "{chances:?}");
}

#[test]
fn a_projection_has_ranges_when_asked() {
    let line = "project | england | --strategy=FOBT 60-69, 2 | --years=5";
    assert!(json(line)["strategies"][0].get("intervals").is_none());
    assert!(text(line).contains("--draws adds them"));

    let strategy = &json(&format!("{line} | --draws=20"))["strategies"][0];
    for (place, year) in list(&strategy["by_year"]).iter().enumerate() {
        for figure in ["colonoscopies", "cases", "programme_cost", "net_cost"] {
            let interval = &strategy["intervals"]["by_year"][place][figure];
            let [low, high] = [0, 1].map(|end| number(&interval[end]));
            assert!((low..high).contains(&number(&year[figure])), "{figure}");
        }
    }
    refused(&format!("{line} | --draws=3"), "from 12 to");
}

#[test]
fn a_programme_that_just_fits_a_yearly_limit_may_well_go_over_it() {
    let line = "sweep | england | --strategy=FOBT 60-69, 2 | --years=3";
    let swept = |limit: f64, flags: &str| {
        let results = json(&format!(
            "{line} | --max-yearly-colonoscopies={limit}{flags}"
        ));
        results["strategies"][1].clone()
    };
    let without_draws = swept(1.0, " | --draws=0");
    assert!(without_draws["chance_over_limit"].is_null());
    let peak = number(&without_draws["peak_colonoscopies"]);
    let chance = |limit| number(&swept(limit, "")["chance_over_limit"]["colonoscopies"]);
    assert!((0.3..0.7).contains(&chance(peak)));
    assert!(chance(3.0 * peak) < 0.01);
    let words = text(&format!(
        "{line} | --max-yearly-colonoscopies={}",
        3.0 * peak
    ));
    assert!(words.contains("goes over the limit in some year is under 5%."));
}

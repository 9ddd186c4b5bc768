//! The goals for agreement with the four papers. The figures and their tolerances are in the study
//! files.

use serde_json::Value;

use crate::support::{json, list, number, strategies, text};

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
    let missed: Vec<_> = comparisons
        .iter()
        .filter(|comparison| comparison["meets_goal"] != true)
        .collect();
    assert_eq!((comparisons.len(), missed), (count, Vec::new()));
}

#[test]
fn japan() {
    all_are_met(&with_goals("japan"), 6);
    let pair = "japan | --strategy=FIT 40-75, 2 | --strategy=FIT 40-75, 1";
    assert_eq!(
        strategies(&format!("run | {pair}"))[1]["against_comparator"]["verdict"],
        "dominant"
    );
}

#[test]
fn norway() {
    all_are_met(&with_goals("norway"), 15);
    let results = strategies("run norway");
    assert_eq!(
        results
            .iter()
            .max_by(|a, b| number(&a["qalys"]).total_cmp(&number(&b["qalys"])))
            .unwrap()["name"],
        "AI-COL 50-75, 10"
    );
    assert!(
        results[1..3]
            .iter()
            .all(|result| result["against_comparator"]["verdict"] == "dominant")
    );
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
    for outcome in [
        "Life-years gained per",
        "Colonoscopies per",
        "Cases per",
        "Deaths per",
    ] {
        let strategies = in_section(outcome);
        let met = strategies
            .iter()
            .filter(|comparison| comparison["meets_goal"] == true)
            .count();
        assert!(
            strategies.len() == 101 && met >= 91,
            "{outcome}: {met} of {}",
            strategies.len()
        );
    }
}

#[test]
fn the_us_grid_has_221_strategies_most_of_the_good_ones_start_at_45_and_all_are_precise() {
    let all = strategies("sweep us --axes colonoscopies-life-years --within-class");
    assert_eq!(
        (
            all.len(),
            all.iter()
                .map(|result| list(&result["duplicates"]).len())
                .sum::<usize>()
        ),
        (221, 18)
    );
    let good: Vec<&Value> = all[1..]
        .iter()
        .filter(|result| result["status"] == "efficient" || result["near_efficient"] == true)
        .collect();
    let from_45 = good
        .iter()
        .filter(|result| {
            result["name"]
                .as_str()
                .unwrap()
                .split(';')
                .next()
                .unwrap()
                .contains(" 45")
        })
        .count();
    assert!(2 * from_45 > good.len(), "{from_45} of {}", good.len());
    for result in &all[1..] {
        let gained = number(&result["undiscounted"]["life_years"])
            - number(&all[0]["undiscounted"]["life_years"]);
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
        let pair = strategies(&format!(
            "run | us | --set=natural_history.profile={profile} | \
             --strategy=COL 45-75, 10 | --strategy=COL 50-75, 10"
        ));
        number(&pair[0]["undiscounted"]["life_years"])
            - number(&pair[1]["undiscounted"]["life_years"])
    });
    assert!(
        0.0 < short && short < medium.min(long),
        "{medium} {long} {short}"
    );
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

/// Table 4 against Table 3 shows what the paper spends on kits: the rise in cost per QALY, times
/// the QALYs gained.
#[test]
fn england_pays_for_as_many_kits_as_its_paper() {
    let kits = |reading: &str| {
        let [usual, doubled] = ["11.74", "23.48"].map(|price| {
            strategies(&format!(
                "run england --set=costs.kits_charged={reading} --set=tests.FOBT.cost={price}"
            ))
        });
        [1, 2].map(|strategy| number(&doubled[strategy]["cost"]) - number(&usual[strategy]["cost"]))
    };
    let published = [(6519.84 - 2949.64) * 0.0227, (5358.51 - 2364.99) * 0.0104];
    for ((invited, returned), published) in kits("invited")
        .into_iter()
        .zip(kits("returned"))
        .zip(published)
    {
        assert!(
            (invited / published - 1.0).abs() < 0.07 && (returned / invited - 0.6).abs() < 1e-9
        );
    }
    assert_eq!(
        strategies("run england"),
        strategies("run england --set=costs.kits_charged=invited")
    );
}

#[test]
fn every_figure_is_graded_on_one_scale_and_counted() {
    for study in ["japan", "england", "norway", "us --people=20000"] {
        let replication = json(&format!("replicate {study}"));
        let comparisons = list(&replication["comparisons"]);
        for comparison in comparisons {
            let (ours, gap) = (
                number(&comparison["model"]),
                number(&comparison["difference"]),
            );
            let grade = match ours / (ours - gap) {
                ..0.0 => "opposite_sign",
                0.95..=1.05 => "close",
                0.8..=1.2 => "fair",
                _ => "far",
            };
            assert_eq!(comparison["grade"], grade, "{comparison}");
        }
        let count = |grade: &str| {
            comparisons
                .iter()
                .filter(|comparison| comparison["grade"] == grade)
                .count()
        };
        let summary = format!(
            "Of {} published figures, ours are close to {}, fair for {}, far from {}, and of the opposite sign for {}.",
            comparisons.len(),
            count("close"),
            count("fair"),
            count("far"),
            count("opposite_sign")
        );
        assert!(
            text(&format!("replicate {study}")).contains(&summary),
            "{study}"
        );
        assert!(
            comparisons
                .iter()
                .filter(|comparison| comparison["increment"] == true)
                .count()
                >= 12
        );
        assert!(!list(&replication["conclusions"]).is_empty());
    }
}

#[test]
fn a_conclusion_that_fails_and_the_worst_figure_are_named() {
    let conclusions = &json("replicate japan")["conclusions"];
    assert_eq!(
        (&conclusions[0]["reproduced"], &conclusions[1]["reproduced"]),
        (&true.into(), &false.into())
    );
    assert!(
        conclusions[1]["reason"]
            .as_str()
            .unwrap()
            .contains("“FIT 45-75, 1”, “FIT 40-75, 1” costs ¥1,827")
    );
    let norway = text("replicate norway");
    assert!(norway.contains(
        "The furthest off is −€515 here, where €34 was published: “Cost over no screening” for"
    ));
}

#[test]
fn results_say_where_they_are_far_from_the_paper() {
    let japan = "the QALYs gained are 0.058 here and 0.043 in the paper";
    assert!(
        text("run japan").contains(japan)
            && text("run japan --set=tests.FIT.uptake=0.7").contains(japan)
    );
    assert!(text("run norway").contains("the extra cost is −€641 here and −€70 in the paper"));
    // Only of the strategies that are shown.
    assert!(
        !text("run | japan | --strategy=FIT 50-75, 1 | --strategy=FIT 50-75, 2")
            .contains("in the paper")
    );
}

#[test]
fn no_us_screening_figure_passes_for_a_blind_prediction() {
    let replication = json("replicate us --people=2000");
    let screening = list(&replication["comparisons"])
        .iter()
        .filter(|figure| figure["strategy"] != "No screening");
    let marks: Vec<_> = screening
        .map(|figure| (figure["in_view"] == true, figure["fit"] == "predicted"))
        .collect();
    assert!(marks.len() > 500 && marks.iter().all(|&marks| marks == (true, false)));
}

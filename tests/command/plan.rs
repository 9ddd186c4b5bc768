//! The planning model: each feature worked by hand, and the built-in plan against its evidence.

use serde_json::Value;

use crate::support::{file, json, list, near, number, refused, strategies, text, warnings};

/// One strategy in tests/fixtures/lesions.toml. `settings` are separated by spaces.
fn by_hand(settings: &str, strategy: &str) -> Value {
    let study = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/lesions.toml");
    let mut line = format!("run | {study} | --people=2000000 | --strategy={strategy}");
    for setting in settings.split_whitespace() {
        line.push_str(&format!(" | --set={setting}"));
    }
    strategies(&line).remove(0)
}

fn follow_ups(result: &Value) -> &Value {
    &result["colonoscopies_by_reason"]["follow_up"]
}

/// For a figure that is sampled.
#[track_caller]
fn within_3_percent(value: &Value, expected: f64) {
    let gap = number(value) / expected - 1.0;
    assert!(gap.abs() < 0.03, "{value} is not {expected}");
}

/// The mean of `of(n)`, where n is Poisson with a mean of 1.
fn over_lesions(of: impl Fn(i32) -> f64) -> f64 {
    let mut chance = (-1f64).exp();
    let mut mean = 0.0;
    for lesions in 1..20 {
        chance /= f64::from(lesions);
        mean += chance * of(lesions);
    }
    mean
}

#[test]
fn a_cut_off_moves_the_odds_of_a_positive_by_a_power() {
    // Four times the cut-off, to the power of a half, halves the odds of 3 to 97.
    let slope = "tests.FIT.slope.clear=0.5";
    near(follow_ups(&by_hand(slope, "FIT@80 at 50")), 1.5 / 98.5);
    let usual = format!("{slope} tests.FIT.cut_off=80");
    near(follow_ups(&by_hand(&usual, "FIT at 50")), 1.5 / 98.5);
    near(follow_ups(&by_hand(&usual, "FIT@20 at 50")), 0.03);

    near(&by_hand("", "FIT@80 at 50")["tests"]["FIT"], 1.0);

    // And those of 22 to 78, for a large adenoma.
    let large = "adenomas=1 tests.FIT.specificity=1 tests.FIT.slope.large=0.5";
    let result = by_hand(large, "FIT@80 at 50");
    within_3_percent(follow_ups(&result), over_lesions(|_| 11.0 / 89.0));
}

#[test]
fn some_people_are_always_false_positives() {
    // Of the 3% who are positive in a round, 0.9% always are. The other 99.1% share the 2.1%.
    near(follow_ups(&by_hand("", "FIT at 50")), 0.03);
    let never_positive = 0.991 * (1.0 - 2.1 / 99.1f64).powi(3);
    near(
        follow_ups(&by_hand("", "FIT 50-52, 1")),
        1.0 - never_positive,
    );
    let independent = by_hand("accuracy.always_positive=0", "FIT 50-52, 1");
    near(follow_ups(&independent), 1.0 - 0.97f64.powi(3));
}

#[test]
fn some_adenomas_are_always_missed() {
    let half_silent = "adenomas=1 tests.FIT.specificity=1 accuracy.always_missed.advanced=0.5";
    let first_round = by_hand(half_silent, "FIT at 50");
    within_3_percent(follow_ups(&first_round), over_lesions(|_| 0.22));

    let found_in_ten_rounds = over_lesions(|lesions| {
        let any_bleeds = 1.0 - 0.5f64.powi(lesions);
        any_bleeds * (1.0 - (1.0 - 0.22 / any_bleeds).powi(10))
    });
    let ten_rounds = by_hand(half_silent, "FIT 50-59, 1");
    within_3_percent(follow_ups(&ten_rounds), found_in_ten_rounds);
}

#[test]
fn a_colonoscopy_sees_serrated_lesions_and_a_fit_does_not() {
    let settings = "serrated=1 tests.COL.specificity=1 costs.polypectomy.screening=1 \
                    discount.costs=0";
    let colonoscopy = by_hand(settings, "COL at 50");
    let with_one_seen = 1.0 - (-0.73f64).exp();
    within_3_percent(
        &colonoscopy["cost_by_category"]["polypectomy"],
        with_one_seen,
    );
    let fit = by_hand("serrated=1 tests.FIT.specificity=0.5", "FIT at 50");
    within_3_percent(follow_ups(&fit), 0.5);
}

#[test]
fn a_test_that_is_blind_to_serrated_lesions_leaves_their_share_of_cancers() {
    let settings = "adenomas=1 progressive=1 natural_history.serrated_share=0.3 \
                    accuracy.serrated.endoscopy=0 tests.COL.sensitivity.small=1 \
                    tests.COL.sensitivity.medium=1 tests.COL.sensitivity.large=1";
    let without_cancer = 1.0 - number(&by_hand(settings, "No screening")["cases"]);
    // Cancers are Poisson, and 30% of them are left.
    let left = 1.0 - without_cancer.powf(0.3);
    within_3_percent(&by_hand(settings, "COL at 21")["cases"], left);
}

#[test]
fn the_serrated_share_keeps_incidence_and_makes_fit_prevent_less() {
    for profile in ["medium", "long", "short"] {
        let at_share = |share: f64| {
            strategies(&format!(
                "run | us-plan | --people=200000 | --set=natural_history.profile={profile} | \
                 --set=natural_history.serrated_share={share} | --strategy=No screening | \
                 --strategy=FIT 45-75, 1"
            ))
        };
        let (none, many) = (at_share(0.0), at_share(0.3));
        within_3_percent(&many[0]["cases"], number(&none[0]["cases"]));
        assert!(number(&many[1]["cases"]) > number(&none[1]["cases"]));
    }
}

#[test]
fn a_cut_off_is_refused_where_it_cannot_be_set() {
    refused("run | us | --strategy=FIT@47 55-75, 2", "takes no cut-off");
    refused(
        "run | us-plan | --strategy=COL@47 at 50",
        "takes no cut-off",
    );
    refused(
        "run | us-plan | --strategy=FIT@5 55-75, 2",
        "from 10 to 150",
    );
    refused(
        "run | us-plan | --strategy=FIT@4.7 55-75, 2",
        "whole number",
    );
    refused("run us-plan --set tests.FIT.cut_off=200", "from 10 to 150");
    refused("sweep us --cut-off 20,47", "--cut-off needs a test");
    let sheet = file(
        "buffer.csv",
        "key,value,unit\ntests.FIT.cut_off,100,ng/mL\n",
    );
    refused(&format!("run us-plan --import {sheet}"), "must be µg/g");
}

#[test]
fn a_high_cut_off_is_marked_as_an_extrapolation() {
    let says_so = |flag: &str| {
        warnings(&format!("run | us-plan | --people=100 | {flag}")).contains("extrapolation")
    };
    assert!(says_so("--strategy=fit @ 47 55-75, 2"));
    assert!(says_so("--set=tests.FIT.cut_off=41"));
    assert!(!says_so("--strategy=FIT@40 55-75, 2"));
}

#[test]
fn fewer_colonoscopies_call_for_a_higher_cut_off() {
    let best = |limit: &str| {
        let sweep = json(&format!(
            "sweep us-plan --people 100000 --test FIT=2 --start 50 --stop 74 --cut-off 10,47,150 \
             --max-yearly-colonoscopies {limit}"
        ));
        let peaks = list(&sweep["strategies"]).iter();
        let peaks: Vec<f64> = peaks
            .map(|each| number(&each["peak_colonoscopies"]))
            .collect();
        (sweep["optimal"].clone(), peaks)
    };
    let (unlimited, peaks) = best("1e9");
    assert_eq!(unlimited, "FIT@10 50-74, 2");
    assert!(peaks[1] > peaks[2] && peaks[2] > peaks[3], "{peaks:?}");
    assert_eq!(best(&format!("{:.0}", peaks[2] + 1.0)).0, "FIT@47 50-74, 2");
}

#[test]
fn an_export_is_whole_and_gives_the_same_results() {
    let exported = text("export us-plan");
    assert!(!exported.contains("extends"));
    let copy = file("whole-plan.toml", exported);
    let run = |study: &str| strategies(&format!("run {study} --people 20000"));
    assert_eq!(run(copy), run("us-plan"));
}

#[test]
fn the_plan_meets_its_goals_and_explains_every_trial_that_it_misses() {
    let evidence = json("replicate us-plan");
    let ratios = list(&evidence["trials"]);
    let misses: Vec<&Value> = ratios
        .iter()
        .filter(|each| each["inside"] != true)
        .collect();
    assert_eq!(ratios.len(), 29);
    assert!(misses.len() as f64 <= 0.15 * 29.0, "{misses:?}");
    assert!(misses.iter().all(|miss| miss["note"] != ""), "{misses:?}");

    assert_eq!(evidence["conclusions"][0]["reproduced"], true);
    let comparisons = list(&evidence["comparisons"]).iter();
    let goals: Vec<bool> = comparisons
        .filter_map(|each| each["meets_goal"].as_bool())
        .collect();
    assert_eq!(goals, [true; 15]);
}

#[test]
fn a_trial_counts_uptake_and_screening_among_its_controls() {
    // A colonoscopy on entry that removes every adenoma leaves almost no cancer.
    let study = include_str!("../fixtures/lesions.toml").replace(
        "[parameters]",
        r#"published = []
conclusions = []
programmes = []
[[trials]]
name = "By hand"
note = ""
ages = [21, 21]
set = { adenomas = 1, progressive = 1, "tests.COL.sensitivity.small" = 1 }
invited = { "COL at 0" = 0.6 }
control = { "COL at 0" = 0.2 }
results = [{ of = "incidence", years = 50, ratio = 0.5, interval = [0.4, 0.6] }]
[parameters]"#,
    );
    let evidence = json(&format!("replicate {}", file("trial.toml", &study)));
    within_3_percent(&evidence["trials"][0]["model"], 0.4 / 0.8);

    let too_many = study.replace(
        "\"COL at 0\" = 0.6",
        "\"COL at 0\" = 0.6, \"COL at 1\" = 0.6",
    );
    let line = format!("replicate {}", file("bad-trial.toml", too_many));
    refused(&line, "trial \"By hand\": the sum of an arm's shares");
}

#[test]
fn at_the_break_even_price_and_participation_the_two_do_match() {
    for study in ["japan", "us-plan"] {
        let setting = format!(
            "{study} | --people=200000 | --set=tests.COL.uptake=0.2 | --strategy=FIT 50-75, 2 | \
             --strategy=COL 50-70, 10"
        );
        let found = strategies(&format!("break-even | {setting}")).remove(0);
        let threshold = number(&json(&format!("break-even | {setting}"))["threshold"]);
        // The standard stays as it was, though it too has colonoscopies.
        let standard = strategies(&format!("run | {setting}")).remove(0);
        let challenger = |key: &str, value: &Value| {
            let line = format!("run | {setting} | --set=tests.COL.{key}={value}");
            strategies(&line).remove(1)
        };

        let more_attend = challenger("uptake", &found["matching_uptake"]);
        let gap = number(&more_attend["qalys"]) - number(&standard["qalys"]);
        assert!(
            gap.abs() < 0.03 * number(&found["extra_effect"]).abs(),
            "{study}: {gap}"
        );

        let reverse = json(&format!("break-even | {setting} | --against=COL 50-70, 10"));
        let price = &reverse["strategies"][0]["matching_price"];
        let dearer = strategies(&format!("run | {setting} | --set=tests.FIT.cost={price}"));
        let benefit =
            |result: &Value| threshold * number(&result["qalys"]) - number(&result["cost"]);
        near(&benefit(&dearer[0]).into(), benefit(&dearer[1]));
    }
    refused(
        "break-even | japan | --strategy=FIT 50-75, 2",
        "nothing to set against",
    );
}

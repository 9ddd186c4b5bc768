//! Cases small enough to work out on paper, on tests/fixtures/tiny.toml: five years from age 50.

use serde_json::Value;

use crate::support::{near, strategies};

fn run(changes: &str, more: &[&str]) -> Vec<Value> {
    let study = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/tiny.toml");
    let changes = changes
        .split_whitespace()
        .map(|change| format!("--set={change}"));
    let arguments: Vec<String> = ["run", study]
        .iter()
        .chain(more)
        .map(ToString::to_string)
        .chain(changes)
        .collect();
    strategies(&arguments.join(" | "))
}

#[test]
fn the_half_cycle_correction_adds_no_people_and_spares_one_off_costs() {
    for correction in ["off", "on"] {
        near(
            &run(&format!("half_cycle={correction}"), &[])[0]["life_years"],
            5.0,
        );
        near(
            &run(
                &format!("half_cycle={correction} mortality=0.3 discount.costs=0.1"),
                &[],
            )[1]["cost"],
            10.0,
        );
    }
}

#[test]
fn discounting_starts_at_the_start_age_with_a_rate_for_each() {
    let results = run(
        "discount.costs=0.25 discount.effects=1",
        &["--strategy=FIT 50-52, 2"],
    );
    near(&results[0]["cost"], 10.0 + 10.0 / 1.5625);
    near(&results[0]["life_years"], 1.9375);
    near(&results[0]["undiscounted"]["cost"], 20.0);
    near(
        &run(
            "cohort.start_age=52 discount.costs=0.25",
            &["--strategy=FIT 50-52, 2"],
        )[0]["cost"],
        10.0,
    );
}

#[test]
fn both_engines_credit_the_same_time_for_a_death_during_the_year() {
    for engine in ["--engine=cohort", "--engine=individual"] {
        near(&run("mortality=1", &[engine])[0]["life_years"], 1.0);
        near(
            &run("mortality=1 half_cycle=on", &[engine])[0]["life_years"],
            0.5,
        );
    }
    near(
        &run("mortality=0.5 half_cycle=on", &[])[0]["life_years"],
        0.75 * 1.9375,
    );
}

#[test]
fn exits_that_sum_above_one_are_applied_in_sequence() {
    let stages = &run(
        "early=1 progression=0.85 presentation=0.41 cohort.end_age=52",
        &[],
    )[0]["cases_by_stage"];
    near(&stages["early"]["symptoms"], 0.41 + 0.59 * 0.15 * 0.41);
    near(&stages["late"]["symptoms"], 0.59 * 0.85 * 0.41);
}

#[test]
fn one_round_of_screening() {
    let changes = "high=0.2 participation.never=0.5 tests.FIT.uptake=0.8 tests.FIT.specificity=0.9 \
                   participation.follow_up=0.5 participation.surveillance=0.75 perforation=0.1";
    let fit = &run(changes, &[])[1];
    // 0.4 are tested. Of them 0.04 are true and 0.032 false positives, and half of each come for
    // colonoscopy.
    near(&fit["tests"]["FIT"], 0.4);
    near(&fit["false_positives"], 0.032);
    near(&fit["colonoscopies_by_reason"]["follow_up"], 0.036);
    // 0.02 polypectomies, 0.002 perforations, 0.001 deaths; three quarters of the rest return at
    // 53.
    near(&fit["complications"], 0.002);
    near(&fit["deaths"], 0.001);
    near(
        &fit["colonoscopies_by_reason"]["surveillance"],
        0.019 * 0.75,
    );
    near(&fit["life_years"], 5.0 * 0.999);
    near(&fit["cost"], 4.0 + 3.6 + 0.8 + 4.0 + 1.425);
    near(&fit["cost_by_category"]["polypectomy"], 0.8);
}

#[test]
fn treatment_years_death_and_recurrence() {
    let found = &run(
        "early=1 fatal=0.2 recurrence=0.5",
        &["--strategy=COL at 50"],
    )[0];
    // In care at 50 to 54: 1, 0.8, 0.32, 0.256, 0.1024, alternately in the first and the second
    // year.
    let in_care = 1.0 + 0.8 + 0.32 + 0.256 + 0.1024;
    let cured = 0.32 + 0.32 + (0.32 + 0.1024);
    near(&found["screen_detected_cases"], 1.0);
    near(&found["deaths"], 0.2 * in_care);
    near(&found["life_years"], in_care + cured);
    near(&found["qalys"], 0.5 * in_care + cured);
    near(&found["cost"], 100.0 + 1000.0 * 1.4224 + 50.0 * 1.056);
}

#[test]
fn a_later_start_counts_only_the_undiagnosed() {
    // After one year half of the cancers have shown themselves: 0.2 are left among 0.8.
    let later = &run(
        "early=0.4 presentation=0.5 cohort.start_age=51 cohort.end_age=52",
        &[],
    )[0];
    near(&later["cases"], 0.125);
    near(&later["life_years"], 1.0);
}

#[test]
fn a_habit_keeps_the_uptake_of_each_round_and_reaches_fewer_people() {
    // Everyone has an adenoma, and a FIT finds half. Half attend, in each of three rounds.
    let rounds = ["--strategy=FIT 50-52, 1"];
    let with = |correlation| {
        format!("high=1 tests.FIT.uptake=0.5 tests.FIT.attendance_correlation={correlation}")
    };
    let found = |results: &[Value]| results[0]["colonoscopies_by_reason"]["follow_up"].clone();
    let by_chance = 1.0 - 0.75 * 0.75 * 0.75;
    let by_habit = 0.5 * (1.0 - 0.5 * 0.5 * 0.5);
    near(&found(&run(&with(0.0), &rounds)), by_chance);
    near(&found(&run(&with(1.0), &rounds)), by_habit);
    near(
        &found(&run(&with(0.6), &rounds)),
        0.6 * by_habit + 0.4 * by_chance,
    );

    let healthy = run(
        "tests.FIT.uptake=0.5 tests.FIT.attendance_correlation=0.6",
        &rounds,
    );
    near(&healthy[0]["tests"]["FIT"], 1.5);
}

//! `project`, and the yearly limits of `sweep`.

use serde_json::Value;

use crate::support::{file, json, list, near, number, refused, strategies, text, warnings};

const TINY: &str = include_str!("../fixtures/tiny.toml");

/// The tiny study with these values as its own, and 1,000 people at each of 50, 51 and 52.
fn tiny(name: &str, values: &[(&str, f64)]) -> String {
    let mut study = String::new();
    for line in TINY.lines() {
        let own = values.iter().find(|(key, _)| line.starts_with(key));
        study += &match own {
            Some((_, value)) => line.replace("value = 0,", &format!("value = {value},")),
            None => line.to_string(),
        };
        study += "\n";
    }
    study += "[population]\nlabel = 'Three ages'\nevidence = 'assumed'\nsource = 'test'\n";
    study += "first_age = 50\npeople = [1000, 1000, 1000]\n";
    file(name, study).to_string()
}

fn years(line: &str) -> Vec<Value> {
    list(&json(line)["strategies"][0]["by_year"]).to_vec()
}

#[test]
fn a_switch_worked_by_hand() {
    // A fifth have a high-risk adenoma at 50. FIT finds half, and they are called back 3 years on.
    let study = tiny("switch.toml", &[("high =", 0.2)]);
    let years = years(&format!(
        "project | {study} | --current=FIT at 50 | --since=2029 | --first-year=2030 | --years=4 | \
         --strategy=FIT 50-54, 1 | --set=tests.FIT.uptake=0.5"
    ));
    // In 2029 all who were 50 took FIT, and 100 of them went into surveillance. So in 2030 there
    // are 1,000 + 900 + 1,000 to invite, with 200 + 100 + 200 adenomas. Half now take the test.
    assert_eq!(years[0]["year"], 2030);
    near(&years[0]["people"], 3000.0);
    near(&years[0]["invitations"], 2900.0);
    near(&years[0]["tests"]["FIT"], 1450.0);
    near(&years[0]["positives"], 125.0);
    near(&years[0]["programme_cost"], 14_500.0 + 125.0 * 140.0);
    // Carrying on, 1,000 would have taken it and 100 been positive.
    near(&years[0]["net_cost"], 32_000.0 - 24_000.0);
    near(&years[0]["against_current"]["colonoscopies"], 25.0);
    // Each year finds a quarter of the adenomas that are left.
    near(&years[1]["invitations"], 2775.0);
    near(&years[1]["positives"], 375.0 / 4.0);
    // Those of 2029 come back in 2032. In 2033 the oldest cohort is beyond the model, so only the
    // 50 + 25 of the other two do.
    near(&years[1]["colonoscopies_by_reason"]["surveillance"], 0.0);
    near(&years[2]["colonoscopies_by_reason"]["surveillance"], 100.0);
    near(&years[3]["colonoscopies_by_reason"]["surveillance"], 75.0);
    near(&years[3]["people"], 2000.0);
}

#[test]
fn those_already_diagnosed_count_in_the_first_year() {
    // A tenth have cancer at 50, and symptoms in that year. Half die in each of two years of care.
    let values = [("early =", 0.1), ("presentation =", 1.0), ("fatal =", 0.5)];
    let study = tiny("diagnosed.toml", &values);
    let first = &years(&format!("project | {study} | --strategy=No screening"))[0];
    // Of 1,000 aged 51, 100 are in their first year. Of 950 who reach 52, 50 are in their second.
    let in_second_year = 1000.0 * 50.0 / 950.0;
    near(&first["cases"], 100.0);
    near(&first["deaths"], (100.0 + in_second_year) / 2.0);
    near(&first["care_cost"], 100.0 * 1000.0 + in_second_year * 50.0);
    near(&first["net_cost"], 0.0);
}

#[test]
fn deaths_fall_and_a_programme_pays_back_in_the_years_that_its_figures_show() {
    let strategy = &json("project | norway | --strategy=COL at 50 | --years=50")["strategies"][0];
    let mut last_without_gain = 2026.0;
    let mut last_in_debt = 2026.0;
    let mut net_cost = 0.0;
    for year in list(&strategy["by_year"]) {
        net_cost += number(&year["net_cost"]);
        if net_cost >= 0.0 {
            last_in_debt = number(&year["year"]);
        }
        if number(&year["against_current"]["deaths"]) >= 0.0 {
            last_without_gain = number(&year["year"]);
        }
    }
    assert!(last_in_debt > 2030.0);
    near(&strategy["paid_back_in"], last_in_debt + 1.0);
    near(&strategy["deaths_fall_from"], last_without_gain + 1.0);

    let short = json("project | norway | --strategy=COL at 50 | --years=3");
    assert!(short["strategies"][0]["paid_back_in"].is_null());
}

#[test]
fn capacity_is_a_view_of_the_projection() {
    for flags in [
        "england | --strategy=SIG at 60; FOBT 61-70, 2 | --current=FOBT 60-69, 2 | --phase-in=2",
        "us | --strategy=FIT 45-75, 2 | --people=20000",
    ] {
        let capacity = json(&format!("capacity | {flags}"));
        let projection = years(&format!("project | {flags}"));
        for (needs, year) in list(&capacity["years"]).iter().zip(&projection) {
            let for_symptoms = number(&year["colonoscopies_by_reason"]["symptoms"]);
            near(
                &needs["colonoscopies"],
                number(&year["colonoscopies"]) - for_symptoms,
            );
            for field in [
                "programme_cost",
                "net_cost",
                "consultants",
                "endoscopy_units",
            ] {
                near(&needs[field], number(&year[field]));
            }
        }
    }
}

#[test]
fn englands_first_year_is_as_near_to_table_5_as_it_has_been() {
    // The paper's colonoscopies, and those of the release before the projection.
    for (strategy, published, earlier) in [
        ("FOBT 50-69, 2", 83_373.0, 89_884.0),
        ("FOBT 60-69, 2", 39_176.0, 42_456.0),
        ("SIG at 60; FOBT 61-70, 2", 47_967.0, 52_493.0),
        ("SIG at 55", 7_093.0, 9_502.0),
        ("SIG at 60", 8_638.0, 11_084.0),
    ] {
        let capacity = json(&format!("capacity | england | --strategy={strategy}"));
        let ours = number(&capacity["years"][0]["colonoscopies"]);
        assert!(
            (ours - published).abs() <= earlier - published,
            "{strategy}: {ours}"
        );
    }
}

#[test]
fn japan_and_the_us_have_their_own_people_and_japan_says_that_it_is_no_forecast() {
    let japan = json("project japan --years=1");
    let people = number(&japan["current"]["by_year"][0]["people"]);
    assert!((124.8e6..125.0e6).contains(&people));
    let us = json("project us --years=1 --people=2000");
    let people = number(&us["current"]["by_year"][0]["people"]);
    assert!((341.3e6..341.6e6).contains(&people));

    let caution = japan["warnings"][0].as_str().unwrap();
    assert!(caution.contains("times the real cancer rate"), "{caution}");
    assert!(text("project japan --years=1").starts_with("Caution: These figures are no forecast"));
    assert!(warnings("project japan --years=1 --format=csv").contains(caution));
}

#[test]
fn men_and_women_of_a_population_have_their_own_risks() {
    let cases = |men: u32, women: u32| {
        let name = format!("{men}-men.csv");
        file(
            &name,
            format!("age,men,women\n70,{men},{women}\n71,{men},{women}\n"),
        );
        let line = format!("project us --import={name} --years=1 --people=60000");
        number(&years(&line)[0]["cases"])
    };
    let (men, women) = (cases(2000, 0), cases(0, 2000));
    assert!(men > 1.1 * women);
    assert!((cases(1000, 1000) - (men + women) / 2.0).abs() < 1e-9);
}

#[test]
fn the_number_of_threads_changes_no_projection() {
    let line = "project | us | --people=60000 | --current=FIT 50-75, 2 | --phase-in=2 | --years=8";
    assert_eq!(
        json(&format!("{line} | --threads=1")),
        json(&format!("{line} | --threads=3"))
    );
}

#[test]
fn a_sweep_picks_the_best_programme_within_a_yearly_limit() {
    let past = "--current=FOBT 60-69, 2 | --since=2006";
    let net_benefit = |each: &Value| 20_000.0 * number(&each["qalys"]) - number(&each["cost"]);
    for (flag, field, most) in [
        ("--max-yearly-colonoscopies", "peak_colonoscopies", 60_000.0),
        ("--max-yearly-cost", "peak_cost", 6e7),
    ] {
        let sweep = json(&format!("sweep | england | {past} | {flag}={most}"));
        let all = list(&sweep["strategies"]);
        assert!(
            all.iter()
                .all(|each| each["within_limits"] == (number(&each[field]) <= most))
        );
        let within = all.iter().filter(|each| each["within_limits"] == true);
        let best = within.max_by(|one, other| net_benefit(one).total_cmp(&net_benefit(other)));
        let best = best.unwrap();
        assert_eq!(sweep["optimal"], best["name"]);
        assert_ne!(sweep["optimal"], json("sweep england")["optimal"]);

        let name = best["name"].as_str().unwrap();
        let capacity = json(&format!(
            "capacity | england | {past} | --strategy={name} | --years=30"
        ));
        let needs = list(&capacity["years"]).iter();
        let peak = needs
            .map(|year| number(&year["colonoscopies"]))
            .fold(0.0, f64::max);
        near(&best["peak_colonoscopies"], peak);

        let next = all
            .iter()
            .find(|each| each["name"] == sweep["next_beyond_limits"]["name"]);
        assert!(net_benefit(next.unwrap()) > net_benefit(best));
    }
}

#[test]
fn where_no_programme_fits_a_sweep_says_how_far_off_the_nearest_is() {
    let line = "sweep england --max-yearly-colonoscopies=100";
    let sweep = json(line);
    assert_eq!(sweep["optimal"], "No screening");
    let screening = list(&sweep["strategies"])[1..].iter();
    let least = screening
        .map(|each| number(&each["peak_colonoscopies"]))
        .fold(f64::MAX, f64::min);
    near(
        &sweep["next_beyond_limits"]["extra_colonoscopies"],
        least - 100.0,
    );
    assert!(text(line).contains("No programme here stays within 100 colonoscopies a year."));
}

#[test]
fn a_limit_that_is_broken_only_at_first_says_why_and_from_when_it_would_hold() {
    let plan = "japan-plan | --people=20000";
    let projected = json(&format!("project | {plan} | --strategy=FIT@150 55-70, 2"));
    let load = |year: &Value| {
        number(&year["colonoscopies"]) - number(&year["colonoscopies_by_reason"]["symptoms"])
    };
    let mut years = list(&projected["strategies"][0]["by_year"]).iter();
    let last_over = years.rfind(|year| load(year) > 7e5).unwrap();
    let fits = format!("From {} it fits.", number(&last_over["year"]) + 1.0);

    let grid = "--test=FIT=2 | --start=55 | --stop=70 | --cut-off=150 | --draws=0";
    let words = text(&format!(
        "sweep | {plan} | {grid} | --max-yearly-colonoscopies=700k"
    ));
    assert!(words.contains("Even with no more invitations"), "{words}");
    assert!(words.contains(&fits), "{words}");
}

#[test]
fn a_cut_is_not_said_to_have_paid_for_itself() {
    let words = text("project | japan-plan | --people=20000 | --strategy=FIT 50-75, 2");
    assert!(words.contains("Does not apply"), "{words}");
}

#[test]
fn a_projection_refuses_what_it_cannot_follow() {
    refused("project japan --years=51", "from 1 to 50");
    refused("project japan --years=0", "from 1 to 50");
    refused("project japan --phase-in=51", "roll-out");
    refused("project japan --first-year=27", "the first year is 27");
    refused("project japan --since=2000", "must be named");
    refused("project japan --risk-trend=10%", "the trend in risk");
    refused(
        "project | japan | --current=SIG at 55",
        "the programme so far",
    );
    refused(
        "project | japan | --current=FIT at 55 | --since=2040",
        "from 1800 to 2027",
    );
    refused(
        "project | japan | --current=FIT at 55 | --current-uptake=2",
        "participation so far",
    );
    refused("sweep japan --phase-in=3", "--max-yearly-colonoscopies");
}

#[test]
fn a_cut_has_no_payback_in_json_as_in_the_table() {
    let line = "project | japan-plan | --people=2000 | --years=10 | --strategy=No screening | \
                --strategy=FIT 50-75, 2";
    assert_eq!(text(line).matches("Does not apply").count(), 2);
    for strategy in strategies(line) {
        assert!(strategy["paid_back_in"].is_null(), "{}", strategy["name"]);
    }
}

#[test]
fn a_caution_about_todays_programme_goes_when_that_is_changed() {
    for (plan, caution) in [
        ("us-plan", "taken to be colonoscopy"),
        ("japan-plan", "stop at 75"),
    ] {
        let line =
            format!("project | {plan} | --people=2000 | --years=2 | --strategy=No screening");
        let warnings = |line: &str| json(line)["warnings"].to_string();
        assert!(warnings(&line).contains(caution));
        assert!(!warnings(&format!("{line} | --current=FIT 45-80, 2")).contains(caution));
    }
}

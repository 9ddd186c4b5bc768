//! `fit` and `survival`, on Japan's national figures and on made-up ones.

use polypath::{Options, Status, Study};
use serde_json::Value;

use crate::support::{file, json, list, number, refused, strategies, text, warnings};

const LIFE_TABLE: &str = include_str!("../../studies/japan-plan/un-wpp-2024-life-table.csv");
const PEOPLE: &str = include_str!("../../studies/japan-plan/un-wpp-2024-population.csv");
const CASES: &str = include_str!("../../studies/japan-plan/cancer-registry-2020.csv");
const DEATHS: &str = include_str!("../../studies/japan-plan/vital-statistics-2019.csv");
const DETAILS: &str = include_str!("../../studies/japan-plan/details.toml");

/// The flags that import these, under names that are the test's own.
fn imports(test: &str, contents: &[&str]) -> String {
    let import = |(place, content): (usize, &&str)| {
        format!("--import={}", file(&format!("{test}-{place}.csv"), content))
    };
    Vec::from_iter(contents.iter().enumerate().map(import)).join(" | ")
}

fn gap(target: &Value) -> f64 {
    (number(&target["model"]) / number(&target["target"]) - 1.0).abs()
}

#[test]
fn files_give_a_plan_that_meets_its_registry_and_projects_it() {
    let files = imports("meets", &[LIFE_TABLE, PEOPLE, CASES, DEATHS]);
    let fit = json(&format!("fit | {files} | --output=meets.toml"));
    let targets = list(&fit["targets"]).iter();
    let bands = targets.filter(|band| (45.0..80.0).contains(&number(&band["from_age"])));
    assert_eq!(bands.clone().count(), 7 * 2 * 2);
    for band in bands {
        let allowed = if band["measure"] == "incidence" {
            0.1
        } else {
            0.2
        };
        assert!(gap(band) < allowed, "{band}");
    }

    // The registry's rates times the people, summed by hand, are 152,000 cases and 54,600 deaths.
    let projection = json("project | meets.toml | --strategy=No screening | --years=1");
    let year = &projection["current"]["by_year"][0];
    assert!(
        (number(&year["cases"]) / 152_000.0 - 1.0).abs() < 0.05,
        "{year}"
    );
    assert!(
        (number(&year["deaths"]) / 54_600.0 - 1.0).abs() < 0.05,
        "{year}"
    );
}

#[test]
fn japans_plan_is_what_its_figures_give() {
    let files = imports("remade", &[LIFE_TABLE, PEOPLE, CASES, DEATHS]);
    let details = file("remade-details.toml", DETAILS);
    text(&format!(
        "fit | {files} | --details={details} | --year=2020 | --current=FIT 40-75, 1 | --since=1992 | \
         --figure=health_spending=3889 | --currency=¥ | --exchange-rate=151.366 | \
         --threshold=5000000 | --extend | --output=remade.toml"
    ));
    let run = |study: &str| strategies(&format!("run {study} --people=20000"));
    for (remade, shipped) in run("remade.toml").iter().zip(run("japan-plan")) {
        for outcome in ["cost", "cases", "deaths"] {
            let ratio = number(&remade[outcome]) / number(&shipped[outcome]);
            assert!((ratio - 1.0).abs() < 0.01, "{outcome}: {ratio}");
        }
    }
}

#[test]
fn six_figures_are_met_and_their_age_patterns_are_marked_as_assumed() {
    let fit = json(
        "fit --figure=population=5e6 --figure=share_over_65=9% --figure=life_expectancy_at_60=19 \
         --figure=incidence=14 --figure=mortality=9 --figure=health_spending=300 --output=six.toml",
    );
    assert_eq!(list(&fit["targets"]).len(), 2);
    assert!(
        list(&fit["targets"])
            .iter()
            .all(|target| gap(target) < 0.02)
    );
    assert!(
        fit["warnings"]
            .to_string()
            .contains("of risk and of survival is assumed")
    );

    let plan: toml::Table = text("export six.toml").parse().unwrap();
    let people = plan["population"]["people"].as_array().unwrap();
    let from = |age: usize| {
        people[age..]
            .iter()
            .map(|at| at.as_float().unwrap())
            .sum::<f64>()
    };
    assert!((from(0) / 5e6 - 1.0).abs() < 0.001);
    assert!((from(65) / 5e6 - 0.09).abs() < 0.001);
    let price = &plan["parameters"]["tests.COL.cost"];
    assert_eq!(price["evidence"].as_str(), Some("borrowed"));
    for input in [&plan["population"], &plan["tables"]["life_table.male"]] {
        assert_eq!(input["evidence"].as_str(), Some("assumed"));
    }
}

#[test]
fn more_deaths_than_cases_are_warned_of() {
    let [cases, deaths] = [
        DEATHS.replace("mortality", "incidence"),
        CASES.replace("incidence", "mortality"),
    ];
    let files = imports("swapped", &[PEOPLE, &cases, &deaths]);
    let said = warnings(&format!("fit | {files}"));
    assert!(said.contains("more deaths than cases"), "{said}");
}

#[test]
fn a_registrys_people_give_the_age_pattern_only_if_they_are_of_all_ages() {
    for (youngest, share_old) in [("0-64", 0.1), ("40-64", 0.2)] {
        let registry = format!("age,cases,population\n{youngest},200,900000\n65+,300,100000");
        let files = imports(youngest, &[&registry]);
        let figures = "--figure=population=5e6 | --figure=share_over_65=20%";
        let fit = json(&format!("fit | {files} | {figures}"));
        let found = number(&fit["understood"]["share_over_65"]);
        assert!((found - share_old).abs() < 0.001, "{found}");
        let is_unused = fit["warnings"].to_string().contains("is not used");
        assert_eq!(is_unused, youngest == "0-64");
    }
}

#[test]
fn a_registrys_rates_are_held_against_its_own_counts() {
    let registry = "age,cases,rate per 100k\n0-49,30,5\n50+,400,100";
    for (people, is_cautioned) in [([600_000, 400_000], false), ([6_000_000, 4_000_000], true)] {
        let [young, old] = people;
        let people = format!("age,people\n0-49,{young}\n50+,{old}");
        let files = imports("own-counts", &[registry, &people]);
        let said = warnings(&format!("fit | {files}"));
        let caution = "counts 430 cases a year, but its rates give 4300";
        assert_eq!(said.contains("registry counts"), is_cautioned, "{said}");
        assert_eq!(said.contains(caution), is_cautioned, "{said}");
    }
}

#[test]
fn what_cannot_be_fitted_is_refused_with_its_cause() {
    refused("fit --figure=population=1e6", "incidence");
    refused(
        "fit --figure=incidence=20 --figure=incidence=30",
        "given twice",
    );
    refused(
        "fit --figure=incidence=20 --figure=share_over_65=18",
        "as in 18% or 0.18",
    );
    refused(
        "fit --figure=incidence=20 --from=norway",
        "needs a study on the lesion model",
    );
    refused(
        "fit --figure=incidence=20 --currency=kr",
        "give its exchange rate",
    );
}

#[test]
fn a_later_import_does_not_replace_an_earlier_one_unseen() {
    let files = imports("twice", &["age,people\n0,5\n1,5", "age,people\n0,6\n1,6"]);
    let said = warnings(&format!("params | us | {files}"));
    assert!(
        said.contains("Both twice-0.csv and twice-1.csv give a population"),
        "{said}"
    );
}

#[test]
fn norways_own_mortality_gives_back_its_weibull_and_its_results() {
    let norway: toml::Table = text("export norway").parse().unwrap();
    let mut table = "stage,1,2,3,4,5,6,7,8,9,10".to_string();
    for stage in ["local", "regional", "distant"] {
        let chances = &norway["tables"][&format!("mortality_after_diagnosis.{stage}")]["values"];
        table += &format!("\n{stage},{}", chances.to_string().trim_matches(['[', ']']));
    }
    let name = file("yearly.csv", table);
    let flags = "--unit=survival=deaths --study=norway --all-causes --output=curves.toml";
    assert_eq!(json(&format!("survival {name} {flags}"))["best"], "weibull");

    for (found, own) in strategies("run curves.toml")
        .iter()
        .zip(strategies("run norway"))
    {
        assert!((number(&found["qalys"]) - number(&own["qalys"])).abs() < 0.001);
    }
    refused(
        &format!("survival {name} {}", flags.replace("norway", "us")),
        "needs cause-specific",
    );
}

#[test]
fn a_stage_without_a_curve_must_be_given_one() {
    let name = file(
        "numbered.csv",
        "stage,y1,y5\nI,0.98,0.92\nII,0.95,0.8\nIII,0.9,0.65\nIV,0.5,0.1",
    );
    refused(
        &format!("survival {name} --study=norway"),
        "stage \"local\" has no curve",
    );
    let stages = "--stage=local=II --stage=regional=III --stage=distant=IV";
    assert!(text(&format!("survival {name} --study=norway {stages}")).contains("local from “II”"));
}

#[test]
fn a_programmes_first_year_needs_the_year_of_the_figures() {
    let line = "fit | --figure=incidence=20 | --current=FIT 50-74, 2 | --since=2015";
    let caution = "The year of the figures is not given";
    assert!(warnings(line).contains(caution));
    assert!(!warnings(&format!("{line} | --year=2020")).contains(caution));
}

#[test]
fn other_tests_are_compared_at_the_present_programmes_participation() {
    text(
        "fit | --figure=incidence=20 | --current=FIT 50-74, 2 | --set=tests.FIT.uptake=30% | \
         --set=tests.SIG.uptake=0.61 | --output=equal.toml",
    );
    let plan: toml::Table = text("export equal.toml").parse().unwrap();
    let uptake = |test| plan["parameters"][&format!("tests.{test}.uptake")]["value"].as_float();
    assert_eq!(
        ["COL", "BLOOD", "SIG"].map(uptake),
        [0.3, 0.3, 0.61].map(Some)
    );
}

#[test]
fn files_of_years_far_apart_are_warned_of() {
    let cases = "year,age,incidence\n2005,0-49,5\n2005,50+,150";
    let files = imports(
        "apart",
        &[cases, "year,age,mortality\n2020,0-49,1\n2020,50+,60"],
    );
    let said = warnings(&format!("fit | {files} | --figure=population=30000000"));
    assert!(said.contains("is of 2005, and apart-1.csv"), "{said}");
}

#[test]
fn a_plan_without_health_spending_has_health_results_and_no_verdict_until_it_has_prices() {
    let fit = json("fit --figure=incidence=30 --figure=mortality=16 --output=unpriced.toml");
    let study =
        "unpriced.toml | --people=20000 | --strategy=No screening | --strategy=FIT 50-74, 2";
    assert!(
        fit["warnings"][0]
            .as_str()
            .unwrap()
            .starts_with("No health spending")
    );

    let projection = json(&format!("project | {study}"));
    let screening = &projection["strategies"][1];
    assert!(number(&screening["deaths_prevented"]) > 0.0);
    assert!(screening["paid_back_in"].is_null());
    let run = json(&format!("run | {study}"));
    let psa = json(&format!("psa | {study} | --draws=20"));
    for results in [&run, &psa] {
        let screening = &results["strategies"][1];
        let increment = &screening["against_comparator"];
        assert!(number(&increment["effect"]) > 0.0);
        assert_eq!(screening["status"], "not_judged");
        for field in ["optimal", "evpi", "population_evpi", "acceptability"] {
            assert!(results[field].is_null(), "{field}");
        }
        for field in ["icer", "probability_best", "expected_loss"] {
            assert!(screening[field].is_null(), "{field}");
        }
        for field in ["verdict", "ratio", "net_benefit", "probability_better"] {
            assert!(increment[field].is_null(), "{field}");
        }
    }
    let sweep = json(&format!("sweep | {study}"));
    assert_eq!(sweep["axes"], "colonoscopies_qalys");
    assert!(sweep["optimal"].is_null());
    assert!(!text(&format!("sweep | {study} | --max-colonoscopies=9000")).contains('$'));
    refused(&format!("sweep | {study} | --max-cost=9"), "needs health");

    let plan = Study::from_toml(&text("export unpriced.toml")).unwrap();
    let mut options = Options::default();
    (options.people, options.draws) = (Some(5000), 20);
    for outcomes in plan.run(&options).unwrap() {
        assert_eq!((outcomes.status, outcomes.icer), (Status::NotJudged, None));
    }
    let uncertainty = plan.psa(&options).unwrap();
    assert!(uncertainty.optimal.is_empty() && uncertainty.evpi.is_nan());
    assert!(uncertainty.probability_best.iter().all(|it| it.is_nan()));

    // The first counts the prices of the strategies at hand.
    for results in [&projection, &run, &run["strategies"][1], &psa] {
        assert!(
            results["warnings"][0]
                .to_string()
                .contains("No health spending")
        );
        for caution in &list(&fit["warnings"])[1..] {
            assert!(list(&results["warnings"]).contains(caution), "{caution}");
        }
    }
    let table = text(&format!("run | {study}"));
    assert!(
        table.contains("cannot be judged") && !table.contains("best value"),
        "{table}"
    );
    refused(&format!("dsa | {study}"), "needs health spending");

    let mut own = String::new();
    for parameter in list(&json("params unpriced.toml")["parameters"]) {
        if parameter["unit"] == "money" {
            own += &format!(" | --set={}=7", parameter["key"].as_str().unwrap());
        }
    }
    let without_threshold = json(&format!("run | {study}{own}"));
    assert!(
        without_threshold["warnings"][0]
            .to_string()
            .contains("its threshold is still")
    );
    assert!(json(&format!("run | {study}{own} | --threshold=900"))["optimal"].is_string());
}

#[test]
fn borrowed_inputs_name_their_origin_and_the_users_are_marked_as_theirs() {
    let sheet = file("own-prices.csv", "key,value\ntests.FIT.cost,2");
    text(&format!(
        "fit --figure=incidence=15 --figure=health_spending=370 --import={sheet} \
         --set=tests.COL.cost=120 --set=participation.surveillance=0.8 --output=marks.toml"
    ));
    let parameters = json("params marks.toml");
    for (key, evidence, source) in [
        ("tests.FIT.uptake", "borrowed", "Dutch"),
        ("participation.follow_up", "borrowed", "Scotland"),
        (
            "natural_history.stage_share.rectum.I",
            "borrowed",
            "US plan",
        ),
        ("costs.initial.I", "borrowed", "US plan"),
        ("tests.COL.cost", "own", "Your figure"),
        ("tests.FIT.cost", "own", "Your figure"),
        // The user gave the value that it had.
        ("participation.surveillance", "own", "Your figure"),
        ("tests.Shield.specificity", "published", "ECLIPSE"),
    ] {
        let mut all = list(&parameters["parameters"]).iter();
        let parameter = all.find(|parameter| parameter["key"] == key).unwrap();
        assert_eq!(parameter["evidence"], evidence, "{key}");
        assert!(
            parameter["source"].to_string().contains(source),
            "{parameter}"
        );
    }
}

#[test]
fn answers_say_that_the_files_were_of_different_places_but_not_how_they_were_read() {
    let of_place = |table: &str, place: &str| {
        let table = table.replace("sex,age", "country,sex,age");
        let table = table.replace("\nmale", &format!("\n{place},male"));
        table.replace("\nfemale", &format!("\n{place},female"))
    };
    let (cases, deaths) = (of_place(CASES, "Poland"), of_place(DEATHS, "Thailand"));
    let files = imports("places", &[&cases, &deaths]);
    refused(&format!("fit | {files}"), "is of \"Poland\", but");
    text(&format!(
        "fit | {files} | --where=places-1.csv:country=Thailand | --output=places.toml"
    ));
    let run = json("run | places.toml | --people=2000 | --strategy=No screening");
    let warnings = run["warnings"].to_string();
    assert!(warnings.contains("different places"), "{warnings}");
    assert!(!warnings.contains(".csv"), "{warnings}");
}

#[test]
fn deaths_under_a_curve_do_not_depend_on_the_recurrences_that_it_replaces() {
    let survival = "stage,y1,y5\nI,0.98,0.92\nII,0.95,0.8\nIII,0.9,0.65\nIV,0.5,0.1";
    let survival = file("by-stage.csv", survival);
    text(&format!(
        "survival {survival} --study=japan --output=recurring.toml"
    ));
    let deaths =
        |flags: &str| strategies(&format!("run recurring.toml{flags}"))[0]["deaths"].clone();
    assert_eq!(deaths(""), deaths(" --set=cancer.recurrence.C=0.3"));
}

#[test]
fn a_registry_that_no_country_could_have_is_refused() {
    let people = file(
        "possible-people.csv",
        "age,people\n0-49,3000000\n50-74,1500000\n75+,500000",
    );
    for (heading, cases, cause) in [
        ("cases", [1, 20, 13], "far fewer"),
        ("cases", [1500, 11000, 8000], "far more"),
        ("deaths", [300, 5000, 4000], "far more"),
    ] {
        let [young, middle, old] = cases;
        let cases = file(
            "impossible.csv",
            format!("age,{heading}\n0-49,{young}\n50-74,{middle}\n75+,{old}"),
        );
        refused(&format!("fit --import {people} {cases}"), cause);
    }
}

#[test]
fn overall_survival_never_counts_other_causes_twice() {
    let mut records = "stage,OS_MONTHS,OS_STATUS".to_string();
    for stage in ["I", "II", "III", "IV"] {
        records += &format!("\n{stage},20,1:DECEASED\n{stage},90,0:LIVING");
    }
    let name = file("overall.csv", records);
    refused(
        &format!("survival {name} --study=us-plan"),
        "of every cause",
    );
    assert!(
        text(&format!("survival {name} --study=japan")).contains("taken to be from every cause")
    );
}

//! Every dimension that docs/study-format.md offers has its effect, in cases worked by hand; or it
//! is refused.
//!
//! Each case is tests/fixtures/tiny.toml with some fields replaced. A line that begins with `--` is
//! a flag.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::support::{file, number, refused, strategies, text};

const TWO_SITES: &str = r#"
    model.sites = ["distal", "proximal"]
    model.transition.site_share = 0.25"#;
const CANCERS: &str = r#"
    model.transition.prevalence = { by = "state", early = 0.2, late = 0.1, otherwise = 0 }"#;

/// At 50 everyone has a Poisson number of small adenomas, with a mean of one. A quarter are in the
/// rectum.
const LESIONS: &str = r#"
    --people=2000000
    model.transition = none
    model.entry_age = 49
    model.sites = ["rectum", "colon"]
    model.utilities = { baseline = 1 }
    model.costs = {}
    model.lesion = { male_share = 0.5, onset = { 49 = 1 }, onset_factor = 1, risk_variance = 0, growth_model = "only", growth = {} }
    model.lesion.site_share = { by = "site", rectum = 1, colon = 3 }
    model.lesion.growth.only = { form = "progressive", share = 0, age_slope = 0, dwell = 0, turn_when_medium = 0, to_medium = 0, to_large = 0 }
    model.lesion.stage_duration = 1000
    model.lesion.stage_share = 1
    model.lesion.survival = 1
    model.lesion.survival_years = 3
    model.lesion.hazard_ratio = 1
    model.lesion.surveillance = { after_none = 30, after_low = 30, after_high = 30, after_many = 30, after_earlier_high = 30 }"#;
/// Every lesion is a cancer from its onset, and has symptoms only after centuries.
const SILENT_CANCERS: &str = "
    model.lesion.growth.only.share = 1";
/// Every lesion is a cancer with symptoms at once.
const SUDDEN_CANCERS: &str = "
    model.lesion.growth.only.share = 1
    model.lesion.stage_duration = 0";
const STAGE_BY_SITE: &str = r#"
    model.lesion.stage_share = { by = "site", rectum = { by = "stage", early = 1, late = 0 }, colon = { by = "stage", early = 0, late = 1 } }"#;
const INDIVIDUALS: &str = "--engine=individual\n--people=200000";
const ONE_YEAR: &str = "--set=cohort.end_age=51";
const FOLLOW_UPS: &str = "/colonoscopies_by_reason/follow_up";

/// The name of the study file, then the flags.
fn arguments(changes: &[&str]) -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let mut study: toml::Table = include_str!("../fixtures/tiny.toml").parse().unwrap();
    let mut flags = String::new();
    for line in changes
        .iter()
        .flat_map(|change| change.lines())
        .map(str::trim)
        .filter(|line| !line.is_empty())
    {
        if line.starts_with("--") {
            flags += &format!(" | {line}");
            continue;
        }
        let (path, value) = line.split_once(" = ").unwrap();
        let (tables, field) = path.rsplit_once('.').unwrap();
        let table = tables.split('.').fold(&mut study, |table, name| {
            table[name].as_table_mut().unwrap()
        });
        match value {
            "none" => table.remove(field),
            _ => table.insert(field.into(), value.parse().unwrap()),
        };
    }
    let name = format!("dimensions-{}.toml", COUNT.fetch_add(1, Ordering::Relaxed));
    file(&name, study.to_string()).to_string() + &flags
}

/// Asserts what a strategy gives at each JSON pointer: exactly, or to 3% where people are sampled.
#[track_caller]
fn gives(changes: &[&str], strategy: &str, expected: &[(&str, f64)]) {
    let result = &strategies(&format!(
        "run | {} | --strategy={strategy}",
        arguments(changes)
    ))[0];
    let tolerance = if changes.contains(&LESIONS) || changes.contains(&INDIVIDUALS) {
        0.03
    } else {
        1e-9
    };
    for &(pointer, expected) in expected {
        let found = number(result.pointer(pointer).unwrap());
        assert!(
            (found / expected - 1.0).abs() < tolerance,
            "{pointer} is {found}, not {expected}"
        );
    }
}

/// The chance of at least one lesion, where this many are expected.
fn any(mean: f64) -> f64 {
    1.0 - (-mean).exp()
}

#[test]
fn a_test_by_lesion_and_site() {
    let test = r#"
        model.transition.prevalence = { by = "state", low = 0.4, high = 0.2, early = 0.1, late = 0 }
        tests.FIT.sensitivity = { by = "site", distal = { by = "lesion", low = 0.1, high = 0.3, cancer = 0.5 }, proximal = { by = "lesion", low = 0.2, high = 0.4, cancer = 0.6 } }
        tests.FIT.reach = { by = "site", distal = 1, proximal = 0.5 }"#;
    let distal = 0.25 * (0.4 * 0.1 + 0.2 * 0.3 + 0.1 * 0.5);
    let proximal = 0.75 * 0.5 * (0.4 * 0.2 + 0.2 * 0.4 + 0.1 * 0.6);
    gives(
        &[TWO_SITES, test],
        "FIT at 50",
        &[(FOLLOW_UPS, distal + proximal)],
    );
}

#[test]
fn a_stool_test_in_the_lesion_model_by_site_and_lesion() {
    let (rectal, only_in_colon) = (any(0.25), (1.0 - any(0.25)) * any(0.75));
    let by_site = r#"tests.FIT.sensitivity = { by = "site", rectum = 0.8, colon = 0.2 }"#;
    gives(
        &[LESIONS, by_site],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.8 * rectal + 0.2 * only_in_colon)],
    );
    let colon_alone = r#"tests.FIT.sensitivity = { by = "site", rectum = 0, colon = 1 }"#;
    gives(
        &[LESIONS, colon_alone],
        "FIT at 50",
        &[(FOLLOW_UPS, any(0.75))],
    );
    let reach = r#"tests.FIT.reach = { by = "site", rectum = 1, colon = 0 }"#;
    gives(
        &[LESIONS, reach],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.5 * rectal)],
    );

    // The worst lesion decides, even where the test would do better on another.
    let by_lesion = r#"
        tests.FIT.sensitivity = { by = "lesion", small = { by = "site", rectum = 0, colon = 0.9 }, medium = 0.6, large = 0.3, cancer = 0.7 }
        model.lesion.growth.only.to_medium = { by = "site", rectum = 1000, colon = 0 }"#;
    gives(
        &[LESIONS, by_lesion],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.6 * rectal + 0.9 * only_in_colon)],
    );
    let large_in_men =
        r#"model.lesion.growth.only.to_large = { by = "sex", male = 1000, female = 0 }"#;
    gives(
        &[LESIONS, by_lesion, large_in_men],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.45 * rectal + 0.9 * only_in_colon)],
    );
    gives(
        &[LESIONS, by_lesion, SILENT_CANCERS],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.7 * any(1.0))],
    );
}

#[test]
fn imaging_and_sigmoidoscopy_judge_each_lesion_within_reach() {
    let imaging = r#"
        tests.FIT.kind = "imaging"
        tests.FIT.sensitivity = { by = "site", rectum = 0.8, colon = 0.2 }"#;
    gives(
        &[LESIONS, imaging],
        "FIT at 50",
        &[(FOLLOW_UPS, any(0.25 * 0.8 + 0.75 * 0.2))],
    );
    // The scope always passes the rectum, and stops anywhere in the colon with equal chance.
    let scope = r#"tests.FIT = { label = "SIG", kind = "sigmoidoscopy", sensitivity = 1 }"#;
    let reach = r#"tests.FIT.reach = { by = "site", rectum = 1, colon = 0 }"#;
    let sees_nothing = (1.0 - any(0.25)) * any(0.75) / 0.75;
    gives(
        &[LESIONS, scope, reach],
        "FIT at 50",
        &[(FOLLOW_UPS, 1.0 - sees_nothing)],
    );

    // One that removes adenomas refers only high-risk findings: in the lesion model, three or more.
    let removes = "tests.FIT.removes_adenomas = 1";
    gives(
        &[LESIONS, scope, removes],
        "FIT at 50",
        &[(FOLLOW_UPS, 1.0 - 2.5 * (1.0 - any(1.0)))],
    );
    let adenomas =
        r#"model.transition.prevalence = { by = "state", low = 0.4, high = 0.2, otherwise = 0 }"#;
    gives(
        &[adenomas, scope, removes],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.2)],
    );
}

#[test]
fn refusal_repeats_and_the_burden_of_a_test() {
    let test = "
        --set=tests.FIT.specificity=0.8
        tests.FIT.sensitivity = 0.2
        tests.FIT.never = 0.5
        tests.FIT.repeat = 0.1
        tests.FIT.utility_loss = 0.2
        tests.FIT.positive_utility_loss = 0.9";
    let expected = [
        ("/tests/FIT", 0.55),
        ("/qalys", 1.0 - 0.55 * 0.2 - 0.1 * 0.7),
    ];
    gives(&[test, ONE_YEAR], "FIT at 50", &expected);
    gives(&[LESIONS, test, ONE_YEAR], "FIT at 50", &expected);
}

#[test]
fn invitation_and_attendance_by_test_and_age() {
    let costs = r#"
        --set=tests.FIT.uptake=0.5
        tests.FIT.sensitivity = 0
        model.costs.invitation = { by = "test", FIT = { by = "age", 50 = 1, 51 = 2 }, COL = 1000 }
        model.costs.attendance = { by = "test", FIT = { by = "age", 50 = 4, 51 = 18 }, COL = 1000 }"#;
    let expected = [(
        "/cost",
        1.0 + 2.0 + 0.5 * (10.0 + 4.0) + 0.5 * (10.0 + 18.0),
    )];
    gives(&[costs], "FIT 50-51, 1", &expected);
    gives(&[LESIONS, costs], "FIT 50-51, 1", &expected);
}

#[test]
fn a_kit_that_is_paid_for_at_every_invitation() {
    let posted = "
        --set=tests.FIT.uptake=0.5
        --set=participation.never=0.2
        tests.FIT.sensitivity = 0
        tests.FIT.repeat = 0.1
        tests.FIT.paid_at_invitation = 1";
    // Everyone gets two kits, and a tenth of the 0.4 who return each need another.
    let expected = [("/cost", 2.0 * (10.0 + 0.04 * 10.0))];
    gives(&[posted], "FIT 50-51, 1", &expected);
    gives(&[LESIONS, posted], "FIT 50-51, 1", &expected);
    let scope = arguments(&["tests.COL.paid_at_invitation = 1"]);
    refused(&format!("run | {scope}"), "must be off for a colonoscopy");
}

#[test]
fn colonoscopy_and_polypectomy_by_test_reason_and_finding() {
    let costs = r#"
        model.costs.colonoscopy = { by = "test", COL = { by = "reason", screening = 100, follow_up = 200, surveillance = 300, symptoms = 400 } }
        model.costs.polypectomy = { by = "reason", screening = { by = "finding", none = 10, low = 20, high = 40, cancer = 80 }, follow_up = 7, otherwise = 0 }
        model.utilities.polypectomy_loss = { by = "finding", high = 0.9, otherwise = 0 }"#;
    gives(
        &[costs, "--set=high=1"],
        "FIT at 50",
        &[("/cost", 10.0 + 0.5 * 507.0), ("/qalys", 5.0 - 0.5 * 0.9)],
    );
    let false_alarms = "--set=tests.COL.specificity=0.5";
    let mixed = r#"model.transition.prevalence = { by = "state", low = 0.4, high = 0.2, early = 0.1, late = 0 }"#;
    let removals = "/cost_by_category/polypectomy";
    gives(
        &[costs, mixed, false_alarms, ONE_YEAR],
        "COL at 50",
        &[(removals, 1.5 + 8.0 + 8.0 + 8.0)],
    );
    let symptoms = "model.colonoscopy.for_symptoms = 1";
    gives(
        &[
            costs,
            symptoms,
            ONE_YEAR,
            "--set=early=1\n--set=presentation=0.5",
        ],
        "No screening",
        &[("/cost", 200.0)],
    );

    let none = 1.0 - any(1.0);
    let (low, high) = (1.5 * none, 1.0 - 2.5 * none);
    let expected = [
        (removals, 0.5 * none * 10.0 + low * 20.0 + high * 40.0),
        ("/qalys", 5.0 - high * 0.9),
    ];
    gives(&[LESIONS, costs, false_alarms], "COL at 50", &expected);
    let watched =
        "model.lesion.surveillance.after_low = 3\nmodel.lesion.surveillance.after_high = 3";
    gives(
        &[LESIONS, costs, watched],
        "FIT at 50",
        &[("/cost", 10.0 + 0.5 * any(1.0) * 507.0)],
    );
    gives(
        &[LESIONS, SUDDEN_CANCERS, costs, symptoms, ONE_YEAR],
        "No screening",
        &[("/cost", 400.0 * any(1.0))],
    );
}

#[test]
fn complications_by_procedure_and_age() {
    let risk = r#"
        tests.FIT = { label = "SIG", kind = "sigmoidoscopy", sensitivity = 1 }
        model.complications.perforation = { risk = { by = "procedure", sigmoidoscopy = 0.03, polypectomy = { by = "age", 50 = 0.2, 51 = 0.9 }, colonoscopy = { by = "age", 50 = 0.1, 53 = 0.01 } } }"#;
    gives(
        &[risk, "--set=high=0.5"],
        "FIT at 50",
        &[("/complications", 0.03 + 0.5 * (0.2 + 0.01))],
    );
    gives(
        &[LESIONS, risk],
        "FIT at 50",
        &[("/complications", 0.03 + 0.2 * any(1.0))],
    );
    gives(
        &[LESIONS, risk],
        "COL at 50",
        &[("/complications", 0.1 + 0.1 * any(1.0))],
    );
}

#[test]
fn diagnosis_care_and_utility_by_phase_stage_and_age() {
    let care = r#"
        model.costs.diagnosis = { by = "stage", early = 1000, late = 3000 }
        model.costs.care = { by = "stage", early = { by = "phase", initial = 10, continuing = 1 }, late = { by = "phase", initial = 20, continuing = 2 } }
        model.utilities.care = { by = "stage", early = { by = "phase", undiagnosed = 0.95, initial = 0.8, continuing = 0.9 }, late = { by = "phase", undiagnosed = 0.5, initial = 0.6, continuing = 0.7 } }"#;
    let expected = [
        ("/cost", 100.0 + 0.2 * 1011.0 + 0.1 * 3022.0),
        ("/qalys", 5.0 - 0.2 * 0.3 - 0.1 * 0.7),
    ];
    gives(&[CANCERS, care], "COL at 50", &expected);
    gives(
        &[CANCERS, care],
        "No screening",
        &[("/qalys", 5.0 - 5.0 * (0.2 * 0.05 + 0.1 * 0.5))],
    );
    let loss = r#"model.utilities = { baseline = { by = "age", 50 = 0.8, 53 = 0.5 }, care_loss = { by = "phase", initial = { by = "stage", early = 0.1, late = 0.3 }, otherwise = 0 } }"#;
    gives(
        &[CANCERS, loss],
        "COL at 50",
        &[("/qalys", 3.4 - 0.8 * (0.2 * 0.1 + 0.1 * 0.3))],
    );
}

#[test]
fn the_lesion_models_phases_of_care() {
    let care = r#"model.costs.care = { by = "phase", initial = 100, continuing = 30, terminal = 1000, terminal_other = 400 }"#;
    let spent = "/cost_by_category/cancer_care";
    gives(
        &[LESIONS, SILENT_CANCERS, care],
        "COL at 50",
        &[(spent, any(1.0) * (100.0 + 4.0 * 30.0))],
    );
    // Symptoms come in mid-year, and half of the patients die at its end.
    let fatal = "model.lesion.survival = 0.5";
    gives(
        &[LESIONS, SUDDEN_CANCERS, care, fatal, ONE_YEAR],
        "No screening",
        &[(spent, any(1.0) * 0.25 * 1100.0)],
    );
    // Half die of something else: of 0.75 years lived, 0.5 count as the last year of life.
    let dying = [
        LESIONS,
        SILENT_CANCERS,
        care,
        "--set=mortality=0.5",
        ONE_YEAR,
    ];
    gives(
        &dying,
        "COL at 50",
        &[(spent, any(1.0) * (0.5 * 400.0 + 0.25 * 100.0))],
    );

    let by_stage = r#"
        model.costs = { diagnosis = { by = "stage", early = 1000, late = 0 }, care = { by = "stage", early = 0, late = 200 } }
        model.utilities.care_loss = { by = "stage", early = 0, late = 0.8 }"#;
    let (early, late) = ((1.0 - any(0.75)) * any(0.25), any(0.75));
    let expected = [
        (spent, 1000.0 * early + 100.0 * late),
        ("/qalys", 1.0 - 0.4 * late),
    ];
    gives(
        &[LESIONS, SUDDEN_CANCERS, STAGE_BY_SITE, by_stage, ONE_YEAR],
        "No screening",
        &expected,
    );
}

#[test]
fn the_end_of_life_by_cause() {
    let costs = r#"model.costs.end_of_life = { by = "cause", cancer = 700, screening = 9000, other_in_care = 30, other = 100 }"#;
    let (spent, dying) = ("/cost_by_category/end_of_life", "--set=mortality=0.5");
    let patients = "--set=early=0.4\n--set=fatal=0.2";
    gives(
        &[costs, ONE_YEAR, dying, patients],
        "COL at 50",
        &[(spent, 0.3 * 100.0 + 0.2 * 30.0 + 0.04 * 700.0)],
    );
    let perforations = "--set=perforation=0.1";
    gives(
        &[costs, perforations, "--set=high=1"],
        "COL at 50",
        &[(spent, 0.05 * 9000.0)],
    );

    gives(
        &[LESIONS, SILENT_CANCERS, costs, ONE_YEAR, dying],
        "COL at 50",
        &[(spent, 50.0 - 35.0 * any(1.0))],
    );
    let fatal = "model.lesion.survival = 0.5";
    gives(
        &[LESIONS, SUDDEN_CANCERS, costs, ONE_YEAR, fatal],
        "No screening",
        &[(spent, 350.0 * any(1.0))],
    );
    gives(
        &[LESIONS, costs, perforations],
        "COL at 50",
        &[(spent, 0.05 * 9000.0 * any(1.0))],
    );
}

#[test]
fn other_causes_of_death_by_age_and_sex() {
    let by_age = r#"model.other_cause_mortality = { by = "age", 50 = 0, 52 = 0.5, 53 = 0 }"#;
    gives(&[by_age], "No screening", &[("/life_years", 4.0)]);
    let men = r#"model.other_cause_mortality = { by = "sex", male = { by = "age", 50 = 0, 52 = 1 }, female = 0 }"#;
    gives(
        &[LESIONS, men, "model.lesion.male_share = 0.8"],
        "No screening",
        &[("/life_years", 0.8 * 2.5 + 1.0)],
    );
    refused(
        &format!("run | {}", arguments(&[men])),
        "unknown dimension \"sex\"",
    );
}

#[test]
fn transitions_by_state_site_stage_and_age() {
    let onset = r#"model.transition.onset = { by = "age", 50 = 0.1, 51 = 0.3, 52 = 0 }"#;
    gives(
        &[onset],
        "COL at 53",
        &[("/cost_by_category/polypectomy", 40.0 * (1.0 - 0.9 * 0.7))],
    );
    let progression = r#"model.transition.progression = { by = "state", high = { by = "site", distal = { by = "age", 50 = 0.4, 51 = 0 }, proximal = { by = "age", 50 = 0, 51 = 0.2, 52 = 0 } }, otherwise = 0 }"#;
    gives(
        &[TWO_SITES, progression, "--set=high=1"],
        "COL at 54",
        &[("/cases", 0.25 * 0.4 + 0.75 * 0.2)],
    );
    let chance = r#"{ by = "stage", early = { by = "age", 50 = 0.5, 51 = 0 }, late = { by = "age", 50 = 0, 54 = 0.3 } }"#;
    for (field, outcome) in [
        ("presentation", "/cases"),
        ("undiagnosed_mortality", "/deaths"),
    ] {
        let change = format!("model.transition.{field} = {chance}");
        gives(
            &[CANCERS, &change],
            "No screening",
            &[(outcome, 0.2 * 0.5 + 0.1 * 0.3)],
        );
    }
}

#[test]
fn death_and_recurrence_by_stage_year_and_age() {
    let mortality = r#"model.transition.care.mortality = { by = "stage", early = { by = "year", 1 = 0.1, 2 = { by = "age", 50 = 0.9, 51 = 0.2 } }, late = 0.5 }"#;
    gives(
        &[CANCERS, mortality],
        "COL at 50",
        &[("/deaths", 0.2 * (0.1 + 0.9 * 0.2) + 0.1 * 0.75)],
    );
    let recurrence = r#"model.transition.care.recurrence = { by = "stage", early = { by = "year", 1 = { by = "age", 50 = 0.5, 51 = 0 }, 2 = 0 }, late = 0 }"#;
    gives(
        &[CANCERS, recurrence],
        "COL at 50",
        &[("/cost", 100.0 + 0.3 * 1050.0 + 0.2 * 0.5 * 1000.0)],
    );
}

#[test]
fn new_adenomas_within_years_that_are_given_in_any_order() {
    for within in ["{ 1 = 0.1, 3 = 0.6 }", "{ 3 = 0.6, 1 = 0.1 }"] {
        let change =
            format!("model.transition.after_polypectomy = {{ high = {{ within = {within} }} }}");
        gives(
            &[&change, "--set=high=1"],
            "COL at 50",
            &[("/cost_by_category/polypectomy", 40.0 * 1.6)],
        );
    }
}

#[test]
fn the_onset_of_lesions_by_age_sex_and_site() {
    gives(
        &[LESIONS, "model.lesion.onset = { 49 = 0.25, 50 = 1 }"],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.5 * any(0.5))],
    );
    for field in ["onset.49", "onset_factor"] {
        let men = format!(r#"model.lesion.{field} = {{ by = "sex", male = 1.5, female = 0 }}"#);
        gives(
            &[LESIONS, &men],
            "FIT at 50",
            &[(FOLLOW_UPS, 0.25 * any(1.5))],
        );
    }
    let rectal_in_men = r#"
        tests.FIT.sensitivity = { by = "site", rectum = 1, colon = 0 }
        model.lesion.site_share = { by = "site", rectum = { by = "sex", male = 1, female = 0 }, colon = 1 }"#;
    gives(
        &[LESIONS, rectal_in_men],
        "FIT at 50",
        &[(FOLLOW_UPS, 0.5 * any(0.5))],
    );
}

#[test]
fn the_stages_of_a_cancer_by_site_and_stage() {
    let expected = [
        ("/cases_by_stage/late/symptoms", any(0.75)),
        (
            "/cases_by_stage/early/symptoms",
            (1.0 - any(0.75)) * any(0.25),
        ),
    ];
    gives(
        &[LESIONS, SUDDEN_CANCERS, STAGE_BY_SITE, ONE_YEAR],
        "No screening",
        &expected,
    );
    let by_site = r#"model.lesion.stage_duration = { by = "site", rectum = 0, colon = 1000 }"#;
    gives(
        &[LESIONS, SILENT_CANCERS, by_site, ONE_YEAR],
        "No screening",
        &[("/cases", any(0.25))],
    );
    let late = r#"model.lesion.stage_share = { by = "stage", early = 0, late = 1 }"#;
    for slow in ["early", "late"] {
        let duration = format!(
            r#"model.lesion.stage_duration = {{ by = "stage", {slow} = 1000, otherwise = 0 }}"#
        );
        let found = format!("/cases_by_stage/{slow}/screening");
        gives(
            &[LESIONS, SILENT_CANCERS, late, &duration],
            "COL at 50",
            &[(&found, any(1.0))],
        );
    }
}

#[test]
fn survival_by_sex_stage_age_and_year() {
    let deaths = |changes: &str, expected: f64| {
        gives(
            &[LESIONS, SUDDEN_CANCERS, STAGE_BY_SITE, ONE_YEAR, changes],
            "No screening",
            &[("/deaths", expected)],
        );
    };
    deaths(
        r#"model.lesion.survival = { by = "sex", male = 0.2, female = 1 }"#,
        0.4 * any(1.0),
    );
    deaths(
        r#"model.lesion.survival = { by = "stage", early = 1, late = 0.5 }"#,
        0.5 * any(0.75),
    );
    let hazard = r#"
        model.lesion.survival = 0.5
        model.lesion.hazard_ratio = { by = "sex", male = 2, female = 0 }"#;
    deaths(hazard, 0.375 * any(1.0));
    let by_age = r#"
        --set=cohort.end_age=52
        model.lesion.survival = { by = "age", 50 = { by = "year", 1 = 0.8, 2 = 0.5 }, 51 = 1 }"#;
    deaths(by_age, 0.5 * any(1.0));
}

#[test]
fn what_an_engine_would_pass_over_is_refused_but_can_still_be_exported() {
    for (model, change, cause) in [
        (
            "",
            r#"tests.FIT.sensitivity = { by = "site", rectum = 1, otherwise = 0 }"#,
            "site is one of colon",
        ),
        (
            "",
            r#"tests.FIT.sensitivity = { by = "lesion", large = 1, otherwise = 0 }"#,
            "one of low, high, cancer",
        ),
        (
            LESIONS,
            r#"tests.FIT.sensitivity = { by = "lesion", high = 1, otherwise = 0 }"#,
            "case for \"high\"",
        ),
        (
            "",
            r#"model.costs.care = { by = "phase", terminal = 9, otherwise = 1 }"#,
            "one of initial, continuing",
        ),
        (
            "",
            r#"model.costs.care = { by = "phase", undiagnosed = 9, otherwise = 1 }"#,
            "case for \"undiagnosed\"",
        ),
        (
            LESIONS,
            r#"model.utilities.care = { by = "phase", undiagnosed = 0.9, otherwise = 1 }"#,
            "no effect",
        ),
        (
            "",
            r#"model.costs.diagnosis = { sum = [{ by = "half_cycle", yes = 1, otherwise = 0 }] }"#,
            "off, on",
        ),
        (
            "",
            "tests.FIT.removes_adenomas = 1",
            "tests.FIT.removes_adenomas has no effect",
        ),
        (
            "",
            "tests.COL.positive_utility_loss = 0.1",
            "a colonoscopy refers nobody",
        ),
        (
            "",
            "model.utilities.care_loss = 0.1",
            "care_loss has no effect",
        ),
    ] {
        let arguments = arguments(&[model, change]);
        refused(&format!("run | {arguments} | --seed=1"), cause);
        let study = arguments.split(" | ").next().unwrap();
        assert!(text(&format!("export {study}")).contains("id = \"tiny\""));
    }
}

/// Half accept each invitation, and those who miss a FIT are invited again the next year.
const REINVITED: &str = "
    tests.FIT.reinvite_next_year = 1
    --set=tests.FIT.uptake=0.5
    --set=tests.COL.uptake=0.5";
const FITS: &str = "/tests/FIT";

/// The same in every engine, for people in whom no colonoscopy finds anything. The lesion
/// engine has an exact path for those without lesions, and replays those who have some.
#[track_caller]
fn all_engines_give(changes: &[&str], strategy: &str, expected: &[(&str, f64)]) {
    let unseen = "tests.FIT.sensitivity = 0\ntests.COL.sensitivity = 0";
    let nobody_has_lesions = "model.lesion.onset_factor = 0";
    for engine in [
        &[][..],
        &[INDIVIDUALS],
        &[LESIONS, nobody_has_lesions],
        &[LESIONS, unseen],
    ] {
        gives(&[engine, changes].concat(), strategy, expected);
    }
}

#[test]
fn a_missed_test_is_offered_again_each_year_until_the_last_age() {
    // Invited at 50 to 54: all, and then all but those who took it the year before.
    let invited = [1.0, 0.5, 0.75, 0.625, 0.6875];
    let taken = |years: usize| 0.5 * invited[..years].iter().sum::<f64>();
    all_engines_give(&[REINVITED], "FIT 50-54, 2", &[(FITS, taken(5))]);
    all_engines_give(&[REINVITED], "FIT 50-53, 2", &[(FITS, taken(4))]);
    all_engines_give(&[REINVITED], "FIT 50-54, 1", &[(FITS, 2.5)]);
    all_engines_give(&[REINVITED], "FIT at 50", &[(FITS, 0.5)]);
    // A new phase invites everyone at its first age.
    let in_two_phases = "FIT 50-51, 3; FIT 52-54, 2";
    all_engines_give(&[REINVITED], in_two_phases, &[(FITS, taken(2) + taken(3))]);
}

#[test]
fn those_who_never_come_are_invited_every_year_and_take_no_more_tests() {
    let by_habit = "
        model.costs.invitation = 1
        --set=tests.FIT.attendance_correlation=1";
    // Half take three tests at 10 each, and half get five invitations at 1 each.
    let cost = 0.5 * 3.0 * 11.0 + 0.5 * 5.0;
    all_engines_give(
        &[REINVITED, by_habit],
        "FIT 50-54, 2",
        &[(FITS, 1.5), ("/cost", cost)],
    );
}

#[test]
fn two_tests_side_by_side_are_each_offered_again_on_their_own_timing() {
    let strategy = "COL+FIT 50-54, 4_2";
    let colonoscopies = "/colonoscopies_by_reason/screening";
    let fits = 0.5 * (1.0 + 0.5 + 0.75 + 0.625 + 0.6875);
    all_engines_give(
        &[REINVITED],
        strategy,
        &[(FITS, fits), (colonoscopies, 1.0)],
    );
    // All but 1 in 32 have a first colonoscopy, and half of those who had it at 50 a second.
    let both = [REINVITED, "tests.COL.reinvite_next_year = 1"];
    all_engines_give(
        &both,
        strategy,
        &[(FITS, fits), (colonoscopies, 31.0 / 32.0 + 0.25)],
    );
}

#[test]
fn after_a_clear_colonoscopy_the_interval_counts_from_the_test_or_from_the_end_of_a_pause() {
    let all_positive = "tests.FIT.sensitivity = 1\n--set=tests.FIT.specificity=0";
    let fits = 0.5 * (1.0 + 0.5 + 0.75 + 0.625 + 0.6875);
    all_engines_give(&[REINVITED, all_positive], "FIT 50-54, 2", &[(FITS, fits)]);
    // Half come at 50 and are back at 53; a quarter come at 51 and are back at 54.
    let paused = [
        REINVITED,
        all_positive,
        "model.colonoscopy.resume_after = 3",
    ];
    let invited = 1.0 + 0.5 + 0.25 + (0.125 + 0.5) + (0.3125 + 0.25);
    all_engines_give(&paused, "FIT 50-54, 2", &[(FITS, 0.5 * invited)]);
}

#[test]
fn a_dimension_that_a_field_does_not_have_is_refused() {
    for (model, change, cause) in [
        (
            "",
            r#"tests.FIT.sensitivity = { by = "stage", early = 0.5, late = 1 }"#,
            "unknown dimension \"stage\"",
        ),
        (
            LESIONS,
            r#"tests.FIT.sensitivity = { by = "age", 50 = 0.5 }"#,
            "cannot vary by age",
        ),
        (
            LESIONS,
            r#"model.lesion.survival = { by = "site", rectum = 0.5, colon = 1 }"#,
            "unknown dimension",
        ),
    ] {
        refused(
            &format!("run | {} | --seed=1", arguments(&[model, change])),
            cause,
        );
    }
}

#[test]
fn a_measure_that_cannot_be_narrowed_is_refused() {
    for (measure, field) in [
        (r#"of = "deaths", stage = "late""#, "stage"),
        (r#"of = "mortality", sites = ["colon"]"#, "sites"),
        (r#"of = "colonoscopies", test = "COL""#, "test"),
        (r#"of = "cases", lesion = "high""#, "lesion"),
        (
            r#"of = "first_year_colonoscopies", ages = [50, 52]"#,
            "ages",
        ),
    ] {
        let figure = format!(
            "[[published]]\nsection = \"\"\nlabel = \"\"\nmeasure = {{ {measure} }}\nfigures = {{ \"FIT at 50\" = [1] }}"
        );
        let study = format!("{}\n{figure}", include_str!("../fixtures/tiny.toml"));
        refused(
            &format!("replicate {}", file("narrowed.toml", study)),
            &format!("cannot take \"{field}\""),
        );
    }
}

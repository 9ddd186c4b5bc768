//! The fast engine against the plain one, and against the census.

use std::ops::Range;
use std::sync::Arc;

use enum_map::EnumMap;

use super::assay::Assay;
use super::course::Course;
use super::history::{Lesion, Outlook};
use super::{Model, Simulation, reference};
use crate::model::ledger::{Ledger, Tally};
use crate::model::{self, Outcome, Totals};
use crate::numeric::random::Stream;
use crate::numeric::statistics::{mean, standard_error};
use crate::study::{Input, Resolver, Study, Unit, Value};
use crate::testing::{reinviting, study};

const SEED: u64 = 1;
const BATCHES: usize = 20;
/// How far apart the two engines may be, in standard errors of their difference.
const TOLERANCE: f64 = 4.0;

/// One engine's results, by strategy and then batch.
struct Batches(Vec<Vec<Totals>>);

#[derive(Debug)]
struct Estimate {
    mean: f64,
    standard_error: f64,
}

impl Batches {
    fn run(study: &Study, size: usize, sample: impl Fn(Range<usize>) -> Vec<Ledger>) -> Self {
        let weights = model::weights(study).unwrap();
        let mut totals = vec![Vec::new(); study.strategies.len()];
        for batch in 0..BATCHES {
            let ledgers = sample(batch * size..(batch + 1) * size);
            for (strategy, ledger) in ledgers.iter().enumerate() {
                totals[strategy].push(Totals::new(study, &weights, ledger));
            }
        }
        Self(totals)
    }

    /// A strategy's outcome, or its difference from that of the strategy `against`.
    fn estimate(&self, strategy: usize, against: Option<usize>, outcome: Outcome) -> Estimate {
        let mut values = Vec::new();
        for batch in 0..BATCHES {
            let value_of = |strategy: usize| self.0[strategy][batch][outcome];
            values.push(value_of(strategy) - against.map_or(0.0, value_of));
        }
        Estimate {
            mean: mean(&values),
            standard_error: standard_error(&values).unwrap(),
        }
    }
}

/// The first of `strategies` is no screening.
fn assert_agrees_with_the_reference(mut study: Study, strategies: &[&str]) {
    study.set_strategies(strategies).unwrap();
    let simulation = Simulation::new(&study, &study.strategies).unwrap();
    let fast = Batches::run(&study, 120_000, |people| simulation.sample(SEED, people));
    let plain = Batches::run(&study, 15_000, |people| {
        reference::sample(&study, &study.strategies, SEED, people).unwrap()
    });
    for (strategy, name) in strategies.iter().enumerate() {
        for outcome in Outcome::ALL {
            // Differences from no screening too, because they are known far more precisely than
            // life-years are.
            for against in [None, Some(0)] {
                let fast = fast.estimate(strategy, against, outcome);
                let plain = plain.estimate(strategy, against, outcome);
                let gap = (fast.mean - plain.mean).abs();
                assert!(
                    gap <= TOLERANCE * fast.standard_error.hypot(plain.standard_error),
                    "{name} {outcome:?}: {fast:?} against {plain:?}"
                );
            }
        }
    }
}

fn choose_profile(study: &mut Study, profile: &str) {
    let profile = Value::Choice(profile.into());
    study.set("natural_history.profile", profile).unwrap();
}

/// The ledgers of no screening, and of the study's next strategy.
fn first_two_strategies(study: &Study, people: usize) -> [Ledger; 2] {
    let simulation = Simulation::new(study, &study.strategies[..2]).unwrap();
    simulation.sample(SEED, 0..people).try_into().unwrap()
}

#[test]
fn the_fast_engine_agrees_with_the_plain_one() {
    let strategies = [
        "No screening",
        "COL 45-75, 10",
        "SIG+FIT 50-75, 10_1",
        "CTC 55-80, 5",
    ];
    assert_agrees_with_the_reference(study("us", &[]), &strategies);
}

#[test]
fn they_agree_with_imperfect_participation_and_a_dangerous_colonoscopy() {
    let changes = [
        ("participation.never", 0.2),
        ("participation.follow_up", 0.7),
        ("participation.surveillance", 0.6),
        ("tests.FIT.uptake", 0.5),
        ("tests.COL.uptake", 0.8),
        ("complications.death", 0.001),
    ];
    let mut study = study("us", &changes);
    choose_profile(&mut study, "short");
    let strategies = [
        "No screening",
        "FIT 45-49, 1; COL 50-70, 10",
        "FIT 50-75, 2",
    ];
    assert_agrees_with_the_reference(study, &strategies);
}

#[test]
fn they_agree_on_attendance_as_a_habit() {
    let changes = [
        ("tests.FIT.uptake", 0.6),
        ("tests.FIT.attendance_correlation", 0.72),
        ("tests.SIG.uptake", 0.5),
        ("tests.SIG.attendance_correlation", 0.4),
    ];
    let strategies = ["No screening", "FIT 45-75, 1", "SIG+FIT 50-75, 10_2"];
    assert_agrees_with_the_reference(study("us", &changes), &strategies);
}

#[test]
fn they_agree_on_reinvitation_after_a_miss() {
    let strategies = [
        "No screening",
        "FIT 45-59, 3; COL 60-75, 10",
        "SIG+FIT 50-75, 5_2",
    ];
    for resume_after in [10.0, 0.0] {
        let changes = [
            ("programme.resume_after", resume_after),
            ("participation.follow_up", 0.7),
            ("tests.FIT.uptake", 0.5),
            ("tests.FIT.specificity", 0.85),
            ("tests.FIT.attendance_correlation", 0.4),
            ("tests.SIG.uptake", 0.4),
            ("tests.COL.uptake", 0.3),
        ];
        assert_agrees_with_the_reference(reinviting(study("us", &changes)), &strategies);
    }
}

#[test]
fn they_agree_on_a_stool_test_that_depends_on_the_site() {
    let mut study = study("us", &[]);
    let by_site =
        r#"{ "by": "site", "rectum": 0.01, "otherwise": "tests.FIT.sensitivity.{lesion}" }"#;
    Arc::make_mut(&mut study.tests)["FIT"].sensitivity = serde_json::from_str(by_site).unwrap();
    assert_agrees_with_the_reference(study, &["No screening", "FIT 50-75, 2"]);
}

#[test]
fn they_agree_with_everything_that_a_plan_has() {
    let strategies = [
        "No screening",
        "FIT@10 45-59, 1; FIT@80 60-75, 2",
        "Cologuard-Plus 45-75, 3",
        "BLOOD 45-75, 3",
        "COL 45-75, 10",
    ];
    assert_agrees_with_the_reference(study("us-plan", &[]), &strategies);
}

#[test]
fn they_agree_when_most_errors_repeat_and_sigmoidoscopy_removes_adenomas() {
    let changes = [
        ("natural_history.serrated_share", 0.4),
        ("accuracy.always_missed.advanced", 0.9),
        ("accuracy.always_positive", 0.8),
        ("accuracy.stool.I", 0.2),
        ("tests.FIT.specificity", 0.85),
        ("tests.FIT.uptake", 1.0),
    ];
    let mut study = study("us-plan", &changes);
    let on = Value::Choice("on".into());
    study.set("tests.SIG.removes_adenomas", on).unwrap();
    let strategies = ["No screening", "FIT@47 50-75, 1", "SIG+FIT 50-75, 5_2"];
    assert_agrees_with_the_reference(study, &strategies);
}

#[test]
fn with_its_features_off_the_plan_is_the_published_study() {
    let published = study("us", &[]);
    let mut plan = study("us-plan", &[]);
    plan = plan.in_scenario(&plan.scenarios[1]).unwrap();
    for (key, parameter) in &published.parameters {
        if parameter.unit == Unit::Money {
            plan.set(key, parameter.value.clone()).unwrap();
        }
    }
    let outcomes = |study: &Study, profile| {
        let mut study = study.with_strategies(published.strategies.clone());
        choose_profile(&mut study, profile);
        let simulation = Simulation::new(&study, &study.strategies).unwrap();
        let weights = model::weights(&study).unwrap();
        let mut outcomes = Vec::new();
        for ledger in simulation.sample(SEED, 0..50_000) {
            let totals = Totals::new(&study, &weights, &ledger);
            outcomes.extend(Outcome::ALL.map(|outcome| totals[outcome]));
        }
        outcomes
    };
    for profile in ["medium", "long", "short"] {
        let pairs = outcomes(&plan, profile)
            .into_iter()
            .zip(outcomes(&published, profile));
        for (ours, theirs) in pairs {
            assert!(
                (ours - theirs).abs() <= 1e-12 * theirs.abs(),
                "{ours} {theirs}"
            );
        }
    }
}

#[test]
fn misses_of_cancer_divide_among_the_stages_as_stated() {
    // Symptoms come equally at each stage and all stages last as long, so 40%, 30%, 20% and 10% of
    // undiagnosed cancers are at each. Misses of 27%, 20%, 18% and 21% then have a mean of 22.5%.
    let mut study = study("us-plan", &[]);
    let spec = Arc::make_mut(&mut study.model).lesion.as_mut().unwrap();
    spec.stage_share = Input::Number(1.0);
    spec.stage_duration = Input::Number(1.0);
    let model = Model::resolve(&Resolver::new(&study, &study.values())).unwrap();
    let assay = Assay::new(&model, study.test_index("FIT").unwrap(), None);

    let cancer = Course {
        is_serrated: false,
        site: 0,
        position: 0.5,
        class_from: EnumMap::from_fn(|_| 59.5),
        stage_until: [60.5, 61.5, 62.5, 63.5, f64::INFINITY, f64::INFINITY],
        symptom_stage: 3,
    };
    let lesions = [Lesion::new(&cancer, Stream::new(SEED, "test"))];
    let outlook = Outlook::of(&lesions);
    let always = assay.always_positive;
    for (age, stated_misses) in [(60, 27.0), (61, 20.0), (62, 18.0), (63, 21.0)] {
        let is_positive = |reading: f64| {
            let reading = assay.reading(1.0, (reading - always) / (1.0 - always));
            assay.is_positive(reading, &lesions, &outlook, age)
        };
        let sensitivity = 1.0 - 0.26 * stated_misses / 22.5;
        assert!(is_positive(sensitivity - 1e-9) && !is_positive(sensitivity + 1e-9));
    }
}

#[test]
fn the_slopes_of_haemoglobin_are_the_least_squares_fit_to_their_figures() {
    let plan = study("us-plan", &[]);
    let log_odds = |chance: f64| (chance / (1.0 - chance)).ln();
    let squared_error = |study: &Study| {
        let mut sum = 0.0;
        for block in study
            .published
            .iter()
            .filter(|block| !block.fitted.is_empty())
        {
            let study = study.with(&block.set).unwrap();
            let model = Model::resolve(&Resolver::new(&study, &study.values())).unwrap();
            for (strategy, percent) in &block.figures {
                if let Ok(ours) = model.first_round(&study, strategy, &block.measure) {
                    sum += (log_odds(ours) - log_odds(percent[0] / 100.0)).powi(2);
                }
            }
        }
        sum
    };
    for class in ["cancer", "large", "clear"] {
        let key = format!("tests.FIT.slope.{class}");
        for step in [-0.002, 0.002] {
            let moved = study("us-plan", &[(&key, plan.parameters[&key].number() + step)]);
            assert!(squared_error(&moved) > squared_error(&plan), "{key}");
        }
    }
}

#[test]
fn the_serrated_share_changes_no_cancer_at_any_age_stage_or_site() {
    let census = |share| {
        let study = study("us-plan", &[("natural_history.serrated_share", share)]);
        let model = Model::resolve(&Resolver::new(&study, &study.values())).unwrap();
        model.census()
    };
    let (none, many) = (census(0.0), census(0.3));
    let share = many.count(|tally| tally == Tally::SerratedCase) / many.count(Tally::is_case);
    assert!((share - 0.3).abs() < 0.003, "{share}");
    for (tally, by_age) in none.rows() {
        if matches!(
            tally,
            Tally::Case(..) | Tally::CaseAtSite(_) | Tally::Death(_)
        ) {
            let mut pairs = by_age.iter().zip(many.row(tally).unwrap());
            assert!(
                pairs.all(|(one, other)| (one - other).abs() < 1e-12),
                "{tally:?}"
            );
        }
    }
}

#[test]
fn the_census_agrees_with_sampled_people_and_everyone_dies_once() {
    for profile in ["medium", "long", "short"] {
        let mut study = study("us", &[("cohort.end_age", 110.0)]);
        choose_profile(&mut study, profile);
        let model = Model::resolve(&Resolver::new(&study, &study.values())).unwrap();
        let census = model.census();
        let [unscreened, screened] = first_two_strategies(&study, 1_000_000);

        for wanted in [Tally::is_case, Tally::is_death] {
            let ratio = census.count(wanted) / unscreened.count(wanted);
            assert!((ratio - 1.0).abs() < 0.02, "{profile}");
        }
        for ledger in [unscreened, screened] {
            let deaths = ledger.count(|tally| matches!(tally, Tally::Death(_)));
            // Two in ten thousand outlive the model.
            assert!((deaths - 1.0).abs() < 5e-4, "{profile}");
        }
    }
}

#[test]
fn nobody_dies_of_the_cancer_during_lead_time() {
    // With one survival curve for all stages, and no adenoma ever seen, finding cancer early must
    // gain nothing.
    let changes = [
        ("complications.death", 0.0),
        ("tests.COL.sensitivity.small", 0.0),
        ("tests.COL.sensitivity.medium", 0.0),
        ("tests.COL.sensitivity.large", 0.0),
    ];
    let mut study = study("us", &changes);
    let spec = Arc::make_mut(&mut study.model).lesion.as_mut().unwrap();
    spec.survival = "survival.male.III.60".into();

    let [unscreened, screened] = first_two_strategies(&study, 50_000);
    let life_years = |ledger: &Ledger| ledger.count(|tally| tally == Tally::Alive);
    assert!(screened.count(Tally::is_screen_detected) > 0.01);
    assert!((life_years(&screened) - life_years(&unscreened)).abs() < 1e-9);
}

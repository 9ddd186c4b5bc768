//! What must hold of any study, whatever its inputs.

use std::sync::Arc;

use proptest::prelude::*;

use crate::analysis::decision::compare::{Results, Sampling, compare, simulate, simulated_part};
use crate::analysis::job::{Inline, block_on};
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::psa::Psa;
use crate::analysis::uncertainty::sampler::Sampler;
use crate::model::ledger::Tally;
use crate::model::{self, Effect, Outcome, Totals, lesion};
use crate::study::spec::TestKind;
use crate::study::{BUILT_IN, Study, Unit, Value};
use crate::testing::{perturbed, seeded, study};

const SEED: u64 = 1;
/// Numbers of people.
const SMALL_SAMPLE: usize = 20_000;
const LARGE_SAMPLE: usize = 200_000;

fn sampling(study: &Study, people: usize) -> Sampling {
    Sampling::new(study, None, Some(people), SEED).unwrap()
}

fn run(study: &Study) -> Results {
    block_on(compare(&Inline, study, sampling(study, 2_000))).unwrap()
}

fn run_psa(study: &Study, effect: Effect, draws: usize) -> Draws {
    let sampling = sampling(study, 200);
    let psa = block_on(Psa::prepare(&Inline, study, effect, sampling, draws)).unwrap();
    block_on(psa.run(&Inline, 1.0, |_| {})).unwrap()
}

fn any_study() -> impl Strategy<Value = Study> {
    (0..BUILT_IN.len(), any::<u64>()).prop_map(|(place, seed)| perturbed(BUILT_IN[place].id, seed))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn with_nobody_taking_part_every_strategy_is_no_screening(
        mut study in any_study(),
        all_are_never_attenders: bool,
    ) {
        // An invitation or a kit that is charged for costs money even if nobody comes.
        let _ = study.set("costs.invitations_charged", Value::Choice("attenders".into()));
        let _ = study.set("costs.kits_charged", Value::Choice("returned".into()));
        if all_are_never_attenders {
            study.set("participation.never", Value::Number(1.0)).unwrap();
        } else {
            for test in study.tests.clone().keys() {
                study.set(&format!("tests.{test}.uptake"), Value::Number(0.0)).unwrap();
            }
        }

        let results = run(&study);
        for totals in &results.totals {
            for outcome in Outcome::ALL {
                let unscreened = results.totals[0][outcome];
                let gap = (totals[outcome] - unscreened).abs();
                prop_assert!(gap <= 1e-12 * unscreened.abs(), "{outcome:?}");
            }
        }
    }

    #[test]
    fn a_higher_cost_never_lowers_the_total_or_needs_a_new_simulation(study in any_study()) {
        let sample = block_on(simulate(&Inline, &study, sampling(&study, 2_000), |_| {})).unwrap();
        let before = Results::new(&study, &sample).unwrap();
        for (key, parameter) in study.parameters.iter() {
            if parameter.unit != Unit::Money {
                continue;
            }
            let mut dearer = study.clone();
            dearer.set(key, Value::Number(parameter.number() + 100.0)).unwrap();
            prop_assert!(simulated_part(&dearer) == simulated_part(&study));

            let after = Results::new(&dearer, &sample).unwrap();
            for (after, before) in after.totals.iter().zip(&before.totals) {
                prop_assert!(after[Outcome::Cost] >= before[Outcome::Cost], "{key}");
            }
        }
    }

    #[test]
    fn no_slider_breaks_the_psa(study in any_study()) {
        let draws = run_psa(&study, Effect::Qalys, 32);
        for column in draws.costs.iter().chain(&draws.effects) {
            prop_assert!(column.iter().all(|value| value.is_finite()));
        }
    }
}

/// Each test by itself, so that every input has a strategy that uses it.
fn with_every_test(id: &str) -> Study {
    let mut study = study(id, &[("participation.follow_up", 0.8)]);
    let strategies: Vec<String> = study
        .tests
        .keys()
        .map(|test| format!("{test} 50-75, 5"))
        .collect();
    // The slopes of haemoglobin matter only away from the cut-off at which accuracy is stated.
    let _ = study.set("tests.FIT.cut_off", Value::Number(47.0));
    study.set_strategies(&strategies).unwrap();
    study
}

/// The results of one strategy that an input might move.
#[derive(PartialEq)]
struct Watched {
    totals: Totals,
    false_positives: f64,
}

/// By strategy. Only a lesion-level study has any use for `people`.
fn watch(study: &Study, people: usize) -> Vec<Watched> {
    // One batch is enough to see a change, and spares the valuation of thirty-one more.
    let ledgers = match lesion::Simulation::new(study, &study.strategies) {
        Ok(simulation) => simulation.sample(SEED, 0..people),
        Err(_) => run(study).ledgers.to_vec(),
    };
    let weights = model::weights(study).unwrap();
    let mut watched = Vec::new();
    for ledger in &ledgers {
        watched.push(Watched {
            totals: Totals::new(study, &weights, ledger),
            false_positives: ledger.count(|tally| tally == Tally::FalsePositive),
        });
    }
    watched
}

/// The study with one input at each option of its choice, or at each end of its range.
fn at_extremes(study: &Study, slot: usize) -> Vec<Study> {
    let parameter = &study.parameters[slot];
    let values: Vec<Value> = if parameter.unit == Unit::Choice {
        let options = parameter.options.keys().cloned();
        options.map(Value::Choice).collect()
    } else {
        parameter.range().map(Value::Number).to_vec()
    };
    let mut studies = Vec::new();
    for value in values {
        let mut moved = study.clone();
        moved.parameters[slot].change(value);
        studies.push(moved);
    }
    studies
}

/// `before` is the study's small sample.
fn moves_some_result(study: &Study, slot: usize, before: &[Watched]) -> bool {
    // A narrow range may change nobody's life in a small sample.
    at_extremes(study, slot).iter().any(|moved| {
        watch(moved, SMALL_SAMPLE) != before
            || watch(moved, LARGE_SAMPLE) != watch(study, LARGE_SAMPLE)
    })
}

/// Who pays for invitations matters only when some stay away.
fn moves_some_result_with_absence(study: &Study, slot: usize) -> bool {
    let mut study = study.clone();
    study.set("tests.COL.uptake", Value::Number(0.5)).unwrap();
    let before = watch(&study, SMALL_SAMPLE);
    at_extremes(&study, slot)
        .iter()
        .any(|moved| watch(moved, SMALL_SAMPLE) != before)
}

/// A habit has no range in a published study, and it too matters only when some stay away.
fn habit_moves_some_result(study: &Study, key: &str) -> bool {
    let mut study = study.clone();
    let uptake = key.replace("attendance_correlation", "uptake");
    study.set(&uptake, Value::Number(0.5)).unwrap();
    let before = watch(&study, SMALL_SAMPLE);
    study.set(key, Value::Number(0.7)).unwrap();
    watch(&study, SMALL_SAMPLE) != before
}

/// So does inviting them again.
fn reinvitation_moves_some_result(study: &Study, slot: usize) -> bool {
    let mut study = study.clone();
    let uptake = study.key(slot).replace("reinvite_next_year", "uptake");
    study.set(&uptake, Value::Number(0.5)).unwrap();
    moves_some_result(&study, slot, &watch(&study, SMALL_SAMPLE))
}

/// A fitted curve has a value at ages before the start, which matters to a younger cohort.
fn moves_some_result_in_the_young(study: &Study, slot: usize) -> bool {
    let mut study = study.clone();
    study.set("cohort.start_age", Value::Number(20.0)).unwrap();
    study.set("risk.irr", Value::Number(20.0)).unwrap();
    moves_some_result(&study, slot, &watch(&study, SMALL_SAMPLE))
}

#[test]
fn every_input_in_use_moves_some_result() {
    for id in BUILT_IN.map(|study| study.id) {
        let study = with_every_test(id);
        let usage = model::usage(&study).unwrap();
        let before = watch(&study, SMALL_SAMPLE);
        let mut kinds = study.tests.values().map(|test| test.kind);
        let has_only_colonoscopy = kinds.all(|kind| kind == TestKind::Colonoscopy);

        for (slot, key) in study.parameters.keys().enumerate() {
            if !usage.in_use(slot) {
                continue;
            }
            let moves = match key.as_str() {
                // Only a test that is not a colonoscopy has a follow-up.
                "participation.follow_up" if has_only_colonoscopy => continue,
                "costs.invitations_charged" => moves_some_result_with_absence(&study, slot),
                key if key.ends_with("correlation") => habit_moves_some_result(&study, key),
                key if key.ends_with("next_year") => reinvitation_moves_some_result(&study, slot),
                key if key.starts_with("cancer.hazard_ratio.fitted") && key.ends_with(".30") => {
                    moves_some_result_in_the_young(&study, slot)
                }
                _ => moves_some_result(&study, slot, &before),
            };
            assert!(moves, "{id}: {key} does nothing");
        }
    }
}

#[test]
fn one_quantity_is_one_draw_however_many_states_use_it() {
    // With all utilities tied to one parameter, QALYs are that draw times life-years, in every
    // state alike.
    let key = "utilities.cancer_free";
    let mut japan = study("japan", &[]);
    Arc::make_mut(&mut japan.model).utilities.care = Some(key.into());
    let draws = 20;
    let qalys = run_psa(&japan, Effect::Qalys, draws).effects;
    let years = run_psa(&japan, Effect::LifeYears, draws).effects;

    let sampler = Sampler::new(&japan, SEED).unwrap();
    let slot = japan.slot(key).unwrap();
    let place = sampler.slots.iter().position(|&drawn| drawn == slot);
    let utilities = &sampler.columns(&japan, draws)[place.unwrap()];
    for strategy in 0..japan.strategies.len() {
        for draw in 0..draws {
            let expected = utilities[draw] * years[strategy][draw];
            assert!((qalys[strategy][draw] - expected).abs() < 1e-9);
        }
    }
}

#[test]
fn japans_convergence_plot_stays_clear_of_zero() {
    let japan = study("japan", &[]);
    let running = run_psa(&japan, Effect::Qalys, 1_000).convergence(1, 2, japan.threshold);
    assert!(running.len() > 100);
    for point in running {
        let [low, _] = point.interval;
        assert!(low > 0.0);
    }
}

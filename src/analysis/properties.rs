//! What must hold of any study, whatever its inputs.

use proptest::prelude::*;

use crate::analysis::decision::compare::{Results, Sampling, compare, simulate, simulated_part};
use crate::analysis::job::{Inline, finish};
use crate::analysis::uncertainty::psa::Psa;
use crate::model::ledger::{Ledger, Tally};
use crate::model::{self, Effect, Outcome};
use crate::study::{BUILT_IN, Study, Unit, Value};
use crate::testing::{seeded, shaken, study};

fn sampling(study: &Study, people: usize) -> Sampling {
    Sampling::new(study, None, Some(people), 1).unwrap()
}

fn run(study: &Study) -> Option<Results> {
    finish(compare(&Inline, study, sampling(study, 2_000))).ok()
}

fn any_study() -> impl Strategy<Value = Study> {
    (0..BUILT_IN.len(), any::<u64>()).prop_map(|(place, seed)| shaken(BUILT_IN[place].id, seed))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn with_nobody_taking_part_every_strategy_is_no_screening(mut study in any_study(), never: bool) {
        // An invitation that is charged for costs money even if nobody comes.
        let _ = study.set("costs.invitations_charged", Value::Choice("attenders".into()));
        let keys: Vec<String> = study.tests.keys().map(|test| format!("tests.{test}.uptake")).collect();
        match never {
            true => study.set("participation.never", Value::Number(1.0)).unwrap(),
            false => keys.iter().for_each(|key| study.set(key, Value::Number(0.0)).unwrap()),
        }
        let results = run(&study).unwrap();
        for (totals, outcome) in results.totals.iter().flat_map(|totals| Outcome::ALL.map(|outcome| (totals, outcome))) {
            let unscreened = results.totals[0][outcome];
            prop_assert!((totals[outcome] - unscreened).abs() <= 1e-12 * unscreened.abs(), "{outcome:?}");
        }
    }

    #[test]
    fn a_higher_cost_never_lowers_the_total_or_needs_a_new_simulation(study in any_study()) {
        let sample = finish(simulate(&Inline, &study, sampling(&study, 2_000), |_| {})).unwrap();
        let before = Results::new(&study, &sample).unwrap();
        for (key, parameter) in study.parameters.iter().filter(|(_, parameter)| parameter.unit == Unit::Money) {
            let mut dearer = study.clone();
            dearer.set(key, Value::Number(parameter.number() + 100.0)).unwrap();
            prop_assert!(simulated_part(&dearer) == simulated_part(&study));
            let after = Results::new(&dearer, &sample).unwrap();
            prop_assert!(after.totals.iter().zip(&before.totals).all(|(after, before)| after[Outcome::Cost] >= before[Outcome::Cost]), "{key}");
        }
    }

    #[test]
    fn no_slider_breaks_the_psa(study in any_study()) {
        let psa = finish(Psa::prepare(&Inline, &study, Effect::Qalys, sampling(&study, 200), 32)).unwrap();
        let draws = finish(psa.run(&Inline, 1.0, |_| {})).unwrap();
        prop_assert!(draws.costs.iter().chain(&draws.effects).flatten().all(|value| value.is_finite()));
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
    study.set_strategies(&strategies).unwrap();
    study
}

#[test]
fn every_input_in_use_moves_some_result() {
    for id in BUILT_IN.map(|study| study.id) {
        let study = with_every_test(id);
        let totals_of = |study: &Study, people| {
            // One batch is enough to see a change, and spares the valuation of thirty-one more.
            let ledgers = match model::lesion::Simulation::new(study, &study.strategies) {
                Ok(simulation) => simulation.sample(1, 0..people),
                Err(_) => run(study).unwrap().ledgers.to_vec(),
            };
            let weights = model::weights(study).unwrap();
            let false_positives =
                |ledger: &Ledger| ledger.count(|tally| tally == Tally::FalsePositive);
            ledgers
                .iter()
                .map(|ledger| {
                    (
                        model::Totals::new(study, &weights, ledger),
                        false_positives(ledger),
                    )
                })
                .collect::<Vec<_>>()
        };
        let totals = |study: &Study| totals_of(study, 20_000);
        let (before, usage) = (totals(&study), model::usage(&study).unwrap());
        for (slot, (key, parameter)) in study
            .parameters
            .iter()
            .enumerate()
            .filter(|(slot, _)| usage.in_use(*slot))
        {
            let ends = match parameter.unit {
                Unit::Choice => parameter
                    .options
                    .keys()
                    .cloned()
                    .map(Value::Choice)
                    .collect(),
                _ => parameter.range().map(Value::Number).to_vec(),
            };
            let moves = |value: Value| {
                let mut moved = study.clone();
                moved.parameters[slot].change(value);
                // Who pays for invitations matters only when some stay away.
                let is_about_absence = key == "costs.invitations_charged";
                let absent = |study: &Study| {
                    study
                        .with(&[("tests.COL.uptake".into(), Value::Number(0.5))].into())
                        .unwrap()
                };
                if is_about_absence {
                    totals(&absent(&moved)) != totals(&absent(&study))
                } else {
                    // A narrow range may change nobody's life in a small sample.
                    totals(&moved) != before
                        || totals_of(&moved, 200_000) != totals_of(&study, 200_000)
                }
            };
            // Only a test that is not a colonoscopy has a follow-up.
            let is_idle = key == "participation.follow_up"
                && study
                    .tests
                    .values()
                    .all(|test| test.kind == crate::study::spec::TestKind::Colonoscopy);
            assert!(
                is_idle || ends.into_iter().any(moves),
                "{id}: {key} does nothing"
            );
        }
    }
}

#[test]
fn one_quantity_is_one_draw_however_many_states_use_it() {
    // With all utilities tied to one parameter, QALYs are that draw times life-years, in every state alike.
    let mut japan = study("japan", &[]);
    std::sync::Arc::make_mut(&mut japan.model).utilities.care =
        Some("utilities.cancer_free".into());
    let [qalys, years] = [Effect::Qalys, Effect::LifeYears].map(|effect| {
        finish(
            finish(Psa::prepare(
                &Inline,
                &japan,
                effect,
                sampling(&japan, 2),
                20,
            ))
            .unwrap()
            .run(&Inline, 1.0, |_| {}),
        )
        .unwrap()
        .effects
    });
    let sampler = crate::analysis::uncertainty::sampler::Sampler::new(&japan, 1).unwrap();
    let place = sampler
        .slots
        .iter()
        .position(|&slot| japan.key(slot) == "utilities.cancer_free")
        .unwrap();
    for (draw, utility) in sampler.columns(&japan, 20)[place].iter().enumerate() {
        assert!(
            qalys
                .iter()
                .zip(&years)
                .all(|(qalys, years)| (qalys[draw] - utility * years[draw]).abs() < 1e-9)
        );
    }
}

#[test]
fn japans_convergence_plot_stays_clear_of_zero() {
    let japan = study("japan", &[]);
    let psa = finish(Psa::prepare(
        &Inline,
        &japan,
        Effect::Qalys,
        sampling(&japan, 2),
        1_000,
    ))
    .unwrap();
    let running = finish(psa.run(&Inline, 1.0, |_| {}))
        .unwrap()
        .convergence(1, 2, japan.threshold);
    assert!(running.len() > 100 && running.iter().all(|point| point.interval[0] > 0.0));
}

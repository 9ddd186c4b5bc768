use super::*;
use crate::analysis::decision::frontier::Point;
use crate::analysis::job::{Inline, block_on};
use crate::analysis::uncertainty::brute_force::compare;
use crate::analysis::uncertainty::draws::Draws;
use crate::analysis::uncertainty::psa::Psa;
use crate::model::Effect;
use crate::numeric::statistics::{mean, standard_deviation};
use crate::study::Family;
use crate::testing::study;

fn with_three_strategies(id: &str) -> Study {
    let mut study = study(id, &[]);
    let strategies = ["No screening", "FIT 45-75, 1", "COL 45-75, 10"];
    study.set_strategies(&strategies).unwrap();
    study
}

fn sampling(study: &Study, people: usize) -> Sampling {
    Sampling::new(study, None, Some(people), 1).unwrap()
}

fn draws(study: &Study, people: usize) -> Draws {
    let psa = Psa::prepare(&Inline, study, Effect::Qalys, sampling(study, people), 300);
    block_on(block_on(psa).unwrap().run(&Inline, 1.0, |_| {})).unwrap()
}

/// benches/uncertainty.rs has more draws, more people, and more studies.
#[test]
fn a_plans_psa_agrees_with_simulating_each_draw_in_full() {
    let plan = with_three_strategies("us-plan");
    let comparison = block_on(compare(
        &Inline,
        &plan,
        sampling(&plan, 1_200_000),
        120,
        100_000,
    ));
    let comparison = comparison.unwrap();
    // Here the two programmes are close, so that many draws bear on the chances and the EVPI.
    let threshold = 50_000.0;

    let measures: [&dyn Fn(Point) -> f64; 2] = [&|point| point.cost, &|point| point.effect];
    for strategy in [1, 2] {
        for measure in measures {
            let ratio = comparison.width_ratio(strategy, 0, measure);
            assert!((ratio - 1.0).abs() < 0.1, "{strategy}: {ratio}");
        }
    }
    let gap = comparison.chance_gap(threshold);
    let noise = comparison.chance_noise(threshold);
    assert!(gap < 0.05 + noise, "{gap}, with a noise of {noise}");
    let evpi = comparison.psa.decision(threshold).evpi;
    let ratio = evpi / comparison.brute_force_evpi(threshold);
    assert!((ratio - 1.0).abs() < 0.15, "{ratio}");
}

#[test]
fn a_tornados_range_has_no_part_in_the_psa() {
    let us = with_three_strategies("us");
    let mut narrowed = us.clone();
    narrowed.parameters["tests.FIT.sensitivity.large"].range = Some([0.219, 0.221]);
    assert_eq!(draws(&narrowed, 20_000), draws(&us, 20_000));
}

#[test]
fn sampling_noise_is_no_uncertainty() {
    // With so few people, any noise in the draws would be plain.
    let mut us = with_three_strategies("us");
    for parameter in us.parameters.values_mut() {
        parameter.distribution = Family::Fixed;
    }
    let draws = draws(&us, 2_000);
    assert!(draws.effects[1].iter().all(|&it| it == draws.effects[1][0]));
    assert_eq!(draws.decision(us.threshold).evpi, 0.0);
}

#[test]
fn a_widely_spread_input_acts_along_a_curve() {
    let mut plan = with_three_strategies("us-plan");
    plan.pool_profiles = Some(false);
    for parameter in plan.parameters.values_mut() {
        parameter.distribution = Family::Fixed;
    }
    // Rounds are independent, so each further test adds less than the one before.
    let correlation = &mut plan.parameters["tests.FIT.attendance_correlation"];
    correlation.change(crate::study::Value::Number(0.0));
    let uptake = &mut plan.parameters["tests.FIT.uptake"];
    uptake.distribution = Family::Beta;
    uptake.se = Some(0.2);

    let comparison = block_on(compare(
        &Inline,
        &plan,
        sampling(&plan, 600_000),
        24,
        100_000,
    ));
    let comparison = comparison.unwrap();
    let gains = |draws: &Draws| Vec::from_iter(draws.increments(1, 0).map(|point| point.effect));
    let [ours, direct] = [&comparison.psa, &comparison.brute_force].map(gains);
    let gaps: Vec<f64> = ours
        .iter()
        .zip(&direct)
        .map(|(a, b)| (a - b) / mean(&direct))
        .collect();
    assert!(mean(&gaps).abs() < 0.025, "{gaps:?}");
    assert!(standard_deviation(&gaps) < 0.04, "{gaps:?}");
}

#[test]
fn after_a_slider_only_the_touched_slopes_are_new_and_all_are_as_if_afresh() {
    let before = with_three_strategies("us-plan");
    let mut after = before.clone();
    after.parameters["tests.FIT.uptake"].change(crate::study::Value::Number(0.7));
    let sampling = sampling(&before, 15_000);
    let simulate = |study, earlier| block_on(Slopes::simulate(&Inline, study, sampling, earlier));
    let earlier = simulate(&before, None).unwrap();
    let again = simulate(&after, Some(&earlier)).unwrap();
    let afresh = simulate(&after, None).unwrap();

    let all = |slopes: &Slopes, strategy: usize| {
        let slopes = slopes.by_profile.iter().flat_map(|it| &it.slopes);
        Vec::from_iter(slopes.filter_map(|slope| slope.changes[strategy].clone()))
    };
    for (strategy, is_kept) in [true, false, true].into_iter().enumerate() {
        assert!(all(&again, strategy) == all(&afresh, strategy));
        let [old, new] = [&earlier, &again].map(|slopes| all(slopes, strategy));
        assert!(!new.is_empty());
        for (old, new) in old.iter().zip(&new) {
            assert_eq!(Arc::ptr_eq(old, new), is_kept, "{strategy}");
        }
    }
}

//! The natural histories that the PSA draws, against the targets of their calibration.

use super::objective::Objective;
use crate::analysis::uncertainty::sampler::Sampler;
use crate::study::figures::Quantity;
use crate::study::{Profile, Study, Value};
use crate::testing::study;

/// The model's value for each target of the chosen natural history.
fn modelled(study: &Study, profile: &Profile) -> Vec<f64> {
    let calibration = &study.calibrations[&profile.id];
    let keys = calibration.bounds.keys();
    let values: Vec<f64> = keys.map(|key| study.parameters[key].number()).collect();
    let objective = Objective::new(study, calibration).unwrap();
    objective.modelled(&values).unwrap()
}

#[test]
fn many_slow_adenomas_and_few_fast_ones_give_the_same_cancers() {
    let us = study("us", &[]);
    for profile in Profile::listed(&us) {
        let present = modelled(&us, &profile);
        for [adenomas, dwell] in [[-1.0, 0.0], [1.0, 0.0], [0.0, -1.0], [0.0, 1.0]] {
            let changes = [
                ("natural_history.refit.adenomas", adenomas),
                ("natural_history.refit.dwell", dwell),
            ];
            let moved = study("us", &changes);
            let targets = &us.calibrations[&profile.id].targets;
            for ((target, now), before) in
                targets.iter().zip(modelled(&moved, &profile)).zip(&present)
            {
                let change = now / before - 1.0;
                let measure = &target.measure;
                let is_as_meant = match measure.of {
                    Quantity::Cases | Quantity::Deaths => change.abs() < 0.02,
                    Quantity::Dwell => change * dwell >= 0.08 * dwell.abs(),
                    Quantity::Prevalence if measure.lesion.is_none() => {
                        change * adenomas >= 0.1 * adenomas.abs()
                    }
                    _ => true,
                };
                assert!(
                    is_as_meant,
                    "{} {changes:?} {measure:?}: {change}",
                    profile.id
                );
            }
        }
    }
}

#[test]
fn drawn_natural_histories_fit_the_registrys_rates_nearly_as_well_as_the_best() {
    let us = study("us", &[]);
    let sampler = Sampler::new(&us, 1).unwrap();
    // The level of risk is drawn on purpose, and is left out here.
    let is_of_growth = |key: &str| us.refits.contains_key(key) && !key.ends_with("risk");
    for profile in Profile::listed(&us) {
        let present = modelled(&us, &profile);
        let targets = &us.calibrations[&profile.id].targets;
        for draw in 0..4 {
            let mut values = vec![0.0; sampler.slots.len()];
            sampler.draw(draw, &mut values);
            let mut drawn = us.clone();
            for (&slot, value) in sampler.slots.iter().zip(values) {
                if is_of_growth(us.key(slot)) {
                    drawn.parameters[slot].change(Value::Number(value));
                }
            }
            let now = modelled(&drawn, &profile);
            assert_ne!(now, present);
            for (place, target) in targets.iter().enumerate() {
                let gap = (now[place] - present[place]) / target.scale.unwrap();
                let is_rate = target.measure.of == Quantity::Incidence;
                assert!(
                    !is_rate || gap.abs() < 2.0,
                    "{} {draw} {target:?}: {gap}",
                    profile.id
                );
            }
        }
    }
}

//! What the model gives for each calibration target, as a function of the parameters being fitted.

use std::ops::Range;

use crate::analysis::tape::{record_tape, run_tape};
use crate::error::{Error, Result};
use crate::model::ledger::Ledger;
use crate::model::{Engine, Weights, lesion, measure, transition};
use crate::numeric::{Scalar, Tape};
use crate::study::figures::{Calibration, Quantity, Target};
use crate::study::{Changes, Resolver, Strategy, Study};

pub struct Objective {
    targets: Vec<Target>,
    slots: Vec<usize>,
    /// The study under each distinct `set` of the targets, with the strategies that they need.
    variants: Vec<(Changes, Study)>,
    /// A state-transition model is recorded once and then run in lanes.
    tape: Option<Tape>,
}

impl Objective {
    pub fn new(study: &Study, calibration: &Calibration) -> Result<Self> {
        let study = study.with(&calibration.set)?;
        let slots = calibration
            .bounds
            .keys()
            .map(|key| study.slot(key))
            .collect::<Result<_>>()?;
        let mut objective = Self {
            targets: calibration.targets.clone(),
            slots,
            variants: Vec::new(),
            tape: None,
        };
        for target in &calibration.targets {
            if !objective.variants.iter().any(|(set, _)| *set == target.set) {
                let alike = calibration
                    .targets
                    .iter()
                    .filter(|other| other.set == target.set);
                let needed = alike.flat_map(|other| {
                    [
                        Some(&other.strategy),
                        other.measure.contrast.map(|_| &other.measure.against),
                    ]
                });
                let strategies: indexmap::IndexSet<Strategy> = needed.flatten().cloned().collect();
                objective.variants.push((
                    target.set.clone(),
                    study
                        .with(&target.set)?
                        .with_strategies(Vec::from_iter(strategies)),
                ));
            }
        }
        if Engine::usual(&study) == Engine::Cohort {
            let interval_cancers = objective
                .targets
                .iter()
                .any(|target| target.measure.of == Quantity::IntervalCancers);
            objective.tape = Some(record_tape(&study, &objective.slots, |values| {
                let fitted: Vec<_> = objective.slots.iter().map(|&slot| values[slot]).collect();
                objective.modelled(&fitted, |resolver| {
                    let study = resolver.study;
                    transition::Model::resolve(resolver)?
                        .cohorts(study, &study.strategies, interval_cancers)?
                        .collect()
                })
            })?);
        } else if objective
            .targets
            .iter()
            .any(|target| !target.strategy.is_no_screening() || target.measure.contrast.is_some())
        {
            return Err(Error::new(
                "a lesion-level model is calibrated without screening: every target's strategy must be \"No screening\"",
            ));
        }
        Ok(objective)
    }

    fn modelled<S: Scalar>(
        &self,
        fitted: &[S],
        run: impl Fn(&Resolver<S>) -> Result<Vec<Ledger<S>>>,
    ) -> Result<Vec<S>> {
        let mut modelled = vec![S::zero(); self.targets.len()];
        for (set, study) in &self.variants {
            let mut values: Vec<S> = study.values().into_iter().map(S::from).collect();
            self.slots
                .iter()
                .zip(fitted)
                .for_each(|(&slot, &value)| values[slot] = value);
            let resolver = Resolver::new(study, &values);
            let (ledgers, weights) = (run(&resolver)?, Weights::resolve(&resolver)?);
            for (index, target) in self
                .targets
                .iter()
                .enumerate()
                .filter(|(_, target)| target.set == *set)
            {
                let read = |strategy: &Strategy| {
                    let place = study
                        .strategies
                        .iter()
                        .position(|known| known == strategy)
                        .unwrap_or(0);
                    measure::read(study, &weights, &ledgers[place], &target.measure)
                };
                let value = read(&target.strategy).and_then(|value| {
                    measure::contrasted(&target.measure, value, || read(&target.measure.against))
                });
                modelled[index] =
                    value.map_err(|error| error.at(format!("target {}", index + 1)))?;
            }
        }
        Ok(modelled)
    }

    /// The modelled targets for each of `cases`, one after another. `fill` writes a case's parameters.
    pub fn many(
        &self,
        cases: Range<usize>,
        mut fill: impl FnMut(usize, &mut [f64]),
    ) -> Result<Vec<f64>> {
        if let Some(tape) = &self.tape {
            return Ok(run_tape(tape, self.slots.len(), cases, fill));
        }
        let (mut fitted, mut modelled) = (vec![0.0; self.slots.len()], Vec::new());
        for case in cases {
            fill(case, &mut fitted);
            modelled.extend(self.modelled(&fitted, |resolver| {
                Ok(vec![lesion::Model::resolve(resolver)?.census()])
            })?);
        }
        Ok(modelled)
    }

    pub fn one(&self, fitted: &[f64]) -> Result<Vec<f64>> {
        self.many(0..1, |_, values| values.copy_from_slice(fitted))
    }

    /// Each gap between model and target, in units of the target's scale.
    pub fn gaps<'a>(&'a self, modelled: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.targets
            .iter()
            .zip(modelled)
            .map(|(target, modelled)| (modelled - target.value) / target.scale.unwrap_or(1.0))
    }

    pub fn squared_error(&self, modelled: &[f64]) -> f64 {
        self.gaps(modelled)
            .map(|gap| gap * gap)
            .sum::<f64>()
            .min(1e100)
    }
}

//! What the model gives for each calibration target, as a function of the parameters being fitted.

use std::ops::Range;

use indexmap::IndexSet;

use crate::analysis::tape::{record_tape, run_tape, values_with};
use crate::error::{Error, Result};
use crate::model::ledger::Ledger;
use crate::model::{Engine, Weights, lesion, measure, transition};
use crate::numeric::{Scalar, Tape, Traced};
use crate::study::figures::{Calibration, Quantity, Target};
use crate::study::{Changes, Resolver, Strategy, Study};

/// Errors and gaps are held to this, so that they are always finite.
pub(super) const HUGE: f64 = 1e100;

/// A model that is ready to be set against a calibration's targets. Throughout, `fitted` has a
/// value for each parameter being fitted, in the order of the bounds, and `modelled` has one for
/// each target.
pub struct Objective {
    targets: Vec<Target>,
    /// Of the parameters being fitted.
    slots: Vec<usize>,
    variants: Vec<Variant>,
    /// A state-transition model is recorded once and then run in lanes.
    tape: Option<Tape>,
}

/// The study as it is for the targets that share one `set` of changes.
struct Variant {
    set: Changes,
    /// With the strategies that those targets need.
    study: Study,
}

impl Objective {
    /// Refuses a target that the study's engine cannot give.
    pub fn new(study: &Study, calibration: &Calibration) -> Result<Self> {
        let study = study.with(&calibration.set)?;
        let targets = &calibration.targets;
        let mut objective = Self {
            targets: targets.clone(),
            slots: fitted_slots(&study, calibration)?,
            variants: variants(&study, targets)?,
            tape: None,
        };
        if Engine::usual(&study) == Engine::Cohort {
            objective.tape = Some(objective.record(&study)?);
        } else if targets.iter().any(involves_screening) {
            return Err(Error::new(
                "a lesion-level model is calibrated without screening: every target's strategy \
                 must be \"No screening\"",
            ));
        }
        Ok(objective)
    }

    /// The cohort engine's way from `fitted` to `modelled`.
    fn record(&self, study: &Study) -> Result<Tape> {
        let is_of_interval_cancers =
            |target: &Target| target.measure.of == Quantity::IntervalCancers;
        let interval_cancers = self.targets.iter().any(is_of_interval_cancers);
        let run_cohorts = |resolver: &Resolver<Traced>| {
            let variant = resolver.study;
            let model = transition::Model::resolve(resolver)?;
            let ledgers = model.cohorts(variant, &variant.strategies, interval_cancers)?;
            ledgers.collect()
        };
        record_tape(study, &self.slots, |values| {
            let fitted: Vec<Traced> = self.slots.iter().map(|&slot| values[slot]).collect();
            self.run_variants(&fitted, run_cohorts)
        })
    }

    /// From `fitted` to `modelled`. `engine` gives a ledger for each of a variant's strategies.
    fn run_variants<S: Scalar>(
        &self,
        fitted: &[S],
        engine: impl Fn(&Resolver<S>) -> Result<Vec<Ledger<S>>>,
    ) -> Result<Vec<S>> {
        let mut modelled = vec![S::zero(); self.targets.len()];
        for Variant { set, study } in &self.variants {
            let values = values_with(study, &self.slots, fitted);
            let resolver = Resolver::new(study, &values);
            let ledgers = engine(&resolver)?;
            let weights = Weights::resolve(&resolver)?;
            for (place, target) in self.targets.iter().enumerate() {
                if target.set == *set {
                    modelled[place] = read_target(target, study, &weights, &ledgers)
                        .map_err(|error| error.at(format!("target {}", place + 1)))?;
                }
            }
        }
        Ok(modelled)
    }

    /// The modelled targets for each of `cases`, one case after another. `fill` is given a case's
    /// number, and writes its `fitted`.
    pub fn modelled_for_each(
        &self,
        cases: Range<usize>,
        mut fill: impl FnMut(usize, &mut [f64]),
    ) -> Result<Vec<f64>> {
        if let Some(tape) = &self.tape {
            return Ok(run_tape(tape, self.slots.len(), cases, fill));
        }
        let mut fitted = vec![0.0; self.slots.len()];
        let mut modelled = Vec::new();
        for case in cases {
            fill(case, &mut fitted);
            modelled.extend(self.run_variants(&fitted, run_census)?);
        }
        Ok(modelled)
    }

    /// The model's value for each target.
    pub fn modelled(&self, fitted: &[f64]) -> Result<Vec<f64>> {
        self.modelled_for_each(0..1, |_, values| values.copy_from_slice(fitted))
    }

    /// Each gap between model and target, in units of the target's scale.
    pub fn gaps<'a>(&'a self, modelled: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        self.targets
            .iter()
            .zip(modelled)
            .map(|(target, modelled)| (modelled - target.value) / target.scale.unwrap_or(1.0))
    }

    /// What a calibration minimises: the sum of the squares of the [`Objective::gaps`].
    pub fn squared_error(&self, modelled: &[f64]) -> f64 {
        let sum: f64 = self.gaps(modelled).map(|gap| gap * gap).sum();
        sum.min(HUGE)
    }

    /// Runs the model, and gives its [`Objective::squared_error`].
    pub fn squared_error_at(&self, fitted: &[f64]) -> Result<f64> {
        Ok(self.squared_error(&self.modelled(fitted)?))
    }
}

/// The slots of the parameters being fitted, in the order of the bounds.
pub(super) fn fitted_slots(study: &Study, calibration: &Calibration) -> Result<Vec<usize>> {
    let keys = calibration.bounds.keys();
    keys.map(|key| study.slot(key)).collect()
}

/// One for each distinct `set` among the targets.
fn variants(study: &Study, targets: &[Target]) -> Result<Vec<Variant>> {
    let mut variants: Vec<Variant> = Vec::new();
    for Target { set, .. } in targets {
        if variants.iter().all(|variant| variant.set != *set) {
            let strategies = strategies_needed(targets, set);
            variants.push(Variant {
                set: set.clone(),
                study: study.with(set)?.with_strategies(strategies),
            });
        }
    }
    Ok(variants)
}

/// Those that the targets with this `set` are read from, each once.
fn strategies_needed(targets: &[Target], set: &Changes) -> Vec<Strategy> {
    let mut strategies = IndexSet::new();
    for target in targets.iter().filter(|target| target.set == *set) {
        strategies.insert(target.strategy.clone());
        if target.measure.contrast.is_some() {
            strategies.insert(target.measure.against.clone());
        }
    }
    strategies.into_iter().collect()
}

fn involves_screening(target: &Target) -> bool {
    !target.strategy.is_no_screening() || target.measure.contrast.is_some()
}

/// The lesion model's one ledger, which is that of no screening.
fn run_census(resolver: &Resolver<f64>) -> Result<Vec<Ledger>> {
    let model = lesion::Model::resolve(resolver)?;
    Ok(vec![model.census()])
}

/// The model's value for a target. `ledgers` has one for each of the study's strategies.
fn read_target<S: Scalar>(
    target: &Target,
    study: &Study,
    weights: &Weights<S>,
    ledgers: &[Ledger<S>],
) -> Result<S> {
    let read = |strategy: &Strategy| {
        let place = study.strategies.iter().position(|known| known == strategy);
        let ledger = &ledgers[place.unwrap_or(0)];
        measure::read(study, weights, ledger, &target.measure)
    };
    let level = read(&target.strategy)?;
    measure::contrasted(&target.measure, level, || read(&target.measure.against))
}

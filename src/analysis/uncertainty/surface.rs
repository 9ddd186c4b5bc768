//! Stands in for the lesion engine where an analysis needs thousands of runs.
//!
//! Costs, utilities and discounting are applied exactly, as weights on one large simulation. Each input that
//! changes what happens is simulated at the two ends of its range, with the same random numbers, and joined to the
//! base case by a parabola. The effects of several such inputs are added, so their interactions are left out.

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::{Sample, Sampling};
use crate::analysis::job::{Job, Runner};
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::{self, Effect, Schedule, Valued, Weights, lesion};
use crate::numeric::Scalar;
use crate::study::{Resolver, Study, Value, as_json};

/// The ends of the ranges are simulated with this fraction of the base case's people.
const THINNING: usize = 12;

#[derive(Serialize, Deserialize)]
pub struct Vary {
    #[serde(with = "as_json")]
    study: Study,
    sampling: Sampling,
    /// A slot and its value; the first is the base case.
    settings: Vec<(usize, f64)>,
}

fn set(study: &Study, (slot, value): (usize, f64)) -> Study {
    let mut study = study.clone();
    if study.parameters[slot].number() != value {
        study.parameters[slot].change(Value::Number(value));
    }
    study
}

impl Job for Vary {
    type Prepared = ();
    /// None where the setting makes no valid study.
    type Part = Option<Vec<Ledger>>;

    fn chunks(&self) -> usize {
        self.settings.len()
    }

    fn prepare(&self) -> Result<()> {
        Ok(())
    }

    fn work(&self, (): &(), chunk: usize) -> Result<Self::Part> {
        let simulation = lesion::Simulation::new(
            &set(&self.study, self.settings[chunk]),
            &self.study.strategies,
        );
        let people = 0..self.sampling.people.div_ceil(THINNING).max(2);
        Ok(simulation
            .ok()
            .map(|simulation| simulation.sample(self.sampling.seed, people)))
    }
}

/// The smaller simulations, before they are valued.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Variations {
    settings: Vec<(usize, f64)>,
    ledgers: Vec<Option<Vec<Ledger>>>,
}

/// Those of `slots` whose value changes what happens under the study's strategies.
fn simulated(study: &Study, slots: &[usize]) -> Result<Vec<usize>> {
    let usage = model::usage(study)?;
    let mut offered = vec![false; study.tests.len()];
    for strategy in &study.strategies {
        let schedule = Schedule::new(study, strategy)?;
        schedule
            .tests()
            .into_iter()
            .chain([schedule.scope])
            .for_each(|test| offered[test] = true);
    }
    let is_never_offered = |id: &str| {
        let test = study.tests.get_index_of(id);
        test.is_some_and(|test| !offered[test])
    };
    let matters = |&slot: &usize| match study.parameters.get_index(slot) {
        Some((_, parameter)) => {
            let test = parameter.role.test.as_deref();
            usage.simulation[slot] && !test.is_some_and(is_never_offered)
        }
        // A table's cell.
        None => false,
    };
    Ok(slots.iter().copied().filter(matters).collect())
}

/// The ends of the range of each of `slots` that needs simulating. A range may follow from a distribution, so this
/// needs the whole study, and not just its simulated part.
pub fn ends(study: &Study, slots: &[usize]) -> Result<Vec<(usize, f64)>> {
    let mut settings = Vec::new();
    for slot in simulated(study, slots)? {
        let parameter = &study.parameters[slot];
        let (base, [low, high]) = (parameter.number(), parameter.sweep_range());
        // A knot very close to the base would turn sampling noise into curvature.
        let near =
            |end: f64| (end - base).abs() <= (high - low) / 10.0 && !parameter.unit.is_discrete();
        let middle = (low + high) / 2.0;
        let knots = [low, high].map(|end| if near(end) { middle } else { end });
        settings.extend(
            knots
                .into_iter()
                .filter(|&knot| knot != base)
                .map(|knot| (slot, knot)),
        );
    }
    Ok(settings)
}

/// Simulates the base case, and each of `ends`.
pub async fn vary(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    ends: &[(usize, f64)],
) -> Result<Variations> {
    let settings = [&[(0, study.parameters[0].number())], ends].concat();
    let ledgers = runner
        .collect(Vary {
            study: study.lean(),
            sampling,
            settings: settings.clone(),
        })
        .await?;
    Ok(Variations { settings, ledgers })
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Surface {
    base: std::sync::Arc<Vec<Ledger>>,
    knots: Vec<Knot>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct Knot {
    slot: usize,
    value: f64,
    /// From the base case: cost and effect for each strategy in turn.
    shift: Vec<f64>,
}

pub fn costs_and_effects<S: Scalar>(
    weights: &Weights<S>,
    ledgers: &[Ledger<S>],
    effect: Effect,
) -> Vec<S> {
    ledgers
        .iter()
        .flat_map(|ledger| {
            [Valued::Cost, effect.valued()]
                .map(|valued| weights.worth(ledger, valued, |_| true).per_person(true))
        })
        .collect()
}

impl Surface {
    pub fn new(
        study: &Study,
        effect: Effect,
        sample: &Sample,
        variations: &Variations,
    ) -> Result<Self> {
        let (usage, weights) = (model::usage(study)?, model::weights(study)?);
        let mut runs = variations.settings.iter().zip(&variations.ledgers);
        let base = runs.next().and_then(|(_, ledgers)| ledgers.as_ref());
        let base = base.map_or(Vec::new(), |ledgers| {
            costs_and_effects(&weights, ledgers, effect)
        });
        let mut knots = Vec::new();
        for (&(slot, value), ledgers) in runs {
            let Some(ledgers) = ledgers else { continue };
            let own = usage.weights[slot]
                .then(|| model::weights(&set(study, (slot, value))))
                .transpose()?;
            let results = costs_and_effects(own.as_ref().unwrap_or(&weights), ledgers, effect);
            knots.push(Knot {
                slot,
                value,
                shift: results
                    .iter()
                    .zip(&base)
                    .map(|(result, base)| result - base)
                    .collect(),
            });
        }
        Ok(Self {
            base: sample.ledgers.clone(),
            knots,
        })
    }

    pub(super) fn evaluate<S: Scalar>(
        &self,
        study: &Study,
        effect: Effect,
        values: &[S],
    ) -> Result<Vec<S>> {
        let base = |slot: usize| study.parameters[slot].number();
        let mut held = values.to_vec();
        self.knots
            .iter()
            .for_each(|knot| held[knot.slot] = base(knot.slot).into());
        let weights = Weights::resolve(&Resolver::new(study, &held))?;
        let ledgers: Vec<Ledger<S>> = self.base.iter().map(Ledger::constant).collect();
        let mut results = costs_and_effects(&weights, &ledgers, effect);
        for knots in self.knots.chunk_by(|a, b| a.slot == b.slot) {
            for knot in knots {
                // Lagrange's polynomial: 1 at this knot, 0 at the base and at the other.
                let zeros = knots
                    .iter()
                    .map(|other| other.value)
                    .filter(|&at| at != knot.value)
                    .chain([base(knot.slot)]);
                let weight = zeros.fold(S::one(), |weight, zero| {
                    weight * (values[knot.slot] - zero.into()) / (knot.value - zero).into()
                });
                results
                    .iter_mut()
                    .zip(&knot.shift)
                    .for_each(|(result, &shift)| *result = *result + weight * shift.into());
            }
        }
        Ok(results)
    }
}

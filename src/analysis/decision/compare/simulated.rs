//! A sample that knows its study, so that after a change only the strategies that it touches need
//! to be simulated again. A strategy's counts never depend on which others are run beside it.

use std::sync::Arc;

use super::sample::{Batches, MOST_WITH_BATCH_LEDGERS, Sample, simulate};
use super::sampling::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::{self, ledger::Ledger};
use crate::study::Study;

/// What an engine counted, and for which study.
#[derive(Clone)]
pub struct Simulated {
    pub study: Arc<Study>,
    pub sample: Sample,
}

impl Simulated {
    /// Takes over what still holds of an `earlier` one, which must be whole. Where people are
    /// simulated a batch at a time, `on_batch` is offered the best estimate so far.
    pub async fn run(
        runner: &impl Runner,
        study: Arc<Study>,
        sampling: Sampling,
        earlier: Option<&Self>,
        mut on_batch: impl FnMut(&dyn Fn() -> Self),
    ) -> Result<Self> {
        let of_study = |sample| Self {
            study: Arc::clone(&study),
            sample,
        };
        let Some(earlier) = earlier.filter(|earlier| earlier.is_of_use(&study, sampling)) else {
            let offer = |so_far: &Sample| on_batch(&|| of_study(so_far.clone()));
            return Ok(of_study(simulate(runner, &study, sampling, offer).await?));
        };

        let kept = model::untouched(&study, &earlier.study)?;
        let is_in_place = |(place, kept): (usize, &Option<usize>)| *kept == Some(place);
        if kept.len() == earlier.study.strategies.len() && kept.iter().enumerate().all(is_in_place)
        {
            return Ok(of_study(earlier.sample.clone()));
        }

        let mut touched = Study::clone(&study);
        let mut places = kept.iter();
        touched.strategies.retain(|_| places.next() == Some(&None));
        let offer = |so_far: &Sample| {
            on_batch(&|| of_study(earlier.estimate(&study, &kept, so_far)));
        };
        let fresh = simulate(runner, &touched, sampling, offer).await?;
        Ok(of_study(earlier.joined(&kept, &fresh)))
    }

    fn is_of_use(&self, study: &Study, sampling: Sampling) -> bool {
        let is_small = |study: &Study| study.strategies.len() <= MOST_WITH_BATCH_LEDGERS;
        self.sample.sampling == sampling
            && is_small(study)
            && is_small(&self.study)
            && study.differs_only_in_values(&self.study)
    }

    /// `kept` has each strategy's place in this sample, or None for the next of those in `fresh`.
    fn joined(&self, kept: &[Option<usize>], fresh: &Sample) -> Sample {
        let mut batches = Vec::new();
        for (own, fresh) in self
            .sample
            .batch_ledgers()
            .iter()
            .zip(fresh.batch_ledgers())
        {
            batches.push(Arc::new(interleaved(kept, own, fresh)));
        }
        Sample {
            sampling: fresh.sampling,
            ledgers: Arc::new(interleaved(kept, &self.sample.ledgers, &fresh.ledgers)),
            batches: Batches::Ledgers(batches),
        }
    }

    /// From only the first batches of the touched strategies. Where this sample has the same
    /// strategy, it is moved by as much as those people's counts have moved. That has far less
    /// noise than their counts themselves.
    fn estimate(&self, study: &Study, kept: &[Option<usize>], so_far: &Sample) -> Sample {
        let own_batches = self.sample.batch_ledgers();
        let same_people = own_batches.iter().take(so_far.batch_ledgers().len());
        let pairs = study.strategies.iter().zip(kept);
        let touched = pairs.filter(|(_, kept)| kept.is_none());

        let mut estimates = so_far.ledgers.to_vec();
        for ((strategy, _), estimate) in touched.zip(&mut estimates) {
            let mut strategies = self.study.strategies.iter();
            if let Some(place) = strategies.position(|each| each == strategy)
                && self.sample.ledgers[place].ages == estimate.ages
            {
                let mut before = Ledger::new(estimate.ages.clone(), 0.0);
                for batch in same_people.clone() {
                    before.merge(&batch[place]);
                }
                let change = estimate.change_from(&before);
                estimate.clone_from(&self.sample.ledgers[place]);
                estimate.add_change(&change, estimate.people);
            }
        }
        Sample {
            sampling: so_far.sampling,
            ledgers: Arc::new(interleaved(kept, &self.sample.ledgers, &estimates)),
            batches: Batches::Ledgers(Vec::new()),
        }
    }
}

fn interleaved(kept: &[Option<usize>], own: &[Ledger], fresh: &[Ledger]) -> Vec<Ledger> {
    let mut fresh = fresh.iter();
    let ledger = |kept: &Option<usize>| match kept {
        Some(place) => own.get(*place),
        None => fresh.next(),
    };
    kept.iter().filter_map(ledger).cloned().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::decision::compare::Results;
    use crate::analysis::job::{Inline, block_on};
    use crate::model::{Effect, Outcome};
    use crate::study::BUILT_IN;
    use crate::testing::study;

    fn run(study: &Study, people: usize, earlier: Option<&Simulated>) -> Vec<Simulated> {
        let mut sampling = Sampling::new(study, None, Some(people), 1).unwrap();
        sampling.interval_cancers = false;
        let mut steps = Vec::new();
        let keep = |so_far: &dyn Fn() -> Simulated| steps.push(so_far());
        let whole = Simulated::run(&Inline, Arc::new(study.clone()), sampling, earlier, keep);
        let whole = block_on(whole).unwrap();
        steps.push(whole);
        steps
    }

    #[test]
    fn a_slider_touches_only_the_strategies_that_read_it() {
        let plan = study("us-plan", &[]);
        let touched = |key, value| {
            let kept = model::untouched(&study("us-plan", &[(key, value)]), &plan).unwrap();
            let places = 0..kept.len();
            Vec::from_iter(places.filter(|&place| kept[place].is_none()))
        };
        assert_eq!(touched("tests.FIT.uptake", 0.7), [1, 2]);
        assert_eq!(touched("tests.FIT.cut_off", 47.0), [1, 2]);
        assert_eq!(touched("accuracy.blood.I", 0.7), [5]);
        assert_eq!(touched("tests.CTC.uptake", 0.7), [0; 0]);
        assert_eq!(touched("tests.FIT.cost", 7.0), [0; 0]);
        assert_eq!(touched("risk.irr", 1.0), [0, 1, 2, 3, 4, 5]);
    }

    #[test]
    fn what_is_taken_over_is_what_would_be_simulated_again() {
        for id in BUILT_IN.map(|built_in| built_in.id) {
            let first = study(id, &[]);
            let earlier = run(&first, 640, None).pop().unwrap();
            let mut moved = Vec::new();
            for (key, parameter) in first.parameters.iter() {
                if key.ends_with(".specificity") || key.starts_with("accuracy.always") {
                    moved.push(study(id, &[(key, 0.9 * parameter.number())]));
                }
            }
            let mut reordered = first.clone();
            reordered.strategies.reverse();
            reordered.strategies.pop();
            moved.push(reordered);
            for study in moved {
                let again = run(&study, 640, Some(&earlier)).pop().unwrap();
                let afresh = run(&study, 640, None).pop().unwrap();
                assert!(again.sample == afresh.sample, "{id} {:?}", study.changes());
            }
        }
    }

    #[test]
    fn a_first_answer_from_a_few_people_is_near_the_last() {
        let earlier = run(&study("us-plan", &[]), 320_000, None).pop().unwrap();
        let moved = study("us-plan", &[("tests.FIT.uptake", 0.63)]);
        let steps = run(&moved, 320_000, Some(&earlier));
        let gain = |step: &Simulated, strategy| {
            let results = Results::new(&moved, &step.sample).unwrap();
            results.difference(Effect::Qalys.outcome(), strategy, 0)
        };
        let [first, last] = [&steps[0], steps.last().unwrap()];
        assert!((gain(first, 1) / gain(last, 1) - 1.0).abs() < 0.04);
        assert_eq!(gain(first, 3), gain(last, 3));
        let results = Results::new(&moved, &first.sample).unwrap();
        assert_eq!(results.standard_error(Outcome::Cost, 1, None), None);
    }
}

//! Whether a study's model can be run, and which of its inputs it reads.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

use super::schedule::Schedule;
use super::valuation::Weights;
use super::{lesion, transition};
use crate::error::{Error, Result};
use crate::study::{Group, Readers, Resolver, Strategy, Study};

/// Which of a study's parameters, and then of its tables, matter with its present choices.
pub struct Usage {
    /// These change what happens to people.
    pub simulation: Vec<bool>,
    /// These only weigh what happens.
    pub weights: Vec<bool>,
    /// The parts of the simulation that read each.
    pub readers: Vec<Readers>,
}

impl Usage {
    /// Whether the model or its weights read the parameter or table at this place.
    pub fn in_use(&self, index: usize) -> bool {
        self.simulation[index] || self.weights[index]
    }

    /// The places of those of the study's strategies that the parameter in `slot` can change.
    pub fn strategies_touched(&self, study: &Study, slot: usize) -> Result<Vec<usize>> {
        let mut touched = Vec::new();
        for (place, strategy) in study.strategies.iter().enumerate() {
            let schedule = Schedule::new(study, strategy)?;
            let mut tests = schedule.tests();
            tests.push(schedule.colonoscopy);
            if self.readers[slot].reach(&tests) {
                touched.push(place);
            }
        }
        Ok(touched)
    }
}

/// Checks that a well-formed study's model can be run, and notes what it reads on the way.
///
/// One move of a slider asks this a dozen times, so the latest answers are kept.
pub fn usage(study: &Study) -> Result<Arc<Usage>> {
    let values = study.values();
    KNOWN.with_borrow_mut(|known| {
        let is_of_study =
            |each: &&Known| each.values == values && each.study.differs_only_in_values(study);
        if let Some(found) = known.iter().find(is_of_study) {
            return Ok(Arc::clone(&found.usage));
        }
        let usage = Arc::new(read(study, &values)?);
        known.push_front(Known {
            study: study.lean(),
            values,
            usage: Arc::clone(&usage),
        });
        known.truncate(MOST_KNOWN);
        Ok(usage)
    })
}

/// Enough for a study under each natural history, before a change and after it.
const MOST_KNOWN: usize = 8;

struct Known {
    study: Study,
    values: Vec<f64>,
    usage: Arc<Usage>,
}

thread_local! {
    /// The latest first.
    static KNOWN: RefCell<VecDeque<Known>> = const { RefCell::new(VecDeque::new()) };
}

fn read(study: &Study, values: &[f64]) -> Result<Usage> {
    let for_simulation = Resolver::new(study, values);
    match (&study.model.transition, &study.model.lesion) {
        (Some(_), None) => {
            transition::Model::resolve(&for_simulation)?;
        }
        (None, Some(_)) => {
            lesion::Model::resolve(&for_simulation)?;
        }
        _ => {
            let problem = "a study needs either [model.transition] or [model.lesion]";
            return Err(Error::new(problem));
        }
    }

    let for_weights = Resolver::new(study, values);
    Weights::resolve(&for_weights)?;

    // Every schedule, even that of no screening, needs the study's colonoscopy.
    Schedule::new(study, &Strategy::default())?;

    Ok(Usage {
        simulation: for_simulation.used(),
        weights: for_weights.used(),
        readers: for_simulation.readers(),
    })
}

/// The slots of the parameters that are in use, less those of any test that none of these
/// strategies could lead to. A plan describes many more tests than it compares.
pub fn slots_bearing_on(study: &Study, strategies: &[Strategy]) -> Result<Vec<usize>> {
    let usage = usage(study)?;
    let ids = strategies.iter().flat_map(Strategy::tests);
    let offered: Vec<usize> = ids.filter_map(|id| study.tests.get_index_of(id)).collect();
    let colonoscopy = study.tests.get_index_of(&study.model.colonoscopy.test);

    let mut slots = Vec::new();
    for (slot, parameter) in study.parameters.values().enumerate() {
        let role = &parameter.role;
        // A key such as `tests.endoscopy.sensitivity` names no test, and serves several.
        let test = role
            .test
            .as_deref()
            .and_then(|id| study.tests.get_index_of(id));
        let is_of_follow_up = test == colonoscopy && role.group != Group::Participation;
        let is_of_no_other_test = test.is_none_or(|test| offered.contains(&test));
        let is_borrowed = usage.readers[slot].reach(&offered);
        if usage.in_use(slot) && (is_of_no_other_test || is_of_follow_up || is_borrowed) {
            slots.push(slot);
        }
    }
    Ok(slots)
}

/// For each of a study's strategies: its place in an `earlier` study, if nothing that its
/// simulation reads has changed since.
pub fn untouched(study: &Study, earlier: &Study) -> Result<Vec<Option<usize>>> {
    let mut places = vec![None; study.strategies.len()];
    if !study.differs_only_in_values(earlier) {
        return Ok(places);
    }
    for (place, strategy) in places.iter_mut().zip(&study.strategies) {
        *place = earlier.strategies.iter().position(|each| each == strategy);
    }
    let usage = usage(study)?;
    let pairs = study.parameters.values().zip(earlier.parameters.values());
    for (slot, (now, before)) in pairs.enumerate() {
        if now.value != before.value {
            for touched in usage.strategies_touched(study, slot)? {
                places[touched] = None;
            }
        }
    }
    Ok(places)
}

/// Everything that must hold before a study is run.
pub fn check(study: &Study) -> Result<()> {
    study.check()?;
    usage(study)?;
    Ok(())
}

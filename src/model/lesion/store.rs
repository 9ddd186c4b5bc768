//! Lives that are kept from one simulation to the next.
//!
//! Drawing them is most of the work, and no input of screening changes them. So each of the page's
//! workers opens a store, and a slider then costs only the replay. A kept life is the one that
//! would be drawn again, so the store changes no result.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::block::Block;
use super::inputs::{Model, Pathway, Serrated};
use super::thinning::Chances;

/// Enough for a plan's table and PSA on one worker, and a published study's on two. A life takes about 170 bytes.
const MOST_LIVES: usize = 300_000;
/// A batch of more people than this is replayed as it is drawn, so that memory stays bounded.
pub const MOST_PEOPLE_KEPT: usize = 120_000;

/// The natural histories of some people: the blocks of each subcohort.
pub struct Lives(pub(super) Vec<Vec<Block>>);

impl Lives {
    /// How many are replayed.
    pub fn count(&self) -> usize {
        self.0.iter().flatten().map(|block| block.lives.len()).sum()
    }
}

/// All of a model that decides which lesions each person gets.
#[derive(PartialEq)]
pub struct Disease {
    sexes: Vec<OneSex>,
    risk_variance: f64,
    linked_stages: bool,
    entry_age: usize,
    ages: Range<usize>,
}

#[derive(PartialEq)]
struct OneSex {
    share: f64,
    adenomas: Pathway,
    serrated: Option<Serrated>,
}

impl Disease {
    /// That of this model.
    pub fn of(model: &Model) -> Self {
        let mut sexes = Vec::new();
        for subcohort in &model.subcohorts {
            sexes.push(OneSex {
                share: subcohort.share,
                adenomas: subcohort.adenomas.clone(),
                serrated: subcohort.serrated.clone(),
            });
        }
        Self {
            sexes,
            risk_variance: model.risk_variance,
            linked_stages: model.linked_stages,
            entry_age: model.programme.entry_age,
            ages: model.programme.ages.clone(),
        }
    }
}

/// All that some [`Lives`] depend on.
#[derive(PartialEq)]
pub struct Origin {
    pub seed: u64,
    pub people: Range<usize>,
    pub disease: Disease,
    pub chances_of_keeping: Vec<Chances>,
}

struct Stored {
    origin: Origin,
    lives: Arc<Lives>,
}

thread_local! {
    /// The last to be used is at the back. None until it is opened.
    static STORE: RefCell<Option<VecDeque<Stored>>> = const { RefCell::new(None) };
}

/// From now on, this thread keeps the lives that it draws.
#[cfg(any(test, feature = "web"))]
pub fn keep_lives() {
    STORE.set(Some(VecDeque::new()));
}

/// Whether this thread would keep the lives of these people.
pub fn has_room_for(people: &Range<usize>) -> bool {
    people.len() <= MOST_PEOPLE_KEPT && STORE.with_borrow(Option::is_some)
}

/// The lives with this origin: from the store, or else from `draw`.
pub fn fetch(origin: Origin, draw: impl FnOnce() -> Lives) -> Arc<Lives> {
    STORE.with_borrow_mut(|store| {
        let Some(store) = store else {
            return Arc::new(draw());
        };
        let place = store.iter().position(|stored| stored.origin == origin);
        let lives = match place.and_then(|place| store.remove(place)) {
            Some(stored) => stored.lives,
            None => Arc::new(draw()),
        };
        store.push_back(Stored {
            origin,
            lives: Arc::clone(&lives),
        });

        // An entry takes some memory even if it has next to no lives.
        let size = |stored: &Stored| stored.lives.count().max(MOST_LIVES / 1000);
        while store.iter().map(size).sum::<usize>() > MOST_LIVES {
            store.pop_front();
        }
        lives
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::lesion::Simulation;
    use crate::testing::{perturbed, study};

    fn simulation(study: &crate::study::Study) -> Simulation {
        Simulation::new(study, &study.strategies).unwrap()
    }

    #[test]
    fn lives_outlast_a_change_of_screening_but_not_one_of_the_disease() {
        keep_lives();
        let lives = |changes| simulation(&study("us-plan", changes)).lives(1, 0..2_000);
        let first = lives(&[]);
        assert!(Arc::ptr_eq(&first, &lives(&[("tests.FIT.uptake", 0.7)])));
        assert!(Arc::ptr_eq(&first, &lives(&[("tests.FIT.cut_off", 47.0)])));
        assert!(!Arc::ptr_eq(&first, &lives(&[("risk.irr", 1.2)])));
    }

    #[test]
    fn the_store_changes_no_result_whatever_was_moved_before() {
        let mut studies = vec![study("us-plan", &[])];
        studies.extend((0..4).map(|seed| perturbed("us-plan", seed)));
        // And each input by itself, since one that the origin left out would go unseen among many.
        let plan = study("us-plan", &[]);
        let usage = crate::model::usage(&plan).unwrap();
        for (slot, (key, parameter)) in plan.parameters.iter().enumerate() {
            if usage.simulation[slot]
                && parameter.role.test.is_none()
                && parameter.options.is_empty()
            {
                studies.push(study("us-plan", &[(key, parameter.range()[1])]));
            }
        }
        let run = |study| simulation(study).sample(1, 0..600);
        let afresh: Vec<_> = studies.iter().map(run).collect();
        keep_lives();
        for (study, afresh) in studies.iter().zip(afresh) {
            assert!(run(study) == afresh, "{:?}", study.changes());
        }
    }
}

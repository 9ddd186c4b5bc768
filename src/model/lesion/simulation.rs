//! The lesion engine: draws natural histories, keeps those that tell most, and replays every
//! strategy over them.

use std::ops::Range;
use std::sync::Arc;

use super::block::{Block, Source};
use super::calendar::Calendar;
use super::counts::Counts;
use super::inputs::{Model, Subcohort};
use super::replay::Replay;
use super::standing::Turns;
use super::store::{self, Disease, Lives, Origin};
use super::thinning::Chances;
use super::{aftermath, lesion_free};
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::schedule::Schedule;
use crate::study::{Resolver, Strategy, Study};

/// Lives that are held at once. Memory does not grow beyond this, however many people are
/// simulated.
const LIVES_IN_BLOCK: usize = 4096;

/// A lesion-level study's strategies, ready for people to be sampled through them.
pub struct Simulation {
    pub model: Model,
    /// By strategy.
    calendars: Vec<Calendar>,
    /// By subcohort.
    chances_of_keeping: Vec<Chances>,
}

impl Simulation {
    /// Reads the study's model at its present values.
    pub fn new(study: &Study, strategies: &[Strategy]) -> Result<Self> {
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
        Self::of_model(model, study, strategies)
    }

    /// The same for a model that has been read already, from this study.
    pub fn of_model(model: Model, study: &Study, strategies: &[Strategy]) -> Result<Self> {
        let mut calendars = Vec::new();
        for strategy in strategies {
            let schedule = Schedule::new(study, strategy)?;
            calendars.push(Calendar::new(&model, &schedule));
        }
        let mut chances_of_keeping = Vec::new();
        for subcohort in &model.subcohorts {
            chances_of_keeping.push(Chances::new(subcohort, model.programme.ages.end));
        }
        Ok(Self {
            model,
            calendars,
            chances_of_keeping,
        })
    }

    /// The same, but replaying every life. That suits a few years of a few strategies.
    pub fn unthinned(mut self) -> Self {
        let end_age = self.model.programme.ages.end;
        let every_life = |subcohort: &Arc<Subcohort>| Chances::every_life(subcohort, end_age);
        self.chances_of_keeping = self.model.subcohorts.iter().map(every_life).collect();
        self
    }

    /// The same, for a run that is to be set against one with a slightly different disease.
    pub fn paired(mut self) -> Self {
        for chances in &mut self.chances_of_keeping {
            chances.is_by_person = true;
        }
        self
    }

    /// A ledger for each strategy, of the people with these numbers.
    pub fn sample(&self, seed: u64, people: Range<usize>) -> Vec<Ledger> {
        if store::has_room_for(&people) {
            return self.replay_lives(&self.lives(seed, people));
        }
        let mut ledgers = self.empty_ledgers();
        for (index, subcohort) in self.model.subcohorts.iter().enumerate() {
            self.draw_blocks(index, seed, people.clone(), |block| {
                self.replay(subcohort, &block, &mut ledgers);
            });
        }
        self.with_consequences(ledgers)
    }

    /// The natural histories of the people with these numbers.
    pub fn lives(&self, seed: u64, people: Range<usize>) -> Arc<Lives> {
        let origin = Origin {
            seed,
            people: people.clone(),
            disease: Disease::of(&self.model),
            chances_of_keeping: self.chances_of_keeping.clone(),
        };
        store::fetch(origin, || {
            let mut by_subcohort = Vec::new();
            for index in 0..self.model.subcohorts.len() {
                let mut blocks = Vec::new();
                self.draw_blocks(index, seed, people.clone(), |block| {
                    blocks.push(block.shrunk());
                });
                by_subcohort.push(blocks);
            }
            Lives(by_subcohort)
        })
    }

    /// Whether its people get the same lesions as another's, and so can live the same lives.
    pub fn has_disease_of(&self, other: &Self) -> bool {
        Disease::of(&self.model) == Disease::of(&other.model)
    }

    /// Whether its strategies do just what another's do, to people with the same disease.
    pub fn screens_like(&self, other: &Self) -> bool {
        let mut tests = self.model.accuracy.iter().zip(&other.model.accuracy);
        self.calendars == other.calendars
            && self.model.programme == other.model.programme
            && self.model.surveillance == other.model.surveillance
            && tests.all(|(own, other)| own.serrated == other.serrated)
    }

    /// A ledger for each strategy, of people who have this simulation's disease.
    pub fn replay_lives(&self, Lives(by_subcohort): &Lives) -> Vec<Ledger> {
        let mut ledgers = self.empty_ledgers();
        for (subcohort, blocks) in self.model.subcohorts.iter().zip(by_subcohort) {
            for block in blocks {
                self.replay(subcohort, block, &mut ledgers);
            }
        }
        self.with_consequences(ledgers)
    }

    fn empty_ledgers(&self) -> Vec<Ledger> {
        let ages = self.model.programme.ages.clone();
        vec![Ledger::new(ages, 0.0); self.calendars.len()]
    }

    fn with_consequences(&self, mut ledgers: Vec<Ledger>) -> Vec<Ledger> {
        for ledger in &mut ledgers {
            self.model.programme.add_consequences(ledger);
        }
        ledgers
    }

    /// Draws the natural histories of those of `people` who are in the subcohort at `index`, and
    /// calls `take` with one block of them at a time.
    fn draw_blocks(&self, index: usize, seed: u64, people: Range<usize>, take: impl FnMut(Block)) {
        let subcohorts = &self.model.subcohorts;
        let source = Source {
            model: &self.model,
            subcohort: index,
            chances_of_keeping: &self.chances_of_keeping[index],
            // The sexes take turns among the people, and are weighted to their shares.
            weight: subcohorts[index].share * subcohorts.len() as f64,
        };
        source.draw(seed, people, LIVES_IN_BLOCK, take);
    }

    /// Adds a block's people to the ledger of every strategy.
    fn replay(&self, subcohort: &Subcohort, block: &Block, ledgers: &mut [Ledger]) {
        let model = &self.model;
        let programme = &model.programme;
        // A replay removes lesions, so it works on a copy.
        let mut lesions = Vec::new();
        for (calendar, ledger) in self.calendars.iter().zip(ledgers) {
            let mut counts = Counts::new(model);
            for life in &block.lives {
                lesions.clear();
                lesions.extend_from_slice(block.lesions_of(life));
                let mut replay = Replay {
                    model,
                    calendar,
                    counts: &mut counts,
                    lesions: &mut lesions,
                    stream: life.stream,
                    weight: life.weight,
                    turns: &mut Turns::default(),
                };
                replay.run();
            }
            lesion_free::screen(programme, calendar, block.lesion_free, &mut counts);
            aftermath::add_to_ledger(programme, subcohort, block.people, &counts, ledger);
        }
    }
}

//! The lesion engine: draws natural histories, keeps those that tell most, and replays every
//! strategy over them.

use std::ops::Range;

use super::block::{Block, Source};
use super::calendar::Calendar;
use super::counts::Counts;
use super::inputs::{Model, Subcohort};
use super::replay::Replay;
use super::standing::Turns;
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
    model: Model,
    /// By strategy.
    calendars: Vec<Calendar>,
    /// By subcohort.
    chances_of_keeping: Vec<Chances>,
}

impl Simulation {
    /// Reads the study's model at its present values.
    pub fn new(study: &Study, strategies: &[Strategy]) -> Result<Self> {
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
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
        let every_life = |subcohort| Chances::every_life(subcohort, end_age);
        self.chances_of_keeping = self.model.subcohorts.iter().map(every_life).collect();
        self
    }

    /// A ledger for each strategy, of the people with these numbers.
    pub fn sample(&self, seed: u64, people: Range<usize>) -> Vec<Ledger> {
        let programme = &self.model.programme;
        let mut ledgers = vec![Ledger::new(programme.ages.clone(), 0.0); self.calendars.len()];
        for (index, subcohort) in self.model.subcohorts.iter().enumerate() {
            self.draw_blocks(index, seed, people.clone(), |block| {
                self.replay(subcohort, block, &mut ledgers);
            });
        }
        for ledger in &mut ledgers {
            programme.add_consequences(ledger);
        }
        ledgers
    }

    /// How many of these people's lives are replayed.
    #[cfg(feature = "bench")]
    pub fn replayed(&self, seed: u64, people: Range<usize>) -> usize {
        let mut lives = 0;
        for index in 0..self.model.subcohorts.len() {
            self.draw_blocks(index, seed, people.clone(), |block| {
                lives += block.lives.len();
            });
        }
        lives
    }

    /// Draws the natural histories of those of `people` who are in the subcohort at `index`, and
    /// calls `take` with one block of them at a time.
    fn draw_blocks(
        &self,
        index: usize,
        seed: u64,
        people: Range<usize>,
        mut take: impl FnMut(&Block),
    ) {
        let subcohorts = &self.model.subcohorts;
        let source = Source {
            model: &self.model,
            subcohort: index,
            chances_of_keeping: &self.chances_of_keeping[index],
            // The sexes take turns among the people, and are weighted to their shares.
            weight: subcohorts[index].share * subcohorts.len() as f64,
        };
        source.draw(seed, people, LIVES_IN_BLOCK, |block| take(&block));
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

//! The lesion engine: draws natural histories, keeps those that tell most, and replays every
//! strategy over them.

use std::ops::Range;

use super::calendar::Calendar;
use super::counts::Counts;
use super::history::{Lesion, draw_lesions, first_symptoms};
use super::inputs::{Model, Subcohort};
use super::replay::Replay;
use super::thinning::{Chances, Thinning};
use super::{aftermath, lesion_free};
use crate::error::Result;
use crate::model::ledger::Ledger;
use crate::model::schedule::Schedule;
use crate::numeric::random::Stream;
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

/// Some people of one sex, all undiagnosed at the start age.
#[derive(Default)]
struct Block {
    /// How many there are, whether their lives are kept or not.
    people: f64,
    /// How many of them never get a lesion.
    lesion_free: f64,
    /// The lives that stand for the rest.
    lives: Vec<Life>,
    /// Those of each life lie together.
    lesions: Vec<Lesion>,
}

/// A natural history that is kept for replay.
struct Life {
    /// The person's random stream for screening.
    stream: Stream,
    /// The people that this life stands for.
    weight: f64,
    /// Their places in the block's list.
    lesions: Range<usize>,
}

impl Simulation {
    /// Reads the study's model at its present values.
    pub fn new(study: &Study, strategies: &[Strategy]) -> Result<Self> {
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
        let mut calendars = Vec::new();
        for strategy in strategies {
            let schedule = Schedule::new(study, strategy)?;
            calendars.push(Calendar::new(&model.programme, &schedule));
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
        let model = &self.model;
        let subcohort = &model.subcohorts[index];
        let histories = Stream::new(seed, "natural history");
        let screening = Stream::new(seed, "screening");
        let starts = Stream::new(seed, "thinning").child(people.start);
        let mut thinning = Thinning::new(&self.chances_of_keeping[index], starts.child(index));

        // The sexes take turns among the people, and are weighted to their shares.
        let sexes = model.subcohorts.len();
        let weight = subcohort.share * sexes as f64;
        let mut block = Block::default();
        for person in people.filter(|person| person % sexes == index) {
            let first = block.lesions.len();
            draw_lesions(
                model,
                subcohort,
                histories.child(person),
                &mut block.lesions,
            );
            let Some(earliest) = first_symptoms(&block.lesions[first..]) else {
                block.people += weight;
                block.lesion_free += weight;
                continue;
            };
            // Someone who is diagnosed before the start age is not in the cohort.
            if earliest.symptom_year() < model.programme.ages.start {
                block.lesions.truncate(first);
                continue;
            }

            block.people += weight;
            match thinning.keep(earliest) {
                Some(chance) => block.lives.push(Life {
                    stream: screening.child(person),
                    weight: weight / chance,
                    lesions: first..block.lesions.len(),
                }),
                None => block.lesions.truncate(first),
            }
            if block.lives.len() == LIVES_IN_BLOCK {
                take(&block);
                block = Block::default();
            }
        }
        take(&block);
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
                lesions.extend_from_slice(&block.lesions[life.lesions.clone()]);
                let mut replay = Replay {
                    model,
                    calendar,
                    counts: &mut counts,
                    lesions: &mut lesions,
                    stream: life.stream,
                    weight: life.weight,
                };
                replay.run();
            }
            lesion_free::screen(programme, calendar, block.lesion_free, &mut counts);
            aftermath::add_to_ledger(programme, subcohort, block.people, &counts, ledger);
        }
    }
}

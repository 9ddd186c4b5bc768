//! Natural histories that are drawn once, and kept for every replay.

use std::ops::Range;

use super::history::{Lesion, first_symptoms};
use super::inputs::Model;
use super::onset::draw_lesions;
use super::thinning::{Chances, Thinning};
use crate::numeric::random::Stream;

/// Some people of one sex, all undiagnosed at the start age.
#[derive(Default)]
pub struct Block {
    /// How many there are, whether their lives are kept or not.
    pub people: f64,
    /// How many of them never get a lesion.
    pub lesion_free: f64,
    /// The lives that stand for the rest.
    pub lives: Vec<Life>,
    /// Those of each life lie together.
    lesions: Vec<Lesion>,
}

/// A natural history that is kept for replay.
pub struct Life {
    /// The person's random stream for screening.
    pub stream: Stream,
    /// The people that this life stands for.
    pub weight: f64,
    /// Their places in the block's list.
    lesions: Range<usize>,
}

impl Block {
    /// This many people, with none of their lives yet.
    pub fn of_people(people: f64) -> Self {
        Self {
            people,
            ..Self::default()
        }
    }

    /// Adds a life with these lesions, which are in order of onset.
    pub fn add_life(&mut self, stream: Stream, weight: f64, lesions: &[Lesion]) {
        let first = self.lesions.len();
        self.lesions.extend_from_slice(lesions);
        self.lives.push(Life {
            stream,
            weight,
            lesions: first..self.lesions.len(),
        });
    }

    /// The same, with no memory to spare.
    pub fn shrunk(mut self) -> Self {
        self.lives.shrink_to_fit();
        self.lesions.shrink_to_fit();
        self
    }

    /// In order of onset.
    #[inline(always)]
    pub fn lesions_of(&self, life: &Life) -> &[Lesion] {
        &self.lesions[life.lesions.clone()]
    }
}

/// Where the lives of one sex come from.
pub struct Source<'a> {
    pub model: &'a Model,
    /// Its place among the model's.
    pub subcohort: usize,
    pub chances_of_keeping: &'a Chances,
    /// The people that each person stands for.
    pub weight: f64,
}

impl Source<'_> {
    /// Draws the natural histories of those of `people` who are of this sex, and calls `take` with
    /// each block of at most `most_lives`.
    pub fn draw(
        &self,
        seed: u64,
        people: Range<usize>,
        most_lives: usize,
        mut take: impl FnMut(Block),
    ) {
        let model = self.model;
        let weight = self.weight;
        let subcohort = &model.subcohorts[self.subcohort];
        let histories = Stream::new(seed, "natural history");
        let screening = Stream::new(seed, "screening");
        let starts = Stream::new(seed, "thinning").child(people.start);
        let mut thinning = Thinning::new(self.chances_of_keeping, starts.child(self.subcohort));

        let sexes = model.subcohorts.len();
        let mut block = Block::default();
        for person in people.filter(|person| person % sexes == self.subcohort) {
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
            match thinning.keep(person, earliest) {
                Some(chance) => block.lives.push(Life {
                    stream: screening.child(person),
                    weight: weight / chance,
                    lesions: first..block.lesions.len(),
                }),
                None => block.lesions.truncate(first),
            }
            if block.lives.len() == most_lives {
                take(std::mem::take(&mut block));
            }
        }
        take(block);
    }
}

//! The lesion engine: draws natural histories, keeps those that tell most, and replays every strategy over them.

use std::ops::Range;

use super::calendar::Calendar;
use super::counts::Counts;
use super::history::{Lesion, draw_lesions, first_symptoms};
use super::inputs::{Model, Subcohort};
use super::replay::Replay;
use crate::error::Result;
use crate::limits::AGES;
use crate::model::ledger::Ledger;
use crate::model::schedule::Schedule;
use crate::numeric::random::Stream;
use crate::study::{Resolver, Strategy, Study};

/// Lives that are held at once. Memory does not grow beyond this, however many people are simulated.
const BLOCK: usize = 4096;
/// A life is replayed with a chance in proportion to what is at stake in it, in years: those that the cancer
/// would take, and these for a death and for a case. The chances change the precision, never the expectation.
const YEARS_FOR_DEATH: f64 = 4.0;
const YEARS_FOR_CASE: f64 = 2.0;
const ALWAYS_KEPT_YEARS: f64 = 14.0;
const LEAST_CHANCE: f64 = 0.02;

pub struct Simulation {
    model: Model,
    calendars: Vec<Calendar>,
    /// The chance of keeping a life, by sex, and stage and age at symptoms.
    keeping: Vec<Vec<[f64; AGES]>>,
}

struct Life {
    stream: Stream,
    weight: f64,
    lesions: Range<usize>,
}

#[derive(Default)]
struct Block {
    lives: Vec<Life>,
    lesions: Vec<Lesion>,
    /// Undiagnosed at the start age, whether kept or not.
    people: f64,
    lesion_free: f64,
}

impl Simulation {
    pub fn new(study: &Study, strategies: &[Strategy]) -> Result<Self> {
        let model = Model::resolve(&Resolver::new(study, &study.values()))?;
        let calendar = |strategy| {
            Ok(Calendar::new(
                &model.programme,
                &Schedule::new(study, strategy)?,
            ))
        };
        let calendars = strategies.iter().map(calendar).collect::<Result<_>>()?;
        let keeping = model
            .subcohorts
            .iter()
            .map(|sex| keeping(sex, model.programme.ages.end))
            .collect();
        Ok(Self {
            model,
            calendars,
            keeping,
        })
    }

    /// A ledger for each strategy, of the people with these numbers.
    pub fn sample(&self, seed: u64, people: Range<usize>) -> Vec<Ledger> {
        let programme = &self.model.programme;
        let mut ledgers = vec![Ledger::new(programme.ages.clone(), 0.0); self.calendars.len()];
        self.draw(seed, people, |sex, block| {
            self.replay(sex, block, &mut ledgers)
        });
        ledgers
            .iter_mut()
            .for_each(|ledger| programme.add_consequences(ledger));
        ledgers
    }

    /// How many of these people's lives are replayed.
    #[cfg(feature = "bench")]
    pub fn replayed(&self, seed: u64, people: Range<usize>) -> usize {
        let mut lives = 0;
        self.draw(seed, people, |_, block| lives += block.lives.len());
        lives
    }

    /// Hands over the natural histories that are kept, a block at a time. The sexes take turns among the people.
    fn draw(&self, seed: u64, people: Range<usize>, mut take: impl FnMut(&Subcohort, &Block)) {
        let model = &self.model;
        let (histories, screens) = (
            Stream::new(seed, "natural history"),
            Stream::new(seed, "screening"),
        );
        let sexes = model.subcohorts.len();
        for (index, sex) in model.subcohorts.iter().enumerate() {
            let weight = sex.share * sexes as f64;
            let mut block = Block::default();
            // Systematic sampling, apart for lives with and without cancer, keeps the right share of each.
            let thinning = Stream::new(seed, "thinning")
                .child(people.start)
                .child(index);
            let mut credit = [thinning.uniform(0), thinning.uniform(1)];
            for person in people.clone().filter(|person| person % sexes == index) {
                let first = block.lesions.len();
                draw_lesions(model, sex, histories.child(person), &mut block.lesions);
                let cancer = first_symptoms(&block.lesions[first..])
                    .map(|lesion| (lesion.symptom_stage(), lesion.symptom_year()));
                let (stratum, chance) = match cancer {
                    None => {
                        block.lesion_free += weight;
                        (0, 0.0)
                    }
                    Some((_, year)) if year < model.programme.ages.start => {
                        block.lesions.truncate(first);
                        continue;
                    }
                    Some((stage, year)) if year < model.programme.ages.end => {
                        (1, self.keeping[index][stage][year])
                    }
                    Some(_) => (0, LEAST_CHANCE),
                };
                block.people += weight;
                credit[stratum] += chance;
                if credit[stratum] < 1.0 {
                    block.lesions.truncate(first);
                    continue;
                }
                credit[stratum] -= 1.0;
                let lesions = first..block.lesions.len();
                block.lives.push(Life {
                    stream: screens.child(person),
                    weight: weight / chance,
                    lesions,
                });
                if block.lives.len() == BLOCK {
                    take(sex, &std::mem::take(&mut block));
                }
            }
            take(sex, &block);
        }
    }

    fn replay(&self, sex: &Subcohort, block: &Block, ledgers: &mut [Ledger]) {
        let model = &self.model;
        let mut lesions = Vec::new();
        for (calendar, ledger) in self.calendars.iter().zip(ledgers) {
            let mut counts = Counts::new(model);
            for &Life {
                stream,
                weight,
                lesions: ref own,
            } in &block.lives
            {
                lesions.clear();
                lesions.extend_from_slice(&block.lesions[own.clone()]);
                Replay {
                    model,
                    calendar,
                    counts: &mut counts,
                    lesions: &mut lesions,
                    stream,
                    weight,
                }
                .run();
            }
            super::lesion_free::screen(&model.programme, calendar, block.lesion_free, &mut counts);
            super::aftermath::add_to_ledger(&model.programme, sex, block.people, &counts, ledger);
        }
    }
}

fn keeping(sex: &Subcohort, end_age: usize) -> Vec<[f64; AGES]> {
    let mut years_left = [0.0; AGES + 1];
    for age in (0..end_age).rev() {
        years_left[age] = years_left[age + 1] + sex.life_table.lived[age];
    }
    let chance = |deaths: &[f64], age: usize| {
        let at_stake = |(birthday, chance): (usize, &f64)| {
            chance * (years_left[birthday] + YEARS_FOR_DEATH * sex.life_table.alive[birthday])
        };
        let stake = YEARS_FOR_CASE * sex.life_table.alive[age]
            + (age + 1..=end_age).zip(deaths).map(at_stake).sum::<f64>();
        (stake / ALWAYS_KEPT_YEARS).clamp(LEAST_CHANCE, 1.0)
    };
    sex.cancer_deaths
        .iter()
        .map(|by_age| std::array::from_fn(|age| chance(&by_age[age], age)))
        .collect()
}

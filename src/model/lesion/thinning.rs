//! Which lives are replayed.
//!
//! Most people with an adenoma never get cancer, and tell little about what screening gains. So a
//! life is kept with a chance in proportion to what is at stake in it, and is weighted by the
//! inverse of that chance. The chances change the precision, never the expectation.

use super::history::Lesion;
use super::inputs::{ByAge, LifeTable, Subcohort};
use crate::limits::AGES;
use crate::numeric::random::Stream;

/// The stake in a life is in years: those that the cancer would take, and these for the death.
const YEARS_FOR_DEATH: f64 = 4.0;
/// And these for the case.
const YEARS_FOR_CASE: f64 = 2.0;
/// A life with this much at stake is always kept.
const ALWAYS_KEPT_YEARS: f64 = 14.0;
/// Even a life without cancer has tests and polypectomies to count.
const LEAST_CHANCE: f64 = 0.02;
/// The most people that one life stands for in a projection.
const HEAVIEST_IN_POPULATION: f64 = 12.0;

/// The chance of keeping a life of one sex, by the stage and age at its first symptoms.
#[derive(Clone, PartialEq)]
pub struct Chances {
    /// Whether each person's own random number decides, in place of a systematic sample. One run is
    /// then less precise, but two runs of nearly the same disease keep nearly the same people.
    pub is_by_person: bool,
    by_stage: Vec<ByAge>,
    without_cancer: f64,
    end_age: usize,
}

impl Chances {
    /// From the subcohort's survival with and without cancer, up to the end age.
    pub fn new(subcohort: &Subcohort, end_age: usize) -> Self {
        let stakes = Stakes::new(&subcohort.life_table, end_age);
        let mut by_stage = Vec::new();
        for deaths in &subcohort.cancer_deaths {
            by_stage.push(std::array::from_fn(|age| {
                let stake = stakes.of_cancer(age, &deaths[age]);
                (stake / ALWAYS_KEPT_YEARS).clamp(LEAST_CHANCE, 1.0)
            }));
        }
        Self {
            is_by_person: false,
            by_stage,
            without_cancer: LEAST_CHANCE,
            end_age,
        }
    }

    /// For the yield of one round, which lies mostly in lives without cancer.
    pub fn every_life(subcohort: &Subcohort, end_age: usize) -> Self {
        Self {
            is_by_person: false,
            by_stage: vec![[1.0; AGES]; subcohort.cancer_deaths.len()],
            without_cancer: 1.0,
            end_age,
        }
    }

    /// For counts by calendar year, in which a cancer in old age matters as much as an early one.
    /// Each chance is one in a whole number, so that weights add up and cancel without rounding.
    pub fn for_population(subcohort: &Subcohort, end_age: usize) -> Self {
        let by_age = std::array::from_fn(|age| {
            let one_in = 1.0 / subcohort.life_table.alive[age];
            1.0 / one_in.round().min(HEAVIEST_IN_POPULATION)
        });
        Self {
            is_by_person: false,
            by_stage: vec![by_age; subcohort.cancer_deaths.len()],
            without_cancer: 1.0 / HEAVIEST_IN_POPULATION,
            end_age,
        }
    }
}

/// What is at stake, in years for each person who is alive at the start age.
struct Stakes<'a> {
    life_table: &'a LifeTable,
    /// From each birthday to the end age, without cancer.
    years_left: [f64; AGES + 1],
    end_age: usize,
}

impl<'a> Stakes<'a> {
    fn new(life_table: &'a LifeTable, end_age: usize) -> Self {
        let mut years_left = [0.0; AGES + 1];
        for age in (0..end_age).rev() {
            years_left[age] = years_left[age + 1] + life_table.lived[age];
        }
        Self {
            life_table,
            years_left,
            end_age,
        }
    }

    /// In a cancer with symptoms at `age`, and these chances of death on each birthday after.
    fn of_cancer(&self, age: usize, deaths: &[f64]) -> f64 {
        let birthdays = age + 1..=self.end_age;
        let in_death: f64 = birthdays
            .zip(deaths)
            .map(|(birthday, chance)| chance * self.of_death(birthday))
            .sum();
        YEARS_FOR_CASE * self.life_table.alive[age] + in_death
    }

    fn of_death(&self, birthday: usize) -> f64 {
        self.years_left[birthday] + YEARS_FOR_DEATH * self.life_table.alive[birthday]
    }
}

/// Decides, life by life, which are kept. Sampling those with and without cancer apart keeps the
/// right share of each.
pub struct Thinning<'a> {
    chances: &'a Chances,
    without_cancer: SystematicSample,
    with_cancer: SystematicSample,
    by_person: Stream,
}

impl<'a> Thinning<'a> {
    /// `stream` gives each of the two samples its random start.
    pub fn new(chances: &'a Chances, stream: Stream) -> Self {
        Self {
            chances,
            without_cancer: SystematicSample(stream.uniform(0)),
            with_cancer: SystematicSample(stream.uniform(1)),
            by_person: stream.child(2),
        }
    }

    /// If the next life is kept, the chance that it had of that. `first` is its lesion whose
    /// symptoms would come first.
    #[inline]
    pub fn keep(&mut self, person: usize, first: &Lesion) -> Option<f64> {
        let age = first.symptom_year();
        let (chance, sample) = if age < self.chances.end_age {
            let chance = self.chances.by_stage[first.symptom_stage()][age];
            (chance, &mut self.with_cancer)
        } else {
            (self.chances.without_cancer, &mut self.without_cancer)
        };
        let is_kept = if self.chances.is_by_person {
            self.by_person.uniform(person) < chance
        } else {
            sample.takes(chance)
        };
        is_kept.then_some(chance)
    }
}

/// A running sum of chances. A life is taken each time that it passes a whole number.
#[derive(Clone, Copy)]
pub struct SystematicSample(pub f64);

impl SystematicSample {
    /// Whether the next life, which has this chance, is taken.
    #[inline]
    pub fn takes(&mut self, chance: f64) -> bool {
        self.0 += chance;
        if self.0 < 1.0 {
            return false;
        }
        self.0 -= 1.0;
        true
    }
}

//! Counts by calendar year and age. Each birth cohort runs along one diagonal of this grid, which
//! demographers call a Lexis diagram.

use std::collections::BTreeMap;
use std::ops::Range;

use enum_map::Enum;

use super::timeline::{BirthCohort, Timeline};
use crate::model::ledger::{Ledger, Procedure, Tally};
use crate::model::programme::Programme;

/// What happens to a whole population, while its cohorts are being added.
pub struct Lexis<'a> {
    timeline: &'a Timeline,
    /// For each tally, a row of ages for each year, laid end to end.
    grids: BTreeMap<Tally, Vec<f64>>,
}

/// What happens to a whole population in one year, by age.
pub struct CalendarYear {
    /// Its `people` is 1, so what it gives per person is for everyone.
    pub ledger: Ledger,
    /// Those of its complications that came of colonoscopies for symptoms, and so are no cost of
    /// the programme.
    pub complications_of_diagnosis: Ledger,
}

impl<'a> Lexis<'a> {
    /// With nobody counted yet.
    pub fn new(timeline: &'a Timeline) -> Self {
        let grids = BTreeMap::new();
        Self { timeline, grids }
    }

    /// Adds what a cohort's ledger has at these ages, times `scale`. They must be among the
    /// cohort's counted ages.
    pub fn add(&mut self, cohort: &BirthCohort, ledger: &Ledger, ages: Range<usize>, scale: f64) {
        if ages.is_empty() {
            return;
        }
        let first_age = self.timeline.ages.start;
        let width = self.timeline.ages.len();
        let size = width * self.timeline.years;
        for (tally, counts) in ledger.rows() {
            let grid = self.grids.entry(tally).or_insert_with(|| vec![0.0; size]);
            for age in ages.clone() {
                let year = (age as isize - cohort.age) as usize;
                let column = age - first_age;
                grid[year * width + column] += scale * counts[column];
            }
        }
    }

    /// Each year, with its repeats and complications. A colonoscopy for symptoms has the risks of
    /// the procedure `at_diagnosis`.
    pub fn into_years<Class: Enum>(
        self,
        programme: &Programme<f64, Class>,
        at_diagnosis: Procedure,
    ) -> Vec<CalendarYear> {
        let ages = &self.timeline.ages;
        let mut years = Vec::new();
        for year in 0..self.timeline.years {
            let mut ledger = Ledger::new(ages.clone(), 1.0);
            for (&tally, grid) in &self.grids {
                ledger.add(tally, grid[year * ages.len()..].iter().copied());
            }
            programme.add_consequences(&mut ledger);
            let complications = programme.complications_of_diagnosis(&ledger, at_diagnosis);
            years.push(CalendarYear {
                ledger,
                complications_of_diagnosis: complications,
            });
        }
        years
    }
}

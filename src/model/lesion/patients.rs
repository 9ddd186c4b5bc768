//! From diagnoses to years of cancer care and deaths from the cancer, as an expectation.
//!
//! Care is initial in the first year after diagnosis, terminal in the last year of life, and
//! continuing in between. Terminal care takes precedence. Symptoms come in the middle of a year, so
//! a death in the k-th year after them falls, on average, on the k-th birthday after.

use std::ops::Range;

use super::counts::{LeadTime, StageCounts};
use super::inputs::{ByAge, CancerDeaths, LifeTable};
use crate::limits::AGES;
use crate::model::ledger::{Care, Cause, Ledger, Reason, Tally};

/// The people who were diagnosed at one stage, as if nobody died of other causes.
pub struct Patients {
    /// Person-years in any phase of care.
    pub in_care: ByAge,
    /// Those of the years that are initial care.
    initial: ByAge,
    /// Those that are the last before death from the cancer.
    terminal: ByAge,
    /// People who die of the cancer at the end of the year.
    pub dying: ByAge,
}

impl Patients {
    /// Follows the cases in `counts` to the end of `ages`.
    pub fn new(counts: &StageCounts, deaths: &CancerDeaths, ages: Range<usize>) -> Self {
        let mut patients = Self {
            in_care: [0.0; AGES],
            initial: [0.0; AGES],
            terminal: [0.0; AGES],
            dying: [0.0; AGES],
        };
        // Diagnosed before this birthday, and alive at it.
        let mut living = 0.0;
        for age in ages.clone() {
            let clocks = |lead_time| counts.survival_clocks[lead_time][age];
            let symptomatic = clocks(LeadTime::None);
            let found_just_before = clocks(LeadTime::SameYear);
            let clocks_started = symptomatic + found_just_before + clocks(LeadTime::Longer);
            patients.add_deaths(age..ages.end, clocks_started, &deaths[age]);

            let cases = |route| counts.cases[route][age];
            let screened = cases(Reason::Screening) + cases(Reason::Surveillance);
            let dies_in_year = |year: usize| deaths[age].get(year).copied().unwrap_or(0.0);
            let first = dies_in_year(0);
            let second = dies_in_year(1);

            // Someone with symptoms is in care for only the second half of this year.
            patients.terminal[age] -= symptomatic * first / 2.0;
            patients.in_care[age] = living + screened + symptomatic / 2.0;
            // Their initial year is split between this year and the next, and that of someone found
            // on the birthday is all in this one. Any part in the last year of life is left out.
            patients.initial[age] +=
                screened - found_just_before * first + symptomatic * (1.0 - first) / 2.0;
            patients.initial[age + 1] += symptomatic * (1.0 - first - second) / 2.0;

            living = (living + screened + symptomatic - patients.dying[age]).max(0.0);
        }
        patients
    }

    /// For `people` whose survival is counted from the first of `ages`. Each death brings a year of
    /// terminal care before it.
    fn add_deaths(&mut self, ages: Range<usize>, people: f64, yearly_chances: &[f64]) {
        for (age, chance) in ages.zip(yearly_chances) {
            self.dying[age] += people * chance;
            self.terminal[age] += people * chance;
        }
    }

    /// Adds their years of care and their deaths from the cancer, now with other causes of death.
    pub fn add_to_ledger(&self, stage: u8, life_table: &LifeTable, ledger: &mut Ledger) {
        // Only those who escape other causes to the end of the year die of the cancer then.
        let deaths = |age: usize| self.dying[age] * life_table.alive[age + 1];
        let terminal = |age: usize| self.terminal[age] * life_table.alive[age + 1];
        ledger.add_by_age(Tally::Death(Cause::Cancer), deaths);
        ledger.add_by_age(Tally::Care(Care::Terminal, stage), terminal);

        // Of all other time in care, some lies within a year of death from another cause.
        let other_time = |age: usize| self.in_care[age] * life_table.lived[age] - terminal(age);
        let initial = |age: usize| self.initial[age] * life_table.lived[age];
        let continuing = |age: usize| (other_time(age) - initial(age)).max(0.0);
        let near_death = &life_table.last_year_share;
        ledger.add_by_age(Tally::Care(Care::TerminalOther, stage), |age| {
            other_time(age) * near_death[age]
        });
        ledger.add_by_age(Tally::Care(Care::Initial, stage), |age| {
            initial(age) * (1.0 - near_death[age])
        });
        ledger.add_by_age(Tally::Care(Care::Continuing, stage), |age| {
            continuing(age) * (1.0 - near_death[age])
        });
    }
}

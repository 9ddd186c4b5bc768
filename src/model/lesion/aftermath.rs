//! The expectation over what the replay does not sample: death from other causes, from the cancer and from
//! endoscopy, and the phases of cancer care.

use super::counts::{ByAge, Counts, Lead, StageCounts};
use super::inputs::{Model, Subcohort};
use crate::limits::AGES;
use crate::model::ledger::{Care, Cause, Ledger, Procedure, Reason, Tally};

/// Shares of each year of age, as if nobody died of other causes.
struct Patients {
    in_care: ByAge,
    initial: ByAge,
    terminal: ByAge,
    /// At the end of the year.
    dying: ByAge,
}

impl Model {
    /// Adds to `ledger` what `counts` holds for this many people of one sex.
    pub(super) fn settle(
        &self,
        sex: &Subcohort,
        people: f64,
        counts: &Counts,
        ledger: &mut Ledger,
    ) {
        let ages = self.programme.ages.clone();
        let lived: ByAge = std::array::from_fn(|age| sex.life_table.lived[age]);
        let other_deaths = |age: usize| sex.life_table.alive[age] - sex.life_table.alive[age + 1];
        ledger.people += people;
        counts.each_row(|tally, mid_year, row| {
            let (row, alive) = (
                &row[ages.clone()],
                if mid_year {
                    &lived[..]
                } else {
                    &sex.life_table.alive
                },
            );
            if row.iter().any(|&count| count != 0.0) {
                ledger.add(
                    tally,
                    row.iter()
                        .zip(&alive[ages.clone()])
                        .map(|(count, alive)| count * alive),
                );
            }
        });

        // Those who are dead from the start of each year, and those in care during it.
        let (mut gone, mut in_care) = ([0.0; AGES + 1], [0.0; AGES]);
        for (stage, counts) in (0..).zip(&counts.stages) {
            let patients = self.patients(counts, &sex.cancer_deaths[usize::from(stage)]);
            let terminal = |age: usize| patients.terminal[age] * sex.life_table.alive[age + 1];
            let initial = |age: usize| patients.initial[age] * lived[age];
            let not_terminal = |age: usize| patients.in_care[age] * lived[age] - terminal(age);
            // The share of time that lies within a year of death from another cause.
            let last_year = |age: usize| {
                if lived[age] > 0.0 {
                    (other_deaths(age) / lived[age]).min(1.0)
                } else {
                    0.0
                }
            };
            let mut add = |phase, years: &dyn Fn(usize) -> f64| {
                ledger.add_by_age(Tally::Care(phase, stage), years)
            };
            add(Care::Terminal, &terminal);
            add(Care::Initial, &|age| initial(age) * (1.0 - last_year(age)));
            add(Care::Continuing, &|age| {
                (not_terminal(age) - initial(age)).max(0.0) * (1.0 - last_year(age))
            });
            add(Care::TerminalOther, &|age| {
                not_terminal(age) * last_year(age)
            });
            ledger.add(
                Tally::Death(Cause::Cancer),
                ages.clone()
                    .map(|age| patients.dying[age] * sex.life_table.alive[age + 1]),
            );
            for age in ages.clone() {
                gone[age + 1] += patients.dying[age];
                in_care[age] += patients.in_care[age];
            }
        }

        let fatal = |symptoms: usize, age: usize| -> f64 {
            let deaths = |procedure| {
                counts.procedures[symptoms][procedure as usize][age]
                    * self.programme.fatal_risk(procedure, age)
            };
            Procedure::ALL.into_iter().map(deaths).sum()
        };
        let killed = ages
            .clone()
            .map(|age| fatal(0, age) * sex.life_table.alive[age] + fatal(1, age) * lived[age]);
        ledger.add(Tally::Death(Cause::Screening), killed);
        for age in ages.clone() {
            gone[age] += fatal(0, age);
            gone[age + 1] += gone[age] + fatal(1, age);
        }
        let present = |age: usize| (people - gone[age]).max(0.0);
        ledger.add(
            Tally::Alive,
            ages.clone().map(|age| present(age) * lived[age]),
        );
        ledger.add(
            Tally::Death(Cause::OtherInCare),
            ages.clone().map(|age| in_care[age] * other_deaths(age)),
        );
        let others = ages.map(|age| (present(age) - in_care[age]).max(0.0) * other_deaths(age));
        ledger.add(Tally::Death(Cause::Other), others);
    }

    /// Symptoms come in the middle of a year, so a death in the k-th year after them falls, on average, on the
    /// k-th birthday after. Terminal care takes precedence over initial care.
    fn patients(&self, counts: &StageCounts, death: &[Vec<f64>]) -> Patients {
        let ages = self.programme.ages.clone();
        let none = [0.0; AGES];
        let mut patients = Patients {
            in_care: none,
            initial: none,
            terminal: none,
            dying: none,
        };
        let mut living = 0.0;
        for age in ages.clone() {
            let clock = |lead: Lead| counts.clocks[lead as usize][age];
            let (with_symptoms, clocks) = (
                clock(Lead::None),
                clock(Lead::None) + clock(Lead::SameYear) + clock(Lead::Earlier),
            );
            let screened = counts.cases[Reason::Screening as usize][age]
                + counts.cases[Reason::Surveillance as usize][age];
            for (year, chance) in (age..ages.end).zip(&death[age]) {
                patients.dying[year] += clocks * chance;
                patients.terminal[year] += clocks * chance;
            }
            let [first, second] = [0, 1].map(|year| death[age].get(year).copied().unwrap_or(0.0));
            patients.terminal[age] -= with_symptoms * first / 2.0;
            patients.initial[age] +=
                screened - clock(Lead::SameYear) * first + with_symptoms * (1.0 - first) / 2.0;
            patients.initial[age + 1] += with_symptoms * (1.0 - first - second) / 2.0;
            patients.in_care[age] = living + screened + with_symptoms / 2.0;
            living = (living + screened + with_symptoms - patients.dying[age]).max(0.0);
        }
        patients
    }
}

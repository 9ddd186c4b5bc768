//! The rest of the year: who survives it, and how the survivors' disease moves on.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Care, Cause, Finding, Procedure, Reason, Tally};
use crate::model::transition::health::Health;
use crate::model::transition::inputs::{Exits, MortalityFrom, RecurrenceTo};
use crate::model::transition::moment::Moment;
use crate::model::transition::person::Person;
use crate::numeric::Scalar;

impl<S: Scalar> Cycle<'_, S> {
    pub(super) fn survival(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        let health = person.health;
        let care = match (health, health.undiagnosed_stage()) {
            (Health::InCare { stage, year: 0 }, _) => Some(Tally::Care(Care::Initial, stage)),
            (Health::InCare { stage, .. }, _) => Some(Tally::Care(Care::Continuing, stage)),
            (_, stage) => stage.map(|stage| Tally::Care(Care::Undiagnosed, stage)),
        };
        let harbouring = health
            .lesion()
            .map(|(finding, _)| Tally::Harbouring(finding));
        let spend = |fork: &mut Fork<S>, years: f64| {
            fork.count_years(Tally::Alive, years);
            care.into_iter()
                .chain(harbouring)
                .for_each(|tally| fork.count_years(tally, years));
        };
        spend(fork, 1.0);
        let (other, cancer) = self.mortality(age, health);
        let other_cause = if matches!(health, Health::InCare { .. }) {
            Cause::OtherInCare
        } else {
            Cause::Other
        };
        // Other causes come first, so that a sampled person meets the same end under every strategy.
        for (chance, cause) in [(other, other_cause), (cancer, Cause::Cancer)] {
            fork.branch(chance, Next::Dead);
            fork.count(Tally::Death(cause));
            if self.model.half_cycle {
                spend(fork, -0.5);
            }
        }
        fork.branch(
            other.complement() - cancer,
            Next::Now(Moment::Disease, person),
        );
    }

    /// The chances of dying this year of other causes, and of the cancer.
    fn mortality(&self, age: usize, health: Health) -> (S, S) {
        let model = self.model;
        let other = model.other_cause_mortality[age];
        let (stated, from) = match (health, health.undiagnosed_stage()) {
            (Health::InCare { stage, year }, _) => (
                model.care.mortality[usize::from(stage)][age][usize::from(year)],
                model.care.mortality_from,
            ),
            (_, Some(stage)) => (
                model.undiagnosed_mortality[usize::from(stage)][age],
                MortalityFrom::Cancer,
            ),
            _ => return (other, S::zero()),
        };
        match from {
            MortalityFrom::Cancer => (other, other.complement() * stated),
            MortalityFrom::AllCauses => (other.least(stated), stated - other.least(stated)),
            MortalityFrom::AllCausesWithFloor => (other, stated - other.least(stated)),
        }
    }

    pub(super) fn disease(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        let model = self.model;
        let becomes = |health| Next::Birthday(Person { health, ..person });
        let mut adenoma = |chance: S, step: u8, otherwise: Health| {
            for (site, &share) in (0..).zip(&model.site_shares) {
                fork.branch(chance * share, becomes(Health::Lesion { step, site }));
            }
            fork.branch(chance.complement(), becomes(otherwise));
        };
        match person.health {
            Health::Clear => adenoma(model.onset[age], 0, Health::Clear),
            Health::Resected { high_risk, years } => {
                let Some(risk) = &model.new_adenoma[usize::from(high_risk)] else {
                    return;
                };
                let otherwise = match usize::from(years) + 1 < risk.yearly.len() {
                    true => Health::Resected {
                        high_risk,
                        years: years + 1,
                    },
                    false if risk.lasting => person.health,
                    false => Health::Clear,
                };
                adenoma(
                    risk.yearly[usize::from(years)],
                    u8::from(high_risk && risk.same_class),
                    otherwise,
                );
            }
            Health::Lesion { step, site } => self.progression(age, step, site, person, fork),
            Health::InCare { stage, year } => self.recurrence(age, stage, year, fork),
            Health::Cured => {
                fork.branch(S::one(), becomes(Health::Cured));
            }
        }
    }

    fn progression(&self, age: usize, step: u8, site: u8, person: Person, fork: &mut Fork<S>) {
        let model = self.model;
        let onward = model
            .progression
            .get(usize::from(step))
            .map_or(S::zero(), |sites| sites[usize::from(site)][age]);
        let stage = person.health.undiagnosed_stage();
        let symptoms = stage.map_or(S::zero(), |stage| {
            model.presentation[usize::from(stage)][age]
        });
        let (presents, progresses) = match model.exits {
            _ if onward.is_zero() => (symptoms, onward),
            Exits::SymptomsFirst => (symptoms, symptoms.complement() * onward),
            Exits::ProgressionFirst => (onward.complement() * symptoms, onward),
            Exits::Joint => (symptoms, onward.least(symptoms.complement())),
        };
        if let Some(stage) = stage {
            self.presentation(age, presents, (stage, site), person.up_to_date, fork);
        }
        fork.branch(
            progresses,
            Next::Birthday(Person {
                health: Health::Lesion {
                    step: step + 1,
                    site,
                },
                ..person
            }),
        );
        fork.branch(
            (presents.complement() - progresses).greatest(S::zero()),
            Next::Birthday(person),
        );
    }

    fn presentation(
        &self,
        age: usize,
        chance: S,
        (stage, site): (u8, u8),
        up_to_date: bool,
        fork: &mut Fork<S>,
    ) {
        let programme = &self.model.programme;
        let examined = programme.colonoscopy_for_symptoms;
        let fatal = if examined {
            programme.fatal_risk(Procedure::Colonoscopy, age)
        } else {
            S::zero()
        };
        let patient = Next::Birthday(Person::outside_programme(Health::InCare { stage, year: 0 }));
        for (share, next) in [(fatal, Next::Dead), (fatal.complement(), patient)] {
            fork.branch(chance * share, next);
            fork.count(Tally::Case(Reason::Symptoms, stage));
            fork.count(Tally::CaseAt(site));
            if up_to_date {
                fork.count(Tally::IntervalCancer);
            }
            if examined {
                fork.count(Tally::Exam(self.schedule.scope as u8, Reason::Symptoms));
                fork.count(Tally::Removal(Reason::Symptoms, Finding::Cancer));
                fork.count(Tally::Procedure(Procedure::Colonoscopy));
            }
            if matches!(next, Next::Dead) {
                fork.count(Tally::Death(Cause::Screening));
            }
        }
    }

    fn recurrence(&self, age: usize, stage: u8, year: u8, fork: &mut Fork<S>) {
        let care = &self.model.care;
        let becomes = |health| Next::Birthday(Person::outside_programme(health));
        let (last_stage, last_year) = (self.model.last_stage(), care.years as u8 - 1);
        let recurred = match care.recurrence_to {
            RecurrenceTo::SameStage => Health::InCare { stage, year: 0 },
            RecurrenceTo::NextStage => Health::InCare {
                stage: last_stage.min(stage + 1),
                year: 0,
            },
            RecurrenceTo::LastStage => Health::InCare {
                stage: last_stage,
                year: 0,
            },
            RecurrenceTo::FollowUp => Health::InCare {
                stage,
                year: last_year.min(1),
            },
        };
        let onward = if year < last_year || care.lifelong {
            Health::InCare {
                stage,
                year: last_year.min(year + 1),
            }
        } else {
            Health::Cured
        };
        let recurs = care.recurrence[usize::from(stage)][age][usize::from(year)];
        fork.branch(recurs, becomes(recurred));
        fork.count(Tally::Recurrence);
        fork.branch(recurs.complement(), becomes(onward));
    }
}

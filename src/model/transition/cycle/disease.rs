//! How the disease of those who survive the year moves on: at most one step, which takes effect
//! from the next birthday.

use super::{Cycle, Fork, Next};
use crate::model::ledger::{Cause, Finding, Procedure, Reason, Tally};
use crate::model::transition::health::Health;
use crate::model::transition::inputs::{Exits, RecurrenceTo};
use crate::model::transition::lesion::AdenomaRisk;
use crate::model::transition::person::Person;
use crate::numeric::Scalar;

impl<S: Scalar> Cycle<'_, S> {
    /// The transitions out of each state of health.
    pub(super) fn disease(&self, age: usize, person: Person, fork: &mut Fork<S>) {
        match person.health {
            Health::Clear => {
                let onset = self.model.onset[age];
                self.new_adenoma(onset, AdenomaRisk::Low, person, fork);
                fork.branch(onset.complement(), Next::Birthday(person));
            }
            Health::Resected { risk, years } => self.resected(risk, years, person, fork),
            Health::Adenoma { risk, site } => self.adenoma(age, risk, site, person, fork),
            Health::Cancer { stage, site } => self.cancer(age, stage, site, person, fork),
            Health::InCare { stage, year } => self.in_care(age, stage, year, fork),
            Health::Cured => fork.branch(S::one(), Next::Birthday(person)),
        }
    }

    /// The branches on which an adenoma appears, at each site by its share.
    fn new_adenoma(&self, chance: S, risk: AdenomaRisk, person: Person, fork: &mut Fork<S>) {
        for (site, &share) in self.model.site_shares.iter().enumerate() {
            let site = site as u8;
            let adenoma = Health::Adenoma { risk, site };
            fork.branch(chance * share, becomes(person, adenoma));
        }
    }

    /// For some years after a polypectomy, or for life, its own risk replaces the ordinary onset.
    fn resected(&self, removed: AdenomaRisk, years: u8, person: Person, fork: &mut Fork<S>) {
        let Some(new_adenoma) = &self.model.new_adenoma[removed] else {
            return;
        };
        let onset = new_adenoma.yearly[usize::from(years)];
        let risk = if new_adenoma.same_class {
            removed
        } else {
            AdenomaRisk::Low
        };
        self.new_adenoma(onset, risk, person, fork);

        let is_last_year = usize::from(years) + 1 == new_adenoma.yearly.len();
        let otherwise = if !is_last_year {
            Health::Resected {
                risk: removed,
                years: years + 1,
            }
        } else if new_adenoma.lasting {
            person.health
        } else {
            Health::Clear
        };
        fork.branch(onset.complement(), becomes(person, otherwise));
    }

    /// A low-risk adenoma may become a high-risk one, and that a cancer. Neither has symptoms.
    fn adenoma(&self, age: usize, risk: AdenomaRisk, site: u8, person: Person, fork: &mut Fork<S>) {
        let progression = self.model.adenoma_progression[risk][usize::from(site)][age];
        let course = Course::new(self.model.exits, S::zero(), progression);
        let worse = match risk {
            AdenomaRisk::Low => Health::Adenoma {
                risk: AdenomaRisk::High,
                site,
            },
            AdenomaRisk::High => Health::Cancer { stage: 0, site },
        };
        fork.branch(course.progresses, becomes(person, worse));
        fork.branch(course.stays(), Next::Birthday(person));
    }

    /// An undiagnosed cancer has symptoms, moves to the next stage, or stays as it is.
    fn cancer(&self, age: usize, stage: u8, site: u8, person: Person, fork: &mut Fork<S>) {
        let model = self.model;
        let symptoms = model.presentation[usize::from(stage)][age];
        let progression = if stage < model.last_stage() {
            model.cancer_progression[usize::from(stage)][usize::from(site)][age]
        } else {
            S::zero()
        };
        let course = Course::new(model.exits, symptoms, progression);

        let fatal = self.fatal_risk_of_diagnosis(age);
        fork.branch(course.presents * fatal, Next::Dead);
        self.count_symptomatic_case(stage, site, person, fork);
        fork.count(Tally::Death(Cause::Screening));

        let first_year_of_care = as_patient(Health::InCare { stage, year: 0 });
        fork.branch(course.presents * fatal.complement(), first_year_of_care);
        self.count_symptomatic_case(stage, site, person, fork);

        let worse = Health::Cancer {
            stage: stage + 1,
            site,
        };
        fork.branch(course.progresses, becomes(person, worse));
        fork.branch(course.stays(), Next::Birthday(person));
    }

    /// The chance of dying of the colonoscopy that symptoms lead to, where the study counts one.
    fn fatal_risk_of_diagnosis(&self, age: usize) -> S {
        let programme = &self.model.programme;
        if programme.colonoscopy_for_symptoms {
            programme.fatal_risk(Procedure::Colonoscopy, age)
        } else {
            S::zero()
        }
    }

    #[inline(always)]
    fn count_symptomatic_case(&self, stage: u8, site: u8, person: Person, fork: &mut Fork<S>) {
        fork.count(Tally::Case(Reason::Symptoms, stage));
        fork.count(Tally::CaseAtSite(site));
        if person.up_to_date {
            fork.count(Tally::IntervalCancer);
        }
        if self.model.programme.colonoscopy_for_symptoms {
            fork.count(Tally::Exam(
                self.schedule.colonoscopy as u8,
                Reason::Symptoms,
            ));
            fork.count(Tally::Removal(Reason::Symptoms, Finding::Cancer));
            fork.count(Tally::Procedure(Procedure::Colonoscopy));
        }
    }

    /// Someone in care has a recurrence, or moves on a year and in the end is cured.
    fn in_care(&self, age: usize, stage: u8, year: u8, fork: &mut Fork<S>) {
        let care = &self.model.care;
        let last_stage = self.model.last_stage();
        let last_year = care.years as u8 - 1;
        let in_care = |stage: u8, year: u8| Health::InCare {
            stage: stage.min(last_stage),
            year: year.min(last_year),
        };

        let recurs = care.recurrence[usize::from(stage)][age][usize::from(year)];
        let after_recurrence = match care.recurrence_to {
            RecurrenceTo::SameStage => in_care(stage, 0),
            RecurrenceTo::NextStage => in_care(stage + 1, 0),
            RecurrenceTo::LastStage => in_care(last_stage, 0),
            RecurrenceTo::FollowUp => in_care(stage, 1),
        };
        fork.branch(recurs, as_patient(after_recurrence));
        fork.count(Tally::Recurrence);

        let otherwise = if year < last_year || care.lifelong {
            in_care(stage, year + 1)
        } else {
            Health::Cured
        };
        fork.branch(recurs.complement(), as_patient(otherwise));
    }
}

/// The next birthday, in this health and with the same place in the programme.
fn becomes(person: Person, health: Health) -> Next {
    Next::Birthday(Person { health, ..person })
}

/// The next birthday, in this health. Nobody is screened after a diagnosis.
fn as_patient(health: Health) -> Next {
    Next::Birthday(Person::outside_programme(health))
}

/// The chances of what becomes of an undiagnosed lesion within a year. They exclude each other.
struct Course<S> {
    presents: S,
    progresses: S,
}

impl<S: Scalar> Course<S> {
    /// From the chances of `symptoms` and of `progression` as the study states them, which compete.
    fn new(exits: Exits, symptoms: S, progression: S) -> Self {
        let (presents, progresses) = match exits {
            _ if progression.is_zero() => (symptoms, progression),
            Exits::SymptomsFirst => (symptoms, symptoms.complement() * progression),
            Exits::ProgressionFirst => (progression.complement() * symptoms, progression),
            Exits::Joint => (symptoms, progression.least(symptoms.complement())),
        };
        Self {
            presents,
            progresses,
        }
    }

    /// The chance of neither.
    fn stays(&self) -> S {
        (self.presents.complement() - self.progresses).greatest(S::zero())
    }
}

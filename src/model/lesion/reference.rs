//! The lesion model done the plain way, to test the fast one against: every person, under every strategy, year by
//! year, with every death sampled.

use std::ops::Range;

use super::class::LesionClass;
use super::history::{
    Cancer, Lesion, draw_lesions, first_symptoms, worst_cancer_at_birthday,
    worst_cancer_at_symptoms,
};
use super::inputs::{Adenomas, Model, Subcohort};
use super::replay::{finding, sees};
use crate::error::Result;
use crate::limits::AGES;
use crate::model::ledger::{Care, Cause, Finding, Ledger, Procedure, Reason, Tally};
use crate::model::schedule::Schedule;
use crate::numeric::random::Stream;
use crate::study::spec::TestKind;
use crate::study::{Resolver, Strategy, Study};

pub fn sample(
    study: &Study,
    strategies: &[Strategy],
    seed: u64,
    people: Range<usize>,
) -> Result<Vec<Ledger>> {
    let model = Model::resolve(&Resolver::new(study, &study.values()))?;
    let ages = model.programme.ages.clone();
    let population = Stream::new(seed, "reference");
    let run = |strategy| {
        let schedule = Schedule::new(study, strategy)?;
        let (mut rows, mut counted) = (Rows::default(), 0.0);
        for person in people.clone().map(|person| population.child(person)) {
            let sex = &model.subcohorts[usize::from(person.uniform(0) > model.subcohorts[0].share)];
            let mut lesions = Vec::new();
            draw_lesions(&model, sex, person.child(1), &mut lesions);
            if first_symptoms(&lesions).is_none_or(|lesion| lesion.symptom_year() >= ages.start) {
                counted += 1.0;
                Life {
                    model: &model,
                    schedule: &schedule,
                    sex,
                    lesions,
                    person,
                    draws: 0,
                    rows: &mut rows,
                }
                .live();
            }
        }
        let mut ledger = Ledger::new(ages.clone(), counted);
        rows.iter()
            .for_each(|(&tally, row)| ledger.add(tally, row[ages.clone()].iter().copied()));
        model.programme.add_consequences(&mut ledger);
        Ok(ledger)
    };
    strategies.iter().map(run).collect()
}

type Rows = rustc_hash::FxHashMap<Tally, [f64; AGES]>;

struct Life<'a> {
    model: &'a Model,
    schedule: &'a Schedule,
    sex: &'a Subcohort,
    lesions: Vec<Lesion>,
    person: Stream,
    draws: usize,
    rows: &'a mut Rows,
}

enum End {
    Diagnosed {
        at: f64,
        stage: u8,
        symptom_year: usize,
    },
    Killed {
        at: f64,
    },
}

impl Life<'_> {
    fn uniform(&mut self) -> f64 {
        self.draws += 1;
        self.person.child(2).uniform(self.draws)
    }

    fn count(&mut self, tally: Tally, age: usize) {
        self.rows.entry(tally).or_insert([0.0; AGES])[age] += 1.0;
    }

    fn spend(&mut self, tally: Tally, from: f64, to: f64) {
        let row = self.rows.entry(tally).or_insert([0.0; AGES]);
        let to = to.min(self.model.programme.ages.end as f64);
        for (age, years) in row
            .iter_mut()
            .enumerate()
            .take(to.ceil() as usize)
            .skip(from as usize)
        {
            *years += (to.min(age as f64 + 1.0) - from.max(age as f64)).max(0.0);
        }
    }

    fn live(&mut self) {
        let ages = self.model.programme.ages.clone();
        let frailty = self.person.uniform(3);
        let last_year = (ages.start..AGES)
            .find(|&age| self.sex.life_table.alive[age + 1] < frailty)
            .unwrap_or(AGES);
        let (mut death, mut cause) = (last_year as f64 + self.person.uniform(4), Cause::Other);
        match self.screen(death) {
            Some(End::Killed { at }) => (death, cause) = (at, Cause::Screening),
            Some(End::Diagnosed {
                at,
                stage,
                symptom_year,
            }) => {
                cause = Cause::OtherInCare;
                let mut left = self.person.uniform(5);
                let deaths =
                    &self.sex.cancer_deaths[usize::from(stage)][symptom_year.min(AGES - 1)];
                let year = deaths.iter().position(|chance| {
                    left -= chance;
                    left < 0.0
                });
                if let Some(birthday) = year
                    .map(|year| (symptom_year + year + 1) as f64)
                    .filter(|&age| age < death)
                {
                    (death, cause) = (birthday, Cause::Cancer);
                }
                let last = (death - 1.0).max(at);
                let terminal = if cause == Cause::Cancer {
                    Care::Terminal
                } else {
                    Care::TerminalOther
                };
                self.spend(Tally::Care(Care::Initial, stage), at, last.min(at + 1.0));
                self.spend(Tally::Care(Care::Continuing, stage), at + 1.0, last);
                self.spend(Tally::Care(terminal, stage), last, death);
            }
            None => {}
        }
        self.spend(Tally::Alive, ages.start as f64, death);
        let year = if cause == Cause::Cancer {
            death as usize - 1
        } else {
            death as usize
        };
        if year < ages.end {
            self.count(Tally::Death(cause), year);
        }
    }

    fn screen(&mut self, death: f64) -> Option<End> {
        let (programme, scope) = (&self.model.programme, self.schedule.scope);
        let takes_part = self.person.uniform(6) >= programme.never;
        let mut resume = 0;
        let mut surveillance: Option<(usize, Adenomas, Adenomas)> = None;
        for age in programme
            .ages
            .clone()
            .take_while(|&age| (age as f64) < death)
        {
            let mut exam = None;
            if let Some((due, latest, earlier)) = surveillance {
                if due == age && (age <= programme.surveillance_stop_age || latest.count > 0) {
                    surveillance = Some((
                        age + self.model.surveillance.interval(latest, earlier),
                        latest,
                        earlier,
                    ));
                    exam = (self.uniform() < programme.surveillance)
                        .then_some((scope, Reason::Surveillance));
                }
            } else {
                for index in self.schedule.due(age, resume).collect::<Vec<_>>() {
                    let test = &programme.tests[index];
                    if !takes_part
                        || self.person.uniform(7 + index) < test.never
                        || self.uniform() >= test.uptake[age]
                    {
                        continue;
                    }
                    if test.kind == TestKind::Colonoscopy {
                        exam = Some((index, Reason::Screening));
                    } else if self.is_positive(age, index) {
                        exam = (self.uniform() < programme.follow_up)
                            .then_some((scope, Reason::FollowUp));
                        break;
                    }
                }
            }
            if let Some((index, reason)) = exam {
                let found = match self.colonoscopy(age, index, reason) {
                    Ok(found) => found,
                    Err(end) => return Some(end),
                };
                if found.count > 0 || surveillance.is_some() {
                    let earlier = surveillance.map_or(Adenomas::default(), |(_, latest, _)| latest);
                    surveillance = Some((
                        age + self.model.surveillance.interval(found, earlier),
                        found,
                        earlier,
                    ));
                } else if reason == Reason::FollowUp {
                    resume = programme.resume_age(age);
                }
            }
            let at = age as f64 + 0.5;
            if at < death
                && self
                    .lesions
                    .iter()
                    .any(|lesion| lesion.symptom_year() == age)
            {
                let Cancer { stage, .. } = worst_cancer_at_symptoms(&self.lesions, age)?;
                self.count(Tally::Case(Reason::Symptoms, stage), age);
                if programme.colonoscopy_for_symptoms {
                    self.count(Tally::Exam(scope as u8, Reason::Symptoms), age);
                    self.count(Tally::Removal(Reason::Symptoms, Finding::Cancer), age);
                    self.count(Tally::Procedure(Procedure::Polypectomy), age);
                }
                return Some(End::Diagnosed {
                    at,
                    stage,
                    symptom_year: age,
                });
            }
        }
        None
    }

    fn is_positive(&mut self, age: usize, index: usize) -> bool {
        let test = &self.model.programme.tests[index];
        let (luck, depth) = (self.uniform(), self.uniform());
        let positive = if test.kind == TestKind::Sample {
            let judged = |lesion: &Lesion| {
                let (class, site) = (lesion.class_at(age)?, lesion.site());
                Some((
                    class,
                    luck < test.sensitivity[site][class] * test.reach[site],
                ))
            };
            let worst = self.lesions.iter().filter_map(judged).max();
            worst.map_or(luck < 1.0 - test.specificity, |(_, is_positive)| {
                is_positive
            })
        } else {
            luck > test.specificity
                || self
                    .lesions
                    .iter()
                    .any(|lesion| sees(test, index, depth, lesion, age).is_some())
        };
        self.count(Tally::Exam(index as u8, Reason::Screening), age);
        if positive {
            self.count(Tally::Referral(index as u8), age);
        }
        positive
    }

    fn colonoscopy(
        &mut self,
        age: usize,
        index: usize,
        reason: Reason,
    ) -> std::result::Result<Adenomas, End> {
        let test = &self.model.programme.tests[index];
        let depth = self.uniform();
        let seen: Vec<LesionClass> = self
            .lesions
            .iter()
            .filter_map(|lesion| sees(test, index, depth, lesion, age))
            .collect();
        self.lesions.retain(|lesion| {
            sees(test, index, depth, lesion, age).is_none_or(|class| class == LesionClass::Cancer)
        });
        let found = Adenomas {
            count: seen
                .iter()
                .filter(|&&class| class != LesionClass::Cancer)
                .count(),
            any_large: seen.contains(&LesionClass::Large),
        };
        let removed = finding(
            found,
            seen.contains(&LesionClass::Cancer),
            self.uniform() > test.specificity,
        );
        let procedure = if removed.is_some() {
            Procedure::Polypectomy
        } else {
            Procedure::Colonoscopy
        };
        self.count(Tally::Exam(index as u8, reason), age);
        self.count(Tally::Procedure(procedure), age);
        removed
            .into_iter()
            .for_each(|finding| self.count(Tally::Removal(reason, finding), age));
        if self.uniform() < self.model.programme.fatal_risk(procedure, age) {
            return Err(End::Killed { at: age as f64 });
        }
        let cancer = worst_cancer_at_birthday(&self.lesions, age)
            .filter(|_| removed == Some(Finding::Cancer));
        let Some(Cancer { stage, .. }) = cancer else {
            return Ok(found);
        };
        self.count(
            Tally::Case(
                if reason == Reason::FollowUp {
                    Reason::Screening
                } else {
                    reason
                },
                stage,
            ),
            age,
        );
        let symptom_year =
            first_symptoms(&self.lesions).map_or(age, |lesion| lesion.symptom_year());
        Err(End::Diagnosed {
            at: age as f64,
            stage,
            symptom_year,
        })
    }
}

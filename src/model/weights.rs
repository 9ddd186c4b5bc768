//! What each tally is worth in money and in quality-adjusted life, and when in the year it falls.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::ages::counted_ages;
use super::classification::classification;
use super::ledger::{Care, Cause, Finding, Ledger, Reason, Tally};
use crate::error::{Error, Result};
use crate::limits::AGES;
use crate::numeric::{Scalar, total};
use crate::study::spec::TestKind;
use crate::study::{Input, Resolver, Study, Unit};

classification! {
    CostCategory {
        Screening = "screening",
        FollowUp = "follow_up",
        Surveillance = "surveillance",
        Polypectomy = "polypectomy",
        Complications = "complications",
        CancerCare = "cancer_care",
        EndOfLife = "end_of_life",
    }
}

impl CostCategory {
    pub fn of(tally: Tally) -> Self {
        match (tally, tally.exam()) {
            (Tally::Invitation(_), _) | (_, Some((_, Reason::Screening))) => Self::Screening,
            (_, Some((_, Reason::FollowUp))) => Self::FollowUp,
            (_, Some((_, Reason::Surveillance))) => Self::Surveillance,
            (Tally::Removal(reason, _), _) if reason != Reason::Symptoms => Self::Polypectomy,
            (Tally::Complication(_), _) => Self::Complications,
            (Tally::Death(_), _) => Self::EndOfLife,
            _ => Self::CancerCare,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Valued {
    Cost,
    Qalys,
    LifeYears,
}

#[derive(Clone, Copy)]
enum Timing {
    Birthday,
    /// Time lived.
    Throughout,
    /// What the year leads to: symptoms and deaths.
    Outcome,
}

fn timing(tally: Tally) -> Timing {
    match tally {
        Tally::Alive | Tally::Care(..) => Timing::Throughout,
        Tally::Death(Cause::Screening) => Timing::Birthday,
        Tally::Death(_)
        | Tally::Case(Reason::Symptoms, _)
        | Tally::Exam(_, Reason::Symptoms)
        | Tally::Removal(Reason::Symptoms, _) => Timing::Outcome,
        _ => Timing::Birthday,
    }
}

pub struct Weights<S> {
    /// For each of [`Valued`], by tally and age.
    worth: [BTreeMap<Tally, Vec<S>>; 3],
    /// For costs and for effects, by [`Timing`] and year since the start.
    discount: [[Vec<S>; 3]; 2],
}

/// The weights at the study's present values.
pub fn weights(study: &Study) -> Result<Weights<f64>> {
    Weights::resolve(&Resolver::new(study, &study.values()))
}

impl<S: Scalar> Weights<S> {
    pub fn resolve(resolver: &Resolver<S>) -> Result<Self> {
        let spec = &resolver.study.model;
        let mid_year = match &spec.transition {
            Some(transition) => {
                resolver.switch("model.transition.half_cycle", &transition.half_cycle, &[])?
            }
            None => true,
        };
        let years = counted_ages(resolver)?.len();
        let discount = |key| {
            let factor = S::one() / (S::one() + resolver.key(key, Unit::Probability)?);
            let from = |first: S| {
                std::iter::successors(Some(first), move |&last| Some(last * factor))
                    .take(years)
                    .collect()
            };
            let half = factor.power(0.5.into());
            Ok(if mid_year {
                [S::one(), half, half]
            } else {
                [S::one(), S::one(), factor]
            }
            .map(from))
        };
        let baseline = resolver.by_age(
            "model.utilities.baseline",
            &spec.utilities.baseline,
            Unit::Utility,
            &[],
        )?;
        let discount = [discount("discount.costs")?, discount("discount.effects")?];
        let mut pricing = Pricing {
            resolver,
            baseline,
            weights: Self {
                worth: Default::default(),
                discount,
            },
        };
        pricing.add(Valued::LifeYears, Tally::Alive, vec![S::one(); AGES]);
        pricing.add(Valued::Qalys, Tally::Alive, pricing.baseline.clone());
        pricing.tests()?;
        pricing.harms()?;
        pricing.cancer()?;
        Ok(pricing.weights)
    }

    /// What the `wanted` tallies are worth, before discounting.
    pub fn worth<'a>(
        &'a self,
        ledger: &'a Ledger<S>,
        valued: Valued,
        wanted: impl Fn(Tally) -> bool,
    ) -> Worth<'a, S> {
        let mut by_timing = [(); 3].map(|()| vec![S::zero(); ledger.ages.len()]);
        for (tally, row) in ledger.rows().filter(|(tally, _)| wanted(*tally)) {
            let Some(worth) = self.worth[valued as usize].get(&tally) else {
                continue;
            };
            let sums = by_timing[timing(tally) as usize].iter_mut();
            for ((sum, &count), &worth) in sums.zip(row).zip(&worth[ledger.ages.clone()]) {
                *sum = *sum + count * worth;
            }
        }
        Worth {
            ledger,
            by_timing,
            discount: &self.discount[usize::from(valued != Valued::Cost)],
        }
    }

    /// Per person in each year since the start.
    pub fn yearly(
        &self,
        ledger: &Ledger<S>,
        valued: Valued,
        discounted: bool,
        wanted: impl Fn(Tally) -> bool,
    ) -> Vec<S> {
        self.worth(ledger, valued, wanted)
            .yearly(discounted)
            .map(|year| ledger.per_person(year))
            .collect()
    }
}

pub struct Worth<'a, S> {
    ledger: &'a Ledger<S>,
    by_timing: [Vec<S>; 3],
    discount: &'a [Vec<S>; 3],
}

impl<S: Scalar> Worth<'_, S> {
    fn yearly(&self, discounted: bool) -> impl Iterator<Item = S> {
        (0..self.ledger.ages.len()).map(move |year| {
            let present = |(sums, factors): (&Vec<S>, &Vec<S>)| {
                if discounted {
                    sums[year] * factors[year]
                } else {
                    sums[year]
                }
            };
            total(self.by_timing.iter().zip(self.discount).map(present))
        })
    }

    pub fn per_person(&self, discounted: bool) -> S {
        self.ledger.per_person(total(self.yearly(discounted)))
    }
}

struct Pricing<'a, S> {
    resolver: &'a Resolver<'a, S>,
    baseline: Vec<S>,
    weights: Weights<S>,
}

impl<S: Scalar> Pricing<'_, S> {
    fn add(&mut self, valued: Valued, tally: Tally, worth: Vec<S>) {
        if !worth.iter().all(|worth| worth.is_zero()) {
            let sums = self.weights.worth[valued as usize]
                .entry(tally)
                .or_insert_with(|| vec![S::zero(); AGES]);
            sums.iter_mut()
                .zip(worth)
                .for_each(|(sum, worth)| *sum = *sum + worth);
        }
    }

    fn cost(
        &mut self,
        tallies: &[Tally],
        field: &str,
        input: &Input,
        context: &[(&str, &str)],
    ) -> Result<()> {
        let cost = self.resolver.by_age(field, input, Unit::Money, context)?;
        tallies
            .iter()
            .for_each(|&tally| self.add(Valued::Cost, tally, cost.clone()));
        Ok(())
    }

    /// A loss is a share of a year at the baseline utility for that age.
    fn loss(&self, field: &str, input: &Input, context: &[(&str, &str)]) -> Result<Vec<S>> {
        let loss = self.resolver.by_age(field, input, Unit::Utility, context)?;
        Ok(loss
            .into_iter()
            .zip(&self.baseline)
            .map(|(loss, &baseline)| S::zero() - loss * baseline)
            .collect())
    }

    fn tests(&mut self) -> Result<()> {
        let study = self.resolver.study;
        let costs = &study.model.costs;
        for (index, (id, test)) in (0..).zip(study.tests.iter()) {
            let key = format!("tests.{id}.cost");
            let own_price = Input::from(key.as_str());
            let is_scope = test.kind == TestKind::Colonoscopy;
            let price = costs
                .colonoscopy
                .as_ref()
                .filter(|_| is_scope)
                .unwrap_or(&own_price);
            let field = format!("tests.{id}.utility_loss");
            let loss = self.loss(&field, &test.utility_loss, &[("test", id)])?;
            self.cost(
                &[Tally::Invitation(index)],
                "model.costs.invitation",
                &costs.invitation,
                &[("test", id)],
            )?;
            let switch = format!("tests.{id}.paid_at_invitation");
            let paid_at_invitation =
                self.resolver
                    .switch(&switch, &test.paid_at_invitation, &[])?;
            if paid_at_invitation && is_scope {
                return Err(Error::not_allowed(switch, "on", "off for a colonoscopy"));
            }
            let mut exams = Vec::new();
            for reason in Reason::ALL
                .into_iter()
                .filter(|&reason| is_scope || reason == Reason::Screening)
            {
                let tallies = [Tally::Exam(index, reason), Tally::Repeat(index, reason)];
                let priced = if paid_at_invitation {
                    [Tally::Invitation(index), tallies[1]]
                } else {
                    tallies
                };
                self.cost(
                    &priced,
                    &key,
                    price,
                    &[("test", id), ("reason", reason.id())],
                )?;
                exams.extend(tallies);
            }
            self.cost(
                &exams,
                "model.costs.attendance",
                &costs.attendance,
                &[("test", id)],
            )?;
            exams
                .into_iter()
                .for_each(|tally| self.add(Valued::Qalys, tally, loss.clone()));
            if let Some(positive) = &test.positive_utility_loss {
                let positive = self.loss(&field, positive, &[("test", id)])?;
                let extra = positive
                    .into_iter()
                    .zip(loss)
                    .map(|(positive, usual)| positive - usual);
                self.add(Valued::Qalys, Tally::Referral(index), extra.collect());
            }
        }
        Ok(())
    }

    fn harms(&mut self) -> Result<()> {
        let spec = &self.resolver.study.model;
        for (reason, finding) in Reason::ALL
            .into_iter()
            .flat_map(|reason| Finding::ALL.map(|finding| (reason, finding)))
        {
            let (tally, context) = (
                Tally::Removal(reason, finding),
                [("reason", reason.id()), ("finding", finding.id())],
            );
            self.cost(
                &[tally],
                "model.costs.polypectomy",
                &spec.costs.polypectomy,
                &context,
            )?;
            let loss = self.loss(
                "model.utilities.polypectomy_loss",
                &spec.utilities.polypectomy_loss,
                &context,
            )?;
            self.add(Valued::Qalys, tally, loss);
        }
        for (index, (id, complication)) in (0..).zip(&spec.complications) {
            let (tally, field) = (
                Tally::Complication(index),
                format!("model.complications.{id}"),
            );
            self.cost(&[tally], &field, &complication.cost, &[])?;
            self.add(
                Valued::Qalys,
                tally,
                self.loss(&field, &complication.utility_loss, &[])?,
            );
        }
        Ok(())
    }

    fn cancer(&mut self) -> Result<()> {
        let spec = &self.resolver.study.model;
        let (costs, utilities) = (&spec.costs, &spec.utilities);
        let phases = Care::phases(spec);
        for (index, stage) in (0..).zip(&spec.stages) {
            let cases = Reason::ALL.map(|route| Tally::Case(route, index));
            self.cost(
                &cases,
                "model.costs.diagnosis",
                &costs.diagnosis,
                &[("stage", stage)],
            )?;
            for &phase in phases {
                let (tally, context) = (
                    Tally::Care(phase, index),
                    [("phase", phase.id()), ("stage", stage)],
                );
                if phase != Care::Undiagnosed {
                    self.cost(&[tally], "model.costs.care", &costs.care, &context)?;
                }
                let change = match &utilities.care {
                    Some(care) => {
                        let utility = self.resolver.by_age(
                            "model.utilities.care",
                            care,
                            Unit::Utility,
                            &context,
                        )?;
                        utility
                            .into_iter()
                            .zip(&self.baseline)
                            .map(|(utility, &baseline)| utility - baseline)
                            .collect()
                    }
                    None => {
                        self.loss("model.utilities.care_loss", &utilities.care_loss, &context)?
                    }
                };
                self.add(Valued::Qalys, tally, change);
            }
        }
        for cause in Cause::ALL {
            self.cost(
                &[Tally::Death(cause)],
                "model.costs.end_of_life",
                &costs.end_of_life,
                &[("cause", cause.id())],
            )?;
        }
        Ok(())
    }
}

//! What one of each tally is worth in money, in life-years and in QALYs.

use std::collections::BTreeMap;

use enum_map::{Enum, EnumMap};

use crate::error::{Error, Result};
use crate::limits::AGES;
use crate::model::ledger::{Care, Cause, Finding, Reason, Tally};
use crate::numeric::Scalar;
use crate::study::spec::{TestKind, TestSpec};
use crate::study::{Input, Resolver, Unit};

/// What a ledger can be valued in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Enum)]
pub enum Valued {
    /// In the study's currency.
    Cost,
    Qalys,
    LifeYears,
}

/// What one event or person-year is worth, undiscounted, by tally and age. A loss of health is
/// negative. A tally that is worth nothing at any age is left out.
pub type Prices<S> = EnumMap<Valued, BTreeMap<Tally, Vec<S>>>;

/// Reads a study's costs and utilities. `baseline` is the utility without cancer, by age.
pub fn resolve<S: Scalar>(resolver: &Resolver<S>, baseline: &[S]) -> Result<Prices<S>> {
    let mut pricing = Pricing {
        resolver,
        baseline,
        prices: Prices::default(),
    };
    // Every year of life earns the baseline. Cancer, tests and harms are counted as changes to it.
    pricing.add(Valued::LifeYears, Tally::Alive, &[S::one(); AGES]);
    pricing.add(Valued::Qalys, Tally::Alive, baseline);

    let study = resolver.study;
    for (index, (id, test)) in study.tests.iter().enumerate() {
        pricing.price_test(index as u8, id, test)?;
    }
    pricing.price_polypectomies()?;
    pricing.price_complications()?;
    for (index, stage) in study.model.stages.iter().enumerate() {
        pricing.price_cancer(index as u8, stage)?;
    }
    pricing.price_deaths()?;
    Ok(pricing.prices)
}

/// The case that an input is read for, such as `[("stage", "II")]`.
type Context<'a> = &'a [(&'a str, &'a str)];

/// Prices while they are being gathered.
struct Pricing<'a, S> {
    resolver: &'a Resolver<'a, S>,
    baseline: &'a [S],
    prices: Prices<S>,
}

impl<S: Scalar> Pricing<'_, S> {
    fn price_test(&mut self, index: u8, id: &str, test: &TestSpec) -> Result<()> {
        let costs = &self.resolver.study.model.costs;
        let context = [("test", id)];
        let loss_field = format!("tests.{id}.utility_loss");
        let loss = self.loss(&loss_field, &test.utility_loss, &context)?;

        let invitation = self.cost("model.costs.invitation", &costs.invitation, &context)?;
        self.add(Valued::Cost, Tally::Invitation(index), &invitation);
        self.price_test_itself(index, id, test)?;

        let attendance = self.cost("model.costs.attendance", &costs.attendance, &context)?;
        for &reason in reasons_for(test) {
            for tally in [Tally::Exam(index, reason), Tally::Repeat(index, reason)] {
                self.add(Valued::Cost, tally, &attendance);
                self.add(Valued::Qalys, tally, &loss);
            }
        }

        if let Some(input) = &test.positive_utility_loss {
            // It takes the place of the usual loss, which the examination has already counted.
            let positive_loss = self.loss(&loss_field, input, &context)?;
            let extra_loss = difference(&positive_loss, &loss);
            self.add(Valued::Qalys, Tally::Referral(index), &extra_loss);
        }
        Ok(())
    }

    /// A test is paid for when it is taken, or, like a kit that is posted, for everyone who is
    /// invited. A repeat is paid for again.
    fn price_test_itself(&mut self, index: u8, id: &str, test: &TestSpec) -> Result<()> {
        let resolver = self.resolver;
        let is_colonoscopy = test.kind == TestKind::Colonoscopy;
        let switch = format!("tests.{id}.paid_at_invitation");
        let paid_at_invitation = resolver.switch(&switch, &test.paid_at_invitation, &[])?;
        if paid_at_invitation && is_colonoscopy {
            return Err(Error::not_allowed(switch, "on", "off for a colonoscopy"));
        }

        let key = format!("tests.{id}.cost");
        let own_price = Input::from(key.as_str());
        let price = match &resolver.study.model.costs.colonoscopy {
            Some(price) if is_colonoscopy => price,
            _ => &own_price,
        };
        for &reason in reasons_for(test) {
            let cost = self.cost(&key, price, &[("test", id), ("reason", reason.id())])?;
            let paid_for = if paid_at_invitation {
                Tally::Invitation(index)
            } else {
                Tally::Exam(index, reason)
            };
            self.add(Valued::Cost, paid_for, &cost);
            self.add(Valued::Cost, Tally::Repeat(index, reason), &cost);
        }
        Ok(())
    }

    /// On top of the endoscopy's own cost and loss.
    fn price_polypectomies(&mut self) -> Result<()> {
        let spec = &self.resolver.study.model;
        for reason in Reason::ALL {
            for finding in Finding::ALL {
                let tally = Tally::Removal(reason, finding);
                let context = [("reason", reason.id()), ("finding", finding.id())];

                let field = "model.costs.polypectomy";
                let cost = self.cost(field, &spec.costs.polypectomy, &context)?;
                self.add(Valued::Cost, tally, &cost);

                let field = "model.utilities.polypectomy_loss";
                let loss = self.loss(field, &spec.utilities.polypectomy_loss, &context)?;
                self.add(Valued::Qalys, tally, &loss);
            }
        }
        Ok(())
    }

    fn price_complications(&mut self) -> Result<()> {
        let complications = &self.resolver.study.model.complications;
        for (index, (id, complication)) in complications.iter().enumerate() {
            let tally = Tally::Complication(index as u8);
            let field = format!("model.complications.{id}");
            let cost = self.cost(&field, &complication.cost, &[])?;
            let loss = self.loss(&field, &complication.utility_loss, &[])?;
            self.add(Valued::Cost, tally, &cost);
            self.add(Valued::Qalys, tally, &loss);
        }
        Ok(())
    }

    /// The diagnosis of a cancer at one stage, and each year that is lived with it.
    fn price_cancer(&mut self, index: u8, stage: &str) -> Result<()> {
        let spec = &self.resolver.study.model;
        let field = "model.costs.diagnosis";
        let diagnosis = self.cost(field, &spec.costs.diagnosis, &[("stage", stage)])?;
        for route in Reason::ALL {
            self.add(Valued::Cost, Tally::Case(route, index), &diagnosis);
        }

        for &phase in Care::phases(spec) {
            let tally = Tally::Care(phase, index);
            let context = [("phase", phase.id()), ("stage", stage)];
            if phase != Care::Undiagnosed {
                let cost = self.cost("model.costs.care", &spec.costs.care, &context)?;
                self.add(Valued::Cost, tally, &cost);
            }
            let change = self.utility_change_with_cancer(&context)?;
            self.add(Valued::Qalys, tally, &change);
        }
        Ok(())
    }

    /// From the baseline, by age. A study gives either the utility with cancer or the share lost.
    fn utility_change_with_cancer(&self, context: Context) -> Result<Vec<S>> {
        let resolver = self.resolver;
        let utilities = &resolver.study.model.utilities;
        let Some(care) = &utilities.care else {
            return self.loss("model.utilities.care_loss", &utilities.care_loss, context);
        };
        let utility = resolver.by_age("model.utilities.care", care, Unit::Utility, context)?;
        Ok(difference(&utility, self.baseline))
    }

    fn price_deaths(&mut self) -> Result<()> {
        let input = &self.resolver.study.model.costs.end_of_life;
        for cause in Cause::ALL {
            let cost = self.cost("model.costs.end_of_life", input, &[("cause", cause.id())])?;
            self.add(Valued::Cost, Tally::Death(cause), &cost);
        }
        Ok(())
    }

    /// Money, by age.
    fn cost(&self, field: &str, input: &Input, context: Context) -> Result<Vec<S>> {
        self.resolver.by_age(field, input, Unit::Money, context)
    }

    /// Negative QALYs, by age. A study gives a loss as a share of a year at the baseline utility
    /// for that age.
    fn loss(&self, field: &str, input: &Input, context: Context) -> Result<Vec<S>> {
        let shares = self.resolver.by_age(field, input, Unit::Utility, context)?;
        let by_age = shares.into_iter().zip(self.baseline);
        Ok(by_age
            .map(|(share, &baseline)| S::zero() - share * baseline)
            .collect())
    }

    /// Adds to what the tally is already worth at each age.
    fn add(&mut self, valued: Valued, tally: Tally, by_age: &[S]) {
        if by_age.iter().all(|amount| amount.is_zero()) {
            return;
        }
        let prices = self.prices[valued]
            .entry(tally)
            .or_insert_with(|| vec![S::zero(); AGES]);
        for (price, &amount) in prices.iter_mut().zip(by_age) {
            *price = *price + amount;
        }
    }
}

/// Only a colonoscopy is ever done for another reason than screening.
fn reasons_for(test: &TestSpec) -> &'static [Reason] {
    if test.kind == TestKind::Colonoscopy {
        &Reason::ALL
    } else {
        &[Reason::Screening]
    }
}

/// At each age.
fn difference<S: Scalar>(values: &[S], references: &[S]) -> Vec<S> {
    let by_age = values.iter().zip(references);
    by_age
        .map(|(&value, &reference)| value - reference)
        .collect()
}

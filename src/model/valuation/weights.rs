//! Applies prices and discount factors to a ledger.

use enum_map::EnumMap;

use super::discounting::{Discounts, Factors, Timing};
use super::pricing::{self, Prices, Valued};
use crate::error::Result;
use crate::model::ledger::{Ledger, Tally};
use crate::numeric::{Scalar, total};
use crate::study::{Resolver, Study, Unit};

/// A study's costs, utilities and discount rates: all that is needed to value any of its ledgers.
pub struct Weights<S> {
    prices: Prices<S>,
    cost_discount: Factors<S>,
    effect_discount: Factors<S>,
}

/// The weights at the study's present values.
pub fn weights(study: &Study) -> Result<Weights<f64>> {
    Weights::resolve(&Resolver::new(study, &study.values()))
}

impl<S: Scalar> Weights<S> {
    /// The weights at the resolver's values, which may be those of one draw.
    pub fn resolve(resolver: &Resolver<S>) -> Result<Self> {
        let discounts = Discounts::resolve(resolver)?;
        let baseline = &resolver.study.model.utilities.baseline;
        let baseline = resolver.by_age("model.utilities.baseline", baseline, Unit::Utility, &[])?;
        Ok(Self {
            cost_discount: discounts.factors(resolver, "discount.costs")?,
            effect_discount: discounts.factors(resolver, "discount.effects")?,
            prices: pricing::resolve(resolver, &baseline)?,
        })
    }

    /// What the `wanted` tallies are worth.
    pub fn worth<'a>(
        &'a self,
        ledger: &'a Ledger<S>,
        valued: Valued,
        wanted: impl Fn(Tally) -> bool,
    ) -> Worth<'a, S> {
        let mut worth = Worth {
            ledger,
            amounts: EnumMap::from_fn(|_| vec![S::zero(); ledger.ages.len()]),
            discount: match valued {
                Valued::Cost => &self.cost_discount,
                Valued::Qalys | Valued::LifeYears => &self.effect_discount,
            },
        };
        for (tally, counts) in ledger.rows() {
            if wanted(tally)
                && let Some(prices) = self.prices[valued].get(&tally)
            {
                worth.add(Timing::of(tally), counts, &prices[ledger.ages.clone()]);
            }
        }
        worth
    }

    /// What the `wanted` tallies are worth per person, in each year since the start age.
    pub fn yearly(
        &self,
        ledger: &Ledger<S>,
        valued: Valued,
        discounting: Discounting,
        wanted: impl Fn(Tally) -> bool,
    ) -> Vec<S> {
        self.worth(ledger, valued, wanted)
            .yearly(discounting)
            .map(|amount| ledger.per_person(amount))
            .collect()
    }
}

/// Whether later years count for less, at the study's discount rates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Discounting {
    Discounted,
    Undiscounted,
}

/// A stream of costs, life-years or QALYs, which can be summed with or without discounting.
pub struct Worth<'a, S> {
    ledger: &'a Ledger<S>,
    /// For all the ledger's people and undiscounted, by timing and year since the start age.
    amounts: EnumMap<Timing, Vec<S>>,
    discount: &'a Factors<S>,
}

impl<S: Scalar> Worth<'_, S> {
    /// The sum over all years, per person.
    pub fn per_person(&self, discounting: Discounting) -> S {
        self.ledger.per_person(total(self.yearly(discounting)))
    }

    fn add(&mut self, timing: Timing, counts: &[S], prices: &[S]) {
        // By index, since the page's build would make a call of each step of a `zip`.
        let amounts = &mut self.amounts[timing][..];
        for year in 0..amounts.len().min(counts.len()).min(prices.len()) {
            amounts[year] = amounts[year] + counts[year] * prices[year];
        }
    }

    fn yearly(&self, discounting: Discounting) -> impl Iterator<Item = S> {
        let years = 0..self.ledger.ages.len();
        years.map(move |year| self.in_year(year, discounting))
    }

    #[inline]
    fn in_year(&self, year: usize, discounting: Discounting) -> S {
        let mut sum = S::zero();
        for (timing, amounts) in self.amounts.as_slice().iter().enumerate() {
            let mut amount = amounts[year];
            if discounting == Discounting::Discounted {
                amount = amount * self.discount.as_slice()[timing][year];
            }
            sum = sum + amount;
        }
        sum
    }
}

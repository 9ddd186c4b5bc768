//! All that a user has said of their country. Links hold these fields, so none can be renamed.

use serde::{Deserialize, Serialize};

use super::files::Files;
use crate::analysis::country::draft::Draft;
use crate::analysis::country::prices::{self, Money};
use crate::error::Result;
use crate::import::{PlanRequest, set_own};
use crate::study::figures::FittedTo;
use crate::study::figures::country::Figure;
use crate::study::planning::{Outlook, PriceLevel, check_year};
use crate::study::{
    Changes, Evidence, Offer, Phase, Strategy, Study, Unit, check_currency, uptake_key,
};

/// The answers to every step of Your country.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Answers {
    pub files: Files,
    /// Those that were typed.
    pub figures: Vec<(Figure, f64)>,
    /// That of the figures.
    pub year: Option<usize>,
    pub programme: Programme,
    /// This and the next count only together.
    pub currency: Option<String>,
    pub exchange_rate: Option<f64>,
    /// This and the prices are in the currency of the plan as it was last fitted.
    pub threshold: Option<f64>,
    pub prices: Changes,
    pub title: Option<String>,
}

/// The screening that a population has now.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Programme {
    pub strategy: Strategy,
    pub since: Option<usize>,
    pub uptake: Option<f64>,
}

impl Programme {
    /// Until the user says otherwise, a test is offered every 2 years from 50 to 74.
    const USUAL: [usize; 3] = [50, 74, 2];

    /// Its first test, and how often that is offered. None where there is no screening.
    pub fn offer(&self) -> Option<&Offer> {
        self.strategy.phases().first()?.offers.first()
    }

    /// Changes to the test with this id, at the same ages. An empty id is no screening.
    pub fn set_test(&mut self, test: &str) -> Result<()> {
        let [first_age, last_age, interval] = Self::USUAL;
        let offer = Offer {
            test: test.to_string(),
            interval: self.offer().map_or(interval, |offer| offer.interval),
            cut_off: None,
        };
        let phase = Phase {
            offers: vec![offer],
            first_age: self.strategy.first_age().unwrap_or(first_age),
            last_age: self.strategy.last_age().unwrap_or(last_age),
        };
        self.strategy = Strategy::new(Vec::from_iter((!test.is_empty()).then_some(phase)))?;
        Ok(())
    }

    /// Changes its first phase.
    pub fn change(&mut self, change: impl FnOnce(&mut Phase)) -> Result<()> {
        let mut phases = self.strategy.phases().to_vec();
        if let Some(phase) = phases.first_mut() {
            let first_age = phase.first_age;
            change(phase);
            if phase.first_age != first_age {
                phase.check_moved_start()?;
            }
        }
        self.strategy = Strategy::new(phases)?;
        Ok(())
    }
}

impl Answers {
    /// Those that a plan from a study file was made from. None if it did not keep its figures.
    pub(super) fn of_plan(plan: &Study) -> Option<Self> {
        let FittedTo {
            year,
            programme,
            figures,
            ..
        } = &**plan.fit.as_ref()?;
        let figures = figures.as_ref()?;
        let typed = figures.of_file("").summaries;
        let has_own_threshold = plan
            .price_level
            .is_none_or(|it| it.borrowed_threshold.is_none());
        let mut answers = Self {
            files: Files::of_figures(figures),
            figures: typed.iter().map(|it| (it.figure, it.value)).collect(),
            year: Some(*year),
            currency: plan.price_level.map(|_| plan.currency.clone()),
            exchange_rate: plan.price_level.map(|level| level.exchange_rate),
            threshold: has_own_threshold.then_some(plan.threshold),
            title: Some(plan.title.clone()),
            ..Self::default()
        };
        if let Some(programme) = programme {
            answers.programme.strategy = programme.strategy.clone();
            answers.programme.since = programme.since;
        }
        for (key, price) in &plan.parameters {
            if price.unit == Unit::Money && price.evidence != Evidence::Borrowed {
                answers
                    .prices
                    .insert(key.clone(), price.base_value().clone());
            }
        }
        Some(answers)
    }

    /// Whether there are neither files nor figures.
    pub fn is_empty(&self) -> bool {
        self.files.names().is_empty() && self.figures.is_empty()
    }

    /// The currency, once both its symbol and its rate are given.
    pub(super) fn money(&self) -> Money {
        let (currency, exchange_rate) = self.currency.clone().zip(self.exchange_rate).unzip();
        Money {
            currency,
            exchange_rate,
            threshold: None,
        }
    }

    /// All that bears on the fit, but for the files.
    fn request(&self) -> PlanRequest {
        let mut request = PlanRequest {
            figures: self.figures.clone(),
            year: self.year,
            ..PlanRequest::default()
        };
        let Programme {
            strategy,
            since,
            uptake,
        } = &self.programme;
        if !strategy.is_no_screening() {
            request.outlook = Outlook {
                current: Some(strategy.to_string()),
                since: *since,
                ..Outlook::default()
            };
            for test in strategy.tests() {
                request
                    .set
                    .extend(uptake.map(|share| (uptake_key(test), share.to_string())));
            }
        }
        request
    }

    /// Whether they would give the same fit as these.
    pub(super) fn fit_like(&self, other: &Self) -> bool {
        self.files == other.files && self.request() == other.request()
    }

    /// The plan that is to be fitted.
    pub(super) fn draft(&self, start: &Study) -> Result<Draft> {
        let mut request = self.request();
        request.money = self.money();
        let mut reading = self.files.put_into(&mut request)?;
        request.draft(start, &mut reading)
    }

    /// Gives a fitted plan the answers that need no new fit.
    pub(super) fn finish(&self, plan: &mut Study) -> Result<()> {
        for (key, price) in &self.prices {
            // Another starting study may lack a price.
            if plan.parameters.contains_key(key) {
                set_own(plan, key, price.clone())?;
            }
        }
        if let Some(threshold) = self.threshold {
            prices::set_threshold(plan, threshold);
        }
        if let Some(title) = &self.title {
            plan.title.clone_from(title);
        }
        Ok(())
    }

    /// Refuses an answer that cannot be right by itself. Whether they fit together shows in the
    /// draft.
    pub fn check(&self) -> Result<()> {
        self.files.check()?;
        for &(figure, value) in &self.figures {
            figure.check(value)?;
        }
        for year in self.year.into_iter().chain(self.programme.since) {
            check_year("the year", year)?;
        }
        Unit::Probability.check("the participation", self.programme.uptake.unwrap_or(0.0))?;
        check_currency(self.currency.as_deref().unwrap_or_default())?;
        self.exchange_rate
            .map_or(Ok(()), PriceLevel::check_exchange_rate)?;
        Unit::Money.check("the threshold", self.threshold.unwrap_or(0.0))
    }
}

//! All that a user has said of their country, and the request that it makes.

use std::collections::HashMap;

use leptos::prelude::*;

use crate::study::figures::country::Figure;
use crate::analysis::country::prices::Money;
use crate::app::browser::NamedFiles;
use crate::app::widgets::Reading;
use crate::error::Result;
use crate::import::{OWN_FIGURE, PlanRequest};
use crate::study::planning::Outlook;
use crate::study::{Changes, Study, uptake_key};

/// The answers to every step.
#[derive(Clone, Copy)]
pub struct Answers {
    pub files: RwSignal<NamedFiles>,
    pub reading: Reading,
    pub figures: RwSignal<Vec<(Figure, f64)>>,
    pub year: RwSignal<Option<usize>>,
    pub starts_from_screen: RwSignal<bool>,
    pub programme: RwSignal<Programme>,
    /// This and the next count only together.
    pub currency: RwSignal<Option<String>>,
    pub exchange_rate: RwSignal<Option<f64>>,
    /// By currency, so that an amount is never read in another than it was typed in.
    pub amounts: RwSignal<HashMap<String, Amounts>>,
    pub title: RwSignal<Option<String>>,
}

/// The screening that a population has now.
#[derive(Clone, PartialEq)]
pub struct Programme {
    /// Empty for none.
    pub test: String,
    pub from_age: usize,
    pub to_age: usize,
    pub interval: usize,
    pub since: Option<usize>,
    pub uptake: Option<f64>,
}

/// Amounts that a user has typed.
#[derive(Clone, Default)]
pub struct Amounts {
    pub threshold: Option<f64>,
    pub prices: Changes,
}

impl Programme {
    /// In the notation. None where there is no screening.
    pub fn strategy(&self) -> Option<String> {
        let Self {
            test,
            from_age,
            to_age,
            interval,
            ..
        } = self;
        (!test.is_empty()).then(|| format!("{test} {from_age}-{to_age}, {interval}"))
    }
}

impl Answers {
    /// With no programme, but with the usual ages ready for one.
    pub fn new() -> Self {
        let programme = Programme {
            test: String::new(),
            from_age: 50,
            to_age: 74,
            interval: 2,
            since: None,
            uptake: None,
        };
        Self {
            files: RwSignal::default(),
            reading: Reading::new(),
            figures: RwSignal::default(),
            year: RwSignal::default(),
            starts_from_screen: RwSignal::default(),
            programme: RwSignal::new(programme),
            currency: RwSignal::default(),
            exchange_rate: RwSignal::default(),
            amounts: RwSignal::default(),
            title: RwSignal::default(),
        }
    }

    /// Whether there are neither files nor figures.
    pub fn is_empty(self) -> bool {
        self.files.read().is_empty() && self.figures.read().is_empty()
    }

    /// Only what bears on the reading of the files, so that no other answer reads them again.
    pub fn request_to_read(self) -> PlanRequest {
        PlanRequest {
            files: self.files.get(),
            options: self.reading.options.get(),
            year: self.year.get(),
            ..PlanRequest::default()
        }
    }

    /// All that bears on the fit.
    pub fn request(self) -> PlanRequest {
        let programme = self.programme.get();
        let mut request = self.request_to_read();
        request.figures = self.figures.get();
        if let Some(strategy) = programme.strategy() {
            request.outlook = Outlook {
                current: Some(strategy),
                since: programme.since,
                ..Outlook::default()
            };
            let uptake = programme.uptake.map(|share| share.to_string());
            request
                .set
                .extend(uptake.map(|share| (uptake_key(&programme.test), share)));
        }
        let (currency, exchange_rate) = self.currency.get().zip(self.exchange_rate.get()).unzip();
        request.money = Money {
            currency,
            exchange_rate,
            threshold: None,
        };
        request
    }

    /// A fitted plan with the answers that need no new fit.
    pub fn finish(self, fitted: &Study) -> Result<Study> {
        let amounts = self.amounts.read().get(&fitted.currency).cloned();
        let mut amounts = amounts.unwrap_or_default();
        // Another starting study may lack a price.
        amounts
            .prices
            .retain(|key, _| fitted.parameters.contains_key(key));
        let mut plan = fitted.with(&amounts.prices)?;
        plan.adopt_changes(OWN_FIGURE);
        plan.threshold = amounts.threshold.unwrap_or(plan.threshold);
        plan.title = self.title.get().unwrap_or(plan.title);
        Ok(plan)
    }
}

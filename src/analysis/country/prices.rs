//! Prices for a place that has none of its own yet, and which of them to ask for first.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::decision::compare::{DEFAULT_SEED, Sampling, simulate};
use crate::analysis::job::Runner;
use crate::error::{Error, Result};
use crate::model::{self, Outcome, Totals};
use crate::numeric::rounded;
use crate::study::planning::PriceLevel;
use crate::study::spec::TestKind;
use crate::study::{Evidence, Parameter, Study, Unit, Value};

/// The short name of the source of scaled prices.
const SCALED: &str = "scaled";
/// A scaled price is a rough one, and has no more significant digits than this.
const DIGITS: usize = 3;
const DIGITS_OF_OWN: usize = 7;
/// How many prices are asked for.
const KEY_PRICES: usize = 5;
/// Enough to rank prices.
const PEOPLE_TO_RANK: usize = 20_000;

/// A user's currency and threshold. Whatever is not given stays as it is.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Money {
    /// The symbol that stands before amounts.
    pub currency: Option<String>,
    /// Units of it to the US dollar.
    pub exchange_rate: Option<f64>,
    /// In that currency.
    pub threshold: Option<f64>,
}

/// Scales every price and the threshold to a place with this health spending, in US dollars a head.
/// `start` names the study that they come from.
pub fn scale(plan: &mut Study, start: &str, health_spending: f64) -> Result<()> {
    let before = level_of(plan)?;
    let ratio = health_spending / before.health_spending;
    let tests = plan.tests.clone();
    for parameter in prices(plan) {
        let test = parameter.role.test.as_deref().and_then(|id| tests.get(id));
        // Kits and reagents are bought on the world market, so their prices fall less than wages.
        let is_kit = test.is_some_and(|test| test.kind == TestKind::Sample);
        multiply(parameter, if is_kit { ratio.sqrt() } else { ratio });
        parameter.evidence = Evidence::Borrowed;
        parameter.source = SCALED.into();
    }
    let source = format!(
        "The price in {start}, scaled by health spending (${health_spending:.0} a head against \
         ${:.0}), and a stool or blood test's by the square root of that ratio",
        before.health_spending
    );
    plan.sources.insert(SCALED.into(), source);
    multiply_threshold(plan, ratio);
    plan.price_level = Some(PriceLevel {
        health_spending,
        borrowed: false,
        borrowed_threshold: None,
        ..before
    });
    Ok(())
}

/// Marks every price and the threshold as those of `start`, for a place whose price level is not
/// known.
pub fn borrow(plan: &mut Study, start: &str) {
    for parameter in prices(plan) {
        parameter.evidence = Evidence::Borrowed;
        parameter.source = SCALED.into();
    }
    let source = format!("The price in {start}, not scaled to this population");
    plan.sources.insert(SCALED.into(), source);
    if let Some(level) = &mut plan.price_level {
        level.borrowed = true;
        level.borrowed_threshold = Some(plan.threshold);
    }
}

/// Gives a plan the user's own threshold.
pub fn set_threshold(plan: &mut Study, threshold: f64) {
    plan.threshold = threshold;
    plan.threshold_limit = None;
    if let Some(level) = &mut plan.price_level {
        level.borrowed_threshold = None;
    }
}

/// Puts a plan into the user's currency, and gives it their threshold.
pub fn convert(plan: &mut Study, money: &Money) -> Result<()> {
    let currency = money.currency.as_ref().filter(|new| **new != plan.currency);
    match (currency, money.exchange_rate) {
        (Some(currency), None) => {
            let problem = format!("to convert the prices to {currency}, give its exchange rate");
            return Err(Error::new(problem));
        }
        (None, Some(_)) if money.currency.is_none() => {
            return Err(Error::new(
                "an exchange rate needs the symbol of its currency",
            ));
        }
        (_, Some(exchange_rate)) => exchange(plan, exchange_rate)?,
        (None, None) => {}
    }
    if let Some(currency) = currency {
        plan.currency.clone_from(currency);
    }
    if let Some(threshold) = money.threshold {
        set_threshold(plan, threshold);
    }
    plan.check()
}

/// `plan` with the currency, threshold and prices of `priced`, on which no fit depends. None if it
/// is in that currency already.
pub fn in_currency_of(priced: &Study, plan: &Study) -> Option<Study> {
    let rate = |study: &Study| study.price_level.map(|level| level.exchange_rate);
    if plan.currency == priced.currency && rate(plan) == rate(priced) {
        return None;
    }
    let mut plan = plan.clone();
    for (key, price) in plan.parameters.iter_mut() {
        if let Some(new) = priced
            .parameters
            .get(key)
            .filter(|it| it.unit == Unit::Money)
        {
            price.clone_from(new);
        }
    }
    plan.currency.clone_from(&priced.currency);
    plan.threshold = priced.threshold;
    plan.threshold_limit = priced.threshold_limit;
    plan.price_level = priced.price_level;
    Some(plan)
}

/// An amount that the user gave, in another currency. Unlike a scaled price, it is not rough.
pub fn converted(amount: f64, factor: f64) -> f64 {
    Unit::Money.clamp(rounded(amount * factor, DIGITS_OF_OWN))
}

/// Converts every amount of a plan so, with its what-ifs and its scenarios.
pub fn convert_amounts(plan: &mut Study, factor: f64) {
    let converted = |amount: f64| converted(amount, factor);
    let convert = |value: &mut Value| {
        if let Value::Number(amount) = value {
            *amount = converted(*amount);
        }
    };
    for price in prices(plan) {
        convert(&mut price.value);
        price.base.iter_mut().for_each(convert);
        price.range = price.range.map(|range| range.map(converted));
        price.se = price.se.map(converted);
    }
    for scenario in Arc::make_mut(&mut plan.scenarios) {
        for (key, value) in &mut scenario.set {
            if plan
                .parameters
                .get(key)
                .is_some_and(|it| it.unit == Unit::Money)
            {
                convert(value);
            }
        }
    }
    plan.threshold = converted(plan.threshold);
    plan.threshold_limit = plan.threshold_limit.map(converted);
}

fn exchange(plan: &mut Study, exchange_rate: f64) -> Result<()> {
    let before = level_of(plan)?;
    let level = PriceLevel {
        exchange_rate,
        ..before
    };
    level.check()?;
    let factor = exchange_rate / before.exchange_rate;
    for parameter in prices(plan) {
        multiply(parameter, factor);
    }
    multiply_threshold(plan, factor);
    plan.price_level = Some(PriceLevel {
        borrowed_threshold: level.borrowed_threshold.map(|_| plan.threshold),
        ..level
    });
    Ok(())
}

fn level_of(plan: &Study) -> Result<PriceLevel> {
    let problem = "the starting study has no [price_level], so its prices cannot be scaled";
    plan.price_level.ok_or_else(|| Error::new(problem))
}

fn prices(plan: &mut Study) -> impl Iterator<Item = &mut Parameter> {
    let parameters = plan.parameters.values_mut();
    parameters.filter(|parameter| parameter.unit == Unit::Money)
}

fn multiply(price: &mut Parameter, factor: f64) {
    let scaled = |amount: f64| Unit::Money.clamp(rounded(amount * factor, DIGITS));
    price.value = Value::Number(scaled(price.number()));
    price.range = price.range.map(|range| range.map(scaled));
    price.se = price.se.map(scaled);
}

fn multiply_threshold(plan: &mut Study, factor: f64) {
    plan.threshold = Unit::Money.clamp(rounded(plan.threshold * factor, 2));
    plan.threshold_limit = None;
}

/// The keys of the prices that move the net cost of screening most, the weightiest first. That is
/// the cost of the present programme, or else of the plan's first strategy that screens.
pub async fn key_prices(runner: &impl Runner, plan: &Study) -> Result<Vec<String>> {
    let current = plan.projection.current.as_ref();
    let current = current.map(|current| &current.strategy);
    let Some(strategy) = current.or(plan.first_that_screens()) else {
        return Ok(Vec::new());
    };
    let study = plan.with_strategies(vec![Default::default(), strategy.clone()]);
    let sampling = Sampling::new(&study, None, Some(PEOPLE_TO_RANK), DEFAULT_SEED)?;
    let sample = simulate(runner, &study, sampling, |_| {}).await?;
    let net_cost = |study: &Study| -> Result<f64> {
        let weights = model::weights(study)?;
        let cost = |arm: usize| Totals::new(study, &weights, &sample.ledgers[arm])[Outcome::Cost];
        Ok(cost(1) - cost(0))
    };

    let as_it_is = net_cost(&study)?;
    let mut weights = Vec::new();
    for (key, parameter) in &study.parameters {
        if parameter.unit == Unit::Money {
            let mut free = study.clone();
            free.set(key, Value::Number(0.0))?;
            weights.push((key, (net_cost(&free)? - as_it_is).abs()));
        }
    }
    weights.sort_by(|(_, one), (_, other)| other.total_cmp(one));
    let weightiest = weights.into_iter().take(KEY_PRICES);
    Ok(weightiest.map(|(key, _)| key.clone()).collect())
}

//! What would a test have to cost, or how many would have to take it, to match another strategy?

use super::compare::{Results, Sampling, compare};
use super::frontier::Point;
use crate::analysis::job::Runner;
use crate::error::{Error, Result};
use crate::model::{self, Effect, Outcome, Totals};
use crate::study::{Strategy, Study, Value, uptake_key};

/// The effect is close to a straight line in the participation, so a few steps find the crossing.
const STEPS: usize = 3;

/// How a challenger stands against a standard, with only its own test changed.
#[derive(Debug, Clone, PartialEq)]
pub struct BreakEven {
    pub challenger: Strategy,
    pub standard: Strategy,
    /// The id of the challenger's test.
    pub test: String,
    /// The challenger less the standard, per person, as things are.
    pub increment: Point,
    /// The test's price now.
    pub price: f64,
    /// The cost per person of each unit of that price.
    tests_paid_for: f64,
    /// None where the test's participation varies with age.
    pub participation: Option<Participation>,
}

/// The participation that gives the standard's effect.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Participation {
    pub now: f64,
    /// The one that matches, or else the nearest: none or everyone.
    pub needed: f64,
    pub does_match: bool,
    /// The challenger less the standard, at that participation.
    pub increment: Point,
}

impl BreakEven {
    /// The price at which the two have the same net benefit. It is below zero where no price is
    /// low enough, and None where nobody takes the test.
    pub fn matching_price(&self, threshold: f64) -> Option<f64> {
        let room = self.increment.net_benefit(threshold);
        (self.tests_paid_for > 0.0).then(|| self.price + room / self.tests_paid_for)
    }
}

/// The standard stays as it is throughout, even where it uses the same test.
pub async fn break_even(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    effect: Effect,
    [challenger, standard]: [&Strategy; 2],
) -> Result<BreakEven> {
    let test = own_test(challenger, standard)?;
    let both = study.with_strategies(vec![challenger.clone(), standard.clone()]);
    let results = compare(runner, &both, sampling).await?;
    let to_match = results.point(1, effect);
    let increment = results.point(0, effect).minus(to_match);

    let search = Search {
        study: study.with_strategies(vec![challenger.clone()]),
        key: uptake_key(test),
        sampling,
        effect,
        to_match,
    };
    let mut participation = None;
    if let Some(uptake) = study.parameters.get(&search.key) {
        participation = Some(search.run(runner, uptake.number(), increment).await?);
    }

    let price_slot = study.slot(&format!("tests.{test}.cost"))?;
    Ok(BreakEven {
        challenger: challenger.clone(),
        standard: standard.clone(),
        test: test.to_string(),
        increment,
        price: study.parameters[price_slot].number(),
        tests_paid_for: cost_per_unit_of(price_slot, &results, 0)?,
        participation,
    })
}

/// The first of the challenger's tests that the standard lacks, or else its first.
fn own_test<'a>(challenger: &'a Strategy, standard: &Strategy) -> Result<&'a str> {
    if challenger == standard {
        return Err(Error::new("choose two strategies that differ"));
    }
    let is_own = |test: &&str| !standard.uses(test);
    let test = challenger
        .tests()
        .find(is_own)
        .or(challenger.tests().next());
    test.ok_or_else(|| Error::new("no screening has no price or participation to change"))
}

/// What each unit of the price in `slot` adds to a strategy's cost per person. A price only weighs
/// what happened, so this needs no new simulation.
pub fn cost_per_unit_of(slot: usize, results: &Results, strategy: usize) -> Result<f64> {
    let cost_at = |price: f64| -> Result<f64> {
        let mut study = results.study.clone();
        study.parameters[slot].change(Value::Number(price));
        let weights = model::weights(&study)?;
        Ok(Totals::new(&study, &weights, &results.ledgers[strategy])[Outcome::Cost])
    };
    Ok(cost_at(1.0)? - cost_at(0.0)?)
}

/// The search for a participation, by false position.
struct Search {
    /// With the challenger alone.
    study: Study,
    key: String,
    sampling: Sampling,
    effect: Effect,
    to_match: Point,
}

impl Search {
    /// `increment` is that at the participation `now`.
    async fn run(&self, runner: &impl Runner, now: f64, increment: Point) -> Result<Participation> {
        let is_behind = |at: &Participation| at.increment.effect < 0.0;
        let mut near = Participation {
            now,
            needed: now,
            does_match: true,
            increment,
        };
        if increment.effect == 0.0 {
            return Ok(near);
        }
        let extreme = if is_behind(&near) { 1.0 } else { 0.0 };
        let mut far = self.at(runner, near, extreme).await?;
        if is_behind(&far) == is_behind(&near) {
            far.does_match = far.increment.effect == 0.0;
            return Ok(far);
        }

        let mut latest = far;
        for _ in 0..STEPS {
            let gap = near.increment.effect;
            let along = gap / (gap - far.increment.effect);
            let uptake = near.needed + along * (far.needed - near.needed);
            latest = self.at(runner, near, uptake).await?;
            if is_behind(&latest) == is_behind(&near) {
                near = latest;
            } else {
                far = latest;
            }
        }
        Ok(latest)
    }

    /// `from`, moved to another `uptake`.
    async fn at(
        &self,
        runner: &impl Runner,
        from: Participation,
        uptake: f64,
    ) -> Result<Participation> {
        let mut study = self.study.clone();
        study.set(&self.key, Value::Number(uptake.clamp(0.0, 1.0)))?;
        let results = compare(runner, &study, self.sampling).await?;
        Ok(Participation {
            needed: uptake,
            increment: results.point(0, self.effect).minus(self.to_match),
            ..from
        })
    }
}

//! The expected value of partial perfect information (EVPPI), for a person and for a population.

use serde::{Deserialize, Serialize};

use super::inputs::{Inputs, Subset};
use super::regression::EvppiJob;
use crate::analysis::job::Runner;
use crate::analysis::uncertainty::draws::Draws;
use crate::error::{Error, Result};

/// The smallest PSA whose EVPPI is estimated.
pub const LEAST_DRAWS: usize = 50;

/// What it would be worth to know a subset of the parameters exactly.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Evppi {
    #[serde(flatten)]
    pub subset: Subset,
    /// In money, per person. From 0 to the EVPI.
    pub evppi: f64,
    pub standard_error: f64,
    /// Why the figure may be off by more than its standard error.
    pub caution: Option<String>,
}

/// Refuses a PSA that is too small for an EVPPI.
pub fn check_draws(draws: usize) -> Result<()> {
    if draws < LEAST_DRAWS {
        let allowed = format!("at least {LEAST_DRAWS} for EVPPI");
        return Err(Error::not_allowed("the number of draws", draws, allowed));
    }
    Ok(())
}

/// The EVPPI of each subset, the most valuable first.
pub async fn evppi(
    runner: &impl Runner,
    draws: &Draws,
    inputs: &Inputs,
    subsets: Vec<Subset>,
    threshold: f64,
) -> Result<Vec<Evppi>> {
    check_draws(draws.len())?;
    let decision = draws.decision(threshold);
    let job = EvppiJob {
        benefits: benefits_over_optimal(draws, decision.optimal, threshold),
        draws: draws.len(),
        inputs: inputs.clone(),
        subsets: inputs.places(&subsets)?,
    };
    let estimates = runner.collect(job).await?;

    let mut values = Vec::new();
    for (subset, estimate) in subsets.into_iter().zip(estimates) {
        values.push(Evppi {
            subset,
            evppi: estimate.evppi.min(decision.evpi),
            standard_error: estimate.standard_error,
            caution: estimate.caution,
        });
    }
    values.sort_by(|first, second| second.evppi.total_cmp(&first.evppi));
    Ok(values)
}

/// The other strategies' net benefit less the optimal one's, by strategy and then by draw. A
/// strategy that never beats the optimal one is left out: it cannot be chosen on any knowledge.
fn benefits_over_optimal(draws: &Draws, optimal: usize, threshold: f64) -> Vec<Vec<f64>> {
    let mut benefits = Vec::new();
    for other in 0..draws.names.len() {
        if other != optimal && draws.probability_better(other, optimal, threshold) > 0.0 {
            let increments = draws.increments(other, optimal);
            let by_draw = increments.map(|increment| increment.net_benefit(threshold));
            benefits.push(by_draw.collect());
        }
    }
    benefits
}

/// The people whom a decision affects: so many a year for some years, the later ones discounted.
pub fn effective_population(people_each_year: f64, years: usize, discount_rate: f64) -> f64 {
    (0..years)
        .map(|year| people_each_year / (1.0 + discount_rate).powf(year as f64))
        .sum()
}

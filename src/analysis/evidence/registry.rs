//! The model's incidence or mortality by age, to set beside a cancer registry's.

use super::source::{Source, SourceResults};
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::study::Study;
use crate::study::figures::{Measure, Registry};

/// The model's rates per 100,000 person-years: by strategy of a registry series, and then by band.
pub type ModelledRates = Vec<Vec<f64>>;

/// Simulates the strategies that `series` is to be set against.
pub(super) async fn modelled_rates(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    series: &Registry,
) -> Result<ModelledRates> {
    let study = study.with_strategies(series.strategies.clone());
    let results = SourceResults::new(runner, study, sampling, Source::Simulation).await?;
    let mut by_strategy = Vec::new();
    for strategy in &series.strategies {
        let mut rates = Vec::new();
        for band in 0..series.rates.len() {
            rates.push(results.figure(&band_measure(series, band), strategy)?);
        }
        by_strategy.push(rates);
    }
    Ok(by_strategy)
}

fn band_measure(series: &Registry, band: usize) -> Measure {
    let ages = series.ages_of(band);
    Measure {
        of: series.of,
        ages: Some([ages.start, ages.end]),
        per: Some(Registry::PERSON_YEARS),
        ..Measure::default()
    }
}

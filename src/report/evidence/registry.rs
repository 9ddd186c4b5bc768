//! The model's rates by age beside a cancer registry's.

use crate::analysis::evidence::registry::ModelledRates;
use crate::analysis::evidence::replicate::Replication;
use crate::report::Block;
use crate::report::chart::{Axis, Chart, Series};
use crate::report::style::SeriesStyle;
use crate::study::Study;
use crate::study::figures::Registry;

/// One for each of the study's registry series.
pub fn charts(replication: &Replication) -> Vec<Block> {
    let study = &replication.study;
    let mut blocks = Vec::new();
    for (registry, modelled) in study.registry.iter().zip(&replication.registry) {
        blocks.push(chart(study, registry, modelled).into());
    }
    blocks
}

fn chart(study: &Study, registry: &Registry, modelled: &ModelledRates) -> Chart {
    let first_age = f64::from(registry.first_age);
    let width = Registry::BAND_YEARS as f64;
    let middle_of = |band: usize| first_age + width * band as f64 + width / 2.0;
    let ages: Vec<f64> = (0..registry.rates.len()).map(middle_of).collect();

    let mut lines = Vec::new();
    for (strategy, rates) in registry.strategies.iter().zip(modelled) {
        lines.push(Series {
            style: SeriesStyle::of_strategy(study, strategy),
            label: format!("Model: {}", study.describe(strategy)),
            values: rates.clone(),
        });
    }
    let title = format!("{} against the registry", registry.label);
    let y = Axis::plain("Per 100,000 a year").including_zero();
    let mut chart = Chart::lines(&title, Axis::plain("Age"), y, &ages, lines);
    chart.add_observed("Registry", &ages, registry.rates.clone());
    chart.with_note(format!("Predicted. {}.", registry.source))
}

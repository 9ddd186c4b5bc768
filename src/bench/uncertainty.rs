//! The PSA against brute force, for benches/uncertainty.rs.

use crate::analysis::decision::compare::{DEFAULT_SEED, Sampling};
use crate::analysis::decision::frontier::Point;
use crate::analysis::job::block_on;
use crate::analysis::uncertainty::brute_force::compare;
use crate::cli::Threads;
use crate::{Error, Study};

/// Prints how far the two are apart, over this many draws. The brute force has `people` in each.
pub fn against_brute_force(Study(study): &Study, draws: usize, people: usize) -> Result<(), Error> {
    let sampling = Sampling::new(study, None, None, DEFAULT_SEED)?;
    let threads = Threads::new(None)?;
    let comparison = block_on(compare(&threads, study, sampling, draws, people))?;
    let threshold = study.threshold;

    let comparator = study.comparator();
    let others = (0..study.strategies.len()).filter(|&strategy| strategy != comparator);
    let measures: [(&str, &dyn Fn(Point) -> f64); 3] = [
        ("extra cost", &|point| point.cost),
        ("gain", &|point| point.effect),
        ("net benefit", &|point| point.net_benefit(threshold)),
    ];
    for (name, measure) in measures {
        let ratio = |strategy| comparison.width_ratio(strategy, comparator, measure);
        let ratios: Vec<f64> = others.clone().map(ratio).collect();
        println!("  intervals of {name}, by strategy: {ratios:.2?} times as wide");
    }
    for threshold in [threshold / 2.0, threshold, 2.0 * threshold] {
        let gap = comparison.chance_gap(threshold);
        let evpi = comparison.psa.decision(threshold).evpi;
        let direct = comparison.brute_force_evpi(threshold);
        let noise = comparison.chance_noise(threshold);
        println!("  at {threshold}: chances within {gap:.3} (the brute force's SE is {noise:.3})");
        println!("    EVPI {evpi:.1} against {direct:.1}");
    }
    Ok(())
}

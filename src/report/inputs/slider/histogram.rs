//! A small picture of an input's distribution.

use crate::analysis::uncertainty::sampler::Sampler;
use crate::error::Result;
use crate::numeric::statistics::quantile;
use crate::study::Study;

/// How many bars the histogram has.
pub const HISTOGRAM_BARS: usize = 30;
const DRAWS: usize = 2_000;
/// Always the same, so that the picture changes only with the distribution.
const SEED: u64 = 0;
/// The quantiles at its two ends. A long tail would otherwise squash the rest into one bar.
const LOW_QUANTILE: f64 = 0.005;
const HIGH_QUANTILE: f64 = 0.995;

/// How the PSA's draws of one input are spread.
pub struct Histogram {
    /// Of each bar, with the tallest at 1.
    pub heights: [f64; HISTOGRAM_BARS],
    /// The input's value at the left end.
    pub low: f64,
    /// And at the right end.
    pub high: f64,
}

/// The histogram of the input in `slot`.
pub fn histogram(study: &Study, slot: usize) -> Result<Histogram> {
    let mut draws = draws_of(study, slot)?;
    let low = quantile(&mut draws, LOW_QUANTILE);
    let high = quantile(&mut draws, HIGH_QUANTILE);

    let mut counts = [0.0; HISTOGRAM_BARS];
    for draw in draws {
        if (low..=high).contains(&draw) {
            counts[bar_of(draw, [low, high])] += 1.0;
        }
    }
    let tallest = counts.into_iter().fold(1.0, f64::max);
    let heights = counts.map(|count| count / tallest);
    Ok(Histogram { heights, low, high })
}

/// Just its present value, for an input that the PSA does not draw.
fn draws_of(study: &Study, slot: usize) -> Result<Vec<f64>> {
    let sampler = Sampler::new(study, SEED)?;
    match sampler.slots.iter().position(|&drawn| drawn == slot) {
        Some(place) => Ok(sampler.columns(study, DRAWS).swap_remove(place)),
        None => Ok(vec![study.parameters[slot].number()]),
    }
}

/// The middle one, where all the draws are the same.
fn bar_of(draw: f64, [low, high]: [f64; 2]) -> usize {
    let share_across = if high > low {
        (draw - low) / (high - low)
    } else {
        0.5
    };
    ((share_across * HISTOGRAM_BARS as f64) as usize).min(HISTOGRAM_BARS - 1)
}

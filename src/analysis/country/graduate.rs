//! Spreads figures for bands of age smoothly over single ages.

use crate::model::lesion::{AgeCurve, Knot};
use crate::numeric::Scalar;
use crate::study::figures::country::Band;

/// Each brings the curve's mean in a band nearer to the band's, and so leaves smaller steps.
const ROUNDS: usize = 3;
/// Stands for zero, which has no logarithm.
const NEXT_TO_NOTHING: f64 = 1e-9;

/// A value for each age of `bands`, whose own values are their means. Each band keeps its mean.
pub fn graduate(bands: &[Band]) -> Vec<f64> {
    let mut curve = AgeCurve::default();
    for band in bands {
        curve.knots.push(Knot {
            age: (band.ages.start + band.ages.end) as f64 / 2.0,
            value: band.value.max(NEXT_TO_NOTHING),
        });
    }
    for _ in 0..ROUNDS {
        let shortfalls: Vec<f64> = bands.iter().map(|band| shortfall(&curve, band)).collect();
        for (knot, shortfall) in curve.knots.iter_mut().zip(shortfalls) {
            knot.value *= shortfall.clamp(0.5, 2.0);
        }
    }

    let mut values = Vec::new();
    for band in bands {
        let factor = shortfall(&curve, band);
        values.extend(band.ages.clone().map(|age| curve.in_year(factor, age)));
    }
    values
}

/// The band's mean over the curve's.
fn shortfall(curve: &AgeCurve, band: &Band) -> f64 {
    let sum: f64 = band.ages.clone().map(|age| curve.in_year(1.0, age)).sum();
    (band.value * band.ages.len() as f64).share_of(sum)
}

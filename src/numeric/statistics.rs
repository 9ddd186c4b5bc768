//! Summaries of samples.

/// The normal quantile that leaves 2.5% above it.
pub const Z_95: f64 = 1.959_963_984_540_054;

/// The arithmetic mean. Zero if there are no values.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

/// The sample covariance of paired values, with n − 1 as the divisor.
pub fn covariance(x: &[f64], y: &[f64]) -> f64 {
    let mean_x = mean(x);
    let mean_y = mean(y);
    let products: f64 = x
        .iter()
        .zip(y)
        .map(|(x, y)| (x - mean_x) * (y - mean_y))
        .sum();
    let degrees_of_freedom = x.len().max(2) - 1;
    products / degrees_of_freedom as f64
}

/// The sample standard deviation, with n − 1 as the divisor.
pub fn standard_deviation(values: &[f64]) -> f64 {
    covariance(values, values).sqrt()
}

/// The standard error of the mean; none from fewer than two values.
pub fn standard_error(values: &[f64]) -> Option<f64> {
    if values.len() < 2 {
        return None;
    }
    Some(standard_deviation(values) / (values.len() as f64).sqrt())
}

/// The value with this share of the sample below it, or zero if there are no values. Interpolates
/// between order statistics, as R does by default. Reorders `values`.
pub fn quantile(values: &mut [f64], probability: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else {
        return 0.0;
    };
    let rank = probability * last as f64;
    // Finds the value at that rank without sorting the rest.
    let (_, &mut below, larger) = values.select_nth_unstable_by(rank as usize, f64::total_cmp);
    let above = larger.iter().copied().reduce(f64::min).unwrap_or(below);
    below + rank.fract() * (above - below)
}

/// The 2.5th and the 97.5th percentile.
pub fn interval_95(mut values: Vec<f64>) -> [f64; 2] {
    [quantile(&mut values, 0.025), quantile(&mut values, 0.975)]
}

/// The least and the greatest value. If there are none, +∞ and −∞.
pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    let mut low = f64::INFINITY;
    let mut high = f64::NEG_INFINITY;
    for value in values {
        low = low.min(value);
        high = high.max(value);
    }
    [low, high]
}

/// The place of the greatest value; the first, if several tie.
pub fn best(values: impl IntoIterator<Item = f64>) -> usize {
    let mut best_place = 0;
    let mut greatest = f64::NEG_INFINITY;
    for (place, value) in values.into_iter().enumerate() {
        if value > greatest {
            best_place = place;
            greatest = value;
        }
    }
    best_place
}

/// `count` evenly spaced values from `low` to `high`, both included.
pub fn evenly([low, high]: [f64; 2], count: usize) -> impl Iterator<Item = f64> + Clone {
    let last = count.max(2) - 1;
    (0..count).map(move |step| {
        if step == last {
            // The formula could miss it by a rounding error.
            high
        } else {
            low + (high - low) * step as f64 / last as f64
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn summaries_match_a_hand_calculation() {
        let mut values = [4.0, 1.0, 3.0, 2.0];
        assert_eq!(mean(&values), 2.5);
        assert_eq!(covariance(&values, &values), 5.0 / 3.0);
        assert_eq!(quantile(&mut values, 0.25), 1.75);
        assert_eq!(quantile(&mut values, 1.0), 4.0);
        assert_eq!(standard_error(&[1.0]), None);
        assert_eq!(best([1.0, 3.0, 3.0]), 1);
    }
}

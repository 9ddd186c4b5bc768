//! Summaries of samples.

/// The normal quantile that leaves 2.5% above it.
pub const Z_95: f64 = 1.959_963_984_540_054;

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

pub fn covariance(x: &[f64], y: &[f64]) -> f64 {
    let (mean_x, mean_y) = (mean(x), mean(y));
    let products: f64 = x
        .iter()
        .zip(y)
        .map(|(x, y)| (x - mean_x) * (y - mean_y))
        .sum();
    products / (x.len().max(2) - 1) as f64
}

pub fn standard_deviation(values: &[f64]) -> f64 {
    covariance(values, values).sqrt()
}

/// The standard error of the mean; none from fewer than two values.
pub fn standard_error(values: &[f64]) -> Option<f64> {
    (values.len() > 1).then(|| standard_deviation(values) / (values.len() as f64).sqrt())
}

/// Interpolates between order statistics, as R does by default. Reorders `values`.
pub fn quantile(values: &mut [f64], probability: f64) -> f64 {
    let Some(last) = values.len().checked_sub(1) else {
        return 0.0;
    };
    let position = probability * last as f64;
    let (_, below, above) = values.select_nth_unstable_by(position as usize, f64::total_cmp);
    let above = above.iter().copied().reduce(f64::min).unwrap_or(*below);
    *below + position.fract() * (above - *below)
}

pub fn interval_95(mut values: Vec<f64>) -> [f64; 2] {
    [quantile(&mut values, 0.025), quantile(&mut values, 0.975)]
}

pub fn extent(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values
        .into_iter()
        .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], x| {
            [low.min(x), high.max(x)]
        })
}

/// The place of the greatest value; the first, if several tie.
pub fn best(values: impl IntoIterator<Item = f64>) -> usize {
    let pick = |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best };
    values
        .into_iter()
        .enumerate()
        .fold((0, f64::NEG_INFINITY), pick)
        .0
}

/// `count` evenly spaced values from `low` to `high`, both included.
pub fn evenly([low, high]: [f64; 2], count: usize) -> impl Iterator<Item = f64> + Clone {
    let last = count.max(2) - 1;
    (0..count).map(move |i| {
        if i == last {
            high
        } else {
            low + (high - low) * i as f64 / last as f64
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

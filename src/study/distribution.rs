//! The distribution of one parameter, from its mean and standard error (the method of moments).

use rand_distr::{Beta, Distribution as _, Gamma, LogNormal, Normal};

use super::family::Family;
use crate::numeric::random::Stream;

/// With an SE under this share of the mean the shape parameters overflow, and the draws could not
/// differ from the mean anyway.
const LEAST_RELATIVE_SE: f64 = 1e-12;
/// α + β of a beta distribution whose SE is half of the greatest that its mean allows.
const NARROWED_CONCENTRATION: f64 = 3.0;
/// A uniform distribution that loses less than this share of its width has only met rounding.
const ROUNDING: f64 = 1e-9;

/// A distribution that is ready to be drawn from.
#[derive(Debug, Clone, Copy)]
pub enum Distribution {
    /// Always this value.
    Fixed(f64),
    Beta(Beta<f64>),
    Gamma(Gamma<f64>),
    LogNormal(LogNormal<f64>),
    Normal(Normal<f64>),
    /// From the first value to the second.
    Uniform([f64; 2]),
}

/// What was found for a mean and a spread: a distribution, or one of its parameters.
#[derive(Debug, Clone, Copy)]
pub struct Matched<T> {
    pub found: T,
    /// The SE that it has, if the spread that was asked for is impossible and had to be narrowed.
    pub narrowed_se: Option<f64>,
}

/// α + β of the beta distribution with this mean and SE.
///
/// A beta's SE must be under √(mean × (1 − mean)). One that is not becomes half of that bound.
pub fn beta_concentration(mean: f64, se: f64) -> Matched<f64> {
    let variance = se * se;
    let variance_bound = mean * (1.0 - mean);
    if variance < variance_bound {
        Matched {
            found: variance_bound / variance - 1.0,
            narrowed_se: None,
        }
    } else {
        Matched {
            found: NARROWED_CONCENTRATION,
            narrowed_se: Some(variance_bound.sqrt() / 2.0),
        }
    }
}

impl Distribution {
    /// The member of `family` with this mean and SE, by the method of moments.
    ///
    /// It is fixed at the mean where the family has no member with that mean, as for a beta at 0.
    /// A Dirichlet share that is drawn alone has a beta distribution.
    pub fn matching(family: Family, mean: f64, se: f64) -> Matched<Self> {
        let fixed = Self::Fixed(mean);
        let variance = se * se;
        let is_certain = se <= mean.abs() * LEAST_RELATIVE_SE || variance == 0.0;
        let mut narrowed_se = None;
        let found = match family {
            _ if is_certain => fixed,
            Family::Beta | Family::Dirichlet if mean > 0.0 && mean < 1.0 => {
                let concentration = beta_concentration(mean, se);
                narrowed_se = concentration.narrowed_se;
                let alpha = mean * concentration.found;
                let beta = (1.0 - mean) * concentration.found;
                Beta::new(alpha, beta).map_or(fixed, Self::Beta)
            }
            Family::Gamma if mean > 0.0 => {
                let shape = mean * mean / variance;
                let scale = variance / mean;
                Gamma::new(shape, scale).map_or(fixed, Self::Gamma)
            }
            Family::LogNormal if mean > 0.0 => {
                let cv = se / mean;
                LogNormal::from_mean_cv(mean, cv).map_or(fixed, Self::LogNormal)
            }
            Family::Normal => Normal::new(mean, se).map_or(fixed, Self::Normal),
            _ => fixed,
        };
        Matched { found, narrowed_se }
    }

    /// A uniform distribution of this width around `mean`, narrowed where it would leave the bounds
    /// `low` and `high`.
    pub fn uniform(mean: f64, width: f64, [low, high]: [f64; 2]) -> Matched<Self> {
        let wanted = width / 2.0;
        let half_width = wanted.min(mean - low).min(high - mean);
        let found = if half_width > 0.0 {
            Self::Uniform([mean - half_width, mean + half_width])
        } else {
            Self::Fixed(mean)
        };
        let is_narrowed = half_width < wanted * (1.0 - ROUNDING);
        let se = half_width / f64::sqrt(3.0);
        let narrowed_se = is_narrowed.then_some(se);
        Matched { found, narrowed_se }
    }

    /// One draw. The same stream always gives the same value.
    pub fn sample(&self, mut stream: Stream) -> f64 {
        match self {
            Self::Fixed(value) => *value,
            Self::Beta(beta) => beta.sample(&mut stream),
            Self::Gamma(gamma) => gamma.sample(&mut stream),
            Self::LogNormal(log_normal) => log_normal.sample(&mut stream),
            Self::Normal(normal) => normal.sample(&mut stream),
            Self::Uniform([low, high]) => low + (high - low) * stream.uniform(0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::statistics::{mean, standard_deviation};

    struct Moments {
        mean: f64,
        se: f64,
    }

    fn distribution(family: Family, mean: f64, se: f64) -> Distribution {
        Distribution::matching(family, mean, se).found
    }

    fn draws(distribution: Distribution, purpose: &str, count: usize) -> Vec<f64> {
        let streams = Stream::new(1, purpose);
        (0..count)
            .map(|draw| distribution.sample(streams.child(draw)))
            .collect()
    }

    fn moments(distribution: Distribution) -> Moments {
        let draws = draws(distribution, "test", 200_000);
        Moments {
            mean: mean(&draws),
            se: standard_deviation(&draws),
        }
    }

    #[track_caller]
    fn assert_moments(distribution: Distribution, expected_mean: f64, expected_se: f64) {
        let Moments { mean, se } = moments(distribution);
        assert!(
            (mean - expected_mean).abs() < 0.01 * expected_se,
            "{distribution:?}: mean {mean}"
        );
        assert!(
            (se / expected_se - 1.0).abs() < 0.01,
            "{distribution:?}: SE {se}"
        );
    }

    #[test]
    fn each_sampler_has_the_mean_and_se_that_it_was_given() {
        for (family, mean, se) in [
            (Family::Beta, 0.27, 0.03),
            (Family::Beta, 0.879, 0.1758),
            (Family::Gamma, 1080.0, 216.0),
            (Family::LogNormal, 1.19, 0.3),
            (Family::Normal, -2.0, 0.5),
        ] {
            assert_moments(distribution(family, mean, se), mean, se);
        }
        let uniform = Distribution::uniform(0.4, 0.2, [0.0, 1.0]).found;
        assert_moments(uniform, 0.4, 0.2 / f64::sqrt(12.0));
    }

    /// Pins the first draw, and the mean, which sees a change in a branch that few draws take.
    #[track_caller]
    fn assert_pinned(distribution: Distribution, first_draw: f64, mean_of_draws: f64) {
        let draws = draws(distribution, "pinned", 10_000);
        for (found, expected) in [(draws[0], first_draw), (mean(&draws), mean_of_draws)] {
            assert!(
                (found / expected - 1.0).abs() < 1e-12,
                "{distribution:?}: {found}, not {expected}"
            );
        }
    }

    /// Saved work names a seed, so an upgrade of rand_distr that moves these would change its
    /// results.
    #[test]
    fn a_seed_gives_the_values_that_it_always_has() {
        let beta = |mean, se| distribution(Family::Beta, mean, se);
        let gamma = |mean, se| distribution(Family::Gamma, mean, se);
        let log_normal = distribution(Family::LogNormal, 1.19, 0.3);
        let normal = distribution(Family::Normal, -2.0, 0.5);

        // rand_distr has one method for a beta or a gamma with a shape under 1, and another for the
        // rest.
        assert_pinned(beta(0.27, 0.03), 0.243764930412437, 0.27000918356076586);
        assert_pinned(beta(0.9, 0.2), 0.9999999999638681, 0.9025301775060128);
        assert_pinned(gamma(1080.0, 216.0), 848.5153842009023, 1080.7641846302956);
        assert_pinned(gamma(1.0, 1.0), 0.5438518949876929, 0.996107873328847);
        assert_pinned(gamma(1.0, 2.0), 0.0022491387582611066, 0.9958688869421077);
        assert_pinned(log_normal, 0.880466665378911, 1.1907595390971923);
        assert_pinned(normal, -2.544758360457232, -1.9977103819028759);
    }

    #[test]
    fn an_infeasible_beta_is_narrowed_and_says_so() {
        let Matched {
            found: distribution,
            narrowed_se,
        } = Distribution::matching(Family::Beta, 0.969, 0.2 * 0.969);
        let expected_se = f64::sqrt(0.969 * 0.031) / 2.0;
        assert!((narrowed_se.unwrap() - expected_se).abs() < 1e-12);
        let Moments { mean, se } = moments(distribution);
        assert!((mean - 0.969).abs() < 0.001);
        assert!((se - expected_se).abs() < 0.002);
    }

    #[test]
    fn a_beta_at_the_boundary_is_fixed() {
        for edge in [0.0, 1.0] {
            let Moments { mean, se } = moments(distribution(Family::Beta, edge, 0.1));
            assert_eq!(mean, edge);
            assert_eq!(se, 0.0);
        }
    }

    #[test]
    fn a_uniform_near_a_bound_keeps_its_mean() {
        let Matched {
            found: distribution,
            narrowed_se,
        } = Distribution::uniform(0.98, 0.2, [0.0, 1.0]);
        assert!(narrowed_se.is_some());
        assert!((moments(distribution).mean - 0.98).abs() < 1e-4);
    }
}

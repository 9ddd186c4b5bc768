//! The distribution of one parameter, from its mean and standard error.

use rand_distr::{Beta, Distribution as _, Gamma, LogNormal, Normal};
use serde::{Deserialize, Serialize};

use super::unit::Unit;
use crate::numeric::random::Stream;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    #[default]
    Fixed,
    Beta,
    Gamma,
    Dirichlet,
    LogNormal,
    Normal,
    Uniform,
    /// One of the sets that a calibration kept.
    Kept,
}

impl Family {
    pub const ALL: [Self; 8] = [
        Self::Fixed,
        Self::Beta,
        Self::Gamma,
        Self::Dirichlet,
        Self::LogNormal,
        Self::Normal,
        Self::Uniform,
        Self::Kept,
    ];

    pub fn needs_standard_error(self) -> bool {
        !matches!(self, Self::Fixed | Self::Uniform | Self::Kept)
    }

    pub fn suits(self, unit: Unit) -> bool {
        match self {
            Self::Fixed => true,
            _ if unit.is_discrete() => false,
            Self::Beta | Self::Dirichlet => unit.bounds() == [0.0, 1.0],
            Self::Gamma | Self::LogNormal => unit != Unit::Coefficient,
            Self::Normal | Self::Uniform | Self::Kept => true,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Distribution {
    Fixed(f64),
    Beta(Beta<f64>),
    Gamma(Gamma<f64>),
    LogNormal(LogNormal<f64>),
    Normal(Normal<f64>),
    Uniform([f64; 2]),
}

/// α + β of the beta distribution with this mean and SE, and the narrower SE if there is no such beta.
///
/// A beta's SE must be under √(mean × (1 − mean)). One that is not becomes half of that bound.
pub fn beta_concentration(mean: f64, se: f64) -> (f64, Option<f64>) {
    let bound = mean * (1.0 - mean);
    if se * se < bound {
        (bound / (se * se) - 1.0, None)
    } else {
        (3.0, Some(bound.sqrt() / 2.0))
    }
}

impl Distribution {
    /// The distribution, and the SE that it has instead of `se` if it had to be narrowed.
    pub fn new(family: Family, mean: f64, se: f64) -> (Self, Option<f64>) {
        let fixed = Self::Fixed(mean);
        let variance = se * se;
        // Below this the shape parameters overflow, and the draws could not differ from the mean anyway.
        if se <= mean.abs() * 1e-12 || variance == 0.0 {
            return (fixed, None);
        }
        let distribution = match family {
            Family::Beta | Family::Dirichlet if mean > 0.0 && mean < 1.0 => {
                let (size, narrowed) = beta_concentration(mean, se);
                return (
                    Beta::new(mean * size, (1.0 - mean) * size).map_or(fixed, Self::Beta),
                    narrowed,
                );
            }
            Family::Gamma if mean > 0.0 => {
                Gamma::new(mean * mean / variance, variance / mean).map_or(fixed, Self::Gamma)
            }
            Family::LogNormal if mean > 0.0 => {
                LogNormal::from_mean_cv(mean, se / mean).map_or(fixed, Self::LogNormal)
            }
            Family::Normal => Normal::new(mean, se).map_or(fixed, Self::Normal),
            _ => fixed,
        };
        (distribution, None)
    }

    /// A uniform distribution of this width around `mean`, narrowed where it would leave `bounds`.
    pub fn uniform(mean: f64, width: f64, [low, high]: [f64; 2]) -> (Self, Option<f64>) {
        let reach = (width / 2.0).min(mean - low).min(high - mean);
        let narrowed = (reach < width / 2.0 * (1.0 - 1e-9)).then(|| reach / 3f64.sqrt());
        (
            if reach > 0.0 {
                Self::Uniform([mean - reach, mean + reach])
            } else {
                Self::Fixed(mean)
            },
            narrowed,
        )
    }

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

    fn moments(distribution: Distribution) -> (f64, f64) {
        let draws: Vec<f64> = (0..200_000)
            .map(|i| distribution.sample(Stream::new(1, "test").child(i)))
            .collect();
        (mean(&draws), standard_deviation(&draws))
    }

    #[test]
    fn each_sampler_has_the_mean_and_se_that_it_was_given() {
        let cases = [
            (Distribution::new(Family::Beta, 0.27, 0.03).0, 0.27, 0.03),
            (
                Distribution::new(Family::Beta, 0.879, 0.1758).0,
                0.879,
                0.1758,
            ),
            (
                Distribution::new(Family::Gamma, 1080.0, 216.0).0,
                1080.0,
                216.0,
            ),
            (Distribution::new(Family::LogNormal, 1.19, 0.3).0, 1.19, 0.3),
            (Distribution::new(Family::Normal, -2.0, 0.5).0, -2.0, 0.5),
            (
                Distribution::uniform(0.4, 0.2, [0.0, 1.0]).0,
                0.4,
                0.2 / 12f64.sqrt(),
            ),
        ];
        for (distribution, expected_mean, expected_se) in cases {
            let (mean, se) = moments(distribution);
            assert!(
                (mean - expected_mean).abs() < 0.01 * expected_se,
                "{distribution:?}: mean {mean}"
            );
            assert!(
                (se / expected_se - 1.0).abs() < 0.01,
                "{distribution:?}: SE {se}"
            );
        }
    }

    /// Saved work names a seed, so an upgrade of rand_distr that moves these would change its results.
    #[test]
    fn a_seed_gives_the_values_that_it_always_has() {
        // rand_distr has one method for a beta or a gamma with a shape under 1, and another for the rest.
        let pinned = [
            (
                Family::Beta,
                0.27,
                0.03,
                [0.243764930412437, 0.27000918356076586],
            ),
            (
                Family::Beta,
                0.9,
                0.2,
                [0.9999999999638681, 0.9025301775060128],
            ),
            (
                Family::Gamma,
                1080.0,
                216.0,
                [848.5153842009023, 1080.7641846302956],
            ),
            (
                Family::Gamma,
                1.0,
                1.0,
                [0.5438518949876929, 0.996107873328847],
            ),
            (
                Family::Gamma,
                1.0,
                2.0,
                [0.0022491387582611066, 0.9958688869421077],
            ),
            (
                Family::LogNormal,
                1.19,
                0.3,
                [0.880466665378911, 1.1907595390971923],
            ),
            (
                Family::Normal,
                -2.0,
                0.5,
                [-2.544758360457232, -1.9977103819028759],
            ),
        ];
        for (family, centre, se, expected) in pinned {
            let (distribution, _) = Distribution::new(family, centre, se);
            let draws: Vec<f64> = (0..10_000)
                .map(|draw| distribution.sample(Stream::new(1, "pinned").child(draw)))
                .collect();
            // The mean sees a change in a branch that few draws take.
            for (found, expected) in [draws[0], mean(&draws)].into_iter().zip(expected) {
                assert!(
                    (found / expected - 1.0).abs() < 1e-12,
                    "{family:?} of {centre}: {found}, not {expected}"
                );
            }
        }
    }

    #[test]
    fn an_infeasible_beta_is_narrowed_and_says_so() {
        let (distribution, narrowed) = Distribution::new(Family::Beta, 0.969, 0.2 * 0.969);
        let expected = (0.969f64 * 0.031).sqrt() / 2.0;
        assert!((narrowed.unwrap() - expected).abs() < 1e-12);
        let (mean, se) = moments(distribution);
        assert!((mean - 0.969).abs() < 0.001 && (se - expected).abs() < 0.002);
    }

    #[test]
    fn a_beta_at_the_boundary_is_fixed() {
        for edge in [0.0, 1.0] {
            assert_eq!(
                moments(Distribution::new(Family::Beta, edge, 0.1).0),
                (edge, 0.0)
            );
        }
    }

    #[test]
    fn a_uniform_near_a_bound_keeps_its_mean() {
        let (distribution, narrowed) = Distribution::uniform(0.98, 0.2, [0.0, 1.0]);
        assert!(narrowed.is_some());
        assert!((moments(distribution).0 - 0.98).abs() < 1e-4);
    }
}

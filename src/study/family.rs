//! The kinds of distribution that a parameter can have in the PSA.

use serde::{Deserialize, Serialize};

use super::unit::Unit;

/// How the PSA draws a parameter. Each is centred on the parameter's value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    /// It is not drawn.
    #[default]
    Fixed,
    Beta,
    Gamma,
    /// Together with the other parameters that have the same `shares`.
    Dirichlet,
    LogNormal,
    Normal,
    /// As wide as the parameter's range.
    Uniform,
    /// One of the sets that a calibration kept.
    Kept,
}

impl Family {
    /// In the order in which they are offered.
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

    /// Whether its spread comes from the parameter's `se` or `cv`.
    pub fn needs_standard_error(self) -> bool {
        !matches!(self, Self::Fixed | Self::Uniform | Self::Kept)
    }

    /// Whether a parameter with this unit may have it.
    pub fn suits(self, unit: Unit) -> bool {
        if unit.is_discrete() {
            return self == Self::Fixed;
        }
        match self {
            Self::Beta | Self::Dirichlet => unit.bounds() == [0.0, 1.0],
            // These are never negative, and a coefficient can be.
            Self::Gamma | Self::LogNormal => unit != Unit::Coefficient,
            Self::Fixed | Self::Normal | Self::Uniform | Self::Kept => true,
        }
    }
}

//! The two sexes that life tables, registries and the lesion model tell apart.

use enum_map::Enum;
use serde::{Deserialize, Serialize};

/// Natural history and survival may differ by this. Screening does not.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Enum, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sex {
    Male,
    Female,
}

impl Sex {
    /// In the order in which their figures are kept.
    pub const BOTH: [Self; 2] = [Self::Male, Self::Female];

    /// As study files and JSON spell it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Male => "male",
            Self::Female => "female",
        }
    }

    /// Its people, in a sentence.
    pub fn people(self) -> &'static str {
        match self {
            Self::Male => "men",
            Self::Female => "women",
        }
    }

    /// The other one.
    pub fn other(self) -> Self {
        match self {
            Self::Male => Self::Female,
            Self::Female => Self::Male,
        }
    }
}

//! What a matrix holds, as the name of its file or sheet shows.

use crate::import::results::outcome::Outcome;
use crate::import::text::letters_and_digits;

/// The three kinds of matrix. They sort in the order in which they are read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    Costs,
    Effects,
    Parameters,
}

impl Content {
    /// In the order in which they are given. The last may be left out.
    pub const ALL: [Self; 3] = [Self::Costs, Self::Effects, Self::Parameters];

    /// What the name of a file or sheet says that it holds.
    pub fn named(name: &str) -> Option<Self> {
        let name = letters_and_digits(name).replace("costeffectiveness", "");
        let has_any = |parts: &str| parts.split(' ').any(|part| name.contains(part));
        if has_any("param input") {
            Some(Self::Parameters)
        } else if has_any("eff qaly daly benefit lifeyear") {
            Some(Self::Effects)
        } else if has_any("cost kost cout") {
            Some(Self::Costs)
        } else {
            None
        }
    }

    /// `None` for parameters.
    pub fn outcome(self) -> Option<Outcome> {
        match self {
            Self::Costs => Some(Outcome::Cost),
            Self::Effects => Some(Outcome::Effect),
            Self::Parameters => None,
        }
    }
}

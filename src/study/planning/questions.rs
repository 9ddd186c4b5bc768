//! The five questions that a plan answers, and what a user has entered for each.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::limits;
use crate::study::strategy::Strategy;
use crate::study::unit::Unit;

/// Links hold these names, so none can be renamed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Question {
    #[default]
    Participation,
    Ages,
    Capacity,
    NewTest,
    Budget,
}

impl Question {
    /// In the order of the page.
    pub const ALL: [Self; 5] = [
        Self::Participation,
        Self::Ages,
        Self::Capacity,
        Self::NewTest,
        Self::Budget,
    ];

    /// In a word or two, for a phone.
    pub fn topic(self) -> &'static str {
        match self {
            Self::Participation => "Taking part",
            Self::Ages => "Ages",
            Self::Capacity => "Capacity",
            Self::NewTest => "New test",
            Self::Budget => "Budget",
        }
    }

    /// As a policymaker would ask it.
    pub fn text(self) -> &'static str {
        match self {
            Self::Participation => "What if more people took part?",
            Self::Ages => "Should we start younger, or stop later?",
            Self::Capacity => "We can do only so many colonoscopies. What is the best programme?",
            Self::NewTest => "Is a blood test, or another new test, worth it?",
            Self::Budget => "What will it cost over five years, and when does it pay back?",
        }
    }
}

/// What a user has entered. Each question changes one thing, and leaves the study as it is. None
/// stands for a likely value, so that a question has an answer as soon as it is asked.
///
/// Links and saved pages hold these fields, so none can be renamed.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entries {
    /// The programme to start, where there has been none so far.
    pub programme: Option<Strategy>,
    /// The share who would accept an invitation.
    pub participation: Option<f64>,
    pub first_age: Option<usize>,
    pub last_age: Option<usize>,
    /// The most that can be done in a year.
    pub colonoscopies: Option<f64>,
    /// Its id.
    pub new_test: Option<String>,
    /// The years between invitations to that.
    pub interval: Option<usize>,
    pub costed: Costed,
}

/// The change whose budget is asked for.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Costed {
    #[default]
    Participation,
    FirstAge,
    LastAge,
    BothAges,
    NewTest,
    Switch(Strategy),
}

impl Entries {
    /// Whether nothing has been entered.
    pub fn are_blank(&self) -> bool {
        *self == Self::default()
    }

    /// Refuses numbers that no study could take. Whether the rest fit is for a proposal to say.
    pub fn check(&self) -> Result<()> {
        if let Some(share) = self.participation {
            Unit::Probability.check("the participation", share)?;
        }
        if let Some(most) = self.colonoscopies {
            limits::check_number("the number of colonoscopies", most, 0.0, limits::POPULATION)?;
        }
        Ok(())
    }
}

//! What a paper or a registry reports, to set the model's results beside.

use std::ops::Range;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::measure::{Measure, Quantity};
use crate::study::is_default;
use crate::study::strategy::Strategy;
use crate::study::value::Changes;

/// One published measure, for one or more strategies.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Published {
    /// The heading under which it is listed.
    pub section: String,
    pub label: String,
    pub measure: Measure,
    /// The values that some parameters had for this figure, as in one of the paper's scenarios.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub set: Changes,
    /// For the effect of an assumption: the figure is ours with `set`, less ours with these values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub less_with: Option<Changes>,
    /// The strategies whose figure was looked at in choosing the inputs. The rest are predictions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fitted: Vec<Strategy>,
    /// The figures were in view while the model or its reading was chosen, though no input is
    /// fitted to them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub in_view: bool,
    /// A bound that tests hold the gap to, as a share of the figure. Readers see the grade instead.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub within: Option<f64>,
    /// The same, in the figure's units. With both, the wider holds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub margin: Option<f64>,
    /// An oddity of the figure, or the likely cause of a miss.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// By strategy: one value; or several, such as those of three models, whose range is compared
    /// with.
    pub figures: IndexMap<Strategy, Vec<f64>>,
}

/// How much agreement with a figure is worth. From least to most.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// Inputs were fitted or chosen to match it.
    Fitted,
    /// It was in view while the model was shaped, and so is no blind prediction.
    InView,
    /// It had no part in the model or its inputs.
    Predicted,
}

impl Fit {
    /// For a figure that nothing was fitted to.
    pub fn unfitted(was_in_view: bool) -> Self {
        if was_in_view {
            Self::InView
        } else {
            Self::Predicted
        }
    }
}

/// Registry rates per 100,000 in five-year bands, to plot the model against.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Registry {
    pub label: String,
    /// What the rates count, such as incidence or mortality.
    pub of: Quantity,
    pub source: String,
    /// The strategies whose modelled rates are drawn beside them.
    pub strategies: Vec<Strategy>,
    /// The age at which the first band begins.
    pub first_age: u8,
    /// One for each band.
    pub rates: Vec<f64>,
}

impl Registry {
    /// The width of each age band.
    pub const BAND_YEARS: usize = 5;
    /// Its rates are for this many person-years.
    pub const PERSON_YEARS: f64 = 1e5;

    /// The years of age in the band at this place.
    pub fn ages_of(&self, band: usize) -> Range<usize> {
        let first_age = usize::from(self.first_age) + band * Self::BAND_YEARS;
        first_age..first_age + Self::BAND_YEARS
    }
}

//! What every layout of results comes down to.

pub use crate::analysis::uncertainty::voi::Series;
use crate::error::Error;

/// The numbers in a file of results. One without draws is taken as a single draw.
pub struct Figures {
    pub strategies: Vec<Strategy>,
    pub parameters: Vec<Series>,
    /// Whether they are the draws of a PSA.
    pub probabilistic: bool,
    /// Whether a unit of effect is a DALY averted.
    pub counts_dalys: bool,
}

/// A strategy's cost and effect in each draw, with any scale such as "thousands" multiplied out.
pub struct Strategy {
    pub name: String,
    pub costs: Vec<f64>,
    /// More is better, so a harm such as DALYs has a minus sign.
    pub effects: Vec<f64>,
}

/// Refuses results that have nothing to be set against. `what` is all that there is.
pub fn no_comparator(what: &str) -> Error {
    Error::new(nothing_to_compare(what))
}

/// The words of [`no_comparator`], without a full stop.
pub fn nothing_to_compare(what: &str) -> String {
    format!(
        "{what}, so there is nothing to compare with. Give every strategy's own cost and effect; \
         or, if these are increments over one comparator, add the comparator as a strategy whose \
         costs and effects are 0"
    )
}

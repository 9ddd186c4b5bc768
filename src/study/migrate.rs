//! Brings what an earlier release stored up to date. No value changes.

use std::sync::Arc;

use super::Study;
use super::built_in::BuiltIn;
use super::parameter::Evidence;

/// A fit once wrote its cautions among the plan's notes, after the note that begins so.
const NOTE_BEFORE_CAUTIONS: &str = "Risk and survival are fitted.";
/// And this was its only record of a missing price level.
const NOTE_OF_NO_PRICE_LEVEL: &str = "No health spending was given";
/// The short name of the source of its borrowed prices.
const SOURCE_OF_PRICES: &str = "scaled";

impl Study {
    /// Gives a plan that was fitted before fits kept their figures the cautions that its notes
    /// hold, and marks a borrowed price level as that.
    pub fn migrate(&mut self) {
        let Some(fit) = &mut self.fit else { return };
        if fit.figures.is_some() || !fit.cautions.is_empty() || BuiltIn::find(&self.id).is_ok() {
            return;
        }
        let notes = self.notes.iter();
        let cautions = notes.skip_while(|note| !note.starts_with(NOTE_BEFORE_CAUTIONS));
        let (of_prices, others): (Vec<String>, _) = cautions
            .skip(1)
            .cloned()
            .partition(|note| note.starts_with(NOTE_OF_NO_PRICE_LEVEL));
        Arc::make_mut(fit).cautions = others;

        if let Some(level) = &mut self.price_level
            && !of_prices.is_empty()
            && !level.borrowed
        {
            // Whether the threshold was the user's is not recorded, so only the prices count.
            level.borrowed = true;
            for parameter in self.parameters.values_mut() {
                if parameter.source == SOURCE_OF_PRICES {
                    parameter.evidence = Evidence::Borrowed;
                }
            }
        }
    }
}

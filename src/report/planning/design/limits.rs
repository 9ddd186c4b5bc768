//! Which strategy is best, if this is all that we can afford?

use super::{Design, PEOPLE_PER_COUNT};
use crate::analysis::planning::efficiency::{Limits, best_within};
use crate::model::Outcome;
use crate::report::format;

impl Design<'_> {
    /// Of the strategies that are shown, the one with the most benefit within the limits.
    pub fn best_within(&self, limits: Limits) -> Option<usize> {
        best_within(self.results, self.axes, limits, self.shown().into_iter())
    }

    /// The same in words, with what that strategy gains and takes.
    pub fn affordable(&self, limits: Limits) -> String {
        let Some(best) = self.best_within(limits) else {
            return "No strategy here stays within those limits.".into();
        };
        let results = self.results;
        let colonoscopies = PEOPLE_PER_COUNT * results.totals[best][Outcome::Colonoscopies];
        let extra_cost = results.difference(Outcome::Cost, best, results.reference());
        format!(
            "Within those limits the most benefit comes from: {}. {}: {}. It takes {} \
             colonoscopies per 1,000 people, and its cost over no screening is {} a person.",
            self.framing.labels[best],
            self.benefit_label(),
            self.benefit_cell(best).text,
            format::fixed(colonoscopies, 0),
            self.framing.money(extra_cost)
        )
    }
}

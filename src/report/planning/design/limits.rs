//! Which strategy is best, if this is all that we can afford?

use super::{Design, PEOPLE_PER_COUNT};
use crate::analysis::planning::efficiency::{Limits, best_within};
use crate::model::Outcome;
use crate::report::format;

impl Design<'_> {
    /// With no limit: the best value; or, where money plays no part, how to read the chart.
    pub fn headline(&self) -> String {
        let threshold = self.framing.threshold;
        let worth = |&strategy: &usize| self.efficiency[strategy].point.net_benefit(threshold);
        let shown = self.shown().into_iter();
        match shown.max_by(|one, other| worth(one).total_cmp(&worth(other))) {
            Some(best) if self.is_by_cost() => format!(
                "At {}, the best value of these is: {}.",
                self.framing.at_threshold(),
                self.framing.labels[best]
            ),
            _ if self.within_class => "A class is the strategies that use the same tests. Each \
                line joins those of a class that do most for the colonoscopies that they take."
                .to_string(),
            _ => "The line joins the strategies that do most for the colonoscopies that they take."
                .to_string(),
        }
    }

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
        let cost = self.framing.money(extra_cost);
        let cost = format!(", and its cost over no screening is {cost} a person");
        format!(
            "Within those limits the most benefit comes from: {}. {}: {}. It takes {} \
             colonoscopies per 1,000 people{}.",
            self.framing.labels[best],
            self.benefit_label(),
            self.benefit_cell(best).text,
            format::fixed(colonoscopies, 0),
            self.framing.if_priced(cost).unwrap_or_default()
        )
    }
}

//! The chance that a programme goes over a yearly limit.

use super::SearchReport;
use crate::analysis::planning::yearly_limits::Candidate;
use crate::report::format;

/// Where the best has more than this chance of going over, a safer programme is named.
const WORRYING: f64 = 0.1;

impl SearchReport<'_> {
    /// Those of the best, under this `name`, and of a safer one if they are high. None if there
    /// are no bands.
    pub fn risks(&self, best: Candidate, name: &str) -> Option<String> {
        let (highest, chances) = self.chances(best)?;
        let mut text =
            format!("The chance that {name} goes over the limit in some year is {chances}.");
        if highest > WORRYING
            && let Some(safer) = self.search.affordable.safer
            && let Some((_, chances)) = self.chances(safer)
        {
            let name = self.name(safer);
            text += &format!(" For {name} it is {chances}");
            let further = self.a_year(self.search.further_deaths_prevented(safer));
            if further < 0.0 {
                let deaths = format::roughly(-further);
                text += &format!(
                    ", but that has about {} a year",
                    format::deaths(&deaths, "more")
                );
            }
            text += ".";
        }
        Some(text)
    }

    /// The higher of its chances, and both in words.
    fn chances(&self, candidate: Candidate) -> Option<(f64, String)> {
        let risk = self
            .search
            .limits
            .risk(self.search.projection, candidate.strategy)?;
        Some(match (risk.colonoscopies, risk.cost) {
            (Some(colonoscopies), Some(cost)) => {
                let [for_colonoscopies, for_cost] = [colonoscopies, cost].map(format::rough_chance);
                let both =
                    format!("{for_colonoscopies} for colonoscopies, and {for_cost} for money");
                (colonoscopies.max(cost), both)
            }
            (one, other) => {
                let only = one.or(other)?;
                (only, format::rough_chance(only))
            }
        })
    }
}

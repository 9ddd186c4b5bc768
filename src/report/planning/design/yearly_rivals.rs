//! What comes close to the best programme under a yearly limit, and what a higher limit would buy.

use super::SearchReport;
use crate::analysis::planning::yearly_limits::Candidate;
use crate::report::format;

/// What one more unit would buy is given for this many colonoscopies, or this much money.
const UNIT_OF_CAPACITY: f64 = 1000.0;
const UNIT_OF_MONEY: f64 = 1e6;

fn fewer_deaths(count: f64) -> String {
    format::deaths(&format::roughly(count), "fewer")
}

impl SearchReport<'_> {
    /// Paragraphs on how the `best` was chosen, any near tie, and what a higher limit would buy.
    pub fn alternatives(&self, best: Candidate) -> [String; 2] {
        let compared = format::count(self.search.candidates.len());
        let at_threshold = self.design.framing.at_threshold();
        let basis = match self.search.is_by_value {
            true => format!("health and cost over whole lives at {at_threshold}"),
            false => "health over whole lives".to_string(),
        };
        let mut choice = format!("{compared} programmes were compared, by their {basis}.");
        if self.search.projection.study.model.lesion.is_some() {
            choice += " That search follows fewer people than the answer does, so the \
                       figures in its chart are rougher.";
        }
        // The answer itself tells of it where nothing changes.
        if !self.search.projection.changes_nothing(best.strategy) {
            choice += &self.near_tie(best);
        }
        [choice, self.with_a_higher_limit()]
    }

    /// A sentence, where a few more colonoscopies would allow a programme with fewer deaths.
    pub fn within_reach(&self) -> Option<String> {
        let next = self.search.within_reach()?;
        Some(format!(
            "Raising the limit by only about {} would allow {}, with about {} a year \
             than the best.",
            self.rise_in_limits(next),
            self.name(next),
            fewer_deaths(self.a_year(self.search.further_deaths_prevented(next))),
        ))
    }

    pub(super) fn with_a_higher_limit(&self) -> String {
        match self.search.affordable.next {
            Some(next) => self.next_step(next),
            None => "A higher limit would buy nothing better.".to_string(),
        }
    }

    /// A sentence on any programme that does nearly as well, with a space before it.
    fn near_tie(&self, best: Candidate) -> String {
        let Some(tie) = self.search.near_tie(best) else {
            return String::new();
        };
        format!(
            " {} is almost as good{}, and takes about {} fewer colonoscopies in its busiest \
             year.",
            self.name(tie),
            if self.search.is_by_value {
                " value"
            } else {
                ""
            },
            format::in_words(best.peak.colonoscopies - tie.peak.colonoscopies),
        )
    }

    /// That sentence, and then any on a rival with fewer deaths. One that is both is named once.
    pub fn runners_up(&self, best: Candidate) -> String {
        let place = |candidate: Candidate| candidate.strategy;
        let is_both =
            self.search.near_tie(best).map(place) == self.search.fewest_deaths().map(place);
        self.near_tie(best) + &self.with_fewer_deaths(is_both)
    }

    /// A sentence with a space before it, where another that fits would prevent more deaths.
    pub fn most_deaths_prevented(&self) -> String {
        self.with_fewer_deaths(false)
    }

    fn with_fewer_deaths(&self, was_just_named: bool) -> String {
        let further = |rival| self.a_year(self.search.further_deaths_prevented(rival));
        let Some(rival) = self
            .search
            .fewest_deaths()
            .filter(|&rival| further(rival) > 0.0)
        else {
            return String::new();
        };
        let opening = if was_just_named {
            "It also".to_string()
        } else {
            format!("{} also fits, and", self.name(rival))
        };
        format!(
            " {opening} has about {} a year up to {}, but ranks lower once whole \
             lives are counted.",
            fewer_deaths(further(rival)),
            self.last_year(),
        )
    }

    fn next_step(&self, next: Candidate) -> String {
        let opening = format!(
            "Raising the limit by about {} would allow {}",
            self.rise_in_limits(next),
            self.name(next)
        );
        let further = self.search.further_deaths_prevented(next);
        let last_year = self.last_year();
        if further <= 0.0 {
            return format!(
                "{opening}, which does better over a lifetime, but has no fewer deaths up to \
                 {last_year}."
            );
        }
        format!(
            "{opening}, which has about {} a year up to {last_year}. {}",
            fewer_deaths(self.a_year(further)),
            self.per_unit(next, further),
        )
    }

    /// The gain is set against all that the step takes, and not just the part beyond the limit.
    fn per_unit(&self, next: Candidate, further_deaths: f64) -> String {
        let before = self
            .search
            .affordable
            .best
            .map_or(next.peak, |best| best.peak);
        let (units, step, unit) = if self.search.limits.excess(next.peak).colonoscopies > 0.0 {
            let extra = next.peak.colonoscopies - before.colonoscopies;
            let unit = format!("{} colonoscopies", format::fixed(UNIT_OF_CAPACITY, 0));
            (extra / UNIT_OF_CAPACITY, format::in_words(extra), unit)
        } else {
            let extra = next.peak.cost - before.cost;
            let [step, unit] = [extra, UNIT_OF_MONEY].map(|amount| self.rough_money(amount));
            (extra / UNIT_OF_MONEY, step, unit)
        };
        let deaths = format::deaths(&format::roughly(self.a_year(further_deaths) / units), "");
        format!(
            "At its height it takes about {step} more than the best, so each further {unit} a \
             year prevents about {deaths} a year."
        )
    }
}

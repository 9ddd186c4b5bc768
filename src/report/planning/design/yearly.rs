//! Which programme is best, if this is all that we can do in a year?

use super::Design;
use crate::analysis::planning::projection::Year;
use crate::analysis::planning::search::Search;
use crate::analysis::planning::yearly_limits::{Candidate, Peak};
use crate::error::counted;
use crate::report::planning::projection::baseline;
use crate::report::{Block, format};

/// The words and the chart for a search within yearly limits.
pub struct SearchReport<'a> {
    /// The grid that was searched.
    pub design: &'a Design<'a>,
    pub search: &'a Search<'a>,
}

impl SearchReport<'_> {
    /// The best programme and what more capacity would buy, or how far off the nearest is.
    pub fn findings(&self) -> Vec<Block> {
        let limits = self.limits_in_words();
        let Some(best) = self.search.best_that_fits() else {
            let mut text = self.nothing_fits();
            if let Some(nearest) = self.search.affordable.next {
                text += &format!(" {}", self.effects(nearest));
            }
            return vec![Block::Finding(text)];
        };
        let superlative = if self.search.is_by_value {
            format!(
                "the best value at {} is",
                self.design.framing.at_threshold()
            )
        } else {
            "the most benefit comes from".to_string()
        };
        let name = self.name(best);
        let effects = self.effects(best);
        let runners_up = self.runners_up(best);
        let choice = format!("Within {limits}, {superlative} {name}. {effects}{runners_up}");
        let mut blocks = vec![Block::Finding(choice)];
        blocks.extend(self.risks(best, &name).map(Block::Finding));
        blocks.push(Block::Finding(self.with_a_higher_limit()));
        if self.search.projection.study.model.lesion.is_some() {
            let caution = "The yearly figures are simulated, and may be off by a few percent. The \
                           search of a large grid follows fewer people than the sentences do, so \
                           its chart and table are rougher.";
            blocks.push(Block::Caution(caution.into()));
        }
        blocks
    }

    /// That no programme stays within the limits, why, and how far off the nearest is.
    pub fn nothing_fits(&self) -> String {
        let mut text = format!("No programme here stays within {}.", self.limits_in_words());
        let mut candidates = self.search.candidates.iter();
        if candidates.any(|it| !it.screens && !self.search.limits.allow(it.peak)) {
            text += " Even with no more invitations, the check-ups of people who have had polyps \
                     would go over at first.";
        }
        if let Some(nearest) = self.search.affordable.next {
            text += " ";
            text += &self.shortfall(nearest);
        }
        text
    }

    /// A total for all the years, as that of a mean year.
    pub(super) fn a_year(&self, total: f64) -> f64 {
        total / self.search.projection.calendar().len() as f64
    }

    /// Its label, in quotation marks.
    pub fn name(&self, candidate: Candidate) -> String {
        format!("“{}”", self.design.framing.labels[candidate.strategy])
    }

    pub(super) fn last_year(&self) -> usize {
        self.search.projection.calendar().end - 1
    }

    pub(super) fn rough_money(&self, amount: f64) -> String {
        format::rough_money(&self.design.framing.currency, amount)
    }

    pub(super) fn limits_in_words(&self) -> String {
        let mut limits = Vec::new();
        if let Some(most) = self.search.limits.colonoscopies {
            limits.push(counted(
                format::fixed(most, 0),
                "colonoscopy",
                "colonoscopies",
            ));
        }
        if let Some(most) = self.search.limits.cost {
            limits.push(self.design.framing.compact_money(most));
        }
        limits.join(" and ") + " a year"
    }

    /// At its height, to follow the word "about".
    fn needs(&self, candidate: Candidate) -> String {
        let (projection, place) = self.search.best_projection_of(candidate);
        let peak = Peak::of(projection, place);
        let mut needs = format!("{} colonoscopies", format::in_words(peak.colonoscopies));
        let sigmoidoscopies = projection.peak(place, |year| year.sigmoidoscopies);
        if sigmoidoscopies > 0.0 {
            needs += &format!(", {} sigmoidoscopies", format::roughly(sigmoidoscopies));
        }
        if self.design.framing.lacks_prices {
            return format!("{needs} a year");
        }
        let cost = self.rough_money(peak.cost);
        format!("{needs} and {cost} a year")
    }

    fn effects(&self, candidate: Candidate) -> String {
        let needs = self.needs(candidate);
        if self.search.projection.changes_nothing(candidate.strategy) {
            return format!("That is how things stand. At its height it takes about {needs}.");
        }
        let (projection, place) = self.search.best_projection_of(candidate);
        let prevented = projection.deaths_prevented(place);
        let deaths = format::roughly(prevented.abs());
        let fewer_or_more = if prevented < 0.0 { "more" } else { "fewer" };
        format!(
            "At its height it takes about {needs}, and by {} it leads to about {} than {}.",
            self.last_year(),
            format::deaths(&deaths, fewer_or_more),
            baseline(&self.search.projection.study),
        )
    }

    /// What a candidate needs beyond the limits, to follow the word "about".
    pub(super) fn rise_in_limits(&self, candidate: Candidate) -> String {
        let excess = self.search.limits.excess(candidate.peak);
        let mut needs = Vec::new();
        if excess.colonoscopies > 0.0 {
            let colonoscopies = format::in_words(excess.colonoscopies);
            needs.push(format!("{colonoscopies} colonoscopies"));
        }
        if excess.cost > 0.0 {
            needs.push(self.rough_money(excess.cost));
        }
        needs.join(" and ") + " a year"
    }

    fn shortfall(&self, nearest: Candidate) -> String {
        let name = self.name(nearest);
        let excess = self.rise_in_limits(nearest);
        let mut text = format!("The nearest is {name}, which goes over by about {excess}.");
        let is_within = |year: &&Year| {
            self.search.limits.allow(Peak {
                colonoscopies: year.programme_colonoscopies(),
                cost: year.programme_cost,
            })
        };
        let years = self.search.projection.strategies[nearest.strategy].iter();
        let last_years_within = years.rev().take_while(is_within).count();
        if last_years_within > 0 {
            let from = self.search.projection.calendar().end - last_years_within;
            text += &format!(" From {from} it fits.");
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::decision::compare::{Sampling, compare};
    use crate::analysis::job::{Inline, block_on};
    use crate::analysis::planning::efficiency::{Axes, efficiency};
    use crate::analysis::planning::projection::project;
    use crate::analysis::planning::search::Criteria;
    use crate::analysis::planning::yearly_limits::YearlyLimits;
    use crate::model::Effect;
    use crate::report::Framing;
    use crate::testing::study;

    #[test]
    fn a_rival_is_quoted_from_its_closer_projection_and_by_the_year() {
        let mut japan = study("japan", &[]);
        japan
            .set_strategies(&["No screening", "FIT 40-75, 1", "FIT 50-75, 1"])
            .unwrap();
        let sampling = Sampling::new(&japan, None, None, 1).unwrap();
        let results = block_on(compare(&Inline, &japan, sampling)).unwrap();
        let mut search = block_on(project(&Inline, &japan, sampling, |_| {})).unwrap();
        let mut with_rival_ahead_by = |deaths: f64| {
            search.strategies[2] = search.strategies[1].clone();
            for year in &mut search.strategies[2] {
                year.deaths -= deaths;
            }
            search.clone()
        };
        let [search, closer] = [900.0, 1200.0].map(&mut with_rival_ahead_by);
        let design = Design {
            framing: &Framing::new(&japan, Effect::Qalys, 0),
            results: &results,
            axes: Axes::CostQalys,
            within_class: false,
            efficiency: &efficiency(&results, Axes::CostQalys, false),
            class: None,
            own: &[],
        };
        let yearly = YearlyLimits {
            colonoscopies: Some(1e9),
            cost: None,
        };
        let criteria = Criteria {
            yearly,
            ..Criteria::default()
        };
        let mut search = Search::new(&results, &search, criteria).unwrap();
        assert!(search.rivals().contains(&japan.strategies[2]));
        let design = &design;
        let sentence = |search: &Search| SearchReport { design, search }.most_deaths_prevented();
        assert!(sentence(&search).contains("about 900 fewer deaths a year"));
        search.projected_again = vec![closer.into()];
        assert!(sentence(&search).contains("about 1,200 fewer deaths a year"));
    }
}

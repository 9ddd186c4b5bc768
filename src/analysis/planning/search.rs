//! The search for the best programme within yearly limits. The question of capacity, the tab
//! "Design a programme" and `sweep` all report this one result.
//!
//! A large grid is projected on fewer people than a single programme is. The programmes that a
//! report names are therefore projected again, and their figures are quoted from there.

use std::sync::Arc;

use super::efficiency::{Axes, Limits, by_burden, efficiency};
use super::projection::{Projection, project};
use super::yearly_limits::{Affordable, Candidate, Peak, YearlyLimits};
use crate::analysis::decision::compare::{Results, Sampling};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::study::Strategy;

/// With no more candidates than this, every one is on the shortlist.
const FEW: usize = 7;
/// A programme whose merit falls short of the best by less than this share is as good.
const NEAR_TIE: f64 = 0.01;
/// One that goes over the limit on colonoscopies by less than this share is within reach.
const WITHIN_REACH: f64 = 0.05;

/// What is searched for.
#[derive(Clone, Copy, Default)]
pub struct Criteria<'a> {
    /// With money as the burden, the best programme has the most net benefit. Otherwise it has the
    /// most benefit.
    pub axes: Axes,
    /// Search only this class of strategies.
    pub class: Option<&'a str>,
    pub yearly: YearlyLimits,
    pub lifetime: Limits,
}

/// A grid's strategies under limits that hold in every year of a projection.
pub struct Search<'a> {
    /// Of the whole grid.
    pub projection: &'a Projection,
    pub limits: YearlyLimits,
    /// True if a candidate's merit is its net benefit, and false if it is its benefit.
    pub is_by_value: bool,
    /// The strategies that were searched and that stay within any limits on a lifetime.
    pub candidates: Vec<Candidate>,
    pub affordable: Affordable,
    /// The projections of [`Search::chosen`] and of [`Search::rivals`], once they have been made.
    pub projected_again: Vec<Arc<Projection>>,
}

impl<'a> Search<'a> {
    /// None unless the lifetime `results` and the `projection` are of the same strategies.
    pub fn new(results: &Results, projection: &'a Projection, criteria: Criteria) -> Option<Self> {
        let study = &results.study;
        if study.strategies != projection.study.strategies {
            return None;
        }
        let is_by_value = criteria.axes == Axes::CostQalys;
        let judged = efficiency(results, criteria.axes, false);
        let mut candidates = Vec::new();
        for strategy in by_burden(&judged, criteria.class) {
            if !criteria.lifetime.allow(results, strategy) {
                continue;
            }
            let point = judged[strategy].point;
            candidates.push(Candidate {
                strategy,
                screens: !study.strategies[strategy].is_no_screening(),
                peak: Peak::of(projection, strategy),
                merit: if is_by_value {
                    point.net_benefit(study.threshold)
                } else {
                    point.effect
                },
            });
        }
        Some(Self {
            projection,
            limits: criteria.yearly,
            is_by_value,
            affordable: Affordable::new(&candidates, criteria.yearly),
            candidates,
            projected_again: Vec::new(),
        })
    }

    /// Projects the programmes that a report names again, each on as many people as it would have
    /// by itself. `sampling` is what the grid was asked to use.
    pub async fn project_again(&mut self, runner: &impl Runner, sampling: Sampling) -> Result<()> {
        for strategies in [self.chosen(), self.rivals()] {
            if !strategies.is_empty() {
                let study = self.projection.study.with_strategies(strategies);
                let again = project(runner, &study, sampling, |_| {}).await?;
                self.projected_again.push(Arc::new(again));
            }
        }
        Ok(())
    }

    /// Whether a strategy stays within every limit.
    pub fn allows(&self, strategy: usize) -> bool {
        let mut candidates = self.candidates.iter();
        candidates.any(|each| each.strategy == strategy && self.limits.allow(each.peak))
    }

    /// None where nothing fits but to stop screening.
    pub fn best_that_fits(&self) -> Option<Candidate> {
        let affordable = self.affordable;
        affordable.best.filter(|_| affordable.any_programme_fits)
    }

    /// That one's strategy; or, where none fits, the nearest. Empty if there is neither.
    pub fn chosen(&self) -> Vec<Strategy> {
        self.strategies(self.best_that_fits().or(self.affordable.next))
    }

    /// The other strategies whose deaths may be set against those of the best.
    pub fn rivals(&self) -> Vec<Strategy> {
        let Affordable { safer, next, .. } = self.affordable;
        let chosen = self.chosen();
        let mut rivals = Vec::new();
        for rival in self.strategies([self.fewest_deaths(), safer, next].into_iter().flatten()) {
            if !chosen.contains(&rival) && !rivals.contains(&rival) {
                rivals.push(rival);
            }
        }
        rivals
    }

    /// The strategies whose chances of going over a limit are worth the time that they take.
    pub fn shortlist(&self) -> Vec<Strategy> {
        if self.candidates.len() <= FEW {
            return self.strategies(self.candidates.iter().copied());
        }
        let Affordable {
            best, safer, next, ..
        } = self.affordable;
        self.strategies([best, safer, next].into_iter().flatten())
    }

    /// The candidate with the fewest deaths among those that fit.
    pub fn fewest_deaths(&self) -> Option<Candidate> {
        let prevented = |it: &Candidate| self.projection.deaths_prevented(it.strategy);
        let within = self.candidates.iter().filter(|it| self.allows(it.strategy));
        within
            .copied()
            .max_by(|one, other| prevented(one).total_cmp(&prevented(other)))
    }

    /// The one with the fewest colonoscopies among those that do nearly as well as the `best`.
    pub fn near_tie(&self, best: Candidate) -> Option<Candidate> {
        let load = |candidate: &Candidate| candidate.peak.colonoscopies;
        let is_as_good = |each: &Candidate| {
            self.allows(each.strategy)
                && best.merit - each.merit < NEAR_TIE * best.merit.abs()
                && load(each) < load(&best)
        };
        let ties = self.candidates.iter().copied().filter(is_as_good);
        ties.min_by(|one, other| load(one).total_cmp(&load(other)))
    }

    /// The next step, if it has fewer deaths and needs only a few more colonoscopies than the limit.
    pub fn within_reach(&self) -> Option<Candidate> {
        let next = self.affordable.next?;
        let reach = WITHIN_REACH * self.limits.colonoscopies?;
        let is_near = self.limits.excess(next.peak).colonoscopies < reach;
        (is_near && self.further_deaths_prevented(next) > 0.0).then_some(next)
    }

    /// Over all the years: how many more deaths a `rival` prevents than the best within the limits.
    pub fn further_deaths_prevented(&self, rival: Candidate) -> f64 {
        let prevented = |candidate| {
            let (projection, place) = self.best_projection_of(candidate);
            projection.deaths_prevented(place)
        };
        prevented(rival) - self.affordable.best.map_or(0.0, prevented)
    }

    /// The projection that has a candidate on the most people, and its place there.
    pub fn best_projection_of(&self, candidate: Candidate) -> (&Projection, usize) {
        let strategy = &self.projection.study.strategies[candidate.strategy];
        for again in &self.projected_again {
            if let Some(place) = again.study.strategies.iter().position(|it| it == strategy) {
                return (again, place);
            }
        }
        (self.projection, candidate.strategy)
    }

    fn strategies(&self, candidates: impl IntoIterator<Item = Candidate>) -> Vec<Strategy> {
        let all = &self.projection.study.strategies;
        candidates
            .into_iter()
            .map(|it| all[it.strategy].clone())
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::decision::compare::compare;
    use crate::analysis::job::{Inline, block_on};
    use crate::testing::study;

    #[test]
    fn the_programmes_that_are_named_are_quoted_as_if_each_were_projected_by_itself() {
        let mut japan = study("japan", &[]);
        japan
            .set_strategies(&["No screening", "FIT 40-75, 1", "FIT 50-75, 1"])
            .unwrap();
        let sampling = Sampling::new(&japan, None, None, 1).unwrap();
        let results = block_on(compare(&Inline, &japan, sampling)).unwrap();
        let exact = block_on(project(&Inline, &japan, sampling, |_| {})).unwrap();
        // In this rough projection the last strategy has far too few deaths.
        let mut rough = exact.clone();
        rough.strategies[2]
            .iter_mut()
            .for_each(|year| year.deaths -= 9000.0);
        let yearly = YearlyLimits {
            colonoscopies: Some(1e9),
            cost: None,
        };
        let criteria = Criteria {
            yearly,
            ..Criteria::default()
        };

        let mut search = Search::new(&results, &rough, criteria).unwrap();
        assert_eq!(search.chosen(), [japan.strategies[1].clone()]);
        let rival = search.fewest_deaths().unwrap();
        assert_eq!(rival.strategy, 2);
        let difference = exact.deaths_prevented(2) - exact.deaths_prevented(1);
        assert!(search.further_deaths_prevented(rival) > difference + 9000.0);
        block_on(search.project_again(&Inline, sampling)).unwrap();
        assert!((search.further_deaths_prevented(rival) - difference).abs() < 1e-6);
    }
}

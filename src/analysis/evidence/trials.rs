//! Our ratios for a randomised trial, from a replay of its design.

use indexmap::{IndexMap, IndexSet};

use super::entrants::Entrants;
use crate::analysis::decision::compare::Sampling;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::ledger::Tally;
use crate::numeric::Scalar;
use crate::study::figures::{Endpoint, Trial, TrialResult};
use crate::study::{Strategy, Study};

/// One of a trial's ratios beside ours.
#[derive(Clone, Copy)]
pub struct ReplayedRatio<'a> {
    pub trial: &'a Trial,
    pub result: &'a TrialResult,
    pub ours: f64,
}

impl ReplayedRatio<'_> {
    /// Whether ours is within the trial's 95% interval.
    pub fn is_inside(&self) -> bool {
        let [low, high] = self.result.interval;
        (low..=high).contains(&self.ours)
    }
}

/// Our ratio for each of the trial's results.
pub async fn replay_trial(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    trial: &Trial,
) -> Result<Vec<f64>> {
    let mut screens = IndexSet::from([Strategy::default()]);
    screens.extend(trial.invited.keys().chain(trial.control.keys()).cloned());
    let variant = study.with(&trial.set)?;
    let variant = variant.with_strategies(screens.into_iter().collect());
    let follow_ups = trial.results.iter().map(|result| result.years);
    let years = follow_ups.fold(0.0, f64::max).ceil() as usize;
    let entrants = Entrants::follow(runner, &variant, sampling, trial.ages, years).await?;

    let mut ratios = Vec::new();
    for result in &trial.results {
        let invited = risk(&entrants, &trial.invited, result);
        let control = risk(&entrants, &trial.control, result);
        ratios.push(invited.share_of(control));
    }
    Ok(ratios)
}

/// In one arm, whose `groups` are screened and whose other people are not.
fn risk(entrants: &Entrants, groups: &IndexMap<Strategy, f64>, result: &TrialResult) -> f64 {
    let wanted = match result.of {
        Endpoint::Incidence => Tally::is_case,
        Endpoint::Mortality => Tally::is_death,
    };
    let unscreened = entrants.within(&Strategy::default(), result.years, wanted);
    let mut risk = unscreened;
    for (screens, share) in groups {
        risk += share * (entrants.within(screens, result.years, wanted) - unscreened);
    }
    risk
}

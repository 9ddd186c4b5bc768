//! Whether the best strategy is the same under each of a study's natural histories.

use std::sync::Arc;

use crate::analysis::decision::compare::{Results, Simulated};
use crate::analysis::decision::frontier::Frontier;
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::model::Effect;
use crate::numeric::statistics::Z_95;
use crate::study::{Profile, Study};

/// Each other natural history is simulated with one in this many of the people.
const THINNING: usize = 2;

/// The study under each natural history, in the order of [`Profile::listed`]. `own` is its sample
/// under the chosen one, and `earlier` is an earlier answer, or nothing.
pub async fn simulate_profiles(
    runner: &impl Runner,
    study: &Study,
    own: &Simulated,
    earlier: &[Simulated],
) -> Result<Vec<Simulated>> {
    let sampling = own.sample.sampling.thinned(THINNING);
    let mut samples = Vec::new();
    for (place, profile) in Profile::listed(study).iter().enumerate() {
        if profile.is_chosen_in(study) {
            samples.push(own.clone());
            continue;
        }
        let other = Arc::new(profile.chosen_in(study)?);
        let sample = Simulated::run(runner, other, sampling, earlier.get(place), |_| {}).await;
        let under_profile = format!("natural history \"{}\"", profile.label);
        samples.push(sample.map_err(|error| error.at(under_profile))?);
    }
    Ok(samples)
}

/// The strategy that has been named the best, and how it fares under each natural history.
pub struct Verdicts {
    pub best: usize,
    /// In the order of [`Profile::listed`].
    pub by_profile: Vec<Verdict>,
    /// The place among those of the study's own.
    pub own: usize,
}

/// The decision under one natural history.
pub struct Verdict {
    pub profile: Profile,
    pub results: Results,
    pub frontier: Frontier,
    /// The strategy with the most net benefit.
    pub best: usize,
    /// The net benefit per person that is lost by choosing [`Verdicts::best`] instead.
    pub loss: f64,
    /// Whether that loss is more than sampling error could explain.
    pub is_overturned: bool,
}

impl Verdicts {
    /// Values the samples of [`simulate_profiles`]. None for a study with one natural history, or
    /// with no prices to reach a verdict by.
    pub fn new(
        study: &Study,
        effect: Effect,
        samples: &[Simulated],
        named: usize,
    ) -> Result<Option<Self>> {
        let profiles = Profile::listed(study);
        if profiles.len() < 2 || profiles.len() != samples.len() || study.missing_prices().is_some()
        {
            return Ok(None);
        }
        let threshold = study.threshold;
        let own = profiles.iter().position(|each| each.is_chosen_in(study));
        let mut by_profile = Vec::new();
        for (profile, simulated) in profiles.into_iter().zip(samples) {
            let study = profile.chosen_in(study)?;
            let results = Results::new(&study, &simulated.sample.without_batches())?;
            let frontier = results.frontier(effect);
            let best = frontier.best(threshold);
            let lead = frontier.points[best].minus(frontier.points[named]);
            let loss = lead.net_benefit(threshold);
            // Valuing every batch takes time, and only a rival needs it.
            let mut error = None;
            if best != named {
                let with_batches = Results::new(&study, &simulated.sample)?;
                error = with_batches.net_benefit_error(effect, best, named);
            }
            by_profile.push(Verdict {
                profile,
                best,
                loss,
                is_overturned: loss > Z_95 * error.unwrap_or(0.0),
                results,
                frontier,
            });
        }
        Ok(Some(Self {
            best: named,
            by_profile,
            own: own.unwrap_or(0),
        }))
    }

    /// Whether no natural history has a strategy that is plainly better.
    pub fn hold(&self) -> bool {
        !self.by_profile.iter().any(|verdict| verdict.is_overturned)
    }
}

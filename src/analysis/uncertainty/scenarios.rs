//! Scenario analysis: named sets of changes, each run in full.

use crate::analysis::decision::compare::{Results, Sampling, compare};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::study::Study;
use crate::study::planning::Scenario;

/// A scenario, and the strategies' results in it.
#[derive(Debug, Clone, PartialEq)]
pub struct ScenarioResults {
    pub scenario: Scenario,
    pub results: Results,
}

/// The present inputs, then each of the study's scenarios.
pub fn named(study: &Study) -> Vec<Scenario> {
    let mut scenarios = vec![study.present_scenario("Present inputs")];
    scenarios.extend_from_slice(&study.scenarios);
    scenarios
}

/// Runs each scenario. It starts from the study's own values, and not from the user's changes.
pub async fn run(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    scenarios: Vec<Scenario>,
) -> Result<Vec<ScenarioResults>> {
    let mut all = Vec::new();
    for scenario in scenarios {
        let study = study.in_scenario(&scenario)?;
        let results = compare(runner, &study, sampling)
            .await
            .map_err(|error| error.at(format!("scenario \"{}\"", scenario.name)))?;
        all.push(ScenarioResults { scenario, results });
    }
    Ok(all)
}

//! Named sets of changes, each run in full.

use crate::analysis::decision::compare::{Results, Sampling, compare};
use crate::analysis::job::Runner;
use crate::error::Result;
use crate::study::planning::Scenario;
use crate::study::{Changes, Study, Value};

#[derive(Debug, Clone, PartialEq)]
pub struct Played {
    pub scenario: Scenario,
    pub results: Results,
}

/// The present inputs, then each of the study's scenarios. A scenario starts from the study's own values.
pub fn named(study: &Study) -> Vec<Scenario> {
    let present = Scenario {
        name: "Present inputs".into(),
        set: study.changes(),
        strategies: Vec::new(),
    };
    [present]
        .into_iter()
        .chain(study.scenarios.iter().cloned())
        .collect()
}

/// The present inputs under each natural-history profile, the chosen one first. None if there is no such choice.
pub fn profiles(study: &Study) -> Vec<Scenario> {
    let choice = study
        .model
        .lesion
        .as_ref()
        .and_then(|lesion| study.parameters.get_key_value(&lesion.growth_model));
    let Some((key, parameter)) = choice else {
        return Vec::new();
    };
    let mut options: Vec<(&String, &String)> = parameter.options.iter().collect();
    options.rotate_left(parameter.number() as usize);
    let scenario = |(option, label): (&String, &String)| {
        let set: Changes = study
            .changes()
            .into_iter()
            .chain([(key.clone(), Value::Choice(option.clone()))])
            .collect();
        Scenario {
            name: label.clone(),
            set,
            strategies: Vec::new(),
        }
    };
    options.into_iter().map(scenario).collect()
}

pub async fn play(
    runner: &impl Runner,
    study: &Study,
    sampling: Sampling,
    scenarios: Vec<Scenario>,
) -> Result<Vec<Played>> {
    let (own, mut played) = (study.without_changes(), Vec::new());
    for scenario in scenarios {
        let results = compare(runner, &own.in_scenario(&scenario)?, sampling).await;
        played.push(Played {
            results: results
                .map_err(|error| error.at(format!("scenario \"{}\"", scenario.name)))?,
            scenario,
        });
    }
    Ok(played)
}

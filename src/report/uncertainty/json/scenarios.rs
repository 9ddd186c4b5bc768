//! The JSON of `scenarios`.

use serde::Serialize;

use crate::analysis::uncertainty::scenarios::ScenarioResults;
use crate::error::Result;
use crate::model::Effect;
use crate::report::decision::json::RunJson;
use crate::study::Changes;

/// The results of each scenario in turn.
#[derive(Serialize)]
pub struct ScenariosJson {
    scenarios: Vec<ScenarioJson>,
}

#[derive(Serialize)]
struct ScenarioJson {
    #[serde(flatten)]
    run: RunJson,
    name: String,
    /// The values that differ from the base case, by key.
    set: Changes,
}

impl ScenariosJson {
    /// In each, the comparator is no screening, or else the first strategy.
    pub fn new(all: &[ScenarioResults], effect: Effect) -> Result<Self> {
        let mut scenarios = Vec::new();
        for ScenarioResults { scenario, results } in all {
            scenarios.push(ScenarioJson {
                run: RunJson::new(results, effect, results.reference())?,
                name: scenario.name.clone(),
                set: scenario.set.clone(),
            });
        }
        Ok(Self { scenarios })
    }
}

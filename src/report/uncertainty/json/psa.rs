//! The JSON of `psa` and `cea`. Costs, effects and losses are per person. Whatever weighs costs
//! against health is null for a plan with no price level.

use serde::Serialize;

use crate::analysis::decision::frontier::Status;
use crate::analysis::uncertainty::draws::{Decision, Draws};
use crate::analysis::uncertainty::voi::Evppi;
use crate::error::Result;
use crate::import::Account;
use crate::model;
use crate::numeric::statistics::interval_95;
use crate::report::Framing;
use crate::report::decision::json::IncrementJson;
use crate::report::json::tree;
use crate::study::Study;

/// What the two subcommands give.
#[derive(Serialize)]
pub struct PsaJson {
    #[serde(flatten)]
    pub decision: DecisionJson,
    /// Where a distribution is not quite as the study states it, or how the files were read.
    pub notes: Vec<String>,
    /// The EVPI for all the people whom the decision affects. Only where there are draws.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub population_evpi: Option<f64>,
    /// The most valuable first. Only where it was estimated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evppi: Option<Vec<Evppi>>,
    #[serde(flatten)]
    pub source: SourceJson,
}

/// Where the draws came from.
#[derive(Serialize)]
#[serde(untagged)]
pub enum SourceJson {
    /// They were made from a study.
    Study { seed: u64 },
    /// They were read from another model's results.
    Files {
        /// What each column of the files was taken for.
        columns: serde_json::Value,
        /// The notes that could bear on the answer.
        cautions: Vec<String>,
    },
}

impl SourceJson {
    /// From the reader's account of the files.
    pub fn files(account: &Account) -> Result<Self> {
        Ok(Self::Files {
            columns: tree(&account.columns)?,
            cautions: account.cautions.iter().map(ToString::to_string).collect(),
        })
    }
}

/// What the draws say about the decision. It is all that the JavaScript API's `psa` gives.
#[derive(Serialize)]
pub struct DecisionJson {
    strategies: Vec<StrategyJson>,
    /// The strategy with the highest mean net benefit.
    optimal: Option<String>,
    /// Those about a plan as a whole.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
    comparator: String,
    /// The willingness to pay for one unit of effect.
    threshold: f64,
    #[serde(flatten)]
    uncertainty: Option<DecisionUncertainty>,
}

#[derive(Serialize)]
struct DecisionUncertainty {
    /// The expected value of perfect information.
    evpi: Option<f64>,
    /// How many there are.
    draws: usize,
    /// At evenly spaced thresholds from zero.
    acceptability: Option<Vec<AtThreshold>>,
}

#[derive(Serialize)]
struct AtThreshold {
    threshold: f64,
    /// By strategy.
    probability_best: Vec<f64>,
    /// By strategy.
    expected_loss: Vec<f64>,
    optimal: String,
    evpi: f64,
}

#[derive(Serialize)]
struct StrategyJson {
    name: String,
    /// The mean over the draws.
    cost: f64,
    /// The mean over the draws.
    effect: f64,
    /// Whether those means are on the frontier.
    status: Status,
    /// A ratio of means, against the next cheaper efficient strategy.
    icer: Option<f64>,
    against_comparator: AgainstComparator,
    #[serde(flatten)]
    uncertainty: Option<StrategyUncertainty>,
}

#[derive(Serialize)]
struct AgainstComparator {
    #[serde(flatten)]
    increment: IncrementJson,
    /// The share of draws in which it has more net benefit than the comparator.
    #[serde(skip_serializing_if = "Option::is_none")]
    probability_better: Option<f64>,
}

#[derive(Serialize)]
struct StrategyUncertainty {
    /// The share of draws in which it has the most net benefit.
    probability_best: Option<f64>,
    /// The mean net benefit that is lost by choosing it, and not each draw's best.
    expected_loss: Option<f64>,
    /// From low to high, holding 95% of the draws.
    cost_interval: [f64; 2],
    effect_interval: [f64; 2],
}

impl DecisionJson {
    /// The incremental analysis of the means alone, for results that are not from a PSA.
    pub fn deterministic(framing: &Framing, draws: &Draws) -> Self {
        let frontier = draws.frontier();
        let mut strategies = Vec::new();
        for (strategy, name) in draws.names.iter().enumerate() {
            let mean = frontier.points[strategy];
            let standing = framing.standing(&frontier, strategy);
            strategies.push(StrategyJson {
                name: name.clone(),
                cost: mean.cost,
                effect: mean.effect,
                status: standing.status,
                icer: standing.icer,
                against_comparator: AgainstComparator {
                    increment: IncrementJson::new(framing, &frontier, strategy),
                    probability_better: None,
                },
                uncertainty: None,
            });
        }
        Self {
            strategies,
            optimal: framing.if_priced(draws.names[frontier.best(framing.threshold)].clone()),
            warnings: Vec::new(),
            comparator: draws.names[framing.comparator].clone(),
            threshold: framing.threshold,
            uncertainty: None,
        }
    }

    /// With the cautions of the study that the draws are of.
    pub fn of_study(mut self, study: &Study) -> Self {
        self.warnings = model::plan_cautions(study);
        self
    }

    /// The incremental analysis, with all that the spread of the draws says.
    pub fn probabilistic(framing: &Framing, draws: &Draws) -> Self {
        let mut json = Self::deterministic(framing, draws);
        let decision = draws.decision(framing.threshold);
        for (strategy, entry) in json.strategies.iter_mut().enumerate() {
            let better = draws.probability_better(strategy, framing.comparator, framing.threshold);
            entry.against_comparator.probability_better = framing.if_priced(better);
            entry.uncertainty = Some(StrategyUncertainty {
                probability_best: framing.if_priced(decision.probability_best[strategy]),
                expected_loss: framing.if_priced(decision.expected_loss[strategy]),
                cost_interval: interval_95(draws.costs[strategy].clone()),
                effect_interval: interval_95(draws.effects[strategy].clone()),
            });
        }
        let curve = draws.curve().into_iter();
        let curve = curve.map(|at| AtThreshold::new(at, &draws.names));
        json.uncertainty = Some(DecisionUncertainty {
            evpi: framing.if_priced(decision.evpi),
            draws: draws.len(),
            acceptability: framing.if_priced(curve.collect()),
        });
        json
    }
}

impl AtThreshold {
    fn new(decision: Decision, names: &[String]) -> Self {
        Self {
            threshold: decision.threshold,
            probability_best: decision.probability_best,
            expected_loss: decision.expected_loss,
            optimal: names[decision.optimal].clone(),
            evpi: decision.evpi,
        }
    }
}
